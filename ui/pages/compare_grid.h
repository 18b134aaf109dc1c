#pragma once

#include "render/map_figure.h"
#include "ui/canvas/scene_view.h"
#include "ui/solving/comparison.h"
#include "ui/solving/workspace.h"

#include <QLabel>

namespace canopy {

/// The runs that a comparison shows, side by side. Zoom, pan, playback, layers and the chosen robot are the
/// same in all.
class CompareGrid : public QWidget {
    Q_OBJECT

public:
    CompareGrid(const Comparison& comparison, Workspace& workspace, Timeline& timeline);

    /// That of the chosen run, or else the first. Null before the first run.
    SceneView* view() const;
    /// As they stand in the window, for a figure.
    std::vector<Panel> panels() const;
    void highlight(int run);
    /// The one whose inferior graph is shown, or -1.
    int robot() const { return m_robot; }
    void selectRobot(int robot);

signals:
    void chosen(int run);
    void robotSelected();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    struct Tile {
        int run;
        std::unique_ptr<QWidget> frame;
        QLabel* title;
        SceneView* view;
        std::unique_ptr<RemovalPreview> preview;
        std::vector<int> allRobots{}; ///< By cell: how many robots may take it where nothing is removed.
    };

    void rebuild();
    void addTile(int run);
    Scene sceneOf(int tile) const;
    void arrange();
    void refresh();
    QRect legendStrip() const;
    QString titleOf(const Tile& tile) const;

    const Comparison& m_comparison;
    Workspace& m_workspace;
    Timeline& m_timeline;
    std::vector<Tile> m_tiles;
    int m_robot = -1;
    int m_chosen = -1;
    QLabel* m_invitation;
};

} // namespace canopy
