#pragma once

#include "planner/search/common/effort.h"

#include <vector>

namespace canopy {

/// What it costs an annealing run when sorties get close to their endurance, or outlast it. A unit of a slow
/// robot's time costs about 1.
///
/// A hard limit would freeze a plan in which most sorties are full. So each sortie pays a *price* for its
/// time, by the method of multipliers, as robots do in `LoadBalance`. The price is high where many sorties
/// compete for the charge, and work flows from there to sorties that have some to spare. Near the end of the
/// run, a *fine* on any time beyond the endurance removes what excess is left.
class BatteryPrices {
public:
    /// By sortie; infinite without a battery. `unit` is the time of a typical step.
    BatteryPrices(const std::vector<double>& endurances, double unit);

    /// By how much a sortie of this duration would outlast its battery.
    double excess(int sortie, double duration) const
    {
        return std::max(0.0, duration - m_sorties[sortie].endurance);
    }
    /// What a sortie of this duration costs. It is convex in the duration.
    double cost(int sortie, double duration) const
    {
        const double over = std::max(0.0, duration - m_sorties[sortie].threshold);
        return over * over * m_halfStiffness + m_sorties[sortie].fine * excess(sortie, duration);
    }
    /// Before each batch of moves. `durations` are by sortie.
    void reprice(const Progress& progress, int batchSize, const std::vector<double>& durations);

private:
    struct Terms {
        double endurance;
        double threshold = kInfinity; ///< The duration above which it has a price.
        double multiplier = 0;
        double fine = 0;
    };

    std::vector<Terms> m_sorties;
    double m_unit;
    double m_halfStiffness = 0;
};

} // namespace canopy
