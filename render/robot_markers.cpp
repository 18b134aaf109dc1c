#include "render/robot_markers.h"

#include "planner/model/site/machines.h"
#include "planner/model/site/tool_shape.h"
#include "render/look.h"

#include <QtMath>

namespace canopy {
namespace {

constexpr double kSmallestMarker = 7.5;
constexpr double kLargestMarker = 15;

QRectF squareAt(const Scene& scene, const Viewport& view, Position place)
{
    const double half =
        std::clamp(0.55 * view.scale * scene.map->bodyWidthInSubcells(), kSmallestMarker, kLargestMarker) + 2;
    return {view.toScreen(mapPointOf(*scene.map, place)) - QPointF(half, half), QSizeF(2 * half, 2 * half)};
}

/// For the heading of a vehicle that steers.
std::optional<double> screenAngleOf(const Map& map, const Robot& robot, std::optional<double> degrees)
{
    return degrees && map.vehicleOf(robot).type().hasHeading
               ? std::optional(qRadiansToDegrees(map.frame->yaw) - *degrees)
               : std::nullopt;
}

QTransform turnedAbout(QPointF centre, double angle, double size)
{
    return QTransform().translate(centre.x(), centre.y()).rotate(angle).scale(size, size);
}

/// A square marks a dock that has been placed, and a ring the start that a robot has left.
void paintBases(const Easel& easel, int robot)
{
    const Scene& scene = easel.scene;
    const Robot& settings = scene.map->robots[robot];
    QPainter& painter = easel.painter;
    QColor fill(scene.theme.ground);
    fill.setAlpha(190);
    painter.setBrush(fill);
    painter.setPen(QPen(QColor(scene.colourOf(robot)), 2.5));
    if (settings.dock) {
        const QRectF dock = squareAt(scene, easel.view, scene.map->dockOf(settings));
        painter.drawRoundedRect(dock, 3, 3);
        if (const auto angle = screenAngleOf(*scene.map, settings, settings.headingOnDock()))
            painter.drawPolyline(turnedAbout(dock.center(), *angle, dock.width() / 4)
                                     .map(QPolygonF{{-0.5, 1}, {0.7, 0}, {-0.5, -1}}));
    }
    if (!scene.isDriving() || scene.outOfDate)
        return;
    const QRectF start =
        squareAt(scene, easel.view, worldOf(*scene.map, scene.plan->track(robot).line.front()));
    painter.drawEllipse(start.center(), 0.3 * start.width(), 0.3 * start.width());
}

void paintBattery(const Easel& easel, const RobotMarker& marker, double level)
{
    constexpr double kLow = 0.15;
    constexpr QRgb kCharged = 0xff2e9e4f;
    const Theme& theme = easel.scene.theme;
    const QRectF cell(marker.centre + QPointF(-10, marker.radius + 3), QSizeF(20, 7));
    easel.painter.setPen(QPen(QColor(theme.ink), 1));
    easel.painter.setBrush(QColor(theme.ground));
    easel.painter.drawRect(cell);
    easel.painter.fillRect(QRectF(cell.right(), cell.center().y() - 1.5, 2, 3), QColor(theme.ink));
    easel.painter.fillRect(cell.adjusted(1, 1, -1 - (1 - level) * (cell.width() - 2), -1),
                           QColor(level < kLow ? theme.alarm : kCharged));
}

void paintMarker(const Easel& easel, int robot, const RobotMarker& marker, bool selected)
{
    QPainter& painter = easel.painter;
    const Theme& theme = easel.scene.theme;
    const QRgb colour = easel.scene.colourOf(robot);
    const double radius = marker.radius;
    if (marker.angle) {
        const QTransform turned = turnedAbout(marker.centre, *marker.angle, radius);
        if (const Map& map = *easel.scene.map; map.vehicleOf(map.robots[robot]).toolIsBar()) {
            const ToolShape tool(machineOf(map, robot));
            const QTransform inMetres =
                turnedAbout(marker.centre, *marker.angle, easel.view.scale / map.squareSize());
            // On the screen, y points to the machine's right.
            const QPointF middle(-tool.behind, -tool.left);
            const QPointF half(0, tool.width / 2);
            painter.setPen(QPen(QColor(theme.ink), 3, Qt::SolidLine, Qt::FlatCap));
            painter.drawLine(inMetres.map(QLineF(middle - half, middle + half)));
            painter.drawLine(inMetres.map(QLineF({}, middle)));
        }
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(theme.ink));
        painter.drawPolygon(turned.map(QPolygonF{{1.65, 0}, {0.7, 0.65}, {0.7, -0.65}}));
    }
    if (selected || marker.waiting) {
        painter.setPen(QPen(QColor(marker.waiting ? theme.warning : theme.ink), 2.5,
                            marker.waiting ? Qt::DotLine : Qt::SolidLine));
        painter.setBrush(Qt::NoBrush);
        painter.drawEllipse(marker.centre, radius + 3, radius + 3);
    }
    painter.setPen(QPen(QColor(theme.ground), 1));
    painter.setBrush(QColor(colour));
    painter.drawEllipse(marker.centre, radius, radius);

    if (marker.battery)
        paintBattery(easel, marker, *marker.battery);

    const QString number = QString::number(easel.scene.map->numberOf(robot));
    QFont font = painter.font();
    font.setBold(true);
    font.setPixelSize(static_cast<int>(std::min(radius, 2 * kLargestMarker) *
                                       (1.5 - 0.2 * static_cast<double>(number.size()))));
    painter.setFont(font);
    painter.setPen(QColor(textOn(colour)));
    // Digit by digit, since measuring the text as a whole takes as long as drawing it.
    const QFontMetricsF metrics(font);
    double width = 0;
    for (const QChar digit : number)
        width += metrics.horizontalAdvance(digit);
    painter.drawText(marker.centre + QPointF(-width / 2, metrics.capHeight() / 2), number);
}

} // namespace

std::vector<RobotMarker> robotMarkers(const Scene& scene, const Viewport& view)
{
    const std::vector<Robot>& robots = scene.map->robots;
    const bool planned = scene.isDriving() && !scene.outOfDate;
    const bool isTrueSize = lookOf(*scene.map).drawsTrueSize;
    std::vector<RobotMarker> markers;
    std::map<std::pair<double, double>, std::vector<int>> standingAt;
    for (int robot = 0; robot < sizeOf(robots); ++robot) {
        const auto* cell = std::get_if<Cell>(&robots[robot].start);
        const bool fixed = cell == nullptr;
        const Vehicle& vehicle = scene.map->vehicleOf(robots[robot]);
        QPointF at = fixed ? mapPointOf(*scene.map, scene.map->startOf(robots[robot])) : middleOf(*cell);
        RobotMarker marker{
            {}, std::clamp((planned || fixed ? 0.55 : 0.75) * view.scale, kSmallestMarker, kLargestMarker)};
        if (isTrueSize)
            marker.radius =
                std::max(kSmallestMarker, (machineOf(*scene.map, robot).ownRadius() + vehicle.margin) /
                                              scene.map->squareSize() * view.scale);
        marker.angle = screenAngleOf(*scene.map, robots[robot], robots[robot].headingAtStart());
        if (planned) {
            const PlanFigure::Pose pose = scene.plan->poseAt(robot, scene.clock());
            at = pose.at;
            marker.waiting = pose.waiting;
            marker.battery = scene.plan->batteryAt(robot, scene.clock());
            if (pose.isUnderWay || (vehicle.type().hasHeading && pose.place > 0))
                marker.angle = pose.angle;
        }
        marker.centre = view.toScreen(at);
        markers.push_back(marker);
        if (!marker.angle || !planned)
            standingAt[{at.x(), at.y()}].push_back(robot);
    }
    for (const auto& entry : standingAt) {
        const int count = sizeOf(entry.second);
        const int columns = static_cast<int>(std::ceil(std::sqrt(count)));
        const int rows = (count + columns - 1) / columns;
        for (int i = 0; i < count && count > 1; ++i) {
            RobotMarker& marker = markers[entry.second[i]];
            const int row = i / columns;
            marker.radius =
                std::clamp(isTrueSize ? marker.radius : view.scale / columns, kSmallestMarker, marker.radius);
            marker.centre += marker.radius * QPointF(2 * (i % columns) - columns + 1, 2 * row - rows + 1);
        }
    }
    return markers;
}

int robotAt(const Scene& scene, const Viewport& view, QPointF pixel)
{
    const std::vector<RobotMarker> markers = robotMarkers(scene, view);
    for (int robot = sizeOf(markers) - 1; robot >= 0 && scene.shows(RobotLayer); --robot)
        if (QLineF(pixel, markers[robot].centre).length() <= markers[robot].radius + 1)
            return robot;
    return -1;
}

int dockAt(const Scene& scene, const Viewport& view, QPointF pixel)
{
    for (int robot = sizeOf(scene.map->robots) - 1; robot >= 0 && scene.shows(RobotLayer); --robot)
        if (const Robot& settings = scene.map->robots[robot];
            settings.dock && squareAt(scene, view, scene.map->dockOf(settings)).contains(pixel))
            return robot;
    return -1;
}

int robotCovering(const Scene& scene, QPointF point)
{
    const Map& map = *scene.map;
    if (scene.plan == nullptr || scene.outOfDate || !map.contains(subcellAt(point)))
        return -1;
    return lookOf(map).robotCovering(scene, point);
}

void paintRobots(const Easel& easel)
{
    const Scene& scene = easel.scene;
    const int selected = scene.showsRemoval() ? scene.removal->robot : scene.selectedRobot;
    const std::vector<RobotMarker> markers = robotMarkers(scene, easel.view);
    const QRectF screen = QRectF({}, easel.view.size).adjusted(-30, -30, 30, 30);
    easel.painter.setRenderHint(QPainter::Antialiasing);
    // Among very many robots, the marks would only add to the crowd.
    constexpr int kMostStartsMarked = 64;
    for (int robot = 0; robot < sizeOf(markers); ++robot)
        if (sizeOf(markers) <= kMostStartsMarked || scene.map->robots[robot].dock)
            paintBases(easel, robot);
    for (int turn = 1; turn <= sizeOf(markers); ++turn)
        if (const int robot = (selected + turn) % sizeOf(markers); screen.contains(markers[robot].centre))
            paintMarker(easel, robot, markers[robot], robot == selected);
}

} // namespace canopy
