#pragma once

#include "planner/site/site_roadmap.h"

#include <unordered_map>

namespace canopy {

/// A short straight part of a leg's line, in local metres, with the shares of the leg at which it begins and
/// ends.
struct LegPart {
    Position from;
    Position to;
    double begins;
    double ends;

    Position middle() const { return between(from, to, 0.5); }
    /// The shares of the leg between which this part may be within some distance of another.
    std::pair<double, double> sharesNear(const LegPart& other, double apart) const;
    bool isNear(const LegPart& other, double apart) const;
};

/// A leg and its reverse have one name, which is that of the one that leads to the higher place.
struct LegName {
    /// `to` may be `Itinerary::kAnywhere`.
    static LegName of(Place from, Place to)
    {
        return isForwards(from, to) ? LegName{from, to} : LegName{to ^ 1, from ^ 1};
    }
    static bool isForwards(Place from, Place to) { return from < to || to < 0; }

    Place from;
    Place to;

    bool operator==(const LegName&) const = default;
};

/// Remembers where the legs of a site run. One serves one thread.
class LegTraces {
public:
    /// The roadmap must outlive it. `apart` is how far robots keep from each other.
    LegTraces(const SiteRoadmap& site, double apart);

    double apart() const { return m_apart; }
    /// No part is longer.
    double longestPart() const { return m_longest; }
    /// The parts stay valid until `trim`.
    const std::vector<LegPart>& of(LegName leg);
    /// Forgets them all, if they have become many.
    void trim();

private:
    std::vector<LegPart> trace(LegName leg);

    const SiteRoadmap& m_site;
    SiteRouter m_router;
    double m_apart;
    double m_longest;
    std::unordered_map<std::uint64_t, std::vector<LegPart>> m_known;
};

} // namespace canopy
