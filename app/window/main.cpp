#include "ui/window/main_window.h"

#include "ui/common/appearance.h"

#include <QApplication>

#include <csignal>
#include <iostream>

namespace {

constexpr const char* kUsage = "Usage: canopy [MAP_OR_PLAN]\n\n"
                               "Opens Canopy's window on a map or a plan, or else on its start page.\n"
                               "For the command line, see canopy-cli --help.\n";

/// Deals with whatever needs no window, and returns the exit status if that is all.
std::optional<int> answerWithoutWindow(const std::vector<std::string_view>& words)
{
    for (const std::string_view word : words) {
        if (word == "--help" || word == "-h" || word == "--version") {
            std::cout << (word == "--version" ? "canopy " CANOPY_VERSION "\n" : kUsage);
            return 0;
        }
    }
    const auto unset = qEnvironmentVariableIsEmpty;
    if (unset("DISPLAY") && unset("WAYLAND_DISPLAY") && unset("QT_QPA_PLATFORM") &&
        std::find(words.begin(), words.end(), "-platform") == words.end()) {
        std::cerr << "canopy: there is no display to open a window on; canopy-cli plans without one\n";
        return 2;
    }
    return std::nullopt;
}

} // namespace

int main(int argc, char** argv)
{
    if (const auto status = answerWithoutWindow({argv + 1, argv + argc}))
        return *status;
    std::signal(SIGXFSZ, SIG_IGN);
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("canopy");
    QApplication::setApplicationName("canopy");
    QApplication::setDesktopFileName("org.canopy.Canopy");
    canopy::applyStyle();
    const QStringList files = QApplication::arguments().mid(1);
    if (files.size() > 1 || files.value(0).startsWith('-')) {
        std::cerr << kUsage;
        return 2;
    }
    canopy::MainWindow window;
    window.show();
    // Later, so that an import dialog or a progress bar has the window behind it.
    if (!files.isEmpty())
        QMetaObject::invokeMethod(
            &window, [&] { window.files().open(files.front(), true); }, Qt::QueuedConnection);
    return QApplication::exec();
}
