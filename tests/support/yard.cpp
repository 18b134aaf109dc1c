#include "tests/support/yard.h"

#include <fmt/ranges.h>

namespace canopy {
namespace {

constexpr double kPixel = 0.05;
/// Hazards stand in the middles of squares of this size.
constexpr double kPlot = 2;

double distanceTo(const Box& box, Position at)
{
    return distance(at, {std::clamp(at.x, box.low.x, box.high.x), std::clamp(at.y, box.low.y, box.high.y)});
}

double depthIn(const Box& box, Position at)
{
    return std::min({at.x - box.low.x, box.high.x - at.x, at.y - box.low.y, box.high.y - at.y});
}

std::string textOf(Position at)
{
    return fmt::format("[{},{}]", at.x, at.y);
}

std::string ringOf(const Box& box)
{
    return fmt::format("[{0},{1},{2},{3},{0}]", textOf(box.low), textOf({box.high.x, box.low.y}),
                       textOf(box.high), textOf({box.low.x, box.high.y}));
}

std::string feature(const char* type, const std::string& coordinates)
{
    return fmt::format(
        R"({{"type":"Feature","properties":{{}},"geometry":{{"type":"{}","coordinates":{}}}}})", type,
        coordinates);
}

QString writeFeatures(const Scratch& scratch, const QString& name, const std::vector<std::string>& features)
{
    return scratch.write(name + ".geojson",
                         QByteArray::fromStdString(fmt::format(
                             R"({{"type":"FeatureCollection","features":[{}]}})", fmt::join(features, ","))));
}

} // namespace

Yard::Yard(Random& random) : isScan(random.below(2) == 0)
{
    const Position corner = kPixel * Position{random.below(400) - 200.0, random.below(400) - 200.0};
    ground = {corner, corner + Position{3 * kPlot + kPixel * random.below(10),
                                        2 * kPlot + 1 + kPixel * random.below(10)}};
    // The lowest metre is left to the starts.
    std::vector<Position> middles;
    for (const double y : {0.5, 1.5})
        for (const double x : {0.5, 1.5, 2.5})
            middles.insert(middles.begin() + random.below(sizeOf(middles) + 1),
                           corner + Position{kPlot * x, 1 + kPlot * y});
    const auto boxAt = [&](Position middle) {
        const Position half = kPixel * Position{1.0 + random.below(4), 1.0 + random.below(4)};
        return Box{middle - half, middle + half};
    };
    obstacles = {boxAt(middles[0])};
    spareObstacles = {boxAt(middles[1]), boxAt(middles[2])};
    bed = boxAt(middles[3] + 0.02 * unitVector(7 * random.unit()));
    fence = {middles[4] + 0.25 * unitVector(7 * random.unit()), middles[4],
             middles[4] + 0.25 * unitVector(7 * random.unit())};
    post = middles[5] + 0.2 * unitVector(7 * random.unit());
    if (random.below(2) == 0)
        zone = Box{ground.low + Position{2 * random.unit() - 0.5, random.unit()},
                   ground.high - Position{2 * random.unit(), random.unit() - 0.5}};
}

QString Yard::writeGround(const Scratch& scratch, const QString& name, int shift) const
{
    if (!isScan) {
        std::string rings = ringOf(ground);
        for (const Box& obstacle : obstacles)
            rings += ',' + ringOf(obstacle);
        return writeFeatures(scratch, name, {feature("Polygon", '[' + rings + ']')});
    }
    const Position origin = ground.low - (2 + shift) * Position{kPixel, kPixel};
    const auto width = static_cast<int>((ground.high.x - origin.x) / kPixel) + 3;
    const auto height = static_cast<int>((ground.high.y - origin.y) / kPixel) + 3;
    std::string image = fmt::format("P5\n{} {}\n255\n", width, height);
    for (int y = height - 1; y >= 0; --y) {
        for (int x = 0; x < width; ++x) {
            const Position at = origin + kPixel * Position{x + 0.5, y + 0.5};
            const auto holds = [&](const Box& box) { return depthIn(box, at) > 0; };
            image += holds(ground) && std::none_of(obstacles.begin(), obstacles.end(), holds) ? '\xFE' : '\0';
        }
    }
    scratch.write(name + ".pgm", QByteArray::fromStdString(image));
    return scratch.write(name + ".yaml", QByteArray::fromStdString(fmt::format(
                                             "image: {}.pgm\nresolution: {}\norigin: [{}, {}, 0]\nnegate: "
                                             "0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n",
                                             name.toStdString(), kPixel, origin.x, origin.y)));
}

QString Yard::writeKeepOuts(const Scratch& scratch) const
{
    return writeFeatures(scratch, "hazards",
                         {feature("Polygon", '[' + ringOf(bed) + ']'),
                          feature("LineString", fmt::format("[{},{},{}]", textOf(fence[0]), textOf(fence[1]),
                                                            textOf(fence[2]))),
                          feature("Point", textOf(post))});
}

QString Yard::writeZone(const Scratch& scratch) const
{
    return writeFeatures(scratch, "zone", {feature("Polygon", '[' + ringOf(zone.value_or(ground)) + ']')});
}

double Yard::clearanceAt(Position at) const
{
    double least =
        std::min({depthIn(ground, at), distanceTo(bed, at), distanceToSegment(at, fence[0], fence[1]),
                  distanceToSegment(at, fence[1], fence[2]), distance(at, post)});
    for (const Box& obstacle : obstacles)
        least = std::min(least, distanceTo(obstacle, at));
    return least;
}

double Yard::depthInZone(Position at) const
{
    return zone ? depthIn(*zone, at) : kInfinity;
}

} // namespace canopy
