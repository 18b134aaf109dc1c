#include "app/cli/command_line.h"

#include "planner/base/errors.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"
#include "render/pictures.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

namespace canopy::cli {
namespace {

using Text = const std::string&;

/// Adds an option whose values go to `take(text)`.
CLI::Option* addOption(CLI::App& command, Text name, Text type, Text help,
                       const std::function<void(Text)>& take)
{
    const auto takeEach = [take](const CLI::results_t& texts) {
        std::ranges::for_each(texts, take);
        return true;
    };
    return command.add_option(name, takeEach, help)->type_name(type);
}

/// Adds the settings of some uses, with the lists that their help refers to.
void addSettings(CLI::App& command, unsigned uses, Settings& settings)
{
    for (const Setting& setting : settingTable()) {
        if ((setting.uses & uses) == 0)
            continue;
        const std::string flag = fmt::format("--{}", setting.key);
        const std::string help = inFlags(setting.description());
        CLI::Option* option = setting.field.kind == SettingField::Switch
                                  ? command.add_flag_callback(
                                        flag, [&] { settings.set(setting, "true"); }, help)
                                  : addOption(command, flag, setting.form, help,
                                              [&](Text text) { settings.set(setting, text); });
        option->group(setting.section);
        if (setting.field.kind == SettingField::Repeated)
            option->take_all();
    }
    std::string lists;
    if ((uses & Solving) != 0) {
        lists += "Methods:\n";
        for (const MethodInfo& info : kMethods)
            lists += fmt::format("  {:<11}{}\n", info.name, info.summary);
        lists += '\n';
    }
    if ((uses & Loading) != 0) {
        lists += "Map formats:\n";
        for (const ImportFormat& format : importFormats())
            lists += fmt::format("  {:<37}{}\n", format.name, format.extensions);
        lists += '\n';
    }
    if (uses != Exporting)
        return void(command.footer(lists + "A quantity may have a unit, as in 45min, 30cm or 8km/h."));
    lists += "Formats:";
    for (const ExportFormat& format : exportFormats())
        lists += fmt::format("\n  {:<11}{}{}{}", format.name, format.description,
                             format.writesFolder() ? "; PATH is a folder" : "",
                             format.has(OnEarth) ? "; needs a place on Earth" : "");
    command.footer(lists);
}

/// From a list such as "1-3,8", in rising order.
std::set<int> robotCountsIn(Text text)
{
    std::set<int> counts;
    for (const QString& range : QString::fromStdString(text).split(',')) {
        const auto first = parseInteger(range.section('-', 0, 0).toStdString());
        const auto last = range.contains('-') ? parseInteger(range.section('-', 1).toStdString()) : first;
        if (!first || !last || *first < 1 || *last < *first || *last > limits::kRobots)
            throw InputError(
                fmt::format("--robot-counts: {} is not a whole number or a rising range from 1 to {}",
                            excerpt(range.toStdString()), limits::kRobots));
        for (int count = *first; count <= *last; ++count)
            counts.insert(count);
    }
    return counts;
}

} // namespace

ExitStatus runCommandLine(int argc, const char* const* argv, Report& report)
{
    CLI::App app("Plans how a team of robots covers a terrain in the least time.", "canopy-cli");
    app.set_version_flag("--version", "canopy-cli " CANOPY_VERSION);
    app.require_subcommand(0, 1);
    Arguments arguments;
    ExitStatus (*chosen)(const Arguments&, Report&) = nullptr;

    const auto addCommand = [&](Text name, Text help, Text input, decltype(chosen) run,
                                unsigned uses) -> CLI::App& {
        CLI::App& command = *app.add_subcommand(name, help)->callback([&chosen, run] { chosen = run; });
        const bool takesSeveral = name == "compare" || name == "review" || name == "score";
        addOption(command, input, "FILE", "",
                  [&](Text text) { arguments.inputs.append(QString::fromStdString(text)); })
            ->required()
            ->expected(1, takesSeveral ? -1 : 1)
            ->allow_extra_args(takesSeveral);
        command.add_flag("--json")
            ->description("Print one JSON object, with the results and the messages")
            ->disable_flag_override();
        if (uses != 0)
            addSettings(command, uses, arguments.settings);
        return command;
    };
    const auto addOutput = [&](CLI::App& command, Text type, Text help, Text name = "-o,--output") {
        return addOption(command, name, type, help, [&arguments, name](Text text) {
            if ((arguments.output = QString::fromStdString(text)).isEmpty())
                throw InputError(name + ": the name is empty");
        });
    };

    const auto addFigure = [&](CLI::App& command, Text help) {
        addOption(command, "--figure", "FILE.pdf|svg|png", help,
                  [&](Text text) { arguments.figure = QString::fromStdString(text); });
    };

    CLI::App& plan = addCommand("plan", "Plan a map and print a summary; Ctrl+C keeps the best plan so far",
                                "MAP", planCommand, Loading | Solving);
    addOutput(plan, "PLAN.json", "Where to save the plan");
    plan.add_flag("--repeat", arguments.repeats,
                  "Given a plan in place of a map, solve with the settings that made it");

    CLI::App& model =
        addCommand("model", "Print the size of a MIP model as JSON, and write it for other solvers", "MAP",
                   modelCommand, Loading | Modelling);
    model.preparse_callback([&](std::size_t) { arguments.settings.solving.method = Method::Mip; });
    model.get_option("--method")->description("mip, mip-prh or mip-srh (default: mip)");
    addOutput(model, "FILE.lp|FILE.mps", "Where to write the model");
    model.add_flag("--passages", arguments.passages,
                   "In place of the tree cover, the relaxation that bounds a grid's total time with turns");

    CLI::App& compare = addCommand(
        "compare", "Run several methods on several maps, and print a table. A plan file gets a row too",
        "MAP", compareCommand, Loading | Solving | Illustrating);
    addFigure(compare, "Draw the plans side by side");
    compare.remove_option(compare.get_option("--method"));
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

    CLI::App& experiment = addCommand("experiment",
                                      "Run maps × methods × parameters × seeds from a file, and write a "
                                      "report. It goes on where it stopped",
                                      "FILE.yaml", experimentCommand, Solving | Illustrating);
    for (const char* flag : {"--method", "--layers", "--inferior-graph"})
        experiment.remove_option(experiment.get_option(flag));
    addOutput(
        experiment, "FOLDER",
        "Where to keep the runs and the report. Planning options hold for every run, whatever the file says");
    addOption(experiment, "--maps", "FOLDER", "Where the maps are, if not beside the file",
              [&](Text text) { arguments.mapFolder = QString::fromStdString(text); });
    experiment
        .add_option("--jobs", arguments.conduct.jobs,
                    "How many runs share this machine, each on cores of its own")
        ->type_name("N");
    experiment
        .add_option("--only", arguments.conduct.only,
                    "Do only this run, from 0. The one that ends last writes the report")
        ->type_name("K");
    experiment.add_flag("--count", arguments.onlyCounts, "Print the number of runs, and do none");
    experiment.add_flag("--retry", arguments.conduct.retriesFailed, "Do the runs that failed again");

    CLI::App& replan =
        addCommand("replan", "Plan what is left of a plan, from where its robots are at some moment", "PLAN",
                   replanCommand, Replanning);
    addOutput(replan, "PLAN.json", "Where to save the new plan")->required();
    replan.footer(
        "The turn time and the drift are those of the old plan unless they are given. A collision-free plan "
        "stays so, and so does a timetable.");

    CLI::App& review =
        addCommand("review", "Compare a plan with the tracks that its robots logged: GPX, CSV or GeoJSON",
                   "PLAN_AND_TRACKS", reviewCommand, Reviewing);
    addOutput(review, "VEHICLE.json", "Write a vehicle file that fits the tracks, for --vehicle", "--fit");

    CLI::App& score =
        addCommand("score", "Time and judge routes or trees that another planner made, as CSV or JSON",
                   "MAP_AND_ROUTES", scoreCommand, Loading | Scoring | Illustrating);
    addOutput(score, "PLAN.json", "Where to save them as a plan, if they are valid");
    addFigure(score, "Draw the routes, with a ring on the first fault");

    addCommand("check", "Check a plan against its own map", "PLAN", checkCommand, 0);

    CLI::App& converting =
        addCommand("import", "Convert a map to Canopy's format", "FILE", importCommand, Loading);
    converting.preparse_callback(
        [&](std::size_t) { arguments.settings.loading.leavesOutIdleFields = false; });
    addOutput(converting, "MAP.json", "Where to save the map")->required();
    converting.add_flag("--shapes", arguments.writesShapes,
                        "Save a site's shapes as GeoJSON, in place of the map");

    CLI::App& exporting = addCommand("export", "Write a plan for robots, ground stations or papers", "PLAN",
                                     exportCommand, Exporting);
    addOutput(exporting, "PATH", "The file or folder to write")->required();
    exporting.add_option("--format", arguments.format, "One of the formats below")
        ->type_name("FORMAT")
        ->required();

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
            "give a command: plan, replan, review, model, compare, experiment, score, check, import or "
            "export (see --help)");
    if (isStandardOutput(arguments.output))
        report.leaveStdoutFree();
    return chosen(arguments, report);
}

} // namespace canopy::cli
