#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "app/cli/zone_notes.h"
#include "planner/bounds/passage_relaxation.h"
#include "planner/io/native/inactive_keys.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/io/readers/logged_tracks.h"
#include "planner/io/readers/shape_options.h"
#include "planner/io/text/files.h"
#include "planner/io/writers/results_table.h"
#include "planner/io/writers/review_summary.h"
#include "planner/io/writers/shapes_geojson.h"
#include "planner/mip/model_text.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/team_size.h"
#include "planner/model/validation.h"
#include "planner/removal/removal.h"
#include "planner/review/vehicle_fit.h"
#include "planner/solve/replan.h"
#include "planner/solve/site_method.h"
#include "render/pictures.h"

#include <QFileInfo>

#include <fmt/core.h>

namespace canopy::cli {
namespace {

/// About a gigabyte of text.
constexpr std::int64_t kLargestWrittenModel = 5'000'000;

void refuseToOverwrite(const QString& output, const QStringList& inputs)
{
    for (const QString& input : inputs)
        if (isSameFile(output, input))
            throw InputError(output.toStdString() +
                             ": this is an input of the command, and will not be overwritten");
}

Imported importWithProgress(const QString& path, ImportOptions options)
{
    ProgressLine progress;
    options.progress = [&](const char* step) { progress.stageStarted(step); };
    return importMap(path, options);
}

/// Reads a map, and makes sure, before any time is spent on it, that the output can be written.
Imported readInput(const Arguments& arguments, const std::string& input)
{
    Imported imported = importWithProgress(QString::fromStdString(input), arguments.settings.loading);
    if (const QString output = arguments.output; !output.isEmpty()) {
        refuseToOverwrite(output, imported.files);
        checkWritable(output);
    }
    checkTimeUnits(arguments.settings, imported.map);
    if (imported.map.name.empty())
        imported.map.name = QFileInfo(imported.files.front()).completeBaseName().toStdString();
    return imported;
}

std::unique_ptr<const Problem> problemOf(Imported& imported)
{
    return namingFile(imported.files.front(), [&] {
        const bool isOnEarth = imported.map.frame && !imported.map.frame->coordinateSystem.empty();
        if (imported.map.robots.empty())
            throw InputError("the map has no robot: add one with " +
                             std::string(isOnEarth ? "--robot-geo LAT,LON" : "--robot X,Y") +
                             ", --robot-at X,Y or --robots K");
        return std::make_unique<const Problem>(std::move(imported.map));
    });
}

ExitStatus solveAndSave(const Arguments& arguments, const Options& options, Imported imported,
                        const InterruptWatcher& interrupts, std::optional<double> leftToCover = {})
{
    const std::string& input = arguments.inputs.front();
    const auto problem = problemOf(imported);
    const Plan plan = namingFile(imported.files.front(), [&] {
        try {
            ProgressLine progress;
            return solve(*problem, options, progress, interrupts.token());
        } catch (const NoPlanError& error) {
            throw NoPlanError(error.about(input));
        }
    });
    if (!arguments.output.isEmpty())
        writeFile(arguments.output, planText(plan));
    printSummary(plan, leftToCover);
    printNotes(imported.notes);
    printNotes(idleSettingNotes(std::array{Settings{.solving = options, .given = arguments.settings.given}}));
    if (plan.error.empty())
        return Done;
    printError(fmt::format("{}: internal error: {}; the best valid plan was kept", input, plan.error));
    return Failed;
}

Plan loadValidPlan(const QString& path)
{
    Plan plan = loadPlan(path);
    namingFile(path, [&] {
        plan.floor = floorOf(plan);
        requireValid(plan);
    });
    return plan;
}

/// A file that is not Canopy's own is read as the plan's map was.
Imported readChangedMap(const QString& path, const Map& planned)
{
    if (&importFormatOf(path) == &importFormats().front() || !planned.frame)
        return importWithProgress(path, {});
    return importWithProgress(path, {.toolWidth = planned.toolWidth(),
                                     .robotRadius = planned.robotRadius,
                                     .cover = planned.isSite() ? Cover::Floor : Cover::Grid,
                                     .earlierFrame = planned.frame});
}

LoggedTracks readTracks(const Plan& plan, const QStringList& paths, const Arguments& arguments)
{
    LoggedTracks tracks;
    for (const QString& path : paths)
        std::ranges::move(readLoggedTracks(path, *plan.map, arguments.settings.exporting.anchor),
                          std::back_inserter(tracks));
    return tracks;
}

QStringList pathsOf(std::span<const std::string> names)
{
    QStringList paths;
    std::ranges::transform(names, std::back_inserter(paths), QString::fromStdString);
    return paths;
}

ResultRow resultOf(const Problem& problem, const Options& options, const InterruptWatcher& interrupts)
{
    try {
        ProgressLine progress;
        const Plan plan = solve(problem, options, progress, interrupts.token());
        if (!plan.error.empty())
            printError(fmt::format("{}: internal error: {}", problem.map().name, plan.error));
        return ResultRow::of(plan, measure(plan), nameOf(options.method));
    } catch (const std::runtime_error& error) {
        return {problem.map().name, nameOf(options.method), inFlags(error.what())};
    }
}

} // namespace

ExitStatus planCommand(const Arguments& arguments)
{
    const InterruptWatcher interrupts;
    return solveAndSave(arguments, arguments.settings.solving, readInput(arguments, arguments.inputs.front()),
                        interrupts);
}

ExitStatus replanCommand(const Arguments& arguments)
{
    if (!arguments.settings.events.moment && arguments.settings.events.tracks.empty())
        throw InputError("--at is required, unless --driven is given (see --help)");
    const InterruptWatcher interrupts;
    const QString input = QString::fromStdString(arguments.inputs.front());
    const Plan plan = loadValidPlan(input);
    const LoggedTracks tracks = readTracks(plan, arguments.settings.events.tracks, arguments);
    std::optional<Imported> changed;
    if (!arguments.settings.events.changedMap.isEmpty())
        changed = readChangedMap(arguments.settings.events.changedMap, *plan.map);
    const QString output = arguments.output;
    Options options;
    std::optional<double> leftToCover;
    Imported left = namingFile(input, [&] {
        const Map* ground = changed ? &changed->map : nullptr;
        Remainder remainder = tracks.empty() ? remainderOf(plan, arguments.settings.events.moment.value(),
                                                           arguments.settings.events.losses, ground)
                                             : remainderAfter(plan, tracks, arguments.settings.events.moment,
                                                              arguments.settings.events.losses, ground);
        const ImportOptions& added = arguments.settings.loading;
        if (!added.keepOuts.isEmpty() || !added.zones.isEmpty() || !added.slowGround.empty())
            remainder.rest = nullptr;
        options = optionsForReplan(arguments.settings.solving, plan, remainder);
        const Map unzoned = remainder.map;
        Imported imported{std::move(remainder.map),
                          {},
                          std::move(remainder.notes),
                          QStringList{input} + arguments.settings.events.tracks};
        if (changed)
            imported.addSources(changed->files, changed->notes);
        if (!arguments.settings.loading.keepOuts.isEmpty() || !arguments.settings.loading.zones.isEmpty()) {
            applyKeepOutsAndZones(imported, arguments.settings.loading);
            imported.addSources({}, moveStartsClear(imported.map));
        }
        if (!added.zones.isEmpty()) {
            leftToCover = noteWhatZonesLeaveOut(unzoned, added.zones, imported.notes);
        }
        applySlowGround(imported, arguments.settings.loading);
        checkFitsVersion(imported.map, versionOf(imported.map));
        return imported;
    });
    refuseToOverwrite(output, left.files);
    checkWritable(output);
    return solveAndSave(arguments, options, std::move(left), interrupts, leftToCover);
}

ExitStatus reviewCommand(const Arguments& arguments)
{
    const QStringList paths = pathsOf(arguments.inputs);
    if (paths.size() < 2)
        throw InputError("give the plan, and then at least one logged track (see --help)");
    const QString output = arguments.output;
    if (!output.isEmpty()) {
        refuseToOverwrite(output, paths);
        checkWritable(output);
    }
    const Plan plan = loadValidPlan(paths.front());
    const Review review = reviewOf(plan, readTracks(plan, paths.mid(1), arguments));
    printLines(reviewSummary(plan, review));
    if (output.isEmpty())
        return Done;
    const VehicleFit fit = fitVehicle(plan, review);
    VehicleFile file = vehicleFileOf(plan);
    file.vehicle = fit.vehicle;
    writeFile(output, vehicleFileText(file));
    printLines(fitSummary(plan, fit));
    return Done;
}

ExitStatus modelCommand(const Arguments& arguments)
{
    const Options& options = arguments.settings.solving;
    if (options.method != Method::Mip && !options.reduction())
        throw InputError(fmt::format("--method: {} has no single model; choose mip, mip-prh or mip-srh",
                                     nameOf(options.method)));
    const QString output = arguments.output;
    const bool lp = output.endsWith(".lp", Qt::CaseInsensitive);
    if (!output.isEmpty() && !lp && !output.endsWith(".mps", Qt::CaseInsensitive))
        throw InputError(output.toStdString() + ": the name must end in .lp or .mps");

    Imported imported = readInput(arguments, arguments.inputs.front());
    const auto given = problemOf(imported);
    if (arguments.passages && given->map().isSite())
        throw InputError("--passages needs a grid; add --cover grid");
    const auto problem =
        namingFile(imported.files.front(), [&] { return coverProblemOf(*given, options.turnTime); });
    const auto write = [&](const LinearModel& model) {
        writeFile(output, lp ? lpText(model) : mpsText(model));
    };
    const ModelSize size = namingFile(imported.files.front(), [&] {
        if (arguments.passages) {
            const auto& grid = dynamic_cast<const GridProblem&>(*problem);
            // A sub-cell has up to ten passages, and a spare variable for each of its two links.
            constexpr std::int64_t kMostVariablesPerSubcell = 12;
            if (kMostVariablesPerSubcell * grid.roadmap().reachableCount() > kLargestWrittenModel)
                throw InputError(fmt::format("the map has {} sub-cells, and --passages takes at most {}",
                                             grid.roadmap().reachableCount(),
                                             kLargestWrittenModel / kMostVariablesPerSubcell));
            const LinearModel model =
                PassageRelaxation::model(grid.withTurnTime(options.turnTime.value_or(0)));
            if (!output.isEmpty())
                write(model);
            return ModelSize{sizeOf(model.variables()), sizeOf(model.rows())};
        }
        checkSupport(options.method, problem->features());
        std::optional<VertexSets> residuals;
        if (const auto reduction = options.reduction())
            residuals = residualGraphs(RootDistances(*problem), *reduction);
        const ModelSize counted = modelSize(*problem, options.formulation, residuals ? &*residuals : nullptr);
        if (output.isEmpty())
            return counted;
        if (counted.variables > kLargestWrittenModel)
            throw InputError(fmt::format("the model has {} variables, and at most {} can be written",
                                         counted.variables, kLargestWrittenModel));
        const auto model =
            CoverModel::build(*problem, residuals ? *residuals : wholeRegions(*problem), options.formulation);
        write(model->linear());
        return counted;
    });
    fmt::print(
        "{{\"vertices\": {}, \"edges\": {}, \"robots\": {}, \"variables\": {}, \"constraints\": {}}}\n",
        problem->graph().vertexCount(), problem->graph().edges().size(), problem->robotCount(),
        size.variables, size.constraints);
    printNotesAside(idleSettingNotes({&arguments.settings, 1}));
    if (options.turnTime && !arguments.passages && !given->map().isSite())
        printNotesAside(
            {{"no-effect", "⟨turn-time⟩ has no effect on the tree cover model: it is for ⟨passages⟩"}});
    return Done;
}

ExitStatus compareCommand(const Arguments& arguments)
{
    std::vector<Method> methods;
    std::ranges::transform(arguments.methods, std::back_inserter(methods), methodNamed);
    if (methods.empty())
        methods = arguments.robotCounts.empty()
                      ? std::vector{Method::Auto, Method::MipAuto, Method::Mfc, Method::MstcStar}
                      : std::vector{Method::Auto};
    std::vector<std::unique_ptr<const Problem>> problems;
    for (const std::string& input : arguments.inputs) {
        Imported imported = readInput(arguments, input);
        auto problem = problemOf(imported);
        for (const int count : arguments.robotCounts)
            problems.push_back(std::make_unique<const Problem>(withRobotCount(problem->map(), count)));
        if (arguments.robotCounts.empty())
            problems.push_back(std::move(problem));
        printNotes(imported.notes);
    }

    std::vector<Settings> runs(methods.size(), arguments.settings);
    for (int run = 0; run < sizeOf(runs); ++run)
        runs[run].solving.method = methods[run];
    printNotes(idleSettingNotes(runs));

    const InterruptWatcher interrupts;
    std::vector<ResultRow> rows;
    printResultHeading();
    for (const auto& problem : problems) {
        for (auto method = methods.begin(); method != methods.end() && !interrupts.token().stop_requested();
             ++method) {
            Options options = arguments.settings.solving;
            options.method = *method;
            rows.push_back(resultOf(*problem, options, interrupts));
            if (!arguments.robotCounts.empty())
                rows.back().robots = problem->robotCount();
            printResult(rows.back());
        }
    }
    if (!arguments.robotCounts.empty())
        printTimeAgainstRobots(rows);
    if (!arguments.output.isEmpty())
        writeFile(arguments.output, resultsCsv(rows));
    if (std::all_of(rows.begin(), rows.end(), [](const ResultRow& row) { return !row.error.empty(); }))
        throw NoPlanError("no method found a plan");
    return Done;
}

ExitStatus checkCommand(const Arguments& arguments)
{
    const std::string& input = arguments.inputs.front();
    Plan plan = loadPlan(QString::fromStdString(input));
    plan.floor = namingFile(QString::fromStdString(input), [&] { return floorOf(plan); });
    if (const auto fault = findFault(plan)) {
        printError(input + ": the plan is not valid: " + *fault);
        return Failed;
    }
    fmt::print("The plan is valid.\n");
    printSummary(plan);
    printNotes(inactiveKeyNotes(plan));
    return Done;
}

ExitStatus importCommand(const Arguments& arguments)
{
    const Imported imported = readInput(arguments, arguments.inputs.front());
    writeFile(arguments.output, arguments.writesShapes ? shapesGeoJson(imported.map) : mapText(imported.map));
    printMapSummary(imported.map);
    printNotes(imported.notes);
    return Done;
}

ExitStatus exportCommand(const Arguments& arguments)
{
    const QString input = QString::fromStdString(arguments.inputs.front());
    const QString output = arguments.output;
    const ExportFormat& format = exportFormatNamed(arguments.format);
    const Plan plan = loadValidPlan(input);
    const Export prepared = prepareExport(plan, format, output, arguments.settings.exporting);
    for (const Export::File& file : prepared.files)
        refuseToOverwrite(file.path, {input});
    writeExport(prepared);
    for (const Export::File& file : prepared.files)
        fmt::print("{}\n", file.path.toStdString());
    printNotes(prepared.notes);
    return Done;
}

} // namespace canopy::cli
