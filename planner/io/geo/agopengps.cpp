#include "planner/io/geo/agopengps.h"

#include "planner/base/errors.h"
#include "planner/io/geo/boundary_collector.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"

namespace canopy {
namespace {

/// The metres in a degree of longitude and of latitude, on the WGS84 ellipsoid.
Position metresPerDegree(double latitude)
{
    constexpr double kEquator = 6378137 * std::numbers::pi / 180;
    constexpr double kEccentricitySquared = 6.69437999e-3;
    const double angle = latitude * std::numbers::pi / 180;
    const double squash = 1 - kEccentricitySquared * std::pow(std::sin(angle), 2);
    return {kEquator * std::cos(angle) / std::sqrt(squash),
            kEquator * (1 - kEccentricitySquared) / std::pow(squash, 1.5)};
}

Position firstTwoNumbers(LineReader& lines)
{
    const std::string_view line = lines.next().value_or("");
    const std::size_t comma = line.find(',');
    const std::string_view rest = comma < line.size() ? line.substr(comma + 1) : "";
    const auto [first, second] =
        std::pair(parseNumber(line.substr(0, comma)), parseNumber(rest.substr(0, rest.find(','))));
    if (!first || !second || !std::isfinite(*first + *second))
        lines.fail("expected numbers with commas between them, but found " + excerpt(line));
    return {first.value(), second.value()};
}

AgOpenGpsPlane planeOf(std::string_view field)
{
    LineReader lines(field);
    while (const auto line = lines.next()) {
        if (trimmed(*line) == "$Offsets" && firstTwoNumbers(lines) != Position())
            lines.fail("the field is in UTM, as before version 5 of AgOpenGPS. Export it from there as KML");
        if (trimmed(*line) != "StartFix")
            continue;
        const Position fix = firstTwoNumbers(lines);
        if (!LatLon{fix.x, fix.y}.isOnEarth())
            lines.fail("expected a latitude and a longitude");
        return {{fix.x, fix.y}};
    }
    throw InputError("it has no StartFix, which says where on Earth the field lies");
}

} // namespace

Position AgOpenGpsPlane::pointAt(LatLon place) const
{
    return {std::remainder(place.longitude - origin.longitude, 360) * metresPerDegree(place.latitude).x,
            (place.latitude - origin.latitude) * metresPerDegree(origin.latitude).y};
}

LatLon AgOpenGpsPlane::placeOf(Position point) const
{
    const double latitude = origin.latitude + point.y / metresPerDegree(origin.latitude).y;
    return {latitude, std::remainder(origin.longitude + point.x / metresPerDegree(latitude).x, 360)};
}

Boundaries parseAgOpenGps(std::string_view boundaries, std::string_view field)
{
    const AgOpenGpsPlane plane = namingFile("Field.txt", [&] { return planeOf(field); });
    BoundaryCollector shapes;
    LineReader lines(boundaries);
    bool mayBeCrossed = false;
    bool isFirstFlag = true;
    while (const auto line = lines.next()) {
        // Some versions have a second flag, which says only whether to steer round it.
        if (const std::string word = lowered(trimmed(*line));
            word == "true" || word == "false" || word == "$boundary") {
            mayBeCrossed =
                word != "$boundary" && std::exchange(isFirstFlag, false) ? word == "true" : mayBeCrossed;
            continue;
        }
        const std::optional<int> count = parseInteger(*line);
        if (count.value_or(-1) < 0)
            lines.fail("expected the number of a boundary's points, but found " + excerpt(*line));
        shapes.countCorners(count.value());
        Ring ring;
        while (sizeOf(ring) < count.value()) {
            const LatLon place = plane.placeOf(firstTwoNumbers(lines));
            ring.push_back({place.longitude, place.latitude});
        }
        const StatedRole role = shapes.isEmpty() ? StatedRole::None
                                : mayBeCrossed   ? StatedRole::NoSpray
                                                 : StatedRole::KeepOut;
        if (!ring.empty())
            shapes.add(BoundaryCollector::Kind::Polygon,
                       {"", {std::move(ring)}, CoordinateSystem::kWgs84, "", role});
        mayBeCrossed = false;
        isFirstFlag = true;
    }
    return shapes.finish();
}

Boundaries readAgOpenGps(const QString& path)
{
    const auto named = [&](const QString& name, const char* beginning) {
        return beginningOf(path).find(beginning) != std::string::npos ? path : fileBeside(path, name);
    };
    const QStringList files{named("Boundary.txt", "$Boundary"), named("Field.txt", "$FieldDir")};
    Boundaries found = parseAgOpenGps(TextFile(files[0], kLargestBoundaryText).text(),
                                      TextFile(files[1], kLargestBoundaryText).text());
    found.files = files;
    return found;
}

bool looksLikeAgOpenGps(std::string_view beginning)
{
    return beginning.find("$Boundary") != std::string_view::npos ||
           beginning.find("$FieldDir") != std::string_view::npos;
}

} // namespace canopy
