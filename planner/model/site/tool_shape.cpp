#include "planner/model/site/tool_shape.h"

namespace canopy {
namespace {

/// Where two drives of a curve meet, the vehicle faces along neither.
void shareHeading(ToolMove& in, ToolMove& out, double longestChord)
{
    const auto curving = [&](const ToolMove& move) {
        const double length = distance(move.from.at, move.to.at);
        return length <= longestChord ? length : 0;
    };
    if (const double both = curving(in) + curving(out); both > 0)
        in.to.heading = out.from.heading = between(in.to, out.from, curving(in) / both).heading;
}

void addTurnOnTheSpot(const ToolMove& next, std::vector<ToolMove>& moves)
{
    const ToolMove& last = moves.back();
    const ToolMove turn{last.to, next.from, last.ends, next.begins, last.isOn && next.isOn, next.drive};
    const double angle = std::abs(angleBetween(turn.from.facing(), turn.to.facing()));
    const double steps = angle > kRelativeTolerance ? std::ceil(angle / kCurveStep) : 0;
    for (int step = 0; step < steps; ++step)
        moves.push_back(turn.part(step / steps, (step + 1) / steps));
}

} // namespace

std::vector<ToolMove> toolMovesOf(const Map& site, const Trajectory& trajectory)
{
    const ToolShape tool(site);
    std::vector<ToolMove> moves;
    bool isUnderWay = false;
    for (int index = 0; index < sizeOf(trajectory.segments()); ++index) {
        const Segment& segment = trajectory.segments()[index];
        isUnderWay = isUnderWay && segment.kind != Segment::Recharge;
        if (segment.kind != Segment::Drive)
            continue;
        const auto poseAt = [&](Position at) {
            return Pose{site.frame->toLocal(at), segment.facing() - site.frame->yaw};
        };
        ToolMove move{poseAt(segment.from), poseAt(segment.to), segment.begins,
                      segment.ends,         segment.toolIsOn,   index};
        if (std::exchange(isUnderWay, true) && tool.isImplement) {
            shareHeading(moves.back(), move, tool.longestChord);
            addTurnOnTheSpot(move, moves);
        }
        moves.push_back(move);
    }
    return moves;
}

std::vector<ToolMove> workOf(const Map& site, const Trajectory& trajectory)
{
    std::vector<ToolMove> moves = toolMovesOf(site, trajectory);
    std::erase_if(moves, [](const ToolMove& move) { return !move.isOn; });
    return moves;
}

} // namespace canopy
