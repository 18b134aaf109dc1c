#include "render/site_canvas.h"

#include "planner/model/site/machines.h"
#include "planner/model/site/tool_shape.h"

namespace canopy {
namespace {

/// Device pixels as the samples of a mesh, whose rows count upwards.
class PixelCanvas final : public SiteCanvas {
public:
    PixelCanvas(const Easel& easel, QRgb colour)
        : m_easel(easel), m_map(*easel.scene.map),
          m_tool(std::ranges::min(machinesOf(m_map), {}, &Machine::ownRadius))
    {
        const QRectF shown = easel.view.toScreen(QRectF(easel.visible)) & QRectF({}, easel.view.size);
        const QRect pixels =
            QRectF(shown.topLeft() * easel.pixelRatio, shown.size() * easel.pixelRatio).toRect();
        m_place =
            QRectF(QPointF(pixels.topLeft()) / easel.pixelRatio, QSizeF(pixels.size()) / easel.pixelRatio);
        m_mesh = {localOf(m_map, easel.view.toMap(m_place.bottomLeft())),
                  m_map.squareSize() / (easel.view.scale * easel.pixelRatio), pixels.width(),
                  pixels.height()};
        double reach = 0;
        for (const Machine& machine : machinesOf(m_map))
            reach = std::max(reach, ToolShape(machine).reach());
        m_withinReach =
            Box{m_mesh.corner, m_mesh.fromSamples({m_mesh.columns + 0.0, m_mesh.rows + 0.0})}.grown(reach);
        m_image = QImage(pixels.size(), easel.scene.isOverPicture ? QImage::Format_ARGB32_Premultiplied
                                                                  : QImage::Format_RGB32);
        m_image.fill(colour);
        m_pixels = reinterpret_cast<QRgb*>(m_image.bits());
        // Lanes that are narrower than this would each cost as much as a wide one, and could not be told
        // apart.
        constexpr double kNarrowestLanePixels = 2;
        constexpr double kLongestStride = 16;
        if (!m_map.site()->scan)
            m_tintStride = static_cast<int>(std::min(
                kLongestStride, std::ceil(kNarrowestLanePixels * m_mesh.spacing / m_map.toolWidth())));
    }

    void fillInside(const Shapes& shapes, QRgb colour) override
    {
        for (const SampleRun& run : m_mesh.runsInside(shapes))
            fill(run, colour);
    }

    void fillOutside(const Shapes& shapes, QRgb colour) override
    {
        const std::vector<SampleRun> inside = m_mesh.runsInside(shapes);
        auto run = inside.begin();
        for (int row = 0; row < m_mesh.rows; ++row) {
            int first = 0;
            for (; run != inside.end() && run->row == row; ++run)
                fill({row, std::exchange(first, run->end), run->first}, colour);
            fill({row, first, m_mesh.columns}, colour);
        }
    }

    void sweep(const ToolShape& tool, const ToolMove& move, QRgb colour) override
    {
        if (mayShow(move.from.at, move.to.at))
            tool.forEachRunUnder(
                m_mesh, move, [&](const SampleRun& run) { fill(run, colour); }, m_tintStride);
    }

    void reachFrom(const Shapes& shapes, QRgb colour) override
    {
        // A reach of under a pixel lies beneath the outline.
        if (m_tool.width / 2 < m_mesh.spacing)
            return;
        for (const Shape& shape : shapes)
            forEachEdge(shape, [&](Position from, Position to) {
                if (mayShow(from, to))
                    m_mesh.forEachRunUnder(
                        to, from, m_tool.reachAside(), [&](const SampleRun& run) { fill(run, colour); },
                        m_tintStride);
            });
    }

    void fillSamples(const SampleSet& samples, const Mesh& mesh, QRgb colour) override
    {
        if (mesh.along != m_mesh.along)
            return fillSlantedSamples(samples, mesh, colour);
        const auto columnAt = [&](int sample) {
            const double column = m_mesh.toSamples(mesh.fromSamples({sample - 0.5, 0})).x;
            return static_cast<int>(std::clamp<double>(std::ceil(column), 0, m_mesh.columns));
        };
        const std::vector<SampleRun>& runs = samples.runs();
        for (int row = 0; row < m_mesh.rows; ++row) {
            const auto theirs =
                static_cast<int>(std::lround(mesh.toSamples(m_mesh.fromSamples({0, row + 0.0})).y));
            for (auto run = std::ranges::lower_bound(runs, theirs, {}, &SampleRun::row);
                 run != runs.end() && run->row == theirs; ++run)
                fill({row, columnAt(run->first), columnAt(run->end)}, colour);
        }
    }

    void fillScan(std::span<const QRgb> colours) override
    {
        const Terrain& scan = *m_map.site()->scan;
        const auto squareAt = [&](int column, int row) {
            const Subcell at =
                subcellAt(mapPointOfLocal(m_map, m_mesh.fromSamples({column + 0.0, row + 0.0})));
            return Subcell{std::clamp(at.x, 0, m_map.columns() - 1), std::clamp(at.y, 0, m_map.rows() - 1)};
        };
        // The columns of pixels at which the next column of the scan begins.
        std::vector<std::pair<int, int>> steps;
        for (int column = 0; column < m_mesh.columns; ++column)
            if (const int x = squareAt(column, 0).x; steps.empty() || steps.back().second != x)
                steps.emplace_back(column, x);
        std::vector<std::pair<int, Ground>> changes;
        for (int row = 0, y = -1; row < m_mesh.rows; ++row) {
            if (const int next = squareAt(0, row).y; std::exchange(y, next) != next) {
                changes.clear();
                for (const auto& [column, x] : steps)
                    if (const Ground ground = scan.ground({x, y});
                        changes.empty() || changes.back().second != ground)
                        changes.emplace_back(column, ground);
                changes.emplace_back(m_mesh.columns, Ground::Blocked);
            }
            for (int i = 1; i < sizeOf(changes); ++i)
                if (const QRgb colour = colours[static_cast<int>(changes[i - 1].second)]; colour != 0)
                    fill({row, changes[i - 1].first, changes[i].first}, colour);
        }
    }

    void sharpen() override
    {
        for (int row = 0; row < m_mesh.rows; ++row)
            if (row % m_tintStride != 0)
                std::copy_n(line(row - row % m_tintStride), m_mesh.columns, line(row));
    }

    void finish() override
    {
        constexpr double kOpacityOverPicture = 0.55;
        m_easel.painter.setOpacity(m_easel.scene.isOverPicture ? kOpacityOverPicture : 1);
        m_easel.painter.drawImage(m_place, m_image);
        m_easel.painter.setOpacity(1);
    }

private:
    bool mayShow(Position from, Position to) const
    {
        return m_withinReach.overlaps({{std::min(from.x, to.x), std::min(from.y, to.y)},
                                       {std::max(from.x, to.x), std::max(from.y, to.y)}});
    }

    void fillSlantedSamples(const SampleSet& samples, const Mesh& mesh, QRgb colour)
    {
        // Round enough to leave no gap between two rows, and wide enough to show at any zoom.
        const double radius = std::max(mesh.spacing, m_mesh.spacing) / std::numbers::sqrt2;
        for (const SampleRun& run : samples.runs())
            m_mesh.forEachRunUnder(
                mesh.fromSamples({run.first + 0.0, run.row + 0.0}),
                mesh.fromSamples({run.end - 1.0, run.row + 0.0}), radius,
                [&](const SampleRun& part) { fill(part, colour); }, m_tintStride);
    }

    QRgb* line(int row) { return m_pixels + std::ptrdiff_t{m_mesh.rows - 1 - row} * m_mesh.columns; }
    void fill(const SampleRun& run, QRgb colour)
    {
        std::fill_n(line(run.row) + run.first, run.end - run.first, colour);
    }

    const Easel& m_easel;
    const Map& m_map;
    ToolShape m_tool; ///< That of the floor.
    QRectF m_place;
    Mesh m_mesh;
    Box m_withinReach; ///< From where the tool reaches a pixel.
    QImage m_image;
    QRgb* m_pixels;
    int m_tintStride = 1;
};

} // namespace

std::unique_ptr<SiteCanvas> pixelCanvas(const Easel& easel, QRgb colour)
{
    return std::make_unique<PixelCanvas>(easel, colour);
}

} // namespace canopy
