#include "planner/search/sorties/grid_fleet.h"

#include "planner/graph/fastest_drive.h"
#include "planner/graph/shortest_paths.h"
#include "planner/search/sorties/insertion.h"
#include "planner/search/tours/schedules.h"

#include <fmt/format.h>

#include <numeric>

namespace canopy {

GridFleet::GridFleet(const GridProblem& problem, const Deadline& deadline, int chains)
    : Fleet(problem), m_grid(problem), m_deadline(deadline), m_navigation(problem.roadmap(), deadline, chains)
{
    std::vector<Place> bases;
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (const Subcell base : problem.possibleBases(robot))
            bases.push_back(roadmap().placeAt(base));
    m_remoteness = shortestPaths(roadmap(), bases, deadline).distance;
    if ((problem.features() & Zones) != 0)
        findStopsAcross(std::move(bases), deadline);
}

void GridFleet::findStopsAcross(std::vector<Place> bases, const Deadline& deadline)
{
    // Each passable place belongs to its nearest stop, and two stops are across from each other where theirs
    // meet.
    std::vector<Place> stops = std::move(bases);
    for (Place place = 0; place < roadmap().vertexCount(); ++place)
        if (roadmap().isRequired(place))
            stops.push_back(place);
    std::vector<Place> order;
    const ShortestPaths paths = shortestPaths(roadmap(), stops, deadline, [&](Place place) {
        order.push_back(place);
        return true;
    });
    std::vector<Place> nearest(roadmap().vertexCount());
    for (const Place place : order)
        nearest[place] = paths.parent[place] < 0 ? place : nearest[paths.parent[place]];
    for (const Place place : order) {
        roadmap().forEachNeighbour(place, [&](Place other, double) {
            if (nearest[place] == nearest[other] || (nearest[place] == place && nearest[other] == other))
                return;
            if (std::vector<Place>& across = m_across[nearest[place]];
                std::ranges::count(across, nearest[other]) == 0)
                across.push_back(nearest[other]);
        });
    }
}

Place GridFleet::dockOf(int robot, Place start) const
{
    const auto dock = this->robot(robot).dockSubcell();
    return dock ? roadmap().placeAt(*dock) : start;
}

std::string GridFleet::describe(Place place) const
{
    const Subcell at = roadmap().subcell(place);
    const Position centre = m_grid.map().centreOf(at);
    return fmt::format("sub-cell [{}, {}]{}", at.x, at.y,
                       m_grid.map().frame ? fmt::format(", at {:.2f},{:.2f} m,", centre.x, centre.y) : "");
}

std::vector<GridFleet::Drive> GridFleet::drivesOf(const GridRoutes& routes) const
{
    std::vector<Drive> drives;
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        const Path& path = routes[robot].path;
        const int owner = robot < m_grid.robotCount() ? robot : -1;
        int first = 0;
        for (const int recharge : routes[robot].recharges) {
            drives.push_back({owner, {path.begin() + first, path.begin() + recharge + 1}});
            first = recharge;
        }
        drives.push_back({owner, {path.begin() + first, path.end()}});
    }
    return drives;
}

std::vector<GridFleet::Drive> GridFleet::drivesOf(const Trajectories& trajectories) const
{
    std::vector<Drive> drives;
    for (int robot = 0; robot < sizeOf(trajectories); ++robot) {
        const int owner = robot < m_grid.robotCount() ? robot : -1;
        drives.push_back({owner, {m_grid.start(std::max(0, owner))}});
        for (const Segment& segment : trajectories[robot].segments()) {
            const Subcell at = m_grid.map().subcellAt(segment.to);
            if (segment.kind == Segment::Recharge)
                drives.push_back({owner, {drives.back().path.back()}});
            else if (segment.kind == Segment::Drive && m_grid.terrain().contains(at))
                drives.back().path.push_back(at);
        }
    }
    return drives;
}

Sorties GridFleet::sortiesAlong(const std::vector<Drive>& drives, Random& random) const
{
    // As in `itinerariesOf`, shared ground goes all to one drive or is dealt out stop by stop.
    const bool dealOut = random.coinFlip();
    std::vector<int> order(drives.size());
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    std::stable_partition(order.begin(), order.end(), [&](int drive) { return drives[drive].robot >= 0; });
    std::vector<const Subcell*> chosen(roadmap().vertexCount());
    std::vector<int> visits(chosen.size());
    for (const int drive : order) {
        const auto& [robot, path] = drives[drive];
        for (const Subcell& at : std::span(path).subspan(1)) {
            // An earlier plan may lead into ground that has since been cut off from its robot.
            const Place place = roadmap().placeAt(at);
            if (roadmap().isRequired(place) &&
                (robot < 0 || areJoined(place, roadmap().placeAt(m_grid.start(robot)))) &&
                (visits[place]++ == 0 || (dealOut && robot >= 0 && random.below(visits[place]) == 0)))
                chosen[place] = &at;
        }
    }

    Sorties sorties;
    std::vector<Place> unowned;
    for (const auto& [robot, path] : drives) {
        if (robot >= 0)
            sorties.push_back({robot, {roadmap().placeAt(path.front())}});
        for (const Subcell& at : std::span(path).subspan(1))
            if (const Place place = roadmap().placeAt(at); chosen[place] == &at)
                (robot >= 0 ? sorties.back().stops : unowned).push_back(place);
    }
    sorties = tidied(std::move(sorties));
    for (const Itinerary& sortie : sorties)
        for (const Place place : sortie.places())
            visits[place] = 1;
    // New ground is taken row by row, to and fro.
    const Terrain& terrain = m_grid.terrain();
    for (int y = 0; y < terrain.subcellHeight(); ++y)
        for (int x = 0; x < terrain.subcellWidth(); ++x)
            if (const Place place = roadmap().placeAt({y % 2 == 0 ? x : terrain.subcellWidth() - 1 - x, y});
                roadmap().isRequired(place) && visits[place] == 0)
                unowned.push_back(place);
    insertWhereNearest(*this, sorties, unowned);
    return unowned.empty() ? sorties : tidied(std::move(sorties));
}

bool GridFleet::tidyBases(Sorties& sorties) const
{
    bool changed = false;
    std::vector<bool> isVisited(roadmap().vertexCount());
    for (const Itinerary& sortie : sorties)
        for (const Place base : {sortie.stops.front(), sortie.end})
            if (base >= 0)
                isVisited[base] = true;
    const auto isVisitedAnyway = [&](Place stop) {
        const bool before = isVisited[stop];
        isVisited[stop] = true;
        return before;
    };
    for (Itinerary& sortie : sorties) {
        const auto visitedAnyway =
            std::remove_if(sortie.stops.begin() + 1, sortie.stops.end(), isVisitedAnyway);
        changed = changed || visitedAnyway != sortie.stops.end();
        sortie.stops.erase(visitedAnyway, sortie.stops.end());
    }
    forEachRobot(sorties, [&](int robot, std::span<const Itinerary> own) {
        if (const Place dock = dockOf(robot, own.front().stops.front());
            mustCover(dock) && !isVisited[dock]) {
            sorties[own.data() - sorties.data()].stops.push_back(dock);
            isVisited[dock] = true;
        }
    });
    return changed;
}

TourSchedule GridFleet::randomSchedule(double /*coverageTime*/, Random& random) const
{
    return randomGridSchedule(roadmap(), heatForTurns(costs(), roadmap()), random);
}

Routes GridFleet::drive(const Sorties& sorties, int chain)
{
    GridRoutes routes;
    forEachRobot(sorties, [&](int robot, std::span<const Itinerary> own) {
        GridRoute route{{roadmap().subcell(own.front().stops.front())}};
        for (const Itinerary& sortie : own) {
            if (&sortie != &own.front())
                route.recharges.push_back(route.lastIndex());
            for (const Place place : sortie.places())
                m_navigation.router(chain).extend(route.path, roadmap().subcell(place));
        }
        routes.push_back(costs().timed(robot, std::move(route)));
    });
    return routes;
}

bool GridFleet::reachesWithFewerTurns(int robot, Place from, Place stop, Place end, double limit) const
{
    const auto home = end == Itinerary::kAnywhere ? std::nullopt : std::optional(end);
    const double least = roadmap().leastLength(from, stop) + roadmap().leastLength(stop, home.value_or(stop));
    if (costs().turnTime() == 0 || costs().driving(robot, least) > limit)
        return false;
    const std::scoped_lock lock(m_rangesMutex);
    std::vector<bool>& inRange = m_ranges[{robot, from, end, limit}];
    if (inRange.empty())
        inRange = placesInRange(roadmap(), costs(), robot, from, home, limit, m_deadline);
    return inRange[stop];
}

bool GridFleet::fitsWithFewerTurns(const Itinerary& sortie, double limit) const
{
    return fastestDrive(roadmap(), costs(), sortie.robot, sortie.places(), limit, m_deadline).has_value();
}

std::optional<Routes> GridFleet::driveWithFewerTurns(const Sorties& sorties) const
{
    if (costs().turnTime() == 0)
        return std::nullopt;
    GridRoutes routes(m_grid.robotCount());
    for (const Itinerary& sortie : sorties) {
        GridRoute& route = routes[sortie.robot];
        const bool isFirst = route.path.empty();
        const auto drive =
            fastestDrive(roadmap(), costs(), sortie.robot, sortie.places(),
                         endurance(sortie.robot, isFirst) * (1 + kSortieTolerance), m_deadline);
        if (!drive)
            return std::nullopt;
        if (!isFirst)
            route.recharges.push_back(route.lastIndex());
        route.path.insert(route.path.end(), drive->path.begin() + (isFirst ? 0 : 1), drive->path.end());
    }
    for (int robot = 0; robot < sizeOf(routes); ++robot)
        routes[robot] = costs().timed(robot, std::move(routes[robot]));
    return routes;
}

Sorties GridFleet::withSharedGroundReassigned(const Sorties& sorties, Random& random, int chain)
{
    return sortiesAlong(drivesOf(std::get<GridRoutes>(drive(sorties, chain))), random);
}

} // namespace canopy
