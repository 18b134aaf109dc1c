#include "planner/graph/flow_network.h"

// GCC 12 takes Boost's optional iterators for uninitialised.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/property_map/function_property_map.hpp>

#include <numeric>

namespace canopy {

int FlowNetwork::addArc(int from, int to, Capacity capacity, Capacity backCapacity)
{
    m_arcs.push_back({from, to, capacity});
    m_arcs.push_back({to, from, backCapacity});
    return sizeOf(m_arcs) / 2 - 1;
}

FlowNetwork::Result FlowNetwork::maximumFlow(const Deadline& deadline) const
{
    using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                     boost::no_property, unsigned, unsigned>;
    using Edge = Graph::edge_descriptor;
    constexpr unsigned kLookupsPerPoll = 1U << 16U;
    const int nodes = m_nodeCount + 2;

    std::vector<unsigned> nextSlot(nodes + 1);
    for (const Arc& arc : m_arcs)
        ++nextSlot[arc.from + 1];
    std::partial_sum(nextSlot.begin(), nextSlot.end(), nextSlot.begin());
    std::vector<unsigned> slot;
    std::vector<std::pair<unsigned, unsigned>> ends(m_arcs.size());
    std::vector<Capacity> capacity(m_arcs.size());
    for (const Arc& arc : m_arcs) {
        slot.push_back(nextSlot[arc.from]++);
        ends[slot.back()] = {arc.from, arc.to};
        capacity[slot.back()] = arc.capacity;
    }
    std::vector<Edge> reverse(m_arcs.size());
    for (int arc = 0; arc < sizeOf(m_arcs); ++arc)
        reverse[slot[arc]] = Edge(m_arcs[arc].to, slot[arc ^ 1]);

    const Graph graph(boost::edges_are_sorted, ends.begin(), ends.end(), nodes);
    const auto byEdge = [&](auto& values) {
        return boost::make_iterator_property_map(values.begin(), get(boost::edge_index, graph));
    };
    // Boost has no way to stop the search, but it looks up reverse edges in every phase.
    unsigned lookups = 0;
    const auto reverseOf = boost::make_function_property_map<Edge>([&](const Edge& edge) {
        if (++lookups % kLookupsPerPoll == 0)
            deadline.check();
        return reverse[edge.idx];
    });
    std::vector<Capacity> residual(m_arcs.size());
    std::vector<boost::default_color_type> colour(nodes);
    const auto nodeIndex = get(boost::vertex_index, graph);

    Result result;
    result.value = boost::boykov_kolmogorov_max_flow(
        graph, byEdge(capacity), byEdge(residual), reverseOf,
        boost::make_iterator_property_map(colour.begin(), nodeIndex), nodeIndex, source(), sink());
    for (int arc = 0; arc < sizeOf(m_arcs); arc += 2)
        result.flow.push_back(capacity[slot[arc]] - residual[slot[arc]]);

    const auto residualReach = [&](int start, bool forwards) {
        std::vector<bool> reached(nodes);
        reached[start] = true;
        for (std::vector<unsigned> open{static_cast<unsigned>(start)}; !open.empty();) {
            const unsigned node = open.back();
            open.pop_back();
            for (unsigned at = node == 0 ? 0 : nextSlot[node - 1]; at < nextSlot[node]; ++at) {
                if (residual[forwards ? at : reverse[at].idx] > 0 && !reached[ends[at].second]) {
                    reached[ends[at].second] = true;
                    open.push_back(ends[at].second);
                }
            }
        }
        return reached;
    };
    result.sourceSide = residualReach(source(), true);
    result.sinkSide = residualReach(sink(), false);
    return result;
}

} // namespace canopy
