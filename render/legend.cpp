#include "render/legend.h"

#include "render/look.h"
#include "render/site_colours.h"

#include <QCoreApplication>
#include <QPainter>

namespace canopy {
namespace {

class Legend {
    Q_DECLARE_TR_FUNCTIONS(Legend)

public:
    Legend(QPainter& painter, const Scene& scene, const QRectF& strip)
        : m_painter(painter), m_scene(scene), m_theme(scene.theme), m_x(strip.left() + 12),
          m_y(strip.center().y())
    {
    }

    double end() const { return m_x; }

    void paint(const Viewport& view)
    {
        if (const auto& frame = m_scene.map->frame; frame && view.scale > 0)
            scaleBar(view.scale / frame->subcellSize);
        const Survey& survey = *m_scene.survey;
        if (m_scene.showsWeights() && survey.heaviest > survey.lightest)
            weights(survey);
        if (m_scene.fault)
            ring(QPen(QColor(m_theme.alarm), 3), tr("first fault"));
        if (survey.unreachable > 0)
            swatch(mix(m_theme.ground, m_theme.warning, 50), m_theme.warning, tr("unreachable"));
        if (survey.hasPassable)
            swatch(m_theme.passable(m_theme.ground), {},
                   m_scene.map->vehicle().flies() ? tr("fly only") : tr("drive only"));
        if (m_scene.map->isSite())
            floorKeys(survey);
        if (const int robots = sizeOf(m_scene.map->robots); m_scene.showsTakers()) {
            text(tr("robots that may take a %1:").arg(tr(lookOf(*m_scene.map).part)), 0);
            swatch(m_theme.ground, {}, tr("one"));
            swatch(m_theme.takers(m_theme.ground, robots, robots), {}, tr("all %1").arg(robots));
        }
        if (m_scene.showsRemoval()) {
            swatch(mix(m_theme.ground, m_theme.obstacle, lookOf(*m_scene.map).removedShade),
                   m_scene.removal->pieces ? std::nullopt : std::optional(m_theme.ink), tr("removed"));
            swatch(mix(m_theme.ground, m_theme.restored, 130), {}, tr("given back"));
            if (m_scene.removal->reduction.heuristic == Heuristic::Subgraph)
                text(tr("tint: nearer to that robot    ◆ where its search begins"));
        }
        if (!m_scene.showsPlan() || m_scene.outOfDate)
            return;
        if (m_scene.showsReview()) {
            swatch(m_theme.ground, m_theme.ink, tr("logged track"));
            ring(QPen(QColor(m_theme.warning), 2), tr("farthest stray"));
        }
        const Measures& measures = m_scene.plan->measures();
        if (m_scene.shows(OverlapLayer) && measures.sharedSubcells > 0 && !measures.site)
            swatch(mix(m_theme.ground, m_theme.ink, 36),
                   m_scene.isDriving() ? std::optional(m_theme.ink) : std::nullopt, tr("overlap"));
        if (m_scene.shows(ConflictLayer) && m_scene.isDriving() && measures.conflicts > 0)
            ring(QPen(QColor(m_theme.alarm), 2), tr("conflict"));

        if (m_scene.isDriving() && m_scene.moment.progress < 1 && m_scene.plan->anyRobotWaits())
            ring(QPen(QColor(m_theme.warning), 2, Qt::DotLine), tr("waiting"));
    }

    void paintPlainGround()
    {
        swatch(m_theme.ground, {}, tr("free ground"));
        swatch(m_theme.obstacle, {}, tr("obstacle"));
    }

private:
    static constexpr double kKeySize = 12;

    QRectF take(double width)
    {
        const QRectF box(m_x, m_y - kKeySize / 2, width, kKeySize);
        m_x += width + 5;
        return box;
    }

    void text(const QString& words, double gap = 12)
    {
        const QFontMetricsF metrics(m_painter.font());
        m_painter.setPen(QColor(m_theme.ink));
        m_painter.drawText(
            QPointF(take(metrics.horizontalAdvance(words) + gap).left(), m_y + metrics.capHeight() / 2),
            words);
    }

    /// As long as the longest round length that fits: 1, 2 or 5 times a power of ten.
    void scaleBar(double pixelsPerMetre)
    {
        constexpr double kLongestBar = 100;
        constexpr double kMetresPerKilometre = 1000;
        const double pixelsPerUnit = pixelsPerMetre * (m_scene.isInFeet ? kMetresPerFoot : 1);
        const double most = kLongestBar / pixelsPerUnit;
        const double power = std::pow(10, std::floor(std::log10(most)));
        const double length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
        const QRectF box = take(length * pixelsPerUnit).adjusted(0, 4, 0, -2);
        m_painter.setPen(QPen(QColor(m_theme.ink), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
        m_painter.drawPolyline(QPolygonF{box.topLeft(), box.bottomLeft(), box.bottomRight(), box.topRight()});
        text(m_scene.isInFeet               ? tr("%L1 ft").arg(length)
             : length < kMetresPerKilometre ? tr("%L1 m").arg(length)
                                            : tr("%L1 km").arg(length / kMetresPerKilometre));
    }

    void weights(const Survey& survey)
    {
        text((survey.stepMeans.empty() ? tr("weight %1") : tr("step weight %1"))
                 .arg(survey.lightest, 0, 'g', 3),
             0);
        const QRectF box = take(72);
        QLinearGradient ramp(box.topLeft(), box.topRight());
        ramp.setStops({{0, QColor(m_theme.ground)}, {1, QColor(m_theme.heaviestGround)}});
        m_painter.fillRect(box, ramp);
        text(QString::number(survey.heaviest, 'g', 3));
    }

    void floorKeys(const Survey& survey)
    {
        const SiteColours colours(m_theme);
        const bool planned = m_scene.showsPlan() && !m_scene.outOfDate;
        if (planned && m_scene.shows(CoverageLayer))
            swatch(mix(m_theme.ground, m_theme.robot(0), 66), {}, tr("swept"));
        if (const Floor* floor = m_scene.floor(); floor != nullptr && m_scene.shows(MissedLayer)) {
            if (planned)
                swatch(colours.missed, {}, tr("missed"));
            swatch(colours.tight, {}, tr("too tight"));
            if (floor->area(FloorKind::CutOff) > 0)
                swatch(colours.cutOff, {}, tr("cut off"));
        }
        if (m_scene.showsWeights() && m_scene.map->hasSlowGround())
            swatch(mix(m_theme.ground, m_theme.ink, 64), {},
                   tr("slow, up to ×%L1")
                       .arg(m_scene.map->site()->shapes.slowGround().greatestSlowness(), 0, 'g', 3));
        if (survey.hasKeepOut)
            swatch(colours.keptOut, {}, tr("keep-out"));
    }

    void swatch(QRgb fill, std::optional<QRgb> stroke, const QString& label)
    {
        const QRectF box = take(kKeySize);
        m_painter.fillRect(box, QColor(fill));
        m_painter.setPen(QColor(stroke.value_or(fill)));
        m_painter.drawLine(box.bottomLeft(), box.topRight());
        text(label);
    }

    void ring(const QPen& pen, const QString& label)
    {
        m_painter.setPen(pen);
        m_painter.setBrush(Qt::NoBrush);
        m_painter.drawEllipse(take(kKeySize).adjusted(1, 1, -1, -1));
        text(label);
    }

    QPainter& m_painter;
    const Scene& m_scene;
    const Theme& m_theme;
    double m_x;
    double m_y;
};

} // namespace

double paintLegend(QPainter& painter, const Scene& scene, const Viewport& view, const QRectF& strip)
{
    painter.save();
    painter.fillRect(strip, QColor(scene.theme.backdrop));
    QFont font = painter.font();
    font.setPixelSize(12);
    painter.setFont(font);
    painter.setRenderHint(QPainter::Antialiasing);
    Legend legend(painter, scene, strip);
    const double begins = legend.end();
    if (scene.map != nullptr)
        legend.paint(view);
    const double width = legend.end() > begins ? legend.end() - strip.left() : 0;
    if (scene.map != nullptr && width == 0)
        legend.paintPlainGround();
    painter.restore();
    return width;
}

} // namespace canopy
