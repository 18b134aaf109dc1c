#include "planner/search/team/team_times.h"

namespace canopy {
namespace {

/// In percent.
constexpr double kSpareDrift = 0.7;
/// A wait often cannot end a clash with a robot that stands, so that counts for this much driving more.
constexpr double kStandFineInRadii = 20;
/// A queue that the search has let collapse does not form again, so a clash on a shared dock counts this
/// often.
constexpr double kQueueWeight = 30;

} // namespace

TeamTimes::TeamTimes(const SiteFleet& fleet, const Tours& tours, const Punctuality& punctuality,
                     bool usesHeights)
    : m_fleet(fleet), m_punctuality(punctuality), m_cautious{punctuality.drift + kSpareDrift,
                                                             punctuality.timetable, punctuality.slack},
      m_early(1 - m_cautious.drift / 100), m_late(1 + m_cautious.drift / 100),
      m_standFine(fleet.costs().typicalPace() * kStandFineInRadii * fleet.problem().map().keptRadius()),
      m_usesHeights(usesHeights), m_ends(fleet.problem().robotCount()), m_rows(tours.tourCount())
{
    const Map& map = fleet.problem().map();
    for (int tour = 0; tour < tours.tourCount(); ++tour) {
        const int robot = tours.robotOf(tour);
        const Robot& settings = map.robots[robot];
        const bool isFirst = robot == sizeOf(m_firstTours);
        if (isFirst) {
            m_firstTours.push_back(tour);
            m_dockStands.push_back(standAt(robot, map.dockOf(settings)));
            m_endStands.push_back(settings.returns ? standAt(robot, map.endOf(settings)) : -1);
        }
        Row& row = m_rows[tour];
        std::tie(row.lead, row.tail) = fleet.timesRoundLegs(robot, isFirst);
        row.startStand = isFirst ? standAt(robot, map.startOf(settings)) : m_dockStands[robot];
    }
    m_firstTours.push_back(tours.tourCount());
}

int TeamTimes::standAt(int robot, Position inFrame)
{
    const Position at = m_fleet.problem().map().frame->toLocal(inFrame);
    const auto known = std::ranges::find_if(
        m_stands, [&](const Stand& stand) { return stand.robot == robot && stand.at == at; });
    if (known != m_stands.end())
        return static_cast<int>(known - m_stands.begin());
    m_stands.push_back({robot, at});
    return sizeOf(m_stands) - 1;
}

void TeamTimes::retime(int robot)
{
    const double recharge = m_fleet.costs().rechargeTime(robot);
    Row* previous = nullptr;
    double ready = 0;
    m_ends[robot] = 0;
    for (int tour = m_firstTours[robot]; tour < m_firstTours[robot + 1]; ++tour) {
        Row& row = m_rows[tour];
        row.before = row.after = {};
        row.endStand = -1;
        if (!isDriven(tour) && previous != nullptr)
            continue;
        row.departure = isDriven(tour) ? ready + row.delay : 0;
        const double since = m_punctuality.timetable ? row.departure : 0;
        const double begins = row.departure + (isDriven(tour) ? row.lead : 0);
        const double arrives = isDriven(tour) ? begins + row.legs + row.tail : 0;
        row.earliest = m_cautious.earliest(begins, since);
        row.latest = m_cautious.latest(begins, since);
        row.endStand = m_dockStands[robot];
        row.after = {m_cautious.earliest(begins + row.legs, since),
                     m_usesHeights ? m_cautious.latest(arrives, since) : kInfinity};
        if (m_usesHeights)
            row.before = {row.departure, row.latest};
        else if (previous == nullptr)
            row.before = {-kInfinity, row.latest};
        else
            previous->after.until = row.latest;
        // Rounding a departure up costs half a second on average.
        ready = (m_punctuality.timetable ? m_punctuality.latest(arrives, since) + 0.5 : arrives) + recharge;
        m_ends[robot] = arrives;
        previous = &row;
    }
    if (previous != nullptr)
        previous->endStand = m_endStands[robot];
}

double TeamTimes::depthOf(const StandPassing& passing) const
{
    const Row& own = m_rows[passing.pass.tour];
    const bool arrives = own.endStand >= 0 && passing.pass.until >= own.legs * (1 - kRouterTolerance);
    // A robot that parks does not drive the end of its last leg, which leads to the dock.
    if (arrives && own.endStand != m_dockStands[m_stands[own.endStand].robot])
        return 0;
    // On a dock that the two share, its whole stay must be clear of the other's.
    const auto isShared = [&](int stand) { return m_stands[stand].at == m_stands[passing.stand].at; };
    const double from = passing.pass.from <= 0 && m_usesHeights && isShared(own.startStand)
                            ? own.before.from
                            : earliest(passing.pass);
    const double until = arrives && isShared(own.endStand) ? own.after.until : latest(passing.pass);
    const auto depthIn = [&](const Span& stay) {
        return stay.from < stay.until ? std::min(stay.until - from, until - stay.from) : 0;
    };
    const int robot = m_stands[passing.stand].robot;
    double depth = 0;
    for (int tour = m_firstTours[robot]; tour < m_firstTours[robot + 1]; ++tour) {
        const Row& row = m_rows[tour];
        depth = std::max({depth, row.startStand == passing.stand ? depthIn(row.before) : 0,
                          row.endStand == passing.stand ? depthIn(row.after) : 0});
    }
    return depth > 0 ? (arrives && isShared(own.endStand) && !m_usesHeights ? kQueueWeight : 1) * depth +
                           m_standFine
                     : 0;
}

} // namespace canopy
