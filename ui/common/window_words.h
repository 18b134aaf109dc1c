#pragma once

#include "planner/base/message.h"

#include <QStringList>

namespace canopy {

/// The window's `SettingWords`.
std::string labelInQuotes(std::string_view key, std::string_view value);

/// A message's text, with the window's labels for its settings.
QString inWindowWords(const QString& text);

/// The same as a sentence. Closing advice on a setting that the window lacks is left out.
QString sentenceOf(std::string text);
QStringList notesForWindow(const Messages& notes);

} // namespace canopy
