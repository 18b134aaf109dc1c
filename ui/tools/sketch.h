#pragma once

#include "ui/tools/tool.h"

namespace canopy {

/// Draws outlines, handles and measurements over a site. Places are in its frame.
class Sketch {
    Q_DECLARE_TR_FUNCTIONS(Sketch)

public:
    Sketch(const ToolEasel& easel, const Map& site);
    Sketch(const Sketch&) = delete;
    Sketch& operator=(const Sketch&) = delete;
    ~Sketch();

    /// Faint lines at round numbers of metres.
    void grid() const;
    void outline(const Polyline& line, bool isClosed) const;
    void outline(const NamedShape& shape) const;
    void fill(const Ring& ring) const;
    /// A small square on each corner, but for those that would touch the one before.
    void handles(const Polyline& corners) const;
    void handles(const NamedShape& shape) const;
    /// A ring round the place where a click would act.
    void target(Position at) const;
    /// Writes a side's length at its middle, if it is long enough on the screen.
    void length(Position from, Position to) const;
    /// Writes beside a place.
    void remark(Position at, const QString& text) const;

private:
    QPointF pixelOf(Position at) const { return m_toScreen.map(QPointF(at.x, at.y)); }
    void label(QPointF centre, const QString& text) const;

    QPainter& m_painter;
    const QPalette& m_palette;
    QRectF m_screen;
    QTransform m_toScreen;
};

} // namespace canopy
