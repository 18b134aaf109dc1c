#include "ui/solving/result.h"

#include "job/made_with.h"
#include "ui/solving/method_names.h"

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

QString Result::label() const
{
    if (isNamedByRobots)
        return map->robots.size() == 1 ? QObject::tr("1 robot")
                                       : QObject::tr("%1 robots").arg(map->robots.size());
    return MethodNames::of(options.method).brief + parameterText();
}

QString Result::token() const
{
    return nameOf(options.method) + parameterText();
}

QString Result::parameterText() const
{
    const auto reduction = options.reduction();
    return reduction ? QString(" %1=%2")
                           .arg(reduction->heuristic == Heuristic::Parabolic ? "α" : "β")
                           .arg(reduction->parameter)
                     : QString();
}

std::optional<double> Result::warmStartTime() const
{
    std::optional<double> time;
    for (const Improvement& step : figure ? figure->plan().improvements : std::vector<Improvement>())
        if (step.stage == "warm-start")
            time = std::min(step.coverageTime, time.value_or(kInfinity));
    return time;
}

std::optional<double> Result::timeAfterCbc() const
{
    if (!figure || !map->isSite())
        return figure ? std::optional(figure->plan().coverageTime) : std::nullopt;
    std::optional<double> time;
    for (const Improvement& step : figure->plan().improvements)
        if (step.stage == "warm-start" || step.stage.starts_with("cbc"))
            time = step.coverageTime;
    return time;
}

} // namespace canopy
