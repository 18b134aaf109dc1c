#pragma once

#include <QStringList>

#include <string>
#include <vector>

namespace canopy {

/// The planner's messages name the command line's options. This puts the window's labels in their place.
QString inWindowWords(QString message);

/// The planner's notes as sentences in those words. Closing advice on an option that the window lacks is left
/// out.
QStringList notesForWindow(const std::vector<std::string>& notes);

} // namespace canopy
