#include "render/look.h"

namespace canopy {
namespace {

/// In pixels. The square ends of wider ones would close the gaps.
constexpr double kWidestDash = 2;
constexpr double kShortestDashedLine = 6;

QRgb lineColour(const Scene& scene, int robot)
{
    return scene.isFaint(robot) ? mix(scene.theme.ground, scene.colourOf(robot), 64) : scene.colourOf(robot);
}

double pixelsPerLane(const Easel& easel)
{
    const Map& map = *easel.scene.map;
    return easel.view.scale * map.toolWidth() / (map.frame ? map.frame->subcellSize : 1);
}

/// Robots that overlap drive side by side in the picture, each a little off the middle.
QPointF laneOffset(const Easel& easel, int robot)
{
    constexpr std::array kOffsets{0.0, 0.15, -0.15, 0.08, -0.08};
    const bool overlap = easel.scene.plan->measures().sharedSubcells > 0 && easel.view.scale >= 8;
    const double offset = overlap ? kOffsets[robot % kOffsets.size()] : 0;
    return {offset, offset};
}

void paintTree(const Easel& easel, int robot)
{
    const Scene& scene = easel.scene;
    const bool behindPath = scene.isDriving() && scene.shows(PathLayer);
    // A refined path no longer goes round a tree, and small trees would only blur the paths.
    if (behindPath && (!scene.plan->plan().gridRoutes()[robot].tree || easel.view.scale < 7))
        return;
    const QRgb colour =
        behindPath ? mix(scene.theme.ground, lineColour(scene, robot), 120) : lineColour(scene, robot);
    const double pixels = behindPath ? 1 : std::clamp(0.3 * easel.view.scale, 1.0, 7.0);
    const QPointF offset = laneOffset(easel, robot) * (behindPath ? 1 : 1.6);
    const QRect near = easel.visible.adjusted(-3, -3, 3, 3);
    const double growth = scene.growth();
    for (const PlanFigure::Branch& branch : scene.plan->track(robot).branches) {
        const double grown = std::min(1.0, growth - branch.depth + 1);
        if (grown <= 0 || !near.contains(2 * branch.child.x, 2 * branch.child.y))
            continue;
        const QPointF from = middleOf(branch.parent) + offset;
        const QPointF to = from + (middleOf(branch.child) - middleOf(branch.parent)) * grown;
        easel.bar(from, to, pixels, colour);
        if (!behindPath && grown == 1 && easel.view.scale >= 7)
            easel.bar(to, to, 1.9 * pixels, colour);
    }
}

/// The parts of a robot's line that are in view, in map coordinates. Where its tool is off they are dashes.
struct VisibleLines {
    QList<QLineF> ahead;
    QList<QLineF> driven;
    QList<QLineF> drivenDashes;
};

VisibleLines visibleLines(const Easel& easel, int robot, QPointF offset)
{
    const Scene& scene = easel.scene;
    const PlanFigure::Track& track = scene.plan->track(robot);
    const PlanFigure::Pose pose = scene.plan->poseAt(robot, scene.isDriving() ? scene.clock() : kInfinity);
    VisibleLines lines;
    const auto add = [&](int stroke, QPointF to, bool isDriven) {
        const auto part = easel.partInView(track.line[stroke] + offset, to + offset);
        if (!part)
            return;
        // A robot's other sorties are drawn like the part that is still ahead.
        if (!scene.isFaint(robot) &&
            scene.isFaint(robot, (track.strokes[stroke].depart + track.strokes[stroke].arrive) / 2))
            isDriven = false;
        if (track.strokes[stroke].toolIsOn)
            return (isDriven ? lines.driven : lines.ahead).append(*part);
        // The chords of a curve are each shorter than a dash, so every other one is left out.
        if (part->length() * easel.view.scale < kShortestDashedLine && scene.map->machine().drivesCurves &&
            stroke % 2 == 1)
            return;
        easel.forEachDash(part->p1(), part->p2(), [&](QPointF a, QPointF b) {
            (isDriven ? lines.drivenDashes : lines.ahead).append({a, b});
        });
    };
    for (int stroke = 0; stroke < sizeOf(track.strokes); ++stroke)
        add(stroke, track.line[stroke + 1], stroke < pose.place);
    if (pose.isUnderWay && pose.at != track.line[pose.place])
        add(pose.place, pose.at, true);
    return lines;
}

/// A grid's lines are all upright or level, and so can lie on whole pixels.
void drawBars(const Easel& easel, const QList<QLineF>& lines, double pixels, QRgb colour)
{
    for (const QLineF& line : lines)
        easel.bar(line.p1(), line.p2(), pixels, colour);
}

/// All in one call, which is far quicker than a wide polyline. Square ends are quicker than round ones too.
void drawSmoothly(const Easel& easel, QList<QLineF> lines, double pixels, QRgb colour)
{
    // Lines wider than a pixel are slow, so they are used only once few of them are in view.
    constexpr double kThinnestWideLine = 2;
    for (QLineF& line : lines)
        line = {easel.view.toScreen(line.p1()), easel.view.toScreen(line.p2())};
    easel.painter.setRenderHint(QPainter::Antialiasing);
    easel.painter.setPen(
        pixels < kThinnestWideLine
            ? QPen(QColor(colour), 1 / easel.pixelRatio, Qt::SolidLine, Qt::FlatCap)
            : QPen(QColor(colour), pixels, Qt::SolidLine, easel.isVector ? Qt::RoundCap : Qt::SquareCap));
    easel.painter.drawLines(lines);
}

void paintPath(const Easel& easel, int robot, QPointF offset, double pixels, double pixelsAhead,
               const auto& draw)
{
    const QRgb colour = lineColour(easel.scene, robot);
    const VisibleLines lines = visibleLines(easel, robot, offset);
    draw(easel, lines.ahead, pixelsAhead, mix(easel.scene.theme.ground, colour, 85));
    draw(easel, lines.drivenDashes, std::min(pixels, kWidestDash), colour);
    draw(easel, lines.driven, pixels, colour);
}

void paintConflicts(const Easel& easel)
{
    constexpr int kMostMarks = 500;
    const Scene& scene = easel.scene;
    const double radius = std::clamp(
        0.42 * easel.view.scale * (lookOf(*scene.map).drawsTrueSize ? scene.map->bodyWidthInSubcells() : 1),
        3.0, 12.0);
    easel.painter.setRenderHint(QPainter::Antialiasing);
    easel.painter.setPen(QPen(QColor(scene.theme.alarm), std::clamp(radius / 4, 1.2, 2.5)));
    easel.painter.setBrush(Qt::NoBrush);
    int marks = 0;
    std::optional<Subcell> marked;
    for (const Conflict& conflict : scene.plan->measures().conflictPlaces)
        if (conflict.time <= scene.clock() && easel.visible.contains(conflict.at.x, conflict.at.y) &&
            std::exchange(marked, conflict.at) != conflict.at && ++marks <= kMostMarks)
            easel.painter.drawEllipse(easel.view.toScreen(middleOf(conflict.at)), radius, radius);
}

/// Calls `paint(robot)` for those in view, if a lane has so many pixels, and then marks the conflicts.
void paintRobotsInView(const Easel& easel, double leastPixelsPerLane, const auto& paint)
{
    const Scene& scene = easel.scene;
    const int robots = pixelsPerLane(easel) >= leastPixelsPerLane ? scene.plan->plan().robotCount() : 0;
    for (int turn = 1; turn <= robots; ++turn) {
        const int robot = (scene.selectedRobot + turn) % robots; // The selected one last, on top.
        if (scene.plan->track(robot).bounds.intersects(easel.visible))
            paint(robot);
    }
    if (scene.shows(ConflictLayer) && scene.isDriving())
        paintConflicts(easel);
}

} // namespace

void paintGridRoutes(const Easel& easel)
{
    const Scene& scene = easel.scene;
    const PlanFigure& figure = *scene.plan;
    if (scene.shows(OverlapLayer) && scene.isDriving() && figure.measures().sharedSubcells > 0)
        easel.hatch(mix(scene.theme.ground, scene.theme.ink, 110), [&, clock = scene.clock()](Subcell at) {
            return figure.visit(easel.terrain().indexOf(at)).sharedTime <= clock;
        });
    const double pixels = std::clamp(0.2 * easel.view.scale, 1.0, 5.0);
    paintRobotsInView(easel, kSmallestLineScale, [&](int robot) {
        if (scene.shows(TreeLayer))
            paintTree(easel, robot);
        if (scene.shows(PathLayer) && scene.isDriving())
            paintPath(easel, robot, laneOffset(easel, robot), pixels, pixels / 2, drawBars);
    });
}

void paintSiteRoutes(const Easel& easel)
{
    constexpr double kNarrowestLane = 2;
    paintRobotsInView(easel, kNarrowestLane, [&](int robot) {
        if (easel.scene.shows(PathLayer))
            paintPath(easel, robot, {}, std::min(4.0, 0.1 * pixelsPerLane(easel)), 1, drawSmoothly);
    });
}

} // namespace canopy
