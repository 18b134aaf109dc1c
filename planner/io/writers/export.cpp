#include "planner/io/writers/export.h"

#include "planner/base/numbers.h"
#include "planner/io/text/files.h"
#include "planner/io/writers/geo_exports.h"
#include "planner/io/writers/map_on_earth.h"
#include "planner/io/writers/metric_exports.h"

#include <QDir>

#include <fmt/core.h>

namespace canopy {
namespace {

constexpr unsigned kMission = FilePerRobot | InMetres | NeedsAnchor | HasAltitude;

constexpr std::array<ExportFormat, 6> kDataFormats{{
    {"csv", "CSV: every step, with its time", "csv", 0, csvText},
    {"nav2", "Nav2 waypoints", "yaml", FilePerRobot | InMetres | DropsTimes, nav2Text},
    {"ros-path", "ROS nav_msgs/Path", "yaml", FilePerRobot | InMetres, rosPathText},
    {"qgc", "QGroundControl plan", "plan", kMission, qgcText},
    {"wpl", "QGC WPL 110 mission", "waypoints", kMission, wplText},
    {"geojson", "GeoJSON", "geojson", InMetres | NeedsAnchor, geoJsonText},
}};

QString robotFile(const QString& folder, int robot, const ExportFormat& format)
{
    return QDir(folder).filePath(QString("robot-%1.%2").arg(robot).arg(format.extension));
}

void checkExportOptions(const ExportOptions& options)
{
    constexpr double kHighestAltitude = 1e5;
    if (options.anchor && !options.anchor->isOnEarth())
        throw InputError("--anchor must be a latitude from -90 to 90 and a longitude from -180 to 180");
    if (!(std::abs(options.altitude) <= kHighestAltitude))
        throw InputError(
            fmt::format("--altitude must be a finite number of metres, not {}", options.altitude));
}

} // namespace

std::span<const ExportFormat> dataFormats()
{
    return kDataFormats;
}

QStringList exportPaths(const Plan& plan, const ExportFormat& format, const QString& path)
{
    if (!format.has(FilePerRobot))
        return {path};
    QStringList paths;
    for (int robot = 0; robot < sizeOf(plan.routes); ++robot)
        paths.append(robotFile(path, robot, format));
    return paths;
}

std::vector<std::string> exportPlan(const Plan& plan, const ExportFormat& format, const QString& path,
                                    const ExportOptions& options)
{
    checkExportOptions(options);
    const std::vector<std::string> placeNotes =
        format.has(NeedsAnchor) ? MapOnEarth(*plan.map, options.anchor).notes() : std::vector<std::string>();
    if (format.has(FilePerRobot) && (path.isEmpty() || !QDir().mkpath(path)))
        throw WriteError(
            fmt::format("{}: cannot write: the format {} needs a folder, and it cannot be created",
                        path.toStdString(), format.name));
    const QStringList paths = exportPaths(plan, format, path);
    std::for_each(paths.begin(), paths.end(), checkWritable);
    for (int robot = 0; robot < paths.size(); ++robot)
        writeFile(paths[robot], format.content(plan, robot, options));

    std::vector<std::string> notes;
    if (format.has(InMetres) && !plan.map->frame)
        notes.emplace_back("the map has no scale, so a sub-cell is taken as 1 m; --tool-width sets one when "
                           "it is imported or planned");
    notes.insert(notes.end(), placeNotes.begin(), placeNotes.end());
    if (format.has(DropsTimes) && plan.collisionFree)
        notes.emplace_back("this format holds no times, so it cannot keep robots apart; csv and ros-path "
                           "carry the schedule");
    if (const QString stale = robotFile(path, sizeOf(plan.routes), format);
        format.has(FilePerRobot) && QFile::exists(stale))
        notes.push_back(stale.toStdString() + " and any later ones are left from an earlier export");
    return notes;
}

} // namespace canopy
