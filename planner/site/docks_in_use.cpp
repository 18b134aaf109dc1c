#include "planner/site/docks_in_use.h"
#include "planner/model/plan.h"

namespace canopy {
namespace {

/// Sweeps and the ways round stay this factor further out than they must, so that they can be linked to.
constexpr double kRoomAtDock = 1.1;

/// What is left of a line outside a circle.
std::vector<Polyline> partsOutside(const Polyline& line, Position centre, double radius)
{
    std::vector<Polyline> parts(1);
    const auto add = [&](Position at) {
        if (parts.back().empty() || distance(parts.back().back(), at) > kStatedTolerance * radius)
            parts.back().push_back(at);
    };
    for (int corner = 1; corner < sizeOf(line); ++corner) {
        const Position from = line[corner - 1];
        const Position to = line[corner];
        if (distanceToSegment(centre, from, to) >= radius) {
            add(from);
            add(to);
            continue;
        }
        const double length = distance(from, to);
        const double along = dot(to - from, centre - from) / length;
        const double aside = cross(to - from, centre - from) / length;
        const double halfChord = std::sqrt(std::max(0.0, radius * radius - aside * aside));
        if (along - halfChord > 0) {
            add(from);
            add(between(from, to, (along - halfChord) / length));
        }
        parts.emplace_back();
        if (along + halfChord < length) {
            add(between(from, to, (along + halfChord) / length));
            add(to);
        }
    }
    return parts;
}

} // namespace

bool DocksInUse::allow(Position from, Position to) const
{
    return std::ranges::all_of(docks, [&](Position dock) {
        return dock == from || dock == to || distanceToSegment(dock, from, to) >= apart;
    });
}

std::vector<Position> DocksInUse::waysRound() const
{
    constexpr int kCorners = 8;
    std::vector<Position> points;
    for (const Position dock : docks)
        for (int corner = 0; corner < kCorners; ++corner)
            points.push_back(dock +
                             kRoomAtDock * apart * unitVector(2 * std::numbers::pi * corner / kCorners));
    return points;
}

std::vector<Sweep> DocksInUse::clearPartsOf(const std::vector<Sweep>& sweeps, double shortest) const
{
    std::vector<Sweep> clear = sweeps;
    for (const Position dock : docks) {
        for (const Sweep& sweep : std::exchange(clear, {})) {
            const std::vector<Polyline> parts = partsOutside(sweep.line, dock, kRoomAtDock * apart);
            for (const Polyline& part : parts)
                if (parts.size() == 1 || lengthOf(part) >= shortest)
                    clear.emplace_back(sweep).line = parts.size() == 1 ? sweep.line : part;
        }
    }
    return clear;
}

} // namespace canopy
