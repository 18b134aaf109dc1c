#include "planner/io/writers/turn_waypoints.h"

#include "planner/model/site/steered_motion.h"

namespace canopy {
namespace {

/// In radians: the most that the vehicle turns at one waypoint.
/// ArduPilot's car is slower with more waypoints, and leaves its line with half as many.
constexpr double kTurnPerWaypoint = 50 * std::numbers::pi / 180;
/// In turning radii. A shorter straight line is taken as a part of the curve round it.
constexpr double kShortestStraight = 0.5;
/// A share of the margin. A corner that lies closer to the line between its neighbours is left out.
constexpr double kLeastCornerShare = 0.1;

/// Leg n leads from waypoint n to the next.
class DenseLegs {
public:
    DenseLegs(const std::vector<Waypoint>& dense, const Vehicle& vehicle) : m_dense(dense), m_vehicle(vehicle)
    {
    }

    int count() const { return sizeOf(m_dense) - 1; }
    Position way(int leg) const { return m_dense[leg + 1].at - m_dense[leg].at; }
    bool isStraight(int leg) const
    {
        return distance({}, way(leg)) > kShortestStraight * m_vehicle.turnRadius;
    }
    /// Whether something besides a bend happens where a leg begins. A tool that may be on in turns is
    /// switched at the nearest corner instead.
    bool beginsWithEvent(int leg) const
    {
        const Waypoint& here = m_dense[leg];
        const Waypoint& before = m_dense[leg - 1];
        return here.wait > 0 || here.recharges ||
               (here.toolIsOn != before.toolIsOn && m_vehicle.liftsTool()) ||
               std::abs(bendInto(leg)) < kStatedTolerance;
    }

    /// The legs that stand for all: the straight ones, those beside an event, those at which a curve changes
    /// sides, and evenly between these as few as keep each turn small.
    std::vector<int> guides() const
    {
        std::vector<int> guides{0};
        for (int leg = 1; leg < count(); ++leg) {
            if (leg + 1 < count() && !isStraight(leg) && !beginsWithEvent(leg) && !beginsWithEvent(leg + 1) &&
                bendInto(leg) * bendInto(leg + 1) > 0)
                continue;
            addGuidesUpTo(leg, guides);
        }
        return guides;
    }

private:
    double bendInto(int leg) const { return angleBetween(way(leg - 1), way(leg)); }

    void addGuidesUpTo(int last, std::vector<int>& guides) const
    {
        const int first = guides.back();
        double whole = 0;
        for (int leg = first + 1; leg <= last; ++leg)
            whole += std::abs(bendInto(leg));
        // A corner lies outside its curve, and must keep within the margin.
        const double widest =
            std::min(kTurnPerWaypoint,
                     2 * std::acos(m_vehicle.turnRadius / (m_vehicle.turnRadius + m_vehicle.margin)));
        const double step = whole / std::ceil(whole / std::max(widest, kCurveStep));
        double turned = 0;
        for (int leg = first + 1, taken = 1; leg < last; ++leg) {
            turned += std::abs(bendInto(leg));
            if (turned + std::abs(bendInto(leg + 1)) / 2 >= taken * step && (taken + 0.5) * step < whole) {
                guides.push_back(leg);
                ++taken;
            }
        }
        guides.push_back(last);
    }

    const std::vector<Waypoint>& m_dense;
    const Vehicle& m_vehicle;
};

} // namespace

std::vector<Waypoint> withCornersRoundCurves(const std::vector<Waypoint>& dense, const Vehicle& vehicle)
{
    if (dense.size() < 3)
        return dense;
    const DenseLegs legs(dense, vehicle);
    const std::vector<int> guides = legs.guides();
    std::vector<Waypoint> corners{dense.front()};
    for (int index = 1; index < sizeOf(guides); ++index) {
        const int in = guides[index - 1];
        const int out = guides[index];
        Waypoint corner = dense[out];
        if (out > in + 1)
            corner.at = dense[in].at + cross(dense[out].at - dense[in].at, legs.way(out)) /
                                           cross(legs.way(in), legs.way(out)) * legs.way(in);
        if (std::ranges::any_of(std::span(dense).subspan(in + 1, out - in - 1), &Waypoint::toolIsOn))
            corners.back().toolIsOn = corner.toolIsOn = true;
        corners.push_back(corner);
    }
    corners.push_back(dense.back());

    std::vector<Waypoint> few{corners.front()};
    for (int index = 1, kept = 0; index < sizeOf(guides); ++index) {
        const auto isOnTheWay = [&](const Waypoint& passed) {
            return distanceToSegment(passed.at, few.back().at, corners[index + 1].at) <
                   kLeastCornerShare * vehicle.margin;
        };
        if (legs.beginsWithEvent(guides[index]) || corners[index].toolIsOn != few.back().toolIsOn ||
            !std::ranges::all_of(std::span(corners).subspan(kept + 1, index - kept), isOnTheWay))
            few.push_back(corners[kept = index]);
    }
    few.push_back(corners.back());
    return few;
}

std::vector<Waypoint> withFewPosesOnCurves(const std::vector<Waypoint>& dense, const Vehicle& vehicle)
{
    if (dense.size() < 3)
        return dense;
    const DenseLegs legs(dense, vehicle);
    std::vector<Waypoint> few;
    for (const int leg : legs.guides()) {
        if (few.empty() || few.back().at != dense[leg].at)
            few.push_back(dense[leg]);
        if (legs.isStraight(leg) || leg + 1 == legs.count())
            few.push_back(dense[leg + 1]);
    }
    return few;
}

} // namespace canopy
