#include "planner/base/errors.h"
#include "planner/io/native/inactive_keys.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "tests/support/maps.h"
#include "tests/support/oracles.h"

namespace canopy {

class StepWeightsTest : public QObject {
    Q_OBJECT

    /// Most steps get a weight, lighter or heavier than their sub-cells'.
    static Map withStepWeights(Map map, Random& random)
    {
        Terrain& terrain = map.terrain();
        for (int index = 0; index < terrain.subcellCount(); ++index)
            for (const Heading side : {East, South})
                if (const Subcell at = terrain.subcellAt(index);
                    terrain.contains(neighbour(at, side)) && random.chance(0.8))
                    terrain.setStepWeight(at, neighbour(at, side), random.logUniform(0.02, 3));
        return map;
    }

    static std::string cellText(int version, const char* step)
    {
        return fmt::format(
            R"({{"format": "canopy-map", "version": {}, "rows": ["."], "robots": [{{"cell": [0, 0]}}],
                               "subcell_edge_weights": [{}]}})",
            version, step);
    }

private slots:
    void aStepTakesItsOwnWeightBothWays()
    {
        const Map map =
            parseMap(cellText(4, R"({"subcells": [[1, 0], [0, 0]], "weight": 0.5, "why": "mud"})"));
        const Plan plan = solve(Problem(map), quickOptions(Method::Mfc));
        QCOMPARE(plan.coverageTime, 1.25);
        QCOMPARE(map.terrain().stepLength({0, 0}, {1, 0}), 0.5);
        QVERIFY(*parsePlan(planText(plan)).map == map);
        VERIFY_CONTAINS(QString::fromStdString(mapText(map)), "mud");
    }

    void anOlderFileKeepsTheKeyWithoutEffect()
    {
        const Map map = parseMap(cellText(3, R"({"subcells": [[1, 0], [0, 0]], "weight": 9})"));
        QVERIFY(!map.terrain().hasStepWeights());
        QCOMPARE(inactiveKeyNotes(map).at(0).code, "unused-key");
        VERIFY_CONTAINS(QString::fromStdString(mapText(map)), "subcell_edge_weights");
    }

    void badStepsAreNamed()
    {
        for (const auto& [step, cause] :
             {std::pair(R"({"subcells": [[1, 1], [0, 0]], "weight": 1})", "not adjacent"),
              {R"({"subcells": [[1, 0], [2, 0]], "weight": 1})", "not adjacent"},
              {R"({"subcells": [[1, 0], [0, 0]], "weight": 0})", "subcell_edge_weights[0].weight"}}) {
            const std::string text = cellText(4, step);
            VERIFY_CONTAINS(messageOf<InputError>([&] { parseMap(text); }), cause);
        }
    }

    void slowGroundSlowsTheSteps()
    {
        Map map = parseMap(cellText(4, R"({"subcells": [[1, 0], [0, 0]], "weight": 2})"));
        map.terrain().slowDown({0, 0}, 3);
        QCOMPARE(map.terrain().stepLength({0, 0}, {1, 0}), 6.0);
        QCOMPARE(map.terrain().stepLength({0, 0}, {0, 1}), 0.75);
    }

    void noBoundIsAboveTheBestPlan()
    {
        Random random(5);
        int optimal = 0;
        int tried = 0;
        while (tried < 120) {
            Map map = withStepWeights(randomMap(random, {.longestSide = 2, .mostRobots = 3, .ragged = true}),
                                      random);
            for (Robot& robot : map.robots)
                robot.returns = tried % 4 != 3;
            const double turnTime = tried % 2 == 0 ? 0 : 0.5;
            const GridProblem problem = GridProblem(map).withTurnTime(turnTime);
            if (problem.roadmap().reachableCount() > 10)
                continue;
            ++tried;
            Options options = quickOptions(Method::Auto);
            options.turnTime = turnTime;
            const Plan plan = solve(problem, options);
            const double best = bruteForceCoverageTime(problem);
            VERIFY_VALID(plan);
            QVERIFY2(plan.lowerBound <= best * (1 + kStatedTolerance), mapText(map).c_str());
            optimal += agrees(plan.coverageTime, best) ? 1 : 0;
        }
        QCOMPARE_GE(optimal, tried * 2 / 3);
    }

    void everyMethodPlansValidlyAndApart()
    {
        Random random(6);
        for (int round = 0; round < 3; ++round) {
            const Map map = withStepWeights(cellMap("a..#/..../#..b"), random);
            for (const MethodInfo& info : kMethods) {
                Options options = quickOptions(info.method, 60);
                options.turnTime = 0.5 * round;
                options.collisionFree = round == 1;
                VERIFY_VALID(solve(Problem(map), options));
            }
        }
    }
};

CANOPY_SUITE(StepWeightsTest);

} // namespace canopy

#include "step_weights_test.moc"
