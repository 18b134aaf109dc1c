#pragma once

#include "planner/io/geo/coordinate_system.h"
#include "planner/model/plan.h"

#include <QStringList>

#include <functional>
#include <span>

namespace canopy {

/// What a mission switches on and off.
enum class MissionTool { None, Relay, Sprayer, Camera };
/// The one that a machine is known to carry, if any.
inline MissionTool toolCarriedBy(const Vehicle& vehicle)
{
    return vehicle.hasCamera()                       ? MissionTool::Camera
           : vehicle.flies() && vehicle.isEquipped() ? MissionTool::Sprayer
                                                     : MissionTool::None;
}

/// What a mission keeps its altitude above.
enum class Above { Home, Ground };

/// Whose commands, parameters and limits a mission has. ArduPilot renamed some parameters in 4.7.
enum class Autopilot { ArduPilot, ArduPilot47, Px4 };

struct ExportOptions {
    static constexpr double kDefaultAltitude = 30;
    static constexpr double kDefaultPoseSpacing = 0.1;

    /// Where the origin of the frame lies, with x east and y north. A map that has a coordinate system needs
    /// none.
    std::optional<LatLon> anchor{};
    std::optional<double> altitude{}; ///< Metres, for robot 0. By default it is the vehicle's, if that flies.
    double altitudeStep = 0;          ///< Each robot flies this much higher than the one before it.
    bool takeOff = false;             ///< And land at the end. A multicopter always does.
    /// Metres per second on the fastest leg, in place of the plan's own speed. All times change in
    /// proportion.
    std::optional<double> speed{};
    /// Splits each route into parts, in files of at most this many items.
    std::optional<int> maxWaypoints{};
    /// Splits each path so that no part comes near its end before it is done. `maxWaypoints` does that too.
    bool openParts = false;
    double poseSpacing = kDefaultPoseSpacing; ///< In metres.
    /// With one, a mission comes with all that sets it up. Without, it is for ArduPilot.
    std::optional<Autopilot> autopilot{};
    MissionTool tool = MissionTool::None;
    double toolDelay = 0;                 ///< The seconds that it takes to answer a command.
    std::optional<double> photoSpacing{}; ///< In metres. By default it is that of the lanes.
    std::optional<Above> above{};         ///< By default the ground, if the plan has its heights.
    /// When the job starts, in seconds after midnight, UTC. Missions then wait for their departures by the
    /// clock.
    std::optional<int> startTime{};
    /// These three make a picture a figure for print: its millimetres, a list of its layers, and the robot
    /// whose inferior graph it shows in place of the routes.
    std::optional<double> width{};
    std::string layers{};
    std::optional<int> inferiorGraph{};
    SettingWords words = flagOf; ///< For notes that are written to a file.
    QString path{};              ///< For formats; `prepareExport` sets it.
    /// A slow format calls it with the share that is done. It may throw to cancel the export.
    std::function<void(double)> progress{};
};

enum ExportFeature : unsigned {
    FilePerRobot = 1, ///< Such a format can be split into parts.
    InMetres = 2,
    OnEarth = 4,
    IsMission = 8,
    IsDensePath = 16,
    IsTimetable = 32,
    IsFigure = 64,
    IsFolder = 128, ///< Of files that have their own names.
    IsMavlink = 256,
};

/// When a sortie leaves and is back, in the time of an export.
struct SortieTimes {
    double leaves;
    double back;
};

/// By robot, for each of its sorties that moves.
using TeamTimetable = std::vector<std::vector<SortieTimes>>;

/// An export that is ready to be written. The plan must outlive it.
struct Export {
    struct File {
        std::function<std::string()> content;
        int robot = 0; ///< Its index.
        QString path{};
        /// For a file that is no robot's, such as the vehicle's settings: its name in the folder.
        std::string name{};
        bool toolIsOn = true; ///< Of a part that is split off where the tool switches.
    };

    std::vector<File> files{};
    Messages notes{};
    QString folder{};                  ///< Only for a format that writes a folder.
    QStringList stale{};               ///< The paths there of an earlier export's routes, which are removed.
    std::vector<int> afterRecharges{}; ///< The files, by index, before which a robot recharges.
    bool isSplit = false;              ///< Whether the format itself has split a route into parts.
    TeamTimetable times{};             ///< Only if they may differ from the plan's.

    /// Call it before adding the files of each sortie.
    void beginSortie(int robot)
    {
        if (!files.empty() && files.back().robot == robot)
            afterRecharges.push_back(sizeOf(files));
    }
};

struct ExportFormat {
    const char* name;
    const char* description;
    const char* extension;
    unsigned features;
    /// Leaves the paths empty.
    Export (*prepare)(const Plan& plan, const ExportOptions& options);

    bool has(ExportFeature feature) const { return (features & feature) != 0; }
    bool writesFolder() const { return has(FilePerRobot) || has(IsFolder); }
};

/// The `prepare` of a format that is one file.
template <std::string (*Content)(const Plan&)>
Export oneFile(const Plan& plan, const ExportOptions&)
{
    return {{{[&plan] { return Content(plan); }}}};
}

/// The formats that robots and spreadsheets read. The picture formats are the renderer's.
std::span<const ExportFormat> dataFormats();

/// The export of a valid plan to a file, or to a folder with a file per robot. Nothing is written yet. Throws
/// `InputError`.
Export prepareExport(const Plan& plan, const ExportFormat& format, const QString& path,
                     ExportOptions options);
/// Throws `WriteError` or `InputError`.
void writeExport(const Export& prepared);

} // namespace canopy
