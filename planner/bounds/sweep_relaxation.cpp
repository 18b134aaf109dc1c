#include "planner/bounds/sweep_relaxation.h"

#include <numeric>
#include <unordered_map>

namespace canopy {
namespace {

/// Legs are looked at up to this many tool widths. A longer one costs at least that, which caps the prices.
constexpr double kLongestPricedLeg = 6;
/// Prices are raised in turn, in several passes, so that the first ends do not use up all the slack.
constexpr int kPricingPasses = 4;
constexpr int kMostSweepsInTile = 300;
constexpr int kSweepCutRounds = 8;
/// In sweeps.
constexpr int kLongestSweepSubtour = 80;
/// CBC's bound on a tile is trusted up to this share.
constexpr double kSweepTileTolerance = 1e-5;

/// The least turning on any drive that sets out along `leaving`, gets to `way` from there, and ends along
/// `arriving`.
double leastTurns(Position leaving, Position way, Position arriving)
{
    // Unless the heading sweeps through a half turn, it must at some moment point along the way.
    return way == Position() ? quarterTurns(leaving, arriving)
                             : std::min(2.0, quarterTurns(leaving, way) + quarterTurns(way, arriving));
}

} // namespace

SweepRelaxation::SweepRelaxation(const SiteRoadmap& site, const std::vector<Place>& ends,
                                 const std::vector<Position>& starts, double turnLength)
    : m_toolWidth(site.typicalStep()), m_links(ends.size()), m_prices(ends.size())
{
    const double reach = kLongestPricedLeg * m_toolWidth + site.halfTurn();
    m_caps.assign(ends.size(), reach / 2);
    for (const Place end : ends)
        m_points.push_back(site.entryOf(end));
    const PointIndex index(m_points, reach);
    for (int end = 0; end < sizeOf(ends); ++end) {
        for (const Position start : starts)
            m_caps[end] = std::min(m_caps[end], distance(start, m_points[end]));
        for (const auto& [apart, other] : index.within(m_points[end], reach)) {
            if (other / 2 <= end / 2)
                continue;
            const Position leaving = -1 * site.headingInto(ends[end]);
            const Position arriving = site.headingInto(ends[other]);
            // A vehicle that steers needs an arc for its change of heading, in whatever gear.
            const double cost =
                std::max(site.halfTurn() * quarterTurns(leaving, arriving) / 2,
                         apart + turnLength * leastTurns(leaving, m_points[other] - m_points[end], arriving));
            if (cost < reach) {
                m_links[end].push_back({other, cost});
                m_links[other].push_back({end, cost});
            }
        }
    }
    findPrices();
    for (int end = 0; end < sizeOf(ends); ++end) {
        m_halfSweeps.push_back(
            (site.weight(ends[end]) + turnLength * quarterTurnsOf(site.sweepOf(ends[end]).line)) / 2);
        m_leastWork += workOf(end);
    }
}

void SweepRelaxation::findPrices()
{
    for (int end = 0; end < sizeOf(m_prices); ++end) {
        m_prices[end] = m_caps[end];
        for (const Link& link : m_links[end])
            m_prices[end] = std::min(m_prices[end], link.cost / 2);
    }
    for (int pass = kPricingPasses; pass > 0; --pass) {
        for (int end = 0; end < sizeOf(m_prices); ++end) {
            double highest = m_caps[end];
            for (const auto& [other, cost] : m_links[end])
                highest = std::min(highest, cost - m_prices[other]);
            m_prices[end] += (highest - m_prices[end]) / pass;
        }
    }
}

std::vector<std::vector<int>> SweepRelaxation::tiles() const
{
    std::vector<std::vector<int>> tiles(1, std::vector<int>(m_points.size() / 2));
    std::iota(tiles.front().begin(), tiles.front().end(), 0);
    const auto xOf = [&](int sweep) { return m_points[2 * static_cast<std::size_t>(sweep)].x; };
    const auto yOf = [&](int sweep) { return m_points[2 * static_cast<std::size_t>(sweep)].y; };
    // A tile that is too large is halved across its longer side.
    for (int index = 0; index < sizeOf(tiles);) {
        std::vector<int>& tile = tiles[index];
        if (sizeOf(tile) <= kMostSweepsInTile) {
            ++index;
            continue;
        }
        const auto [left, right] = std::ranges::minmax(tile, {}, xOf);
        const auto [bottom, top] = std::ranges::minmax(tile, {}, yOf);
        const bool isWide = xOf(right) - xOf(left) > yOf(top) - yOf(bottom);
        const auto middle = tile.begin() + sizeOf(tile) / 2;
        std::ranges::nth_element(tile, middle, {},
                                 [&](int sweep) { return isWide ? xOf(sweep) : yOf(sweep); });
        std::vector<int> half(middle, tile.end());
        tile.erase(middle, tile.end());
        tiles.push_back(std::move(half));
    }
    return tiles;
}

LinearModel SweepRelaxation::modelOf(const std::vector<int>& tile,
                                     std::vector<SubtourFinder::Edge>& edges) const
{
    std::unordered_map<int, int> nodes;
    for (const int sweep : tile)
        nodes.emplace(sweep, sizeOf(nodes) + 1);
    LinearModel model;
    std::unordered_map<int, LinearModel::Terms> rows;
    const auto addLeg = [&](int end, int toNode, double surplus) {
        const int variable = model.addVariable({}, LinearModel::Domain::Binary);
        model.setCost(variable, std::max(0.0, surplus) / m_toolWidth);
        rows[end].push_back({variable, 1});
        edges.push_back({variable, {nodes[end / 2], toNode}});
        return variable;
    };
    for (const int sweep : tile) {
        for (const int end : {2 * sweep, 2 * sweep + 1}) {
            // One variable stands for all legs out of the tile. The tile at a leg's other end pays half of
            // its surplus.
            double leaving = m_caps[end] - m_prices[end];
            for (const auto& [other, cost] : m_links[end]) {
                const double surplus = cost - m_prices[end] - m_prices[other];
                if (!nodes.contains(other / 2))
                    leaving = std::min(leaving, surplus / 2);
                else if (other > end) {
                    const int variable = addLeg(end, nodes[other / 2], surplus);
                    rows[other].push_back({variable, 1});
                }
            }
            addLeg(end, SubtourFinder::kStart, leaving);
        }
    }
    for (const int sweep : tile)
        for (const int end : {2 * sweep, 2 * sweep + 1})
            model.addRow({}, rows[end], LinearModel::Sense::Equal, 1);
    return model;
}

double SweepRelaxation::surplusOf(const std::vector<int>& tile, const Deadline& deadline) const
{
    deadline.check();
    std::vector<SubtourFinder::Edge> edges;
    const LinearModel model = modelOf(tile, edges);
    std::vector<std::vector<int>> targets;
    for (int node = 1; node <= sizeOf(tile); ++node)
        targets.push_back({node});
    SubtourFinder subtours(sizeOf(tile) + 1, std::move(edges), std::move(targets));
    int rounds = 0;
    const auto separate = [&](std::span<const double> values) {
        return ++rounds <= kSweepCutRounds ? subtours.violatedCuts(values, kLongestSweepSubtour)
                                           : std::vector<Cut>();
    };
    SolverBudget budget(deadline);
    return (1 - kSweepTileTolerance) * m_toolWidth * rootBound(model, separate, budget);
}

} // namespace canopy
