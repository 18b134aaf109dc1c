#pragma once

#include "planner/base/deadline.h"

#include <cstdint>
#include <functional>

namespace canopy {

/// How long a search may run: until a deadline, or for a number of proposed moves, whichever ends first.
struct Effort {
    Deadline deadline{};
    double moves = 1e18;
    /// If set, shares and progress are measured in moves and never by the clock. A run then repeats exactly,
    /// unless the deadline cuts it short.
    bool counted = false;
    /// If given, the thread that leads the search calls it after each round.
    std::function<void()> afterRound{};

    bool isSpent() const { return moves < 1 || deadline.expired(); }
    Effort within(double seconds) const
    {
        return {counted ? deadline : deadline.within(seconds), moves, counted, afterRound};
    }
    Effort atMost(double mostMoves) const
    {
        return {deadline, std::min(moves, mostMoves), counted, afterRound};
    }
    Effort share(double fraction) const
    {
        return within(fraction * deadline.remaining()).atMost(fraction * moves);
    }
    /// A share that is taken out of this effort.
    Effort take(double fraction)
    {
        Effort part = share(fraction);
        moves -= part.moves;
        return part;
    }
};

/// How far through its effort one annealing run is.
class Progress {
public:
    /// A long run may be made in slices. This effort is then for the part from the share `from` to `until`.
    explicit Progress(Effort effort, double from = 0, double until = 1)
        : m_effort(std::move(effort)), m_seconds(m_effort.deadline.remaining()), m_from(from),
          m_span(until - from)
    {
    }

    /// Of the whole run, from 0 to 1.
    double share() const { return m_from + m_span * m_spent; }
    bool isOver() const { return m_spent >= 1; }
    double moves() const { return m_moves; }
    /// The share of the whole run that so many moves make up.
    double shareOf(double moves) const { return m_moves > 0 ? moves * m_span * m_spent / m_moves : 0; }

    void advance(double moves)
    {
        m_moves += moves;
        const double left = m_effort.deadline.remaining();
        const bool timed = !m_effort.counted && m_seconds < kInfinity;
        m_spent = left <= 0 ? 1 : std::max(m_moves / m_effort.moves, timed ? 1 - left / m_seconds : 0);
    }

private:
    Effort m_effort;
    double m_seconds;
    double m_from;
    double m_span;
    double m_moves = 0;
    double m_spent = 0; ///< The share of the effort.
};

/// An annealing run that has not beaten its start by this share of its effort forgets that start. It then
/// returns something new, from which a later run can go on, in place of what it was given.
inline constexpr double kForgetStartAfter = 0.5;

/// A value that moves geometrically from `first` to `last` over a run.
struct Ramp {
    double first = 1;
    double last = 1;

    double at(double progress) const { return first * std::pow(last / first, std::min(1.0, progress)); }
};

} // namespace canopy
