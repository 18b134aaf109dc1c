#include "planner/solve/mip_method.h"

#include "planner/base/errors.h"
#include "planner/baselines/rooted_tree_cover.h"
#include "planner/coverage/pruning.h"
#include "planner/mip/cbc_solver.h"
#include "planner/mip_windows/window_search.h"
#include "planner/removal/removal.h"
#include "planner/search/common/load_balance.h"

#include <fmt/format.h>

#include <numeric>
#include <set>

namespace canopy {
namespace {

/// The paper's parameter search: these values of α and of β, each for this share of the time.
constexpr std::array kTrialParameters{0.3, 0.6, 0.9};
constexpr double kTrialShare = 0.02;

/// As a factor on τ.
constexpr double kCloseToLeader = 1.15;

constexpr double kSecondLookShare = 0.2;
constexpr double kWarmStartShare = 0.4;
/// Of what is left after the warm start. The whole model has the rest, and whatever the windows do not use.
constexpr double kWindowShare = 0.8;
constexpr double kMovesPerCbcNode = 1e4;
/// Windows end in a local optimum, and on a crowded map often in a poor one. So they begin anew until so many
/// attempts in a row have gained nothing.
constexpr int kFruitlessRestarts = 24;

/// CBC's figures are trusted up to this share of the τ for which its model was scaled.
constexpr double kCbcTolerance = 1e-6;
/// A proof counts only if the optimum is at least this share of that τ. Otherwise the model is scaled anew.
constexpr double kLeastScaledShare = 0.25;

/// One model, and what is known of it so far.
struct Candidate {
    std::optional<Reduction> reduction;
    VertexSets residuals;
    MipReport report;
    TreeCover lightest{}; ///< The cover with the smallest τ.
    bool wasSearched = false;
    std::optional<WindowSearch> windows{};

    /// Nothing for the full model.
    const VertexSets* confinement() const { return reduction ? &residuals : nullptr; }
    bool fitsCbc() const { return report.variables <= kLargestCbcModel; }
    bool isSolved() const { return !lightest.empty() && !clearlyLess(report.bound, report.bestTau); }
};

[[noreturn]] void refuseModel(const std::string& name, const std::string& variables)
{
    throw InputError(
        fmt::format("the model {} has {} variables, and CBC can take at most {} at once; let it solve "
                    "windows from a warm start, or use the method auto or search instead",
                    name, variables, kLargestCbcModel));
}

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
            prepareCandidates();
            const double leastTau = m_client.leastTau();
            for (Candidate& candidate : m_candidates)
                candidate.report.bound = leastTau;
            Candidate* chosen = &m_candidates.front();
            if (m_candidates.size() > 1) {
                for (int trial = 0; trial < sizeOf(m_candidates); ++trial)
                    work(m_candidates[trial], effort.take(kTrialShare / (1 - trial * kTrialShare)));
                chosen = &afterChallenge(mostPromising(), effort);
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

    void prepareCandidates()
    {
        const Options& options = m_run.options();
        const auto add = [&](const std::optional<Reduction>& reduction, VertexSets residuals,
                             std::int64_t variables) {
            const char* widened = reduction && !m_start.empty() ? ", with the start's ground" : "";
            m_candidates.push_back({reduction,
                                    std::move(residuals),
                                    {modelName(reduction) + widened, kInfinity, kInfinity, 0, variables}});
        };
        const std::int64_t mostVariables =
            usesWindows() ? std::numeric_limits<std::int64_t>::max() : kLargestCbcModel;
        if (options.method == Method::Mip) {
            const std::int64_t variables = modelSize(m_problem, options.formulation).variables;
            if (variables > mostVariables)
                refuseModel(modelName({}), std::to_string(variables));
            return add({}, variables <= kLargestCbcModel ? wholeRegions(m_problem) : VertexSets(), variables);
        }
        std::vector<Reduction> reductions;
        if (const auto given = options.reduction())
            reductions.push_back(*given);
        else
            for (const Heuristic heuristic : {Heuristic::Parabolic, Heuristic::Subgraph})
                for (const double parameter : kTrialParameters)
                    reductions.push_back({heuristic, parameter});
        // Even if no two robots kept the same vertex, each would bring a variable and an edge with three or
        // more.
        if (const auto fewest =
                std::int64_t{4} * m_graph.vertexCount() - 3 * std::int64_t{m_problem.robotCount()};
            fewest > mostVariables)
            refuseModel(modelName(reductions.front()), fmt::format("at least {}", fewest));

        m_run.startStage("removal");
        const Deadline deadline = m_run.graceDeadline();
        const RootDistances distances(m_problem, deadline);
        std::vector<VertexSets> residuals(reductions.size());
        parallelFor(sizeOf(reductions), m_run.searchSettings().threads, [&](int index, int) {
            residuals[index] = residualGraphs(distances, reductions[index], deadline);
            // The start must be a solution of the model.
            for (int robot = 0; robot < sizeOf(m_start); ++robot) {
                std::set<int> both(m_start[robot].begin(), m_start[robot].end());
                both.insert(residuals[index][robot].begin(), residuals[index][robot].end());
                residuals[index][robot].assign(both.begin(), both.end());
            }
        });
        std::vector<std::int64_t> sizes;
        for (int index = 0; index < sizeOf(reductions); ++index) {
            sizes.push_back(modelSize(m_problem, options.formulation, &residuals[index]).variables);
            if (sizes.back() <= mostVariables)
                add(reductions[index], std::move(residuals[index]), sizes.back());
        }
        if (const auto smallest = std::min_element(sizes.begin(), sizes.end()); m_candidates.empty())
            refuseModel(modelName(reductions[smallest - sizes.begin()]), std::to_string(*smallest));
    }

    /// The paper's rule picks the smallest bound. After a short trial, large models have no bound of their
    /// own, and the smallest tends to have the lightest cover although it has the least to offer later. So
    /// among equal bounds, the largest model that is close to the leader is chosen.
    Candidate& mostPromising()
    {
        Candidate& leader =
            *std::ranges::min_element(m_candidates, [](const Candidate& a, const Candidate& b) {
                return Record{a.report.bound, a.report.bestTau}.beats({b.report.bound, b.report.bestTau});
            });
        if (!usesWindows() || leader.lightest.empty() || leader.isSolved())
            return leader;
        Candidate* chosen = &leader;
        for (Candidate& other : m_candidates)
            if (other.report.variables > chosen->report.variables &&
                !clearlyLess(leader.report.bound, other.report.bound) &&
                other.report.bestTau <= kCloseToLeader * leader.report.bestTau)
                chosen = &other;

        return *chosen;
    }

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
            turnTo(candidate, [&] { branchAndCut(candidate, effort); });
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

    void branchAndCut(Candidate& candidate, const Effort& effort)
    {
        MipReport& report = candidate.report;
        m_run.startStage("cbc");
        double scaledFor = candidate.lightest.empty()
                               ? m_problem.heaviestLoad(minimumSpanningTrees(m_graph, candidate.residuals))
                               : report.bestTau;
        while (proveAtScale(candidate, effort, scaledFor)) {
            if (report.bestTau >= kLeastScaledShare * scaledFor || report.bestTau == 0) {
                report.bound = report.bestTau;
                return;
            }
            scaledFor = report.bestTau;
        }
    }

    /// Runs CBC on the model as scaled for a τ of `scaledFor`. Returns whether it proved the lightest cover
    /// optimal.
    bool proveAtScale(Candidate& candidate, const Effort& effort, double scaledFor)
    {
        MipReport& report = candidate.report;
        const SolverBudget budget(effort.deadline, effort.counted ? effort.moves : kInfinity);
        // The first relaxation takes a pivot for each vertex at the least, and nothing comes of less.
        if (!budget.affords(m_graph.vertexCount(), static_cast<double>(report.variables)))
            return false;
        const WeightScale scale(m_problem, scaledFor);
        const double tolerance = kCbcTolerance * scaledFor;
        const auto model = CoverModel::build(m_problem, candidate.residuals, m_run.options().formulation,
                                             report.bestTau, effort.deadline, scale);
        const bool whole =
            model->linear().variables()[CoverModel::kTau].domain == LinearModel::Domain::Integer;
        CbcRequest request{
            candidate.lightest.empty() ? std::vector<double>() : model->encode(candidate.lightest), budget};
        if (effort.counted)
            request.nodeLimit =
                static_cast<int>(std::min<double>(request.nodeLimit, 1 + effort.moves / kMovesPerCbcNode));
        request.onSolution = [&](std::span<const double> values) {
            if (const auto cover = model->decode(values))
                take(candidate, *cover);
        };
        request.isSettled = [&] { return candidate.isSolved(); };
        request.onBound = [&](double value) {
            const double trusted = scale.fromModel(value) - tolerance;
            report.bound = std::max(
                report.bound, whole ? scale.fromModel(std::ceil(trusted / scale.fromModel(1))) : trusted);
            m_run.observer().tauChanged(report.bestTau, report.bound);
        };
        const CbcResult result = solveWithCbc(model->linear(), request);
        // The proof counts only if it is about a cover that passed our own check.
        return result.optimal && report.bestTau <= scale.fromModel(result.bound) + tolerance;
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
