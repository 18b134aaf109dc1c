#pragma once

#include "ui/canvas/scene_view.h"
#include "ui/common/banners.h"
#include "ui/solving/workspace.h"

namespace canopy {

class CurvePlot;

/// Asks where to, and writes the plan, a view of the map or a plot. Failures go to the banners.
class Exporter : public QObject {
    Q_OBJECT

public:
    Exporter(QWidget* window, Workspace& workspace, Banners& banners)
        : m_window(window), m_workspace(workspace), m_banners(banners)
    {
    }

    /// These two need the workspace to have a plan.
    void savePlan();
    void exportPlan();
    void exportView(const SceneView& view);
    void exportPlot(CurvePlot& plot);

signals:
    void wrote(const QString& path);

private:
    /// Makes a file's bytes, on another thread.
    using Content = std::function<std::string()>;

    /// For bytes that had to be made on the window's thread.
    static Content ready(std::string bytes)
    {
        return [bytes = std::move(bytes)] { return bytes; };
    }
    /// `content` is given the chosen file's extension, in lower case.
    void askAndWrite(const QString& title, const QString& suffix, const QStringList& filters,
                     const std::function<Content(const QString&)>& content);
    bool confirm(const QString& question) const;
    bool mayUseOldPlan() const;
    void protectMap(const QString& path) const;

    QWidget* m_window;
    Workspace& m_workspace;
    Banners& m_banners;
};

} // namespace canopy
