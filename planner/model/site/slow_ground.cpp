#include "planner/model/site/slow_ground.h"

namespace canopy {
namespace {

/// In metres. Shapes grow by this, so that a drive along the edge of one is on it however it is rounded.
constexpr double kSlowFringe = 1e-6;

} // namespace

SlowGround::SlowGround(const NamedShapes& shapes, const Frame& frame) : m_frame(frame)
{
    std::map<double, Shapes, std::greater<>> bySlowness;
    for (const NamedShape& shape : shapes)
        if (shape.role == Role::Slow && shape.slowness > 1)
            for (const Shape& area : movedShapes(shape.areas, [&](Position at) { return frame.toLocal(at); }))
                std::ranges::move(repairShape(area), std::back_inserter(bySlowness[shape.slowness]));
    Shapes slower;
    for (const auto& [slowness, parts] : bySlowness) {
        const Shapes areas = uniteAll(parts);
        if (areas.empty())
            continue;
        m_levels.push_back(
            {slowness, subtractShapes(areas, slower), EdgeTree::round(growSharply(areas, kSlowFringe))});
        slower = uniteShapes(slower, areas);
    }
}

double SlowGround::slownessAt(Position point) const
{
    for (const Level& level : m_levels)
        if (level.rings.encloses(point))
            return level.slowness;
    return 1;
}

std::vector<SlowGround::Stretch> SlowGround::stretchesOf(Position from, Position to) const
{
    std::vector<double> shares;
    for (const Level& level : m_levels)
        level.rings.addCrossings(from, to, shares);
    std::ranges::sort(shares);
    const double length = distance(from, to);
    std::vector<Stretch> stretches;
    double done = 0;
    const auto addUpTo = [&](double share, Position end) {
        const double slowness = slownessAt(between(from, to, (done + share) / 2));
        if (!stretches.empty() && stretches.back().slowness == slowness)
            stretches.pop_back();
        stretches.push_back({end, slowness});
        done = share;
    };
    for (const double share : shares)
        if (std::min(share - done, 1 - share) * length > kShortestStretch)
            addUpTo(share, between(from, to, share));
    addUpTo(1, to);
    return stretches;
}

double SlowGround::weightOf(Position from, Position to) const
{
    if (isEmpty())
        return distance(from, to);
    double weight = 0;
    for (const Stretch& stretch : stretchesOf(from, to))
        weight += stretch.slowness * distance(std::exchange(from, stretch.end), stretch.end);
    return weight;
}

double SlowGround::weightOf(const Polyline& line) const
{
    double weight = 0;
    for (int corner = 1; corner < sizeOf(line); ++corner)
        weight += weightOf(line[corner - 1], line[corner]);
    return weight;
}

std::vector<SlowGround::Stretch> SlowGround::stretchesInFrame(Position from, Position to) const
{
    if (isEmpty())
        return {{to}};
    std::vector<Stretch> stretches = stretchesOf(m_frame.toLocal(from), m_frame.toLocal(to));
    for (Stretch& stretch : stretches)
        stretch.end = &stretch == &stretches.back() ? to : m_frame.fromLocal(stretch.end);
    return stretches;
}

} // namespace canopy
