#include "planner/search/team/team_annealer.h"

#include "planner/search/tours/moves/moves.h"

namespace canopy {
namespace {

/// The chance that a move is tried at a stop that clashes.
constexpr double kClashingStopChance = 0.2;
/// Driving a tour the other way round swaps early for late at no cost, and no local move does that.
constexpr double kTurnRoundChance = 0.002;
/// Finding a move's clashes is slow. So it is done only if the move would pay by ending some share of all the
/// clash, which is drawn from one of these ranges.
constexpr Range kHopedGainAtClash{0.005, 1};
constexpr Range kHopedGainElsewhere{0.001, 0.01};
/// As a share of the coverage time. Much less clash than this costs next to nothing, so robots can push each
/// other's work along early in a run.
constexpr Ramp kClashSoftness{0.1, 0.005};
constexpr int kDelaysPerBatch = 6;
/// As shares of the coverage time.
constexpr Range kDelayChange{0.001, 0.4};

} // namespace

TeamAnnealer::TeamAnnealer(SiteFleet& fleet, const TeamSorties& start, int chain, LegTraces& traces,
                           const Punctuality& punctuality, bool usesHeights)
    : SortieAnnealer(fleet, start.sorties, chain), m_times(fleet, m_tours, punctuality, usesHeights),
      m_encounters(fleet.roadmap(), m_tours, fleet.legs(chain), traces, m_times.stands()), m_trial(m_times)
{
    for (int sortie = 0; sortie < m_tours.tourCount(); ++sortie) {
        m_times.setDuration(sortie, m_durations[sortie]);
        m_times.setDelay(sortie, start.delays.empty() ? 0 : start.delays[sortie]);
    }
    for (int robot = 0; robot < fleet.problem().robotCount(); ++robot)
        m_times.retime(robot);
    m_clash = m_times.clashOf(m_encounters.present());
}

TeamSorties TeamAnnealer::presentTeam() const
{
    TeamSorties team;
    double slowest = 0;
    for (int sortie = 0; sortie < m_tours.tourCount(); ++sortie) {
        team.sorties.push_back(m_tours.itinerary(sortie));
        team.delays.push_back(m_times.delay(sortie));
        team.departures.push_back(m_times.departure(sortie));
        slowest = std::max(slowest, m_times.end(m_tours.robotOf(sortie)));
    }
    team.promise = m_tooLong > 0 ? kInfinity : slowest + m_clash;
    return team;
}

TeamSorties TeamAnnealer::run(const TourSchedule& schedule, Ramp clashPrice, const Effort& effort,
                              Random& random)
{
    std::vector<double> ends;
    for (int robot = 0; robot < m_fleet.problem().robotCount(); ++robot)
        ends.push_back(m_times.end(robot));
    if (std::ranges::max(ends) == 0)
        return presentTeam();
    m_balance.emplace(std::move(ends), schedule.pricing, m_unit);
    m_turnCost = schedule.turnCost * m_unit;
    m_temperature = schedule.temperature;
    m_clashPrices = clashPrice;
    m_random = Random(random.next());
    anneal(schedule, Progress(effort), 0, true, random);
    return m_record.heaviest < kInfinity ? std::move(m_bestTeam) : presentTeam();
}

int TeamAnnealer::reprice(const Progress& progress)
{
    const int batchSize = SortieAnnealer::reprice(progress);
    m_clashPrice = m_clashPrices.at(progress.share());
    m_softness = m_balance->heaviest() * kClashSoftness.at(progress.share());
    for (int tried = 0; tried < kDelaysPerBatch; ++tried)
        tryDelay(m_temperature.at(progress.share()) * m_unit * m_random.exponential());
    listClashingStops();
    return batchSize;
}

void TeamAnnealer::tryDelay(double allowance)
{
    const int sortie = m_random.below(m_tours.tourCount());
    const int robot = m_tours.robotOf(sortie);
    const double change =
        std::max(-m_times.delay(sortie),
                 (m_random.coinFlip() ? 1 : -1) * m_balance->heaviest() * m_random.logUniform(kDelayChange));
    if (!m_times.isDriven(sortie) || change == 0)
        return;
    m_trial.copyTimes(m_times);
    m_trial.setDelay(sortie, m_times.delay(sortie) + change);
    // Half of the time its robot's next sortie stays where it is, as far as it can.
    int next = sortie + 1;
    while (next < m_tours.tourCount() && !m_times.isDriven(next))
        ++next;
    if (next < m_tours.tourCount() && m_tours.robotOf(next) == robot && m_random.coinFlip())
        m_trial.setDelay(next, std::max(0.0, m_times.delay(next) - change));
    m_trial.retime(robot);
    if (costOfEnd(robot) + costOfClash(0) > allowance)
        return;
    const double clash = m_trial.clashOf(m_encounters.present());
    if (costOfEnd(robot) + costOfClash(clash) > allowance)
        return;
    m_times.copyTimes(m_trial);
    m_clash = clash;
    keepIfBest();
}

void TeamAnnealer::listClashingStops()
{
    m_clashing.clear();
    const auto list = [&](const Pass& pass) {
        for (const int index : {pass.leg, pass.leg + 1})
            if (index > 0 && index <= m_tours.lastIndex(pass.tour))
                m_clashing.push_back(m_tours.placeOf({pass.tour, index}));
    };
    for (const Encounter& encounter : m_encounters.present().encounters) {
        if (m_times.depthOf(encounter) > 0) {
            list(encounter.one);
            list(encounter.other);
        }
    }
    for (const StandPassing& passing : m_encounters.present().passings)
        if (m_times.depthOf(passing) > 0)
            list(passing.pass);
}

TourMove TeamAnnealer::propose(HotSpots& hotSpots, Random& random) const
{
    m_isAtClash = !m_clashing.empty() && random.chance(kClashingStopChance);
    if (m_isAtClash)
        return proposeOneOf(kSortieMoves, m_tours, m_tours.stopAt(random.pick(m_clashing)), random);
    if (!random.chance(kTurnRoundChance))
        return SortieAnnealer::propose(hotSpots, random);
    m_isAtClash = true;
    TourMove move;
    if (const int tour = random.below(m_tours.tourCount()); m_tours.lastIndex(tour) > 0)
        move.rebuild(tour).add(tour, 0, 0).add(tour, 1, m_tours.lastIndex(tour), true);
    return move;
}

std::optional<TeamAnnealer::NewTotals> TeamAnnealer::price(const TourMove& move, double allowance)
{
    const double hope = m_clash > 0 ? -costOfClash(0) * m_random.logUniform(m_isAtClash ? kHopedGainAtClash
                                                                                        : kHopedGainElsewhere)
                                    : 0;
    const std::optional<NewTotals> totals = SortieAnnealer::price(move, allowance + hope);
    const Encounters::Lists* lists = totals ? m_encounters.keptBy(move) : nullptr;
    if (lists == nullptr)
        return std::nullopt;
    const auto splices = move.splices();
    m_trial.copyTimes(m_times);
    double cost = 0;
    for (int i = 0; i < sizeOf(splices); ++i) {
        m_trial.setDuration(splices[i].tour(), durationOf(splices[i], (*totals)[i]));
        cost += costBesideLoad(splices[i], (*totals)[i]);
    }
    const int one = m_tours.robotOf(splices.front().tour());
    const int other = m_tours.robotOf(splices.back().tour());
    m_trial.retime(one);
    m_trial.retime(other);
    cost += costOfEnd(one) + (other != one ? costOfEnd(other) : 0);

    // A new leg can only add to the clash, so most moves are refused before all their legs are looked at.
    m_trialClash = 0;
    std::size_t encounters = 0;
    std::size_t passings = 0;
    do {
        m_trialClash +=
            m_trial.clashOf(
                std::span(lists->encounters).subspan(std::exchange(encounters, lists->encounters.size()))) +
            m_trial.clashOf(
                std::span(lists->passings).subspan(std::exchange(passings, lists->passings.size())));
        if (cost + costOfClash(m_trialClash) > allowance)
            return std::nullopt;
    } while (m_encounters.addNextLeg());
    return totals;
}

void TeamAnnealer::apply(const TourMove& move, const NewTotals& totals)
{
    m_encounters.accept();
    m_times.copyTimes(m_trial);
    m_clash = m_trialClash;
    SortieAnnealer::apply(move, totals);
}

void TeamAnnealer::keepIfBest()
{
    for (int robot = 0; robot < m_fleet.problem().robotCount(); ++robot)
        m_balance->add(robot, m_times.end(robot) - m_balance->load(robot));
    const Record record{m_balance->heaviest() + m_clash, m_tieBreaker};
    if (m_tooLong > 0 || !record.beats(m_record))
        return;
    m_record = record;
    m_bestTeam = presentTeam();
}

} // namespace canopy
