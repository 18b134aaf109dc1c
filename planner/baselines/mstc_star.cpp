#include "planner/baselines/mstc_star.h"

#include "planner/coverage/stc.h"
#include "planner/graph/router.h"
#include "planner/graph/shortest_paths.h"
#include "planner/graph/subgraph.h"

namespace canopy {
namespace {

/// Above this many robots × sub-cells, the drives are estimated while balancing and routed afterwards.
constexpr std::int64_t kLargestDriveTable = 8'000'000;
constexpr int kFirstCutsTried = 256;
constexpr int kBisections = 32;

/// Cuts one region's circuit. Places on it are counted on past its end, so that a stretch may wrap.
class CircuitCutter {
public:
    CircuitCutter(const GridProblem& problem, Path circuit, std::vector<int> robots, const Deadline& deadline)
        : m_problem(problem), m_circuit(std::move(circuit)), m_robots(std::move(robots)), m_elapsed{0}
    {
        const GridRoadmap& graph = problem.roadmap();
        for (int place = 0; place + 1 < sizeOf(m_circuit); ++place)
            m_elapsed.push_back(m_elapsed.back() +
                                problem.terrain().stepLength(m_circuit[place], m_circuit[place + 1]));
        std::map<Subcell, int> passed;
        for (const int robot : m_robots)
            passed[problem.start(robot)] = 0;
        for (int place = length() - 1; place >= 0; --place)
            if (const auto start = passed.find(m_circuit[place]); start != passed.end())
                start->second = place;
        std::stable_sort(m_robots.begin(), m_robots.end(),
                         [&](int a, int b) { return passed[problem.start(a)] < passed[problem.start(b)]; });
        if (std::int64_t{graph.vertexCount()} * problem.robotCount() <= kLargestDriveTable)
            for (const int robot : m_robots)
                m_drives.push_back(
                    shortestPaths(graph, {graph.placeAt(problem.start(robot))}, deadline).distance);
    }

    const std::vector<int>& robots() const { return m_robots; }
    Subcell at(int place) const { return m_circuit[place % length()]; }

    /// The place at which each robot's stretch begins, and then the end of the last.
    std::vector<int> balancedCuts(const Deadline& deadline) const
    {
        std::vector<int> best = cuts(0, kInfinity);
        double bestTime = 3 * m_elapsed.back() + 2 * drive(0, 0);
        const int trials = std::min(kFirstCutsTried, length());
        for (int trial = 0; trial < trials && (trial == 0 || !deadline.expired()); ++trial) {
            const int first = static_cast<int>(std::int64_t{length()} * trial / trials);
            if (cuts(first, bestTime).back() < first + length())
                continue;
            double low = 0;
            for (int step = 0; step < kBisections; ++step) {
                const double middle = (low + bestTime) / 2;
                (cuts(first, middle).back() < first + length() ? low : bestTime) = middle;
            }
            best = cuts(first, bestTime);
        }
        return best;
    }

private:
    int length() const { return sizeOf(m_circuit) - 1; }
    double elapsed(int place) const
    {
        const int laps = place / length();
        return laps * m_elapsed.back() + m_elapsed[place % length()];
    }

    double drive(int turn, int place) const
    {
        const GridRoadmap& graph = m_problem.roadmap();
        return m_drives.empty() ? manhattan(m_problem.start(m_robots[turn]), at(place)) * graph.meanWeight()
                                : m_drives[turn][graph.placeAt(at(place))];
    }

    /// Each robot in turn takes the longest stretch that it can finish in `time`.
    std::vector<int> cuts(int first, double time) const
    {
        std::vector<int> places{first};
        for (int turn = 0; turn < sizeOf(m_robots); ++turn) {
            const int begin = places.back();
            int low = begin;
            for (int high = first + length(); low < high;) {
                const int end = (low + high + 1) / 2;
                if (drive(turn, begin) + elapsed(end - 1) - elapsed(begin) + drive(turn, end - 1) <= time)
                    low = end;
                else
                    high = end - 1;
            }
            places.push_back(low);
        }
        return places;
    }

    const GridProblem& m_problem;
    Path m_circuit;
    std::vector<int> m_robots;
    std::vector<double> m_elapsed;
    std::vector<std::vector<double>> m_drives;
};

} // namespace

GridRoutes mstcStar(const GridProblem& problem, const Deadline& deadline)
{
    GridRoutes routes;
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        routes.push_back({{problem.start(robot)}});
    Circumnavigator driver(problem);
    Router router(problem.roadmap(), deadline);
    const VertexSets grounds = problem.regionVertices();
    for (int region = 0; region < sizeOf(grounds); ++region) {
        const std::vector<int>& robots = problem.regions()[region].robots;
        Path circuit =
            driver.circuit(minimumSpanningTree(problem.graph(), grounds[region]), problem.start(robots[0]));
        if (circuit.size() == 1)
            continue;
        const CircuitCutter cutter(problem, std::move(circuit), robots, deadline);
        const std::vector<int> cuts = cutter.balancedCuts(deadline.share(0.5 / sizeOf(grounds)));
        for (int turn = 0; turn < sizeOf(robots); ++turn) {
            Path& path = routes[cutter.robots()[turn]].path;
            for (int place = cuts[turn]; place < cuts[turn + 1]; ++place)
                router.extend(path, cutter.at(place));
            router.extend(path, path.front());
        }
    }
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        routes[robot] = problem.costs().timed(robot, std::move(routes[robot]));
    return routes;
}

} // namespace canopy
