#pragma once

#include "ui/tools/drawing_tools.h"

namespace canopy {

/// Moves the picture under a site by a drag, and scales it by two clicks and their true distance.
class PictureTool : public DrawingTool {
public:
    using DrawingTool::DrawingTool;

    Description describe() const override;
    bool suits(const Map& map) const override;
    bool press(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void paintOverlay(const ToolEasel& easel) const override;
    bool keyPress(int key, const std::optional<Pointer>& pointer) override;
    void reset() override { m_pressed = m_first = std::nullopt; }

private:
    void change(const QString& name, const std::function<Position(Position)>& move);
    void scale(Position first, Position second);

    std::optional<Position> m_pressed;
    std::optional<Position> m_first; ///< Of the two clicks.
};

} // namespace canopy
