#include "planner/base/errors.h"
#include "planner/model/measures.h"
#include "planner/model/site/clearance.h"
#include "planner/model/track.h"
#include "tests/support/maps.h"
#include "tests/support/sites.h"
#include "tests/support/sweep_oracle.h"

namespace canopy {

class SitePlanTest : public QObject {
    Q_OBJECT

    static Plan planned(const Map& site, const Options& options = quickOptions(Method::Auto))
    {
        return solve(Problem(site), options);
    }

    /// What is wrong with a plan, by Canopy's validator and by brute force on the pixels, or else "valid".
    static QString verdictOn(const Plan& plan, double leastPercent = 97)
    {
        if (clearanceOf(plan) < plan.map->bodyRadius() * (1 - 1e-6))
            return QString("the clearance is %1 m").arg(clearanceOf(plan));
        if (const double swept = percentSwept(plan); swept < leastPercent)
            return QString("only %1% is swept").arg(swept);
        return faultOf(plan);
    }

    static Map room(const std::vector<Position>& starts = {{0, 0}})
    {
        return scanOf(rectangle({-3, -2}, {3, 2}), 3.2, starts);
    }

    /// Robots stand on the floor near these points.
    static Map settled(Map site)
    {
        moveStartsClear(site);
        return site;
    }

    /// The share of a plan's length that is driven at this angle, either way.
    static double shareAlong(const Plan& plan, double degrees)
    {
        const Position axis = unitVector(degrees * std::numbers::pi / 180);
        const Polyline line = plan.trajectory(0).line();
        double along = 0;
        for (int i = 1; i < sizeOf(line); ++i)
            if (const double length = distance(line[i - 1], line[i]);
                std::abs(cross(axis, line[i] - line[i - 1])) < 0.01 * length)
                along += length;
        return along / lengthOf(line);
    }

private slots:
    void generatedSitesAreCoveredWithoutTouching()
    {
        Random random(3);
        for (int trial = 0; trial < 6; ++trial) {
            const FloorPlan floor = trial % 3 == 0 ? curvedLawn(4.5, trial) : building(2, 1, trial);
            Map site = scanOf(turned(floor, 180 * random.unit()), 4.8,
                              std::vector<Position>(1 + trial % 3, Position{0.3, 0.2}));
            site.site()->toolWidth = 0.3 + 0.2 * random.unit();
            site.frame->yaw = trial % 2;
            for (Robot& robot : site.robots)
                robot = Robot{site.frame->fromLocal({5.1, 5})};
            const Plan plan = planned(settled(site));
            QCOMPARE(verdictOn(plan), "valid");
            QVERIFY(std::abs(plan.floorCovered - percentSwept(plan)) < 1.5);
            QVERIFY(plan.lowerBound > 0.4 * plan.coverageTime && plan.lowerBound <= plan.coverageTime);
        }
    }

    void theToolMayBeWiderOrNarrowerThanTheBody()
    {
        for (const auto& [tool, radius] : {std::pair(0.9, 0.15), {0.2, 0.25}, {1.5, 0.25}}) {
            Map site = scanOf(turned(building(2, 1, 7), 20), 4.8, {{1, 0}});
            site.site()->toolWidth = tool;
            site.robotRadius = radius;
            QCOMPARE(verdictOn(planned(settled(site))), "valid");
        }
    }

    void robotsPassAnyGapFiveCentimetresWiderThanThey()
    {
        // Pixels that straddle a slanted wall take up to a pixel's diagonal from the gap.
        for (const auto& [degrees, gap] :
             {std::pair(0, 0.35), {90, 0.35}, {17, 0.42}, {45, 0.42}, {128, 0.42}}) {
            const FloorPlan floor = [gap = gap](Position at) {
                return rectangle({-2, -1}, {2, 1})(at) && (std::abs(at.x) > 0.5 || (at.y > 0 && at.y < gap));
            };
            const Position start = -1.3 * unitVector(degrees * std::numbers::pi / 180);
            QCOMPARE(verdictOn(planned(scanOf(turned(floor, degrees), 2.5, {start}))), "valid");
        }
    }

    void aSlantedRoomTakesAboutAsLongAsAnUprightOne()
    {
        const Plan upright = planned(room());
        const Plan slanted = planned(scanOf(turned(rectangle({-3, -2}, {3, 2}), 30), 4, {{0, 0}}));
        QCOMPARE(verdictOn(slanted), "valid");
        QVERIFY(slanted.coverageTime < 1.1 * upright.coverageTime);
        QVERIFY(shareAlong(upright, 0) > 0.7 && shareAlong(slanted, 30) > 0.6);
    }

    void lanesRunAtTheAngleThatIsAskedFor()
    {
        for (const double degrees : {45.0, 90.0, -20.0}) {
            Map site = room();
            site.site()->laneAngle = degrees;
            const Plan plan = planned(site, quickOptions(Method::Auto, 3000));
            QCOMPARE(verdictOn(plan), "valid");
            QVERIFY(shareAlong(plan, degrees) >= 0.7);
        }
    }

    void timeIsDrivingPlusTurningByTheAngle()
    {
        Map site = room({{0.123, -0.456}});
        Options options = quickOptions(Method::Auto);
        for (const auto& [speed, turnTime] : {std::pair(0.5, 1.0), {2.0, 0.25}, {1.0, 0.0}}) {
            const Plan plan = planned(site, options);
            const Polyline line = plan.trajectory(0).line();
            QVERIFY(line.front() == (Position{0.123, -0.456}) && line.back() == line.front());
            QVERIFY(agrees(plan.coverageTime, lengthOf(line) / speed + turnTime * quarterTurnsOf(line)));
            site.robots[0].speed = speed == 0.5 ? 2 : 1;
            options.turnTime = speed == 0.5 ? 0.25 : 0;
        }
    }

    void aFasterRobotDrivesFurther()
    {
        Map site = room({{-2, 0}, {2, 0}});
        site.robots[0].speed = 0.9;
        site.robots[1].speed = 0.3;
        const Plan plan = planned(site, quickOptions(Method::Auto, 2000));
        QCOMPARE(verdictOn(plan), "valid");
        QVERIFY(lengthOf(plan.trajectory(0).line()) > 2 * lengthOf(plan.trajectory(1).line()));
        QVERIFY(std::ranges::min(timesOf(plan.routes)) > 0.9 * plan.coverageTime);
    }

    void robotsThatLeaveOneDockThroughNarrowDoorsKeepApart()
    {
        Options options = quickOptions(Method::Auto);
        options.collisionFree = true;
        for (options.seed = 0; options.seed < 3; ++options.seed) {
            const Plan plan = planned(scanOf(building(2, 1, options.seed), 4.3,
                                             {{-3.7, -1.7}, {-3.3, -1.7}, {-2.9, -1.7}, {-2.5, -1.7}}),
                                      options);
            QCOMPARE(verdictOn(plan), "valid");
            QVERIFY(plan.collisionFree);
            QVERIFY(separationOf(plan) >= 0.3 * (1 - 1e-6));
        }
        VERIFY_CONTAINS(messageOf<InputError>([&] { planned(room({{0, 0}, {0.2, 0}}), options); }), "robot");
    }

    void aCrowdWaitsRatherThanSkipFloor()
    {
        std::vector<Position> starts;
        for (const double x : {-1.0, -0.3, 0.4, 1.1})
            for (const double y : {-0.5, 0.4})
                starts.push_back({x, y});
        Options options = quickOptions(Method::Auto, 3000);
        options.collisionFree = true;
        options.turnTime = 5;
        QCOMPARE(verdictOn(planned(scanOf(rectangle({-1.6, -1.2}, {1.6, 1.2}), 1.8, starts), options)),
                 "valid");
    }

    void thePapersMethodsGetTheSameLaps()
    {
        const Map site = scanOf(turned(rectangle({-1.6, -1.3}, {1.6, 1.3}), 25), 2.2, {{-1, 0}, {1, 0}});
        for (const Method method : {Method::Mfc, Method::MstcStar, Method::MipSrh}) {
            const Plan plan = planned(site, quickOptions(method, 100));
            QCOMPARE(verdictOn(plan, 95), "valid");
            QCOMPARE(plan.mip.has_value(), method == Method::MipSrh);
        }
    }

    void sitesWithHardlyAnyRoomGetAPlan()
    {
        for (const Position size : {Position{0.3, 0.3}, {0.35, 0.35}, {0.4, 0.4}, {0.35, 1.8}, {0.6, 0.65}}) {
            for (const Method method : {Method::Auto, Method::Mfc, Method::Mip}) {
                const Map site = scanOf(rectangle({0, 0}, size), 2, {0.5 * size, 0.5 * size});
                QCOMPARE(faultOf(planned(site, quickOptions(method, 50))), "valid");
            }
        }
    }

    void aSeedGivesTheSameTracks()
    {
        const Map site = settled(scanOf(building(2, 1, 1), 4.3, {{-1, 0}, {1, 0}}));
        const auto trackOf = [&](std::uint64_t seed, int threads) {
            Options options = quickOptions(Method::Auto);
            options.seed = seed;
            options.threads = threads;
            return planned(site, options).trajectory(0);
        };
        QVERIFY(trackOf(5, 1) == trackOf(5, 2));
        QVERIFY(trackOf(5, 2) != trackOf(6, 2));
    }

    void stopKeepsTheBestPlanSoFar()
    {
        struct Stopper : Observer {
            std::stop_source stop;
            void planImproved(const SharedPlan&) override { stop.request_stop(); }
        } stopper;
        const Plan plan = solve(Problem(room({{-2, 0}, {2, 0}})), {.timeLimit = kInfinity}, stopper,
                                stopper.stop.get_token());
        QCOMPARE(verdictOn(plan), "valid");
    }

    void theValidatorFindsEachBrokenRule()
    {
        const Plan good = planned(room({{-2, 0}, {-1.9, 0}}));
        const auto faultAfter = [&](void (*change)(Plan&, Track&)) {
            Plan plan = good;
            Track track = trackOf(plan.trajectory(0));
            change(plan, track);
            Trajectory changed(track.front().at);
            for (const TrackPoint& point : std::span(track).subspan(1))
                point.at == changed.end() ? changed.stay(Segment::Wait, point.time)
                                          : changed.drive(point.at, point.time);
            std::get<SiteRoutes>(plan.routes)[0].trajectory = changed;
            return faultOf(plan);
        };
        VERIFY_CONTAINS(faultAfter([](Plan&, Track& track) { track[0].at.x += 0.01; }), "does not begin");
        VERIFY_CONTAINS(faultAfter([](Plan&, Track& track) { track.pop_back(); }), "does not return");
        VERIFY_CONTAINS(faultAfter([](Plan&, Track& track) { track[1].at.x = -2.86; }),
                        "touches an obstacle");
        VERIFY_CONTAINS(faultAfter([](Plan&, Track& track) { track[1].time *= 0.9; }), "robot's speed");
        VERIFY_CONTAINS(faultAfter([](Plan& plan, Track&) { plan.turnTime *= 2; }), "has turned");
        VERIFY_CONTAINS(faultAfter([](Plan& plan, Track&) { plan.floorCovered -= 1; }), "floor");
        VERIFY_CONTAINS(faultAfter([](Plan& plan, Track&) { plan.collisionFree = true; }), "collision");
    }
};

CANOPY_SUITE(SitePlanTest);

} // namespace canopy

#include "site_plan_test.moc"
