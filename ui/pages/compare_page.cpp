#include "ui/pages/compare_page.h"

#include "planner/io/text/files.h"
#include "ui/common/banners.h"
#include "ui/common/figure_files.h"
#include "ui/common/widgets.h"
#include "ui/pages/compare_setup.h"
#include "ui/pages/compare_table.h"
#include "ui/panels/curve_plot.h"
#include "ui/panels/timeline_bar.h"

namespace canopy {

ComparePage::ComparePage(Workspace& workspace, Banners& banners)
    : m_workspace(workspace), m_banners(banners), m_setup(new CompareSetup),
      m_grid(new CompareGrid(m_comparison, workspace, m_timeline)), m_table(new CompareTable),
      m_makeCurrent(described(new QPushButton(tr("&Make Current")), "makeCurrent", tr("Make Current"),
                              tr("Take the chosen result to the Plan tab"))),
      m_export(described(new QPushButton(tr("E&xport CSV…")), "exportTable", tr("Export the table as CSV"))),
      m_plots(new QTabWidget), m_objectivePlot(new CurvePlot("objectivePlot", tr("seconds"),
                                                             tr("coverage time"), CurvePlot::Style::Steps)),
      m_removedPlot(
          new CurvePlot("removedPlot", tr("α or β"), tr("variables removed, %"), CurvePlot::Style::Dots)),
      m_qualityPlot(new CurvePlot("qualityPlot", tr("α or β"), tr("coverage time"), CurvePlot::Style::Dots)),
      m_robotsPlot(new CurvePlot("robotsPlot", tr("robots"), tr("coverage time"), CurvePlot::Style::Dots))
{
    QSplitter* top = makeSplitter("compareColumns", Qt::Horizontal, makeStage(), m_setup, {1020, 260}, 0);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(makeSplitter("compareRows", Qt::Vertical, top, makeFigures(), {420, 210}, 0));

    connect(m_setup, &CompareSetup::runRequested, this, &ComparePage::run);
    connect(m_setup, &CompareSetup::stopRequested, &m_comparison, &Comparison::stop);
    connect(&m_comparison, &Comparison::failed, &banners, &Banners::postError);
    connect(&m_comparison, &Comparison::changed, this, &ComparePage::showResults);
    connect(m_grid, &CompareGrid::chosen, m_table, &CompareTable::chooseResult);
    connect(m_table, &QTableWidget::itemSelectionChanged, this, &ComparePage::showChoice);
    connect(m_table, &QTableWidget::cellActivated, this, &ComparePage::makeCurrent);
    connect(m_makeCurrent, &QPushButton::clicked, this, &ComparePage::makeCurrent);
    connect(m_export, &QPushButton::clicked, this, &ComparePage::exportTable);
    showResults();
}

SceneView* ComparePage::view() const
{
    return m_grid->viewOf(std::max(0, m_table->chosenResult()));
}

QWidget* ComparePage::makeStage()
{
    QLabel* stale = plainLabel(tr("These results are for an earlier state of the map."));
    stale->setObjectName("compareOutOfDate");
    stale->setContentsMargins(12, 4, 4, 4);
    const auto showStaleness = [this, stale] {
        const auto& results = m_comparison.results();
        stale->setVisible(!results.empty() && results.front().revision != m_workspace.document().revision());
    };
    connect(&m_workspace.document(), &Document::changed, this, showStaleness);
    connect(&m_comparison, &Comparison::started, this, showStaleness);

    auto* bar = new TimelineBar(m_timeline);
    const auto showClock = [this, bar] {
        bar->showScene(m_grid->sceneOf(std::max(0, m_table->chosenResult())));
    };
    connect(&m_timeline, &Timeline::changed, this, showClock);
    connect(&m_comparison, &Comparison::changed, this, showClock);
    connect(m_table, &QTableWidget::itemSelectionChanged, this, showClock);

    auto* stage = new QWidget;
    auto* column = new QVBoxLayout(stage);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(stale);
    column->addWidget(m_grid, 1);
    column->addWidget(bar);
    showStaleness();
    return stage;
}

QWidget* ComparePage::makeFigures()
{
    auto* table = new QWidget;
    auto* grid = new QGridLayout(table);
    grid->setContentsMargins(4, 0, 0, 2);
    auto* removed =
        described(new QPushButton(tr("Show &What Was Removed")), "showRemoved", tr("Show what was removed"),
                  tr("How many robots may still take each cell. Click a robot for its own inferior graph."));
    auto* figure = described(new QPushButton(tr("Export Fi&gure…")), "exportFigure",
                             tr("Export the views side by side"));
    connect(removed, &QPushButton::clicked, this, [this] {
        m_workspace.selectRobot(-1);
        m_timeline.show(m_timeline.moment().act == Act::Removal ? Act::Driving : Act::Removal);
    });
    connect(figure, &QPushButton::clicked, this, &ComparePage::exportFigure);
    const auto offerButtons = [this, removed, figure] {
        figure->setEnabled(!m_comparison.results().empty());
        removed->setEnabled(m_timeline.begin() == 0 && m_comparison.fullVariables() > 0);
        removed->setText(m_timeline.moment().act == Act::Removal ? tr("Show the Plans")
                                                                 : tr("Show &What Was Removed"));
    };
    connect(&m_comparison, &Comparison::changed, this, offerButtons);
    connect(&m_timeline, &Timeline::changed, this, offerButtons);
    offerButtons();
    grid->addWidget(m_table, 0, 0, 1, 5);
    int column = 0;
    for (QPushButton* button : {removed, m_makeCurrent, m_export, figure})
        grid->addWidget(button, 1, column++);
    grid->setColumnStretch(column, 1);

    auto* sweep = new QWidget;
    auto* row = new QHBoxLayout(sweep);
    row->setContentsMargins({});
    row->setSpacing(2);
    row->addWidget(m_removedPlot);
    row->addWidget(m_qualityPlot);
    m_plots->setDocumentMode(true);
    m_plots->setAccessibleName(tr("Plots"));
    m_plots->addTab(m_objectivePlot, tr("Over time"));
    m_plots->addTab(sweep, tr("Against the parameter"));
    m_plots->addTab(m_robotsPlot, tr("Against robots"));
    return makeSplitter("compareFigures", Qt::Horizontal, table, m_plots, {830, 450}, 1);
}

void ComparePage::run()
{
    const Document& document = m_workspace.document();
    if (document.map().robots.empty())
        return m_banners.postError(tr("The map has no robot: place at least one start."));
    m_workspace.stop();
    emit m_workspace.aboutToSolve();
    m_timeline.suitMap(m_workspace.document().map(), true);
    const std::vector<Options> runs = m_setup->runs(m_workspace.options());
    m_table->clearSelection();
    m_comparison.start(document.map(), document.revision(), runs, m_setup->countsRobots());
    m_timeline.show(Act::Driving);
    m_plots->setCurrentIndex(m_setup->countsRobots() ? 2
                             : std::all_of(runs.begin(), runs.end(),
                                           [](const Options& run) { return run.reduction().has_value(); })
                                 ? 1
                                 : 0);
    for (CurvePlot* plot : {m_objectivePlot, m_removedPlot, m_qualityPlot, m_robotsPlot})
        plot->resetView();
}

void ComparePage::showResults()
{
    m_setup->setRunning(m_comparison.isRunning());
    m_table->showResults(m_comparison.results(), m_comparison.fullVariables());
    m_export->setEnabled(!m_comparison.results().empty());
    int steps = 1;
    for (const Result& result : m_comparison.results())
        if (result.figure)
            steps = std::max(steps, mostSteps(*result.figure));
    m_timeline.setDrivingSteps(steps);
    showChoice();
    plotResults();
}

void ComparePage::plotResults()
{
    std::vector<PlotCurve> objectives;
    std::vector<PlotCurve> removed{{tr("PRH"), {}, 0}, {tr("SRH"), {}, 1}};
    std::vector<PlotCurve> quality = removed;
    std::vector<PlotCurve> byRobots{{tr("best plan"), {}, 0}, {tr("bound"), {}, -1, true}};
    double until = 0;
    double bound = 0;
    for (const Result& result : m_comparison.results()) {
        objectives.push_back({result.label(), result.history.coverageTime, sizeOf(objectives)});
        until = std::max(until, result.history.seconds);
        if (!result.figure)
            continue;
        const Plan& plan = result.figure->plan();
        if (result.isNamedByRobots) {
            byRobots[0].points.append(QPointF(plan.robotCount(), plan.coverageTime));
            byRobots[1].points.append(QPointF(plan.robotCount(), plan.lowerBound));
            continue;
        }

        bound = std::max(bound, plan.lowerBound);
        if (const auto reduction = result.options.reduction();
            reduction && plan.mip && m_comparison.fullVariables() > 0) {
            const double kept =
                static_cast<double>(plan.mip->variables) / static_cast<double>(m_comparison.fullVariables());
            removed[static_cast<int>(reduction->heuristic)].points.append(
                {reduction->parameter, 100 * (1 - kept)});
            quality[static_cast<int>(reduction->heuristic)].points.append(
                {reduction->parameter, plan.coverageTime});
        }
    }
    if (bound > 0)
        objectives.push_back({tr("bound on any plan"), {{0, bound}}, -1, true});
    m_objectivePlot->setCurves(objectives, until);
    m_removedPlot->setCurves(removed);
    m_qualityPlot->setCurves(quality);
    m_robotsPlot->setCurves(byRobots);
}

void ComparePage::showChoice()
{
    const int chosen = m_table->chosenResult();
    m_grid->highlight(chosen);
    m_makeCurrent->setEnabled(chosen >= 0 && m_comparison.results()[chosen].figure &&
                              !m_comparison.results()[chosen].running);
}

void ComparePage::makeCurrent()
{
    if (!m_makeCurrent->isEnabled())
        return;
    Result result = m_comparison.results()[m_table->chosenResult()];
    if (std::exchange(result.isNamedByRobots, false)) {
        m_workspace.document().replace(tr("Number of Robots"), *result.map);
        result.revision = m_workspace.document().revision();
    }
    m_workspace.setResult(std::move(result));
    emit madeCurrent();
}

void ComparePage::exportFigure()
{
    if (const QString path = askFigurePath(this, tr("Export Figure"), "comparison"); !path.isEmpty())
        m_banners.attempt([&] {
            writeFile(path, fileOf(mapFigure(m_grid->panels(), figureWidth()), requirePictureKind(path)));
        });
}

void ComparePage::exportTable()
{
    const QString path = askSavePath(this, tr("Export Table"), "comparison.csv", {tr("CSV table (*.csv)")});
    if (!path.isEmpty())
        m_banners.attempt([&] { writeFile(path, m_table->csv()); });
}

} // namespace canopy
