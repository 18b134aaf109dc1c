#include "tests/ui/window_driver.h"
#include "ui/document/grid_clips.h"

namespace canopy {

/// Selecting, copying and turning a grid's cells.
class AreaTest : public QObject {
    Q_OBJECT

    static void select(const WindowDriver& ui, Cell from, Cell to)
    {
        ui.press(Qt::Key_M);
        ui.drag(from, to);
    }

private slots:
    void aCopyIsPastedWithItsWeightsAndWalls()
    {
        WindowDriver ui("#3..../....../....../.....a");
        ui.document().edit("", [](MapEditor& editor) { editor.setWall({1, 0}, East, true); });
        const Map before = ui.document().map();
        select(ui, {0, 0}, {1, 0});
        ui.press(Qt::Key_C, Qt::ControlModifier);
        ui.press(Qt::Key_V, Qt::ControlModifier);
        ui.press(Qt::Key_Z);
        ui.click({3, 1});
        QCOMPARE(ui.picture(), "#3..../...#../...3../.....a");
        QVERIFY(ui.document().map().terrain().hasWall({3, 2}, South));
        QCOMPARE(sizeOf(ui.document().map().terrain().walls()), 2);
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.document().map() == before);
        ui.window.files().forgetEdits();
    }

    void aCutLeavesPlainGroundAndAPasteSparesRobots()
    {
        WindowDriver ui("###./.2.a");
        select(ui, {2, 1}, {0, 0});
        ui.press(Qt::Key_X, Qt::ControlModifier);
        QCOMPARE(ui.picture(), "..../...a");
        ui.press(Qt::Key_V, Qt::ControlModifier);
        ui.click({3, 1});
        QCOMPARE(ui.picture(), "..../..#a");
        ui.press(Qt::Key_V, Qt::ControlModifier);
        ui.press(Qt::Key_Escape);
        ui.click({1, 0});
        QCOMPARE(ui.picture(), "..../..#a");
        ui.press(Qt::Key_A, Qt::ControlModifier);
        ui.press(Qt::Key_Delete);
        QCOMPARE(ui.picture(), "..../...a");
        ui.window.files().forgetEdits();
    }

    void aSelectionTurnsWhereItIs()
    {
        WindowDriver ui("#23./..../...a");
        select(ui, {0, 0}, {2, 0});
        ui.press(Qt::Key_X);
        QCOMPARE(ui.picture(), "32#./..../...a");
        ui.press(Qt::Key_Z, Qt::ShiftModifier);
        QCOMPARE(ui.picture(), ".#../.2../.3.a");
        ui.press(Qt::Key_Y);
        QCOMPARE(ui.picture(), ".3../.2../.#.a");
        ui.press(Qt::Key_A, Qt::ControlModifier);
        ui.press(Qt::Key_Z);
        VERIFY_CONTAINS(ui.window.banners().text("error"), "would not fit");
        QCOMPARE(ui.picture(), ".3../.2../.#.a");
        ui.window.files().forgetEdits();
    }

    void turnsComposeAsTheyShould()
    {
        using enum GridClip::Turn;
        Random random(4);
        for (int trial = 0; trial < 50; ++trial) {
            const Terrain terrain = randomMap(random, {.ragged = true}).terrain();
            const GridClip clip(terrain, {0, 0, terrain.width(), terrain.height()});
            QVERIFY(clip.turned(Right).turned(Left).padded() == clip.padded());
            QVERIFY(clip.turned(Right).turned(Right).padded() ==
                    clip.turned(FlipAcross).turned(FlipDown).padded());
            QCOMPARE(clip.turned(Left).padded().walls().size(), terrain.walls().size());
            QVERIFY(GridClip::fromText(clip.text()).padded() == clip.padded());
        }
    }
};

CANOPY_SUITE(AreaTest);

} // namespace canopy

#include "area_test.moc"
