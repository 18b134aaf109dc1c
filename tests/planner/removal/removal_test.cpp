#include "planner/graph/subgraph.h"
#include "planner/removal/removal.h"
#include "tests/support/maps.h"

#include <set>

namespace canopy {

class RemovalTest : public QObject {
    Q_OBJECT

    /// Robot 0's inferior graph: 'x' is removed and '+' given back.
    static QString drawn(const QString& picture, const Reduction& reduction)
    {
        const GridProblem problem(cellMap(picture));
        const InferiorGraph inferior = inferiorGraph(RootDistances(problem), 0, reduction);
        QStringList rows = picture.split('/');
        for (const auto& [vertices, mark] :
             {std::pair(inferior.removed, 'x'), std::pair(inferior.restored, '+')})
            for (const int vertex : vertices)
                rows[problem.graph().cell(vertex).y][problem.graph().cell(vertex).x] = QChar(mark);
        return rows.join('/');
    }

private slots:
    void alphaZeroRemovesAHalfPlane()
    {
        QCOMPARE(drawn("...../a.b../.....", {Heuristic::Parabolic, 0}), "..xxx/a.xxx/..xxx");
    }
    void aLargerAlphaNarrowsTheParabola()
    {
        QCOMPARE(drawn("...../a.b../.....", {Heuristic::Parabolic, 1.5}), "....x/a.xxx/....x");
    }
    void theSearchTakesTheFarthestFirst()
    {
        QCOMPARE(drawn("a.....b", {Heuristic::Subgraph, 0.3}), "a....xx");
    }
    void betaZeroRemovesNothing() { QCOMPARE(drawn("a..b...", {Heuristic::Subgraph, 0}), "a..b..."); }
    void aStrandedPartIsJoinedByAShortestPath()
    {
        QCOMPARE(drawn("a.b./###./....", {Heuristic::Parabolic, 0}), "a.++/###+/..++");
    }

    void residualGraphsAreConnectedAndCoverEverything()
    {
        Random random(7);
        for (int trial = 0; trial < 400; ++trial) {
            const GridProblem problem(
                randomMap(random, {.longestSide = 9, .mostRobots = 7, .ragged = trial % 4 == 0}));
            const Reduction reduction{trial % 2 == 0 ? Heuristic::Parabolic : Heuristic::Subgraph,
                                      random.between(0, 8) / 4.0};
            const VertexSets residuals = residualGraphs(RootDistances(problem), reduction);
            std::set<int> covered;
            for (int robot = 0; robot < problem.robotCount(); ++robot) {
                const VertexSet& residual = residuals[robot];
                QCOMPARE(std::count(residual.begin(), residual.end(), problem.root(robot)), 1);
                QCOMPARE(minimumSpanningTree(problem.graph(), residual).edges.size() + 1, residual.size());
                covered.insert(residual.begin(), residual.end());
            }
            QCOMPARE(sizeOf(covered), problem.graph().vertexCount());
        }
    }

    void modelsHaveTheAuthorsSizes()
    {
        SKIP_WITHOUT_SHARED();
        for (const Reference& instance : paperInstances()) {
            const GridProblem problem(instance.map());
            QCOMPARE(modelSize(problem, Formulation::Paper).variables, instance.values["variables"]);
            for (const auto& [heuristic, column] : {std::pair(Heuristic::Parabolic, "variables_prh_0.6"),
                                                    std::pair(Heuristic::Subgraph, "variables_srh_0.6")}) {
                const VertexSets residuals = residualGraphs(RootDistances(problem), {heuristic, 0.6});
                const double ratio =
                    static_cast<double>(modelSize(problem, Formulation::Paper, &residuals).variables) /
                    instance.values[column];
                QVERIFY2(std::abs(ratio - 1) <= 0.15,
                         qPrintable(QString("%1 %2 %3").arg(instance.name, column).arg(ratio)));
            }
        }
    }
};

CANOPY_SUITE(RemovalTest);

} // namespace canopy

#include "removal_test.moc"
