#include "experiment/conduct.h"
#include "library/translation.h"

namespace canopy::api {
namespace {

Plan scored(const Job& job, const Settings& settings, const std::function<Score(canopy::Job)>& judge)
{
    return translatingErrors([&] {
        canopy::Job own = job.data().job;
        own.settings = withGiven(own.settings, Scoring, settings);
        Score verdict = judge(own);
        if (verdict.fault)
            throw canopy::NoPlanError(errorFor(verdict));
        return Plan(std::shared_ptr<const Plan::Data>(
            new Plan::Data{std::move(verdict.plan), own.notes, true, own.files}));
    });
}

canopy::Experiment experimentOf(const Experiment& given)
{
    ExperimentOverrides overrides{textOfPath(given.mapFolder)};
    for (const Setting& setting : given.settings)
        overrides.settings.emplace_back(setting.key, setting.value);
    return readExperiment(textOfPath(given.file), overrides);
}

} // namespace

Plan scoreFile(const Job& job, const std::filesystem::path& routes, const Settings& settings)
{
    return scored(job, settings,
                  [&](canopy::Job own) { return canopy::scoreFile(std::move(own), textOfPath(routes)); });
}

Plan scoreText(const Job& job, const std::string& routes, const Settings& settings)
{
    return scored(job, settings, [&](canopy::Job own) { return score(std::move(own), routes); });
}

int countRuns(const Experiment& experiment)
{
    return translatingErrors([&] { return sizeOf(experimentOf(experiment).runs); });
}

bool runExperiment(const Experiment& experiment, const std::filesystem::path& folder, const Watch& watch)
{
    return translatingErrors([&] {
        const canopy::Experiment own = experimentOf(experiment);
        const Stopwatch clock;
        const auto tell = [&](int index, const RunRecord& record) {
            const ExperimentRun& run = own.runs[index];
            if (watch.progress)
                watch.progress({clock.seconds(),
                                fmt::format("{}, {}, seed {}", run.job(), run.variant(), run.seed),
                                record.figure("coverage_time"), record.figure("lower_bound").value_or(0)});
        };
        return conduct(own, textOfPath(folder),
                       {.jobs = experiment.jobs, .only = experiment.only, .done = tell}, watch.stop)
            .records.has_value();
    });
}

} // namespace canopy::api
