#include "planner/graph/flow_network.h"
#include "planner/graph/landmarks.h"
#include "planner/graph/router.h"
#include "planner/graph/shortest_paths.h"
#include "tests/support/maps.h"

namespace canopy {

class GraphTest : public QObject {
    Q_OBJECT

private slots:
    void theRouterAgreesWithDijkstra()
    {
        Random random(1);
        for (int trial = 0; trial < 60; ++trial) {
            const GridProblem problem(randomMap(random, {.ragged = true}));
            const GridRoadmap& graph = problem.roadmap();
            const Subcell start = problem.start(0);
            const auto distance = shortestPaths(graph, {graph.placeAt(start)}).distance;
            Router router(graph);
            for (int goal = 0; goal < graph.vertexCount(); ++goal) {
                if (distance[goal] == 0 || distance[goal] == kInfinity)
                    continue;
                QVERIFY(std::abs(router.find(graph.placeAt(start), goal).value().length - distance[goal]) <
                        2e-3);
                QVERIFY(!router.find(graph.placeAt(start), goal, distance[goal] - 0.01));
                Path there{start};
                Path back{graph.subcell(goal)};
                router.extend(there, back.front());
                router.extend(back, start);
                QVERIFY(std::equal(there.begin(), there.end(), back.rbegin(), back.rend()));
            }
        }
    }

    void landmarksNeverOverestimateAndAreExactForAFavourite()
    {
        Random random(3);
        for (int trial = 0; trial < 60; ++trial) {
            const GridProblem problem(randomMap(random, {.ragged = true}));
            const GridRoadmap& graph = problem.roadmap();
            const int start = graph.placeAt(problem.start(0));
            const auto fromStart = shortestPaths(graph, {start}).distance;
            VertexSet reached;
            for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
                if (fromStart[vertex] < kInfinity)
                    reached.push_back(vertex);
            const int other = random.pick(reached);
            if (other == start)
                continue;
            const auto fromOther = shortestPaths(graph, {other}).distance;
            const Landmarks landmarks(graph, std::vector{start}, {});
            const auto atStart = landmarks.goalAt(std::vector{start}, [](int) { return 1; });
            const auto atEither =
                landmarks.goalAt(std::vector{start, other}, [&](int end) { return end == start ? 1 : 0; });
            for (const int vertex : reached) {
                QCOMPARE_LT(std::abs(landmarks.leastLength(vertex, atStart) - fromStart[vertex] - 1), 1e-4);
                QCOMPARE_LT(landmarks.leastLength(vertex, atEither),
                            std::min(fromStart[vertex] + 1, fromOther[vertex]) + 1e-4);
            }
        }
    }

    void theFlowEqualsTheLightestOfAllCuts()
    {
        constexpr int kNodes = 6;
        Random random(2);
        for (int trial = 0; trial < 100; ++trial) {
            FlowNetwork network(kNodes);
            std::vector<std::array<int, 3>> arcs;
            for (int arc = 0; arc < 18; ++arc) {
                const std::array drawn{random.below(kNodes + 2), random.below(kNodes + 2),
                                       random.between(1, 9)};
                if (drawn[0] != drawn[1] && drawn[0] != network.sink() && drawn[1] != network.source()) {
                    arcs.push_back(drawn);
                    network.addArc(drawn[0], drawn[1], drawn[2]);
                }
            }
            const auto cutWeight = [&](const auto& withSource) {
                int weight = 0;
                for (const auto& arc : arcs)
                    weight += withSource(arc[0]) && !withSource(arc[1]) ? arc[2] : 0;
                return weight;
            };
            int lightest = std::numeric_limits<int>::max();
            for (unsigned side = 1U << kNodes; side < 2U << kNodes; ++side)
                lightest = std::min(lightest, cutWeight([&](int node) { return (side >> node & 1U) != 0; }));
            const FlowNetwork::Result result = network.maximumFlow();
            QCOMPARE(result.value, lightest);
            QCOMPARE(cutWeight([&](int node) -> bool { return result.sourceSide[node]; }), lightest);
            QCOMPARE(cutWeight([&](int node) { return !result.sinkSide[node]; }), lightest);
        }
    }
};

CANOPY_SUITE(GraphTest);

} // namespace canopy

#include "graph_test.moc"
