#include "planner/io/native/map_file.h"
#include "render/site_colours.h"
#include "tests/ui/window_driver.h"
#include "ui/common/appearance.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QLabel>
#include <QListWidget>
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
        QTRY_VERIFY_WITH_TIMEOUT(!ui.label("lostGround").isEmpty(), kLongWaitMs);
        VERIFY_CONTAINS(ui.label("lostGround"), "a keep-out closes the way");
        QVERIFY(!ui.label("lostGround").contains("--"));
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QTRY_VERIFY_WITH_TIMEOUT(ui.label("lostGround").isEmpty(), kLongWaitMs);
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

    void aFilesOwnJobIsOfferedAndEnterTakesIt()
    {
        for (const char* name : {"outlines/paddock.plan", "outlines/map.json"}) {
            WindowDriver ui;
            ui.answer([&](QWidget* dialog) {
                auto* accept = dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok);
                QTRY_VERIFY_WITH_TIMEOUT(accept->isEnabled(), kLongWaitMs);
                const int height = dialog->height();
                QTest::keyClick(dialog->findChild<QWidget*>("toolWidth"), Qt::Key_Return);
                const bool wasAccepted = !dialog->isVisible();
                dialog->close();
                QVERIFY(wasAccepted && height < 690);
            });
            ui.window.files().open(fixturePath(name));
            const Map& map = ui.document().map();
            QVERIFY(map.isSite());
            const Map plain = importMap(fixturePath(name),
                                        {.toolWidth = map.vehicle().flies() ? std::nullopt
                                                                            : std::optional(map.toolWidth())})
                                  .map;
            QVERIFY(*map.site() == *plain.site());
            QSettings().remove("import");
            ui.window.files().forgetEdits();
        }
    }

    void aPictureBecomesASiteWithItsPixelSize()
    {
        WindowDriver ui;
        ui.answer([&](QWidget* dialog) {
            ui.type("resolution", "0.05", dialog);
            ui.type("threshold", "250", dialog);
            QTRY_VERIFY_WITH_TIMEOUT(dialog->findChild<QLabel*>("summary")->text().contains("can be covered"),
                                     kLongWaitMs);
            ui.push("Import", dialog);
        });
        ui.window.files().open(fixturePath("pictures/floor-plan.png"));
        QCOMPARE(groundAt(ui, {0.1, 0.1}), Ground::Blocked);
        QCOMPARE(groundAt(ui, {2, 2.5}), Ground::Required);
        ui.window.files().forgetEdits();
    }

    void theStatusBarGivesTheWidthOfTheView()
    {
        WindowDriver ui;
        openLawns(ui);
        ui.press(Qt::Key_Plus, Qt::ControlModifier);
        const auto edgeAt = [&](int x) {
            return worldOf(ui.document().map(), ui.canvas()->viewport().toMap(QPointF(x, 0)));
        };
        QCOMPARE(ui.label("zoom"),
                 QString("view %1 m wide").arg(qRound(distance(edgeAt(0), edgeAt(ui.canvas()->width())))));
    }

    void anEmptyTickBoxShowsInTheDark()
    {
        applyStyle();
        applyPalette(true);
        const QImage box = QCheckBox().grab().toImage();
        applyPalette(false);
        int brightest = 0;
        for (int x = 0; x < box.width(); ++x)
            brightest = std::max(brightest, box.pixelColor(x, box.height() / 2).lightness());
        QCOMPARE_GT(brightest, 120);
    }

    void theGalleryOpensAnExample()
    {
        WindowDriver ui;
        auto* list = ui.find<QListWidget>("examples");
        const qint64 blank = list->item(1)->icon().cacheKey();
        ui.press(Qt::Key_A, Qt::AltModifier);
        QTRY_VERIFY_WITH_TIMEOUT(list->item(1)->icon().cacheKey() != blank, kLongWaitMs);
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualItemRect(list->item(1)).center());
        QVERIFY(ui.canvas()->isVisible());
        QCOMPARE(ui.document().map().vehicle().kind, Vehicle::Tractor);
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
        for (const NamedShape& field : ui.document().map().shapes())
            QCOMPARE(field.role, field.name == "Home" ? Role::Cover : Role::LeftOut);
        QCOMPARE(sizeOf(ui.document().map().shapes()), 2);
        QSettings().remove("import");
        ui.window.files().forgetEdits();
    }
};

CANOPY_SUITE(ShapesWindowTest);

} // namespace canopy

#include "shapes_window_test.moc"
