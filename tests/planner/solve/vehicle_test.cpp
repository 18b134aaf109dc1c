#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/model/measures.h"
#include "planner/model/sorties.h"
#include "planner/solve/replan.h"
#include "tests/support/geo.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace canopy {

/// Plans for machines that have inertia, keep a margin, or fly.
class VehicleTest : public QObject {
    Q_OBJECT

    static double roomOnLawn(const Plan& plan)
    {
        double room = kInfinity;
        forEachPointOf(plan, [&](Position at, const Segment&) {
            room = std::min(
                {room, distanceToBox(at, kBed), at.x, at.y, kLawn.high.x - at.x, kLawn.high.y - at.y});
        });
        return room;
    }

    static int waypointsIn(const Plan& plan) { return plan.trajectory(0).count(Segment::Drive); }

    static QStringList twoFields()
    {
        return {ringText({{0, 0}, {100, 60}}) + ',' + ringText({{40, 20}, {60, 40}}),
                ringText({{130, 0}, {200, 60}})};
    }

private slots:
    void theMarginIsKeptFromEverything()
    {
        for (const QString& vehicle : {QString(), QString("skid-steer")}) {
            const Plan plan =
                planQuickly(lawnWith({.robotsAt = {{0.6, 0.6}}, .vehicle = vehicle, .margin = 0.4}));
            VERIFY_VALID(plan);
            QCOMPARE_GE(roomOnLawn(plan), 0.9 - 1e-6);
            QCOMPARE_LT(roomOnLawn(plan), 0.95);
            QCOMPARE_GT(plan.floorCovered, 98.5);
        }
    }

    void theValidatorHoldsAPlanToItsMarginAndItsInertia()
    {
        const auto faultWith = [](const ImportOptions& planned, const ImportOptions& claimed) {
            Plan plan = planQuickly(lawnWith(planned));
            plan.map = std::make_shared<const Map>(lawnWith(claimed));
            return faultOf(plan);
        };
        VERIFY_CONTAINS(faultWith({}, {.margin = 0.2}), "within its margin");
        VERIFY_CONTAINS(faultWith({.speeds = {2}}, {.acceleration = 0.2, .speeds = {2}}),
                        "the vehicle needs about");
    }

    void overlapClosesTheStripesOfARobotThatWanders()
    {
        const auto coveredByNarrowerTool = [](double overlap) {
            Plan plan = planQuickly(lawnWith({.overlap = overlap}));
            plan.map = std::make_shared<const Map>(lawnWith({.toolWidth = 0.85, .robotRadius = 0.5}));
            plan.floor = nullptr;
            return measure(plan).site.value().percentCovered();
        };
        QCOMPARE_LT(coveredByNarrowerTool(0), 94.0);
        QCOMPARE_GT(coveredByNarrowerTool(15), 99.0);
    }

    void aVehicleGetsFewerCornersAndIsFasterForIt()
    {
        const Map map = lawnWith({.vehicle = "skid-steer"});
        const Plan own = planQuickly(map);
        const Plan ideal = planQuickly(
            lawnWith({.margin = map.vehicle().margin, .overlap = map.vehicle().overlap, .speeds = {1}}));
        QCOMPARE_LT(waypointsIn(own), waypointsIn(ideal));
        QCOMPARE_LT(own.coverageTime, CostModel(own).timedAsAWhole(0, ideal.trajectory(0)).ends());
        QCOMPARE_GT(own.coverageTime, 1.2 * ideal.coverageTime);
        QCOMPARE_GT(own.floorCovered, 99.5);
    }

    void theToolIsOffOnCrossingsAndNothingIsLostByThat()
    {
        const Plan plan = planQuickly(lawnWith({.vehicle = "skid-steer", .endurances = {90}}));
        double off = 0;
        Plan alwaysOn = plan;
        Trajectory same(plan.trajectory(0).start());
        for (const Segment& segment : plan.siteRoutes()[0].trajectory.segments()) {
            off += segment.toolIsOn ? 0 : distance(segment.from, segment.to);
            if (segment.kind == Segment::Drive)
                same.drive(segment.to, segment.ends);
        }
        alwaysOn.routes = SiteRoutes{SiteRoute(same)};
        QCOMPARE_GT(off, 20.0);
        QCOMPARE_GT(plan.floorCovered, measure(alwaysOn).site.value().percentCovered() - 0.2);
    }

    void aMulticopterFliesFromItsOwnHomeToEveryFieldAndNeverOverAHole()
    {
        const Position home{-70, 95};
        const Plan plan = planQuickly(
            importPolygons(twoFields(), {.robotsAt = {home}, .toolWidth = 10, .vehicle = "multicopter"}).map);
        VERIFY_VALID(plan);
        QCOMPARE(plan.trajectory(0).start(), home);
        QCOMPARE(plan.trajectory(0).end(), home);
        QCOMPARE_LT(std::abs(measure(plan).site.value().swept / (100 * 60 - 20 * 20 + 70 * 60) - 1), 0.01);
        double toHole = kInfinity;
        double farthestAtWork = 0;
        forEachPointOf(plan, [&](Position at, const Segment& drive) {
            toHole = std::min(toHole, distanceToBox(at, {{40, 20}, {60, 40}}));
            farthestAtWork =
                std::max(farthestAtWork, drive.toolIsOn ? distanceToBox(at, {{0, 0}, {200, 60}}) : 0);
        });
        QCOMPARE_GE(toHole, plan.map->keptRadius() - 1e-6);
        QCOMPARE_LE(farthestAtWork, 15.0);
    }

    void aMulticopterKeepsToTheWaysIfThereAreAnyButNotOverAHole()
    {
        const Scratch scratch;
        const Box corridor{{30, 22}, {140, 38}};
        ImportOptions options{.robotsAt = {{10, 10}},
                              .toolWidth = 10,
                              .vehicle = "multicopter",
                              .ways = {writePolygons(scratch, "way.geojson", {ringText(corridor)})}};
        const Plan plan = planQuickly(importPolygons(twoFields(), options).map);
        int strayed = 0;
        forEachPointOf(plan, [&](Position at, const Segment&) {
            strayed += (at.x > 100 && at.x < 130 && distanceToBox(at, corridor) > 0) ||
                               distanceToBox(at, {{40, 20}, {60, 40}}) < 1
                           ? 1
                           : 0;
        });
        QCOMPARE(strayed, 0);
        QCOMPARE_GT(measure(plan).site.value().swept, 9500.0);
        for (const Position home : {Position{50, 30}, Position{115, 5}}) {
            options.robotsAt = {home};
            VERIFY_CONTAINS(messageOf<InputError>([&] { importPolygons(twoFields(), options); }),
                            "home is not moved");
        }
    }

    void theEnduranceThatARefusalNamesIsEnough()
    {
        Random random(2);
        for (int trial = 0; trial < 12; ++trial) {
            const ImportOptions job{.robotsAt = {{10 + 10 * random.unit(), 10}},
                                    .toolWidth = 10,
                                    .vehicle = kVehicleNames.at(1 + trial % 3),
                                    .speeds = {random.logUniform(1, 8)}};
            const auto planWith = [&](double endurance) {
                ImportOptions options = job;
                options.endurances = {endurance};
                return planQuickly(importPolygons(twoFields(), options).map);
            };
            const QString refusal = messageOf<InputError>([&] { planWith(10); });
            VERIFY_CONTAINS(refusal, "needs an endurance of");
            VERIFY_VALID(planWith(refusal.section("endurance of ", 1).section(' ', 0, 0).toDouble()));
        }
    }

    void aWaitInTheAirUsesTheBattery()
    {
        Map map = lawnWith({.toolWidth = 4, .vehicle = "multicopter", .endurances = {300}});
        map.robots[0].dock = std::exchange(map.robots[0].start, Position{4, 2});
        Plan plan = planQuickly(map);
        VERIFY_VALID(plan);
        const Trajectory flight = plan.trajectory(0);
        Trajectory late(flight.start());
        late.stay(Segment::Wait, 300);
        for (const Segment& segment : flight.segments()) {
            if (segment.kind == Segment::Drive)
                late.drive(segment.to, segment.ends + 300, segment.toolIsOn);
            else
                late.stay(segment.kind, segment.ends + 300);
        }
        plan.routes = SiteRoutes{SiteRoute(late)};
        plan.coverageTime = late.ends();
        VERIFY_CONTAINS(QString::fromStdString(findFault(plan).value_or("").text), "starts in the air");
    }

    void mixesKeepTheirBatteriesTheirBoundsAndTheirFiles()
    {
        Random random(4);
        for (int trial = 0; trial < 18; ++trial) {
            const bool flies = trial % 3 == 2;
            ImportOptions options{.robotsAt = {{2, 2}, {17, 9}},
                                  .toolWidth = flies ? 2 : 1.3,
                                  .vehicle = kVehicleNames.at(1 + trial % 3),
                                  .speeds = {random.logUniform(0.7, 2), random.logUniform(0.7, 2)}};
            options.margin = flies ? std::optional(1.0) : std::nullopt;
            if (random.chance(0.7))
                options.endurances = {(flies ? 160 : 100) + 40 * random.unit()};
            options.rechargeTimes = {20.0 * random.below(2)};
            options.endsAnywhere = random.chance(0.2);
            options.lapOrder = static_cast<LapOrder>(random.below(3));
            if (random.coinFlip())
                options.laneAngle = 180 * random.unit();
            const Plan plan =
                planQuickly(lawnWith(options), {.iterations = 60, .collisionFree = random.chance(0.4)});
            VERIFY_VALID(plan);
            QCOMPARE_GT(plan.lowerBound, 0.15 * plan.coverageTime);
            // A robot that stays parked leaves the ground round it out.
            QCOMPARE_GT(plan.floorCovered, plan.stage == "smaller-team" ? 95.0 : 97.0);
            for (int robot = 0; robot < 2 && !plan.collisionFree; ++robot)
                for (const Sortie& sortie : sortiesOf(plan, robot))
                    QCOMPARE_LE(sortie.duration(), 0.961 * sortie.endurance);

            const Plan opened = parsePlan(planText(plan));
            VERIFY_VALID(opened);
            QCOMPARE(planText(opened), planText(plan));
            QVERIFY(*opened.map == *plan.map);
            for (const Segment::Kind kind :
                 {Segment::Turn, Segment::Wait, Segment::SetOut, Segment::Stop, Segment::Recharge})
                QCOMPARE(opened.trajectory(1).timeIn(kind), plan.trajectory(1).timeIn(kind));

            const Remainder rest = remainderOf(plan, plan.coverageTime * random.unit(), {});
            VERIFY_VALID(planQuickly(rest.map, {.iterations = 20, .earlierRoutes = rest.routes}));
        }
    }

    void thePapersMethodsTakeAVehicleToo()
    {
        for (const Method method : {Method::MipSrh, Method::MstcStar}) {
            const Plan plan = planQuickly(
                lawnWith({.robotsAt = {{2, 2}, {17, 9}}, .toolWidth = 2, .vehicle = "skid-steer"}),
                {.method = method, .iterations = 20});
            VERIFY_VALID(plan);
            QCOMPARE(plan.trajectory(0).count(Segment::SetOut), 1);
        }
    }

    void aPlanStatesItsVehicleAndItsSorties()
    {
        const Plan plan = planQuickly(
            lawnWith({.vehicle = "skid-steer", .overlap = 20, .endurances = {200}, .rechargeTimes = {50}}),
            {.turnTime = 2});
        const QJsonObject file = QJsonDocument::fromJson(planText(plan).c_str()).object();
        QCOMPARE(file["version"].toInt(), 3);
        QCOMPARE(file["vehicle"]["overlap"].toDouble(), 20.0);
        QCOMPARE(file["vehicle"]["turn_time"].toDouble(), 2.0);
        QCOMPARE(file["vehicle"]["turn_radius"].toDouble(-1), 0.0);
        double seconds = -50;
        for (const auto& sortie : file["robots"][0]["sortie_seconds"].toArray())
            seconds += 50 + sortie.toDouble();
        QCOMPARE(seconds, plan.coverageTime);
        QCOMPARE(QJsonDocument::fromJson(planText(planQuickly(lawnWith({}))).c_str())["version"].toInt(), 2);
    }

    void aVehicleFileGivesDefaultsThatOptionsOverride()
    {
        const Scratch scratch;
        const QString path = scratch.write("mower.json", contentOf(fixturePath("vehicle/mower.json")));
        const Imported imported =
            importPolygons({ringText(kLawn)}, {.robotsAt = {{2, 2}}, .vehicle = path, .margin = 0.1});
        const Map& map = imported.map;
        QCOMPARE(map.toolWidth(), 0.6);
        QCOMPARE(map.robots[0].endurance, 3000.0);
        QCOMPARE(map.vehicle().margin, 0.1);
        QCOMPARE(map.vehicle().acceleration, 0.4);
        QCOMPARE(map.vehicle().pivotAngle, presetVehicle(Vehicle::SkidSteer).pivotAngle);
        QCOMPARE(CostModel(map, 1).pace(0), 1 / 0.8);
        VERIFY_CONTAINS(notesOf(imported), "colour");
        QVERIFY(parseVehicleFile(vehicleFileText(vehicleFileOf(map))).vehicle == map.vehicle());
        QVERIFY(parseMap(mapText(map)) == map);
    }

    void whatCannotBeHonouredIsRefusedByName()
    {
        const auto refusalOf = [](const ImportOptions& options) {
            return messageOf<InputError>([&] { lawnWith(options); });
        };
        VERIFY_CONTAINS(refusalOf({.vehicle = "hovercraft"}),
                        "none of ideal, indoor, skid-steer, multicopter");
        VERIFY_CONTAINS(refusalOf({.margin = -1}), "⟨margin⟩ must be from 0");
        VERIFY_CONTAINS(refusalOf({.overlap = 100}), "⟨overlap⟩ must be from 0 to 90");
        VERIFY_CONTAINS(refusalOf({.vehicle = "indoor", .acceleration = 0}),
                        "⟨acceleration⟩ must be from 0.01");
        VERIFY_CONTAINS(refusalOf({.cover = Cover::Grid, .vehicle = "indoor"}), "⟨vehicle⟩ needs a site");
        VERIFY_CONTAINS(
            messageOf<InputError>([] {
                parseVehicleFile(
                    contentOf(fixturePath("vehicle/mower.json")).replace("0.4", "-4").toStdString());
            }),
            "acceleration");
        VERIFY_CONTAINS(messageOf<InputError>([] {
                            planQuickly(lawnWith({.lapOrder = LapOrder::First}), {.method = Method::Mip});
                        }),
                        "laps that come first or last");
        QVERIFY(importMap(fixturePath("ros/room.yaml"), {.vehicle = "indoor"}).map.isSite());
    }
};

CANOPY_SUITE(VehicleTest);

} // namespace canopy

#include "vehicle_test.moc"
