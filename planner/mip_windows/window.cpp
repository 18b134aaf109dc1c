#include "planner/mip_windows/window.h"

#include <unordered_set>

namespace canopy {
namespace {

/// The chance that a window is for a heaviest robot. The others make room for it elsewhere.
constexpr double kHeaviestChance = 0.5;
/// The chance that a window grows into ground that none of its robots holds, which they could only pass
/// through.
constexpr double kTrespassChance = 0.25;
/// The chance that a window keeps growing at its newest end, and so follows a corridor or a branch.
constexpr Range kFollowChance{0.05, 0.95};

/// A vertex of one robot, and another robot that holds it too or could take it.
struct Border {
    int vertex;
    int other;
};

int leadingRobot(const WorkingCover& cover, Random& random)
{
    const int robots = cover.problem().robotCount();
    if (!random.chance(kHeaviestChance))
        return random.below(robots);
    const double tau = cover.tau();
    std::vector<int> heaviest;
    for (int robot = 0; robot < robots; ++robot)
        if (!clearlyLess(cover.load(robot), tau))
            heaviest.push_back(robot);
    return random.pick(heaviest);
}

/// Of two at random, the one with the lighter other robot.
std::optional<Border> someBorder(const WorkingCover& cover, int robot, Random& random)
{
    std::vector<Border> borders;
    for (const int vertex : cover.trees()[robot].vertices) {
        cover.problem().graph().forEachNeighbour(vertex, [&](int near, double) {
            for (const int other : cover.holders(near))
                if (other != robot && cover.mayHold(other, vertex))
                    borders.push_back({vertex, other});
        });
    }
    if (borders.empty())
        return std::nullopt;
    const Border first = random.pick(borders);
    const Border second = random.pick(borders);
    return cover.load(second.other) < cover.load(first.other) ? second : first;
}

void grow(const WorkingCover& cover, int from, int untilCount, Window& window,
          std::unordered_set<int>& inside, Random& random)
{
    const double followChance = random.logUniform(kFollowChance);
    const auto isTeams = [&](int vertex) {
        return cover.holders(vertex).empty() ||
               std::ranges::any_of(window.robots, [&](int robot) { return cover.holds(robot, vertex); });
    };
    std::unordered_set<int> seen{from};
    for (VertexSet open{from}; !open.empty() && sizeOf(window.vertices) < untilCount;) {
        if (!random.chance(followChance))
            std::swap(open.back(), open[random.below(sizeOf(open))]);
        const int vertex = open.back();
        open.pop_back();
        if (inside.insert(vertex).second)
            window.vertices.push_back(vertex);
        const int first = sizeOf(open);
        cover.problem().graph().forEachNeighbour(vertex, [&](int near, double) {
            if (!seen.contains(near) && (isTeams(near) || random.chance(kTrespassChance))) {
                seen.insert(near);
                open.push_back(near);
                std::swap(open.back(), open[random.between(first, sizeOf(open) - 1)]);
            }
        });
    }
}

} // namespace

Window chooseWindow(const WorkingCover& cover, int vertexCount, int mostRobots, Random& random)
{
    Window window{{leadingRobot(cover, random)}, {}};
    // Each further border is that of the robot found last, so that work can be passed on down a chain.
    VertexSet centres;
    for (int robot = window.robots.front(); sizeOf(centres) < mostRobots - 1;) {
        const auto border = someBorder(cover, robot, random);
        if (!border)
            break;
        centres.push_back(border->vertex);
        robot = border->other;
        if (std::ranges::count(window.robots, robot) == 0)
            window.robots.push_back(robot);
    }
    // Where some ground need not be covered, a tree can also find a shorter way, or reach across to another.
    if ((cover.problem().features() & Zones) != 0 && (centres.empty() || random.coinFlip()))
        centres.push_back(random.pick(cover.trees()[window.robots.front()].vertices));
    std::unordered_set<int> inside;
    for (int index = 0; index < sizeOf(centres); ++index)
        grow(cover, centres[index], vertexCount * (index + 1) / sizeOf(centres), window, inside, random);
    for (const int vertex : window.vertices)
        for (const int robot : cover.holders(vertex))
            if (sizeOf(window.robots) < mostRobots && std::ranges::count(window.robots, robot) == 0)
                window.robots.push_back(robot);
    std::ranges::sort(window.vertices);
    return window;
}

} // namespace canopy
