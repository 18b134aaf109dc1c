#pragma once

#include "planner/base/random.h"
#include "planner/search/tours/leg_cache.h"
#include "planner/search/tours/teams.h"

#include <span>

namespace canopy {

/// Stops `first` to `last` of a robot's tour, driven backwards if `first` is the greater.
struct Stretch {
    int robot;
    int first;
    int last;
};

/// A new tour for a robot, pieced together from stretches of the present ones. It begins at the robot's
/// start.
class Recipe {
public:
    explicit Recipe(int robot) : m_robot(robot) {}

    int robot() const { return m_robot; }
    const Stretch* begin() const { return m_stretches.data(); }
    const Stretch* end() const { return m_stretches.data() + m_count; }

    /// Appends stops `low` to `high`, unless there are none.
    Recipe& add(int robot, int low, int high, bool backwards = false)
    {
        if (low <= high)
            m_stretches[m_count++] = backwards ? Stretch{robot, high, low} : Stretch{robot, low, high};
        return *this;
    }

private:
    int m_robot;
    int m_count = 0;
    std::array<Stretch, 6> m_stretches;
};

/// A team's routes as tours: each sub-cell that it must cover is a stop of exactly one robot, and shortest
/// drives join the stops. Robots are numbered within the team. Running totals price any recipe in time
/// proportional to its stretches, not to its stops.
class Tours {
public:
    struct Stop {
        Subcell at;
        Leg onward{}; ///< To the next stop; from the last, home.
        double timeBefore = 0;
        int turnsBefore = 0; ///< Up to and including the turn here.
    };
    struct Place {
        int robot = -1;
        int index = 0;
    };
    struct Totals {
        double time = 0; ///< Without turns.
        int turns = 0;
    };

    /// A sub-cell that several routes pass becomes a stop of one of them, chosen at random.
    Tours(const Problem& problem, const Team& team, LegCache& legs, Random& random);

    int robotCount() const { return sizeOf(m_tours); }
    const std::vector<Stop>& stops(int robot) const { return m_tours[robot]; }
    int lastIndex(int robot) const { return sizeOf(m_tours[robot]) - 1; }
    const Totals& totals(int robot) const { return m_totals[robot]; }
    /// Where a sub-cell is a stop; with robot -1 if it is none. Of robots with the same start, it names one.
    Place placeOf(int subcell) const { return m_places[subcell]; }
    /// Whether the robot could start on this one of its stops instead.
    bool mayStartAt(int robot, int index) const;

    /// The time within the recipe's stretches, and no more than the time of the drives that join them.
    struct Estimate {
        double within = 0;
        double joins = 0;
    };
    Estimate estimate(const Recipe& recipe) const;
    /// The totals of a recipe, unless it needs a new drive longer than `limit`.
    std::optional<Totals> price(const Recipe& recipe, double limit) const;
    /// Replaces tours by recipes that together use all of their stops.
    void apply(std::span<const Recipe> recipes);

private:
    std::optional<Leg> join(Place from, Place to, double limit) const;
    void cook(const Recipe& recipe, std::vector<Stop>& tour) const;
    void recount(int robot, int from);

    const Problem& m_problem;
    LegCache& m_legs;
    std::vector<int> m_robots; ///< The problem's numbers for them.
    std::vector<std::vector<Stop>> m_tours;
    std::vector<Totals> m_totals;
    std::vector<Place> m_places;
    std::vector<bool> m_sharesStart;
    std::array<std::vector<Stop>, 2> m_cooked;
};

} // namespace canopy
