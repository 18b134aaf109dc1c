#include "planner/baselines/rooted_tree_cover.h"
#include "tests/support/maps.h"
#include "tests/support/oracles.h"

namespace canopy {

class BaselinesTest : public QObject {
    Q_OBJECT

private slots:
    void theRootedTreeCoverKeepsItsGuaranteeOfFour()
    {
        Random random(8);
        for (int trial = 0; trial < 200; ++trial) {
            const GridProblem problem(randomMap(random, {.longestSide = 3}));
            QVERIFY(makespan(problem.graph(), rootedTreeCover(problem)) <= 4 * bruteForceTau(problem) + 1e-9);
        }
    }

    void robotsInOneCellShareTheWork()
    {
        Map map = cellMap("......../......../......../........");
        map.robots.assign(4, {Cell{3, 1}});
        for (const Method method : {Method::Mfc, Method::MstcStar})
            QVERIFY(solve(Problem(map), quickOptions(method)).coverageTime <= 14);
    }

    void theyAreNoStrawMen()
    {
        SKIP_WITHOUT_SHARED();
        for (const auto& [method, column] :
             {std::pair(Method::Mfc, "paper_mfc"), std::pair(Method::MstcStar, "paper_mstc_star")}) {
            double meanRatio = 0;
            for (const Reference& instance : paperInstances())
                meanRatio += solve(Problem(instance.map()), quickOptions(method)).coverageTime /
                             instance.values[column] / 10;
            QVERIFY2(meanRatio <= 1.05, qPrintable(QString::number(meanRatio)));
        }
    }
};

CANOPY_SUITE(BaselinesTest);

} // namespace canopy

#include "baselines_test.moc"
