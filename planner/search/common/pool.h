#pragma once

#include "planner/base/random.h"
#include "planner/model/problem.h"

namespace canopy {

/// Whether a problem is small enough for many runs, and so for variety among them.
inline bool allowsVariety(const Problem& problem)
{
    return static_cast<double>(problem.graph().vertexCount()) * problem.robotCount() <= 1e5;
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
                strain += std::pow(load / time, kStrainPower);
        }

        Solution solution;
        double time;
        /// About how many robots are close to that time. Slack elsewhere is what lets the slowest be relieved
        /// later.
        double strain = 0;
    };

    /// Without variety it holds the best alone.
    explicit Pool(bool varied) : m_capacity(varied ? kCapacity : 1) {}

    const Member& best() const { return m_members.front(); }
    const Member& pick(Random& random) const
    {
        return random.chance(kBestChance) ? best() : random.pick(m_members);
    }

    /// A newcomer takes the place of one with the same time, unless it is more strained.
    void add(Member member)
    {
        auto place = std::find_if(m_members.begin(), m_members.end(),
                                  [&](const Member& other) { return !clearlyLess(other.time, member.time); });
        if (place == m_members.end() || clearlyLess(member.time, place->time))
            m_members.insert(place, std::move(member));
        else if (member.strain <= kStrainDrift * place->strain)
            *place = std::move(member);
        while (sizeOf(m_members) > m_capacity || m_members.back().time > kSpread * best().time)
            m_members.pop_back();
    }

private:
    static constexpr int kCapacity = 8;
    static constexpr double kSpread = 1.08; ///< Members stay within this factor of the best.
    static constexpr double kBestChance = 0.5;
    static constexpr double kStrainPower = 24;
    static constexpr double kStrainDrift =
        1.02; ///< A little more strain is let in, so that the search keeps moving.

    int m_capacity;
    std::vector<Member> m_members; ///< The best first.
};

} // namespace canopy
