#include "planner/base/errors.h"
#include "planner/solve/start_plan.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"

namespace canopy {

class StartPlanTest : public QObject {
    Q_OBJECT

    static Plan continued(const Map& map, const Plan& start, const Options& options)
    {
        return solve(Problem(map), startingFrom(options, std::make_shared<const Plan>(start)));
    }

private slots:
    void noMethodEndsSlowerThanItsStart()
    {
        Random random(8);
        for (int round = 0; round < 24; ++round) {
            const Map map = randomMap(random, {.longestSide = 5, .ragged = round % 2 == 1});
            Options first = quickOptions(Method::Auto, 400);
            first.turnTime = round % 3 * 0.25;
            const Plan start = solve(Problem(map), first);
            const Plan plan = continued(map, start, quickOptions(kMethods.at(round % 6).method, 1));
            VERIFY_VALID(plan);
            QVERIFY(!clearlyLess(start.coverageTime, plan.coverageTime));
            QCOMPARE(plan.turnTime, start.turnTime);
        }
    }

    void aPoorStartIsImproved()
    {
        const Map map = cellMap("ab....../.##..#../........");
        const Plan start = solve(Problem(map), {.method = Method::MipSrh,
                                                .beta = 0,
                                                .warmStart = WarmStart::Paper,
                                                .windows = false,
                                                .timeLimit = 1e-9,
                                                .waitsForFirstPlan = true});
        for (const Method method : {Method::Auto, Method::MipSrh})
            QCOMPARE_LT(continued(map, start, quickOptions(method, 600)).coverageTime, start.coverageTime);
    }

    void cbcBeginsWithTheStartsGroundEvenIfItsHeuristicRemovesThat()
    {
        const Map map = cellMap("ab....../......../........");
        const Plan start = solve(Problem(map), quickOptions(Method::Mfc));
        Options options = quickOptions(Method::MipPrh, 1);
        options.alpha = 0;
        options.warmStart = WarmStart::None;
        const Plan plan = continued(map, start, options);
        QCOMPARE(plan.improvements.front().stage, "warm-start");
        QCOMPARE(plan.improvements.front().coverageTime, start.coverageTime);
        QVERIFY(plan.mip.value().model.ends_with("with the start's ground"));
    }

    void aFleetStaysApartAndNoSlower()
    {
        Map map = cellMap("a...../....../.....b");
        for (Robot& robot : map.robots)
            robot.endurance = 6;
        Options first = quickOptions(Method::Auto);
        first.collisionFree = first.timetable = true;
        const Plan start = solve(Problem(map), first);
        const Plan plan = continued(map, start, quickOptions(Method::Auto, 2));
        VERIFY_VALID(plan);
        QVERIFY(plan.isTimetable() && !clearlyLess(start.coverageTime, plan.coverageTime));
    }

    void aSiteGoesOnFromItsPlan()
    {
        for (const char* vehicle : {"", "skid-steer"}) {
            const Map map = lawnWith({.robotsAt = {{2, 2}, {18, 10}}, .vehicle = vehicle});
            const Plan start = planQuickly(map);
            for (const Method method : {Method::Auto, Method::MipSrh}) {
                const Plan plan = continued(map, start, quickOptions(method, 2));
                VERIFY_VALID(plan);
                QVERIFY(!clearlyLess(start.coverageTime, plan.coverageTime));
                QCOMPARE_GT(plan.floorCovered, start.floorCovered - 1);
            }
        }
    }

    void aPlanOfAnotherMapIsRefused()
    {
        const Plan start = solve(Problem(cellMap("a...")), quickOptions(Method::Mfc));
        for (const auto& [picture, cause] :
             {std::pair("a....", "not covered"), {"a.", "is not possible"}, {"a..b", "has 1 robots"}}) {
            const Map map = cellMap(picture);
            VERIFY_CONTAINS(messageOf<InputError>([&] { continued(map, start, quickOptions(Method::Auto)); }),
                            cause);
        }
        VERIFY_CONTAINS(
            messageOf<InputError>([&] { continued(lawnWith({}), start, quickOptions(Method::Auto)); }),
            "of a grid");
    }
};

CANOPY_SUITE(StartPlanTest);

} // namespace canopy

#include "start_plan_test.moc"
