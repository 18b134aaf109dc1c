#include "planner/io/native/plan_file.h"
#include "planner/io/text/files.h"
#include "tests/support/jobs.h"
#include "tests/ui/window_driver.h"
#include "ui/common/banners.h"
#include "ui/common/window_words.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/compare_table.h"
#include "ui/panels/curve_plot.h"
#include "ui/panels/robot_table.h"
#include "ui/panels/sortie_chart.h"

#include <QComboBox>
#include <QLineEdit>

namespace canopy {

class FleetWindowTest : public QObject {
    Q_OBJECT

    static void enter(WindowDriver& ui, int robot, RobotTable::Column column, const QString& text)
    {
        auto* table = ui.reveal<RobotTable>("robotTable");
        QTest::mouseClick(table->viewport(), Qt::LeftButton, {},
                          table->visualRect(table->model()->index(robot, column)).center());
        QTest::keyClick(table, Qt::Key_F2);
        QWidget* editor = table->indexWidget(table->currentIndex());
        QVERIFY(editor != nullptr);
        if (column == RobotTable::End)
            QTest::keyClick(editor, Qt::Key_End);
        QTest::keyClicks(editor, text);
        QTest::keyClick(editor, Qt::Key_Return);
        QTest::qWait(1);
    }

private slots:
    void theTableEditsRobotsAsUndoSteps()
    {
        WindowDriver ui("a.../...b");
        const Map before = ui.document().map();
        const std::vector<Robot>& robots = ui.document().map().robots;
        enter(ui, 1, RobotTable::Speed, "2,5");
        QVERIFY(robots[0].speed == 1 && robots[1].speed == 2.5);
        enter(ui, 0, RobotTable::Endurance, "3");
        QCOMPARE(robots[0].endurance, 3.0);
        enter(ui, 0, RobotTable::Endurance, "-1");
        VERIFY_CONTAINS(ui.window.banners().text("error"), "is not a number from");
        enter(ui, 1, RobotTable::End, "");
        QVERIFY(!robots[1].returns && robots[0].endurance == 3);
        for (int step = 0; step < 3; ++step)
            ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.document().map() == before);
    }

    void quantitiesTakeUnitsAndCanBeShownInFeet()
    {
        WindowDriver ui;
        ui.document().reset(lawnWith({.robotsAt = {{4, 4}}}), {});
        const Map& map = ui.document().map();
        const QAbstractItemModel* robots = ui.reveal<RobotTable>("robotTable")->model();
        enter(ui, 0, RobotTable::Endurance, "45 min");
        QCOMPARE(map.robots[0].endurance, 2700.0);
        QCOMPARE(robots->index(0, RobotTable::Endurance).data(), "45 min");

        ui.type("toolWidth", "0.3");
        ui.find<QAction>("feet")->trigger();
        const auto metricAgain = qScopeGuard([&] { ui.find<QAction>("feet")->trigger(); });
        auto* width = ui.find<QDoubleSpinBox>("toolWidth");
        width->interpretText();
        QVERIFY(width->text() == "0.98 ft" && map.toolWidth() == 0.3);
        ui.type("toolWidth", "5");
        QCOMPARE(map.toolWidth(), 1.524);
        ui.type("toolWidth", "50 cm");
        QCOMPARE(map.toolWidth(), 0.5);
        enter(ui, 0, RobotTable::Speed, "2");
        QCOMPARE(map.robots[0].speed.value(), 0.89408);
        QCOMPARE(sentenceOf("\"5 m strip\" in 2 m.json has 8094 m², 3.048 m wide"),
                 "\"5 m strip\" in 2 m.json has 2.00 acres, 10.00 ft wide.");
    }

    void docksAreDraggedAndZonesPainted()
    {
        WindowDriver ui("a...../....../......");
        const Map& map = ui.document().map();
        ui.press(Qt::Key_S);
        QTest::mousePress(ui.canvas(), Qt::LeftButton, Qt::ShiftModifier, ui.pixelOf(Cell{0, 0}));
        QTest::mouseMove(ui.canvas(), ui.pixelOf(QPointF(6.5, 0.5)));
        QTest::mouseRelease(ui.canvas(), Qt::LeftButton, Qt::ShiftModifier, ui.pixelOf(QPointF(6.5, 0.5)));
        QVERIFY(map.robots[0].dockSubcell() == (Subcell{6, 0}) && map.robots[0].cell() == (Cell{0, 0}));
        ui.drag({ui.pixelOf(QPointF(6.5, 0.5)), ui.pixelOf(QPointF(11.5, 5.5))});
        QVERIFY(map.robots[0].dockSubcell() == (Subcell{11, 5}));

        ui.press(Qt::Key_5);
        ui.drag(Cell{0, 1}, Cell{5, 1});
        QCOMPARE(map.terrain().ground({4, 2}), Ground::Passable);
        ui.press(Qt::Key_1);
        ui.click({5, 2});
        QVERIFY(map.terrain().isFree({11, 5}) && !map.terrain().isFree({10, 5}));
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(ui.solveQuickly(Method::Auto));
        const PlanFigure& figure = *ui.workspace().result().figure;
        QVERIFY(figure.plan().gridRoutes()[0].path.back() == (Subcell{11, 5}));
        QVERIFY(!std::ranges::all_of(figure.track(0).strokes, &PlanFigure::Stroke::toolIsOn));
        ui.window.files().forgetEdits();
    }

    void aPlanGoesOnWithoutARobotFromWhereTheTimelineStands()
    {
        WindowDriver ui;
        ui.window.files().openExample("vineyard");
        QVERIFY(ui.solveQuickly(Method::Auto));
        const auto figure = ui.workspace().result().figure;
        const Sortie first = figure->track(0).sorties.front();
        QCOMPARE(figure->batteryAt(0, 0), 1.0);
        QVERIFY(agrees(figure->batteryAt(0, first.arrives).value(), 1 - first.duration() / 300));
        const PlanFigure::TimeSpent spent = figure->track(0).spent;
        QCOMPARE(spent.recharging, 120.0 * sizeOf(figure->plan().gridRoutes()[0].recharges));

        ui.workspace().timeline().show(Act::Driving);
        QVERIFY(!ui.find<QAction>("replan")->isEnabled());
        ui.workspace().timeline().seek(Timeline::kEnd - 0.9);
        const double moment = ui.workspace().scene().clock();
        ui.workspace().selectRobot(1);
        ui.press(Qt::Key_Delete);
        ui.push("replanButton");
        QVERIFY(ui.waitForSolve());
        const Plan& rest = ui.workspace().result().figure->plan();
        VERIFY_VALID(rest);
        QVERIFY(rest.robotCount() == 2 && !ui.workspace().isOutOfDate());
        QCOMPARE_LT(
            QLineF(middleOf(rest.gridRoutes()[1].path.front()), figure->poseAt(2, moment).at).length(), 1);
        QCOMPARE_LT(rest.map->robots[1].charge.value(), 300);
        QCOMPARE(rest.map->numberOf(1), 2);
        ui.window.files().forgetEdits();
    }

    void robotsThatStayApartGetATimetableWhoseSortiesCanBeClicked()
    {
        WindowDriver ui;
        ui.window.files().openExample("vineyard");
        auto* chart = ui.reveal<SortieChart>("sorties");
        QVERIFY(!chart->isVisible());
        ui.push("collisionFree");
        QVERIFY(ui.solveQuickly(Method::Auto));
        const auto figure = ui.workspace().result().figure;
        QVERIFY(figure->plan().isTimetable());
        QVERIFY(ui.reveal<QWidget>("sorties")->isVisible());

        QTest::mouseClick(chart, Qt::LeftButton, {}, chart->bar(1, 0).center().toPoint());
        const Scene scene = ui.workspace().scene();
        const std::vector<Sortie>& sorties = figure->track(1).sorties;
        QVERIFY(scene.selectedRobot == 1 && agrees(scene.clock(), sorties[0].arrives));
        QVERIFY(!scene.isFaint(1, sorties[0].arrives - 1) && scene.isFaint(1, sorties.at(1).arrives - 1));
        QTest::keyClick(chart, Qt::Key_Right);
        QVERIFY(agrees(ui.workspace().scene().clock(), sorties[1].arrives));
        QTest::keyClick(chart, Qt::Key_Escape);
        QCOMPARE(ui.workspace().scene().selectedSortie, -1);
    }

    void aPlanThatIsOpenedKeepsItsSafetyInAReplan()
    {
        WindowDriver ui;
        const Plan plan =
            planQuickly(lawnWith({.robotsAt = {{4, 1}, {4, 1}}, .speeds = {1}, .endurances = {90}}),
                        {.turnTime = 0.5, .collisionFree = true, .drift = 4, .timetable = true});
        writeFile(ui.scratch.path("plan.json"), planText(plan));
        ui.window.files().open(ui.scratch.path("plan.json"));
        ui.type("timeLimit", "1");
        ui.workspace().timeline().seek(Timeline::kEnd - 0.7);
        ui.push("replanButton");
        QVERIFY(ui.waitForSolve());
        const Plan& rest = ui.workspace().result().figure->plan();
        VERIFY_VALID(rest);
        QVERIFY(rest.isTimetable() && rest.drift == 4 && rest.turnTime == 0.5 && rest.map->hasQueues());
        QCOMPARE_LE(rest.coverageTime, 0.7 * plan.coverageTime + 1e-6);
        ui.window.files().forgetEdits();
    }

    void theNumberOfRobotsIsSweptAndPlotted()
    {
        WindowDriver ui("a.../..../....");
        ui.press(Qt::Key_2, Qt::ControlModifier);
        QTest::keyClicks(ui.find<QComboBox>("compareMode"), "H");
        ui.type("mostRobots", "3");
        QVERIFY(ui.compareQuickly());
        auto* table = ui.find<CompareTable>("compareTable");
        QCOMPARE(table->textAt(2, "Method"), "Automatic, 3 robots");
        const auto times = ui.find<CurvePlot>("robotsPlot")->graph(0)->data();
        QVERIFY(times->size() == 3 && times->at(0)->value == 12 && times->at(2)->value < 6);
        table->chooseRun(2);
        ui.push("makeCurrent");
        QVERIFY(ui.document().map().robots.size() == 3 && !ui.workspace().isOutOfDate());
        ui.window.files().forgetEdits();
    }
};

CANOPY_SUITE(FleetWindowTest);

} // namespace canopy

#include "fleet_test.moc"
