#pragma once

#include "planner/io/geo/coordinate_system.h"
#include "planner/model/plan.h"

#include <QStringList>

#include <span>

namespace canopy {

struct ExportOptions {
    std::optional<LatLon> anchor{}; ///< Where the origin of the frame lies, with x east and y north. A map
                                    ///< that has a coordinate system needs none.
    double altitude = 30;           ///< Metres above home.
};

enum ExportFeature : unsigned {
    FilePerRobot = 1,
    InMetres = 2,
    NeedsAnchor = 4,
    HasAltitude = 8,
    DropsTimes = 16,
};

struct ExportFormat {
    const char* name;
    const char* description;
    const char* extension;
    unsigned features;
    /// `robot` matters only with `FilePerRobot`.
    std::string (*content)(const Plan& plan, int robot, const ExportOptions& options);

    bool has(ExportFeature feature) const { return (features & feature) != 0; }
};

/// The formats that robots and spreadsheets read. The picture formats are the renderer's.
std::span<const ExportFormat> dataFormats();

/// The files that an export to `path` writes: the path itself, or a file per robot in that folder.
QStringList exportPaths(const Plan& plan, const ExportFormat& format, const QString& path);

/// Writes a valid plan, and returns notes for the user. Throws `InputError` or `WriteError`.
std::vector<std::string> exportPlan(const Plan& plan, const ExportFormat& format, const QString& path,
                                    const ExportOptions& options);

} // namespace canopy
