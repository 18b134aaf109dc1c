#include "planner/model/site/extent.h"

#include "planner/base/errors.h"
#include "planner/model/limits.h"
#include "planner/model/site/camera.h"

#include <fmt/format.h>

namespace canopy {
namespace {

// These are the pixels in which version 2 stored a field, so that a place in pixels means what it did.

/// A strip of one square along the boundary is about this share of the area, but no fewer and no more squares
/// lie across the tool than this.
constexpr double kEdgeShare = 0.002;
constexpr double kFewestSquaresAcrossTool = 8;
constexpr double kMostSquaresAcrossTool = 24;
/// Squares grow to keep a map within this many, until only so few are left across the tool.
constexpr double kUsualMostSquares = 16e6;
constexpr double kCoarsestSquaresAcrossTool = 4;

double squareSizeFor(const Shapes& areas, Position size, double toolWidth)
{
    double perimeter = 0;
    for (const Shape& area : areas)
        forEachEdge(area, [&](Position a, Position b) { perimeter += distance(a, b); });
    const auto squaresAt = [&](double across) {
        return (size.x * across / toolWidth + 3) * (size.y * across / toolWidth + 3);
    };
    double across = std::fmin(
        kMostSquaresAcrossTool,
        std::fmax(kFewestSquaresAcrossTool, std::ceil(toolWidth * perimeter / (kEdgeShare * areaOf(areas)))));
    while (across > kCoarsestSquaresAcrossTool &&
           squaresAt(across) > (across > kFewestSquaresAcrossTool ? kUsualMostSquares : limits::kPixels))
        --across;
    return toolWidth / across;
}

/// It only grows, so routes that were planned in it stay within it.
Box airspaceFor(const Map& map, Box fields, std::span<const Position> homes)
{
    constexpr double kBorderInToolWidths = 1.5;
    for (const Position home : homes)
        fields.include(home);
    for (const Robot& robot : map.robots)
        fields.include(map.dockOf(robot));
    const Photography camera(map.vehicle());
    const double photo = map.vehicle().hasCamera() ? std::hypot(camera.across, camera.along) / 2 : 0;
    Box box = fields.grown(std::max(photo, kBorderInToolWidths * map.toolWidth()) + 3 * map.keptRadius());
    if (const auto& before = map.site()->airspace) {
        box.include(before->low);
        box.include(before->high);
    }
    return box;
}

} // namespace

void requireGround(const Map& map)
{
    if (isBlankSite(map))
        throw InputError("the site has no ground: it needs a scan, or a polygon to cover");
}

void fitFrameToShapes(Map& map, std::span<const Position> homes)
{
    if (map.raster() != nullptr)
        return;
    requireGround(map);
    Shapes areas;
    for (const NamedShape& shape : map.shapes())
        if (shape.role == Role::Cover || shape.role == Role::Drive)
            areas.insert(areas.end(), shape.areas.begin(), shape.areas.end());
    Box box = boxRound(areas);
    map.site()->airspace =
        map.machine().isOnGround ? std::nullopt : std::optional(airspaceFor(map, box, homes));
    if (map.site()->airspace && !map.site()->shapes.has(Role::Drive))
        box = *map.site()->airspace;
    const Position size = box.high - box.low;
    if (std::max(size.x, size.y) > limits::kSpanInToolWidths * map.toolWidth())
        throw InputError(fmt::format(
            "the polygons span {:.0f} × {:.0f} m, which is too much for a tool of {:g} m. Choose among them "
            "with ⟨field⟩; if the file's numbers are metres and not degrees, give ⟨crs none⟩",
            size.x, size.y, map.toolWidth()));
    Frame& frame = map.frame.value();
    frame.subcellSize = squareSizeFor(areas, size, map.toolWidth());
    frame.origin = box.low - Position{frame.subcellSize, frame.subcellSize};
    map.site()->extent = {static_cast<int>(size.x / frame.subcellSize) + 3,
                          static_cast<int>(size.y / frame.subcellSize) + 3};
    map.setShapes(map.shapes());
}

bool isBlankSite(const Map& map)
{
    return map.raster() == nullptr && !map.site()->shapes.has(Role::Cover) &&
           !map.site()->shapes.has(Role::Drive);
}

void fitFrameToDrawing(Map& map)
{
    if (!isBlankSite(map))
        return fitFrameToShapes(map);
    constexpr double kSquare = 0.25;
    constexpr Position kSize{40, 30};
    Frame& frame = map.frame.value();
    frame.subcellSize = kSquare;
    frame.origin = -0.5 * kSize;
    map.site()->extent = {static_cast<int>(kSize.x / kSquare), static_cast<int>(kSize.y / kSquare)};
    map.site()->airspace.reset();
    map.setShapes(map.shapes());
}

void fitToolToCamera(Site& site)
{
    Vehicle& vehicle = site.vehicle;
    site.pattern.crosshatch = site.pattern.crosshatch && vehicle.flies();
    if (!vehicle.hasCamera())
        return;
    if (vehicle.implement || vehicle.rate > 0)
        throw InputError("a machine carries a ⟨camera⟩, or a tool with ⟨implement⟩ or ⟨rate⟩, but not both");
    site.toolWidth = Photography(vehicle).laneSpacing;
    vehicle.overlap = 0;
}

void setVehicle(Map& site, Vehicle vehicle)
{
    site.site()->vehicle = std::move(vehicle);
    fitToolToCamera(*site.site());
    site.setShapes(site.shapes());
    if (!site.machine().isOnGround || site.site()->airspace)
        fitFrameToDrawing(site);
}

} // namespace canopy
