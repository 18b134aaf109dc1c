#pragma once

#include "planner/model/roadmap.h"

#include <mutex>
#include <unordered_map>

namespace canopy {

/// Legs that are slow to find, so that each is found once for all threads. Any thread may use it.
class SharedLegs {
public:
    /// `find()` must give the same for the same two places, whoever asks.
    std::optional<Leg> between(Place from, Place to, const auto& find)
    {
        constexpr std::size_t kMostKept = 1 << 20;
        const std::int64_t key = std::int64_t{from} * std::numeric_limits<Place>::max() + to;
        std::unique_lock lock(m_mutex);
        if (const auto known = m_legs.find(key); known != m_legs.end())
            return known->second;
        lock.unlock();
        const std::optional<Leg> leg = find();
        lock.lock();
        if (m_legs.size() < kMostKept)
            m_legs.emplace(key, leg);
        return leg;
    }

private:
    std::mutex m_mutex;
    std::unordered_map<std::int64_t, std::optional<Leg>> m_legs;
};

} // namespace canopy
