// Measures how long the real window takes over a frame, and how long a solve can stall its event loop.

#include "planner/generate/generate.h"
#include "planner/io/readers/import.h"
#include "planner/model/site/extent.h"
#include "tests/support/sites.h"
#include "ui/common/appearance.h"
#include "ui/pages/plan_page.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QTemporaryDir>
#include <QTest>

#include <fmt/format.h>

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
            std::max(worst[2], frameTime([&](int frame) { workspace.timeline().seek(2.01 + frame / 50.0); }));
        worst[0] = std::max(worst[0], dragging(Qt::LeftButton));
        workspace.document().undoStack().undo();
    }
    fmt::print("| {} | {:.1f} | {:.1f} | {:.1f} | {:.0f} |\n", name, worst[0], worst[1], worst[2], stall);
}

/// Fields with wavy edges, 100 m apart, over an aerial picture of the largest size that is shown.
Map farmOf(int columns, int rows, int corners, const QString& picture)
{
    constexpr double kPitch = 100;
    NamedShapes fields;
    for (int field = 0; field < columns * rows; ++field) {
        const std::div_t place = std::div(field, columns);
        Ring ring;
        for (int corner = 0; corner < corners; ++corner) {
            const double angle = 2 * std::numbers::pi * corner / corners;
            ring.push_back(kPitch * Position{place.rem + 0.5, place.quot + 0.5} +
                           (40 + 5 * std::cos(7 * angle) + std::cos(90 * angle)) * unitVector(angle));
        }
        fields.push_back({.name = fmt::format("Field {}", field), .areas = {{ring}}});
    }
    Map farm{.name = "farm", .ground = Site{3}, .frame = Frame()};
    farm.setShapes(std::move(fields));
    fitFrameToShapes(farm);
    setUnderlay(
        farm, Underlay{picture.toStdString(), {0, kPitch * rows}, {kPitch * columns, kPitch * rows}, {0, 0}});
    return farm;
}

void measureDrawing(MainWindow& window, const char* name, Map farm)
{
    MapCanvas& canvas = window.planPage().canvas();
    Document& document = window.workspace().document();
    const Position corner = farm.shapes()[farm.shapes().size() / 2].areas[0][0][0];
    document.reset(std::move(farm), {});
    if (!QTest::qWaitFor([&] { return canvas.picture().isShown() && document.survey().floor; }, 120'000))
        qFatal("the farm was not shown");
    window.findChild<QAction*>("editCorners")->trigger();
    std::array<double, 2> worst{};
    canvas.fit();
    for (int zoom = 0; zoom < 5; ++zoom) {
        const QPointF held = canvas.viewport().toScreen(mapPointOf(document.map(), corner));
        const auto circle = [&](int frame) {
            return (held + 60 * QPointF(1 - std::cos(frame / 15.9), std::sin(frame / 15.9))).toPoint();
        };
        for (const Qt::MouseButton button : {Qt::LeftButton, Qt::MiddleButton}) {
            QTest::mousePress(&canvas, button, {}, circle(0));
            double& time = worst.at(button == Qt::LeftButton ? 0 : 1);
            time =
                std::max(time, frameTime([&](int frame) { QTest::mouseMove(&canvas, circle(frame + 1)); }));
            if (button == Qt::LeftButton)
                QTest::keyClick(&canvas, Qt::Key_Escape);
            QTest::mouseRelease(&canvas, button, {}, circle(0));
        }
        canvas.zoomAround(held, 2.3);
    }
    fmt::print("| {} | {:.1f} | {:.1f} |\n", name, worst[0], worst[1]);
}

void measureFarms(MainWindow& window, const QString& picture)
{
    QImage image(4096, 4096, QImage::Format_RGB32);
    image.fill(Qt::darkGreen);
    if (!image.save(picture))
        qFatal("cannot write a picture");
    fmt::print("\n| Over a picture | Dragging a corner, ms | Panning, ms |\n|---|---|---|\n");
    measureDrawing(window, "A field of 5,000 corners", farmOf(1, 1, 5000, picture));
    measureDrawing(window, "A farm of 1,000 fields, of 24 corners each", farmOf(40, 25, 24, picture));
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
    canopy::applyStyle();
    canopy::MainWindow window;
    window.setWindowState(Qt::WindowNoState);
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
    measureFarms(window, home.filePath("aerial.bmp"));
    return 0;
}
