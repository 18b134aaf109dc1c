#include "planner/io/native/map_file.h"
#include "tests/support/jobs.h"
#include "tests/ui/window_driver.h"

#include <QCheckBox>
#include <QDoubleSpinBox>

namespace canopy {

/// The paper's story, separate grounds and drift, on a site in the window.
class DivisionWindowTest : public QObject {
    Q_OBJECT

    static void openLawn(WindowDriver& ui, const QString& vehicle)
    {
        const Map map = lawnWith({.robotsAt = {{1, 1}, {18, 10}}, .vehicle = vehicle});
        ui.window.files().open(ui.scratch.write("lawn.json", mapText(map).c_str()));
    }

    static bool showsColour(WindowDriver& ui, QRgb colour)
    {
        const QImage image = ui.canvas()->grab().toImage();
        int count = 0;
        for (int y = 0; y < image.height(); ++y)
            for (int x = 0; x < image.width(); ++x)
                count += image.pixel(x, y) == colour ? 1 : 0;
        return count > 300;
    }

private slots:
    void aSiteShowsInferiorGraphsAndTreesOnlyWithThePapersMethods()
    {
        WindowDriver ui;
        openLawn(ui, "");
        Timeline& timeline = ui.workspace().timeline();
        QCOMPARE(timeline.begin(), Timeline::endOf(Act::Trees));
        QVERIFY(ui.solveQuickly(Method::MipSrh));
        QCOMPARE(timeline.begin(), 0.0);
        VERIFY_CONTAINS(ui.label("details"), "the warm start took");

        const Theme theme = ui.canvas()->scene().theme;
        const QRgb treeTint = mix(theme.ground, theme.robot(1), 80);
        timeline.show(Act::Trees);
        QVERIFY(showsColour(ui, treeTint));
        timeline.show(Act::Removal);
        QTRY_VERIFY_WITH_TIMEOUT(ui.workspace().preview().variablesRemoved(), kLongWaitMs);
        QVERIFY(!showsColour(ui, treeTint));
        QVERIFY(showsColour(ui, mix(mix(theme.ground, theme.robot(1), 60), theme.obstacle, 90)));
    }

    void separateGroundAndDriftFollowTheVehicleUntilChosen()
    {
        WindowDriver ui;
        openLawn(ui, "skid-steer");
        QVERIFY(ui.find<QCheckBox>("separate")->isChecked());
        ui.push("collisionFree");
        QCOMPARE(ui.find<QDoubleSpinBox>("drift")->value(), 10.0);
        ui.type("drift", "4");
        QVERIFY(ui.solveQuickly(Method::Auto));
        QCOMPARE(ui.workspace().result().figure->plan().drift, 4.0);
        QCOMPARE(sizeOf(ui.workspace().result().figure->plan().grounds), 2);
        VERIFY_CONTAINS(ui.label("details"), "early or late");
        ui.push("separate");
        QVERIFY(ui.solveQuickly(Method::Auto));
        QVERIFY(ui.workspace().result().figure->plan().grounds.empty());
        openLawn(ui, "");
        QVERIFY(!ui.find<QCheckBox>("separate")->isChecked());
        QCOMPARE(ui.find<QDoubleSpinBox>("drift")->value(), 0.0);
    }

    void aResultLeavesWhatIsBeingTyped()
    {
        WindowDriver ui;
        openLawn(ui, "skid-steer");
        ui.push("collisionFree");
        auto* drift = ui.reveal<QDoubleSpinBox>("drift");
        drift->selectAll();
        QTest::keyClicks(drift, "2.");
        ui.workspace().setResult({});
        QVERIFY2(drift->text().startsWith("2."), qPrintable(drift->text()));
    }
};

CANOPY_SUITE(DivisionWindowTest);

} // namespace canopy

#include "division_window_test.moc"
