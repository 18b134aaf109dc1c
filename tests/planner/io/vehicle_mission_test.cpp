#include "planner/io/native/plan_file.h"
#include "planner/io/writers/mission_items.h"
#include "planner/model/measures.h"
#include "planner/model/sorties.h"
#include "planner/solve/replan.h"
#include "render/pictures.h"
#include "tests/support/geo.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"
#include "tests/support/steered_jobs.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <yaml-cpp/yaml.h>

namespace canopy {

/// What missions say about tools, speeds, heights, fences and settings.
class VehicleMissionTest : public QObject {
    Q_OBJECT

    struct Row {
        int command;
        double first;
        double second;
        Position at;
        double altitude;
    };

    Export exported(const Plan& plan, ExportOptions options, const char* format = "wpl") const
    {
        options.anchor = kJobAnchor;
        return prepareExport(plan, exportFormatNamed(format), m_scratch.path("out"), options);
    }

    /// The first is home.
    static std::vector<Row> rowsOf(const Export::File& file)
    {
        std::vector<Row> rows;
        for (const QString& line : QString::fromStdString(file.content()).trimmed().split('\n').mid(1)) {
            const QStringList fields = line.split('\t');
            const auto number = [&](int field) { return fields.at(field).toDouble(); };
            rows.push_back({fields.at(3).toInt(), number(4), number(5),
                            offsetFrom(kJobAnchor, {number(8), number(9)}), number(10)});
        }
        return rows;
    }

    static double hillAt(Position at)
    {
        return 500 + 45 * std::exp(-dot(at - Position{110, 60}, at - Position{110, 60}) / 3000);
    }

    Plan surveyOfHill(const QString& vehicle) const
    {
        const Map map =
            importPolygons({ringText({{0, 0}, {200, 120}})},
                           {.robotsAt = {{12, 12}},
                            .toolWidth = 20,
                            .vehicle = vehicle,
                            .speeds = {8},
                            .elevation = writeHeights(m_scratch, {{-60, -60}, {260, 180}}, hillAt)})
                .map;
        return parsePlan(planText(planQuickly(map)));
    }

    Scratch m_scratch;

private slots:
    void aCarGetsAFewWaypointsRoundEachCurve()
    {
        const Plan plan = planQuickly(fieldWith({.robotRadius = 0.6, .vehicle = "car"}));
        Polyline corners;
        for (const Row& row : rowsOf(exported(plan, {.tool = MissionTool::Relay}).files.front()))
            if (row.command == 16 && (corners.empty() || row.at != corners.back()))
                corners.push_back(row.at);
        const Polyline line = plan.trajectory(0).line();
        QCOMPARE_LT(3 * corners.size(), line.size());
        const auto distanceTo = [](const Polyline& other, Position at) {
            double least = kInfinity;
            for (int i = 1; i < sizeOf(other); ++i)
                least = std::min(least, distanceToSegment(at, other[i - 1], other[i]));
            return least;
        };
        for (int corner = 1; corner + 1 < sizeOf(corners); ++corner) {
            QCOMPARE_LT(90 * quarterTurns(corners[corner] - corners[corner - 1],
                                          corners[corner + 1] - corners[corner]),
                        62);
            QCOMPARE_LT(distanceTo(line, corners[corner]), plan.map->vehicle().margin);
        }
        for (const Position at : line)
            QCOMPARE_LT(distanceTo(corners, at), plan.map->vehicle().margin);
        const auto poses = YAML::Load(exported(plan, {}, "nav2").files.front().content())["waypoints"].size();
        QVERIFY(2 * poses < line.size() && poses > corners.size() / 2);
    }

    void aCarIsNeverSentToWhereItStands()
    {
        const Plan plan = planQuickly(fieldWith({.robotRadius = 0.6, .vehicle = "car", .endurances = {600}}));
        const Export missions = exported(plan, {.maxWaypoints = 30});
        QCOMPARE_GT(sizeOf(missions.files), rechargesOf(plan) + 2);
        Position stands = plan.trajectory(0).start();
        for (const Export::File& file : std::span(missions.files).first(missions.files.size() - 1)) {
            const std::vector<Row> rows = rowsOf(file);
            QCOMPARE(rows[1].command, 178);
            for (const Row& row : std::span(rows).subspan(1))
                if (row.command == 16)
                    QCOMPARE_GT(distance(std::exchange(stands, row.at), row.at), 0.05);
        }
    }

    void aCarThatSetsOutLateGetsADelay()
    {
        const Map map = fieldWith({.robotRadius = 0.6, .vehicle = "car"});
        const auto firstItemOf = [&](const Mission& sortie) {
            const MissionItem item = partsOf(sortie, {}, map, {}).at(0).items.at(0);
            return std::pair(static_cast<int>(item.command), item.parameters[0]);
        };
        QCOMPARE(firstItemOf({{{5, 5}, 1, 12}, {{9, 5}, 1}}), std::pair(93, 12.0));
        QCOMPARE(firstItemOf({{{5, 5}, 0}}), std::pair(93, 1.0));
    }

    void aNoteSaysWhichWayACarMustFace()
    {
        const auto headingNoted = [](const Export& missions) {
            for (const Message& note : missions.notes)
                if (const auto at = note.text.find("robot 0 faces "); at != std::string::npos)
                    return std::stod(note.text.substr(at + 14));
            return -1.0;
        };
        const Export missions = exported(planQuickly(fieldWith({.robotRadius = 0.6, .vehicle = "car"})), {});
        const std::vector<Row> rows = rowsOf(missions.files.front());
        const double compass = headingNoted(missions) * std::numbers::pi / 180;
        QCOMPARE_LT(90 * quarterTurns({std::sin(compass), std::cos(compass)}, rows[2].at - rows[0].at), 1);
        const Map facingEast =
            fieldWith({.robotsAt = {{15, 10}}, .robotRadius = 0.6, .vehicle = "car", .headings = {0}});
        QCOMPARE(headingNoted(exported(planQuickly(facingEast), {})), -1.0);
    }

    void reversingIsExportedOnlyWhereItCanBeSaid()
    {
        const Plan plan =
            planQuickly(fieldWith({.robotsAt = {{1.2, 20}}, .reverses = true, .headings = {180}}));
        for (const char* format : {"wpl", "qgc", "nav2"})
            VERIFY_CONTAINS(messageOf<InputError>([&] { exported(plan, {}, format); }), "this plan reverses");
        const QStringList rows =
            QString::fromStdString(exported(plan, {}, "csv").files.front().content()).split('\n');
        QCOMPARE(rows[0], "robot,index,x,y,yaw,time,reversing");
        QVERIFY(rows[1].endsWith(",1") && std::abs(rows[1].split(',')[4].toDouble()) > 3);
        VERIFY_CONTAINS(QString::fromStdString(exported(plan, {}, "geojson").files.front().content()),
                        R"("reversing": [true)");
        const YAML::Node first =
            YAML::Load(exported(plan, {.poseSpacing = 5}, "ros-path").files.front().content())["poses"][0];
        QCOMPARE_GT(std::abs(first["pose"]["orientation"]["z"].as<double>()), 0.99);
    }

    void theToolIsOnExactlyWhereThePlanWorks()
    {
        const Plan plan = planQuickly(lawnWith({.vehicle = "skid-steer", .endurances = {120}}));
        double planned = 0;
        for (const Segment& segment : plan.siteRoutes()[0].trajectory.segments())
            planned += segment.toolIsOn ? distance(segment.from, segment.to) : 0;
        for (const auto& [tool, command] :
             {std::pair(MissionTool::Relay, 181), {MissionTool::Sprayer, 216}, {MissionTool::Camera, 206}}) {
            double worked = 0;
            const Export files = exported(plan, {.maxWaypoints = 14, .tool = tool});
            for (const Export::File& file : std::span(files.files).first(files.files.size() - 1)) {
                const std::vector<Row> rows = rowsOf(file);
                QCOMPARE_LE(sizeOf(rows), 14);
                bool isOn = false;
                Position here = rows[1].at;
                for (const Row& row : std::span(rows).subspan(1)) {
                    isOn = row.command == command ? (command == 181 ? row.second : row.first) > 0 : isOn;
                    worked += row.command == 16
                                  ? distance(std::exchange(here, row.at), row.at) * (isOn ? 1 : 0)
                                  : 0;
                }
                QVERIFY(!isOn);
            }
            // A blade is also off on each way over the dock.
            const bool sparesDock = tool == MissionTool::Relay;
            QVERIFY(sparesDock ? worked < planned - 1 && worked > planned - 10
                               : std::abs(worked - planned) < 0.05);
        }
        VERIFY_CONTAINS(textOf(exported(plan, {}).notes), "do not switch the tool");
    }

    void theSpeedFollowsTheFirstWaypointAndTurnsAreNoHolds()
    {
        const Plan plan = planQuickly(lawnWith({.vehicle = "skid-steer", .speeds = {0.7}}));
        const Export files = exported(plan, {});
        const std::vector<Row> rows = rowsOf(files.files.at(0));
        QCOMPARE(rows[1].command, 16);
        QCOMPARE(rows[2].command, 178);
        QCOMPARE(rows[2].second, 0.7);
        QCOMPARE(std::ranges::count(rows, 178, &Row::command), 1);
        QVERIFY(
            std::ranges::all_of(rows, [](const Row& row) { return row.command != 16 || row.first == 0; }));
        QVERIFY(files.files.at(1).path.endsWith("/vehicle.param"));
        const QString settings = QString::fromStdString(files.files.at(1).content());
        VERIFY_CONTAINS(settings, "WP_SPEED,0.7\n");
        QVERIFY(!settings.contains("SIM_"));
        QVERIFY(!textOf(files.notes).contains("ideal robot"));
        VERIFY_CONTAINS(textOf(exported(planQuickly(lawnWith({})), {}).notes), "planning with ⟨vehicle⟩");
    }

    void aMissionKeepsItsAltitudeAlongTheWholeOfEachLeg()
    {
        for (const QString& vehicle : {QString(), QString("multicopter")}) {
            const Plan plan = surveyOfHill(vehicle);
            std::vector<Row> rows = rowsOf(exported(plan, {.altitude = 25, .takeOff = true}).files.at(0));
            QCOMPARE(rows[1].command, 22);
            QCOMPARE(rows.back().command, 21);
            const double home = hillAt(rows.front().at);
            std::erase_if(rows, [](const Row& row) { return row.command != 16; });
            double worst = 0;
            for (int leg = 2; leg < sizeOf(rows); ++leg)
                for (int step = 0; step <= 100; ++step)
                    worst = std::max(
                        worst,
                        std::abs(home + std::lerp(rows[leg - 1].altitude, rows[leg].altitude, step / 100.0) -
                                 hillAt(between(rows[leg - 1].at, rows[leg].at, step / 100.0)) - 25));
            QCOMPARE_LT(worst, 1.5);
            VERIFY_CONTAINS(messageOf<InputError>([&] { exported(plan, {.above = Above::Home}); }),
                            "would meet the ground");
            QCOMPARE(
                rowsOf(exported(plan, {.altitude = 70, .above = Above::Home}).files.at(0)).at(5).altitude,
                70.0);
        }
        VERIFY_CONTAINS(
            messageOf<InputError>([&] { exported(planQuickly(lawnWith({})), {.above = Above::Ground}); }),
            "⟨elevation FILE⟩");
    }

    void aReplanInMidAirKeepsItsHeightsAndItsHome()
    {
        const Plan plan = surveyOfHill("multicopter");
        const Remainder rest = remainderOf(plan, plan.coverageTime / 2, {});
        const std::vector<Row> rows = rowsOf(exported(planQuickly(rest.map), {}).files.at(0));
        QCOMPARE_LT(distance(rows.front().at, {12, 12}), 0.01);
        QCOMPARE_LT(std::abs(hillAt({12, 12}) + rows[2].altitude - hillAt(rows[2].at) - 30), 0.3);
    }

    void anExportThatChangesTheSpeedOrTheAltitudeChecksTheBatteries()
    {
        for (const QString& vehicle : {QString(), QString("multicopter")}) {
            const Plan plan =
                planQuickly(importPolygons({ringText({{0, 0}, {150, 100}})}, {.robotsAt = {{9, 9}},
                                                                              .toolWidth = 10,
                                                                              .vehicle = vehicle,
                                                                              .speeds = {5},
                                                                              .endurances = {200}})
                                .map);
            const auto notesWith = [&](const ExportOptions& options) {
                return textOf(exported(plan, options).notes);
            };
            VERIFY_CONTAINS(notesWith({.speed = 2}), "outlast the battery: robot 0's sortie 0 takes");
            QVERIFY(!notesWith({}).contains("outlast the battery"));
            QVERIFY(!notesWith({.speed = 6}).contains("outlast the battery"));
            QCOMPARE(notesWith({.altitude = 120}).contains("outlast the battery"), !vehicle.isEmpty());
        }
    }

    void theGeofenceHoldsTheRouteAndShutsOutHolesAndKeepOuts()
    {
        const Box pond{{14, 3}, {16, 5}};
        for (const char* vehicle : {"skid-steer", "multicopter"}) {
            const Plan plan = planQuickly(
                lawnWith({.toolWidth = 2,
                          .robotRadius = 0.4,
                          .vehicle = vehicle,
                          .margin = 0.2,
                          .keepOuts = {writePolygons(m_scratch, "pond.geojson", {ringText(pond)})}}));
            const QJsonDocument file =
                QJsonDocument::fromJson(exported(plan, {}, "qgc").files.at(0).content().c_str());
            Shape allowed;
            for (const auto& polygon : file["geoFence"]["polygons"].toArray()) {
                QCOMPARE(polygon.toObject()["inclusion"].toBool(), allowed.empty());
                allowed.emplace_back();
                for (const auto& corner : polygon.toObject()["polygon"].toArray())
                    allowed.back().push_back(offsetFrom(
                        kJobAnchor, {corner.toArray()[0].toDouble(), corner.toArray()[1].toDouble()}));
            }
            QCOMPARE(sizeOf(allowed), 3);
            QVERIFY(!contains(allowed, {15, 4}) && !contains(allowed, {9, 6}));
            QCOMPARE(contains(allowed, {-0.1, 6}), plan.map->vehicle().flies());
            int outside = 0;
            forEachPointOf(plan,
                           [&](Position at, const Segment&) { outside += contains(allowed, at) ? 0 : 1; });
            QCOMPARE(outside, 0);
        }
    }

    void nav2GetsPartsAndAListOfWhereTheToolIsOn()
    {
        const Plan plan = planQuickly(lawnWith({.vehicle = "indoor", .endurances = {200}}));
        double planned = 0;
        for (const Segment& segment : plan.siteRoutes()[0].trajectory.segments())
            planned += segment.toolIsOn ? distance(segment.from, segment.to) : 0;
        writeExport(exported(plan, {.tool = MissionTool::Relay}, "nav2"));
        double worked = 0;
        int partsWithToolOff = 0;
        for (const YAML::Node& part :
             YAML::Load(contentOf(m_scratch.path("out/tool.yaml")).toStdString())["parts"]) {
            Polyline line;
            for (const auto& waypoint :
                 YAML::Load(contentOf(m_scratch.path("out/") + part["file"].as<std::string>().c_str())
                                .toStdString())["waypoints"])
                line.push_back(
                    {waypoint.second["pose"][0].as<double>(), waypoint.second["pose"][1].as<double>()});
            worked += part["tool_on"].as<bool>() ? lengthOf(line) : 0;
            partsWithToolOff += part["tool_on"].as<bool>() ? 0 : 1;
        }
        QCOMPARE_GT(partsWithToolOff, 0);
        QCOMPARE_LT(std::abs(worked - planned), 0.01);
    }
};

CANOPY_SUITE(VehicleMissionTest);

} // namespace canopy

#include "vehicle_mission_test.moc"
