#pragma once

#include "ui/tools/drawing_tools.h"
#include "ui/tools/snapping.h"

namespace canopy {

/// Moves, adds and removes the corners of a site's shapes, and moves whole shapes. The map changes when a
/// drag ends; until then only its outline follows the pointer.
class CornerTool : public DrawingTool {
public:
    using DrawingTool::DrawingTool;

    Description describe() const override;
    bool press(const Pointer& pointer) override;
    void drag(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void rightClick(const Pointer& pointer) override;
    void paintOverlay(const ToolEasel& easel) const override;
    bool keyPress(int key, const std::optional<Pointer>& pointer) override;
    void reset() override { m_held.reset(); }

private:
    struct Held {
        int shape;
        std::optional<Grip> grip; ///< Without one, the whole shape is held.
        Position from;
        bool hasMoved = false;
    };

    std::optional<Grip> gripUnder(const Pointer& pointer) const;
    /// The held shape, as it would be if it were let go here.
    NamedShape dragged(const Held& held, const Pointer& pointer) const;
    void removeCorner(const Grip& grip);
    void paintDrag(const Sketch& sketch, const Held& held, const Pointer& pointer) const;

    std::optional<Held> m_held;
};

} // namespace canopy
