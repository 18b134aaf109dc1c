#pragma once

#include "planner/io/geo/projection.h"
#include "ui/window/exporter.h"
#include "ui/window/map_files.h"

#include <QMainWindow>
#include <QStackedWidget>

namespace canopy {

class ComparePage;
class PlanPage;

/// Puts the pages, menus and status bar together. It opens on the start page, with an example behind that.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    MainWindow();
    ~MainWindow() override;

    Workspace& workspace() { return m_workspace; }
    MapFiles& files() { return m_files; }
    Exporter& exporter() { return m_exporter; }
    Banners& banners() const { return *m_banners; }
    PlanPage& planPage() const { return *m_planPage; }
    ComparePage& comparePage() const { return *m_comparePage; }
    QStackedWidget& pages() const { return *m_pages; }
    /// The view of the map on the page that is shown. Null if it has none.
    SceneView* activeView() const;

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* makeStartPage();
    void buildPages();
    void buildStatusBar();
    void showTitle();
    QString pointerText();
    QString zoomText() const;
    /// Null if the map is not on Earth.
    const EarthFrame* earthOf(const Map& map);

    Workspace m_workspace;
    Banners* m_banners;
    Exporter m_exporter;
    MapFiles m_files;
    PlanPage* m_planPage;
    ComparePage* m_comparePage;
    QStackedWidget* m_pages;
    std::string m_earthSystem;
    std::optional<EarthFrame> m_earth;
};

} // namespace canopy
