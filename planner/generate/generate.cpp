#include "planner/generate/generate.h"

#include "planner/base/random.h"
#include "planner/model/grid/reach.h"

#include <fmt/format.h>

namespace canopy {
namespace {

template <typename Visit>
void forEachCell(const Terrain& terrain, const Visit& visit)
{
    for (int y = 0; y < terrain.height(); ++y)
        for (int x = 0; x < terrain.width(); ++x)
            visit(Cell{x, y});
}

/// Splits the area again and again by walls with doors. Walls stand on odd lines and doors begin on even
/// ones, so no later wall closes an earlier door.
void buildRooms(Terrain& terrain, Random& random)
{
    const int smallest = std::clamp(std::min(terrain.width(), terrain.height()) / 6, 3, 12);
    std::vector<std::pair<Cell, Cell>> rooms{{{0, 0}, {terrain.width() - 1, terrain.height() - 1}}};
    while (!rooms.empty()) {
        const auto [low, high] = rooms.back();
        rooms.pop_back();
        const bool upright = high.x - low.x > high.y - low.y;
        const auto at = [&](int across, int along) {
            return upright ? Cell{across, along} : Cell{along, across};
        };
        const Cell from = upright ? low : Cell{low.y, low.x};
        const Cell to = upright ? high : Cell{high.y, high.x};
        if (to.x - from.x < 2 * smallest + 2)
            continue;
        const int line = random.between(from.x + smallest, to.x - smallest - 1) | 1;
        for (int along = from.y; along <= to.y; ++along)
            terrain.setFree(at(line, along), false);
        for (int door = 0; door <= (to.y - from.y) / (3 * smallest); ++door) {
            const int first = random.between(from.y, std::max(from.y, to.y - 1)) & ~1;
            for (int along = first; along <= std::min(to.y, first + 1); ++along)
                terrain.setFree(at(line, along), true);
        }
        rooms.emplace_back(low, at(line - 1, to.y));
        rooms.emplace_back(at(line + 1, from.y), high);
    }
}

void digMaze(Terrain& terrain, Random& random)
{
    constexpr double kLoopChance = 0.06;
    forEachCell(terrain, [&](Cell cell) { terrain.setFree(cell, cell == Cell{}); });
    for (std::vector<Cell> trail{Cell{}}; !trail.empty();) {
        const Cell cell = trail.back();
        std::vector<Heading> ways;
        for (const Heading way : kHeadings)
            if (const Cell next = neighbour(neighbour(cell, way), way);
                terrain.contains(next) && (terrain.freeCorners(next) == 0 || random.chance(kLoopChance / 4)))
                ways.push_back(way);
        if (ways.empty()) {
            trail.pop_back();
            continue;
        }
        const Heading way = random.pick(ways);
        const Cell next = neighbour(neighbour(cell, way), way);
        if (terrain.freeCorners(next) == 0)
            trail.push_back(next);
        terrain.setFree(neighbour(cell, way), true);
        terrain.setFree(next, true);
    }
}

/// Smooth noise from 0 to 1, with features about `scale` cells wide.
double valueNoise(Cell cell, double scale, std::uint64_t seed)
{
    const auto corner = [&](double x, double y) {
        return Random(seed ^ (static_cast<std::uint64_t>(x) << 20U) ^ (static_cast<std::uint64_t>(y) << 40U))
            .unit();
    };
    const auto ease = [](double t) { return t * t * (3 - 2 * t); };
    const double x = std::floor(cell.x / scale);
    const double y = std::floor(cell.y / scale);
    const double across = ease(cell.x / scale - x);
    return std::lerp(std::lerp(corner(x, y), corner(x + 1, y), across),
                     std::lerp(corner(x, y + 1), corner(x + 1, y + 1), across), ease(cell.y / scale - y));
}

void shapeTerrain(Terrain& terrain, Random& random)
{
    constexpr double kWaterLevel = 0.27;
    const double scale = std::clamp(std::max(terrain.width(), terrain.height()) / 4.0, 3.0, 40.0);
    const std::array seeds{random.next(), random.next(), random.next()};
    forEachCell(terrain, [&](Cell cell) {
        const double ripple = 0.25 * valueNoise(cell, scale / 3, seeds[0]);
        terrain.setFree(cell, 0.75 * valueNoise(cell, scale * 0.7, seeds[1]) + ripple > kWaterLevel);
        const double slope =
            std::clamp(1.6 * (0.75 * valueNoise(cell, scale, seeds[2]) + ripple) - 0.3, 0.0, 1.0);
        if (terrain.freeCorners(cell) != 0)
            terrain.setWeight(cell, std::round(10 + 30 * slope) / 10);
    });
}

/// Fills in all but the largest region, and returns its cells.
std::vector<Cell> keepLargestRegion(Terrain& terrain)
{
    if (!terrain.nearestFree({}))
        terrain.setFree(Cell{}, true);
    const SubcellMask largest = largestRegion(terrain);
    std::vector<Cell> cells;
    forEachCell(terrain, [&](Cell cell) {
        if (largest[terrain.indexOf(cornerOf(cell, 0))] != 0) {
            cells.push_back(cell);
        } else {
            terrain.setFree(cell, false);
            terrain.setWeight(cell, 1);
        }
    });
    return cells;
}

} // namespace

Map generateMap(const MapRecipe& recipe)
{
    constexpr std::array kNames{"empty", "rooms", "maze", "terrain", "scattered"};
    constexpr double kScatteredShare = 0.1;
    Random random(recipe.seed);
    Map map{fmt::format("{}-{}", kNames[static_cast<int>(recipe.landscape)], recipe.seed),
            Terrain::ofCells(recipe.width, recipe.height)};
    Terrain& terrain = map.terrain();
    if (recipe.landscape == Landscape::Rooms)
        buildRooms(terrain, random);
    else if (recipe.landscape == Landscape::Maze)
        digMaze(terrain, random);
    else if (recipe.landscape == Landscape::Terrain)
        shapeTerrain(terrain, random);
    else if (recipe.landscape == Landscape::Scattered)
        forEachCell(terrain, [&](Cell cell) { terrain.setFree(cell, !random.chance(kScatteredShare)); });

    std::vector<Cell> cells = keepLargestRegion(terrain);
    random.shuffle(cells);
    if (const Cell dock = cells.front(); recipe.docked)
        std::partial_sort(cells.begin(), cells.begin() + std::min(recipe.robots, sizeOf(cells)), cells.end(),
                          [&](Cell a, Cell b) {
                              return std::pair(manhattan(a, dock), a) < std::pair(manhattan(b, dock), b);
                          });
    for (int robot = 0; robot < recipe.robots; ++robot)
        map.robots.push_back({cells[robot % cells.size()]});
    return map;
}

} // namespace canopy
