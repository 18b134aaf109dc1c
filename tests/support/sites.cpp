#include "tests/support/sites.h"

#include "planner/base/random.h"

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr double kHalfWall = 0.07;

struct Disc {
    Position centre;
    double radius;

    bool holds(Position point) const { return distance(point, centre) < radius; }
};

/// In metres from its own bottom left corner.
struct Room {
    explicit Room(Random& random)
        : doorWidth(0.68 + 0.25 * random.unit()), leftDoor(0.8 + 2.5 * random.unit()),
          bottomDoor(0.8 + 2.5 * random.unit())
    {
        // Furniture keeps away from the walls, so that it blocks no door.
        for (int piece = random.below(5); piece > 0; --piece)
            furniture.push_back(
                {{1.3 + 1.5 * random.unit(), 1.3 + 1.5 * random.unit()}, random.logUniform(0.04, 0.45)});
    }

    bool isFloor(Position at) const
    {
        if (at.x < 2 * kHalfWall)
            return std::abs(at.y - leftDoor) < doorWidth / 2;
        if (at.y < 2 * kHalfWall)
            return std::abs(at.x - bottomDoor) < doorWidth / 2;
        return std::ranges::none_of(furniture, [at](const Disc& piece) { return piece.holds(at); });
    }

    double doorWidth;
    double leftDoor;
    double bottomDoor;
    std::vector<Disc> furniture;
};

} // namespace

FloorPlan rectangle(Position low, Position high)
{
    return [=](Position at) { return at.x > low.x && at.x < high.x && at.y > low.y && at.y < high.y; };
}

FloorPlan turned(const FloorPlan& plan, double degrees)
{
    return [plan, axis = unitVector(degrees * std::numbers::pi / 180)](Position at) {
        return plan({dot(axis, at), cross(axis, at)});
    };
}

FloorPlan building(int columns, int rows, std::uint64_t seed)
{
    Random random(seed);
    std::vector<Room> rooms;
    while (sizeOf(rooms) < columns * rows)
        rooms.emplace_back(random);
    const Position size = kRoomSide * Position{1.0 * columns, 1.0 * rows};
    return [rooms, columns, size, inside = rectangle({2 * kHalfWall, 2 * kHalfWall}, size)](Position point) {
        const Position at = point + 0.5 * size;
        if (!inside(at))
            return false;
        const auto column = static_cast<int>(at.x / kRoomSide);
        const auto row = static_cast<int>(at.y / kRoomSide);
        return rooms[row * columns + column].isFloor(at - kRoomSide * Position{1.0 * column, 1.0 * row});
    };
}

FloorPlan curvedLawn(double radius, std::uint64_t seed)
{
    Random random(seed);
    std::vector<Disc> beds(6);
    for (Disc& bed : beds)
        bed = {radius * (0.3 + 0.35 * random.unit()) * unitVector(7 * random.unit()),
               radius * random.logUniform(0.03, 0.16)};
    return [=, phase = 7 * random.unit()](Position at) {
        const double angle = std::atan2(at.y, at.x);
        const double edge = 0.82 + 0.1 * std::sin(3 * angle + phase) + 0.06 * std::sin(5 * angle);
        return distance(at, {}) < edge * radius &&
               std::ranges::none_of(beds, [at](const Disc& bed) { return bed.holds(at); });
    };
}

Map scanOf(const FloorPlan& plan, double reach, const std::vector<Position>& starts)
{
    const auto side = static_cast<int>(std::lround(2 * reach / kPixelSize));
    Map map{.name = "scan",
            .ground = Site{0.3, Terrain::ofPixels(side, side)},
            .frame = Frame{kPixelSize, {-reach, -reach}}};
    for (int index = 0; index < map.raster()->subcellCount(); ++index) {
        const Subcell pixel = map.raster()->subcellAt(index);
        map.raster()->setFree(pixel, plan(map.centreOf(pixel)));
    }
    for (const Position start : starts)
        map.robots.push_back(Robot{start});
    return map;
}

std::string imageOf(const Map& site)
{
    const Terrain& scan = *site.raster();
    std::string image = fmt::format("P5\n{} {}\n255\n", scan.subcellWidth(), scan.subcellHeight());
    for (int index = 0; index < scan.subcellCount(); ++index)
        image += scan.isFree(scan.subcellAt(index)) ? '\xFE' : '\0';
    return image;
}

std::string rosMapOf(const Map& site, const std::string& imageName)
{
    const Frame frame = site.frame.value_or(Frame());
    return fmt::format("image: {}\nresolution: {}\norigin: [{}, {}, {}]\nnegate: 0\noccupied_thresh: 0.65\n"
                       "free_thresh: 0.196\n",
                       imageName, frame.subcellSize, frame.origin.x, frame.origin.y, frame.yaw);
}

} // namespace canopy
