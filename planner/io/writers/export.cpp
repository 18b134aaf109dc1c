#include "planner/io/writers/export.h"

#include "planner/io/text/files.h"
#include "planner/io/writers/dji_flights.h"
#include "planner/io/writers/earth_lines.h"
#include "planner/io/writers/farm_files.h"
#include "planner/io/writers/metric_exports.h"
#include "planner/io/writers/mission_files.h"
#include "planner/io/writers/mixed_export.h"
#include "planner/io/writers/set_up_page.h"
#include "planner/io/writers/timetable.h"
#include "planner/io/writers/waypoints.h"
#include "planner/model/measures.h"

#include <QDir>
#include <QSet>

#include <QRegularExpression>
#include <QTemporaryDir>
#include <cstdio>
#include <fmt/format.h>

namespace canopy {
namespace {

constexpr unsigned kMission = FilePerRobot | InMetres | OnEarth | IsMission;

constexpr std::array<ExportFormat, 14> kDataFormats{{
    {"csv", "CSV: every step, with its time", "csv", 0, oneFile<csvText>},
    {"nav2", "Nav2 waypoints", "yaml", FilePerRobot | InMetres, nav2Export},
    {"ros-path", "ROS nav_msgs/Path", "yaml", FilePerRobot | InMetres | IsDensePath, rosPathExport},
    {"qgc", "QGroundControl plan", "plan", kMission | IsMavlink, qgcExport},
    {"wpl", "QGC WPL 110 mission", "waypoints", kMission | IsMavlink, wplExport},
    {"wpml", "DJI WPML, for DJI Pilot 2", "kmz", kMission, wpmlExport},
    {"litchi", "Litchi CSV", "csv", kMission, litchiExport},
    {"isoxml", "ISOXML field and guidance lines", "xml", InMetres | OnEarth, isoXmlExport},
    {"agopengps", "AgOpenGPS field", "txt", IsFolder | InMetres | OnEarth, agOpenGpsExport},
    {"geojson", "GeoJSON", "geojson", InMetres | OnEarth, geoJsonExport},
    {"kml", "KML, for Google Earth", "kml", InMetres | OnEarth, kmlExport},
    {"ground", "GeoJSON of each robot's own ground", "geojson", InMetres | OnEarth, groundExport},
    {"timetable", "Timetable: who leaves when, as CSV or a page", "csv", IsTimetable, timetableExport},
    {"page", "Timetable as a page to print", "html", IsTimetable, timetablePageExport},
}};

void noteIdleOptions(const ExportFormat& format, const ExportOptions& options, Messages& notes)
{
    for (const auto& [given, feature, option] :
         {std::tuple(options.takeOff, IsMission, "⟨take-off⟩"),
          {options.anchor.has_value(), OnEarth, "⟨anchor⟩"},
          {options.altitude.has_value(), IsMission, "⟨altitude⟩"},
          {options.altitudeStep > 0, IsMission, "⟨altitude-step⟩"},
          {options.speed.has_value(), IsMission, "⟨speed⟩"},
          {options.maxWaypoints.has_value(), FilePerRobot, "⟨max-waypoints⟩"},
          {options.tool != MissionTool::None, FilePerRobot, "⟨tool⟩"},
          {options.above.has_value(), IsMission, "⟨above⟩"},
          {options.autopilot.has_value(), IsMavlink, "⟨autopilot⟩"},
          {options.toolDelay > 0, IsMission, "⟨tool-delay⟩"},
          {options.width.has_value(), IsFigure, "⟨width⟩"},
          {!options.layers.empty(), IsFigure, "⟨layers⟩"},
          {options.inferiorGraph.has_value(), IsFigure, "⟨inferior-graph⟩"},
          {options.openParts, IsDensePath, "⟨open-parts⟩"},
          {options.poseSpacing != ExportOptions::kDefaultPoseSpacing, IsDensePath, "⟨pose-spacing⟩"}})
        if (given && !format.has(feature))
            notes.push_back(
                Message::note("no-effect", "{} has no effect on the format {}", option, format.name));
    if (options.startTime && !format.has(IsMission) && !format.has(IsTimetable))
        notes.push_back(
            Message::note("no-effect", "⟨start-time⟩ has no effect on the format {}", format.name));
    if (options.photoSpacing && (options.tool != MissionTool::Camera || !format.has(IsMission)))
        notes.push_back(
            Message::note("no-effect", "⟨photo-spacing⟩ has no effect without ⟨tool camera⟩ in a mission"));
}

void placeInFolder(Export& prepared, const Map& map, const ExportFormat& format, const QString& path,
                   bool isSplit)
{
    if (path.isEmpty())
        throw WriteError(fmt::format("the format {} needs a folder", format.name));
    prepared.folder = path;
    const QDir folder(path);
    QSet<QString> names;
    QStringList afterRecharges;
    for (int index = 0, part = 0; index < sizeOf(prepared.files); ++index) {
        Export::File& file = prepared.files[index];
        if (!file.name.empty()) {
            file.path = folder.filePath(QString::fromStdString(file.name));
            continue;
        }
        part = index > 0 && prepared.files[index - 1].robot == file.robot ? part + 1 : 0;
        const QString stem =
            QString("robot-%1").arg(map.numberOf(file.robot)) +
            (isSplit || !prepared.afterRecharges.empty() ? QString("-part-%1").arg(part) : QString());
        file.path = folder.filePath(stem + '.' + format.extension);
        names.insert(stem + '.' + format.extension);
        if (std::ranges::binary_search(prepared.afterRecharges, index))
            afterRecharges.append(stem);
    }
    if (!afterRecharges.isEmpty())
        prepared.notes.push_back(
            Message{"recharges-between-parts",
                    isSplit ? "robots recharge before " + afterRecharges.join(", ").toStdString()
                            : "each part is a sortie, and the robot recharges between two"});
    const QRegularExpression ownName(QString(R"(^robot-\d+(-part-\d+)?\.%1$)").arg(format.extension));
    for (const QString& name :
         format.has(FilePerRobot) ? folder.entryList(QDir::Files, QDir::Name).filter(ownName) : QStringList())
        if (!names.contains(name))
            prepared.stale.append(folder.filePath(name));
    if (!prepared.stale.isEmpty())
        prepared.notes.push_back(Message::warning(
            "stale-files", "{}{} left from an earlier export, and removed",
            prepared.stale.front().toStdString(),
            prepared.stale.size() > 1 ? fmt::format(" and {} more were", prepared.stale.size() - 1)
                                      : " was"));
}

/// Nav2's messages have no place for a tool, so a list beside the parts says for which of them it is on.
void addToolList(Export& prepared, const Map& map)
{
    std::string text = "parts:\n";
    for (const Export::File& file : prepared.files)
        text += fmt::format("- {{robot: {}, file: {}, tool_on: {}}}\n", map.numberOf(file.robot),
                            QFileInfo(file.path).fileName().toStdString(), file.toolIsOn);
    prepared.files.push_back(
        {[text] { return text; }, 0, QDir(prepared.folder).filePath("tool.yaml"), "tool.yaml"});
    prepared.notes.push_back(Message::note(
        "split-at-tool",
        "the routes are split where the tool switches, and tool.yaml says for which parts it is on"));
}

/// A robot that stays parked in a team gets no file, since a multicopter's would take off.
void dropFilesOfParkedRobots(Export& prepared, const Plan& plan)
{
    std::vector<bool> isParked;
    for (int robot = 0; robot < plan.robotCount(); ++robot)
        isParked.push_back(plan.trajectory(robot).count(Segment::Drive) == 0);
    if (std::ranges::count(isParked, false) == 0)
        return;
    for (int index = sizeOf(prepared.files) - 1; index >= 0; --index) {
        if (const Export::File& file = prepared.files[index]; !file.name.empty() || !isParked[file.robot])
            continue;
        prepared.notes.push_back(Message::note("robots-parked", "{} stays parked, and gets no file",
                                               plan.map->labelOf(prepared.files[index].robot)));
        prepared.files.erase(prepared.files.begin() + index);
        for (int& later : prepared.afterRecharges)
            later -= later > index ? 1 : 0;
    }
}

/// The times at which a folder's files are to be started, as a table and as a page.
void addTimetable(Export& prepared, const Plan& plan, ExportOptions options, bool isMission)
{
    std::vector<std::vector<std::string>> firstFiles(plan.robotCount());
    for (int index = 0; index < sizeOf(prepared.files); ++index)
        if (const Export::File& file = prepared.files[index];
            file.name.empty() &&
            (firstFiles[file.robot].empty() || std::ranges::binary_search(prepared.afterRecharges, index)))
            firstFiles[file.robot].push_back(QFileInfo(file.path).fileName().toStdString());
    for (int robot = sizeOf(prepared.times); robot < plan.robotCount(); ++robot)
        prepared.times.push_back(sortieTimesOf(plan.trajectory(robot)));
    const auto rows =
        timetableRows(prepared.times, [&](int robot, int sortie) { return firstFiles[robot].at(sortie); });
    options.startTime = isMission ? options.startTime : std::nullopt;
    const auto add = [&](const char* name, const std::function<std::string()>& content) {
        prepared.files.push_back({content, 0, QDir(prepared.folder).filePath(name), name});
    };
    add("timetable.csv", [=, &plan] { return timetableCsv(*plan.map, rows, options.startTime); });
    if (plan.isTimetable() && plan.map->isInSeconds())
        add("timetable.html", [=, &plan] { return timetableHtml(plan, rows, options); });
    prepared.notes.push_back(
        Message::note("timetable-written", "timetable.csv says when each sortie leaves"));
}

} // namespace

std::span<const ExportFormat> dataFormats()
{
    return kDataFormats;
}

Export prepareExport(const Plan& plan, const ExportFormat& format, const QString& path, ExportOptions options)
{
    options.path = path;
    if (options.takeOff && options.altitude.value_or(ExportOptions::kDefaultAltitude) <= 0)
        throw InputError("⟨take-off⟩ needs an ⟨altitude⟩ above 0");
    const bool isPage =
        format.has(IsTimetable) && QFileInfo(path).suffix().startsWith("htm", Qt::CaseInsensitive);
    Export prepared = isPage ? timetablePageExport(plan, options)
                      : plan.map->isMixed() && format.has(FilePerRobot)
                          ? exportRobotByRobot(plan, format, options)
                          : format.prepare(plan, options);
    if (format.has(FilePerRobot) &&
        (plan.isTimetable() || (plan.collisionFree && plan.map->machine().takesOff)))
        dropFilesOfParkedRobots(prepared, plan);
    if (format.has(InMetres) && !plan.map->frame)
        prepared.notes.insert(
            prepared.notes.begin(),
            Message::note("no-scale", "the map has no scale, so a sub-cell is taken as 1 m; ⟨tool-width⟩ "
                                      "sets one when it is imported or planned"));
    noteIdleOptions(format, options, prepared.notes);
    for (int robot = 0; robot < plan.robotCount() && format.has(FilePerRobot); ++robot)
        if (waypointsOf(plan, robot, Detail::Corners).front().recharges)
            prepared.notes.push_back(Message::note("recharges-first", "robot {} recharges before it sets out",
                                                   plan.map->numberOf(robot)));
    const bool listsTool =
        options.tool != MissionTool::None && format.has(FilePerRobot) && !format.has(IsMission);
    if (format.writesFolder())
        placeInFolder(prepared, *plan.map, format, path,
                      prepared.isSplit || listsTool || options.maxWaypoints ||
                          (options.openParts && format.has(IsDensePath)));
    else
        prepared.files.front().path = path;
    if (listsTool)
        addToolList(prepared, *plan.map);
    if (format.has(FilePerRobot) &&
        (plan.isTimetable() || (plan.collisionFree && plan.robotCount() > 1 && rechargesOf(plan) > 0)))
        addTimetable(prepared, plan, options, format.has(IsMission));
    if (options.autopilot && format.has(IsMavlink))
        prepared.files.push_back({[text = setUpPage(prepared, *plan.map, options)] { return text; }, 0,
                                  QDir(path).filePath("set-up.txt"), "set-up.txt"});
    return prepared;
}

void writeExport(const Export& prepared)
{
    if (!prepared.folder.isEmpty() && !QDir().mkpath(prepared.folder))
        throw WriteError(prepared.folder.toStdString() +
                         ": cannot write: this format needs a folder, and it cannot be created");
    for (const Export::File& file : prepared.files)
        checkWritable(file.path);
    if (prepared.folder.isEmpty()) {
        for (const Export::File& file : prepared.files)
            writeFile(file.path, file.content());
        return;
    }
    // All are written before any takes its place, so that a failure does not mix two plans.
    const QTemporaryDir aside(QDir(prepared.folder).filePath(".canopy-XXXXXX"));
    if (!aside.isValid())
        throw WriteError(prepared.folder.toStdString() +
                         ": cannot write: " + aside.errorString().toStdString());
    const auto pathAside = [&](const Export::File& file) {
        return aside.filePath(QFileInfo(file.path).fileName());
    };
    for (const Export::File& file : prepared.files)
        writeFile(pathAside(file), file.content());
    for (const QString& path : prepared.stale)
        if (!QFile::remove(path))
            throw WriteError(path.toStdString() + ": it is of an earlier export, and cannot be removed");
    for (const Export::File& file : prepared.files)
        if (std::rename(QFile::encodeName(pathAside(file)), QFile::encodeName(file.path)) != 0)
            throw WriteError(file.path.toStdString() + ": cannot write: " + qt_error_string().toStdString());
}

} // namespace canopy
