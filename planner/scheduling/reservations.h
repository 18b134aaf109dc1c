#pragma once

#include "planner/base/numbers.h"
#include "planner/model/punctuality.h"

#include <vector>

namespace canopy {

/// When each sub-cell may be held by the robots that are already scheduled. Where robots are exactly
/// punctual, times are compared exactly: the validator works them out by the same arithmetic.
class Reservations {
public:
    explicit Reservations(int subcellCount, const Punctuality& punctuality = {})
        : m_first(subcellCount, -1), m_punctuality(punctuality)
    {
    }

    const Punctuality& punctuality() const { return m_punctuality; }
    bool isEverHeld(int subcell) const { return m_first[subcell] >= 0; }

    /// A robot's holds on one sub-cell must be given in the order of their times.
    void hold(int robot, int subcell, double from, double until)
    {
        m_holds.push_back({from, until, robot, -1});
        int* link = &m_first[subcell];
        for (; *link >= 0 && m_holds[*link].from <= from; link = &m_holds[*link].next) {
            // A wide robot holds a sub-cell through several steps. One span serves for them all.
            if (Span& earlier = m_holds[*link]; earlier.robot == robot && earlier.until >= from) {
                earlier.until = std::max(earlier.until, until);
                return m_holds.pop_back();
            }
        }
        m_holds.back().next = std::exchange(*link, sizeOf(m_holds) - 1);
    }

    /// Drops a robot's holds on a sub-cell.
    void release(int robot, int subcell)
    {
        for (int* link = &m_first[subcell]; *link >= 0;) {
            if (m_holds[*link].robot == robot)
                *link = m_holds[*link].next;
            else
                link = &m_holds[*link].next;
        }
    }

    /// Calls `visit(number, from, until)` for each span in which another robot could be due to hold the
    /// sub-cell, earliest first. Its clock was right at `since`.
    template <typename Visit>
    void forEachSafeInterval(int subcell, double since, const Visit& visit) const
    {
        double from = -kInfinity;
        int number = 0;
        for (int index = m_first[subcell]; index >= 0; index = m_holds[index].next) {
            if (const double until = m_punctuality.dueUntil(m_holds[index].from, since); from < until)
                visit(number++, from, until);
            from = std::max(from, m_punctuality.dueFrom(m_holds[index].until, since));
        }
        if (from < kInfinity)
            visit(number, from, kInfinity);
    }

    bool isFree(int subcell, double from, double until) const
    {
        bool free = false;
        forEachSafeInterval(subcell, 0, [&](int, double opens, double closes) {
            free = free || (opens <= from && until <= closes);
        });
        return free;
    }

private:
    struct Span {
        double from;
        double until;
        int robot;
        int next;
    };

    std::vector<int> m_first;
    std::vector<Span> m_holds;
    Punctuality m_punctuality;
};

} // namespace canopy
