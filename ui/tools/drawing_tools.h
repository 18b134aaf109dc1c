#pragma once

#include "ui/tools/drawing.h"
#include "ui/tools/sketch.h"

namespace canopy {

/// A tool that works in a site's metres, and snaps to its shapes and to round numbers.
class DrawingTool : public Tool {
public:
    DrawingTool(Workspace& workspace, Brush& brush, Drawing& drawing)
        : Tool(workspace, brush), m_drawing(drawing)
    {
    }

    bool paints() const override { return false; }
    QList<QRectF> preview(const Pointer&, bool) const override { return {}; }
    void rightClick(const Pointer& /*pointer*/) override { reset(); }
    std::optional<double> arrowStep(double scale) const override
    {
        return gridStep(scale) / site().squareSize();
    }

protected:
    /// In pixels: how near to a corner or a side the pointer must be, and how far it must move to drag.
    static constexpr double kReachPixels = 7;
    static constexpr double kDragPixels = 4;

    Drawing& drawing() const { return m_drawing; }
    const Map& site() const { return m_drawing.site(); }
    Position placeOf(const Pointer& pointer) const { return worldOf(site(), pointer.at); }
    /// The metres in so many pixels of the view.
    double metresIn(double pixels, double scale) const { return pixels * site().squareSize() / scale; }
    /// On a corner or a side of any shape but the `ignored` one, or else at round numbers. Shift turns that
    /// off.
    Position snapped(const Pointer& pointer, int ignored = -1) const;
    /// A way or a place with round numbers, where snapping is on.
    Position rounded(Position at, const Pointer& pointer) const;

private:
    double gridStep(double scale) const;

    Drawing& m_drawing;
};

/// A polygon or a line, corner by corner.
class OutlineTool : public DrawingTool {
public:
    OutlineTool(Workspace& workspace, Brush& brush, Drawing& drawing, bool isClosed)
        : DrawingTool(workspace, brush, drawing), m_isClosed(isClosed)
    {
    }

    Description describe() const override;
    bool press(const Pointer& /*pointer*/) override { return true; }
    void release(const Pointer& pointer) override;
    void rightClick(const Pointer& /*pointer*/) override { finish(); }
    void paintOverlay(const ToolEasel& easel) const override;
    bool keyPress(int key, const std::optional<Pointer>& pointer) override;
    void reset() override { m_corners.clear(); }

private:
    /// The corner that a click would end the outline on, if any.
    std::optional<Position> endUnder(const Pointer& pointer) const;
    void finish();

    bool m_isClosed;
    Polyline m_corners;
};

/// A tool that takes two places, from a drag or from two clicks.
class TwoPointTool : public DrawingTool {
public:
    using DrawingTool::DrawingTool;

    bool press(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void paintOverlay(const ToolEasel& easel) const override;
    bool keyPress(int key, const std::optional<Pointer>& pointer) override;
    void reset() override { m_first.reset(); }

protected:
    virtual Ring ringOf(Position first, Position second) const = 0;
    virtual void measure(const Sketch& sketch, Position first, Position second) const = 0;

private:
    std::optional<Position> m_first;
};

class BoxTool : public TwoPointTool {
public:
    using TwoPointTool::TwoPointTool;
    Description describe() const override;

private:
    Ring ringOf(Position first, Position second) const override;
    void measure(const Sketch& sketch, Position first, Position second) const override;
};

class CircleTool : public TwoPointTool {
public:
    using TwoPointTool::TwoPointTool;
    Description describe() const override;

private:
    Ring ringOf(Position first, Position second) const override;
    void measure(const Sketch& sketch, Position first, Position second) const override;
};

/// A click ticks or unticks a field.
class PickTool : public DrawingTool {
public:
    using DrawingTool::DrawingTool;

    Description describe() const override;
    bool suits(const Map& map) const override { return map.raster() == nullptr; }
    bool press(const Pointer& pointer) override;
    void paintOverlay(const ToolEasel& easel) const override;

private:
    int fieldUnder(const Pointer& pointer) const;
};

} // namespace canopy
