#pragma once

#include "render/map_figure.h"
#include "ui/canvas/scene_view.h"
#include "ui/solving/comparison.h"
#include "ui/solving/workspace.h"

#include <QLabel>

namespace canopy {

/// A comparison's results side by side. Zoom, pan, playback, layers and the chosen robot are the same in all.
class CompareGrid : public QWidget {
    Q_OBJECT

public:
    CompareGrid(const Comparison& comparison, Workspace& workspace, Timeline& timeline);

    Scene sceneOf(int index) const;
    /// Null before the first run.
    SceneView* viewOf(int index) const { return index < sizeOf(m_tiles) ? m_tiles[index].view : nullptr; }
    /// As they stand in the window, for a figure.
    std::vector<Panel> panels() const;
    void highlight(int index);

signals:
    void chosen(int index);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    struct Tile {
        std::unique_ptr<QWidget> frame;
        QLabel* title;
        SceneView* view;
        std::unique_ptr<RemovalPreview> preview;
    };

    void rebuild();
    void addTile(int index);
    void arrange();
    void refresh();
    QRect legendStrip() const;
    QString titleOf(int index) const;

    const Comparison& m_comparison;
    Workspace& m_workspace;
    Timeline& m_timeline;
    std::vector<Tile> m_tiles;
    std::vector<int> m_allRobots; ///< By cell: how many robots may take it where nothing is removed.
    QLabel* m_invitation;
};

} // namespace canopy
