#include "planner/bounds/sweep_bound.h"
#include "planner/site/layout.h"
#include "tests/support/maps.h"
#include "tests/support/sites.h"

#include <numeric>

namespace canopy {

class SweepBoundTest : public QObject {
    Q_OBJECT

    /// The fastest way for robot 0 to drive every sweep, over all orders and directions.
    static double fastestTour(const SiteRoadmap& site, const CostModel& costs)
    {
        SiteRouter router(site.links());
        const int places = site.roadmap().vertexCount();
        const auto timeOf = [&](Place from, Place to) {
            const Leg leg = site.findLeg(from, to, kInfinity, router).value();
            return costs.time(0, leg.length, leg.turns);
        };
        // By the set of sweeps driven so far, and the last place. Bit 0 is the start.
        std::vector<std::vector<double>> best(1U << (places / 2), std::vector<double>(places, kInfinity));
        best[1][0] = 0;
        for (unsigned set = 1; set < best.size(); ++set)
            for (Place from = 0; from < places; ++from)
                for (Place to = 2; to < places && best[set][from] < kInfinity; ++to)
                    if (const unsigned bit = 1U << (to / 2); (set & bit) == 0)
                        best[set | bit][to] =
                            std::min(best[set | bit][to], best[set][from] + timeOf(from, to));
        double fastest = kInfinity;
        for (Place last = 2; last < places; ++last)
            fastest = std::min(fastest, best.back()[last] + timeOf(last, 0));
        return fastest;
    }

private slots:
    void cbcRaisesItButNeverAboveTheBestTour()
    {
        const Map map = scanOf(rectangle({-1.5, -1.5}, {1.5, 1.5}), 1.7, {{-1, -1}});
        const Floor floor(map, 1, {});
        const LinkGraph links(map, floor, layOut(map, floor, {}).outlines, {});
        Random random(1);
        int raised = 0;
        for (int trial = 0; trial < 30; ++trial) {
            const auto randomPoint = [&] {
                return Position{0.7 + 2 * random.unit(), 0.7 + 2 * random.unit()};
            };
            std::vector<Sweep> sweeps;
            while (sweeps.size() < 6)
                sweeps.push_back({{randomPoint(), randomPoint()}});
            const SiteRoadmap site(map, links, sweeps, {});
            const CostModel costs(map, trial % 3 * 0.5);
            double bound = 0;
            raiseSweepBound(site, costs, kInfinity, {},
                            [&](double value) { bound = std::max(bound, value); });
            QCOMPARE_LE(bound, fastestTour(site, costs) * (1 + 1e-6));
            raised += clearlyLess(sweepBound(site, costs), bound) ? 1 : 0;
        }
        QCOMPARE_GT(raised, 20);
    }
};

CANOPY_SUITE(SweepBoundTest);

} // namespace canopy

#include "sweep_bound_test.moc"
