#pragma once

#include "render/scene.h"

#include <QPaintEngine>
#include <QPainter>

namespace canopy {

class SiteCanvas;

/// What the layers of a scene draw with. Lengths are in sub-cells unless they are called pixels.
struct Easel {
    static constexpr double kBesidePixels = 8;
    Easel(QPainter& painter, const Scene& scene, const Viewport& view)
        : painter(painter), scene(scene), view(view), visible(view.visible(*scene.map)),
          nearView(view.toMap(-QPointF(kBesidePixels, kBesidePixels)),
                   view.toMap(QRectF({}, view.size).bottomRight() + QPointF(kBesidePixels, kBesidePixels))),
          isVector(painter.paintEngine()->type() != QPaintEngine::Raster),
          pixelRatio(painter.device()->devicePixelRatio())
    {
    }

    /// Of a grid.
    const Terrain& terrain() const { return scene.map->terrain(); }

    /// On the screen: a horizontal or vertical line with square ends, on whole device pixels so that it is
    /// sharp.
    QRectF barArea(QPointF from, QPointF to, double pixels) const
    {
        const double thickness =
            isVector ? pixels : std::max(1.0, std::round(pixels * pixelRatio)) / pixelRatio;
        const auto snap = [&](double value) {
            return isVector ? value - thickness / 2
                            : std::round((value - thickness / 2) * pixelRatio) / pixelRatio;
        };
        const QRectF line = QRectF(view.toScreen(from), view.toScreen(to)).normalized();
        return {QPointF(snap(line.left()), snap(line.top())),
                QPointF(snap(line.right()) + thickness, snap(line.bottom()) + thickness)};
    }

    void bar(QPointF from, QPointF to, double pixels, QRgb colour) const
    {
        painter.fillRect(barArea(from, to, pixels), QColor(colour));
    }

    /// The part of a line that is in view or just beside it, if any. Qt draws a smooth line whole, however
    /// little of it shows.
    std::optional<QLineF> partInView(QPointF from, QPointF to) const
    {
        if (std::max(from.x(), to.x()) < nearView.left() || std::min(from.x(), to.x()) > nearView.right() ||
            std::max(from.y(), to.y()) < nearView.top() || std::min(from.y(), to.y()) > nearView.bottom())
            return std::nullopt;
        const QPointF low = nearView.topLeft();
        const QPointF high = nearView.bottomRight();
        const QPointF way = to - from;
        double first = 0;
        double last = 1;
        for (const auto& [step, least, most] : {std::tuple(way.x(), low.x() - from.x(), high.x() - from.x()),
                                                {way.y(), low.y() - from.y(), high.y() - from.y()}}) {
            if (step != 0 && (std::min(0.0, step) < least || std::max(0.0, step) > most)) {
                first = std::max(first, std::min(least / step, most / step));
                last = std::min(last, std::max(least / step, most / step));
            }
        }
        return first <= last ? std::optional(QLineF(from + first * way, from + last * way)) : std::nullopt;
    }

    /// Calls `draw(from, to)` for each dash of a dashed line.
    template <typename Draw>
    void forEachDash(QPointF from, QPointF to, const Draw& draw) const
    {
        constexpr double kPeriodPixels = 13;
        constexpr double kDashShare = 0.4;
        constexpr double kMostDashes = 2000;
        // Dashes keep to places on the map, so that a drive there and back does not fill in its own gaps.
        if (std::pair(to.x(), to.y()) < std::pair(from.x(), from.y()))
            std::swap(from, to);
        const double length = QLineF(from, to).length();
        const QPointF along = length > 0 ? (to - from) / length : QPointF();
        const double period = std::max(kPeriodPixels / view.scale, length / kMostDashes);
        const double phase = std::fmod(std::abs(QPointF::dotProduct(from, along)), period);
        for (int dash = 0; dash * period - phase < length; ++dash)
            if (const double begin = dash * period - phase; begin + kDashShare * period > 0)
                draw(from + std::max(0.0, begin) * along,
                     from + std::min(length, begin + kDashShare * period) * along);
    }

    /// A diagonal stroke across each visible sub-cell for which `marked(sub-cell)` holds, once they are large
    /// enough.
    template <typename Marked>
    void hatch(QRgb colour, const Marked& marked) const
    {
        constexpr double kSmallestHatch = 5;
        if (view.scale < kSmallestHatch)
            return;
        QList<QLineF> strokes;
        for (int y = visible.top(); y <= visible.bottom(); ++y)
            for (int x = visible.left(); x <= visible.right(); ++x)
                if (marked(Subcell{x, y}))
                    strokes.append({view.toScreen(QPointF(x, y + 1)), view.toScreen(QPointF(x + 1, y))});
        painter.setRenderHint(QPainter::Antialiasing, strokes.size() < 4000);
        painter.setPen(QPen(QColor(colour), 1));
        painter.drawLines(strokes);
        painter.setRenderHint(QPainter::Antialiasing, false);
    }

    QPainter& painter;
    const Scene& scene;
    const Viewport& view;

    QRect visible;
    QRectF nearView; ///< The view and a little beside it, in map coordinates.
    bool isVector;
    double pixelRatio;
};

inline constexpr double kMetresPerFoot = 0.3048;

/// Below this many pixels per sub-cell, lines give way to colours alone.
inline constexpr double kSmallestLineScale = 3;

/// Obstacles, weights, and the tint of whatever the act says about each sub-cell.
void paintGround(const Easel& easel);
void paintGridAndWalls(const Easel& easel);
/// A site's scan and shapes, with its ground tinted where it is swept, missed or out of reach.
void paintSite(const Easel& easel);
/// A site's pieces, tinted by what the first or the second act says about each.
void paintPieces(const Easel& easel, SiteCanvas& canvas);
/// The trees over those pieces.
void paintPieceTrees(const Easel& easel);
/// Parabolas, far vertices, and marks on the cells removed and given back.
void paintRemoval(const Easel& easel);
/// An outline round the cells that CBC is solving.
void paintWindow(const Easel& easel);
/// Overlap, subtrees, paths and conflicts.
void paintGridRoutes(const Easel& easel);
void paintSiteRoutes(const Easel& easel);

/// The lines of a review's tracks, and a ring where one strayed farthest.
void paintTracks(const Easel& easel);

/// On a multicopter's site: each obstacle's height, and each field's least altitude.
void paintHeightLabels(const Easel& easel);

void paintRobots(const Easel& easel);

} // namespace canopy
