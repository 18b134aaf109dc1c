#include "planner/model/roadmap.h"

#include "planner/base/numbers.h"

namespace canopy {

Roadmap::Roadmap(const Terrain& terrain, const SubcellMask& reachable)
    : m_terrain(terrain), m_offsets{1, terrain.subcellWidth(), -1, -terrain.subcellWidth()},
      m_steps(reachable.size()), m_lightest(kInfinity)
{
    double heaviest = 0;
    for (int y = 0; y < terrain.subcellHeight(); ++y) {
        for (int x = 0; x < terrain.subcellWidth(); ++x) {
            const Subcell at{x, y};
            if (reachable[vertexAt(at)] == 0)
                continue;
            unsigned steps = kReachable;
            for (const Heading heading : kHeadings)
                steps |= terrain.canStep(at, heading) ? bitOf(heading) : 0;
            m_steps[vertexAt(at)] = static_cast<std::uint8_t>(steps);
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

} // namespace canopy
