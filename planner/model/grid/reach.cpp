#include "planner/model/grid/reach.h"

#include <algorithm>

namespace canopy {

int flood(const Terrain& terrain, Subcell start, SubcellMask& marked,
          const std::function<void(Subcell)>& visitRun)
{
    const auto open = [&](Subcell from, Heading heading) {
        return terrain.canStep(from, heading) && marked[terrain.indexOf(neighbour(from, heading))] == 0;
    };
    int count = 0;
    std::vector<Subcell> seeds{start};
    while (!seeds.empty()) {
        Subcell at = seeds.back();
        seeds.pop_back();
        if (marked[terrain.indexOf(at)] != 0)
            continue;
        while (open(at, West))
            --at.x;
        if (visitRun)
            visitRun(at);
        for (bool more = true; more; ++at.x) {
            marked[terrain.indexOf(at)] = 1;
            ++count;
            for (const Heading heading : {North, South})
                if (open(at, heading))
                    seeds.push_back(neighbour(at, heading));
            more = open(at, East);
        }
    }
    return count;
}

std::vector<Subcell> startChoices(const Map& map, const Robot& robot)
{
    std::vector<Subcell> starts = map.startsOf(robot);
    if (starts.size() != 2 || manhattan(starts[0], starts[1]) == 1)
        return starts;
    SubcellMask marked(map.terrain().subcellCount());
    const int first = flood(map.terrain(), starts[0], marked);
    if (marked[map.terrain().indexOf(starts[1])] != 0)
        return starts;
    return {flood(map.terrain(), starts[1], marked) > first ? starts[1] : starts[0]};
}

SubcellMask reachableFrom(const Terrain& terrain, const std::vector<Subcell>& starts)
{
    SubcellMask marked(terrain.subcellCount());
    for (const Subcell start : starts)
        flood(terrain, start, marked);
    return marked;
}

SubcellMask reachableSubcells(const Map& map)
{
    std::vector<Subcell> starts;
    for (const Robot& robot : map.robots)
        if (const auto choices = startChoices(map, robot); !choices.empty())
            starts.push_back(choices.front());
    return reachableFrom(map.terrain(), starts);
}

SubcellMask largestRegion(const Terrain& terrain)
{
    SubcellMask marked(terrain.subcellCount());
    std::vector<Subcell> seed;
    int most = 0;
    for (int index = 0; index < terrain.subcellCount(); ++index) {
        if (marked[index] != 0 || !terrain.isFree(terrain.subcellAt(index)))
            continue;
        if (const int size = flood(terrain, terrain.subcellAt(index), marked); size > most) {
            most = size;
            seed = {terrain.subcellAt(index)};
        }
    }
    return reachableFrom(terrain, seed);
}

int countUnreachable(const Terrain& terrain, const SubcellMask& reachable)
{
    int count = 0;
    for (int y = 0; y < terrain.subcellHeight(); ++y)
        for (int x = 0; x < terrain.subcellWidth(); ++x)
            if (const Subcell at{x, y}; terrain.isRequired(at) && reachable[terrain.indexOf(at)] == 0)
                ++count;
    return count;
}

std::optional<double> sweptShare(const Map& map, const SubcellMask& swept)
{
    if (!map.grid()->source || map.grid()->source->free <= 0)
        return std::nullopt;
    auto area = static_cast<double>(std::count(swept.begin(), swept.end(), 1));
    for (const auto& [at, share] : map.grid()->source->partlyFree)
        if (swept[map.terrain().indexOf(at)] != 0)
            area -= 1 - share;
    return std::min(1.0, area / map.grid()->source->free);
}

} // namespace canopy
