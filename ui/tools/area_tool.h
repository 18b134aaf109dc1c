#pragma once

#include "ui/document/grid_clips.h"
#include "ui/tools/tool.h"

#include <QImage>

namespace canopy {

/// Selects a rectangle of a grid's cells, and cuts, copies, pastes and turns it.
class AreaTool : public Tool {
public:
    /// `changed` hears when the selection or the stamp has changed.
    AreaTool(Workspace& workspace, Brush& brush, std::function<void()> changed)
        : Tool(workspace, brush), m_changed(std::move(changed))
    {
    }

    Description describe() const override;
    bool paints() const override { return false; }
    bool press(const Pointer& pointer) override;
    void drag(const Pointer& pointer) override;
    void release(const Pointer& pointer) override;
    void rightClick(const Pointer& /*pointer*/) override { reset(); }
    QList<QRectF> preview(const Pointer&, bool) const override { return {}; }
    void paintOverlay(const ToolEasel& easel) const override;
    bool keyPress(int key, const std::optional<Pointer>& pointer) override;
    void reset() override;

    bool hasSelection() const { return !selection().isEmpty(); }
    /// A stamp is a pasted clip that follows the pointer until a click puts it down.
    bool hasStamp() const { return m_stamp.has_value(); }
    void selectAll();
    /// These four throw `InputError` if the clip is too large for its place, or the clipboard's is damaged.
    void copy() const;
    void cut();
    void takeStampFromClipboard();
    /// Turns the stamp, or else the selection where it is.
    void turn(GridClip::Turn turn);

private:
    QRect wholeGrid() const;
    QRect selection() const { return m_selected & wholeGrid(); }
    void select(const QRect& cells);
    void setStamp(std::optional<GridClip> stamp);
    /// The cells that a clip covers when the pointer holds its middle.
    static QRect placeOf(const GridClip& clip, const Pointer& pointer);
    void clear(const QString& name);

    std::function<void()> m_changed;
    QRect m_selected;
    std::optional<QPoint> m_anchor;
    std::optional<GridClip> m_stamp;
    QImage m_stampPicture; ///< A pixel for each sub-cell.
};

} // namespace canopy
