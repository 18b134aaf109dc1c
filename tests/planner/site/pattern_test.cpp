#include "planner/model/site/floor.h"
#include "planner/site/mitred_corners.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"

namespace canopy {

/// Laps and lanes as their owner wants them, judged by the lawn's own geometry.
class PatternTest : public QObject {
    Q_OBJECT

    static double depthOf(Position at)
    {
        return std::min({distanceToBox(at, kBed), at.x, at.y, kLawn.high.x - at.x, kLawn.high.y - at.y});
    }

    /// When a robot first drives along the lawn's edge, this far inside it, past each of many points. It is
    /// −1 if none ever does.
    static std::vector<double> timesRoundLawn(const Plan& plan, double depth)
    {
        const Box lap = kLawn.grown(-depth);
        const Polyline corners{lap.low, {lap.high.x, lap.low.y}, lap.high, {lap.low.x, lap.high.y}, lap.low};
        std::vector<double> times;
        for (int side = 0; side < 4; ++side) {
            for (int tenth = 1; tenth < 10; ++tenth) {
                const Position at = between(corners[side], corners[side + 1], tenth / 10.0);
                double& time = times.emplace_back(-1);
                for (const SiteRoute& route : plan.siteRoutes())
                    for (const Segment& drive : route.trajectory.segments())
                        if (drive.kind == Segment::Drive && drive.toolIsOn &&
                            distanceToSegment(at, drive.from, drive.to) < 0.12 &&
                            std::abs(cross(unitVector(drive.heading), corners[side + 1] - corners[side])) <
                                0.5 &&
                            (time < 0 || plan.map->site()->pattern.lapOrder == LapOrder::Last))
                            time = drive.ends;
            }
        }
        return times;
    }

    static bool isAlong(const Segment& drive, double degrees)
    {
        return std::abs(std::sin(drive.heading - degrees * std::numbers::pi / 180)) < 1e-4;
    }

private slots:
    void thereAreAsManyLapsAsAreAskedFor()
    {
        for (const int laps : {0, 1, 2}) {
            const Plan plan = planQuickly(lawnWith({.laneAngle = 40, .laps = laps}));
            VERIFY_VALID(plan);
            QCOMPARE_GT(plan.floorCovered, laps > 0 ? 99.3 : 96);
            for (int depth = 0; depth < 3; ++depth)
                QCOMPARE(std::ranges::count(timesRoundLawn(plan, 0.52 + depth), -1) == 0, depth < laps);
        }
    }

    void lapsComeWholeBeforeOrAfterTheLanes()
    {
        for (const LapOrder order : {LapOrder::First, LapOrder::Last}) {
            for (const std::vector<double>& endurances : {std::vector<double>{}, {170}}) {
                const Plan plan = planQuickly(
                    lawnWith({.laneAngle = 40, .laps = 2, .lapOrder = order, .endurances = endurances}));
                VERIFY_VALID(plan);
                QCOMPARE_GT(plan.floorCovered, 99.3);
                std::vector<double> lanes;
                forEachPointOf(plan, [&](Position at, const Segment& drive) {
                    if (depthOf(at) > 3 && isAlong(drive, 40))
                        lanes.push_back(drive.ends);
                });
                const std::vector<double> outer = timesRoundLawn(plan, 0.52);
                QCOMPARE_GT(std::ranges::min(outer), 0.0);
                // Links to the bed's laps, and to the dock, go along lanes too.
                const auto onWrongSide = std::ranges::count_if(lanes, [&](double time) {
                    return order == LapOrder::First ? time < std::ranges::max(outer)
                                                    : time > std::ranges::min(outer);
                });
                QCOMPARE_LT(onWrongSide, sizeOf(lanes) / 20);
                if (endurances.empty())
                    QCOMPARE_LT(std::ranges::max(outer) - std::ranges::min(outer), 60 / 0.5 + 5);
            }
        }
    }

    void robotsShareOutWholeLapsAndStayInBalance()
    {
        const Plan plan = planQuickly(lawnWith({.robotsAt = {{2, 2}, {3, 2}}, .lapOrder = LapOrder::First}));
        QCOMPARE(std::ranges::count(timesRoundLawn(plan, 0.52), -1), 0);
        QCOMPARE_LT(std::abs(plan.trajectory(0).ends() / plan.trajectory(1).ends() - 1), 0.05);
    }

    void lanesLieOnLinesThroughThePoint()
    {
        for (const double overlap : {0.0, 15.0}) {
            for (const Position through : {Position{3.3, 4.1}, Position{-250, 70.37}}) {
                const Plan plan =
                    planQuickly(lawnWith({.laneAngle = 25, .laneThrough = through, .overlap = overlap}));
                int onLanes = 0;
                int beside = 0;
                forEachPointOf(plan, [&](Position at, const Segment& drive) {
                    const double aside = cross(unitVector(25 * std::numbers::pi / 180), at - through);
                    if (isAlong(drive, 25))
                        ++(std::abs(std::remainder(aside, 1 - overlap / 100)) < 1e-6 ? onLanes : beside);
                });
                QCOMPARE_GT(onLanes, 3000);
                QCOMPARE(beside, 0);
            }
        }
    }

    void linksDoNotCutAcrossTheStripes()
    {
        const auto metresAcross = [](const QString& vehicle) {
            const Plan plan = planQuickly(lawnWith({.robotsAt = {{1, 1}},
                                                    .laneAngle = 70,
                                                    .vehicle = vehicle,
                                                    .speeds = {1},
                                                    .endurances = {130}}));
            double metres = 0;
            forEachPointOf(plan, [&](Position at, const Segment& drive) {
                metres += depthOf(at) > 1.4 && !isAlong(drive, 70) ? 0.05 : 0;
            });
            return metres;
        };
        QCOMPARE_GT(metresAcross(""), 5.0);
        QCOMPARE(metresAcross("skid-steer"), 0.0);
    }

    void aRoundedCornerBecomesOneWhereThatIsClear()
    {
        // Clockwise, as round an obstacle.
        const Ring rounded{{0, 0}, {0, 9.5}, {0.15, 9.85}, {0.5, 10}, {10, 10}, {10, 0}};
        const Ring mitred = withMitredCorners(rounded, 0.6, 8, [](Position, Position) { return true; });
        QCOMPARE(sizeOf(mitred), 4);
        QCOMPARE_LT(distance(mitred[1], {0, 10}), 1e-9);
        QVERIFY(withMitredCorners(rounded, 0.6, 8, [](Position, Position) { return false; }) == rounded);
        QVERIFY(withMitredCorners(rounded, 0.01, 8, [](Position, Position) { return true; }) == rounded);
    }
};

CANOPY_SUITE(PatternTest);

} // namespace canopy

#include "pattern_test.moc"
