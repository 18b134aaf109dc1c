#include "planner/solve/mip_method.h"

#include "planner/baselines/rooted_tree_cover.h"
#include "planner/coverage/pruning.h"
#include "planner/mip_windows/window_search.h"
#include "planner/solve/whole_model.h"

#include <numeric>

namespace canopy {
namespace {

/// Of the time, for each model in the paper's parameter search.
constexpr double kTrialShare = 0.02;
constexpr double kSecondLookShare = 0.2;
constexpr double kWarmStartShare = 0.4;
/// Of what is left after the warm start. The whole model has the rest, and whatever the windows do not use.
constexpr double kWindowShare = 0.8;
/// Windows end in a local optimum, and on a crowded map often in a poor one. So they begin anew until so many
/// attempts in a row have gained nothing.
constexpr int kFruitlessRestarts = 24;

class MipMethod {
public:
    MipMethod(Run& run, const CoverProblem& problem, CoverClient& client)
        : m_run(run), m_problem(problem), m_graph(problem.graph()), m_client(client)
    {
    }

    std::optional<MipReport> solve(Effort effort)
    {
        m_run.attempt([&] {
            if (m_run.options().start)
                m_start = m_client.setsOfStart();
            m_candidates = candidatesFor(m_run, m_problem, m_start, usesWindows());
            const double leastTau = m_client.leastTau();
            for (Candidate& candidate : m_candidates)
                candidate.report.bound = leastTau;
            Candidate* chosen = &m_candidates.front();
            if (m_candidates.size() > 1) {
                for (int trial = 0; trial < sizeOf(m_candidates); ++trial)
                    work(m_candidates[trial], effort.take(kTrialShare / (1 - trial * kTrialShare)));
                chosen = &afterChallenge(mostPromising(m_candidates, usesWindows()), effort);
            }
            // The smallest bound may belong to a model with worse plans, and the trials were short for a
            // search. The plan's report is about its own model, so CBC works on that one too.
            if (m_source != nullptr && m_source != chosen && m_source->wasSearched)
                work(*m_source, effort.take(kSecondLookShare));
            if (usesWindows()) {
                Effort searching = effort.take(chosen->fitsCbc() ? kWindowShare : 1);
                workInWindows(*chosen, searching);
                restartWindows(searching, leastTau);
                effort.moves += std::max(0.0, searching.moves);
                // The proof is to be about the model that the plan comes from.
                chosen = m_source != nullptr && m_source->fitsCbc() ? m_source : chosen;
                workOnWhole(*chosen, effort);
            } else {
                work(*chosen, effort);
            }
        });
        if (m_source == nullptr)
            return std::nullopt;
        MipReport report = m_source->report;
        report.wholeVariables = modelSize(m_problem, m_run.options().formulation).variables;
        // Anything more than rounding is left for the validator.
        if (m_source->isSolved() && !clearlyLess(report.bestTau, report.bound))
            report.bound = report.bestTau;
        report.status = m_source->isSolved()           ? "optimal"
                        : m_run.hasFailed()            ? "error"
                        : m_run.deadline().cancelled() ? "cancelled"
                        : m_run.ranOutOfIterations()   ? "iteration-limit"
                                                       : "time-limit";
        return report;
    }

private:
    /// Windows need a cover to start from.
    bool usesWindows() const { return m_run.options().windows && hasWarmStart(); }
    bool hasWarmStart() const { return m_run.options().warmStart != WarmStart::None || !m_start.empty(); }

    /// A model that lacks the good covers can lead the trials, since it reaches its poor best sooner than the
    /// others reach theirs. So if the leader then stalls far from its bound, the largest model gets as much
    /// time, or all that is left once the leader's own bound shows what it lacks.
    Candidate& afterChallenge(Candidate& leader, Effort& effort)
    {
        Candidate& largest = *std::ranges::max_element(
            m_candidates, {}, [](const Candidate& candidate) { return candidate.report.variables; });
        const MipReport trial = leader.report;
        const auto isFar = [&] { return leader.report.bestTau > kCloseToLeader * trial.bound; };
        if (!usesWindows() || largest.report.variables == trial.variables || !isFar())
            return leader;
        work(leader, effort.take(kSecondLookShare));
        if (leader.report.bound > kCloseToLeader * largest.report.bound)
            return largest;
        if (!isFar() || leader.report.bestTau < std::midpoint(trial.bestTau, trial.bound))
            return leader;
        work(largest, effort.take(kSecondLookShare / (1 - kSecondLookShare)));
        return clearlyLess(largest.report.bestTau, leader.report.bestTau) ? largest : leader;
    }

    void work(Candidate& candidate, Effort effort)
    {
        Effort first = effort.take(candidate.fitsCbc() ? kWindowShare : 1);
        workInWindows(candidate, first);
        effort.moves += std::max(0.0, first.moves); // A last round may overdraw it.
        workOnWhole(candidate, effort);
    }

    /// Runs some work on a model that is not solved yet. When that model's time is up, there may be time for
    /// the next.
    void turnTo(Candidate& candidate, const std::function<void()>& work)
    {
        if (candidate.isSolved())
            return;
        if (std::exchange(m_current, &candidate) != &candidate)
            m_run.observer().modelChosen(candidate.reduction);
        try {
            work();
        } catch (const Interrupted&) {
            if (m_source == nullptr && hasWarmStart())
                throw;
        }
        m_run.deadline().check();
    }

    /// The warm start, and then the windows, if they are used.
    void workInWindows(Candidate& candidate, Effort& effort)
    {
        turnTo(candidate, [&] {
            const double share = kWarmStartShare / (candidate.fitsCbc() ? kWindowShare : 1);
            warmStart(candidate, m_run.options().warmStart == WarmStart::Search && m_start.empty()
                                     ? effort.take(share)
                                     : effort.share(share));
            if (!usesWindows() || candidate.isSolved())
                return;
            if (!candidate.windows || clearlyLess(candidate.report.bestTau, candidate.windows->tau()))
                candidate.windows.emplace(m_problem, candidate.confinement(), candidate.lightest,
                                          m_run.searchSettings());
            solveWindows(candidate, *candidate.windows, effort);
        });
    }

    void workOnWhole(Candidate& candidate, const Effort& effort)
    {
        if (candidate.fitsCbc())
            turnTo(candidate, [&] {
                branchAndCut(m_run, m_problem, candidate, effort,
                             [&](const TreeCover& cover) { take(candidate, cover); });
            });
    }

    /// Begins again from the paper's trees with other random choices, in each model in turn that may still
    /// hold a lighter cover than the lightest of all. The largest come first, since they rule out least.
    void restartWindows(Effort& effort, double leastTau)
    {
        std::vector<Candidate*> largestFirst;
        for (Candidate& candidate : m_candidates)
            largestFirst.push_back(&candidate);
        std::ranges::stable_sort(largestFirst, std::greater(),
                                 [](const Candidate* model) { return model->report.variables; });
        const auto lightestTau = [&] {
            return std::ranges::min(largestFirst, {},
                                    [](const Candidate* model) { return model->report.bestTau; })
                ->report.bestTau;
        };
        SearchSettings settings = m_run.searchSettings();
        Random seeds(settings.seed);
        for (int fruitless = 0, turn = 0; fruitless < kFruitlessRestarts && !effort.isSpent(); ++turn) {
            const double before = lightestTau();
            std::erase_if(largestFirst, [&](const Candidate* model) {
                return model->report.bestTau > before && !clearlyLess(model->report.bound, before);
            });
            if (!clearlyLess(leastTau, before) || std::ranges::all_of(largestFirst, &Candidate::isSolved))
                return;
            Candidate& candidate = *largestFirst[turn % largestFirst.size()];
            settings.seed = seeds.next();
            turnTo(candidate, [&] {
                WindowSearch windows(m_problem, candidate.confinement(), papersTrees(candidate, effort),
                                     settings);
                solveWindows(candidate, windows, effort);
            });
            fruitless = clearlyLess(lightestTau(), before) ? 0 : fruitless + 1;
        }
    }

    TreeCover papersTrees(const Candidate& candidate, const Effort& effort) const
    {
        return candidate.reduction ? minimumSpanningTrees(m_graph, candidate.residuals)
                                   : rootedTreeCover(m_problem, effort.deadline);
    }

    void warmStart(Candidate& candidate, const Effort& effort)
    {
        if (!m_start.empty() && candidate.lightest.empty()) {
            m_run.startStage("warm-start");
            take(candidate, minimumSpanningTrees(m_graph, m_start));
        }
        const WarmStart kind = m_start.empty() ? m_run.options().warmStart : WarmStart::None;
        if (kind == WarmStart::None || (kind == WarmStart::Paper && !candidate.lightest.empty()))
            return;
        m_run.startStage("warm-start");
        if (kind == WarmStart::Paper)
            return take(candidate, papersTrees(candidate, effort));
        candidate.wasSearched = true;
        m_client.searchForCover(
            static_cast<int>(&candidate - m_candidates.data()), candidate.confinement(), effort,
            [&](const VertexSets& sets) { take(candidate, minimumSpanningTrees(m_graph, sets)); });
    }

    void solveWindows(Candidate& candidate, WindowSearch& windows, Effort& effort)
    {
        if (m_run.stage() != "cbc-windows")
            m_run.startStage("cbc-windows");
        const auto announce = [&](const Window& window) { m_client.windowChosen(window); };
        windows.run(effort, candidate.report.bound,
                    {announce, [&](const TreeCover& cover) { take(candidate, cover); }});
    }

    void take(Candidate& candidate, TreeCover cover)
    {
        MipReport& report = candidate.report;
        if ((m_problem.features() & Zones) != 0)
            for (int robot = 0; robot < sizeOf(cover); ++robot)
                pruneIdleBranches(m_problem, robot, cover[robot]);
        if (const double load = m_problem.heaviestLoad(cover); load < report.bestTau) {
            report.bestTau = load;
            if (m_problem.map().isSite() && m_run.stage() == "warm-start")
                report.startTau = load;
            candidate.lightest = cover;
            m_run.observer().tauChanged(load, report.bound);
        }
        if (m_client.take(cover)) {
            report.tau = makespan(m_graph, cover);
            m_source = &candidate;
        }
    }

    Run& m_run;
    const CoverProblem& m_problem;
    const CoverGraph& m_graph;
    CoverClient& m_client;
    VertexSets m_start; ///< Of the plan to start from, which takes the place of any other warm start.
    std::vector<Candidate> m_candidates;
    Candidate* m_current = nullptr;
    Candidate* m_source = nullptr; ///< Of the best plan.
};

} // namespace

std::optional<MipReport> runMipMethod(Run& run, const CoverProblem& problem, CoverClient& client,
                                      const Effort& effort)
{
    return MipMethod(run, problem, client).solve(effort);
}

} // namespace canopy
