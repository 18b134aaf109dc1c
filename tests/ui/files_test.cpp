#include "planner/io/native/map_file.h"
#include "planner/io/readers/import.h"
#include "tests/ui/window_driver.h"
#include "ui/panels/example_list.h"

#include <QComboBox>
#include <QLabel>
#include <QMimeData>
#include <QProcess>
#include <QSplitter>

#include <QSettings>
#include <csignal>

namespace canopy {

class FilesTest : public QObject {
    Q_OBJECT

    static QString openSaved(WindowDriver& ui, const QString& picture)
    {
        QString path = ui.scratch.write("map.json", mapText(cellMap(picture)).c_str());
        ui.answerFile(path);
        ui.press(Qt::Key_O, Qt::ControlModifier);
        ui.press(Qt::Key_B);
        return path;
    }

    /// Runs in a process of its own.
    static void paintSolveAndDie()
    {
        WindowDriver ui("a2..3./.3..../..b.2.");
        ui.press(Qt::Key_B);
        ui.drag({3, 0}, {3, 1});
        ui.chooseMethod(Method::Mip);
        ui.press(Qt::Key_F5);
        std::raise(SIGKILL);
    }

private slots:
    void aPlanIsImprovedAndNotDroppedWithoutAsking()
    {
        WindowDriver ui("ab.../.#.../.....");
        QSettings().remove("asksAboutResults");
        QVERIFY(ui.solveQuickly(Method::Mfc));
        const double first = ui.workspace().result().figure->plan().coverageTime;
        QVERIFY(!ui.find<QAction>("solveOn")->isEnabled());
        ui.chooseMethod(Method::Auto);
        ui.press(Qt::Key_F5, Qt::ControlModifier);
        QVERIFY(ui.waitForSolve());
        QCOMPARE(ui.workspace().result().figure->plan().improvements.front().coverageTime, first);

        ui.answerButton("Cancel");
        ui.window.files().openExample("office");
        QVERIFY(ui.workspace().hasUnsavedPlan());
        ui.answerFile(ui.scratch.path("plan.json"));
        ui.press(Qt::Key_P, Qt::ControlModifier);
        ui.window.files().openExample("office");
        QVERIFY(!ui.workspace().result().figure);
    }

    void editsAreOfferedBackAfterAKillDuringASolve()
    {
        if (qEnvironmentVariableIsSet("CANOPY_TEST_VICTIM"))
            paintSolveAndDie();
        QProcess victim;
        victim.setEnvironment(QProcess::systemEnvironment() << "CANOPY_TEST_VICTIM=1");
        victim.start(QApplication::applicationFilePath(), {"FilesTest", QTest::currentTestFunction()});
        QVERIFY(victim.waitForFinished(kLongWaitMs));
        QCOMPARE(victim.exitStatus(), QProcess::CrashExit);

        WindowDriver ui;
        VERIFY_CONTAINS(ui.window.banners().text("recovery"), "Unsaved edits");
        ui.push("Restore");
        QTRY_COMPARE(ui.picture(), "a2.#3./.3.#../..b.2.");
        QVERIFY(ui.window.isWindowModified());
        QVERIFY(Autosave::leftovers().empty());
        ui.answerButton("Discard");
        QVERIFY(ui.window.close());
    }

    void closingAsksToSave()
    {
        WindowDriver ui;
        const QString path = openSaved(ui, "a..");
        QCOMPARE(MapFiles::recentFiles().value(0), path);
        ui.click({2, 0});
        ui.answerButton("Cancel");
        QVERIFY(!ui.window.close());
        ui.answerButton("Save");
        QVERIFY(ui.window.close());
        QVERIFY(importMap(path).map == cellMap("a.#"));
    }

    void aSaveThatFailsKeepsTheEdits()
    {
        WindowDriver ui;
        const QString path = openSaved(ui, "a..");
        ui.click({2, 0});
        QVERIFY(QFileInfo(path).dir().removeRecursively());
        ui.answerButton("Save");
        QVERIFY(!ui.window.close());
        VERIFY_CONTAINS(ui.window.banners().text("error"), "cannot write");
        QVERIFY(ui.window.isWindowModified());
        ui.window.files().forgetEdits();
    }

    void aChangeOnDiskReloadsOrAsks()
    {
        WindowDriver ui;
        openSaved(ui, "a..");
        ui.scratch.write("map.json", mapText(cellMap("a..2")).c_str());
        QTRY_COMPARE(ui.picture(), "a..2");
        ui.click({1, 0});
        ui.scratch.write("map.json", mapText(cellMap("a...3")).c_str());
        QTRY_VERIFY(!ui.window.banners().text("disk").isEmpty());
        QCOMPARE(ui.picture(), "a#.2");
        ui.push("Reload");
        QTRY_COMPARE(ui.picture(), "a...3");
        QVERIFY(!ui.window.isWindowModified());
    }

    void aBadFileLeavesTheMapAndItsNameStaysText()
    {
        WindowDriver ui("a.");
        ui.window.files().open(ui.scratch.write("<b>bad.json", "{"));
        VERIFY_CONTAINS(ui.window.banners().text("error"), "<b>bad.json: not valid JSON");
        QCOMPARE(ui.window.banners().findChild<QLabel*>()->textFormat(), Qt::PlainText);
        QCOMPARE(ui.picture(), "a.");
    }

    void aDroppedPlanOpensWithItsMap()
    {
        WindowDriver ui;
        QMimeData dropped;
        dropped.setUrls({QUrl::fromLocalFile(fixturePath("json/plan-v1.json"))});
        QDragEnterEvent enter({9, 9}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
        QDropEvent drop({9, 9}, Qt::CopyAction, &dropped, Qt::LeftButton, {});
        QApplication::sendEvent(&ui.window, &enter);
        QApplication::sendEvent(&ui.window, &drop);
        QTRY_COMPARE(ui.label("coverageTime"), "Done in 5 time units");
        QVERIFY(ui.document().path().isEmpty());
    }

    void theImportDialogPreviewsItsOptions()
    {
        WindowDriver ui;
        ui.answer([&](QWidget* dialog) {
            const auto summary = [&] { return dialog->findChild<QLabel*>("summary")->text(); };
            QTest::keyClicks(dialog->findChild<QComboBox*>("cover"), "a grid");
            QTRY_VERIFY(summary().contains("6 free sub-cells") && summary().contains("grey 205"));
            auto* preview = dialog->findChild<SceneView*>("preview");
            QTest::mouseClick(preview, Qt::LeftButton, {},
                              preview->viewport().toScreen(QPointF(0.5, 0.5)).toPoint());
            ui.type("toolWidth", "0.15", dialog);
            QTRY_VERIFY(summary().contains("27 free sub-cells. Robots: 1"));
            ui.push("Import", dialog);
        });
        ui.window.files().open(fixturePath("ros/room.yaml"));
        QCOMPARE(ui.document().map().frame->subcellSize, 0.15);
        QVERIFY(ui.solveQuickly(Method::Auto));
        VERIFY_CONTAINS(ui.label("coverage"), "Sweeps 100.0%");
        ui.window.files().forgetEdits();
    }

    void aMapThatReplacesADiscardedImportIsUnmodified()
    {
        WindowDriver ui;
        ui.document().reset(cellMap("a."), {}, true);
        QVERIFY(ui.window.isWindowModified());
        ui.answerButton("Discard");
        ui.window.files().openExample("office");
        QCOMPARE(ui.document().map().name, "office");
        QVERIFY(!ui.window.isWindowModified());
    }

    void thePlanTheViewAndThePlotAreExported()
    {
        WindowDriver ui("a2./..b");
        QVERIFY(ui.solveQuickly(Method::Auto));
        for (const auto& [action, file, mark] : {std::tuple("exportView", "view.png", "PNG"),
                                                 {"exportView", "view.svg", "<svg"},
                                                 {"exportView", "view.pdf", "%PDF"},
                                                 {"export-timePlot", "plot.svg", "<svg"},
                                                 {"export-timePlot", "plot.png", "PNG"},
                                                 {"export-timePlot", "plot.pdf", "%PDF"}}) {
            ui.answerFile(ui.scratch.path(file));
            ui.find<QAction>(action)->trigger();
            QVERIFY2(contentOf(ui.scratch.path(file)).left(200).contains(mark), file);
        }
        ui.exportAs("nav2", ui.scratch.path(""));
        QVERIFY(contentOf(ui.scratch.path("robot-1.yaml")).startsWith("waypoints:"));
    }

    void everyExampleOpensAndPlans()
    {
        WindowDriver ui;
        QCOMPARE(ExampleList::names().size(), QDir(":/maps").count());
        for (const QString& name : ExampleList::names()) {
            ui.window.files().openExample(name);
            QCOMPARE(ui.document().fileStem(), name);
            QVERIFY(ui.solveQuickly(Method::Auto));
            QCOMPARE(ui.workspace().result().map->name, name.toStdString());
        }
    }

    void theLayoutAndThePaletteAreRemembered()
    {
        {
            WindowDriver ui;
            ui.find<QSplitter>("planColumns")->setSizes({700, 0});
            ui.press(Qt::Key_D, Qt::ControlModifier);
            QVERIFY(ui.window.close());
        }
        QApplication::setPalette(QPalette(Qt::white));
        const WindowDriver ui;
        QCOMPARE(ui.find<QSplitter>("planColumns")->sizes().back(), 0);
        QVERIFY(ui.canvas()->scene().theme.isDark);
    }
};

CANOPY_SUITE(FilesTest);

} // namespace canopy

#include "files_test.moc"
