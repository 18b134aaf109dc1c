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

Steering::PricedCurve Steering::priced(const Curve& curve) const
{
    double cost = 0;
    bool inReverse = false;
    for (const auto [bend, length] : curve.pieces) {
        if (std::abs(length) < kStatedTolerance * m_radius)
            continue;
        cost += std::exchange(inReverse, length < 0) != (length < 0) ? m_gearChangeCost : 0;
        cost += std::abs(length) * m_motion.slownessOf(bend == 0 ? kInfinity : 0, inReverse);
    }
    return {cost + (inReverse ? m_gearChangeCost : 0), curve};
}

double Steering::leastCost(const Pose& from, const Pose& to) const
{
    const double curving = m_radius * std::abs(wrappedAngle(to.heading - from.heading));
    return costOfCurving(curving) + std::max(0.0, distance(from.at, to.at) - curving);
}

std::vector<Steering::PricedCurve> Steering::curvesInAnyGear(const Pose& from, const Pose& to,
                                                             const PricedCurve& forwards) const
{
    std::vector curves{forwards};
    // Several curves are often equally short, and swing out to different sides. Asking from each end, and in
    // each gear, brings them out.
    for (const Curve& curve :
         {shortestWithReversing(from, to, m_radius), shortestWithReversing(to, from, m_radius).rewound(),
          shortestWithReversing(from.turnedRound(), to.turnedRound(), m_radius).inOtherGear(),
          shortestForwards(to, from, m_radius).rewound()}) {
        if (std::ranges::any_of(curves, [&](const PricedCurve& known) { return known.second.isLike(curve); }))
            continue;
        const PricedCurve other = priced(curve);
        curves.insert(std::ranges::upper_bound(curves, other.first, {}, &PricedCurve::first), other);
    }
    return curves;
}

double Steering::openCost(const Pose& from, const Pose& to, Gears gears, double limit) const
{
    if (const double least = leastCost(from, to); clearlyLess(limit, least))
        return least;
    const PricedCurve forwards = priced(shortestForwards(from, to, m_radius));
    if (gears == Gears::Forwards || !m_reverses ||
        std::min(forwards.first, limit) < leastCostInReverse(from, to))
        return forwards.first;
    return curvesInAnyGear(from, to, forwards).front().first;
}

std::optional<Manoeuvre> Steering::driven(const Curve& curve, const Pose& from, const Pose& to) const
{
    // Most curves that are not clear show it here, which is much quicker.
    const std::array joints = curve.jointsFrom(from);
    for (int index = 0; index < sizeOf(joints); ++index)
        if (curve.pieces.at(index).length != 0 && !m_slimBody.fits(joints.at(index)))
            return std::nullopt;
    const auto poses = curve.posesBetween(from, to);
    Polyline line = poses ? lineOf(*poses) : Polyline();
    if (!poses || !isClear(line) || !m_implement.allows(*poses))
        return std::nullopt;
    const double cost = costOf(line, from, to);
    return Manoeuvre{std::move(line), cost};
}

std::optional<Manoeuvre> Steering::connect(const Pose& from, const Pose& to, Gears gears, double limit) const
{
    if (from.at == to.at && quarterTurns(from.facing(), to.facing()) < kRelativeTolerance)
        return Manoeuvre{{from.at}};
    const PricedCurve forwards = priced(shortestForwards(from, to, m_radius));
    const bool mayReverse = gears == Gears::Any && m_reverses;
    // Curves that reverse are slow to work out, so they wait until they may be needed.
    const bool triesForwardsFirst =
        !mayReverse || std::min(forwards.first, limit) < leastCostInReverse(from, to);
    if (triesForwardsFirst) {
        if (forwards.first > limit)
            return std::nullopt;
        if (auto manoeuvre = driven(forwards.second, from, to); manoeuvre || !mayReverse)
            return manoeuvre;
    }
    const std::vector<PricedCurve> curves = curvesInAnyGear(from, to, forwards);
    if (curves.front().first > limit)
        return std::nullopt;
    for (const auto& [cost, curve] : curves)
        if (auto manoeuvre =
                triesForwardsFirst && curve.isLike(forwards.second) ? std::nullopt : driven(curve, from, to))
            return manoeuvre;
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
    for (const Position dock : m_docks.docks) {
        if (std::min(distance(dock, line.front()), distance(dock, line.back())) < m_docks.apart)
            continue;
        for (int i = 1; i < sizeOf(line); ++i)
            if (distanceToSegment(dock, line[i - 1], line[i]) < m_docks.apart)
                return false;
    }
    // In the open, one look at a band that holds the whole line is enough.
    double aside = 0;
    for (const Position point : line)
        aside = std::max(aside, distanceToSegment(point, line.front(), line.back()));
    if (line.size() > 2 && m_body.isClear(line.front(), line.back(), m_body.radius() + aside))
        return true;
    for (int i = 1; i < sizeOf(line); ++i) {
        // A robot starts exactly where it is put, so it may have no room to spare there.
        const auto isAtTightEnd = [&] {
            return (i == 1 && !m_body.fits(line.front())) ||
                   (i + 1 == sizeOf(line) && !m_body.fits(line.back()));
        };
        if (!m_body.isClear(line[i - 1], line[i]) &&
            !(isAtTightEnd() && m_bareBody.isClear(line[i - 1], line[i])))
            return false;
    }
    return true;
}

} // namespace canopy
