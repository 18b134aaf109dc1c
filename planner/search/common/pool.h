#pragma once

#include "planner/base/assertions.h"
#include "planner/base/random.h"
#include "planner/model/grid/grid_problem.h"

namespace canopy {

/// Whether a problem is small enough for many runs, and so for variety among them.
inline bool allowsVariety(const GridProblem& problem)
{
    constexpr double kMostCellsTimesRobots = 1e5;
    return static_cast<double>(problem.graph().vertexCount()) * problem.robotCount() <= kMostCellsTimesRobots;
}

/// The best few solutions of a search, each with a different time, for later runs to start from.
template <typename Solution>
class Pool {
public:
    struct Member {
        Member(Solution solution, const std::vector<double>& loads)
            : solution(std::move(solution)), time(*std::max_element(loads.begin(), loads.end()))
        {
            for (const double load : loads)
                slowRobots += std::pow(load / time, kSlownessPower);
        }

        Solution solution;
        double time;
        /// About how many robots take nearly that long. Fewer is better: the others have time to help later.
        double slowRobots = 0;
    };

    /// Without variety it holds the best alone.
    explicit Pool(bool varied) : m_capacity(varied ? kCapacity : 1) {}

    const Member& best() const { return m_members.front(); }
    const Member& pick(Random& random) const
    {
        return random.chance(kBestChance) ? best() : random.pick(m_members);
    }

    /// A newcomer takes the place of one with the same time, unless more of its robots are nearly that slow.
    void add(Member member)
    {
        auto place = std::find_if(m_members.begin(), m_members.end(),
                                  [&](const Member& other) { return !clearlyLess(other.time, member.time); });
        if (place == m_members.end() || clearlyLess(member.time, place->time))
            m_members.insert(place, std::move(member));
        else if (member.slowRobots <= kNewcomerMargin * place->slowRobots)
            *place = std::move(member);
        while (sizeOf(m_members) > m_capacity || m_members.back().time > kSpread * best().time)
            m_members.pop_back();
        assert(std::ranges::is_sorted(m_members, clearlyLess, &Member::time));
    }

private:
    static constexpr int kCapacity = 8;
    static constexpr double kSpread = 1.08; ///< Members stay within this factor of the best.
    static constexpr double kBestChance = 0.5;
    /// A robot at 97% of the time counts as about half a slow one.
    static constexpr double kSlownessPower = 24;
    /// A slightly worse newcomer is let in too, so that the search keeps moving among equally fast solutions.
    static constexpr double kNewcomerMargin = 1.02;

    int m_capacity;
    std::vector<Member> m_members; ///< The best first.
};

} // namespace canopy
