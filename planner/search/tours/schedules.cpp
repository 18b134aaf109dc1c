#include "planner/search/tours/schedules.h"

namespace canopy {

TourSchedule randomGridSchedule(const GridRoadmap& grid, double heat, Random& random)
{
    constexpr Range kFirstTemperature{0.25, 0.7};
    constexpr Range kLastTemperature{0.12, 0.2};
    constexpr Range kSoftness{4, 40};
    constexpr Range kBasePrice{0.1, 0.4};
    constexpr Range kAdaptation{10, 80};
    constexpr Range kTurnCost{0.15, 0.3};
    TourSchedule schedule{focusOnFaults(grid)};
    schedule.temperature = {heat * random.logUniform(kFirstTemperature),
                            heat * random.logUniform(kLastTemperature)};
    schedule.pricing = {heat * random.logUniform(kSoftness), random.logUniform(kBasePrice),
                        random.logUniform(kAdaptation)};
    schedule.turnCost = random.logUniform(kTurnCost);
    return schedule;
}

TourSchedule randomSiteSchedule(double heat, double coverageSteps, Random& random)
{
    constexpr Range kFirstTemperature{0.5, 1.5};
    constexpr double kLastTemperature = 0.12;
    // Whole rooms change hands only if the loads may drift well apart on the way.
    constexpr Range kSoftnessShare{0.08, 0.5};
    constexpr Range kBasePrice{0.1, 0.4};
    constexpr Range kAdaptation{10, 80};
    constexpr double kTurnCost = 0.1;
    return {focusOnSweeps(),
            {heat * random.logUniform(kFirstTemperature), heat * kLastTemperature},
            {std::max(1.0, coverageSteps * random.logUniform(kSoftnessShare)), random.logUniform(kBasePrice),
             random.logUniform(kAdaptation)},
            kTurnCost};
}

} // namespace canopy
