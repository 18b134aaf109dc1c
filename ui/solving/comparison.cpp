#include "ui/solving/comparison.h"

#include "planner/model/team_size.h"
#include "planner/solve/site_method.h"

namespace canopy {

Comparison::Comparison()
{
    connect(&m_solver, &Solver::progressed, this, [this] {
        const bool isNamedByRobots = m_results[m_running].isNamedByRobots;
        m_results[m_running] = m_solver.result();
        m_results[m_running].isNamedByRobots = isNamedByRobots;
        emit changed();
    });
    connect(&m_solver, &Solver::failed, this, &Comparison::failed);
    connect(&m_solver, &Solver::finished, this, &Comparison::runNext);
}

void Comparison::start(const Map& map, Revision revision, const std::vector<Options>& runs, bool countsRobots)
{
    m_solver.abandon();
    m_counter.abandon();
    const auto shared = std::make_shared<const Map>(map);
    m_results.clear();
    for (const Options& options : runs)
        m_results.push_back(
            {.options = options,
             .revision = revision,
             .map = countsRobots ? std::make_shared<const Map>(withRobotCount(map, sizeOf(m_results) + 1))
                                 : shared,
             .isNamedByRobots = countsRobots});
    m_survey.emplace(map);
    m_fullVariables = 0;
    if (std::any_of(runs.begin(), runs.end(), [](const Options& options) { return isMip(options.method); }))
        m_counter.start([this, shared, formulation = runs.front().formulation](const std::stop_token&) {
            return [this, variables = modelSize(*coverProblemOf(Problem(*shared)), formulation).variables] {
                m_fullVariables = variables;
                emit changed();
            };
        });
    m_running = -1;
    m_stopping = false;
    emit started();
    runNext();
}

void Comparison::stop()
{
    m_stopping = true;
    m_solver.stop();
}

void Comparison::runNext()
{
    if (++m_running < sizeOf(m_results) && !m_stopping) {
        const Result next = m_results[m_running];
        return m_solver.start(next.map, next.revision, next.options);
    }
    for (; m_running < sizeOf(m_results); ++m_running)
        m_results[m_running].error = tr("not run");
    m_running = -1;
    emit changed();
}

} // namespace canopy
