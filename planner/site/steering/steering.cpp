#include "planner/site/steering/steering.h"

#include "planner/curves/shortest_curves.h"
#include "planner/model/plan.h"

namespace canopy {
namespace {

/// A share of the side margin that curves keep clear. It is less than laps and lanes keep.
constexpr double kLeastCurveRoom = 0.1;
/// In turning radii. A change of gear that takes no time is still avoided where that costs next to nothing.
constexpr double kLeastGearChangeCost = 0.05;

} // namespace

Steering::Steering(const Map& map, DocksInUse docks)
    : m_motion(map.vehicle(),
               map.robots.empty() ? map.vehicle().speed
                                  : map.robots.front().speed.value_or(map.vehicle().speed),
               map),
      m_body(map, kLeastCurveRoom * sideMargin(map)), m_bareBody(map), m_slimBody(map, -map.keptRadius() / 2),
      m_implement(map), m_docks(std::move(docks)), m_radius(curveRadius(map.vehicle())),
      m_reverses(map.vehicle().reverses),
      m_gearChangeCost(
          std::max(kLeastGearChangeCost * m_radius, m_motion.speed() * m_motion.gearChangeTime()))
{
}

std::vector<std::pair<double, Curve>> Steering::curvesBetween(const Pose& from, const Pose& to,
                                                              Gears gears) const
{
    std::vector<std::pair<double, Curve>> curves;
    const auto add = [&](const Curve& curve) {
        if (std::ranges::any_of(curves, [&](const auto& known) { return known.second.isLike(curve); }))
            return;
        double cost = 0;
        bool inReverse = false;
        for (const auto [bend, length] : curve.pieces) {
            if (std::abs(length) < kStatedTolerance * m_radius)
                continue;
            cost += std::exchange(inReverse, length < 0) != (length < 0) ? m_gearChangeCost : 0;
            cost += std::abs(length) * m_motion.slownessOf(bend == 0 ? kInfinity : 0, inReverse);
        }
        cost += inReverse ? m_gearChangeCost : 0;
        curves.emplace(std::ranges::upper_bound(curves, cost, {}, &std::pair<double, Curve>::first), cost,
                       curve);
    };
    add(shortestForwards(from, to, m_radius));
    if (gears == Gears::Forwards || !m_reverses)
        return curves;
    // Several curves are often equally short, and swing out to different sides. Asking from each end, and in
    // each gear, brings them out.
    add(shortestWithReversing(from, to, m_radius));
    add(shortestWithReversing(to, from, m_radius).rewound());
    add(shortestWithReversing(from.turnedRound(), to.turnedRound(), m_radius).inOtherGear());
    add(shortestForwards(to, from, m_radius).rewound());
    return curves;
}

std::optional<Manoeuvre> Steering::connect(const Pose& from, const Pose& to, Gears gears, double limit) const
{
    if (from.at == to.at && quarterTurns(from.facing(), to.facing()) < kRelativeTolerance)
        return Manoeuvre{{from.at}};
    const auto curves = curvesBetween(from, to, gears);
    if (curves.front().first > limit)
        return std::nullopt;
    for (const auto& [cost, curve] : curves) {
        // Most curves that are not clear show it here, which is much quicker.
        if (!std::ranges::all_of(curve.jointsFrom(from),
                                 [&](Position joint) { return m_slimBody.fits(joint); }))
            continue;
        const auto poses = curve.posesBetween(from, to);
        if (Polyline line = poses ? lineOf(*poses) : Polyline();
            poses && isClear(line) && m_implement.allows(*poses)) {
            const double real = costOf(line, from, to);
            return Manoeuvre{std::move(line), real};
        }
    }
    return std::nullopt;
}

double Steering::costOf(const Polyline& line, const Pose& from, const Pose& to) const
{
    return m_motion.weightOf(line, from.facing()) +
           m_gearChangeCost * m_motion.turnsAlong(line, from.facing(), to.facing());
}

bool Steering::isAtDock(Position at) const
{
    return std::ranges::any_of(m_docks.docks,
                               [&](Position dock) { return distance(at, dock) < m_docks.apart; });
}

bool Steering::isClear(const Polyline& line) const
{
    for (int i = 1; i < sizeOf(line); ++i) {
        // A robot starts exactly where it is put, so it may have no room to spare there.
        const auto isAtTightEnd = [&] {
            return (i == 1 && !m_body.fits(line.front())) ||
                   (i + 1 == sizeOf(line) && !m_body.fits(line.back()));
        };
        if (!m_body.isClear(line[i - 1], line[i]) &&
            !(isAtTightEnd() && m_bareBody.isClear(line[i - 1], line[i])))
            return false;
        for (const Position dock : m_docks.docks)
            if (distanceToSegment(dock, line[i - 1], line[i]) < m_docks.apart &&
                std::min(distance(dock, line.front()), distance(dock, line.back())) >= m_docks.apart)
                return false;
    }
    return true;
}

} // namespace canopy
