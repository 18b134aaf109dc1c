#include "planner/bounds/passage_relaxation.h"

#include "planner/mip/cbc_solver.h"

#include <fmt/core.h>

#include <unordered_map>

namespace canopy {
namespace {

/// Where all steps take the same time, a closed path takes an even number of them and some quarter turns.
double roundedUpToStepsAndTurns(const Problem& problem, double time)
{
    const double twoSteps = problem.costs().driving(0, 2 * problem.roadmap().lightestWeight());
    const double turn = problem.costs().turnTime();
    if (!problem.roadmap().hasUniformEdges() || (problem.features() & UnequalSpeeds) != 0 || time <= twoSteps)
        return time;
    const double least = time * (1 - kRelativeTolerance);
    const double pairs = std::ceil(least / twoSteps);
    double best = pairs * twoSteps;
    for (int fewer = 1; turn > 0 && fewer <= pairs && clearlyLess(time, best); ++fewer) {
        const double driving = (pairs - fewer) * twoSteps;
        best = std::min(best, driving + turn * std::ceil((least - driving) / turn));
    }
    return best;
}

} // namespace

PassageRelaxation::PassageRelaxation(const Problem& problem)
    : m_problem(problem), m_roadmap(problem.roadmap()),
      m_unit(problem.costs().fastestPace() * m_roadmap.meanWeight() + problem.costs().turnTime()),
      m_isStart(m_roadmap.vertexCount()), m_prices(2 * m_isStart.size())
{
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (const Subcell start : problem.possibleStarts(robot))
            m_isStart[m_roadmap.placeAt(start)] = true;
}

template <typename Visit>
void PassageRelaxation::forEachPassage(Place place, const Visit& visit) const
{
    for (const Heading in : kHeadings)
        for (const Heading out : kHeadings)
            if (in <= out && m_roadmap.canStep(place, in) && m_roadmap.canStep(place, out))
                visit(Passage{in, out});
}

PassageRelaxation::Use PassageRelaxation::useOf(Place place, Heading side, bool uTurn) const
{
    const Place other = m_roadmap.next(place, side);
    const bool isTail = side <= South;
    // A best plan never makes one U-turn straight after another, unless on a start. So each U-turn at a
    // link's head needs two uses of it by passages that lead on through its tail.
    const bool mayBounce = m_isStart[place] || m_isStart[other];
    const double noBounce = mayBounce || isTail == uTurn ? 0 : isTail ? 1 : -1;
    return {isTail ? 2 * place + side : 2 * other + opposite(side), {isTail ? 1.0 : -1.0, noBounce}};
}

double PassageRelaxation::drivingCost(Place place) const
{
    return m_problem.costs().fastestPace() * m_roadmap.weight(place) / m_unit;
}

double PassageRelaxation::reducedCost(Place place, Passage passage) const
{
    // A robot's first heading is free, so turns on a start are.
    const int turns = m_isStart[place] ? 0 : quarterTurns(opposite(passage.in), passage.out);
    double cost = drivingCost(place) + m_problem.costs().turning(turns) / m_unit;
    for (const Heading side : {passage.in, passage.out}) {
        const Use use = useOf(place, side, passage.in == passage.out);
        cost -= use.coefficients.balance * m_prices[use.link].balance +
                use.coefficients.noBounce * m_prices[use.link].noBounce;
    }
    return cost;
}

PassageRelaxation::Part PassageRelaxation::partFor(const Tile& tile, bool named) const
{
    const auto isInside = [&](Subcell at) {
        return at.x >= tile.first.x && at.y >= tile.first.y && at.x < tile.end.x && at.y < tile.end.y;
    };
    const auto name = [&](const char* kind, Place place, std::string_view sides) {
        const Subcell at = m_roadmap.subcell(place);
        return named ? fmt::format("{}_{}_{}{}{}", kind, at.x, at.y, sides.empty() ? "" : "_", sides)
                     : std::string();
    };
    constexpr std::string_view kLetters = "eswn";
    const double scale = named ? m_unit : 1;
    Part part;
    part.model.title = "The total time of all robots, relaxed over passages";
    std::unordered_map<int, std::array<LinearModel::Terms, 2>> linkRows;
    std::vector<std::pair<Place, LinearModel::Terms>> coverRows;
    const auto addPassage = [&](Place place, Passage passage) {
        const int variable =
            part.model.addVariable(name("p", place, std::string{kLetters[passage.in], kLetters[passage.out]}),
                                   LinearModel::Domain::Continuous);
        part.model.setCost(variable, scale * std::max(0.0, reducedCost(place, passage)));
        coverRows.back().second.push_back({variable, 1});
        const bool uTurn = passage.in == passage.out;
        for (const Heading side : kHeadings) {
            if ((side != passage.in && side != passage.out) ||
                !isInside(neighbour(m_roadmap.subcell(place), side)))
                continue;
            const Use use = useOf(place, side, uTurn);
            const auto [rows, isNew] = linkRows.try_emplace(use.link);
            if (isNew)
                part.links.push_back(use.link);
            const double times = uTurn ? 2 : 1;
            rows->second[0].push_back({variable, times * use.coefficients.balance});
            if (use.coefficients.noBounce != 0)
                rows->second[1].push_back({variable, times * use.coefficients.noBounce});
        }
    };
    const Terrain& terrain = m_problem.terrain();
    for (int y = std::max(0, tile.first.y); y < std::min(tile.end.y, terrain.subcellHeight()); ++y) {
        for (int x = std::max(0, tile.first.x); x < std::min(tile.end.x, terrain.subcellWidth()); ++x) {
            const Place place = m_roadmap.placeAt({x, y});
            coverRows.emplace_back(place, LinearModel::Terms());
            forEachPassage(place, [&](Passage passage) { addPassage(place, passage); });
        }
    }
    // Costs are net of the present prices, so the rows' prices come out as changes. The spare lets one fall
    // to 0.
    for (const int link : part.links) {
        auto& [balance, noBounce] = linkRows[link];
        const std::string_view side = kLetters.substr(link % 2, 1);
        const int spare =
            part.model.addVariable(name("spare", link / 2, side), LinearModel::Domain::Continuous);
        part.model.setCost(spare, m_prices[link].noBounce);
        noBounce.push_back({spare, -1});
        part.model.addRow(name("balance", link / 2, side), balance, LinearModel::Sense::Equal, 0);
        part.model.addRow(name("no_bounce", link / 2, side), noBounce, LinearModel::Sense::Equal, 0);
    }
    for (const auto& [place, terms] : coverRows)
        if (m_roadmap.isRequired(place) && !terms.empty())
            part.model.addRow(name("cover", place, ""), terms, LinearModel::Sense::AtLeast, 1);
    return part;
}

LinearModel PassageRelaxation::model(const Problem& problem)
{
    const Terrain& terrain = problem.terrain();
    return PassageRelaxation(problem)
        .partFor({{0, 0}, {terrain.subcellWidth(), terrain.subcellHeight()}}, true)
        .model;
}

void PassageRelaxation::improve(const Tile& tile, const Deadline& deadline)
{
    deadline.check();
    const Part part = partFor(tile, false);
    const std::vector<double> changes =
        part.links.empty() ? std::vector<double>() : rowPrices(part.model, deadline);
    for (std::size_t index = 0; !changes.empty() && index < part.links.size(); ++index) {
        Link& prices = m_prices[part.links[index]];
        prices = {prices.balance + changes[2 * index],
                  std::max(0.0, prices.noBounce + changes[2 * index + 1])};
    }
}

double PassageRelaxation::bound() const
{
    struct Total {
        double all = 0;
        double offStarts = 0;
        /// Rounding can leave a passage with a cost just below 0. Prices that are scaled by this leave none.
        double scale = 1;
    };
    std::vector<Total> totals(m_problem.regions().size());
    for (Place place = 0; place < m_roadmap.vertexCount(); ++place) {
        double cheapest = kInfinity;
        forEachPassage(place,
                       [&](Passage passage) { cheapest = std::min(cheapest, reducedCost(place, passage)); });
        if (cheapest == kInfinity)
            continue;
        Total& total = totals[m_problem.regionOf(m_problem.graph().vertexAt(m_roadmap.subcell(place)))];
        if (cheapest < 0)
            total.scale = std::min(total.scale, drivingCost(place) / (drivingCost(place) - cheapest));
        if (m_roadmap.isRequired(place)) {
            total.all += cheapest;
            total.offStarts += m_isStart[place] ? 0 : cheapest;
        }
    }
    double bound = 0;
    for (int region = 0; region < sizeOf(totals); ++region) {
        const Total& total = totals[region];
        const int robots = sizeOf(m_problem.regions()[region].possibleRobots);
        // A robot that stays covers its start without a passage, but leaves the rest to the others.
        const double share =
            std::min(total.all / robots, robots > 1 ? total.offStarts / (robots - 1) : kInfinity);
        bound = std::max(bound, m_unit * total.scale * share);
    }
    return roundedUpToStepsAndTurns(m_problem, bound);
}

} // namespace canopy
