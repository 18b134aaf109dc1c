#pragma once

#include "planner/io/geo/boundaries.h"
#include "planner/io/geo/projection.h"

#include <map>

namespace canopy {

/// Of all a file's shapes. Throws `InputError` if there is no corner, or one is not a usable number.
Box boxRound(const Boundaries& boundaries);
void setSystem(Boundaries& boundaries, const std::string& system);
/// Decides what the numbers are where the file does not say, or says what they cannot be.
void settleSystem(Boundaries& boundaries);
/// The first shape that has a corner. There must be one.
const Boundary& firstShapeOf(const Boundaries& boundaries);

/// Carries a file's shapes into a frame, and mends them.
class ShapePlacer {
public:
    /// Notes on what was mended go to `notes`.
    ShapePlacer(std::string frameSystem, Messages& notes)
        : m_frameSystem(std::move(frameSystem)), m_notes(notes)
    {
    }
    ShapePlacer(const ShapePlacer&) = delete;
    ShapePlacer& operator=(const ShapePlacer&) = delete;

    /// Spares working out again how the shapes of a coordinate system get into the frame.
    void use(const std::string& system, const Projection& projection)
    {
        m_projections.emplace(system, projection);
    }

    /// Proper polygons; none if its rings have no area.
    Shapes areasOf(const Boundary& shape);
    /// Of a line or a point.
    Polyline lineOf(const Boundary& shape);
    /// Call it last. It notes how many more were mended than have been named.
    void finish();

private:
    const Projection& projectionOf(const Boundary& shape);

    std::string m_frameSystem;
    Messages& m_notes;
    std::map<std::string, Projection> m_projections;
    int m_mended = 0;
};

} // namespace canopy
