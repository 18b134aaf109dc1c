#pragma once

#include "planner/base/deadline.h"

namespace canopy {

/// How long CBC and Clp may work: until a deadline, and in a counted run for a number of simplex pivots,
/// which ends them at the same point every time. Solves that follow each other can draw on one budget.
class SolverBudget {
public:
    SolverBudget() = default;
    /// `moves` are those of the search that the work stands in for.
    explicit SolverBudget(Deadline deadline, double moves = kInfinity)
        : m_deadline(std::move(deadline)), m_work(kLeastWork + kWorkPerMove * moves)
    {
    }

    const Deadline& deadline() const { return m_deadline; }
    bool isSpent() const { return m_work <= 0 || m_deadline.expired(); }
    void check() const
    {
        if (isSpent())
            throw Interrupted();
    }

    /// A pivot takes time in proportion to the model's `size`: its rows and variables together.
    void countPivot(double size) { m_work -= size; }
    bool affords(double pivots, double size) const { return pivots * size <= m_work; }

private:
    /// About a fifth of a second, in which a tiny model is solved however short the run.
    static constexpr double kLeastWork = 1e7;
    /// Generous, so that it ends only the solves that are far harder than their nodes or passes suggest.
    static constexpr double kWorkPerMove = 250;

    Deadline m_deadline;
    double m_work = kInfinity;
};

} // namespace canopy
