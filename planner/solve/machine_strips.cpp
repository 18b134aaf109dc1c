#include "planner/solve/machine_strips.h"

#include "planner/site/lane_angles.h"
#include "planner/site/laps.h"
#include "planner/site/sweep.h"

namespace canopy {

MachineStrips::MachineStrips(const Map& site, const Floor& floor, Position dock) : m_site(site)
{
    constexpr std::int64_t kMostPoints = 20'000;
    const std::vector<Ring> outlines = smoothedOutlines(site, floor.centreSpace(), kUsualWorth, {});
    m_across = unitVector(fastestLaneAngle(site, outlines) + std::numbers::pi / 2);
    const SampleSet& ground = floor.samples(FloorKind::Coverable);
    const auto stride = static_cast<int>(1 + ground.count() / kMostPoints);
    for (int skipped = 0; const SampleRun& run : ground.runs()) {
        int column = run.first + skipped;
        for (; column < run.end; column += stride)
            m_places.push_back(dot(m_across, floor.mesh().fromSamples({column + 0.0, run.row + 0.0})));
        skipped = column - run.end;
    }
    std::ranges::sort(m_places);
    if (m_places.empty() ||
        2 * dot(m_across, site.frame->toLocal(dock)) <= m_places.front() + m_places.back())
        return;
    m_across = -1 * m_across;
    std::ranges::reverse(m_places);
    std::ranges::transform(m_places, m_places.begin(), std::negate());
}

Shapes MachineStrips::sideWith(double share) const
{
    const auto index = std::min(sizeOf(m_places) - 1, static_cast<int>(share * sizeOf(m_places)));
    if (index <= 0)
        return {};
    const double far = m_site.squareSize() * (m_site.columns() + m_site.rows());
    const Pose border{m_places[index] * m_across, headingOf(m_across)};
    return movedShapes({{{border.aside(-far).at, border.aside(far).at, border.ahead(-2 * far).aside(far).at,
                          border.ahead(-2 * far).aside(-far).at}}},
                       [&](Position at) { return m_site.frame->fromLocal(at); });
}

} // namespace canopy
