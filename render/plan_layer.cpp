#include "render/layers.h"

namespace canopy {
namespace {

/// In pixels. The square ends of wider ones would close the gaps.
constexpr double kWidestDash = 2;

QRgb lineColour(const Scene& scene, int robot)
{
    return scene.isFaint(robot) ? mix(scene.theme.ground, scene.theme.robot(robot), 64)
                                : scene.theme.robot(robot);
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
    if (behindPath && (!scene.plan->plan().routes[robot].tree || easel.view.scale < 7))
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

void paintPath(const Easel& easel, int robot)
{
    const Scene& scene = easel.scene;
    const PlanFigure::Pose pose = scene.plan->poseAt(robot, scene.clock());
    const QRgb colour = lineColour(scene, robot);
    const QRgb ahead = mix(scene.theme.ground, colour, 80);
    const double pixels = std::clamp(0.2 * easel.view.scale, 1.0, 5.0);
    const QPointF offset = laneOffset(easel, robot);
    const QRect& area = easel.visible;
    const auto& runs = scene.plan->track(robot).runs;
    // Backwards, so that what has been driven lies on top of what is still to come.
    for (auto run = runs.rbegin(); run != runs.rend(); ++run) {
        if (std::max(run->from.x, run->to.x) < area.left() ||
            std::min(run->from.x, run->to.x) > area.right() ||
            std::max(run->from.y, run->to.y) < area.top() || std::min(run->from.y, run->to.y) > area.bottom())
            continue;
        const QPointF from = middleOf(run->from) + offset;
        const bool driven = run->lastPlace <= pose.place;
        const auto draw = [&](QPointF to, double width, QRgb shade) {
            if (run->onlyCrosses)
                easel.forEachDash(from, to, [&](QPointF a, QPointF b) {
                    easel.bar(a, b, std::min(width, kWidestDash), shade);
                });
            else
                easel.bar(from, to, width, shade);
        };
        draw(middleOf(run->to) + offset, driven ? pixels : pixels / 2, driven ? colour : ahead);
        if (!driven && run->lastPlace - manhattan(run->from, run->to) <= pose.place)
            draw(pose.at + offset, pixels, colour);
    }
}

void paintConflicts(const Easel& easel)
{
    constexpr int kMostMarks = 500;
    const Scene& scene = easel.scene;
    const double radius = std::clamp(
        0.42 * easel.view.scale * (scene.map->site ? scene.map->bodyWidthInSubcells() : 1), 3.0, 12.0);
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

void paintGridPlan(const Easel& easel)
{
    const Scene& scene = easel.scene;
    const PlanFigure& figure = *scene.plan;
    if (scene.shows(OverlapLayer) && scene.isDriving() && figure.measures().sharedSubcells > 0)
        easel.hatch(mix(scene.theme.ground, scene.theme.ink, 110), [&, clock = scene.clock()](Subcell at) {
            return figure.visit(easel.terrain.indexOf(at)).sharedTime <= clock;
        });
    const int robots = sizeOf(figure.plan().routes);
    for (int turn = 1; turn <= robots && easel.view.scale >= kSmallestLineScale; ++turn) {
        const int robot = (scene.selectedRobot + turn) % robots; // The selected one last, on top.
        if (!figure.track(robot).bounds.intersects(easel.visible))
            continue;
        if (scene.shows(TreeLayer))
            paintTree(easel, robot);
        if (scene.shows(PathLayer) && scene.isDriving())
            paintPath(easel, robot);
    }
}

} // namespace

void paintPlan(const Easel& easel)
{
    const Scene& scene = easel.scene;
    const int robots = sizeOf(scene.plan->plan().routes);
    if (!scene.map->site)
        paintGridPlan(easel);
    for (int turn = 1; turn <= robots && scene.map->site && scene.shows(PathLayer); ++turn) {
        const int robot = (scene.selectedRobot + turn) % robots;
        paintTrack(easel, robot, lineColour(scene, robot));
    }
    if (scene.shows(ConflictLayer) && scene.isDriving())
        paintConflicts(easel);
}

} // namespace canopy
