#include "planner/base/errors.h"
#include "planner/model/track.h"
#include "render/pictures.h"
#include "tests/support/geo.h"
#include "tests/support/maps.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace canopy {

class MissionTest : public QObject {
    Q_OBJECT

    static constexpr LatLon kAnchor{47.4, 8.5};

    /// A line of a WPL file.
    struct Item {
        int command;
        std::array<double, 4> parameters;
        Position at;
        double altitude;
    };
    using Items = std::vector<Item>;

    static Export prepared(const Plan& plan, ExportOptions options, const char* format = "wpl")
    {
        options.anchor = kAnchor;
        return exportFormatNamed(format).prepare(plan, options);
    }

    /// Without the home row.
    static Items itemsOf(const Export::File& file)
    {
        Items items;
        for (const QString& line : QString::fromStdString(file.content()).trimmed().split('\n').mid(2)) {
            const QStringList fields = line.split('\t');
            const auto number = [&](int field) { return fields.at(field).toDouble(); };
            items.push_back({fields.at(3).toInt(),
                             {number(4), number(5), number(6), number(7)},
                             offsetFrom(kAnchor, {number(8), number(9)}),
                             number(10)});
        }
        return items;
    }

    /// As ArduPilot would fly it, if it could turn at once.
    static Track flown(const Items& items)
    {
        Track track;
        double speed = 0;
        for (const Item& item : items) {
            if (item.command == 178)
                speed = item.parameters[1];
            if (item.command != 16)
                continue;
            const double arrive =
                track.empty() ? 0 : track.back().time + distance(track.back().at, item.at) / speed;
            track.insert(track.end(),
                         {{item.at, arrive}, {item.at, arrive + std::floor(item.parameters[0])}});
        }
        return track;
    }

    static bool robotsTouch(const Plan& plan, const Export& files)
    {
        std::vector<Track> tracks;
        for (const Export::File& file : files.files)
            tracks.push_back(flown(itemsOf(file)));
        return !findContacts(tracks, 2 * plan.map->bodyRadius() * 0.99).empty();
    }

    static Plan scheduled(const Map& map, double turnTime)
    {
        Options options = quickOptions(Method::Auto);
        options.collisionFree = true;
        options.turnTime = turnTime;
        return solve(Problem(map), options);
    }

    static Plan heavyCorner()
    {
        Map map = cellMap("a../..3");
        map.frame = Frame{10};
        map.robots[0].speed = 4;
        return solve(Problem(map), quickOptions(Method::Auto));
    }

private slots:
    void aMissionTakesAsLongAsThePlanAndLeavesTheHeadingOpen()
    {
        const Plan plan = heavyCorner();
        const Items items = itemsOf(prepared(plan, {}).files.at(0));
        QCOMPARE_LT(std::abs(flown(items).back().time / plan.coverageTime - 1), 1e-4);
        for (const Item& item : items)
            QCOMPARE(std::isnan(item.parameters[3]), item.command == 16);
        QCOMPARE_LT(
            std::abs(
                flown(itemsOf(prepared(plan, {.speed = 2}).files.at(0))).back().time / plan.coverageTime - 2),
            1e-4);

        const QJsonObject file =
            QJsonDocument::fromJson(prepared(plan, {}, "qgc").files.at(0).content().c_str()).object();
        QVERIFY(file.contains("geoFence") && file.contains("rallyPoints"));
        const QJsonArray same = file["mission"]["items"].toArray();
        QCOMPARE(same.size(), items.size());
        for (int index = 0; index < same.size(); ++index) {
            const QJsonArray parameters = same[index]["params"].toArray();
            QCOMPARE(same[index]["command"].toInt(), items[index].command);
            QCOMPARE(parameters.size(), 7);
            QCOMPARE(parameters[1].toDouble(), items[index].parameters[1]);
            QCOMPARE(parameters[3].isNull(), items[index].command == 16);
        }
    }

    void robotsTakeOffToTheirOwnAltitudesAndLand()
    {
        const Plan plan = solve(Problem(cellMap("a.b")), quickOptions(Method::Auto));
        const Export files = prepared(plan, {.altitude = 20, .altitudeStep = 5, .takeOff = true});
        for (int robot = 0; robot < 2; ++robot) {
            const Items items = itemsOf(files.files.at(robot));
            QCOMPARE(items.front().command, 22);
            QCOMPARE(items.back().command, 21);
            QCOMPARE_LT(distance(items.back().at, plan.map->centreOf(plan.gridRoutes()[robot].path.back())),
                        0.001);
            for (const Item& item : items)
                if (item.command == 16 || item.command == 22)
                    QCOMPARE(item.altitude, 20 + 5 * robot);
        }
    }

    void partsFitTheLimitAndJoinUp()
    {
        const Plan plan = heavyCorner();
        for (int most = 5; most < 14; ++most) {
            Position end = plan.map->centreOf(plan.gridRoutes()[0].path[0]);
            double time = 0;
            for (const Export::File& file : prepared(plan, {.takeOff = true, .maxWaypoints = most}).files) {
                QCOMPARE_LT(sizeOf(itemsOf(file)), most);
                const Track track = flown(itemsOf(file));
                QCOMPARE_LT(distance(track.front().at, std::exchange(end, track.back().at)), 0.001);
                time += track.back().time;
            }
            QCOMPARE_LT(std::abs(time / plan.coverageTime - 1), 1e-4);
        }
        VERIFY_CONTAINS(messageOf<InputError>([&] { prepared(plan, {.takeOff = true, .maxWaypoints = 4}); }),
                        "at least 5");
    }

    void aLongMissionGetsANote()
    {
        Map map{"stripes", Terrain::ofCells(30, 30), {Robot{Cell{0, 0}}}};
        for (int cell = 0; cell < 900; ++cell)
            map.raster()->setFree(Cell{cell % 30, cell / 30}, cell % 2 == 0 || cell / 30 % 2 == 0);
        const Plan plan = solve(Problem(map), quickOptions(Method::Mfc));
        VERIFY_CONTAINS(textOf(prepared(plan, {}).notes), "ArduPilot stores about 650");
        QVERIFY(!textOf(prepared(plan, {.maxWaypoints = 650}).notes).contains("ArduPilot stores"));
    }

    void dronesBehindAGapStayApartWhenTheirFilesAreReplayed()
    {
        for (const Cover cover : {Cover::Grid, Cover::Floor}) {
            for (const std::vector<double>& speeds : {std::vector<double>{}, {7}}) {
                const Plan plan = scheduled(
                    importMap(fixturePath("cases/pads-behind-gap.yaml"),
                              {.robotsAt = {{10, 90}, {10, 110}, {30, 90}, {30, 110}},
                               .toolWidth = 20,
                               .robotRadius = cover == Cover::Floor ? std::optional(4.0) : std::nullopt,
                               .cover = cover,
                               .speeds = speeds})
                        .map,
                    speeds.empty() ? 0 : 1.3);
                const Export files = prepared(plan, {});
                VERIFY_CONTAINS(textOf(files.notes), "keep the robots apart");
                QVERIFY(!robotsTouch(plan, files));
            }
        }
    }

    void aScheduleSurvivesOrTheNoteSaysThatItDoesNot()
    {
        Random random(3);
        int survived = 0;
        for (int trial = 0; trial < 40; ++trial) {
            Map map = cellMap("ab#.../c...#./..#...");
            map.frame = Frame{1};
            const double speed = random.logUniform(0.2, 8);
            for (Robot& robot : map.robots)
                robot.speed = speed;
            const Plan plan = scheduled(map, random.unit());
            const Export files = prepared(plan, {});
            const bool claimed = textOf(files.notes).contains("keep the robots apart");
            QVERIFY(claimed ? !robotsTouch(plan, files) : textOf(files.notes).contains("does not survive"));
            survived += claimed ? 1 : 0;
        }
        QCOMPARE_GE(survived, 36);
    }

    void aPlanWithoutAScheduleIsWarnedOf()
    {
        const Plan plan =
            planOf(GridProblem(subcellMap("a.b")), {{{{0, 0}, {1, 0}, {0, 0}}}, {{{2, 0}, {1, 0}, {2, 0}}}});
        VERIFY_CONTAINS(textOf(prepared(plan, {}).notes), "robots 0 and 1 would touch");
    }
};

CANOPY_SUITE(MissionTest);

} // namespace canopy

#include "mission_test.moc"
