#include "planner/search/sorties/insertion.h"

namespace canopy {

namespace {

/// Stops stay together if the drive between them is at most this many steps.
constexpr double kLongestGapInString = 6;
/// With many strings, only a sample of the sorties' stops is looked at, to keep to about this many in all.
constexpr double kMostHostsTried = 2e7;

std::vector<std::span<const Place>> stringsOf(const Fleet& fleet, std::span<const Place> stops)
{
    const Roadmap& roadmap = fleet.roadmap();
    std::vector<std::span<const Place>> strings;
    for (int first = 0, next = 1; first < sizeOf(stops); ++next) {
        const auto gap = [&] {
            return roadmap.leastLength(stops[next - 1], stops[next]) -
                   (roadmap.weight(stops[next - 1]) + roadmap.weight(stops[next])) / 2;
        };
        if (next == sizeOf(stops) || !fleet.areJoined(stops[next - 1], stops[next]) ||
            gap() > kLongestGapInString * roadmap.typicalStep()) {
            strings.push_back(stops.subspan(first, next - first));
            first = next;
        }
    }
    return strings;
}

} // namespace

void insertWhereNearest(const Fleet& fleet, Sorties& sorties, std::span<const Place> stops,
                        std::optional<int> onlyRobot)
{
    const Roadmap& roadmap = fleet.roadmap();
    const auto strings = stringsOf(fleet, stops);
    double hosts = sizeOf(stops);
    for (const Itinerary& sortie : sorties)
        hosts += sizeOf(sortie.stops);
    const auto stride = static_cast<int>(1 + hosts * sizeOf(strings) / kMostHostsTried);
    for (const std::span<const Place> string : strings) {
        std::pair<bool, double> least{true, kInfinity};
        StopRef host;
        for (int index = 0; index < sizeOf(sorties); ++index) {
            const Itinerary& sortie = sorties[index];
            for (int at = 0;
                 at < sizeOf(sortie.stops) && (at > 0 || fleet.areJoined(sortie.stops[0], string.front()));
                 at += stride) {
                const Place here = sortie.stops[at];
                const Place next = at + 1 < sizeOf(sortie.stops)           ? sortie.stops[at + 1]
                                   : sortie.end == Itinerary::kBackAtStart ? sortie.stops[0]
                                                                           : sortie.end;
                const double onward =
                    next < 0 ? 0 : roadmap.leastLength(string.back(), next) - roadmap.leastLength(here, next);
                if (const std::pair cost{onlyRobot.value_or(sortie.robot) != sortie.robot,
                                         roadmap.leastLength(here, string.front()) + onward};
                    cost < least) {
                    least = cost;
                    host = {index, at};
                }
            }
        }
        std::vector<Place>& tour = sorties.at(host.tour).stops;
        tour.insert(tour.begin() + host.index + 1, string.begin(), string.end());
    }
}

} // namespace canopy
