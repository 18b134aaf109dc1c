#include "app/cli/command_line.h"

#include "app/cli/import_options.h"
#include "planner/model/limits.h"
#include "render/pictures.h"

#include <charconv>

namespace canopy::cli {
namespace {

void addAnchorOption(CLI::App& command, Arguments& arguments)
{
    addOption(command, "--anchor", "LAT,LON",
              "Where on Earth the origin of the map's frame lies, if it has no coordinate system",
              [&](Text text) { arguments.exporting.anchor = numberPair<LatLon>(text); });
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
    command.add_flag_callback(
        "--timetable", [&] { options.collisionFree = options.timetable = true; },
        "The same, and each sortie leaves at a stated time, from which its drift counts");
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
    addOption(command, "--start-time", "HH:MM[:SS]",
              "When the job starts, in UTC; missions wait for their departures by the clock",
              [&](Text text) { options.startTime = timeOfDay(text); });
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
        arguments.losses.robots.push_back(static_cast<int>(wholeNumber(text, 0, limits::kRobots)));
    })->take_all();
    replan.add_flag("--taken-away", arguments.losses.areTakenAway,
                    "Lost robots are gone, and no obstacles where they stood");
    replan.add_flag("--keep-numbers", arguments.losses.keepsNumbers,
                    "The other robots are not numbered anew");
    replan.add_option("--map", arguments.changedMap, "A map whose ground replaces the plan's")
        ->type_name("CHANGED");
    addSearchOptions(replan, arguments.solve);
    replan.footer(
        "The turn time and the drift are those of the old plan unless they are given. A collision-free plan "
        "stays so, and so does a timetable.");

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
