#include "planner/search/tours/tour_annealer.h"

#include "planner/search/tours/moves/moves.h"

namespace canopy {
namespace {

/// Legs are stored in single precision, so the times of tours can be off by this share.
constexpr double kTourTolerance = 1e-6;
/// The quick estimate of a move knows nothing of turns, and assumes that it saves this many.
constexpr int kMostTurnsSaved = 4;

} // namespace

TourAnnealer::TourAnnealer(Tours tours, std::vector<Place> pinned, const CostModel& costs,
                           const TourSchedule& schedule, Random& random)
    : Annealing(std::move(tours), costs), m_pinned(std::move(pinned)), m_schedule(schedule), m_random(random),
      m_balance(times(), schedule.pricing, m_unit), m_best(m_tours.tourCount()), m_bestTimes(m_best.size()),
      m_differsFromBest(m_tours.tourCount(), true)
{
}

TourAnnealer::TourAnnealer(Tours tours, LoadBalance balance, const CostModel& costs,
                           const TourSchedule& schedule, Random& random)
    : TourAnnealer(std::move(tours), std::vector<Place>(), costs, schedule, random)
{
    m_balance = std::move(balance);
    // A leg may have been found anew by another way, with other turns.
    for (int tour = 0; tour < m_tours.tourCount(); ++tour)
        m_balance.add(tour, timeOf(tour, m_tours.totals(tour)) - m_balance.load(tour));
}

std::vector<double> TourAnnealer::times() const
{
    std::vector<double> times;
    for (int tour = 0; tour < m_tours.tourCount(); ++tour)
        times.push_back(timeOf(tour, m_tours.totals(tour)));
    return times;
}

std::vector<Itinerary> TourAnnealer::run(const Effort& effort, double target)
{
    anneal(m_schedule, Progress(effort), target * (1 + kTourTolerance), !m_schedule.slowestAllowed, m_random);
    return std::move(m_best);
}

std::vector<Itinerary> TourAnnealer::runSlice(const Progress& progress, bool keepBest)
{
    anneal(m_schedule, progress, 0, false, m_random);
    if (!keepBest)
        keepAsBest();
    for (int tour = 0; tour < m_tours.tourCount(); ++tour)
        m_balance.add(tour, m_bestTimes[tour] - m_balance.load(tour));
    return std::move(m_best);
}

int TourAnnealer::reprice(const Progress& progress)
{
    m_balance.reprice(progress);
    return m_balance.batchSize();
}

TourMove TourAnnealer::propose(HotSpots& hotSpots, Random& random) const
{
    return proposeAnyMove(m_tours, m_tours.stopAt(hotSpots.pick(random)), random);
}

std::optional<TourAnnealer::Price> TourAnnealer::price(const TourMove& move, double allowance) const
{
    const auto splices = move.splices();
    const double turnCost = m_schedule.turnCost * m_unit;

    // Most moves are refused on an estimate, which needs no search for legs. A stretch that changes tours
    // takes its turns along, so where those take time, such a move cannot be estimated.
    double leastCost = -kMostTurnsSaved * turnCost;
    double removedLength = 0;
    for (const Splice& splice : splices) {
        const Tours::Estimate estimate = m_tours.estimate(splice);
        const double change = estimate.stretches - m_tours.totals(splice.tour()).length;
        removedLength -= change;
        if (m_costs.turnTime() == 0 || splices.size() == 1)
            leastCost += m_balance.cost(splice.tour(),
                                        timeOf(splice.tour(), {change + estimate.joins, -kMostTurnsSaved}));
    }
    if (leastCost > allowance)
        return std::nullopt;

    const double longestLeg = removedLength + kLongestDetour * m_step;
    const double slowest = m_schedule.slowestAllowed.value_or(kInfinity) * (1 + kTourTolerance);
    const double tieBreakerPerTime = m_schedule.slowestAllowed ? m_schedule.pricing.basePrice : 1;
    Price price;
    for (int i = 0; i < sizeOf(splices); ++i) {
        const int tour = splices[i].tour();
        const auto totals = m_tours.price(splices[i], longestLeg);
        if (!totals || timeOf(tour, *totals) > std::max(slowest, m_balance.load(tour)))
            return std::nullopt;
        price.totals[i] = *totals;
        const double change = timeOf(tour, *totals) - m_balance.load(tour);
        const double turning = turnCost * (totals->turns - m_tours.totals(tour).turns);
        price.cost += m_balance.cost(tour, change) + turning;
        price.tieBreakerChange += tieBreakerPerTime * change + turning;
    }
    if (price.cost > allowance || std::any_of(splices.begin(), splices.end(),
                                              [&](const Splice& splice) { return takesPinnedPlace(splice); }))
        return std::nullopt;
    return price;
}

bool TourAnnealer::takesPinnedPlace(const Splice& splice) const
{
    return std::any_of(m_pinned.begin(), m_pinned.end(), [&](Place place) {
        const StopRef pin = m_tours.stopAt(place);
        return pin.tour != splice.tour() &&
               std::any_of(splice.begin(), splice.end(), [&](const Stretch& stretch) {
                   return stretch.tour == pin.tour && pin.index >= stretch.low && pin.index <= stretch.high;
               });
    });
}

void TourAnnealer::apply(const TourMove& move, const Price& price)
{
    [[maybe_unused]] const double slowestBefore = m_balance.heaviest();

    m_tours.apply(move);
    for (int i = 0; i < sizeOf(move.splices()); ++i) {
        const int tour = move.splices()[i].tour();
        m_balance.add(tour, timeOf(tour, m_tours.totals(tour)) - m_balance.load(tour));
        m_differsFromBest[tour] = true;
        // A leg that dropped out of the cache may be found anew by another way, with other turns.
        assert(std::abs(timeOf(tour, {price.totals[i].length - m_tours.totals(tour).length, 0})) <=
               kRouterTolerance * std::max(slowestBefore, m_balance.heaviest()));
    }
    m_tieBreaker += price.tieBreakerChange;
    if (Record{m_balance.heaviest(), m_tieBreaker}.beats(m_record))
        keepAsBest();
}

void TourAnnealer::keepAsBest()
{
    m_record = {m_balance.heaviest(), m_tieBreaker};
    for (int tour = 0; tour < m_tours.tourCount(); ++tour) {
        if (!m_differsFromBest[tour])
            continue;
        m_differsFromBest[tour] = false;
        const auto& stops = m_tours.stops(tour);
        m_bestTimes[tour] = m_balance.load(tour);
        m_best[tour].robot = m_tours.robotOf(tour);
        m_best[tour].stops.resize(stops.size());
        std::transform(stops.begin(), stops.end(), m_best[tour].stops.begin(),
                       [](const Tours::Stop& stop) { return stop.place; });
    }
}

} // namespace canopy
