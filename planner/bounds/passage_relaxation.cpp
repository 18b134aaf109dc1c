#include "planner/bounds/passage_relaxation.h"

#include "planner/base/assertions.h"

#include <set>

namespace canopy {
namespace {

/// In links. Cuts round longer loops make the rows dense, and add little.
constexpr int kLongestSubtour = 40;
/// CBC's bound on a tile is trusted up to this share.
constexpr double kTileTolerance = 1e-6;

std::set<int> regionsIn(const PassagePrices& prices, const Tile& tile)
{
    const Terrain& terrain = prices.problem().terrain();
    const GridRoadmap& roadmap = prices.problem().roadmap();
    std::set<int> regions;
    for (int y = std::max(0, tile.first.y); y < std::min(tile.end.y, terrain.subcellHeight()); ++y)
        for (int x = std::max(0, tile.first.x); x < std::min(tile.end.x, terrain.subcellWidth()); ++x)
            if (const Place place = roadmap.placeAt({x, y}); roadmap.isReachable(place))
                regions.insert(prices.regionOf(place));
    return regions;
}

} // namespace

LinearModel PassageRelaxation::model(const GridProblem& problem)
{
    const Terrain& terrain = problem.terrain();
    const PassagePrices prices(problem);
    return TileModel(prices, {{0, 0}, {terrain.subcellWidth(), terrain.subcellHeight()}},
                     TileModel::Purpose::Writing)
        .linear();
}

std::vector<Tile> PassageRelaxation::tiles(int side, int shift) const
{
    const Terrain& terrain = m_prices.problem().terrain();
    std::vector<Tile> tiles;
    for (int y = -shift; y < terrain.subcellHeight(); y += side)
        for (int x = -shift; x < terrain.subcellWidth(); x += side)
            tiles.push_back({{x, y}, {x + side, y + side}});
    return tiles;
}

void PassageRelaxation::improve(const Tile& tile, int cutRounds, SolverBudget& budget)
{
    budget.check();
    const TileModel model(m_prices, tile, TileModel::Purpose::Pricing);
    if (model.links().empty())
        return;
    std::vector<PassagePrices::PricedCut> cuts;
    for (const int index : model.cuts())
        cuts.push_back(m_prices.cuts()[index]);
    SubtourFinder subtours = model.subtours();
    const auto separate = [&](std::span<const double> values) {
        std::vector<Cut> found =
            cutRounds-- > 0 ? subtours.violatedCuts(values, kLongestSubtour) : std::vector<Cut>();
        for (const Cut& cut : found) {
            cuts.emplace_back();
            for (const int variable : cut.variables)
                cuts.back().passages.push_back(model.passages()[variable]);
        }
        return found;
    };
    const std::vector<double> duals = rowPrices(model.linear(), separate, budget);
    if (duals.empty())
        return;
    assert(duals.size() == model.linear().rows().size() - model.cuts().size() + cuts.size());
    for (std::size_t index = 0; index < model.links().size(); ++index)
        m_prices.changeLink(model.links()[index], {duals[2 * index], duals[2 * index + 1]});
    for (std::size_t index = 0; index < cuts.size(); ++index)
        cuts[index].price = duals[duals.size() - cuts.size() + index];
    m_prices.replaceCuts(model.cuts(), std::move(cuts));
}

double PassageRelaxation::tightenedBound(int side, int shift, SolverBudget& budget) const
{
    std::vector<double> surplus(m_prices.problem().regions().size());
    for (const Tile& tile : tiles(side, shift)) {
        if (budget.isSpent())
            break;
        for (const int region : regionsIn(m_prices, tile))
            if (const TileModel model(m_prices, tile, TileModel::Purpose::Tightening, region);
                !model.links().empty())
                surplus[region] += std::max(
                    0.0, (1 - kTileTolerance) * rootBound(model.linear(), {}, budget) - model.accountedFor());
    }
    return m_prices.bound(surplus);
}

} // namespace canopy
