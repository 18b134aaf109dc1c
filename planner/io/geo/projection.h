#pragma once

#include "planner/io/geo/coordinate_system.h"

#include <optional>

namespace canopy {

/// Places a map's frame on Earth. The frame counts in metres, even where its coordinate system counts in
/// feet.
class EarthFrame {
public:
    /// Throws `InputError` unless the system is a projected one.
    explicit EarthFrame(const std::string& system);

    const CoordinateSystem& system() const { return m_system; }
    LatLon toEarth(Position at) const { return m_system.toEarth(1 / m_system.metresPerUnit() * at); }
    Position fromEarth(LatLon place) const { return m_system.metresPerUnit() * m_system.fromEarth(place); }
    /// See `CoordinateSystem::ballparkNote`.
    std::optional<Message> ballparkNote(Position at) const
    {
        return m_system.ballparkNote(1 / m_system.metresPerUnit() * at);
    }

private:
    CoordinateSystem m_system;
};

/// Carries points between a file's coordinates and a map's frame. An empty system stands for plain metres. If
/// either is empty, the two are taken to be the same.
class Projection {
public:
    Projection(const std::string& fileSystem, const std::string& frameSystem);
    /// For a new map, round a point of its file. The frame keeps the file's system if that is true to scale
    /// there, and is otherwise in metres east and north of the point.
    static Projection forNewMap(const std::string& fileSystem, Position centre);

    const std::string& frameSystem() const { return m_frameSystem; }
    /// The metres in a unit of the file, if that is all the difference between the two.
    std::optional<double> plainScale() const { return m_frame ? std::nullopt : std::optional(m_scale); }
    /// Says how the file's coordinates were read. Empty if they were taken as plain metres. For a new map it
    /// includes any `ballparkNote`.
    std::string description() const;
    /// A warning if points near a place in the frame go from one system to the other without a known shift of
    /// datum. None are carried if the two are the same.
    std::optional<Message> ballparkNote(Position at) const;

    Position toFrame(Position point) const
    {
        return m_frame ? m_frame->fromEarth(m_file.value().toEarth(point)) : m_scale * point;
    }
    Position toFile(Position at) const
    {
        return m_frame ? m_file.value().fromEarth(m_frame->toEarth(at)) : 1 / m_scale * at;
    }

private:
    std::string m_frameSystem;
    std::optional<CoordinateSystem> m_file;
    std::optional<EarthFrame> m_frame;
    double m_scale = 1;
    std::optional<Message> m_newMapWarning;
};

/// For coordinates of an unknown system, judged by the box round them.
bool looksLikeDegrees(const Box& box);
/// A note that says so, if they look like degrees or like UTM.
std::optional<Message> unknownSystemNote(const Box& box);

} // namespace canopy
