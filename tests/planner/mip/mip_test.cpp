#include "planner/base/errors.h"
#include "planner/baselines/rooted_tree_cover.h"
#include "planner/generate/generate.h"
#include "planner/mip/cbc_solver.h"
#include "planner/mip/model_text.h"
#include "planner/removal/removal.h"
#include "tests/support/maps.h"
#include "tests/support/oracles.h"
#include "tests/support/scratch.h"

#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>

namespace canopy {

class MipTest : public QObject {
    Q_OBJECT

    struct BoundWatcher : Observer {
        double highest = 0;
        void tauChanged(double, double bound) override { highest = std::max(highest, bound); }
    };

    static double relaxation(const GridProblem& problem, Formulation formulation)
    {
        std::optional<double> first;
        CbcRequest request{.nodeLimit = 0};
        request.onBound = [&](double bound) { first = first.value_or(bound); };
        solveWithCbc(CoverModel::build(problem, wholeRegions(problem), formulation)->linear(), request);
        return first.value_or(0);
    }

private slots:
    void theOptimumEqualsBruteForce()
    {
        Random random(9);
        for (int trial = 0; trial < 360; ++trial) {
            Map map = randomMap(random, {.longestSide = 3, .mostRobots = 3});
            if (trial % 5 == 0 && map.terrain().width() > 1)
                map.terrain().setEdgeWeight({{0, 0}, {1, 0}}, 0.3);
            const GridProblem problem(map);
            const Options options{.method = Method::Mip,
                                  .warmStart = static_cast<WarmStart>(trial % 3),
                                  .formulation = static_cast<Formulation>(trial % 2),
                                  .windows = trial % 4 < 2,
                                  .timeLimit = kInfinity,
                                  .threads = 1};
            BoundWatcher watcher;
            const Plan plan = solve(problem, options, watcher);
            const double optimum = bruteForceTau(problem);
            VERIFY_VALID(plan);
            QCOMPARE(plan.mip->status, "optimal");
            QVERIFY2(
                std::abs(plan.mip->bestTau - optimum) < 1e-6,
                qPrintable(QString("trial %1: %2, not %3").arg(trial).arg(plan.mip->bestTau).arg(optimum)));
            QCOMPARE(plan.mip->bound, plan.mip->bestTau);
            QVERIFY(watcher.highest <= optimum + 1e-5);
        }
    }

    void aCountedBudgetEndsEvenTheFirstRelaxation()
    {
        const GridProblem problem(generateMap({Landscape::Terrain, 14, 14, 4, false, 1}));
        const auto model = CoverModel::build(problem, wholeRegions(problem), Formulation::Tight);
        const auto pollsFor = [&](double moves) {
            int polls = 0;
            CbcRequest request{.budget = SolverBudget(Deadline(), moves)};
            request.isSettled = [&] { return ++polls < 0; };
            return solveWithCbc(model->linear(), request).bound == 0 ? polls : -1;
        };
        const int fewest = pollsFor(0);
        QCOMPARE_GT(fewest, 0);
        QCOMPARE(pollsFor(0), fewest);
        QCOMPARE_GT(pollsFor(1e4), fewest);
    }

    void everyCoverIsAFeasibleStartAndSizesAreAsCounted()
    {
        Random random(10);
        for (int trial = 0; trial < 120; ++trial) {
            const GridProblem problem(randomMap(random, {.longestSide = 4, .ragged = trial % 3 == 0}));
            const auto formulation = static_cast<Formulation>(trial % 2);
            const VertexSets residuals =
                residualGraphs(RootDistances(problem), {Heuristic::Subgraph, trial % 4 < 2 ? 0 : 0.6});
            const TreeCover cover =
                trial % 4 < 2 ? rootedTreeCover(problem) : minimumSpanningTrees(problem.graph(), residuals);
            const auto whole = CoverModel::build(problem, residuals, formulation);
            QCOMPARE(sizeOf(whole->linear().variables()),
                     modelSize(problem, formulation, &residuals).variables);
            QCOMPARE(sizeOf(whole->linear().rows()), modelSize(problem, formulation, &residuals).constraints);

            const double tau = makespan(problem.graph(), cover);
            const auto model = CoverModel::build(problem, residuals, formulation, tau);
            QVERIFY(solveWithCbc(model->linear(), {model->encode(cover), {}, 0}).startAccepted);
            QCOMPARE(makespan(problem.graph(), model->decode(model->encode(cover)).value()), tau);
        }
    }

    void valuesThatAreNoCoverAreRejected()
    {
        const GridProblem problem(cellMap("a../..b"));
        const auto model = CoverModel::build(problem, wholeRegions(problem), Formulation::Paper);
        const std::vector<double> zeros(model->linear().variables().size());
        QVERIFY(!model->decode(zeros));
        QVERIFY(!solveWithCbc(model->linear(), {zeros, {}, 0}).startAccepted);
    }

    void theTightRelaxationIsStronger()
    {
        Random random(11);
        int stronger = 0;
        for (int trial = 0; trial < 40; ++trial) {
            const GridProblem problem(randomMap(random, {.longestSide = 4}));
            const double gain =
                relaxation(problem, Formulation::Tight) - relaxation(problem, Formulation::Paper);
            QVERIFY(gain > -1e-6);
            stronger += gain > 1e-3 ? 1 : 0;
        }
        QVERIFY(stronger >= 5);
    }

    void writtenModelsSolveToTheSameOptimumElsewhere()
    {
        const Scratch scratch;
        for (const char* picture : {"a23/#.b", "a../.#b", "a"}) {
            const GridProblem problem(cellMap(picture));
            for (int kind = 0; kind < 4; ++kind) {
                const auto model =
                    CoverModel::build(problem, wholeRegions(problem), static_cast<Formulation>(kind % 2));
                const std::string text = kind < 2 ? lpText(model->linear()) : mpsText(model->linear());
                const QByteArray path =
                    scratch.write(kind < 2 ? "model.lp" : "model.mps", text.c_str()).toUtf8();
                OsiClpSolverInterface solver;
                solver.messageHandler()->setLogLevel(0);
                QCOMPARE(kind < 2 ? solver.readLp(path.data()) : solver.readMps(path.data(), ""), 0);
                QCOMPARE(solver.getNumCols(), sizeOf(model->linear().variables()));
                QCOMPARE(solver.getNumRows(), sizeOf(model->linear().rows()));
                CbcModel cbc(solver);
                cbc.setLogLevel(0);
                cbc.branchAndBound();
                QVERIFY(std::abs(cbc.getObjValue() - bruteForceTau(problem)) < 1e-6);
            }
        }
    }

    void aStopInsideCbcKeepsThePlanAndProvesNothing()
    {
        struct Stopper : Observer {
            std::stop_source source;
            bool inCbc = false;
            void stageStarted(const std::string& stage) override { inCbc = stage == "cbc"; }
            void tauChanged(double, double) override
            {
                if (inCbc)
                    source.request_stop();
            }
        } stopper;
        const GridProblem problem(cellMap("a2.3.../.4b.2../..3.c.2/.2..3../3..2..4"));
        const Plan plan = solve(
            problem,
            {.method = Method::Mip, .warmStart = WarmStart::Paper, .windows = false, .timeLimit = kInfinity},
            stopper, stopper.source.get_token());
        VERIFY_VALID(plan);
        QCOMPARE(plan.mip->status, "cancelled");
        QVERIFY(plan.mip->bound > 0 && plan.mip->bound < plan.mip->bestTau);
    }

    void aModelTooLargeToSolveWholeIsRefusedWithoutWindows()
    {
        const GridProblem problem(Map{"", Terrain::ofCells(260, 260), {{Cell{0, 0}}, {Cell{9, 9}}}});
        VERIFY_CONTAINS(
            messageOf<InputError>([&] {
                solve(problem, {.method = Method::Mip, .formulation = Formulation::Paper, .windows = false});
            }),
            "MIP has 943281 variables");
        VERIFY_CONTAINS(messageOf<InputError>([&] {
                            solve(problem, {.method = Method::MipAuto, .warmStart = WarmStart::None});
                        }),
                        "use the method auto or search");
    }

    void aModelThatLeadsTheTrialsAndRemovedTooMuchIsLeft()
    {
        const Problem problem(generateMap({Landscape::Terrain, 16, 16, 4, false, 1}));
        Options options{.method = Method::MipSrh,
                        .beta = 0.9,
                        .warmStart = WarmStart::Paper,
                        .timeLimit = kInfinity,
                        .iterations = 2000};
        const double leastInSmallModel = solve(problem, options).mip->bound;
        options.method = Method::MipAuto;
        QCOMPARE_LT(solve(problem, options).mip->bestTau, 0.9 * leastInSmallModel);
    }

    void theSmallInstancesAreProved()
    {
        SKIP_WITHOUT_SHARED();
        for (const auto& [name, tau] : {std::pair("maze-small", 10.0), std::pair("floor-small", 15.0)}) {
            const Plan plan =
                solve(Problem(Reference{name, {}}.map()), {.method = Method::Mip, .timeLimit = kInfinity});
            QCOMPARE(plan.mip->status, "optimal");
            QCOMPARE(plan.mip->tau, tau);
        }
    }
};

CANOPY_SUITE(MipTest);

} // namespace canopy

#include "mip_test.moc"
