#include "ui/document/shape_edits.h"

#include "planner/model/site/clearance.h"

namespace canopy {
namespace {

constexpr const char* kPaintedName = "painted";

Shapes partOnMap(const Map& site, const Shapes& area)
{
    const Shapes whole =
        movedShapes({shapeOf({{0, 0}, {site.columns() + 0.0, site.rows() + 0.0}})},
                    [&](Position corner) { return site.frame->toWorld(corner.x, corner.y); });
    return intersectShapes(area, whole);
}

void addPainted(NamedShapes& shapes, const Shapes& area, Role role, double slowness = 1)
{
    const auto painted = std::find_if(shapes.begin(), shapes.end(), [&](const NamedShape& shape) {
        return shape.role == role && shape.name == kPaintedName && shape.slowness == slowness;
    });
    if (painted == shapes.end() && !area.empty())
        shapes.push_back({.name = kPaintedName, .role = role, .areas = area, .slowness = slowness});
    else if (!area.empty() && !subtractShapes(area, painted->areas).empty())
        painted->areas = uniteShapes(painted->areas, area);
}

void takeAway(NamedShape& shape, const Shapes& area)
{
    if (!shape.areas.empty() && boxRound(shape.areas).overlaps(boxRound(area)) &&
        !intersectShapes(shape.areas, area).empty())
        shape.areas = subtractShapes(shape.areas, area);
}

std::vector<Polyline> untouchedParts(const Polyline& line, const ShapeLayer& area)
{
    constexpr double kHair = 1e-6;
    if (line.size() == 1)
        return area.contains(line.front()) ? std::vector<Polyline>() : std::vector<Polyline>{line};
    std::vector<Polyline> parts;
    bool goesOn = false;
    for (int i = 1; i < sizeOf(line); ++i) {
        const bool stays = !area.touches(line[i - 1], line[i], kHair);
        if (stays && !goesOn)
            parts.push_back({line[i - 1]});
        if (stays)
            parts.back().push_back(line[i]);
        goesOn = stays;
    }
    return parts;
}

} // namespace

NamedShapes shapesAfterPainting(const Map& site, Shapes area, Role role)
{
    area = partOnMap(site, area);
    if (role == Role::KeepOut) {
        std::vector<Polyline> bases;
        for (const Robot& robot : site.robots)
            bases.insert(bases.end(), {Polyline{site.startOf(robot)}, Polyline{site.dockOf(robot)}});
        area = subtractShapes(
            area, shapesRound(bases, site.keptRadius() + 2 * sideMargin(site), sideMargin(site) / 2));
    }
    NamedShapes shapes = site.shapes();
    addPainted(shapes, area, role);
    return shapes;
}

NamedShapes shapesAfterSlowing(const Map& site, Shapes area, double slowness)
{
    area = partOnMap(site, area);
    slowness = std::min(slowness, NamedShape::kGreatestSlowness);
    NamedShapes shapes = site.shapes();
    for (NamedShape& shape : shapes)
        if (shape.role == Role::Slow && shape.slowness != slowness)
            takeAway(shape, area);
    std::erase_if(shapes, [](const NamedShape& shape) { return shape.isEmpty(); });
    if (slowness > 1)
        addPainted(shapes, area, Role::Slow, slowness);
    return shapes;
}

NamedShapes shapesAfterErasing(const Map& site, Shapes area)
{
    area = partOnMap(site, area);
    NamedShapes shapes = site.shapes();
    if (area.empty())
        return shapes;
    const bool onScan = site.raster() != nullptr;
    const ShapeLayer erased(area);
    for (NamedShape& shape : shapes) {
        if (shape.role == Role::Cover || shape.role == Role::Zone || (shape.role == Role::Drive && !onScan))
            continue;
        takeAway(shape, area);
        for (const Polyline& line : std::exchange(shape.lines, {}))
            std::ranges::copy(untouchedParts(line, erased), std::back_inserter(shape.lines));
    }
    std::erase_if(shapes, [](const NamedShape& shape) { return shape.isEmpty(); });
    const ShapeLayers& layers = site.site()->shapes;
    const Shapes local = movedShapes(area, [&](Position corner) { return site.frame->toLocal(corner); });
    for (const Role role : {Role::Cover, Role::Zone})
        if (layers.has(role) && !subtractShapes(local, layers.layer(role).areas()).empty())
            addPainted(shapes, area, role);
    return shapes;
}

} // namespace canopy
