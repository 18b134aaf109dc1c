#include "experiment/runner.h"

#include "experiment/cores.h"
#include "experiment/outside_command.h"
#include "job/made_with.h"
#include "planner/base/parallel.h"
#include "planner/io/native/map_file.h"
#include "planner/io/text/files.h"
#include "planner/model/map_kind.h"

#include <QRegularExpression>

#include <nlohmann/json.hpp>

namespace canopy {
namespace {

/// A text of an experiment's file or of a command, with each known {placeholder} replaced.
QString filledIn(const QString& text, const std::map<std::string, std::string>& values)
{
    static const QRegularExpression kPlaceholder(R"(\{([^{}]+)\})");
    QString filled;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : kPlaceholder.globalMatch(text)) {
        if (const auto value = values.find(match.captured(1).toStdString()); value != values.end()) {
            filled += text.mid(done, match.capturedStart() - done) + QString::fromStdString(value->second);
            done = match.capturedEnd();
        }
    }
    return filled + text.mid(done);
}

/// A run's error names settings as its file does.
RunOutcome failure(const std::string& error)
{
    return {{worded(error, [](std::string_view key, std::string_view value) {
        return fmt::format("{}{}{}", key, value.empty() ? "" : ": ", value);
    })}};
}

std::string lastLineOf(const QString& path)
{
    constexpr qint64 kLongestLine = 200;
    QFile log(path);
    if (!log.open(QIODevice::ReadOnly) || !log.seek(std::max<qint64>(0, log.size() - kLongestLine)))
        return {};
    return QString(log.readAll()).trimmed().section('\n', -1).simplified().toStdString();
}

} // namespace

ExperimentRunner::ExperimentRunner(Experiment experiment, const QString& folder, int jobs)
    : m_experiment(std::move(experiment)), m_folder(folder, m_experiment.folder()),
      m_jobs(std::min(jobs, sizeOf(usableCores()))), m_threads(sizeOf(usableCores()) / m_jobs),
      m_machine(machineText())
{
}

RunRecords ExperimentRunner::records() const
{
    RunRecords all;
    for (const ExperimentRun& run : m_experiment.runs)
        all.push_back(m_folder.recordOf(run));
    return all;
}

bool ExperimentRunner::isComplete() const
{
    // The last are the likeliest to be missing.
    return std::all_of(m_experiment.runs.rbegin(), m_experiment.runs.rend(),
                       [&](const ExperimentRun& run) { return m_folder.recordOf(run).has_value(); });
}

void ExperimentRunner::forgetFailed(const std::vector<int>& runs) const
{
    for (const int index : runs)
        if (const auto record = m_folder.recordOf(m_experiment.runs[index]); record && !record->hasPlan())
            QFile::remove(m_folder.fileOf(m_experiment.runs[index], ".json"));
}

Job ExperimentRunner::jobOf(const ExperimentRun& run) const
{
    const Settings settings = m_experiment.settingsOf(run);
    std::string source = run.mapFile.toStdString();
    for (const auto& [key, text] : run.settings)
        if ((settingFor(Loading | Solving, key).uses & Loading) != 0)
            source += fmt::format("\n{} {}", key, text);
    std::unique_lock lock(m_mutex);
    std::shared_ptr<const Job> loaded = m_lastJob.first == source ? m_lastJob.second : nullptr;
    lock.unlock();
    if (!loaded)
        loaded = std::make_shared<const Job>(loadJob(run.mapFile, settings));
    lock.lock();
    m_lastJob = {source, loaded};
    lock.unlock();
    return {loaded->map, settings, loaded->notes, loaded->files};
}

RunOutcome ExperimentRunner::outsideOutcomeOf(const ExperimentRun& run, Job job, const std::stop_token& stop,
                                              QStringList& inputs) const
{
    const Options& options = job.settings.solving;
    const double timeLimit = options.timeLimit < kInfinity ? options.timeLimit : Options().timeLimit;
    std::map<std::string, std::string> values(run.ownValues.begin(), run.ownValues.end());
    const QString mapFile = m_folder.fileOf(run, ".map.json");
    QString routes = m_folder.fileOf(run, ".routes");
    values.insert(
        {{"map", mapFile.toStdString()},
         {"routes", routes.toStdString()},
         {"file", run.mapFile.toStdString()},
         {"name", run.map},
         {"time-limit", fmt::format("{}", timeLimit)},
         {"turn-time", fmt::format("{}", options.turnTime.value_or(job.map.kind().usualTurnTime(job.map)))}});
    const Json settings = valuesOf(job.settings);
    for (const auto& entry : settings.items())
        values.emplace(entry.key(), textOfValue(entry.value()));

    CommandEnd end{0, {}, false};
    if (run.command.isEmpty()) {
        inputs.append(routes = m_experiment.folder().absoluteFilePath(filledIn(run.routes, values)));
    } else {
        QStringList words;
        for (const QString& word : run.command) {
            words.append(filledIn(word, values));
            // A planner that has been rebuilt is run again.
            if (const QFileInfo file(m_experiment.folder(), word); file.isFile())
                inputs.append(file.absoluteFilePath());
        }
        QFile::remove(routes);
        writeFile(mapFile, mapText(job.map));
        const auto tidy = qScopeGuard([&] { QFile::remove(mapFile); });
        const QString log = m_folder.fileOf(run, ".log");
        end = runOutsideCommand(words, m_experiment.folder().path(), log, timeLimit, stop);
        // A planner that improves its routes until it is stopped is judged by the last that it wrote.
        if (!QFile::exists(routes) || (!end.trouble.empty() && !end.wasOutOfTime)) {
            const std::string said = lastLineOf(log);
            return failure((end.trouble.empty() ? "it wrote no routes" : end.trouble) +
                           (said.empty() ? "" : ": " + said));
        }
    }
    try {
        Score verdict = score(std::move(job), TextFile(routes).text());
        verdict.plan.method = run.method;
        verdict.plan.seconds = end.seconds;
        verdict.plan.improvements = {{end.seconds, verdict.plan.coverageTime, verdict.plan.stage}};
        RunOutcome outcome = verdict.fault ? failure(errorFor(verdict).text)
                                           : RunOutcome{recordOf(verdict.plan, measure(verdict.plan))};
        if (run.command.isEmpty())
            outcome.record.figures.erase("seconds");
        outcome.plan = std::make_shared<const Plan>(std::move(verdict.plan));
        outcome.fault = verdict.fault ? verdict.fault->place : std::nullopt;
        return outcome;
    } catch (const InputError& error) {
        return failure(error.about("its routes").text);
    }
}

RunOutcome ExperimentRunner::outcomeOf(const ExperimentRun& run, int threads, Observer& observer,
                                       const std::stop_token& stop, QStringList& inputs) const
{
    std::optional<Job> job;
    try {
        job = jobOf(run);
        inputs = job->files.mid(1); // The map itself is in the run's id.
        Options& options = job->settings.solving;
        options.threads = threads;
        if (!options.startFile.empty())
            inputs.append(QString::fromStdString(options.startFile));
        if (!run.isOutside()) {
            job->files.clear();
            const auto plan = std::make_shared<const Plan>(solve(std::move(*job), observer, stop));
            return plan->error.empty() ? RunOutcome{recordOf(*plan, measure(*plan)), plan}
                                       : failure(internalError(plan->error).text);
        }
    } catch (const Error& error) {
        return failure(error.what());
    }
    return outsideOutcomeOf(run, std::move(*job), stop, inputs);
}

std::optional<RunOutcome> ExperimentRunner::perform(int index, Observer& observer,
                                                    const std::stop_token& stop) const
{
    const ExperimentRun& run = m_experiment.runs.at(index);
    if (m_folder.recordOf(run))
        return std::nullopt;
    const QString lockFile = m_folder.fileOf(run, ".lock");
    const FileLock lock(lockFile);
    if (!lock.isHeld())
        return std::nullopt;
    const auto tidy = qScopeGuard([&] { QFile::remove(lockFile); });
    if (m_folder.recordOf(run))
        return std::nullopt;
    const int asked = m_experiment.settingsOf(run).solving.threads;
    const CoreClaim cores(m_folder.pathOf("runs/.core-"), asked > 0 ? asked : m_threads, stop);
    QStringList inputs;
    RunOutcome outcome = outcomeOf(run, cores.count(), observer, stop, inputs);
    RunRecord& record = outcome.record;
    if (stop.stop_requested() && !record.hasPlan())
        throw Interrupted();
    record.figures["threads"] = cores.count();
    record.machine = m_machine;
    record.version = CANOPY_VERSION;
    if (!stop.stop_requested())
        m_folder.keep(run, record, inputs, record.hasPlan() ? outcome.plan.get() : nullptr);
    return outcome;
}

void ExperimentRunner::performEach(const std::vector<int>& runs, const std::stop_token& stop,
                                   const std::function<void(int, const RunRecord&)>& done) const
{
    // An error in one job ends the others too.
    std::stop_source own;
    const std::stop_callback relay(stop, [&] { own.request_stop(); });
    std::mutex telling;
    parallelFor(sizeOf(runs), m_jobs, [&](int turn, int) {
        const int index = runs[turn];
        try {
            Observer nobody;
            const auto outcome =
                own.stop_requested() ? std::nullopt : perform(index, nobody, own.get_token());
            const std::scoped_lock lock(telling);
            if (outcome && !own.stop_requested())
                done(index, outcome->record);
        } catch (const Interrupted&) {
            return;
        } catch (...) {
            own.request_stop();
            throw;
        }
    });
}

} // namespace canopy
