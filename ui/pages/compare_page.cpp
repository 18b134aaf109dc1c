#include "ui/pages/compare_page.h"

#include "experiment/report.h"
#include "planner/io/text/files.h"
#include "ui/common/banners.h"
#include "ui/common/figure_files.h"
#include "ui/common/waiting.h"
#include "ui/common/widgets.h"
#include "ui/dialogs/experiment_dialog.h"
#include "ui/pages/compare_plots.h"
#include "ui/pages/compare_setup.h"
#include "ui/pages/compare_table.h"
#include "ui/panels/timeline_bar.h"

#include <QFileDialog>
#include <QPushButton>

namespace canopy {

ComparePage::ComparePage(Workspace& workspace, Banners& banners)
    : m_workspace(workspace), m_banners(banners), m_setup(new CompareSetup),
      m_grid(new CompareGrid(m_comparison, workspace, m_timeline)), m_table(new CompareTable(m_comparison))
{
    QSplitter* top = makeSplitter("compareSides", Qt::Horizontal, m_grid, makeSide(), {840, 440}, 0);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(makeSplitter("compareRows", Qt::Vertical, top, makeFigures(), {460, 170}, 0), 1);
    layout->setSpacing(3);
    layout->addLayout(makeCommands());

    connect(&m_comparison, &Comparison::failed, &banners, &Banners::postError);
    connect(&m_comparison, &Comparison::reported, this, &ComparePage::wrote);
    connect(&m_comparison, &Comparison::shownChanged, this, [this] {
        if (const Map* map = view()->scene().map)
            m_timeline.suitMap(*map, true);
        refresh();
    });
    connect(&m_comparison, &Comparison::started, this, [this] { m_timeline.show(Act::Driving); });
    connect(&m_comparison, &Comparison::progressed, this, &ComparePage::refresh);
    connect(&m_comparison, &Comparison::recorded, this, &ComparePage::refresh);
    connect(&workspace.document(), &Document::changed, this, &ComparePage::refresh);
    connect(m_setup, &CompareSetup::changed, this, &ComparePage::refresh);
    connect(m_grid, &CompareGrid::chosen, m_table, &CompareTable::chooseRun);
    connect(m_table, &CompareTable::choiceChanged, this, [this] {
        if (const int chosen = m_table->chosenRun(); chosen >= 0)
            m_comparison.show(chosen);
        refresh();
    });
    connect(m_table, &QTableView::activated, this, &ComparePage::makeCurrent);
    refresh();
}

QWidget* ComparePage::makeButton(const char* id, const QString& text, const QString& tip,
                                 const std::function<void()>& act, const std::function<bool()>& applies)
{
    QPushButton* button = described(new QPushButton(text), id, text, tip);
    connect(button, &QPushButton::clicked, this, act);
    m_refreshers.emplace_back([button, applies] { button->setEnabled(applies()); });
    return button;
}

QWidget* ComparePage::makeTimelineBar()
{
    auto* bar = new TimelineBar(m_timeline);
    const auto showClock = [this, bar] {
        bar->setEnabled(view() != nullptr);
        bar->showScene(view() != nullptr ? view()->scene() : Scene());
    };
    connect(&m_timeline, &Timeline::changed, this, showClock);
    m_refreshers.emplace_back(showClock);
    return bar;
}

QWidget* ComparePage::makeSide()
{
    const auto choice = [this] { return m_setup->choice(m_workspace.options()); };
    auto* side = new QWidget;
    auto* grid = new QGridLayout(side);
    grid->setContentsMargins(0, 0, 4, 2);
    grid->addWidget(new ComparePlots(m_comparison, m_setup), 0, 0, 1, 2);
    grid->addWidget(makeButton(
                        "compareRun", tr("&Run"),
                        tr("Solve the present map in each of these ways. Runs that are done are kept."),
                        [this, choice] { run([&](ComparisonDraft& draft) { draft.choose(choice()); }); },
                        [choice] { return !choice().methods.empty(); }),
                    1, 0);
    grid->addWidget(makeButton(
                        "compareStop", tr("Stop"), {}, [this] { m_comparison.stop(); },
                        [this] { return m_comparison.isRunning(); }),
                    1, 1);
    grid->setColumnStretch(0, 1);
    return side;
}

QWidget* ComparePage::makeRemovalControls()
{
    QComboBox* box = described(new QComboBox, "showRemoved", tr("What is shown"),
                               tr("The plans, or what PRH and SRH have removed"));
    enum Row { Plans, Count, FirstRobot };
    box->addItems({tr("Plans"), tr("Removed: count of robots")});
    connect(box, &QComboBox::activated, this, [this](int row) {
        m_grid->selectRobot(std::max(-1, row - FirstRobot));
        m_timeline.show(row == Plans   ? Timeline::Driving
                        : row == Count ? Timeline::ReducedModel
                                       : Timeline::InferiorGraph);
    });
    const auto follow = [this, box] {
        const Map* map = view() != nullptr ? view()->scene().map : nullptr;
        const int rows = FirstRobot + (map != nullptr ? sizeOf(map->robots) : 0);
        while (box->count() > rows)
            box->removeItem(rows);
        while (box->count() < rows)
            box->addItem(tr("Removed for robot %1").arg(box->count() - FirstRobot));
        box->setEnabled(map != nullptr && m_timeline.begin() == 0);
        const Timeline::Step step = m_timeline.currentStep();
        box->setCurrentIndex(
            step > Timeline::ReducedModel ? Plans
            : step == Timeline::ReducedModel
                ? Count
                : std::clamp(FirstRobot + m_grid->robot(), std::min<int>(FirstRobot, rows - 1), rows - 1));
    };
    connect(&m_timeline, &Timeline::changed, box, follow);
    connect(m_grid, &CompareGrid::robotSelected, box, follow);
    m_refreshers.emplace_back(follow);
    return box;
}

QWidget* ComparePage::makeFigures()
{
    auto* figures = new QWidget;
    auto* column = new QVBoxLayout(figures);
    column->setContentsMargins({});
    column->setSpacing(3);
    column->addWidget(makeTimelineBar());
    column->addWidget(m_table);
    m_refreshers.emplace_back([this, figures] { figures->setHidden(m_comparison.runs().empty()); });
    return figures;
}

QLayout* ComparePage::makeCommands()
{
    QLabel* stale = described(plainLabel(tr("For an earlier map"), false), "compareOutOfDate",
                              tr("These results are for an earlier state of the map"));
    m_refreshers.emplace_back([this, stale] {
        stale->setVisible(m_comparison.draft() &&
                          m_comparison.draft()->revision() != m_workspace.document().revision());
    });
    const auto hasRuns = [this] { return view() != nullptr; };
    const auto isIdle = [this] { return !m_comparison.isRunning(); };
    auto* row = new QHBoxLayout;
    row->setContentsMargins(4, 0, 4, 2);
    row->addWidget(makeRemovalControls());
    row->addWidget(makeButton(
        "makeCurrent", tr("&Make Current"), tr("Take the chosen plan to the map"), [this] { makeCurrent(); },
        [this] { return chosenResult() != nullptr; }));
    row->addWidget(makeButton(
        "addRoutes", tr("Add Ro&utes…"),
        tr("Judge another planner's routes or trees for the present map, or add a saved plan"),
        [this] { addRoutes(); }, isIdle));
    row->addWidget(stale);
    row->addStretch();
    row->addWidget(makeButton(
        "exportFigure", tr("Export Fi&gure…"), tr("The plans side by side, as PDF, SVG or PNG"),
        [this] { exportFigure(); }, hasRuns));
    row->addWidget(makeButton(
        "exportTable", tr("E&xport CSV…"), {}, [this] { exportTable(); }, hasRuns));
    row->addWidget(makeButton(
        "saveExperiment", tr("&Save Experiment…"),
        tr("A folder with the experiment's file, its map, every plan and a report"), [this] { save(); },
        [this, isIdle] { return m_comparison.draft() && isIdle(); }));
    row->addWidget(makeButton(
        "openExperiment", tr("&Open Experiment…"), {}, [this] { openExperiment(); }, isIdle));
    return row;
}

void ComparePage::refresh()
{
    int steps = 1;
    for (const int index : m_comparison.shown())
        if (const auto& figure = m_comparison.runs()[index].result.figure)
            steps = std::max(steps, mostSteps(*figure));
    m_timeline.setDrivingSteps(steps);
    m_grid->highlight(m_table->chosenRun());
    for (const auto& refresher : m_refreshers)
        refresher();
}

bool ComparePage::mayDiscard()
{
    return !m_comparison.isUnsaved() ||
           mayDropResult(this, tr("The comparison has not been saved. Save it?"), [this] { return save(); });
}

void ComparePage::run(const std::function<void(ComparisonDraft&)>& change)
{
    const Document& document = m_workspace.document();
    if (document.map().robots.empty())
        return m_banners.postError(tr("The map has no robot: place at least one start."));
    std::shared_ptr<ComparisonDraft> draft = m_comparison.draft();
    const bool isNew = !draft || draft->revision() != document.revision();
    if (isNew && !mayDiscard())
        return;
    m_workspace.stop();
    emit m_workspace.aboutToSolve();
    m_banners.attempt([&] {
        if (isNew) {
            draft =
                std::make_shared<ComparisonDraft>(document.map(), document.revision(), document.fileStem());
            draft->choose({{}, m_setup->choice(m_workspace.options()).options});
        }
        change(*draft);
        m_comparison.start(draft);
    });
}

void ComparePage::addRoutes()
{
    if (const QString path = QFileDialog::getOpenFileName(
            this, tr("Add Routes"), {}, tr("Routes, trees and plans (*.csv *.json);;All files (*)"));
        !path.isEmpty())
        run([&](ComparisonDraft& draft) { draft.addRoutes(path); });
}

void ComparePage::openExperiment(QString path)
{
    if (path.isEmpty())
        path =
            QFileDialog::getOpenFileName(this, tr("Open Experiment"), {}, tr("Experiments (*.yaml *.yml)"));
    if (path.isEmpty())
        return;
    ExperimentDialog dialog(this, path);
    if (dialog.exec() != QDialog::Accepted || !mayDiscard())
        return;
    m_workspace.stop();
    m_banners.postNotes(dialog.experiment().notes);
    m_banners.attempt(
        [&] { m_comparison.open(dialog.experiment(), dialog.resultsFolder(), dialog.runsMissing()); });
}

bool ComparePage::save()
{
    const QString folder = QFileDialog::getSaveFileName(this, tr("Save Experiment as a New Folder"),
                                                        m_workspace.document().fileStem() + "-comparison");
    return !folder.isEmpty() && m_banners.attempt([&] {
        if (QFileInfo(folder).isFile() || !QDir(folder).isEmpty())
            throw WriteError(tr("%1 exists already. Choose a new name.").arg(folder).toStdString());
        QString file;
        waitFor(this, tr("Saving the experiment…"), [&, draft = m_comparison.draft()](const ReportProgress&) {
            file = draft->copyTo(folder);
            const ExperimentRunner copy(readExperiment(file), usualResultsFolder(file));
            writeReport(copy.experiment(), copy.records(), copy.folder(), figureWidth());
        });
        m_comparison.markSaved();
        emit wrote(file);
    });
}

const Result* ComparePage::chosenResult() const
{
    const int chosen = m_table->chosenRun();
    const Result* result = chosen >= 0 ? &m_comparison.runs()[chosen].result : nullptr;
    return result != nullptr && result->map && result->figure && !result->running && result->error.isEmpty()
               ? result
               : nullptr;
}

void ComparePage::makeCurrent()
{
    // A copy, since the comparison goes on while the user is asked about it.
    if (const Result* result = chosenResult())
        emit planChosen(Result(*result));
}

void ComparePage::exportFigure()
{
    if (const QString path = askFigurePath(this, tr("Export Figure"), "comparison"); !path.isEmpty())
        m_banners.attempt([&] {
            writeFile(path, fileOf(mapFigure(m_grid->panels(), figureWidth()), requirePictureKind(path)));
            emit wrote(path);
        });
}

void ComparePage::exportTable()
{
    if (const QString path =
            askSavePath(this, tr("Export Table"), "comparison.csv", {tr("CSV table (*.csv)")});
        !path.isEmpty())
        m_banners.attempt([&] {
            writeFile(path, m_table->csv());
            emit wrote(path);
        });
}

} // namespace canopy
