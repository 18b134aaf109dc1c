#pragma once

#include <array>
#include <span>

namespace canopy {

/// The stops `low` to `high` of a robot's tour, both included.
struct Stretch {
    int robot;
    int low;
    int high;
    bool backwards;

    /// The indices of the stops at which it is entered and left.
    int first() const { return backwards ? high : low; }
    int last() const { return backwards ? low : high; }
};

/// A new tour for one robot, described as stretches of the present tours. It begins at the robot's start.
class Splice {
public:
    int robot() const { return m_robot; }
    const Stretch* begin() const { return m_stretches.data(); }
    const Stretch* end() const { return m_stretches.data() + m_count; }

    /// Appends the stops `low` to `high` of a robot's tour. With `low` above `high` it appends nothing.
    Splice& add(int robot, int low, int high, bool backwards = false)
    {
        if (low <= high)
            m_stretches[m_count++] = {robot, low, high, backwards};
        return *this;
    }

private:
    friend class TourMove;
    static constexpr int kMostStretches = 6;

    int m_robot;
    int m_count;
    std::array<Stretch, kMostStretches> m_stretches;
};

/// A change to the tours: new tours for one or two robots, which together use each of those robots' stops
/// once. It only describes the change. `Tours` prices it, and applies it if it is accepted.
class TourMove {
public:
    static constexpr int kMostRobots = 2;

    /// Begins the new tour of a robot.
    Splice& rebuild(int robot)
    {
        Splice& splice = m_splices[m_count++];
        splice.m_robot = robot;
        splice.m_count = 0;
        return splice;
    }

    /// Empty for a move that changes nothing.
    std::span<const Splice> splices() const { return {m_splices.data(), m_count}; }

private:
    std::size_t m_count = 0;
    std::array<Splice, kMostRobots> m_splices;
};

} // namespace canopy
