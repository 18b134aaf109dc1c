#include "planner/io/geo/projection.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"

#include <fmt/format.h>

namespace canopy {

EarthFrame::EarthFrame(const std::string& system) : m_system(system)
{
    if (m_system.isGeographic())
        throw InputError(fmt::format("the coordinate system {} counts in degrees, but this map is in metres",
                                     excerpt(m_system.name())));
}

Projection::Projection(const std::string& fileSystem, const std::string& frameSystem)
    : m_frameSystem(frameSystem)
{
    if (fileSystem.empty())
        return;
    const CoordinateSystem& file = m_file.emplace(fileSystem);
    if (frameSystem.empty() || frameSystem == file.definition())
        m_scale = file.isGeographic() ? 1 : file.metresPerUnit();
    else
        m_frame.emplace(frameSystem);
}

Projection Projection::forNewMap(const std::string& fileSystem, Position centre)
{
    Projection projection(fileSystem, "");
    if (!projection.m_file)
        return projection;
    const CoordinateSystem& file = *projection.m_file;
    projection.m_newMapWarning = file.ballparkNote(centre);
    if (file.isTrueToScaleAt(centre)) {
        projection.m_frameSystem = file.definition();
        return projection;
    }
    // An origin with few digits is easier to read and to type.
    constexpr double kStepsPerDegree = 1e5;
    const auto rounded = [](double degrees) {
        return std::round(degrees * kStepsPerDegree) / kStepsPerDegree;
    };
    const LatLon place = file.toEarth(centre);
    projection.m_frameSystem = CoordinateSystem::around({rounded(place.latitude), rounded(place.longitude)});
    projection.m_frame.emplace(projection.m_frameSystem);
    return projection;
}

std::string Projection::description() const
{
    if (!m_file)
        return {};
    std::string text = "the coordinate system is " + excerpt(m_file->name());
    if (m_frame) {
        const LatLon origin = m_frame->toEarth({});
        text += fmt::format("; the map counts in metres east and north of {:.5f},{:.5f}", origin.latitude,
                            origin.longitude);
    } else if (m_scale != 1) {
        text += fmt::format("; the map counts in metres, at {:.6g} m to its unit", m_scale);
    }
    return m_newMapWarning ? text + "; " + m_newMapWarning->text : text;
}

std::optional<Message> Projection::ballparkNote(Position at) const
{
    if (!m_frame)
        return std::nullopt;
    const auto note = m_file.value().ballparkNote(toFile(at));
    return note ? note : m_frame->ballparkNote(at);
}

bool looksLikeDegrees(const Box& box)
{
    // As metres, this would be a site smaller than a robot.
    constexpr double kWidest = 1;
    return LatLon{box.low.y, box.low.x}.isOnEarth() && LatLon{box.high.y, box.high.x}.isOnEarth() &&
           std::max(box.high.x - box.low.x, box.high.y - box.low.y) <= kWidest && box.low != Position();
}

std::optional<Message> unknownSystemNote(const Box& box)
{
    constexpr Box kUtmRange{{1e5, 1e4}, {9e5, 1e7}};
    if (looksLikeDegrees(box))
        return Message::note("unknown-coordinates",
                             "the coordinate system is unknown, and the numbers look like degrees, but were "
                             "taken as metres; ⟨crs {}⟩ reads them as longitude and latitude",
                             CoordinateSystem::kWgs84);
    if (kUtmRange.overlaps(box))
        return Message::note(
            "unknown-coordinates",
            "the coordinate system is unknown, and the numbers look like UTM or a national grid; ⟨crs⟩ with "
            "its code, such as EPSG:32632, puts the map in its place on Earth");
    return std::nullopt;
}

} // namespace canopy
