#include "planner/io/geo/autopilot_files.h"

#include "planner/base/errors.h"
#include "planner/io/geo/attributes.h"
#include "planner/io/geo/boundary_collector.h"
#include "planner/io/geo/coordinate_system.h"
#include "planner/io/geo/json_shapes.h"
#include "planner/io/json/json_reader.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"
#include "planner/model/site/camera.h"
#include "planner/model/site/vehicle.h"

#include <fmt/format.h>

namespace canopy {
namespace {

using ShapeKind = BoundaryCollector::Kind;

/// From a latitude, a longitude and perhaps a height.
Position qgcPoint(const JsonValue& point)
{
    const std::vector<JsonValue> numbers = point.elements();
    if (numbers.size() < 2 || !LatLon{numbers[0].number(), numbers[1].number()}.isOnEarth())
        point.fail("expected a latitude and a longitude");
    return {numbers[1].number(), numbers[0].number()};
}

Boundary onEarth(Ring corners, std::string name, StatedRole role)
{
    return {"", {std::move(corners)}, CoordinateSystem::kWgs84, std::move(name), role};
}

/// Nothing for a camera that is only described by the spacings, or whose numbers do not give those.
std::optional<Vehicle> cameraOfSurvey(const JsonValue& calculation, const StatedJob& job)
{
    constexpr double kAgreement = 0.02;
    const auto landscape = calculation.find("Landscape");
    const bool isUpright = landscape && !landscape->boolean();
    Vehicle camera{.altitude = job.altitude.value_or(0)};
    for (const auto& [key, number] :
         {std::pair(isUpright ? "SensorHeight" : "SensorWidth", &Vehicle::sensorWidth),
          {isUpright ? "SensorWidth" : "SensorHeight", &Vehicle::sensorHeight},
          {isUpright ? "ImageHeight" : "ImageWidth", &Vehicle::pixelsAcross},
          {"FocalLength", &Vehicle::focalLength},
          {"FrontalOverlap", &Vehicle::frontOverlap},
          {"SideOverlap", &Vehicle::sideOverlap}}) {
        const auto value =
            numberIn(calculation, key, vehicleSetting(number).least, vehicleSetting(number).most);
        if (!value)
            return std::nullopt;
        camera.*number = *value;
    }
    camera.photoInterval =
        numberIn(calculation, "MinTriggerInterval", 0, vehicleSetting(&Vehicle::photoInterval).most)
            .value_or(0);
    const double spacing = job.laneSpacing.value_or(0);
    return std::abs(Photography(camera).laneSpacing - spacing) < kAgreement * spacing ? std::optional(camera)
                                                                                      : std::nullopt;
}

/// `homeHeight` is above the sea.
void readAltitude(const JsonValue& style, std::optional<double> homeHeight, StatedJob& job)
{
    enum DistanceMode { AboveHome = 1, AboveSea = 2, AboveTerrain = 3, InTerrainFrame = 4 };
    const auto camera = style.find("CameraCalc");
    const auto distance = camera ? camera->find("DistanceToSurface") : std::nullopt;
    if (!distance)
        return;
    // Older files have two switches in place of the mode.
    const auto [given, follows, relative] = std::tuple(
        camera->find("DistanceMode"), style.find("FollowTerrain"), camera->find("DistanceToSurfaceRelative"));
    const int mode = given                              ? given->integer()
                     : follows && follows->boolean()    ? AboveTerrain
                     : relative && !relative->boolean() ? AboveSea
                                                        : AboveHome;
    if (mode < AboveHome || mode > InTerrainFrame)
        given.value().fail("is no altitude mode that Canopy knows");
    job.datum = mode == AboveHome || (mode == AboveSea && homeHeight) ? StatedJob::Home
                : mode == AboveSea                                    ? StatedJob::Sea
                                                                      : StatedJob::Terrain;
    job.altitude = distance->number() - (mode == AboveSea ? homeHeight.value_or(0) : 0);
}

/// QGroundControl writes 0 where it does not know.
std::optional<double> heightOfHome(const std::optional<JsonValue>& home)
{
    const std::vector<JsonValue> numbers = home ? home->elements() : std::vector<JsonValue>();
    return numbers.size() > 2 && numbers[2].isNumber() && numbers[2].number() != 0
               ? std::optional(numbers[2].number())
               : std::nullopt;
}

StatedJob jobOfSurvey(const JsonValue& survey, std::optional<double> homeHeight)
{
    constexpr double kEastFromNorth = 90;
    const auto style = survey.find("TransectStyleComplexItem");
    const auto camera = style ? style->find("CameraCalc") : std::nullopt;
    StatedJob job{.laneSpacing = numberIn(camera, "AdjustedFootprintSide", limits::kShortestLength,
                                          limits::kLongestLength)};
    if (style)
        readAltitude(*style, homeHeight, job);
    if (const auto fromNorth = numberIn(survey, "angle", -limits::kLargestAngle, limits::kLargestAngle))
        job.laneAngle = std::fmod(kEastFromNorth - *fromNorth + limits::kLargestAngle, 2 * kEastFromNorth);
    job.photoSpacing = numberIn(camera, "AdjustedFootprintFrontal", limits::kShortestLength,
                                vehicleSetting(&Vehicle::photoSpacing).most);
    job.camera = camera ? cameraOfSurvey(*camera, job) : std::nullopt;
    const auto again = style ? style->find("Refly90Degrees") : std::nullopt;
    job.crosshatch = again && again->boolean();
    return job;
}

void addGeofence(const std::optional<JsonValue>& fence, BoundaryCollector& shapes)
{
    const auto roleOf = [](const JsonValue& part) {
        return part.at("inclusion").boolean() ? StatedRole::Geofence : StatedRole::KeepOut;
    };
    for (const JsonValue& part : listIn(fence, "polygons"))
        shapes.add(ShapeKind::Polygon, onEarth(cornersIn(part.at("polygon").elements(), qgcPoint, shapes),
                                               "fence", roleOf(part)));
    for (const JsonValue& part : listIn(fence, "circles")) {
        Boundary circle =
            onEarth(cornersIn({part.at("circle").at("center")}, qgcPoint, shapes), "fence", roleOf(part));
        circle.radius = part.at("circle").at("radius").coordinate();
        if (circle.radius < limits::kShortestLength)
            part.at("circle").at("radius").fail("must be positive");
        shapes.add(ShapeKind::Polygon, std::move(circle));
    }
}

void takeFenceForField(Boundaries& found)
{
    const auto fence = std::ranges::find(found.polygons, StatedRole::Geofence, &Boundary::role);
    if (fence == found.polygons.end())
        throw InputError(
            "the plan has no survey, and no fence round any ground; add one with Pattern → Survey");
    Boundary field = *fence;
    field.role = StatedRole::Cover;
    found.polygons.insert(found.polygons.begin(), std::move(field));
    found.notes.push_back(
        Message::note("fence-is-field", "the plan has no survey, so the ground within its fence is covered"));
}

} // namespace

Boundaries parseQgcPlan(std::string_view text)
{
    // MAVLink's numbers for a rover and a boat.
    constexpr std::array kOnTheGround{10, 11};
    // And for an aeroplane, and those that also take off upright.
    constexpr std::array kWithWings{1, 19, 20, 21, 22, 23, 24, 25};
    const JsonDocument document(text);
    if (textIn(document.root(), "fileType") != "Plan")
        throw InputError(R"(the file is not a QGroundControl plan, whose "fileType" is "Plan")");
    const JsonValue mission = document.root().at("mission");
    BoundaryCollector shapes;
    std::vector<StatedJob> jobs;
    Messages notes;
    for (const JsonValue& item : listIn(mission, "items")) {
        const std::string kind = textIn(item, "complexItemType");
        if (kind == "survey") {
            jobs.push_back(jobOfSurvey(item, heightOfHome(mission.find("plannedHomePosition"))));
            shapes.add(ShapeKind::Polygon, onEarth(cornersIn(item.at("polygon").elements(), qgcPoint, shapes),
                                                   fmt::format("survey {}", jobs.size()), StatedRole::Cover));
        } else if (!kind.empty()) {
            notes.push_back(Message::warning("shapes-skipped", "the item {} is no survey, and was skipped",
                                             excerpt(kind)));
        }
    }
    addGeofence(document.root().find("geoFence"), shapes);
    if (shapes.isEmpty())
        throw InputError("the plan has no survey, and so no ground to cover; add one with Pattern → Survey");
    if (const auto home = mission.find("plannedHomePosition"))
        shapes.add(ShapeKind::Point, onEarth(cornersIn({*home}, qgcPoint, shapes), "home", StatedRole::Dock));
    Boundaries found = shapes.finish();
    found.notes = std::move(notes);
    if (jobs.empty()) {
        takeFenceForField(found);
        // QGroundControl writes a home even where nobody has planned a take-off.
        found.docksAreGuesses = listIn(mission, "items").empty();
        jobs.emplace_back();
    }
    const auto type = mission.find("vehicleType");
    for (StatedJob& job : jobs) {
        job.isFlown = !type || std::ranges::count(kOnTheGround, type->integer()) == 0;
        job.hasFixedWing = type && std::ranges::count(kWithWings, type->integer()) > 0;
    }
    found.job = jobs.front();
    found.jobs = std::move(jobs);
    return found;
}

Boundaries parsePolyFile(std::string_view text)
{
    BoundaryCollector shapes;
    Ring ring;
    LineReader lines(text);
    while (const auto line = lines.next()) {
        std::string content(trimmed(line->substr(0, line->find('#'))));
        // With a decimal point, a comma can only stand between the two.
        if (content.find('.') != std::string::npos)
            std::ranges::replace(content, ',', ' ');
        const std::vector<std::string_view> words = wordsOf(content, 3);
        if (content.empty())
            continue;
        const auto latitude = words.size() == 2 ? parseNumber(words[0]) : std::nullopt;
        const auto longitude = words.size() == 2 ? parseNumber(words[1]) : std::nullopt;
        if (!latitude || !longitude || !LatLon{*latitude, *longitude}.isOnEarth())
            lines.fail("expected a latitude and a longitude, but found " + excerpt(*line));
        shapes.countCorners(1);
        ring.push_back({longitude.value(), latitude.value()});
    }
    if (!ring.empty())
        shapes.add(ShapeKind::Polygon, onEarth(std::move(ring), "", StatedRole::None));
    return shapes.finish();
}

} // namespace canopy
