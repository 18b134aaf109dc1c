#pragma once

#include "ui/tools/tool.h"

namespace canopy {

class EraserTool : public Tool {
public:
    using Tool::Tool;

    Description describe() const override
    {
        return {"eraser", tr("Eraser"), Qt::Key_E,
                tr("Drag to clear obstacles, keep-outs, weights, walls and robots. With Wall chosen, walls "
                   "alone.")};
    }

    bool press(const Pointer& pointer) override
    {
        m_last = pointer.at;
        drag(pointer);
        return true;
    }

    void drag(const Pointer& pointer) override
    {
        const QPointF from = std::exchange(m_last, pointer.at);
        document().edit(describe().name, [&](MapEditor& editor) {
            for (const QPoint at : gridLine(brush().unitAt(from), brush().unitAt(pointer.at))) {
                if (editor.map().raster() != nullptr)
                    eraseSquares(editor, brush().footprint(at));
                if (brush().material != Material::Wall)
                    eraseRobots(editor, brush().footprint(at));
            }
            editingOf(editor.map()).eraseShapes(editor, brush(), from, pointer.at);
        });
    }

    QList<QRectF> preview(const Pointer& pointer, bool) const override
    {
        return {brush().footprint(brush().unitAt(pointer.at))};
    }

private:
    void eraseSquares(MapEditor& editor, const QRect& area) const
    {
        const bool wallsAlone = brush().material == Material::Wall;
        const Terrain& terrain = *editor.map().raster();
        forEachSubcellIn(terrain, area, [&](Subcell at) {
            // A sub-cell shares its weight with the rest of its cell, which keeps it.
            if (!wallsAlone)
                editor.lay(at, brush().subcells ? terrain.weight(cellOf(at)) : 1);
            if (!wallsAlone)
                editor.setRequired(at, true);
            for (const Heading side : kHeadings)
                if (cellOf(neighbour(at, side)) != cellOf(at))
                    editor.setWall(cellOf(at), side, false);
        });
    }

    static void eraseRobots(MapEditor& editor, const QRect& area)
    {
        for (int index = sizeOf(editor.map().robots) - 1; index >= 0; --index) {
            const Robot& robot = editor.map().robots[index];
            if (const Subcell at = editor.map().subcellAt(editor.map().startOf(robot));
                area.contains(at.x, at.y))
                editor.removeRobot(index);
        }
    }

    QPointF m_last;
};

} // namespace canopy
