#include "app/cli/commands.h"

#include "app/cli/progress.h"
#include "job/job.h"
#include "job/made_with.h"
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
#include "planner/model/map_kind.h"
#include "planner/model/team_size.h"
#include "planner/removal/removal.h"
#include "planner/review/vehicle_fit.h"
#include "planner/solve/site_method.h"
#include "render/map_figure.h"

#include <QFileInfo>

#include <fmt/format.h>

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

void checkFigure(const Arguments& arguments, const QStringList& inputs)
{
    if (!arguments.figure.isEmpty())
        requirePictureKind(arguments.figure);
    checkOutput(arguments.figure, inputs);
}

void writeFigure(const Arguments& arguments, const std::vector<TitledPlan>& plans)
{
    writeFile(arguments.figure,
              figureOfPlans(plans, arguments.settings.exporting, requirePictureKind(arguments.figure)));
}

Plan solveWithProgress(Job job, const InterruptWatcher& interrupts)
{
    ProgressLine progress;
    return solve(std::move(job), progress, interrupts.token());
}

ExitStatus solveAndSave(Job job, const QString& output, const InterruptWatcher& interrupts, Report& report)
{
    const Messages notes = job.allNotes();
    const std::optional<double> leftToCover = job.leftToCover;
    const Plan plan = solveWithProgress(std::move(job), interrupts);
    if (!output.isEmpty())
        writeFile(output, planText(plan));
    report.add(summaryOf(plan, leftToCover));
    report.add({.notes = notes});
    if (plan.error.empty())
        return Done;
    report.fail(internalError(plan));
    return Failed;
}

/// The rows of a comparison, and the plans for its figure.
struct Compared {
    std::vector<ResultRow> rows;
    std::vector<TitledPlan> plans;

    void add(const Arguments& arguments, const Map& map, const std::string& method,
             const std::function<Plan()>& make, Report& report)
    {
        try {
            const auto plan = std::make_shared<const Plan>(make());
            if (!plan->error.empty())
                report.fail(internalError(map.name + ": " + plan->error));
            rows.push_back(ResultRow::of(*plan, measure(*plan), method));
            if (!arguments.figure.isEmpty())
                plans.push_back(
                    {QString::fromStdString(fmt::format("{}: {:.5g}", method, plan->coverageTime)), plan});
        } catch (const std::runtime_error& error) {
            rows.push_back({map.name, method, inFlags(error.what())});
        }
        if (!arguments.robotCounts.empty())
            rows.back().robots = sizeOf(map.robots);
        report.addRow(rows.back());
    }
};

} // namespace

ExitStatus planCommand(const Arguments& arguments, Report& report)
{
    const InterruptWatcher interrupts(report);
    Job job = loadInput(arguments);
    if (arguments.repeats && !job.plan)
        throw InputError("--repeat needs a plan in place of the map");
    if (arguments.repeats)
        job.settings = withGivenAgain(settingsOf(*job.plan), job.settings);
    return solveAndSave(std::move(job), arguments.output, interrupts, report);
}

ExitStatus replanCommand(const Arguments& arguments, Report& report)
{
    const InterruptWatcher interrupts(report);
    const QString& input = arguments.inputs.front();
    const auto replan = [&](const Settings& settings) {
        return replanJob(openValidPlan(input), settings, {input});
    };
    return solveAndSave(makeJob(arguments, replan), arguments.output, interrupts, report);
}

ExitStatus reviewCommand(const Arguments& arguments, Report& report)
{
    const QStringList& paths = arguments.inputs;
    if (paths.size() < 2)
        throw InputError("give the plan, and then at least one logged track (see --help)");
    const QString& output = arguments.output;
    checkOutput(output, paths);
    const Plan plan = openValidPlan(paths.front());
    const Review review = reviewOf(plan, readTracks(plan, paths.mid(1), arguments.settings));
    report.add({.lines = reviewSummary(plan, review),
                .figures = {{"floor_covered", review.percentCovered()},
                            {"missed_area", review.missedArea()},
                            {"farthest_stray", review.trackThatStrayedMost().farthestStray}}});
    if (output.isEmpty())
        return Done;
    const VehicleFit fit = fitVehicle(plan, review);
    VehicleFile file = vehicleFileOf(plan);
    file.vehicle = fit.vehicle;
    writeFile(output, vehicleFileText(file));
    report.add({.lines = fitSummary(plan, fit), .figures = {{"fitted_seconds", fit.fittedSeconds}}});
    return Done;
}

ExitStatus modelCommand(const Arguments& arguments, Report& report)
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
    const auto problem =
        namingFile(job.files.front(), [&] { return coverProblemOf(given, options.turnTime); });
    const auto* grid = dynamic_cast<const GridProblem*>(problem.get());
    if (arguments.passages && grid == nullptr)
        throw InputError("--passages needs a grid; add --cover grid");
    const auto write = [&](const LinearModel& model) {
        writeFile(output, lp ? lpText(model) : mpsText(model));
    };
    const ModelSize size = namingFile(job.files.front(), [&] {
        if (arguments.passages) {
            // A sub-cell has up to ten passages, and a spare variable for each of its two links.
            constexpr std::int64_t kMostVariablesPerSubcell = 12;
            if (kMostVariablesPerSubcell * grid->roadmap().reachableCount() > kLargestWrittenModel)
                throw InputError(fmt::format("the map has {} sub-cells, and --passages takes at most {}",
                                             grid->roadmap().reachableCount(),
                                             kLargestWrittenModel / kMostVariablesPerSubcell));
            const LinearModel model = PassageRelaxation::model(
                grid->withTurnTime(options.turnTime.value_or(given.map().kind().usualTurnTime(given.map()))));
            if (!output.isEmpty())
                write(model);
            return ModelSize{sizeOf(model.variables()), sizeOf(model.rows())};
        }
        checkSupport(options.method, problem->features() & featuresNeededOf(options.method, problem->map()));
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
    Summary summary{.notes = idleSettingNotes({&arguments.settings, 1}),
                    .figures = {{"vertices", problem->graph().vertexCount()},
                                {"edges", problem->graph().edges().size()},
                                {"robots", problem->robotCount()},
                                {"variables", size.variables},
                                {"constraints", size.constraints}}};
    if (options.turnTime && !arguments.passages && grid != nullptr)
        summary.notes.push_back(
            {"no-effect", "⟨turn-time⟩ has no effect on the tree cover model: it is for --passages"});
    if (report.isJson()) {
        report.add(summary);
        return Done;
    }
    // Its figures are JSON in any case, so the notes must keep out of their way.
    report.print(
        QString::fromStdString(summary.figures.dump()).replace(':', ": ").replace(',', ", ").toStdString() +
        '\n');
    for (const Message& note : summary.notes)
        report.fail({note.code, "note: " + note.text});
    return Done;
}

ExitStatus compareCommand(const Arguments& arguments, Report& report)
{
    std::vector<Method> methods;
    std::ranges::transform(arguments.methods, std::back_inserter(methods), methodNamed);
    if (methods.empty())
        methods = arguments.robotCounts.empty()
                      ? std::vector{Method::Auto, Method::MipAuto, Method::Mfc, Method::MstcStar}
                      : std::vector{Method::Auto};
    std::vector<Map> maps;
    std::vector<std::pair<QString, SharedPlan>> plans;
    for (int input = 0; input < arguments.inputs.size(); ++input) {
        Job job = loadInput(arguments, input);
        checkFigure(arguments, job.files);
        const Problem problem = takeProblem(job);
        report.add({.notes = job.notes});
        if (job.plan)
            plans.emplace_back(arguments.inputs[input], job.plan);
        if (job.plan && std::ranges::count(maps, problem.map()) > 0)
            continue;
        for (const int count : arguments.robotCounts)
            maps.push_back(withRobotCount(problem.map(), count));
        if (arguments.robotCounts.empty())
            maps.push_back(problem.map());
    }
    // Several plans alone are compared with each other.
    if (plans.size() > 1 && sizeOf(plans) == arguments.inputs.size() && arguments.methods.empty() &&
        arguments.robotCounts.empty())
        maps.clear();
    std::vector<Settings> runs(methods.size(), arguments.settings);
    for (int run = 0; run < sizeOf(runs); ++run)
        runs[run].solving.method = methods[run];
    report.add({.notes = idleSettingNotes(runs)});

    const InterruptWatcher interrupts(report);
    Compared compared;
    for (const Map& map : maps)
        for (auto run = runs.begin(); run != runs.end() && !interrupts.token().stop_requested(); ++run)
            compared.add(
                arguments, map, nameOf(run->solving.method),
                [&] {
                    return solveWithProgress({map, *run}, interrupts);
                },
                report);
    for (const auto& file : plans)
        compared.add(
            arguments, *file.second->map, QFileInfo(file.first).fileName().toStdString(),
            [&] { return openValidPlan(file.first); }, report);
    const std::vector<ResultRow>& rows = compared.rows;
    report.plotTimeAgainstRobots(rows);
    if (!arguments.output.isEmpty())
        writeFile(arguments.output, resultsCsv(rows));
    if (!compared.plans.empty())
        writeFigure(arguments, compared.plans);
    if (std::all_of(rows.begin(), rows.end(), [](const ResultRow& row) { return !row.error.empty(); }))
        throw NoPlanError("no method found a plan");
    return Done;
}

ExitStatus checkCommand(const Arguments& arguments, Report& report)
{
    const Plan plan = openPlan(arguments.inputs.front());
    std::optional<Message> fault = check(plan);
    report.add({.figures = {{"valid", !fault}}});
    if (fault) {
        fault->text.insert(0, arguments.inputs.front().toStdString() + ": ");
        report.fail(*fault);
        return Failed;
    }
    report.print("The plan is valid.\n");
    report.add(summaryOf(plan));
    report.add({.notes = inactiveKeyNotes(plan)});
    return Done;
}

ExitStatus scoreCommand(const Arguments& arguments, Report& report)
{
    if (arguments.inputs.size() != 2)
        throw InputError("give the map, and then the routes (see --help)");
    const QString& routes = arguments.inputs.back();
    Job job = loadInput(arguments);
    checkOutput(arguments.output, {routes});
    checkFigure(arguments, job.files + arguments.inputs);
    const Messages notes = job.allNotes();
    const Score verdict = scoreFile(std::move(job), routes);
    if (!arguments.figure.isEmpty())
        writeFigure(arguments, {{{},
                                 std::make_shared<const Plan>(verdict.plan),
                                 verdict.fault ? verdict.fault->place : std::nullopt}});
    report.add({.figures = {{"valid", !verdict.fault}}});
    if (verdict.fault) {
        Message error = errorFor(verdict);
        error.text = fmt::format("{}: {}{}", routes.toStdString(), error.text,
                                 arguments.figure.isEmpty() && error.place ? "; --figure FILE draws it" : "");
        report.fail(error);
        return Failed;
    }
    if (!arguments.output.isEmpty())
        writeFile(arguments.output, planText(verdict.plan));
    report.print(fmt::format("coverage_time  {:.12g}\n", verdict.plan.coverageTime));
    report.add(summaryOf(verdict.plan));
    report.add({.notes = notes});
    return Done;
}

ExitStatus importCommand(const Arguments& arguments, Report& report)
{
    const Job job = loadInput(arguments);
    writeFile(arguments.output, arguments.writesShapes ? shapesGeoJson(job.map) : mapText(job.map));
    report.add(summaryOf(job.map));
    report.add({.notes = job.notes});
    return Done;
}

ExitStatus exportCommand(const Arguments& arguments, Report& report)
{
    const Plan plan = openValidPlan(arguments.inputs.front());
    const Export prepared =
        exportPlan(plan, arguments.format, arguments.output, arguments.settings, arguments.inputs);
    Summary summary{.notes = prepared.notes};
    for (const Export::File& file : prepared.files) {
        report.print(file.path.toStdString() + '\n');
        summary.figures["files"].push_back(file.path.toStdString());
    }
    report.add(summary);
    return Done;
}

} // namespace canopy::cli
