#include "planner/base/errors.h"
#include "planner/io/native/plan_file.h"
#include "planner/model/sorties.h"
#include "planner/model/team_size.h"
#include "planner/model/validation.h"
#include "planner/scheduling/dock_queues.h"
#include "planner/scheduling/rearranging.h"
#include "planner/solve/replan.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"
#include "tests/support/suite.h"

namespace canopy {

/// Robots that share one dock.
class DockQueueTest : public QObject {
    Q_OBJECT

    static constexpr Position kDock{4, 0.8};

    static Map threeAtOneDock(double endurance, double rechargeTime, const char* vehicle = "")
    {
        return lawnWith({.robotsAt = {kDock, kDock, kDock},
                         .vehicle = vehicle,
                         .speeds = {1},
                         .endurances = {endurance},
                         .rechargeTimes = {rechargeTime}});
    }

    static void verifyTurnsAreTaken(const Plan& plan)
    {
        VERIFY_VALID(plan);
        QVERIFY(plan.collisionFree);
        std::vector<Segment> recharges;
        for (int robot = 0; robot < plan.robotCount(); ++robot) {
            const Trajectory trajectory = plan.trajectory(robot);
            std::ranges::copy_if(trajectory.segments(), std::back_inserter(recharges),
                                 [](const Segment& segment) { return segment.kind == Segment::Recharge; });
            QCOMPARE_LT(distance(trajectory.end(), kDock), 7.0);
        }
        QCOMPARE_GE(sizeOf(recharges), 2);
        std::ranges::sort(recharges, {}, &Segment::begins);
        for (int index = 0; index < sizeOf(recharges); ++index) {
            QVERIFY(recharges[index].to == kDock);
            QVERIFY(index == 0 || recharges[index].begins > recharges[index - 1].ends);
        }
    }

private slots:
    void theyTakeTurnsHoweverLongARechargeIs()
    {
        for (const double rechargeTime : {0.0, 20.0, 300.0}) {
            const Plan plan =
                parsePlan(planText(planQuickly(threeAtOneDock(75, rechargeTime), {.collisionFree = true})));
            verifyTurnsAreTaken(plan);
            QCOMPARE_GT(plan.floorCovered, 95.0);
            QCOMPARE_LT(plan.coverageTime,
                        260 + (rechargesOf(plan) + 0.5) * rechargeTime + (rechargeTime > 75 ? 250 : 0));
        }
    }

    void vehiclesTakeTurnsWithinTheirDrift()
    {
        const Plan plan = planQuickly(threeAtOneDock(140, 30, "skid-steer"), {.collisionFree = true});
        verifyTurnsAreTaken(plan);
        QCOMPARE(plan.drift, kVehicleDrift);
    }

    void aQueueIsWorthWhileWhereRechargesAreShort()
    {
        const Map map = threeAtOneDock(220, 20, "skid-steer");
        const Options options{.collisionFree = true, .timetable = true};
        const Plan plan = planQuickly(map, options);
        VERIFY_VALID(plan);
        QCOMPARE_LT(1.2 * plan.coverageTime, planQuickly(withRobotCount(map, 1), options).coverageTime);
    }

    void aSmallerTeamKeepsItsParkingPlaces()
    {
        const Plan plan =
            planQuickly(threeAtOneDock(110, 50, "skid-steer"), {.collisionFree = true, .timetable = true});
        VERIFY_VALID(plan);
        QCOMPARE(plan.stage, "smaller-team");
        for (const Trajectory& trajectory : plan.trajectories())
            QCOMPARE_LT(distance(trajectory.start(), trajectory.end()), 1e-6);
    }

    void robotsParkAlongAnEdgeThatIsNear()
    {
        const Position inTheOpen{4, 4};
        const Map queued =
            withDockQueues(lawnWith({.robotsAt = {inTheOpen, inTheOpen, inTheOpen}}), true, true).value();
        for (const Robot& robot : queued.robots) {
            QCOMPARE_LT(std::min(robot.parking.value().x, robot.parking->y), 0.8);
            QCOMPARE_LT(distance(*robot.parking, inTheOpen), 6.0);
        }
    }

    void withATimetableRobotsWithoutBatteriesShareASpotToo()
    {
        const Map map = lawnWith({.robotsAt = {kDock, kDock}});
        VERIFY_CONTAINS(messageOf<InputError>([&] { planQuickly(map, {.collisionFree = true}); }),
                        "⟨timetable⟩");
        const Plan plan = planQuickly(map, {.collisionFree = true, .timetable = true});
        VERIFY_VALID(plan);
        QVERIFY(plan.map->hasQueues() && plan.trajectory(0).length() > 50 &&
                plan.trajectory(1).length() > 50);
    }

    void carsTakeTurnsToo()
    {
        const Map map = importPolygons({ringText({{0, 0}, {40, 24}})}, {.robotsAt = {{8, 6}, {8, 6}},
                                                                        .toolWidth = 2,
                                                                        .robotRadius = 0.5,
                                                                        .vehicle = "car",
                                                                        .endurances = {260},
                                                                        .rechargeTimes = {30}})
                            .map;
        const Plan plan = parsePlan(planText(planQuickly(map, {.collisionFree = true, .timetable = true})));
        VERIFY_VALID(plan);
        QVERIFY(plan.map->hasQueues() && rechargesOf(plan) > 0);
    }

    void theQueueOutlastsAReplan()
    {
        const Plan plan = planQuickly(threeAtOneDock(60, 20), {.collisionFree = true});
        const Remainder left = remainderOf(plan, 15, {});
        verifyTurnsAreTaken(planQuickly(left.map, {.collisionFree = true, .earlierRoutes = left.routes}));
    }

    void rearrangedSortiesDriveTheSameLines()
    {
        const Plan plan = planQuickly(lawnWith({.endurances = {130}}));
        const CostModel costs(plan);
        const auto sortieTimes = [&](const Trajectory& trajectory) {
            std::vector<long> times;
            for (const Sortie& sortie : sortiesOf(trajectory, plan.map->robots[0]))
                times.push_back(std::lround(100 * sortie.duration()));
            return times;
        };
        const std::vector<long> planned = sortieTimes(plan.trajectory(0));
        int reordered = 0;
        for (std::uint64_t seed = 1; seed < 9; ++seed) {
            const auto times =
                sortieTimes(rearranged(*plan.map, costs, 0, plan.trajectory(0), seed > 4, seed));
            QVERIFY(std::ranges::is_permutation(times, planned));
            reordered += times != planned ? 1 : 0;
        }
        QCOMPARE_GT(reordered, 4);
    }

    void schedulingKeepsTheOrderOfTheLaps()
    {
        const Plan plan = planQuickly(lawnWith({.lapOrder = LapOrder::First}));
        QVERIFY(rearranged(*plan.map, CostModel(plan), 0, plan.trajectory(0), true, 1) == plan.trajectory(0));
    }

    void onlyACollisionFreePlanParks()
    {
        const Plan queued = planQuickly(threeAtOneDock(75, 20), {.collisionFree = true});
        QVERIFY(queued.map->hasQueues());
        const Plan plain = planQuickly(*queued.map);
        QVERIFY(!plain.map->hasQueues() && plain.trajectory(0).end() == kDock);
    }

    void aRobotMustEndWhereItParks()
    {
        Plan plan = planQuickly(threeAtOneDock(75, 20), {.collisionFree = true});
        Map map = *plan.map;
        map.robots[1].parking = Position{10, 10};
        plan.map = std::make_shared<const Map>(map);
        VERIFY_CONTAINS(QString::fromStdString(findFault(plan).value_or("").text), "parking place");
    }

    void aDockWithoutRoomIsRefused()
    {
        const Map cupboard =
            importPolygons({ringText({{0, 0}, {3, 1.5}})},
                           {.robotsAt = {{0.7, 0.7}, {0.7, 0.7}}, .toolWidth = 1, .endurances = {50}})
                .map;
        VERIFY_CONTAINS(messageOf<InputError>([&] { planQuickly(cupboard, {.collisionFree = true}); }),
                        "no room to park");
    }
};

CANOPY_SUITE(DockQueueTest);

} // namespace canopy

#include "dock_queue_test.moc"
