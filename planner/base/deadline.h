#pragma once

#include "planner/base/numbers.h"

#include <chrono>
#include <stop_token>
#include <utility>

namespace canopy {

class Stopwatch {
public:
    double seconds() const { return std::chrono::duration<double>(Clock::now() - m_start).count(); }

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point m_start = Clock::now();
};

/// Thrown by `Deadline::check` out of work that has no useful partial result.
class Interrupted : public std::exception {
public:
    const char* what() const noexcept override { return "interrupted"; }
};

/// When work must end: after some wall time, or as soon as a stop is requested. The default never ends.
class Deadline {
public:
    Deadline() = default;
    explicit Deadline(double seconds, std::stop_token stop = {}) : m_seconds(seconds), m_stop(std::move(stop))
    {
    }

    bool cancelled() const { return m_stop.stop_requested(); }
    bool expired() const { return remaining() <= 0; }
    double remaining() const { return cancelled() ? 0 : std::max(0.0, m_seconds - m_watch.seconds()); }

    void check() const
    {
        if (expired())
            throw Interrupted();
    }

    /// A deadline that ends after `seconds`, or with this one if that is sooner.
    Deadline within(double seconds) const { return Deadline(std::min(seconds, remaining()), m_stop); }
    /// A deadline that ends after this share of the remaining time.
    Deadline share(double fraction) const { return within(fraction * remaining()); }

private:
    Stopwatch m_watch;
    double m_seconds = kInfinity;
    std::stop_token m_stop;
};

} // namespace canopy
