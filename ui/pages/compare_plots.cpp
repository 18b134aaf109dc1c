#include "ui/pages/compare_plots.h"

#include "experiment/report_plots.h"
#include "ui/panels/curve_plot.h"

#include <QVBoxLayout>

#include <set>

namespace canopy {
namespace {

enum PlotTab { SetupTab, ProgressTab, ParameterTab, RobotsTab };

/// Whether any method is run with several values of a setting.
bool isSwept(const Experiment& experiment, const std::string& key)
{
    std::map<std::string, std::set<std::string>> values;
    for (const ExperimentRun& run : experiment.runs)
        for (const auto& [swept, value] : run.swept)
            if (swept == key && values[run.method].insert(value).second && values[run.method].size() > 1)
                return true;
    return false;
}

} // namespace

ComparePlots::ComparePlots(const Comparison& comparison, QWidget* setup)
    : m_comparison(comparison),
      m_objective(new CurvePlot("objectivePlot", tr("seconds"), tr("coverage time"), Plot::Steps)),
      m_removed(new CurvePlot("removedPlot", tr("α or β"), tr("variables removed, %"), Plot::Dots)),
      m_quality(new CurvePlot("qualityPlot", tr("α or β"), tr("coverage time"), Plot::Dots)),
      m_robots(new CurvePlot("robotsPlot", tr("robots"), tr("coverage time"), Plot::Dots))
{
    auto* parameter = new QWidget;
    auto* column = new QVBoxLayout(parameter);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(m_quality);
    column->addWidget(m_removed);
    setObjectName("compareTabs");
    setDocumentMode(true);
    setAccessibleName(tr("Set-up and plots"));
    addTab(setup, tr("Set Up"));
    addTab(m_objective, tr("Over Time"));
    addTab(parameter, tr("By α and β"));
    addTab(m_robots, tr("By Robots"));
    connect(&comparison, &Comparison::started, this, &ComparePlots::showTabsThatApply);
    connect(&comparison, &Comparison::progressed, this, &ComparePlots::plotProgress);
    for (const auto signal : {&Comparison::recorded, &Comparison::shownChanged})
        connect(&comparison, signal, this, &ComparePlots::plotSweeps);
    showTabsThatApply();
}

void ComparePlots::showTabsThatApply()
{
    const Experiment& experiment = m_comparison.experiment();
    setTabVisible(ProgressTab, !experiment.runs.empty());
    setTabVisible(ParameterTab, isSwept(experiment, "alpha") || isSwept(experiment, "beta"));
    setTabVisible(RobotsTab, isSwept(experiment, "team-size"));
    for (const int tab : {ProgressTab, ParameterTab, RobotsTab})
        if (isTabVisible(tab))
            setCurrentIndex(tab);
    for (CurvePlot* plot : {m_objective, m_removed, m_quality, m_robots})
        plot->resetView();
}

void ComparePlots::plotProgress()
{
    std::vector<PlotCurve> curves;
    std::set<std::string> jobs;
    double until = 0;
    double bound = 0;
    bool isSite = false;
    for (const int index : m_comparison.shown()) {
        const ComparedRun& run = m_comparison.runs()[index];
        const bool hasPlan = run.result.figure && run.result.error.isEmpty();
        curves.push_back({run.label, hasPlan ? run.result.history.coverageTime : Series(), sizeOf(curves)});
        jobs.insert(m_comparison.experiment().runs[index].job());
        until = std::max(until, run.result.history.seconds);
        bound = std::max(bound, hasPlan ? run.result.figure->plan().lowerBound : 0);
        isSite = isSite || (hasPlan && run.result.figure->measures().site);
    }
    if (bound > 0 && jobs.size() == 1)
        curves.push_back(
            {isSite ? tr("bound for these lanes") : tr("bound on any plan"), {{0, bound}}, -1, true});
    m_objective->setCurves(curves, until);
}

void ComparePlots::plotSweeps()
{
    plotProgress();
    const Findings findings(m_comparison.experiment(), m_comparison.records());
    RunGroup runs = findings.all();
    const std::vector<int>& shown = m_comparison.shown();
    std::erase_if(runs, [&](int index) {
        return shown.empty() || findings.run(index).map != findings.run(shown.front()).map;
    });
    m_removed->setCurves(sweepPlot(findings, runs, {"alpha", "beta"}, "removed_percent", {}).curves);
    m_quality->setCurves(sweepPlot(findings, runs, {"alpha", "beta"}, "coverage_time", {}).curves);
    std::vector<PlotCurve> byRobots = sweepPlot(findings, runs, {"team-size"}, "coverage_time", {}).curves;
    if (const auto bounds = sweepPlot(findings, runs, {"team-size"}, "lower_bound", {}).curves;
        !bounds.empty())
        byRobots.push_back({tr("bound"), bounds.front().points, -1, true});
    m_robots->setCurves(byRobots);
}

} // namespace canopy
