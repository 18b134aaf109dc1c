#include "planner/model/site/cut_off.h"

#include "planner/model/site/clearance.h"
#include "planner/model/site/outline.h"

namespace canopy {
namespace {

/// Of the part that has the most of the cut-off floor, judged by a few hundred runs of that.
Position pointOfLargestPart(const Floor& floor)
{
    constexpr int kRunsJudged = 300;
    const Shapes& parts = floor.cutOffSpace();
    const std::vector<SampleRun>& runs = floor.samples(FloorKind::CutOff).runs();
    std::vector<std::pair<double, Position>> votes;
    std::vector<Box> boxes;
    for (const Shape& part : parts) {
        votes.emplace_back(0, part.front().front());
        boxes.push_back(boxRound(part.front()));
    }
    std::vector<int> longest(parts.size());
    for (int index = 0; index < sizeOf(runs); index += 1 + sizeOf(runs) / kRunsJudged) {
        const SampleRun& run = runs[index];
        const Position middle = floor.mesh().fromSamples({(run.first + run.end - 1) / 2.0, run.row + 0.0});
        for (int part = 0; part < sizeOf(parts); ++part) {
            if (!boxes[part].overlaps({middle, middle}) || !contains(parts[part], middle))
                continue;
            votes[part].first += run.end - run.first;
            if (run.end - run.first > longest[part]) {
                longest[part] = run.end - run.first;
                votes[part].second = middle;
            }
        }
    }
    return std::ranges::max(votes, {}, [](const auto& vote) { return vote.first; }).second;
}

bool canGetTo(const Map& map, Position point, const Deadline& deadline)
{
    const double margin = sideMargin(map);
    return std::ranges::any_of(
        spaceWithRoom(map, map.keptRadius() + margin, kArcToleranceShare * margin, 1, deadline),
        [&](const Shape& space) { return contains(space, point) && isEntered(space, map); });
}

/// False if it has none.
bool removeKeepOuts(Map& map)
{
    NamedShapes shapes = map.shapes();
    bool removed =
        std::erase_if(shapes, [](const NamedShape& shape) { return shape.role == Role::KeepOut; }) > 0;
    map.setShapes(std::move(shapes));
    Terrain* scan = map.raster();
    for (int index = 0; scan != nullptr && index < scan->subcellCount(); ++index) {
        if (scan->ground(scan->subcellAt(index)) == Ground::KeptOut) {
            scan->setFree(scan->subcellAt(index), true);
            removed = true;
        }
    }
    return removed;
}

} // namespace

CutOffCause whyCutOff(const Map& map, const Floor& floor, const Deadline& deadline)
{
    // Radii are tried in sixteenths of the robot's, down to this many.
    constexpr int kParts = 16;
    constexpr int kFewestParts = 2;
    const Position point = pointOfLargestPart(floor);
    const Position place = map.frame->fromLocal(point);
    if (Map open = map; removeKeepOuts(open) && canGetTo(open, point, deadline))
        return {CutOffCause::KeepOut, place};
    Map smaller = map;
    const auto passes = [&](int parts) {
        smaller.robotRadius = map.bodyRadius() * parts / kParts;
        return canGetTo(smaller, point, deadline);
    };
    if (!passes(kFewestParts))
        return {CutOffCause::NoWay, place};
    int fits = kFewestParts;
    for (int tooWide = kParts; fits + 1 < tooWide;)
        (passes((fits + tooWide) / 2) ? fits : tooWide) = (fits + tooWide) / 2;
    return {CutOffCause::NarrowPassage, place, map.bodyRadius() * fits / kParts};
}

} // namespace canopy
