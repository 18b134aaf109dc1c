#include "planner/base/errors.h"
#include "planner/bounds/lower_bound.h"
#include "planner/generate/generate.h"
#include "planner/io/readers/import.h"
#include "tests/support/maps.h"
#include "tests/support/oracles.h"

namespace canopy {

class JobTest : public QObject {
    Q_OBJECT

private slots:
    void aSpeedIsInMetresPerSecondOrElseAFactor()
    {
        Map map = subcellMap("a..");
        map.robots[0].speed = 2;
        const GridRoutes thereAndBack{{{{0, 0}, {1, 0}, {2, 0}, {1, 0}, {0, 0}}}};
        QCOMPARE(planOf(GridProblem(map), thereAndBack).coverageTime, 0.5);
        map.frame = Frame{3};
        QCOMPARE(planOf(GridProblem(map), thereAndBack, 0.25).coverageTime, 12.0 / 2 + 2 * 0.25);
    }

    void theValidatorFollowsZonesEndsAndEndurance()
    {
        Map map = subcellMap("a..");
        const GridRoutes oneStep{{{{0, 0}, {1, 0}}}};
        const auto fault = [&] { return faultOf(planOf(GridProblem(map), oneStep)); };
        VERIFY_CONTAINS(fault(), "does not return");
        map.robots[0].dock = Subcell{2, 0};
        VERIFY_CONTAINS(fault(), "does not end at the robot's dock");
        map.robots[0].returns = false;
        VERIFY_CONTAINS(fault(), "1 reachable sub-cells are not covered");
        map.terrain().setGround({2, 0}, Ground::Passable);
        QCOMPARE(fault(), "valid");
        map.robots[0].endurance = 0.2;
        VERIFY_CONTAINS(fault(), "its endurance is 0.2");
    }

    void aBoundForClosedRoutesIsNotUsedOnOpenOnes()
    {
        Map map = subcellMap("a...");
        map.robots[0].returns = false;
        const GridProblem problem(map);
        const Plan plan = planOf(problem, {{{{0, 0}, {1, 0}, {2, 0}, {3, 0}}}});
        VERIFY_VALID(plan);
        QVERIFY(lowerBound(problem) <= plan.coverageTime);
    }

    void aMethodRefusesWhatItCannotHonour()
    {
        Map map = cellMap("a..b");
        const auto refusal = [&](Method method) {
            return messageOf<InputError>([&] { solve(Problem(map), quickOptions(method)); });
        };
        map.robots[0].speed = map.robots[1].speed = 2;
        for (const MethodInfo& info : kMethods)
            QCOMPARE(solve(Problem(map), quickOptions(info.method)).coverageTime,
                     solve(Problem(cellMap("a..b")), quickOptions(info.method)).coverageTime / 2);
        map.robots[1].speed = 3;
        QCOMPARE(refusal(Method::Mfc),
                 "the method mfc cannot plan for robots of different speeds; use the "
                 "method auto or search or mip or mip-prh or mip-srh or mip-auto instead");
        map.robots[1].endurance = 9;
        VERIFY_CONTAINS(refusal(Method::MipSrh), "cannot plan for a limited endurance");
    }

    void theBoundHoldsForUnequalSpeeds()
    {
        Random random(21);
        for (int tried = 0; tried < 100;) {
            Map map = randomMap(random, {.longestSide = 3, .mostRobots = 3, .ragged = tried % 2 == 0});
            for (Robot& robot : map.robots)
                robot.speed = random.between(1, 3);
            const GridProblem problem(map);
            if (problem.roadmap().reachableCount() > 12)
                continue;
            ++tried;
            const double optimum = bruteForceCoverageTime(problem);
            QVERIFY(!clearlyLess(optimum, lowerBound(problem)));
            QVERIFY(!clearlyLess(solve(problem, quickOptions(Method::Auto, 50)).coverageTime, optimum));
        }
    }

    void aRobotMayStartOnEitherHalfOfASplitCell()
    {
        const GridProblem problem(importMap(fixturePath("cases/diagonal-start.json")).map);
        QCOMPARE(bruteForceCoverageTime(problem), 1.5);
        const Plan plan = solve(problem, quickOptions(Method::Auto));
        QCOMPARE(plan.coverageTime, 1.5);
        QVERIFY(plan.isOptimal());
    }

    void aStartAcrossASplitCellDoesNotExcuseTheLargerGround()
    {
        const GridProblem problem([] {
            Map map = subcellMap(".#./#../###");
            map.robots = {{Cell{0, 0}}};
            return map;
        }());
        Plan hiding = planOf(problem, {{{{0, 0}}}});
        hiding.unreachableSubcells = 3;
        VERIFY_CONTAINS(faultOf(hiding), "3 reachable sub-cells are not covered");
    }

    void theBoundHoldsWhereverRobotsStartInASplitCell()
    {
        Random random(22);
        for (int tried = 0; tried < 300;) {
            Map map = randomMap(random, {.longestSide = 3, .mostRobots = 2, .ragged = true});
            const Cell cell{random.below(map.terrain().width()), random.below(map.terrain().height())};
            for (int corner = 0; corner < 4; ++corner)
                map.terrain().setFree(cornerOf(cell, corner), corner % 2 == tried % 2);
            map.robots.insert(map.robots.end(), random.between(1, 2), {cell});
            if (messageOf<InputError>([&] { checkStarts(map); }) != "no error" ||
                GridProblem(map).roadmap().reachableCount() > 11)
                continue;
            ++tried;
            const GridProblem problem(map);
            const double optimum = bruteForceCoverageTime(problem);
            QVERIFY2(!clearlyLess(optimum, lowerBound(problem)), qPrintable(QString::number(tried)));
            VERIFY_VALID(solve(problem, quickOptions(kMethods[tried % kMethods.size()].method, 20)));
        }
    }

    void fasterRobotsGetMoreGround()
    {
        Map map = generateMap({Landscape::Terrain, 14, 12, 3, false, 4});
        for (int robot = 0; robot < 3; ++robot)
            map.robots[robot].speed = 1 + robot;
        QVERIFY(solve(Problem(map), quickOptions(Method::Search, 10000)).gapPercent() < 3);
    }

    void placesAndSubcellsCorrespondOnTheWidestMaps()
    {
        for (const int width : {1, 3, 4095, 16383}) {
            const Terrain terrain(width, std::min(16384, 4000000 / width));
            const GridRoadmap roadmap(terrain, SubcellMask(terrain.subcellCount()));
            for (const Subcell at :
                 {Subcell{0, terrain.subcellHeight() - 1}, {width - 1, terrain.subcellHeight() - 1}})
                QVERIFY(roadmap.subcell(roadmap.placeAt(at)) == at);
        }
    }
};

CANOPY_SUITE(JobTest);

} // namespace canopy

#include "job_test.moc"
