#pragma once

#include "planner/base/numbers.h"

#include <atomic>
#include <chrono>
#include <memory>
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
    double remaining() const
    {
        const double now = m_watch.seconds();
        const double end = m_isHeld && *m_isHeld ? kInfinity : m_seconds;
        if (!cancelled())
            return std::max(0.0, end - now);
        if (!m_stopSeen)
            return 0;
        double seen = kInfinity;
        m_stopSeen->compare_exchange_strong(seen, now);
        return std::max(0.0, std::min(end, m_stopSeen->load() + m_grace) - now);
    }

    void check() const
    {
        if (expired())
            throw Interrupted();
    }

    /// A deadline that ends after `seconds`, or with this one if that is sooner.
    Deadline within(double seconds) const { return Deadline(std::min(seconds, remaining()), m_stop); }
    /// A deadline that ends after this share of the remaining time.
    Deadline share(double fraction) const { return within(fraction * remaining()); }

    /// A deadline that ends `grace` seconds after this one, or after it first sees the request to stop.
    Deadline extended(double grace) const
    {
        Deadline later = *this;
        later.m_seconds += grace;
        later.m_grace = grace;
        later.m_stopSeen = std::make_shared<std::atomic<double>>(kInfinity);
        return later;
    }

    /// The same, but for as long as the flag is set, only a request to stop ends it.
    Deadline heldBy(std::shared_ptr<const std::atomic<bool>> flag) const
    {
        Deadline held = *this;
        held.m_isHeld = std::move(flag);
        return held;
    }

private:
    Stopwatch m_watch;
    double m_seconds = kInfinity;
    std::stop_token m_stop;
    double m_grace = 0;
    std::shared_ptr<std::atomic<double>> m_stopSeen;
    std::shared_ptr<const std::atomic<bool>> m_isHeld;
};

} // namespace canopy
