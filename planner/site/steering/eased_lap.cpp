#include "planner/site/steering/eased_lap.h"

#include "planner/model/site/implement_clearance.h"
#include <functional>

namespace canopy {
namespace {

/// Curves are found between poses that lie apart, and so need more room than an exact arc. These are shares
/// of that room: one that nearly always serves, and a wider one.
constexpr std::array kRoomsForSampledCurves{1.15, 2.0};
/// The ease dies away over this many steps.
constexpr int kEaseSteps = 3;

/// What an implement misses on the inside of the tightest curve.
double gapInCurves(const Map& map)
{
    const double inner = std::max(0.0, curveRadius(map.vehicle()) - map.toolWidth() / 2);
    return std::min(std::hypot(inner, map.vehicle().toolBehind) - inner, map.toolWidth() / 3);
}

struct LapBend {
    double along;    ///< Metres round the lap.
    double angle;    ///< To the left.
    double room = 0; ///< How far the lap must lie from its line here.
    double half = 0; ///< Half the length over which it must.
};

class LapEaser {
public:
    /// `roomFor(angle)` is how far to the left the lap must lie in a bend. It lies `least` there throughout.
    LapEaser(const Map& map, const Ring& lap, double least, const std::function<double(double)>& roomFor)
        : m_lap(lap), m_least(least),
          m_step(std::max(2 * std::abs(map.vehicle().toolBehind), map.vehicle().turnRadius / 2))
    {
        for (int index = 0; index < sizeOf(lap); ++index) {
            m_bends.push_back({m_length, angleBetween(corner(index) - corner(index - 1),
                                                      corner(index + 1) - corner(index))});
            m_length += distance(corner(index), corner(index + 1));
        }
        const double radius = curveRadius(map.vehicle());
        const double behind = std::abs(map.vehicle().toolBehind);
        for (LapBend& bend : m_bends) {
            const double angle = std::clamp(angleNear(bend, bend.angle > 0 ? behind : radius),
                                            -std::numbers::pi, std::numbers::pi);
            bend.room = roomFor(angle);
            bend.half = radius * std::tan(std::clamp(angle, 0.0, 0.75 * std::numbers::pi) / 2);
        }
    }

    Ring eased() const
    {
        Ring ring;
        for (int index = 0; index < sizeOf(m_lap); ++index) {
            const LapBend& bend = m_bends[index];
            const LapBend& next = m_bends[(index + 1) % m_bends.size()];
            const Pose side{corner(index), headingOf(corner(index + 1) - corner(index))};
            const double mitre = 1 / std::max(0.25, std::cos(bend.angle / 2));
            ring.push_back(Pose{side.at, side.heading - bend.angle / 2}.aside(mitre * roomAt(bend.along)).at);
            const double length = distance(corner(index), corner(index + 1));
            std::vector<double> marks;
            for (int step = 0; step <= kEaseSteps; ++step)
                marks.insert(marks.end(), {bend.half + step * m_step, length - next.half - step * m_step});
            std::ranges::sort(marks);
            for (double last = 0; const double mark : marks)
                if (mark > last + m_step / 2 && mark < length - m_step / 2)
                    ring.push_back(side.ahead(last = mark).aside(roomAt(bend.along + mark)).at);
        }
        return ring;
    }

private:
    Position corner(int index) const { return m_lap[(index + m_lap.size()) % m_lap.size()]; }
    double apart(double one, double other) const { return std::abs(std::remainder(one - other, m_length)); }

    double angleNear(const LapBend& bend, double reach) const
    {
        double angle = 0;
        for (const LapBend& other : m_bends)
            angle += apart(bend.along, other.along) <= reach ? other.angle : 0;
        return angle;
    }

    /// A vehicle that is some way from its limit may head away from it by that much over the length to its
    /// implement. So the room may grow exponentially.
    double roomAt(double along) const
    {
        double room = 0;
        for (const LapBend& bend : m_bends)
            if (const double steps = std::max(0.0, apart(along, bend.along) - bend.half) / m_step;
                steps < kEaseSteps - 0.5)
                room = std::max(room, bend.room * std::exp(-steps),
                                [](double one, double other) { return std::abs(one) < std::abs(other); });
        return m_least + room;
    }

    const Ring& m_lap;
    double m_least;
    double m_step;
    double m_length = 0;
    std::vector<LapBend> m_bends;
};

} // namespace

std::vector<Ring> easedForImplement(const Map& map, const Ring& lap, int depth)
{
    if (!map.vehicle().implement)
        return {lap};
    const double radius = curveRadius(map.vehicle());
    const double behind = std::abs(map.vehicle().toolBehind);
    if (depth > 0) {
        const double gap = gapInCurves(map);
        return {LapEaser(map, lap, 0, [&](double angle) {
                    return -gap * std::sin(std::min(std::abs(angle), std::numbers::pi / 2));
                }).eased()};
    }
    const double slack = implementSlack(map);
    const double swing = tailSwing(map) - slack;
    std::vector<Ring> lines;
    for (const double share : kRoomsForSampledCurves) {
        const double least = lines.empty() ? slack : slack + kRoomsForSampledCurves.front() * swing;
        lines.push_back(LapEaser(map, lap, least, [&](double angle) {
                            // Round an obstacle, the lap bends as tightly as the body is wide, and the
                            // vehicle's arc cuts that.
                            return share * (angle > 0 ? std::min(swing, behind * angle)
                                                      : std::max(0.0, radius - map.keptRadius()) *
                                                            (1 - std::cos(angle / 2)));
                        }).eased());
    }
    return lines;
}

Polyline lineWorkedOnLap(const Map& map, const Polyline& line)
{
    const double behind = std::abs(map.vehicle().toolBehind);
    if (behind == 0)
        return line;
    const double towardsField = map.vehicle().toolLeft > 0 ? -1 : 1;
    std::vector<LapBend> bends;
    std::vector<std::pair<double, Pose>> poses;
    double along = 0;
    for (int i = 1; i < sizeOf(line); ++i) {
        const Pose from{line[i - 1], headingOf(line[i] - line[i - 1])};
        const double length = distance(from.at, line[i]);
        if (i > 1)
            bends.push_back({along, towardsField * angleBetween(from.at - line[i - 2], line[i] - from.at)});
        for (const double metres :
             length > 3 * behind ? std::vector{0.0, 1.1 * behind, length - 1.1 * behind} : std::vector{0.0})
            poses.emplace_back(along + metres, from.ahead(metres));
        along += length;
    }
    poses.emplace_back(along, Pose{line.back(), poses.back().second.heading});
    Polyline worked;
    for (const auto& [metres, pose] : poses) {
        double angle = 0;
        for (const LapBend& bend : bends)
            angle += std::abs(bend.along - metres) <= behind ? bend.angle : 0;
        const double share = std::clamp(angle * curveRadius(map.vehicle()) / behind, 0.0, 1.0);
        worked.push_back(pose.aside(-towardsField * share * gapInCurves(map)).at);
    }
    return worked;
}

} // namespace canopy
