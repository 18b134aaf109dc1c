#include "planner/search/tours/leg_cache.h"

#include "planner/site/site_roadmap.h"

#include <bit>

namespace canopy {
namespace {

constexpr int kEntriesPerSubcell = 64;
constexpr int kEntriesPerSweep = 256;
constexpr int kFewestEntries = 1 << 10;
constexpr int kMostEntries = 1 << 20;
constexpr int kNearbySteps = 8;

} // namespace

LegCache::LegCache(const Roadmap& roadmap, Search search, int entries, double nearbyLength)
    : m_roadmap(roadmap), m_search(std::move(search)), m_nearbyLength(nearbyLength),
      m_entries(std::bit_ceil(static_cast<unsigned>(std::clamp(entries, kFewestEntries, kMostEntries))))
{
}

LegCache::LegCache(const GridRoadmap& grid, Router& router)
    : LegCache(grid, std::bind_front(&Router::find, &router), kEntriesPerSubcell * grid.reachableCount(),
               kNearbySteps * grid.lightestWeight())
{
}

LegCache::LegCache(const SiteRoadmap& site, SiteRouter& router)
    : LegCache(
          site,
          [&site, &router](Place from, Place to, double limit) {
              return site.findLeg(from, to, limit, router);
          },
          kEntriesPerSweep * site.vertexCount(), 0)
{
}

} // namespace canopy
