#include "planner/site/docks_in_use.h"
#include "planner/model/plan.h"

namespace canopy {
namespace {

/// Sweeps and the ways round stay this factor further out than they must, so that they can be linked to.
constexpr double kRoomAtDock = 1.1;

/// The parts of a line on each side of a circle.
struct CircleCut {
    std::vector<Polyline> outside{};
    std::vector<Polyline> inside{};
};

CircleCut cutByCircle(const Polyline& line, Position centre, double radius)
{
    CircleCut cut;
    const auto add = [&](std::vector<Polyline>& parts, Position from, Position to) {
        if (distance(from, to) <= kStatedTolerance * radius)
            return;
        if (parts.empty() || parts.back().back() != from)
            parts.push_back({from});
        parts.back().push_back(to);
    };
    for (int corner = 1; corner < sizeOf(line); ++corner) {
        const Position from = line[corner - 1];
        const Position to = line[corner];
        if (distanceToSegment(centre, from, to) >= radius) {
            add(cut.outside, from, to);
            continue;
        }
        const double length = distance(from, to);
        const double along = dot(to - from, centre - from) / length;
        const double aside = cross(to - from, centre - from) / length;
        const double halfChord = std::sqrt(std::max(0.0, radius * radius - aside * aside));
        const Position enters = along > halfChord ? between(from, to, (along - halfChord) / length) : from;
        const Position leaves =
            along + halfChord < length ? between(from, to, (along + halfChord) / length) : to;
        add(cut.outside, from, enters);
        add(cut.inside, enters, leaves);
        add(cut.outside, leaves, to);
    }
    return cut;
}

/// Drives the parts nearest first, by straight ways that are open.
Polyline roundThrough(Position dock, std::vector<Polyline> parts, const auto& isOpen)
{
    std::erase_if(parts, [&](const Polyline& part) {
        return !isOpen(dock, part.front()) || !isOpen(part.back(), dock);
    });
    Polyline round{dock};
    while (!parts.empty()) {
        for (Polyline& part : parts)
            if (distance(round.back(), part.back()) < distance(round.back(), part.front()))
                std::ranges::reverse(part);
        const auto next = std::ranges::min_element(
            parts, {}, [&](const Polyline& part) { return distance(round.back(), part.front()); });
        if (!isOpen(round.back(), next->front()))
            round.push_back(dock);
        round.insert(round.end(), next->begin(), next->end());
        parts.erase(next);
    }
    round.push_back(dock);
    round.erase(std::unique(round.begin(), round.end()), round.end());
    return round;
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

void DocksInUse::takeFrom(std::vector<Sweep>& sweeps, double shortest, const Clearance& body)
{
    const double radius = kRoomAtDock * apart;
    const auto isShort = [&](const Polyline& part) { return lengthOf(part) < shortest; };
    for (const Position dock : docks) {
        std::vector<Polyline> near;
        for (Sweep& sweep : std::exchange(sweeps, {})) {
            CircleCut cut = cutByCircle(sweep.line, dock, radius);
            if (cut.inside.empty()) {
                sweeps.push_back(std::move(sweep));
                continue;
            }
            std::erase_if(cut.outside, isShort);
            for (const Polyline& part : cut.outside)
                sweeps.emplace_back(sweep).line = part;
            near.insert(near.end(), cut.inside.begin(), cut.inside.end());
        }
        DocksInUse others{docks, apart};
        std::erase(others.docks, dock);
        for (const Position other : others.docks)
            for (const Polyline& part : std::exchange(near, {}))
                std::ranges::copy(cutByCircle(part, other, radius).outside, std::back_inserter(near));
        std::erase_if(near, isShort);
        rounds.push_back(roundThrough(dock, std::move(near), [&](Position from, Position to) {
            return others.allow(from, to) && body.isClear(from, to);
        }));
    }
}

Polyline DocksInUse::roundFrom(Position start) const
{
    const auto dock = std::ranges::find(docks, start);
    return dock != docks.end() && !mayBeSwept ? rounds.at(dock - docks.begin()) : Polyline{start};
}

} // namespace canopy
