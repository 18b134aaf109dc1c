#include "ui/solving/comparison.h"

#include "experiment/report.h"
#include "planner/base/errors.h"
#include "render/figure.h"
#include "ui/solving/method_names.h"

#include <QRegularExpression>

namespace canopy {
namespace {

constexpr int kMostShown = 16;
/// A map from an experiment's file is no state of the document.
constexpr Revision kNoRevision = std::numeric_limits<Revision>::max();

QString labelOf(const ExperimentRun& run)
{
    static const QRegularExpression kTeamSize(R"( team-size=(\d+))");
    const auto* const known = std::ranges::find(kMethods, run.method, &MethodInfo::name);
    const QString method = known != kMethods.end() && !run.isOutside() ? MethodNames::of(known->method).brief
                                                                       : QString::fromStdString(run.method);
    QString rest = QString::fromStdString(run.parameters + run.conditions);
    if (const auto team = kTeamSize.match(rest); team.hasMatch())
        rest.replace(team.captured(), team.captured(1) == "1"
                                          ? QObject::tr(", 1 robot")
                                          : QObject::tr(", %1 robots").arg(team.captured(1)));
    return method + rest;
}

/// With its plan if `hasPlan`. If its files cannot be read, it has only an error.
ComparedRun loadRun(const ExperimentRunner& runner, int index, bool hasPlan)
{
    const ExperimentRun& run = runner.experiment().runs[index];
    ComparedRun loaded;
    try {
        Job job = runner.jobOf(run);
        if (hasPlan)
            loaded.result =
                Result::ofPlan(openValidPlan(runner.folder().pathOf(ResultsFolder::planNameOf(run))), 0);
        loaded.result.options = job.settings.solving;
        loaded.survey = std::make_shared<const Survey>(job.map);
        loaded.result.map = std::make_shared<const Map>(std::move(job.map));
    } catch (const Error& error) {
        loaded.result = {.error = error.what()};
    }
    return loaded;
}

} // namespace

Comparison::Comparison()
    : m_loader([this](const QString& message) {
          emit failed(message);
          launch();
      })
{
    connect(&m_solver, &Solver::progressed, this, &Comparison::follow);
    connect(&m_solver, &Solver::failed, this, &Comparison::failed);
    connect(&m_solver, &Solver::finished, this, &Comparison::finishRun);
}

const Experiment& Comparison::experiment() const
{
    static const Experiment kNone{};
    return m_runner ? m_runner->experiment() : kNone;
}

void Comparison::start(std::shared_ptr<ComparisonDraft> draft)
{
    Experiment experiment = draft->experiment();
    const QString folder = usualResultsFolder(experiment.file);
    begin(std::move(experiment), folder, std::move(draft), true);
}

void Comparison::open(Experiment experiment, const QString& folder, bool runsMissing)
{
    begin(std::move(experiment), folder, nullptr, runsMissing);
}

void Comparison::begin(Experiment experiment, const QString& folder, std::shared_ptr<ComparisonDraft> draft,
                       bool runsMissing)
{
    auto runner = std::make_shared<const ExperimentRunner>(std::move(experiment), folder);
    m_solver.abandon();
    m_loader.abandon();
    emit aboutToStart();
    m_hasNewPlans = m_hasNewPlans && draft == m_draft;
    m_draft = std::move(draft);
    m_runner = std::move(runner);
    m_records = m_runner->records();
    m_runs.clear();
    m_shown.clear();
    for (const ExperimentRun& run : m_runner->experiment().runs) {
        std::optional<RunRecord>& record = m_records[m_runs.size()];
        // Routes with a fault are not kept, so they are judged again to be drawn.
        if (record && !record->hasPlan() && !run.routes.isEmpty() && runsMissing) {
            m_runner->forgetFailed({sizeOf(m_runs)});
            record.reset();
        }
        m_runs.push_back({.label = labelOf(run),
                          .result = {.revision = m_draft ? m_draft->revision() : kNoRevision,
                                     .error = record ? QString::fromStdString(record->error) : QString()},
                          .isKept = record.has_value()});
    }
    m_running = -1;
    m_stopping = !runsMissing;
    m_followsRuns = true;
    emit started();
    load(0);
    runNext();
}

void Comparison::stop()
{
    m_stopping = true;
    m_solver.stop();
}

std::vector<int> Comparison::groupOf(int index) const
{
    const std::vector<ExperimentRun>& runs = experiment().runs;
    std::vector<int> group;
    for (int other = 0; other < sizeOf(runs); ++other) {
        const bool isForAnySeed = m_draft && !runs[other].routes.isEmpty();
        if (runs[other].map != runs[index].map || (runs[other].seed != runs[index].seed && !isForAnySeed))
            continue;
        if (sizeOf(group) == kMostShown && other > index)
            break;
        if (sizeOf(group) == kMostShown)
            group.clear();
        group.push_back(other);
    }
    return group;
}

void Comparison::show(int index)
{
    m_followsRuns = false;
    if (std::ranges::count(m_shown, index) == 0 || m_loader.isAwaited())
        load(index);
}

void Comparison::load(int index)
{
    const std::vector<int> group = groupOf(index);
    std::vector<bool> needsPlan;
    needsPlan.reserve(group.size());
    for (const int run : group)
        needsPlan.push_back(m_runs[run].isKept && m_records[run]->hasPlan() && !m_runs[run].result.figure);
    m_loader.start([this, group, needsPlan, runner = m_runner, draft = m_draft](const std::stop_token& stop) {
        std::vector<ComparedRun> loaded;
        for (std::size_t place = 0; place < group.size() && !stop.stop_requested(); ++place)
            loaded.push_back(loadRun(*runner, group[place], needsPlan[place]));
        return [this, group, loaded] { takeLoaded(group, loaded); };
    });
}

void Comparison::takeLoaded(const std::vector<int>& group, const std::vector<ComparedRun>& loaded)
{
    for (std::size_t place = 0; place < loaded.size(); ++place) {
        ComparedRun& run = m_runs[group[place]];
        const Result& read = loaded[place].result;
        if (!run.result.map) {
            run.survey = loaded[place].survey;
            run.result.map = read.map;
            run.result.options = read.options;
        }
        if (read.figure) {
            run.result.figure = read.figure;
            run.result.history = read.history;
        }
        if (!read.error.isEmpty())
            run.result.error = read.error;
    }
    if (loaded.size() == group.size() && std::exchange(m_shown, group) != group)
        emit shownChanged();
    // A large experiment's plans would not fit in memory. They can be read again.
    for (int index = 0; index < sizeOf(m_runs) && !m_loader.isAwaited(); ++index) {
        ComparedRun& run = m_runs[index];
        if (run.isKept && m_records[index]->hasPlan() && std::ranges::count(m_shown, index) == 0)
            run = {.label = run.label, .result = {.revision = run.result.revision}, .isKept = true};
    }
    launch();
}

void Comparison::runNext()
{
    const bool hasRun = isRunning();
    const auto next = std::find_if(m_runs.begin() + m_running + 1, m_runs.end(),
                                   [](const ComparedRun& run) { return !run.isKept; });
    m_running = next != m_runs.end() && !m_stopping ? static_cast<int>(next - m_runs.begin()) : -1;
    emit recorded();
    if (!isRunning() && hasRun && !m_draft)
        report();
    // Reading comes first, so that it does not slow the run.
    if (isRunning() && m_followsRuns && std::ranges::count(m_shown, m_running) == 0)
        load(m_running);
    else
        launch();
}

void Comparison::launch()
{
    if (!isRunning() || m_solver.isRunning())
        return;
    if (m_stopping)
        return runNext();
    m_outcome = std::make_shared<std::optional<RunOutcome>>();
    m_solver.start({}, [runner = m_runner, draft = m_draft, index = m_running,
                        outcome = m_outcome](Observer& observer, const std::stop_token& stop) {
        try {
            *outcome = runner->perform(index, observer, stop);
        } catch (const Interrupted&) {
            return SharedPlan();
        }
        return outcome->has_value() ? outcome->value().plan : nullptr;
    });
}

void Comparison::follow()
{
    const Result& now = m_solver.result();
    Result& result = m_runs[m_running].result;
    if (now.figure && now.running && now.figure != result.figure)
        m_records[m_running] = recordOf(now.figure->plan(), now.figure->measures());
    result.figure = now.figure;
    result.history = now.history;
    result.running = now.running;
    emit progressed(m_running);
}

void Comparison::finishRun()
{
    ComparedRun& run = m_runs[m_running];
    const std::optional<RunRecord> kept = m_runner->folder().recordOf(experiment().runs[m_running]);
    const std::optional<RunOutcome>& outcome = *m_outcome;
    std::optional<RunRecord>& record = m_records[m_running];
    record = outcome ? outcome->record : kept;
    run.isKept = kept.has_value();
    run.fault = outcome ? outcome->fault : std::nullopt;
    run.result.error = record ? QString::fromStdString(record->error) : m_solver.result().error;
    if (run.result.figure && run.result.history.coverageTime.isEmpty())
        run.result.history = Result::ofPlan(run.result.figure->plan(), 0).history;
    m_hasNewPlans = m_hasNewPlans || (kept && kept->hasPlan());
    if (const QString& error = m_solver.result().error; !error.isEmpty()) {
        m_stopping = true;
        emit failed(error);
    }
    emit progressed(m_running);
    runNext();
}

void Comparison::report()
{
    m_reporter.start([this, runner = m_runner](const std::stop_token&) {
        writeReport(runner->experiment(), runner->records(), runner->folder(), kColumnWidth);
        return [this, page = runner->folder().pathOf("report.html")] { emit reported(page); };
    });
}

} // namespace canopy
