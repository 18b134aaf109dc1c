#include "planner/io/writers/shapes_geojson.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

/// Wind, and obstacles that have a height.
class AirTest : public QObject {
    Q_OBJECT

    static Plan flown(const QString& settings)
    {
        return planOn({ringText({{0, 0}, {200, 200}})},
                      "vehicle=multicopter tool-width=20 speed=8 robot-at=100,-20 " + settings);
    }

private slots:
    void lanesRunAcrossTheWind()
    {
        for (const auto& [wind, way] : {std::pair("wind=5,0", Position{1, 0}), {"wind=5,270", {0, 1}}}) {
            double along = 0;
            const Plan plan = flown(wind);
            for (const Segment& segment : plan.siteRoutes()[0].trajectory.segments())
                along += std::abs(dot(segment.to - segment.from, way));
            QCOMPARE_GT(along, 0.7 * plan.trajectory(0).length());
        }
    }

    void noLegOutrunsTheAirAndTheBatteryStillLasts()
    {
        const Plan plan = flown("wind=5,0 endurance=220");
        QCOMPARE_GT(plan.coverageTime, 1.15 * flown("endurance=220").coverageTime);
        double used = 0;
        for (const Segment& segment : plan.siteRoutes()[0].trajectory.segments()) {
            used = segment.kind == Segment::Recharge ? 0 : used + segment.duration();
            QCOMPARE_LE(used, 220);
            if (segment.kind == Segment::Drive)
                QCOMPARE_LE(distance(1 / segment.duration() * (segment.to - segment.from), {0, -5}), 8.01);
        }
    }

    void aWindThatItCannotFlyAgainstIsRefused()
    {
        VERIFY_CONTAINS(messageOf<InputError>([] { flown("wind=8,0"); }), "cannot get home");
    }

    void anObstacleIsFlownOverOnlyFromWellAbove()
    {
        constexpr Box kTrees{{80, 80}, {120, 120}};
        const Scratch scratch;
        const QString trees =
            "obstacles=" + writePolygons(scratch, "trees.geojson", {ringText(kTrees)}) + ",20";
        const auto closest = [&](const Plan& plan) {
            double metres = kInfinity;
            forEachPointOf(plan, [&](Position at, const Segment&) {
                metres = std::min(metres, distanceToBox(at, kTrees));
            });
            return metres;
        };
        QCOMPARE_GE(closest(flown("altitude=25 " + trees)), 3);
        const Plan above = flown("altitude=30 " + trees);
        QCOMPARE(closest(above), 0.0);
        VERIFY_CONTAINS(messageOf<InputError>([&] { exportedTexts(above, "wpl", "altitude=22"); }),
                        "obstacle of 20 m");
        QCOMPARE_GE(closest(planOn({ringText({{60, 60}, {140, 140}})},
                                   "vehicle=skid-steer tool-width=8 robot-at=70,70 " + trees)),
                    4);
    }

    void exportedShapesKeepTheirHeights()
    {
        const Scratch scratch;
        const QString trees = writePolygons(scratch, "trees.geojson", {ringText({{80, 80}, {120, 120}})});
        const QString machine = "vehicle=multicopter tool-width=8 ";
        const Job job = jobOn({ringText({{0, 0}, {200, 200}})}, machine + "obstacles=" + trees + ",20");
        const auto heightIn = [&](const QByteArray& geoJson) {
            const Job opened =
                loadJob(scratch.write("shapes.geojson", geoJson), settingsIn(Loading, machine));
            return opened.map.shapes().at(1).height;
        };
        const QByteArray written = QByteArray::fromStdString(shapesGeoJson(job.map));
        QVERIFY(heightIn(written) == 20);
        // Other programs' keep-outs hold at any height, whatever their columns say.
        QVERIFY(!heightIn(QByteArray(written).replace("obstacle_height", "height")));
        QVERIFY(!heightIn(QByteArray(written).replace("keep-out", "no-fly")));
        VERIFY_CONTAINS(messageOf<InputError>([&] {
                            heightIn(QByteArray(written).replace(R"(_height": 20)", R"(_height": "tall")"));
                        }),
                        "must be a number of metres");
    }
};

CANOPY_SUITE(AirTest);

} // namespace canopy

#include "air_test.moc"
