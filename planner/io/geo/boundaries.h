#pragma once

#include "planner/base/message.h"
#include "planner/model/site/shapes.h"
#include "planner/model/site/vehicle.h"

#include <QStringList>

namespace canopy {

/// In bytes, of GeoJSON or of one KML document.
inline constexpr qint64 kLargestBoundaryText = qint64{128} << 20;

/// The name of the local coordinate system by which Canopy's own GeoJSON says that it is in plain metres.
inline constexpr const char* kPlainMetresName = "metres of the site";

/// What a file says that a shape is for.
/// A geofence is ground to drive on, outside which nothing may be touched. The last five are Canopy's own.
enum class StatedRole { None, Cover, Drive, KeepOut, Dock, Geofence, Zone, Skip, Slow, LeftOut, NoSpray };

/// One shape of a file, as it is written there: a polygon's rings may wind either way, and may cross.
struct Boundary {
    std::string label;  ///< For messages, such as `polygon 2 ("north")`. The number is its index in its list.
    Shape rings;        ///< In the file's coordinates, with the easting or the longitude as x.
    std::string system; ///< Empty if it is unknown.
    std::string name{}; ///< Of its feature, whose other parts share it. It may be empty.
    StatedRole role = StatedRole::None;
    double slowness = 1; ///< Of slow ground.
    /// Of a circle, which has one ring of one corner: its centre. In metres.
    double radius = 0;
    std::optional<double> height{}; ///< In metres, from a column of that name.
    /// Of a keep-out that Canopy wrote. Another program's `height` may mean anything, so that counts only
    /// when asked for.
    std::optional<double> obstacleHeight{};
    std::optional<double> leastAltitude{};
};

/// What a file says of its job besides the shapes. Options override it.
struct StatedJob {
    bool isInPlainMetres = false;
    /// Whether its outlines are where a robot's centre drove.
    bool outlinesAreTracks = false;
    bool isFlown = false;
    bool hasFixedWing = false;
    std::optional<double> laneSpacing{};
    std::optional<double> laneAngle{}; ///< In degrees counter-clockwise from east.
    /// What `altitude` is measured from. It is the sea only where the height of home is unknown.
    enum Datum { Home, Terrain, Sea } datum = Home;
    std::optional<double> altitude{};
    std::optional<double> photoSpacing{};
    std::optional<Vehicle> camera{}; ///< Only the numbers of its camera count.
    bool crosshatch = false;
    std::optional<int> laps{};
    std::vector<double> dockHeadings{}; ///< Likewise in degrees, if each dock has one.

    bool operator==(const StatedJob&) const = default;
};

/// A line that a farmer's lanes run beside.
struct Guidance {
    Boundary line; ///< Its one ring has two points for a straight line, and more for a curve.
    std::string field;
    double spacing = 0; ///< Between lanes, in metres; 0 if that is not stated.
    /// In degrees clockwise from north, for a straight line of which only a point is given.
    std::optional<double> bearing{};
};

struct Boundaries {
    std::vector<Boundary> polygons{};
    Messages notes{};
    QStringList files{};            ///< Any that were read besides the one that was named.
    std::vector<Boundary> lines{};  ///< Each has one ring: its vertices as they are written.
    std::vector<Boundary> points{}; ///< Each has one ring of one corner.
    StatedJob job{};
    /// Where the first polygons each have their own. `job` is then the first of them.
    std::vector<StatedJob> jobs{};
    std::vector<Guidance> guidance{};
    bool docksAreGuesses = false; ///< Whether its maker may not have chosen them.
};

/// The shapes in all layers of a file, with each part of a feature as one of its own. These throw
/// `InputError`, also if there is no shape at all.
Boundaries parseGeoJson(std::string_view text);
Boundaries parseKml(std::string_view text);
Boundaries readGeoJson(const QString& path);
/// KML, or KMZ with the documents that it links to inside itself. Any other link gets a note.
Boundaries readKml(const QString& path);
/// A `.shp` with the files beside it, or a zip archive of them.
Boundaries readShapefile(const QString& path);
Boundaries readGeoPackage(const QString& path);
/// An archive with a shapefile, or else with one GeoPackage, one GML file or one set of ISOXML.
Boundaries readZip(const QString& path);
Boundaries parseGml(std::string_view text);
/// Each track and route is a line, however often its recording paused. Without any, the waypoints make one.
Boundaries parseGpx(std::string_view text);
/// Any number of geometries, each perhaps after "SRID=…;".
Boundaries parseWkt(std::string_view text);

} // namespace canopy
