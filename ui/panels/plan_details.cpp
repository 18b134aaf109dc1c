#include "ui/panels/plan_details.h"

#include "ui/common/panel_form.h"
#include "ui/panels/balance_chart.h"
#include "ui/panels/curve_plot.h"
#include "ui/panels/sortie_chart.h"
#include "ui/solving/map_words.h"
#include "ui/solving/narration.h"

#include <QPushButton>
#include <QSettings>

namespace canopy {
namespace {

enum Chart { TimeChart, TauChart, RobotsChart, SortiesChart };

/// A heading that shows or hides a widget, and remembers which.
QToolButton* foldFor(QWidget* folded, const QString& text)
{
    static constexpr const char* kOpenKey = "plan/detailsOpen";
    QToolButton* fold = foldHeading("foldDetails", text);
    const auto open = [fold, folded](bool isOpen) {
        fold->setArrowType(isOpen ? Qt::DownArrow : Qt::RightArrow);
        folded->setVisible(isOpen);
    };
    QObject::connect(fold, &QToolButton::clicked, fold, [open, folded] {
        QSettings().setValue(kOpenKey, folded->isHidden());
        open(folded->isHidden());
    });
    open(QSettings().value(kOpenKey).toBool());
    return fold;
}

} // namespace

PlanDetails::PlanDetails(Workspace& workspace)
    : m_workspace(workspace),
      m_solveOn(makeAction(this, "solveOn", tr("&Improve This Plan"), Qt::CTRL | Qt::Key_F5)),
      m_replan(makeAction(this, "replan", tr("&Replan from Here"), Qt::Key_F6)), m_charts(new QTabWidget),
      m_timePlot(new CurvePlot("timePlot", tr("seconds"), tr("coverage time"), Plot::Steps)),
      m_tauPlot(new CurvePlot("tauPlot", tr("seconds"), tr("tree weight τ"), Plot::Steps)),
      m_details(described(plainLabel(), "details", tr("Figures of the plan")))
{
    constexpr int kChartHeight = 190;
    m_replan->setToolTip(
        m_replan->toolTip() + '\n' +
        tr("Stop the timeline, remove a robot or paint an obstacle, and plan what is left from there"));
    m_charts->setObjectName("charts");
    m_charts->setAccessibleName(tr("Charts"));
    m_charts->tabBar()->setAccessibleName(tr("Charts"));
    m_charts->setDocumentMode(true);
    m_charts->setMinimumHeight(kChartHeight);
    m_charts->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_charts->addTab(m_timePlot, tr("Progress"));
    m_charts->addTab(m_tauPlot, tr("Trees"));
    m_charts->addTab(new BalanceChart(workspace), tr("Robots"));
    m_charts->addTab(new SortieChart(workspace), tr("Sorties"));
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(buttonFor(m_solveOn, "solveOnButton"));
    buttons->addWidget(buttonFor(m_replan, "replanButton"));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(3);
    column->addWidget(m_charts, 1);
    column->addLayout(buttons);
    column->addWidget(m_details);
    column->insertWidget(column->count() - 1, foldFor(m_details, tr("Details")));

    connect(m_solveOn, &QAction::triggered, &workspace, &Workspace::solveOn);
    connect(m_replan, &QAction::triggered, &workspace, &Workspace::replan);
    const auto offerActions = [this] {
        m_solveOn->setEnabled(m_workspace.canSolveOn());
        m_replan->setEnabled(m_workspace.canReplan());
    };
    for (const auto signal :
         {&Workspace::sceneChanged, &Workspace::resultChanged, &Workspace::optionsChanged})
        connect(&workspace, signal, this, offerActions);
    connect(&workspace, &Workspace::resultChanged, this, &PlanDetails::showResult);
    offerActions();
    showResult();
}

void PlanDetails::showResult()
{
    const std::shared_ptr<const PlanFigure>& figure = m_workspace.result().figure;
    setVisible(figure != nullptr);
    m_details->setText(figure ? Narration::details(*figure) : QString());
    m_charts->setTabVisible(SortiesChart,
                            figure && (figure->plan().isTimetable() || figure->recharges() > 0));
    showHistory();
}

void PlanDetails::showHistory()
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
    m_charts->setTabVisible(TauChart, !history.tauBound.isEmpty());
    if (history.seconds < before) {
        m_timePlot->resetView();
        m_tauPlot->resetView();
    }
}

} // namespace canopy
