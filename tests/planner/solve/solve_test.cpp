#include "planner/base/errors.h"
#include "planner/generate/generate.h"
#include "planner/model/measures.h"
#include "planner/solve/grid_run.h"
#include "tests/support/maps.h"

#include <future>

namespace canopy {

class SolveTest : public QObject {
    Q_OBJECT

    /// Listens, and asks for a stop when a stage begins.
    struct Listener : Observer {
        std::string stopAt;
        std::stop_source source;
        std::vector<std::string> stages;
        std::vector<SharedPlan> plans;
        std::vector<std::string> models;

        void stageStarted(const std::string& stage) override
        {
            stages.push_back(stage);
            if (stage == stopAt)
                source.request_stop();
        }
        void planImproved(const SharedPlan& plan) override { plans.push_back(plan); }
        void modelChosen(const std::optional<Reduction>& reduction) override
        {
            models.push_back(modelName(reduction));
        }
    };

    static GridProblem docked() { return GridProblem(generateMap({Landscape::Terrain, 7, 6, 4, true, 5})); }

private slots:
    void everyMethodPlans_data()
    {
        QTest::addColumn<QString>("picture");
        QTest::addColumn<bool>("subcells");
        QTest::addColumn<int>("copies");
        QTest::addColumn<int>("covered");
        QTest::addColumn<int>("unreachable");
        QTest::newRow("one robot") << "a.2/.#." << false << 1 << 20 << 0;
        QTest::newRow("one cell") << "a" << false << 1 << 4 << 0;
        QTest::newRow("one sub-cell") << "a" << true << 2 << 1 << 0;
        QTest::newRow("robots in one cell") << "a../..." << false << 3 << 24 << 0;
        QTest::newRow("more robots than cells") << "a." << false << 9 << 8 << 0;
        QTest::newRow("regions") << "a.#b#./..#.#." << false << 1 << 24 << 8;
        QTest::newRow("dead ends") << "A.#.#../..#.#../......." << true << 1 << 17 << 0;
        QTest::newRow("ring") << "A......./B.####../..####../..####../..####../........" << true << 1 << 32
                              << 0;
        QTest::newRow("split cell") << "a#../#b../...." << true << 1 << 10 << 0;
        QTest::newRow("split cell, one half cut off") << ".#../#b../...." << true << 1 << 9 << 1;
    }

    void everyMethodPlans()
    {
        QFETCH(QString, picture);
        QFETCH(bool, subcells);
        QFETCH(int, copies);
        Map map = subcells ? subcellMap(picture) : cellMap(picture);
        map.robots.insert(map.robots.end(), copies - 1, Robot(map.robots.front()));
        for (const MethodInfo& info : kMethods) {
            const Plan plan = solve(Problem(map), quickOptions(info.method));
            VERIFY_VALID(plan);
            QTEST(static_cast<int>(measure(plan).coveredSubcells), "covered");
            QTEST(plan.unreachableSubcells, "unreachable");
            QCOMPARE(plan.method, info.name);
            QCOMPARE(plan.mip.has_value(), isMip(info.method));
        }
    }

    void everyMethodPlansRandomMaps()
    {
        Random random(17);
        for (int trial = 0; trial < 240; ++trial) {
            const GridProblem problem(
                randomMap(random, {.longestSide = 4, .mostRobots = 5, .ragged = trial % 3 == 0}));
            Options options = quickOptions(kMethods[trial % kMethods.size()].method, 100);
            options.warmStart = random.chance(0.5) ? WarmStart::Paper : WarmStart::Search;
            options.turnTime = random.chance(0.3) ? 0.5 : 0;
            VERIFY_VALID(solve(problem, options));
        }
    }

    void plansStreamOutWithTheirStage()
    {
        Listener listener;
        const Plan plan = solve(docked(), quickOptions(Method::Auto, 3000), listener);
        QVERIFY(listener.stages == (std::vector<std::string>{"first-plan", "search", "turns", "refinement"}));
        QCOMPARE(listener.plans.front()->stage, "first-plan");
        QCOMPARE(plan.improvements.size(), listener.plans.size());
        QCOMPARE(plan.stage, plan.improvements.back().stage);
        for (std::size_t i = 1; i < listener.plans.size(); ++i)
            QVERIFY(isBetter(listener.plans[i]->gridRoutes(), listener.plans[i - 1]->gridRoutes()));
    }

    void aStopInAnyStageKeepsTheBestPlan()
    {
        for (const auto& [method, stage] : {std::pair(Method::Auto, "search"),
                                            {Method::Auto, "turns"},
                                            {Method::Auto, "refinement"},
                                            {Method::MipSrh, "warm-start"},
                                            {Method::MipAuto, "cbc"},
                                            {Method::Mfc, "mfc"}}) {
            Listener listener;
            listener.stopAt = stage;
            const Plan plan =
                solve(docked(), quickOptions(method, 2000), listener, listener.source.get_token());
            QVERIFY(listener.source.stop_requested());
            VERIFY_VALID(plan);
            QCOMPARE(plan.coverageTime, listener.plans.back()->coverageTime);
        }
    }

    void anErrorInALateStageKeepsTheBestPlan()
    {
        struct Saboteur : Listener {
            void stageStarted(const std::string& stage) override
            {
                if (stage == stopAt)
                    throw std::logic_error("sabotage");
            }
        };
        for (const auto& [method, stage] :
             {std::pair(Method::Auto, "refinement"), {Method::MipSrh, "cbc"}, {Method::Mfc, "scheduling"}}) {
            Saboteur saboteur;
            saboteur.stopAt = stage;
            Options options = quickOptions(method, 2000);
            options.collisionFree = true;
            const Plan plan = solve(docked(), options, saboteur);
            QVERIFY(!findFault(plan));
            QCOMPARE(plan.error, std::string("the stage ") + stage + " failed: sabotage");
            QCOMPARE(plan.coverageTime, saboteur.plans.back()->coverageTime);
            QCOMPARE(plan.collisionFree, method != Method::Mfc);
        }
    }

    void aBoundAboveAValidPlanIsAFaultAndNeverAProof()
    {
        const GridProblem problem = docked();
        const Options options = quickOptions(Method::Mfc);
        const Plan valid = solve(problem, options);
        for (const bool boundFirst : {true, false}) {
            Observer nobody;
            GridRun run(problem, options, nobody, {});
            if (boundFirst)
                run.raiseBound(1.01 * valid.coverageTime);
            run.offer(valid.gridRoutes());
            run.raiseBound(1.02 * valid.coverageTime);
            const Plan plan = run.finish({}, false);
            QVERIFY(!plan.isOptimal());
            QCOMPARE(plan.lowerBound, 0.0);
            VERIFY_CONTAINS(faultOf(plan), "is false and has been withdrawn");
        }
    }

    void theFinalPlanIsValidatedWithItsClaims()
    {
        const GridProblem problem = docked();
        const Options options = quickOptions(Method::Mfc);
        Observer nobody;
        GridRun run(problem, options, nobody, {});
        const Plan valid = solve(problem, options);
        run.offer(valid.gridRoutes());
        const double tau = measure(valid).tau.value();
        const Plan plan = run.finish(MipReport{.tau = tau, .bestTau = tau, .bound = 2 * tau}, false);
        QVERIFY(!plan.mip);
        VERIFY_CONTAINS(faultOf(plan), "mip.bound");
    }

    void aRunEndedByItsIterationsSaysSo()
    {
        Options options = quickOptions(Method::Mip, 1);
        QCOMPARE(solve(docked(), options).mip->status, "iteration-limit");
        options.warmStart = WarmStart::None;
        VERIFY_CONTAINS(messageOf<NoPlanError>([&] { solve(docked(), options); }), "allow more iterations");
    }

    void withoutAWarmStartThereMayBeNoPlan()
    {
        Listener listener;
        listener.stopAt = "cbc";
        const Options cold{.method = Method::Mip, .warmStart = WarmStart::None};
        VERIFY_CONTAINS(
            messageOf<NoPlanError>([&] { solve(docked(), cold, listener, listener.source.get_token()); }),
            "before any plan");
    }

    void anOptimalPlanEndsASolveThatHasNoLimit()
    {
        const Plan plan = solve(Problem(cellMap("a.../..../...b")), {.timeLimit = kInfinity});
        QVERIFY(plan.isOptimal());
        QCOMPARE(plan.coverageTime, 6.0);
    }

    void theParameterSearchTriesSixModels()
    {
        Listener listener;
        const Plan plan = solve(docked(), quickOptions(Method::MipAuto), listener);
        listener.models.resize(6);
        QCOMPARE(listener.models,
                 (std::vector<std::string>{"MIP-PRH α=0.3", "MIP-PRH α=0.6", "MIP-PRH α=0.9", "MIP-SRH β=0.3",
                                           "MIP-SRH β=0.6", "MIP-SRH β=0.9"}));
        QVERIFY(plan.mip->bound <= plan.mip->bestTau && plan.mip->bestTau <= plan.mip->tau);
    }

    void solvesCanRunAtOnce()
    {
        const GridProblem problem(cellMap("a2./.#3/..b"));
        const auto run = [&] {
            return solve(problem,
                         {.method = Method::Mip, .warmStart = WarmStart::None, .timeLimit = kInfinity})
                .mip->bestTau;
        };
        auto other = std::async(std::launch::async, run);
        QCOMPARE(run(), other.get());
    }
};

CANOPY_SUITE(SolveTest);

} // namespace canopy

#include "solve_test.moc"
