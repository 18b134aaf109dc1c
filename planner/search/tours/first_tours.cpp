#include "planner/search/tours/first_tours.h"

#include <numeric>
#include <set>

namespace canopy {
namespace {

constexpr int kCutsTried = 12;
/// In tool widths: a sweep that is listed as nearby is not looked for beyond this much of a detour.
constexpr double kLongestGreedyDetour = 4;

std::vector<int> robotsIn(const SiteRoadmap& site, int region)
{
    std::vector<int> robots;
    for (int robot = 0; robot < site.robotCount(); ++robot)
        if (site.regionOf(SiteRoadmap::startOf(robot)) == region)
            robots.push_back(robot);
    return robots;
}

class GreedyWalk {
public:
    GreedyWalk(const SiteRoadmap& site, const CostModel& costs, LegCache& legs, int robot,
               const Owners* owners = nullptr)
        : m_site(site), m_costs(costs), m_legs(legs), m_tour{robot, {SiteRoadmap::startOf(robot)}},
          m_isOpen(m_site.vertexCount())
    {
        for (Place place = site.firstSweep(); place < m_site.vertexCount(); ++place)
            if (owners != nullptr ? (*owners)[place / 2] == robot
                                  : site.regionOf(place) == site.regionOf(m_tour.stops.front()))
                m_byPhase[site.phaseOf(place)].push_back(place);
    }

    Itinerary walk(const Deadline& deadline)
    {
        for (const auto& [phase, places] : m_byPhase) {
            for (const Place place : m_open = places)
                m_isOpen[place] = true;
            for (int left = sizeOf(places) / 2; left > 0; --left) {
                deadline.check();
                const auto nearby = soonestNearby();
                const Place next = nearby ? *nearby : nearestOfAll();
                m_isOpen[next] = m_isOpen[m_site.reversed(next)] = false;
                m_tour.stops.push_back(next);
            }
        }
        return m_tour;
    }

private:
    std::optional<Place> soonestNearby() const
    {
        const Place here = m_tour.stops.back();
        // The nearest come first, so that the search for most of the other legs can give up early.
        std::set<std::pair<double, Place>> candidates;
        for (const Place sweep : m_site.nearby(here))
            for (const Place place : {sweep, m_site.reversed(sweep)})
                if (m_isOpen[place])
                    candidates.emplace(m_site.leastLength(here, place) - m_site.weight(place) / 2, place);
        std::optional<Place> best;
        double soonest = kInfinity;
        for (const auto& [least, place] : candidates) {
            // A leg includes half of the sweep that it leads to, which is no loss.
            const double half = m_site.weight(place) / 2;
            const double longest = least + kLongestGreedyDetour * (m_site.typicalStep() + m_site.halfTurn());
            const auto leg =
                m_legs.find(here, place, half + std::min(longest, soonest / m_costs.pace(m_tour.robot)));
            if (const double time = leg ? m_costs.time(m_tour.robot, leg->length - half,
                                                       leg->turns - m_site.turnsOf(place) / 2)
                                        : kInfinity;
                time < soonest) {
                soonest = time;
                best = place;
            }
        }
        return best;
    }

    Place nearestOfAll()
    {
        std::erase_if(m_open, [&](Place place) { return !m_isOpen[place]; });
        const Position here = m_site.entryOf(m_site.reversed(m_tour.stops.back()));
        const auto square = [&](Place place) {
            return dot(m_site.entryOf(place) - here, m_site.entryOf(place) - here);
        };
        return *std::min_element(m_open.begin(), m_open.end(),
                                 [&](Place a, Place b) { return square(a) < square(b); });
    }

    const SiteRoadmap& m_site;
    const CostModel& m_costs;
    LegCache& m_legs;
    Itinerary m_tour;
    std::map<int, std::vector<Place>> m_byPhase;
    std::vector<bool> m_isOpen;
    std::vector<Place> m_open;
};

/// One way of cutting a ring of sweeps: for each robot in turn, the index at which its stretch ends.
struct Split {
    int first = 0;
    std::vector<std::pair<int, int>> robotsAndEnds{};
    double approach = kInfinity; ///< The distances from the starts to the two ends of their stretches.
};

/// `before` holds the driving before each sweep, for the ring twice over.
Split splitFrom(int first, const SiteRoadmap& site, const CostModel& costs, const std::vector<Place>& ring,
                const std::vector<double>& before, std::vector<int> robots)
{
    const int count = sizeOf(ring);
    double speedLeft = 0;
    for (const int robot : robots)
        speedLeft += 1 / costs.pace(robot);
    Split split{first, {}, 0};
    for (int begin = first; !robots.empty(); begin = split.robotsAndEnds.back().second) {
        const auto endFor = [&](int robot) {
            const double share = robots.size() == 1 ? 1 : 1 / costs.pace(robot) / speedLeft;
            const double wanted = std::lerp(before[begin], before[first + count], share);
            return static_cast<int>(
                std::lower_bound(before.begin() + begin, before.begin() + first + count, wanted) -
                before.begin());
        };
        const auto approach = [&](int robot) {
            const Position start = site.entryOf(SiteRoadmap::startOf(robot));
            return distance(start, site.entryOf(ring[begin % count])) +
                   distance(start, site.entryOf(ring[endFor(robot) % count]));
        };
        const auto nearest = std::min_element(robots.begin(), robots.end(),
                                              [&](int a, int b) { return approach(a) < approach(b); });
        split.approach += approach(*nearest);
        split.robotsAndEnds.emplace_back(*nearest, endFor(*nearest));
        speedLeft -= 1 / costs.pace(*nearest);
        robots.erase(nearest);
    }
    return split;
}

} // namespace

std::vector<Itinerary> greedyTours(const SiteRoadmap& site, const CostModel& costs, LegCache& legs,
                                   const Deadline& deadline)
{
    std::vector<Itinerary> tours;
    for (int robot = 0; robot < site.robotCount(); ++robot)
        if (robotsIn(site, site.regionOf(SiteRoadmap::startOf(robot))).front() == robot)
            tours.push_back(GreedyWalk(site, costs, legs, robot).walk(deadline));
    return tours;
}

Itinerary greedyTour(const SiteRoadmap& site, const CostModel& costs, int robot, const Owners& owners,
                     LegCache& legs, const Deadline& deadline)
{
    return GreedyWalk(site, costs, legs, robot, &owners).walk(deadline);
}

std::vector<Itinerary> splitTours(const SiteRoadmap& site, const CostModel& costs,
                                  const std::vector<Itinerary>& tours, LegCache& legs, Random& random)
{
    std::vector<Itinerary> itineraries;
    for (int robot = 0; robot < site.robotCount(); ++robot)
        itineraries.push_back({robot, {SiteRoadmap::startOf(robot)}});
    for (const Itinerary& tour : tours) {
        const std::vector<int> robots = robotsIn(site, site.regionOf(tour.stops.front()));
        const std::vector<Place> ring(tour.stops.begin() + 1, tour.stops.end());
        if (robots.size() == 1 || ring.size() < 2) {
            itineraries[tour.robot] = tour;
            continue;
        }
        std::vector<double> before{0};
        for (int index = 0; index < 2 * sizeOf(ring); ++index) {
            const Leg leg =
                legs.find(ring[index % ring.size()], ring[(index + 1) % ring.size()], kInfinity).value();
            before.push_back(before.back() + costs.typicalPace() * leg.length + costs.turning(leg.turns));
        }
        Split best;
        for (int tried = 0; tried < kCutsTried; ++tried)
            if (Split split = splitFrom(random.below(sizeOf(ring)), site, costs, ring, before, robots);
                split.approach < best.approach)
                best = std::move(split);
        int index = best.first;
        for (const auto& [robot, end] : best.robotsAndEnds)
            for (; index < end; ++index)
                itineraries[robot].stops.push_back(ring[index % ring.size()]);
    }
    return itineraries;
}

} // namespace canopy
