#include "app/cli/command_line.h"
#include "job/job.h"
#include "planner/base/errors.h"

#include <QtGlobal>

#include <csignal>

int main(int argc, char** argv)
try {
    using namespace canopy;
    using namespace canopy::cli;
    // A file size limit must be an error that is reported, like a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    // Every failure has one message of our own; Qt's remarks about the same failure would be a second.
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& message) {
        if (type == QtFatalMsg)
            fmt::print(stderr, "canopy-cli: {}\n", message.toStdString());
    });
    // A command line that cannot be parsed is answered in JSON too.
    const auto isGiven = [&](std::string_view flag) {
        return std::find(argv, argv + argc, flag) != argv + argc;
    };
    Report report(isGiven("--json") && !isGiven("--help") && !isGiven("-h"));
    ExitStatus status = Failed;
    try {
        status = runCommandLine(argc, argv, report);
    } catch (const Error& error) {
        report.fail(error.message());
        status = dynamic_cast<const InputError*>(&error) != nullptr   ? BadInput
                 : dynamic_cast<const WriteError*>(&error) != nullptr ? CannotWrite
                                                                      : Failed;
    } catch (const std::bad_alloc&) {
        report.fail({"out-of-memory", "out of memory", Severity::Error});
    } catch (const std::exception& error) {
        report.fail(internalError(error.what()));
    }
    report.finish();
    if (status == Done && (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)) {
        fmt::print(stderr, "canopy-cli: cannot write to the standard output\n");
        return CannotWrite;
    }
    return status;
} catch (const std::exception&) {
    // Not even a message could be printed.
    return canopy::cli::CannotWrite;
}
