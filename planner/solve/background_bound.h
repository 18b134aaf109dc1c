#pragma once

#include <atomic>
#include <functional>
#include <future>
#include <stop_token>

namespace canopy {

/// A bound that rises on a thread of its own. Destroying it stops the work and waits for it.
class BackgroundBound {
public:
    using Report = std::function<void(double)>;

    explicit BackgroundBound(std::function<void(const std::stop_token&, const Report&)> work)
        : m_work(std::async(std::launch::async, [this, work = std::move(work)] {
              work(m_stop.get_token(), [this](double bound) { m_bound = std::max(m_bound.load(), bound); });
          }))
    {
    }
    ~BackgroundBound() { m_stop.request_stop(); }

    double value() const { return m_bound; }
    /// Stops the work and waits for it. Throws whatever the work threw. Call it at most once.
    void finish()
    {
        m_stop.request_stop();
        m_work.get();
    }

private:
    std::stop_source m_stop;
    std::atomic<double> m_bound = 0;
    std::future<void> m_work;
};

} // namespace canopy
