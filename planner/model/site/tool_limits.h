#pragma once

#include "planner/model/site/tool_shape.h"

namespace canopy {

/// Where a site's tool may be on. No tool may over no-spray ground. An implement also keeps to the fields and
/// their zones, and off keep-outs, but for a sliver at each end of its bar. The map must outlive it.
class ToolLimits {
public:
    explicit ToolLimits(const Map& site);

    /// Whether there are any.
    bool exist() const { return m_tool.isImplement || m_layers.has(Role::NoSpray); }
    bool allow(const ToolMove& move) const;
    bool sparesNoSprayGround(const ToolMove& move, double room = 0) const;

    /// The part of a space for the machine's centre from which a lap keeps within the limits. The tool of the
    /// map is as wide as a pass.
    Shapes spaceForLaps(Shapes space, const Deadline& deadline) const;

private:
    const Map& m_site;
    const ShapeLayers& m_layers;
    ToolShape m_tool;
};

/// The same motion, with the tool off wherever the limits do not allow it.
Trajectory withToolWithinLimits(const Map& site, Trajectory trajectory);

} // namespace canopy
