#include "planner/base/parallel.h"
#include "planner/bounds/passage_relaxation.h"
#include "planner/generate/generate.h"
#include "planner/mip/cbc_solver.h"
#include "planner/mip/cover_model.h"
#include "planner/removal/removal.h"
#include "tests/support/maps.h"

#include <CoinHelperFunctions.hpp>

#include <csignal>

namespace canopy {

/// ThreadSanitizer cannot see into CBC and Clp, so these look for what a race there would do.
class ConcurrencyTest : public QObject {
    Q_OBJECT

    static constexpr int kJobs = 12;

    /// Every number that one job reports. The jobs make each kind of call that the planner makes.
    static std::vector<double> resultsOf(int job, const std::function<bool()>& poll = {})
    {
        const GridProblem problem(generateMap({job / 4 == 0 ? Landscape::Terrain : Landscape::Scattered, 4, 3,
                                               2, false, static_cast<std::uint64_t>(job)}));
        SolverBudget budget;
        if (job % 4 == 0)
            return rowPrices(PassageRelaxation::model(problem.withTurnTime(0.5)), {}, budget);
        const auto model = CoverModel::build(problem, wholeRegions(problem), Formulation::Tight);
        if (job % 4 == 1)
            return {rootBound(model->linear(), {}, budget)};
        std::vector<double> results;
        CbcRequest request{.start =
                               model->encode(minimumSpanningTrees(problem.graph(), wholeRegions(problem))),
                           .nodeLimit = 10,
                           .quick = job % 4 == 2,
                           .isSettled = poll};
        request.onSolution = [&](std::span<const double> values) {
            results.insert(results.end(), values.begin(), values.end());
        };
        request.onBound = [&](double bound) { results.push_back(bound); };
        solveWithCbc(model->linear(), request);
        return results;
    }

private slots:
    void solvesAtOnceGiveExactlyWhatTheyGiveAlone()
    {
        constexpr int kRepeats = 4;
        std::vector<std::vector<double>> alone;
        for (int job = 0; job < kJobs; ++job)
            QVERIFY(!alone.emplace_back(resultsOf(job)).empty());
        std::vector<std::vector<double>> together(std::size_t{kRepeats} * kJobs);
        parallelFor(sizeOf(together), 8, [&](int index, int) { together[index] = resultsOf(index % kJobs); });
        for (int index = 0; index < sizeOf(together); ++index)
            QVERIFY2(together[index] == alone[index % kJobs], qPrintable(QString::number(index)));
    }

    void noSolveTouchesTheSharedRandomNumbersOrTheInterruptHandler()
    {
        const auto handler = [] {
            struct sigaction action = {};
            sigaction(SIGINT, nullptr, &action);
            return action.sa_handler;
        };
        const auto before = handler();
        bool replaced = false;
        CoinSeedRandom(1);
        const double expected = CoinDrand48();
        for (int job = 0; job < kJobs; ++job) {
            CoinSeedRandom(1);
            resultsOf(job, [&] { return replaced = replaced || handler() != before; });
            QCOMPARE(CoinDrand48(), expected);
        }
        QVERIFY(!replaced);
    }
};

CANOPY_SUITE(ConcurrencyTest);

} // namespace canopy

#include "concurrency_test.moc"
