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
        for (int robot = 0; m_plan != nullptr && robot < m_plan->plan().robotCount(); ++robot)
            m_tints.push_back(mix(m_theme.ground, m_theme.robot(robot), scene.isFaint(robot) ? 22 : 66));
    }

    /// For a point, in map coordinates, within a pixel of the scan.
    QRgb colour(Subcell pixel, QPointF point) const
    {
        switch (m_map.terrain().ground(pixel)) {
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

} // namespace canopy
