#include "planner/io/native/plan_file.h"

#include "planner/io/json/json_reader.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/shape_file.h"
#include "planner/io/native/track_file.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/model/cost_model.h"
#include "planner/model/site/machines.h"

namespace canopy {
namespace {

constexpr int kNewestPlanVersion = 4;

/// Shapes in its map change nothing in a plan's own keys, but a vehicle does.
int planVersionFor(const Map& map)
{
    return map.vehicle().isIdeal() ? std::min(2, versionOf(map)) : 3;
}

int planVersionFor(const Plan& plan)
{
    if (plan.isTimetable() || versionOf(*plan.map) >= 4)
        return 4;
    return plan.drift > 0 || !plan.grounds.empty() || plan.map->hasQueues() ? 3 : planVersionFor(*plan.map);
}

std::string textOr(const JsonValue& object, const char* key)
{
    const auto value = object.find(key);
    return value ? value->text() : "";
}

double numberOr(const JsonValue& object, const char* key, double absent)
{
    const auto value = object.find(key);
    return value ? value->number() : absent;
}

void readRecharges(const JsonValue& object, GridRoute& route)
{
    if (const auto recharges = object.find("recharges"))
        for (const JsonValue& index : recharges->elements())
            route.recharges.push_back(index.integer());
    route.unknown.erase("recharges");
}

GridRoute readGridRoute(const JsonValue& object, int version)
{
    GridRoute route;
    const std::vector<double>& numbers = object.at("path").table().numbers;
    route.path.reserve(numbers.size() / 2);
    for (std::size_t i = 0; i < numbers.size(); i += 2)
        route.path.push_back({static_cast<int>(numbers[i]), static_cast<int>(numbers[i + 1])});
    route.time = object.at("time").number();
    if (const auto depart = object.find("depart")) {
        route.depart = depart->table().numbers;
        if (route.depart.empty() && route.path.size() > 1)
            depart->fail("needs a time for each step; leave it out where the robot never waits");
    }
    if (const auto tree = object.find("tree"))
        route.tree = tree->table().edges();
    if (version >= 2 && object.find("track"))
        object.fail(R"(a route on a grid has a "path", and no "track")");
    route.unknown = object.keysOtherThan({"path", "time", "depart", "tree"});
    if (version >= 2)
        readRecharges(object, route);
    route.turns = countTurns(route);
    return route;
}

MipReport readMipReport(const JsonValue& object)
{
    const double tau = object.at("tau").number();
    MipReport report{textOr(object, "model"),
                     tau,
                     numberOr(object, "best_tau", tau),
                     numberOr(object, "bound", 0),
                     static_cast<std::int64_t>(std::clamp(numberOr(object, "variables", 0), 0.0, 1e18)),
                     textOr(object, "status"),
                     object.keysOtherThan({"model", "tau", "best_tau", "bound", "variables", "status"})};
    if (const auto whole = object.find("whole_variables");
        whole && whole->isNumber() && whole->number() >= 1) {
        report.wholeVariables = static_cast<std::int64_t>(std::min(whole->number(), 1e18));
        report.unknown.erase("whole_variables");
    }
    return report;
}

void writeRoute(std::string& text, const Plan& plan, int robot)
{
    const GridRoute& route = plan.gridRoutes()[robot];
    ObjectWriter object(text, 2);
    object.number("time", route.time);
    if (plan.isTimetable())
        appendArray(object.key("departures"), plan.departures[robot], appendNumber<double>);
    appendArray(object.key("path"), route.path, appendPoint<Subcell>);
    if (route.tree)
        appendArray(object.key("tree"), *route.tree, appendEdge);
    if (!route.depart.empty())
        appendArray(object.key("depart"), route.depart, appendNumber<double>);
    if (!route.recharges.empty())
        appendArray(object.key("recharges"), route.recharges, appendNumber<int>);
    object.close(route.unknown);
}

void writeMipReport(std::string& text, const MipReport& mip)
{
    ObjectWriter object(text, ObjectWriter::kOneLine);
    object.text("model", mip.model);
    object.number("tau", mip.tau);
    object.number("best_tau", mip.bestTau);
    if (mip.startTau)
        object.number("start_tau", *mip.startTau);
    object.number("bound", mip.bound);
    object.number("variables", mip.variables);
    if (mip.wholeVariables > 0)
        object.number("whole_variables", mip.wholeVariables);
    object.text("status", mip.status);
    object.close(mip.unknown);
}

/// The keys of version 3 that any plan may have.
void readDriftAndGrounds(const JsonValue& object, Plan& plan)
{
    plan.drift = numberOr(object, "drift", 0);
    if (plan.drift < 0 || plan.drift >= 100)
        object.at("drift").fail("must be at least 0 and below 100");
    plan.unknown.erase("drift");
    auto* routes = std::get_if<SiteRoutes>(&plan.routes);
    if (routes == nullptr)
        return;
    for (int robot = 0; const JsonValue& entry : object.at("robots").elements()) {
        if (const auto ground = entry.find("ground")) {
            plan.grounds.resize(routes->size());
            plan.grounds[robot] = readPolygons(*ground);
        }
        (*routes)[robot++].unknown.erase("ground");
    }
}

void readTimetable(const JsonValue& object, Plan& plan)
{
    const auto claim = object.find("timetable");
    plan.unknown.erase("timetable");
    if (!claim || !claim->boolean())
        return;
    for (const JsonValue& entry : object.at("robots").elements()) {
        const int robot = sizeOf(plan.departures);
        std::visit([&](auto& routes) { routes[robot].unknown.erase("departures"); }, plan.routes);
        if (plan.map->usesHeights(true))
            readHeights(entry, *plan.map, robot, std::get<SiteRoutes>(plan.routes)[robot]);
        std::vector<double>& departures = plan.departures.emplace_back();
        for (const JsonValue& time : entry.at("departures").elements())
            departures.push_back(time.number());
    }
}

} // namespace

Plan readPlan(const JsonValue& object)
{
    const int version = checkFormat(object, "canopy-plan", kNewestPlanVersion);
    Plan plan{std::make_shared<const Map>(readMap(object.at("map")))};
    if (version < planVersionFor(*plan.map))
        object.at("version").fail(plan.map->vehicle().isIdeal()
                                      ? "a plan of a site or a fleet must be version 2"
                                      : "a plan for a vehicle must be version 3");
    const bool onSite = plan.map->isSite();
    plan.method = textOr(object, "method");
    plan.stage = textOr(object, "stage");
    plan.seconds = numberOr(object, "seconds", 0);
    plan.coverageTime = object.at("coverage_time").number();
    plan.lowerBound = object.at("lower_bound").number();
    if (onSite)
        plan.floorCovered = object.at("floor_covered").number();
    else
        plan.unreachableSubcells = object.at("unreachable_subcells").integer();
    plan.turnTime = numberOr(object, "turn_time", 0);
    if (plan.turnTime < 0)
        object.at("turn_time").fail("must not be negative");
    if (const auto claim = object.find("collision_free"))
        plan.collisionFree = claim->boolean();
    if (const auto mip = object.find("mip"))
        plan.mip = readMipReport(*mip);
    if (const auto start = plan.mip && onSite ? object.at("mip").find("start_tau") : std::nullopt;
        start && start->isNumber()) {
        plan.mip->startTau = start->number();
        plan.mip->unknown.erase("start_tau");
    }
    if (const auto improvements = object.find("improvements"))
        for (const JsonValue& entry : improvements->elements())
            plan.improvements.push_back({entry.at("seconds").number(), entry.at("coverage_time").number(),
                                         entry.at("stage").text(),
                                         entry.keysOtherThan({"seconds", "coverage_time", "stage"})});
    GridRoutes gridRoutes;
    SiteRoutes siteRoutes;
    for (const JsonValue& entry : object.at("robots").elements()) {
        if (onSite)
            siteRoutes.push_back(readSiteRoute(entry, *RobotsMap(*plan.map, sizeOf(siteRoutes)),
                                               sizeOf(siteRoutes),
                                               turnTimeOf(*plan.map, sizeOf(siteRoutes), plan.turnTime)));
        else
            gridRoutes.push_back(readGridRoute(entry, version));
    }
    plan.routes = onSite ? Routes(std::move(siteRoutes)) : Routes(std::move(gridRoutes));
    plan.unknown = object.keysOtherThan({"format", "version", "map", "method", "stage", "seconds",
                                         "coverage_time", "lower_bound", "unreachable_subcells", "turn_time",
                                         "collision_free", "mip", "improvements", "robots"});
    if (onSite) {
        plan.unknown.erase("floor_covered");
        plan.unknown.erase("lower_bound_on");
    }
    if (!plan.map->vehicle().isIdeal())
        plan.unknown.erase("vehicle");
    if (const auto gain =
            plan.map->vehicle().has(&Vehicle::reverseSpeed) ? object.find("reverse_gain") : std::nullopt) {
        plan.reverseGain = gain->number();
        plan.unknown.erase("reverse_gain");
    }
    if (version >= 3)
        readDriftAndGrounds(object, plan);
    if (version >= 4)
        readTimetable(object, plan);
    return plan;
}

Plan parsePlan(std::string_view text)
{
    return readPlan(JsonDocument(text).root());
}

std::string planText(const Plan& plan)
{
    constexpr std::size_t kBytesPerStep = 24;
    std::string text;
    std::size_t steps = 0;
    const auto* gridRoutes = std::get_if<GridRoutes>(&plan.routes);
    if (gridRoutes != nullptr)
        for (const GridRoute& route : *gridRoutes)
            steps += route.path.size();
    text.reserve(kBytesPerStep * steps);

    ObjectWriter object(text, 0);
    object.text("format", "canopy-plan");
    object.number("version", planVersionFor(plan));
    object.text("method", plan.method);
    object.text("stage", plan.stage);
    object.number("seconds", plan.seconds);
    object.number("coverage_time", plan.coverageTime);
    object.number("lower_bound", plan.lowerBound);
    if (gridRoutes == nullptr) {
        object.text("lower_bound_on", "roadmap");
        object.number("floor_covered", plan.floorCovered);
        if (plan.reverseGain)
            object.number("reverse_gain", *plan.reverseGain);
    } else {
        object.number("unreachable_subcells", plan.unreachableSubcells);
    }
    object.number("turn_time", plan.turnTime);
    object.key("collision_free") += plan.collisionFree ? "true" : "false";
    if (plan.isTimetable())
        object.key("timetable") += "true";
    if (plan.drift > 0)
        object.number("drift", plan.drift);
    if (!plan.map->vehicle().isIdeal())
        appendVehicle(object.key("vehicle"), vehicleFileOf(plan).vehicle, ObjectWriter::kOneLine);
    if (plan.mip)
        writeMipReport(object.key("mip"), *plan.mip);
    object.lines("improvements", sizeOf(plan.improvements), [&](int index) {
        const Improvement& improvement = plan.improvements[index];
        ObjectWriter entry(text, ObjectWriter::kOneLine);
        entry.number("seconds", improvement.seconds);
        entry.number("coverage_time", improvement.coverageTime);
        entry.text("stage", improvement.stage);
        entry.close(improvement.unknown);
    });
    appendMap(object.key("map"), *plan.map, 1);
    object.lines("robots", plan.robotCount(), [&](int robot) {
        if (gridRoutes == nullptr)
            appendSiteRoute(text, plan, robot, 2);
        else
            writeRoute(text, plan, robot);
    });
    object.close(plan.unknown);
    text += '\n';
    return text;
}

} // namespace canopy
