#include "planner/io/writers/geofence.h"

#include "planner/model/site/clearance.h"

namespace canopy {

int Geofence::cornerCount() const
{
    int corners = inclusion ? sizeOf(*inclusion) : 0;
    for (const Ring& ring : exclusions)
        corners += sizeOf(ring);
    return corners;
}

Geofence geofenceOf(const Map& map, Position start)
{
    const ShapeLayers& layers = map.asSite().shapes;
    const ShapeLayer& keptOut = layers.layer(Role::KeepOut);
    // A fence or a post has no area, so it gets one that is thinner than the room which routes keep from it.
    const double thickness = map.bodyRadius() / 2;
    const Shapes closed =
        uniteShapes(keptOut.areas(), shapesRound(keptOut.lines(), thickness, thickness / 2));
    const auto inFrame = [&](const Ring& ring) {
        return movedShapes({{ring}}, [&](Position at) { return map.frame->fromLocal(at); })[0][0];
    };
    Geofence fence;
    if (map.raster() != nullptr) {
        for (const Shape& shape : closed)
            if (!contains({shape.front()}, map.frame->toLocal(start)))
                fence.exclusions.push_back(inFrame(shape.front()));
        return fence;
    }
    for (const Shape& piece : subtractShapes(layers.ground().areas(), closed)) {
        if (!contains(piece, map.frame->toLocal(start)))
            continue;
        fence.inclusion = inFrame(piece.front());
        std::ranges::transform(std::span(piece).subspan(1), std::back_inserter(fence.exclusions), inFrame);
    }
    return fence;
}

} // namespace canopy
