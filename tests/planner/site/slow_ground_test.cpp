#include "planner/base/errors.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/writers/mission.h"
#include "planner/model/validation.h"
#include "planner/solve/replan.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"
#include "tests/support/suite.h"

namespace canopy {

/// Weights on sites.
class SlowGroundTest : public QObject {
    Q_OBJECT

    static constexpr Box kBog{{12.3, -1}, {16.3, 9}};

    static Map lawnWithBog(double slowness, ImportOptions options = {}, const Box& bog = kBog)
    {
        const Scratch scratch;
        options.slowGround = {{writePolygons(scratch, "bog.geojson", {ringText(bog)}), slowness}};
        return lawnWith(options);
    }

    static double speedOf(const Segment& drive) { return distance(drive.from, drive.to) / drive.duration(); }
    static bool isWellInBog(Position at) { return distanceToBox(at, kBog.grown(-0.01)) == 0; }

    /// Of 20 × 12 pixels of 1 m, in which the columns from 12 on have a grey, and those from 16 on another.
    static QString writeMask(const Scratch& scratch, const char* mode, int grey, int other)
    {
        QByteArray image = "P5 20 12 255\n";
        for (int pixel = 0; pixel < 20 * 12; ++pixel)
            image += static_cast<char>(pixel % 20 < 12 ? 255 : pixel % 20 < 16 ? grey : other);
        scratch.write("mask.pgm", image);
        return scratch.write("mask.yaml",
                             QByteArray("image: mask.pgm\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\n"
                                        "occupied_thresh: 1.0\nfree_thresh: 0.0\nmode: ") +
                                 mode);
    }

    static double slownessAt(const Map& map, Position at)
    {
        return map.site()->shapes.slowGround().slownessAt(map.frame->toLocal(at));
    }

private slots:
    void aDriveWeighsWhatItsPointsAddUpTo()
    {
        constexpr int kPoints = 4000;
        Random random(5);
        const auto point = [&] { return Position{10 * random.unit(), 10 * random.unit()}; };
        for (int trial = 0; trial < 40; ++trial) {
            NamedShapes shapes;
            for (const double slowness : {2.0, 5.0, 2.0})
                shapes.push_back({.name = "",
                                  .role = Role::Slow,
                                  .areas = {{{point(), point(), point()}}},
                                  .slowness = slowness});
            const Position from = point();
            const Position to = point();
            double sum = 0;
            for (int step = 0; step < kPoints; ++step) {
                double slowest = 1;
                for (const NamedShape& shape : shapes)
                    if (contains(shape.areas.front(), between(from, to, (step + 0.5) / kPoints)))
                        slowest = std::max(slowest, shape.slowness);
                sum += slowest * distance(from, to) / kPoints;
            }
            QCOMPARE_LT(std::abs(SlowGround(shapes, Frame{1}).weightOf(from, to) - sum), 0.03);
        }
    }

    void robotsAreSlowOnItAndNowhereElse()
    {
        const Plan plan = parsePlan(planText(planQuickly(lawnWithBog(4, {.speeds = {1}}))));
        VERIFY_VALID(plan);
        int slowPoints = 0;
        forEachPointOf(plan, [&](Position at, const Segment& drive) {
            slowPoints += isWellInBog(at) ? 1 : 0;
            if (isWellInBog(at) || distanceToBox(at, kBog) > 0.01)
                QCOMPARE_LT(std::abs(speedOf(drive) - (isWellInBog(at) ? 0.25 : 1)), 1e-4);
        });
        QCOMPARE_GT(slowPoints, 500);
        // The bog has 36 m², which each take 3 s more.
        const Plan plain = planQuickly(lawnWith({.speeds = {1}}));
        QCOMPARE_LT(std::abs(plan.coverageTime - plain.coverageTime - 108), 25.0);
        QCOMPARE_GT(plan.lowerBound, plain.coverageTime);
    }

    void aPlanThatIgnoresItIsNotValid()
    {
        Plan plan = planQuickly(lawnWith({}));
        plan.map = std::make_shared<const Map>(lawnWithBog(2));
        VERIFY_CONTAINS(QString::fromStdString(findFault(plan).value_or("").text), "on this ground");
    }

    void aRobotThatOnlyCrossesGoesRoundIfThatIsFaster()
    {
        const Scratch scratch;
        const ImportOptions options{
            .robotsAt = {{1, 2}},
            .zones = {writePolygons(scratch, "zone.geojson", {ringText({{17, 0}, {20, 3}})})}};
        const auto crosses = [&](double slowness) {
            bool isIn = false;
            forEachPointOf(planQuickly(lawnWithBog(slowness, options)), [&](Position at, const Segment&) {
                isIn = isIn || distanceToBox(at, kBog.grown(-1)) == 0;
            });
            return isIn;
        };
        QVERIFY(crosses(1.5));
        QVERIFY(!crosses(20));
    }

    void itHoldsInMixesOfFeatures()
    {
        for (int trial = 0; trial < 8; ++trial) {
            ImportOptions options{.robotsAt = {{1, 1}, {14, 1}}, .speeds = {1, trial % 3 == 0 ? 0.7 : 1}};
            options.vehicle = trial % 2 == 0 ? "" : "skid-steer";
            if (trial >= 5)
                options.endurances = {130};
            const Method method = trial == 1 ? Method::MipPrh : trial == 2 ? Method::MipSrh : Method::Auto;
            const Plan plan = parsePlan(planText(
                planQuickly(lawnWithBog(3, options), {.method = method, .collisionFree = trial % 4 != 1})));
            VERIFY_VALID(plan);
            QCOMPARE_GT(plan.floorCovered, 97.0);
            forEachPointOf(plan, [&](Position at, const Segment& drive) {
                QVERIFY(!isWellInBog(at) || speedOf(drive) < 1.0001 / 3);
            });
            const Map changed = lawnWith({.vehicle = options.vehicle});
            QCOMPARE(slownessAt(remainderOf(plan, 20, {}, &changed).map, {14, 4}), 3.0);
        }
    }

    void robotsShareTheTimeAndNotTheArea()
    {
        const Plan plan = planQuickly(lawnWithBog(4, {.robotsAt = {{1, 1}, {19, 1}}}, {{14, -1}, {21, 5}}),
                                      {.separate = true});
        QCOMPARE_GT(areaOf(plan.grounds.at(0)), 1.3 * areaOf(plan.grounds.at(1)));
        QCOMPARE_LT(std::abs(plan.trajectory(0).ends() / plan.trajectory(1).ends() - 1), 0.1);
    }

    void missionsChangeSpeedAtItsEdge()
    {
        for (const char* vehicle : {"", "skid-steer"}) {
            const Plan plan = planQuickly(lawnWithBog(4, {.vehicle = vehicle, .speeds = {1}}));
            const Mission mission = missionsOf(plan, {.speed = 2}).ofRobots.at(0);
            int slowLegs = 0;
            for (int stop = 1; stop < sizeOf(mission); ++stop) {
                for (const double share : {0.02, 0.5, 0.98}) {
                    const Position at = between(mission[stop - 1].at, mission[stop].at, share);
                    slowLegs += isWellInBog(at) ? 1 : 0;
                    if (isWellInBog(at) || distanceToBox(at, kBog) > 0.01)
                        QCOMPARE_LT(std::abs(mission[stop].speed - (isWellInBog(at) ? 0.5 : 2)), 1e-4);
                }
            }
            QCOMPARE_GT(slowLegs, 6);
        }
    }

    void aSpeedMaskGivesEachPixelItsShareOfTheSpeed()
    {
        const Scratch scratch;
        // These greys are 20% and 60% dark.
        const QString mask = writeMask(scratch, "scale", 204, 102);
        const Map map = lawnWith({.slowGround = {{mask}}});
        QCOMPARE(slownessAt(map, {11.9, 3}), 1.0);
        QCOMPARE(slownessAt(map, {12.1, 3}), 1.25);
        QCOMPARE(slownessAt(map, {16.1, 3}), 2.5);
        QCOMPARE(slownessAt(lawnWith({.slowGround = {{mask, 7}}}), {12.1, 3}), 7.0);
        const QString black = writeMask(scratch, "scale", 0, 0);
        VERIFY_CONTAINS(messageOf<InputError>([&] { lawnWith({.slowGround = {{black}}}); }), "give a factor");
    }

    void onAGridItMultipliesTheWeights()
    {
        const Map grid = lawnWithBog(3, {.cover = Cover::Grid});
        QCOMPARE(grid.terrain().weight(cellOf(grid.subcellAt({14.3, 4}))), 3.0);
        QCOMPARE(grid.terrain().weight(cellOf(grid.subcellAt({3, 4}))), 1.0);
    }

    void slopesSlowAVehicleOnTheGroundAlone()
    {
        const Scratch scratch;
        ImportOptions options;
        options.elevation =
            writeHeights(scratch, kLawn.grown(6), [](Position at) { return std::max(0.0, at.x - 10) / 2; });
        QVERIFY(!lawnWith(options).hasSlowGround());
        options.vehicle = "skid-steer";
        const Map map = lawnWith(options);
        QCOMPARE(slownessAt(map, {3, 3}), 1.0);
        QCOMPARE_LT(std::abs(slownessAt(map, {16, 3}) - 2), 0.2);
        VERIFY_VALID(planQuickly(map));
    }

    void aBadFactorIsRefused()
    {
        VERIFY_CONTAINS(messageOf<InputError>([] { lawnWithBog(0.5); }), "must be from 1 to 1000");
        const Scratch scratch;
        const QString bog = writePolygons(scratch, "bog.geojson", {ringText(kBog)});
        VERIFY_CONTAINS(messageOf<InputError>([&] { lawnWith({.slowGround = {{bog}}}); }), "need a factor");
    }
};

CANOPY_SUITE(SlowGroundTest);

} // namespace canopy

#include "slow_ground_test.moc"
