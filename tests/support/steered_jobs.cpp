#include "tests/support/steered_jobs.h"

#include "planner/io/native/plan_file.h"
#include "planner/model/validation.h"

#include <fmt/format.h>

namespace canopy {

Map fieldWith(ImportOptions options)
{
    if (options.robotsAt.empty())
        options.robotsAt = {{8, 8}};
    options.toolWidth = options.toolWidth.value_or(2);
    options.turnRadius = options.turnRadius.value_or(3);
    return importPolygons({ringText(kField) + "," + ringText(kPond)}, options).map;
}

Curving curvingOf(const Polyline& line)
{
    constexpr double kLargestStep = std::numbers::pi / 18;
    Curving curving;
    for (int corner = 2; corner < sizeOf(line); ++corner) {
        const double bend =
            std::abs(angleBetween(line[corner - 1] - line[corner - 2], line[corner] - line[corner - 1]));
        if (bend > std::numbers::pi - kLargestStep)
            ++curving.reversals;
        else if (bend > 1e-6)
            curving.tightestRadius = std::min(
                curving.tightestRadius,
                bend > kLargestStep ? 0 : distance(line[corner - 2], line[corner]) / (2 * std::sin(bend)));
    }
    return curving;
}

std::string flawOf(const Plan& plan)
{
    const Vehicle& vehicle = plan.map->vehicle();
    const Plan saved = parsePlan(planText(plan));
    if (const Fault fault = findFault(saved); fault || !plan.error.empty())
        return fault.value_or(plan.error).text;
    if (planText(saved) != planText(plan))
        return "it changes when it is saved again";
    for (const Trajectory& trajectory : plan.trajectories()) {
        const Curving curving = curvingOf(trajectory.line());
        if (curving.tightestRadius < vehicle.turnRadius || (curving.reversals > 0 && !vehicle.reverses))
            return fmt::format("it turns on {} m, and reverses {} times", curving.tightestRadius,
                               curving.reversals);
    }
    double room = kInfinity;
    forEachPointOf(plan, [&](Position at, const Segment&) {
        room = std::min(
            {room, distanceToBox(at, kPond), at.x, at.y, kField.high.x - at.x, kField.high.y - at.y});
    });
    return room < plan.map->keptRadius() - 1e-6 ? fmt::format("it comes within {} m of an edge", room) : "";
}

} // namespace canopy
