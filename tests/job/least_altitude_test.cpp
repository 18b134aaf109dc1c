#include "planner/io/native/map_file.h"
#include "planner/io/writers/shapes_geojson.h"
#include "planner/model/sorties.h"
#include "tests/support/geo.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

/// Fields that must be flown higher than the rest.
class LeastAltitudeTest : public QObject {
    Q_OBJECT

    /// Two fields of 100 × 60 m side by side, flown at 30 m. The eastern one, from x = `east`, is flown at 80
    /// m.
    static Job twoFields(const QString& settings, double east = 140)
    {
        const auto field = [](double west) { return ringText({{west, 0}, {west + 100, 60}}); };
        Job job = jobOn({field(0), field(east)}, "vehicle=multicopter altitude=30 tool-width=10 " + settings);
        NamedShapes shapes = job.map.shapes();
        shapes.at(1).leastAltitude = 80;
        job.map.setShapes(shapes);
        return job;
    }

    /// The altitudes at which the legs of a plan's missions pass between two values of x.
    static QList<double> altitudesBetween(const Plan& plan, double west, double east,
                                          const QString& settings = {})
    {
        // At the latitude of the anchor.
        constexpr double kMetresInDegree = 75'486;
        QList<double> altitudes;
        for (const QString& text : exportedTexts(plan, "wpl", settings)) {
            std::optional<Position> before; // Its y is the altitude.
            for (const QString& line : text.split('\n').mid(2)) {
                const QStringList item = line.split('\t');
                if (item.value(3) != "16")
                    continue;
                const Position here{(item[9].toDouble() - 8.5) * kMetresInDegree, item[10].toDouble()};
                if (before && std::max(before->x, here.x) > west && std::min(before->x, here.x) < east)
                    altitudes << before->y << here.y;
                before = here;
            }
        }
        std::sort(altitudes.begin(), altitudes.end());
        altitudes.erase(std::unique(altitudes.begin(), altitudes.end()), altitudes.end());
        return altitudes;
    }

private slots:
    void eachFieldIsFlownAtItsAltitude_data()
    {
        QTest::addColumn<QString>("settings");
        QTest::addColumn<double>("east");
        QTest::newRow("apart") << "robot-at=5,5" << 140.0;
        QTest::newRow("side by side") << "robot-at=5,5" << 100.0;
        QTest::newRow("from the high field, on batteries") << "robot-at=200,5 endurance=420" << 140.0;
        QTest::newRow("a timetable") << "robot-at=5,5 robot-at=5,50 endurance=400 timetable" << 140.0;
        QTest::newRow("collision-free in wind")
            << "robot-at=5,5 robot-at=25,5 collision-free wind=2,270" << 140.0;
        QTest::newRow("a sprayer") << "robot-at=5,5 rate=10 tank=5" << 140.0;
        QTest::newRow("two machines") << "robot-at=5,5 robot-at=235,5 robot-radius=0.5,1.0" << 140.0;
    }
    void eachFieldIsFlownAtItsAltitude()
    {
        QFETCH(const QString, settings);
        QFETCH(const double, east);
        const Plan plan = planOf(twoFields(settings, east));
        QCOMPARE(altitudesBetween(plan, 0, 85), QList{30.0});
        QCOMPARE(altitudesBetween(plan, east - 5, east + 100), QList{80.0});
        VERIFY_CONTAINS(summaryText(plan), "as much as 80 m");
    }

    void overHillsItIsMeasuredAsTheAltitudeIs()
    {
        // The eastern field lies on a plateau, 20 m above the western one and the home.
        const Scratch scratch;
        const QString heights = writeHeights(scratch, {{-80, -80}, {320, 140}},
                                             [](Position at) { return std::clamp(at.x - 105, 0.0, 20.0); });
        const Plan plan = planOf(twoFields("robot-at=5,5 elevation=" + heights));
        QCOMPARE(altitudesBetween(plan, 0, 85).front(), 30.0);
        QCOMPARE(altitudesBetween(plan, 135, 240), QList{100.0});
        QCOMPARE(altitudesBetween(plan, 135, 240, "above=home"), QList{80.0});
    }

    void anExportsAltitudeNeverLowersIt()
    {
        const Plan plan = planOf(twoFields("robot-at=5,5"));
        QCOMPARE(altitudesBetween(plan, 0, 85, "altitude=20"), QList{20.0});
        QCOMPARE(altitudesBetween(plan, 140, 240, "altitude=20"), QList{80.0});
        QCOMPARE(altitudesBetween(plan, 0, 240, "altitude=90"), QList{90.0});
        VERIFY_CONTAINS(exportedTexts(plan, "litchi").value(0), ",80,");
    }

    void theClimbIsTimedAndMadeOnce()
    {
        Job level = twoFields("robot-at=5,5");
        const Plan raised = planOf(level);
        NamedShapes shapes = level.map.shapes();
        shapes[1].leastAltitude.reset();
        level.map.setShapes(shapes);
        const Vehicle& copter = raised.map->vehicle();
        const double upAndDown = 50 / copter.climbSpeed + 50 / copter.descentSpeed;
        const double added = raised.coverageTime - planOf(level).coverageTime;
        QCOMPARE_GT(added, upAndDown);
        QCOMPARE_LT(added, 1.8 * upAndDown);
    }

    void aSharedLaunchSpotIsRefusedWithTheCause()
    {
        VERIFY_CONTAINS(
            messageOf<InputError>([] { planOf(twoFields("robot-at=5,5 robot-at=5,5 timetable")); }),
            "least altitude");
    }

    void aReplanKeepsIt()
    {
        const Plan plan = planOf(twoFields("robot-at=5,5"));
        const Plan rest = planOf(replanJob(plan, settingsIn(Replanning, "reached=0:6 iterations=100")));
        QCOMPARE(altitudesBetween(rest, 140, 240), QList{80.0});
    }

    void filesKeepIt()
    {
        const Map map = twoFields("robot-at=5,5").map;
        const QString text = QString::fromStdString(mapText(map));
        VERIFY_CONTAINS(text, R"("version": 5)");
        QVERIFY(parseMap(text.toStdString()).shapes() == map.shapes());

        const Scratch scratch;
        const auto reopened = [&](const QByteArray& geoJson) {
            return loadJob(scratch.write("shapes.geojson", geoJson),
                           settingsIn(Loading, "vehicle=multicopter tool-width=10"))
                .map;
        };
        QByteArray geoJson = QByteArray::fromStdString(shapesGeoJson(map));
        QVERIFY(reopened(geoJson).shapes().at(1).leastAltitude == 80);
        geoJson.replace(R"("least_altitude": 80)", R"("least_altitude": "high")");
        VERIFY_CONTAINS(messageOf<InputError>([&] { reopened(geoJson); }), "must be a number of metres");
    }

    void inAnOlderFileTheKeyIsTheUsersOwn()
    {
        const QString text = QString::fromStdString(mapText(twoFields("robot-at=5,5").map));
        Map older = parseMap(QString(text).replace(R"("version": 5)", R"("version": 4)").toStdString());
        QVERIFY(!older.hasLeastAltitudes());
        VERIFY_CONTAINS(QString::fromStdString(mapText(older)), R"("least_altitude": 80)");
        NamedShapes shapes = older.shapes();
        shapes[0].leastAltitude = 50;
        older.setShapes(shapes);
        VERIFY_CONTAINS(messageOf<InputError>([&] { mapText(older); }), "rename that key");
    }
};

CANOPY_SUITE(LeastAltitudeTest);

} // namespace canopy

#include "least_altitude_test.moc"
