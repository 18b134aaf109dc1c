#include "planner/mip_windows/block_graph.h"

#include "planner/graph/disjoint_sets.h"
#include "planner/graph/subgraph.h"

namespace canopy {
namespace {

VertexSet groundOf(const WorkingCover& cover, const Window& window)
{
    VertexSet ground = window.vertices;
    for (const int robot : window.robots) {
        VertexSet more;
        std::ranges::set_union(ground, cover.trees()[robot].vertices, std::back_inserter(more));
        ground = std::move(more);
    }
    return ground;
}

class Contraction {
public:
    Contraction(const WorkingCover& cover, const Window& window, Random& random)
        : m_graph(cover.problem().graph()), m_ground(m_graph, groundOf(cover, window)),
          m_edges(m_ground.edges()), m_members(m_ground.vertexCount()), m_blocksOf(m_ground.vertexCount())
    {
        for (int member = 0; member < sizeOf(m_members); ++member) {
            const int vertex = m_ground.vertex(member);
            Member& made = m_members[member];
            for (int index = 0; index < sizeOf(window.robots); ++index) {
                made.holders |= cover.holds(window.robots[index], vertex) ? 1U << index : 0;
                made.allowed |= cover.mayHold(window.robots[index], vertex) ? 1U << index : 0;
            }
            made.required = cover.problem().mustCover(vertex) &&
                            std::popcount(made.holders) == sizeOf(cover.holders(vertex));
        }
        for (const int vertex : window.vertices)
            m_members[m_ground.memberOf(vertex)].inWindow = true;
        for (const int robot : window.robots)
            m_rootMembers.push_back(m_ground.memberOf(cover.problem().root(robot)));
        random.shuffle(m_edges);
        std::ranges::stable_sort(m_edges, {},
                                 [&](const Subgraph::Edge& edge) { return m_graph.edgeWeight(edge.edge); });
    }

    BlockGraph contract(int grain)
    {
        addBlocks([](const Member& member) { return member.inWindow; },
                  [](const Member& a, const Member& b) { return a == b; }, grain, 0);
        for (int index = 0; index < sizeOf(m_rootMembers); ++index) {
            const BlockGraph::Team robot = 1U << index;
            addBlocks(
                [robot](const Member& member) { return !member.inWindow && (member.holders & robot) != 0; },
                [](const Member&, const Member&) { return true; }, sizeOf(m_members), robot);
            const int root = m_result.roots.emplace_back(m_blocksOf[m_rootMembers[index]].back());
            if (!m_members[m_rootMembers[index]].inWindow)
                m_result.blocks[root].allowed = robot;
        }
        markRequired();
        addLinks();
        return std::move(m_result);
    }

private:
    struct Member {
        BlockGraph::Team holders = 0;
        BlockGraph::Team allowed = 0;
        bool required = false; ///< It must be covered, and no robot outside the window's holds it.
        bool inWindow = false;

        bool operator==(const Member&) const = default;
    };

    /// Joins the chosen members along the lightest edges first. With an `owner`, the blocks are that robot's
    /// alone.
    template <typename Chosen, typename MayJoin>
    void addBlocks(const Chosen& chosen, const MayJoin& mayJoin, int mostVertices, BlockGraph::Team owner)
    {
        DisjointSets joined(sizeOf(m_members));
        std::vector<int> sizes(m_members.size(), 1);
        std::vector<double> weights(m_members.size());
        for (const Subgraph::Edge& edge : m_edges) {
            if (!chosen(m_members[edge.tail]) || !chosen(m_members[edge.head]) ||
                !mayJoin(m_members[edge.tail], m_members[edge.head]))
                continue;
            const int a = joined.find(edge.tail);
            const int b = joined.find(edge.head);
            if (sizes[a] + sizes[b] <= mostVertices && joined.unite(a, b)) {
                sizes[std::min(a, b)] = sizes[a] + sizes[b];
                weights[std::min(a, b)] = weights[a] + weights[b] + m_graph.edgeWeight(edge.edge);
            }
        }
        for (int member = 0; member < sizeOf(m_members); ++member) {
            const Member& from = m_members[member];
            if (!chosen(from))
                continue;
            const int first = joined.find(member);
            if (first == member)
                m_result.blocks.push_back(
                    {{}, weights[member], owner != 0 ? owner : from.holders, from.allowed});
            const int block = first == member ? sizeOf(m_result.blocks) - 1 : m_blocksOf[first].back();
            m_blocksOf[member].push_back(block);
            m_result.blocks[block].vertices.push_back(m_ground.vertex(member));
            m_result.blocks[block].allowed &= from.allowed;
        }
    }

    void markRequired()
    {
        const auto isRoot = [&](int block) { return std::ranges::count(m_result.roots, block) > 0; };
        for (int member = 0; member < sizeOf(m_members); ++member)
            if (m_members[member].required && std::ranges::none_of(m_blocksOf[member], isRoot))
                m_result.blocks[m_blocksOf[member].front()].required = true;
    }

    void addLinks()
    {
        for (const Subgraph::Edge& edge : m_edges) {
            for (const int a : m_blocksOf[edge.tail]) {
                for (const int b : m_blocksOf[edge.head]) {
                    std::vector<BlockGraph::Link>& links = m_result.blocks[a].links;
                    if (a == b || std::ranges::count(links, b, &BlockGraph::Link::block) > 0)
                        continue;
                    links.push_back({b, m_graph.edgeWeight(edge.edge)});
                    m_result.blocks[b].links.push_back({a, links.back().weight});
                }
            }
        }
    }

    const CoverGraph& m_graph;
    Subgraph m_ground;
    std::vector<Subgraph::Edge> m_edges; ///< Lightest first, so each block's links are in that order too.
    std::vector<Member> m_members;
    std::vector<int> m_rootMembers;
    std::vector<std::vector<int>> m_blocksOf;
    BlockGraph m_result;
};

} // namespace

BlockGraph contractToBlocks(const WorkingCover& cover, const Window& window, int grain, Random& random)
{
    return Contraction(cover, window, random).contract(grain);
}

} // namespace canopy
