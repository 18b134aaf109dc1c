#include "planner/generate/generate.h"
#include "planner/solve/solve.h"
#include "tests/support/sites.h"

#include <QTest>

#include <future>

namespace canopy {

/// Takes the planner through everything that it does on several threads. `tests/threads/run` watches for
/// races.
class ParallelSearchTest : public QObject {
    Q_OBJECT

    struct StageLog : Observer {
        QStringList stages;
        void stageStarted(const std::string& stage) override { stages.append(QString::fromStdString(stage)); }
    };

    static Problem docked() { return Problem(generateMap({Landscape::Terrain, 9, 8, 5, true, 5})); }

private slots:
    void everyStageRunsOnSeveralThreads()
    {
        StageLog log;
        for (const Method method : {Method::Search, Method::MipAuto}) {
            const Options options{.method = method,
                                  .timeLimit = kInfinity,
                                  .iterations = method == Method::Search ? 8000 : 200,
                                  .threads = 4,
                                  .turnTime = 0.5,
                                  .collisionFree = true};
            QCOMPARE(solve(docked(), options, log).error, "");
        }
        for (const char* stage :
             {"search", "turns", "refinement", "removal", "warm-start", "cbc-windows", "scheduling"})
            QVERIFY2(log.stages.contains(stage), stage);
    }

    void thePassageBoundRunsBesideTheSearch()
    {
        const Problem problem(generateMap({Landscape::Rooms, 16, 14, 2}));
        QCOMPARE(solve(problem, {.timeLimit = 2, .threads = 2, .turnTime = 0.5}).error, "");
    }

    void aSiteIsLaidOutAndSearchedOnSeveralThreads()
    {
        const Problem problem(scanOf(building(4, 1, 1), 8.4, {{-7.5, -1.5}, {7.5, 1.5}}));
        const Options options{.timeLimit = kInfinity, .iterations = 500, .threads = 4, .collisionFree = true};
        QCOMPARE(solve(problem, options).error, "");
    }

    void solvesShareAProblemAndAreStoppedFromOutside()
    {
        struct FirstPlan : Observer {
            std::promise<void> found;
            bool told = false;
            void planImproved(const SharedPlan&) override
            {
                if (!std::exchange(told, true))
                    found.set_value();
            }
        } first;
        const Problem problem = docked();
        std::stop_source stop;
        auto endless = std::async(std::launch::async, [&] {
            return solve(problem, {.method = Method::Search, .timeLimit = kInfinity, .threads = 3}, first,
                         stop.get_token());
        });
        first.found.get_future().wait();
        const Plan other = solve(
            problem, {.method = Method::Search, .timeLimit = kInfinity, .iterations = 2000, .threads = 3});
        stop.request_stop();
        QCOMPARE(other.error, "");
        QCOMPARE(endless.get().error, "");
    }
};

} // namespace canopy

QTEST_GUILESS_MAIN(canopy::ParallelSearchTest)

#include "parallel_search_test.moc"
