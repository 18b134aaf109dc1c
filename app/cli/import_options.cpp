#include "app/cli/import_options.h"

#include <climits>

namespace canopy::cli {
namespace {

void addVehicleOptions(CLI::App& command, ImportOptions& options)
{
    command.option_defaults()->group("The machine and its pattern, on a site");
    addOption(command, "--vehicle", "indoor|skid-steer|car|tractor|multicopter|FILE.json",
              "What the robots are. It sets the defaults for the options below, and for the speed",
              [&](Text text) { options.vehicle = QString::fromStdString(text); })
        ->check([](Text text) { return text.empty() ? "the name is empty" : ""; });
    addNumber(command, "--margin", "M", options.margin, vehicleSetting(&Vehicle::margin).meaning);
    addNumber(command, "--overlap", "PERCENT", options.overlap, vehicleSetting(&Vehicle::overlap).meaning);
    addNumber(command, "--acceleration", "A", options.acceleration,
              "In m/s², for speeding up and slowing down");
    addNumber(command, "--altitude", "M", options.altitude,
              "Of a multicopter, whose climb and landing count (default: 30)");
    addNumber(command, "--turn-radius", "M", options.turnRadius,
              "Of a vehicle that steers: its tightest curve (default: it turns on the spot)");
    command.add_flag("--reverse", options.reverses, "A vehicle that steers may back up");
    addNumbers(
        command, "--heading", "DEG[,DEG…]", options.headings,
        "Which way it faces at its start, counter-clockwise from the x axis or from east (default: any)");
    addOption(command, "--laps", "N|auto",
              "How many run round each edge (default: auto, one where that pays)", [&](Text text) {
                  options.laps.emplace(
                      lowered(text) == "auto"
                          ? std::nullopt
                          : std::optional(static_cast<int>(wholeNumber(text, 0, Pattern::kMostLaps))));
              });
    addChoice<LapOrder>(command, "--laps-order", "any|first|last", options.lapOrder,
                        "Drive each lap whole, before the lanes or after them (default: any)");
    addOption(command, "--lane-through", "X,Y",
              "The line of a lane passes through this point, in metres in the map's frame",
              [&](Text text) { options.laneThrough = numberPair<Position>(text); });
}

} // namespace

void addLimitOptions(CLI::App& command, ImportOptions& options)
{
    addOption(command, "--slow", "FILE,FACTOR",
              "These polygons, or a ROS mask's pixels, take FACTOR times as long. A Nav2 speed mask needs no "
              "factor. Repeatable",
              [&](Text text) { options.slowGround.push_back(slowFileOf(text)); })
        ->take_all();
    addOption(
        command, "--zone", "FILE",
        "Cover only these polygons, or a ROS mask's occupied pixels; the rest may be driven over. Repeatable",
        [&](Text text) { options.zones.append(QString::fromStdString(text)); })
        ->take_all();
    addOption(
        command, "--keep-out", "FILE",
        "Polygons, lines or points, or a ROS mask's occupied pixels, that robots must not touch; repeatable",
        [&](Text text) { options.keepOuts.append(QString::fromStdString(text)); })
        ->take_all();
}

void addImportOptions(CLI::App& command, ImportOptions& options)
{
    command.option_defaults()->group("Reading the map");
    addOption(command, "--robot", "X,Y", "Add a robot, in the file's own grid; repeatable", [&](Text text) {
        const auto [x, y] = twoParts(text);
        options.robots.push_back(
            {static_cast<int>(wholeNumber(x, -1e8, 1e8)), static_cast<int>(wholeNumber(y, -1e8, 1e8))});
    })->take_all();
    addOption(command, "--robot-at", "X,Y", "Add a robot, in metres in the map's frame; repeatable",
              [&](Text text) { options.robotsAt.push_back(numberPair<Position>(text)); })
        ->take_all();
    addOption(command, "--robot-geo", "LAT,LON", "Add a robot, at a place on Earth; repeatable",
              [&](Text text) { options.robotsOnEarth.push_back(numberPair<LatLon>(text)); })
        ->take_all();
    addOption(command, "--robots", "K", "Add the first K starts of --scen; without it, K at random",
              [&](Text text) { options.robotCount = static_cast<int>(wholeNumber(text, -1e9, 1e9)); });
    addOption(command, "--scen", "FILE", "A Moving AI scenario",
              [&](Text text) { options.scenario = QString::fromStdString(text); });
    addOption(command, "--crs", "CODE|none",
              "The file's coordinate system, such as EPSG:32632, or none for plain metres (default: the "
              "file's own)",
              [&](Text text) { options.coordinateSystem = lowered(text) == "none" ? "" : text; });
    addChoice<bool>(command, "--outline", "edge|track", options.outlinesAreTracks,
                    "Whether polygons are the true edge, or where a robot's centre drove (default: edge; "
                    "track for OpenMower)");
    addNumber(command, "--resolution", "M", options.resolution,
              "Metres per pixel, which makes a picture a site");
    addOption(command, "--threshold", "GREY",
              "In a picture, pixels darker than this, from 1 to 255, are obstacles (default: 128)",
              [&](Text text) { options.threshold = static_cast<int>(wholeNumber(text, 1, UCHAR_MAX)); });
    addChoice<Cover>(command, "--cover", "grid|floor", options.cover,
                     "Plan on a grid, or on the real floor with laps and lanes (default: grid; "
                     "floor for polygons and sites)");
    addOption(command, "--lane-angle", "DEGREES|auto",
              "The floor's lanes run this way, counter-clockwise from x (default: auto)", [&](Text text) {
                  options.laneAngle.emplace(lowered(text) == "auto" ? std::nullopt
                                                                    : std::optional(finiteNumber(text)));
              });
    addNumbers(command, "--speed", "V[,V…]", options.speeds,
               "Metres per second: one for all robots, or one for each (default on a floor: 0.5)");
    addNumbers(command, "--endurance", "T[,T…]", options.endurances,
               "How long a robot can be under way before it must recharge at its dock");
    addNumbers(command, "--recharge-time", "T[,T…]", options.rechargeTimes,
               "How long that takes (default: 0)");
    command.add_flag("--no-return", options.endsAnywhere, "Robots may end anywhere");
    addLimitOptions(command, options);
    addOption(command, "--drive", "FILE",
              "Polygons or lines that may be driven on and need not be covered, such as a way between "
              "fields; repeatable",
              [&](Text text) { options.ways.append(QString::fromStdString(text)); })
        ->take_all();
    addOption(command, "--field", "NAME|NUMBER",
              "Of a file's polygons, take this one; repeatable (default: those that have a start)",
              [&](Text text) { options.fields.push_back(text); })
        ->take_all();
    addOption(command, "--elevation", "FILE",
              "Heights (.tif or .asc), which missions follow and whose slopes weigh a grid; it may be the "
              "map's own file",
              [&](Text text) { options.elevation = QString::fromStdString(text); });
    addNumber(command, "--max-slope", "DEGREES", options.maxSlope,
              "Block steeper ground. Without --elevation, the map's own values are heights");
    addNumber(command, "--ignore-specks", "M", options.largestSpeck,
              "Drop obstacles of a scan that are at most this large, as noise");
    addChoice<Grain>(command, "--pixel-is", "cell|subcell", options.pixelIs,
                     "What a pixel, character or value is (default: subcell for .map, else cell)");
    addNumber(
        command, "--tool-width", "M", options.toolWidth,
        "The width that a robot covers: a lane, or a sub-cell (default for ROS maps: 0.3; polygons need it)");
    addNumber(command, "--robot-radius", "M", options.robotRadius,
              "Of the body, which must clear other robots and, on ROS maps, obstacles (default: half the "
              "tool width)");
    addChoice<bool>(command, "--unknown", "blocked|free", options.unknownIsFree,
                    "ROS maps: unknown space, grey 205 included (default: blocked)");
    addOption(command, "--weight-range", "LOW,HIGH",
              "Map a grid's values, or an image's greys, onto these weights",
              [&](Text text) { options.weightRange = numberPair<WeightRange>(text); });
    addNumber(command, "--no-data", "VALUE", options.noData, "Weight grids: the value that marks obstacles");

    addVehicleOptions(command, options);

    std::string formats = "Map formats:";
    for (const ImportFormat& format : importFormats())
        formats += fmt::format("\n  {:<20}{}", format.name, format.extensions);
    command.footer(command.get_footer() + formats);
}

} // namespace canopy::cli
