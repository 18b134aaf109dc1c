#include "planner/model/site/machines.h"
#include "render/site_canvas.h"

#include <QPainterPath>

namespace canopy {
namespace {

class VectorCanvas final : public SiteCanvas {
public:
    VectorCanvas(const Easel& easel, QRgb colour)
        : m_easel(easel), m_map(*easel.scene.map), m_place(easel.view.toScreen(QRectF(easel.visible)))
    {
        easel.painter.fillRect(m_place, QColor(colour));
    }

    void fillInside(const Shapes& shapes, QRgb colour) override { fill(pathOf(shapes), colour); }

    void fillOutside(const Shapes& shapes, QRgb colour) override
    {
        const Position corner = localOf(m_map, QRectF(m_easel.visible).bottomLeft());
        const Box visible{corner, localOf(m_map, QRectF(m_easel.visible).topRight())};
        fill(pathOf(subtractShapes({shapeOf(visible)}, shapes)), colour);
    }

    void sweep(const ToolShape& tool, const ToolMove& move, QRgb colour) override
    {
        if (!tool.isImplement)
            return addSweep(move.from.at, move.to.at,
                            pen(colour, tool.width, tool.isBar() ? Qt::FlatCap : Qt::RoundCap));
        const auto corners = tool.cornersOf(move);
        fill(pathOf({{Ring(corners.begin(), corners.end())}}), colour);
    }

    void reachFrom(const Shapes& shapes, QRgb colour) override
    {
        for (const Shape& shape : shapes)
            forEachEdge(shape, [&](Position from, Position to) {
                addSweep(to, from, pen(colour, 2 * m_reach, Qt::RoundCap));
            });
    }

    void fillSamples(const SampleSet& samples, const Mesh& mesh, QRgb colour) override
    {
        QPainterPath path;
        for (const SampleRun& run : samples.runs()) {
            const auto cornerAt = [&](int column, double side) {
                return toScreen(mesh.fromSamples({column - 0.5, run.row + side}));
            };
            path.addPolygon(QPolygonF{cornerAt(run.first, 0.5), cornerAt(run.end, 0.5),
                                      cornerAt(run.end, -0.5), cornerAt(run.first, -0.5)});
            path.closeSubpath();
        }
        fill(path, colour);
    }

    void fillScan(std::span<const QRgb> colours) override
    {
        const Terrain& scan = *m_map.site()->scan;
        const QRect area = m_easel.visible;
        // One path for each colour, so that viewers show no seams between rows.
        std::vector<QPainterPath> paths(colours.size());
        for (int y = area.top(); y <= area.bottom(); ++y) {
            for (int x = area.left(), first = x; x <= area.right(); ++x) {
                const Ground ground = scan.ground({x, y});
                if (x < area.right() && scan.ground({x + 1, y}) == ground)
                    continue;
                paths[static_cast<int>(ground)].addRect(
                    m_easel.view.toScreen(QRectF(first, y, x + 1 - first, 1)));
                first = x + 1;
            }
        }
        for (int ground = 0; ground < sizeOf(paths); ++ground)
            if (colours[ground] != 0)
                fill(paths[ground], colours[ground]);
    }

    void sharpen() override { drawSweeps(); }
    void finish() override {}

private:
    QPointF toScreen(Position local) const { return m_easel.view.toScreen(mapPointOfLocal(m_map, local)); }

    QPainterPath pathOf(const Shapes& shapes) const
    {
        QPainterPath path;
        for (const Shape& shape : shapes) {
            for (const Ring& ring : shape) {
                QPolygonF corners;
                for (const Position corner : ring)
                    corners.append(toScreen(corner));
                path.addPolygon(corners);
                path.closeSubpath();
            }
        }
        return path;
    }

    void fill(const QPainterPath& path, QRgb colour)
    {
        drawSweeps();
        if (!path.isEmpty())
            m_easel.painter.fillPath(path, QColor(colour));
    }

    QPen pen(QRgb colour, double metres, Qt::PenCapStyle ends) const
    {
        return {QColor(colour), metres / m_map.squareSize() * m_easel.view.scale, Qt::SolidLine, ends,
                Qt::RoundJoin};
    }

    void addSweep(Position from, Position to, const QPen& sweepPen)
    {
        if (sweepPen != m_sweepPen)
            drawSweeps();
        m_sweepPen = sweepPen;
        if (m_sweeps.isEmpty() || m_sweeps.currentPosition() != toScreen(to))
            m_sweeps.moveTo(toScreen(to));
        m_sweeps.lineTo(toScreen(from));
    }

    void drawSweeps()
    {
        if (!m_sweeps.isEmpty())
            m_easel.painter.strokePath(m_sweeps, m_sweepPen);
        m_sweeps.clear();
    }

    const Easel& m_easel;
    const Map& m_map;
    double m_reach = ToolShape(std::ranges::min(machinesOf(m_map), {}, &Machine::ownRadius)).reachAside();
    QRectF m_place;
    QPainterPath m_sweeps; ///< Those of one colour that came in a row, and are not drawn yet.
    QPen m_sweepPen;
};

} // namespace

std::unique_ptr<SiteCanvas> vectorCanvas(const Easel& easel, QRgb colour)
{
    return std::make_unique<VectorCanvas>(easel, colour);
}

} // namespace canopy
