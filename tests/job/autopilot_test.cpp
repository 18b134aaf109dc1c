#include "planner/io/writers/geofence.h"
#include "tests/support/geo.h"
#include "tests/support/steered_jobs.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

#include <QDir>

#include <set>

namespace canopy {

/// Fences that fit, and what each autopilot gets.
class AutopilotTest : public QObject {
    Q_OBJECT

    static QString roundRing(Position centre, double radius, int corners, double waves = 0)
    {
        QStringList points;
        for (int corner = 0; corner <= corners; ++corner) {
            const double angle = 2 * std::numbers::pi * (corner % corners) / corners;
            const Position at = centre + (radius + waves * std::sin(23 * angle)) * unitVector(angle);
            points.append(QString("[%1,%2]").arg(at.x).arg(at.y));
        }
        return '[' + points.join(',') + ']';
    }

    /// From a point to the fence; negative beyond it.
    static double roomWithin(const Geofence& fence, Position at)
    {
        Shape open{fence.inclusion.value()};
        open.insert(open.end(), fence.exclusions.begin(), fence.exclusions.end());
        double room = (contains(open, at) ? 1 : -1) * distance(at, nearestOnBoundary(open, at));
        for (const auto& [centre, radius] : fence.excludedCircles)
            room = std::min(room, distance(at, centre) - radius);
        return room;
    }

    /// By name.
    static QMap<QString, QString> filesOf(const Plan& plan, const char* format, const QString& settings)
    {
        const Scratch scratch;
        exportPlan(plan, format, scratch.path("out"), settingsIn(Exporting, "anchor=47.4,8.5 " + settings));
        QMap<QString, QString> files;
        for (const QFileInfo& file : QDir(scratch.path("out")).entryInfoList(QDir::Files | QDir::Hidden))
            files[file.fileName()] = contentOf(file.filePath());
        return files;
    }

    static Plan mown()
    {
        return planOn({ringText(kLawn) + "," + ringText(kBed)},
                      "vehicle=skid-steer tool-width=1 speed=0.8 robot-at=2,2");
    }

private slots:
    void aFenceFitsAndHoldsTheRoute_data()
    {
        QTest::addColumn<double>("waves");
        QTest::addColumn<int>("trees");
        QTest::addColumn<bool>("isLoose");
        QTest::newRow("a fine edge") << 0.0 << 0 << false;
        QTest::newRow("with trees") << 0.0 << 6 << false;
        QTest::newRow("a wavy edge") << 1.5 << 6 << true;
        QTest::newRow("an orchard") << 0.0 << 49 << true;
    }

    void aFenceFitsAndHoldsTheRoute()
    {
        QFETCH(double, waves);
        QFETCH(int, trees);
        QFETCH(bool, isLoose);
        QStringList rings{roundRing({}, 25, 600, waves)};
        for (int tree = 0; tree < trees; ++tree)
            rings.append(roundRing({4.5 * (tree % 7) - 13.5, 4.5 * std::floor(tree / 7.0) - 13.5}, 0.4, 24));
        const Plan plan =
            planOn({rings.join(',')}, "vehicle=skid-steer tool-width=1.5 robot-at=0,-20 iterations=20");
        const Geofence fence = geofenceOf(*plan.map, {0, -20}, 64);
        QCOMPARE_LE(fence.cornerCount(), 64);
        double room = kInfinity;
        forEachPointOf(plan,
                       [&](Position at, const Segment&) { room = std::min(room, roomWithin(fence, at)); });
        QCOMPARE_GE(room, 0.499);
        QCOMPARE(fence.beyondEdges > 0, isLoose);
        for (const Ring& edge : plan.map->shapes().front().areas.front())
            for (const Position corner : edge)
                QVERIFY(roomWithin(fence, corner) <= fence.beyondEdges + 1e-3 ||
                        (edge.size() == 24 && fence.beyondEdges > 0.4));
        QString notes;
        exportedTexts(plan, "qgc", {}, &notes);
        QCOMPARE(notes.contains("beyond some edges"), isLoose);
    }

    void arduPilotGetsAFenceItsSettingsAndAPage()
    {
        const auto files = filesOf(mown(), "wpl", "autopilot=ardupilot tool=relay");
        QCOMPARE(files.keys(), (QStringList{"fence.waypoints", "robot-0.waypoints", "set-up.txt",
                                            "vehicle.param", "vehicle.params"}));
        QCOMPARE(files["fence.waypoints"].count("\t5001\t4\t"), 4);
        QCOMPARE(files["fence.waypoints"].count("\t5002\t4\t"), 4);
        for (const char* line : {"FENCE_MARGIN,0\n", "FENCE_ACTION,2\n", "RELAY1_FUNCTION,1\n"})
            VERIFY_CONTAINS(files["vehicle.param"], line);
        VERIFY_CONTAINS(files["vehicle.params"], "1\t1\tWP_PIVOT_ANGLE\t30\t4\n");
        for (const char* words : {"RELAY1_PIN", "Load fence.waypoints", "the tool stays on after a failsafe"})
            VERIFY_CONTAINS(files["set-up.txt"], words);
        QCOMPARE(filesOf(mown(), "wpl", "tool=relay").keys(),
                 (QStringList{"robot-0.waypoints", "vehicle.param"}));
    }

    void aFolderHoldsOnePlansMissions()
    {
        const Scratch scratch;
        const Plan plan = mown();
        const auto names = [&] {
            return QDir(scratch.path("")).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
        };
        scratch.write("robot-mine.waypoints", "mine");
        Export parts = exportPlan(plan, "wpl", scratch.path(""),
                                  settingsIn(Exporting, "anchor=47.4,8.5 max-waypoints=20"));
        const QByteArray first = contentOf(parts.files[0].path);
        parts.files[0].content = [] { return "other"; };
        parts.files[1].content = []() -> std::string { throw WriteError("the disk is full"); };
        QVERIFY_THROWS_EXCEPTION(WriteError, writeExport(parts));
        QCOMPARE(contentOf(parts.files[0].path), first);
        exportPlan(plan, "wpl", scratch.path(""), settingsIn(Exporting, "anchor=47.4,8.5"));
        QCOMPARE(names(), (QStringList{"robot-0.waypoints", "robot-mine.waypoints", "vehicle.param"}));
    }

    void px4GetsOnlyCommandsThatItTakes()
    {
        const auto files = filesOf(mown(), "qgc", "autopilot=px4 tool=relay");
        const nlohmann::json mission = nlohmann::json::parse(files["robot-0.plan"].toStdString())["mission"];
        QVERIFY(mission["cruiseSpeed"].is_number_integer());
        std::set<int> commands;
        for (const nlohmann::json& item : mission["items"])
            commands.insert(item["command"].get<int>());
        QCOMPARE(commands, (std::set{16, 178, 187}));
        VERIFY_CONTAINS(files["robot-0.plan"], "[1, null, null, null, null, null, 0]");
        QVERIFY(!files.contains("vehicle.param"));
        VERIFY_CONTAINS(
            messageOf<InputError>([] { filesOf(mown(), "qgc", "autopilot=px4 start-time=10:00"); }),
            "PX4 cannot wait");
    }

    void anExportWithoutAnAutopilotSaysWhatOneAdds()
    {
        QString notes;
        exportedTexts(mown(), "wpl", {}, &notes);
        VERIFY_CONTAINS(notes, "a page on setting up");
        exportedTexts(mown(), "wpl", "autopilot=ardupilot", &notes);
        QVERIFY(!notes.contains("a page on setting up"));
    }

    void aCopterHasItsVersionsNamesAndIsToldOfTheUsualFences()
    {
        const Plan plan = planOn({ringText({{0, 0}, {400, 100}})},
                                 "vehicle=multicopter tool-width=50 altitude=110 robot-at=5,5");
        const auto files = filesOf(plan, "wpl", "autopilot=ardupilot-4.7");
        VERIFY_CONTAINS(files["vehicle.param"], "WP_SPD,5\n");
        VERIFY_CONTAINS(filesOf(plan, "wpl", "autopilot=ardupilot").value("vehicle.param"),
                        "WPNAV_SPEED,500\n");
        VERIFY_CONTAINS(files["set-up.txt"], "the exported parameters raise FENCE_RADIUS");
        QCOMPARE_GT(files["vehicle.param"].section("FENCE_RADIUS,", 1).section('\n', 0, 0).toInt(), 380);
        VERIFY_CONTAINS(files["set-up.txt"], "raise FENCE_ALT_MAX");
    }
};

CANOPY_SUITE(AutopilotTest);

} // namespace canopy

#include "autopilot_test.moc"
