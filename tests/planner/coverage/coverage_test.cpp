#include "planner/coverage/lanes.h"
#include "planner/coverage/stc.h"
#include "planner/graph/subgraph.h"
#include "planner/model/measures.h"
#include "planner/removal/removal.h"
#include "tests/support/maps.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <set>

namespace canopy {

class CoverageTest : public QObject {
    Q_OBJECT

private slots:
    void wholeCellsAreVisitedExactlyOnce()
    {
        Random random(3);
        for (int trial = 0; trial < 100; ++trial) {
            const GridProblem problem(randomMap(random, {.mostRobots = 1}));
            const Plan plan = planOf(problem, Circumnavigator(problem).routes(minimumSpanningTrees(
                                                  problem.graph(), wholeRegions(problem))));
            VERIFY_VALID(plan);
            QVERIFY(plan.gridRoutes()[0].tree);
            QCOMPARE(sizeOf(plan.gridRoutes()[0].path) - 1, problem.roadmap().reachableCount());
            QCOMPARE(plan.coverageTime, problem.evenShare());
        }
    }

    void partlyBlockedCellsAreCovered()
    {
        Random random(4);
        for (int trial = 0; trial < 300; ++trial) {
            const GridProblem problem(randomMap(random, {.ragged = true}));
            const LaneEffort effort = trial % 2 == 0 ? LaneEffort::Quick : LaneEffort::Fewest;
            VERIFY_VALID(planOf(problem, laneRoutes(problem, wholeRegions(problem), effort, 1).routes));
        }
    }

    void lanesAreAsFewAsCanBe()
    {
        Random random(5);
        for (int trial = 0; trial < 60; ++trial) {
            const GridProblem problem(randomMap(random, {.longestSide = 3, .mostRobots = 1}));
            const CellGraph& graph = problem.graph();
            const auto lanes = [&](const auto& vertical) {
                return graph.vertexCount() -
                       std::count_if(graph.edges().begin(), graph.edges().end(), [&](int edge) {
                           const bool way = isVertical(CellGraph::heading(edge));
                           return vertical(graph.tail(edge)) == way && vertical(graph.head(edge)) == way;
                       });
            };
            std::int64_t fewest = graph.vertexCount();
            for (unsigned ways = 0; ways < 1U << graph.vertexCount(); ++ways)
                fewest = std::min(fewest, lanes([&](int vertex) { return (ways >> vertex & 1U) != 0; }));
            const LaneTree tree = laneTree(graph, wholeRegions(problem)[0], LaneEffort::Fewest);
            QCOMPARE(lanes([&](int vertex) -> bool { return tree.vertical[vertex]; }), fewest);
        }
    }

    void anEmptyFieldIsMownLengthwise()
    {
        for (const auto& [width, height] : {std::pair(12, 4), std::pair(4, 12)}) {
            const GridProblem problem(Map{"field", Terrain::ofCells(width, height), {{Cell{0, 0}}}});
            QCOMPARE(totalTurns(solve(problem, quickOptions(Method::Auto)).gridRoutes()), 15);
        }
    }

    void thePublishedTreesGiveThePublishedFigures()
    {
        SKIP_WITHOUT_SHARED();
        QCOMPARE(paperInstances().size(), 10);
        for (const Reference& instance : paperInstances()) {
            const GridProblem problem(instance.map());
            const auto published =
                QJsonDocument::fromJson(
                    contentOf(sharedPath("benchmarks/published/" + instance.name + ".trees.json")))
                    .object();
            const auto vertexOf = [&](const QJsonValue& cell) {
                return problem.graph().vertexAt({2 * cell[0].toInt(), 2 * cell[1].toInt()});
            };
            TreeCover cover;
            for (const QJsonValue edges : published["trees"].toArray()) {
                std::set<int> vertices{problem.root(sizeOf(cover))};
                Tree& tree = cover.emplace_back();
                for (const QJsonValue edge : edges.toArray()) {
                    tree.edges.push_back(problem.graph().edgeBetween(vertexOf(edge[0]), vertexOf(edge[1])));
                    vertices.insert({vertexOf(edge[0]), vertexOf(edge[1])});
                }
                tree.vertices.assign(vertices.begin(), vertices.end());
            }
            const Plan plan = planOf(problem, Circumnavigator(problem).routes(cover));
            VERIFY_VALID(plan);
            QVERIFY2(std::abs(plan.coverageTime - published["coverage_time"].toDouble()) < 0.002,
                     qPrintable(instance.name));
            QVERIFY2(std::abs(measure(plan).tau.value() - published["tau"].toDouble()) < 0.002,
                     qPrintable(instance.name));
        }
    }
};

CANOPY_SUITE(CoverageTest);

} // namespace canopy

#include "coverage_test.moc"
