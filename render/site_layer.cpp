#include "render/site_canvas.h"
#include "render/site_colours.h"

#include <QPainterPath>

namespace canopy {
namespace {

/// What the tool reaches from anywhere within some shapes.
void fillReach(SiteCanvas& canvas, const Shapes& space, QRgb colour)
{
    canvas.fillInside(space, colour);
    canvas.reachFrom(space, colour);
}

/// The latest pass first, so that ground keeps the tint of the robot that got there first.
void paintPasses(SiteCanvas& canvas, const Scene& scene, bool paintsPassesToCome)
{
    const double clock = scene.isDriving() && scene.moment.progress < 1 ? scene.clock() : kInfinity;
    const std::vector<PlanFigure::Pass>& passes = scene.plan->passes();
    const bool tints = scene.shows(CoverageLayer);
    for (auto pass = passes.rbegin(); paintsPassesToCome && pass != passes.rend(); ++pass)
        if (pass->ends > clock || !tints)
            canvas.sweep(scene.plan->toolOf(pass->robot), *pass, scene.theme.ground);
    for (auto pass = passes.rbegin(); tints && pass != passes.rend(); ++pass) {
        if (pass->begins > clock)
            continue;
        canvas.sweep(scene.plan->toolOf(pass->robot),
                     pass->ends <= clock
                         ? ToolMove(*pass)
                         : pass->part(0, (clock - pass->begins) / (pass->ends - pass->begins)),
                     mix(scene.theme.ground, scene.colourOf(pass->robot),
                         scene.isFaint(pass->robot, (pass->begins + pass->ends) / 2) ? 22 : 66));
    }
}

/// A scan's floor is shown as it is sampled. Shapes are shown exactly, since their samples would show up
/// close.
void paintTints(SiteCanvas& canvas, const Scene& scene, const Floor* floor, const SiteColours& colours)
{
    const bool showsMissed = floor != nullptr && scene.showsPlan() && !scene.outOfDate;
    const bool onScan = scene.map->site()->scan.has_value();
    if (floor != nullptr && onScan) {
        canvas.fillSamples(floor->samples(FloorKind::Tight), floor->mesh(), colours.tight);
        canvas.fillSamples(floor->samples(FloorKind::CutOff), floor->mesh(), colours.cutOff);
        if (showsMissed && !scene.showsReview())
            canvas.fillSamples(scene.plan->missed(), floor->mesh(), colours.missed);
    } else if (floor != nullptr) {
        fillReach(canvas, floor->cutOffSpace(), colours.cutOff);
        fillReach(canvas, floor->centreSpace(), showsMissed ? colours.missed : scene.theme.ground);
    }
    if (scene.showsPlan())
        paintPasses(canvas, scene, showsMissed && !onScan);
    if (showsMissed && scene.showsReview())
        canvas.fillSamples(scene.review->missed, scene.review->floor->mesh(), colours.missed);
}

/// Whatever is not ground to be covered, over the tints.
void paintOtherGround(SiteCanvas& canvas, const Scene& scene, const SiteColours& colours)
{
    const Site& site = *scene.map->site();
    const Theme& theme = scene.theme;
    const QRgb passable = theme.passable(theme.ground);
    if (!site.scan && (site.shapes.has(Role::Drive) || site.airspace))
        canvas.fillOutside(site.shapes.layer(Role::Cover).areas(), passable);
    if (site.shapes.has(Role::Zone))
        canvas.fillOutside(site.shapes.layer(Role::Zone).areas(), passable);
    for (const ShapeLayer* skipped : site.skippedLayers())
        canvas.fillInside(skipped->areas(), passable);
    if (!site.scan)
        canvas.fillOutside(site.shapes.ground().areas(), scene.isOverPicture ? 0 : theme.backdrop);
    if (site.scan) {
        std::array<QRgb, static_cast<int>(Ground::KeptOut) + 1> scanColours{};
        scanColours[static_cast<int>(Ground::Blocked)] = theme.obstacle;
        scanColours[static_cast<int>(Ground::Unknown)] = theme.unknown;
        scanColours[static_cast<int>(Ground::Passable)] = passable;
        scanColours[static_cast<int>(Ground::KeptOut)] = colours.keptOut;
        canvas.fillScan(scanColours);
    }
    canvas.fillInside(site.shapes.layer(Role::KeepOut).areas(), colours.keptOut);
}

/// Adds the sides of a line that are in view, on the screen. Corners very near the last one are left out.
void addSides(const Easel& easel, const Polyline& line, bool isClosed, QList<QLineF>& sides)
{
    const auto toMap = [&](int corner) {
        return mapPointOfLocal(*easel.scene.map, line[corner % sizeOf(line)]);
    };
    constexpr double kLeastSidePixels = 2.5;
    const int last = sizeOf(line) - (isClosed ? 0 : 1);
    QPointF from = toMap(0);
    for (int corner = 1; corner <= last; ++corner) {
        const QPointF to = toMap(corner);
        if (corner < last && (to - from).manhattanLength() * easel.view.scale < kLeastSidePixels)
            continue;
        if (const auto part = easel.partInView(from, to))
            sides.append({easel.view.toScreen(part->p1()), easel.view.toScreen(part->p2())});
        from = to;
    }
}

void paintOutlines(const Easel& easel, const ShapeLayer& layer, QRgb colour)
{
    constexpr double kFencePixels = 2;
    constexpr double kPostPixels = 3;
    QPainter& painter = easel.painter;
    painter.setRenderHint(QPainter::Antialiasing);
    QList<QLineF> sides;
    for (const Shape& shape : layer.areas())
        for (const Ring& ring : shape)
            addSides(easel, ring, true, sides);
    painter.setPen(QPen(QColor(colour), 1 / easel.pixelRatio));
    painter.drawLines(sides);
    sides.clear();
    painter.setBrush(QColor(colour));
    for (const Polyline& line : layer.lines()) {
        addSides(easel, line, false, sides);
        if (line.size() == 1)
            painter.drawEllipse(easel.view.toScreen(mapPointOfLocal(*easel.scene.map, line.front())),
                                kPostPixels, kPostPixels);
    }
    painter.setPen(QPen(QColor(colour), kFencePixels, Qt::SolidLine, Qt::RoundCap));
    painter.drawLines(sides);
    painter.setRenderHint(QPainter::Antialiasing, false);
}

/// A veil over the tints, the darker the slower the ground.
void paintSlowGround(const Easel& easel, const SlowGround& ground)
{
    constexpr double kFaintest = 0.1;
    constexpr double kDarkest = 0.25;
    const Map& site = *easel.scene.map;
    const Position low = localOf(site, easel.view.toMap(QPointF(0, easel.view.size.height())));
    const Position high = localOf(site, easel.view.toMap(QPointF(easel.view.size.width(), 0)));
    const Box inView{low, high};
    for (const SlowGround::Level& level : ground.levels()) {
        QPainterPath path;
        for (const Shape& area : level.areas) {
            for (const Ring& ring :
                 boxRound(area.front()).overlaps(inView) ? std::span(area) : std::span<const Ring>()) {
                QPolygonF corners;
                for (const Position corner : ring)
                    corners.append(easel.view.toScreen(mapPointOfLocal(site, corner)));
                path.addPolygon(corners);
            }
        }
        QColor veil(easel.scene.theme.ink);
        veil.setAlphaF(static_cast<float>(
            std::lerp(kFaintest, kDarkest, (level.slowness - 1) / (ground.greatestSlowness() - 1))));
        easel.painter.fillPath(path, veil);
    }
}

void paintSiteGround(const Easel& easel)
{
    const Scene& scene = easel.scene;
    const SiteColours colours(scene.theme);
    const Floor* floor = scene.shows(MissedLayer) ? scene.floor() : nullptr;
    const QRgb base = floor != nullptr && !scene.map->site()->scan ? colours.tight : scene.theme.ground;
    const auto canvas = easel.isVector ? vectorCanvas(easel, base) : pixelCanvas(easel, base);
    paintTints(*canvas, scene, floor, colours);
    paintPieces(easel, *canvas);
    canvas->sharpen();
    paintOtherGround(*canvas, scene, colours);
    canvas->finish();
}

} // namespace

void paintTracks(const Easel& easel)
{
    constexpr double kRingPixels = 9;
    const Scene& scene = easel.scene;
    QList<QLineF> sides;
    for (const ReviewedTrack& track : scene.review->tracks) {
        Polyline line = track.logged.trajectory.line();
        for (Position& point : line)
            point = scene.map->frame->toLocal(point);
        addSides(easel, line, false, sides);
    }
    QPainter& painter = easel.painter;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(QColor(scene.theme.ink), 1 / easel.pixelRatio));
    painter.drawLines(sides);
    painter.setPen(QPen(QColor(scene.theme.warning), 2));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(
        easel.view.toScreen(mapPointOf(*scene.map, scene.review->trackThatStrayedMost().strayedAt)),
        kRingPixels, kRingPixels);
}

void paintSite(const Easel& easel)
{
    const Scene& scene = easel.scene;
    const Site& site = *scene.map->site();
    if (!easel.visible.isEmpty())
        paintSiteGround(easel);
    if (site.shapes.has(Role::LeftOut))
        paintOutlines(easel, site.shapes.layer(Role::LeftOut),
                      mix(scene.theme.backdrop, scene.theme.ink, 110));
    if (scene.showsWeights())
        paintSlowGround(easel, site.shapes.slowGround());
    if (site.airspace)
        paintOutlines(easel, site.shapes.layer(Role::Cover), mix(scene.theme.ground, scene.theme.ink, 170));
    if (!site.scan && (!site.airspace || site.shapes.has(Role::Drive)))
        paintOutlines(easel, site.shapes.ground(), mix(scene.theme.ground, scene.theme.ink, 170));
    paintOutlines(easel, site.shapes.layer(Role::NoSpray), scene.theme.warning);
    paintOutlines(easel, site.shapes.layer(Role::KeepOut), scene.theme.alarm);
}

} // namespace canopy
