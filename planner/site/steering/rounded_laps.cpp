#include "planner/site/steering/rounded_laps.h"

#include "planner/curves/shortest_curves.h"
#include "planner/site/steering/outline_poses.h"

namespace canopy {
namespace {

/// In turning radii: how far apart the poses lie, and how much of the outline one curve may stand for.
constexpr double kLapPoseSpacing = 0.25;
constexpr double kLongestRounding = 9;
/// What it costs to leave a lap and join it again: by a loop, and by backing up.
constexpr double kLoopCost = 7;
constexpr double kShuntCost = 4;
/// A curve that is this many times longer than the outline beside it is no way to follow that.
constexpr double kLongestSwing = 1.6;
/// A curve is tried only if it may save this share of its length. For a rigid implement all are
/// tried, since the slight ones add to what its bar covers.
constexpr double kLeastSaving = 0.01;
/// A share of the side margin that a lap keeps clear.
constexpr double kLeastRoundedLapRoom = 0.12;

class LapRounder {
public:
    LapRounder(const Map& map, const PoseGraph& graph, const Ring& outline, double worth)
        : m_graph(graph), m_body(map, kLeastRoundedLapRoom * sideMargin(map)),
          m_radius(graph.steering().radius()), m_width(map.toolWidth()), m_worth(worth),
          m_leastSaving(map.vehicle().implement == Implement::Rigid ? 0 : kLeastSaving),
          m_poses(
              posesAlongOutline(outline, kLapPoseSpacing * m_radius, m_radius, 1.5 * shortestLeg(m_radius))),
          m_onLap(m_poses.size()), m_offLap(m_poses.size())
    {
    }

    std::vector<Poses> lines(const Deadline& deadline)
    {
        const double halfBreak = m_radius * (m_graph.steering().reverses() ? kShuntCost : kLoopCost) / 2;
        m_onLap[0].cost = 0;
        m_offLap[0].cost = halfBreak;
        for (int index = 1; index < sizeOf(m_poses); ++index) {
            deadline.check();
            Way& on = m_onLap[index];
            Way& off = m_offLap[index];
            const bool mayBreak = followOutlineTo(index) || bendsAfter(index);
            off = {m_offLap[index - 1].cost + m_worth * (m_poses[index].along - m_poses[index - 1].along),
                   index - 1};
            if (off.cost + halfBreak < on.cost && m_graph.canLeave(pose(index).turnedRound()))
                on = {off.cost + halfBreak, index};
            else if (mayBreak && on.cost + halfBreak < off.cost && m_graph.canLeave(pose(index)))
                off = {on.cost + halfBreak, index};
        }
        return traceBack(m_onLap.back().cost <= m_offLap.back().cost + halfBreak);
    }

private:
    /// The best way so far to a pose, on the lap or off it. If it comes from the pose itself, the vehicle
    /// joins or leaves the lap there.
    struct Way {
        double cost = kInfinity;
        int from = 0;
    };

    const Pose& pose(int index) const { return m_poses[index].pose; }
    bool isInLine(int one, int other) const { return pose(one).heading == pose(other).heading; }
    bool isInReach(int one, int other) const
    {
        return std::abs(m_poses[one].along - m_poses[other].along) <= kLongestRounding * m_radius;
    }
    bool bendsAfter(int index) const
    {
        constexpr int kPosesAhead = 12;
        return !isInLine(index, std::min(index + kPosesAhead, sizeOf(m_poses) - 1));
    }

    /// Finds the best curve that ends on a pose. Returns whether the outline bends shortly before that.
    bool followOutlineTo(int index)
    {
        bool bends = false;
        Way& best = m_onLap[index];
        for (int from = index - 1; from >= 0 && (from == index - 1 || isInReach(from, index)); --from) {
            bends = bends || !isInLine(from, index);
            const double room = best.cost - m_onLap[from].cost;
            if ((!bends && from < index - 1) ||
                !((1 + m_leastSaving) * distance(pose(from).at, pose(index).at) < room))
                continue;
            if (const double cost = costOfCurve(from, index, room); cost < room)
                best = {m_onLap[from].cost + cost, from};
        }
        return bends;
    }

    /// Infinite if it is not clear, or costs more than `limit`.
    double costOfCurve(int from, int to, double limit) const
    {
        const Curve curve = shortestForwards(pose(from), pose(to), m_radius);
        double cost = curve.length();
        if (cost >= limit || cost > kLongestSwing * (m_poses[to].along - m_poses[from].along))
            return kInfinity;
        const Poses poses = curve.posesBetween(pose(from), pose(to)).value_or(Poses());
        const Polyline line = lineOf(poses);
        for (int passed = from + 1; passed < to && cost < limit; ++passed) {
            double aside = m_width;
            for (int i = 1; i < sizeOf(line); ++i)
                aside = std::min(aside, distanceToSegment(pose(passed).at, line[i - 1], line[i]));
            cost += m_worth * aside / m_width * (m_poses[passed + 1].along - m_poses[passed - 1].along) / 2;
        }
        const auto isBlocked = [&](Position a, Position b) { return !m_body.isClear(a, b); };
        return cost < limit && !line.empty() && std::ranges::adjacent_find(line, isBlocked) == line.end() &&
                       m_graph.steering().implement().allows(poses)
                   ? cost
                   : kInfinity;
    }

    std::vector<Poses> traceBack(bool isOnLap) const
    {
        // Each is built from its end.
        std::vector<Poses> lines;
        if (isOnLap)
            lines.push_back({m_poses.back().pose});
        for (int index = sizeOf(m_poses) - 1; index > 0;) {
            const int from = (isOnLap ? m_onLap : m_offLap)[index].from;
            if (from == index && !std::exchange(isOnLap, !isOnLap)) {
                lines.push_back({pose(index)});
            } else if (isOnLap) {
                const Poses curve = shortestForwards(pose(from), pose(index), m_radius)
                                        .posesBetween(pose(from), pose(index))
                                        .value();
                lines.back().insert(lines.back().end(), curve.rbegin() + 1, curve.rend());
            }
            index = from;
        }
        std::ranges::reverse(lines);
        std::ranges::for_each(lines, std::ranges::reverse);
        return lines;
    }

    const PoseGraph& m_graph;
    Clearance m_body;
    double m_radius;
    double m_width;
    double m_worth;
    double m_leastSaving;
    std::vector<OutlinePose> m_poses;
    std::vector<Way> m_onLap; ///< These two are by pose.
    std::vector<Way> m_offLap;
};

/// A lap begins in the middle of a side, where an implement leaves no room to join it.
void beginWhereJoinable(std::vector<Poses>& lines, const PoseGraph& graph)
{
    if (lines.empty() || lines.front().front().at != lines.back().back().at)
        return;
    Poses& last = lines.back();
    if (lines.size() > 1) {
        last.insert(last.end(), lines.front().begin() + 1, lines.front().end());
        lines.erase(lines.begin());
        return;
    }
    const auto joinable = std::find_if(last.begin(), last.end() - 1, [&](const Pose& pose) {
        return graph.canLeave(pose) && graph.canLeave(pose.turnedRound());
    });
    std::rotate(last.begin(), joinable, last.end() - 1);
    last.back() = last.front();
}

} // namespace

std::vector<Poses> roundedLap(const Map& map, const PoseGraph& graph, const Ring& outline, double worth,
                              const Deadline& deadline)
{
    std::vector<Poses> lines = LapRounder(map, graph, outline, worth).lines(deadline);
    if (map.vehicle().implement)
        beginWhereJoinable(lines, graph);
    // A tool that is off to one side must be on that of the edge.
    for (Poses& line : map.vehicle().toolLeft > 0 ? std::span(lines) : std::span<Poses>()) {
        std::ranges::reverse(line);
        std::ranges::transform(line, line.begin(), &Pose::turnedRound);
    }
    return lines;
}

} // namespace canopy
