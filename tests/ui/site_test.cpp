#include "planner/model/site/clearance.h"
#include "render/site_colours.h"
#include "tests/support/sites.h"
#include "tests/support/sweep_oracle.h"
#include "tests/ui/window_driver.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/compare_table.h"
#include "ui/panels/curve_plot.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>
#include <QSettings>

namespace canopy {

class SiteWindowTest : public QObject {
    Q_OBJECT

    static void openRoom(WindowDriver& ui)
    {
        ui.document().reset(scanOf(rectangle({-2, -1.5}, {2, 1.5}), 2.2, {{-1.5, -1}}), {});
    }

    static QPoint pixelAt(WindowDriver& ui, Position world)
    {
        return ui.pixelOf(mapPointOf(ui.document().map(), world));
    }

    static Ground groundAt(WindowDriver& ui, Position world)
    {
        return ui.document().map().raster()->ground(ui.document().map().subcellAt(world));
    }

    static int pixelsOfColour(WindowDriver& ui, QRgb colour)
    {
        const QImage view = ui.canvas()->grab().toImage().convertToFormat(QImage::Format_RGB32);
        const auto* pixels = reinterpret_cast<const QRgb*>(view.constBits());
        return static_cast<int>(std::count(pixels, pixels + qsizetype{view.width()} * view.height(), colour));
    }

private slots:
    void aRosMapIsImportedAsItsRealFloor()
    {
        WindowDriver ui;
        ui.answer([&](QWidget* dialog) {
            const auto summary = [&] { return dialog->findChild<QLabel*>("summary")->text(); };
            QTRY_VERIFY(summary().contains("m² of floor can be covered"));
            auto* preview = dialog->findChild<SceneView*>("preview");
            QTest::mouseClick(preview, Qt::LeftButton, {},
                              preview->viewport().toScreen(QPointF(30, 40)).toPoint());
            ui.type("laneAngle", "90", dialog);
            QTRY_VERIFY(summary().contains("Robots: 1"));
            QTRY_VERIFY(dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->isEnabled());
            ui.push("Import", dialog);
        });
        ui.window.files().open(fixturePath("cases/lawn6x4.yaml"));
        QVERIFY(ui.document().map().site()->laneAngle == 90);
        QVERIFY(distance(std::get<Position>(ui.document().map().robots[0].start), {1.5, 2}) < 0.03);
        QVERIFY(ui.solveQuickly(Method::Auto));
        QVERIFY(
            ui.label("coverageTime").simplified().contains(QRegularExpression(R"(^Done in \d min \d\d s$)")));
        VERIFY_CONTAINS(ui.label("coverage"), "of the coverable floor");
        VERIFY_CONTAINS(ui.label("quality"), "these laps and lanes");
        ui.window.files().forgetEdits();
    }

    void aFieldAsksForItsToolAndGoesOutAsMissions()
    {
        WindowDriver ui;
        ui.answer([&](QWidget* dialog) {
            QTest::keyClick(dialog->findChild<QComboBox*>("vehicle"), Qt::Key_Home);
            ui.type("toolWidth", "5", dialog);
            ui.type("robots", "2", dialog);
            QTRY_VERIFY(dialog->findChild<QLabel*>("summary")->text().contains("Robots: 2"));
            QTRY_VERIFY(dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->isEnabled());
            ui.push("Import", dialog);
        });
        ui.window.files().open(fixturePath("fields/paddock.kml"), true);
        QCOMPARE(ui.document().map().toolWidth(), 5.0);
        QApplication::processEvents();
        QTest::mouseMove(ui.canvas(), pixelAt(ui, {30, 22}));
        QTRY_VERIFY2(ui.label("pointer").contains(QRegularExpression("lat 48.100(19|20).*lon 11.50040")),
                     qPrintable(ui.label("pointer")));

        QVERIFY(ui.solveQuickly(Method::Auto));
        ui.exportAs("wpl", ui.scratch.path(""), [&] {
            QVERIFY(!ui.find<QWidget>("latitude")->isVisible());
            ui.type("altitudeStep", "7");
            ui.type("maxWaypoints", "12");
            ui.push("takeOff");
        });
        const QByteArrayList items =
            contentOf(ui.scratch.path("robot-1-part-0.waypoints")).trimmed().split('\n').mid(1);
        QCOMPARE(items.size(), 12);
        QCOMPARE(items[1].split('\t')[3], "22");
        QCOMPARE(items[1].split('\t')[10].toDouble(), 37.0);
        QSettings().remove("import");
        ui.window.files().forgetEdits();
    }

    void paintedObstaclesAndKeepOutsAreAvoidedAndUndone()
    {
        WindowDriver ui;
        openRoom(ui);
        const Map before = ui.document().map();
        ui.press(Qt::Key_B);
        ui.drag({pixelAt(ui, {0, -1.4}), pixelAt(ui, {0, 0.5})});
        ui.press(Qt::Key_4);
        ui.press(Qt::Key_P);
        ui.drag({pixelAt(ui, {-2.1, -1.6}), pixelAt(ui, {-1, -0.5})});
        QVERIFY(groundAt(ui, {0, 0}) == Ground::Blocked && groundAt(ui, {-1.1, -0.6}) == Ground::KeptOut);
        // Walls stay walls, and the robot keeps room to stand.
        QVERIFY(groundAt(ui, {-2.05, -1}) == Ground::Blocked && groundAt(ui, {-1.5, -1}) == Ground::Required);
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        ui.drag({pixelAt(ui, {1, 0}), pixelAt(ui, {2.1, 1.6})});

        QVERIFY(ui.solveQuickly(Method::Auto));
        QVERIFY(clearanceOf(ui.workspace().result().figure->plan()) >= 0.15);
        VERIFY_CONTAINS(ui.label("leftOut"), "m² kept out");
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.document().map() == before);
    }

    void aWeightFillsAScansFloorAndOpensNoWall()
    {
        WindowDriver ui;
        openRoom(ui);
        const Terrain before = *ui.document().map().raster();
        ui.press(Qt::Key_2);
        ui.drag({pixelAt(ui, {-2.1, -1}), pixelAt(ui, {-1, -1})});
        ui.press(Qt::Key_F);
        ui.drag({pixelAt(ui, {0, 0})});
        const Map& map = ui.document().map();
        QVERIFY(*map.raster() == before);
        QCOMPARE(map.site()->shapes.slowGround().slownessAt(map.frame->toLocal({1, 1})), 3.0);
    }

    void aRobotStartsWhereItIsPutOrJustOffTheWall()
    {
        WindowDriver ui;
        openRoom(ui);
        ui.press(Qt::Key_R);
        for (const Position at : {Position{0.52, 0.37}, {1.98, -1}})
            QTest::mouseClick(ui.canvas(), Qt::LeftButton, {}, pixelAt(ui, at));
        const std::vector<Robot>& robots = ui.document().map().robots;
        QCOMPARE(robots.size(), 3U);
        QVERIFY(distance(std::get<Position>(robots[1].start), {0.52, 0.37}) < 0.012);
        QVERIFY(distance(std::get<Position>(robots[2].start), {1.825, -1}) < 0.03);
    }

    void settingsChangeAfterImportAsUndoSteps()
    {
        WindowDriver ui("a.");
        QVERIFY(!ui.reveal<QWidget>("toolWidth")->isVisible());
        openRoom(ui);
        const Map before = ui.document().map();
        ui.type("toolWidth", "0.5");
        ui.type("laneAngle", "45");
        ui.type("speed", "1.5");
        ui.type("robotRadius", "0.6");
        const Map& map = ui.document().map();
        QVERIFY(map.site()->toolWidth == 0.5 && map.site()->laneAngle == 45 && map.robotRadius == 0.6 &&
                map.robots[0].speed == 1.5);
        QVERIFY(Clearance(map).fits(map.frame->toLocal(std::get<Position>(map.robots[0].start))));

        ui.type("robotRadius", "2");
        VERIFY_CONTAINS(ui.window.banners().text("error"), "without room");
        QCOMPARE(ui.find<QDoubleSpinBox>("robotRadius")->value(), 0.6);
        for (int step = 0; step < 4; ++step)
            ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.document().map() == before);
        QCOMPARE(ui.find<QDoubleSpinBox>("toolWidth")->value(), 0.3);
    }

    void methodsAreComparedWithTheirFloorAndTheirCommonBound()
    {
        WindowDriver ui;
        openRoom(ui);
        ui.press(Qt::Key_2, Qt::ControlModifier);
        QVERIFY(ui.compareQuickly());
        const auto* table = ui.find<CompareTable>("compareTable");
        const int rows = table->model()->rowCount();
        QCOMPARE_GT(rows, 1);
        for (int row = 0; row < rows; ++row)
            QCOMPARE_GT(table->textAt(row, "Floor %").toDouble(), 95);
        QCOMPARE(ui.find<CurvePlot>("objectivePlot")->graphCount(), rows + 1);
    }

    void floorOutOfReachIsALayer()
    {
        WindowDriver ui;
        openRoom(ui);
        ui.press(Qt::Key_B);
        ui.drag({pixelAt(ui, {0, -1.6}), pixelAt(ui, {0, 1.6})});
        const QRgb cutOff = SiteColours(ui.canvas()->scene().theme).cutOff;
        QTRY_VERIFY(pixelsOfColour(ui, cutOff) > 10'000);
        ui.find<QAction>("showMissed")->trigger();
        QCOMPARE(pixelsOfColour(ui, cutOff), 0);
        ui.find<QAction>("showMissed")->trigger();
    }
};

CANOPY_SUITE(SiteWindowTest);

} // namespace canopy

#include "site_test.moc"
