#include "experiment/report.h"

#include "experiment/report_plots.h"
#include "experiment/report_tables.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"

#include <fmt/ranges.h>

#include <set>

namespace canopy {
namespace {

constexpr const char* kReportStyle =
    R"(body { font: 11pt/1.4 sans-serif; max-width: 72em; margin: 2em auto; padding: 0 1em; color: #111; background: #fff; }
p, li { max-width: 52em; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { border-bottom: 1px solid #bbb; padding: 0.3em 0.8em; text-align: left; }
figure { display: inline-block; margin: 0 1.5em 1.5em 0; vertical-align: top; break-inside: avoid; }
figcaption { font-size: 9pt; text-align: right; }
img { max-width: 100%; zoom: 1.4; })";

/// What a reader needs to know to trust the figures, or to repeat them.
std::vector<std::string> methodNotesOf(const Findings& findings)
{
    const Experiment& experiment = findings.experiment();
    std::set<std::string> machines;
    std::set<std::uint64_t> seeds;
    for (const int index : findings.all()) {
        seeds.insert(findings.run(index).seed);
        if (const auto& record = findings.record(index))
            machines.insert(fmt::format("{}; Canopy {}", record->machine, record->version));
    }
    const std::vector<double> cores = findings.sample(findings.all(), "threads").values;
    std::vector<std::string> notes{
        fmt::format("Machine: {}.", fmt::join(machines, ". And: ")),
        fmt::format("Cores for each run: {}. No other run of this experiment used them at the same time.",
                    fmt::join(std::set(cores.begin(), cores.end()), " or ")),
        fmt::format("Seeds: {}. A plot against time shows the run with the median coverage time.",
                    fmt::join(seeds, ", ")),
        "Seconds are wall time. For Canopy's methods they are those of the solve, with its warm start and "
        "its bounds, and without reading the map or writing the plan.",
        "Coverage time is when the last robot is done. Every plan was checked against its map, and timed by "
        "one cost model.",
        "On a grid, the lower bound holds for every valid plan, and gaps are to the highest that any run on "
        "the map found."};
    if (findings.hasAny("floor_covered"))
        notes.emplace_back("On a site, a lower bound holds only for plans that drive the same laps and "
                           "lanes, so each run's gap is to its own. An outside planner has none.");
    if (findings.hasAny("tau_bound"))
        notes.emplace_back("A bound on τ holds only for tree covers in the model that the plan came from, "
                           "and is no bound on the coverage time.");
    for (const QStringList& command : experiment.commands())
        notes.push_back(fmt::format("The seconds of an outside command run from its start to its end, with "
                                    "its reading and writing: {}",
                                    command.join(' ').toStdString()));
    const auto isCommon = [&](const Given::value_type& setting) {
        return setting.first != "method" && std::ranges::count(experiment.sweptKeys, setting.first) == 0;
    };
    std::set<std::string> settings;
    for (const ExperimentRun& run : experiment.runs)
        for (const auto& setting : run.settings)
            if (isCommon(setting))
                settings.insert(fmt::format("{}: {}", setting.first, setting.second));
    notes.push_back(fmt::format("Settings that were given and not swept: {}. The time limit is {:g} s unless "
                                "one or a count of iterations is given. Each plan records all its settings.",
                                settings.empty() ? "none" : fmt::format("{}", fmt::join(settings, "; ")),
                                Options().timeLimit));
    return notes;
}

/// Writes their files, and returns them for the page, which so needs no other file.
std::string writePlots(const Findings& findings, const ResultsFolder& folder, double width)
{
    const DrawingApplication application;
    QDir().mkpath(folder.pathOf("figures"));
    std::string page;
    for (const auto& [name, plot] : plotsOf(findings)) {
        const Figure figure = plotFigure(plot, width);
        const std::string svg = fileOf(figure, PictureKind::Svg);
        writeFile(folder.pathOf("figures/" + name + ".svg"), svg);
        writeFile(folder.pathOf("figures/" + name + ".pdf"), fileOf(figure, PictureKind::Pdf));
        page += fmt::format(
            R"(<figure><img alt="{0}" src="data:image/svg+xml;base64,{1}"><figcaption><a href="figures/{0}.pdf">PDF</a> <a href="figures/{0}.svg">SVG</a></figcaption></figure>)"
            "\n",
            name.toStdString(), QByteArray::fromStdString(svg).toBase64().toStdString());
    }
    return page;
}

} // namespace

void writeReport(const Experiment& experiment, const RunRecords& records, const ResultsFolder& folder,
                 double width)
{
    const Findings findings(experiment, records);
    writeFile(folder.pathOf("runs.csv"), runsCsv(findings, findings.all()));
    const Sample times = findings.sample(findings.all(), "coverage_time");
    const int missing = sizeOf(records) - sizeOf(times.values) - times.failed;
    const std::string state =
        fmt::format("{} runs, of which {} failed{}.", records.size(), times.failed,
                    missing > 0 ? fmt::format(" and {} are not done yet", missing) : "");
    std::string page =
        fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>{0}</title>
<style>
{1}
</style>
</head>
<body>
<h1>{0}</h1>
<p>{2}</p>
<p>{3} <a href="runs.csv">runs.csv</a> has each run, and <a href="tables.md">tables.md</a> and <a href="tables.tex">tables.tex</a> these tables.</p>
)",
                    htmlText(experiment.title), kReportStyle, htmlText(experiment.about), state);
    std::string markdown = state + "\n\n";
    std::string latex = "% " + state + "\n\n";
    for (const Table& table : tablesOf(findings)) {
        page += htmlOf(table);
        markdown += markdownOf(table);
        latex += latexOf(table);
    }
    page += "<h2>Plots</h2>\n" + writePlots(findings, folder, width) + "<h2>How it was measured</h2>\n<ul>\n";
    for (const std::string& note : methodNotesOf(findings))
        page += fmt::format("<li>{}</li>\n", htmlText(note));
    writeFile(folder.pathOf("tables.md"), markdown);
    writeFile(folder.pathOf("tables.tex"), latex);
    writeFile(folder.pathOf("report.html"), page + "</ul>\n</body>\n</html>\n");
}

} // namespace canopy
