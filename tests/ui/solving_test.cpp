#include "planner/io/native/plan_file.h"
#include "planner/io/readers/import.h"
#include "planner/solve/site_method.h"
#include "tests/ui/window_driver.h"
#include "ui/panels/balance_chart.h"
#include "ui/panels/curve_plot.h"
#include "ui/panels/timeline_bar.h"

#include <QDir>

#include <malloc.h>
#include <sys/resource.h>

namespace canopy {

class SolvingTest : public QObject {
    Q_OBJECT

    /// CBC would take days over this.
    static void startEndlessSolve(WindowDriver& ui)
    {
        ui.window.files().openExample("highlands");
        ui.chooseMethod(Method::Mip);
        ui.type("timeLimit", "80000");
        ui.press(Qt::Key_F5);
    }

private slots:
    void fieldsTakeOtherUnits()
    {
        WindowDriver ui;
        ui.type("timeLimit", "45 min");
        QCOMPARE(ui.workspace().options().timeLimit, 2700.0);
        QCOMPARE(ui.find<QDoubleSpinBox>("timeLimit")->text(), "2700 s");
        ui.type("timeLimit", "3 cm");
        QCOMPARE(ui.workspace().options().timeLimit, 3.0);
        ui.press(Qt::Key_2, Qt::ControlModifier);
        ui.type("compareTimeLimit", "2 min");
        QCOMPARE(ui.find<QDoubleSpinBox>("compareTimeLimit")->value(), 120.0);
    }

    void theSolverGivesWayToTheWindow()
    {
        const int own = getpriority(PRIO_PROCESS, 0);
        if (own >= PRIO_MAX - 1)
            QSKIP("the tests run at the lowest priority");
        WindowDriver ui;
        startEndlessSolve(ui);
        QVERIFY(ui.waitForPlan());
        QCOMPARE(getpriority(PRIO_PROCESS, 0), own);
        QVERIFY(std::ranges::any_of(
            QDir("/proc/self/task").entryList(QDir::Dirs | QDir::NoDotAndDotDot),
            [&](const QString& thread) { return getpriority(PRIO_PROCESS, thread.toUInt()) > own; }));
    }

    void anOpenedPlanBringsItsSettings()
    {
        WindowDriver ui;
        Settings settings;
        for (const auto& [key, text] : {std::pair("method", "mip-prh"),
                                        {"alpha", "0.3"},
                                        {"time-limit", "0.2"},
                                        {"warm-start", "search"}})
            settings.set(Solving, key, text);
        Observer nobody;
        ui.scratch.write("plan.json",
                         planText(solve(loadJob(":/maps/islands.json", settings), nobody)).c_str());
        ui.window.files().open(ui.scratch.path("plan.json"));
        const Options& shown = ui.workspace().options();
        QVERIFY(shown.method == Method::MipPrh && shown.warmStart == WarmStart::Search);
        QVERIFY(shown.alpha == 0.3 && shown.timeLimit == 0.2);
        QVERIFY(ui.workspace().scene().isDriving());
    }

    void aPaintedMapIsSolvedWithCbcAndSaved()
    {
        WindowDriver ui("..../..../....");
        ui.press(Qt::Key_B);
        ui.drag({1, 1}, {2, 1});
        ui.press(Qt::Key_2);
        ui.click({0, 1});
        ui.press(Qt::Key_R);
        ui.click({0, 0});
        ui.click({3, 2});
        ui.chooseMethod(Method::Mip);
        ui.type("timeLimit", "1000");
        ui.push("solveButton");
        QVERIFY(ui.waitForSolve());
        QCOMPARE(ui.label("coverageTime"), "Done in 6 time units");
        VERIFY_CONTAINS(ui.label("quality"), "Proved optimal");
        QVERIFY(ui.reveal<CurvePlot>("tauPlot")->isVisible());

        ui.answerFile(ui.scratch.path("plan"));
        ui.press(Qt::Key_P, Qt::ControlModifier);
        const Plan plan = loadPlan(ui.scratch.path("plan.json"));
        VERIFY_VALID(plan);
        QVERIFY(*plan.map == cellMap("a.../3##./...b"));
        QCOMPARE(plan.mip->status, "optimal");
    }

    void stopKeepsTheBestPlan()
    {
        WindowDriver ui;
        startEndlessSolve(ui);
        QVERIFY(ui.waitForPlan());
        QVERIFY(ui.workspace().result().running);
        QVERIFY(!ui.find<QAction>("savePlan")->isEnabled());
        ui.push("stopButton");
        QVERIFY(ui.waitForSolve());
        QCOMPARE(ui.workspace().result().figure->plan().mip->status, "cancelled");
        QVERIFY(ui.find<QAction>("savePlan")->isEnabled());
    }

    void skippingShowsEachStepAndNeverStopsTheSolver()
    {
        WindowDriver ui;
        startEndlessSolve(ui);
        QVERIFY(ui.waitForPlan());
        QVERIFY(ui.label("coverageTime").startsWith("Best so far"));
        for (int step = 0; step < 2; ++step)
            ui.press(Qt::Key_J, Qt::ShiftModifier);
        QTRY_VERIFY_WITH_TIMEOUT(ui.label("caption").contains("inferior graph: it leaves"), kLongWaitMs);
        for (const char* words : {"The reduced model", "tree", ""}) {
            ui.press(Qt::Key_J);
            QTRY_VERIFY2_WITH_TIMEOUT(ui.label("caption").contains(words), words, kLongWaitMs);
        }
        ui.press(Qt::Key_J);
        QVERIFY(ui.workspace().scene().isDriving());
        QTest::qWait(200);
        QVERIFY(ui.workspace().result().running);
    }

    void aPlanForAnOlderMapIsNeverCurrent()
    {
        WindowDriver ui;
        startEndlessSolve(ui);
        ui.press(Qt::Key_2);
        ui.type("brushWeight", "9");
        ui.click({20, 12});
        ui.press(Qt::Key_F5, Qt::ShiftModifier);
        QVERIFY(ui.waitForSolve());
        QVERIFY(ui.workspace().scene().outOfDate);
        VERIFY_CONTAINS(ui.label("status"), "Out of date");
        ui.press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(!ui.workspace().scene().outOfDate);
    }

    void anotherMapEndsTheSolve()
    {
        WindowDriver ui;
        startEndlessSolve(ui);
        ui.window.files().openExample("gallery");
        QVERIFY(!ui.workspace().result().map);
        QVERIFY(ui.solveQuickly(Method::Mfc));
        QCOMPARE(ui.workspace().result().figure->plan().map->name, "gallery");
    }

    void theWindowClosesDuringASolve()
    {
        WindowDriver ui;
        startEndlessSolve(ui);
        QVERIFY(ui.waitForPlan());
        QVERIFY(ui.window.close());
    }

    void liveModePlansAfterEachStroke()
    {
        WindowDriver ui("a../...");
        ui.push("live");
        QVERIFY(ui.waitForSolve());
        QCOMPARE(ui.label("coverageTime"), "Done in 6 time units");
        ui.press(Qt::Key_B);
        ui.drag({2, 0}, {2, 1});
        QVERIFY(ui.waitForSolve());
        QCOMPARE(ui.label("coverageTime"), "Done in 4 time units");
    }

    void errorsAppearInTheWindow()
    {
        WindowDriver ui("...");
        ui.press(Qt::Key_F5);
        QVERIFY(ui.waitForSolve());
        VERIFY_CONTAINS(ui.window.banners().text("error"), "no robot");
    }

    void aSliderRedrawsTheInferiorGraph()
    {
        WindowDriver ui("...../a.b../.....");
        const auto removed = [&] {
            return ui.workspace().scene().removal != nullptr ? ui.workspace().scene().removal->removedCells
                                                             : -1;
        };
        QVERIFY(!ui.find<QSlider>("alphaSlider")->isVisible());
        ui.chooseMethod(Method::MipPrh);
        QVERIFY(ui.find<QSlider>("alphaSlider")->isVisible() && !ui.find<QSlider>("betaSlider")->isVisible());
        QTest::keyClick(ui.find<QSlider>("alphaSlider"), Qt::Key_Home);
        QTRY_COMPARE(removed(), 9);
        QVERIFY(ui.workspace().scene().showsRemoval());
        QTRY_VERIFY(ui.label("variablesRemoved").startsWith("PRH removes"));
        QTest::keyClick(ui.find<QSlider>("alphaSlider"), Qt::Key_End);
        QTRY_COMPARE(removed(), 5);
        ui.click({2, 1});
        QTRY_COMPARE(removed(), 1);
        ui.chooseMethod(Method::MipSrh);
        QTest::keyClick(ui.find<QSlider>("betaSlider"), Qt::Key_Home);
        QTRY_COMPARE(
            ui.label("variablesRemoved"),
            QString("SRH removes 0.0% of the variables, and leaves %L1.")
                .arg(modelSize(*coverProblemOf(Problem(ui.document().map())), Formulation::Tight).variables));
    }

    void theTimelineScrubsStepsAndPlays()
    {
        WindowDriver ui("a.../....");
        QVERIFY(ui.solveQuickly(Method::Auto));
        QCOMPARE(ui.label("clock"), "time 8.0, 100% covered");
        auto* slider = ui.find<ActSlider>("timeline");
        const auto scrub = [&](double position) {
            QTest::mouseClick(slider, Qt::LeftButton, {}, {qRound(slider->pixelOf(position)), 8});
        };
        scrub(2.5);
        QCOMPARE(ui.workspace().scene().moment.act, Act::Trees);
        scrub(3.5);
        ui.press(Qt::Key_Period);
        ui.press(Qt::Key_Period);
        ui.press(Qt::Key_Comma);
        QCOMPARE(ui.workspace().scene().clock(), 4.25);
        ui.press(Qt::Key_K);
        QTRY_VERIFY(ui.workspace().scene().clock() > 4.25);
        ui.press(Qt::Key_K);
        QVERIFY(!ui.workspace().timeline().isPlaying());
    }

    void eachLayerCanBeSwitchedOff()
    {
        WindowDriver ui("ab.../#2.../c....");
        QVERIFY(ui.solveQuickly(Method::MstcStar));
        const auto changes = [&](const char* layer) {
            const QImage before = ui.canvas()->grab().toImage();
            ui.find<QAction>(layer)->trigger();
            return ui.canvas()->grab().toImage() != before;
        };
        for (const char* layer : {"showWeights", "showGrid", "showOverlap", "showPaths", "showTrees",
                                  "showCoverage", "showRobots"})
            QVERIFY2(changes(layer), layer);
        ui.workspace().timeline().show(Act::Removal);
        QTRY_VERIFY(ui.workspace().scene().removal != nullptr);
        QVERIFY(changes("showRemoval"));
    }

    void conflictsAreMarkedUntilTheyAreScheduledAway()
    {
        WindowDriver ui("abc..../###..../###....");
        ui.type("turnTime", "0.5");
        QVERIFY(ui.solveQuickly(Method::MstcStar));
        QVERIFY(!ui.find<ActSlider>("timeline")->marks().empty());
        ui.push("collisionFree");
        QVERIFY(ui.solveQuickly(Method::MstcStar));
        QVERIFY(ui.find<ActSlider>("timeline")->marks().empty());
        VERIFY_CONTAINS(ui.label("details"), "Collision-free");
        QCOMPARE(ui.workspace().result().figure->plan().turnTime, 0.5);
    }

    void aRobotIsChosenOnItsBarOrItsGround()
    {
        WindowDriver ui("a..#b..");
        QVERIFY(ui.solveQuickly(Method::Mfc));
        auto* chart = ui.reveal<BalanceChart>("balance");
        QTest::mouseClick(chart, Qt::LeftButton, {}, chart->column(1).center().toPoint());
        QCOMPARE(ui.canvas()->scene().selectedRobot, 1);
        ui.click({2, 0});
        QCOMPARE(ui.canvas()->scene().selectedRobot, 0);

        auto* plot = ui.reveal<CurvePlot>("timePlot");
        plot->replot();
        QTest::mouseMove(plot, plot->axisRect()->topRight() + QPoint(-3, 20));
        QTRY_VERIFY(plot->hoverText().contains("best plan: 3"));
    }

    void twoHundredCyclesLeaveNothingBehind()
    {
        WindowDriver ui("a2..../.3.#../..b.2./.#..3c");
        ui.type("timeLimit", "1000");
        ui.press(Qt::Key_B);
        const auto allocated = [] { return mallinfo2().uordblks + mallinfo2().hblkhd; };
        std::size_t settled = 0;
        for (int cycle = 0; cycle < 200; ++cycle) {
            ui.chooseMethod(kMethods[cycle % kMethods.size()].method);
            ui.press(Qt::Key_F5);
            QTest::qWait(cycle % 7 * 3);
            ui.click({cycle % 2 + 3, 0});
            ui.press(Qt::Key_F5, Qt::ShiftModifier);
            QVERIFY(ui.waitForSolve());
            QCOMPARE(ui.workspace().result().error, "");
            ui.press(Qt::Key_Z, Qt::ControlModifier);
            settled = cycle == 39 ? allocated() : settled;
        }
        QVERIFY2(allocated() < settled + 1'000'000,
                 qPrintable(QString("%1 bytes, from %2").arg(allocated()).arg(settled)));
    }
};

CANOPY_SUITE(SolvingTest);

} // namespace canopy

#include "solving_test.moc"
