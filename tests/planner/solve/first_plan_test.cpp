#include "planner/base/errors.h"
#include "tests/support/maps.h"
#include "tests/support/sites.h"

namespace canopy {

/// A solve that waits for its first plan has one, however short its time is.
class FirstPlanTest : public QObject {
    Q_OBJECT

    /// Uses up the solve's time before it has done anything, as a huge map would.
    class SlowStart : public Observer {
    public:
        void stageStarted(const std::string&) override
        {
            if (!std::exchange(m_hasSlept, true))
                QTest::qSleep(250);
        }

    private:
        bool m_hasSlept = false;
    };

    static Plan solveLate(const Map& map, Options options, const std::stop_token& stop = {})
    {
        options.timeLimit = 0.01;
        SlowStart slowStart;
        return solve(Problem(map), options, slowStart, stop);
    }

    static Map room() { return scanOf(rectangle({-1.5, -1}, {1.5, 1}), 1.6, {{-1, 0}, {1, 0}}); }

private slots:
    void everyMethodGoesOnUntilItHasAPlan()
    {
        for (const Map& map : {room(), cellMap("a.../.#../...b")})
            for (const MethodInfo& info : kMethods)
                VERIFY_VALID(solveLate(map, {.method = info.method, .waitsForFirstPlan = true}));
    }

    void soDoesCbcFromCold()
    {
        VERIFY_VALID(
            solveLate(cellMap("a../..b"),
                      {.method = Method::Mip, .warmStart = WarmStart::None, .waitsForFirstPlan = true}));
    }

    void soDoBatteriesAndSchedules()
    {
        for (Map map : {room(), cellMap("a.../.#../...b")}) {
            for (Robot& robot : map.robots)
                robot.endurance = map.isSite() ? 60 : 5;
            const Plan plan = solveLate(map, {.waitsForFirstPlan = true, .collisionFree = true});
            VERIFY_VALID(plan);
            QVERIFY(plan.collisionFree);
        }
    }

    void aTimeLimitOrAStopStillEndsIt()
    {
        VERIFY_CONTAINS(messageOf<NoPlanError>([] { solveLate(room(), {}); }), "within the limit");
        const std::stop_source stop;
        stop.request_stop();
        const auto fromCold =
            Options{.method = Method::Mip, .warmStart = WarmStart::None, .waitsForFirstPlan = true};
        VERIFY_CONTAINS(
            messageOf<NoPlanError>([&] { solveLate(cellMap("a.../.#../...b"), fromCold, stop.get_token()); }),
            "stopped");
    }
};

CANOPY_SUITE(FirstPlanTest);

} // namespace canopy

#include "first_plan_test.moc"
