#include "planner/search/tours/staggering.h"

#include "planner/search/tours/moves/moves.h"

namespace canopy {
namespace {

/// What a second of clash costs, as a share of its worth. It starts low, so that the cheapest ways out are
/// taken first.
constexpr Ramp kClashPrice{0.01, 1};
constexpr Ramp kStaggeringTemperature{0.7, 0.12};

} // namespace

Staggering::Staggering(Tours tours, const CostModel& costs, const Busy& busy, double clashWorth)
    : Annealing(std::move(tours), costs), m_busy(busy), m_clashWorth(clashWorth)
{
    measure();
}

double Staggering::timeAt(int index) const
{
    const Tours::Stop& stop = m_tours.stops(0)[index];
    return timeOf({stop.lengthBefore, stop.turnsBefore});
}

double Staggering::clashAt(int index, double time) const
{
    for (const auto [from, until] : m_busy[m_tours.placeOf({0, index}) / 2])
        if (from < time && time < until)
            return std::min({from > 0 ? time - from : kInfinity, until - time, timeOf(m_tours.totals(0))});
    return 0;
}

void Staggering::measure()
{
    m_exposed.clear();
    m_clash = 0;
    for (int index = 1; index <= m_tours.lastIndex(0); ++index)
        if (!m_busy[m_tours.placeOf({0, index}) / 2].empty())
            m_clash += clashAt(m_exposed.emplace_back(index), timeAt(index));
}

Itinerary Staggering::run(const Effort& effort, Random& random)
{
    const double heat = heatForTurns(m_costs, m_tours.roadmap());
    anneal({focusOnSweeps(), {heat * kStaggeringTemperature.first, heat * kStaggeringTemperature.last}},
           Progress(effort), 0, false, random);
    return std::move(m_best);
}

int Staggering::reprice(const Progress& progress)
{
    constexpr int kMovesInBatch = 200;
    m_clashPrice = m_clashWorth * kClashPrice.at(progress.share());
    return kMovesInBatch;
}

TourMove Staggering::propose(HotSpots& hotSpots, Random& random) const
{
    // Driving a tour the other way round swaps early for late at no cost, and no local move does that.
    constexpr double kTurnRoundChance = 0.002;
    if (!random.chance(kTurnRoundChance))
        return proposeAnyMove(m_tours, m_tours.stopAt(hotSpots.pick(random)), random);
    TourMove move;
    move.rebuild(0).add(0, 0, 0).add(0, 1, m_tours.lastIndex(0), true);
    return move;
}

std::optional<Tours::Totals> Staggering::price(const TourMove& move, double allowance) const
{
    const Splice& splice = move.splices().front();
    const double affordable = timeOf(m_tours.totals(0)) + allowance + m_clashPrice * m_clash;
    const Tours::Estimate estimate = m_tours.estimate(splice);
    if (timeOf({estimate.stretches + estimate.joins, m_tours.turnsWithin(splice)}) > affordable)
        return std::nullopt;
    const auto totals =
        m_tours.price(splice, m_tours.totals(0).length - estimate.stretches + kLongestDetour * m_step);
    if (!totals || timeOf(*totals) > affordable)
        return std::nullopt;
    // The legs between the stretches are short, and are taken to be equally long.
    double joins = timeOf(*totals);
    for (const Stretch& stretch : splice)
        joins -= timeAt(stretch.high) - timeAt(stretch.low);
    const double join = joins / static_cast<double>(splice.end() - splice.begin());
    double clashAllowed = (affordable - timeOf(*totals)) / m_clashPrice;
    double entered = 0;
    for (const Stretch& stretch : splice) {
        for (auto index = std::ranges::lower_bound(m_exposed, stretch.low);
             index != m_exposed.end() && *index <= stretch.high && clashAllowed >= 0; ++index)
            clashAllowed -= clashAt(*index, entered + std::abs(timeAt(*index) - timeAt(stretch.first())));
        entered += timeAt(stretch.high) - timeAt(stretch.low) + join;
    }
    return clashAllowed >= 0 ? totals : std::nullopt;
}

void Staggering::apply(const TourMove& move, const Tours::Totals& /*totals*/)
{
    m_tours.apply(move);
    measure();
    if (timeOf(m_tours.totals(0)) + m_clashWorth * m_clash < m_record.heaviest)
        forgetBest();
}

void Staggering::forgetBest()
{
    m_record = {timeOf(m_tours.totals(0)) + m_clashWorth * m_clash, 0};
    m_best = m_tours.itinerary(0);
}

} // namespace canopy
