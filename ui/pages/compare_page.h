#pragma once

#include "ui/pages/compare_grid.h"

namespace canopy {

class Banners;
class CompareSetup;
class CompareTable;

/// The view of an experiment: its plans side by side, a row for each run, and its plots. It sets one up for
/// the present map, or opens one from a file.
class ComparePage : public QWidget {
    Q_OBJECT

public:
    ComparePage(Workspace& workspace, Banners& banners);

    const Comparison& comparison() const { return m_comparison; }
    /// The chosen run's view, or else the first. Null before the first run.
    SceneView* view() const { return m_grid->view(); }
    /// Without a path, it asks for one.
    void openExperiment(QString path = {});
    /// Asks about unsaved runs. False if the user would rather keep them.
    bool mayDiscard();

signals:
    /// The user wants to work on this plan. It is for the document's map only if its revision says so.
    void planChosen(const canopy::Result& result);
    void wrote(const QString& path);

private:
    QWidget* makeTimelineBar();
    QWidget* makeRemovalControls();
    QWidget* makeSide();
    QWidget* makeFigures();
    QLayout* makeCommands();
    /// A button that is enabled while `applies` holds.
    QWidget* makeButton(const char* id, const QString& text, const QString& tip,
                        const std::function<void()>& act, const std::function<bool()>& applies);
    /// Changes the draft for the map as it is now, and does the runs that it then lacks.
    void run(const std::function<void(ComparisonDraft&)>& change);
    void addRoutes();
    bool save();
    void refresh();
    /// Null unless the chosen run has a finished, valid plan.
    const Result* chosenResult() const;
    void makeCurrent();
    void exportFigure();
    void exportTable();

    Workspace& m_workspace;
    Banners& m_banners;
    Comparison m_comparison;
    Timeline m_timeline;
    CompareSetup* m_setup;
    CompareGrid* m_grid;
    CompareTable* m_table;
    std::vector<std::function<void()>> m_refreshers;
};

} // namespace canopy
