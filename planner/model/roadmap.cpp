#include "planner/model/roadmap.h"

namespace canopy {

Roadmap::Roadmap(const Terrain& terrain, const SubcellMask& reachable)
    : m_offsets{1, terrain.subcellWidth(), -1, -terrain.subcellWidth()},
      m_inverseWidth((std::uint64_t{1} << kInverseBits) / terrain.subcellWidth() + 1),
      m_flags(reachable.size())
{
    double heaviest = 0;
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
            m_total += terrain.weight(at);
            ++m_reachableCount;
        }
    }
    if (heaviest > m_lightest)
        for (int vertex = 0; vertex < vertexCount(); ++vertex)
            m_weights.push_back(terrain.weight(subcell(vertex)));
}

Roadmap::Roadmap(const std::vector<Passage>& passages, std::vector<std::vector<Place>> nearby,
                 double toolWidth)
    : m_reverseBit(1), m_nearby(std::move(nearby)), m_flags(2 * passages.size(), kReachable | kRequired),
      m_lightest(0), m_total(toolWidth * sizeOf(m_flags)), m_reachableCount(sizeOf(m_flags))
{
    for (const Passage& passage : passages) {
        m_passages.insert(m_passages.end(),
                          {passage, {passage.exit, passage.entry, passage.length, passage.turns}});
        m_weights.insert(m_weights.end(), 2, passage.length);
    }
}

} // namespace canopy
