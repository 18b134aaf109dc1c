#pragma once

#include "planner/model/punctuality.h"
#include "planner/search/sorties/site_fleet.h"
#include "planner/search/team/encounters.h"

namespace canopy {

/// When each of a team's tours is driven, as far as the search can tell from their legs, and so which of
/// their encounters are *clashes*: those at which two robots may be at the same time.
class TeamTimes {
public:
    /// With `usesHeights`, a robot that stands is in nobody's way. The fleet must outlive this.
    TeamTimes(const SiteFleet& fleet, const Tours& tours, const Punctuality& punctuality, bool usesHeights);

    const std::vector<Stand>& stands() const { return m_stands; }

    /// These take effect with `retime`. A closed tour of no duration is not driven.
    void setDuration(int tour, double legs) { m_rows[tour].legs = legs; }
    void setDelay(int tour, double delay) { m_rows[tour].delay = delay; }
    void retime(int robot);
    /// Takes over the times of a copy of this.
    void copyTimes(const TeamTimes& other)
    {
        m_rows = other.m_rows;
        m_ends = other.m_ends;
    }

    bool isDriven(int tour) const { return m_rows[tour].legs > 0; }
    /// How much later a tour leaves than its robot could.
    double delay(int tour) const { return m_rows[tour].delay; }
    double departure(int tour) const { return m_rows[tour].departure; }
    double end(int robot) const { return m_ends[robot]; }

    /// The *depth* of a clash is the time by which one robot would have to be later, or earlier, to end it.
    /// It is 0 where there is none.
    double depthOf(const Encounter& encounter) const
    {
        return std::max(0.0, std::min(latest(encounter.one) - earliest(encounter.other),
                                      latest(encounter.other) - earliest(encounter.one)));
    }
    double depthOf(const StandPassing& passing) const;
    /// The depths of a list, in all.
    double clashOf(const auto& list) const
    {
        double sum = 0;
        for (const auto& each : list)
            sum += depthOf(each);
        return sum;
    }
    double clashOf(const Encounters::Lists& lists) const
    {
        return clashOf(lists.encounters) + clashOf(lists.passings);
    }

private:
    struct Span {
        double from = 0;
        double until = 0;
    };

    struct Row {
        double lead = 0; ///< From its departure until its legs begin.
        double legs = 0;
        double tail = 0; ///< From their end until the robot stands.
        double delay = 0;
        double departure = 0;
        double earliest = 0; ///< These two are for when its legs begin.
        double latest = 0;
        /// When the robot may be on the stands before and after it.
        Span before{};
        Span after{};
        int startStand = -1;
        int endStand = -1;
    };

    double earliest(const Pass& pass) const { return m_rows[pass.tour].earliest + m_early * pass.from; }
    double latest(const Pass& pass) const { return m_rows[pass.tour].latest + m_late * pass.until; }
    int standAt(int robot, Position inFrame);

    const SiteFleet& m_fleet;
    Punctuality m_punctuality;
    Punctuality m_cautious; ///< With a little more drift, since the times of legs are estimates.
    double m_early;
    double m_late;
    double m_standFine;
    bool m_usesHeights;
    std::vector<Stand> m_stands;
    std::vector<int> m_firstTours; ///< By robot, and then the number of tours.
    std::vector<int> m_dockStands; ///< These three are by robot.
    std::vector<int> m_endStands;
    std::vector<double> m_ends;
    std::vector<Row> m_rows;
};

} // namespace canopy
