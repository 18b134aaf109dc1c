#include "planner/io/readers/given_routes.h"

#include "planner/base/errors.h"
#include "planner/io/json/json_reader.h"
#include "planner/io/text/csv_fields.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"

namespace canopy {
namespace {

/// From a place as a file has it: in metres, or else as a sub-cell.
std::optional<Position> givenPosition(const Map& map, Position given, bool isInMetres)
{
    if (!(std::abs(given.x) <= kLargestCoordinate && std::abs(given.y) <= kLargestCoordinate))
        return std::nullopt;
    if (isInMetres)
        return given;
    const Subcell at{static_cast<int>(given.x), static_cast<int>(given.y)};
    return at.x == given.x && at.y == given.y ? std::optional(map.centreOf(at)) : std::nullopt;
}

bool isMoment(double time)
{
    return time >= 0 && time <= limits::kLongestTime * limits::kHeaviestWeight;
}

GivenRoutes routesInCsv(std::string_view text, const Map& map)
{
    LineReader lines(text);
    std::string header = lowered(lines.next().value_or(""));
    if (header.starts_with("sep="))
        header = lowered(lines.next().value_or(""));
    const char separator = header.find(';') != std::string::npos    ? ';'
                           : header.find('\t') != std::string::npos ? '\t'
                                                                    : ',';
    const Fields names = splitFields(header, separator);
    const auto has = [&](const char* name) { return std::ranges::count(names, name) > 0; };
    if (!has("robot") || !has("x") || !has("y"))
        lines.fail("routes must be JSON, or CSV with the columns robot, x and y");
    GivenRoutes routes(map.robots.size());
    std::map<double, int> robotsByNumber;
    for (int robot = 0; robot < sizeOf(routes); ++robot)
        robotsByNumber[map.numberOf(robot)] = robot;
    while (const auto line = lines.next()) {
        const Fields fields = splitFields(*line, separator);
        if (std::ranges::all_of(fields, &std::string_view::empty))
            continue;
        const auto number = [&](const char* name) {
            const auto column = std::ranges::find(names, name) - names.begin();
            const auto value = column < std::ssize(fields) ? parseNumber(fields[column]) : std::nullopt;
            if (!value || !std::isfinite(*value))
                lines.fail(fmt::format("its {} is not a number", name));
            return *value;
        };
        if (!robotsByNumber.contains(number("robot")))
            lines.fail(fmt::format("the map has no robot {}; it has {}, counted from 0", number("robot"),
                                   routes.size()));
        const auto at = givenPosition(map, {number("x"), number("y")}, map.frame.has_value());
        if (!at)
            lines.fail(map.frame ? "the place is far off the map" : "x and y must be whole sub-cells");
        if (has("time") && !isMoment(number("time")))
            lines.fail("its time is negative, or too large");
        routes[robotsByNumber[number("robot")]].points.push_back(
            {*at, has("time") ? std::optional(number("time")) : std::nullopt,
             has("covering") ? std::optional(number("covering") != 0) : std::nullopt,
             has("reversing") && number("reversing") != 0});
    }
    return routes;
}

class JsonRoutes {
public:
    explicit JsonRoutes(const Map& map) : m_map(map) {}

    GivenRoutes routesIn(const nlohmann::json& root) const
    {
        for (const char* key : {"robots", "paths", "routes", "trees"})
            if (root.is_object() && root.contains(key))
                return routesInList(root[key], key);
        return routesInList(root, "");
    }

private:
    JsonValue valueOf(const nlohmann::json& json, const std::string& place) const
    {
        return {json, place, m_noTables};
    }

    GivenRoutes routesInList(const nlohmann::json& list, const std::string& key) const
    {
        if (!list.is_array())
            throw InputError(
                R"(expected a list with a route for each robot, alone or under "robots", "paths" or "trees")");
        GivenRoutes routes;
        for (const nlohmann::json& entry : list) {
            const JsonValue value = valueOf(entry, fmt::format("{}[{}]", key, routes.size()));
            // A tree is a list of pairs of cells, and a path a list of pairs of numbers.
            const bool isTree =
                key == "trees" || (entry.is_array() && !entry.empty() && entry[0].is_array() &&
                                   !entry[0].empty() && entry[0][0].is_array());
            routes.push_back(entry.is_object() ? routeInObject(value)
                             : isTree          ? treeIn(value)
                                               : pathIn(value));
        }
        return routes;
    }

    GivenRoute routeInObject(const JsonValue& object) const
    {
        const auto path = object.find("path") ? object.find("path") : object.find("track");
        if (!path && !object.find("tree"))
            object.fail(R"(a route needs a "path" or a "tree")");
        GivenRoute route = path ? pathIn(*path) : treeIn(object.at("tree"));
        if (const auto recharges = object.find("recharges")) {
            route.recharges.emplace();
            for (const JsonValue& index : recharges->elements())
                route.recharges->push_back(index.integer());
        }
        return route;
    }

    GivenRoute pathIn(const JsonValue& path) const
    {
        GivenRoute route;
        for (const JsonValue& point : path.elements()) {
            const std::vector<JsonValue> parts = point.elements();
            if (parts.size() < 2 || parts.size() > 3 || (parts.size() == 3 && !isMoment(parts[2].number())))
                point.fail("expected [x, y] or [x, y, time]");
            const auto at = givenPosition(m_map, {parts[0].number(), parts[1].number()}, m_map.isSite());
            if (!at)
                point.fail("expected a whole sub-cell on a grid, or metres on a site");
            route.points.push_back(
                {*at, parts.size() == 3 ? std::optional(parts[2].number()) : std::nullopt});
        }
        return route;
    }

    static GivenRoute treeIn(const JsonValue& tree)
    {
        std::vector<CellEdge> edges;
        for (const JsonValue& edge : tree.elements()) {
            const std::vector<JsonValue> ends = edge.elements(2);
            edges.push_back({ends[0].point<Cell>(), ends[1].point<Cell>()});
        }
        return {.tree = std::move(edges)};
    }

    const Map& m_map;
    std::vector<NumberTable> m_noTables;
};

} // namespace

GivenRoutes parseGivenRoutes(std::string_view text, const Map& map)
{
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    if (first == std::string_view::npos || (text[first] != '[' && text[first] != '{'))
        return routesInCsv(text, map);
    try {
        return JsonRoutes(map).routesIn(nlohmann::json::parse(text));
    } catch (const nlohmann::json::exception& error) {
        const std::string_view words = error.what();
        throw InputError("not valid JSON: " + std::string(words.substr(words.find(' ') + 1, 120)));
    }
}

} // namespace canopy
