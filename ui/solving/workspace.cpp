#include "ui/solving/workspace.h"

#include "planner/base/errors.h"

namespace canopy {
namespace {

constexpr double kLongestLiveSolve = 1.5;

} // namespace

int mostSteps(const PlanFigure& figure)
{
    double longest = 0;
    for (int robot = 0; robot < figure.plan().robotCount(); ++robot)
        longest = std::max(longest, figure.track(robot).length);
    return static_cast<int>(std::lround(longest / figure.plan().map->toolWidth()));
}

Workspace::Workspace()
{
    connect(&m_document, &Document::wasReset, this, [this] {
        m_selectedRobot = -1;
        m_wasIntroduced = false;
        setResult({});
    });
    connect(&m_introduction, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
        if (isIntroducing())
            m_timeline.seek(value.toDouble() - std::floor(value.toDouble()));
    });
    connect(&m_introduction, &QVariantAnimation::finished, this, &Workspace::endIntroduction);
    connect(&m_document, &Document::changed, this, &Workspace::followEdit);
    connect(&m_document, &Document::strokeEnded, this, &Workspace::replanIfLive);
    connect(&m_document, &Document::surveyed, this, &Workspace::sceneChanged);
    connect(&m_timeline, &Timeline::changed, this, &Workspace::refreshScene);
    connect(&m_preview, &RemovalPreview::changed, this, &Workspace::sceneChanged);
    connect(&m_document, &Document::failed, this, &Workspace::failed);
    connect(&m_solver, &Solver::failed, this, &Workspace::failed);
    connect(&m_slowMotion, &SlowMotion::due, this, &Workspace::followSolver);
    connect(&m_solver, &Solver::progressed, this, [this] {
        if (m_slowsDown)
            m_slowMotion.add(m_solver.result());
        else
            followSolver(m_solver.result());
    });
}

Scene Workspace::scene() const
{
    const Map& map = m_document.map();
    const auto fits = [&](const Map& other) {
        return other.columns() == map.columns() && other.rows() == map.rows() &&
               &other.kind() == &map.kind() && (other.raster() == nullptr) == (map.raster() == nullptr) &&
               (!map.isSite() || other.frame == map.frame);
    };
    const bool showsModel = m_timeline.currentStep() == Timeline::ReducedModel;
    return {.map = &m_document.map(),
            .survey = &m_document.survey(),
            .plan = m_result.figure && fits(*m_result.map) ? m_result.figure.get() : nullptr,
            .removal = m_preview.figure(m_document.revision()),
            .window = isOutOfDate() ? std::span<const Cell>() : m_result.history.window,
            .moment = m_timeline.moment(),
            .outOfDate = isOutOfDate(),
            .layers = m_layers,
            .selectedRobot = m_selectedRobot,
            .takers = showsModel && m_preview.figure(m_document.revision()) != nullptr
                          ? m_preview.takers()
                          : std::span<const int>(),
            .review = m_review.get(),
            .newestDivision = m_result.history.division.get(),
            .selectedSortie = m_selectedSortie};
}

void Workspace::setOptions(const Options& options)
{
    m_options = options;
    suitTimeline();
    emit optionsChanged();
}

void Workspace::suitTimeline()
{
    m_timeline.suitMap(m_document.map(), findsTreeCover(m_options.method) || m_result.history.division);
}

void Workspace::setLive(bool live)
{
    m_live = live;
    replanIfLive();
}

void Workspace::solve()
{
    const Map& map = m_document.map();
    const auto reduction = m_options.reduction();
    const bool introduces = reduction && map.robots.size() > 1 && !std::exchange(m_wasIntroduced, true);
    m_reduction = reduction.value_or(m_reduction);
    m_animates = true;
    m_timeline.show(Act::Trees);
    start(m_options, introduces);
    if (introduces)
        introduce();
}

bool Workspace::canSolveOn() const
{
    return m_result.figure && !m_result.running && !isOutOfDate() && canStartFromPlan(m_options.method);
}

void Workspace::solveOn()
{
    if (!canSolveOn())
        return;
    Options options = m_options;
    options.start = std::make_shared<const Plan>(m_result.figure->plan());
    // The same seed would try the same moves again.
    options.seed = m_result.options.seed + 1;
    m_animates = false;
    m_timeline.show(Act::Driving);
    start(options);
}

void Workspace::introduce()
{
    constexpr int kMostRobotsIntroduced = 6;
    constexpr int kMsPerRobot = 2000;
    const int robots = std::min(kMostRobotsIntroduced, sizeOf(m_document.map().robots));
    m_slowMotion.setPaused(true);
    m_introduction.setStartValue(0.0);
    m_introduction.setEndValue(std::nextafter(static_cast<double>(robots), 0));
    m_introduction.setDuration(kMsPerRobot * robots);
    m_introduction.start();
    m_timeline.seek(0);
    emit resultChanged();
}

void Workspace::endIntroduction()
{
    m_introduction.stop();
    m_timeline.show(Act::Trees);
    m_slowMotion.setPaused(false);
}

void Workspace::catchUp()
{
    if (isIntroducing())
        endIntroduction();
    if (m_slowsDown && m_result.running) {
        endSlowMotion();
        followSolver(m_solver.result());
    }
}

void Workspace::skipAhead()
{
    if (isIntroducing())
        endIntroduction();
    else if (isInSlowMotion())
        catchUp();
    else
        m_timeline.skip(1);
}

void Workspace::stop()
{
    catchUp();
    m_solver.stop();
}

bool Workspace::canReplan() const
{
    const Scene shown = scene();
    return !m_result.running && shown.isDriving() && shown.moment.progress < 1;
}

void Workspace::replan()
{
    if (canReplan())
        planRemainder(tr("Replan"), scene().clock(), {.edited = isOutOfDate() ? &m_document.map() : nullptr});
}

void Workspace::setReview(std::shared_ptr<const Review> review)
{
    m_review = std::move(review);
    m_timeline.show(Act::Driving);
    emit resultChanged();
    refreshScene();
}

void Workspace::touchUp()
{
    if (!review() || m_result.running)
        return;
    LoggedTracks tracks;
    std::ranges::transform(m_review->tracks, std::back_inserter(tracks), &ReviewedTrack::logged);
    planRemainder(tr("Touch-Up"), {}, {.tracks = tracks});
}

void Workspace::goOnAfter(const LoggedTracks& driven)
{
    if (m_result.figure && !m_result.running)
        planRemainder(tr("Go On"), {}, {.tracks = driven});
}

void Workspace::planRemainder(const QString& name, std::optional<double> moment, const InHand& inHand)
{
    try {
        const Settings settings{.solving = m_options,
                                .events = {.moment = moment, .losses = {.keepsNumbers = true}}};
        Job job = replanJob(m_result.figure->plan(), settings, inHand);
        m_document.replace(name, std::move(job.map));
        emit noted(job.notes);
        m_animates = false;
        m_timeline.show(Act::Driving);
        start(job.settings.solving);
    } catch (const InputError& error) {
        emit failed(tr("Cannot replan: %1.").arg(error.what()));
    }
}

void Workspace::start(const Options& options, bool inSlowMotion)
{
    m_introduction.stop();
    endSlowMotion();
    m_slowsDown = inSlowMotion;
    emit aboutToSolve();
    m_solver.start(std::make_shared<const Map>(m_document.map()), m_document.revision(), options,
                   inSlowMotion ? Solver::Watch::Closely : Solver::Watch::Usually);
}

void Workspace::endSlowMotion()
{
    m_slowsDown = false;
    m_slowMotion.clear();
}

void Workspace::followSolver(const Result& result)
{
    adopt(result);
    if (m_result.running)
        return;
    if (!m_result.error.isEmpty())
        emit foundNoPlan({"no-plan", tr("No plan: %1.").arg(m_result.error).toStdString(), Severity::Error,
                          m_result.errorPlace});
    if (m_animates && m_result.figure && !isOutOfDate() &&
        m_timeline.position() == Timeline::endOf(Act::Trees))
        m_timeline.play();
}

void Workspace::replanIfLive()
{
    if (!m_live || m_document.isInStroke() || m_document.map().robots.empty() ||
        (m_result.map && !isOutOfDate()))
        return;
    Options quick = m_options;
    quick.timeLimit = std::min(quick.timeLimit, kLongestLiveSolve);
    m_animates = false;
    m_timeline.show(Act::Driving);
    start(quick);
}

void Workspace::setResult(Result result)
{
    m_introduction.stop();
    m_solver.abandon();
    endSlowMotion();
    adopt(std::move(result));
    m_timeline.show(Act::Driving);
    if (m_result.figure)
        emit planTaken(m_result.figure->plan());
}

void Workspace::adopt(Result result)
{
    const bool hasNewTrees = result.history.division != m_result.history.division;
    const bool newPlan = result.figure != m_result.figure;
    std::shared_ptr<const PlanFigure> replaced = std::exchange(m_result, std::move(result)).figure;
    suitTimeline();
    if (newPlan) {
        m_review.reset();
        m_selectedSortie = -1;
    }
    if (newPlan && m_result.figure) {
        m_timeline.setDrivingSteps(mostSteps(*m_result.figure));
        m_reduction = m_result.history.reduction.value_or(m_reduction);
    }
    emit resultChanged();
    if (newPlan || hasNewTrees)
        refreshScene();
    if (newPlan && replaced)
        m_disposal.start([replaced = std::move(replaced)](const std::stop_token&) mutable {
            replaced.reset();
            return BackgroundTask::Completion();
        });
}

void Workspace::showReduction(const Reduction& reduction)
{
    m_reduction = reduction;
    m_timeline.show(m_timeline.currentStep() == Timeline::ReducedModel ? Timeline::ReducedModel
                                                                       : Timeline::InferiorGraph);
}

void Workspace::selectSortie(int robot, int sortie)
{
    const PlanFigure& figure = *m_result.figure;
    m_selectedRobot = robot;
    m_selectedSortie = sortie;
    m_timeline.pause();
    if (const double whole = figure.plan().coverageTime; whole > 0)
        m_timeline.seek(Timeline::endOf(Act::Trees) +
                        std::max(kRelativeTolerance, figure.track(robot).sorties[sortie].arrives / whole));
    emit emphasisChanged();
}

void Workspace::selectRobot(int robot)
{
    m_selectedSortie = -1;
    m_selectedRobot = robot < sizeOf(m_document.map().robots) ? robot : -1;
    emit emphasisChanged();
    refreshScene();
}

void Workspace::selectNextRobot(int direction)
{
    if (const int robots = sizeOf(m_document.map().robots); robots > 0)
        selectRobot(m_selectedRobot < 0 ? 0 : (m_selectedRobot + direction + robots) % robots);
}

void Workspace::setLayers(unsigned layers)
{
    m_layers = layers;
    emit emphasisChanged();
    refreshScene();
}

void Workspace::followEdit()
{
    suitTimeline();
    if (m_result.map)
        emit resultChanged();
    selectRobot(m_selectedRobot);
    replanIfLive();
}

void Workspace::refreshScene()
{
    const Map& map = m_document.map();
    const int robot = isIntroducing() ? static_cast<int>(m_introduction.currentValue().toDouble())
                                      : std::max(0, m_selectedRobot);
    if (m_timeline.moment().act == Act::Removal && robot < sizeOf(map.robots))
        m_preview.request(
            map, {m_document.revision(), m_reduction, robot, m_options.formulation, m_options.turnTime});
    emit sceneChanged();
}

} // namespace canopy
