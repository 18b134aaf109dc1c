#include "planner/io/geo/fields.h"

#include "planner/base/errors.h"
#include "planner/io/geo/driven_outlines.h"
#include "planner/io/geo/placed_shapes.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/extent.h"
#include "planner/model/site/fields.h"

#include <fmt/format.h>

#include <numeric>

namespace canopy {
namespace {

bool isClosed(const Boundary& line)
{
    const Ring& corners = line.rings.front();
    return corners.size() > 3 && corners.front() == corners.back();
}

NamedShape areaShape(const Boundary& polygon, Role role, ShapePlacer& placer)
{
    // As a share of its radius. A circle to keep out of is drawn round its true one, and any other inside.
    constexpr double kCircleTolerance = 0.002;
    if (polygon.radius > 0)
        return {polygon.name, role,
                shapesRound({placer.lineOf(polygon)},
                            polygon.radius * (role == Role::KeepOut ? 1 + 2 * kCircleTolerance : 1),
                            kCircleTolerance * polygon.radius)};
    NamedShape shape{.name = polygon.name,
                     .role = role,
                     .areas = placer.areasOf(polygon),
                     .slowness = role == Role::Slow ? polygon.slowness : 1,
                     .leastAltitude = polygon.leastAltitude};
    // A keep-out that was drawn without any width still stands in the way.
    if (const Polyline line =
            shape.areas.empty() && role == Role::KeepOut ? placer.lineOf(polygon) : Polyline();
        !line.empty())
        shape.lines = {line};
    return shape;
}

/// For a line or a point.
NamedShape lineShape(const Boundary& line, Role role, ShapePlacer& placer, const Map& map)
{
    // A way that is drawn as a line leaves this many side margins on each side of the robot.
    constexpr double kMarginsBesideWay = 4;
    if (isClosed(line) || (role != Role::KeepOut && role != Role::Drive))
        return areaShape(line, role, placer);
    const Polyline corners = placer.lineOf(line);
    if (corners.empty() || role == Role::KeepOut)
        return {
            line.name, role, {}, corners.empty() ? std::vector<Polyline>() : std::vector<Polyline>{corners}};
    return {
        line.name, role,
        shapesRound({corners}, map.keptRadius() + kMarginsBesideWay * sideMargin(map), sideMargin(map) / 4)};
}

Role roleFor(StatedRole stated)
{
    // In the order of `StatedRole`. A dock's own ground is for driving on.
    constexpr std::array kRoles{Role::Cover, Role::Cover,   Role::Drive,  Role::KeepOut,
                                Role::Drive, Role::Drive,   Role::Zone,   Role::Skip,
                                Role::Slow,  Role::LeftOut, Role::NoSpray};
    return kRoles.at(static_cast<int>(stated));
}

/// An autopilot keeps within every geofence, so what lies outside any is kept out of. `polygons` gave the
/// first shapes.
void keepWithinGeofences(Boundaries& boundaries, NamedShapes& shapes)
{
    std::optional<Shapes> fenced;
    Shapes fields;
    for (int number = 0; const Boundary& polygon : boundaries.polygons) {
        const NamedShape& shape = shapes[number++];
        if (polygon.role == StatedRole::Geofence)
            fenced = fenced ? intersectShapes(*fenced, shape.areas) : shape.areas;
        else if (shape.role == Role::Cover)
            std::ranges::copy(shape.areas, std::back_inserter(fields));
    }
    if (fenced && fenced->empty())
        throw InputError(
            "the geofences have no ground in common, and an autopilot must be within all of them");
    for (int number = 0; number < sizeOf(boundaries.polygons); ++number)
        if (boundaries.polygons[number].role == StatedRole::Geofence)
            shapes[number].areas = fenced.value();
    if (Shapes outside = fenced ? subtractShapes(uniteAll(fields), *fenced) : Shapes(); !outside.empty()) {
        boundaries.notes.push_back(Message::note(
            "outside-geofence", "{:.0f} m² to be covered lie outside the geofence, and are kept out of",
            areaOf(outside)));
        shapes.push_back({"outside the geofence", Role::KeepOut, std::move(outside)});
    }
}

/// Drawing tools without holes tempt people to draw an obstacle as a polygon of its own. `polygons` gave the
/// first shapes.
void noteOverlaps(const std::vector<Boundary>& polygons, const NamedShapes& shapes, Messages& notes)
{
    constexpr int kMostNamed = 5;
    constexpr int kMostCompared = 5000;
    // Of the smaller one. Neighbours that were drawn one by one overlap by less.
    constexpr double kLeastShare = 0.01;
    std::vector<std::pair<Box, int>> fields;
    for (int number = 0; number < sizeOf(polygons); ++number)
        if (shapes[number].role == Role::Cover && !shapes[number].isEmpty())
            fields.emplace_back(boxRound(shapes[number].areas), number);
    std::ranges::stable_sort(fields, {}, [](const auto& field) { return field.first.low.x; });
    int compared = 0;
    int found = 0;
    for (auto one = fields.begin(); one != fields.end(); ++one) {
        for (auto other = one + 1;
             other != fields.end() && other->first.low.x < one->first.high.x && compared < kMostCompared;
             ++other) {
            int small = one->second;
            int large = other->second;
            if (!one->first.overlaps(other->first) ||
                (polygons[small].role != StatedRole::None && polygons[large].role != StatedRole::None))
                continue;
            if (areaOf(shapes[small].areas) > areaOf(shapes[large].areas))
                std::swap(small, large);
            ++compared;
            const double share = areaOf(intersectShapes(shapes[small].areas, shapes[large].areas)) /
                                 areaOf(shapes[small].areas);
            if (share > kLeastShare && ++found <= kMostNamed)
                notes.push_back(Message::warning(
                    "polygons-overlap",
                    "{} {} {}, and is covered with it. To avoid it, make it a hole or a keep-out",
                    polygons[small].label, share > 1 - kLeastShare ? "lies inside" : "overlaps",
                    polygons[large].label));
        }
    }
    if (found > kMostNamed)
        notes.push_back(
            Message::warning("polygons-overlap", "{} more pairs of polygons overlap", found - kMostNamed));
}

/// `stated` are the numbers of the shapes whose role the file gives.
void noteRoles(const NamedShapes& shapes, const std::vector<int>& stated, Messages& notes)
{
    std::string text;
    for (const auto& [role, words] : {std::pair(Role::Cover, "to cover"),
                                      {Role::Drive, "to drive on"},
                                      {Role::KeepOut, "to keep out of"}}) {
        std::vector<int> numbers;
        std::ranges::copy_if(stated, std::back_inserter(numbers),
                             [&, wanted = role](int number) { return shapes[number].role == wanted; });
        if (!numbers.empty())
            text += fmt::format("{}{}: {}", text.empty() ? "" : "; ", words, briefListOf(shapes, numbers));
    }
    if (!text.empty())
        notes.push_back(Message{"shape-roles", "the file gives roles to its shapes. Those " + text});
}

/// Some tools save an outline as a line.
void takeLinesForOutlines(Boundaries& boundaries)
{
    const bool hasPolygon = std::ranges::any_of(
        boundaries.polygons, [](const Boundary& polygon) { return roleFor(polygon.role) == Role::Cover; });
    const auto outlines =
        std::stable_partition(boundaries.lines.begin(), boundaries.lines.end(), [&](const Boundary& line) {
            return line.role != StatedRole::Cover && (line.role != StatedRole::None || hasPolygon);
        });
    if (outlines != boundaries.lines.end())
        boundaries.notes.push_back(Message::note(
            "lines-closed", "{}{} line(s) were closed and taken for outlines",
            hasPolygon ? "" : "the file holds no polygon, so its ", boundaries.lines.end() - outlines));
    boundaries.polygons.insert(boundaries.polygons.end(), outlines, boundaries.lines.end());
    boundaries.lines.erase(outlines, boundaries.lines.end());
    if (boundaries.polygons.empty())
        throw InputError(boundaries.lines.empty() ? "the file holds no polygon, only points"
                                                  : "the file holds no polygon");
}

NamedShapes shapesOfFile(Boundaries& boundaries, ShapePlacer& placer, Imported& imported,
                         const ImportOptions& options)
{
    NamedShapes shapes;
    std::vector<int> stated;
    const auto add = [&](const Boundary& given, NamedShape shape) {
        if (given.role != StatedRole::None && !shape.isEmpty())
            stated.push_back(sizeOf(shapes));
        shape.height = given.obstacleHeight;
        shapes.push_back(std::move(shape));
    };
    for (const Boundary& polygon : boundaries.polygons) {
        options.report("reading");
        add(polygon, areaShape(polygon, roleFor(polygon.role), placer));
    }
    imported.docksAreGuesses = boundaries.docksAreGuesses;
    for (const auto& [list, kind] : {std::pair(&boundaries.lines, "line"), {&boundaries.points, "point"}}) {
        int skipped = 0;
        for (const Boundary& line : *list) {
            if (line.role == StatedRole::KeepOut || line.role == StatedRole::Drive)
                add(line, lineShape(line, roleFor(line.role), placer, imported.map));
            else if (const Polyline at = line.role == StatedRole::Dock ? placer.lineOf(line) : Polyline();
                     !at.empty())
                imported.docks.push_back(at.front());
            else
                ++skipped;
        }
        if (skipped > 0)
            boundaries.notes.push_back(
                Message::warning("shapes-skipped",
                                 "{} {}(s) were skipped. If they are obstacles, give them the type "
                                 "\"exclusion\", or give them to ⟨keep-out⟩",
                                 skipped, kind));
    }
    placer.finish();
    if (std::ranges::none_of(
            shapes, [](const NamedShape& shape) { return shape.role == Role::Cover && !shape.isEmpty(); }))
        throw InputError(
            stated.empty()
                ? "no polygon of the file has an area: each needs three corners that are not in a line"
                : "the file has no field: by the roles that it gives, none of its polygons is to be covered");
    noteRoles(shapes, stated, boundaries.notes);
    noteOverlaps(boundaries.polygons, shapes, boundaries.notes);
    keepWithinGeofences(boundaries, shapes);
    return shapes;
}

} // namespace

Imported importFields(Boundaries boundaries, const ImportOptions& options)
{
    takeLinesForOutlines(boundaries);
    if (options.coordinateSystem)
        setSystem(boundaries, *options.coordinateSystem);
    else
        settleSystem(boundaries);
    boxRound(boundaries);
    // A field may lie across the date line, where the middle of its box is on the far side of the Earth.
    const Boundary& first = firstShapeOf(boundaries);
    const Projection projection = options.earlierFrame
                                      ? Projection(first.system, options.earlierFrame->coordinateSystem)
                                      : Projection::forNewMap(first.system, first.rings.front().front());
    Imported imported{{.name = "",
                       .ground = Site{options.toolWidth.value_or(1)},
                       .frame = Frame{.coordinateSystem = projection.frameSystem()},
                       .robotRadius = options.robotRadius}};
    ShapePlacer placer(projection.frameSystem(), boundaries.notes);
    placer.use(first.system, projection);
    NamedShapes shapes = shapesOfFile(boundaries, placer, imported, options);
    for (const Guidance& given : boundaries.guidance) {
        Polyline line = placer.lineOf(given.line);
        // The frame's y axis is north, since the file is in degrees.
        if (given.bearing)
            line = {line.front(), line.front() + unitVector((90 - *given.bearing) * std::numbers::pi / 180)};
        if (line.size() > 1)
            imported.guidance.push_back({given.line.name, given.field, std::move(line)});
    }
    if (!options.toolWidth)
        throw InputError("a field needs the width that a robot covers in one pass: give ⟨tool-width M⟩");
    if (options.outlinesAreTracks.value_or(boundaries.job.outlinesAreTracks)) {
        shapes = withTrueEdges(std::move(shapes), imported.map);
        boundaries.notes.push_back(
            Message::note("outlines-are-tracks",
                          "the outlines were taken as where a robot's centre drove, so the edges lie {:g} m "
                          "further out; ⟨outline edge⟩ takes them as they are",
                          imported.map.bodyRadius()));
    }
    imported.map.setShapes(std::move(shapes));
    fitFrameToShapes(imported.map);
    if (const Map& map = imported.map; std::min(map.columns(), map.rows()) <= 3)
        throw InputError(fmt::format("the polygons are less than {:.3g} m across, too little for a tool of "
                                     "{:g} m; check ⟨crs⟩ and ⟨tool-width⟩",
                                     map.squareSize(), map.toolWidth()));
    imported.grid = {"pixel", 1, imported.map.rows(), true};
    imported.addSources(boundaries.files, boundaries.notes);
    if (!projection.frameSystem().empty())
        imported.notes.push_back(Message{"coordinate-system", projection.description()});
    return imported;
}

NamedShapes shapesOnMap(Boundaries& boundaries, const Map& map, Role role, bool takesHeights)
{
    const Frame& frame = map.frame.value();
    const Box box = boxRound(boundaries);
    if (frame.coordinateSystem.empty()) {
        // GeoJSON is in degrees unless it says otherwise, but people also use it for a map's own metres.
        const std::string system = firstShapeOf(boundaries).system;
        const bool isOnePostOnMap = box.low == box.high && map.contains(map.subcellAt(box.low));
        if (!system.empty() && looksLikeDegrees(box) && distance(box.low, box.high) < frame.subcellSize &&
            !isOnePostOnMap)
            throw InputError(
                "the polygons are in degrees, but the map's place on Earth is unknown; give ⟨crs⟩");
        if (!system.empty() && CoordinateSystem(system).isGeographic())
            setSystem(boundaries, "");
        if (!boundaries.job.isInPlainMetres)
            boundaries.notes.push_back(Message::note(
                "unknown-coordinates",
                "the map has no coordinate system, so the polygons' numbers were taken as its metres"));
    } else {
        settleSystem(boundaries);
    }
    if (role == Role::Zone || role == Role::Slow) {
        takeLinesForOutlines(boundaries);
        if (const int skipped = sizeOf(boundaries.lines) + sizeOf(boundaries.points); skipped > 0)
            boundaries.notes.push_back(Message::warning("shapes-skipped",
                                                        "{} line(s) and point(s) are no {}, and were skipped",
                                                        skipped, role == Role::Zone ? "zones" : "areas"));
        boundaries.lines.clear();
        boundaries.points.clear();
    }
    ShapePlacer placer(frame.coordinateSystem, boundaries.notes);
    NamedShapes shapes;
    for (const auto* list : {&boundaries.polygons, &boundaries.lines, &boundaries.points}) {
        for (const Boundary& given : *list) {
            shapes.push_back(list == &boundaries.polygons ? areaShape(given, role, placer)
                                                          : lineShape(given, role, placer, map));
            shapes.back().height = !takesHeights          ? std::nullopt
                                   : given.obstacleHeight ? given.obstacleHeight
                                                          : given.height;
        }
    }
    placer.finish();
    std::erase_if(shapes, [](const NamedShape& shape) { return shape.isEmpty(); });
    if (shapes.empty())
        throw InputError(
            "no polygon of the file has an area: each needs three corners that are not in a line");
    if (const auto fences =
            std::ranges::count_if(shapes, [](const NamedShape& shape) { return !shape.lines.empty(); }))
        boundaries.notes.push_back(Message::note(
            "thin-keep-outs",
            "{} line(s) and point(s) are kept clear of, as fences and posts without any width", fences));
    return shapes;
}

} // namespace canopy
