#include "ui/solving/result.h"

#include "job/made_with.h"

namespace canopy {

Result Result::ofPlan(Plan plan, Revision revision)
{
    Result result{.options = settingsOf(plan).solving, .revision = revision, .map = plan.map};
    result.history.seconds = plan.seconds;
    result.history.lowerBound = {{0, plan.lowerBound}};
    for (const Improvement& improvement : plan.improvements) {
        result.history.coverageTime.append({improvement.seconds, improvement.coverageTime});
        const QString stage = QString::fromStdString(improvement.stage);
        if (result.history.stages.isEmpty() || result.history.stages.back().second != stage)
            result.history.stages.append({improvement.seconds, stage});
    }
    result.figure = std::make_shared<const PlanFigure>(std::make_shared<const Plan>(std::move(plan)));
    return result;
}

} // namespace canopy
