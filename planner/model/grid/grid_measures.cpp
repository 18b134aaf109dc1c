#include "planner/model/grid/grid_measures.h"

namespace canopy {
namespace {

constexpr std::int16_t kUnvisited = -1;
constexpr std::int16_t kShared = -2;

struct Hold {
    Subcell at;
    double from;
    double until;
    int robot;

    /// Whether it lasts beyond a moment, by more than rounding. However late in a plan it is, no more than a
    /// small part of the hold itself is put down to rounding.
    bool outlasts(double moment) const
    {
        constexpr double kNegligibleShare = 0.01;
        return until == kInfinity ||
               until - moment > std::min(kMomentTolerance * until, kNegligibleShare * (until - from));
    }
};

void countConflicts(std::vector<Hold> holds, Measures& measures)
{
    std::sort(holds.begin(), holds.end(),
              [](const Hold& a, const Hold& b) { return a.at != b.at ? a.at < b.at : a.from < b.from; });
    std::vector<Hold> open;
    for (const Hold& hold : holds) {
        std::erase_if(
            open, [&](const Hold& earlier) { return earlier.at != hold.at || !earlier.outlasts(hold.from); });
        const auto met = std::count_if(open.begin(), open.end(), [&](const Hold& earlier) {
            return earlier.robot != hold.robot && hold.outlasts(earlier.from);
        });
        measures.conflicts += met;
        if (met > 0)
            measures.conflictPlaces.push_back({hold.at, std::max(0.0, hold.from)});
        open.push_back(hold);
    }
}

std::optional<double> heaviestTree(const Terrain& terrain, const GridRoutes& routes)
{
    double heaviest = 0;
    for (const GridRoute& route : routes) {
        if (!route.tree)
            return std::nullopt;
        double weight = 0;
        for (const CellEdge& edge : *route.tree)
            weight += terrain.edgeWeight(edge);
        heaviest = std::max(heaviest, weight);
    }
    return heaviest;
}

} // namespace

Measures measureVisits(const Map& map, const GridRoutes& routes, const CostModel& costs)
{
    const Terrain& terrain = map.terrain();
    Measures measures;
    std::vector<std::int16_t> visitor(terrain.subcellCount(), kUnvisited);
    SubcellMask swept(terrain.subcellCount());
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        for (const Subcell at : routes[robot].path) {
            std::int16_t& seen = visitor[terrain.indexOf(at)];
            if (seen == kUnvisited) {
                seen = static_cast<std::int16_t>(robot);
                swept[terrain.indexOf(at)] = 1;
                ++measures.coveredSubcells;
            } else if (seen != robot && seen != kShared) {
                seen = kShared;
                ++measures.sharedSubcells;
            }
        }
    }
    std::vector<Hold> holds;
    for (int robot = 0; robot < sizeOf(routes) && measures.sharedSubcells > 0; ++robot) {
        costs.forEachHold(robot, routes[robot], [&](Subcell at, double from, double until) {
            if (visitor[terrain.indexOf(at)] == kShared)
                holds.push_back({at, from, until, robot});
        });
    }
    countConflicts(std::move(holds), measures);

    measures.tau = heaviestTree(terrain, routes);
    measures.sweptShare = sweptShare(map, swept);
    if (measures.sweptShare && map.grid()->source->coverable.value_or(0) > 0) {
        // A round tool misses the outer corner of a sub-cell in which it turns.
        constexpr double kMissedPerTurn = (1 - std::numbers::pi / 4) / 4;
        const double area = *measures.sweptShare * map.grid()->source->free -
                            kMissedPerTurn * static_cast<double>(totalTurns(routes));
        measures.coverableShare = std::clamp(area / *map.grid()->source->coverable, 0.0, 1.0);
    }
    return measures;
}

} // namespace canopy
