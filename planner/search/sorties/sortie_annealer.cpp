#include "planner/search/sorties/sortie_annealer.h"

#include "planner/search/tours/moves/moves.h"

namespace canopy {

namespace {

/// Several sorties begin at one dock, and a hot spot there names only one of them.
constexpr double kDockMoveChance = 0.02;

bool leavesEmpty(const Splice& splice)
{
    return splice.end() == splice.begin() + 1 && splice.begin()->high == 0;
}

bool isFirstSortie(const Tours& tours, int sortie)
{
    return sortie == 0 || tours.robotOf(sortie - 1) != tours.robotOf(sortie);
}

std::vector<double> endurancesOf(const Fleet& fleet, const Tours& tours)
{
    std::vector<double> endurances;
    for (int sortie = 0; sortie < tours.tourCount(); ++sortie)
        endurances.push_back(fleet.endurance(tours.robotOf(sortie), isFirstSortie(tours, sortie)) *
                             (1 + kSortieTolerance));
    return endurances;
}

std::optional<TankPrices> tankPricesOf(const Fleet& fleet, const Tours& tours, double unit)
{
    if (std::ranges::none_of(fleet.problem().map().robots, &Robot::hasTank))
        return std::nullopt;
    std::vector<double> capacities;
    for (int sortie = 0; sortie < tours.tourCount(); ++sortie)
        capacities.push_back(fleet.workPerTank(tours.robotOf(sortie), isFirstSortie(tours, sortie)) *
                             (1 + kSortieTolerance));
    return TankPrices(fleet, capacities, unit);
}

} // namespace

SortieAnnealer::SortieAnnealer(Fleet& fleet, Sorties sorties, int chain)
    : Annealing(Tours(fleet.roadmap(), std::move(sorties), fleet.legs(chain), fleet.stopsAcross()),
                fleet.costs()),
      m_fleet(fleet), m_durations(m_tours.tourCount()), m_batteries(endurancesOf(fleet, m_tours), m_unit),
      m_tanks(tankPricesOf(fleet, m_tours, m_unit)),
      m_loads(m_durations.size()), m_best{Sorties(m_tours.tourCount())},
      m_differsFromBest(m_tours.tourCount())
{
    for (int sortie = 0; sortie < m_tours.tourCount(); ++sortie) {
        assert(sortie == 0 || m_tours.robotOf(sortie - 1) <= m_tours.robotOf(sortie));
        const int robot = m_tours.robotOf(sortie);
        const bool isFirst = isFirstSortie(m_tours, sortie);
        m_overheads.push_back((isFirst ? 0 : m_costs.rechargeTime(robot)) +
                              m_costs.sortieOverhead(robot, isFirst));
        measure(sortie);
    }
}

double SortieAnnealer::durationOf(int sortie, const Tours::Totals& totals, bool isEmpty) const
{
    return isEmpty && m_tours.isClosed(sortie)
               ? 0
               : m_costs.time(m_tours.robotOf(sortie), totals.length, totals.turns);
}

double SortieAnnealer::durationOf(const Splice& splice, const Tours::Totals& totals) const
{
    return durationOf(splice.tour(), totals, leavesEmpty(splice));
}

double SortieAnnealer::costBesideLoad(const Splice& splice, const Tours::Totals& totals) const
{
    const int sortie = splice.tour();
    return m_batteries.cost(sortie, durationOf(splice, totals)) -
           m_batteries.cost(sortie, m_durations[sortie]) + (m_tanks ? m_tanks->costOf(splice) : 0) +
           m_turnCost * (totals.turns - m_tours.totals(sortie).turns);
}

void SortieAnnealer::measure(int sortie)
{
    const bool isEmpty = m_tours.lastIndex(sortie) == 0;
    m_tooLong -= excessOf(sortie) > 0 ? 1 : 0;
    m_durations[sortie] = durationOf(sortie, m_tours.totals(sortie), isEmpty);
    if (m_tanks)
        m_tanks->measure(m_tours, sortie);
    m_tooLong += excessOf(sortie) > 0 ? 1 : 0;
    m_loads[sortie] = loadOf(sortie, m_durations[sortie], isEmpty);
    m_differsFromBest[sortie] = true;
}

PricedSorties SortieAnnealer::present() const
{
    PricedSorties priced{{}, std::vector<double>(m_fleet.problem().robotCount())};
    for (int sortie = 0; sortie < m_tours.tourCount(); ++sortie) {
        priced.sorties.push_back(m_tours.itinerary(sortie));
        priced.times[m_tours.robotOf(sortie)] += m_loads[sortie];
        priced.excess += excessOf(sortie);
    }
    return priced;
}

PricedSorties SortieAnnealer::run(const TourSchedule& schedule, const Effort& effort, double target,
                                  Random& random)
{
    const PricedSorties start = present();
    if (start.time() == 0)
        return present();
    m_balance.emplace(start.times, schedule.pricing, m_unit);
    m_turnCost = schedule.turnCost * m_unit;
    anneal(schedule, Progress(effort), target * (1 + kSortieTolerance), true, random);
    assert((m_tooLong > 0) == (present().excess > 0));
    return m_record.heaviest < kInfinity ? std::move(m_best) : present();
}

int SortieAnnealer::reprice(const Progress& progress)
{
    m_balance->reprice(progress);
    m_batteries.reprice(progress, m_balance->batchSize(), m_durations);
    if (m_tanks)
        m_tanks->reprice(progress, m_balance->batchSize());
    return m_balance->batchSize();
}

TourMove SortieAnnealer::propose(HotSpots& hotSpots, Random& random) const
{
    return random.chance(kDockMoveChance)
               ? proposeTailSwap(m_tours, {random.below(m_tours.tourCount()), 0}, random)
               : proposeOneOf(kSortieMoves, m_tours, m_tours.stopAt(hotSpots.pick(random)), random);
}

double SortieAnnealer::costOf(std::span<const Splice> splices, const NewTotals& totals) const
{
    const bool isOneRobot = m_tours.robotOf(splices.front().tour()) == m_tours.robotOf(splices.back().tour());
    double cost = 0;
    double change = 0;
    for (int i = 0; i < sizeOf(splices); ++i) {
        const int sortie = splices[i].tour();
        cost += costBesideLoad(splices[i], totals[i]);
        change +=
            loadOf(sortie, durationOf(splices[i], totals[i]), leavesEmpty(splices[i])) - m_loads[sortie];
        if (!isOneRobot || i + 1 == sizeOf(splices))
            cost += m_balance->cost(m_tours.robotOf(sortie), std::exchange(change, 0));
    }
    return cost;
}

std::optional<SortieAnnealer::NewTotals> SortieAnnealer::price(const TourMove& move, double allowance)
{
    const auto splices = move.splices();
    NewTotals totals;
    std::array<double, TourMove::kMostTours> joins{};
    double longestLeg = kLongestDetour * m_step;
    for (int i = 0; i < sizeOf(splices); ++i) {
        const Tours::Totals& before = m_tours.totals(splices[i].tour());
        const Tours::Estimate estimate = m_tours.estimate(splices[i]);
        totals[i] = {estimate.stretches + estimate.joins, m_tours.turnsWithin(splices[i])};
        joins[i] = estimate.joins;
        // A robot with time in hand may go a long way for more work.
        const int robot = m_tours.robotOf(splices[i].tour());
        longestLeg +=
            before.length - estimate.stretches +
            (splices.size() > 1 ? (m_balance->heaviest() - m_balance->load(robot)) / m_costs.pace(robot) : 0);
    }
    const double leastCost = costOf(splices, totals);
    if (leastCost > allowance)
        return std::nullopt;
    double cost = leastCost;
    for (int i = 0; i < sizeOf(splices); ++i) {
        // Each further step costs at least as much as the first, which limits how long a new leg can be.
        NewTotals longer = totals;
        longer[i].length += m_step;
        const double stepCost = costOf(splices, longer) - cost;
        const double affordable =
            stepCost > 0 ? joins[i] + m_step * (1 + (allowance - leastCost) / stepCost) : kInfinity;
        const auto priced = m_tours.price(splices[i], std::min(longestLeg, affordable));
        if (!priced)
            return std::nullopt;
        totals[i] = *priced;
        cost = costOf(splices, totals);
    }
    return cost <= allowance ? std::optional(totals) : std::nullopt;
}

void SortieAnnealer::apply(const TourMove& move, [[maybe_unused]] const NewTotals& totals)
{
    for (const Splice& splice : move.splices())
        m_tieBreaker -= m_turnCost * m_tours.totals(splice.tour()).turns;
    m_tours.apply(move);
    for (int i = 0; i < sizeOf(move.splices()); ++i)
        assert(std::abs(totals[i].length - m_tours.totals(move.splices()[i].tour()).length) <=
               kRouterTolerance * (totals[i].length + m_step));
    for (const Splice& splice : move.splices()) {
        const int sortie = splice.tour();
        const double before = m_loads[sortie];
        measure(sortie);
        m_balance->add(m_tours.robotOf(sortie), m_loads[sortie] - before);
        m_tieBreaker += m_loads[sortie] - before + m_turnCost * m_tours.totals(sortie).turns;
    }
    keepIfBest();
}

void SortieAnnealer::forgetBest()
{
    m_record = {};
    keepIfBest();
}

void SortieAnnealer::keepIfBest()
{
    const Record record{m_balance->heaviest(), m_tieBreaker};
    if (m_tooLong > 0 || !record.beats(m_record))
        return;
    m_record = record;
    m_best.times.assign(m_fleet.problem().robotCount(), 0);
    for (int sortie = 0; sortie < m_tours.tourCount(); ++sortie) {
        if (m_differsFromBest[sortie])
            m_best.sorties[sortie] = m_tours.itinerary(sortie);
        m_differsFromBest[sortie] = false;
        m_best.times[m_tours.robotOf(sortie)] += m_loads[sortie];
    }
}

Sorties withSpareSorties(const Fleet& fleet, const Sorties& sorties)
{
    Sorties all;
    forEachRobot(sorties, [&](int robot, std::span<const Itinerary> own) {
        all.push_back(own.front());
        if (fleet.robot(robot).makesSorties() && own.front().end != Itinerary::kAnywhere)
            all.insert(all.end(), 1 + own.size() / 2,
                       {robot, {fleet.dockOf(robot, own.front().stops.front())}});
        all.insert(all.end(), own.begin() + 1, own.end());
    });
    return all;
}

} // namespace canopy
