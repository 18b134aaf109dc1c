#include "tests/ui/window_driver.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/compare_table.h"
#include "ui/panels/curve_plot.h"

#include <QHeaderView>
#include <QListWidget>

namespace canopy {

class CompareTest : public QObject {
    Q_OBJECT

    static bool waitForQueue(WindowDriver& ui)
    {
        return QTest::qWaitFor([&] { return !ui.window.comparePage().comparison().isRunning(); },
                               kLongWaitMs);
    }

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
        ui.type("compareTimeLimit", "0.5");
        ui.push("compareRun");
        QVERIFY(waitForQueue(ui));

        auto* table = ui.find<CompareTable>("compareTable");
        QCOMPARE(table->rowCount(), 3);
        QHeaderView* header = table->horizontalHeader();
        for (const Qt::SortOrder order : {Qt::AscendingOrder, Qt::DescendingOrder}) {
            QTest::mouseClick(header->viewport(), Qt::LeftButton, {},
                              {header->sectionViewportPosition(1) + 15, 5});
            const double rise = table->item(2, 1)->text().toDouble() - table->item(0, 1)->text().toDouble();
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
        VERIFY_CONTAINS(contentOf(ui.scratch.path("table.csv")), "\ntest,mip-srh β=0.9,");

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
        ui.type("compareTimeLimit", "0.5");
        ui.push("compareRun");
        QVERIFY(waitForQueue(ui));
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
        const auto& results = ui.window.comparePage().comparison().results();
        QTRY_VERIFY_WITH_TIMEOUT(results[0].figure, kLongWaitMs);
        ui.push("compareStop");
        QVERIFY(waitForQueue(ui));
        QVERIFY(results[0].figure && !results[1].figure);
        QVERIFY(!ui.find<QLabel>("compareOutOfDate")->isVisible());
        ui.document().edit("", [](MapEditor& editor) { editor.removeRobot(0); });
        QVERIFY(ui.find<QLabel>("compareOutOfDate")->isVisible());
    }
};

CANOPY_SUITE(CompareTest);

} // namespace canopy

#include "compare_test.moc"
