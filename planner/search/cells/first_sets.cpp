#include "planner/search/cells/first_sets.h"

#include <numeric>
#include <queue>
#include <unordered_map>

namespace canopy {
namespace {

using LoadQueue =
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>>;

/// Robots that start close together and so grow as one, with the breadth-first tree of their ground.
struct DockGroup {
    std::vector<int> robots;
    std::vector<int> ground; ///< Parents before children; the first is the hub.
    double weight = 0;
};

struct Growth {
    std::vector<DockGroup> groups;
    std::vector<int> parent;
    std::vector<int> groupOf;

    void claim(const SearchGraph& graph, int group, int vertex, int from)
    {
        groupOf[vertex] = group;
        parent[vertex] = from;
        groups[group].ground.push_back(vertex);
        groups[group].weight += graph.weights[vertex];
    }
};

/// Each group starts with the paths from its hub to its members' roots.
Growth formDockGroups(const SearchGraph& graph, int dockRadius, Random& random)
{
    Growth growth{{}, std::vector<int>(graph.vertexCount(), -1), std::vector<int>(graph.vertexCount(), -1)};
    std::unordered_map<int, std::vector<int>> robotsAt;
    for (int robot = 0; robot < sizeOf(graph.roots); ++robot)
        robotsAt[graph.roots[robot]].push_back(robot);
    std::vector<int> hubs = graph.roots;
    random.shuffle(hubs);
    std::vector<int> seenBy(graph.vertexCount(), -1);
    std::vector<int> cameFrom(graph.vertexCount(), -1);
    for (const int hub : hubs) {
        if (growth.groupOf[hub] >= 0)
            continue;
        const int group = sizeOf(growth.groups);
        growth.groups.emplace_back();
        growth.claim(graph, group, hub, -1);
        std::vector<std::pair<int, int>> near{{hub, 0}};
        seenBy[hub] = group;
        for (int next = 0; next < sizeOf(near); ++next) {
            const auto [vertex, steps] = near[next];
            if (const auto found = robotsAt.find(vertex); found != robotsAt.end()) {
                std::vector<int>& robots = growth.groups[group].robots;
                robots.insert(robots.end(), found->second.begin(), found->second.end());
                std::vector<int> path;
                for (int on = vertex; growth.groupOf[on] < 0; on = cameFrom[on])
                    path.push_back(on);
                for (auto on = path.rbegin(); on != path.rend(); ++on)
                    growth.claim(graph, group, *on, cameFrom[*on]);
            }
            for (const auto& arc : graph.arcsOf(vertex)) {
                if (steps < dockRadius && growth.groupOf[arc.to] < 0 &&
                    std::exchange(seenBy[arc.to], group) != group) {
                    cameFrom[arc.to] = vertex;
                    near.emplace_back(arc.to, steps + 1);
                }
            }
        }
    }
    return growth;
}

void growDockGroups(const SearchGraph& graph, Growth& growth)
{
    std::vector<int> expanded(growth.groups.size());
    LoadQueue lightest;
    for (int group = 0; group < sizeOf(growth.groups); ++group)
        lightest.emplace(0, group);
    while (!lightest.empty()) {
        const int index = lightest.top().second;
        lightest.pop();
        const DockGroup& group = growth.groups[index];
        const int vertex = group.ground[expanded[index]++];
        for (const auto& arc : graph.arcsOf(vertex))
            if (growth.groupOf[arc.to] < 0)
                growth.claim(graph, index, arc.to, vertex);
        if (expanded[index] < sizeOf(group.ground))
            lightest.emplace(group.weight / sizeOf(group.robots), index);
    }
}

/// Turns a group's tree into rays from the hub, and returns its vertices in depth-first order round the hub.
std::vector<int> sweepOrder(const SearchGraph& graph, int index, Growth& growth, std::vector<int>& depth)
{
    const int hub = growth.groups[index].ground.front();
    const auto across = [&](int vertex) { return graph.blocks[vertex].x - graph.blocks[hub].x; };
    const auto down = [&](int vertex) { return graph.blocks[vertex].y - graph.blocks[hub].y; };
    const auto offRay = [&](int vertex, int parent) {
        return std::abs(across(vertex) * down(parent) - down(vertex) * across(parent));
    };
    std::vector<int> order{hub};
    depth[hub] = 0;
    for (int next = 0; next < sizeOf(order); ++next) {
        const int vertex = order[next];
        for (const auto& arc : graph.arcsOf(vertex)) {
            if (growth.groupOf[arc.to] != index)
                continue;
            if (depth[arc.to] < 0) {
                depth[arc.to] = depth[vertex] + 1;
                growth.parent[arc.to] = vertex;
                order.push_back(arc.to);
            } else if (depth[arc.to] > depth[vertex] &&
                       offRay(arc.to, vertex) < offRay(arc.to, growth.parent[arc.to])) {
                growth.parent[arc.to] = vertex;
            }
        }
    }
    order.clear();
    for (std::vector<int> open{hub}; !open.empty();) {
        const int vertex = open.back();
        open.pop_back();
        order.push_back(vertex);
        const int parent = growth.parent[vertex];
        const Heading back = parent < 0 ? East : headingOf(graph.blocks[vertex], graph.blocks[parent]);
        for (int quarters = 0; quarters < 4; ++quarters)
            for (const auto& arc : graph.arcsOf(vertex))
                if (arc.side == turnedRight(back, quarters) && growth.parent[arc.to] == vertex)
                    open.push_back(arc.to);
    }
    return order;
}

/// Cuts the sweep into one stretch per robot, so that the heaviest, with its way back to the hub, is
/// lightest.
std::vector<int> cutSweep(const SearchGraph& graph, const std::vector<int>& order,
                          const std::vector<int>& depth, const DockGroup& group)
{
    constexpr int kBisections = 16;
    const double stepWeight = group.weight / sizeOf(order);
    const auto cuts = [&](double limit) {
        std::vector<int> firsts{0};
        double load = 0;
        for (int place = 0; place < sizeOf(order); ++place) {
            const double weight = graph.weights[order[place]];
            if (load + weight > limit && place > firsts.back()) {
                firsts.push_back(place);
                load = depth[order[place]] * stepWeight;
            }
            load += weight;
        }
        return firsts;
    };
    double low = group.weight / sizeOf(group.robots);
    double high = 2 * group.weight;
    for (int step = 0; step < kBisections; ++step) {
        const double middle = std::sqrt(low * high);
        (cuts(middle).size() > group.robots.size() ? low : high) = middle;
    }
    std::vector<int> firsts = cuts(high);
    firsts.resize(group.robots.size() + 1, sizeOf(order));
    return firsts;
}

/// Adds a vertex to a set, with its ancestors up to the first that the set already holds.
void addWithAncestors(int vertex, int robot, const std::vector<int>& parent, std::vector<int>& holder,
                      VertexSet& set)
{
    for (; vertex >= 0 && std::exchange(holder[vertex], robot) != robot; vertex = parent[vertex])
        set.push_back(vertex);
}

} // namespace

VertexSets growSets(const SearchGraph& graph, int dockRadius, Random& random)
{
    Growth growth = formDockGroups(graph, dockRadius, random);
    growDockGroups(graph, growth);
    VertexSets sets(graph.roots.size());
    std::vector<int> depth(graph.vertexCount(), -1);
    std::vector<int> holder(graph.vertexCount(), -1);
    std::vector<int> placeOf(graph.vertexCount());
    for (int index = 0; index < sizeOf(growth.groups); ++index) {
        DockGroup& group = growth.groups[index];
        if (group.robots.size() == 1) {
            sets[group.robots.front()] = std::move(group.ground);
            continue;
        }
        const std::vector<int> order = sweepOrder(graph, index, growth, depth);
        for (int place = 0; place < sizeOf(order); ++place)
            placeOf[order[place]] = place;
        std::stable_sort(group.robots.begin(), group.robots.end(),
                         [&](int a, int b) { return placeOf[graph.roots[a]] < placeOf[graph.roots[b]]; });
        const std::vector<int> firsts = cutSweep(graph, order, depth, group);
        for (int turn = 0; turn < sizeOf(group.robots); ++turn) {
            const int robot = group.robots[turn];
            addWithAncestors(graph.roots[robot], robot, growth.parent, holder, sets[robot]);
            for (int place = firsts[turn]; place < firsts[turn + 1]; ++place)
                addWithAncestors(order[place], robot, growth.parent, holder, sets[robot]);
        }
    }
    return sets;
}

VertexSets growThroughOthers(const SearchGraph& graph, const Ownership* allowed, Random& random)
{
    struct Grower {
        std::unordered_map<int, int> parent;
        std::unordered_map<int, bool> holds;
        std::deque<int> fresh;  ///< Reached over the robot's own ground.
        std::deque<int> beyond; ///< Reached over another's.
    };
    const int robots = sizeOf(graph.roots);
    std::vector<Grower> growers(robots);
    std::vector<bool> covered(graph.vertexCount());
    VertexSets sets(robots);
    LoadQueue lightest;
    for (int robot = 0; robot < robots; ++robot) {
        growers[robot].parent[graph.roots[robot]] = -1;
        growers[robot].fresh.push_back(graph.roots[robot]);
        lightest.emplace(random.unit() * graph.unit(), robot);
    }
    while (!lightest.empty()) {
        auto [load, robot] = lightest.top();
        lightest.pop();
        Grower& grower = growers[robot];
        std::deque<int>& queue = grower.fresh.empty() ? grower.beyond : grower.fresh;
        if (queue.empty())
            continue;
        const int vertex = queue.front();
        queue.pop_front();
        const bool takes = !covered[vertex] || vertex == graph.roots[robot];
        for (int on = vertex; takes && on >= 0 && !std::exchange(grower.holds[on], true);
             on = grower.parent[on]) {
            covered[on] = true;
            sets[robot].push_back(on);
            load += graph.load(on, robot);
        }
        for (const auto& arc : graph.arcsOf(vertex))
            if ((allowed == nullptr || allowed->has(arc.to, robot)) &&
                grower.parent.emplace(arc.to, vertex).second)
                (takes ? grower.fresh : grower.beyond).push_back(arc.to);
        lightest.emplace(load, robot);
    }
    return sets;
}

} // namespace canopy
