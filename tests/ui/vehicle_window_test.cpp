#include "planner/io/native/map_file.h"
#include "planner/io/native/vehicle_file.h"
#include "render/robot_markers.h"
#include "render/site_colours.h"
#include "tests/support/tool_jobs.h"
#include "tests/ui/window_driver.h"
#include "ui/common/saved_machines.h"
#include "ui/panels/robot_table.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QTimeEdit>

namespace canopy {

/// Choosing, editing and saving a vehicle in the window, and learning from its tracks.
class VehicleWindowTest : public QObject {
    Q_OBJECT

    static void openLawn(WindowDriver& ui, const ImportOptions& options)
    {
        ui.window.files().open(ui.scratch.write("lawn.json", mapText(lawnWith(options)).c_str()));
    }

    /// As with the keyboard, from the top of the list.
    static void choose(QComboBox* box, int index)
    {
        QTest::keyClick(box, Qt::Key_Home);
        for (int step = 0; step < index; ++step)
            QTest::keyClick(box, Qt::Key_Down);
    }

    static int missedPixels(WindowDriver& ui)
    {
        const QImage image = ui.canvas()->grab().toImage();
        const QRgb missed = SiteColours(ui.canvas()->scene().theme).missed;
        int count = 0;
        for (int y = 0; y < image.height(); ++y)
            for (int x = 0; x < image.width(); ++x)
                count += image.pixel(x, y) == missed ? 1 : 0;
        return count;
    }

private slots:
    void adviceNamesTheWindowsOwnFields()
    {
        WindowDriver ui;
        openLawn(ui, {.robotsAt = {{0.7, 4}}, .turnRadius = 2, .headings = {180}});
        ui.workspace().solve();
        QTRY_VERIFY_WITH_TIMEOUT(!ui.window.banners().text("error").isEmpty(), kLongWaitMs);
        VERIFY_CONTAINS(ui.window.banners().text("error"), "give another “Heading”, or allow “May reverse”");
        ui.window.banners().postError("/maps/a--speed.json and --speed.json cannot be read");
        VERIFY_CONTAINS(ui.window.banners().text("error"), "/maps/a--speed.json and --speed.json");
        ui.window.banners().postNotes(
            {{"tool", "the tool stays on; ⟨tool⟩ does that"}, {"slow", "it is slow; ⟨threads⟩ helps"}});
        QCOMPARE(ui.window.banners().text("notes"),
                 "The tool stays on; “Switch the tool” does that.\nIt is slow.");
    }

    void aTurningRadiusAndAHeadingAreTypedAndDrawn()
    {
        WindowDriver ui;
        openLawn(ui, {.robotsAt = {{4, 4}}});
        auto* table = ui.reveal<RobotTable>("robotTable");
        QVERIFY(table->isColumnHidden(RobotTable::StartHeading));
        QVERIFY(!ui.reveal<QWidget>("reverse")->isVisible());
        ui.type("turn_radius", "1.2");
        QVERIFY(!ui.reveal<QWidget>("pivot_angle")->isVisible());
        ui.push("reverse");
        QVERIFY(ui.document().map().vehicle().turnRadius == 1.2 && ui.document().map().vehicle().reverses);

        table->setCurrentIndex(table->model()->index(0, RobotTable::StartHeading));
        QTest::keyClick(table, '9');
        QTest::keyClicks(table->focusWidget(), "0");
        QTest::keyClick(table->focusWidget(), Qt::Key_Return);
        QTRY_COMPARE(ui.document().map().robots[0].heading, 90);
        QCOMPARE(robotMarkers(ui.canvas()->scene(), ui.canvas()->viewport()).front().angle, -90);

        QVERIFY(ui.solveQuickly(Method::Auto));
        const PlanFigure& figure = *ui.canvas()->scene().plan;
        QVERIFY(std::ranges::any_of(figure.plan().trajectory(0).segments(), &Segment::inReverse));
        // The marker never flips round, as it would if it followed the motion at a change of gear.
        double angle = -90;
        for (int step = 0; step < 20 * figure.plan().coverageTime; ++step) {
            const double next = figure.poseAt(0, step / 20.0).angle;
            QCOMPARE_LT(std::abs(std::remainder(next - std::exchange(angle, next), 360)), 15);
        }
        ui.window.files().forgetEdits();
    }

    void importingAsksForTheMachineAndTheExportSuitsIt()
    {
        WindowDriver ui;
        ui.answer([&](QWidget* dialog) {
            choose(dialog->findChild<QComboBox*>("vehicle"), Vehicle::Multicopter);
            ui.type("toolWidth", "20", dialog);
            ui.type("robots", "1", dialog);
            QTRY_VERIFY_WITH_TIMEOUT(
                dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->isEnabled(),
                kLongWaitMs);
            ui.push("Import", dialog);
        });
        ui.window.files().open(fixturePath("cases/owners/two-fields.geojson"), true);
        QSettings().remove("import");
        QVERIFY(ui.document().map().vehicle() == presetVehicle(Vehicle::Multicopter));
        QCOMPARE(sizeOf(ui.document().map().shapes()), 2);
        QVERIFY(ui.solveQuickly(Method::Auto));

        ui.exportAs("wpl", ui.scratch.path(""), [&] {
            QVERIFY(!ui.find<QWidget>("takeOff")->isVisible());
            ui.type("photoSpacing", "700 cm");
            ui.push("byClock");
            ui.find<QTimeEdit>("startTime")->setTime({14, 30, 15});
        });
        VERIFY_CONTAINS(QString(contentOf(ui.scratch.path("robot-0.waypoints"))), "\t206\t7\t");
        VERIFY_CONTAINS(QString(contentOf(ui.scratch.path("robot-0.waypoints"))), "\t93\t-1\t14\t30\t15\t");
        VERIFY_CONTAINS(QString(contentOf(ui.scratch.path("vehicle.param"))), "WPNAV_SPEED,500");
        ui.window.files().forgetEdits();
    }

    void aMissionGoesOnFromItsItem()
    {
        WindowDriver ui;
        const Job job = loadJob(fixturePath("cases/owners/small-lawn.geojson"),
                                settingsIn(Loading, "vehicle=skid-steer tool-width=0.5 robot-at=1,1"));
        ui.window.files().open(ui.scratch.write("lawn.json", mapText(job.map).c_str()));
        QVERIFY(ui.solveQuickly(Method::Auto));
        const auto left = [&] {
            return summaryOf(*ui.workspace().result().figure->plan().map)
                .figures.at("coverable_area")
                .get<double>();
        };
        const double whole = left();
        const auto goOnFrom = [&](const char* items) {
            const auto* button = ui.reveal<QWidget>("goOn");
            QTRY_VERIFY_WITH_TIMEOUT(button->isVisible() && button->isEnabled(), kLongWaitMs);
            ui.answer([&](QWidget* dialog) {
                QTest::keyClicks(dialog->findChild<QLineEdit*>(), items);
                QTest::keyClick(dialog, Qt::Key_Return);
            });
            ui.push("goOn");
        };
        goOnFrom("0:9999");
        VERIFY_CONTAINS(ui.window.banners().text("error"), "has only");
        QVERIFY(!ui.workspace().isOutOfDate());

        goOnFrom("0:25");
        QVERIFY(ui.waitForSolve());
        QVERIFY(left() > 0.1 * whole && left() < 0.9 * whole);
        ui.window.files().forgetEdits();
    }

    void thePanelEditsAndSavesTheVehicleAndThePattern()
    {
        WindowDriver ui;
        openLawn(ui, {});
        const Map before = ui.document().map();
        QTest::keyClick(ui.find<QComboBox>("siteVehicle"), Qt::Key_Down);
        QCOMPARE(ui.document().map().vehicle().kind, Vehicle::Indoor);
        QVERIFY(!ui.reveal<QWidget>("turnTime")->isVisible());

        QTest::keyClick(ui.find<QComboBox>("siteVehicle"), Qt::Key_Down);
        QVERIFY(!ui.reveal<QWidget>("altitude")->isVisible());
        ui.type("margin", "0.35");
        QCOMPARE(ui.document().map().vehicle().margin, 0.35);
        ui.answerFile(ui.scratch.path("mower.json"));
        ui.find<QAction>("saveVehicle")->trigger();
        QVERIFY(loadVehicle(ui.scratch.path("mower.json")).vehicle == ui.document().map().vehicle());

        ui.type("laps", "2");
        QTest::keyClick(ui.reveal<QComboBox>("lapsOrder"), Qt::Key_End);
        QVERIFY(ui.document().map().site()->pattern == (Pattern{2, LapOrder::Last}));
        QVERIFY(ui.solveQuickly(Method::Auto));
        VERIFY_VALID(ui.workspace().result().figure->plan());
        for (int step = 0; step < 5; ++step)
            ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.document().map() == before);
    }

    void aMachineIsSavedUnderANameAndUsedAgain()
    {
        const QString name = "Bo's <mower>/2.0";
        WindowDriver ui;
        openLawn(ui, {.robotsAt = {{4, 4}}, .vehicle = "skid-steer", .endurances = {600}});
        ui.type("toolWidth", "0.7");
        ui.answer([&](QWidget* dialog) {
            dialog->findChild<QLineEdit*>()->setText(name);
            ui.push("OK", dialog);
        });
        ui.find<QAction>("nameMachine")->trigger();
        const auto tidy = qScopeGuard([&] { SavedMachines::forget(name); });
        const Vehicle saved = ui.document().map().vehicle();

        Map bare = lawnWith({});
        bare.robots.clear();
        ui.document().reset(bare, {});
        auto* machines = ui.reveal<QComboBox>("siteVehicle");
        QTest::keyClick(machines, Qt::Key_End);
        QCOMPARE(machines->currentText(), name);
        ui.push("placeRobots");
        ui.drag({ui.pixelOf(mapPointOf(ui.document().map(), {4, 4}))});
        const Map& map = ui.document().map();
        QVERIFY(map.vehicle() == saved && map.toolWidth() == 0.7 && map.robots.at(0).endurance == 600);
        ui.window.files().forgetEdits();
    }

    void tracksLieOverThePlanAndOneClickPlansATouchUp()
    {
        WindowDriver ui;
        openLawn(ui, {.vehicle = "skid-steer"});
        QVERIFY(ui.solveQuickly(Method::Auto));
        ui.workspace().timeline().show(Act::Driving);
        const Plan plan = ui.workspace().result().figure->plan();
        QByteArray log = "x,y,time\n";
        for (int second = 0; second < plan.coverageTime / 2; ++second) {
            const Position at = plan.trajectory(0).positionAt(second);
            log += QString("%1,%2,%3\n").arg(at.x).arg(at.y).arg(1.2 * second).toUtf8();
        }
        const int missedAsPlanned = missedPixels(ui);
        ui.answerFile(ui.scratch.write("nonsense.csv", "a,b\n"));
        ui.press(Qt::Key_F7);
        VERIFY_CONTAINS(ui.window.banners().text("error"), "nonsense.csv");
        ui.answerFile(ui.scratch.write("log.csv", log));
        ui.press(Qt::Key_F7);
        VERIFY_CONTAINS(ui.label("reviewSummary"), "Farthest stray: 0.00 m");
        QCOMPARE_GT(missedPixels(ui), missedAsPlanned + 10'000);

        ui.push("fitVehicle");
        QCOMPARE_LT(std::abs(ui.document().map().vehicle().speed - 1 / 1.2), 0.03);
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        ui.push("touchUp");
        QVERIFY(ui.waitForSolve());
        const Plan& touchUp = ui.workspace().result().figure->plan();
        VERIFY_VALID(touchUp);
        QCOMPARE_LT(touchUp.coverageTime, 0.8 * plan.coverageTime);
        QVERIFY(!ui.find<QWidget>("touchUp")->isVisible());
        ui.window.files().forgetEdits();
    }
};

CANOPY_SUITE(VehicleWindowTest);

} // namespace canopy

#include "vehicle_window_test.moc"
