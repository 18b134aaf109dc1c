#include "app/cli/commands.h"
#include "app/cli/progress.h"
#include "experiment/report_tables.h"
#include "planner/base/errors.h"

namespace canopy::cli {

ExitStatus experimentCommand(const Arguments& arguments, Report& report)
{
    ExperimentOverrides overrides{arguments.mapFolder};
    for (const auto& [setting, text] : arguments.settings.given)
        if ((setting->uses & Solving) != 0)
            overrides.settings.emplace_back(setting->key, text);
    const Experiment experiment = readExperiment(arguments.inputs.front(), overrides);
    report.add({.figures = {{"count", experiment.runs.size()}}});
    if (arguments.onlyCounts) {
        report.print(fmt::format("{}\n", experiment.runs.size()));
        return Done;
    }
    if (arguments.output.isEmpty())
        throw InputError("give a folder for the results with -o (see --help)");

    Conduct how = arguments.conduct;
    how.plotWidth = arguments.settings.exporting.width.value_or(how.plotWidth);
    how.done = [&](int index, const RunRecord& record) {
        const ExperimentRun& run = experiment.runs[index];
        const std::optional<double> time = record.figure("coverage_time");
        report.print(printable(fmt::format("run {} of {}: {}, {}, seed {}: {}", index, experiment.runs.size(),
                                           run.job(), run.variant(), run.seed,
                                           time ? fmt::format("{:.8g}", *time) : "failed: " + record.error)) +
                     '\n');
    };
    const InterruptWatcher interrupts(report);
    const Conducted result = conduct(experiment, arguments.output, how, interrupts.token());
    report.add({.notes = result.notes, .figures = {{"performed", result.performed}}});
    if (!result.records && interrupts.token().stop_requested())
        throw NoPlanError(Message{"stopped", "stopped before the run was done"});
    if (!result.records)
        return Done;

    const Findings findings(experiment, *result.records);
    const Sample times = findings.sample(findings.all(), "coverage_time");
    const int done = sizeOf(times.values) + times.failed;
    const std::string page = QDir(arguments.output).filePath("report.html").toStdString();
    report.print('\n' + markdownOf(tablesOf(findings).front()));
    report.add({.lines = {{"runs", fmt::format("{} of {} are done, {} of them just now; {} failed", done,
                                               experiment.runs.size(), result.performed, times.failed)},
                          {"report", page}},
                .figures = {{"done", done}, {"failed", times.failed}, {"report", page}}});
    if (done < sizeOf(experiment.runs) && interrupts.token().stop_requested())
        throw NoPlanError(Message{"stopped", "stopped; the same command goes on from here"});
    if (done < sizeOf(experiment.runs))
        report.add({.notes = {Message::note("runs-elsewhere", "another process is doing the other runs")}});
    if (times.values.empty() && times.failed > 0 && !how.only)
        throw NoPlanError("no run found a plan");
    return Done;
}

} // namespace canopy::cli
