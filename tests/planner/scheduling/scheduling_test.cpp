#include "planner/base/errors.h"
#include "planner/model/measures.h"
#include "planner/scheduling/partition.h"
#include "planner/scheduling/scheduling.h"
#include "tests/support/maps.h"

namespace canopy {

class SchedulingTest : public QObject {
    Q_OBJECT

    static Options apart(Method method = Method::Search)
    {
        Options options = quickOptions(method, 100);
        options.collisionFree = true;
        return options;
    }

private slots:
    void randomMapsAreScheduled()
    {
        Random random(6);
        int hadConflicts = 0;
        for (int trial = 0; trial < 200; ++trial) {
            const Problem problem(
                randomMap(random, {.longestSide = 5, .mostRobots = 6, .ragged = trial % 2 == 0}));
            if (messageOf<InputError>([&] { checkStartsAreDistinct(problem); }) != "no error")
                continue;
            Options options = apart(kMethods[trial % 3 == 0 ? 1 : 5 + trial % 3].method);
            options.turnTime = trial % 5 == 0 ? 0.3 : 0;
            const Plan plan = solve(problem, options);
            QVERIFY(plan.collisionFree);
            QCOMPARE(measure(plan).conflicts, 0);
            const Plan partitioned = planOf(problem, partitionedRoutes(problem));
            VERIFY_VALID(partitioned);
            QCOMPARE(measure(partitioned).sharedSubcells, 0);
            VERIFY_VALID(plan);
            hadConflicts += plan.stage == "scheduling" ? 1 : 0;
        }
        QVERIFY2(hadConflicts > 30, qPrintable(QString::number(hadConflicts)));
    }

    void oneRobotWaitsForTheOther()
    {
        const Problem problem(subcellMap("a.b/#.#/#.#"));
        const Plan both = planOf(problem, {{{{0, 0}, {1, 0}, {1, 1}, {1, 2}, {1, 1}, {1, 0}, {0, 0}}},
                                           {{{2, 0}, {1, 0}, {2, 0}}}});
        QVERIFY(measure(both).conflicts > 0);
        const Plan plan =
            planOf(problem, scheduleWithoutConflicts(problem, both.routes, 1, {10, {}, {}}).value());
        VERIFY_VALID(plan);
        QCOMPARE(measure(plan).conflicts, 0);
        QCOMPARE(plan.coverageTime, both.coverageTime);
    }

    void aFullDockEmptiesAndFillsAgain()
    {
        Map map = cellMap("......../......../......../......../........");
        for (int robot = 0; robot < 16; ++robot)
            map.robots.push_back({{robot % 2, robot / 2 % 2}});
        const Plan plan = solve(Problem(map), apart());
        VERIFY_VALID(plan);
        QCOMPARE(plan.stage, "scheduling");
    }

    void robotsThatCannotPassKeepToTheirOwnGround()
    {
        const Plan plan = solve(Problem(subcellMap("abc.........")), apart(Method::MstcStar));
        VERIFY_VALID(plan);
        QCOMPARE(measure(plan).conflicts, 0);
    }

    void robotsThatCannotStartApartAreRefused()
    {
        Map map = cellMap("..");
        map.robots.assign(5, {{1, 0}});
        VERIFY_CONTAINS(messageOf<InputError>([&] { solve(Problem(map), apart()); }),
                        "5 robots start in cell [1, 0], which has room for 4");
        map.robots.assign(2, Robot::startingAt({1, 1}));
        VERIFY_CONTAINS(messageOf<InputError>([&] { solve(Problem(map), apart()); }),
                        "robots 0 and 1 both start on sub-cell [1, 1]");
    }
};

CANOPY_SUITE(SchedulingTest);

} // namespace canopy

#include "scheduling_test.moc"
