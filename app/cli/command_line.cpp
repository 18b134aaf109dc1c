#include "app/cli/command_line.h"

#include "app/cli/option_values.h"
#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"
#include "render/pictures.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

#include <charconv>
#include <climits>

namespace canopy::cli {
namespace {

using Text = const std::string&;

/// Adds an option whose value goes to `take(text)`. An `InputError` from that is given the option's name.
CLI::Option* addOption(CLI::App& command, Text name, Text type, Text help,
                       const std::function<void(Text)>& take)
{
    const auto takeEach = [=](const CLI::results_t& texts) {
        try {
            std::for_each(texts.begin(), texts.end(), take);
        } catch (const InputError& error) {
            throw InputError(name + ": " + error.what());
        }
        return true;
    };
    return command.add_option(name, takeEach, help)->type_name(type);
}

template <typename Target>
CLI::Option* addNumber(CLI::App& command, Text name, Text type, Target& target, Text help)
{
    return addOption(command, name, type, help, [&](Text text) { target = finiteNumber(text); });
}

void addNumbers(CLI::App& command, Text name, Text type, std::vector<double>& target, Text help)
{
    addOption(command, name, type, help, [&](Text text) {
        for (const QString& part : QString::fromStdString(text).split(','))
            target.push_back(finiteNumber(part.toStdString()));
    });
}

/// `words` are separated by '|', and stand for the values 0, 1, … of `Choice`.
template <typename Choice, typename Target>
void addChoice(CLI::App& command, Text name, Text words, Target& target, Text help)
{
    addOption(command, name, words, help, [words, &target](Text text) {
        const auto index =
            QString::fromStdString(words).split('|').indexOf(QString::fromStdString(lowered(text)));
        if (index < 0)
            throw InputError(fmt::format("{} is none of {}", excerpt(text), words));
        target = static_cast<Choice>(index);
    });
}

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

void addAnchorOption(CLI::App& command, Arguments& arguments)
{
    addOption(command, "--anchor", "LAT,LON",
              "Where on Earth the origin of the map's frame lies, if it has no coordinate system",
              [&](Text text) { arguments.exporting.anchor = numberPair<LatLon>(text); });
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

void addModelOptions(CLI::App& command, Options& options)
{
    command.option_defaults()->group("Planning");
    addNumber(command, "--alpha", "A", options.alpha, "PRH's parameter (default: 0.6)");
    addNumber(command, "--beta", "B", options.beta, "SRH's parameter (default: 0.6)");
    addChoice<Formulation>(command, "--formulation", "tight|paper", options.formulation,
                           "The MIP's rows (default: tight)");
}

void addSearchOptions(CLI::App& command, Options& options)
{
    const CLI::Option* limit =
        addNumber(command, "--time-limit", "SECONDS", options.timeLimit,
                  "Wall time (default: 10, or until there is a first plan; none with --iterations)");
    addOption(command, "--iterations", "N", "Count work in place of time, so that runs repeat exactly",
              [limit, &options](Text text) {
                  options.iterations = wholeNumber(text, 1, 1e15);
                  if (limit->empty())
                      options.timeLimit = kInfinity;
              });
    addOption(command, "--seed", "N", "For the search's random choices (default: 0)", [&](Text text) {
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), options.seed);
        if (error != std::errc() || end != text.data() + text.size())
            throw InputError(excerpt(text) + " is not a whole number from 0 to 2^64 - 1");
    });
    addOption(command, "--threads", "N", "Default: every core",
              [&](Text text) { options.threads = static_cast<int>(wholeNumber(text, 1, 256)); });
    addNumber(command, "--turn-time", "T", options.turnTime,
              "Time per quarter turn (default: 0; on a floor, 1 s or the vehicle's)");
    command.add_flag("--collision-free", options.collisionFree,
                     "Schedule waits and detours so that robots never meet");
    addNumber(command, "--drift", "PERCENT", options.drift,
              "With --collision-free: robots stay apart although each is up to this much early or late "
              "(default: 10 with a vehicle, else 0)");
    command.add_flag_callback(
        "--separate", [&] { options.separate = true; },
        "On a site, each robot covers one connected piece of ground (default with a vehicle or a drift)");
    command.add_flag_callback(
        "--no-separate", [&] { options.separate = false; },
        "Robots' ground may interleave, which can be a little faster");
}

void addSolveOptions(CLI::App& command, Options& options)
{
    addModelOptions(command, options);
    addChoice<WarmStart>(command, "--warm-start", "search|paper|none", options.warmStart,
                         "Where CBC starts (default: search)");
    command.add_flag_callback(
        "--no-windows", [&options] { options.windows = false; },
        "Give CBC only the whole model, as the paper does");
    addSearchOptions(command, options);
    std::string methods = "Methods:\n";
    for (const MethodInfo& info : kMethods)
        methods += fmt::format("  {:<11}{}\n", info.name, info.summary);
    command.footer(methods + "\n");
}

void addExportOptions(CLI::App& command, Arguments& arguments)
{
    command.add_option("--format", arguments.format, "One of the formats below")
        ->type_name("FORMAT")
        ->required();
    addAnchorOption(command, arguments);
    ExportOptions& options = arguments.exporting;
    addNumber(command, "--altitude", "M", options.altitude,
              "Of a mission (default: the multicopter's, or 30)");
    addChoice<Above>(
        command, "--above", "home|ground", options.above,
        "What a mission keeps its altitude above (default: the ground, if the plan has heights)");
    addChoice<MissionTool>(
        command, "--tool", "none|relay|sprayer|camera", options.tool,
        "Switch this on where a robot works, and off where it only crosses (default: none)");
    addNumber(command, "--photo-spacing", "M", options.photoSpacing,
              "Between a camera's pictures (default: as between the lanes)");
    addNumber(command, "--altitude-step", "M", options.altitudeStep,
              "Each robot's mission is this much higher than the last one's");
    command.add_flag("--take-off", options.takeOff,
                     "Begin a mission with a take-off, and end it with a landing");
    addNumber(command, "--speed", "V", options.speed,
              "Metres per second on a mission's fastest leg (default: the plan's)");
    addOption(command, "--max-waypoints", "N",
              "Split each route into parts that join up, with at most N items in a file",
              [&](Text text) { options.maxWaypoints = static_cast<int>(wholeNumber(text, 2, 1e9)); });
    command.add_flag("--open-parts", options.openParts,
                     "Split a ros-path so that no part comes near its end before it is done");
    addNumber(command, "--pose-spacing", "M", options.poseSpacing,
              "Between the poses of a ros-path (default: 0.1)");
    std::string formats = "Formats:";
    for (const ExportFormat& format : exportFormats())
        formats += fmt::format("\n  {:<10}{}{}{}", format.name, format.description,
                               format.has(FilePerRobot) ? "; PATH is a folder" : "",
                               format.has(OnEarth) ? "; needs a place on Earth" : "");
    command.footer(formats);
}

} // namespace

ExitStatus runCommandLine(int argc, const char* const* argv)
{
    CLI::App app("Plans how a team of robots covers a terrain in the least time.", "canopy-cli");
    app.set_version_flag("--version", "canopy-cli " CANOPY_VERSION);
    app.require_subcommand(0, 1);
    Arguments arguments;
    ExitStatus (*chosen)(const Arguments&) = nullptr;

    const auto addCommand = [&](Text name, Text help, Text input, decltype(chosen) run) -> CLI::App& {
        CLI::App& command = *app.add_subcommand(name, help)->callback([&chosen, run] { chosen = run; });
        const bool takesSeveral = name == "compare" || name == "review";
        command.add_option(input, arguments.inputs)
            ->type_name("FILE")
            ->required()
            ->expected(1, takesSeveral ? -1 : 1)
            ->allow_extra_args(takesSeveral);
        return command;
    };
    const auto addOutput = [&](CLI::App& command, Text type, Text help) {
        return addOption(command, "-o,--output", type, help, [&](Text text) {
            if ((arguments.output = text).empty())
                throw InputError("the name is empty");
        });
    };
    const auto addMethod = [&](CLI::App& command, Text help) {
        return addOption(command, "--method", "METHOD", help,
                         [&](Text text) { arguments.solve.method = methodNamed(text); });
    };

    CLI::App& plan = addCommand("plan", "Plan a map and print a summary; Ctrl+C keeps the best plan so far",
                                "MAP", planCommand);
    addOutput(plan, "PLAN.json", "Where to save the plan");
    addMethod(plan, "One of the methods below (default: auto)");
    addSolveOptions(plan, arguments.solve);

    CLI::App& model =
        addCommand("model", "Print the size of a MIP model as JSON, and write it for other solvers", "MAP",
                   modelCommand);
    model.preparse_callback([&](std::size_t) { arguments.solve.method = Method::Mip; });
    addOutput(model, "FILE.lp|FILE.mps", "Where to write the model");
    addMethod(model, "mip, mip-prh or mip-srh (default: mip)");
    addModelOptions(model, arguments.solve);
    model.add_flag("--passages", arguments.passages,
                   "In place of the tree cover, the relaxation that bounds a grid's total time with turns");
    addNumber(model, "--turn-time", "T", arguments.solve.turnTime,
              "Time per quarter turn, for --passages (default: 0)");

    CLI::App& compare = addCommand("compare", "Run several methods on several maps, and print a table", "MAP",
                                   compareCommand);
    addOutput(compare, "TABLE.csv", "Where to save the table");
    compare
        .add_option("--methods", arguments.methods,
                    "Default: auto,mip-auto,mfc,mstc-star; with --robot-counts, auto")
        ->type_name("A,B")
        ->delimiter(',')
        ->allow_extra_args(false);
    addOption(compare, "--robot-counts", "A,B-C",
              "Plan for each of these numbers of robots, such as 1-4,8, and plot the times",
              [&](Text text) { arguments.robotCounts = robotCountsIn(text); });
    addSolveOptions(compare, arguments.solve);

    CLI::App& replan =
        addCommand("replan", "Plan what is left of a plan, from where its robots are at some moment", "PLAN",
                   replanCommand);
    addOutput(replan, "PLAN.json", "Where to save the new plan")->required();
    addNumber(replan, "--at", "TIME", arguments.moment,
              "The moment, on the old plan's clock. It is needed unless --driven is given");
    replan
        .add_option("--driven", arguments.tracks,
                    "A logged track; what is left is what the tracks did not cover. Repeatable")
        ->type_name("TRACK")
        ->allow_extra_args(false);
    addAnchorOption(replan, arguments);
    addLimitOptions(replan, arguments.import);
    addOption(replan, "--lose", "ROBOT", "A robot that does no more; repeatable", [&](Text text) {
        arguments.lostRobots.push_back(static_cast<int>(wholeNumber(text, 0, limits::kRobots)));
    })->take_all();
    replan.add_option("--map", arguments.changedMap, "A map whose ground replaces the plan's")
        ->type_name("CHANGED");
    addSearchOptions(replan, arguments.solve);
    replan.footer(
        "The turn time is that of the old plan unless it is given, and a collision-free plan stays so.");

    CLI::App& review =
        addCommand("review", "Compare a plan with the tracks that its robots logged: GPX, CSV or GeoJSON",
                   "PLAN_AND_TRACKS", reviewCommand);
    addOption(review, "--fit", "VEHICLE.json", "Write a vehicle file that fits the tracks, for --vehicle",
              [&](Text text) {
                  if ((arguments.output = text).empty())
                      throw InputError("the name is empty");
              });
    addAnchorOption(review, arguments);

    addCommand("check", "Check a plan against its own map", "PLAN", checkCommand);

    CLI::App& import = addCommand("import", "Convert a map to Canopy's format", "FILE", importCommand);
    addOutput(import, "MAP.json", "Where to save the map")->required();
    import.add_flag("--shapes", arguments.writesShapes,
                    "Save a site's shapes as GeoJSON, in place of the map");

    CLI::App& exporting =
        addCommand("export", "Write a plan for robots, ground stations or papers", "PLAN", exportCommand);
    addOutput(exporting, "PATH", "The file or folder to write")->required();
    addExportOptions(exporting, arguments);

    for (CLI::App* command : {&plan, &model, &compare, &import})
        addImportOptions(*command, arguments.import);
    app.footer("Exit status: 0 done; 1 a fault in the plan, or no plan found; 2 bad input or usage; 3 cannot "
               "write.");

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return Done;
    } catch (const CLI::ParseError& error) {
        throw InputError(std::string(error.what()) + " (see --help)");
    }
    if (chosen == nullptr)
        throw InputError(
            "give a command: plan, replan, review, model, compare, check, import or export (see --help)");
    for (const CLI::Option* option : app.get_subcommands().front()->parse_order())
        arguments.givenOptions.insert(option->get_name());
    arguments.solve.waitsForFirstPlan = !arguments.givenOptions.contains("--time-limit");
    arguments.import.leavesOutIdleFields = chosen != importCommand;
    return chosen(arguments);
}

} // namespace canopy::cli
