#pragma once

#include <QStringList>

#include <stop_token>

namespace canopy {

struct CommandEnd {
    double seconds;
    std::string trouble; ///< Empty if it ended by itself with status 0.
    bool wasOutOfTime;
};

/// Runs a program, without a shell, in a folder, and with all its output in a log. A little after the time
/// limit it is ended, with all that it has started. Throws `InputError` if it cannot be started, and
/// `Interrupted` after a request to stop.
CommandEnd runOutsideCommand(const QStringList& words, const QString& folder, const QString& log,
                             double timeLimit, const std::stop_token& stop);

} // namespace canopy
