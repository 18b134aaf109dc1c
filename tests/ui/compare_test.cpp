#include "planner/io/native/map_file.h"
#include "tests/ui/window_driver.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/compare_table.h"
#include "ui/panels/curve_plot.h"

#include <QHeaderView>
#include <QListWidget>
#include <QSettings>

namespace canopy {

class CompareTest : public QObject {
    Q_OBJECT

    static void tickOnly(WindowDriver& ui, const QStringList& labels)
    {
        auto* list = ui.find<QListWidget>("compareChoices");
        for (int row = 0; row < list->count(); ++row) {
            list->setCurrentRow(row);
            if ((list->item(row)->checkState() == Qt::Checked) != labels.contains(list->item(row)->text()))
                QTest::keyClick(list, Qt::Key_Space);
        }
    }

private slots:
    void tickedMethodsRunSortLinkAndBecomeCurrent()
    {
        WindowDriver ui("ab.../.#.../.....");
        ui.press(Qt::Key_2, Qt::ControlModifier);
        tickOnly(ui, {"Automatic", "MIP-SRH β=0.9", "MSTC*"});
        QVERIFY(ui.compareQuickly());

        auto* table = ui.find<CompareTable>("compareTable");
        QCOMPARE(table->model()->rowCount(), 3);
        QHeaderView* header = table->horizontalHeader();
        for (const Qt::SortOrder order : {Qt::AscendingOrder, Qt::DescendingOrder}) {
            QTest::mouseClick(header->viewport(), Qt::LeftButton, {},
                              {header->sectionViewportPosition(3) + 15, 5});
            const double rise = table->textAt(2, "Time").toDouble() - table->textAt(0, "Time").toDouble();
            QVERIFY(order == Qt::AscendingOrder ? rise > 0 : rise < 0);
        }
        QCOMPARE(ui.find<CurvePlot>("objectivePlot")->graphCount(), 4);

        const auto views = ui.window.comparePage().findChildren<SceneView*>();
        views[0]->zoomAround({10, 10}, 2);
        QTest::keyClick(views[1], Qt::Key_Comma);
        QCOMPARE(views[2]->viewport().centre, views[0]->viewport().centre);
        QCOMPARE(views[2]->zoom(), views[0]->zoom());
        QVERIFY(views[0]->scene().moment.progress < 1);
        QCOMPARE(views[2]->scene().clock(), views[0]->scene().clock());

        ui.answerFile(ui.scratch.path("table.csv"));
        ui.push("exportTable");
        VERIFY_CONTAINS(contentOf(ui.scratch.path("table.csv")), "\ntest,mip-srh,0,0.9,");
        VERIFY_CONTAINS(contentOf(ui.scratch.path("table.csv")),
                        "removed_percent,start_time,cbc_gain_percent,tau,tau_bound");

        QTest::mouseClick(views[2], Qt::LeftButton);
        ui.push("makeCurrent");
        QVERIFY(ui.canvas()->isVisible());
        QCOMPARE(ui.workspace().result().figure->plan().method, "mstc-star");
        QVERIFY(!ui.workspace().isOutOfDate());
    }

    void aSweepPlotsRemovalAndQuality()
    {
        WindowDriver ui("a..../..#../....b");
        ui.press(Qt::Key_2, Qt::ControlModifier);
        for (int step = 0; step < 2; ++step)
            QTest::keyClick(ui.find<QComboBox>("compareMode"), Qt::Key_Down);
        ui.type("sweepSteps", "3");
        QVERIFY(ui.compareQuickly());
        const auto removed = ui.find<CurvePlot>("removedPlot")->graph(0)->data();
        QCOMPARE(removed->size(), 3);
        QCOMPARE(removed->at(2)->key, 0.9);
        QVERIFY(removed->at(2)->value > removed->at(0)->value);
        QCOMPARE(ui.find<CurvePlot>("qualityPlot")->graph(0)->dataCount(), 3);
    }

    void stopEndsTheQueueAndAnEditOutdatesIt()
    {
        WindowDriver ui;
        ui.window.files().openExample("highlands");
        ui.press(Qt::Key_2, Qt::ControlModifier);
        tickOnly(ui, {"MIP", "MFC"});
        ui.type("compareTimeLimit", "80000");
        ui.push("compareRun");
        const auto& results = ui.window.comparePage().comparison().runs();
        QTRY_VERIFY_WITH_TIMEOUT(results[0].result.figure, kLongWaitMs);
        ui.push("compareStop");
        QVERIFY(ui.waitForComparison());
        QVERIFY(results[0].result.figure && !results[1].result.figure);
        QVERIFY(!ui.find<QLabel>("compareOutOfDate")->isVisible());
        ui.document().edit("", [](MapEditor& editor) { editor.removeRobot(0); });
        QVERIFY(ui.find<QLabel>("compareOutOfDate")->isVisible());
        auto* table = ui.find<CompareTable>("compareTable");
        QCOMPARE(table->textAt(0, "Note"), "stopped early");
        QCOMPARE(table->textAt(1, "Note"), "not run");

        table->chooseRun(0);
        ui.answerButton("Cancel");
        ui.push("makeCurrent");
        QVERIFY(!ui.workspace().result().figure);
        ui.answerButton("Open");
        ui.answerButton("Discard");
        ui.push("makeCurrent");
        QVERIFY(ui.workspace().result().figure->plan().map->robots == ui.document().map().robots);
    }

    void theTimeLimitHoldsFromCold()
    {
        WindowDriver ui;
        ui.window.files().openExample("highlands");
        ui.press(Qt::Key_2, Qt::ControlModifier);
        tickOnly(ui, {"MIP"});
        QTest::keyClick(ui.find<QComboBox>("compareWarmStart"), Qt::Key_End);
        ui.type("compareTimeLimit", "0.1");
        ui.push("compareRun");
        QVERIFY(ui.waitForComparison());
        VERIFY_CONTAINS(ui.find<CompareTable>("compareTable")->textAt(0, "Note"), "time");
    }

    void routesAreAddedAndAllIsSavedAndOpenedAgain()
    {
        WindowDriver ui("a.");
        QSettings().remove("asksAboutResults");
        ui.press(Qt::Key_2, Qt::ControlModifier);
        tickOnly(ui, {"MFC"});
        ui.type("compareSeeds", "2");
        QVERIFY(ui.compareQuickly());
        for (const auto& [name, routes] : {std::pair("<b>mine.json", R"({"trees": [[[[0, 0], [1, 0]]]]})"),
                                           {"bad.json", "[[[0, 0], [2, 0]]]"}}) {
            ui.answerFile(ui.scratch.write(name, routes));
            ui.push("addRoutes");
            QVERIFY(ui.waitForComparison());
        }
        auto* table = ui.find<CompareTable>("compareTable");
        QCOMPARE(table->textAt(1, "Seed"), "1");
        QCOMPARE(table->textAt(2, "Method"), "<b>mine.json");
        QCOMPARE(table->textAt(2, "Time"), "2.00");
        table->chooseRun(3);
        QTRY_VERIFY(ui.window.comparePage().view()->scene().fault);
        QVERIFY(!ui.find<QWidget>("makeCurrent")->isEnabled());

        ui.answerButton("Cancel");
        QVERIFY(!ui.window.close());
        ui.answerFile(ui.scratch.path("study"));
        ui.push("saveExperiment");
        VERIFY_CONTAINS(contentOf(ui.scratch.path("study/experiment-results/report.html")),
                        "4 runs, of which 1 failed.");
        ui.answerButton("Only Show");
        ui.window.comparePage().openExperiment(ui.scratch.path("study/experiment.yaml"));
        QVERIFY(ui.waitForComparison());
        QCOMPARE(table->textAt(2, "Time"), "2.00");
        table->chooseRun(1);
        QTRY_COMPARE(ui.window.comparePage().comparison().shown(), std::vector{1});
        QVERIFY(ui.window.comparePage().view()->scene().plan != nullptr);
    }

    void aCommandIsRunOnlyWhenTheUserAgrees()
    {
        WindowDriver ui("a.");
        ui.scratch.write("m.json", mapText(cellMap("a")).c_str());
        const QString file =
            ui.scratch.write("e.yaml", "maps: m.json\nmethods: [mfc, {name: x, command: [touch, ran]}]");
        ui.answer([&](QWidget* dialog) {
            VERIFY_CONTAINS(dialog->findChild<QLabel*>("experimentSummary")->text(), "touch ran");
            QTest::keyClick(dialog, Qt::Key_Return);
        });
        ui.window.comparePage().openExperiment(file);
        QVERIFY(ui.waitForComparison() && !QFile::exists(ui.scratch.path("ran")));
        ui.answerButton("Run What Is Missing");
        ui.window.comparePage().openExperiment(file);
        QVERIFY(ui.waitForComparison() && QFile::exists(ui.scratch.path("ran")));
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(ui.scratch.path("e-results/report.html")), kLongWaitMs);
    }
};

CANOPY_SUITE(CompareTest);

} // namespace canopy

#include "compare_test.moc"
