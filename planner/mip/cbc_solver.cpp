#include "planner/mip/cbc_solver.h"

#include <CbcEventHandler.hpp>
#include <CbcHeuristic.hpp>
#include <CbcModel.hpp>
#include <CglGomory.hpp>
#include <CglProbing.hpp>
#include <ClpEventHandler.hpp>
#include <CoinError.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>

namespace canopy {
namespace {

/// Cut generators cannot be interrupted, so only models that they get through quickly have them.
constexpr int kLargestModelWithCuts = 6000;
constexpr int kRootCutPasses = 5;
constexpr int kMostTermsInCut = 100;
/// CBC's code for how often to call a cut generator.
constexpr int kAtRootOnly = -99;

/// What was learnt before any interrupt. An interrupted LP looks infeasible to CBC, which then "proves"
/// nonsense, so nothing is believed once `interrupted` is set.
struct CbcProgress {
    const CbcRequest& request;
    SolverBudget& budget;
    int modelSize = 0;
    CbcResult result{};
    double incumbent = kInfinity;
    bool interrupted = false;

    bool mustStop()
    {
        return interrupted = interrupted || budget.isSpent() || (request.isSettled && request.isSettled());
    }

    void raiseBound(double bound)
    {
        if (interrupted || bound <= result.bound)
            return;
        result.bound = bound;
        if (request.onBound)
            request.onBound(bound);
    }

    void takeIncumbent(const CbcModel& model)
    {
        if (interrupted || model.bestSolution() == nullptr || model.getObjValue() >= incumbent)
            return;
        incumbent = model.getObjValue();
        if (request.onSolution)
            request.onSolution({model.bestSolution(), static_cast<std::size_t>(model.getNumCols())});
    }
};

/// CBC looks at no clock while Clp solves a relaxation.
class SimplexInterrupter : public ClpEventHandler {
public:
    explicit SimplexInterrupter(CbcProgress& progress) : m_progress(progress) {}

    ClpEventHandler* clone() const override { return new SimplexInterrupter(*this); }
    int event(Event which) override
    {
        if (which != endOfIteration)
            return -1;
        m_progress.budget.countPivot(m_progress.modelSize);
        return m_progress.mustStop() ? 0 : -1;
    }

private:
    CbcProgress& m_progress;
};

class SearchListener : public CbcEventHandler {
public:
    explicit SearchListener(CbcProgress& progress) : m_progress(progress) {}

    CbcEventHandler* clone() const override { return new SearchListener(*this); }

    using CbcEventHandler::event;
    CbcAction event(CbcEvent which) override
    {
        // The sub-models of heuristics have other columns and other bounds.
        if (model_->parentModel() == nullptr) {
            if (which == solution || which == heuristicSolution || which == node)
                m_progress.takeIncumbent(*model_);
            // Until CBC has worked a bound out, it answers with the incumbent.
            if (which == node && model_->getBestPossibleObjValue() < model_->getObjValue())
                m_progress.raiseBound(model_->getBestPossibleObjValue());
        }
        if (!m_progress.mustStop())
            return noAction;
        model_->setMaximumSeconds(0);
        return stop;
    }

private:
    CbcProgress& m_progress;
};

void loadModel(const LinearModel& model, OsiClpSolverInterface& solver)
{
    solver.messageHandler()->setLogLevel(0);
    std::vector<CoinBigIndex> starts;
    std::vector<int> lengths;
    std::vector<int> columns;
    std::vector<double> coefficients;
    std::vector<double> rowLower;
    std::vector<double> rowUpper;
    for (const auto& row : model.rows()) {
        starts.push_back(sizeOf(columns));
        lengths.push_back(static_cast<int>(row.termCount));
        for (const auto& term : model.terms(row)) {
            columns.push_back(term.variable);
            coefficients.push_back(term.coefficient);
        }
        rowLower.push_back(row.sense == LinearModel::Sense::AtMost ? -COIN_DBL_MAX : row.constant);
        rowUpper.push_back(row.sense == LinearModel::Sense::AtLeast ? COIN_DBL_MAX : row.constant);
    }
    starts.push_back(sizeOf(columns));
    std::vector<double> upper;
    std::vector<double> objective;
    for (const auto& variable : model.variables()) {
        upper.push_back(variable.domain == LinearModel::Domain::Binary ? 1 : COIN_DBL_MAX);
        objective.push_back(variable.cost);
    }

    const CoinPackedMatrix matrix(false, sizeOf(upper), sizeOf(lengths), sizeOf(columns), coefficients.data(),
                                  columns.data(), starts.data(), lengths.data());
    solver.loadProblem(matrix, nullptr, upper.data(), objective.data(), rowLower.data(), rowUpper.data());
    for (int column = 0; column < sizeOf(upper); ++column)
        if (model.variables()[column].domain != LinearModel::Domain::Continuous)
            solver.setInteger(column);
}

void addCuts(const std::vector<Cut>& cuts, OsiClpSolverInterface& solver)
{
    std::vector<CoinBigIndex> starts{0};
    std::vector<int> columns;
    std::vector<double> lower;
    for (const Cut& cut : cuts) {
        columns.insert(columns.end(), cut.variables.begin(), cut.variables.end());
        starts.push_back(sizeOf(columns));
        lower.push_back(cut.least);
    }
    const std::vector<double> ones(columns.size(), 1);
    const std::vector<double> upper(cuts.size(), COIN_DBL_MAX);
    solver.addRows(sizeOf(cuts), starts.data(), columns.data(), ones.data(), lower.data(), upper.data());
}

bool isFeasible(const OsiSolverInterface& solver, const std::vector<double>& values)
{
    std::vector<double> activity(solver.getNumRows());
    solver.getMatrixByCol()->times(values.data(), activity.data());
    const double tolerance = 1e-7 * std::max(1.0, std::ranges::max(values));
    for (int row = 0; row < solver.getNumRows(); ++row)
        if (activity[row] < solver.getRowLower()[row] - tolerance ||
            activity[row] > solver.getRowUpper()[row] + tolerance)
            return false;
    return true;
}

/// Solves on several threads must share nothing. For a model whose objective is one integer, as τ often is,
/// CBC would make up a second objective from `CoinDrand48`, which has one state for the whole process. Check
/// any heuristic or cut generator for such state before adding it; planner/mip/README.md lists some that have
/// it.
void isolate(CbcModel& cbc)
{
    constexpr int kNoFakeObjective = 1 << 29;
    cbc.setMoreSpecialOptions(cbc.moreSpecialOptions() | kNoFakeObjective);
}

void configure(CbcModel& cbc, const LinearModel& model, const CbcRequest& request)
{
    isolate(cbc);
    cbc.setLogLevel(0);
    cbc.setMaximumNodes(request.nodeLimit);
    cbc.setMaximumCutPassesAtRoot(kRootCutPasses);
    cbc.setPrintFrequency(1); // CBC updates its bound only when it would print.
    std::vector<int> priorities;
    for (const auto& variable : model.variables())
        if (variable.domain != LinearModel::Domain::Continuous)
            priorities.push_back(variable.priority);
    cbc.findIntegers(true);
    cbc.passInPriorities(priorities.data(), false);

    CbcRounding rounding(cbc);
    cbc.addHeuristic(&rounding);
    if (request.quick) {
        cbc.setNumberStrong(0);
        cbc.setNumberBeforeTrust(0);
    } else if (sizeOf(model.variables()) <= kLargestModelWithCuts) {
        CglProbing probing;
        probing.setUsingObjective(1);
        cbc.addCutGenerator(&probing, -1, "probing");
        CglGomory gomory;
        cbc.addCutGenerator(&gomory, kAtRootOnly, "Gomory");
    }
}

/// Whether it reached the optimum. The solver stays interruptible for as long as `progress` lives.
bool solveRelaxation(OsiClpSolverInterface& solver, CbcProgress& progress)
{
    if (progress.mustStop())
        return false;
    progress.modelSize = solver.getNumRows() + solver.getNumCols();
    // Left to itself, Clp would presolve, which cannot be interrupted, and install its own handler for
    // Ctrl+C, with a global pointer to this model. CBC's copies of the solver inherit these options.
    const SimplexInterrupter interrupter(progress);
    solver.getModelPtr()->passInEventHandler(&interrupter);
    ClpSolve plainDual;
    plainDual.setSolveType(ClpSolve::useDual);
    plainDual.setPresolveType(ClpSolve::presolveOff);
    plainDual.setSpecialOption(2, 1);
    solver.setSolveOptions(plainDual);
    solver.resolve();
    return !progress.mustStop() && solver.isProvenOptimal();
}

bool solveWithCuts(OsiClpSolverInterface& solver, const Separator& separator, CbcProgress& progress)
{
    while (solveRelaxation(solver, progress)) {
        progress.raiseBound(solver.getObjValue());
        const std::vector<Cut> cuts =
            separator ? separator({solver.getColSolution(), static_cast<std::size_t>(solver.getNumCols())})
                      : std::vector<Cut>();
        if (cuts.empty())
            return true;
        addCuts(cuts, solver);
    }
    return false;
}

/// `CoinError` is no `std::exception`, so callers would not catch it.
template <typename Work>
auto withStandardErrors(const Work& work)
{
    try {
        return work();
    } catch (const CoinError& error) {
        throw std::runtime_error("CBC failed in " + error.methodName() + ": " + error.message());
    }
}

CbcResult branchAndCut(const LinearModel& model, const CbcRequest& request)
{
    SolverBudget budget = request.budget;
    CbcProgress progress{request, budget};
    OsiClpSolverInterface solver;
    loadModel(model, solver);
    progress.result.startAccepted = !request.start.empty() && isFeasible(solver, request.start);
    if (!solveRelaxation(solver, progress))
        return progress.result;
    progress.raiseBound(solver.getObjValue());

    CbcModel cbc(solver);
    configure(cbc, model, request);
    if (progress.result.startAccepted) {
        progress.incumbent = model.objectiveAt(request.start);
        cbc.setBestSolution(request.start.data(), sizeOf(request.start), progress.incumbent);
        cbc.setCutoff(progress.incumbent);
        progress.result.startAccepted = cbc.bestSolution() != nullptr;
    }
    const SearchListener listener(progress);
    cbc.passInEventHandler(&listener);
    cbc.branchAndBound();

    progress.takeIncumbent(cbc);
    const bool exhausted = cbc.status() == 0 && progress.incumbent < kInfinity;
    if (exhausted && !progress.interrupted) {
        progress.result.optimal = true;
        progress.raiseBound(progress.incumbent);
    }
    return progress.result;
}

} // namespace

CbcResult solveWithCbc(const LinearModel& model, const CbcRequest& request)
{
    return withStandardErrors([&] { return branchAndCut(model, request); });
}

double rootBound(const LinearModel& model, const Separator& separator, SolverBudget& budget)
{
    return withStandardErrors([&] {
        const CbcRequest request;
        CbcProgress progress{request, budget};
        OsiClpSolverInterface solver;
        loadModel(model, solver);
        if (!solveWithCuts(solver, separator, progress))
            return progress.result.bound;
        CbcModel cbc(solver);
        isolate(cbc);
        cbc.setLogLevel(0);
        cbc.setMaximumNodes(0);
        cbc.setNumberStrong(0);
        cbc.setNumberBeforeTrust(0);
        cbc.setMaximumCutPassesAtRoot(kRootCutPasses);
        CglGomory gomory;
        gomory.setLimitAtRoot(kMostTermsInCut);
        cbc.addCutGenerator(&gomory, kAtRootOnly, "Gomory");
        cbc.branchAndBound();
        if (!progress.mustStop() && !cbc.isProvenInfeasible())
            progress.raiseBound(std::min(cbc.rootObjectiveAfterCuts(), cbc.getObjValue()));
        return progress.result.bound;
    });
}

std::vector<double> rowPrices(const LinearModel& model, const Separator& separator, SolverBudget& budget)
{
    return withStandardErrors([&] {
        const CbcRequest request;
        CbcProgress progress{request, budget};
        OsiClpSolverInterface solver;
        loadModel(model, solver);
        std::vector<double> prices;
        const auto keepAndSeparate = [&](std::span<const double> values) {
            prices.assign(solver.getRowPrice(), solver.getRowPrice() + solver.getNumRows());
            return separator ? separator(values) : std::vector<Cut>();
        };
        solveWithCuts(solver, keepAndSeparate, progress);
        if (prices.empty())
            budget.check();
        else
            prices.resize(solver.getNumRows());
        return prices;
    });
}

} // namespace canopy
