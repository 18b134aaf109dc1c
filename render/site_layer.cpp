#include "render/shading.h"
#include "render/site_colours.h"

namespace canopy {
namespace {

class ScanShader {
public:
    explicit ScanShader(const Scene& scene)
        : m_scene(scene), m_map(*scene.map), m_theme(scene.theme), m_colours(m_theme), m_floor(scene.floor()),
          m_plan(scene.showsPlan() ? scene.plan : nullptr),
          m_clock(scene.isDriving() && scene.moment.progress < 1 ? static_cast<float>(scene.clock())
                                                                 : std::numeric_limits<float>::max())
    {
        for (int robot = 0; m_plan != nullptr && robot < sizeOf(m_plan->plan().routes); ++robot)
            m_tints.push_back(mix(m_theme.ground, m_theme.robot(robot), scene.isFaint(robot) ? 22 : 66));
    }

    /// For a point, in map coordinates, within a pixel of the scan.
    QRgb colour(Subcell pixel, QPointF point) const
    {
        switch (m_map.terrain.ground(pixel)) {
        case Ground::Blocked:
            return m_theme.obstacle;
        case Ground::Unknown:
            return m_theme.unknown;
        case Ground::Passable:
            return m_theme.passable(m_theme.ground);
        case Ground::KeptOut:
            return m_colours.keptOut;
        default:
            return floorColour(point);
        }
    }

private:
    QRgb floorColour(QPointF point) const
    {
        const int planSample = m_plan != nullptr ? sampleAt(m_map, *m_plan->floor(), point) : -1;
        const PlanFigure::Visit visit = planSample >= 0 ? m_plan->visit(planSample) : PlanFigure::Visit();
        if (visit.robot >= 0)
            return visit.time <= m_clock && m_scene.shows(CoverageLayer) ? m_tints[visit.robot]
                                                                         : m_theme.ground;
        const int sample =
            m_floor != nullptr && m_scene.shows(MissedLayer) ? sampleAt(m_map, *m_floor, point) : -1;
        switch (sample >= 0 ? m_floor->kind(sample) : FloorKind::None) {
        case FloorKind::CutOff:
            return m_colours.cutOff;
        case FloorKind::Tight:
            return m_colours.tight;
        case FloorKind::Coverable:
            return m_plan != nullptr && !m_scene.outOfDate ? m_colours.missed : m_theme.ground;
        default:
            return m_theme.ground;
        }
    }

    const Scene& m_scene;
    const Map& m_map;
    const Theme& m_theme;
    SiteColours m_colours;
    const Floor* m_floor;
    const PlanFigure* m_plan;
    float m_clock;
    std::vector<QRgb> m_tints;
};

/// Each robot's lines are drawn in one call, which is far quicker than a wide polyline.
void drawSegments(const Easel& easel, const QList<QLineF>& segments, QRgb colour, double pixels)
{
    easel.painter.setPen(
        QPen(QColor(colour), pixels, Qt::SolidLine, pixels > 1 ? Qt::RoundCap : Qt::FlatCap));
    easel.painter.drawLines(segments);
}

} // namespace

void paintScan(const Easel& easel)
{
    const ScanShader shader(easel.scene);
    // Up close, the floor is shown as finely as it is sampled.
    const Floor* floor = easel.scene.floor();
    const double samplesPerPixel = floor != nullptr && !easel.isVector
                                       ? std::round(easel.scene.map->frame->subcellSize / floor->spacing())
                                       : 1;
    const int split =
        std::max(1, static_cast<int>(std::min(samplesPerPixel, easel.view.scale * easel.pixelRatio)));
    const double step = 1.0 / split;
    paintShaded(easel, split, [&](int x, int y) {
        const QPointF point((x + 0.5) * step, (y + 0.5) * step);
        return shader.colour({static_cast<int>(point.x()), static_cast<int>(point.y())}, point);
    });
}

void paintTrack(const Easel& easel, int robot, QRgb colour)
{
    constexpr double kLineShareOfTool = 0.1;
    constexpr double kWidestLine = 4;
    // Lines wider than a pixel are slow, so they are used only once few of them are in view.
    constexpr double kThinnestWideLine = 2;
    constexpr double kNarrowestLane = 2;
    const Scene& scene = easel.scene;
    const double lane = scene.map->toolWidth() / scene.map->frame->subcellSize * easel.view.scale;
    if (lane < kNarrowestLane)
        return;
    const QPolygonF& line = scene.plan->track(robot).line;
    const PlanFigure::Pose pose = scene.plan->poseAt(robot, scene.isDriving() ? scene.clock() : kInfinity);
    const QRectF area = QRectF(easel.visible).adjusted(-1, -1, 1, 1);
    QList<QLineF> driven;
    QList<QLineF> ahead;
    const auto add = [&](QList<QLineF>& segments, QPointF from, QPointF to) {
        if (std::max(from.x(), to.x()) >= area.left() && std::min(from.x(), to.x()) <= area.right() &&
            std::max(from.y(), to.y()) >= area.top() && std::min(from.y(), to.y()) <= area.bottom())
            segments.append({easel.view.toScreen(from), easel.view.toScreen(to)});
    };
    const auto addStep = [&](QList<QLineF>& segments, int step, QPointF to) {
        if (scene.plan->track(robot).onlyCrosses[step])
            easel.forEachDash(line[step], to,
                              [&](QPointF from, QPointF until) { add(segments, from, until); });
        else
            add(segments, line[step], to);
    };
    for (int i = 0; i + 1 < line.size(); ++i)
        addStep(i < pose.place ? driven : ahead, i, line[i + 1]);
    if (pose.isUnderWay)
        addStep(driven, pose.place, pose.at);
    const double wide = std::min(kWidestLine, kLineShareOfTool * lane);
    easel.painter.setRenderHint(QPainter::Antialiasing);
    drawSegments(easel, ahead, mix(scene.theme.ground, colour, 90), 1 / easel.pixelRatio);
    drawSegments(easel, driven, colour, wide < kThinnestWideLine ? 1 / easel.pixelRatio : wide);
}

} // namespace canopy
