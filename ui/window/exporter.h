#pragma once

#include "ui/canvas/scene_view.h"
#include "ui/common/banners.h"
#include "ui/solving/workspace.h"

namespace canopy {

class CurvePlot;
class ExportForm;

/// Asks where to, and writes the plan, a view of the map or a plot. Failures go to the banners.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(QWidget* window, Workspace& workspace, Banners& banners)
        : m_window(window), m_workspace(workspace), m_banners(banners)
    {
    }

    /// These two need the workspace to have a plan. The first says whether it was saved.
    bool savePlan();
    void exportPlan(const ExportForm& form);
    void exportView(const SceneView& view);
    void exportPlot(const CurvePlot& plot);

signals:
    void wrote(const QString& path);

private:
    /// `content` is called on another thread.
    void write(const QString& path, const std::function<std::string()>& content);
    void exportFigure(const QString& title, const char* suffix, const std::function<Figure()>& figure);
    bool confirm(const QString& question) const;
    bool mayUseOldPlan() const;
    void protectMap(const QString& path) const;

    QWidget* m_window;
    Workspace& m_workspace;
    Banners& m_banners;
};

} // namespace canopy
