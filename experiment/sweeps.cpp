#include "experiment/sweeps.h"

#include "experiment/results_folder.h"
#include "planner/base/errors.h"

#include <QCryptographicHash>
#include <QRegularExpression>

#include <fmt/ranges.h>

namespace canopy {
namespace {

constexpr std::size_t kMostRuns = 100'000;

/// Whether a setting changes what is asked, so that its values must not be ranked against each other.
bool changesTheJob(const SweptKey& sweep)
{
    return sweep.isSetting && (settingFor(Loading | Solving, sweep.key).uses & (Loading | Scoring)) != 0;
}

std::vector<SweptKey> merged(std::initializer_list<const std::vector<SweptKey>*> weakestFirst)
{
    std::vector<SweptKey> all;
    for (const std::vector<SweptKey>* sweeps : weakestFirst) {
        for (const SweptKey& sweep : *sweeps) {
            std::erase_if(all, [&](const SweptKey& earlier) { return earlier.key == sweep.key; });
            all.push_back(sweep);
        }
    }
    // Seeds change fastest, so that the runs of a variant stand together.
    std::stable_partition(all.begin(), all.end(), [](const SweptKey& sweep) { return sweep.key != "seed"; });
    return all;
}

void addValue(ExperimentRun& run, const SweptKey& sweep, const SweptKey::Texts& texts)
{
    for (const std::string& text : texts)
        (sweep.isSetting ? run.settings : run.ownValues).emplace_back(sweep.key, text);
    if (sweep.key == "method" || !sweep.hasColumn)
        return;
    const std::string value = fmt::format("{}", fmt::join(texts, " "));
    run.swept.emplace_back(sweep.key, value);
    const std::string symbol = sweep.key == "alpha" ? "α" : sweep.key == "beta" ? "β" : sweep.key;
    if (sweep.isInLabel || changesTheJob(sweep))
        (changesTheJob(sweep) ? run.conditions : run.parameters) += fmt::format(" {}={}", symbol, value);
}

/// `choices` has the index of a value for each sweep.
ExperimentRun runOf(const MapEntry& map, const MethodEntry& method, const std::vector<SweptKey>& sweeps,
                    const std::vector<std::size_t>& choices)
{
    ExperimentRun run{.map = map.name,
                      .method = method.name,
                      .mapFile = map.file,
                      .command = method.command,
                      .routes = method.routes};
    Settings chosen;
    for (std::size_t index = 0; index < sweeps.size(); ++index)
        if (sweeps[index].key == "method" || sweeps[index].key == "seed")
            chosen.set(Solving, sweeps[index].key, sweeps[index].values[choices[index]].at(0));
    run.seed = chosen.solving.seed;
    if (run.method.empty())
        run.method = nameOf(chosen.solving.method);
    for (std::size_t index = 0; index < sweeps.size(); ++index) {
        const SweptKey& sweep = sweeps[index];
        const Setting* setting = sweep.isSetting ? &settingFor(Loading | Solving, sweep.key) : nullptr;
        const bool isIdle = setting != nullptr && std::string_view(setting->needs).starts_with("method") &&
                            (run.isOutside() || !setting->hasEffectWith(chosen));
        if (!isIdle && sweep.key != "seed")
            addValue(run, sweep, sweep.values[choices[index]]);
        if (sweep.key == "method" && sweep.values.size() > 1 && !method.name.empty())
            run.parameters += ' ' + std::string(nameOf(chosen.solving.method));
    }
    return run;
}

std::string idOf(const ExperimentRun& run, const std::string& mapHash)
{
    constexpr int kLongestSlug = 80;
    constexpr int kHashDigits = 10;
    Given values = run.settings;
    values.insert(values.end(), run.ownValues.begin(), run.ownValues.end());
    std::ranges::stable_sort(values, {}, &Given::value_type::first);
    const std::string all =
        fmt::format("{} {} {} {} {} {} {}", mapHash, run.job(), run.variant(), run.seed, values,
                    run.command.join('\n').toStdString(), run.routes.toStdString());
    static const QRegularExpression kLeadingMarks("^[-.]+");
    static const QRegularExpression kOthers("[^A-Za-z0-9.]+");
    const QString words = QString::fromStdString(fmt::format("{} {}", run.job(), run.variant()))
                              .replace(kOthers, "-")
                              .left(kLongestSlug);
    const QByteArray hash =
        QCryptographicHash::hash(QByteArray::fromStdString(all), QCryptographicHash::Sha256)
            .toHex()
            .left(kHashDigits);
    return fmt::format("{}-seed-{}-{}", QString(words).remove(kLeadingMarks).toStdString(), run.seed,
                       hash.toStdString());
}

/// False once all have been chosen.
bool chooseNext(const std::vector<SweptKey>& sweeps, std::vector<std::size_t>& choices)
{
    for (std::size_t index = sweeps.size(); index-- > 0;) {
        if (++choices[index] < sweeps[index].values.size())
            return true;
        choices[index] = 0;
    }
    return false;
}

void noteIdleSweeps(Experiment& experiment, const std::vector<SweptKey>& sweeps,
                    std::span<const ExperimentRun> runs)
{
    for (const SweptKey& sweep : sweeps) {
        const auto takesIt = [&](const ExperimentRun& run) {
            return std::ranges::count(run.settings, sweep.key, &Given::value_type::first) > 0;
        };
        if (sweep.isSetting && sweep.key != "seed" && !runs.empty() && std::ranges::none_of(runs, takesIt))
            experiment.notes.push_back(
                Message::note("no-effect", "{} has no effect on {}", sweep.key, runs.front().method));
    }
}

} // namespace

void addRuns(Experiment& experiment, const std::vector<MapEntry>& maps,
             const std::vector<MethodEntry>& methods, const std::vector<SweptKey>& common,
             const std::vector<SweptKey>& overrides)
{
    std::vector<ExperimentRun>& runs = experiment.runs;
    std::map<std::tuple<std::string, std::string, std::uint64_t>, std::string> ids;
    std::size_t tried = 0;
    for (const MapEntry& map : maps) {
        const std::string mapHash = hashOfFile(map.file);
        for (const MethodEntry& method : methods) {
            const std::vector<SweptKey> sweeps = merged({&common, &map.sweeps, &method.sweeps, &overrides});
            const auto published = method.published.find(map.name);
            const std::size_t first = runs.size();
            std::map<std::string, std::size_t> variants;
            std::vector<std::size_t> choices(sweeps.size());
            do {
                if (++tried > kMostRuns)
                    throw InputError(fmt::format("there are more runs than the limit of {}", kMostRuns));
                ExperimentRun run = runOf(map, method, sweeps, choices);
                run.id = idOf(run, mapHash);
                const auto [known, isNew] = ids.try_emplace({run.job(), run.variant(), run.seed}, run.id);
                if (known->second != run.id)
                    throw InputError(fmt::format(
                        "two different runs are both called {} on {}; give each map and method its own name",
                        run.variant(), run.job()));
                const std::size_t variant =
                    variants.try_emplace(run.variant(), variants.size()).first->second;
                if (published != method.published.end() && variant < published->second.size())
                    run.published = published->second[variant];
                if (isNew)
                    runs.push_back(std::move(run));
            } while (chooseNext(sweeps, choices));
            if (&map == &maps.front())
                noteIdleSweeps(experiment, method.sweeps, std::span(runs).subspan(first));
        }
    }
    for (const ExperimentRun& run : runs)
        for (const auto& [key, value] : run.swept)
            if (std::ranges::count(experiment.sweptKeys, key) == 0)
                experiment.sweptKeys.push_back(key);
}

} // namespace canopy
