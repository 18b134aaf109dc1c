#include "experiment/run_record.h"

#include <nlohmann/json.hpp>

namespace canopy {
namespace {

void addModelFigures(const Plan& plan, const MipReport& mip, RunRecord& record)
{
    const auto percentLess = [](double value, double than) {
        return std::max(0.0, 100 * (1 - value / than));
    };
    record.model = mip.model;
    record.figures["tau"] = mip.tau;
    record.figures["tau_bound"] = mip.bound;
    record.figures["variables"] = static_cast<double>(mip.variables);
    if (mip.wholeVariables > 0)
        record.figures["removed_percent"] =
            percentLess(static_cast<double>(mip.variables), static_cast<double>(mip.wholeVariables));
    // Later stages improve a site's tours, or keep the robots apart, and that is not CBC's work.
    double start = kInfinity;
    double afterCbc = kInfinity;
    for (const Improvement& step : plan.improvements) {
        start = step.stage == "warm-start" ? std::min(start, step.coverageTime) : start;
        afterCbc = step.stage == "warm-start" || step.stage.starts_with("cbc") ? step.coverageTime : afterCbc;
    }
    if (start > 0 && start < kInfinity)
        record.figures.insert({{"start_time", start}, {"cbc_gain_percent", percentLess(afterCbc, start)}});
}

} // namespace

const RunFigure& runFigure(std::string_view key)
{
    return kRunFigures.at(std::ranges::find(kRunFigures, key, &RunFigure::key) - kRunFigures.begin());
}

RunRecord recordOf(const Plan& plan, const Measures& measures)
{
    RunRecord record{.figures = {{"coverage_time", plan.coverageTime},
                                 {"lower_bound", plan.lowerBound},
                                 {"seconds", plan.seconds},
                                 {"overlap_percent", measures.overlapPercent()},
                                 {"turns", measures.turns},
                                 {"conflicts", measures.conflicts},
                                 {"robots", plan.robotCount()}},
                     .stage = plan.stage};
    if (plan.gapPercent() < kInfinity)
        record.figures["gap_percent"] = plan.gapPercent();
    if (measures.tau)
        record.figures["tau"] = *measures.tau;
    if (measures.site)
        record.figures.insert(
            {{"floor_covered", measures.site->percentCovered()}, {"metres", measures.site->metres}});
    if (plan.mip)
        addModelFigures(plan, *plan.mip, record);
    for (const Improvement& step : plan.improvements)
        record.improvements.emplace_back(step.seconds, step.coverageTime);
    return record;
}

std::string recordText(const RunRecord& record)
{
    const nlohmann::ordered_json object{{"format", "canopy-run"},   {"version", 1},
                                        {"canopy", record.version}, {"machine", record.machine},
                                        {"error", record.error},    {"stage", record.stage},
                                        {"model", record.model},    {"figures", record.figures},
                                        {"inputs", record.inputs},  {"improvements", record.improvements}};
    return object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

std::optional<RunRecord> parseRecord(std::string_view text)
{
    try {
        const auto object = nlohmann::json::parse(text);
        RunRecord record;
        object.at("canopy").get_to(record.version);
        object.at("machine").get_to(record.machine);
        object.at("error").get_to(record.error);
        object.at("stage").get_to(record.stage);
        object.at("model").get_to(record.model);
        object.at("figures").get_to(record.figures);
        object.at("inputs").get_to(record.inputs);
        object.at("improvements").get_to(record.improvements);
        return record;
    } catch (const nlohmann::json::exception&) {
        return std::nullopt;
    }
}

} // namespace canopy
