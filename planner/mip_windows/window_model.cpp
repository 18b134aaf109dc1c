#include "planner/mip_windows/window_model.h"

#include <queue>

namespace canopy {
namespace {

using enum LinearModel::Domain;
using enum LinearModel::Sense;

/// How far a block counts in a robot's order if it does not hold it, against 1 if it does. Short ones let new
/// ways to the old ground open up, and long ones let the tree spread out.
constexpr Range kForeignLength{0.3, 3};
/// Each choice of a block costs up to this much at random, so that the cover drifts among equal ones.
constexpr double kNoise = 0.01;
/// Where edges weigh the same, loads are whole and the shortest chord of their cost is 1.
constexpr double kShortestChord = 0.25;
/// A load further above the top of its cost could never pay. Ruling it out keeps the model's numbers small.
constexpr double kSoftnessesAboveTop = 3;

/// For each block that a robot holds, the one that it hangs from in a lightest tree; −1 for the others.
/// Between equal links the tree stays shallow.
std::vector<int> presentParents(const BlockGraph& graph, int index, const std::vector<double>& lengths)
{
    using Offer = std::tuple<double, double, int, int>; // Weight, depth, block and parent.
    std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
    std::vector<int> parents(graph.blocks.size(), -1);
    for (offers.emplace(0, 0, graph.roots[index], graph.roots[index]); !offers.empty();) {
        const auto [weight, depth, block, parent] = offers.top();
        offers.pop();
        if (parents[block] >= 0)
            continue;
        parents[block] = parent;
        for (const BlockGraph::Link& link : graph.blocks[block].links)
            if ((graph.blocks[link.block].holders >> index & 1U) != 0 && parents[link.block] < 0)
                offers.emplace(link.weight, depth + lengths[link.block], link.block, block);
    }
    return parents;
}

/// The blocks that a robot can reach, by their distance from its root over random lengths. A block that it
/// holds comes after its present parent.
std::vector<int> hangingOrder(const BlockGraph& graph, int index, Random& random)
{
    const double foreignLength = random.logUniform(kForeignLength);
    const auto isHeld = [&](int block) { return (graph.blocks[block].holders >> index & 1U) != 0; };
    std::vector<double> lengths(graph.blocks.size());
    for (int block = 0; block < sizeOf(lengths); ++block)
        lengths[block] = random.unit() * (isHeld(block) ? 1 : foreignLength);
    const std::vector<int> parents = presentParents(graph, index, lengths);

    using Offer = std::pair<double, int>;
    std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
    std::vector<bool> offered(graph.blocks.size());
    offered[graph.roots[index]] = true;
    std::vector<int> order;
    for (offers.emplace(0, graph.roots[index]); !offers.empty();) {
        const auto [depth, block] = offers.top();
        offers.pop();
        order.push_back(block);
        for (const BlockGraph::Link& link : graph.blocks[block].links) {
            const bool follows = isHeld(link.block) ? parents[link.block] == block
                                                    : (graph.blocks[link.block].allowed >> index & 1U) != 0;
            if (follows && !offered[link.block]) {
                offered[link.block] = true;
                offers.emplace(depth + lengths[link.block], link.block);
            }
        }
    }
    return order;
}

} // namespace

WindowModel::WindowModel(const WorkingCover& cover, const Window& window, int grain, const LoadCost& cost,
                         double unit, Random& random)
    : m_cover(cover), m_window(window), m_graph(contractToBlocks(cover, window, grain, random)), m_unit(unit),
      m_mostLoad(std::min(cover.tau(), cost.top + kSoftnessesAboveTop * cost.softness))
{
    for (int index = 0; index < sizeOf(window.robots); ++index) {
        addLoadCost(addTree(index, random), cost);
        for (const int holds : m_holds[index])
            if (holds >= 0)
                m_linear.setCost(holds, kNoise * random.unit());
    }
    addCoverRows();
}

int WindowModel::addVariable(LinearModel::Domain domain, double start)
{
    m_start.push_back(start);
    return m_linear.addVariable({}, domain);
}

double WindowModel::startValueOf(const LinearModel::Terms& terms) const
{
    double sum = 0;
    for (const LinearModel::Term& term : terms)
        sum += term.coefficient * m_start[term.variable];
    return sum;
}

LinearModel::Terms WindowModel::addTree(int index, Random& random)
{
    std::vector<int>& holds = m_holds.emplace_back(m_graph.blocks.size(), -1);
    const auto scaled = [&, factor = m_cover.problem().loadFactor(m_window.robots[index])](double weight) {
        // A weight far above the most is cut down, since no tree can use it anyway.
        return std::min(factor * weight, 2 * m_mostLoad) / m_unit;
    };
    LinearModel::Terms load;
    for (const int number : hangingOrder(m_graph, index, random)) {
        const BlockGraph::Block& block = m_graph.blocks[number];
        LinearModel::Terms parents;
        for (const BlockGraph::Link& link : block.links)
            if (holds[link.block] >= 0)
                parents.push_back({holds[link.block], scaled(link.weight)});
        holds[number] = addVariable(Binary, block.holders >> index & 1U);
        if (number == m_graph.roots[index]) {
            m_linear.addRow({}, {{holds[number], 1}}, Equal, 1);
            load.push_back({holds[number], scaled(block.weight)});
        } else {
            addHanging(holds[number], parents, scaled(block.weight), load);
        }
    }
    return load;
}

void WindowModel::addHanging(int holds, const LinearModel::Terms& parents, double ownWeight,
                             LinearModel::Terms& load)
{
    load.push_back({holds, ownWeight + parents.front().coefficient});
    // It pays each step up to a heavier link, unless a parent with a lighter one is held.
    LinearModel::Terms orphaned{{holds, 1}};
    for (int i = 0; i < sizeOf(parents); ++i) {
        if (const double step = parents[i].coefficient - parents[std::max(0, i - 1)].coefficient; step > 0) {
            const int pays = addVariable(Continuous, std::max(0.0, startValueOf(orphaned)));
            LinearModel::Terms row = orphaned;
            row.push_back({pays, -1});
            m_linear.addRow({}, row, AtMost, 0);
            load.push_back({pays, step});
        }
        orphaned.push_back({parents[i].variable, -1});
    }
    m_linear.addRow({}, orphaned, AtMost, 0);
}

void WindowModel::addLoadCost(LinearModel::Terms load, const LoadCost& cost)
{
    // Blocks make a tree a little heavier than it need be, so the present one may be above the limit here.
    const double present = startValueOf(load);
    const double most = std::max(present, m_mostLoad / m_unit);
    const int weight = addVariable(Continuous, present);
    load.push_back({weight, -1});
    m_linear.addRow({}, load, Equal, 0);
    m_linear.addRow({}, {{weight, 1}}, AtMost, most);

    // The cost is drawn as chords, which are short near the present load.
    const double shortestChord = m_cover.problem().graph().hasUniformEdges() ? 1 : kShortestChord;
    std::vector<double> loads{present};
    for (double away = shortestChord; loads.front() > 0 || loads.back() < most; away *= 2) {
        if (loads.front() > 0)
            loads.insert(loads.begin(), present - away);
        if (loads.back() < most)
            loads.push_back(present + away);
    }
    const auto costAt = [&](double units) { return cost(units * m_unit) / m_unit; };
    const int paid = addVariable(Continuous, costAt(present));
    for (int i = 1; i < sizeOf(loads); ++i) {
        const double slope = (costAt(loads[i]) - costAt(loads[i - 1])) / (loads[i] - loads[i - 1]);
        m_linear.addRow({}, {{paid, 1}, {weight, -slope}}, AtLeast, costAt(loads[i]) - slope * loads[i]);
    }
    m_linear.setCost(paid, 1);
}

void WindowModel::addCoverRows()
{
    for (int block = 0; block < sizeOf(m_graph.blocks); ++block) {
        LinearModel::Terms holders;
        for (const std::vector<int>& holds : m_holds)
            if (holds[block] >= 0)
                holders.push_back({holds[block], 1});
        if (m_graph.blocks[block].required)
            m_linear.addRow({}, holders, AtLeast, 1);
    }
}

std::vector<SetChange> WindowModel::decode(std::span<const double> values) const
{
    std::vector<SetChange> changes;
    for (int index = 0; index < sizeOf(m_holds); ++index) {
        VertexSet set;
        for (int block = 0; block < sizeOf(m_graph.blocks); ++block)
            if (const int holds = m_holds[index][block]; holds >= 0 && values[holds] > 0.5)
                std::ranges::copy(m_graph.blocks[block].vertices, std::back_inserter(set));
        std::ranges::sort(set);
        set.erase(std::unique(set.begin(), set.end()), set.end());
        SetChange change{m_window.robots[index], {}, {}};
        const VertexSet& before = m_cover.trees()[change.robot].vertices;
        std::ranges::set_difference(set, before, std::back_inserter(change.added));
        std::ranges::set_difference(before, set, std::back_inserter(change.dropped));
        if (!change.added.empty() || !change.dropped.empty())
            changes.push_back(std::move(change));
    }
    return changes;
}

} // namespace canopy
