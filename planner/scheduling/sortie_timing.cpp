#include "planner/scheduling/sortie_timing.h"

namespace canopy {
namespace {

/// Chooses when one robot's sorties leave.
class Dispatcher {
public:
    Dispatcher(const Map& map, int robot, const std::vector<Sortie>& sorties, const Punctuality& punctuality,
               const SortieScheduler& schedule)
        : m_robot(map.robots[robot]), m_usableShare(1 - map.vehicle().batteryReserve / 100),
          m_sorties(sorties), m_punctuality(punctuality), m_schedule(schedule)
    {
    }

    bool dispatchFrom(double start, std::span<const double> wishes) const
    {
        SortieTiming timing{.leavesAfter = start};
        for (int number = 0; number < sizeOf(m_sorties); ++number) {
            const bool isLast = number + 1 == sizeOf(m_sorties);
            // It stands until its next departure, which is rounded up and may be late.
            timing.staysAtEnd = isLast ? kInfinity : m_robot.timeOnDock() + 2 * m_punctuality.slack;
            timing.endsAnywhere = isLast && !m_robot.returns;
            timing.leavesAfter = std::max(timing.leavesAfter, number < sizeOf(wishes) ? wishes[number] : 0);
            const std::optional<Way> way = bestWay(number, timing);
            if (!way)
                return false;
            const double arrives = std::max(way->driven.arrives, timing.charged);
            const double left = way->timing.since;
            timing.standsFrom = m_punctuality.timetable ? m_punctuality.earliest(arrives, left) : arrives;
            timing.charged = arrives + m_robot.timeOnDock();
            timing.leavesAfter = m_punctuality.nextDeparture(left, arrives, m_robot.timeOnDock());
        }
        return true;
    }

private:
    struct Way {
        SortieTiming timing;
        Sortie driven;
    };

    /// In a timetable, a wait on the way adds to the drift, and one on the dock does not.
    std::optional<Way> bestWay(int number, SortieTiming timing) const
    {
        const std::optional<Way> first = firstWay(number, timing);
        const double waits = first ? first->driven.duration() - m_sorties[number].duration() : 0;
        if (!m_punctuality.timetable ||
            waits <= m_punctuality.slack + kStatedTolerance * m_sorties[number].duration())
            return first;
        const auto isBackBy = [&](const Way& way) {
            return m_punctuality.latest(way.driven.arrives, way.timing.since);
        };
        timing.leavesAfter = m_punctuality.earliest(first->timing.since + waits, first->timing.since);
        const std::optional<Way> later = firstWay(number, timing);
        return later && isBackBy(*later) <= isBackBy(*first) ? later : firstWay(number, first->timing);
    }

    /// Puts a sortie off until it keeps to its battery, and in a timetable until it leaves on time.
    std::optional<Way> firstWay(int number, SortieTiming timing) const
    {
        constexpr int kMostPostponements = 24;
        // From this one on, each puts the sortie off by a share of the time so far, as robots that drift
        // need.
        constexpr int kFirstLongPostponement = 12;
        constexpr double kLongPostponement = 1.15;
        const Sortie& planned = m_sorties[number];
        for (int postponed = 0; postponed < kMostPostponements; ++postponed) {
            if (m_punctuality.timetable && planned.first != planned.last)
                timing.since = timing.leavesAfter = m_punctuality.roundedUp(timing.leavesAfter);
            const auto found = m_schedule(number, timing);
            if (!found)
                return std::nullopt;
            Sortie driven = sortiesOf(*found, m_robot).front();
            driven.endurance = std::max(planned.duration(), m_usableShare * planned.endurance);
            if (m_punctuality.timetable && clearlyLess(timing.since, driven.setsOut)) {
                // The search took that wait to drift too, so a shorter one may do.
                timing.leavesAfter =
                    postponed == 0 ? m_punctuality.earliest(driven.setsOut, timing.since) : driven.setsOut;
                continue;
            }
            if (!driven.isTooLong())
                return Way{timing, driven};
            // If the first delays do not help, the traffic is more than a passing robot.
            timing.leavesAfter =
                driven.setsOut + (driven.duration() - planned.duration()) * (1 + postponed * postponed / 2.0);
            if (postponed >= kFirstLongPostponement)
                timing.leavesAfter = std::max(timing.leavesAfter, kLongPostponement * driven.setsOut);
        }
        return std::nullopt;
    }

    const Robot& m_robot;
    double m_usableShare; ///< Of a battery.
    const std::vector<Sortie>& m_sorties;
    const Punctuality& m_punctuality;
    const SortieScheduler& m_schedule;
};

} // namespace

bool scheduleSorties(const Map& map, int robot, const std::vector<Sortie>& sorties,
                     const Punctuality& punctuality, std::span<const double> wishes,
                     const SortieScheduler& schedule)
{
    constexpr int kMostStarts = 40;
    constexpr double kLeastGrowth = 0.1;
    const Robot& settings = map.robots[robot];
    const Dispatcher dispatcher(map, robot, sorties, punctuality, schedule);
    const double step = (sorties.front().duration() + settings.timeOnDock()) / 4;
    double start = 0;
    for (int tried = 0; tried < (settings.parking ? kMostStarts : 1); ++tried) {
        if (dispatcher.dispatchFrom(start, wishes))
            return true;
        start += std::max(step, kLeastGrowth * start);
    }
    return false;
}

} // namespace canopy
