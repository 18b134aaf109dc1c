#include "planner/io/native/plan_file.h"
#include "planner/io/writers/mission_altitudes.h"
#include "planner/io/writers/mission_items.h"
#include "planner/model/drift.h"
#include "planner/model/measures.h"
#include "planner/model/sorties.h"
#include "planner/model/team_size.h"
#include "planner/model/track.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"

#include <set>

namespace canopy {

/// Plans whose sorties leave at stated times.
class TimetableTest : public QObject {
    Q_OBJECT

    static Plan timetableOf(const Map& map, std::optional<double> drift = {})
    {
        return parsePlan(
            planText(planQuickly(map, {.collisionFree = true, .drift = drift, .timetable = true})));
    }

    static Map mowers()
    {
        return lawnWith({.robotsAt = {{2, 1}, {4, 1}, {6, 1}},
                         .vehicle = "skid-steer",
                         .endurances = {100},
                         .rechargeTimes = {40}});
    }

    /// Runs each sortie at a rate of its own, and from a departure that may be late. Says what goes wrong.
    static QString mishapIn(const Plan& plan, double apart)
    {
        Random random(1);
        for (int trial = 0; trial < 100; ++trial) {
            std::vector<Track> tracks;
            for (int robot = 0; robot < plan.robotCount(); ++robot) {
                const Trajectory trajectory = plan.trajectory(robot);
                Track& track = tracks.emplace_back(trackOf(trajectory));
                const std::vector<Sortie> sorties = sortiesOf(plan, robot);
                auto point = track.begin();
                double charged = 0;
                for (const Sortie& sortie : sorties) {
                    const double leaves = sortie.setsOut + (random.coinFlip() ? plan.punctuality().slack : 0);
                    const double rate =
                        1 + 0.999 * plan.drift / 100 * std::clamp(3 * random.unit() - 1.5, -1.0, 1.0);
                    if (charged > sortie.setsOut + 1e-6)
                        return "a robot is not charged in time";
                    for (; point != track.end() && point->time <= sortie.arrives; ++point)
                        point->time = leaves + rate * std::max(0.0, point->time - sortie.setsOut);
                    charged = leaves + rate * sortie.duration() + plan.map->robots[robot].rechargeTime;
                }
            }
            if (!findContacts(tracks, apart).empty())
                return "robots touch";
        }
        return "none";
    }

private slots:
    void sortiesMayRunAtAnyRatesWithinTheDrift()
    {
        const Plan plan = timetableOf(mowers());
        VERIFY_VALID(plan);
        QVERIFY(plan.isTimetable() && rechargesOf(plan) >= 3);
        QCOMPARE(plan.drift, kVehicleDrift);
        QCOMPARE(mishapIn(plan, 0.999 * 2 * plan.map->keptRadius()), "none");
        for (const std::vector<double>& departures : plan.departures)
            for (const double leaves : departures)
                QCOMPARE(leaves, std::round(leaves));
    }

    void aLateRobotHoldsItsDockOnlyUntilItsNextDeparture()
    {
        const Plan plan = timetableOf(mowers());
        const Punctuality punctuality = plan.punctuality();
        const std::vector<double>& departures = plan.departures[0];
        QCOMPARE_GE(sizeOf(departures), 2);
        for (const TrackPoint& point : trackOf(plan.trajectory(0), *plan.map, 0, true))
            if (point.time <= departures[1])
                QCOMPARE_LE(punctuality.latest(point.time, point.since), departures[1] + punctuality.slack);
    }

    void gridsHaveTimetablesToo()
    {
        Random random(2);
        for (int trial = 0; trial < 12; ++trial) {
            Map map = cellMap("ab1111/c##1#1/111111/1#1##1/111111");
            map.frame = trial % 2 == 0 ? std::optional(Frame{1}) : std::nullopt;
            for (Robot& robot : map.robots) {
                robot.speed = map.frame ? std::optional(1.0) : std::nullopt;
                robot.endurance = (map.frame ? 4 : 1) * (13 + 3 * random.unit());
                robot.rechargeTime = trial % 3 * 4;
            }
            const Plan plan = timetableOf(map, trial % 4 * 5);
            VERIFY_VALID(plan);
            QVERIFY(plan.isTimetable());
            QCOMPARE(mishapIn(plan, 0.7), "none");
        }
    }

    void aLoneRobotIsChargedInTimeAlthoughItIsLate()
    {
        const Plan plan =
            timetableOf(lawnWith({.vehicle = "skid-steer", .endurances = {200}, .rechargeTimes = {30}}));
        VERIFY_VALID(plan);
        QCOMPARE(plan.departures[0][1], std::ceil(2 + 1.1 * sortiesOf(plan, 0)[0].duration() + 30));
    }

    void multicoptersTakeTurnsOnOneLaunchSpotAndCrossAtTheirOwnHeights()
    {
        const Map map =
            importPolygons({ringText({{0, 0}, {400, 90}})}, {.robotsAt = {{10, 45}, {10, 45}, {10, 45}},
                                                             .toolWidth = 12,
                                                             .vehicle = "multicopter",
                                                             .endurances = {330},
                                                             .rechargeTimes = {60}})
                .map;
        VERIFY_CONTAINS(messageOf<InputError>([&] { planQuickly(map, {.collisionFree = true}); }),
                        "⟨timetable⟩");
        const Plan plan = timetableOf(map);
        VERIFY_VALID(plan);
        QCOMPARE_LT(1.5 * plan.coverageTime, timetableOf(withRobotCount(map, 1)).coverageTime);

        std::vector<Segment> onSpot;
        int raised = 0;
        for (int robot = 0; robot < 3; ++robot) {
            const Trajectory trajectory = plan.trajectory(robot);
            std::set<double> heights{30};
            for (const Segment& segment : trajectory.segments()) {
                if (segment.kind == Segment::SetOut || segment.kind == Segment::Stop)
                    onSpot.push_back(segment);
                if (segment.kind == Segment::Drive)
                    heights.insert(segment.toHeight);
                QVERIFY(segment.kind != Segment::Wait || segment.toHeight == 0);
                QVERIFY(segment.kind != Segment::Drive || !segment.toolIsOn || segment.toHeight == 30);
            }
            QVERIFY(heights.size() == 1 || heights == std::set({30.0, 35.0 + 5 * robot}));
            raised += sizeOf(heights) - 1;

            std::set<double> flown;
            for (const Mission& sortie : sortiesOfMission(missionsOf(plan, {}).ofRobots[robot]))
                for (const MissionStop& stop : withAltitudes(sortie, {10, 45}, map, robot, {}))
                    flown.insert(stop.altitude);
            QCOMPARE(flown, heights);
        }
        QCOMPARE_GE(raised, 1);
        std::ranges::sort(onSpot, {}, &Segment::begins);
        for (int index = 1; index < sizeOf(onSpot); ++index)
            QCOMPARE_GT(onSpot[index].begins, onSpot[index - 1].ends);
    }

    void robotsTouchOnlyAtAboutOneHeight()
    {
        const auto touch = [](double fromHeight, double toHeight) {
            const Track level{{.at = {0, 0}, .height = 30}, {.at = {10, 0}, .time = 10, .height = 30}};
            const Track crossing{{.at = {5, -5}, .height = fromHeight},
                                 {.at = {5, 5}, .time = 10, .height = toHeight}};
            const bool exactly = !findContacts({level, crossing}, 1).empty();
            return QString::number(exactly ? 1 : 0) +
                   QString::number(mayMeet({level[0], level[1]}, {crossing[0], crossing[1]}, 1, {1}) ? 1 : 0);
        };
        QCOMPARE(touch(35, 35), "00");
        QCOMPARE(touch(34.9, 34.9), "11");
        QCOMPARE(touch(40, 20), "11");
        QCOMPARE(touch(30, 50), "00");
    }

    void falseClaimsAreFound()
    {
        const Plan plan = timetableOf(mowers());
        const auto faultWith = [&](const std::function<void(Plan&)>& change) {
            Plan changed = plan;
            change(changed);
            return QString::fromStdString(findFault(changed).value_or("").text);
        };
        VERIFY_CONTAINS(faultWith([](Plan& changed) { changed.departures[0].back() += 5; }),
                        "not at its departure");
        VERIFY_CONTAINS(faultWith([](Plan& changed) { changed.departures[0].push_back(1e4); }),
                        "departures for");
        VERIFY_CONTAINS(faultWith([](Plan& changed) { changed.drift = 90; }), "is charged only at");
        QVERIFY(!faultWith([&](Plan& changed) { changed.drift = driftBorne(plan) + 0.1; }).isEmpty());
    }

    void onlyATimetableNeedsVersionFour()
    {
        VERIFY_CONTAINS(QString::fromStdString(planText(timetableOf(mowers()))).left(60), "\"version\": 4");
        std::string text = planText(planQuickly(mowers(), {.collisionFree = true}));
        VERIFY_CONTAINS(QString::fromStdString(text).left(60), "\"version\": 3");
        // There it is the user's own key.
        const Plan plan = parsePlan(text.insert(1, R"("timetable": true,)"));
        QVERIFY(!plan.isTimetable() && plan.unknown.contains("timetable"));
    }
};

CANOPY_SUITE(TimetableTest);

} // namespace canopy

#include "timetable_test.moc"
