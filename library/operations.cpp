#include "library/translation.h"
#include "planner/base/deadline.h"

namespace canopy::api {
namespace {

/// Passes a solve's news on. The solve would take an exception for a fault of its own, so one is held back.
class Relay : public Observer {
public:
    Relay(const Watch& watch, std::stop_source stop) : m_watch(watch), m_stop(std::move(stop)) {}

    void stageStarted(const std::string& stage) override
    {
        m_progress.stage = stage;
        tell();
    }

    void planImproved(const SharedPlan& plan) override
    {
        m_progress.coverageTime = plan->coverageTime;
        tell();
    }

    void lowerBoundRaised(double bound) override
    {
        m_progress.lowerBound = bound;
        tell();
    }

    void throwWhatWasHeld() const
    {
        if (m_held)
            std::rethrow_exception(m_held);
    }

private:
    void tell()
    {
        m_progress.seconds = m_clock.seconds();
        try {
            if (m_watch.progress && !m_held)
                m_watch.progress(m_progress);
        } catch (...) {
            m_held = std::current_exception();
            m_stop.request_stop();
        }
    }

    const Watch& m_watch;
    std::stop_source m_stop;
    Stopwatch m_clock;
    Progress m_progress;
    std::exception_ptr m_held;
};

Plan solved(canopy::Job job, const Watch& watch)
{
    std::stop_source stop;
    const std::stop_callback passOn(watch.stop, [&] { stop.request_stop(); });
    Relay relay(watch, stop);
    const auto data = std::make_shared<Plan::Data>();
    data->notes = job.allNotes();
    data->isKnownValid = true;
    data->inputs = job.files;
    data->leftToCover = job.leftToCover;
    try {
        data->plan = solve(std::move(job), relay, stop.get_token());
    } catch (const canopy::NoPlanError&) {
        relay.throwWhatWasHeld();
        throw;
    }
    relay.throwWhatWasHeld();
    if (!data->plan.error.empty())
        data->notes.push_back(internalError(data->plan));
    return Plan(data);
}

Map mapOfGrid(const Grid& grid)
{
    checkTerrainSize(2 * std::int64_t{grid.width}, 2 * std::int64_t{grid.height});
    const int cells = grid.width * grid.height;
    if ((grid.freeSubcells.empty() ? sizeOf(grid.free) != cells : sizeOf(grid.freeSubcells) != 4 * cells) ||
        (!grid.weights.empty() && sizeOf(grid.weights) != cells))
        throw canopy::InputError(fmt::format("a grid of {}×{} cells needs {} values in each array",
                                             grid.width, grid.height, cells));
    Terrain terrain = Terrain::ofCells(grid.width, grid.height);
    for (int index = 0; index < 4 * cells; ++index) {
        const Subcell at = terrain.subcellAt(index);
        const Cell cell = cellOf(at);
        terrain.setFree(at, (grid.freeSubcells.empty() ? grid.free[terrain.indexOf(cell)]
                                                       : grid.freeSubcells[index]) != 0);
        if (grid.weights.empty() || !terrain.isFree(at))
            continue;
        const double weight = grid.weights[terrain.indexOf(cell)];
        if (!isValidWeight(weight))
            throw canopy::InputError(
                fmt::format("the cell {},{}: {}", cell.x, cell.y, invalidWeightMessage(weight)));
        terrain.setWeight(cell, weight);
    }
    return {"grid", canopy::Grid{std::move(terrain)}};
}

Job loaded(const auto& source, const Settings& settings)
{
    return translatingErrors([&] {
        return Job(std::make_shared<const Job::Data>(
            Job::Data{loadJob(source(), withGiven({}, Loading | Solving, settings)), settings}));
    });
}

} // namespace

std::string version()
{
    return CANOPY_VERSION;
}

Job load(const std::filesystem::path& path, const Settings& settings)
{
    return loaded([&] { return textOfPath(path); }, settings);
}

Job loadGrid(const Grid& grid, const Settings& settings)
{
    return loaded([&] { return mapOfGrid(grid); }, settings);
}

Plan solve(const Job& job, const Settings& settings, const Watch& watch)
{
    return translatingErrors([&] {
        canopy::Job own = job.data().job;
        own.settings = withGiven(own.settings, Solving, settings);
        return solved(std::move(own), watch);
    });
}

Plan solveFrom(const Job& job, const Plan& start, const Settings& settings, const Watch& watch)
{
    return translatingErrors([&] {
        canopy::Job own = job.data().job;
        own.settings = withGiven(own.settings, Solving, settings);
        own.settings.solving.start = std::make_shared<const canopy::Plan>(start.data().validPlan());
        if (!canStartFromPlan(own.settings.solving.method))
            own.notes.push_back(
                canopy::Message::note("no-effect", "⟨start-from⟩ has no effect on a baseline"));
        return solved(std::move(own), watch);
    });
}

Plan replan(const Plan& plan, const Settings& settings, const Watch& watch)
{
    return translatingErrors([&] {
        return solved(replanJob(plan.data().validPlan(), withGiven({}, Replanning, settings)), watch);
    });
}

Plan openPlan(const std::filesystem::path& path)
{
    return translatingErrors([&] {
        const QString file = textOfPath(path);
        return Plan(
            std::shared_ptr<const Plan::Data>(new Plan::Data{canopy::openPlan(file), {}, false, {file}}));
    });
}

std::optional<Message> check(const Plan& plan)
{
    const auto fault = translatingErrors([&] { return canopy::check(plan.data().plan); });
    return fault ? std::optional(translated(*fault)) : std::nullopt;
}

Exported exportPlan(const Plan& plan, const std::string& format, const std::filesystem::path& path,
                    const Settings& settings)
{
    return translatingErrors([&] {
        const Export written = canopy::exportPlan(plan.data().validPlan(), format, textOfPath(path),
                                                  withGiven({}, Exporting, settings), plan.data().inputs);
        Exported exported{{}, translated(written.notes)};
        for (const Export::File& file : written.files)
            exported.files.emplace_back(file.path.toStdString());
        return exported;
    });
}

} // namespace canopy::api
