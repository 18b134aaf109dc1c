#pragma once

#include "planner/solve/cover_client.h"
#include "planner/solve/site_job.h"

namespace canopy {

/// On a site a cover divides the ground, and tours take longer to find than covers do. So only the first
/// cover and the lightest get tours, and none does if the robots make sorties.
class SiteCoverClient final : public CoverClient {
public:
    explicit SiteCoverClient(SiteJob& job) : m_job(job), m_problem(*job.pieces()) {}

    double leastTau() override;
    VertexSets setsOfStart() override { return m_problem.setsFor(m_job.ownersInStart(), nullptr); }
    void searchForCover(int model, const VertexSets* residuals, const Effort& effort,
                        const std::function<void(const VertexSets&)>& found) override;
    void windowChosen(const Window& /*window*/) override {}
    bool take(const TreeCover& cover) override;

    /// Offers first tours for the lightest cover, credited to the stage that found it. Returns the search
    /// that holds them, or null if no cover was found.
    SiteSearch* tourLightest();
    /// Who has each sweep in that cover. Empty if none was found.
    Owners lightestOwners() const;

private:
    SiteJob& m_job;
    const PieceProblem& m_problem;
    std::optional<PieceOwners> m_searched;
    TreeCover m_lightest;
    std::string m_stage; ///< That found it.
    bool m_isToured = false;
    std::optional<SiteSearch> m_search;
};

} // namespace canopy
