#include "planner/io/readers/site_options.h"

#include "planner/base/errors.h"

#include <fmt/format.h>

#include <deque>

namespace canopy {
namespace {

/// Specks of up to two pixels, but at most this many metres, are pointed out when there are at least this
/// many.
constexpr double kSuggestedSpeck = 0.1;
constexpr int kFewestSpecksNoted = 3;

/// The groups of obstacle or unknown pixels that have only floor round them, and are at most `pixels` wide
/// and high.
std::vector<std::vector<Subcell>> findSpecks(const Terrain& scan, double pixels)
{
    constexpr double kRounding = 1e-3;
    const auto isObstacle = [&](Subcell at) {
        return scan.contains(at) &&
               (scan.ground(at) == Ground::Blocked || scan.ground(at) == Ground::Unknown);
    };
    std::vector<std::vector<Subcell>> specks;
    std::vector<bool> seen(scan.subcellCount());
    for (int index = 0; index < scan.subcellCount(); ++index) {
        if (seen[index] || !isObstacle(scan.subcellAt(index)))
            continue;
        seen[index] = true;
        std::vector<Subcell> group;
        Box box;
        const auto isSmall = [&] {
            return std::max(box.high.x - box.low.x, box.high.y - box.low.y) + 1 <= pixels * (1 + kRounding);
        };
        // Pixels that touch at a corner belong together, since no robot passes between them.
        for (std::deque<Subcell> open{scan.subcellAt(index)}; !open.empty(); open.pop_front()) {
            const Subcell at = open.front();
            box.include({at.x + 0.0, at.y + 0.0});
            if (isSmall())
                group.push_back(at);
            for (int y = at.y - 1; y <= at.y + 1; ++y) {
                for (int x = at.x - 1; x <= at.x + 1; ++x) {
                    if (const Subcell near{x, y}; isObstacle(near) && !seen[scan.indexOf(near)]) {
                        seen[scan.indexOf(near)] = true;
                        open.push_back(near);
                    }
                }
            }
        }
        if (isSmall())
            specks.push_back(std::move(group));
    }
    return specks;
}

void treatSpecks(Terrain& scan, double pixelSize, const ImportOptions& options, Cover cover, Messages& notes)
{
    if (options.largestSpeck) {
        const auto specks = findSpecks(scan, *options.largestSpeck / pixelSize);
        for (const auto& speck : specks)
            for (const Subcell at : speck)
                scan.setFree(at, true);
        notes.push_back(Message::warning(
            "specks-ignored", "{} specks of at most {:g} m are ignored, and robots will drive through them",
            specks.size(), *options.largestSpeck));
    } else if (cover == Cover::Floor) {
        const double size = std::min(kSuggestedSpeck, 2 * pixelSize);
        if (const int count = sizeOf(findSpecks(scan, size / pixelSize)); count >= kFewestSpecksNoted)
            notes.push_back(Message::note("specks",
                                          "robots drive round {} specks of at most {:g} m, which may be "
                                          "chair legs or only noise; ⟨ignore-specks {:g}⟩ drops them",
                                          count, size, size));
    }
}

/// Among shapes, a speck is a small hole in a field.
void fillSmallHoles(Map& site, double size, Messages& notes)
{
    NamedShapes shapes = site.shapes();
    std::size_t filled = 0;
    for (NamedShape& shape : shapes) {
        for (Shape& area : shape.areas) {
            filled += std::erase_if(area, [&](const Ring& ring) {
                const Box box = boxRound(ring);
                return shape.role == Role::Cover && signedArea(ring) < 0 && &ring != &area.front() &&
                       std::max(box.high.x - box.low.x, box.high.y - box.low.y) <= size;
            });
        }
    }
    site.setShapes(std::move(shapes));
    notes.push_back(Message::warning(
        "specks-ignored", "{} specks of at most {:g} m are ignored, and robots will drive through them",
        filled, size));
}

} // namespace

Cover applySiteOptions(Imported& imported, const ImportOptions& options, Cover usual)
{
    Map& map = imported.map;
    Site* site = map.site();
    const Cover cover = options.cover.value_or(site != nullptr ? usual : Cover::Grid);
    if (options.laneAngle && cover == Cover::Grid)
        imported.notes.push_back(
            Message::note("no-effect", "⟨lane-angle⟩ has no effect on a grid; it needs ⟨cover floor⟩"));
    if (site == nullptr) {
        if (cover == Cover::Floor)
            throw InputError("⟨cover floor⟩ needs a ROS map, polygons or a site, and this file is a grid");
        if (options.largestSpeck)
            imported.notes.push_back(Message::note(
                "no-effect", "⟨ignore-specks⟩ has no effect on this file; it needs a ROS map or a site"));
        return cover;
    }
    site->toolWidth = options.toolWidth.value_or(site->toolWidth);
    site->laneAngle = options.laneAngle.value_or(site->laneAngle);
    if (options.robotRadius)
        map.robotRadius = options.robotRadius;
    if (site->scan)
        treatSpecks(*site->scan, map.squareSize(), options, cover, imported.notes);
    else if (options.largestSpeck)
        fillSmallHoles(map, *options.largestSpeck, imported.notes);
    return cover;
}

} // namespace canopy
