#include "planner/base/errors.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/import.h"
#include "planner/io/writers/site_summary.h"
#include "planner/model/measures.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"
#include "tests/support/sites.h"

namespace canopy {

class SiteFilesTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    QString writeRosMap(const QString& name, const Map& site) const
    {
        m_scratch.write(name + ".pgm", QByteArray::fromStdString(imageOf(site)));
        return m_scratch.write(name + ".yaml",
                               QByteArray::fromStdString(rosMapOf(site, name.toStdString() + ".pgm")));
    }

    static QString notesOf(const Imported& imported)
    {
        QStringList notes;
        for (const Message& note : imported.notes)
            notes.append(QString::fromStdString(note.text));
        return notes.join('\n');
    }

private slots:
    void aStoredSiteOpensWhole()
    {
        const Map map = importMap(fixturePath("json/site-v2.json")).map;
        QCOMPARE(map.toolWidth(), 0.3);
        QCOMPARE(map.bodyRadius(), 0.17);
        QVERIFY(map.site()->laneAngle == 90);
        QVERIFY(map.frame == (Frame{0.25, {-1, 2}, 0.5}));
        QVERIFY(map.robots[0].start == Spot(Position{-0.7, 3}) && map.robots[0].speed == 0.25);
        QVERIFY(map.raster()->ground({4, 2}) == Ground::Required &&
                map.raster()->ground({5, 2}) == Ground::KeptOut);
        QVERIFY(map.raster()->ground({7, 2}) == Ground::Blocked &&
                map.raster()->ground({8, 2}) == Ground::Unknown);
        QCOMPARE(mapText(map), contentOf(fixturePath("json/site-v2.json")).toStdString());
    }

    void aStoredPlanOpensWholeAndIsValid()
    {
        const Plan plan = loadPlan(fixturePath("json/site-plan-v2.json"));
        QCOMPARE(faultOf(plan), "valid");
        QVERIFY(*plan.map == importMap(fixturePath("json/site-v2.json")).map);
        QCOMPARE(planText(plan), contentOf(fixturePath("json/site-plan-v2.json")).toStdString());
    }

    void aPlanFarFromTheOriginSurvivesSaving()
    {
        Map site = scanOf(turned(building(1, 1, 2), 10), 2.6);
        site.frame->origin = {691'234.5, 5'336'789.25};
        for (const double x : {1.5, 1.9, 2.3})
            site.robots.push_back(Robot{site.frame->fromLocal({x, 1.1})});
        Options options = quickOptions(Method::Auto);
        options.collisionFree = true;
        const Plan plan = solve(Problem(site), options);
        const Plan again = parsePlan(planText(plan));
        QCOMPARE(faultOf(plan), "valid");
        QCOMPARE(faultOf(again), "valid");
        QVERIFY(*again.map == site && again.trajectory(1) == plan.trajectory(1));
    }

    void faultsNameTheirPlace_data()
    {
        QTest::addColumn<QByteArray>("right");
        QTest::addColumn<QByteArray>("wrong");
        const auto row = [](const char* right, const char* wrong, const char* words) {
            QTest::newRow(words) << QByteArray(right) << QByteArray(wrong);
        };
        row("#4.2x#?", "#4.2y#?", "site.scan[2]: expected a count and one of");
        row("#4.2x#?", "#4.2x#?3", "site.scan[2]: expected a count");
        row("#4.2x#?", "#4.3x#?", "site.scan[2]: the row has 10 pixels, but the first has 9");
        row("8#?", "2000000000#?", "too large");
        row("0.3,", "0,", "site.tool_width: must be from");
        row("\"speed\": 0.25", "\"speed\": -1", "robots[0].speed");
        row("\"at\"", "\"cell\"", "robots[0]");
        row("\"speed\"", "\"endurance\": -1, \"speed\"", "endurance");
    }

    void faultsNameTheirPlace()
    {
        const QFETCH(QByteArray, right);
        const QFETCH(QByteArray, wrong);
        const QByteArray text = contentOf(fixturePath("json/site-v2.json")).replace(right, wrong);
        VERIFY_CONTAINS(messageOf<InputError>([&] { parseMap(text.toStdString()); }),
                        QTest::currentDataTag());
    }

    void aRosMapBecomesASitePixelForPixel()
    {
        const Map drawn = scanOf(building(1, 1, 4), 2.2);
        const Imported imported = importMap(writeRosMap("flat", drawn),
                                            {.robotsAt = {{1.5, 1.5}, {2.04, 0}}, .cover = Cover::Floor});
        QVERIFY(imported.map.site()->scan == drawn.site()->scan && imported.map.frame == drawn.frame);
        QVERIFY(imported.map.robots[0].start == Spot(Position{1.5, 1.5}));
        QVERIFY(distance(std::get<Position>(imported.map.robots[1].start), {1.875, 0}) < 0.03);
        VERIFY_CONTAINS(notesOf(imported), "robot 1");
    }

    void aMaskOfAnotherScaleAndOriginKeepsRobotsOut()
    {
        const QString path = writeRosMap("room", scanOf(rectangle({-2, -2}, {2, 2}), 2.2));
        // Doubling the mask's pixels makes its square one of 1 × 1 m, from (0, 0).
        Map mask = scanOf([](Position at) { return !rectangle({0, 0}, {0.5, 0.5})(at); }, 1);
        mask.frame = Frame{2 * kPixelSize, {-2, -2}};
        ImportOptions options{.robotsAt = {{-1, -1}}, .keepOuts = {writeRosMap("mask", mask)}};
        for (const Cover cover : {Cover::Grid, Cover::Floor}) {
            options.cover = cover;
            const Map map = importMap(path, options).map;
            QVERIFY(map.groundAt({0.02, 0.98}) == (map.isSite() ? Ground::KeptOut : Ground::Blocked));
            QVERIFY(map.groundAt({-0.5, 0.5}) == Ground::Required);
        }
        const Plan plan = solve(Problem(importMap(path, options).map), quickOptions(Method::Auto));
        QVERIFY(agrees(measure(plan).site.value().keptOut, 1));
    }

    void specksStayUnlessTheUserDropsThem()
    {
        ImportOptions options{.robotCount = 1, .cover = Cover::Floor};
        const Imported kept = importMap(fixturePath("cases/speckle.yaml"), options);
        VERIFY_CONTAINS(notesOf(kept), "⟨ignore-specks 0.1⟩ drops them");
        options.largestSpeck = 0.1;
        const Imported dropped = importMap(fixturePath("cases/speckle.yaml"), options);
        VERIFY_CONTAINS(notesOf(dropped), "are ignored");
        const auto timeOf = [](const Map& map) {
            return solve(Problem(map), quickOptions(Method::Auto)).coverageTime;
        };
        QVERIFY(timeOf(dropped.map) < 0.9 * timeOf(kept.map));

        // A longer obstacle stays, though it is only one pixel thick.
        const Map wire = scanOf([](Position at) { return !rectangle({0, 0}, {0.15, 0.05})(at); }, 1);
        QVERIFY(importMap(writeRosMap("wire", wire), options).map.site()->scan == wire.site()->scan);
    }

    void timesAreGivenInMinutesAndSeconds()
    {
        QCOMPARE(durationText(7.25), "7.25 s");
        QCOMPARE(durationText(59.97), "1 min 00 s");
        QCOMPARE(durationText(372), "6 min 12 s");
        QCOMPARE(durationText(3599.7), "1 h 00 min 00 s");
    }
};

CANOPY_SUITE(SiteFilesTest);

} // namespace canopy

#include "site_files_test.moc"
