// Measures how long the real window takes over a frame, and how long a solve can stall its event loop.

#include "planner/generate/generate.h"
#include "planner/io/readers/import.h"
#include "tests/support/sites.h"
#include "ui/pages/plan_page.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QTemporaryDir>
#include <QTest>

#include <fmt/core.h>

namespace canopy {
namespace {

/// The 95th percentile, in milliseconds, of an action together with the repaint that it causes.
double frameTime(const std::function<void(int)>& action)
{
    constexpr int kFrames = 100;
    std::vector<double> times;
    for (int frame = 0; frame < kFrames; ++frame) {
        const Stopwatch watch;
        action(frame);
        QApplication::processEvents();
        times.push_back(1000 * watch.seconds());
    }
    std::sort(times.begin(), times.end());
    return times[kFrames * 95 / 100];
}

double longestStall(Workspace& workspace)
{
    double longest = 0;
    Stopwatch sinceTick;
    QEventLoop loop;
    QTimer ticker;
    QObject::connect(&ticker, &QTimer::timeout, [&] {
        longest = std::max(longest, 1000 * std::exchange(sinceTick, {}).seconds());
        if (!workspace.result().running)
            loop.quit();
    });
    ticker.start(1);
    workspace.solve();
    loop.exec();
    return longest;
}

void measureMap(MainWindow& window, const char* name, Map map)
{
    Workspace& workspace = window.workspace();
    MapCanvas& canvas = window.planPage().canvas();
    workspace.document().reset(std::move(map), {});
    QTest::qWait(100);
    const double stall = longestStall(workspace);
    const auto circle = [&](int frame) {
        return canvas.rect().center() +
               (100 * QPointF(std::cos(frame / 9.0), std::sin(frame / 9.0))).toPoint();
    };
    const auto dragging = [&](Qt::MouseButton button) {
        QTest::mousePress(&canvas, button, {}, circle(-1));
        const double time = frameTime([&](int frame) { QTest::mouseMove(&canvas, circle(frame)); });
        QTest::mouseRelease(&canvas, button, {}, circle(-1));
        return time;
    };
    window.findChild<QAction*>("brush")->trigger();
    // Each figure is that of the slowest zoom: fitted, or one of those at which more detail sets in.
    std::array<double, 3> worst{};
    for (const double zoom : {0.0, 0.065, 0.19, 0.32, 0.45, 1.0}) {
        zoom > 0 ? canvas.setZoom(zoom) : canvas.fit();
        workspace.timeline().show(Act::Driving);
        worst[1] = std::max(worst[1], dragging(Qt::MiddleButton));
        worst[2] =
            std::max(worst[2], frameTime([&](int frame) { workspace.timeline().seek(1.01 + frame / 50.0); }));
        worst[0] = std::max(worst[0], dragging(Qt::LeftButton));
        workspace.document().undoStack().undo();
    }
    fmt::print("| {} | {:.1f} | {:.1f} | {:.1f} | {:.0f} |\n", name, worst[0], worst[1], worst[2], stall);
}

} // namespace
} // namespace canopy

int main(int argc, char** argv)
{
    const QTemporaryDir home;
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(variable, home.path().toUtf8());
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    QApplication::setStyle("Fusion");
    canopy::MainWindow window;
    window.resize(1280, 720);
    window.show();
    fmt::print("| Map | Painting, ms | Panning, ms | Playback, ms | Longest stall in a solve, ms "
               "|\n|---|---|---|---|---|\n");
    using namespace canopy;
    measureMap(window, "256×256, 64 robots", generateMap({Landscape::Scattered, 256, 256, 64}));
    measureMap(window, "1024×1024, 256 robots", generateMap({Landscape::Scattered, 1024, 1024, 256}));
    measureMap(window, "A site of 41×41 m, 4 robots",
               scanOf(building(10, 10, 1), 21, {{-20, -20}, {-20, 20}, {20, -20}, {20, 20}}));
    measureMap(window, "A field of 1 km², 4 robots",
               importMap(CANOPY_SOURCE_DIR "/tests/fixtures/cases/owners/km-square.geojson",
                         {.robotCount = 4, .toolWidth = 1})
                   .map);
    return 0;
}
