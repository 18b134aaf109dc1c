#include "planner/bounds/passage_prices.h"

#include "planner/bounds/subtours.h"

namespace canopy {
namespace {

/// Through a sub-cell that has all four links.
constexpr int kPassagesPerPlace = 10;

int indexOf(Passage passage)
{
    return kPassagesPerPlace * passage.place + passage.out * (passage.out + 1) / 2 + passage.in;
}

/// Where all steps take the same time, a closed path takes an even number of them and some quarter turns.
double roundedUpToStepsAndTurns(const GridProblem& problem, double time)
{
    const double twoSteps = problem.costs().driving(0, 2 * problem.roadmap().lightestWeight());
    const double turn = problem.costs().turning(1);
    if (!problem.roadmap().hasUniformEdges() || (problem.features() & UnequalSpeeds) != 0 || time <= twoSteps)
        return time;
    const double least = time * (1 - kRelativeTolerance);
    const double pairs = std::ceil(least / twoSteps);
    double best = pairs * twoSteps;
    for (int fewer = 1; turn > 0 && fewer <= pairs && clearlyLess(time, best); ++fewer) {
        const double driving = (pairs - fewer) * twoSteps;
        best = std::min(best, driving + problem.costs().turning(std::ceil((least - driving) / turn)));
    }
    return best;
}

} // namespace

PassagePrices::PassagePrices(const GridProblem& problem)
    : m_problem(problem), m_roadmap(problem.roadmap()),
      m_unit(problem.costs().fastestPace() * m_roadmap.meanWeight() + problem.costs().turning(1)),
      m_isStart(m_roadmap.vertexCount()), m_links(2 * m_isStart.size()),
      m_charges(kPassagesPerPlace * m_isStart.size())
{
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (const Subcell start : problem.possibleStarts(robot))
            m_isStart[m_roadmap.placeAt(start)] = true;
}

PassagePrices::Use PassagePrices::useOf(Place place, Heading side, bool uTurn) const
{
    const Place other = m_roadmap.next(place, side);
    const bool isTail = side <= South;
    // A best plan never makes one U-turn straight after another, unless on a start. So each U-turn at a
    // link's head needs two uses of it by passages that lead on through its tail.
    const bool mayBounce = m_isStart[place] || m_isStart[other];
    const double noBounce = mayBounce || isTail == uTurn ? 0 : isTail ? 1 : -1;
    return {isTail ? 2 * place + side : 2 * other + opposite(side), {isTail ? 1.0 : -1.0, noBounce}};
}

double PassagePrices::drivingCost(double length) const
{
    return m_problem.costs().fastestPace() * length / m_unit;
}

double PassagePrices::reducedCost(Passage passage) const
{
    const Place place = passage.place;
    // A robot's first heading is free, so turns on a start are.
    const int turns = m_isStart[place] ? 0 : quarterTurns(opposite(passage.in), passage.out);
    const auto lengthTo = [&](Heading side) {
        return m_roadmap.linkLength(place, m_roadmap.next(place, side));
    };
    const double length = m_problem.terrain().hasStepWeights()
                              ? (lengthTo(passage.in) + lengthTo(passage.out)) / 2
                              : m_roadmap.weight(place);
    double cost =
        drivingCost(length) + m_problem.costs().turning(turns) / m_unit - m_charges[indexOf(passage)];
    for (const Heading side : {passage.in, passage.out}) {
        const Use use = useOf(place, side, passage.isUTurn());
        cost -= use.coefficients.balance * m_links[use.link].balance +
                use.coefficients.noBounce * m_links[use.link].noBounce;
    }
    return cost;
}

double PassagePrices::cheapestAt(Place place) const
{
    double cheapest = kInfinity;
    forEachPassage(place, [&](Passage passage) { cheapest = std::min(cheapest, reducedCost(passage)); });
    return cheapest;
}

void PassagePrices::changeLink(int link, const Link& change)
{
    Link& prices = m_links[link];
    prices = {prices.balance + change.balance, std::max(0.0, prices.noBounce + change.noBounce)};
}

void PassagePrices::charge(const PricedCut& cut, double sign)
{
    for (const Passage passage : cut.passages)
        m_charges[indexOf(passage)] += sign * cut.price;
}

void PassagePrices::replaceCuts(std::span<const int> removed, std::vector<PricedCut> added)
{
    for (auto index = removed.rbegin(); index != removed.rend(); ++index) {
        charge(m_cuts[*index], -1);
        std::swap(m_cuts[*index], m_cuts.back());
        m_cuts.pop_back();
    }
    for (PricedCut& cut : added) {
        if (cut.price <= 0)
            continue;
        charge(cut, 1);
        m_cuts.push_back(std::move(cut));
    }
}

double PassagePrices::bound(std::span<const double> surplus) const
{
    struct Total {
        double onStarts = 0;
        double elsewhere = 0;
        /// Rounding can leave a passage with a cost just below 0. Prices that are scaled by this leave none.
        double scale = 1;
    };
    std::vector<Total> totals(m_problem.regions().size());
    for (std::size_t region = 0; region < surplus.size(); ++region)
        totals[region].elsewhere = surplus[region];
    for (const PricedCut& cut : m_cuts)
        totals[regionOf(cut.passages.front().place)].elsewhere += SubtourFinder::kInAndOut * cut.price;
    for (Place place = 0; place < m_roadmap.vertexCount(); ++place) {
        const double cheapest = cheapestAt(place);
        if (cheapest == kInfinity)
            continue;
        Total& total = totals[regionOf(place)];
        if (const double least = drivingCost(m_roadmap.leastWeight(place)); cheapest < 0)
            total.scale = std::min(total.scale, least / (least - cheapest));
        if (m_roadmap.isRequired(place))
            (m_isStart[place] ? total.onStarts : total.elsewhere) += cheapest;
    }
    double bound = 0;
    for (int region = 0; region < sizeOf(totals); ++region) {
        const Total& total = totals[region];
        const int robots = sizeOf(m_problem.regions()[region].possibleRobots);
        // A robot that stays covers its start without a passage, but leaves the rest to the others.
        const double share = std::min((total.onStarts + total.elsewhere) / robots,
                                      robots > 1 ? total.elsewhere / (robots - 1) : kInfinity);
        bound = std::max(bound, m_unit * total.scale * share);
    }
    return roundedUpToStepsAndTurns(m_problem, bound);
}

} // namespace canopy
