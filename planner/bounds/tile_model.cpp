#include "planner/bounds/tile_model.h"

#include "planner/base/assertions.h"

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr std::string_view kSideLetters = "eswn";

} // namespace

TileModel::TileModel(const PassagePrices& prices, const Tile& tile, Purpose purpose, int region)
    : m_prices(prices), m_roadmap(prices.problem().roadmap()), m_tile(tile), m_purpose(purpose),
      m_region(region)
{
    m_model.title = "The total time of all robots, relaxed over passages";
    std::vector<std::pair<Place, LinearModel::Terms>> coverRows;
    const Terrain& terrain = prices.problem().terrain();
    for (int y = std::max(0, tile.first.y); y < std::min(tile.end.y, terrain.subcellHeight()); ++y) {
        for (int x = std::max(0, tile.first.x); x < std::min(tile.end.x, terrain.subcellWidth()); ++x) {
            const Place place = m_roadmap.placeAt({x, y});
            if (!holds(place))
                continue;
            // A start's cheapest passage is left to the prices, which know that its robot may stay.
            const bool mayStay = purpose == Purpose::Tightening && prices.isStart(place);
            const double cheapest = prices.cheapestAt(place);
            LinearModel::Terms terms;
            prices.forEachPassage(place, [&](Passage passage) {
                terms.push_back(
                    {addPassage(passage, prices.reducedCost(passage) - (mayStay ? cheapest : 0)), 1});
            });
            if (!mayStay && m_roadmap.isRequired(place) && !terms.empty()) {
                coverRows.emplace_back(place, std::move(terms));
                m_accountedFor += cheapest;
            }
        }
    }
    addLinkRows();
    for (const auto& [place, terms] : coverRows)
        m_model.addRow(name("cover", place, ""), terms, LinearModel::Sense::AtLeast, 1);
    addCutRows();
}

bool TileModel::holds(Place place) const
{
    return m_tile.contains(m_roadmap.subcell(place)) && m_roadmap.isReachable(place) &&
           (m_purpose != Purpose::Tightening || m_prices.regionOf(place) == m_region);
}

std::string TileModel::name(const char* kind, Place place, std::string_view sides) const
{
    if (m_purpose != Purpose::Writing)
        return {};
    const Subcell at = m_roadmap.subcell(place);
    return fmt::format("{}_{}_{}{}{}", kind, at.x, at.y, sides.empty() ? "" : "_", sides);
}

int TileModel::addVariable(std::string name, double cost)
{
    const int variable = m_model.addVariable(std::move(name), m_purpose == Purpose::Tightening
                                                                  ? LinearModel::Domain::Integer
                                                                  : LinearModel::Domain::Continuous);
    m_model.setCost(variable, (m_purpose == Purpose::Writing ? m_prices.unit() : 1) * std::max(0.0, cost));
    return variable;
}

int TileModel::addPassage(Passage passage, double cost)
{
    const auto [place, in, out] = passage;
    const int variable =
        addVariable(name("p", place, std::string{kSideLetters[in], kSideLetters[out]}), cost);
    m_passages.push_back(passage);
    const double times = passage.isUTurn() ? 2 : 1;
    for (const Heading side : kHeadings) {
        if ((side != in && side != out) || !m_tile.contains(neighbour(m_roadmap.subcell(place), side)))
            continue;
        const auto [link, coefficients] = m_prices.useOf(place, side, passage.isUTurn());
        const auto [rows, isNew] = m_linkRows.try_emplace(link);
        if (isNew)
            m_links.push_back(link);
        rows->second.balance.push_back({variable, times * coefficients.balance});
        if (coefficients.noBounce != 0)
            rows->second.noBounce.push_back({variable, times * coefficients.noBounce});
    }
    return variable;
}

void TileModel::addLinkRows()
{
    // Costs are net of the present prices, so the rows' prices come out as changes. The spare lets one fall
    // to 0.
    for (const int link : m_links) {
        auto& [balance, noBounce] = m_linkRows[link];
        const std::string_view side = kSideLetters.substr(link % 2, 1);
        noBounce.push_back({addVariable(name("spare", link / 2, side), m_prices.link(link).noBounce), -1});
        m_model.addRow(name("balance", link / 2, side), balance, LinearModel::Sense::Equal, 0);
        m_model.addRow(name("no_bounce", link / 2, side), noBounce, LinearModel::Sense::Equal, 0);
    }
}

void TileModel::addCutRows()
{
    for (int index = 0; index < sizeOf(m_prices.cuts()); ++index) {
        const auto& [passages, price] = m_prices.cuts()[index];
        if (!std::ranges::all_of(passages, [&](Passage passage) { return holds(passage.place); }))
            continue;
        LinearModel::Terms terms;
        for (const Passage passage : passages) {
            const auto variable =
                static_cast<int>(std::ranges::lower_bound(m_passages, passage) - m_passages.begin());
            assert(m_passages[variable] == passage);
            m_model.setCost(variable, m_model.variables()[variable].cost + price);
            terms.push_back({variable, 1});
        }
        m_model.addRow({}, terms, LinearModel::Sense::AtLeast, SubtourFinder::kInAndOut);
        m_cuts.push_back(index);
        m_accountedFor += SubtourFinder::kInAndOut * price;
    }
}

SubtourFinder TileModel::subtours() const
{
    // The nodes are the links, so two loops that merely cross in a sub-cell are not taken to be joined.
    std::unordered_map<int, int> nodes;
    const auto nodeOf = [&](Place place, Heading side) {
        const Place other = m_roadmap.next(place, side);
        if (m_prices.isStart(place) || m_prices.isStart(other) || !holds(other))
            return SubtourFinder::kStart;
        return nodes.try_emplace(m_prices.useOf(place, side, false).link, sizeOf(nodes) + 1).first->second;
    };
    std::vector<SubtourFinder::Edge> edges;
    std::vector<std::vector<int>> targets;
    Place lastTarget = -1;
    for (int variable = 0; variable < sizeOf(m_passages); ++variable) {
        const auto [place, in, out] = m_passages[variable];
        if (in != out) {
            edges.push_back({variable, {nodeOf(place, in), nodeOf(place, out)}});
        } else if (m_roadmap.isRequired(place)) {
            // A place's target is all of its links, and it has one U-turn for each.
            if (std::exchange(lastTarget, place) != place)
                targets.emplace_back();
            targets.back().push_back(nodeOf(place, in));
        }
    }
    return {sizeOf(nodes) + 1, std::move(edges), std::move(targets)};
}

} // namespace canopy
