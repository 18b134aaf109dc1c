#pragma once

#include "planner/base/numbers.h"

#include <algorithm>

namespace canopy {

/// How far robots may be from their planned times, and still touch no other.
///
/// A robot that *drifts* by p percent may be early or late by that share of the time since its clock was last
/// right. That is at the job's start, or with a *timetable* at its last departure. Here, `due` is a planned
/// time and `since` is that moment.
struct Punctuality {
    /// In seconds. A machine that leaves by the clock takes a moment to get going.
    static constexpr double kDepartureSlack = 2;

    double drift = 0;
    bool timetable = false;
    double slack = 0; ///< How late each departure may be. With any, departures are on whole seconds.

    /// Times that are not in seconds get no slack.
    static Punctuality of(double drift, bool timetable, bool isInSeconds)
    {
        return {drift, timetable, timetable && isInSeconds ? kDepartureSlack : 0};
    }

    bool isExact() const { return drift == 0 && slack == 0; }
    double earliest(double due, double since) const { return due - shareSince(drift / 100, due, since); }
    double latest(double due, double since) const
    {
        return due + slack + shareSince(drift / 100, due, since);
    }
    /// Their inverses: when a robot must be due to come no sooner, or no later, than some time.
    double dueFrom(double time, double since) const
    {
        return time + shareSince(drift / (100 - drift), time, since);
    }
    double dueUntil(double time, double since) const
    {
        return time - slack - shareSince(drift / (100 + drift), time - slack, since);
    }

    /// The first time from this one on that a timetable can state.
    double roundedUp(double time) const
    {
        return slack > 0 ? std::ceil(time * (1 - kRelativeTolerance)) : time;
    }
    /// When a robot can be counted on to leave again, after a sortie and a recharge.
    double nextDeparture(double left, double arrives, double rechargeTime) const
    {
        return timetable ? roundedUp(latest(arrives, left) + rechargeTime) : arrives + rechargeTime;
    }

private:
    static double shareSince(double share, double time, double since)
    {
        return time > since && time < kInfinity ? share * (time - since) : 0;
    }
};

} // namespace canopy
