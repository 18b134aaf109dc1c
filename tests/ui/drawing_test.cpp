#include "planner/io/native/map_file.h"
#include "planner/model/site/extent.h"
#include "tests/ui/site_driver.h"
#include "ui/panels/shape_table.h"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSettings>
#include <QTableView>

namespace canopy {

/// Drawing a site from nothing, and editing its shapes.
class DrawingTest : public QObject {
    Q_OBJECT

    static QString cellText(const SiteDriver& ui, int row, int column)
    {
        return ui.reveal<QTableView>("shapes")->model()->index(row, column).data().toString();
    }

    static void selectShape(const SiteDriver& ui, int row)
    {
        auto* list = ui.reveal<QTableView>("shapes");
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {},
                          list->visualRect(list->model()->index(row, ShapeTable::NameColumn)).center());
    }

private slots:
    void aLawnIsDrawnPlannedAndExported()
    {
        SiteDriver ui("48.93, 12.1");
        ui.clickAll({{-6, -4}, {6, -4}, {6, 2}, {0, 5}, {-6, 2}, {-6, -4}});
        ui.press(Qt::Key_C);
        ui.dragOver({{2, 0}, {3.5, 0}});
        QCOMPARE(ui.roles(), (std::vector{Role::Cover, Role::KeepOut}));
        QCOMPARE(ui.area(0), 90.0);
        QVERIFY(std::abs(ui.area(1) - std::numbers::pi * 2.25) < 0.05);
        ui.press(Qt::Key_R);
        ui.clickAll({{-5, -3}});
        QVERIFY(ui.solveQuickly(Method::Auto));
        const PlanFigure& figure = *ui.workspace().result().figure;
        VERIFY_VALID(figure.plan());
        QVERIFY(figure.measures().site->percentCovered() > 97);
        VERIFY_CONTAINS(ui.label("coverage"), "of the coverable floor");

        ui.exportAs("wpl", ui.scratch.path(""));
        const QStringList items =
            QString(contentOf(ui.scratch.path("robot-0.waypoints"))).trimmed().split('\n');
        QCOMPARE(items.front().trimmed(), "QGC WPL 110");
        QVERIFY(items.size() > 30);
        QVERIFY(std::abs(items[1].section('\t', 8, 8).toDouble() - (48.93 - 3 / 111200.0)) < 2e-6);
        QVERIFY(std::abs(items[1].section('\t', 9, 9).toDouble() - (12.1 - 5 / 73270.0)) < 2e-6);

        ui.answerFile(ui.scratch.path("lawn.geojson"));
        ui.find<QAction>("exportShapes")->trigger();
        QCOMPARE(importMap(ui.scratch.path("lawn.geojson"), {.toolWidth = 1}).map.shapes().at(1).name,
                 "Keep-out 1");
    }

    void cornersAreMovedAddedAndRemoved()
    {
        SiteDriver ui;
        ui.drawRectangle({0, 0}, {10, 6});
        ui.press(Qt::Key_V);
        const QPoint origin = ui.pixelAt({0, 0});
        ui.dragOver({{10, 6}, {11, 6}, {14, 6}});
        QCOMPARE(ui.area(0), 72.0);
        QVERIFY((ui.pixelAt({0, 0}) - origin).manhattanLength() <= 1);
        ui.dragOver({{5, 0}, {5, -4}});
        QCOMPARE(ui.area(0), 92.0);
        QTest::mouseClick(ui.canvas(), Qt::RightButton, {}, ui.pixelAt({0, 6}));
        QCOMPARE(ui.area(0), 50.0);
        ui.dragOver({{7, 0}, {4, 1}});
        QCOMPARE(ui.map().groundAt({-2, 0.8}), Ground::Required);
        QVERIFY(parseMap(mapText(ui.map())) == ui.map());

        ui.drag({ui.pixelAt({-3, 1}), ui.pixelAt({-9, 9})}, true);
        ui.press(Qt::Key_Escape);
        QTest::mouseRelease(ui.canvas(), Qt::LeftButton);
        for (const double area : {50, 92, 72, 60}) {
            ui.press(Qt::Key_Z, Qt::ControlModifier);
            QCOMPARE(ui.area(0), area);
        }
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(isBlankSite(ui.map()));
        QVERIFY((ui.pixelAt({0, 0}) - origin).manhattanLength() <= 1);
    }

    void aCrossedOutlineIsMendedAndAFlatOneDropped()
    {
        SiteDriver ui;
        ui.clickAll({{0, 0}, {5, 0}, {10, 0}, {10, 0}});
        QVERIFY(ui.map().shapes().empty());
        ui.clickAll({{0, 0}, {8, 8}, {12, 12}});
        ui.press(Qt::Key_Backspace);
        ui.clickAll({{8, 0}, {0, 8}, {0, 8}});
        QCOMPARE(ui.area(0), 32.0);
    }

    void theKeyboardAloneDraws()
    {
        SiteDriver ui;
        const auto walk = [&](Qt::Key arrow, Qt::KeyboardModifiers modifiers = {}) {
            for (int step = 0; step < 6; ++step)
                QTest::keyEvent(QTest::Press, ui.canvas(), arrow, modifiers);
        };
        for (const Qt::Key arrow : {Qt::Key_Right, Qt::Key_Up, Qt::Key_Left, Qt::Key_Down}) {
            walk(arrow);
            ui.press(Qt::Key_Return);
        }
        ui.press(Qt::Key_Return);
        const double square = ui.area(0);
        QCOMPARE(ui.map().shapes()[0].areas[0][0].size(), 4U);
        ui.press(Qt::Key_V);
        walk(Qt::Key_Left, Qt::ShiftModifier);
        QTest::keyRelease(ui.canvas(), Qt::Key_Shift);
        QCOMPARE(ui.area(0), 1.5 * square);
        ui.press(Qt::Key_Delete);
        QCOMPARE(ui.area(0), 0.5 * square);
    }

    void aWayJoinsFieldsAndAFenceIsKept()
    {
        SiteDriver ui;
        ui.drawRectangle({-12, 0}, {-4, 6});
        ui.drawRectangle({2, 0}, {10, 6});
        ui.press(Qt::Key_W);
        ui.clickAll({{6, 0}, {6, 3}, {6, 3}});
        auto* role = ui.find<QComboBox>("newRole");
        role->setCurrentIndex(role->findText("Draw: way"));
        ui.clickAll({{-6, 3}, {4, 3}, {4, 3}});
        QCOMPARE(ui.roles(), (std::vector{Role::Cover, Role::Cover, Role::KeepOut, Role::Drive}));
        ui.press(Qt::Key_R);
        ui.clickAll({{-10, 2}});
        QVERIFY(ui.solveQuickly(Method::Auto));
        VERIFY_VALID(ui.workspace().result().figure->plan());
        QVERIFY(ui.workspace().result().figure->measures().site->swept > 75);
    }

    void fieldsArePickedInTheListOnTheMapAndByName()
    {
        SiteDriver ui;
        for (const double x : {-14, -4, 6})
            ui.drawRectangle({x, 0}, {x + 8, 5});
        ui.press(Qt::Key_R);
        ui.clickAll({{-10, 2}});
        auto* list = ui.reveal<QTableView>("shapes");
        QCOMPARE(cellText(ui, 1, ShapeTable::SizeColumn), "40.0 m²");
        const QRect second = list->visualRect(list->model()->index(1, ShapeTable::NameColumn));
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, {second.left() + 9, second.center().y()});
        QCOMPARE(ui.roles(), (std::vector{Role::Cover, Role::LeftOut, Role::Cover}));
        QCOMPARE(ui.map().groundAt({0, 2}), Ground::Blocked);

        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, second.center());
        QTest::keyClick(list, Qt::Key_F2);
        auto* name = list->findChild<QLineEdit*>();
        QTest::keyClicks(name, "<b>Pond meadow");
        QTest::keyClick(name, Qt::Key_Return);
        QTRY_COMPARE(cellText(ui, 1, ShapeTable::NameColumn), "<b>Pond meadow");
        QTest::keyClicks(ui.find<QLineEdit>("findShape"), "pond");
        ui.push("onlyThese");
        // The robot still stands in the first.
        QCOMPARE(ui.roles(), (std::vector{Role::Drive, Role::Cover, Role::LeftOut}));

        ui.press(Qt::Key_I);
        ui.clickAll({{10, 2}, {-8, 4}});
        QCOMPARE(ui.roles(), std::vector(3, Role::Cover));
    }

    void anObstaclesHeightIsTypedInAnyUnit()
    {
        SiteDriver ui;
        ui.drawRectangle({-10, -5}, {10, 5});
        ui.drawRectangle({-2, -2}, {2, 2});
        QTest::keyClick(ui.reveal<QWidget>("siteVehicle"), Qt::Key_M);
        selectShape(ui, 1);
        ui.type("obstacleHeight", "12");
        QCOMPARE(ui.map().shapes().at(1).height, 12);
        ui.type("obstacleHeight", "450 cm");
        QCOMPARE(ui.map().shapes().at(1).height, 4.5);
    }

    void aMulticoptersFieldTakesALeastAltitude()
    {
        SiteDriver ui;
        ui.drawRectangle({-10, -5}, {10, 5});
        QVERIFY(!ui.reveal<QWidget>("leastAltitude")->isVisible());
        QTest::keyClick(ui.reveal<QWidget>("siteVehicle"), Qt::Key_M);
        selectShape(ui, 0);
        QVERIFY(ui.reveal<QWidget>("leastAltitude")->isVisible());
        const auto middle = [&] {
            return ui.canvas()->grab(QRect(ui.pixelAt({-3, 1}), ui.pixelAt({3, -1}))).toImage();
        };
        const QImage unmarked = middle();
        ui.type("leastAltitude", "60");
        QVERIFY(middle() != unmarked);
        QCOMPARE(ui.map().shapes().at(0).leastAltitude, 60);
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(!ui.map().hasLeastAltitudes());
    }

    void aRobotWithoutRoomGoesWithANoteAndTheMapStillOpens()
    {
        SiteDriver ui;
        ui.drawRectangle({0, 0}, {12, 12});
        ui.press(Qt::Key_R);
        ui.clickAll({{6, 6}});
        ui.drawRectangle({2, 2}, {10, 10});
        QVERIFY(ui.map().robots.empty());
        VERIFY_CONTAINS(ui.window.banners().text("notes"), "Robot 0 had no room left");
        ui.press(Qt::Key_V);
        ui.clickAll({{1, 1}});
        ui.push("deleteShapes");
        QCOMPARE(ui.roles(), std::vector{Role::KeepOut});
        QVERIFY(importMap(ui.scratch.write("a.json", QByteArray::fromStdString(mapText(ui.map())))).map ==
                ui.map());
        ui.press(Qt::Key_F5);
        QTRY_VERIFY(ui.window.banners().text("error").contains("no ground"));
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(sizeOf(ui.map().robots), 1);
    }

    void aScanTakesKeepOutsAndAGridNoShapes()
    {
        SiteDriver ui;
        ui.window.files().openExample("garden");
        const Position middle = worldOf(ui.map(), QRectF(ui.document().survey().interest).center());
        ui.drawRectangle(middle, middle + Position{1, 1});
        QCOMPARE(ui.roles(), std::vector{Role::KeepOut});
        ui.answerButton("Discard");
        ui.window.files().openExample("orchard");
        QVERIFY(!ui.find<QWidget>("shapePanel")->isVisible());
        ui.press(Qt::Key_G);
        QCOMPARE(QString(ui.window.planPage().toolbox().tool().describe().id), "select");
    }

    void aPlaceIsReadHoweverItIsWritten()
    {
        for (const char* place :
             {"-33.9, 18.4", "33.9° S 18.4° E", "-33,9; 18,4", "-33,9 18,4", "-33.9,18.4"}) {
            const SiteDriver ui(place);
            QCOMPARE(ui.map().frame->coordinateSystem, CoordinateSystem::around({-33.9, 18.4}));
        }
    }
};

CANOPY_SUITE(DrawingTest);

} // namespace canopy

#include "drawing_test.moc"
