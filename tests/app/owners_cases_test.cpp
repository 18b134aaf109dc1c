#include "planner/model/site/floor.h"
#include "tests/app/program.h"
#include "tests/support/geo.h"
#include "tests/support/maps.h"

namespace canopy {

/// Jobs of people with real machines, as they would type them.
class OwnersCasesTest : public QObject {
    Q_OBJECT

    /// `@` stands for the folder of the cases.
    ProgramOutcome run(QString line) const
    {
        line.replace("LAWN", "--tool-width 0.3 --robot-geo 50.000009,10.000014");
        line.replace("ROOM", "@room.yaml --cover floor --tool-width 0.3 --robot-at 0.5,0.5");
        return m_shell.runLine("canopy-cli " + line.replace('@', '\'' + fixturePath("cases/owners/") + '\''));
    }

    Plan planned(const QString& line, const QString& name = "plan.json") const
    {
        if (const ProgramOutcome outcome = run(line + " --iterations 20 -o " + name); outcome.status != 0)
            throw std::runtime_error(outcome.error.toStdString());
        return loadPlan(m_shell.path(name));
    }

    /// The least of `distanceTo(point)` along the routes, looked at every centimetre.
    template <typename DistanceTo>
    static double nearest(const Plan& plan, const DistanceTo& distanceTo)
    {
        double least = kInfinity;
        for (const Trajectory& trajectory : plan.trajectories())
            for (const Segment& segment : trajectory.segments())
                for (int step = 0, steps = 1 + static_cast<int>(100 * distance(segment.from, segment.to));
                     step <= steps; ++step)
                    least =
                        std::min(least, distanceTo(between(segment.from, segment.to, 1.0 * step / steps)));
        return least;
    }

    static double coverable(const Plan& plan) { return Floor(*plan.map).area(FloorKind::Coverable); }

    Shell m_shell;

private slots:
    void aMissionOverAHillStaysAboveItOrIsRefused()
    {
        planned("plan @survey.geojson --tool-width 20 --speed 8 --robot-geo 50.00018,10.000279 --elevation "
                "@hill.tif");
        QCOMPARE(run("export plan.json --format wpl --take-off -o missions").status, 0);
        double highest = 0;
        for (const QByteArray& line : contentOf(m_shell.path("missions/robot-0.waypoints")).split('\n'))
            highest = std::max(highest, line.split('\t').value(10).toDouble());
        QCOMPARE_GT(highest, 60.0);
        const ProgramOutcome level = run("export plan.json --format wpl --take-off --above home -o level");
        QCOMPARE(level.status, 2);
        VERIFY_CONTAINS(level.error, "would meet the ground");
        QVERIFY(!QFile::exists(m_shell.path("level")));
    }

    void aReviewFitsAVehicleAndLeadsToATouchUp()
    {
        const Plan plan = planned("plan @garden.geojson LAWN --vehicle skid-steer");
        QCOMPARE(run("export plan.json --format csv -o all.csv && head -n 150 all.csv > log.csv").status, 0);
        const ProgramOutcome review = run("review plan.json log.csv --fit mower.json");
        VERIFY_CONTAINS(review.out, "log.csv: part of robot 0");
        VERIFY_CONTAINS(review.out, "farthest stray 0.00 m");
        QCOMPARE(planned("plan @garden.geojson --robot-geo 50.000009,10.000014 --vehicle mower.json",
                         "fitted.json")
                     .map->toolWidth(),
                 0.3);
        QCOMPARE_LT(coverable(planned("replan plan.json --driven log.csv", "rest.json")),
                    0.9 * coverable(plan));
        VERIFY_CONTAINS(run("review plan.json log.csv --fit log.csv").error, "will not be overwritten");
        VERIFY_CONTAINS(run("review plan.json").error, "at least one logged track");
        VERIFY_CONTAINS(run("replan plan.json -o rest.json").error, "--at is required");
    }

    void docksSideBySideNeedNoSortieForTheReserve()
    {
        const ProgramOutcome outcome = run(
            "plan @room.yaml --tool-width 0.3 --speed 0.5 --endurance 37 --recharge-time 60 --collision-free "
            "--robot-at 1,0.45 --robot-at 1.3,0.45 --robot-at 1.6,0.45 --robot-at 1.9,0.45 --iterations "
            "3000");
        VERIFY_CONTAINS(outcome.out, "recharges      0");
        VERIFY_CONTAINS(outcome.out, "0 (collision-free)");
    }

    void robotsThatRechargeOnOneDockGetANote()
    {
        VERIFY_CONTAINS(run("plan ROOM --robot-at 1,0.3 --robot-at 1,0.3 --endurance 35 --recharge-time 60 "
                            "--iterations 100")
                            .out,
                        "recharge on one dock at the same time");
    }

    void aReplanTakesANewKeepOut()
    {
        const Plan plan = planned("plan ROOM");
        const Plan rest = planned("replan plan.json --at 1 --keep-out @stairs.yaml", "rest.json");
        QCOMPARE_GT(Floor(*rest.map).area(FloorKind::KeptOut), 0.5);
        QCOMPARE_LT(coverable(rest), coverable(plan) - 0.5);
    }

    void aReplanWithANewScanKeepsOffTheStairs()
    {
        const Map stairs = importMap(fixturePath("cases/owners/stairs.yaml"), {.cover = Cover::Floor}).map;
        Box box;
        for (int index = 0; index < stairs.raster()->subcellCount(); ++index)
            if (const Subcell at = stairs.raster()->subcellAt(index); !stairs.raster()->isFree(at))
                box.include(stairs.centreOf(at));
        for (const QString cover : {"floor", "grid"}) {
            planned("plan @room.yaml --tool-width 0.3 --robot-at 0.5,0.5 --keep-out @stairs.yaml --cover " +
                        cover,
                    "first.json");
            const Plan rest = planned("replan first.json --at 20 --map @room-box.yaml");
            QCOMPARE_GE(nearest(rest,
                                [&](Position at) {
                                    return distance(at, {std::clamp(at.x, box.low.x, box.high.x),
                                                         std::clamp(at.y, box.low.y, box.high.y)});
                                }),
                        0.15);
        }
    }

    void replansWithNewScansKeepTheZoneAndAllProgress()
    {
        const Plan first = planned("plan ROOM --zone @zone-left.yaml", "first.json");
        const Plan second = planned("replan first.json --at 30 --map @room-box.yaml", "second.json");
        const Plan third = planned("replan second.json --at 20 --map @room-box.yaml");
        // At most 0.15 m² are swept in a second, and turns take some of that.
        QCOMPARE_LT(coverable(first), 13);
        QCOMPARE_LT(coverable(second), coverable(first) - 2);
        QCOMPARE_LT(coverable(third), coverable(second) - 1);
    }

    void aMowersExclusionIsNotMown()
    {
        const Plan plan = planned("plan @exclusion-on-edge.geojson LAWN");
        QCOMPARE_GE(nearest(plan,
                            [](Position at) {
                                return distance(at, {std::max(at.x, 10.0), std::clamp(at.y, 3.0, 6.0)});
                            }),
                    0.15);
    }

    void fencesAndPolesAreObstacles()
    {
        const auto toFence = [](Position at) { return distanceToSegment(at, {6, -1}, {6, 6}); };
        const Plan plan = planned("plan @small-lawn.geojson LAWN --keep-out @hazards.geojson");
        QCOMPARE_GE(nearest(plan, toFence), 0.15);
        QCOMPARE_GE(nearest(plan, [](Position at) { return distance(at, {9, 4}); }), 0.15);
        const Plan walled = planned("plan @small-lawn.geojson LAWN --keep-out @wall-line.geojson");
        QCOMPARE_GE(nearest(walled, toFence), 0.15);
        QCOMPARE_GT(coverable(walled) * walled.floorCovered / 100, 94);
    }

    void narrowGroundIsNotLostToPixels()
    {
        const Plan verge = planned("plan @verge.geojson --tool-width 6 --robot-geo 48.1,11.5");
        const Plan gate = planned("plan @gate.geojson --tool-width 6 --robot-geo 48.1,11.5");
        for (const Plan& plan : {verge, gate})
            QCOMPARE_GT(
                coverable(plan) * plan.floorCovered / areaOf(plan.map->site()->shapes.toCover().areas()), 99);
    }

    void whatIsCutOffIsSaidFirst()
    {
        const QString job =
            "@recorded-track.geojson --tool-width 0.2 --robot-radius 0.2 --robot-geo 50.000009,10.000014";
        for (const QString& line : {"plan " + job + " --iterations 1 -o cut.json",
                                    QString("check cut.json | tail -n +2"), "import -o map.json " + job}) {
            const QString first = run(line).out.section('\n', 0, 0);
            VERIFY_CONTAINS(first, "74% of the ground");
            VERIFY_CONTAINS(first, "--robot-radius 0.12 would pass");
        }
        QVERIFY(!run("plan --iterations 1 " + QString(job).replace("radius 0.2", "radius 0.12"))
                     .out.contains("warning"));
    }

    void farApartOrLongGroundIsPlanned()
    {
        QCOMPARE(planned("plan @farm.geojson --tool-width 6 --robot-geo 50.00018,10.000279")
                     .map->shapes()
                     .at(0)
                     .name,
                 "Home");
        QCOMPARE(planned("plan @farm.geojson --tool-width 6 --robots 1 --field Far").map->shapes().at(0).name,
                 "Far");
        QCOMPARE_GT(planned("plan @diagonal-strip.geojson --tool-width 2 --robots 1").floorCovered, 99);
    }

    void aRefusalNamesItsCause()
    {
        VERIFY_CONTAINS(run("plan @survey.geojson --tool-width 20 --robot-geo 50.00018,10.000279 --keep-out "
                            "@all-nofly.geojson")
                            .error,
                        "closes all of the ground");
        VERIFY_CONTAINS(run("plan @small-lawn.geojson --tool-width 0.3 --robot-geo 50.000036,9.999972").error,
                        "--drive");
    }

    void anOptionWithoutEffectGetsANote()
    {
        const QString out = run("plan @small-lawn.geojson LAWN --iterations 1 --recharge-time 60 --alpha 0.3 "
                                "--no-windows -o plan.json")
                                .out;
        for (const QString option : {"--recharge-time", "--alpha", "--no-windows"})
            VERIFY_CONTAINS(out, option + " has no effect");
        VERIFY_CONTAINS(run("export plan.json --format kml --altitude 40 -o plan.kml").out,
                        "--altitude has no effect");
        QVERIFY(!run("export plan.json --format wpl --altitude 40 -o missions").out.contains("no effect"));
        QVERIFY(!run("plan '" + exampleMap("office") + "' --iterations 1 --method mip-prh --alpha 0.3")
                     .out.contains("no effect"));
    }
};

CANOPY_SUITE(OwnersCasesTest);

} // namespace canopy

#include "owners_cases_test.moc"
