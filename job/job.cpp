#include "job/job.h"

#include "job/made_with.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/given_routes.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/team_size.h"
#include "planner/model/validation.h"
#include "planner/solve/start_plan.h"
#include "render/pictures.h"

#include <QFileInfo>

namespace canopy {
namespace {

Job jobOf(Imported imported, const Settings& settings)
{
    if (imported.map.name.empty())
        imported.map.name = QFileInfo(imported.files.front()).completeBaseName().toStdString();
    if (settings.loading.teamSize && !imported.map.robots.empty())
        imported.map = withRobotCount(std::move(imported.map), *settings.loading.teamSize);
    checkTimeUnits(settings, imported.map);
    return {std::move(imported.map), settings, std::move(imported.notes), imported.files,
            imported.plan ? std::make_shared<const Plan>(std::move(*imported.plan)) : nullptr};
}

/// With two robots, "4,2" may be meant as one number or as one for each.
Messages decimalCommaNotes(const Settings& settings)
{
    Messages notes;
    for (const auto& [setting, text] : settings.given)
        if (const std::string_view key = setting->key;
            (key == "tool-width" || key == "robot-radius") && !text.starts_with('0') &&
            text.find(',') != std::string::npos && parseNumber(text))
            notes.push_back(Message::warning(
                "decimal-comma",
                "⟨{} {}⟩ was read as one number. For one for each robot, write a point too, as in 2.0,1", key,
                text));
    return notes;
}

void refuseToOverwrite(const QString& output, const QStringList& inputs)
{
    for (const QString& input : inputs)
        if (isSameFile(output, input))
            throw InputError(output.toStdString() +
                             ": this is an input of the command, and will not be overwritten");
}

} // namespace

Messages Job::allNotes() const
{
    Messages all = notes;
    append(all, idleSettingNotes({&settings, 1}));
    if (map.isSite() && map.robots.size() == 2)
        append(all, decimalCommaNotes(settings));
    return all;
}

Job loadJob(const QString& path, const Settings& settings)
{
    return jobOf(importMap(path, settings.loading), settings);
}

Job loadJob(Map grid, const Settings& settings)
{
    return jobOf(importGrid(std::move(grid), settings.loading), settings);
}

Problem takeProblem(Job& job)
{
    return namingFile(job.files.value(0), [&] {
        if (job.map.robots.empty() && !job.files.isEmpty())
            throw InputError(Message::note(
                "no-robot", "the map has no robot: add one with {}, ⟨robot-at X,Y⟩ or ⟨robots K⟩",
                job.map.isOnEarth() ? "⟨robot-geo LAT,LON⟩" : "⟨robot X,Y⟩"));
        checkTimeUnits(job.settings, job.map);
        return Problem(std::move(job.map));
    });
}

Plan solve(Job job, Observer& observer, const std::stop_token& stop)
{
    const Problem problem = takeProblem(job);
    const QString file = job.files.value(0);
    Options& options = job.settings.solving;
    if (!options.start && !options.startFile.empty() && canStartFromPlan(options.method))
        options.start =
            std::make_shared<const Plan>(openValidPlan(QString::fromStdString(options.startFile)));
    if (options.start && canStartFromPlan(options.method))
        options = startingFrom(options, options.start);
    try {
        Plan plan = namingFile(file, [&] { return solve(problem, options, observer, stop); });
        recordSettings(plan, job.settings);
        return plan;
    } catch (const NoPlanError& error) {
        throw NoPlanError(file.isEmpty() ? error.message() : error.about(file.toStdString()));
    }
}

Score score(Job job, std::string_view routes)
{
    const Problem problem = takeProblem(job);
    Score verdict = routes.find(R"("canopy-plan")") != std::string_view::npos
                        ? scoreRoutes(problem, parsePlan(routes), job.settings.solving)
                        : scoreRoutes(problem, parseGivenRoutes(routes, problem.map()), job.settings.solving);
    recordSettings(verdict.plan, job.settings, Scoring);
    return verdict;
}

Score scoreFile(Job job, const QString& path)
{
    job.map = takeProblem(job).map(); // So that a fault of the map names its own file.
    return namingFile(path, [&] { return score(std::move(job), TextFile(path).text()); });
}

Plan openPlan(const QString& path)
{
    Plan plan = loadPlan(path);
    plan.floor = namingFile(path, [&] { return floorOf(plan); });
    return plan;
}

Plan openValidPlan(const QString& path)
{
    Plan plan = openPlan(path);
    namingFile(path, [&] { requireValid(plan); });
    return plan;
}

std::optional<Message> check(const Plan& plan)
{
    const auto fault = findFault(plan);
    return fault ? std::optional(errorFor(*fault)) : std::nullopt;
}

Export exportPlan(const Plan& plan, std::string_view format, const QString& path, const Settings& settings,
                  const QStringList& inputs)
{
    const ExportFormat& named = exportFormatNamed(format);
    ExportOptions options = settings.exporting;
    if (named.has(IsMission) && options.tool == MissionTool::None &&
        !settings.given.contains(&settingFor(Exporting, "tool")))
        options.tool = toolCarriedBy(plan.map->vehicle());
    Export prepared = prepareExport(plan, named, path, options);
    for (const Export::File& file : prepared.files)
        refuseToOverwrite(file.path, inputs);
    for (const QString& stale : prepared.stale)
        checkOutput(stale, inputs);
    writeExport(prepared);
    return prepared;
}

void checkOutput(const QString& output, const QStringList& inputs)
{
    if (output.isEmpty())
        return;
    refuseToOverwrite(output, inputs);
    checkWritable(output);
}

} // namespace canopy
