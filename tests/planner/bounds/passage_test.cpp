#include "planner/bounds/lower_bound.h"
#include "planner/bounds/passage_bound.h"
#include "planner/bounds/passage_relaxation.h"
#include "planner/generate/generate.h"
#include "planner/io/native/map_file.h"
#include "planner/mip/cbc_solver.h"
#include "planner/mip/model_text.h"
#include "tests/support/maps.h"
#include "tests/support/oracles.h"
#include "tests/support/scratch.h"

#include <OsiClpSolverInterface.hpp>

namespace canopy {

class PassageTest : public QObject {
    Q_OBJECT

    static PassageRelaxation relaxed(const GridProblem& problem, int tileSide, int cutRounds)
    {
        PassageRelaxation relaxation(problem);
        SolverBudget unlimited;
        for (const int shift : {0, tileSide / 2})
            for (const Tile& tile : relaxation.tiles(tileSide, shift))
                relaxation.improve(tile, cutRounds, unlimited);
        return relaxation;
    }

    static double boundOf(const GridProblem& problem, int tileSide)
    {
        SolverBudget unlimited;
        return relaxed(problem, tileSide, 20).tightenedBound(tileSide, 0, unlimited);
    }

private slots:
    void wholeOrInTilesItNeverExceedsBruteForce()
    {
        Random random(1);
        int stronger = 0;
        for (int trial = 0; trial < 400;) {
            const GridProblem plain(randomMap(random, {.longestSide = 2, .mostRobots = 3, .ragged = true}));
            if (plain.roadmap().reachableCount() > 10)
                continue;
            const GridProblem problem = plain.withTurnTime(std::array{0.0, 0.125, 0.5, 3.0}.at(++trial % 4));
            const double optimum = bruteForceCoverageTime(problem);
            for (const int side : {2, 3, 100})
                QVERIFY(!clearlyLess(optimum, boundOf(problem, side)));
            stronger += clearlyLess(lowerBound(problem, {}), boundOf(problem, 100)) ? 1 : 0;
        }
        QVERIFY(stronger > 100);
    }

    void deadEndsAndTurnsArePriced()
    {
        // Eight steps, and a U-turn at the far end.
        QCOMPARE(boundOf(GridProblem(subcellMap("a....")).withTurnTime(0.5), 100), 8 * 0.25 + 2 * 0.5);
        // A ring of eight, with three corners that are not the start.
        QCOMPARE(boundOf(GridProblem(subcellMap("a../.#./...")).withTurnTime(1), 100), 8 * 0.25 + 3);
    }

    void aLoopMustBeJoinedToAStart()
    {
        // Left to itself, the relaxation drives a loop that nothing joins to the start.
        const GridProblem problem = GridProblem(subcellMap("a..../..#..")).withTurnTime(0.125);
        const double optimum = bruteForceCoverageTime(problem);
        QVERIFY(relaxed(problem, 100, 0).bound() < optimum);
        QCOMPARE(relaxed(problem, 100, 20).bound(), optimum);
    }

    void onLargerMapsCutsAndCbcEachAddAndStayBelowEveryPlan()
    {
        Random random(2);
        int raisedByCuts = 0;
        int raisedByCbc = 0;
        for (int trial = 0; trial < 24; ++trial) {
            const GridProblem problem =
                GridProblem(randomMap(random, {.longestSide = 7, .mostRobots = 2, .ragged = true}))
                    .withTurnTime(0.5);
            Options options = quickOptions(Method::Search, 3000);
            options.turnTime = 0.5;
            options.passageBound = false;
            const int side = trial % 2 == 0 ? 100 : 7;
            const PassageRelaxation relaxation = relaxed(problem, side, 20);
            SolverBudget unlimited;
            const double tightened = relaxation.tightenedBound(side, 0, unlimited);
            QVERIFY(!clearlyLess(solve(problem, options).coverageTime, tightened));
            raisedByCuts += clearlyLess(relaxed(problem, side, 0).bound(), relaxation.bound()) ? 1 : 0;
            raisedByCbc += clearlyLess(relaxation.bound(), tightened) ? 1 : 0;
        }
        QVERIFY(raisedByCuts > 5);
        QVERIFY(raisedByCbc > 5);
    }

    void robotsThatStayAreAllowedFor()
    {
        const GridProblem problem = GridProblem(subcellMap("ab")).withTurnTime(1);
        QCOMPARE(bruteForceCoverageTime(problem), 0.25);
        QVERIFY(boundOf(problem, 100) <= 0.25);
    }

    void aStopLeavesThePricesAsTheyWere()
    {
        const GridProblem problem = GridProblem(cellMap("a../.#./...")).withTurnTime(1);
        PassageRelaxation relaxation(problem);
        const double before = relaxation.bound();
        SolverBudget spent(Deadline(0));
        QCOMPARE(messageOf<Interrupted>([&] {
                     relaxation.improve({{0, 0}, {6, 6}}, 1, spent);
                 }),
                 "interrupted");
        QCOMPARE(relaxation.bound(), before);
        QCOMPARE(relaxation.tightenedBound(6, 0, spent), before);
    }

    void aBudgetThatEndsAmongTheCutsKeepsTheLastOptimum()
    {
        const GridProblem problem = GridProblem(subcellMap("a.3./.#2./..../#.##")).withTurnTime(0.3);
        const LinearModel model = PassageRelaxation::model(problem);
        SolverBudget budget(Deadline(), 0);
        std::vector<double> expected = rowPrices(model, {}, budget);
        expected.push_back(0);
        const auto spendAll = [&](std::span<const double>) {
            budget.countPivot(kInfinity);
            return std::vector<Cut>{{{0}, 5}};
        };
        QCOMPARE(rowPrices(model, spendAll, budget), expected);
    }

    void fewIterationsEndItEarlyAndAlwaysAtTheSamePoint()
    {
        // Open ground with one odd side has so many equally good solutions that cuts go on and on.
        const Problem problem(parseMap(contentOf(fixturePath("cases/owners/open-20x19.json")).toStdString()));
        SolverBudget budget(Deadline(), 1);
        PassageRelaxation(GridProblem(problem)).improve({{0, 0}, {20, 20}}, 20, budget);
        QVERIFY(budget.isSpent());

        Options options = quickOptions(Method::Auto, 1);
        const Plan plan = solve(problem, options);
        VERIFY_VALID(plan);
        QCOMPARE(plan.lowerBound, 47.5);

        options.turnTime = 0.1;
        const double early = solve(problem, options).lowerBound;
        QCOMPARE(solve(problem, options).lowerBound, early);
        options.iterations = 3000;
        QCOMPARE_GT(solve(problem, options).lowerBound, early);
    }

    void theWrittenModelHasTheSameOptimum()
    {
        const GridProblem problem = GridProblem(subcellMap("a.3./.#2./..../#.##")).withTurnTime(0.3);
        const LinearModel model = PassageRelaxation::model(problem);
        const Scratch scratch;
        for (const bool lp : {true, false}) {
            const QByteArray path = scratch
                                        .write(lp ? "m.lp" : "m.mps",
                                               QByteArray::fromStdString(lp ? lpText(model) : mpsText(model)))
                                        .toUtf8();
            OsiClpSolverInterface solver;
            solver.messageHandler()->setLogLevel(0);
            QCOMPARE(lp ? solver.readLp(path) : solver.readMps(path), 0);
            solver.initialSolve();
            QVERIFY(agrees(solver.getObjValue(), relaxed(problem, 100, 0).bound()));
        }
    }

    void aSolveWithTurnsStatesItWhetherItWaitsOrNot()
    {
        const GridProblem problem(generateMap({Landscape::Rooms, 16, 14, 2, false, 1}));
        double expected = 0;
        raisePassageBound(problem.withTurnTime(0.5), kInfinity, {}, [&](double bound) { expected = bound; });
        QVERIFY(expected > 1.1 * lowerBound(problem, {}));
        Options counted = quickOptions(Method::Search, 10000);
        counted.turnTime = 0.5;
        QCOMPARE(solve(problem, counted).lowerBound, expected);

        struct Stopper : Observer {
            double awaited = 0;
            std::stop_source stop;
            void lowerBoundRaised(double bound) override
            {
                if (!clearlyLess(bound, awaited))
                    stop.request_stop();
            }
        } stopper;
        stopper.awaited = expected;
        const Plan plan = solve(problem, {.timeLimit = 100, .threads = 2, .turnTime = 0.5}, stopper,
                                stopper.stop.get_token());
        VERIFY_VALID(plan);
        QCOMPARE(plan.lowerBound, expected);
    }
};

CANOPY_SUITE(PassageTest);

} // namespace canopy

#include "passage_test.moc"
