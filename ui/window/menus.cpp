#include "ui/window/menus.h"

#include "ui/common/appearance.h"
#include "ui/common/figure_files.h"
#include "ui/common/shown_units.h"
#include "ui/common/widgets.h"
#include "ui/dialogs/resize_dialog.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/plan_page.h"
#include "ui/panels/curve_plot.h"
#include "ui/panels/hand_over.h"
#include "ui/tools/editing.h"
#include "ui/window/main_window.h"
#include "ui/window/search_field.h"
#include "ui/window/underlay_choice.h"

#include <QApplication>
#include <QMenuBar>
#include <QMessageBox>
#include <QSettings>
#include <QToolButton>

namespace canopy {
namespace {

class MenuBuilder {
    Q_DECLARE_TR_FUNCTIONS(Menus)

public:
    explicit MenuBuilder(MainWindow& window) : m_window(&window), m_workspace(&window.workspace()) {}

    void build()
    {
        QMenuBar* bar = m_window->menuBar();
        addFileMenu(bar->addMenu(tr("&File")));
        addEditMenu(bar->addMenu(tr("&Edit")));
        bar->addMenu(tr("&Tools"))->addActions(m_window->planPage().toolbox().menuActions());
        addViewMenu(bar->addMenu(tr("&View")));
        bar->addMenu(tr("&Plan"))->addActions(m_window->planPage().sidePanel().planActions());
        add(bar->addMenu(tr("&Help")), "about", tr("&About Canopy"), {},
            [window = m_window] { showAbout(window); });
        addToolbarActions();
        addToSidePanel();
    }

private:
    static QAction* add(QMenu* menu, const char* id, const QString& text, const QKeySequence& shortcut,
                        const std::function<void()>& act)
    {
        QAction* action = makeAction(menu, id, text, shortcut);
        QObject::connect(action, &QAction::triggered, menu, act);
        menu->addAction(action);
        return action;
    }

    /// Keeps an action enabled for just the maps that suit it.
    void enableFor(QAction* action, const std::function<bool(const Map&)>& suits) const
    {
        const Document* document = &m_workspace->document();
        QObject::connect(document, &Document::changed, action,
                         [action, document, suits] { action->setEnabled(suits(document->map())); });
    }

    void addUnderlayActions(QMenu* menu)
    {
        MainWindow* window = m_window;
        enableFor(add(menu, "addPicture", tr("Picture &Underneath…"), {},
                      [window] { UnderlayChoice::choosePicture(*window); }),
                  &Map::isSite);
        enableFor(add(menu, "removePicture", tr("Re&move Picture"), {},
                      [window] { UnderlayChoice::removePicture(*window); }),
                  [](const Map& map) { return underlayOf(map).has_value(); });
        const TileUnderlay* tiles = &window->planPage().canvas().tiles();
        QAction* toggle =
            add(menu, "mapTiles", tr("Map &Tiles…"), {}, [window] { UnderlayChoice::toggleTiles(*window); });
        toggle->setCheckable(true);
        QObject::connect(toggle, &QAction::triggered, toggle,
                         [toggle, tiles] { toggle->setChecked(tiles->isOn()); });
        enableFor(toggle, [tiles](const Map& map) { return tiles->isOn() || TileUnderlay::suits(map); });
    }

    void addFileMenu(QMenu* menu)
    {
        MapFiles* files = &m_window->files();
        Exporter* exporter = &m_window->exporter();
        add(menu, "newSite", tr("New Si&te…"), Qt::CTRL | Qt::SHIFT | Qt::Key_N, [window = m_window] {
            if (!window->files().newSite())
                return;
            window->findChild<QAction*>("drawPolygon")->trigger();
            window->planPage().canvas().setFocus();
        });
        add(menu, "new", tr("&New Grid…"), QKeySequence::New, [window = m_window] {
            if (!window->files().newMap() || !window->workspace().document().map().robots.empty())
                return;
            window->findChild<QAction*>("brush")->trigger();
            window->planPage().canvas().setFocus();
        });
        add(menu, "open", tr("&Open or Import…"), QKeySequence::Open, [files] { files->askAndOpen(); });
        add(menu, "openExperimentFile", tr("Open E&xperiment…"), {}, [window = m_window] {
            window->pages().setCurrentWidget(&window->comparePage());
            window->comparePage().openExperiment();
        });
        QMenu* recent = menu->addMenu(tr("Open &Recent"));
        QObject::connect(menu, &QMenu::aboutToShow, recent, [recent, files] {
            recent->clear();
            for (const QString& path : MapFiles::recentFiles())
                add(recent, "recent", QString(path).replace('&', "&&"), {},
                    [files, path] { files->open(path); });
            recent->setEnabled(!recent->isEmpty());
        });
        menu->addSeparator();
        add(menu, "save", tr("&Save Map"), QKeySequence::Save, [files] { files->save(); });
        add(menu, "saveAs", tr("Save Map &As…"), Qt::CTRL | Qt::SHIFT | Qt::Key_S,
            [files] { files->saveAs(); });
        menu->addSeparator();
        const auto showHandOver = [window = m_window] {
            window->pages().setCurrentWidget(&window->planPage());
            window->planPage().sidePanel().showStep(SidePanel::ExportStep);
            window->planPage().sidePanel().handOver().findChild<QWidget*>("exportButton")->setFocus();
        };
        for (QAction* action :
             {add(menu, "savePlan", tr("Save &Plan…"), Qt::CTRL | Qt::Key_P,
                  [exporter] { exporter->savePlan(); }),
              add(menu, "export", tr("&Export Plan…"), Qt::CTRL | Qt::Key_E, showHandOver)}) {
            action->setEnabled(false);
            // While a solve runs, its plan is neither final nor scheduled.
            QObject::connect(
                m_workspace, &Workspace::resultChanged, action, [action, workspace = m_workspace] {
                    action->setEnabled(workspace->result().figure && !workspace->result().running);
                });
        }
        enableFor(add(menu, "exportShapes", tr("Export S&hapes…"), {}, [files] { files->exportShapes(); }),
                  [](const Map& map) { return !map.asSite().shapes.all().empty(); });
        add(menu, "exportView", tr("Export &View…"), Qt::CTRL | Qt::SHIFT | Qt::Key_E, [window = m_window] {
            if (const SceneView* view = window->activeView())
                window->exporter().exportView(*view);
        });
        QMenu* plots = menu->addMenu(tr("Export P&lot"));
        for (CurvePlot* plot : m_window->findChildren<CurvePlot*>()) {
            QAction* action =
                add(plots, qPrintable("export-" + plot->objectName()), plot->accessibleName() + "…", {},
                    [exporter, plot] { exporter->exportPlot(*plot); });
            QObject::connect(plots, &QMenu::aboutToShow, action, [action, plot, window = m_window] {
                action->setVisible(plot->graphCount() > 0 &&
                                   window->pages().currentWidget()->isAncestorOf(plot));
            });
        }
        add(menu, "figureWidth", tr("&Width of Figures…"), {},
            [window = m_window] { askFigureWidth(window); });
        menu->addSeparator();
        add(menu, "quit", tr("&Quit"), Qt::CTRL | Qt::Key_Q, [window = m_window] { window->close(); });
    }

    void addEditMenu(QMenu* menu)
    {
        Workspace* workspace = m_workspace;
        QUndoStack& stack = workspace->document().undoStack();
        const auto addHistory = [&](QAction* action, const char* id, const QList<QKeySequence>& keys) {
            action->setObjectName(id);
            action->setIcon(icon(id));
            action->setShortcuts(keys);
            menu->addAction(action);
        };
        addHistory(stack.createUndoAction(menu), "undo", {Qt::CTRL | Qt::Key_Z});
        addHistory(stack.createRedoAction(menu), "redo",
                   {Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
        menu->addSeparator();
        menu->addActions(m_window->planPage().toolbox().areaActions());
        menu->addSeparator();
        add(menu, "find", tr("&Find a Setting or a Command"), QKeySequence::Find, [window = m_window] {
            window->pages().setCurrentWidget(&window->planPage());
            window->findChild<SearchField*>()->setFocus();
        });
        add(menu, "nextRobot", tr("Select &Next Robot"), Qt::Key_N,
            [workspace] { workspace->selectNextRobot(1); });
        QAction* remove =
            add(menu, "removeRobot", tr("&Delete Selected Robot"), QKeySequence::Delete, [workspace] {
                const int robot = workspace->selectedRobot();
                workspace->selectRobot(-1);
                workspace->document().edit(tr("Remove Robot"),
                                           [&](MapEditor& editor) { editor.removeRobot(robot); });
            });
        remove->setEnabled(false);
        QObject::connect(workspace, &Workspace::emphasisChanged, remove,
                         [remove, workspace] { remove->setEnabled(workspace->selectedRobot() >= 0); });
        QAction* resize = add(menu, "resize", tr("Re&size Map…"), {}, [window = m_window, workspace] {
            if (ResizeDialog dialog(window, workspace->document().map()); dialog.exec() == QDialog::Accepted)
                workspace->document().replace(tr("Resize"), dialog.map());
        });
        enableFor(resize, [](const Map& map) { return editingOf(map).offers("resize"); });
    }

    void addViewMenu(QMenu* menu)
    {
        const auto addZoom = [&](const char* id, const QString& text, const QKeySequence& key,
                                 void (*act)(SceneView&)) {
            return add(menu, id, text, key, [window = m_window, act] {
                if (SceneView* view = window->activeView())
                    act(*view);
            });
        };
        addZoom("zoomIn", tr("Zoom &In"), {}, [](SceneView& view) {
            view.setZoom(view.zoom() * 1.25);
        })->setShortcuts({Qt::CTRL | Qt::Key_Plus, Qt::CTRL | Qt::Key_Equal});
        addZoom("zoomOut", tr("Zoom &Out"), Qt::CTRL | Qt::Key_Minus,
                [](SceneView& view) { view.setZoom(view.zoom() / 1.25); });
        addZoom("resetZoom", tr("&Reset Zoom"), Qt::CTRL | Qt::Key_0,
                [](SceneView& view) { view.setZoom(1); });
        addZoom("fit", tr("&Fit Map"), Qt::CTRL | Qt::Key_Slash, [](SceneView& view) { view.fit(); });
        menu->addSeparator();
        addLayersMenu(menu->addMenu(icon("layers"), tr("&Layers")));
        addUnderlayActions(menu);
        menu->addSeparator();
        add(menu, "showExamples", tr("&Start Page and Examples"), Qt::ALT | Qt::Key_A,
            [window = m_window] { window->pages().setCurrentIndex(0); });
        add(menu, "planPage", tr("Ma&p"), Qt::CTRL | Qt::Key_1,
            [window = m_window] { window->pages().setCurrentWidget(&window->planPage()); });
        add(menu, "comparePage", tr("&Compare"), Qt::CTRL | Qt::Key_2,
            [window = m_window] { window->pages().setCurrentWidget(&window->comparePage()); });
        menu->addSeparator();

        QAction* feet = add(menu, "feet", tr("Feet and &Acres"), {}, [workspace = m_workspace] {
            ShownUnits::setFeet(!ShownUnits::areFeet());
            emit workspace->resultChanged();
        });
        feet->setCheckable(true);
        feet->setChecked(ShownUnits::areFeet());
        QAction* dark = add(menu, "dark", tr("&Dark Palette"), Qt::CTRL | Qt::Key_D, [] {
            applyPalette(!isDark(QApplication::palette()));
            QSettings().setValue("darkPalette", isDark(QApplication::palette()));
        });
        dark->setCheckable(true);
        dark->setChecked(QSettings().value("darkPalette", isDark(QApplication::palette())).toBool());
        applyPalette(dark->isChecked());
    }

    void addLayersMenu(QMenu* menu)
    {
        menu->menuAction()->setObjectName("layers");
        const auto addLayer = [&](Layer layer, const char* id, const QString& text) {
            QAction* action = add(menu, id, text, {}, [workspace = m_workspace, layer] {
                workspace->setLayers(workspace->layers() ^ layer);
            });
            action->setCheckable(true);
            action->setChecked(true);
        };
        addLayer(WeightLayer, "showWeights", tr("&Weights"));
        addLayer(GridLayer, "showGrid", tr("&Grid"));
        addLayer(RemovalLayer, "showRemoval", tr("&Inferior Graph"));
        addLayer(TreeLayer, "showTrees", tr("&Subtrees"));
        addLayer(PathLayer, "showPaths", tr("&Paths"));
        addLayer(CoverageLayer, "showCoverage", tr("Co&vered Ground"));
        addLayer(MissedLayer, "showMissed", tr("&Missed Floor"));
        addLayer(OverlapLayer, "showOverlap", tr("&Overlap"));
        addLayer(ConflictLayer, "showConflicts", tr("&Conflicts"));
        addLayer(RobotLayer, "showRobots", tr("&Robots"));
    }

    void addToolbarActions()
    {
        Toolbox& toolbox = m_window->planPage().toolbox();
        const auto action = [&](const char* id) { return m_window->menuBar()->findChild<QAction*>(id); };
        for (const auto& [id, name] : {std::pair("open", tr("Open")),
                                       {"save", tr("Save")},
                                       {"undo", tr("Undo")},
                                       {"redo", tr("Redo")},
                                       {"fit", tr("Fit")}})
            action(id)->setIconText(name);
        QAction* first = toolbox.actions().constFirst();
        toolbox.insertActions(first, {action("open"), action("save"), action("undo"), action("redo")});
        toolbox.insertSeparator(first);
        toolbox.addSeparator();
        toolbox.addActions({action("fit"), action("layers")});
        qobject_cast<QToolButton*>(toolbox.widgetForAction(action("layers")))
            ->setPopupMode(QToolButton::InstantPopup);
    }

    void addToSidePanel()
    {
        SidePanel& panel = m_window->planPage().sidePanel();
        for (const char* id : {"resize", "addPicture", "mapTiles"})
            panel.addCommand(SidePanel::GroundStep, m_window->menuBar()->findChild<QAction*>(id));
        panel.addCommand(SidePanel::ExportStep, m_window->menuBar()->findChild<QAction*>("savePlan"));
        panel.addSearch(new SearchField(panel, *m_window->menuBar()));
    }

    static void showAbout(QWidget* window)
    {
        QMessageBox::about(window, tr("About Canopy"),
                           tr("Canopy %1 plans how a team of robots covers a terrain in the least time.\n\n"
                              "It builds on Jingtao Tang and Hang Ma, “Mixed Integer Programming for "
                              "Time-Optimal Multi-Robot Coverage "
                              "Path Planning with Efficient Heuristics”, IEEE RA-L 2023, and uses Qt, "
                              "COIN-OR CBC and QCustomPlot.\n\n"
                              "It is free software under the GNU GPL, version 3 or later.")
                               .arg(CANOPY_VERSION));
    }

    MainWindow* m_window;
    Workspace* m_workspace;
};

} // namespace

void buildMenus(MainWindow& window)
{
    MenuBuilder(window).build();
}

} // namespace canopy
