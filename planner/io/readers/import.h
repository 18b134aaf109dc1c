#pragma once

#include "planner/io/geo/coordinate_system.h"
#include "planner/model/plan.h"
#include "planner/model/site/shapes.h"

#include <QString>
#include <QStringList>

#include <functional>
#include <span>

namespace canopy {

/// What one character, pixel or value of a file stands for.
enum class Grain { Cell, Subcell };

/// A place in a file's own grid, from its top left.
struct GridPoint {
    int x = 0;
    int y = 0;
};

struct WeightRange {
    double low = 1;
    double high = 4;
};

/// What is planned: a grid that is laid over a scan, or the floor itself as a site.
enum class Cover { Grid, Floor };

/// A file of shapes, with a number that holds for all of them.
struct FileAndNumber {
    QString path;
    std::optional<double> number{};
};

struct ImportOptions {
    static constexpr double kDefaultToolWidth = 0.3;

    std::vector<GridPoint> robots{};  ///< These and the next four add to any robots in the file.
    std::vector<Position> robotsAt{}; ///< In the map's frame.
    std::vector<LatLon> robotsOnEarth{};
    QString scenario{};              ///< A Moving AI `.scen` file.
    std::optional<int> robotCount{}; ///< From the scenario; without one, spread over the largest region.
    std::optional<int> teamSize{};   ///< For a job; see `withRobotCount`.

    std::optional<Grain> pixelIs{};
    std::optional<double> toolWidth{}; ///< Metres. It also gives a frame to formats that have no scale.
    std::optional<double> robotRadius{};
    /// For a mixed team: one for each robot. The members above, and `vehicle`, then have the first.
    std::vector<double> toolWidths{};
    std::vector<double> robotRadii{};
    QStringList vehicles{};
    bool unknownIsFree = false;
    /// Whether polygons are where a robot's centre drove, and not the true edge. By default the format says.
    std::optional<bool> outlinesAreTracks{};
    /// Metres per pixel, which make a picture a site. Its pixels below `threshold`, from 1 to 255, are
    /// obstacles.
    std::optional<double> resolution{};
    std::optional<int> threshold{};
    std::optional<WeightRange>
        weightRange{}; ///< Maps a grid's values, or an image's greys, onto these weights.
    std::optional<double> noData{};
    /// Replaces the coordinate system that the file names, if any. Empty text stands for plain metres.
    std::optional<std::string> coordinateSystem{};

    /// By default polygons become a site, a site stays one, and a ROS map becomes a grid.
    std::optional<Cover> cover{};
    /// In degrees. If it is given but empty, lanes are fitted to the site whatever the file says.
    std::optional<std::optional<double>> laneAngle{};
    /// Likewise: given but empty, there is one lap wherever that pays.
    std::optional<std::optional<int>> laps{};
    std::optional<LapOrder> lapOrder{};
    std::optional<Position> laneThrough{};
    std::optional<LaneShape> lanes{};
    /// The name of a preset, or a vehicle file. The next ones, and the options for sizes, speeds and
    /// batteries, override it.
    QString vehicle{};
    std::optional<double> margin{};
    std::optional<double> overlap{};
    std::optional<double> acceleration{};
    std::optional<double> altitude{};
    std::optional<double> turnRadius{};
    bool reverses = false;
    std::optional<Implement> implement{};
    std::optional<double> toolBehind{};
    std::optional<double> toolLeft{};
    std::optional<double> rate{};
    /// Its sensor's width and height and its focal length, in millimetres, and its pixels across.
    std::vector<double> camera{};
    std::optional<double> groundResolution{}; ///< Centimetres under a pixel, which set the altitude.
    std::optional<double> frontOverlap{};
    std::optional<double> sideOverlap{};
    std::optional<double> photoInterval{};
    bool crosshatch = false;
    std::optional<Wind> wind{};
    std::vector<double> headings{};       ///< In degrees: one for all robots, or one for each.
    std::optional<double> largestSpeck{}; ///< Obstacles of at most this many metres across are ignored.
    QStringList keepOuts{};               ///< ROS masks, or files of shapes.
    QStringList zones{}; ///< The same kinds of file. Ground outside all of them need not be covered.
    QStringList ways{};  ///< Likewise: ground that may be driven on.
    /// With how many times as long that ground takes. Without that, the file is a Nav2 speed mask.
    std::vector<FileAndNumber> slowGround{};
    std::vector<FileAndNumber> obstacles{}; ///< With the height of those that state none.
    std::vector<FileAndNumber> noSpray{};   ///< With the metres that tools keep from them.
    std::vector<std::string> fields{};      ///< By name or number. If any are given, only these are taken.
    /// Fields that no robot can get to from its start are left out of the map, and listed in a note.
    bool leavesOutIdleFields = false;
    /// For new ground of an earlier map. Polygons come into its coordinate system, and a grid is laid in line
    /// with its sub-cells.
    std::optional<Frame> earlierFrame{};
    std::vector<double> speeds{}; ///< These five have one value for all robots, or one for each.
    std::vector<double> endurances{};
    std::vector<double> rechargeTimes{};
    std::vector<double> tanks{};
    std::vector<double> refillTimes{};
    bool endsAnywhere = false;

    QString elevation{};              ///< A raster of heights. It may be the map's own file.
    std::optional<double> maxSlope{}; ///< In degrees. Without `elevation`, the map's own values are heights.
    bool valuesAreHeights = false;    ///< For readers; `importMap` works it out from those two.
    /// Hears of each step of the reading, at least once. It may throw to cancel it.
    std::function<void(const char* step)> progress{};

    void report(const char* step) const
    {
        if (progress)
            progress(step);
    }
};

struct Boundaries;
struct GeoRaster;

struct Imported {
    Map map;
    /// The file's own grid: how many sub-cells wide one of its units is, and how many units high it is.
    struct Grid {
        const char* unit = "cell";
        double subcellsPerUnit = 2;
        int height = 0;
        bool fixesStarts = false; ///< A point names a sub-cell, not a whole cell.
        /// Only where the file was resampled: the middle of one of its units, in the map's frame.
        std::function<Position(GridPoint)> placeOf{};
    } grid{};
    Messages notes{};           ///< Decisions that the user should know of.
    QStringList files{};        ///< Every file that was read.
    std::optional<Plan> plan{}; ///< Where the file was a plan. It has not been validated.
    Shapes fields{}; ///< Where robots are to be spread over a file's polygons: its separate fields, in the
                     ///< frame.
    std::vector<Position> docks{}; ///< Those that a file of polygons states.
    bool docksAreGuesses = false;
    std::shared_ptr<const GeoRaster> heights{}; ///< Where the file's own values are heights.
    /// A line of the file that lanes are to run beside, in the frame.
    struct GuidanceLine {
        std::string name;
        std::string field;
        Polyline line;
    };
    std::vector<GuidanceLine> guidance{};

    /// For further files that were read.
    void addSources(const QStringList& paths, const Messages& theirNotes)
    {
        files += paths;
        append(notes, theirNotes);
    }
};

/// Which options bear on a format.
enum ImportFeature : unsigned {
    HasGrain = 1,
    HasOccupancy = 2,
    HasValues = 4,
    HasGreys = 8,
    HasCoordinates = 16,
    HasPolygons = 32,
    StatesJob = 64, ///< It says how its ground is to be covered. See `StatedJob`.
};

struct ImportFormat {
    const char* name;
    const char* extensions; ///< In lower case, separated by spaces.
    unsigned features;
    Imported (*read)(const QString& path, const ImportOptions& options);
    Boundaries (*readPolygons)(const QString& path) = nullptr; ///< In place of `read`.
    /// For an extension that an earlier format has too: whether a file that begins so is of this one.
    bool (*beginsLike)(std::string_view beginning) = nullptr;
};

/// The first is Canopy's own.
std::span<const ImportFormat> importFormats();
/// By the path's extension, and where formats share that, by how the file begins. Anything unknown is taken
/// for Canopy's own format.
const ImportFormat& importFormatOf(const QString& path);

/// Reads a map in any of those formats, and places its robots. Throws `InputError`, naming the file.
Imported importMap(const QString& path, const ImportOptions& given = {});
/// The same for a grid that was made in memory.
Imported importGrid(Map grid, const ImportOptions& given);

/// Reads a plan file without validating it. Throws `InputError`, naming the file.
Plan loadPlan(const QString& path);
/// Throws `InputError` if the plan breaks any rule.
void requireValid(const Plan& plan);
/// Release 1.0.0 called some plans with tiny weights collision-free that are not. If that claim is a plan's
/// only fault, this withdraws it, so that the plan still opens, and returns a note.
std::optional<Message> withdrawFalseCollisionClaim(Plan& plan);

} // namespace canopy
