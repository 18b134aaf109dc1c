#include "planner/base/errors.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/import.h"
#include "planner/io/writers/waypoints.h"
#include "planner/model/measures.h"
#include "planner/scheduling/partition.h"
#include "planner/scheduling/scheduling.h"
#include "planner/scheduling/starts_apart.h"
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

    /// The least distance between two robots, from their exported waypoints at many moments.
    static double sampledSeparation(const Plan& plan)
    {
        std::vector<std::vector<Position>> samples;
        for (int robot = 0; robot < plan.robotCount(); ++robot) {
            const auto waypoints = waypointsOf(plan, robot, Detail::EveryStep);
            auto last = waypoints.begin();
            samples.emplace_back();
            for (int sample = 0; sample <= 20000; ++sample) {
                const double time = plan.coverageTime * sample / 20000;
                while (last + 1 != waypoints.end() && last[1].arrive <= time)
                    ++last;
                const auto next = last + 1 == waypoints.end() ? last : last + 1;
                const double share =
                    next == last ? 0 : std::max(0.0, (time - last->depart) / (next->arrive - last->depart));
                samples.back().push_back(between(last->at, next->at, share));
            }
        }
        double least = kInfinity;
        for (int a = 0; a < sizeOf(samples); ++a)
            for (int b = 0; b < a; ++b)
                for (int sample = 0; sample < sizeOf(samples[a]); ++sample)
                    least = std::min(least, distance(samples[a][sample], samples[b][sample]));
        return least;
    }

    static GridProblem lawn(const std::vector<Position>& starts)
    {
        return GridProblem(importMap(fixturePath("cases/lawn6x4.yaml"),
                                     {.robotsAt = starts, .toolWidth = 0.2, .robotRadius = 0.25})
                               .map);
    }

private slots:
    void bodiesWiderThanTheToolNeverTouch()
    {
        for (const Method method : {Method::Search, Method::Mfc, Method::MstcStar}) {
            const Plan plan = parsePlan(planText(solve(lawn({{1, 1}, {2, 1}, {3, 1}}), apart(method))));
            VERIFY_VALID(plan);
            QCOMPARE(plan.map->robotRadius, 0.25);
            QVERIFY(sampledSeparation(plan) >= 0.5 - 1e-9);
        }
    }

    void theValidatorSeesBodiesTouch()
    {
        Map map = subcellMap("a../###/b..");
        map.frame = Frame{0.2};
        const GridRoutes sideBySide{{{{0, 0}, {1, 0}, {2, 0}, {1, 0}, {0, 0}}},
                                    {{{0, 2}, {1, 2}, {2, 2}, {1, 2}, {0, 2}}}};
        map.robotRadius = 0.2;
        QCOMPARE(measure(planOf(GridProblem(map), sideBySide)).conflicts, 0);
        map.robotRadius = 0.201;
        QCOMPARE(measure(planOf(GridProblem(map), sideBySide)).conflicts, 1);
    }

    void wideRobotsThatCannotKeepApartAreToldWhy()
    {
        VERIFY_CONTAINS(messageOf<InputError>([] {
                            solve(lawn({{1.1, 1.1}, {1.5, 1.1}}), apart());
                        }),
                        "start 0.4 m apart, and their bodies need 0.5 m");
        // Each one's only step would take it too close to the other's start.
        Map map = subcellMap("a.#.b");
        map.frame = Frame{1};
        map.robotRadius = 1.9;
        VERIFY_CONTAINS(messageOf<NoPlanError>([&] { solve(Problem(map), apart()); }),
                        "could not be scheduled past each other");
    }

    void randomMapsAreScheduled()
    {
        Random random(6);
        int hadConflicts = 0;
        for (int trial = 0; trial < 200; ++trial) {
            const GridProblem problem(
                randomMap(random, {.longestSide = 5, .mostRobots = 6, .ragged = trial % 2 == 0}));
            if (messageOf<InputError>([&] { checkStartsAreDistinct(problem, false); }) != "no error")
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
        const GridProblem problem(subcellMap("a.b/#.#/#.#"));
        const Plan both = planOf(problem, {{{{0, 0}, {1, 0}, {1, 1}, {1, 2}, {1, 1}, {1, 0}, {0, 0}}},
                                           {{{2, 0}, {1, 0}, {2, 0}}}});
        QVERIFY(measure(both).conflicts > 0);
        const Plan plan =
            planOf(problem, scheduleWithoutConflicts(problem, both.gridRoutes(), 1, {10, {}, {}}).value());
        VERIFY_VALID(plan);
        QCOMPARE(measure(plan).conflicts, 0);
        QCOMPARE(plan.coverageTime, both.coverageTime);
    }

    void aFullDockEmptiesAndFillsAgain()
    {
        Map map = cellMap("......../......../......../......../........");
        for (int robot = 0; robot < 16; ++robot)
            map.robots.push_back({Cell{robot % 2, robot / 2 % 2}});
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
        map.robots.assign(5, {Cell{1, 0}});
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
