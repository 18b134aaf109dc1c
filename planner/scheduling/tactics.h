#pragma once

#include "planner/base/random.h"
#include "planner/model/punctuality.h"

#include <algorithm>
#include <map>

namespace canopy {

/// The choices that one attempt at a schedule makes.
struct Tactics {
    std::vector<int> order;
    /// By robot: whether it drives its route backwards, if that is a closed one.
    std::vector<bool> reversed;
    /// How many steps a robot that is not yet scheduled is assumed to stay on its start, so that it has time
    /// to get out of the way. If infinite, those before it drive round its start, and its dock, wherever they
    /// can.
    std::vector<double> patience;
    int detourRadius = 3;
    Punctuality punctuality{}; ///< It is the same in all attempts.
    /// For robots that recharge: a seed for the order of their sorties, or 0 for that of the plan.
    std::map<int, std::uint64_t> sortieOrders{};
    /// By robot and sortie: it leaves no sooner, even if it could. A robot may have none.
    std::map<int, std::vector<double>> wishes{};

    void promote(int robot, Random& random)
    {
        const auto at = std::find(order.begin(), order.end(), robot);
        const auto to = order.begin() + random.below(static_cast<int>(at - order.begin()) / 2 + 1);
        std::rotate(to, at, at + 1);
    }

    /// Changes something about one robot.
    void vary(int robot, Random& random)
    {
        constexpr double kReorderChance = 0.5;
        if (wishes.erase(robot) > 0 && random.coinFlip())
            return;
        if (sortieOrders.contains(robot) && random.chance(kReorderChance))
            sortieOrders[robot] = random.next();
        const int change = random.below(4);
        if (change == 0)
            reversed[robot] = !reversed[robot];
        else if (change == 1)
            patience[robot] = random.chance(0.3) ? kInfinity : random.logUniform(1, 4.0 * sizeOf(order) + 4);
        else
            promote(robot, random);
    }
};

} // namespace canopy
