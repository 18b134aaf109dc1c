#include "planner/base/deadline.h"
#include "tests/ui/window_driver.h"
#include "ui/common/waiting.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/compare_table.h"
#include "ui/panels/curve_plot.h"

#include <QComboBox>
#include <QImageReader>
#include <QMenuBar>
#include <QProgressDialog>
#include <QSettings>
#include <QStandardPaths>

#include <thread>

namespace canopy {

class FirstMinuteTest : public QObject {
    Q_OBJECT

private slots:
    void theFirstSolvePlaysTheInferiorGraphsThenCbcThenThePaths()
    {
        WindowDriver ui;
        Workspace& workspace = ui.workspace();
        QCOMPARE(ui.find<QComboBox>("method")->currentText(), "MIP-SRH (subgraph removal)");
        ui.type("timeLimit", "1000");
        ui.press(Qt::Key_F5);
        for (const int robot : {0, 1})
            QTRY_VERIFY_WITH_TIMEOUT(
                workspace.scene().showsRemoval() && workspace.scene().removal->robot >= robot, kLongWaitMs);
        if (workspace.isIntroducing())
            ui.press(Qt::Key_J);
        QTRY_VERIFY_WITH_TIMEOUT(!workspace.scene().window.empty() && workspace.result().figure &&
                                     workspace.result().figure->plan().stage == "cbc-windows",
                                 kLongWaitMs);
        QCOMPARE(workspace.scene().moment.act, Act::Trees);
        QCOMPARE(ui.find<CurvePlot>("timePlot")->xAxis->scaleType(), QCPAxis::stLogarithmic);
        ui.push("stopButton");
        QVERIFY(ui.waitForSolve());
        QVERIFY(workspace.timeline().isPlaying());
        VERIFY_CONTAINS(ui.label("details"), "Found by CBC");
        ui.press(Qt::Key_F5);
        QVERIFY(!workspace.isIntroducing());
    }

    void slowMotionShowsEveryPlanInOrderAndEndsWithTheLast()
    {
        WindowDriver ui("a../..b");
        QVERIFY(ui.solveQuickly(Method::Auto));
        const auto plan = std::make_shared<const Plan>(ui.workspace().result().figure->plan());
        SlowMotion slowMotion;
        std::vector<Revision> shown;
        connect(&slowMotion, &SlowMotion::due, this,
                [&](const Result& result) { shown.push_back(result.revision); });
        Result result;
        for (const bool isNewPlan : {true, true, false, true, false}) {
            ++result.revision;
            if (isNewPlan)
                result.figure = std::make_shared<const PlanFigure>(plan);
            slowMotion.add(result);
        }
        QVERIFY(shown.size() == 1 && slowMotion.isBehind());
        QTRY_VERIFY(!slowMotion.isBehind());
        QCOMPARE(shown, (std::vector<Revision>{1, 3, 5}));
    }

    void eachKindOfMapHasItsOwnRememberedMethod()
    {
        WindowDriver ui;
        const auto methodFor = [&](const char* example) {
            ui.window.files().openExample(example);
            return ui.workspace().options().method;
        };
        for (const char* example : {"flat", "campus", "vineyard"})
            QCOMPARE(methodFor(example), Method::Auto);
        QCOMPARE(methodFor("office"), Method::MipSrh);
        ui.chooseMethod(Method::MipPrh);
        QCOMPARE(methodFor("flat"), Method::Auto);
        QCOMPARE(methodFor("gallery"), Method::MipPrh);
        QCOMPARE(MainWindow().workspace().options().method, Method::MipPrh);
    }

    void thePapersComparisonShowsWhatEachHeuristicDid()
    {
        WindowDriver ui("...../a.b../.....");
        ui.press(Qt::Key_2, Qt::ControlModifier);
        ui.push("paperComparison");
        ui.type("compareTimeLimit", "100");
        ui.push("compareRun");
        QVERIFY(ui.waitForComparison());
        auto* table = ui.find<CompareTable>("compareTable");
        QCOMPARE(table->model()->rowCount(), 5);
        QCOMPARE(table->textAt(1, "Method"), "MIP-PRH α=0.6");
        const auto figure = [&](const char* heading) { return table->textAt(1, heading).toDouble(); };
        QVERIFY(figure("Removed %") > 0 && figure("Start") > figure("Time"));
        QCOMPARE_LT(std::abs(figure("CBC gain %") - 100 * (1 - figure("Time") / figure("Start"))), 0.1);

        QTest::keyClick(ui.find<QComboBox>("showRemoved"), Qt::Key_Down);
        table->chooseRun(1);
        const SceneView* view = ui.window.comparePage().view();
        QTRY_VERIFY(view->scene().showsTakers());
        QVERIFY(view->scene().takers[9] == 1 && std::ranges::max(view->scene().takers) == 2);
        QCOMPARE(view->parentWidget()->findChild<QLabel*>()->text(),
                 QString("MIP-PRH α=0.6: %1% of variables removed").arg(figure("Removed %"), 0, 'f', 0));
        for (const QString name : {"figure.png", "figure.svg"}) {
            ui.answerFile(ui.scratch.path(name));
            ui.push("exportFigure");
        }
        QCOMPARE_GT(QImage(ui.scratch.path("figure.png")).width(), 1500);
        VERIFY_CONTAINS(contentOf(ui.scratch.path("figure.svg")), "of variables removed");
        QTest::keyClick(ui.find<QComboBox>("showRemoved"), Qt::Key_End);
        QTRY_VERIFY(view->scene().showsRemoval() && view->scene().selectedRobot == 1);
    }

    void noTwoControlsInSightShareAnAltKey()
    {
        WindowDriver ui;
        for (const auto& [example, tab] :
             {std::pair("office", Qt::Key_1), {"flat", Qt::Key_1}, {"office", Qt::Key_2}}) {
            ui.window.files().openExample(example);
            ui.press(tab, Qt::ControlModifier);
            QStringList texts;
            for (const QAction* menu : ui.window.menuBar()->actions())
                texts << menu->text();
            for (const QWidget* widget : ui.window.findChildren<QWidget*>())
                if (widget->isVisible() &&
                    (widget->inherits("QLabel") ||
                     (widget->inherits("QAbstractButton") && !widget->inherits("QToolButton"))))
                    texts << widget->property("text").toString();
            QMap<QKeySequence, QString> taken;
            for (const QString& text : texts) {
                const QKeySequence key = QKeySequence::mnemonic(text);
                QVERIFY2(key.isEmpty() || !taken.contains(key), qPrintable(text + " and " + taken[key]));
                taken[key] = text;
            }
            QCOMPARE_GT(taken.size(), 6);
        }
    }

    void anOpenBannerFollowsThePalette()
    {
        WindowDriver ui;
        ui.window.banners().postError("Something");
        const QLabel* label = ui.window.banners().findChild<QLabel*>();
        QTRY_VERIFY(label->isVisible());
        for (int flip = 0; flip < 2; ++flip) {
            const QColor before = label->palette().color(QPalette::WindowText);
            ui.press(Qt::Key_D, Qt::ControlModifier);
            QTRY_VERIFY(label->palette().color(QPalette::WindowText) != before);
        }
    }

    void anAnimationIsExported()
    {
        WindowDriver ui("a.../...b");
        QVERIFY(ui.solveQuickly(Method::MipPrh));
        ui.exportAs("gif", ui.scratch.path("plan.gif"));
        QImageReader gif(ui.scratch.path("plan.gif"));
        QCOMPARE_GT(gif.imageCount(), 150);
        const QImage first = gif.read();
        QImage last = first;
        while (gif.canRead())
            last = gif.read();
        QVERIFY(!last.isNull() && last != first && last.pixel(0, 0) == qRgb(255, 255, 255));
    }

    void slowWorkLeavesTheWindowAliveAndCanBeCancelled()
    {
        WindowDriver ui;
        QTimer user;
        connect(&user, &QTimer::timeout, this, [&] {
            if (auto* dialog = qobject_cast<QProgressDialog*>(QApplication::activeModalWidget());
                dialog != nullptr && dialog->value() == 500)
                ui.push("Cancel", dialog);
        });
        user.start(5);
        const auto endless = [](const ReportProgress& report) {
            for (;; std::this_thread::sleep_for(std::chrono::milliseconds(1)))
                report(0.5);
        };
        QVERIFY_THROWS_EXCEPTION(Interrupted, waitFor(&ui.window, "Working", endless));
    }

    void thePlanComesBackAfterACrash()
    {
        const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) +
                          "/recovery");
        {
            WindowDriver ui("a../..b");
            QVERIFY(ui.solveQuickly(Method::Auto));
            QTRY_COMPARE(folder.entryList({"*.plan"}).size(), 1);
            // What a crash leaves: the files, without a living owner.
            QVERIFY(QFile::copy(folder.filePath(folder.entryList({"*.plan"}).front()),
                                folder.filePath("crashed.json.plan")));
        }
        WindowDriver ui;
        VERIFY_CONTAINS(ui.window.banners().text("recovery"), "The last plan");
        ui.push("Restore");
        QTRY_COMPARE(ui.picture(), "a../..b");
        QVERIFY(ui.workspace().result().figure->plan().coverageTime == 3 && !ui.workspace().isOutOfDate());
        QVERIFY(!folder.exists("crashed.json.plan"));
    }
};

CANOPY_SUITE(FirstMinuteTest);

} // namespace canopy

#include "first_minute_test.moc"
