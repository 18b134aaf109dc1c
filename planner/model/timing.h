#pragma once

#include "planner/base/numbers.h"
#include "planner/model/plan.h"

namespace canopy {

/// The step from `path[index]` to `path[index + 1]`. The robot turns, then waits, then drives.
struct Step {
    int index = 0;
    Heading heading = East;
    int turns = 0;    ///< Before the step. The first heading is free.
    double ready = 0; ///< When it has arrived and turned.
    double depart = 0;
    double arrive = 0;
};

/// Calls `visit(step)` along a route, and returns the time at which the robot is back.
template <typename Visit>
double drive(const Terrain& terrain, const Route& route, double turnTime, const Visit& visit)
{
    const Path& path = route.path;
    if (path.size() == 1)
        return terrain.weight(path.front());
    Step step;
    for (; step.index + 1 < sizeOf(path); ++step.index) {
        const Heading heading = headingOf(path[step.index], path[step.index + 1]);
        step.turns = step.index == 0 ? 0 : quarterTurns(step.heading, heading);
        step.heading = heading;
        step.ready = step.arrive + step.turns * turnTime;
        step.depart = route.depart.empty() ? step.ready : route.depart[step.index];
        step.arrive = step.depart + terrain.stepTime(path[step.index], path[step.index + 1]);
        visit(step);
    }
    return step.arrive;
}

/// Calls `visit(sub-cell, from, until)` for each span in which the robot holds a sub-cell: from when it
/// starts to enter until it has arrived in the next. It holds its start for ever before and after its run.
template <typename Visit>
void forEachHold(const Terrain& terrain, const Route& route, double turnTime, const Visit& visit)
{
    double entered = -kInfinity;
    drive(terrain, route, turnTime, [&](const Step& step) {
        visit(route.path[step.index], entered, step.arrive);
        entered = step.depart;
    });
    visit(route.path.back(), entered, kInfinity);
}

inline int countTurns(const Path& path)
{
    int turns = 0;
    for (int i = 2; i < sizeOf(path); ++i)
        turns += quarterTurns(headingOf(path[i - 2], path[i - 1]), headingOf(path[i - 1], path[i]));
    return turns;
}

/// The route with its `time` and `turns` worked out.
inline Route timed(const Terrain& terrain, Route route, double turnTime)
{
    route.turns = countTurns(route.path);
    route.time = drive(terrain, route, turnTime, [](const Step&) {});
    return route;
}

} // namespace canopy
