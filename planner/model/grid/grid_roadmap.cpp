#include "planner/model/grid/grid_roadmap.h"

#include <climits>

namespace canopy {

GridRoadmap::GridRoadmap(const Terrain& terrain, const SubcellMask& reachable,
                         const std::vector<Subcell>& starts)
    : Roadmap(Places::Undirected), m_offsets{1, terrain.subcellWidth(), -1, -terrain.subcellWidth()},
      m_inverseWidth((std::uint64_t{1} << kInverseBits) / terrain.subcellWidth() + 1),
      m_flags(reachable.size())
{
    double heaviest = 0;
    double total = 0;
    for (int y = 0; y < terrain.subcellHeight(); ++y) {
        for (int x = 0; x < terrain.subcellWidth(); ++x) {
            const Subcell at{x, y};
            if (reachable[placeAt(at)] == 0)
                continue;
            unsigned flags = kReachable | (terrain.isRequired(at) ? kRequired : 0);
            for (const Heading heading : kHeadings)
                flags |= terrain.canStep(at, heading) ? bitOf(heading) : 0;
            m_flags[placeAt(at)] = static_cast<std::uint8_t>(flags);
            m_lightest = std::min(m_lightest, terrain.weight(at));
            heaviest = std::max(heaviest, terrain.weight(at));
            total += terrain.typicalWeight(at);
            ++m_reachableCount;
        }
    }
    m_meanWeight = total / std::max(1, m_reachableCount);
    if (heaviest > m_lightest || terrain.hasStepWeights())
        for (int vertex = 0; vertex < vertexCount(); ++vertex)
            m_weights.push_back(terrain.weight(subcell(vertex)));
    if (terrain.hasStepWeights())
        weighLinks(terrain, starts);
}

void GridRoadmap::weighLinks(const Terrain& terrain, const std::vector<Subcell>& starts)
{
    m_links.resize(2 * m_flags.size());
    for (Place place = 0; place < vertexCount(); ++place) {
        double least = kInfinity;
        for (const Heading heading : kHeadings) {
            if (!canStep(place, heading))
                continue;
            const double length = terrain.stepLength(subcell(place), neighbour(subcell(place), heading));
            m_links[linkBetween(place, next(place, heading))] = length;
            least = std::min(least, length);
        }
        m_lightest = std::min(m_lightest, least);
        m_leastWeights.push_back(least < kInfinity ? least : weight(place));
    }
    for (const Subcell start : starts)
        m_leastWeights[placeAt(start)] = std::min(leastWeight(placeAt(start)), weight(placeAt(start)));
}

Place GridRoadmap::randomPlaceNear(Place place, Random& random) const
{
    // A random walk of one step, and of each further step about a third as often. One random number serves
    // the whole walk, a byte for each step: two bits for the heading, one for the way to turn if that is
    // blocked, and five for whether to go on.
    constexpr int kLongestWalk = 8;
    constexpr unsigned kHeadingBits = 0b11;
    constexpr unsigned kTurnRightBit = 0b100;
    constexpr unsigned kGoOnBelow = 11 << 3;
    std::uint64_t bytes = random.next();
    for (int step = 0; step < kLongestWalk; ++step, bytes >>= CHAR_BIT) {
        const auto byte = static_cast<std::uint8_t>(bytes);
        auto heading = static_cast<Heading>(byte & kHeadingBits);
        for (int tried = 0; tried < sizeOf(kHeadings) && !canStep(place, heading); ++tried)
            heading = turnedRight(heading, (byte & kTurnRightBit) != 0 ? 1 : -1);
        if (canStep(place, heading))
            place = next(place, heading);
        if (byte >= kGoOnBelow)
            break;
    }
    return place;
}

} // namespace canopy
