#include "planner/io/geo/fields.h"

#include "planner/base/errors.h"
#include "planner/io/geo/projection.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"
#include "planner/model/site/lattice.h"

#include <fmt/core.h>

#include <set>

namespace canopy {

namespace {

/// The scan leaves out up to a pixel along the boundary. Pixels are small enough for that to be this share of
/// the area, but with no fewer and no more of them across the tool than this.
constexpr double kEdgeLoss = 0.002;
constexpr double kFewestPixelsAcrossTool = 8;
constexpr double kMostPixelsAcrossTool = 24;
/// Pixels grow to keep a scan within this many, until only so few are left across the tool.
constexpr double kUsualMostPixels = 16e6;
constexpr double kCoarsestPixelsAcrossTool = 4;
/// In metres. Neighbouring fields that were drawn with a slit of twice this between them are joined.
constexpr double kHalfSlit = 0.01;
/// A file can hold thousands of polygons. Of each kind of note, only so many name one.
constexpr int kMostNamed = 5;

Box boxRound(const Boundaries& boundaries)
{
    Box box;
    for (const Boundary& polygon : boundaries.polygons) {
        for (const Ring& ring : polygon.rings) {
            for (const Position corner : ring) {
                if (!(std::abs(corner.x) <= limits::kLongestLength &&
                      std::abs(corner.y) <= limits::kLongestLength))
                    throw InputError(fmt::format("{} has a corner that is not two finite numbers up to {:g}",
                                                 polygon.label, limits::kLongestLength));
                box.include(corner);
            }
        }
    }
    if (box.low.x > box.high.x)
        throw InputError("the file holds no corner");
    return box;
}

bool couldBeDegrees(const Box& box)
{
    return LatLon{box.low.y, box.low.x}.isOnEarth() && LatLon{box.high.y, box.high.x}.isOnEarth();
}

void setSystem(Boundaries& boundaries, const std::string& system)
{
    for (Boundary& polygon : boundaries.polygons)
        polygon.system = system;
}

/// Decides what numbers are where the file does not say, or says what they cannot be.
void settleSystem(Boundaries& boundaries)
{
    const Box box = boxRound(boundaries);
    const std::string& stated = boundaries.polygons.front().system;
    if (stated.empty() && looksLikeDegrees(box)) {
        setSystem(boundaries, CoordinateSystem::kWgs84);
        boundaries.notes.emplace_back(
            "the coordinate system is unknown; the numbers look like degrees, and were taken as WGS84");
        return;
    }
    const bool oneSystem = std::all_of(boundaries.polygons.begin(), boundaries.polygons.end(),
                                       [&](const Boundary& polygon) { return polygon.system == stated; });
    if (!stated.empty() && (!oneSystem || couldBeDegrees(box) || !CoordinateSystem(stated).isGeographic()))
        return;
    if (looksLikeDegrees({{box.low.y, box.low.x}, {box.high.y, box.high.x}}))
        throw InputError(
            fmt::format("{:g} is no latitude; this format gives the longitude first", box.low.y));
    setSystem(boundaries, "");
    boundaries.notes.push_back(unknownSystemNote(box).value_or(
        "the coordinate system is unknown, and the numbers were taken as metres"));
}

/// Without repeated corners, and without a last one that repeats the first.
Ring tidied(Ring ring)
{
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back())
        ring.pop_back();
    return ring;
}

/// The polygons in the frame of a coordinate system, each one proper, with notes on what was mended.
std::vector<Field> properFields(Boundaries& boundaries, const std::string& frameSystem)
{
    std::map<std::string, Projection> projections;
    std::vector<Field> fields;
    int mended = 0;
    const auto note = [&](const std::string& text) {
        if (++mended <= kMostNamed)
            boundaries.notes.push_back(text);
    };
    for (const Boundary& polygon : boundaries.polygons) {
        const Projection& projection =
            projections.try_emplace(polygon.system, polygon.system, frameSystem).first->second;
        Shape shape;
        for (const Ring& given : polygon.rings) {
            Ring ring = tidied(given);
            for (Position& corner : ring)
                corner = projection.toFrame(corner);
            if (ring.size() >= 3)
                shape.push_back(std::move(ring));
            else if (shape.empty())
                break;
        }
        const auto fault = shape.empty() ? std::nullopt : findShapeFault(shape);
        const Shapes parts = shape.empty() ? Shapes() : repairShape(shape);
        if (parts.empty()) {
            note(polygon.label + " has no area, and was skipped");
        } else if (fault) {
            const Position at = projection.toFile(fault->at);
            note(fmt::format("{} was repaired: {} at x {:.9g}, y {:.9g}", polygon.label,
                             lowered(fault->reason), at.x, at.y));
        }
        for (const Shape& part : parts)
            fields.push_back({polygon.label, part});
    }
    if (mended > kMostNamed)
        boundaries.notes.push_back(
            fmt::format("{} more polygons were repaired or skipped", mended - kMostNamed));
    if (fields.empty())
        throw InputError(
            "no polygon of the file has an area: each needs three corners that are not in a line");
    return fields;
}

Shapes unionOf(const std::vector<Field>& fields)
{
    Shapes shapes;
    for (const Field& field : fields)
        shapes.push_back(field.shape);
    return uniteAll(shapes);
}

template <typename Move>
void moveCorners(Shape& shape, const Move& move)
{
    for (Ring& ring : shape)
        std::transform(ring.begin(), ring.end(), ring.begin(), move);
}

/// Drawing tools without holes tempt people to draw an obstacle as a polygon of its own.
void noteNestedFields(const std::vector<Field>& fields, std::vector<std::string>& notes)
{
    constexpr int kMostCompared = 200;
    for (int inner = 0, noted = 0; inner < sizeOf(fields) && sizeOf(fields) <= kMostCompared; ++inner) {
        for (const Field& outer : fields) {
            const Shape& shape = fields[inner].shape;
            if (signedArea(shape.front()) < signedArea(outer.shape.front()) &&
                contains(outer.shape, shape.front().front()) &&
                subtractShapes({shape}, {outer.shape}).empty() && ++noted <= kMostNamed)
                notes.push_back(fmt::format(
                    "{} lies inside {}, and is covered with it. To avoid it, make it a hole or a keep-out",
                    fields[inner].label, outer.label));
        }
    }
}

double pixelSizeFor(const Shapes& floor, Position size, double toolWidth)
{
    double area = 0;
    double perimeter = 0;
    for (const Shape& shape : floor) {
        for (const Ring& ring : shape)
            area += signedArea(ring);
        forEachEdge(shape, [&](Position a, Position b) { perimeter += distance(a, b); });
    }
    const auto pixelsAt = [&](double across) {
        return (size.x * across / toolWidth + 3) * (size.y * across / toolWidth + 3);
    };
    double across = std::clamp(std::ceil(toolWidth * perimeter / (kEdgeLoss * area)), kFewestPixelsAcrossTool,
                               kMostPixelsAcrossTool);
    while (across > kCoarsestPixelsAcrossTool &&
           pixelsAt(across) > (across > kFewestPixelsAcrossTool ? kUsualMostPixels : limits::kPixels))
        --across;
    if (pixelsAt(across) > limits::kPixels)
        throw InputError(fmt::format(
            "the polygons span {:.0f} × {:.0f} m, which is too much for a tool of {:g} m. Plan them one by "
            "one, or with a wider tool; if the file's numbers are metres and not degrees, give --crs none",
            size.x, size.y, toolWidth));
    return toolWidth / across;
}

} // namespace

Imported importFields(Boundaries boundaries, const ImportOptions& options)
{
    if (options.coordinateSystem)
        setSystem(boundaries, *options.coordinateSystem);
    else
        settleSystem(boundaries);
    boxRound(boundaries);
    // A field may lie across the date line, where the middle of its box is on the far side of the Earth.
    const auto first = std::find_if(boundaries.polygons.begin(), boundaries.polygons.end(),
                                    [](const Boundary& polygon) { return !polygon.rings.front().empty(); });
    if (first == boundaries.polygons.end())
        throw InputError("no polygon of the file has an outline");
    const Projection projection = Projection::forNewMap(first->system, first->rings.front().front());
    std::vector<Field> fields = properFields(boundaries, projection.frameSystem());
    if (!options.toolWidth)
        throw InputError("a field needs the width that a robot covers in one pass: give --tool-width M");

    Box box;
    for (const Field& field : fields)
        for (const Position corner : field.shape.front())
            box.include(corner);
    const Position size = box.high - box.low;
    Shapes floor = unionOf(fields);
    const double pixel = pixelSizeFor(floor, size, *options.toolWidth);
    if (floor.size() > 1 || fields.size() > 1)
        floor = uniteShapes(floor,
                            offsetShapes(offsetShapes(floor, kHalfSlit, kHalfSlit), -kHalfSlit, kHalfSlit));
    const Lattice lattice{box.low - Position{pixel, pixel}, pixel, static_cast<int>(size.x / pixel) + 3,
                          static_cast<int>(size.y / pixel) + 3};

    Map map{"", Terrain::ofPixels(lattice.columns, lattice.rows)};
    const auto paint = [&](Ground ground) {
        return [&map, &lattice, ground](int column, int row) {
            map.terrain().setGround({column, lattice.rows - 1 - row}, ground);
        };
    };
    for (int index = 0; index < map.terrain().subcellCount(); ++index)
        map.terrain().setGround(map.terrain().subcellAt(index), Ground::Blocked);
    for (const Shape& shape : floor)
        lattice.forEachInside(shape, paint(Ground::Required));
    for (const Shape& shape : floor)
        lattice.forEachOnBoundary(shape, paint(Ground::Blocked));
    if (!map.terrain().has(Ground::Required))
        throw InputError(fmt::format("the polygons span only {:.3g} × {:.3g} m, too little for a tool of "
                                     "{:g} m; check --crs and --tool-width",
                                     size.x, size.y, *options.toolWidth));
    map.frame = Frame{pixel, lattice.corner, 0, projection.frameSystem()};
    map.siteSettings = Site{*options.toolWidth};

    Imported imported{
        std::move(map), {"pixel", 1, lattice.rows, true}, std::move(boundaries.notes), boundaries.files};
    if (!projection.frameSystem().empty())
        imported.notes.push_back(projection.description());
    noteNestedFields(fields, imported.notes);
    imported.fields = std::move(fields);
    imported.floor = std::move(floor);
    return imported;
}

Shapes shapesOnMap(Boundaries& boundaries, const Map& map)
{
    const Frame& frame = map.frame.value();
    if (frame.coordinateSystem.empty()) {
        // GeoJSON is in degrees unless it says otherwise, but people also use it for a map's own metres.
        if (!boundaries.polygons.front().system.empty() && looksLikeDegrees(boxRound(boundaries)) &&
            distance(boxRound(boundaries).low, boxRound(boundaries).high) < frame.subcellSize)
            throw InputError(
                "the polygons are in degrees, but the map's place on Earth is unknown; give --crs");
        const std::string system = boundaries.polygons.front().system;
        if (!system.empty() && CoordinateSystem(system).isGeographic())
            setSystem(boundaries, "");
        boundaries.notes.emplace_back(
            "the map has no coordinate system, so the polygons' numbers were taken as its metres");
    } else {
        settleSystem(boundaries);
    }
    boxRound(boundaries);
    Shapes shapes = unionOf(properFields(boundaries, frame.coordinateSystem));
    for (Shape& shape : shapes)
        moveCorners(shape, [&](Position corner) { return frame.toLocal(corner); });
    return shapes;
}

std::optional<std::string> unreachedFieldsNote(const Imported& imported)
{
    const Map& map = imported.map;
    Shapes unreached;
    for (const Shape& piece : imported.floor)
        if (std::none_of(map.robots.begin(), map.robots.end(),
                         [&](const Robot& robot) { return contains(piece, map.startOf(robot)); }))
            unreached.push_back(piece);
    if (unreached.empty() || map.robots.empty())
        return std::nullopt;
    std::string named;
    std::set<std::string> labels;
    for (const Field& field : imported.fields) {
        const Box box = boxRound(field.shape.front());
        const bool isLeftOut = std::any_of(unreached.begin(), unreached.end(), [&](const Shape& piece) {
            return box.overlaps(boxRound(piece.front())) &&
                   subtractShapes({field.shape}, offsetShapes({piece}, kHalfSlit, kHalfSlit)).empty();
        });
        if (isLeftOut && labels.insert(field.label).second && sizeOf(labels) <= kMostNamed)
            named += (named.empty() ? "" : ", ") + field.label;
    }
    if (sizeOf(labels) > kMostNamed)
        named += fmt::format(" and {} more", sizeOf(labels) - kMostNamed);
    return fmt::format(
        "no robot can reach {}. Robots do not leave their field, so each one needs a start in it", named);
}

} // namespace canopy
