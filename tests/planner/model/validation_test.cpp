#include "planner/base/errors.h"
#include "planner/model/cost_model.h"
#include "planner/model/measures.h"
#include "tests/support/maps.h"

namespace canopy {

class ValidationTest : public QObject {
    Q_OBJECT

    static Plan twoCells()
    {
        const GridProblem problem(cellMap("a3"));
        GridRoute route{{{0, 0}, {0, 1}, {1, 1}, {2, 1}, {3, 1}, {3, 0}, {2, 0}, {1, 0}, {0, 0}}};
        route.tree = std::vector{CellEdge{{0, 0}, {1, 0}}};
        return planOf(problem, {route}, 0.5);
    }

    /// One robot drives through the middle of a corridor, and then the other.
    static Plan passing(double wait)
    {
        const GridProblem problem(subcellMap("a.b"));
        return planOf(problem, {{{{0, 0}, {1, 0}, {0, 0}}}, {{{2, 0}, {1, 0}, {2, 0}}, {wait, wait + 0.25}}});
    }

private slots:
    void timeIsTheCellWeightsAndTheTurns()
    {
        const Plan plan = twoCells();
        VERIFY_VALID(plan);
        QCOMPARE(std::get<GridRoutes>(plan.routes)[0].turns, 3);
        QCOMPARE(plan.coverageTime, 1 + 3 + 3 * 0.5);
        QCOMPARE(measure(plan).tau.value(), 2.0);
    }

    void aRobotThatStaysTakesItsOwnSubcell()
    {
        QCOMPARE(planOf(GridProblem(subcellMap("a")), {{{{0, 0}}}}).coverageTime, 0.25);
    }

    void eachFaultIsNamed()
    {
        const std::vector<std::pair<const char*, void (*)(Plan&)>> faults{
            {"not the robot's start",
             [](Plan& plan) {
                 std::get<GridRoutes>(plan.routes)[0].path[0] = {2, 0};
             }},
            {"does not return", [](Plan& plan) { std::get<GridRoutes>(plan.routes)[0].path.pop_back(); }},
            {"step 1 from [0, 1] to [9, 9]",
             [](Plan& plan) {
                 std::get<GridRoutes>(plan.routes)[0].path[2] = {9, 9};
             }},
            {"path is empty", [](Plan& plan) { std::get<GridRoutes>(plan.routes)[0].path.clear(); }},
            {"not the stated 1", [](Plan& plan) { std::get<GridRoutes>(plan.routes)[0].time = 1; }},
            {"before the robot is ready",
             [](Plan& plan) { std::get<GridRoutes>(plan.routes)[0].depart.assign(8, 0); }},
            {"1 times for 8 steps", [](Plan& plan) { std::get<GridRoutes>(plan.routes)[0].depart = {0}; }},
            {"not one tree", [](Plan& plan) { std::get<GridRoutes>(plan.routes)[0].tree->clear(); }},
            {"tree edge",
             [](Plan& plan) {
                 std::get<GridRoutes>(plan.routes)[0].tree->front().b = {0, 1};
             }},
            {"7 reachable sub-cells are not covered",
             [](Plan& plan) {
                 std::get<GridRoutes>(plan.routes)[0] = {{{0, 0}}, {}, {}, 0.25};
             }},
            {"unreachable_subcells", [](Plan& plan) { plan.unreachableSubcells = 1; }},
            {"coverage_time", [](Plan& plan) { plan.coverageTime = 9; }},
            {"lower_bound", [](Plan& plan) { plan.lowerBound = 9; }},
            {"mip.tau", [](Plan& plan) { plan.mip = MipReport{.tau = 5}; }},
            {"0 robots", [](Plan& plan) { std::get<GridRoutes>(plan.routes).clear(); }}};
        for (const auto& [words, spoil] : faults) {
            Plan plan = twoCells();
            spoil(plan);
            VERIFY_CONTAINS(faultOf(plan), words);
        }
    }

    void aWallStopsAStep()
    {
        Plan plan = twoCells();
        Map walled = *plan.map;
        walled.terrain().setWall({0, 0}, East, true);
        plan.map = std::make_shared<Map>(walled);
        VERIFY_CONTAINS(faultOf(plan), "step 2 from [1, 1] to [2, 1]");
    }

    void aSubcellIsHeldUntilTheRobotHasArrivedInTheNext()
    {
        QCOMPARE(measure(passing(0.49)).conflicts, 1);
        QCOMPARE(measure(passing(0.5)).conflicts, 0);
        Plan claimed = passing(0.49);
        claimed.collisionFree = true;
        VERIFY_CONTAINS(faultOf(claimed), "1 conflicts, such as near [1, 0]");
    }

    void theGapIsNeverUnderstated()
    {
        Plan plan;
        plan.lowerBound = 100;
        plan.coverageTime = 100.001;
        QVERIFY(!plan.isOptimal());
        QCOMPARE(plan.gapPercent(), 0.01);
        plan.coverageTime = 105;
        QCOMPARE(plan.gapPercent(), 5.0);
    }

    void unplannableMapsAreRefused()
    {
        VERIFY_CONTAINS(messageOf<InputError>([] { GridProblem{cellMap("..")}; }), "no robot");
        Map map = cellMap("##.");
        map.robots = {{Cell{0, 0}}};
        VERIFY_CONTAINS(messageOf<InputError>([&] { GridProblem{map}; }),
                        "cell [0, 0] is on an obstacle; the nearest free place is cell [2, 0]");
        map.robots = {Robot::startingAt({9, 1})};
        VERIFY_CONTAINS(messageOf<InputError>([&] { GridProblem{map}; }),
                        "off the map; the nearest free place is sub-cell [5, 1]");
    }

    void resizingKeepsGroundInItsPlace()
    {
        Map map = cellMap("a2/.b");
        map.frame = Frame{0.5, {3, 4}, 1};
        const Map cut = map.resized(6, 2);
        QCOMPARE(cut.robots.size(), 1);
        QCOMPARE(cut.terrain().weight(Cell{1, 0}), 2.0);
        QCOMPARE(cut.centreOf({1, 1}).x, map.centreOf({1, 1}).x);
        QCOMPARE(cut.centreOf({1, 1}).y, map.centreOf({1, 1}).y);
    }
};

CANOPY_SUITE(ValidationTest);

} // namespace canopy

#include "validation_test.moc"
