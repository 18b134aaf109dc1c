#include "planner/search/tours/bands.h"

#include <numbers>

namespace canopy {

std::vector<std::vector<int>> randomBands(const std::vector<Itinerary>& itineraries, int count,
                                          const std::function<Position(Place)>& positionOf, Random& random)
{
    const Position across = unitVector(std::numbers::pi * random.unit());
    std::vector<std::pair<double, int>> order;
    for (const Itinerary& itinerary : itineraries)
        order.emplace_back(dot(positionOf(random.pick(itinerary.stops)), across), itinerary.robot);
    std::ranges::sort(order);
    std::vector<std::vector<int>> bands(count);
    for (int rank = 0; rank < sizeOf(order); ++rank)
        bands[rank * count / sizeOf(order)].push_back(order[rank].second);
    return bands;
}

} // namespace canopy
