#include "planner/bounds/lower_bound.h"
#include "planner/bounds/tau_bound.h"
#include "planner/generate/generate.h"
#include "planner/mip/cbc_solver.h"
#include "planner/mip_windows/window_model.h"
#include "planner/mip_windows/window_search.h"
#include "planner/removal/removal.h"
#include "tests/support/maps.h"
#include "tests/support/oracles.h"

namespace canopy {

class WindowTest : public QObject {
    Q_OBJECT

    struct Watcher : Observer {
        QStringList stages;
        int windows = 0;
        double highestBound = 0;
        void stageStarted(const std::string& stage) override { stages.append(QString::fromStdString(stage)); }
        void windowChosen(const std::vector<int>& robots, const std::vector<Cell>& cells) override
        {
            windows += robots.size() > 1 && !cells.empty() ? 1 : 0;
        }
        void tauChanged(double, double bound) override { highestBound = std::max(highestBound, bound); }
    };

    static Options fromThePapersStart(Method method, int iterations)
    {
        Options options = quickOptions(method, iterations);
        options.warmStart = WarmStart::Paper;
        return options;
    }

private slots:
    void everySolutionOfAWindowIsACoverWithinTheResidualGraphs()
    {
        Random random(1);
        int changed = 0;
        for (int trial = 0; trial < 60; ++trial) {
            const GridProblem problem(
                randomMap(random, {.longestSide = 8, .mostRobots = 5, .ragged = trial % 3 == 0}));
            const VertexSets residuals = residualGraphs(RootDistances(problem), {Heuristic::Parabolic, 0.9});
            WorkingCover cover(problem, &residuals, minimumSpanningTrees(problem.graph(), residuals));
            for (int step = 0; step < 6 && cover.tau() > 0; ++step) {
                const int grain = 1 + step % 3;
                const Window window = chooseWindow(cover, 10 * grain, 3, random);
                // This cost is so flat that `apply` refuses only what is no cover, or is above τ.
                const LoadCost indifferent{0, 1e100, 0};
                const WindowModel model(cover, window, grain, {cover.tau(), 1, 0.1}, 1, random);
                std::vector<SetChange> changes;
                CbcRequest request{.start = model.start(), .nodeLimit = 10, .quick = true};
                request.onSolution = [&](std::span<const double> values) { changes = model.decode(values); };
                QVERIFY(solveWithCbc(model.linear(), request).startAccepted);
                QVERIFY(model.decode(model.start()).empty());
                const bool applied = cover.apply(changes, indifferent);
                QVERIFY(applied || !problem.graph().hasUniformEdges());
                changed += applied && !changes.empty() ? 1 : 0;
                for (int robot = 0; robot < problem.robotCount(); ++robot)
                    QVERIFY(std::ranges::all_of(cover.trees()[robot].vertices, [&](int vertex) {
                        return std::ranges::count(residuals[robot], vertex) == 1;
                    }));
            }
        }
        QVERIFY(changed > 40);
    }

    void aChangeThatBreaksTheCoverIsRefused()
    {
        const GridProblem problem(cellMap("a...b"));
        WorkingCover cover(problem, nullptr, minimumSpanningTrees(problem.graph(), {{0, 1, 2, 3}, {3, 4}}));
        const LoadCost cost{3, 1, 0.1};
        QVERIFY(!cover.apply({{0, {}, {2, 3}}}, cost));
        QVERIFY(!cover.apply({{0, {}, {1}}, {1, {1}, {}}}, cost));
        QVERIFY(!cover.apply({{1, {2}, {}}}, cost));
        QVERIFY(cover.apply({{0, {}, {2, 3}}, {1, {2}, {}}}, cost));
        QCOMPARE(cover.tau(), 2);
    }

    void theBoundOnTauNeverExceedsBruteForce()
    {
        Random random(2);
        int met = 0;
        for (int trial = 0; trial < 300; ++trial) {
            const GridProblem problem(
                randomMap(random, {.longestSide = 3, .mostRobots = 3, .ragged = trial % 4 == 0}));
            const double bound = tauBound(problem, lowerBound(problem, {}));
            QVERIFY(!clearlyLess(bruteForceTau(problem), bound));
            met += bound > 0 && !clearlyLess(bound, bruteForceTau(problem)) ? 1 : 0;
        }
        QVERIFY(met > 30);
    }

    void theBoundOnTauCannotUseLightEdgesThatCloseACycle()
    {
        const GridProblem problem(cellMap("a.9/..9"));
        QCOMPARE(tauBound(problem, 0), bruteForceTau(problem));
    }

    void cbcAloneTakesThePapersStartToNearTheBound()
    {
        const GridProblem problem(generateMap({Landscape::Rooms, 14, 12, 4, true, 3}));
        Options options = fromThePapersStart(Method::MipPrh, 5000);
        Watcher watcher;
        const Plan plan = solve(problem, options, watcher);
        VERIFY_VALID(plan);
        QCOMPARE(plan.improvements.front().stage, "warm-start");
        QCOMPARE(plan.improvements.at(1).stage, "cbc-windows");
        QVERIFY(watcher.windows > 1 && watcher.highestBound <= plan.mip->bestTau);
        QVERIFY(plan.improvements.front().coverageTime > 1.5 * plan.coverageTime);
        QVERIFY(plan.coverageTime < 1.2 * plan.lowerBound);

        options.threads = 3;
        QVERIFY(solve(problem, options).gridRoutes()[1].path == plan.gridRoutes()[1].path);
        options.windows = false;
        options.iterations = 1;
        Watcher whole;
        solve(problem, options, whole);
        QCOMPARE(whole.stages, (QStringList{"removal", "warm-start", "cbc"}));
    }

    void weightsOfEveryScaleOnOneMapDoNoHarm()
    {
        Random random(3);
        for (int trial = 0; trial < 20; ++trial) {
            Map map = randomMap(random, {.longestSide = 7, .mostRobots = 5});
            const double heaviest = random.logUniform(1e-5, 1e9);
            for (int y = 0; y < map.terrain().height(); ++y)
                for (int x = 0; x < map.terrain().width(); ++x)
                    map.terrain().setWeight({x, y},
                                            random.logUniform(1e-6, random.chance(0.1) ? heaviest : 1e-5));
            VERIFY_VALID(solve(Problem(map), fromThePapersStart(Method::MipPrh, 500)));
        }
    }

    void aCoverThatMeetsTheBoundEndsTheSolveWithStraightTrees()
    {
        const GridProblem problem(generateMap({Landscape::Empty, 12, 12, 1}));
        Watcher watcher;
        const Plan plan = solve(
            problem, {.method = Method::Mip, .warmStart = WarmStart::Paper, .timeLimit = kInfinity}, watcher);
        QCOMPARE(plan.mip->status, "optimal");
        QCOMPARE(plan.mip->bound, 143);
        QCOMPARE(watcher.stages, QStringList{"warm-start"});
        QVERIFY(plan.gridRoutes()[0].turns <= 4 * 12);
    }

    void aModelTooLargeToSolveWholeIsSolvedInWindows()
    {
        const GridProblem problem(generateMap({Landscape::Empty, 50, 50, 16, false, 1}));
        Watcher watcher;
        const Plan plan = solve(problem, fromThePapersStart(Method::Mip, 1000), watcher);
        VERIFY_VALID(plan);
        QVERIFY(plan.mip->variables > kLargestCbcModel);
        QCOMPARE(plan.stage, "cbc-windows");
        QVERIFY(!watcher.stages.contains("cbc"));
    }
};

CANOPY_SUITE(WindowTest);

} // namespace canopy

#include "window_test.moc"
