#pragma once

#include "tests/support/scratch.h"

#include <QProcess>

namespace canopy {

inline constexpr int kPatienceMs = 300'000;

struct ProgramOutcome {
    int status; ///< -1 after a crash.
    QString out;
    QString error;
};

inline QString exampleMap(const QString& name)
{
    return CANOPY_SOURCE_DIR "/maps/" + name + ".json";
}

/// Runs programs in a scratch folder, without a display.
class Shell : public Scratch {
public:
    void start(QProcess& process, const QString& program, const QStringList& arguments) const
    {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* display : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
            environment.remove(display);
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(path(""));
        process.start(program, arguments);
    }

    ProgramOutcome run(const QStringList& arguments, const QString& program = CANOPY_CLI) const
    {
        QProcess process;
        start(process, program, arguments);
        const bool ended =
            process.waitForFinished(kPatienceMs) && process.exitStatus() == QProcess::NormalExit;
        return {ended ? process.exitCode() : -1, process.readAllStandardOutput(),
                process.readAllStandardError()};
    }

    /// A line for `sh`, in which `canopy-cli` is the program under test.
    ProgramOutcome runLine(const QString& line) const
    {
        return run({"-c", "PATH=\"$(dirname \"$0\"):$PATH\"; " + line, CANOPY_CLI}, "sh");
    }
};

} // namespace canopy
