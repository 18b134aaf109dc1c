#include "planner/search/team/encounters.h"

namespace canopy {
namespace {

constexpr int kMostNewLegs = 40;
/// Encounters of the same two legs are joined up to the time that so many parts take.
constexpr double kLongestPass = 2;

/// The stretch of a leg's pass between two shares of its line.
Pass stretchOf(Pass whole, bool isForwards, std::pair<double, double> shares)
{
    const double duration = whole.until - whole.from;
    return isForwards ? Pass{whole.tour, whole.leg, whole.from + duration * shares.first,
                             whole.from + duration * shares.second}
                      : Pass{whole.tour, whole.leg, whole.until - duration * shares.second,
                             whole.until - duration * shares.first};
}

/// Joins an encounter to one of the last few of the same two legs, unless that would then last too long.
void addOrJoin(std::vector<Encounter>& encounters, const Encounter& added, double longest)
{
    constexpr int kLookedAt = 12;
    const auto joined = [](const Pass& a, const Pass& b) {
        return Pass{a.tour, a.leg, std::min(a.from, b.from), std::max(a.until, b.until)};
    };
    const auto canJoin = [&](const Pass& a, const Pass& b) {
        return a.leg == b.leg && a.tour == b.tour && joined(a, b).until - joined(a, b).from <= longest;
    };
    for (Encounter& known : std::span(encounters).last(std::min(kLookedAt, sizeOf(encounters)))) {
        if (canJoin(known.other, added.other) && canJoin(known.one, added.one)) {
            known = {joined(known.one, added.one), joined(known.other, added.other)};
            return;
        }
    }
    encounters.push_back(added);
}

} // namespace

Encounters::Encounters(const SiteRoadmap& site, const Tours& tours, LegCache& legs, LegTraces& traces,
                       std::vector<Stand> stands)
    : m_site(site), m_tours(tours), m_legs(legs), m_traces(traces), m_index(site.map(), traces),
      m_stands(std::move(stands)),
      m_longestPass(kLongestPass * traces.longestPart() * site.costs().typicalPace())
{
    for (int tour = 0; tour < tours.tourCount(); ++tour) {
        const Place end = tours.itinerary(tour).end;
        m_ends.push_back(end == Itinerary::kBackAtStart ? tours.placeOf({tour, 0}) : end);
        for (int leg = 0; leg < legCount(tour); ++leg) {
            const NewLeg added{placeAt(tour, leg),
                               placeAt(tour, leg + 1),
                               {tour, leg, timeAt(tour, leg), timeAt(tour, leg + 1)}};
            addEncountersOf(added, m_present);
            m_index.add(LegName::of(added.from, added.to), tours.robotOf(tour));
        }
    }
}

double Encounters::timeAt(int tour, int index) const
{
    const auto [length, turns] =
        index > m_tours.lastIndex(tour)
            ? m_tours.totals(tour)
            : Tours::Totals{m_tours.stops(tour)[index].lengthBefore, m_tours.stops(tour)[index].turnsBefore};
    return m_site.costs().time(m_tours.robotOf(tour), length, turns);
}

Place Encounters::placeAt(int tour, int index) const
{
    return index > m_tours.lastIndex(tour) ? m_ends[tour] : m_tours.placeOf({tour, index});
}

int Encounters::legCount(int tour) const
{
    return m_tours.lastIndex(tour) == 0 && m_tours.isClosed(tour) ? 0 : m_tours.lastIndex(tour) + 1;
}

void Encounters::listLegsOf(const Splice& splice)
{
    const int tour = splice.tour();
    const int robot = m_tours.robotOf(tour);
    int leg = 0;
    double time = 0;
    Place reached = m_tours.placeOf({tour, 0});
    const auto driveTo = [&](Place next, const Leg& way) {
        const double from = std::exchange(time, time + m_site.costs().time(robot, way.length, way.turns));
        m_newLegs.push_back({std::exchange(reached, next), next, {tour, leg++, from, time}});
    };
    for (const Stretch& stretch : splice) {
        const auto placeIn = [&](int index) {
            return m_tours.placeOf({stretch.tour, index}) ^ (stretch.backwards ? 1 : 0);
        };
        if (&stretch != splice.begin())
            driveTo(placeIn(stretch.first()),
                    m_legs.find(reached, placeIn(stretch.first()), kInfinity).value());
        if (m_tours.robotOf(stretch.tour) != robot) {
            for (int step = 1; step <= stretch.high - stretch.low; ++step) {
                const int index = stretch.backwards ? stretch.high - step : stretch.low + step;
                driveTo(placeIn(index),
                        m_tours.stops(stretch.tour)[stretch.backwards ? index : index - 1].onward);
            }
            continue;
        }
        const bool keepsEnd = &stretch + 1 == splice.end() && stretch.tour == tour && !stretch.backwards &&
                              stretch.high == m_tours.lastIndex(tour);
        const int high = stretch.high + (keepsEnd ? 1 : 0);
        const double enters = timeAt(stretch.tour, stretch.first());
        m_shifts.push_back({stretch.tour, stretch.low, high, tour, stretch.backwards,
                            stretch.backwards ? leg + high - 1 : leg - stretch.low,
                            stretch.backwards ? time + enters : time - enters});
        if (keepsEnd)
            return;
        leg += high - stretch.low;
        time += timeAt(stretch.tour, high) - timeAt(stretch.tour, stretch.low);
        reached = placeIn(stretch.last());
    }
    if (const Place end = m_ends[tour]; end != reached)
        driveTo(end, end == Itinerary::kAnywhere ? m_site.legOutOf(reached)
                                                 : m_legs.find(reached, end, kInfinity).value());
}

bool Encounters::shift(Pass& pass) const
{
    if (!isChanged(pass.tour))
        return true;
    for (const Shift& kept : m_shifts) {
        if (kept.oldTour != pass.tour || pass.leg < kept.low || pass.leg >= kept.high)
            continue;
        pass = kept.backwards ? Pass{kept.tour, kept.legOffset - pass.leg, kept.timeOffset - pass.until,
                                     kept.timeOffset - pass.from}
                              : Pass{kept.tour, kept.legOffset + pass.leg, kept.timeOffset + pass.from,
                                     kept.timeOffset + pass.until};
        return true;
    }
    return false;
}

std::pair<Pass, bool> Encounters::passOf(const LegIndex::Entry& entry) const
{
    const auto [from, to] = entry.leg;
    StopRef leaves;
    bool isForwards = true;
    if (const Place sweep = std::max(from, to); sweep >= m_site.firstSweep()) {
        leaves = m_tours.stopAt(sweep);
        isForwards = m_tours.placeOf(leaves) == sweep;
        leaves.index -= isForwards == (sweep == to) ? 1 : 0;
    } else {
        // It is a robot's way from its start to its dock, which is all of its first tour.
        for (leaves.tour = 0; m_tours.robotOf(leaves.tour) != entry.robot;)
            ++leaves.tour;
        isForwards = m_tours.placeOf(leaves) == from;
    }
    return {
        {leaves.tour, leaves.index, timeAt(leaves.tour, leaves.index), timeAt(leaves.tour, leaves.index + 1)},
        isForwards};
}

void Encounters::addEncountersOf(const NewLeg& leg, Lists& lists)
{
    const int robot = m_tours.robotOf(leg.pass.tour);
    const bool isForwards = LegName::isForwards(leg.from, leg.to);
    const double apart = m_traces.apart();
    for (const LegPart& part : m_traces.of(LegName::of(leg.from, leg.to))) {
        m_index.forEachNear(part, robot, [&](const LegIndex::Entry& entry) {
            const auto [whole, runsForwards] = passOf(entry);
            if (Pass other = stretchOf(whole, runsForwards, entry.part.sharesNear(part, apart)); shift(other))
                addOrJoin(lists.encounters,
                          {stretchOf(leg.pass, isForwards, part.sharesNear(entry.part, apart)), other},
                          m_longestPass);
        });
        for (int stand = 0; stand < sizeOf(m_stands); ++stand)
            if (const LegPart spot{m_stands[stand].at, m_stands[stand].at, 0, 0};
                m_stands[stand].robot != robot && part.isNear(spot, apart))
                lists.passings.push_back(
                    {stretchOf(leg.pass, isForwards, part.sharesNear(spot, apart)), stand});
    }
}

void Encounters::addEncountersBetween(const NewLeg& one, const NewLeg& other, Lists& lists)
{
    const double apart = m_traces.apart();
    const std::vector<LegPart>& theirs = m_traces.of(LegName::of(other.from, other.to));
    for (const LegPart& own : m_traces.of(LegName::of(one.from, one.to)))
        for (const LegPart& part : theirs)
            if (own.isNear(part, apart))
                addOrJoin(
                    lists.encounters,
                    {stretchOf(one.pass, LegName::isForwards(one.from, one.to), own.sharesNear(part, apart)),
                     stretchOf(other.pass, LegName::isForwards(other.from, other.to),
                               part.sharesNear(own, apart))},
                    m_longestPass);
}

const Encounters::Lists* Encounters::keptBy(const TourMove& move)
{
    m_shifts.clear();
    m_newLegs.clear();
    m_changed = {move.splices().front().tour(), move.splices().back().tour()};
    for (const Splice& splice : move.splices())
        listLegsOf(splice);
    if (sizeOf(m_newLegs) > kMostNewLegs)
        return nullptr;

    m_next.encounters.clear();
    for (Encounter encounter : m_present.encounters)
        if (shift(encounter.one) && shift(encounter.other))
            m_next.encounters.push_back(encounter);
    m_next.passings.clear();
    for (StandPassing passing : m_present.passings)
        if (shift(passing.pass))
            m_next.passings.push_back(passing);
    m_legsAdded = 0;
    return &m_next;
}

bool Encounters::addNextLeg()
{
    if (m_legsAdded == sizeOf(m_newLegs))
        return false;
    const NewLeg& leg = m_newLegs[m_legsAdded];
    addEncountersOf(leg, m_next);
    for (const NewLeg& other : std::span(m_newLegs).first(m_legsAdded++))
        if (m_tours.robotOf(other.pass.tour) != m_tours.robotOf(leg.pass.tour))
            addEncountersBetween(leg, other, m_next);
    return true;
}

void Encounters::accept()
{
    std::ranges::sort(m_shifts, {}, &Shift::low);
    for (const int tour : std::span(m_changed).first(m_changed[0] == m_changed[1] ? 1 : 2)) {
        int leg = 0;
        const auto removeUpTo = [&](int end) {
            for (; leg < end; ++leg)
                m_index.remove(LegName::of(placeAt(tour, leg), placeAt(tour, leg + 1)));
        };
        for (const Shift& kept : m_shifts) {
            if (kept.oldTour == tour) {
                removeUpTo(kept.low);
                leg = kept.high;
            }
        }
        removeUpTo(legCount(tour));
    }
    for (const NewLeg& leg : m_newLegs)
        m_index.add(LegName::of(leg.from, leg.to), m_tours.robotOf(leg.pass.tour));
    std::swap(m_present, m_next);
}

} // namespace canopy
