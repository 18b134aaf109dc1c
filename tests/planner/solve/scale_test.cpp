#include "planner/base/errors.h"
#include "planner/bounds/lower_bound.h"
#include "planner/io/readers/import.h"
#include "planner/io/writers/waypoints.h"
#include "planner/model/limits.h"
#include "planner/model/measures.h"
#include "planner/scheduling/scheduling.h"
#include "planner/scheduling/starts_apart.h"
#include "tests/support/maps.h"
#include "tests/support/oracles.h"

namespace canopy {

class ScaleTest : public QObject {
    Q_OBJECT

    /// Random maps have weights from 1 to 4, so these factors span all that is permitted.
    static constexpr Range kFactors{limits::kLightestWeight, limits::kHeaviestWeight / 4};

    /// Each cell's weight is multiplied by a factor, which is drawn anew for each cell if `mixed`.
    static Map scaled(Map map, Random& random, bool mixed)
    {
        const double common = random.chance(0.2)   ? kFactors.low
                              : random.chance(0.2) ? kFactors.high
                                                   : random.logUniform(kFactors);
        for (int y = 0; y < map.terrain().height(); ++y)
            for (int x = 0; x < map.terrain().width(); ++x)
                map.terrain().setWeight({x, y}, map.terrain().weight(Cell{x, y}) *
                                                    (mixed ? random.logUniform(kFactors) : common));
        return map;
    }

    /// Without any allowance for rounding but that of the last few digits.
    static bool holdsOverlap(const Plan& plan)
    {
        std::multimap<Subcell, std::tuple<int, double, double>> holds;
        bool overlap = false;
        for (int robot = 0; robot < plan.robotCount(); ++robot) {
            CostModel(plan).forEachHold(
                robot, plan.gridRoutes()[robot], [&](Subcell at, double from, double until) {
                    for (auto [hold, end] = holds.equal_range(at); hold != end; ++hold) {
                        const auto [other, otherFrom, otherUntil] = hold->second;
                        overlap = overlap ||
                                  (other != robot &&
                                   std::max(from, otherFrom) < std::min(until, otherUntil) * (1 - 1e-13));
                    }
                    holds.emplace(at, std::tuple(robot, from, until));
                });
        }
        return overlap;
    }

private slots:
    void theOptimaOfHugeAndTinyWeightsAreFound()
    {
        for (const auto& [name, tau] :
             {std::pair("cases/huge-weights.json", 1.7e9), {"cases/tiny-weights.json", 1.2e-5}}) {
            const Plan plan = solve(Problem(importMap(fixturePath(name)).map),
                                    {.method = Method::Mip, .timeLimit = kInfinity});
            QCOMPARE(plan.mip->status, "optimal");
            QCOMPARE(plan.mip->bestTau / tau, 1.0);
        }
    }

    void cbcProvesTheTrueOptimumAtAnyScale()
    {
        Random random(31);
        for (int trial = 0; trial < 240; ++trial) {
            const GridProblem problem(
                scaled(randomMap(random, {.longestSide = 3, .mostRobots = 3}), random, trial % 4 == 0));
            const Plan plan =
                solve(problem, {.method = Method::Mip,
                                .warmStart = static_cast<WarmStart>(trial % 3),
                                .formulation = random.coinFlip() ? Formulation::Tight : Formulation::Paper,
                                .timeLimit = kInfinity,
                                .threads = 1});
            const double optimum = bruteForceTau(problem);
            VERIFY_VALID(plan);
            QCOMPARE(plan.mip->status, "optimal");
            QVERIFY2(
                std::abs(plan.mip->bestTau - optimum) <= 2e-6 * optimum,
                qPrintable(QString("trial %1: %2, not %3").arg(trial).arg(plan.mip->bestTau).arg(optimum)));
        }
    }

    void theBoundHoldsAtAnyScale()
    {
        Random random(32);
        for (int tried = 0; tried < 200;) {
            const GridProblem problem(
                scaled(randomMap(random, {.longestSide = 3, .mostRobots = 3, .ragged = true}), random,
                       tried % 2 == 0));
            if (problem.roadmap().reachableCount() > 11)
                continue;
            ++tried;
            QVERIFY(!clearlyLess(bruteForceCoverageTime(problem), lowerBound(problem)));
            VERIFY_VALID(solve(problem, quickOptions(Method::Auto, 30)));
        }
    }

    void schedulesHoldAndFalseTimesAreCaughtAtAnyScale()
    {
        Random random(33);
        int waits = 0;
        for (int trial = 0; trial < 150; ++trial) {
            const GridProblem problem(
                scaled(randomMap(random, {.longestSide = 4, .mostRobots = 5}), random, trial % 3 == 0));
            if (messageOf<InputError>([&] { checkStartsAreDistinct(problem, false); }) != "no error")
                continue;
            Options options = quickOptions(trial % 2 == 0 ? Method::Mfc : Method::MstcStar);
            options.collisionFree = true;
            Plan plan = solve(problem, options);
            VERIFY_VALID(plan);
            QVERIFY2(!holdsOverlap(plan), qPrintable(QString::number(trial)));
            for (int robot = 0; robot < problem.robotCount() && trial % 3 != 0; ++robot) {
                double exported = 0;
                for (const Waypoint& waypoint : waypointsOf(plan, robot, Detail::Corners))
                    exported += waypoint.wait;
                const double waited = plan.gridRoutes()[robot].time -
                                      CostModel(plan).timed(robot, {plan.gridRoutes()[robot].path}).time;
                QVERIFY(std::abs(exported - waited) <= 1e-6 * plan.coverageTime);
                waits += exported > 0 ? 1 : 0;
            }
            std::get<GridRoutes>(plan.routes)[0].time *= 0.9999;
            QVERIFY(findFault(plan));
        }
        QVERIFY2(waits > 5, qPrintable(QString::number(waits)));
    }
};

CANOPY_SUITE(ScaleTest);

} // namespace canopy

#include "planner/scheduling/starts_apart.h"
#include "scale_test.moc"
