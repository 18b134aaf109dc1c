#include "ui/panels/result_box.h"

#include "ui/common/widgets.h"
#include "ui/common/window_words.h"
#include "ui/solving/map_words.h"
#include "ui/solving/method_names.h"
#include "ui/solving/narration.h"

#include <QPushButton>

namespace canopy {
namespace {

constexpr int kProgressTicks = 1000;

} // namespace

ResultBox::ResultBox(Workspace& workspace, Remedies remedies)
    : m_workspace(workspace), m_remedies(std::move(remedies)),
      m_solve(makeAction(this, "solve", tr("&Solve"), Qt::Key_F5)),
      m_stop(makeAction(this, "stop", tr("S&top"), Qt::SHIFT | Qt::Key_F5)), m_progress(new QProgressBar),
      m_status(quietLabel()), m_time(headingLabel({})), m_coverage(plainLabel()), m_leftOut(plainLabel()),
      m_quality(quietLabel()), m_figures(new QWidget), m_warnings(new QVBoxLayout)
{
    m_solve->setShortcuts({Qt::Key_F5, Qt::CTRL | Qt::Key_Return});
    connect(m_solve, &QAction::triggered, &workspace, &Workspace::solve);
    connect(m_stop, &QAction::triggered, &workspace, &Workspace::stop);
    QPushButton* solve = buttonFor(m_solve, "solveButton");
    QPushButton* stop = buttonFor(m_stop, "stopButton");
    solve->setFont(m_time->font());
    solve->setDefault(true);
    auto* buttons = new QHBoxLayout;
    for (QPushButton* button : {solve, stop}) {
        button->setMinimumHeight(30);
        buttons->addWidget(button, button == solve ? 2 : 1);
    }
    m_progress->setRange(0, kProgressTicks);
    m_progress->setTextVisible(false);
    m_progress->setFixedHeight(5);
    QFont large = m_time->font();
    large.setPointSizeF(large.pointSizeF() * 1.25);
    m_time->setFont(large);
    m_time->setWordWrap(true);

    auto* figures = new QVBoxLayout(m_figures);
    figures->setContentsMargins({});
    figures->setSpacing(1);
    figures->addWidget(described(m_time, "coverageTime", tr("Coverage time")));
    figures->addWidget(described(m_coverage, "coverage", tr("Ground that is covered")));
    figures->addWidget(described(m_leftOut, "leftOut", tr("Ground that is left out, and why")));
    figures->addWidget(described(m_quality, "quality", tr("Distance from optimal")));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 4, 8, 4);
    column->setSpacing(3);
    column->addWidget(m_figures);
    column->addLayout(m_warnings);
    column->addWidget(described(m_status, "status", tr("State of the solve")));
    column->addWidget(described(m_progress, "progress", tr("Share of the time limit used")));
    column->addLayout(buttons);
    connect(&workspace, &Workspace::resultChanged, this, &ResultBox::showResult);
    connect(&workspace.document(), &Document::surveyed, this, &ResultBox::showWarnings);
    showResult();
}

QString ResultBox::status() const
{
    const Result& result = m_workspace.result();
    const History& history = result.history;
    if (m_workspace.isOutOfDate())
        return result.running ? tr("Still solving the map as it was before your edit.")
                              : tr("Out of date: the map has changed.");
    if (m_workspace.isIntroducing())
        return tr("Solving. Meanwhile, what each robot leaves to the others. J skips this.");
    if (result.running)
        return (m_workspace.isInSlowMotion() ? tr("%L1 s, in slow motion: %2…") : tr("%L1 s: %2…"))
            .arg(history.seconds, 0, 'f', m_workspace.isInSlowMotion() ? 2 : 1)
            .arg(history.stages.isEmpty() ? tr("Preparing")
                                          : MethodNames::ofStage(history.stages.back().second).activity);
    if (result.figure)
        return tr("Planned in %L1 s.").arg(result.figure->plan().seconds, 0, 'f', 1);
    return result.error.isEmpty() ? tr("No plan yet.") : tr("No plan was found.");
}

void ResultBox::showWarnings()
{
    const Result& result = m_workspace.result();
    Messages warnings = result.figure && !result.running && !m_workspace.isOutOfDate()
                            ? Narration::warnings(*result.figure)
                            : Messages();
    if (const std::optional<Message>& lost = m_workspace.document().survey().lostGround)
        warnings.insert(warnings.begin(), *lost);
    if (std::exchange(m_shownWarnings, notesForWindow(warnings)) == m_shownWarnings)
        return;
    qDeleteAll(findChildren<Notice*>());
    for (int index = 0; index < sizeOf(warnings); ++index) {
        auto* notice =
            new Notice(warnings[index].severity, m_shownWarnings[index], m_remedies(warnings[index]));
        notice->label().setObjectName(index == 0 && m_workspace.document().survey().lostGround ? "lostGround"
                                                                                               : "warning");
        m_warnings->addWidget(notice);
    }
}

void ResultBox::showResult()
{
    const Result& result = m_workspace.result();
    m_stop->setEnabled(result.running);
    m_progress->setVisible(result.running);
    m_progress->setValue(result.running
                             ? static_cast<int>(kProgressTicks * std::min(1.0, result.history.seconds /
                                                                                   result.options.timeLimit))
                             : 0);
    m_status->setText(status());
    m_figures->setVisible(result.figure != nullptr);
    m_figures->setEnabled(!m_workspace.isOutOfDate());
    showWarnings();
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
    m_coverage->setText(Narration::coverage(*result.figure));
    m_leftOut->setText(Narration::leftOut(*result.figure));
    m_leftOut->setVisible(!m_leftOut->text().isEmpty());
    m_quality->setText(Narration::proof(plan, bound));
    m_quality->setToolTip(MapWords::of(map).boundScope);
}

} // namespace canopy
