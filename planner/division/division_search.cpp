#include "planner/division/division_search.h"

#include "planner/graph/shortest_paths.h"

#include <numeric>

namespace canopy {
namespace {

/// The slowest robot's time is smoothed to a mean of this power.
constexpr double kSlownessOrder = 8;
/// What a metre of border costs, in metres of driving.
constexpr double kPieceBorderCost = 0.3;
/// In times of a typical piece.
constexpr Ramp kDivisionTemperature{0.5, 0.02};
/// Moves for each piece: in the first run, in the longest, and in all.
constexpr double kFirstDivisionRun = 50;
constexpr double kLongestDivisionRun = 400;
constexpr double kEnoughPerPiece = 1e4;
constexpr double kLargestDivisionRunShare = 0.3;
/// The chance that a move is two neighbours' trading all their ground.
constexpr double kExchangeChance = 0.02;
/// The chance that a robot's ground is grown from a random piece, and not from its root.
constexpr double kStrangeSeedChance = 0.3;

/// The pieces, with the metres between them.
struct PieceSpans {
    const PieceGraph& graph;

    int vertexCount() const { return graph.vertexCount(); }
    static bool hasUniformEdges() { return false; }
    template <typename Visit>
    void forEachNeighbour(int vertex, const Visit& visit) const
    {
        for (const CoverGraph::Link& link : graph.piece(vertex).links)
            visit(link.vertex, graph.span(link.edge));
    }
};

/// By robot and piece.
using Distances = std::vector<std::vector<double>>;

struct CostedDivision {
    PieceOwners owners;
    double cost;
};

class DivisionAnnealer {
public:
    DivisionAnnealer(const PieceProblem& problem, const Distances& distances, double borderCost,
                     PieceOwners owners)
        : m_problem(problem), m_graph(problem.graph()), m_distances(distances), m_borderCost(borderCost),
          m_owners(std::move(owners)), m_grounds(problem.robotCount()), m_marks(m_owners.size())
    {
        for (int piece = 0; piece < sizeOf(m_owners); ++piece)
            m_grounds[m_owners[piece]].push_back(piece);
        for (int robot = 0; robot < problem.robotCount(); ++robot)
            m_powers.push_back(powerOf(robot, m_grounds[robot]));
        for (const int edge : m_graph.edges())
            m_border +=
                m_owners[m_graph.tail(edge)] != m_owners[m_graph.head(edge)] ? m_graph.border(edge) : 0;
    }

    CostedDivision run(const Effort& effort, Random& random)
    {
        constexpr int kMovesInBatch = 100;
        const double unit = m_problem.evenShare() * m_problem.robotCount() / m_graph.vertexCount();
        CostedDivision best{m_owners, m_cost = presentCost()};
        for (Progress progress(effort); !progress.isOver() && !m_graph.edges().empty();
             progress.advance(kMovesInBatch)) {
            const double temperature = unit * kDivisionTemperature.at(progress.share());
            for (int move = 0; move < kMovesInBatch; ++move)
                if (tryMove(temperature * random.exponential(), random) && m_cost < best.cost)
                    best = {m_owners, m_cost};
        }
        return best;
    }

private:
    /// A robot's time for some pieces, as a power of its share of the even share.
    double powerOf(int robot, const std::vector<int>& pieces) const
    {
        double seconds = 0;
        double nearest = kInfinity;
        for (const int piece : pieces) {
            seconds += m_graph.weight(piece);
            nearest = std::min(nearest, m_distances[robot][piece]);
        }
        const double approach = pieces.empty() ? 0 : m_problem.costs().driving(robot, 2 * nearest);
        return std::pow((m_problem.loadFactor(robot) * seconds + approach) / m_problem.evenShare(),
                        kSlownessOrder);
    }

    /// In seconds, of all robots together.
    double presentCost() const
    {
        const double mean = std::accumulate(m_powers.begin(), m_powers.end(), 0.0) / sizeOf(m_powers);
        return sizeOf(m_powers) * m_problem.evenShare() * std::pow(mean, 1 / kSlownessOrder) +
               m_borderCost * m_problem.costs().typicalPace() * m_border;
    }

    /// Sets `m_kept` to the largest connected part of a robot's ground without one piece.
    void keepLargestPartWithout(int lost, int robot)
    {
        m_marks[lost] = ++m_mark;
        m_kept.clear();
        for (const int first : m_grounds[robot]) {
            if (std::exchange(m_marks[first], m_mark) == m_mark)
                continue;
            m_part.assign(1, first);
            for (int index = 0; index < sizeOf(m_part); ++index)
                for (const CoverGraph::Link& link : m_graph.piece(m_part[index]).links)
                    if (m_owners[link.vertex] == robot &&
                        std::exchange(m_marks[link.vertex], m_mark) != m_mark)
                        m_part.push_back(link.vertex);
            if (m_part.size() > m_kept.size())
                m_kept.swap(m_part);
        }
    }

    void setOwner(int piece, int robot)
    {
        for (const CoverGraph::Link& link : m_graph.piece(piece).links) {
            m_border += m_owners[link.vertex] == m_owners[piece] ? m_graph.border(link.edge) : 0;
            m_border -= m_owners[link.vertex] == robot ? m_graph.border(link.edge) : 0;
        }
        m_owners[piece] = robot;
    }

    /// Gives two robots these grounds, and the vectors get their former ones. A second call undoes it.
    void swapIn(int one, std::vector<int>& ofOne, int other, std::vector<int>& ofOther)
    {
        for (const auto& [robot, ground] : {std::pair(one, &ofOne), std::pair(other, &ofOther)}) {
            m_grounds[robot].swap(*ground);
            m_powers[robot] = powerOf(robot, m_grounds[robot]);
            for (const int piece : m_grounds[robot])
                if (m_owners[piece] != robot)
                    setOwner(piece, robot);
        }
    }

    /// A piece goes to a neighbour, with whatever its going cuts off.
    bool tryMove(double allowance, Random& random)
    {
        constexpr int kMostDraws = 20;
        int piece = 0;
        int taker = m_owners[piece];
        for (int drawn = 0; drawn < kMostDraws && taker == m_owners[piece]; ++drawn) {
            const int edge = random.pick(m_graph.edges());
            const bool fromTail = random.coinFlip();
            piece = fromTail ? m_graph.tail(edge) : m_graph.head(edge);
            taker = m_owners[fromTail ? m_graph.head(edge) : m_graph.tail(edge)];
        }
        const int giver = m_owners[piece];
        if (giver == taker)
            return false;
        if (random.chance(kExchangeChance)) {
            m_kept = m_grounds[taker];
            m_taken = m_grounds[giver];
        } else {
            keepLargestPartWithout(piece, giver);
            ++m_mark;
            for (const int kept : m_kept)
                m_marks[kept] = m_mark;
            m_taken = m_grounds[taker];
            std::ranges::copy_if(m_grounds[giver], std::back_inserter(m_taken),
                                 [&](int given) { return m_marks[given] != m_mark; });
        }
        if (m_kept.empty())
            return false;
        swapIn(giver, m_kept, taker, m_taken);
        const double cost = presentCost();
        const bool accepts = cost <= m_cost + allowance;
        if (accepts)
            m_cost = cost;
        else
            swapIn(giver, m_kept, taker, m_taken);
        return accepts;
    }

    const PieceProblem& m_problem;
    const PieceGraph& m_graph;
    const Distances& m_distances;
    double m_borderCost;
    PieceOwners m_owners;
    std::vector<std::vector<int>> m_grounds; ///< By robot.
    std::vector<double> m_powers;
    double m_border = 0;
    double m_cost = 0;

    /// Kept to save allocations.
    std::vector<int> m_kept;
    std::vector<int> m_taken;
    std::vector<int> m_part;
    std::vector<std::int64_t> m_marks;
    std::int64_t m_mark = 0;
};

/// Each robot's ground is grown from one piece: its root, unless that is taken or chance has it otherwise.
PieceOwners grownDivision(const PieceProblem& problem, double strangeChance, Random& random)
{
    constexpr int kMostDraws = 20;
    const VertexSets regions = problem.regionVertices();
    PieceOwners owners(problem.graph().vertexCount(), -1);
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        const VertexSet& region = regions[problem.regionOf(problem.root(robot))];
        int seed = random.chance(strangeChance) ? random.pick(region) : problem.root(robot);
        for (int drawn = 0; drawn < kMostDraws && owners[seed] >= 0; ++drawn)
            seed = random.pick(region);
        owners[seed] = owners[seed] >= 0 ? owners[seed] : robot;
    }
    return problem.connected(std::move(owners));
}

} // namespace

PieceOwners searchForDivision(const PieceProblem& problem, const SearchSettings& settings,
                              const Effort& effort, double borderFactor)
{
    Random random(settings.seed);
    CostedDivision best{grownDivision(problem, 0, random), kInfinity};
    if (problem.evenShare() == 0 || problem.robotCount() == 1)
        return best.owners;
    Distances distances;
    for (const int root : problem.roots())
        distances.push_back(shortestPaths(PieceSpans{problem.graph()}, {root}).distance);
    const double pieces = problem.graph().vertexCount();
    runRounds(
        effort.atMost(kEnoughPerPiece * pieces),
        {kFirstDivisionRun * pieces, kLongestDivisionRun * pieces, kLargestDivisionRunShare},
        settings.threads, random,
        [&](const Effort& run, Random& own, int) {
            PieceOwners start =
                own.coinFlip() ? best.owners : grownDivision(problem, kStrangeSeedChance, own);
            return DivisionAnnealer(problem, distances, borderFactor * kPieceBorderCost, std::move(start))
                .run(run, own);
        },
        [&](CostedDivision found) {
            if (found.cost < best.cost)
                best = std::move(found);
        },
        [] { return false; });
    return best.owners;
}

} // namespace canopy
