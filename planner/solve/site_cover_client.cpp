#include "planner/solve/site_cover_client.h"

#include "planner/bounds/tau_bound.h"
#include "planner/division/division_search.h"
#include "planner/solve/fleet_method.h"

namespace canopy {

double SiteCoverClient::leastTau()
{
    return forestBound(m_problem);
}

void SiteCoverClient::searchForCover(int /*model*/, const VertexSets* residuals, const Effort& effort,
                                     const std::function<void(const VertexSets&)>& found)
{
    if (!m_searched)
        m_searched = searchForDivision(m_problem, m_job.run().searchSettings(), effort);
    found(m_problem.setsFor(*m_searched, residuals));
}

bool SiteCoverClient::take(const TreeCover& cover)
{
    if (!m_lightest.empty() &&
        !clearlyLess(m_problem.heaviestLoad(cover), m_problem.heaviestLoad(m_lightest)))
        return false;
    m_lightest = cover;
    m_stage = m_job.run().stage();
    m_isToured = false;
    m_job.run().setDivision({m_job.pieces(), cover});
    if (!m_search && !needsSorties(m_job.run().problem()))
        tourLightest();
    return true;
}

Owners SiteCoverClient::lightestOwners() const
{
    if (m_lightest.empty())
        return {};
    const PieceOwners held = m_problem.ownersIn(m_lightest);
    return m_problem.bySweep(m_job.run().separates() ? m_problem.connected(held) : held);
}

SiteSearch* SiteCoverClient::tourLightest()
{
    SiteRun& run = m_job.run();
    if (m_lightest.empty() || std::exchange(m_isToured, true))
        return m_search ? &*m_search : nullptr;
    const Owners owners = lightestOwners();
    if (run.stage() != m_stage)
        run.startStage(m_stage);
    if (m_search)
        m_search->startFrom(owners, run.graceDeadline());
    else
        m_search.emplace(m_job.roadmap(), run.problem().costs(), run.searchSettings(), run.graceDeadline(),
                         &owners);
    m_job.offerBest(*m_search);
    return &*m_search;
}

} // namespace canopy
