#include "planner/io/native/map_file.h"
#include "planner/model/site/machines.h"
#include "tests/support/steered_jobs.h"
#include "tests/support/tool_jobs.h"
#include "tests/ui/window_driver.h"
#include "ui/panels/robot_table.h"
#include "ui/solving/narration.h"

#include <QComboBox>

namespace canopy {

/// Implements, tanks, cameras, wind and mixed machines in the window.
class ToolWindowTest : public QObject {
    Q_OBJECT

    static void open(WindowDriver& ui, const QString& settings)
    {
        ui.window.files().open(
            ui.scratch.write("field.json", mapText(jobOn({ringText(kField)}, settings).map).c_str()));
    }

    static void stepDown(WindowDriver& ui, const char* list, int steps)
    {
        for (int step = 0; step < steps; ++step)
            QTest::keyClick(ui.reveal<QComboBox>(list), Qt::Key_Down);
    }

    static QString details(WindowDriver& ui) { return Narration::details(*ui.workspace().result().figure); }

private slots:
    void aSprayerWithATankIsSetUpAndExported()
    {
        WindowDriver ui;
        open(ui, "vehicle=multicopter tool-width=5 robot-at=10,-6");
        auto* table = ui.reveal<RobotTable>("robotTable");
        QVERIFY(table->isColumnHidden(RobotTable::Tank) && !ui.reveal<QWidget>("tool_behind")->isVisible());
        stepDown(ui, "carries", 2);
        ui.type("rate", "100");
        QCOMPARE(ui.document().map().vehicle().rate, 100.0);
        QVERIFY(!ui.reveal<RobotTable>("robotTable")->isColumnHidden(RobotTable::Tank));
        table->setCurrentIndex(table->model()->index(0, RobotTable::Tank));
        QTest::keyClick(table, '2');
        QTest::keyClicks(table->focusWidget(), " gal");
        QTest::keyClick(table->focusWidget(), Qt::Key_Return);
        QTRY_COMPARE(ui.document().map().robots[0].tank, 7.570823568);
        ui.type("windSpeed", "2");
        QVERIFY(ui.solveQuickly(Method::Auto));
        VERIFY_VALID(ui.workspace().result().figure->plan());
        VERIFY_CONTAINS(details(ui), "Refills: 3");
        VERIFY_CONTAINS(details(ui), "more than once");
        ui.exportAs("wpl", ui.scratch.path(""), [&] { ui.type("latitude", "47"); });
        VERIFY_CONTAINS(QString(contentOf(ui.scratch.path("robot-0-part-0.waypoints"))), "\t216\t1\t");
        ui.window.files().forgetEdits();
    }

    void aCameraSetsTheLanesAndIsUndone()
    {
        WindowDriver ui;
        open(ui, "vehicle=multicopter tool-width=5 robot-at=10,-6");
        const Map before = ui.document().map();
        QTest::keyClick(ui.reveal<QComboBox>("carries"), Qt::Key_End);
        ui.type("gsd", "1");
        QCOMPARE(ui.document().map().toolWidth(), 19.152);
        ui.push("crosshatch");
        QVERIFY(ui.solveQuickly(Method::Auto));
        VERIFY_CONTAINS(details(ui), "at 1 cm a pixel");
        for (int step = 0; step < 3; ++step)
            ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.document().map() == before);
    }

    void aMowerCarriesNoCamera()
    {
        WindowDriver ui;
        open(ui, "vehicle=skid-steer tool-width=2 robot-at=10,6");
        QTest::keyClick(ui.reveal<QComboBox>("carries"), Qt::Key_End);
        VERIFY_CONTAINS(ui.window.banners().text("error"), "only a multicopter");
        QCOMPARE(ui.find<QComboBox>("carries")->currentIndex(), 0);
    }

    void oneRobotBecomesAnotherMachineAndTheSameAgain()
    {
        WindowDriver ui;
        open(ui, "vehicle=skid-steer tool-width=4 robot-at=10,6 robot-at=40,6");
        stepDown(ui, "whoseMachine", 2);
        ui.type("toolWidth", "1.5");
        QCOMPARE(machineOf(ui.document().map(), 0).toolWidth, 4.0);
        QCOMPARE(machineOf(ui.document().map(), 1).toolWidth, 1.5);
        stepDown(ui, "lanes", 2);
        QVERIFY(ui.solveQuickly(Method::Auto));
        VERIFY_VALID(ui.workspace().result().figure->plan());
        QVERIFY(!ui.canvas()->grab().isNull());
        ui.type("toolWidth", "4");
        QVERIFY(!ui.document().map().isMixed());
        ui.window.files().forgetEdits();
    }
};

CANOPY_SUITE(ToolWindowTest);

} // namespace canopy

#include "tool_window_test.moc"
