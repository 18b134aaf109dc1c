#include "planner/search/team/team_annealer.h"

#include "planner/search/team/tune.h"
#include "planner/search/tours/moves/moves.h"

namespace canopy {
namespace {

/// How much of the clash a schedule is expected to lose.
const double kClashWorth = tune("WORTH", 1);
/// The chance that a move is tried at a stop that clashes.
const double kClashingStopChance = tune("FOCUS", 0.4);
/// Driving a tour the other way round swaps early for late at no cost, and no local move does that.
constexpr double kTurnRoundChance = 0.002;
/// Finding a move's clashes is slow. So it is done only if the move would pay by ending a share of all the
/// clash, which is drawn from this range.
const Range kHopedGain{tune("HOPE", 0.005), 1};
const Ramp kClashSoftness{tune("S0", 0.2), tune("S1", 0.005)};
const Range kHopedGainElsewhere{0.001, tune("HOPE2", 0.05)};
thread_local double gMoves; // DEBUG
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
    TeamSorties team{.clash = m_clash};
    double slowest = 0;
    for (int sortie = 0; sortie < m_tours.tourCount(); ++sortie) {
        team.sorties.push_back(m_tours.itinerary(sortie));
        team.delays.push_back(m_times.delay(sortie));
        team.departures.push_back(m_times.departure(sortie));
        slowest = std::max(slowest, m_times.end(m_tours.robotOf(sortie)));
    }
    team.promise = m_tooLong > 0 ? kInfinity : slowest + kClashWorth * m_clash;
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
    if (tune("LOG", 0) > 1 && effort.moves > 300 * m_fleet.roadmap().vertexCount() / 2) { // DEBUG
        std::string s = "enc " + std::to_string(int(gMoves / 1000)) + "k " +
                        std::to_string(m_encounters.present().encounters.size()) + " ends";
        char b[200];
        for (int r = 0; r < m_fleet.problem().robotCount(); ++r)
            s += " " + std::to_string(int(m_times.end(r)));
        s += " delays";
        for (int t = 0; t < m_tours.tourCount(); ++t)
            s += " " + std::to_string(int(m_times.delay(t))) + "/" + std::to_string(int(m_durations[t]));
        for (auto& e : m_encounters.present().encounters)
            if (m_times.depthOf(e) > 5) {
                sprintf(b, " [%d@%.0f %d@%.0f d%.0f]", e.one.tour, e.one.from, e.other.tour, e.other.from,
                        m_times.depthOf(e));
                s += b;
            }
        for (auto& e : m_encounters.present().passings)
            if (m_times.depthOf(e) > 5) {
                sprintf(b, " {%d@%.0f stand%d d%.0f}", e.pass.tour, e.pass.from, e.stand, m_times.depthOf(e));
                s += b;
            }
        fprintf(stderr, "%s\n", s.substr(0, 900).c_str());
    } // DEBUG
    return m_record.heaviest < kInfinity ? std::move(m_bestTeam) : presentTeam();
}

int TeamAnnealer::reprice(const Progress& progress)
{
    const int batchSize = SortieAnnealer::reprice(progress);
    m_clashPrice = m_clashPrices.at(progress.share());
    m_tieBreaker += 0;
    gMoves = progress.moves(); // DEBUG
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
    const double hope =
        m_clash > 0 ? -costOfClash(0) * m_random.logUniform(m_isAtClash ? kHopedGain : kHopedGainElsewhere)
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
    double squares = 0;
    std::size_t encounters = 0;
    std::size_t passings = 0;
    do {
        squares +=
            m_trial.squaredDepths(
                std::span(lists->encounters).subspan(std::exchange(encounters, lists->encounters.size()))) +
            m_trial.squaredDepths(
                std::span(lists->passings).subspan(std::exchange(passings, lists->passings.size())));
        m_trialClash = std::pow(squares, 1 / kPow);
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
    const Record record{m_balance->heaviest() + kClashWorth * m_clash, m_tieBreaker};
    if (m_tooLong > 0 || !record.beats(m_record))
        return;
    m_record = record;
    m_bestTeam = presentTeam();
}

} // namespace canopy
