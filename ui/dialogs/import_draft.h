#pragma once

#include "planner/io/readers/import.h"
#include "ui/dialogs/preview_dialog.h"

namespace canopy {

/// A point of the map in a form that outlasts a change of options: in the frame, or else as shares of the
/// map's size.
Position keptClick(const Map& map, QPointF point);

/// A file's map as the import dialog shows it, with a robot on each kept click. Throws `InputError` if the
/// file cannot be read with these options.
PreviewDialog::Draft draftOfImport(const QString& path, ImportOptions options,
                                   const std::vector<Position>& clicked, const Deadline& deadline);

} // namespace canopy
