#include "planner/model/site/implement_clearance.h"

namespace canopy {
namespace {

/// In metres. Planning may refuse a move that has this much to spare, and checking a tenth of it.
constexpr double kImplementTolerance = 0.01;

/// A heading that is told from chords is off by up to half a step, and a chord cuts its arc.
double doubtOf(const Map& site)
{
    const ToolShape tool(site);
    return std::abs(tool.behind) * kCurveStep / 2 +
           (site.vehicle().turnRadius + tool.reach()) * kCurveStep * kCurveStep / 4;
}

} // namespace

ImplementClearance::ImplementClearance(const Map& site)
    : m_site(site), m_applies(site.vehicle().implement == Implement::Rigid && site.vehicle().steers()),
      m_ground(site), m_tool(site), m_doubt(doubtOf(site)),
      m_room(std::max(site.vehicle().margin, m_doubt + kImplementTolerance))
{
}

bool ImplementClearance::isClear(const ToolMove& move, double room, double tolerance) const
{
    return m_tool.keepsClear(move, room, tolerance, [&](Position from, Position to, double radius) {
        return m_ground.isClear(from, to, radius);
    });
}

bool ImplementClearance::allows(std::span<const Pose> poses) const
{
    for (int index = 1; m_applies && index < sizeOf(poses); ++index) {
        const auto [from, to] = std::pair(poses[index - 1], poses[index]);
        if (!m_ground.isClear(from.at, to.at, m_tool.reach() + m_room) &&
            !(isClear({from, to}, m_room, kImplementTolerance) &&
              isClear({from.turnedRound(), to.turnedRound()}, m_room, kImplementTolerance)))
            return false;
    }
    return true;
}

std::optional<ToolMove> ImplementClearance::firstStrike(const Trajectory& trajectory) const
{
    constexpr double kFiner = 0.1;
    for (const ToolMove& move : m_applies ? toolMovesOf(m_site, trajectory) : std::vector<ToolMove>())
        if (!isClear(move, m_room - m_doubt - kImplementTolerance / 2, kFiner * kImplementTolerance))
            return move;
    return std::nullopt;
}

double implementSlack(const Map& site)
{
    return 2 * kImplementTolerance +
           std::max(0.0, doubtOf(site) + kImplementTolerance - site.vehicle().margin);
}

double tailSwing(const Map& site)
{
    if (!site.vehicle().implement || !site.vehicle().steers())
        return 0;
    const ToolShape tool(site);
    const double outer = curveRadius(site.vehicle()) + tool.reachAside();
    return std::hypot(outer, tool.behind) - outer + implementSlack(site);
}

Position withImplementClear(const Map& site, Position start, double degrees)
{
    constexpr int kSteps = 40;
    const ImplementClearance implement(site);
    const Clearance body(site);
    const Pose given{site.frame->toLocal(start), degrees * std::numbers::pi / 180 - site.frame->yaw};
    const double step = 2 * (ToolShape(site).reach() + site.keptRadius()) / kSteps;
    for (int steps = 0; steps <= kSteps && body.isClear(given.at, given.ahead(steps * step).at); ++steps)
        if (const Pose pose = given.ahead(steps * step); implement.allows(std::array{pose, pose}))
            return steps == 0 ? start : site.frame->fromLocal(pose.ahead(step).at);
    return start;
}

} // namespace canopy
