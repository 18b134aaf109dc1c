#include "planner/search/tours/tours.h"

#include <numeric>

namespace canopy {

Tours::Tours(const Problem& problem, const Team& team, LegCache& legs, Random& random)
    : m_problem(problem), m_legs(legs), m_robots(team.robots), m_tours(m_robots.size()),
      m_totals(m_robots.size()), m_places(problem.roadmap().vertexCount()), m_sharesStart(m_robots.size())
{
    const Routes& routes = team.routes;
    const Roadmap& graph = problem.roadmap();
    // Giving shared ground to one robot lets the others cut through freely; dealing it out stop by stop gives
    // each of them footholds along it. Runs differ in which they need.
    const bool dealOut = random.chance(0.5);
    std::vector<int> order(routes.size());
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    std::vector<std::uint16_t> visitors(m_places.size());
    for (const int robot : order) {
        const Path& path = routes[robot].path;
        for (int step = 1; step + 1 < sizeOf(path); ++step) {
            const int subcell = graph.vertexAt(path[step]);
            if (team.coveredByOthers[subcell] != 0)
                continue;
            if (visitors[subcell]++ == 0 || (dealOut && random.below(visitors[subcell]) == 0))
                m_places[subcell] = {robot, step};
        }
    }
    for (const int robot : order) {
        Place& place = m_places[graph.vertexAt(routes[robot].path.front())];
        if (place.robot >= 0 && place.index == 0)
            m_sharesStart[robot] = m_sharesStart[place.robot] = true;
        place = {robot, 0};
    }
    for (const int robot : order) {
        const Path& path = routes[robot].path;
        for (int step = 0; step < sizeOf(path); ++step)
            if (const Place place = m_places[graph.vertexAt(path[step])];
                step == 0 || (place.robot == robot && place.index == step))
                m_tours[robot].push_back({path[step]});
    }
    for (const int robot : order) {
        std::vector<Stop>& tour = m_tours[robot];
        for (int index = 0; index < sizeOf(tour) && tour.size() > 1; ++index)
            tour[index].onward =
                legs.find(tour[index].at, tour[(index + 1) % tour.size()].at, kInfinity).value();
        recount(robot, 0);
    }
}

bool Tours::mayStartAt(int robot, int index) const
{
    const auto& choices = m_problem.startChoices(m_robots[robot]);
    return !m_sharesStart[robot] &&
           std::find(choices.begin(), choices.end(), m_tours[robot][index].at) != choices.end();
}

Tours::Estimate Tours::estimate(const Recipe& recipe) const
{
    Estimate estimate;
    const Stretch& final = *(recipe.end() - 1);
    Subcell previous = m_tours[final.robot][final.last].at;
    for (const Stretch& stretch : recipe) {
        const Stop& first = m_tours[stretch.robot][stretch.first];
        const Stop& last = m_tours[stretch.robot][stretch.last];
        estimate.within += std::abs(last.timeBefore - first.timeBefore);
        estimate.joins += m_legs.router().estimate(previous, first.at);
        previous = last.at;
    }
    return estimate;
}

std::optional<Leg> Tours::join(Place from, Place to, double limit) const
{
    const std::vector<Stop>& tour = m_tours[from.robot];
    if (from.robot == to.robot) {
        const auto follows = [&](int a, int b) { return b == a + 1 || (b == 0 && a == sizeOf(tour) - 1); };
        if (follows(from.index, to.index))
            return tour[from.index].onward;
        if (follows(to.index, from.index))
            return tour[to.index].onward.reversed();
    }
    return m_legs.find(tour[from.index].at, m_tours[to.robot][to.index].at, limit);
}

std::optional<Tours::Totals> Tours::price(const Recipe& recipe, double limit) const
{
    const Stretch& home = *recipe.begin();
    if (recipe.end() == recipe.begin() + 1 && home.first == home.last)
        return Totals{m_problem.terrain().weight(m_tours[home.robot][home.first].at), 0};
    Totals totals;
    std::optional<Heading> heading;
    const auto drive = [&](double time, int turns, Heading first, Heading last) {
        totals.time += time;
        totals.turns += turns + (heading ? quarterTurns(*heading, first) : 0);
        heading = last;
    };
    for (const Stretch* stretch = recipe.begin(); stretch != recipe.end(); ++stretch) {
        if (stretch->first != stretch->last) {
            const std::vector<Stop>& tour = m_tours[stretch->robot];
            const Stop& low = tour[std::min(stretch->first, stretch->last)];
            const Stop& beforeHigh = tour[std::max(stretch->first, stretch->last) - 1];
            const double time = beforeHigh.timeBefore + beforeHigh.onward.time - low.timeBefore;
            const int turns = beforeHigh.turnsBefore + beforeHigh.onward.turns - low.turnsBefore;
            if (stretch->first < stretch->last)
                drive(time, turns, low.onward.first, beforeHigh.onward.last);
            else
                drive(time, turns, opposite(beforeHigh.onward.last), opposite(low.onward.first));
        }
        const Stretch& next = stretch + 1 == recipe.end() ? home : stretch[1];
        const auto leg = join({stretch->robot, stretch->last}, {next.robot, next.first}, limit);
        if (!leg)
            return std::nullopt;
        drive(leg->time, leg->turns, leg->first, leg->last);
    }
    return totals;
}

void Tours::cook(const Recipe& recipe, std::vector<Stop>& tour) const
{
    tour.clear();
    for (const Stretch* stretch = recipe.begin(); stretch != recipe.end(); ++stretch) {
        const std::vector<Stop>& source = m_tours[stretch->robot];
        if (stretch->first <= stretch->last) {
            tour.insert(tour.end(), source.begin() + stretch->first, source.begin() + stretch->last + 1);
        } else {
            for (int index = stretch->first; index > stretch->last; --index)
                tour.push_back({source[index].at, source[index - 1].onward.reversed()});
            tour.push_back(source[stretch->last]);
        }
        const Stretch& next = stretch + 1 == recipe.end() ? *recipe.begin() : stretch[1];
        if (tour.size() > 1 || &next != stretch)
            tour.back().onward =
                join({stretch->robot, stretch->last}, {next.robot, next.first}, kInfinity).value();
    }
}

void Tours::apply(std::span<const Recipe> recipes)
{
    for (int i = 0; i < sizeOf(recipes); ++i)
        cook(recipes[i], m_cooked[i]);
    for (int i = 0; i < sizeOf(recipes); ++i) {
        const Stretch& opening = *recipes[i].begin();
        m_tours[recipes[i].robot()].swap(m_cooked[i]);
        recount(recipes[i].robot(), opening.first == 0 ? opening.last : 0);
    }
}

void Tours::recount(int robot, int from)
{
    std::vector<Stop>& tour = m_tours[robot];
    const Roadmap& graph = m_problem.roadmap();
    tour[0].timeBefore = 0;
    tour[0].turnsBefore = 0;
    m_places[graph.vertexAt(tour[0].at)] = {robot, 0};
    for (int index = std::max(1, from); index < sizeOf(tour); ++index) {
        const Stop& before = tour[index - 1];
        Stop& stop = tour[index];
        stop.timeBefore = before.timeBefore + before.onward.time;
        stop.turnsBefore =
            before.turnsBefore + before.onward.turns + quarterTurns(before.onward.last, stop.onward.first);
        m_places[graph.vertexAt(stop.at)] = {robot, index};
    }
    const Stop& last = tour.back();
    m_totals[robot] = tour.size() == 1
                          ? Totals{m_problem.terrain().weight(last.at), 0}
                          : Totals{last.timeBefore + last.onward.time, last.turnsBefore + last.onward.turns};
}

} // namespace canopy
