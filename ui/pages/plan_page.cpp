#include "ui/pages/plan_page.h"

#include "ui/common/widgets.h"
#include "ui/panels/balance_chart.h"
#include "ui/panels/curve_plot.h"
#include "ui/panels/shape_panel.h"
#include "ui/panels/solve_panel.h"
#include "ui/panels/sortie_chart.h"
#include "ui/panels/timeline_bar.h"
#include "ui/solving/map_words.h"
#include "ui/solving/narration.h"

namespace canopy {

PlanPage::PlanPage(Workspace& workspace)
    : m_workspace(workspace), m_toolbox(new Toolbox(workspace)),
      m_canvas(new MapCanvas(workspace, *m_toolbox)), m_solvePanel(new SolvePanel(workspace)),
      m_timePlot(new CurvePlot("timePlot", tr("seconds"), tr("coverage time"), CurvePlot::Style::Steps)),
      m_tauPlot(new CurvePlot("tauPlot", tr("seconds"), tr("tree weight τ"), CurvePlot::Style::Steps))
{
    QSplitter* left = makeSplitter("planRows", Qt::Vertical, makeStage(), makeCharts(), {450, 190}, 0);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(makeSplitter("planColumns", Qt::Horizontal, left, m_solvePanel, {980, 300}, 0));
    connect(&workspace, &Workspace::resultChanged, this, &PlanPage::showHistory);
    showHistory();
}

QWidget* PlanPage::makeStage()
{
    QLabel* caption = plainLabel({}, false);
    caption->setObjectName("caption");
    caption->setContentsMargins(12, 4, 8, 2);
    caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* bar = new TimelineBar(m_workspace.timeline(), [this] { m_workspace.skipAhead(); });
    connect(&m_workspace, &Workspace::sceneChanged, this, [this, caption, bar] {
        const Scene scene = m_workspace.scene();
        const bool used =
            m_workspace.isIntroducing() ||
            (!scene.outOfDate && m_workspace.result().history.reduction == m_workspace.shownReduction());
        const QString& error = m_workspace.preview().error();
        caption->setText(
            scene.moment.act == Act::Removal && !error.isEmpty() ? error : Narration::caption(scene, used));
        bar->showScene(scene);
    });

    auto* stage = new QWidget;
    auto* column = new QVBoxLayout(stage);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(m_toolbox);
    QSplitter* beside = makeSplitter("shapeColumns", Qt::Horizontal, new ShapePanel(m_workspace, *m_toolbox),
                                     m_canvas, {260, 720}, 1);
    beside->setCollapsible(0, true);
    beside->setCollapsible(1, false);
    column->addWidget(beside, 1);
    column->addWidget(caption);
    column->addWidget(bar);
    return stage;
}

QWidget* PlanPage::makeCharts()
{
    auto* charts = new QWidget;
    auto* row = new QHBoxLayout(charts);
    row->setContentsMargins({});
    row->setSpacing(2);
    row->addWidget(m_timePlot, 3);
    row->addWidget(m_tauPlot, 3);
    row->addWidget(new BalanceChart(m_workspace), 3);
    row->addWidget(new SortieChart(m_workspace), 3);
    // Until a site has a plan, drawing has more use for the room.
    const auto showIfUseful = [this, charts] {
        const Result& result = m_workspace.result();
        const bool isUseful = !m_workspace.document().map().isSite() || result.running || result.figure;
        if (isUseful && charts->isHidden())
            m_canvas->fit();
        charts->setVisible(isUseful);
    };
    connect(&m_workspace, &Workspace::resultChanged, charts, showIfUseful);
    connect(&m_workspace.document(), &Document::reshaped, charts, showIfUseful);
    return charts;
}

void PlanPage::showHistory()
{
    // An edit changes nothing here, and must not cost a replot on every move of the brush.
    const History& history = m_workspace.result().history;
    const double before = std::exchange(m_plottedSeconds, history.seconds);
    if (history.seconds == before)
        return;
    for (CurvePlot* plot : {m_timePlot, m_tauPlot})
        plot->setHorizon(m_workspace.result().running ? m_workspace.result().options.timeLimit : 0);
    m_timePlot->setCurves(
        {{tr("best plan"), history.coverageTime, 0},
         {MapWords::of(m_workspace.document().map()).boundCurve, history.lowerBound, -1, true}},
        history.seconds, history.stages);
    m_tauPlot->setCurves(
        {{tr("best trees"), history.tau, 3}, {tr("bound in this model"), history.tauBound, -1, true}},
        history.seconds, history.stages);
    m_tauPlot->setVisible(!history.tauBound.isEmpty());
    if (history.seconds < before) {
        m_timePlot->resetView();
        m_tauPlot->resetView();
    }
}

} // namespace canopy
