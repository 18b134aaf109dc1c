#include "planner/io/writers/geofence.h"

namespace canopy {
namespace {

std::optional<Shape> pieceHolding(const Shapes& pieces, Position point)
{
    const auto piece = std::ranges::find_if(pieces, [&](const Shape& each) { return contains(each, point); });
    return piece != pieces.end() ? std::optional(*piece) : std::nullopt;
}

/// A scan's keep-outs are the holes of a box that no route comes near.
std::optional<Shape> openGroundAt(const Map& map, Position start)
{
    const ShapeLayers& layers = map.asSite().shapes;
    const ShapeLayer& keptOut = layers.layer(Role::KeepOut);
    // A fence or a post has no area, so it gets one that is thinner than the room which routes keep from it.
    const double thickness = map.bodyRadius() / 2;
    const Shapes closed =
        uniteShapes(keptOut.areas(), shapesRound(keptOut.lines(), thickness, thickness / 2));
    if (map.raster() == nullptr)
        return pieceHolding(subtractShapes(layers.ground().areas(), closed), start);
    Shape open = shapeOf(
        boxRound(closed).grown(distance(start, {}) + map.squareSize() * (map.columns() + map.rows())));
    for (const Shape& shape : closed)
        if (!contains({shape.front()}, start))
            open.emplace_back(shape.front().rbegin(), shape.front().rend());
    return open.size() > 1 ? std::optional(open) : std::nullopt;
}

/// Takes out the holes that a circle holds with no more than `slack` to spare, as it does a tree.
std::vector<Geofence::Circle> takeRoundHoles(Shape& ground, double slack)
{
    std::vector<Geofence::Circle> circles;
    for (int hole = sizeOf(ground) - 1; hole > 0; --hole) {
        const Box box = boxRound(ground[hole]);
        Geofence::Circle circle{between(box.low, box.high, 0.5), 0};
        for (const Position corner : ground[hole])
            circle.radius = std::max(circle.radius, distance(circle.centre, corner));
        const double toEdge = distance(circle.centre, nearestOnBoundary({ground[hole]}, circle.centre));
        if (circle.radius - (contains({ground[hole]}, circle.centre) ? toEdge : -toEdge) <= slack) {
            circles.push_back(circle);
            ground.erase(ground.begin() + hole);
        }
    }
    return circles;
}

Geofence fenceRound(const Map& map, const Shape& ground, const std::vector<Geofence::Circle>& circles = {})
{
    const Shape inFrame =
        movedShapes({ground}, [&](Position at) { return map.frame->fromLocal(at); }).front();
    Geofence fence{map.raster() == nullptr ? std::optional(inFrame.front()) : std::nullopt,
                   {inFrame.begin() + 1, inFrame.end()}};
    for (const auto& [centre, radius] : circles)
        fence.excludedCircles.push_back({map.frame->fromLocal(centre), radius});
    return fence;
}

} // namespace

int Geofence::cornerCount() const
{
    int corners = (inclusion ? sizeOf(*inclusion) : 0) + 2 * sizeOf(excludedCircles);
    for (const Ring& ring : exclusions)
        corners += sizeOf(ring);
    return corners;
}

Geofence geofenceOf(const Map& map, Position start, int mostCorners)
{
    // Of the strip. Four steps on, the fence just fills it.
    constexpr double kFirstToleranceShare = 0.113;
    constexpr double kToleranceGrowth = std::numbers::sqrt2;
    constexpr double kArcShare = 0.1;
    constexpr int kMostTolerances = 48;
    start = map.isSite() ? map.frame->toLocal(start) : start;
    std::optional<Shape> ground = map.isSite() ? openGroundAt(map, start) : std::nullopt;
    if (!ground)
        return {};
    Geofence fence = fenceRound(map, *ground);
    if (fence.cornerCount() <= mostCorners)
        return fence;
    // The strip along each edge that a fence may take from the ground. Lines have had their share of it.
    const bool hasLines = !map.site()->shapes.layer(Role::KeepOut).lines().empty();
    const double strip =
        std::min(map.bodyRadius(), map.keptRadius() / 2) - (hasLines ? map.bodyRadius() / 2 : 0);
    Shape withoutRound = *ground;
    std::vector<Geofence::Circle> circles = takeRoundHoles(withoutRound, strip);
    // They may take three quarters of the room.
    if (4 * 2 * sizeOf(circles) <= 3 * mostCorners)
        ground = withoutRound;
    else
        circles.clear();
    double tolerance = kFirstToleranceShare * std::max(strip, map.bodyRadius() / 4);
    for (int tried = 0; tried < kMostTolerances && fence.cornerCount() > mostCorners;
         ++tried, tolerance *= kToleranceGrowth) {
        const double stray = (1 + kArcShare) * tolerance;
        const double inwards = std::min(stray, strip - stray);
        if (const auto simple = pieceHolding(
                simplifyShapes(offsetShapes({*ground}, -inwards, kArcShare * tolerance), tolerance), start)) {
            fence = fenceRound(map, *simple, circles);
            fence.beyondEdges = stray - inwards;
        }
    }
    return fence;
}

} // namespace canopy
