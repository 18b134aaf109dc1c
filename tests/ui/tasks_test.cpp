#include "tests/support/jobs.h"
#include "tests/ui/window_driver.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/compare_table.h"

#include <QCheckBox>
#include <QCompleter>
#include <QDialogButtonBox>
#include <QListWidget>
#include <QScreen>
#include <QScrollArea>
#include <QScrollBar>
#include <QSettings>
#include <QTabBar>
#include <QToolButton>

namespace canopy {

/// The window as a whole: its layout, and whole tasks done only with what is in sight.
class TasksTest : public QObject {
    Q_OBJECT

    /// Counts clicks, and fails on anything that a user could not see.
    struct User : WindowDriver {
        int clicks = 0;

        User() { window.pages().setCurrentIndex(0); }
        ~User() { window.files().forgetEdits(); }

        void clickOn(QWidget* widget, std::optional<QPoint> at = {})
        {
            QApplication::processEvents();
            const QPoint point = at.value_or(QPoint(8, widget->height() / 2));
            QVERIFY2(widget->isEnabled() && widget->visibleRegion().contains(point),
                     qPrintable(widget->objectName()));
            ++clicks;
            QTest::mouseClick(widget, Qt::LeftButton, {}, point);
        }
        void clickButton(const QString& text, QWidget* within = nullptr)
        {
            QApplication::processEvents();
            for (QAbstractButton* button :
                 (within != nullptr ? within : &window)->findChildren<QAbstractButton*>())
                if (button->isVisible() && button->text().remove('&') == text)
                    return clickOn(button);
            QFAIL(qPrintable("there is no button " + text));
        }
        void clickTab(const QString& text)
        {
            for (QTabBar* tabs : window.findChildren<QTabBar*>())
                for (int tab = 0; tab < tabs->count(); ++tab)
                    if (tabs->isVisible() && tabs->tabText(tab).endsWith(text))
                        return clickOn(tabs, tabs->tabRect(tab).center());
            QFAIL(qPrintable("there is no tab " + text));
        }
        void chooseFile(const QString& path)
        {
            ++clicks;
            answerFile(path);
        }
        QPoint pixelAt(Position place) { return pixelOf(mapPointOf(document().map(), place)); }
    };

    /// Where the map lies in the window.
    static QRectF placeOfMap(WindowDriver& ui)
    {
        QApplication::processEvents();
        return ui.canvas()
            ->viewport()
            .toScreen(QRectF(0, 0, 10, 10))
            .translated(ui.canvas()->mapTo(&ui.window, QPoint()));
    }

private slots:
    void prhIsComparedWithSrhOnAPaintedGrid()
    {
        User user;
        user.answer([&](QWidget* dialog) {
            QTRY_VERIFY(dialog->findChild<QDialogButtonBox*>()->button(QDialogButtonBox::Ok)->isEnabled());
            user.clickButton("Create", dialog);
        });
        user.clickButton("Paint a Grid");
        QApplication::processEvents();
        user.drag({5, 2}, {5, 9});
        user.clickButton("Robot");
        for (const Cell cell : {Cell{1, 1}, {9, 2}, {3, 11}})
            user.clickOn(user.canvas(), user.pixelOf(cell));
        user.clickTab("Compare");
        const auto* table = user.find<CompareTable>("compareTable");
        QVERIFY(!table->isVisible() && !user.find<QWidget>("timeline")->isVisible());
        user.type("compareIterations", "20"); // Only so that the test is quick.
        user.clickButton("Run");
        QVERIFY(user.waitForComparison());
        user.chooseFile(user.scratch.path("figure.pdf"));
        user.clickButton("Export Figure…");
        QVERIFY(contentOf(user.scratch.path("figure.pdf")).startsWith("%PDF"));
        QCOMPARE(user.picture().count('#'), 8);
        QTRY_VERIFY(table->isVisible() && table->height() > 100 &&
                    user.find<QWidget>("timeline")->isVisible());
        QVERIFY(table->textAt(1, "Method").startsWith("MIP-PRH") &&
                table->textAt(2, "Method").startsWith("MIP-SRH"));
        QCOMPARE(table->textAt(2, "Robots"), "3");
        QCOMPARE_LE(user.clicks, 12);

        user.answerFile(user.scratch.path("yard.json"));
        QVERIFY(user.window.files().save());
        VERIFY_CONTAINS(contentOf(user.scratch.path("yard.json")), R"("name": "yard")");
    }

    void twoMowersGetMissionsThatStayApartOnADrawnLawn()
    {
        User user;
        user.answer([&](QWidget* dialog) {
            auto* place = dialog->findChild<QLineEdit*>("place");
            user.clickOn(place);
            QTest::keyClicks(place, "48.93, 12.1");
            user.clickButton("Create", dialog);
        });
        user.clickButton("Draw a Site");
        user.clickButton("Box");
        user.drag({user.pixelAt({-7, -4}), user.pixelAt({7, 4})});
        user.drag({user.pixelAt({-1, -1}), user.pixelAt({1, 1})});
        user.clickButton("Robot");
        for (const Position start : {Position{-5, -2}, {5, 2}})
            user.clickOn(user.canvas(), user.pixelAt(start));
        user.clickTab("Plan");
        user.clickButton("Collision-free");
        Options quick = user.workspace().options();
        quick.iterations = 300;
        quick.timeLimit = 1e4;
        user.workspace().setOptions(quick);
        user.clickButton("Solve");
        QVERIFY(user.waitForSolve());
        user.clickTab("Export");
        const auto* files = user.find<QListWidget>("exportFiles");
        QTRY_VERIFY_WITH_TIMEOUT(files->count() > 0, kLongWaitMs);
        VERIFY_CONTAINS(user.label("autopilotSettings"), "WP_SPEED = 1\n");
        QStringList previewed;
        for (int row = 0; row < files->count(); ++row)
            previewed.append(files->item(row)->text());
        user.chooseFile(user.scratch.path(""));
        user.clickButton("Export…");

        previewed.sort();
        QCOMPARE(QDir(user.scratch.path("")).entryList(QDir::Files), previewed);
        VERIFY_CONTAINS(contentOf(user.scratch.path("robot-1.waypoints")), "\t181\t"); // The blade's relay.
        QVERIFY(user.workspace().result().figure->plan().isTimetable());
        QCOMPARE(user.document().map().shapes().at(1).role, Role::KeepOut);
        QCOMPARE_LE(user.clicks, 15);
    }

    void theMapHasMostOfTheWindowAndNothingIsCutOff()
    {
        WindowDriver ui;
        for (const char* example : {"orchard", "farm", "flat"}) {
            ui.window.files().openExample(example);
            for (int step = 0; step <= SidePanel::ExportStep; ++step) {
                ui.press(static_cast<Qt::Key>(Qt::Key_1 + step), Qt::AltModifier);
                QTRY_COMPARE(ui.find<QTabWidget>("steps")->currentIndex(), step);
                QTest::qWait(20);
                QCOMPARE(ui.window.size(), QSize(1280, 720));
                QCOMPARE_GE(ui.canvas()->width() * ui.canvas()->height(), 0.6 * 1280 * 720);
                QVERIFY(!ui.find<QWidget>("qt_toolbar_ext_button")->isVisible() &&
                        !ui.find<QWidget>("timePlot")->isVisible());
                const auto* area = static_cast<QScrollArea*>(ui.find<QTabWidget>("steps")->currentWidget());
                QVERIFY2(area->verticalScrollBar()->maximum() + area->horizontalScrollBar()->maximum() == 0,
                         example);
                for (const QWidget* widget : ui.window.findChildren<QWidget*>()) {
                    const bool isPartOfAnother = widget->focusProxy() != nullptr ||
                                                 widget->parentWidget()->inherits("QAbstractSpinBox");
                    if (widget->isVisible() && (widget->focusPolicy() & Qt::TabFocus) != 0 &&
                        !isPartOfAnother)
                        QVERIFY2(!(widget->accessibleName() + widget->property("text").toString()).isEmpty(),
                                 widget->metaObject()->className());
                }
            }
        }
    }

    void onASmallScreenTheFirstWindowIsMaximised()
    {
        QSettings().remove("window");
        const MainWindow window;
        QCOMPARE_LE(window.screen()->availableSize().height(), 800);
        QVERIFY(window.isMaximized());
        QCOMPARE(window.windowTitle(), "Canopy[*]");
    }

    void theExportBeginsAtTheTopOfThePanel()
    {
        WindowDriver ui("a..b");
        QVERIFY(ui.solveQuickly(Method::Auto));
        const auto* format = ui.reveal<QWidget>("format");
        QTRY_VERIFY_WITH_TIMEOUT(ui.find<QWidget>("exportFiles")->isVisible(), kLongWaitMs);
        QApplication::processEvents();
        QCOMPARE_LT(format->mapTo(ui.find<QTabWidget>("steps")->currentWidget(), QPoint()).y(), 15);
    }

    void nothingMovesTheMap()
    {
        WindowDriver ui;
        for (const char* example : {"vineyard", "garden"}) {
            ui.window.files().openExample(example);
            const QRectF place = placeOfMap(ui);
            ui.window.banners().postError(QString("A long message. ").repeated(40));
            QCOMPARE(placeOfMap(ui), place);
            QVERIFY(ui.solveQuickly(Method::Auto));
            QCOMPARE(placeOfMap(ui), place);
            for (const Qt::Key key :
                 {Qt::Key_B, Qt::Key_2, Qt::Key_R, Qt::Key_N, Qt::Key_Delete, Qt::Key_K}) {
                ui.press(key);
                QCOMPARE(placeOfMap(ui), place);
            }
            QVERIFY(ui.workspace().isOutOfDate());
            ui.press(Qt::Key_Z, Qt::ControlModifier);
        }
    }

    void aMessageShowsItsPlaceAndOffersItsFix()
    {
        WindowDriver ui("abc..../###..../###....");
        ui.type("turnTime", "0.5");
        QVERIFY(ui.solveQuickly(Method::MstcStar));
        VERIFY_CONTAINS(ui.label("warning"), "Robots meet");
        const Subcell first = ui.workspace().result().figure->measures().conflictPlaces.front().at;
        QApplication::processEvents();
        ui.push("Show");
        QTRY_VERIFY(ui.canvas()->scene().ringed);
        QCOMPARE_LT(QLineF(ui.canvas()->viewport().centre, middleOf(first)).length(), 0.01);
        ui.push("Tick “Collision-free”");
        QTRY_VERIFY(ui.workspace().options().collisionFree);

        ui.document().reset(lawnWith({}), {});
        ui.window.banners().postNotes(
            {{"narrow", "⟨robot-radius 0.2⟩ would fit"}, {"close", "a larger ⟨margin⟩ helps"}});
        ui.push("Use That Value");
        QTRY_COMPARE(ui.document().map().robotRadius, 0.2);
        ui.window.banners().postNotes({{"laps", "⟨laps-order⟩ has no effect"}});
        ui.push("Open “Drive the laps”");
        QTRY_VERIFY(ui.find<QWidget>("lapsOrder")->hasFocus());
        ui.window.files().forgetEdits();
    }

    void tabReachesEveryControlInSight()
    {
        WindowDriver ui;
        ui.window.files().openExample("farm");
        QVERIFY(ui.solveQuickly(Method::Auto));
        for (int step = 0; step <= SidePanel::ExportStep; ++step) {
            ui.window.planPage().sidePanel().showStep(static_cast<SidePanel::Step>(step));
            QSet<QWidget*> reached;
            for (int presses = 0; presses < 100; ++presses) {
                QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
                reached.insert(QApplication::focusWidget());
            }
            for (QWidget* field : ui.window.planPage().sidePanel().settings() +
                                      QList{ui.find<QWidget>("solveButton"), ui.find<QWidget>("canvas"),
                                            ui.find<QWidget>("timeline")})
                QVERIFY2(!field->isVisible() || reached.contains(field), qPrintable(field->objectName()));
        }
    }

    void aSettingIsFoundMarkedAndReset()
    {
        WindowDriver ui("a..b");
        auto* turnTime = ui.find<QDoubleSpinBox>("turnTime");
        QVERIFY(!turnTime->isVisible());
        ui.press(Qt::Key_F, Qt::ControlModifier);
        QTest::keyClicks(QApplication::focusWidget(), "quarter");
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Return);
        QTRY_VERIFY(turnTime->isVisible());
        QVERIFY(!ui.find<QWidget>("turnTimeReset")->isVisible());
        QTest::keyClick(turnTime, Qt::Key_Up);
        QCOMPARE(ui.workspace().options().turnTime, 0.25);
        QVERIFY(ui.find<QWidget>("turnTimeReset")->isVisible());
        QTest::keyClick(ui.find<QWidget>("turnTimeReset"), Qt::Key_Space);
        QCOMPARE(ui.workspace().options().turnTime, 0.0);
    }
};

CANOPY_SUITE(TasksTest);

} // namespace canopy

#include "tasks_test.moc"
