#include "planner/io/writers/review_summary.h"

#include "planner/io/native/vehicle_file.h"
#include "planner/io/writers/site_summary.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/sorties.h"

#include <fmt/format.h>

namespace canopy {
namespace {

std::string againstPlan(double seconds, double planned)
{
    return planned > 0 ? fmt::format("{:.0f} s, against {:.0f} s planned ({:+.1f}%)", seconds, planned,
                                     100 * (seconds / planned - 1))
                       : fmt::format("{:.0f} s, but it follows no part of the plan", seconds);
}

std::string trackText(const Plan& plan, const ReviewedTrack& track)
{
    const int robot = track.alignment.robot();
    const std::vector<Sortie> sorties = sortiesOf(plan, robot);
    const bool isWhole = track.setsOut == sorties[track.firstSortie].setsOut &&
                         track.arrives == sorties[track.lastSortie].arrives;
    std::string text = fmt::format("{}: {}robot {}", track.logged.name, isWhole ? "" : "part of ", robot);
    if (sorties.size() > 1)
        text += track.firstSortie >= track.lastSortie
                    ? fmt::format(", sortie {}", track.firstSortie)
                    : fmt::format(", sorties {} to {}", track.firstSortie, track.lastSortie);
    if (!track.logged.hasTimes)
        return text + ", without times";
    const double endurance = sorties[track.firstSortie].endurance;
    return fmt::format("{}, {}{}", text, againstPlan(track.seconds, track.arrives - track.setsOut),
                       track.firstSortie == track.lastSortie && track.seconds > endurance
                           ? fmt::format(", beyond its endurance of {:g} s", endurance)
                           : "");
}

} // namespace

SummaryLines reviewSummary(const Plan& plan, const Review& review)
{
    double seconds = 0;
    double planned = 0;
    for (const ReviewedTrack& track : review.tracks) {
        seconds += track.logged.hasTimes ? track.seconds : 0;
        planned += track.logged.hasTimes ? track.arrives - track.setsOut : 0;
    }
    const ReviewedTrack& worst = review.trackThatStrayedMost();
    const double margin = plan.map->vehicle().margin;
    SummaryLines lines{
        {"covered", fmt::format("{:.1f}% of the coverable {}, against {:.1f}% planned; {} is missed",
                                shownPercent(review.percentCovered()),
                                areaText(review.floor->area(FloorKind::Coverable)),
                                shownPercent(plan.floorCovered), areaText(review.missedArea()))},
        {"time", seconds > 0
                     ? againstPlan(seconds, planned) + (review.tracks.size() > 1 ? ", over all tracks" : "")
                     : "the tracks have no times"},
        {"farthest stray", fmt::format("{:.2f} m from the plan, at {:.1f},{:.1f} m{}", worst.farthestStray,
                                       worst.strayedAt.x, worst.strayedAt.y,
                                       worst.farthestStray > margin
                                           ? fmt::format(", which is beyond the margin of {:g} m", margin)
                                           : "")}};
    for (const ReviewedTrack& track : review.tracks)
        lines.emplace_back(&track == &review.tracks.front() ? "tracks" : "", trackText(plan, track));
    return lines;
}

SummaryLines fitSummary(const Plan& plan, const VehicleFit& fit)
{
    const Vehicle before = vehicleFileOf(plan).vehicle;
    SummaryLines lines{
        {"fitted", fmt::format("a {} that takes {:.0f} s for the legs that took {:.0f} s",
                               kVehicleNames.at(fit.vehicle.kind), fit.fittedSeconds, fit.loggedSeconds)}};
    for (const VehicleSetting& setting : vehicleSettings())
        if (setting.appliesTo(fit.vehicle) && fit.vehicle.*setting.value != before.*setting.value)
            lines.emplace_back("",
                               fmt::format("{} {:g} {}, from {:g}", setting.key, fit.vehicle.*setting.value,
                                           setting.unit, before.*setting.value));
    return lines;
}

} // namespace canopy
