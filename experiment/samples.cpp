#include "experiment/samples.h"

#include <numeric>

namespace canopy {

std::optional<double> Sample::median() const
{
    const std::size_t count = values.size() + failed;
    return count / 2 < values.size()
               ? std::optional(std::midpoint(values[(count - 1) / 2], values[count / 2]))
               : std::nullopt;
}

Findings::Findings(const Experiment& experiment, RunRecords records)
    : m_experiment(experiment), m_records(std::move(records))
{
    for (const auto& [name, job] : grouped(all(), &ExperimentRun::job)) {
        const std::optional<double> bound = boundOn(job);
        RunGroup whole = job;
        std::erase_if(whole,
                      [&](int index) { return !record(index) || record(index)->model != modelName({}); });
        const double wholeBound = sample(whole, "tau_bound").median().value_or(0);
        for (const int index : job) {
            std::optional<RunRecord>& own = m_records[index];
            if (!own || !own->hasPlan())
                continue;
            if (const double least = bound.value_or(own->figure("lower_bound").value_or(0)); least > 0)
                own->figures["best_gap_percent"] =
                    std::max(0.0, 100 * (own->figure("coverage_time").value_or(0) / least - 1));
            if (const auto tauBound = own->figure("tau_bound");
                tauBound && wholeBound > 0 && own->model != modelName({}))
                own->figures["tau_bound_loss_percent"] = 100 * (*tauBound / wholeBound - 1);
        }
    }
}

RunGroup Findings::all() const
{
    RunGroup runs(m_records.size());
    std::iota(runs.begin(), runs.end(), 0);
    return runs;
}

RunGroups Findings::grouped(const RunGroup& runs,
                            const std::function<std::string(const ExperimentRun&)>& nameOf) const
{
    RunGroups groups;
    std::map<std::string, std::size_t> places;
    for (const int index : runs) {
        const auto [place, isNew] = places.try_emplace(nameOf(run(index)), groups.size());
        if (isNew)
            groups.emplace_back(place->first, RunGroup());
        groups[place->second].second.push_back(index);
    }
    return groups;
}

Sample Findings::sample(const RunGroup& runs, const std::string& key) const
{
    Sample found;
    for (const int index : runs) {
        const std::optional<RunRecord>& own = record(index);
        if (const auto value = own ? own->figure(key) : std::nullopt)
            found.values.push_back(*value);
        found.failed += own && !own->hasPlan() ? 1 : 0;
    }
    std::ranges::sort(found.values);
    return found;
}

std::optional<double> Findings::boundOn(const RunGroup& job) const
{
    const std::vector<double> bounds = sample(job, "lower_bound").values;
    return bounds.empty() || !sample(job, "floor_covered").values.empty() ? std::nullopt
                                                                          : std::optional(bounds.back());
}

} // namespace canopy
