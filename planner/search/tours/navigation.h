#pragma once

#include "planner/search/tours/leg_cache.h"

namespace canopy {

/// A router and its remembered legs for each chain of runs on a grid, made when first needed.
class Navigation {
public:
    Navigation(const GridRoadmap& roadmap, Deadline deadline, int chains)
        : m_roadmap(roadmap), m_deadline(std::move(deadline)), m_chains(chains)
    {
    }

    Router& router(int chain) { return of(chain).router; }
    LegCache& legs(int chain) { return of(chain).legs; }

private:
    struct Chain {
        Chain(const GridRoadmap& roadmap, const Deadline& deadline)
            : router(roadmap, deadline), legs(roadmap, router)
        {
        }

        Router router;
        LegCache legs;
    };

    Chain& of(int chain)
    {
        return m_chains[chain] ? *m_chains[chain] : m_chains[chain].emplace(m_roadmap, m_deadline);
    }

    const GridRoadmap& m_roadmap;
    Deadline m_deadline;
    std::vector<std::optional<Chain>> m_chains;
};

} // namespace canopy
