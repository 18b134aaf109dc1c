#pragma once

#include "planner/base/assertions.h"

#include <array>
#include <span>

namespace canopy {

/// The stops `low` to `high` of a tour, both included.
struct Stretch {
    int tour;
    int low;
    int high;
    bool backwards;

    /// The indices of the stops at which it is entered and left.
    int first() const { return backwards ? high : low; }
    int last() const { return backwards ? low : high; }
};

/// What is to replace one tour, described as stretches of the present ones. It begins at that tour's start.
class Splice {
public:
    int tour() const { return m_tour; }
    const Stretch* begin() const { return m_stretches.data(); }
    const Stretch* end() const { return m_stretches.data() + m_count; }

    /// Appends the stops `low` to `high` of a tour. With `low` above `high` it appends nothing.
    Splice& add(int tour, int low, int high, bool backwards = false)
    {
        assert(low > high || (low >= 0 && m_count < kMostStretches));
        if (low <= high)
            m_stretches[m_count++] = {tour, low, high, backwards};
        return *this;
    }

private:
    friend class TourMove;
    static constexpr int kMostStretches = 6;

    int m_tour;
    int m_count;
    std::array<Stretch, kMostStretches> m_stretches;
};

/// A change to the tours: splices for one or two of them, which together use each of those tours' stops
/// once. It only describes the change. `Tours` prices it, and applies it if it is accepted.
class TourMove {
public:
    static constexpr int kMostTours = 2;

    /// Begins what is to replace a tour.
    Splice& rebuild(int tour)
    {
        assert(m_count == 0 || (m_count < kMostTours && m_splices[0].m_tour != tour));
        Splice& splice = m_splices[m_count++];
        splice.m_tour = tour;
        splice.m_count = 0;
        return splice;
    }

    /// Empty for a move that changes nothing.
    std::span<const Splice> splices() const { return {m_splices.data(), m_count}; }

private:
    std::size_t m_count = 0;
    std::array<Splice, kMostTours> m_splices;
};

} // namespace canopy
