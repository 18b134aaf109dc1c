#include "planner/search/tours/tour_annealer.h"

#include "planner/model/timing.h"

namespace canopy {
namespace {

/// Legs are summed in single precision.
constexpr double kTourTolerance = 1e-6;
/// A new drive may be this many steps longer than all that its move removes.
constexpr double kLongestDetour = 10;
constexpr int kLongestSwap = 400;

/// Out of a hundred moves. The last one is a new start.
constexpr int kReversals = 20;
constexpr int kRelocations = 55;
constexpr int kSwaps = 24;

/// How often a stop is tried, compared with one where a turn matters.
constexpr int kDetourHeat = 4;
constexpr double kMeetingHeat = 0.5;
constexpr double kFreeTurnHeat = 0.2;
constexpr double kStraightHeat = 0.02;

} // namespace

TourAnnealer::TourAnnealer(const Problem& problem, const Team& team, double turnTime,
                           const TourSchedule& schedule, LegCache& legs, Random& random)
    : m_problem(problem), m_turnTime(turnTime), m_schedule(schedule), m_legs(legs), m_random(random),
      m_unit(problem.roadmap().meanWeight()), m_tours(problem, team, legs, random),
      m_balance(loads(), schedule.pricing, m_unit), m_anchors(team.anchors), m_bestStops(team.robots.size()),
      m_differsFromBest(team.robots.size(), true)
{
    if (schedule.neverSlower)
        m_slowestAllowed = coverageTime(team.routes) * (1 + kTourTolerance);
}

std::vector<double> TourAnnealer::loads() const
{
    std::vector<double> loads;
    for (int robot = 0; robot < m_tours.robotCount(); ++robot)
        loads.push_back(load(m_tours.totals(robot)));
    return loads;
}

Routes TourAnnealer::run(const Effort& effort, double target)
{
    keepAsBest();
    const Record start = m_record;
    bool wandering = !m_schedule.neverSlower;
    double nextSurvey = 0;
    for (Pace pace(effort); pace.progress() < 1 && m_record.heaviest > target * (1 + kTourTolerance);
         pace.advance(m_balance.batchSize())) {
        if (pace.moves() >= nextSurvey)
            nextSurvey = pace.moves() + 2.0 * findHotSpots();
        if (pace.progress() > 0.5 && std::exchange(wandering, false) && !m_record.beats(start))
            keepAsBest();
        m_temperature = m_schedule.temperature.at(pace.progress()) * m_unit;
        m_balance.reprice(pace);
        for (int move = m_balance.batchSize(); move > 0; --move)
            propose();
    }
    return bestRoutes();
}

int TourAnnealer::findHotSpots()
{
    const double turnHeat = m_turnTime > 0 || m_schedule.neverSlower ? 1 : kFreeTurnHeat;
    int surveyed = 0;
    const Roadmap& graph = m_problem.roadmap();
    m_hotSpots.clear();
    for (int robot = 0; robot < m_tours.robotCount(); ++robot) {
        const auto& stops = m_tours.stops(robot);
        for (int index = 0; index < sizeOf(stops); ++index) {
            const auto& before = stops[index == 0 ? stops.size() - 1 : index - 1];
            const auto& stop = stops[index];
            const int subcell = graph.vertexAt(stop.at);
            const bool detour = manhattan(before.at, stop.at) != 1 ||
                                manhattan(stop.at, stops[(index + 1) % stops.size()].at) != 1;
            bool meets = false;
            graph.forEachNeighbour(
                subcell, [&](int other, double) { meets = meets || m_tours.placeOf(other).robot != robot; });
            const bool turns = before.onward.last != stop.onward.first;
            const bool warm = index == 0 || m_random.chance(meets   ? kMeetingHeat
                                                            : turns ? turnHeat
                                                                    : kStraightHeat);
            m_hotSpots.insert(m_hotSpots.end(), (detour ? kDetourHeat : 0) + (warm ? 1 : 0), subcell);
        }
        surveyed += sizeOf(stops);
    }
    return surveyed;
}

TourAnnealer::Place TourAnnealer::near(Place place)
{
    const Roadmap& graph = m_problem.roadmap();
    int subcell = graph.vertexAt(m_tours.stops(place.robot)[place.index].at);
    // Mostly one step, and each further one a third as often.
    std::uint64_t bits = m_random.next();
    for (int step = 0; step < 8; ++step, bits >>= 8U) {
        auto heading = static_cast<Heading>(bits & 3U);
        for (int tried = 0; tried < 4 && !graph.canStep(subcell, heading); ++tried)
            heading = turnedRight(heading, (bits & 4U) != 0 ? 1 : 3);
        if (graph.canStep(subcell, heading))
            subcell = graph.next(subcell, heading);
        if ((bits >> 3U & 31U) >= 11)
            break;
    }
    return m_tours.placeOf(subcell).robot >= 0 ? m_tours.placeOf(subcell) : place;
}

void TourAnnealer::propose()
{
    const Place a = m_tours.placeOf(m_random.pick(m_hotSpots));
    const int kind = m_random.below(100);
    if (kind < kReversals)
        tryReversal(a);
    else if (kind < kReversals + kRelocations)
        tryRelocation(a);
    else if (kind < kReversals + kRelocations + kSwaps)
        trySwap(a);
    else
        tryNewStart(a.robot);
}

void TourAnnealer::tryReversal(Place a)
{
    const Place b = near(a);
    if (b.robot != a.robot || std::abs(a.index - b.index) < 2 ||
        std::abs(a.index - b.index) == m_tours.lastIndex(a.robot))
        return;
    const int robot = a.robot;
    const int end = m_tours.lastIndex(robot);
    int low = std::min(a.index, b.index) + 1;
    int high = std::max(a.index, b.index);
    if (m_random.chance(0.5)) {
        const bool fromStart = low == 1;
        low = fromStart ? high : low - 1;
        high = fromStart ? end : high - 1;
    }
    attempt({Recipe(robot).add(robot, 0, low - 1).add(robot, low, high, true).add(robot, high + 1, end)});
}

void TourAnnealer::tryRelocation(Place a)
{
    const int robot = a.robot;
    const int end = m_tours.lastIndex(robot);
    const int way = m_random.chance(0.5) ? 1 : -1;
    int first = a.index;
    int last = a.index;
    if (m_random.chance(0.5)) {
        // A loop: what lies between two stops that are close on the ground. The start also follows the last
        // stop.
        const Place b = near(a);
        if (b.robot != robot)
            return;
        const bool wraps = std::min(a.index, b.index) == 0 && way < 0;
        first = (wraps ? std::max(a.index, b.index) : std::min(a.index, b.index)) + 1;
        last = wraps ? end : std::max(a.index, b.index) - 1;
        if (first > last)
            return;
    } else {
        last += way * (m_random.chance(0.85) ? m_random.below(3) : m_random.below(24));
    }
    const int low = std::min(first, last);
    const int high = std::max(first, last);
    if (low < 1 || high > end)
        return;

    // The string is closed into a ring and opened again at the pivot, which goes beside the host.
    int pivot = m_random.chance(0.5) ? low : high;
    bool forwards = pivot == low;
    if (high - low > 2 && m_random.chance(0.5)) {
        pivot = m_random.between(low, high);
        forwards = m_random.chance(0.5);
    }
    const Place host = near({robot, pivot});
    if (host.robot == robot && host.index >= low && host.index <= high)
        return;
    const bool after = m_random.chance(0.5);
    const int split = forwards ? pivot : pivot + 1;
    const auto addRing = [&](Recipe& recipe) -> Recipe& {
        if (forwards == after)
            return recipe.add(robot, split, high).add(robot, low, split - 1);
        return recipe.add(robot, low, split - 1, true).add(robot, split, high, true);
    };
    const int hostEnd = m_tours.lastIndex(host.robot);
    const int gap = after             ? host.index
                    : host.index == 0 ? hostEnd
                                      : host.index - 1; // The ring follows this stop.
    const bool sameOrder = low == high || (forwards == after && (split == low || split == high + 1));
    if (host.robot == robot && sameOrder && (gap == low - 1 || gap == high))
        return;
    Recipe recipe(host.robot);
    if (host.robot != robot) {
        addRing(recipe.add(host.robot, 0, gap)).add(host.robot, gap + 1, hostEnd);
        attempt({recipe, Recipe(robot).add(robot, 0, low - 1).add(robot, high + 1, end)});
    } else if (gap < low) {
        attempt({addRing(recipe.add(robot, 0, gap)).add(robot, gap + 1, low - 1).add(robot, high + 1, end)});
    } else {
        attempt({addRing(recipe.add(robot, 0, low - 1).add(robot, high + 1, gap)).add(robot, gap + 1, end)});
    }
}

void TourAnnealer::trySwap(Place a)
{
    const Place b = near(a);
    if (b.robot == a.robot)
        return;
    // Either two stretches that run side by side, or two loops that leave from one junction.
    const bool loops = m_random.chance(0.6);
    const int last = m_tours.lastIndex(a.robot);
    const int reach = loops ? 0 : static_cast<int>(m_random.logUniform(1, std::min(kLongestSwap, last + 1)));
    const Place c =
        loops ? near(a)
              : Place{a.robot, std::clamp(a.index + (m_random.chance(0.5) ? reach : -reach), 0, last)};
    const Place d = near(loops ? b : c);
    if (c.robot != a.robot || d.robot != b.robot)
        return;
    const auto between = [&](Place from, Place to) {
        return Stretch{from.robot, std::max(1, std::min(from.index, to.index) + m_random.below(2)),
                       std::max(from.index, to.index) - m_random.below(2)};
    };
    const Stretch mine = between(a, c);
    const Stretch theirs = between(b, d);
    if (mine.first > mine.last || theirs.first > theirs.last)
        return;
    const bool backwards = loops ? m_random.chance(0.5) : (a.index < c.index) != (b.index < d.index);
    const auto replacing = [&](const Stretch& out, const Stretch& in) {
        return Recipe(out.robot)
            .add(out.robot, 0, out.first - 1)
            .add(in.robot, in.first, in.last, backwards)
            .add(out.robot, out.last + 1, m_tours.lastIndex(out.robot));
    };
    attempt({replacing(mine, theirs), replacing(theirs, mine)});
}

void TourAnnealer::tryNewStart(int robot)
{
    const Place start = near({robot, 0});
    if (start.robot == robot && start.index > 0 && m_tours.mayStartAt(robot, start.index))
        attempt(
            {Recipe(robot).add(robot, start.index, m_tours.lastIndex(robot)).add(robot, 0, start.index - 1)});
}

bool TourAnnealer::takesAnAnchor(const Recipe& recipe) const
{
    return std::any_of(m_anchors.begin(), m_anchors.end(), [&](Subcell anchor) {
        const Place place = m_tours.placeOf(m_problem.roadmap().vertexAt(anchor));
        return place.robot != recipe.robot() &&
               std::any_of(recipe.begin(), recipe.end(), [&](const Stretch& stretch) {
                   return stretch.robot == place.robot &&
                          place.index >= std::min(stretch.first, stretch.last) &&
                          place.index <= std::max(stretch.first, stretch.last);
               });
    });
}

void TourAnnealer::attempt(std::initializer_list<Recipe> recipes)
{
    constexpr int kMostTurnsSaved = 4;
    const double allowance = m_temperature * m_random.exponential();
    const double turnCost = m_schedule.turnCost * m_unit;

    double leastCost = -kMostTurnsSaved * turnCost;
    double removed = 0;
    for (const Recipe& recipe : recipes) {
        const Tours::Estimate estimate = m_tours.estimate(recipe);
        const double change = estimate.within - m_tours.totals(recipe.robot()).time;
        removed -= change;
        if (m_turnTime == 0 || recipes.size() == 1)
            leastCost +=
                m_balance.cost(recipe.robot(), change + estimate.joins - kMostTurnsSaved * m_turnTime);
    }
    if (leastCost > allowance)
        return;

    std::array<double, 2> changes{};
    double cost = 0;
    double tieBreaker = 0;
    int priced = 0;
    for (const Recipe& recipe : recipes) {
        const auto totals = m_tours.price(recipe, removed + kLongestDetour * m_unit);
        if (!totals || load(*totals) > std::max(m_slowestAllowed, m_balance.load(recipe.robot())))
            return;
        const double change = changes[priced++] = load(*totals) - m_balance.load(recipe.robot());
        const double turning = turnCost * (totals->turns - m_tours.totals(recipe.robot()).turns);
        cost += m_balance.cost(recipe.robot(), change) + turning;
        tieBreaker += (m_schedule.neverSlower ? m_schedule.pricing.basePrice : 1) * change + turning;
    }
    if (cost > allowance || std::any_of(recipes.begin(), recipes.end(),
                                        [&](const Recipe& recipe) { return takesAnAnchor(recipe); }))
        return;

    priced = 0;
    for (const Recipe& recipe : recipes) {
        for (const Stretch& stretch : recipe)
            if (stretch.first > 0)
                m_hotSpots.push_back(
                    m_problem.roadmap().vertexAt(m_tours.stops(stretch.robot)[stretch.first].at));
        m_balance.add(recipe.robot(), changes[priced++]);
        m_differsFromBest[recipe.robot()] = true;
    }
    m_tours.apply(recipes);
    m_tieBreaker += tieBreaker;
    if (Record{m_balance.heaviest(), m_tieBreaker}.beats(m_record))
        keepAsBest();
}

void TourAnnealer::keepAsBest()
{
    m_record = {m_balance.heaviest(), m_tieBreaker};
    for (int robot = 0; robot < m_tours.robotCount(); ++robot) {
        if (!m_differsFromBest[robot])
            continue;
        m_differsFromBest[robot] = false;
        const auto& stops = m_tours.stops(robot);
        m_bestStops[robot].resize(stops.size());
        std::transform(stops.begin(), stops.end(), m_bestStops[robot].begin(),
                       [](const auto& stop) { return stop.at; });
    }
}

Routes TourAnnealer::bestRoutes() const
{
    Routes routes;
    for (const Path& stops : m_bestStops) {
        Path path{stops.front()};
        for (int index = 1; index <= sizeOf(stops); ++index)
            m_legs.router().extend(path, stops[index % stops.size()]);
        routes.push_back(timed(m_problem.terrain(), {std::move(path)}, m_turnTime));
    }
    return routes;
}

} // namespace canopy
