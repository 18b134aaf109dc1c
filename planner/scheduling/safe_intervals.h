#pragma once

#include "planner/base/deadline.h"

#include <cstdint>
#include <queue>
#include <unordered_map>

namespace canopy {

/// The A* of safe-interval path planning. A state is a node, such as a sub-cell, within one span of time in
/// which a robot may stand there. Only the soonest way to each state is followed.
template <typename Node>
class SafeIntervalSearch {
public:
    struct State {
        Node node;
        int parent;      ///< The number of the state before, or −1.
        double departed; ///< From that state.
        double arrived;
        double safeUntil;
        double penalty = 0; ///< Counts like time, for what the way here has left undone.
    };

    const State& state(int number) const { return m_entries[number].state; }

    /// `key` names the node and its span. `remaining` estimates the time from there to the end.
    void reach(const State& state, std::uint64_t key, double remaining)
    {
        const double cost = state.arrived + state.penalty;
        const auto [cheapest, isNew] = m_cheapest.emplace(key, cost);
        if (!isNew && !clearlyLess(cost, cheapest->second))
            return;
        cheapest->second = cost;
        m_open.emplace(cost + remaining, -sizeOf(m_entries));
        m_entries.push_back({state, &cheapest->second});
    }

    /// The states on the way to the first for which `isGoal(state)` holds; none if `mostStates` do not lead
    /// there. `expand(number)` must `reach` what follows a state. Throws `Interrupted` if the deadline
    /// passes.
    template <typename IsGoal, typename Expand>
    std::vector<State> run(std::int64_t mostStates, const Deadline& deadline, const IsGoal& isGoal,
                           const Expand& expand)
    {
        constexpr int kStatesPerPoll = 256;
        for (std::int64_t expanded = 0; !m_open.empty() && expanded < mostStates; ++expanded) {
            if (expanded % kStatesPerPoll == 0)
                deadline.check();
            const int number = -m_open.top().second;
            m_open.pop();
            if (*m_entries[number].cheapest < state(number).arrived + state(number).penalty)
                continue;
            if (isGoal(state(number)))
                return wayTo(number);
            expand(number);
        }
        return {};
    }

private:
    struct Entry {
        State state;
        const double* cheapest;
    };

    std::vector<State> wayTo(int number) const
    {
        std::vector<State> states;
        for (; number >= 0; number = state(number).parent)
            states.push_back(state(number));
        std::reverse(states.begin(), states.end());
        return states;
    }

    std::vector<Entry> m_entries;
    std::unordered_map<std::uint64_t, double> m_cheapest;
    /// Estimated finish, and the negated number so that ties go to the newest.
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> m_open;
};

} // namespace canopy
