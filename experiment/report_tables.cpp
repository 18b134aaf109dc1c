#include "experiment/report_tables.h"

#include "experiment/results_folder.h"
#include "planner/io/text/text.h"

#include <numeric>
#include <set>

namespace canopy {
namespace {

/// In percent of the floor: a plan that sweeps so much less than another is not ranked against it.
constexpr double kMostFloorSpared = 1;
constexpr int kMostFailuresListed = 50;

std::string roundedText(double value, int decimals)
{
    if (value != 0 && std::abs(value) < 0.1 && decimals > 2)
        return fmt::format("{:.2g}", value);
    std::string text = fmt::format("{:.{}f}", value, std::min(decimals, 2));
    while (text.find('.') != std::string::npos && (text.back() == '0' || text.back() == '.'))
        text.pop_back();
    return text == "-0" ? "0" : text;
}

/// Times may be of any size, so they keep two digits however small they are.
int decimalsOf(const std::string& key)
{
    return key.ends_with("percent") || key == "floor_covered" ? 2 : 3;
}

Table::Entry entryOf(const Sample& sample, int decimals, const std::string& published)
{
    const std::optional<double> median = sample.median();
    Table::Entry entry{median ? roundedText(*median, decimals) : "–"};
    if (!sample.values.empty()) {
        const std::string least = roundedText(sample.values.front(), decimals);
        const std::string most = roundedText(sample.values.back(), decimals);
        entry.aside = least != most ? fmt::format(" ({}–{})", least, most)
                      : median      ? ""
                                    : fmt::format(" ({})", least);
    }
    entry.aside += sample.failed > 0 ? fmt::format(" {} failed", sample.failed) : "";
    entry.aside += published.empty() ? "" : fmt::format(" [{}]", published);
    entry.aside.erase(0, 1);
    return entry;
}

/// The variants of one job with the least median, among those that sweep about as much as any.
std::set<std::string> bestOf(const Findings& findings, const RunGroups& variants, const std::string& key)
{
    const auto floorOf = [&](const RunGroup& runs) {
        return findings.sample(runs, "floor_covered").median().value_or(0);
    };
    double mostFloor = 0;
    for (const auto& [name, runs] : variants)
        mostFloor = std::max(mostFloor, floorOf(runs));
    std::set<std::string> best;
    double least = kInfinity;
    for (const auto& [name, runs] : variants) {
        const std::optional<double> median = findings.sample(runs, key).median();
        if (!median || floorOf(runs) < mostFloor - kMostFloorSpared ||
            (!best.empty() && clearlyLess(least, *median)))
            continue;
        if (clearlyLess(*median, least))
            best.clear();
        least = *median;
        best.insert(name);
    }
    return best;
}

/// Jobs down the side and variants across, or the other way round if that is narrower.
Table figureTable(const Findings& findings, const std::string& key, std::string title, std::string caption,
                  bool marksBest)
{
    const RunGroups jobs = findings.grouped(findings.all(), &ExperimentRun::job);
    RunGroups variants = findings.grouped(findings.all(), &ExperimentRun::variant);
    std::erase_if(variants, [&](const auto& variant) {
        return key != findings.experiment().measure && findings.sample(variant.second, key).values.empty();
    });
    const bool hasBound = key == "coverage_time" && !findings.hasAny("floor_covered");
    std::vector<std::vector<Table::Entry>> rows(1, {{"Map"}});
    for (const auto& [name, runs] : variants)
        rows.front().push_back({name});
    if (hasBound)
        rows.front().push_back({"Lower bound"});
    for (const auto& [job, runsOfJob] : jobs) {
        const RunGroups own = findings.grouped(runsOfJob, &ExperimentRun::variant);
        const std::set<std::string> best =
            marksBest && own.size() > 1 ? bestOf(findings, own, key) : std::set<std::string>();
        std::vector<Table::Entry>& row = rows.emplace_back(1, Table::Entry{job});
        for (const auto& variant : variants) {
            const auto found = std::ranges::find(own, variant.first, &RunGroups::value_type::first);
            const RunGroup runs = found != own.end() ? found->second : RunGroup();
            const bool hasPublished = key == findings.experiment().measure && !runs.empty();
            row.push_back(entryOf(findings.sample(runs, key), decimalsOf(key),
                                  hasPublished ? findings.run(runs.front()).published : ""));
            row.back().isBest = best.contains(variant.first);
        }
        if (const auto bound = findings.boundOn(runsOfJob); hasBound)
            row.push_back({bound ? roundedText(*bound, decimalsOf(key)) : "–"});
    }
    constexpr std::size_t kMostColumns = 8;
    if (rows.front().size() <= std::max(kMostColumns, rows.size()))
        return {std::move(title), std::move(caption), std::move(rows)};
    Table turned{std::move(title), std::move(caption),
                 std::vector<std::vector<Table::Entry>>(rows.front().size())};
    for (const auto& row : rows)
        for (std::size_t column = 0; column < row.size(); ++column)
            turned.rows[column].push_back(row[column]);
    turned.rows[0][0].text = "Method";
    return turned;
}

Table methodsTable(const Findings& findings)
{
    Table table{"Over all maps",
                "Means over each method's runs that have a plan, with all its parameters. A bound on τ in a "
                "reduced model is compared with that of the method mip, if it was run. Published means are "
                "in square brackets.",
                {{{"Method"}, {"Runs"}, {"Failed"}}}};
    std::vector<std::string> keys;
    for (const auto& [key, heading] : {std::pair("best_gap_percent", "Gap, %"),
                                       {"seconds", "Seconds"},
                                       {"removed_percent", "Variables removed, %"},
                                       {"tau_bound_loss_percent", "Bound on τ above the whole model's, %"}}) {
        if (findings.hasAny(key)) {
            keys.emplace_back(key);
            table.rows.front().push_back({heading});
        }
    }
    auto published = findings.experiment().publishedMeans;
    for (const auto& [method, runs] : findings.grouped(findings.all(), &ExperimentRun::method)) {
        const Sample times = findings.sample(runs, "coverage_time");
        auto& row = table.rows.emplace_back(std::vector<Table::Entry>{
            {method}, {std::to_string(sizeOf(times.values) + times.failed)}, {std::to_string(times.failed)}});
        for (const std::string& key : keys) {
            const std::vector<double> values = findings.sample(runs, key).values;
            Sample mean;
            if (!values.empty())
                mean.values = {std::reduce(values.begin(), values.end()) / sizeOf(values)};
            row.push_back(entryOf(mean, decimalsOf(key), published[method][key]));
        }
    }
    return table;
}

Table failuresTable(const Findings& findings)
{
    Table table{"Failed runs",
                fmt::format("At most the first {}; runs.csv has all.", kMostFailuresListed),
                {{{"Map"}, {"Method"}, {"Seed"}, {"Cause"}}}};
    for (const int index : findings.all())
        if (const auto& record = findings.record(index);
            record && !record->hasPlan() && sizeOf(table.rows) <= kMostFailuresListed)
            table.rows.push_back({{findings.run(index).job()},
                                  {findings.run(index).variant()},
                                  {std::to_string(findings.run(index).seed)},
                                  {record->error}});
    return table;
}

} // namespace

std::vector<Table> tablesOf(const Findings& findings)
{
    const Experiment& experiment = findings.experiment();
    const bool hasSites = findings.hasAny("floor_covered");
    std::vector<Table> tables;
    std::vector<std::string> keys{experiment.measure};
    for (const char* key : {"coverage_time", "best_gap_percent", "floor_covered", "seconds", "tau",
                            "tau_bound", "removed_percent"})
        if (key != experiment.measure && findings.hasAny(key) &&
            (std::string_view(key) != "tau" || findings.hasAny("tau_bound")))
            keys.emplace_back(key);
    for (const std::string& key : keys) {
        const bool marksBest = key == "coverage_time" || key == "best_gap_percent" || key == "tau" ||
                               key == "turns" || key == "metres";
        std::string caption =
            "The median over the seeds, and the range if they differ. A failed run counts as the worst.";
        if (marksBest)
            caption +=
                hasSites
                    ? fmt::format(" The best is in bold, of those within {:g} point of the most floor swept.",
                                  kMostFloorSpared)
                    : " The best is in bold.";
        if (key == experiment.measure && std::ranges::any_of(experiment.runs, [](const ExperimentRun& run) {
                return !run.published.empty();
            }))
            caption += " The published figure is in square brackets.";
        tables.push_back(figureTable(findings, key,
                                     key == "best_gap_percent" ? "Gap to the lower bound, in percent"
                                                               : runFigure(key).meaning,
                                     caption, marksBest));
    }
    tables.push_back(methodsTable(findings));
    if (Table failures = failuresTable(findings); failures.rows.size() > 1)
        tables.push_back(std::move(failures));
    return tables;
}

std::string runsCsv(const Findings& findings, const RunGroup& runs)
{
    const std::vector<std::string>& swept = findings.experiment().sweptKeys;
    // A setting that is swept may have the name of a figure, and then stands for it.
    std::vector<std::string> figures;
    for (const RunFigure& figure : kRunFigures)
        if (std::ranges::count(swept, figure.key) == 0)
            figures.emplace_back(figure.key);
    std::string text = "map,method,seed";
    for (const auto* keys : {&swept, &std::as_const(figures)})
        for (const std::string& key : *keys)
            text += ',' + csvField(key);
    text += ",stage,model,plan,error\n";
    for (const int index : runs) {
        const ExperimentRun& run = findings.run(index);
        const std::optional<RunRecord>& record = findings.record(index);
        if (!record)
            continue;
        text += fmt::format("{},{},{}", csvField(run.map), csvField(run.method), run.seed);
        for (const std::string& key : swept) {
            const auto given = std::ranges::find(run.swept, key, &Given::value_type::first);
            const std::string value = given != run.swept.end() ? given->second : "";
            text +=
                ',' + (value.find(',') == std::string::npos && parseNumber(value) ? value : csvField(value));
        }
        for (const std::string& key : figures)
            text += record->figure(key) ? fmt::format(",{:.12g}", record->figures.at(key)) : ",";
        text += fmt::format(",{},{},{},{}\n", csvField(record->stage), csvField(record->model),
                            record->hasPlan() ? ResultsFolder::planNameOf(run).toStdString() : "",
                            csvField(record->error));
    }
    return text;
}

} // namespace canopy
