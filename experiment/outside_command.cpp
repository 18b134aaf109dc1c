#include "experiment/outside_command.h"

#include "planner/base/deadline.h"
#include "planner/base/errors.h"

#include <QDir>
#include <QProcess>

#include <csignal>
#include <sys/prctl.h>
#include <unistd.h>

namespace canopy {
namespace {

/// Beyond the limit, for starting up and writing the routes: this share of it, and at least a second.
constexpr double kGraceShare = 0.1;
constexpr int kPollMs = 20;
constexpr int kMsToEnd = 1000;

} // namespace

CommandEnd runOutsideCommand(const QStringList& words, const QString& folder, const QString& log,
                             double timeLimit, const std::stop_token& stop)
{
    QProcess process;
    process.setWorkingDirectory(folder);
    process.setStandardInputFile(QProcess::nullDevice());
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.setStandardOutputFile(log);
    process.setChildProcessModifier([] {
        setpgid(0, 0);
        prctl(PR_SET_PDEATHSIG, SIGKILL);
    });
    const Stopwatch watch;
    const Deadline deadline(timeLimit + std::max(1.0, kGraceShare * timeLimit), stop);
    const QString& program = words.front();
    process.start(program.contains('/') ? QDir(folder).absoluteFilePath(program) : program, words.mid(1));
    if (!process.waitForStarted(-1))
        throw InputError(fmt::format("the command {} cannot be started: {}", program.toStdString(),
                                     process.errorString().toStdString()));
    const auto group = static_cast<pid_t>(-process.processId());
    while (!process.waitForFinished(kPollMs) && process.state() != QProcess::NotRunning &&
           !deadline.expired()) {
    }
    const double seconds = watch.seconds();
    const bool isOutOfTime = process.state() != QProcess::NotRunning;
    if (isOutOfTime) {
        kill(group, SIGTERM);
        process.waitForFinished(kMsToEnd);
    }
    kill(group, SIGKILL);
    process.waitForFinished(-1);
    if (stop.stop_requested())
        throw Interrupted();
    return {seconds,
            isOutOfTime ? fmt::format("it was ended at its time limit of {:g} s", timeLimit)
            : process.exitStatus() == QProcess::CrashExit ? "it crashed"
            : process.exitCode() != 0 ? fmt::format("it ended with status {}", process.exitCode())
                                      : "",
            isOutOfTime};
}

} // namespace canopy
