#pragma once

#include "planner/model/map.h"
#include "planner/model/site/mesh.h"
#include "planner/model/site/steered_motion.h"

namespace canopy {

/// A machine goes from one pose to another, in local metres, and turns by no more than `kCurveStep`.
struct ToolMove {
    Pose from;
    Pose to;
    double begins = 0;
    double ends = 0;
    bool isOn = true;
    /// The index of its drive among the trajectory's segments. For a turn on the spot, that of the next.
    int drive = 0;

    bool isOnTheSpot() const { return from.at == to.at; }
    ToolMove part(double first, double last) const
    {
        return {between(from, to, first),
                between(from, to, last),
                std::lerp(begins, ends, first),
                std::lerp(begins, ends, last),
                isOn,
                drive};
    }
};

/// A site's tool: a disc round the machine's centre, or a bar across its heading. Only an implement's bar may
/// lie away from that centre.
struct ToolShape {
    double width;
    double longestChord; ///< Of the vehicle's curves; 0 if it turns on the spot.
    bool isImplement;
    double behind;
    double left;

    ToolShape(const Vehicle& vehicle, double toolWidth)
        : width(toolWidth), longestChord(canopy::longestChord(vehicle)),
          isImplement(vehicle.implement.has_value()), behind(vehicle.toolBehind), left(vehicle.toolLeft)
    {
    }
    explicit ToolShape(const Map& site) : ToolShape(site.vehicle(), site.toolWidth()) {}
    explicit ToolShape(const Machine& machine) : ToolShape(machine.vehicle, machine.toolWidth) {}

    bool isBar() const { return isImplement || longestChord > 0; }
    /// How far it reaches from the machine's centre: to one side, and in any direction.
    double reachAside() const { return width / 2 + std::abs(left); }
    double reach() const { return std::hypot(reachAside(), behind); }

    Pose middleAt(const Pose& machine) const { return machine.ahead(-behind).aside(left); }
    /// The left end of the bar, and the right.
    std::array<Position, 2> endsAt(const Pose& machine) const
    {
        const Pose middle = middleAt(machine);
        return {middle.aside(width / 2).at, middle.aside(-width / 2).at};
    }
    /// Round the ground that the bar passes over.
    std::array<Position, 4> cornersOf(const ToolMove& move) const
    {
        const auto [first, last] = std::pair(endsAt(move.from), endsAt(move.to));
        return {first[1], last[1], last[0], first[0]};
    }

    /// Whether `isClear(from, to, radius)` holds for capsules that together hold all that comes within `room`
    /// of the tool in a move. It may refuse a move that passes with up to `tolerance` to spare.
    template <typename IsClear>
    bool keepsClear(const ToolMove& move, double room, double tolerance, const IsClear& isClear) const
    {
        if (isClear(middleAt(move.from).at, middleAt(move.to).at, width / 2 + room))
            return true;
        const auto [rightBefore, rightAfter, leftAfter, leftBefore] = cornersOf(move);
        const double travel = std::max(distance(leftBefore, leftAfter), distance(rightBefore, rightAfter));
        const Position leftEnd = between(leftBefore, leftAfter, 0.5);
        const Position rightEnd = between(rightBefore, rightAfter, 0.5);
        if (!isBar() || !isClear(leftEnd, rightEnd, room))
            return false;
        return isClear(leftEnd, rightEnd, room + travel / 2) ||
               (travel / 2 > tolerance && keepsClear(move.part(0, 0.5), room, tolerance, isClear) &&
                keepsClear(move.part(0.5, 1), room, tolerance, isClear));
    }

    /// Calls `visit(run)` for the samples that it passes over on a straight drive. See
    /// `Mesh::forEachRunUnder`. This is for laying out sweeps, so a bar that is behind counts as if it were
    /// level with the machine: it gets there a moment later.
    template <typename Visit>
    void forEachRunUnder(const Mesh& mesh, Position from, Position to, const Visit& visit,
                         int rowStride) const
    {
        if (!isBar())
            return mesh.forEachRunUnder(from, to, width / 2, visit, rowStride);
        const double length = distance(from, to);
        if (length == 0)
            return;
        const Position aside = left / length * Position{from.y - to.y, to.x - from.x};
        // In a curve the bar fans out between one chord and the next.
        const Position fan =
            length <= longestChord ? width * kCurveStep / 4 / length * (to - from) : Position();
        mesh.forEachRunBeside(from - fan + aside, to + fan + aside, width / 2, visit, rowStride);
    }
    /// The same for where it really is in a move.
    template <typename Visit>
    void forEachRunUnder(const Mesh& mesh, const ToolMove& move, const Visit& visit, int rowStride) const
    {
        if (isImplement)
            mesh.forEachRunWithin(cornersOf(move), visit, rowStride);
        else
            forEachRunUnder(mesh, move.from.at, move.to.at, visit, rowStride);
    }
};

/// A move for each drive. An implement also swings round where its machine turns on the spot, and is on
/// there only if it is before and after.
std::vector<ToolMove> toolMovesOf(const Map& site, const Trajectory& trajectory);
/// Only those in which the tool is on.
std::vector<ToolMove> workOf(const Map& site, const Trajectory& trajectory);

} // namespace canopy
