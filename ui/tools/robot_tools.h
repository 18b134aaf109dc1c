#pragma once

#include "render/robot_markers.h"
#include "ui/tools/tool.h"

namespace canopy {

/// Chooses robots and drags them.
class SelectTool : public Tool {
public:
    using Tool::Tool;

    bool paints() const override { return false; }
    Description describe() const override
    {
        return {"select", tr("Select"), Qt::Key_S,
                tr("Click a robot or its ground to highlight it. Drag a robot or a dock; Shift+drag pulls a "
                   "dock out. Delete removes a robot."),
                Qt::ArrowCursor};
    }

    bool press(const Pointer& pointer) override
    {
        grab(pointer);
        const int robot = m_grabbed >= 0 ? m_grabbed : robotCovering(workspace().scene(), pointer.at);
        workspace().selectRobot(m_grabbed < 0 && robot == workspace().selectedRobot() ? -1 : robot);
        return m_grabbed >= 0;
    }

    void drag(const Pointer& pointer) override
    {
        const std::vector<Robot>& robots = document().map().robots;
        m_moved = m_moved || (pointer.at - m_grabbedAt).manhattanLength() > 0.7;
        if (!hasDraggedRobot() || m_grabbed >= sizeOf(robots))
            return;
        if (m_holdsDock)
            document().edit(tr("Move Dock"), [&](MapEditor& editor) {
                editor.moveDock(m_grabbed, worldOf(editor.map(), pointer.at));
            });
        else
            document().edit(tr("Move Robot"), [&](MapEditor& editor) {
                editor.moveRobot(m_grabbed,
                                 robotOn(pointer, !std::holds_alternative<Cell>(robots[m_grabbed].start)));
            });
    }

    QList<QRectF> preview(const Pointer&, bool) const override { return {}; }

protected:
    void grab(const Pointer& pointer)
    {
        m_grabbed = pointer.robot >= 0 ? pointer.robot : pointer.dock;
        m_holdsDock = pointer.robot < 0 || pointer.shift;
        m_grabbedAt = pointer.at;
        m_moved = false;
    }

    bool hasDraggedRobot() const { return m_grabbed >= 0 && m_moved; }

    Robot robotOn(const Pointer& pointer, bool fixed) const
    {
        return editingOf(document().map()).robotAt(document().map(), pointer.at, fixed);
    }

private:
    int m_grabbed = -1;
    QPointF m_grabbedAt;
    bool m_holdsDock = false;
    bool m_moved = false;
};

/// Also adds and removes them.
class RobotTool : public SelectTool {
public:
    using SelectTool::SelectTool;

    Description describe() const override
    {
        return {"robot", tr("Robot"), Qt::Key_R,
                tr("Click to add a robot, also beside another. Drag to move one; right-click removes it."),
                Qt::PointingHandCursor};
    }

    bool press(const Pointer& pointer) override
    {
        grab(pointer);
        return true;
    }

    void release(const Pointer& pointer) override
    {
        if (!hasDraggedRobot())
            document().edit(tr("Add Robot"),
                            [&](MapEditor& editor) { editor.addRobot(robotOn(pointer, brush().subcells)); });
    }

    void rightClick(const Pointer& pointer) override
    {
        if (pointer.robot >= 0)
            document().edit(tr("Remove Robot"),
                            [&](MapEditor& editor) { editor.removeRobot(pointer.robot); });
    }

    QList<QRectF> preview(const Pointer& pointer, bool) const override
    {
        return {editingOf(document().map()).outlineOfRobot(document().map(), pointer.at, brush())};
    }
};

} // namespace canopy
