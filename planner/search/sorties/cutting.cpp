#include "planner/search/sorties/cutting.h"

#include "planner/base/errors.h"

#include <fmt/format.h>

namespace canopy {

namespace {

/// To name the endurance that is needed, this many of the remotest stops beyond range are looked at.
constexpr int kMostStopsMeasured = 1500;

/// Four digits that are enough.
double roundedUp(double time)
{
    const double unit = std::pow(10, std::floor(std::log10(time)) - 3);
    return unit * std::ceil(time / unit * (1 - kSortieTolerance / 2));
}

class Cutter {
public:
    Cutter(Fleet& fleet, const Sorties& sorties, int chain)
        : m_fleet(fleet), m_roadmap(fleet.roadmap()), m_legs(fleet.legs(chain))
    {
        forEachRobot(sorties, [&](int robot, std::span<const Itinerary> own) {
            const Place start = own.front().stops.front();
            Base& base = m_bases.emplace_back(Base{start, fleet.dockOf(robot, start)});
            const double needed = timeOf(robot, {start, base.dock}, kInfinity);
            base.canRecharge = needed <= enduranceOf(robot, true) ||
                               fleet.reachesWithFewerTurns(robot, start, base.dock, Itinerary::kAnywhere,
                                                           enduranceOf(robot, true));
            if (!base.canRecharge && fleet.robot(robot).returns)
                throw InputError(fmt::format(
                    "robots[{}]: it needs a charge of {:g} to get to its dock, and has {:g}", robot,
                    roundedUp(fleet.enduranceFor(robot, true, needed)), fleet.robot(robot).firstEndurance()));
        });
    }

    Sorties cut(const Sorties& sorties)
    {
        Sorties result = cutAll(sorties, Ways::Legs);
        if (m_leftOver.empty())
            return m_fleet.tidied(std::move(result));
        checkRange();
        std::vector<Place> reachedOnce;
        for (const Place stop : std::exchange(m_leftOver, {})) {
            std::optional<int> robot = firstRobotFor(stop, &Cutter::reachesByLegs);
            if (!robot)
                robot = firstRobotFor(stop, &Cutter::reachesFromDock);
            if (robot && (result.back().robot != robot || result.back().stops.front() != kAdded))
                result.push_back({*robot, {kAdded}});
            (robot ? result.back().stops : reachedOnce).push_back(stop);
        }
        result = cutAll(m_fleet.tidied(std::move(result)), Ways::Any);
        m_leftOver.insert(m_leftOver.end(), reachedOnce.begin(), reachedOnce.end());
        for (const Place stop : m_leftOver)
            addToSingleChance(result, stop);
        return m_fleet.tidied(std::move(result));
    }

private:
    /// Stands in for the first stop of a new sortie, until that is tidied.
    static constexpr Place kAdded = -1;

    /// How a sortie may be driven to keep to its battery: by its legs, or also by ways with fewer turns.
    enum class Ways { Legs, Any };

    struct Base {
        Place start;
        Place dock;
        bool canRecharge = true;
    };
    /// The time so far on a drive through some places.
    struct Clock {
        Place at;
        double time = 0;
        Bearing bearing = Bearing::none();
    };

    double enduranceOf(int robot, bool isFirst) const
    {
        return m_fleet.endurance(robot, isFirst) * (1 + kSortieTolerance);
    }

    /// Its time is infinite if that would be above `limit`.
    Clock after(int robot, const Clock& clock, Place to, double limit) const
    {
        if (to == clock.at || clock.time == kInfinity)
            return clock;
        const CostModel& costs = m_fleet.costs();
        const auto leg = to == Itinerary::kAnywhere
                             ? m_roadmap.legOutOf(clock.at)
                             : m_legs.find(clock.at, to,
                                           (limit - clock.time) / costs.pace(robot) * (1 + kRouterTolerance));
        if (!leg)
            return {to, kInfinity};
        const double turns = leg->turns + (leg->length > 0 ? clock.bearing.quarterTurnsTo(leg->first) : 0);
        const double time = clock.time + costs.time(robot, leg->length, turns);
        return {to, time <= limit ? time : kInfinity, leg->last};
    }

    double timeOf(int robot, std::initializer_list<Place> places, double limit) const
    {
        Clock clock{*places.begin()};
        for (const Place place : places)
            clock = after(robot, clock, place, limit);
        return clock.time;
    }

    bool reaches(int robot, Place from, Place stop, Place end, bool isFirst, Ways ways = Ways::Any) const
    {
        const double limit = enduranceOf(robot, isFirst);
        const double least =
            (end == Itinerary::kAnywhere ? 1 : 2) * m_fleet.costs().driving(robot, m_fleet.remoteness(stop));
        if (least > limit || !m_fleet.areJoined(from, stop))
            return false;
        return timeOf(robot, {from, stop, end}, limit) <= limit ||
               (ways == Ways::Any && m_fleet.reachesWithFewerTurns(robot, from, stop, end, limit));
    }
    bool reachesByLegs(int robot, Place stop) const
    {
        return m_bases[robot].canRecharge &&
               reaches(robot, m_bases[robot].dock, stop, m_bases[robot].dock, false, Ways::Legs);
    }
    bool reachesFromDock(int robot, Place stop) const
    {
        return m_bases[robot].canRecharge &&
               reaches(robot, m_bases[robot].dock, stop, m_bases[robot].dock, false);
    }
    bool reachesLast(int robot, Place stop) const
    {
        return !m_fleet.robot(robot).returns && m_bases[robot].canRecharge &&
               reaches(robot, m_bases[robot].dock, stop, Itinerary::kAnywhere, false);
    }
    bool reachesFirst(int robot, Place stop) const
    {
        return reaches(robot, m_bases[robot].start, stop,
                       m_fleet.robot(robot).returns ? m_bases[robot].dock : Itinerary::kAnywhere, true);
    }
    bool reachesOnce(int robot, Place stop) const
    {
        return reachesLast(robot, stop) || reachesFirst(robot, stop);
    }

    std::vector<std::pair<double, int>> robotsByDistanceTo(Place stop) const
    {
        std::vector<std::pair<double, int>> robots;
        for (int robot = 0; robot < sizeOf(m_bases); ++robot)
            if (m_fleet.areJoined(m_bases[robot].dock, stop))
                robots.emplace_back(
                    m_fleet.costs().driving(robot, m_roadmap.leastLength(m_bases[robot].dock, stop)), robot);
        std::ranges::sort(robots);
        return robots;
    }

    std::optional<int> firstRobotFor(Place stop, bool (Cutter::*isAble)(int, Place) const) const
    {
        for (const auto& [time, robot] : robotsByDistanceTo(stop))
            if ((this->*isAble)(robot, stop))
                return robot;
        return std::nullopt;
    }

    Sorties cutAll(const Sorties& sorties, Ways ways)
    {
        Sorties result;
        forEachRobot(sorties, [&](int robot, std::span<const Itinerary> own) {
            const auto before = result.size();
            for (const Itinerary& sortie : own) {
                const bool endsAnywhere = sortie.end == Itinerary::kAnywhere || !m_bases[robot].canRecharge;
                std::span<const Place> rest = std::span(sortie.stops).subspan(1);
                while (result.size() == before || !rest.empty())
                    rest = rest.subspan(
                        addSortie(robot, rest, result.size() == before, endsAnywhere, ways, result));
            }
        });
        return result;
    }

    /// Adds a sortie with as many of the stops as fit, or leaves the first one over. Returns how many are
    /// dealt with.
    int addSortie(int robot, std::span<const Place> stops, bool isFirst, bool endsAnywhere, Ways ways,
                  Sorties& result)
    {
        const auto [start, dock, canRecharge] = m_bases[robot];
        const double limit = enduranceOf(robot, isFirst);
        std::vector<Clock> clocks{{isFirst ? start : dock}};
        const bool mayGo = isFirst || (canRecharge && (reachesByLegs(robot, stops.front()) ||
                                                       (endsAnywhere && reachesLast(robot, stops.front()))));
        const int withinTank = countWithinTank(stops, m_fleet.workPerTank(robot, isFirst));
        while (mayGo && sizeOf(clocks) <= withinTank && clocks.back().time <= limit)
            clocks.push_back(after(robot, clocks.back(), stops[clocks.size() - 1], limit));
        const auto fits = [&](int count, Place end) {
            return after(robot, clocks[count], end, limit).time <= limit;
        };
        int count = sizeOf(clocks) - 1;
        const Place end = canRecharge ? dock : Itinerary::kAnywhere;
        if (count < sizeOf(stops) || !fits(count, endsAnywhere ? Itinerary::kAnywhere : end)) {
            // A later way home is never much shorter than the stops that lead to it, so bisection will do.
            int tooMany = count + 1;
            for (count = 0; count + 1 < tooMany;)
                if (const int middle = (count + tooMany) / 2; fits(middle, end))
                    count = middle;
                else
                    tooMany = middle;
        }
        if (count == 0 && !isFirst && ways == Ways::Any && reachesFromDock(robot, stops.front()))
            count = countWithFewerTurns(robot, stops);
        if (count == 0 && !isFirst) {
            m_leftOver.push_back(stops.front());
            return 1;
        }
        result.push_back({robot, {clocks.front().at}});
        result.back().stops.insert(result.back().stops.end(), stops.begin(), stops.begin() + count);
        return count;
    }

    int countWithinTank(std::span<const Place> stops, double work) const
    {
        int count = work < kInfinity ? 0 : sizeOf(stops);
        while (count < sizeOf(stops) && (work -= m_fleet.workAt(stops[count])) >= 0)
            ++count;
        return count;
    }

    /// About how many of the stops fit in a sortie from the dock, by any way. The first must be in range.
    int countWithFewerTurns(int robot, std::span<const Place> stops) const
    {
        int count = 1;
        for (; count < sizeOf(stops); count = std::min(2 * count, sizeOf(stops))) {
            Itinerary sortie{robot, {m_bases[robot].dock}};
            std::ranges::copy(stops.first(std::min(2 * count, sizeOf(stops))),
                              std::back_inserter(sortie.stops));
            if (!m_fleet.fitsWithFewerTurns(sortie, enduranceOf(robot, false)))
                break;
        }
        return count;
    }

    void checkRange() const
    {
        std::vector<std::pair<double, Place>> remotest;
        for (const Place stop : m_leftOver)
            remotest.emplace_back(m_fleet.remoteness(stop), stop);
        std::ranges::sort(remotest, std::greater());
        std::tuple<double, Place, int> worst{0, 0, 0};
        int measured = 0;
        for (const auto& [remoteness, stop] : remotest) {
            if (measured > 0 && ++measured > kMostStopsMeasured)
                break;
            if (firstRobotFor(stop, &Cutter::reachesFromDock) || firstRobotFor(stop, &Cutter::reachesOnce))
                continue;
            measured = std::max(measured, 1);
            std::pair<double, int> least{kInfinity, 0};
            for (const auto& [time, robot] : robotsByDistanceTo(stop))
                if (2 * time < least.first && least.first > std::get<0>(worst))
                    least = std::min(
                        least, {timeOf(robot, {m_bases[robot].dock, stop, m_bases[robot].dock}, least.first),
                                robot});
            worst = std::max(worst, {least.first, stop, least.second});
        }
        if (const auto [needed, stop, robot] = worst; measured > 0)
            throw InputError(fmt::format(
                "{} is beyond every robot's range: to get there from its dock and back, robot {} "
                "needs an endurance of {:g}{}{}",
                m_fleet.describe(stop), robot, roundedUp(m_fleet.enduranceFor(robot, false, needed)),
                m_fleet.problem().map().isInSeconds() ? " s" : "",
                m_bases[robot].canRecharge ? "" : ", and the charge to get to that dock"));
    }

    void addToSingleChance(Sorties& sorties, Place stop) const
    {
        const int robot =
            firstRobotFor(stop, &Cutter::reachesOnce).value_or(robotsByDistanceTo(stop).at(0).second);
        const auto own = sortiesOf(sorties, robot);
        if (!reachesLast(robot, stop))
            own.front().stops.push_back(stop);
        else if (own.back().stops.front() == kAdded)
            own.back().stops.push_back(stop);
        else
            sorties.insert(sorties.begin() + (&own.back() - sorties.data()) + 1, {robot, {kAdded, stop}});
    }

    const Fleet& m_fleet;
    const Roadmap& m_roadmap;
    LegCache& m_legs;
    std::vector<Base> m_bases;
    std::vector<Place> m_leftOver;
};

} // namespace

Sorties cutToEndurance(Fleet& fleet, const Sorties& sorties, int chain)
{
    if ((fleet.problem().features() & Batteries) == 0)
        return sorties;
    return Cutter(fleet, sorties, chain).cut(sorties);
}

} // namespace canopy
