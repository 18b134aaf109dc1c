#include "app/cli/command_line.h"
#include "app/cli/console.h"
#include "planner/base/errors.h"

#include <QtGlobal>

#include <csignal>

int main(int argc, char** argv)
{
    using namespace canopy;
    using namespace canopy::cli;
    // A file size limit must be an error that is reported, like a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    // Every failure has one message of our own; Qt's remarks about the same failure would be a second.
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& message) {
        if (type == QtFatalMsg)
            printError(message.toStdString());
    });
    const auto fail = [](const std::string& message, ExitStatus status) {
        printError(message);
        return status;
    };
    try {
        return runCommandLine(argc, argv);
    } catch (const InputError& error) {
        return fail(error.what(), BadInput);
    } catch (const WriteError& error) {
        return fail(error.what(), CannotWrite);
    } catch (const NoPlanError& error) {
        return fail(error.what(), Failed);
    } catch (const std::bad_alloc&) {
        return fail("out of memory", Failed);
    } catch (const std::exception& error) {
        return fail(std::string("internal error: ") + error.what(), Failed);
    }
}
