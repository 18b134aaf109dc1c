#include "planner/search/common/load_balance.h"

#include "planner/base/assertions.h"

#include <numeric>

namespace canopy {
namespace {

/// A run starts at least this many times softer than it ends.
constexpr double kLeastSoftening = 2.5;
/// The softness falls this much faster than the run proceeds, so it is at its lowest for about the last
/// third.
constexpr double kSharpeningSpeed = 1.4;
/// The most that a multiplier moves towards its price in one batch. Any more, and it would chase single
/// moves.
constexpr double kFastestAdaptation = 0.2;
/// T is found by fixed-point iteration. It starts where the highest price is `kFirstHighestPrice`.
constexpr int kLevellingPasses = 6;
constexpr double kFirstHighestPrice = 2;

} // namespace

LoadBalance::LoadBalance(std::vector<double> loads, const Pricing& pricing, double unit)
    : m_loads(std::move(loads)), m_groupSize(sizeOf(m_loads)), m_multipliers(m_loads.size(), 1),
      m_thresholds(m_loads.size()), m_basePrice(pricing.basePrice), m_adaptation(pricing.adaptation),
      m_heaviest(*std::max_element(m_loads.begin(), m_loads.end()))
{
    const auto working =
        static_cast<double>(sizeOf(m_loads) - std::count(m_loads.begin(), m_loads.end(), 0.0));
    const double mean = std::accumulate(m_loads.begin(), m_loads.end(), 0.0) / working;
    const double last = pricing.softness * unit;
    m_softness = {std::max(kLeastSoftening * last, m_heaviest - mean), last};
}

LoadBalance LoadBalance::forGroup(const std::vector<int>& robots) const
{
    std::vector<int> order = robots;
    std::vector<bool> isMember(m_loads.size());
    for (const int robot : robots)
        isMember[robot] = true;
    for (int robot = 0; robot < sizeOf(m_loads); ++robot)
        if (!isMember[robot])
            order.push_back(robot);
    LoadBalance group = *this;
    for (int index = 0; index < sizeOf(order); ++index) {
        group.m_loads[index] = m_loads[order[index]];
        group.m_multipliers[index] = m_multipliers[order[index]];
    }
    group.m_groupSize = sizeOf(robots);
    group.findHeaviest();
    return group;
}

void LoadBalance::takeGroup(const LoadBalance& group, const std::vector<int>& robots)
{
    for (int member = 0; member < sizeOf(robots); ++member) {
        m_loads[robots[member]] = group.m_loads[member];
        m_multipliers[robots[member]] = group.m_multipliers[member];
    }
    findHeaviest();
}

void LoadBalance::add(int robot, double change)
{
    assert(robot < m_groupSize && std::isfinite(change));
    const bool wasHeaviest = m_loads[robot] == m_heaviest;
    m_loads[robot] += change;
    if (m_loads[robot] >= m_heaviest)
        m_heaviest = m_loads[robot];
    else if (wasHeaviest)
        findHeaviest();
    assert(m_heaviest == *std::max_element(m_loads.begin(), m_loads.begin() + m_groupSize));
}

void LoadBalance::reprice(const Progress& progress)
{
    const double softness = m_softness.at(kSharpeningSpeed * progress.share());
    const double rate = std::min(kFastestAdaptation, m_adaptation * progress.shareOf(batchSize()));
    const int robots = sizeOf(m_loads);
    const auto demand = [&](int robot) { return m_multipliers[robot] + m_loads[robot] / softness; };
    double level = -kInfinity;
    for (int robot = 0; robot < robots; ++robot)
        level = std::max(level, demand(robot) - kFirstHighestPrice);
    // The price that counts is the mean weighted by price, so idle robots do not inflate the others'.
    for (int pass = 0; pass < kLevellingPasses; ++pass) {
        double sum = 0;
        double squares = 0;
        for (int robot = 0; robot < robots; ++robot) {
            const double price = std::max(0.0, demand(robot) - level);
            sum += price;
            squares += price * price;
        }
        level += squares / sum - 1;
    }
    m_halfStiffness = 0.5 / softness;
    for (int robot = 0; robot < robots; ++robot) {
        const double price = std::max(0.0, demand(robot) - level);
        m_thresholds[robot] = (level - m_multipliers[robot]) * softness;
        m_multipliers[robot] += rate * (price - m_multipliers[robot]);
    }
}

double affordableDetour(const std::vector<double>& loads)
{
    constexpr double kRecoverableShare = 0.12;
    const double heaviest = *std::max_element(loads.begin(), loads.end());
    double slack = kRecoverableShare * heaviest;
    for (const double load : loads)
        slack += load > 0 ? (heaviest - load) / 2 : 0;
    return slack;
}

} // namespace canopy
