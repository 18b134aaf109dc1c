#include "planner/model/site/tool_limits.h"

namespace canopy {
namespace {

/// These are in tool widths. Each end of a bar may stick out of a field by the first.
constexpr double kSliver = 0.05;
/// A lap keeps the tool this far from no-spray ground, since a real machine strays. Closer than the second,
/// it is off.
constexpr double kLapRoomAtNoSpray = 0.1;
constexpr double kLeastRoomAtNoSpray = 0.05;
constexpr double kLimitTolerance = 0.005;
/// The tool is switched to within this, and not switched on for less.
constexpr double kShortestSwitched = 0.1;

/// The shares of a move at which its parts end, each with whether the limits allow it.
using MoveParts = std::vector<std::pair<double, bool>>;

void addParts(const ToolLimits& limits, const ToolMove& move, double first, double last, double finest,
              MoveParts& parts)
{
    const bool isAllowed = limits.allow(move.part(first, last));
    if (!isAllowed && last - first > finest) {
        addParts(limits, move, first, (first + last) / 2, finest, parts);
        addParts(limits, move, (first + last) / 2, last, finest, parts);
    } else if (!parts.empty() && parts.back().second == isAllowed) {
        parts.back().first = last;
    } else {
        parts.emplace_back(last, isAllowed);
    }
}

} // namespace

ToolLimits::ToolLimits(const Map& site) : m_site(site), m_layers(site.asSite().shapes), m_tool(site) {}

bool ToolLimits::sparesNoSprayGround(const ToolMove& move, double room) const
{
    const ShapeLayer& spared = m_layers.layer(Role::NoSpray);
    return spared.isEmpty() || m_tool.keepsClear(move, room, kLimitTolerance * m_tool.width,
                                                 [&](Position from, Position to, double radius) {
                                                     return !spared.touches(from, to, radius);
                                                 });
}

bool ToolLimits::allow(const ToolMove& move) const
{
    ToolShape inner = m_tool;
    inner.width *= 1 - 2 * kSliver;
    const auto isWanted = [&](Position from, Position to, double radius) {
        const auto keepsTo = [&](Role role) {
            return !m_layers.has(role) || m_layers.layer(role).holds(from, to, radius);
        };
        return keepsTo(Role::Cover) && keepsTo(Role::Zone) &&
               !m_layers.layer(Role::KeepOut).touches(from, to, radius);
    };
    const double tolerance = kLimitTolerance * m_tool.width;
    return sparesNoSprayGround(move, kLeastRoomAtNoSpray * m_tool.width) &&
           (!m_tool.isImplement || inner.keepsClear(move, tolerance, tolerance, isWanted));
}

Shapes ToolLimits::spaceForLaps(Shapes space, const Deadline& deadline) const
{
    const double width = m_tool.width / (1 - m_site.vehicle().overlap / 100);
    const double reach = width / 2 + std::abs(m_tool.left);
    const double tolerance = kLimitTolerance * width;
    space = uniteAll(space);
    for (const Role role : {Role::Cover, Role::Zone})
        if (m_tool.isImplement && m_layers.has(role))
            space = intersectShapes(space,
                                    offsetShapes(m_layers.layer(role).areas(), -reach, tolerance, deadline));
    if (m_tool.isImplement && m_layers.has(Role::KeepOut))
        space = subtractShapes(space, m_layers.layer(Role::KeepOut).grown(reach, tolerance));
    if (m_layers.has(Role::NoSpray))
        space = subtractShapes(
            space, m_layers.layer(Role::NoSpray).grown(reach + kLapRoomAtNoSpray * width, tolerance));
    return space;
}

Trajectory withToolWithinLimits(const Map& site, Trajectory trajectory)
{
    const ToolLimits limits(site);
    if (!limits.exist())
        return trajectory;
    const double shortest = kShortestSwitched * site.toolWidth();
    std::vector<MoveParts> parts(trajectory.segments().size());
    std::vector<bool> swingsOut(parts.size()); // In the turn before a drive.
    for (const ToolMove& move : workOf(site, trajectory)) {
        if (move.isOnTheSpot()) {
            swingsOut[move.drive] = swingsOut[move.drive] || !limits.allow(move);
            continue;
        }
        const double length = distance(move.from.at, move.to.at);
        const double finest =
            length <= std::max(2 * shortest, longestChord(site.vehicle())) ? 1 : shortest / length;
        if (swingsOut[move.drive])
            parts[move.drive].emplace_back(finest, false);
        if (!swingsOut[move.drive] || finest < 1)
            addParts(limits, move, swingsOut[move.drive] ? finest : 0, 1, finest, parts[move.drive]);
    }
    Trajectory switched(trajectory.start(), trajectory.begins(), trajectory.startHeight());
    for (int index = 0; Segment segment : trajectory.segments()) {
        for (const auto& [share, isAllowed] : parts[index++]) {
            segment.toolIsOn = isAllowed;
            if (share < 1)
                switched.driveLike(segment, between(segment.from, segment.to, share),
                                   std::lerp(segment.begins, segment.ends, share));
        }
        switched.follow(segment, segment.ends);
    }
    return switched;
}

} // namespace canopy
