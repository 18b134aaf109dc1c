#include "planner/review/vehicle_fit.h"
#include "tests/support/geo.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

/// No lawn, exclusion or setting of an owner's file is lost.
class OwnersSettingsTest : public QObject {
    Q_OBJECT

    static Job opened(const char* name, const QString& settings = {})
    {
        return loadJob(fixturePath("cases/owners/") + name,
                       settingsIn(Loading | Solving, ("tool-width=0.3 " + settings).trimmed()));
    }
    static double toCover(const Job& job)
    {
        return std::round(areaOf(job.map.site()->shapes.toCover().areas()));
    }

private slots:
    void aShapeThatIsNamedAnExclusionIsOne() { QCOMPARE(toCover(opened("named-exclusion.geojson")), 86.0); }

    void aMowersAngleLapsAndHeadingAreTaken()
    {
        const Map map = opened("mower-settings.map.json", "turn-radius=0.5").map;
        QCOMPARE(map.site()->laneAngle, 30.0);
        QCOMPARE(map.site()->pattern.laps, 3);
        QCOMPARE(map.robots.at(0).heading, 90.0);
        QCOMPARE(opened("mower-settings.map.json", "laps=1").map.site()->pattern.laps, 1);
    }

    void aLawnThatIsNotMowableIsAWay()
    {
        QCOMPARE(toCover(opened("not-mowable.map.json", "outline=edge")), 96.0);
    }

    void theOlderFormOfAMowersMapIsRead()
    {
        const Job job = opened("legacy-mower.json", "outline=edge");
        QCOMPARE(toCover(job), 92.0);
        QCOMPARE(job.map.startOf(job.map.robots.at(0)), (Position{-2, 4}));
    }

    void aParcelIsReadUnderEitherName()
    {
        const Scratch scratch;
        const QString copy = scratch.write("parcel.xml", contentOf(fixturePath("cases/owners/parcel.gml")));
        QCOMPARE(toCover(opened("parcel.gml")), 5600.0);
        QCOMPARE(toCover(loadJob(copy, settingsIn(Loading, "tool-width=2"))), 5600.0);
    }

    void cornersAreGroupedByTheirPlot()
    {
        const Job job = opened("two-plots.csv");
        QCOMPARE(sizeOf(job.map.shapes()), 2);
        QCOMPARE_LT(std::abs(toCover(job) - 1010), 10);
    }

    void cornersUnderXAndYAreNoWeights() { QVERIFY(opened("corners-xy.csv").map.isSite()); }

    void aLawnBehindANarrowWayIsNamed()
    {
        const QString warning =
            textOf(summaryOf(opened("narrow-way.map.json", "vehicle=skid-steer").map).warnings);
        VERIFY_CONTAINS(warning, "Back");
        VERIFY_CONTAINS(warning, "margin");
    }

    void aDockAtTheEdgeStaysThere()
    {
        const Trajectory route =
            planOf(opened("dock-at-edge.geojson", "robot-radius=0.5 iterations=5")).trajectory(0);
        QCOMPARE_LT(distance(route.start(), {0.2, 4}), 0.001);
        QCOMPARE(route.end(), route.start());
    }

    void aReceiverThatStoodStillGivesOneCorner()
    {
        const Job job = opened("stood-still.csv");
        QCOMPARE(sizeOf(job.map.shapes().at(0).areas), 1);
        QCOMPARE_LE(sizeOf(job.map.shapes().at(0).areas[0][0]), 5);
        QCOMPARE_LT(std::abs(toCover(job) - 1200), 5);
    }

    void aFitIsNoFasterThanItsLog()
    {
        const Plan plan = planOf(opened("small-lawn.geojson", "robot-geo=50.000009,10.000014 iterations=5"));
        const Review review = reviewOf(plan, {{"plan", plan.trajectory(0)}});
        QCOMPARE_LE(fitVehicle(plan, review).vehicle.speed, 0.501);
    }

    void aShareNeverRoundsUpToAll()
    {
        const Plan plan = planOf(opened("gate.geojson", "tool-width=6 robot-geo=48.1,11.5 iterations=5"));
        QVERIFY(plan.floorCovered > 99.95 && plan.floorCovered < 100);
        VERIFY_CONTAINS(summaryText(plan), "99.9% of");
    }
};

CANOPY_SUITE(OwnersSettingsTest);

} // namespace canopy

#include "owners_settings_test.moc"
