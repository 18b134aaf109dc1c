#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// A TASKDATA.XML of ISO 11783-10, version 4, for a tractor's terminal: the field with its obstacles, a
/// guidance line that the terminal repeats, and each sortie as a curve.
Export isoXmlExport(const Plan& plan, const ExportOptions& options);
/// A field's folder for AgOpenGPS, with its boundaries.
Export agOpenGpsExport(const Plan& plan, const ExportOptions& options);

/// The site's fields, in the frame. Throws `InputError` if it has none, as a grid or a scan.
Shapes fieldsForTerminal(const Map& map);

} // namespace canopy
