#include "planner/base/errors.h"
#include "planner/io/geo/agopengps.h"
#include "planner/io/writers/farm_files.h"
#include "planner/io/writers/map_on_earth.h"

#include <QDateTime>

#include <fmt/format.h>

namespace canopy {
namespace {

/// AgOpenGPS works out headings from neighbouring points, so it needs them this close together, in metres.
constexpr double kBoundaryStep = 2;

std::string boundaryText(const Ring& ring, bool mayBeCrossed, const MapOnEarth& earth,
                         const AgOpenGpsPlane& plane)
{
    std::string points;
    int count = 0;
    forEachEdge({ring}, [&](Position from, Position to) {
        const auto [first, last] =
            std::pair(plane.pointAt(earth.place(from)), plane.pointAt(earth.place(to)));
        const auto parts = static_cast<int>(std::ceil(distance(first, last) / kBoundaryStep));
        // In radians clockwise from north.
        const double heading = std::fmod(
            std::atan2(last.x - first.x, last.y - first.y) + 2 * std::numbers::pi, 2 * std::numbers::pi);
        for (int part = 0; part < parts; ++part, ++count) {
            const Position at = between(first, last, 1.0 * part / parts);
            points += fmt::format("{:.3f},{:.3f},{:.5f}\r\n", at.x, at.y, heading);
        }
    });
    return fmt::format("{}\r\n{}\r\n{}", mayBeCrossed ? "True" : "False", count, points);
}

} // namespace

Export agOpenGpsExport(const Plan& plan, const ExportOptions& options)
{
    const Map& map = *plan.map;
    const auto inFrame = [&](const Shapes& local) {
        return movedShapes(local, [&](Position at) { return map.frame->fromLocal(at); });
    };
    const Shapes fields = fieldsForTerminal(map);
    const ShapeLayers& layers = map.site()->shapes;
    const ShapeLayer& keptOut = layers.layer(Role::KeepOut);
    const double thickness = map.ownRadius() / 2;
    const Shapes open = subtractShapes(
        fields,
        inFrame(uniteShapes(keptOut.areas(), shapesRound(keptOut.lines(), thickness, thickness / 2))));
    if (open.size() != 1)
        throw InputError(fmt::format(
            "a field of AgOpenGPS has one outer boundary, and this map has {}; plan one with ⟨field⟩",
            open.size()));
    const MapOnEarth earth(map, options.anchor);
    const AgOpenGpsPlane plane{earth.place(open.front().front().front())};
    std::string boundaries = "$Boundary\r\n";
    for (const Ring& ring : open.front())
        boundaries += boundaryText(ring, false, earth, plane);
    for (const Shape& spared : intersectShapes(inFrame(layers.layer(Role::NoSpray).areas()), open))
        boundaries += boundaryText(spared.front(), true, earth, plane);
    std::string field = fmt::format(
        "{}\r\n$FieldDir\r\nCanopy\r\n$Offsets\r\n0,0\r\nConvergence\r\n0\r\nStartFix\r\n{:.10f},{:.10f}\r\n",
        QDateTime::currentDateTime().toString("yyyy-MMMM-dd hh:mm:ss AP").toStdString(),
        plane.origin.latitude, plane.origin.longitude);
    Export prepared{{}, earth.notes()};
    prepared.files.push_back({.content = [boundaries] { return boundaries; }, .name = "Boundary.txt"});
    prepared.files.push_back({.content = [field] { return field; }, .name = "Field.txt"});
    prepared.notes.push_back(Message::note(
        "for-terminal", "copy the folder into AgOpenGPS's Fields. It holds the boundaries alone; "
                        "the format isoxml has the guidance lines too"));
    return prepared;
}

} // namespace canopy
