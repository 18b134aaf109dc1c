#include "app/cli/commands.h"

#include "app/cli/console.h"
#include "job/job.h"
#include "planner/bounds/passage_relaxation.h"
#include "planner/io/native/inactive_keys.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/io/text/files.h"
#include "planner/io/writers/results_table.h"
#include "planner/io/writers/review_summary.h"
#include "planner/io/writers/shapes_geojson.h"
#include "planner/mip/model_text.h"
#include "planner/model/team_size.h"
#include "planner/removal/removal.h"
#include "planner/review/vehicle_fit.h"
#include "planner/solve/site_method.h"

#include <fmt/core.h>

namespace canopy::cli {
namespace {

/// About a gigabyte of text.
constexpr std::int64_t kLargestWrittenModel = 5'000'000;

/// Makes a job with progress on the terminal, and makes sure that the output can be written.
Job makeJob(const Arguments& arguments, const std::function<Job(const Settings&)>& make)
{
    ProgressLine progress;
    Settings settings = arguments.settings;
    settings.loading.progress = [&](const char* step) { progress.stageStarted(step); };
    Job job = make(settings);
    job.settings.loading.progress = {};
    checkOutput(arguments.output, job.files);
    return job;
}

Job loadInput(const Arguments& arguments, int input = 0)
{
    return makeJob(arguments,
                   [&](const Settings& settings) { return loadJob(arguments.inputs[input], settings); });
}

Plan solveWithProgress(Job job, const InterruptWatcher& interrupts)
{
    ProgressLine progress;
    return solve(std::move(job), progress, interrupts.token());
}

ExitStatus solveAndSave(Job job, const QString& output, const InterruptWatcher& interrupts)
{
    Messages notes = job.notes;
    append(notes, idleSettingNotes({&job.settings, 1}));
    const std::optional<double> leftToCover = job.leftToCover;
    const std::string input = job.files.front().toStdString();
    const Plan plan = solveWithProgress(std::move(job), interrupts);
    if (!output.isEmpty())
        writeFile(output, planText(plan));
    printSummary(plan, leftToCover);
    printNotes(notes);
    if (plan.error.empty())
        return Done;
    printError(fmt::format("{}: internal error: {}; the best valid plan was kept", input, plan.error));
    return Failed;
}

ResultRow resultOf(const Map& map, const Settings& settings, const InterruptWatcher& interrupts)
{
    const char* method = nameOf(settings.solving.method);
    try {
        const Plan plan = solveWithProgress({map, settings}, interrupts);
        if (!plan.error.empty())
            printError(fmt::format("{}: internal error: {}", map.name, plan.error));
        return ResultRow::of(plan, measure(plan), method);
    } catch (const std::runtime_error& error) {
        return {map.name, method, inFlags(error.what())};
    }
}

} // namespace

ExitStatus planCommand(const Arguments& arguments)
{
    const InterruptWatcher interrupts;
    return solveAndSave(loadInput(arguments), arguments.output, interrupts);
}

ExitStatus replanCommand(const Arguments& arguments)
{
    const InterruptWatcher interrupts;
    const QString& input = arguments.inputs.front();
    const auto replan = [&](const Settings& settings) {
        return replanJob(openValidPlan(input), settings, {input});
    };
    return solveAndSave(makeJob(arguments, replan), arguments.output, interrupts);
}

ExitStatus reviewCommand(const Arguments& arguments)
{
    const QStringList& paths = arguments.inputs;
    if (paths.size() < 2)
        throw InputError("give the plan, and then at least one logged track (see --help)");
    const QString& output = arguments.output;
    checkOutput(output, paths);
    const Plan plan = openValidPlan(paths.front());
    const Review review = reviewOf(plan, readTracks(plan, paths.mid(1), arguments.settings));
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
    const QString& output = arguments.output;
    const bool lp = output.endsWith(".lp", Qt::CaseInsensitive);
    if (!output.isEmpty() && !lp && !output.endsWith(".mps", Qt::CaseInsensitive))
        throw InputError(output.toStdString() + ": the name must end in .lp or .mps");

    Job job = loadInput(arguments);
    const Problem given = takeProblem(job);
    if (arguments.passages && given.map().isSite())
        throw InputError("--passages needs a grid; add --cover grid");
    const auto problem =
        namingFile(job.files.front(), [&] { return coverProblemOf(given, options.turnTime); });
    const auto write = [&](const LinearModel& model) {
        writeFile(output, lp ? lpText(model) : mpsText(model));
    };
    const ModelSize size = namingFile(job.files.front(), [&] {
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
    if (options.turnTime && !arguments.passages && !given.map().isSite())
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
    std::vector<Map> maps;
    for (int input = 0; input < arguments.inputs.size(); ++input) {
        Job job = loadInput(arguments, input);
        const Problem problem = takeProblem(job);
        for (const int count : arguments.robotCounts)
            maps.push_back(withRobotCount(problem.map(), count));
        if (arguments.robotCounts.empty())
            maps.push_back(problem.map());
        printNotes(job.notes);
    }
    std::vector<Settings> runs(methods.size(), arguments.settings);
    for (int run = 0; run < sizeOf(runs); ++run)
        runs[run].solving.method = methods[run];
    printNotes(idleSettingNotes(runs));

    const InterruptWatcher interrupts;
    std::vector<ResultRow> rows;
    printResultHeading();
    for (const Map& map : maps) {
        for (auto run = runs.begin(); run != runs.end() && !interrupts.token().stop_requested(); ++run) {
            rows.push_back(resultOf(map, *run, interrupts));
            if (!arguments.robotCounts.empty())
                rows.back().robots = sizeOf(map.robots);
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
    const Plan plan = openPlan(arguments.inputs.front());
    if (const auto fault = check(plan)) {
        printError(arguments.inputs.front().toStdString() + ": " + fault->text);
        return Failed;
    }
    fmt::print("The plan is valid.\n");
    printSummary(plan);
    printNotes(inactiveKeyNotes(plan));
    return Done;
}

ExitStatus importCommand(const Arguments& arguments)
{
    const Job job = loadInput(arguments);
    writeFile(arguments.output, arguments.writesShapes ? shapesGeoJson(job.map) : mapText(job.map));
    printMapSummary(job.map);
    printNotes(job.notes);
    return Done;
}

ExitStatus exportCommand(const Arguments& arguments)
{
    const Plan plan = openValidPlan(arguments.inputs.front());
    const Export prepared =
        exportPlan(plan, arguments.format, arguments.output, arguments.settings, arguments.inputs);
    for (const Export::File& file : prepared.files)
        fmt::print("{}\n", file.path.toStdString());
    printNotes(prepared.notes);
    return Done;
}

} // namespace canopy::cli
