#include "experiment/report_plots.h"

#include "planner/io/text/text.h"

#include <QRegularExpression>

namespace canopy {
namespace {

constexpr std::size_t kMostMapsPlotted = 24;
constexpr std::size_t kMostCurves = 15;
constexpr std::size_t kMostRowsPlotted = 100;

/// The variants with the least medians, in their own order.
RunGroups bestVariants(const Findings& findings, const RunGroup& runs, const std::string& key)
{
    RunGroups variants = findings.grouped(runs, &ExperimentRun::variant);
    while (variants.size() > kMostCurves)
        variants.erase(std::ranges::max_element(variants, {}, [&](const auto& variant) {
            return findings.sample(variant.second, key).median().value_or(kInfinity);
        }));
    return variants;
}

Plot progressPlot(const Findings& findings, const RunGroup& job)
{
    Plot plot{Plot::Steps, "seconds", "coverage time"};
    for (auto& [variant, runs] : bestVariants(findings, job, "coverage_time")) {
        const auto timeOf = [&](int index) {
            return findings.sample({index}, "coverage_time").median().value_or(kInfinity);
        };
        std::ranges::stable_sort(runs, {}, timeOf);
        PlotCurve& curve =
            plot.curves.emplace_back(PlotCurve{QString::fromStdString(variant), {}, sizeOf(plot.curves)});
        if (const auto& record = findings.record(runs[(runs.size() - 1) / 2]);
            record && record->figure("seconds")) {
            for (const auto& [seconds, time] : record->improvements)
                curve.points.append({seconds, time});
            plot.until = std::max(plot.until, record->figures.at("seconds"));
        }
    }
    if (const auto bound = findings.boundOn(job))
        plot.curves.push_back({"bound on any plan", {{0, *bound}}, -1, true});
    return plot;
}

Plot gapsPlot(const Findings& findings)
{
    Plot plot{Plot::Rows, "gap to the lower bound, %", {}};
    std::map<std::string, int> rows;
    for (const auto& [job, runs] : findings.grouped(findings.all(), &ExperimentRun::job))
        if (rows.size() < kMostRowsPlotted && rows.emplace(job, rows.size()).second)
            plot.rows.append(QString::fromStdString(job));
    for (const auto& [variant, runs] : bestVariants(findings, findings.all(), "best_gap_percent")) {
        PlotCurve& curve =
            plot.curves.emplace_back(PlotCurve{QString::fromStdString(variant), {}, sizeOf(plot.curves)});
        for (const auto& [job, seeds] : findings.grouped(runs, &ExperimentRun::job))
            for (const double gap : rows.contains(job) ? findings.sample(seeds, "best_gap_percent").values
                                                       : std::vector<double>())
                curve.points.append(QPointF(gap, rows.at(job)));
    }
    return plot;
}

bool hasLines(const Plot& plot)
{
    return std::ranges::any_of(plot.curves, [](const PlotCurve& curve) { return curve.points.size() > 1; });
}

} // namespace

Plot sweepPlot(const Findings& findings, const RunGroup& runs, const std::vector<std::string>& keys,
               const std::string& figure, const QString& label)
{
    const auto isKey = [&](const auto& entry) { return std::ranges::count(keys, entry.first) > 0; };
    const auto curveOf = [&](const ExperimentRun& run) {
        std::string name = run.method;
        for (const auto& entry : run.swept)
            name += isKey(entry) ? "" : fmt::format(" {}={}", entry.first, entry.second);
        return name;
    };
    const auto valueOf = [&](const ExperimentRun& run) {
        const auto entry = std::ranges::find_if(run.swept, isKey);
        return entry != run.swept.end() ? entry->second : "";
    };
    Plot plot{Plot::Dots, keys.size() > 1 ? "α or β" : QString::fromStdString(keys.front()), label};
    for (const auto& [name, own] : findings.grouped(runs, curveOf)) {
        PlotCurve curve{QString::fromStdString(name), {}, sizeOf(plot.curves)};
        for (const auto& [text, seeds] : findings.grouped(own, valueOf)) {
            const std::optional<double> value = parseNumber(text);
            if (const auto median = findings.sample(seeds, figure).median();
                median && value && std::isfinite(*value))
                curve.points.append({*value, *median});
        }
        std::ranges::sort(curve.points, {}, &QPointF::x);
        if (!curve.points.isEmpty() && plot.curves.size() < kMostCurves)
            plot.curves.push_back(std::move(curve));
    }
    return plot;
}

std::vector<std::pair<QString, Plot>> plotsOf(const Findings& findings)
{
    std::vector<std::pair<QString, Plot>> plots;
    const auto add = [&](const std::string& kind, const std::string& subject, Plot plot) {
        static const QRegularExpression kOthers("[^A-Za-z0-9_.]+");
        constexpr int kLongestName = 100;
        QString name = QString::fromStdString(subject.empty() ? kind : kind + '-' + subject)
                           .replace(kOthers, "-")
                           .left(kLongestName);
        while (std::ranges::count(plots, name, &std::pair<QString, Plot>::first) > 0)
            name += '_';
        plot.title = QString::fromStdString(subject);
        plots.emplace_back(name, std::move(plot));
    };
    if (findings.hasAny("best_gap_percent"))
        add("gaps", "", gapsPlot(findings));

    std::vector<std::vector<std::string>> sweeps{{"alpha", "beta"}};
    for (const std::string& key : findings.experiment().sweptKeys)
        if (key != "alpha" && key != "beta")
            sweeps.push_back({key});
    const std::string& measure = findings.experiment().measure;
    const QString measureLabel = measure == "coverage_time" ? "coverage time" : runFigure(measure).heading;
    const RunGroups maps = findings.grouped(findings.all(), &ExperimentRun::map);
    for (const auto& [map, runs] : std::span(maps).first(std::min(maps.size(), kMostMapsPlotted))) {
        for (const std::vector<std::string>& keys : sweeps)
            if (Plot plot = sweepPlot(findings, runs, keys, measure, measureLabel); hasLines(plot))
                add(keys.size() > 1 ? "alpha-beta" : keys.front(), map, std::move(plot));
        for (const auto& [figure, kind, label] :
             {std::tuple("removed_percent", "removed", "variables removed, %"),
              {"tau_bound_loss_percent", "bound-loss", "bound on τ above the whole model's, %"}})
            if (Plot plot = sweepPlot(findings, runs, sweeps.front(), figure, label);
                figure != measure && hasLines(plot))
                add(kind, map, std::move(plot));
    }
    const RunGroups jobs = findings.grouped(findings.all(), &ExperimentRun::job);
    for (const auto& [job, runs] : std::span(jobs).first(std::min(jobs.size(), kMostMapsPlotted)))
        if (!findings.sample(runs, "seconds").values.empty())
            add("progress", job, progressPlot(findings, runs));
    return plots;
}

} // namespace canopy
