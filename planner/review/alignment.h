#pragma once

#include "planner/model/trajectory.h"

#include <span>

namespace canopy {

/// Which part of which planned trajectory a logged one follows, moment by moment.
///
/// The nearest planned line will not do, since lanes lie close together and routes retrace themselves. So
/// both are sampled at equal steps, and the cheapest matching that keeps their order is found by dynamic
/// programming.
class Alignment {
public:
    /// A sample of the log, and the time on the plan's clock of the sample that it matches.
    struct Match {
        double logged;
        double planned;
    };

    /// Samples are at least `finestStep` metres apart.
    Alignment(const Trajectory& logged, const Trajectories& planned, double finestStep);

    int robot() const { return m_robot; }
    double step() const { return m_step; }
    /// In order, and not empty.
    const std::vector<Match>& matches() const { return m_matches; }

    /// Times on the plan's clock between which the robot was, at some time of the log; and the other way
    /// round.
    std::pair<double, double> plannedAround(double logged) const
    {
        return around(logged, &Match::logged, &Match::planned);
    }
    std::pair<double, double> loggedAround(double planned) const
    {
        return around(planned, &Match::planned, &Match::logged);
    }

private:
    std::pair<double, double> around(double time, double Match::*given, double Match::*wanted) const;

    int m_robot = 0;
    double m_step;
    std::vector<Match> m_matches;
};

/// The segments that overlap a span of time.
std::span<const Segment> segmentsWithin(const Trajectory& trajectory, std::pair<double, double> span);

} // namespace canopy
