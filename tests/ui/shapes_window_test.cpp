#include "planner/io/native/map_file.h"
#include "render/site_colours.h"
#include "tests/ui/window_driver.h"

#include <QDialogButtonBox>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QSettings>

namespace canopy {

/// The window on sites that have no scan.
class ShapesWindowTest : public QObject {
    Q_OBJECT

    static void openLawns(WindowDriver& ui) { ui.window.files().open(fixturePath("json/shapes.json")); }

    static QPoint pixelAt(WindowDriver& ui, Position world)
    {
        return ui.pixelOf(mapPointOf(ui.document().map(), world));
    }

    static Ground groundAt(WindowDriver& ui, Position world) { return ui.document().map().groundAt(world); }

private slots:
    void paintingChangesShapesAndCanBeUndone()
    {
        WindowDriver ui;
        openLawns(ui);
        const Map before = ui.document().map();
        ui.press(Qt::Key_B);
        ui.drag({pixelAt(ui, {0.2, 0.2}), pixelAt(ui, {2, 2}), pixelAt(ui, {3, 2})});
        QCOMPARE(groundAt(ui, {1.8, 1.8}), Ground::KeptOut);
        QCOMPARE(groundAt(ui, {1, 1}), Ground::Required);
        ui.press(Qt::Key_5);
        ui.press(Qt::Key_F);
        ui.drag({pixelAt(ui, {13, 1})});
        QCOMPARE(groundAt(ui, {15.5, 3}), Ground::Passable);
        QCOMPARE(groundAt(ui, {7, 1}), Ground::Required);
        ui.press(Qt::Key_E);
        ui.drag({pixelAt(ui, {15, 5}), pixelAt(ui, {10, 5})});
        for (const double x : {15, 13, 10})
            QCOMPARE(groundAt(ui, {x, 5}), Ground::Required);
        QVERIFY(parseMap(mapText(ui.document().map())).shapes() == ui.document().map().shapes());

        QVERIFY(ui.solveQuickly(Method::Auto));
        VERIFY_VALID(ui.workspace().result().figure->plan());
        for (int stroke = 0; stroke < 3; ++stroke)
            ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.document().map() == before);
    }

    void weightsArePaintedAsSlowGround()
    {
        WindowDriver ui;
        openLawns(ui);
        const auto slownessAt = [&](Position at) {
            const Map& map = ui.document().map();
            return map.site()->shapes.slowGround().slownessAt(map.frame->toLocal(at));
        };
        ui.press(Qt::Key_2);
        ui.press(Qt::Key_P);
        ui.drag({pixelAt(ui, {2, 0.5}), pixelAt(ui, {4, 3})});
        QCOMPARE(slownessAt({3, 2}), 3.0);
        QCOMPARE(groundAt(ui, {3, 2}), Ground::Required);
        QVERIFY(parseMap(mapText(ui.document().map())).shapes() == ui.document().map().shapes());
        QVERIFY(ui.solveQuickly(Method::Auto));
        VERIFY_VALID(ui.workspace().result().figure->plan());
        ui.press(Qt::Key_E);
        ui.drag({pixelAt(ui, {3, 2})});
        QCOMPARE(slownessAt({3, 2}), 1.0);
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(slownessAt({3, 2}), 3.0);
    }

    void groundThatIsCutOffIsAnnounced()
    {
        WindowDriver ui;
        openLawns(ui);
        ui.press(Qt::Key_L);
        ui.drag({pixelAt(ui, {10, 1}), pixelAt(ui, {10, 5})});
        QTRY_VERIFY_WITH_TIMEOUT(ui.find<QLabel>("lostGround")->isVisible(), kLongWaitMs);
        VERIFY_CONTAINS(ui.label("lostGround"), "a keep-out closes the way");
        QVERIFY(!ui.label("lostGround").contains("--"));
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QTRY_VERIFY_WITH_TIMEOUT(!ui.find<QLabel>("lostGround")->isVisible(), kLongWaitMs);
    }

    void aSlantedEdgeIsSharpUpClose()
    {
        const Map map = parseMap(
            contentOf(fixturePath("json/shapes.json")).replace("[14, 7]]", "[15, 7]]").toStdString());
        const Survey survey(map);
        const Scene scene{&map, &survey};
        // One of the map's squares fills the whole picture.
        const Viewport view{mapPointOf(map, {14.5, 5.5}), 200, {200, 200}};
        QImage image(200, 200, QImage::Format_RGB32);
        QPainter painter(&image);
        paintScene(painter, scene, view);
        painter.end();
        for (int y = 5; y < 200; y += 10) {
            const int edge = 100 + (100 - y) / 3;
            QCOMPARE(image.pixel(edge - 3, y), scene.theme.ground);
            QCOMPARE(image.pixel(edge + 3, y), SiteColours(scene.theme).keptOut);
        }
    }

    void aClickChoosesAFieldOfAFarm()
    {
        WindowDriver ui;
        ui.answer([&](QWidget* dialog) {
            const auto summary = [&] { return dialog->findChild<QLabel*>("summary")->text(); };
            const auto isReady = [&] {
                return dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->isEnabled();
            };
            ui.type("toolWidth", "6", dialog);
            QTRY_VERIFY_WITH_TIMEOUT(isReady(), kLongWaitMs);
            auto* preview = dialog->findChild<SceneView*>("preview");
            QTest::mouseClick(
                preview, Qt::LeftButton, {},
                preview->viewport().toScreen(mapPointOf(*preview->scene().map, {100, 60})).toPoint());
            QTRY_VERIFY_WITH_TIMEOUT(summary().contains("1 field is left out") && isReady(), kLongWaitMs);
            ui.push("Import", dialog);
        });
        ui.window.files().open(fixturePath("cases/owners/farm.geojson"), true);
        QCOMPARE(sizeOf(ui.document().map().shapes()), 1);
        QCOMPARE(ui.document().map().shapes()[0].name, "Home");
        QSettings().remove("import");
        ui.window.files().forgetEdits();
    }
};

CANOPY_SUITE(ShapesWindowTest);

} // namespace canopy

#include "shapes_window_test.moc"
