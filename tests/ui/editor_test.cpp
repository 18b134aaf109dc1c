#include "tests/ui/window_driver.h"
#include "ui/document/grid_clips.h"

#include <QComboBox>
#include <QPushButton>

namespace canopy {

class EditorTest : public QObject {
    Q_OBJECT

    static void acceptWhenReady(WindowDriver& ui, QWidget* dialog, const QString& button)
    {
        const auto buttons = dialog->findChildren<QPushButton*>();
        QTRY_VERIFY(std::all_of(buttons.begin(), buttons.end(),
                                [](const QWidget* each) { return each->isEnabled(); }));
        ui.push(button, dialog);
    }

private slots:
    void stepWeightsAreShownCopiedAndPaintedOver()
    {
        WindowDriver ui("a../...");
        Map map = ui.document().map();
        map.raster()->setStepWeight({2, 0}, {3, 0}, 9);
        map.raster()->setStepWeight({3, 0}, {4, 0}, 5);
        ui.document().reset(map, {});
        QTRY_COMPARE(ui.document().survey().heaviest, 9);
        QTest::mouseMove(ui.canvas(), ui.pixelOf(QPointF(3.5, 0.5)));
        QTRY_VERIFY(ui.label("pointer").endsWith("steps  ← 9  → 5  ↓ 0.25"));
        const QImage shown = ui.canvas()->grab().toImage();
        QCOMPARE_LT(qGray(shown.pixel(ui.pixelOf(QPointF(3, 0.5)))),
                    qGray(shown.pixel(ui.pixelOf(QPointF(3.3, 0.9)))) - 30);

        const Terrain& terrain = ui.document().map().terrain();
        const GridClip clip =
            GridClip::fromText(GridClip(terrain, {1, 0, 1, 1}).text()).turned(GridClip::Turn::FlipDown);
        ui.document().edit("", [&](MapEditor& editor) { clip.paste(editor, {1, 1}); });
        QCOMPARE(terrain.givenStepWeight({2, 3}, {3, 3}), 9.0);
        QCOMPARE(terrain.givenStepWeight({3, 3}, {4, 3}), 5.0);
        ui.press(Qt::Key_E);
        ui.click({1, 0});
        QCOMPARE(terrain.givenStepWeights().size(), 2U);
        for (int step = 0; step < 2; ++step)
            ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.document().map() == map);
    }

    void aFastStrokeHasNoGapsAndIsOneUndoStep()
    {
        WindowDriver ui("...../...../.....");
        ui.press(Qt::Key_B);
        ui.drag({ui.pixelOf(Cell{0, 0}), ui.pixelOf(Cell{4, 0}), ui.pixelOf(Cell{4, 2})});
        QCOMPARE(ui.picture(), "#####/....#/....#");
        QVERIFY(ui.window.isWindowModified());
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(ui.picture(), "...../...../.....");
        QVERIFY(!ui.window.isWindowModified());
        ui.press(Qt::Key_Y, Qt::ControlModifier);
        QCOMPARE(ui.picture(), "#####/....#/....#");
    }

    void escapeCancelsADrag()
    {
        for (const Qt::Key tool : {Qt::Key_B, Qt::Key_L, Qt::Key_P, Qt::Key_E}) {
            WindowDriver ui(".#.");
            ui.press(tool);
            ui.drag({ui.pixelOf(Cell{0, 0}), ui.pixelOf(Cell{2, 0})}, true);
            ui.press(Qt::Key_Escape);
            QTest::mouseRelease(ui.canvas(), Qt::LeftButton, {}, ui.pixelOf(Cell{2, 0}));
            QCOMPARE(ui.picture(), ".#.");
            QCOMPARE(ui.document().undoStack().count(), 0);
        }
    }

    void weightsHaveASizeAndCanBePickedUp()
    {
        WindowDriver ui("7..../...../.....");
        ui.press(Qt::Key_2);
        ui.type("brushWeight", "4");
        ui.press(Qt::Key_BracketRight);
        ui.click({2, 0});
        QCOMPARE(ui.picture(), "7.44./..44./.....");
        ui.press(Qt::Key_BracketLeft);
        ui.click({0, 0}, Qt::RightButton);
        ui.click({0, 2});
        ui.click({3, 2}, Qt::LeftButton, Qt::ShiftModifier);
        QCOMPARE(ui.picture(), "7.44./..44./7777.");
    }

    void aWeightIsPaintedRoundObstacles()
    {
        WindowDriver ui(".#.");
        ui.press(Qt::Key_2);
        ui.drag({0, 0}, {2, 0});
        QCOMPARE(ui.picture(), "3#3");
    }

    void lineRectangleFillAndEraser()
    {
        WindowDriver ui("a...../....../......");
        ui.press(Qt::Key_L);
        ui.drag({2, 0}, {2, 2});
        ui.press(Qt::Key_P);
        ui.drag({1, 1}, {0, 0});
        QCOMPARE(ui.picture(), "a##.../###.../..#...");
        ui.press(Qt::Key_F);
        ui.press(Qt::Key_2);
        ui.click({4, 1});
        QCOMPARE(ui.picture(), "a##333/###333/..#333");
        ui.press(Qt::Key_E);
        ui.drag({0, 0}, {3, 0});
        QCOMPARE(ui.picture(), "....33/###333/..#333");
        for (int step = 0; step < 4; ++step)
            ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.document().map() == cellMap("a...../....../......"));
    }

    void wallsCutGroundOffAndThatIsMarked()
    {
        WindowDriver ui("a.../..../....");
        const Terrain& terrain = ui.document().map().terrain();
        ui.press(Qt::Key_3);
        ui.drag({ui.pixelOf(QPointF(6, 0.1)), ui.pixelOf(QPointF(6, 5.9))}, true);
        QCOMPARE(terrain.walls().size(), 3);
        QTRY_COMPARE(ui.document().survey().unreachable, 12);
        QTest::mouseRelease(ui.canvas(), Qt::LeftButton, {}, ui.pixelOf(QPointF(6, 5.9)));
        QTest::mouseClick(ui.canvas(), Qt::LeftButton, {}, ui.pixelOf(QPointF(1, 1.9)));
        QVERIFY(terrain.hasWall({0, 0}, South));
        ui.press(Qt::Key_E);
        ui.click({3, 1});
        QTRY_COMPARE(ui.document().survey().unreachable, 0);
        ui.press(Qt::Key_P);
        ui.drag({1, 1}, {1, 1});
        QTRY_COMPARE(ui.document().survey().unreachable, 4);
    }

    void subcellsCanBePainted()
    {
        WindowDriver ui("..");
        ui.press(Qt::Key_B);
        ui.press(Qt::Key_U);
        QTest::mouseClick(ui.canvas(), Qt::LeftButton, {}, ui.pixelOf(middleOf(Subcell{2, 1})));
        ui.press(Qt::Key_R);
        QTest::mouseClick(ui.canvas(), Qt::LeftButton, {}, ui.pixelOf(middleOf(Subcell{1, 0})));
        QVERIFY(ui.document().map() == subcellMap(".a../..#."));
    }

    void robotsArePlacedStackedDraggedAndRemoved()
    {
        WindowDriver ui("..#.");
        ui.press(Qt::Key_R);
        ui.click({2, 0});
        ui.click({0, 0});
        ui.drag({0, 0}, {3, 0});
        QCOMPARE(ui.picture(), "..#a");
        ui.click({3, 0});
        ui.click({1, 0});
        QCOMPARE(ui.picture(), ".c#b");
        ui.click({1, 0}, Qt::RightButton);
        ui.press(Qt::Key_N);
        ui.press(Qt::Key_Delete);
        QCOMPARE(ui.picture(), "..#a");
        QCOMPARE(ui.document().undoStack().count(), 6);
    }

    void theKeyboardAloneCanPaint()
    {
        WindowDriver ui(".../.../...");
        ui.press(Qt::Key_B);
        ui.press(Qt::Key_Up);
        ui.press(Qt::Key_Return);
        ui.press(Qt::Key_Left);
        ui.press(Qt::Key_Down);
        ui.press(Qt::Key_Down, Qt::ShiftModifier);
        QCOMPARE(ui.picture(), ".#./#../#..");
        VERIFY_CONTAINS(ui.label("pointer"), "cell 0, 2");
    }

    void theViewZoomsAroundThePointerAndPans()
    {
        WindowDriver ui;
        const QPoint pixel = ui.pixelOf(Cell{5, 5});
        QWheelEvent wheel(pixel, pixel, {}, {0, 240}, Qt::NoButton, Qt::ControlModifier, Qt::NoScrollPhase,
                          false);
        const double fitted = ui.canvas()->zoom();
        QApplication::sendEvent(ui.canvas(), &wheel);
        QVERIFY(ui.canvas()->zoom() > 1.5 * fitted);
        QVERIFY((ui.pixelOf(Cell{5, 5}) - pixel).manhattanLength() <= 2);

        ui.press(Qt::Key_B);
        const QPoint before = ui.pixelOf(Cell{5, 5});
        ui.drag({pixel, pixel + QPoint(30, 0)}, false, Qt::MiddleButton);
        QTest::keyPress(ui.canvas(), Qt::Key_Space);
        ui.drag({pixel, pixel + QPoint(0, 20)});
        QTest::keyRelease(ui.canvas(), Qt::Key_Space);
        QCOMPARE(ui.pixelOf(Cell{5, 5}), before + QPoint(30, 20));
        QVERIFY(!ui.document().isModified());
        ui.press(Qt::Key_0, Qt::ControlModifier);
        QCOMPARE(ui.label("zoom"), "100%");
        ui.press(Qt::Key_Slash, Qt::ControlModifier);
        QCOMPARE(ui.canvas()->zoom(), fitted);
    }

    void aMapIsGeneratedAndResized()
    {
        WindowDriver ui;
        ui.answer([&](QWidget* dialog) {
            QTest::keyClicks(dialog->findChild<QComboBox*>("landscape"), "Maze");
            ui.type("width", "9", dialog);
            acceptWhenReady(ui, dialog, "Create");
        });
        ui.press(Qt::Key_N, Qt::ControlModifier);
        const Map maze = ui.document().map();
        QCOMPARE(maze.name, "maze-1");
        QCOMPARE(maze.terrain().width(), 9);
        ui.answer([&](QWidget* dialog) {
            ui.type("height", "3", dialog);
            acceptWhenReady(ui, dialog, "Resize");
        });
        ui.find<QAction>("resize")->trigger();
        QCOMPARE(ui.document().map().terrain().height(), 3);
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.document().map() == maze);
    }

    void theWindowFitsASmallScreenAndNamesItsControls()
    {
        const WindowDriver ui;
        QVERIFY(ui.window.minimumSizeHint().width() <= 1100 && ui.window.minimumSizeHint().height() <= 640);
        for (const QWidget* control : ui.window.findChildren<QWidget*>())
            if (control->inherits("QAbstractSpinBox") || control->inherits("QComboBox") ||
                control->inherits("QPushButton") || control->inherits("QSlider"))
                QVERIFY2(!control->accessibleName().isEmpty() && !control->toolTip().isEmpty(),
                         control->metaObject()->className());
    }
};

CANOPY_SUITE(EditorTest);

} // namespace canopy

#include "editor_test.moc"
