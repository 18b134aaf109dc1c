#include "planner/io/native/plan_file.h"
#include "planner/io/writers/team_notes.h"
#include "planner/model/team_size.h"
#include "planner/solve/smaller_team.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"

namespace canopy {

/// Teams that are in each other's way more than they help.
class SmallerTeamTest : public QObject {
    Q_OBJECT

    static int parkedIn(const Plan& plan)
    {
        return static_cast<int>(std::ranges::count(plan.trajectories(), 0.0, &Trajectory::length));
    }

private slots:
    void robotsAreLeftParkedWhereThatIsFaster()
    {
        // One lane leads to a small plot, and with this drift each robot holds both for most of the job.
        const Map map = importPolygons({ringText({{0, 0}, {6, 7}}), ringText({{5, 0}, {40, 1.2}}),
                                        ringText({{39, 0}, {42, 4}})},
                                       {.robotsAt = {{4, 0.6}, {1, 6}, {3, 6}, {5, 6}}, .toolWidth = 1})
                            .map;
        const Options options{.collisionFree = true, .drift = 50};
        const Plan plan = parsePlan(planText(planQuickly(map, options)));
        VERIFY_VALID(plan);
        QVERIFY(plan.collisionFree && plan.robotCount() == 4 && plan.map->shapes() == map.shapes());
        QVERIFY(plan.stage == "smaller-team" && parkedIn(plan) > 0);
        QCOMPARE_LE(plan.coverageTime, 1.02 * planQuickly(withRobotCount(map, 1), options).coverageTime);
    }

    void aNoteSaysWhoStaysParked()
    {
        // Only the first robot has any ground before it.
        const Plan plan =
            planQuickly(subcellMap("ba......../c#########"), {.collisionFree = true, .drift = 40});
        VERIFY_VALID(plan);
        QCOMPARE(parkedIn(plan), 2);
        VERIFY_CONTAINS(QString::fromStdString(teamNotes(plan).at(0).text), "stay parked");
    }

    void aSmallerTeamIsTriedOnlyWhereItPromisesToBeFaster()
    {
        const auto sizeFor = [](int robots, double scheduled) {
            Plan plan{.map = std::make_shared<const Map>(lawnWith({})),
                      .routes = SiteRoutes(robots),
                      .coverageTime = scheduled,
                      .lowerBound = 90};
            plan.improvements = {{1, 100, "trading"}, {2, scheduled, "scheduling"}};
            return promisingTeamSize(plan).value_or(robots);
        };
        QCOMPARE(sizeFor(3, 110), 3);
        QCOMPARE(sizeFor(16, 110), 16);
        QCOMPARE(sizeFor(3, 250), 2);
        QCOMPARE(sizeFor(2, 250), 1);
    }
};

CANOPY_SUITE(SmallerTeamTest);

} // namespace canopy

#include "smaller_team_test.moc"
