#include "render/layers.h"
#include "render/shading.h"

namespace canopy {
namespace {

/// In 256ths. Removed cells are grey too, so beside them weights are only hinted at.
constexpr double kFadedHeat = 70;

/// Works out the colour of a sub-cell from scratch, so that no edit or seek has a cache to mend.
class GroundShader {
public:
    explicit GroundShader(const Easel& easel)
        : m_scene(easel.scene), m_terrain(easel.terrain()), m_theme(m_scene.theme),
          m_clock(static_cast<float>(m_scene.clock())), m_growth(m_scene.showsPlan() ? m_scene.growth() : 0),
          m_lines(easel.view.scale >= kSmallestLineScale), m_showsRemoval(m_scene.showsRemoval()),
          m_showsTakers(m_scene.showsTakers()), m_showsPlan(m_scene.showsPlan()),
          m_isDriving(m_scene.isDriving())
    {
        const Survey& survey = *m_scene.survey;
        if (m_scene.shows(WeightLayer) && survey.heaviest > survey.lightest)
            m_heatScale =
                (m_showsRemoval || m_showsTakers ? kFadedHeat : 256) / (survey.heaviest - survey.lightest);
        const int robots = std::max(sizeOf(m_scene.map->robots),
                                    m_scene.plan != nullptr ? m_scene.plan->plan().robotCount() : 0);
        for (int robot = 0; robot < robots; ++robot) {
            const unsigned full = m_lines ? 58 : 170;
            m_tints.emplace_back(m_scene.colourOf(robot), m_scene.isFaint(robot) ? full / 3 : full);
        }
    }

    QRgb colour(Subcell at) const
    {
        if (!m_terrain.isFree(at))
            return m_theme.obstacle;
        QRgb ground = m_theme.ground;
        if (m_heatScale > 0) {
            const double heat = (weightAt(at) - m_scene.survey->lightest) * m_heatScale;
            ground = mix(ground, m_theme.heaviestGround, static_cast<unsigned>(std::clamp(heat, 0.0, 256.0)));
        }
        if (!m_terrain.isRequired(at) && !m_showsRemoval)
            return m_theme.passable(ground);
        if (m_scene.survey->isUnreachable(m_terrain, at))
            return mix(ground, m_theme.warning, m_lines ? 50 : 150);
        if (m_showsTakers)
            return m_theme.takers(ground, m_scene.takers[m_terrain.indexOf(cellOf(at))],
                                  sizeOf(m_scene.map->robots));
        if (m_showsRemoval)
            return withRemoval(ground, m_scene.removal->fates[m_terrain.indexOf(cellOf(at))]);
        return m_showsPlan ? withPlan(ground, at) : ground;
    }

private:
    double weightAt(Subcell at) const
    {
        const std::vector<float>& means = m_scene.survey->stepMeans;
        return m_terrain.indexOf(at) < sizeOf(means) ? means[m_terrain.indexOf(at)]
                                                     : m_terrain.weight(cellOf(at));
    }

    QRgb withRemoval(QRgb ground, const RemovalFigure::Fate& fate) const
    {
        const double now = m_scene.moment.progress;
        if (fate.restored <= now)
            return mix(ground, m_theme.restored, 130);
        if (fate.leftTo >= 0)
            ground =
                mix(ground, m_tints[fate.leftTo].first, static_cast<unsigned>(std::min(60.0, 600 * now)));
        return fate.removed <= now ? mix(ground, m_theme.obstacle, m_lines ? 70 : 130) : ground;
    }

    QRgb withPlan(QRgb ground, Subcell at) const
    {
        const PlanFigure::Visit& visit = m_scene.plan->visit(m_terrain.indexOf(at));
        const bool reached = m_isDriving ? visit.time <= m_clock
                                         : m_scene.plan->depth(m_terrain.indexOf(cellOf(at))) <= m_growth;
        if (visit.robot < 0 || !reached)
            return ground;
        if (m_scene.shows(CoverageLayer))
            ground = mix(ground, m_tints[visit.robot].first, m_tints[visit.robot].second);
        const bool shared = m_isDriving ? visit.sharedTime <= m_clock : visit.sharedTime < PlanFigure::kNever;
        return shared && m_scene.shows(OverlapLayer) && !m_scene.outOfDate
                   ? mix(ground, m_theme.ink, m_lines ? 36 : 140)
                   : ground;
    }

    const Scene& m_scene;
    const Terrain& m_terrain;
    const Theme& m_theme;
    float m_clock;
    double m_growth;
    bool m_lines;
    bool m_showsRemoval;
    bool m_showsTakers;
    bool m_showsPlan;
    bool m_isDriving;
    double m_heatScale = 0;
    std::vector<std::pair<QRgb, unsigned>> m_tints;
};

void writeTakers(const Easel& easel)
{
    constexpr double kSmallestScale = 4.5;
    if (easel.view.scale < kSmallestScale)
        return;
    QFont font = easel.painter.font();
    font.setPixelSize(static_cast<int>(std::min(1.5 * easel.view.scale, 14.0)));
    easel.painter.setFont(font);
    easel.painter.setPen(QColor(easel.scene.theme.ink));
    for (int y = easel.visible.top() / 2; y <= easel.visible.bottom() / 2; ++y)
        for (int x = easel.visible.left() / 2; x <= easel.visible.right() / 2; ++x)
            if (const int takers = easel.scene.takers[easel.terrain().indexOf(Cell{x, y})]; takers > 1)
                easel.painter.drawText(easel.view.toScreen(QRectF(2 * x, 2 * y, 2, 2)),
                                       Qt::AlignCenter | Qt::TextDontClip, QString::number(takers));
}

/// A bar for each step that has its own weight, the thicker the heavier. Paths would hide them.
void paintStepWeights(const Easel& easel)
{
    constexpr double kSmallestScale = 10;
    constexpr double kThickestShare = 0.3;
    const Survey& survey = *easel.scene.survey;
    if (easel.view.scale < kSmallestScale || survey.heaviest <= survey.lightest)
        return;
    const Theme& theme = easel.scene.theme;
    for (int y = easel.visible.top(); y <= easel.visible.bottom(); ++y) {
        for (int x = easel.visible.left(); x <= easel.visible.right(); ++x) {
            for (const Heading heading : {East, South}) {
                const Subcell to = neighbour(Subcell{x, y}, heading);
                const std::optional<double> weight = easel.terrain().givenStepWeight({x, y}, to);
                if (!weight || !easel.terrain().canStep({x, y}, heading))
                    continue;
                const double share =
                    std::clamp((*weight - survey.lightest) / (survey.heaviest - survey.lightest), 0.0, 1.0);
                const QPointF middle((x + to.x + 1) / 2.0, (y + to.y + 1) / 2.0);
                const QPointF reach = QPointF(to.x - x, to.y - y) / 5;
                easel.bar(middle - reach, middle + reach, 1 + share * (kThickestShare * easel.view.scale - 1),
                          mix(theme.ground, theme.ink, 170));
            }
        }
    }
}

/// Flattened, since calls for each pixel would cost more than its colour does.
[[gnu::flatten]] void paintColours(const Easel& easel)
{
    const GroundShader shader(easel);
    paintShaded(easel, [&](int x, int y) { return shader.colour({x, y}); });
}

void paintGridLines(const Easel& easel, Cell first, Cell last)
{
    // Qt hands each tall translucent fill to other threads and waits for them. It stretches an image itself.
    QImage ink(2, 2, QImage::Format_RGB32);
    ink.fill(easel.scene.theme.ink);
    const auto draw = [&](QPointF from, QPointF to) {
        const QRectF line = easel.barArea(from, to, 0.6);
        if (easel.isVector)
            easel.painter.fillRect(line, QColor(easel.scene.theme.ink));
        else
            easel.painter.drawImage(line, ink);
    };
    const QRectF area(easel.visible);
    easel.painter.setOpacity(0.09);
    for (int x = first.x + 1; x <= last.x; ++x)
        draw({2.0 * x, area.top()}, {2.0 * x, area.bottom()});
    for (int y = first.y + 1; y <= last.y; ++y)
        draw({area.left(), 2.0 * y}, {area.right(), 2.0 * y});
    easel.painter.setOpacity(1);
}

} // namespace

void paintGround(const Easel& easel)
{
    paintColours(easel);
    if (easel.scene.showsTakers())
        writeTakers(easel);
    if (easel.terrain().hasStepWeights() && easel.scene.showsWeights() &&
        (!easel.scene.showsPlan() || easel.scene.outOfDate || !easel.scene.shows(PathLayer)))
        paintStepWeights(easel);
    const Survey& survey = *easel.scene.survey;
    if (survey.unreachable > 0)
        easel.hatch(easel.scene.theme.warning, [&](Subcell at) {
            return survey.isUnreachable(easel.terrain(), at) && easel.terrain().isFree(at);
        });
}

void paintGridAndWalls(const Easel& easel)
{
    constexpr double kSmallestGridScale = 4;
    const Theme& theme = easel.scene.theme;
    const Cell first = cellOf({easel.visible.left(), easel.visible.top()});
    const Cell last = cellOf({easel.visible.right(), easel.visible.bottom()});
    if (easel.scene.shows(GridLayer) && easel.view.scale >= kSmallestGridScale)
        paintGridLines(easel, first, last);
    if (easel.view.scale < 1)
        return;
    const double pixels = std::max(1.0, 0.3 * easel.view.scale);
    const QRgb colour = theme.isDark ? theme.ink : theme.obstacle;
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            const QPointF corner(2 * x + 2, 2 * y + 2);
            if (easel.terrain().hasWall({x, y}, East))
                easel.bar(corner - QPointF(0, 2), corner, pixels, colour);
            if (easel.terrain().hasWall({x, y}, South))
                easel.bar(corner - QPointF(2, 0), corner, pixels, colour);
        }
    }
}

} // namespace canopy
