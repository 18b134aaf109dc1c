#include "experiment/conduct.h"

#include "experiment/cores.h"
#include "experiment/report.h"
#include "planner/base/errors.h"

namespace canopy {

Conducted conduct(const Experiment& experiment, const QString& folder, const Conduct& how,
                  const std::stop_token& stop)
{
    const int runs = sizeOf(experiment.runs);
    if (how.jobs < 1)
        throw InputError("⟨jobs⟩ must be at least 1");
    if (how.only && (*how.only < 0 || *how.only > runs))
        throw InputError(
            fmt::format("⟨only⟩: there are {} runs, so it must be from 0 to {}", runs, runs - 1));
    const ExperimentRunner runner(experiment, folder, how.jobs);
    Conducted result{.notes = experiment.notes};
    if (const int cores = sizeOf(usableCores()); how.jobs > cores)
        result.notes.push_back(
            Message::note("fewer-jobs", "there are {0} cores, so at most {0} runs are done at once", cores));
    std::vector<int> chosen;
    for (int index = 0; index < runs; ++index)
        if (!how.only || index == *how.only % runs)
            chosen.push_back(index);
    if (how.retriesFailed)
        runner.forgetFailed(chosen);
    runner.performEach(chosen, stop, [&](int index, const RunRecord& record) {
        ++result.performed;
        if (how.done)
            how.done(index, record);
    });
    if (!how.only || runner.isComplete())
        writeReport(experiment, result.records.emplace(runner.records()), runner.folder(), how.plotWidth);
    return result;
}

} // namespace canopy
