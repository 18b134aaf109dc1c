#include "planner/model/site/clearance.h"
#include "tests/support/geo.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

/// The heights and the fences of QGroundControl's plans.
class SurveyHeightsTest : public QObject {
    Q_OBJECT

    static Job opened(const char* name, const QString& settings = {})
    {
        return loadJob(fixturePath("cases/owners/") + name, settingsIn(Loading, settings));
    }
    static QString refusalOf(const char* name)
    {
        return messageOf<InputError>([&] { opened(name); });
    }

private slots:
    void aHeightAboveTheSeaBecomesOneAboveHome()
    {
        QCOMPARE(opened("sea-level.plan").map.vehicle().altitude, 50.0);
        const QByteArray text = contentOf(fixturePath("cases/owners/sea-level.plan"));
        const Scratch scratch;
        const auto refusalWithHome = [&](const char* height) {
            return messageOf<InputError>(
                [&] { loadJob(scratch.write("home.plan", QByteArray(text).replace("483", height)), {}); });
        };
        VERIFY_CONTAINS(refusalWithHome("0"), "does not say how high its home is");
        VERIFY_CONTAINS(refusalWithHome("600"), "-67 m above its home");
    }

    void terrainIsNeverFlownLevelInSilence()
    {
        VERIFY_CONTAINS(refusalOf("terrain.plan"), "elevation");
        VERIFY_CONTAINS(textOf(opened("terrain.plan", "altitude=90").notes), "flown level");
    }

    void surveysKeepTheirOwnHeights()
    {
        const Job both = opened("two-heights.plan");
        QCOMPARE(both.map.vehicle().altitude, 30.0);
        QVERIFY(!both.map.shapes().at(0).leastAltitude && both.map.shapes().at(1).leastAltitude == 80);
        VERIFY_CONTAINS(textOf(both.notes), "80 m over survey 2");
        QVERIFY(!textOf(both.notes).contains("differ"));
        QVERIFY(!opened("two-heights.plan", "altitude=50").map.hasLeastAltitudes());
        QCOMPARE(opened("two-heights.plan", "field=survey 1").map.vehicle().altitude, 30.0);
        QCOMPARE(opened("two-heights.plan", "field=survey 2").map.vehicle().altitude, 80.0);
    }

    void anAeroplaneIsNotTakenForAMulticopter()
    {
        VERIFY_CONTAINS(refusalOf("fixed-wing.plan"), "fixed wings");
        QCOMPARE(opened("fixed-wing.plan", "vehicle=multicopter").map.vehicle().altitude, 100.0);
    }

    void theGroundIsWithinEveryFence()
    {
        const Job job = opened("two-fences.plan");
        QCOMPARE_LT(std::abs(areaOf(job.map.site()->shapes.toCover().areas()) - 2400), 5);
        VERIFY_CONTAINS(textOf(job.notes), "3600 m² to be covered lie outside");
    }

    void aFenceAloneIsTheField()
    {
        const Job job = opened("fence-only.plan", "tool-width=10");
        QCOMPARE_LT(std::abs(areaOf(job.map.site()->shapes.toCover().areas()) - (6000 - 314)), 6);
        VERIFY_CONTAINS(textOf(job.notes), "within its fence is covered");
    }

    void aHomeThatNobodyChoseIsMovedOffTheFence()
    {
        const Job job = opened("fence.plan", "tool-width=10");
        const Position start = job.map.frame->toLocal(job.map.startOf(job.map.robots.at(0)));
        QVERIFY(Clearance(job.map).fits(start));
        VERIFY_CONTAINS(textOf(job.notes), "the plan starts 5.0 m from it");
    }
};

CANOPY_SUITE(SurveyHeightsTest);

} // namespace canopy

#include "survey_heights_test.moc"
