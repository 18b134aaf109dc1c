#pragma once

#include "planner/model/problem.h"
#include "planner/search/tours/annealing.h"

#include <atomic>

namespace canopy {

/// Legs are stored in single precision, so the time of a sortie can be off by this share.
inline constexpr double kSortieTolerance = 3e-7;

/// An itinerary for each sortie: robot by robot, and for each robot in driving order.
using Sorties = std::vector<Itinerary>;

/// The robot's own sorties, which stand together.
inline std::span<Itinerary> sortiesOf(Sorties& sorties, int robot)
{
    return {std::ranges::lower_bound(sorties, robot, {}, &Itinerary::robot),
            std::ranges::upper_bound(sorties, robot, {}, &Itinerary::robot)};
}

/// A job's robots on a roadmap, with their docks and batteries. Its two subclasses hide from the search
/// whether that is a grid or a site. A *chain* is one of the runs that are made side by side, and has its own
/// legs.
class Fleet {
public:
    virtual ~Fleet() = default;

    const Problem& problem() const { return m_problem; }
    const CostModel& costs() const { return m_problem.costs(); }
    virtual const Roadmap& roadmap() const = 0;
    const Robot& robot(int robot) const { return m_problem.map().robots[robot]; }

    /// Sorties are planned to end with this many steps' time in hand, for giving way to other robots.
    /// They then also leave the vehicle's own reserve whole.
    void keepInReserve(double steps)
    {
        m_reserve = steps;
        m_givesWay = true;
    }
    /// How long a sortie's legs may be planned to take. That leaves out take-off, landing, and the vehicle's
    /// reserve.
    double endurance(int robot, bool isFirstSortie) const;
    /// A battery that is enough for a sortie, if its legs take this long.
    double enduranceFor(int robot, bool isFirstSortie, double legs) const;
    /// How much of a battery a sortie may use once it is timed exactly. With inertia the legs are only an
    /// estimate, so they may eat into the vehicle's reserve, but leave most of it.
    double usableShare() const;
    /// Tanks count in time too: how long a robot of the mean speed has its tool on at a stop, and how long a
    /// sortie may be planned to have it on.
    virtual double workAt(Place /*place*/) const { return 0; }
    double workPerTank(int robot, bool isFirstSortie) const;
    /// The time by which the sorties of some routes use more than that, or than their tanks, in all.
    double excessOf(const Routes& routes) const;
    /// For when the estimate has proved too low. False if that cannot be the cause.
    bool planShorterSorties();

    /// Gives each sortie its first stop and its end, and drops those that do nothing. A start or a dock that
    /// is driven to anyway is no stop besides.
    Sorties tidied(Sorties sorties) const;

    /// `start` is the place on which the robot starts.
    virtual Place dockOf(int robot, Place start) const = 0;
    virtual bool mustCover(Place place) const = 0;
    virtual bool areJoined(Place a, Place b) const = 0;
    /// No drive to the place from any start or dock is shorter.
    virtual double remoteness(Place place) const = 0;
    virtual std::string describe(Place place) const = 0;
    /// A place on which a robot could start just as well, if it has a choice.
    virtual std::optional<Place> randomStart(int /*robot*/, Random& /*random*/) const { return std::nullopt; }
    virtual const StopsAcross* stopsAcross() const { return nullptr; }

    /// Whether each robot's ground is to stay in one piece, so that stops may change robots only at borders.
    virtual bool keepsGroundsTogether() const { return false; }

    /// The settings for a run from sorties that take this long.
    virtual TourSchedule randomSchedule(double coverageTime, Random& random) const = 0;
    virtual LegCache& legs(int chain) = 0;
    /// For tidy sorties.
    virtual Routes drive(const Sorties& sorties, int chain) = 0;
    /// Legs are as short as can be, and the search prices sorties by them. Where turns take time, a sortie
    /// that is too long by its legs may still fit its battery by a way with fewer turns. These look for
    /// that way, which is slow. The first says whether some way through one stop keeps to a limit.
    /// `end` may be `Itinerary::kAnywhere`.
    virtual bool reachesWithFewerTurns(int /*robot*/, Place /*from*/, Place /*stop*/, Place /*end*/,
                                       double /*limit*/) const
    {
        return false;
    }
    /// The same for a whole sortie.
    virtual bool fitsWithFewerTurns(const Itinerary& /*sortie*/, double /*limit*/) const { return false; }
    /// The routes for tidy sorties by such ways, if each sortie then keeps to its battery.
    virtual std::optional<Routes> driveWithFewerTurns(const Sorties& /*sorties*/) const
    {
        return std::nullopt;
    }
    /// The same drives, with the ground that several of them pass dealt out among them anew.
    virtual Sorties withSharedGroundReassigned(const Sorties& sorties, Random& /*random*/, int /*chain*/)
    {
        return sorties;
    }

protected:
    explicit Fleet(const Problem& problem) : m_problem(problem) {}

private:
    /// Where starts and docks are ground to be covered too, makes each a stop only if no sortie begins or
    /// ends on it. Returns whether it took any stop out.
    virtual bool tidyBases(Sorties& /*sorties*/) const { return false; }
    /// The time that `drive` adds to a sortie's legs.
    virtual double timeBesideLegs(int /*robot*/, bool /*isFirstSortie*/) const { return 0; }
    /// For the sorties of one robot.
    Sorties tidiedOfRobot(Sorties sorties) const;

    const Problem& m_problem;
    double m_reserve = 0;
    bool m_givesWay = false;
    double m_plannedShare = 1 - m_problem.map().vehicle().batteryReserve / 100; ///< Of each battery.
    double m_plannedShareOfTank = 1;
    mutable std::atomic<bool> m_hasOverdrawnTank = false;
};

/// Calls `visit(robot, its sorties)` for each robot.
template <typename Visit>
void forEachRobot(std::span<const Itinerary> sorties, const Visit& visit)
{
    while (!sorties.empty()) {
        const int robot = sorties.front().robot;
        const auto count =
            std::ranges::find_if(sorties, [&](const Itinerary& other) { return other.robot != robot; }) -
            sorties.begin();
        visit(robot, sorties.first(count));
        sorties = sorties.subspan(count);
    }
}

} // namespace canopy
