#include "planner/base/errors.h"
#include "planner/io/native/plan_file.h"
#include "planner/model/drift.h"
#include "planner/model/measures.h"
#include "planner/model/validation.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"
#include "tests/support/suite.h"

namespace canopy {

/// Collision-free plans that hold although robots run early or late.
class DriftTest : public QObject {
    Q_OBJECT

    /// With each robot's clock run at its own rate.
    static bool touchAtRates(const Plan& plan, const std::vector<double>& rates, double apart)
    {
        std::vector<Track> tracks;
        for (int robot = 0; robot < plan.robotCount(); ++robot)
            for (TrackPoint& point : tracks.emplace_back(trackOf(plan.trajectory(robot))))
                point.time *= rates[robot];
        return !findContacts(tracks, apart).empty();
    }

    static bool touchWithinDrift(const Plan& plan, double percent, double apart)
    {
        Random random(1);
        for (int trial = 0; trial < 60; ++trial) {
            std::vector<double> rates;
            for (int robot = 0; robot < plan.robotCount(); ++robot)
                rates.push_back(1 + percent / 100 * std::clamp(3 * random.unit() - 1.5, -1.0, 1.0));
            if (touchAtRates(plan, rates, apart))
                return true;
        }
        return false;
    }

private slots:
    void stridesMeetExactlyWhenSomePairOfTheirMomentsDoes()
    {
        constexpr int kSteps = 60;
        Random random(3);
        const auto stride = [&] {
            const Position from{4 * random.unit(), 4 * random.unit()};
            const double begins = 10 * random.unit();
            return Stride{{from, begins},
                          {random.chance(0.2) ? from : Position{4 * random.unit(), 4 * random.unit()},
                           begins + 1 + 5 * random.unit()}};
        };
        int met = 0;
        for (int trial = 0; trial < 400; ++trial) {
            const Stride one = stride();
            const Stride other = stride();
            const auto meetSomewhere = [&](double apart, double factor) {
                for (int pair = 0; pair < (kSteps + 1) * (kSteps + 1); ++pair) {
                    const auto [row, column] = std::div(pair, kSteps + 1);
                    const double a = static_cast<double>(row) / kSteps;
                    const double b = static_cast<double>(column) / kSteps;
                    const double ratio = std::lerp(one.from.time, one.to.time, a) /
                                         std::lerp(other.from.time, other.to.time, b);
                    if (std::max(ratio, 1 / ratio) <= factor &&
                        distance(between(one.from.at, one.to.at, a), between(other.from.at, other.to.at, b)) <
                            apart)
                        return true;
                }
                return false;
            };
            const bool meets = mayMeet(one, other, 0.5, {100 * (1.3 - 1) / (1.3 + 1)});
            met += meets ? 1 : 0;
            QVERIFY(meets ? meetSomewhere(0.6, 1.4) : !meetSomewhere(0.5, 1.3));
        }
        QVERIFY(met > 40 && met < 360);
    }

    void aSitePlanHoldsAtAnyRatesWithinItsDrift()
    {
        for (int trial = 0; trial < 6; ++trial) {
            ImportOptions options{.robotsAt = {{1, 1}, {3, 1}, {5, 1}},
                                  .speeds = {1, 1, trial % 2 == 0 ? 1 : 0.6}};
            options.vehicle = trial % 3 == 1 ? "skid-steer" : "";
            if (trial >= 4) {
                options.robotsAt = {{1, 1}, {10, 1}, {19, 1}};
                options.endurances = {120};
            }
            const Plan plan = planQuickly(
                lawnWith(options),
                {.method = trial == 3 ? Method::MipSrh : Method::Auto, .collisionFree = true, .drift = 10});
            VERIFY_VALID(plan);
            QCOMPARE(plan.drift, 10.0);
            QCOMPARE_GT(plan.floorCovered, 97.0);
            QVERIFY(!touchWithinDrift(plan, 10, 0.999 * 2 * plan.map->keptRadius()));
        }
    }

    void theDriftThatIsStatedIsTheLargestThatHolds()
    {
        const Plan plan =
            planQuickly(lawnWith({.robotsAt = {{1, 1}, {3, 1}}}), {.collisionFree = true, .drift = 5});
        const double borne = driftBorne(plan) / 100;
        const auto touchAt = [&](double share) {
            return touchAtRates(plan, {1 + share, 1 - share}, 0.9999) ||
                   touchAtRates(plan, {1 - share, 1 + share}, 0.9999);
        };
        QVERIFY(borne >= 0.05 && borne < 1);
        QVERIFY(!touchAt(0.99 * borne));
        QVERIFY(touchAt(borne + 0.001));
    }

    void aGridPlanHoldsToo()
    {
        const Map map = cellMap("ab1111/c##1#1/111111/1#1##1/111111");
        for (const Method method : {Method::Auto, Method::Mfc}) {
            const Plan plan = planQuickly(map, {.method = method, .collisionFree = true, .drift = 15});
            VERIFY_VALID(plan);
            QCOMPARE_GE(driftBorne(plan), 15 - 1e-6);
            QVERIFY(!touchWithinDrift(plan, 15, 0.7 * map.toolWidth()));
            QCOMPARE(parsePlan(planText(plan)).drift, 15.0);
        }
    }

    void vehiclesAllowForDriftAndAFalseClaimIsFound()
    {
        const Map map = lawnWith({.robotsAt = {{1, 1}, {3, 1}}, .vehicle = "skid-steer"});
        Plan plan = parsePlan(planText(planQuickly(map, {.collisionFree = true})));
        QCOMPARE(plan.drift, kVehicleDrift);
        VERIFY_VALID(plan);
        plan.drift = driftBorne(plan) + 0.1;
        VERIFY_CONTAINS(QString::fromStdString(findFault(plan).value_or("").text), "bears a drift of");
        QCOMPARE(planQuickly(map, {.collisionFree = true, .drift = 0}).drift, 0.0);
    }
};

CANOPY_SUITE(DriftTest);

} // namespace canopy

#include "drift_test.moc"
