#include "planner/model/drift.h"
#include "planner/model/measures.h"
#include "planner/solve/replan.h"
#include "tests/support/maps.h"
#include "tests/support/steered_jobs.h"

namespace canopy {

/// Steering, mixed with every other feature.
class SteeredFleetTest : public QObject {
    Q_OBJECT

    static inline const std::vector<Position> kStarts{{8, 8}, {52, 32}, {45, 8}};

    static Map randomJob(Random& random, const Scratch& scratch)
    {
        ImportOptions options{.robotsAt = {kStarts.begin(), kStarts.begin() + random.between(1, 3)},
                              .toolWidth = random.logUniform(1.5, 4),
                              .robotRadius = random.logUniform(0.6, 1.5),
                              .vehicle = std::array{"", "car", "tractor"}.at(random.below(3)),
                              .turnRadius = random.logUniform(0.7, 4.5),
                              .reverses = random.chance(0.3)};
        options.speeds = {1.5};
        options.endsAnywhere = random.chance(0.3);
        if (random.chance(0.3))
            options.headings = {45.0 * random.below(8)};
        if (random.chance(0.3)) {
            options.endurances = {random.logUniform(220, 400)};
            options.rechargeTimes = {30};
        }
        if (random.chance(0.2))
            options.laneAngle = 180 * random.unit();
        if (random.chance(0.2))
            options.lapOrder = LapOrder::First;
        if (random.chance(0.25))
            options.zones = {writePolygons(scratch, "zone.geojson", {ringText({{12, 5}, {50, 33}})})};
        if (random.chance(0.25))
            options.slowGround = {
                {writePolygons(scratch, "bog.geojson", {ringText({{40, -1}, {47, 25}})}), 2}};
        return fieldWith(options);
    }

private slots:
    void everyMethodDividesTheFieldForTractors()
    {
        const Map map = fieldWith({.robotsAt = kStarts, .vehicle = "tractor"});
        const double alone =
            planQuickly(fieldWith({.vehicle = "tractor"}), {.iterations = 20000}).coverageTime;
        for (const Method method :
             {Method::Auto, Method::MipPrh, Method::MipSrh, Method::Mfc, Method::MstcStar}) {
            const Plan plan = planQuickly(map, {.method = method, .iterations = 20000});
            QCOMPARE(flawOf(plan), "");
            QCOMPARE(sizeOf(plan.grounds), 3);
            QCOMPARE_LT(plan.coverageTime, (isSearch(method) || isMip(method) ? 0.5 : 0.7) * alone);
        }
    }

    void aVehicleDrivesThroughItsDockToRecharge()
    {
        const Plan plan = planQuickly(fieldWith({.endurances = {700}}));
        QCOMPARE(flawOf(plan), "");
        QCOMPARE_GE(rechargesOf(plan), 3);
    }

    void vehiclesWaitForEachOtherAndNeverStepAside()
    {
        const Map map =
            fieldWith({.robotsAt = {{8, 8}, {12, 8}, {16, 8}}, .robotRadius = 0.7, .vehicle = "car"});
        const Plan plan = planQuickly(map, {.collisionFree = true});
        QCOMPARE(flawOf(plan), "");
        QVERIFY(plan.collisionFree && plan.drift == kVehicleDrift && !hasConflicts(plan));
    }

    void withRoomRoundTheDocksNoLaneCrossesOne()
    {
        const Map map = fieldWith({.robotsAt = {{12, 12}, {17, 12}}, .robotRadius = 0.7});
        Options options{.collisionFree = true};
        options.keepsClearOfDocks = true;
        const Plan plan = planQuickly(map, options);
        QCOMPARE(flawOf(plan), "");
        for (const Segment& drive : plan.siteRoutes()[0].trajectory.segments())
            QCOMPARE_GE(distanceToSegment({17, 12}, drive.from, drive.to), 1.4);
        QCOMPARE_GT(plan.floorCovered, 95);
    }

    void aReplanKeepsEachHeading()
    {
        const Plan plan = planQuickly(fieldWith({.robotsAt = {kStarts[0], kStarts[1]}, .reverses = true}));
        for (const double share : {0.13, 0.37, 0.52, 0.81}) {
            const double time = share * plan.coverageTime;
            const Remainder left = remainderOf(plan, time, {});
            const Plan next = planQuickly(left.map, {.earlierRoutes = left.routes});
            QCOMPARE(flawOf(next), "");
            for (int robot = 0; robot < 2; ++robot) {
                const auto firstDrive = [](const Trajectory& trajectory) {
                    return *std::ranges::find(trajectory.segments(), Segment::Drive, &Segment::kind);
                };
                const double turn =
                    quarterTurnsBetween(firstDrive(plan.trajectory(robot).cutAt(time).second).facing(),
                                        firstDrive(next.trajectory(robot)).facing());
                QCOMPARE_LT(90 * turn, 15);
            }
            QCOMPARE_LT(next.coverageTime, (1.3 - share) * plan.coverageTime);
        }
    }

    void randomMixesCanBeDriven()
    {
        const Scratch scratch;
        const int mixes =
            qEnvironmentVariableIsSet("CANOPY_MIXES") ? qEnvironmentVariableIntValue("CANOPY_MIXES") : 6;
        for (int seed = 0; seed < mixes; ++seed) {
            Random random(seed);
            const Map map = randomJob(random, scratch);
            const Options options{.collisionFree = random.chance(0.3)};
            std::string flaw;
            try {
                const Plan plan = planQuickly(map, options);
                // Ground in which the vehicle has no room to turn is reported, and need not be covered.
                const SiteMeasures site = measure(plan).site.value();
                const double percent = 100 * (site.swept + site.noRoomToTurn) / site.coverable;
                flaw = percent < 99 ? "it covers " + std::to_string(percent) : flawOf(plan);
                const Remainder left = remainderOf(plan, random.unit() * plan.coverageTime, {});
                flaw += flawOf(planQuickly(left.map, {.earlierRoutes = left.routes}));
            } catch (const std::exception& error) {
                flaw += error.what();
            }
            if (!flaw.empty())
                QTest::qFail(qPrintable(QString("seed %1: %2").arg(seed).arg(flaw.c_str())), __FILE__,
                             __LINE__);
        }
    }
};

CANOPY_SUITE(SteeredFleetTest);

} // namespace canopy

#include "steered_fleet_test.moc"
