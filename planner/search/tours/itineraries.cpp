#include "planner/search/tours/itineraries.h"

#include <numeric>

namespace canopy {

std::vector<Itinerary> itinerariesOf(const GridProblem& problem, const Team& team, Random& random)
{
    const GridRoadmap& roadmap = problem.roadmap();
    const GridRoutes& routes = team.routes;
    // Ground that several robots pass can all go to the first of them, which lets the others cut through it
    // freely. Or it can be dealt out stop by stop, which gives each of them footholds. Runs need either.
    const bool dealOut = random.coinFlip();
    std::vector<int> order(routes.size());
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);

    // For each place, the robot and the step of its path that become the stop.
    struct Visit {
        int robot = -1;
        int step = 0;
    };
    std::vector<Visit> chosen(roadmap.vertexCount());
    std::vector<std::uint16_t> visits(chosen.size());
    for (const int robot : order) {
        const Path& path = routes[robot].path;
        for (int step = 1; step + 1 < sizeOf(path); ++step) {
            const Place place = roadmap.placeAt(path[step]);
            if (team.coveredByOthers[place] == 0 &&
                (visits[place]++ == 0 || (dealOut && random.below(visits[place]) == 0)))
                chosen[place] = {robot, step};
        }
    }
    std::vector<bool> sharesStart(routes.size());
    for (const int robot : order) {
        Visit& start = chosen[roadmap.placeAt(routes[robot].path.front())];
        if (start.robot >= 0 && start.step == 0)
            sharesStart[robot] = sharesStart[start.robot] = true;
        start = {robot, 0};
    }

    std::vector<Itinerary> itineraries;
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        Itinerary& itinerary = itineraries.emplace_back(Itinerary{team.robots[robot], {}});
        const Path& path = routes[robot].path;
        for (int step = 0; step < sizeOf(path); ++step)
            if (const Place place = roadmap.placeAt(path[step]);
                step == 0 || (chosen[place].robot == robot && chosen[place].step == step))
                itinerary.stops.push_back(place);
        if (!sharesStart[robot])
            for (const Subcell start : problem.startChoices(itinerary.robot))
                itinerary.otherStarts.push_back(roadmap.placeAt(start));
    }
    return itineraries;
}

GridRoutes routesOf(const GridProblem& problem, const std::vector<Itinerary>& itineraries, Router& router)
{
    const GridRoadmap& roadmap = problem.roadmap();
    GridRoutes routes;
    for (const Itinerary& itinerary : itineraries) {
        Path path{roadmap.subcell(itinerary.stops.front())};
        for (int index = 1; index <= sizeOf(itinerary.stops); ++index)
            router.extend(path, roadmap.subcell(itinerary.stops[index % itinerary.stops.size()]));
        routes.push_back(problem.costs().timed(itinerary.robot, {std::move(path)}));
    }
    return routes;
}

} // namespace canopy
