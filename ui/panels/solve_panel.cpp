#include "ui/panels/solve_panel.h"

#include "ui/common/widgets.h"
#include "ui/common/window_words.h"
#include "ui/panels/options_form.h"
#include "ui/panels/review_box.h"
#include "ui/panels/robot_table.h"
#include "ui/panels/site_form.h"
#include "ui/solving/map_words.h"
#include "ui/solving/method_names.h"
#include "ui/solving/narration.h"

#include <QPushButton>
#include <QSettings>
#include <QToolButton>

namespace canopy {
namespace {

constexpr int kProgressTicks = 1000;

/// A heading that shows or hides a widget, and remembers which.
QToolButton* foldFor(QWidget* folded, const QString& text)
{
    static constexpr const char* kOpenKey = "plan/detailsOpen";
    auto* fold = described(new QToolButton, "foldDetails", text);
    fold->setText(text);
    fold->setAutoRaise(true);
    fold->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    fold->setIconSize({10, 10});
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

QPushButton* buttonFor(QAction* action, const char* id)
{
    auto* button = described(new QPushButton(action->icon(), action->iconText()), id, action->iconText(),
                             action->toolTip());
    button->setMinimumHeight(32);
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    QObject::connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    return button;
}

} // namespace

SolvePanel::SolvePanel(Workspace& workspace)
    : m_workspace(workspace), m_solve(makeAction(this, "solve", tr("&Solve"), Qt::Key_F5)),
      m_solveOn(makeAction(this, "solveOn", tr("&Improve This Plan"), Qt::CTRL | Qt::Key_F5)),
      m_stop(makeAction(this, "stop", tr("S&top"), Qt::SHIFT | Qt::Key_F5)),
      m_replan(makeAction(this, "replan", tr("&Replan from Here"), Qt::Key_F6)), m_progress(new QProgressBar),
      m_status(quietLabel()), m_lostGround(plainLabel()), m_time(headingLabel({})), m_coverage(plainLabel()),
      m_warnings(plainLabel()), m_quality(quietLabel()), m_details(plainLabel()), m_figures(new QWidget)
{
    m_solve->setShortcuts({Qt::Key_F5, Qt::CTRL | Qt::Key_Return});
    connect(m_solve, &QAction::triggered, &workspace, &Workspace::solve);
    connect(m_solveOn, &QAction::triggered, &workspace, &Workspace::solveOn);
    connect(m_stop, &QAction::triggered, &workspace, &Workspace::stop);
    m_replan->setToolTip(
        m_replan->toolTip() + '\n' +
        tr("Stop the timeline, remove a robot or paint an obstacle, and plan what is left from there"));
    connect(m_replan, &QAction::triggered, &workspace, &Workspace::replan);
    connect(&workspace, &Workspace::resultChanged, this, &SolvePanel::showResult);

    QPushButton* solve = buttonFor(m_solve, "solveButton");
    solve->setFont(m_time->font());
    solve->setDefault(true);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(solve, 2);
    buttons->addWidget(buttonFor(m_stop, "stopButton"), 1);
    m_progress->setRange(0, kProgressTicks);
    m_progress->setTextVisible(false);
    m_progress->setFixedHeight(6);
    QFont large = m_time->font();
    large.setPointSizeF(large.pointSizeF() * 1.3);
    m_time->setFont(large);

    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setSpacing(5);
    column->addWidget(new SiteForm(workspace));
    column->addWidget(new OptionsForm(workspace));
    column->addLayout(buttons);
    column->addWidget(described(m_progress, "progress", tr("Share of the time limit used")));
    column->addWidget(described(m_status, "status", tr("State of the solve")));
    column->addWidget(described(m_lostGround, "lostGround", tr("Ground that cannot be covered")));
    QFont bold = m_lostGround->font();
    bold.setBold(true);
    m_lostGround->setFont(bold);
    m_lostGround->hide();
    connect(&workspace.document(), &Document::surveyed, this, [this] {
        const std::optional<Message>& warning = m_workspace.document().survey().lostGround;
        m_lostGround->setText(warning ? sentenceOf(warning->text) : QString());
        m_lostGround->setVisible(warning.has_value());
    });
    auto* figures = new QVBoxLayout(m_figures);
    figures->setContentsMargins({});
    figures->setSpacing(3);
    figures->addWidget(
        described(m_time, "coverageTime", tr("Coverage time"), tr("When the last robot is done")));
    figures->addWidget(described(m_coverage, "coverage", tr("Ground that is covered")));
    figures->addWidget(described(m_warnings, "warnings", tr("Warnings")));
    m_warnings->setFont(bold);
    figures->addWidget(described(m_quality, "quality", tr("Distance from optimal")));
    figures->addWidget(described(m_details, "details", tr("Figures of the plan")));
    figures->insertWidget(figures->count() - 1, foldFor(m_details, tr("Details")));
    column->addWidget(m_figures);
    auto* review = new ReviewBox(workspace);
    m_review = review->openAction();
    column->addWidget(review);

    QPushButton* replan = buttonFor(m_replan, "replanButton");
    replan->setMinimumHeight(0);
    column->addWidget(replan);
    column->addWidget(new RobotTable(workspace), 1);
    const auto offerReplan = [this] { m_replan->setEnabled(m_workspace.canReplan()); };
    connect(&workspace, &Workspace::sceneChanged, this, offerReplan);
    connect(&workspace, &Workspace::resultChanged, this, offerReplan);
    offerReplan();
    connect(&workspace, &Workspace::optionsChanged, this, &SolvePanel::showResult);
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(std::max(280, content->minimumSizeHint().width() + 16));
    showResult();
}

QString SolvePanel::status() const
{
    const Result& result = m_workspace.result();
    const History& history = result.history;
    if (m_workspace.isOutOfDate())
        return result.running ? tr("Still solving the map as it was before your edit.")
                              : tr("Out of date: the map has changed.");
    if (m_workspace.isIntroducing())
        return tr("First, what each robot leaves to the others. J skips ahead.");
    if (result.running)
        return (m_workspace.isInSlowMotion() ? tr("%L1 s, in slow motion: %2…") : tr("%L1 s: %2…"))
            .arg(history.seconds, 0, 'f', m_workspace.isInSlowMotion() ? 2 : 1)
            .arg(history.stages.isEmpty() ? tr("Preparing")
                                          : MethodNames::ofStage(history.stages.back().second).activity);
    if (result.figure)
        return tr("Planned in %L1 s.").arg(result.figure->plan().seconds, 0, 'f', 1);
    return result.error.isEmpty() ? tr("No plan yet.") : tr("No plan was found.");
}

void SolvePanel::showResult()
{
    const Result& result = m_workspace.result();
    m_stop->setEnabled(result.running);
    m_solveOn->setEnabled(m_workspace.canSolveOn());
    m_progress->setValue(result.running
                             ? static_cast<int>(kProgressTicks * std::min(1.0, result.history.seconds /
                                                                                   result.options.timeLimit))
                             : 0);
    m_status->setText(status());
    m_figures->setVisible(result.figure != nullptr);
    m_figures->setEnabled(!m_workspace.isOutOfDate());
    if (!result.figure)
        return;
    const Plan& plan = result.figure->plan();
    const double bound =
        std::max(plan.lowerBound, result.history.lowerBound.value(result.history.lowerBound.size() - 1).y());
    const Map& map = *plan.map;
    m_time->setText(Narration::headline(plan, !result.running));
    m_time->setToolTip(map.isInSeconds()
                           ? tr("When the last robot is done")
                           : tr("When the last robot is done. Covering a cell of weight 1 takes one unit."));
    m_quality->setText(Narration::proof(plan, bound));
    m_quality->setToolTip(MapWords::of(map).boundScope);
    m_coverage->setText(Narration::coverage(*result.figure));
    m_warnings->setText(Narration::warnings(*result.figure));
    m_warnings->setVisible(!m_warnings->text().isEmpty());
    m_details->setText(Narration::details(*result.figure));
}

} // namespace canopy
