#include "planner/search/sorties/sortie_annealer.h"

#include "planner/base/assertions.h"
#include "planner/search/sorties/cutting.h"
#include "planner/search/tours/moves/moves.h"

namespace canopy {

namespace {

/// What a unit of excess costs at least, against about 1 for a unit of a slow robot's time.
constexpr Ramp kLeastFine{0.3, 6};
constexpr double kHighestFine = 100;
/// The fine of a sortie that stays too long grows by a factor of e this many times in a run.
constexpr double kFineGrowth = 20;
constexpr double kTailSwapChance = 0.06;
/// Several sorties begin at one dock, and a hot spot there names only one of them.
constexpr double kDockMoveChance = 0.02;
/// A new leg is looked for up to this many steps longer than all the legs that its move removes.
constexpr double kLongestNewDetour = 10;

bool leavesEmpty(const Splice& splice)
{
    return splice.end() == splice.begin() + 1 && splice.begin()->high == 0;
}

} // namespace

SortieAnnealer::SortieAnnealer(Fleet& fleet, Sorties sorties, int chain)
    : m_fleet(fleet), m_tours(fleet.roadmap(), std::move(sorties), fleet.legs(chain), fleet.stopsAcross()),
      m_unit(stepTime(fleet.costs(), fleet.roadmap())),
      m_fines(m_tours.robotCount()), m_best{Sorties(m_tours.robotCount())},
      m_differsFromBest(m_tours.robotCount(), true)
{
    for (int sortie = 0; sortie < m_tours.robotCount(); ++sortie) {
        const int robot = m_tours.problemRobot(sortie);
        const bool isFirst = sortie == 0 || m_tours.problemRobot(sortie - 1) != robot;
        m_endurances.push_back(fleet.endurance(robot, isFirst) * (1 + kSortieTolerance));
        m_rechargeTimes.push_back(isFirst ? 0 : fleet.costs().rechargeTime(robot));
        m_burdens.push_back(burdenOf(sortie, m_tours.totals(sortie), m_tours.lastIndex(sortie) == 0));
        m_tooLong += m_burdens.back().excess > 0 ? 1 : 0;
    }
}

SortieAnnealer::Burden SortieAnnealer::burdenOf(int sortie, const Tours::Totals& totals, bool isEmpty) const
{
    if (isEmpty && m_tours.isClosed(sortie))
        return {};
    const double time = m_fleet.costs().time(m_tours.problemRobot(sortie), totals.length, totals.turns);
    return {time + (isEmpty ? 0 : m_rechargeTimes[sortie]), std::max(0.0, time - m_endurances[sortie])};
}

PricedSorties SortieAnnealer::present() const
{
    PricedSorties priced{{}, std::vector<double>(m_fleet.problem().robotCount())};
    for (int sortie = 0; sortie < m_tours.robotCount(); ++sortie) {
        priced.sorties.push_back(m_tours.itinerary(sortie));
        priced.times[m_tours.problemRobot(sortie)] += m_burdens[sortie].time;
        priced.excess += m_burdens[sortie].excess;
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
    keepIfBest();
    const Record atStart = m_record;
    HotSpots hotSpots(schedule.focus);
    bool mayForgetStart = true;
    double nextRenewal = 0;
    for (Progress progress(effort); !progress.isOver() && m_record.heaviest > target * (1 + kSortieTolerance);
         progress.advance(m_balance->batchSize())) {
        if (progress.moves() >= nextRenewal)
            nextRenewal = progress.moves() + hotSpots.renew(m_tours, m_fleet.costs().turnTime() > 0, random);
        if (progress.share() > kForgetStartAfter && std::exchange(mayForgetStart, false) &&
            !m_record.beats(atStart)) {
            m_record = {};
            keepIfBest();
        }
        const double temperature = schedule.temperature.at(progress.share()) * m_unit;
        m_balance->reprice(progress);
        raiseFines(progress);
        for (int tried = m_balance->batchSize(); tried > 0; --tried) {
            const double draw = random.unit();
            const StopRef stop = draw < kDockMoveChance ? StopRef{random.below(m_tours.robotCount()), 0}
                                                        : m_tours.stopAt(hotSpots.pick(random));
            const TourMove move =
                (draw < kDockMoveChance + kTailSwapChance ? proposeTailSwap : proposeAnyMove)(m_tours, stop,
                                                                                              random);
            if (move.splices().empty() || !accepts(move, temperature * random.exponential()))
                continue;
            hotSpots.addCutsOf(move, m_tours);
            apply(move);
        }
    }
    assert(m_tours.isConsistent());
    return m_record.heaviest < kInfinity ? std::move(m_best) : present();
}

void SortieAnnealer::raiseFines(const Progress& progress)
{
    const double least = kLeastFine.at(progress.share());
    const double growth = std::exp(kFineGrowth * progress.shareOf(m_balance->batchSize()));
    for (int sortie = 0; sortie < sizeOf(m_fines); ++sortie)
        m_fines[sortie] =
            std::clamp(m_burdens[sortie].excess > 0 ? m_fines[sortie] * growth : m_fines[sortie] / growth,
                       least, kHighestFine);
}

double SortieAnnealer::costOf(std::span<const Splice> splices, const NewTotals& totals) const
{
    const bool isOneRobot =
        m_tours.problemRobot(splices.front().robot()) == m_tours.problemRobot(splices.back().robot());
    double cost = 0;
    double change = 0;
    for (int i = 0; i < sizeOf(splices); ++i) {
        const int sortie = splices[i].robot();
        const Burden burden = burdenOf(sortie, totals[i], leavesEmpty(splices[i]));
        cost += m_fines[sortie] * (burden.excess - m_burdens[sortie].excess) +
                m_turnCost * (totals[i].turns - m_tours.totals(sortie).turns);
        change += burden.time - m_burdens[sortie].time;
        if (!isOneRobot || i + 1 == sizeOf(splices))
            cost += m_balance->cost(m_tours.problemRobot(sortie), std::exchange(change, 0));
    }
    return cost;
}

bool SortieAnnealer::accepts(const TourMove& move, double allowance) const
{
    const auto splices = move.splices();
    NewTotals totals;
    double longestLeg = kLongestNewDetour * m_fleet.roadmap().meanWeight();
    for (int i = 0; i < sizeOf(splices); ++i) {
        const Tours::Totals& before = m_tours.totals(splices[i].robot());
        const Tours::Estimate estimate = m_tours.estimate(splices[i]);
        totals[i] = {estimate.stretches + estimate.joins, m_tours.turnsWithin(splices[i])};
        // A robot with time in hand may go a long way for more work.
        const int robot = m_tours.problemRobot(splices[i].robot());
        longestLeg += before.length - estimate.stretches +
                      (splices.size() > 1
                           ? (m_balance->heaviest() - m_balance->load(robot)) / m_fleet.costs().pace(robot)
                           : 0);
    }
    if (costOf(splices, totals) > allowance)
        return false;
    for (int i = 0; i < sizeOf(splices); ++i) {
        const auto priced = m_tours.price(splices[i], longestLeg);
        if (!priced)
            return false;
        totals[i] = *priced;
    }
    return costOf(splices, totals) <= allowance;
}

void SortieAnnealer::apply(const TourMove& move)
{
    for (const Splice& splice : move.splices())
        m_tieBreaker -= m_turnCost * m_tours.totals(splice.robot()).turns;
    m_tours.apply(move);
    for (const Splice& splice : move.splices()) {
        const int sortie = splice.robot();
        const Burden after = burdenOf(sortie, m_tours.totals(sortie), m_tours.lastIndex(sortie) == 0);
        const Burden before = std::exchange(m_burdens[sortie], after);
        m_balance->add(m_tours.problemRobot(sortie), after.time - before.time);
        m_tooLong += (after.excess > 0 ? 1 : 0) - (before.excess > 0 ? 1 : 0);
        m_tieBreaker += after.time - before.time + m_turnCost * m_tours.totals(sortie).turns;
        m_differsFromBest[sortie] = true;
    }
    keepIfBest();
}

void SortieAnnealer::keepIfBest()
{
    const Record record{m_balance->heaviest(), m_tieBreaker};
    if (m_tooLong > 0 || !record.beats(m_record))
        return;
    m_record = record;
    m_best.times.assign(m_fleet.problem().robotCount(), 0);
    for (int sortie = 0; sortie < m_tours.robotCount(); ++sortie) {
        if (m_differsFromBest[sortie])
            m_best.sorties[sortie] = m_tours.itinerary(sortie);
        m_differsFromBest[sortie] = false;
        m_best.times[m_tours.problemRobot(sortie)] += m_burdens[sortie].time;
    }
}

} // namespace canopy
