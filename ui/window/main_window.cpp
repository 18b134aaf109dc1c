#include "ui/window/main_window.h"

#include "planner/base/errors.h"
#include "ui/common/appearance.h"
#include "ui/common/widgets.h"
#include "ui/pages/compare_page.h"
#include "ui/pages/plan_page.h"
#include "ui/pages/start_page.h"
#include "ui/panels/hand_over.h"
#include "ui/solving/map_words.h"
#include "ui/window/menus.h"

#include <QCloseEvent>
#include <QFileInfo>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QTabBar>

namespace canopy {
namespace {

/// On a small screen the title bar would push the status bar over the edge, so there the window is maximised.
void takeFirstSize(QWidget& window)
{
    constexpr QSize kUsualSize(1280, 800);
    constexpr int kTallestFrame = 50;
    const QSize available = window.screen()->availableSize();
    window.resize(kUsualSize.boundedTo(available));
    if (available.height() < kUsualSize.height() + kTallestFrame)
        window.setWindowState(Qt::WindowMaximized);
}

} // namespace

MainWindow::MainWindow()
    : m_banners(new Banners), m_exporter(this, m_workspace, *m_banners),
      m_files(this, m_workspace, *m_banners, m_exporter), m_planPage(new PlanPage(m_workspace)),
      m_comparePage(new ComparePage(m_workspace, *m_banners)), m_pages(new QStackedWidget)
{
    buildPages();
    buildStatusBar();
    buildMenus(*this);
    setAcceptDrops(true);
    setWindowIcon(QIcon(icon("canopy").pixmap(128)));

    connect(&m_workspace.document(), &Document::fileStateChanged, this, &MainWindow::showTitle);
    connect(m_pages, &QStackedWidget::currentChanged, this, &MainWindow::showTitle);
    connect(&m_workspace.document(), &Document::wasReset, this, [this] {
        m_pages->setCurrentWidget(m_planPage);
        m_planPage->canvas().setFocus();
    });
    // The menus' commands work on the map, so it must be in sight.
    connect(&m_workspace, &Workspace::aboutToSolve, this, [this] {
        if (m_pages->currentIndex() == 0)
            m_pages->setCurrentWidget(m_planPage);
    });
    connect(&m_workspace, &Workspace::aboutToSolve, this, [this] { m_banners->dismiss("error"); });
    connect(&m_workspace, &Workspace::failed, m_banners, &Banners::postError);
    connect(&m_workspace, &Workspace::foundNoPlan, m_banners, &Banners::postFailure);
    HandOverStep* handOver = &m_planPage->sidePanel().handOver();
    connect(handOver, &HandOverStep::exportRequested, this,
            [this, handOver] { m_exporter.exportPlan(handOver->form()); });
    connect(&m_workspace, &Workspace::noted, m_banners, &Banners::postNotes);
    connect(m_comparePage, &ComparePage::planChosen, this, [this](const Result& result) {
        if (m_files.takePlan(result))
            m_pages->setCurrentWidget(m_planPage);
    });
    const auto tellOfFile = [this](const QString& path) {
        statusBar()->showMessage(tr("Wrote %1").arg(path), 6000);
    };
    connect(&m_exporter, &Exporter::wrote, this, tellOfFile);
    connect(m_comparePage, &ComparePage::wrote, this, tellOfFile);

    const QSettings settings;
    if (!restoreGeometry(settings.value("window/geometry").toByteArray()))
        takeFirstSize(*this);
    for (QSplitter* splitter : findChildren<QSplitter*>())
        splitter->restoreState(settings.value("window/" + splitter->objectName()).toByteArray());
    m_files.openExample("orchard");
    m_pages->setCurrentIndex(0);
    m_files.offerRecovery();
}

MainWindow::~MainWindow()
{
    // These still emit signals while they are destroyed, when the window's widgets are gone.
    for (const QObject* sender :
         std::initializer_list<QObject*>{&m_workspace, &m_workspace.document(), m_pages})
        sender->disconnect(this);
    // The widgets refer to the workspace, which as a member would go before them.
    delete menuBar();
    delete statusBar();
    delete takeCentralWidget();
}

SceneView* MainWindow::activeView() const
{
    return m_pages->currentWidget() == m_comparePage ? m_comparePage->view()
           : m_pages->currentWidget() == m_planPage  ? &m_planPage->canvas()
                                                     : nullptr;
}

QWidget* MainWindow::makeStartPage()
{
    auto* page = new StartPage;
    for (const auto& [signal, id] : {std::pair(&StartPage::newGridRequested, "new"),
                                     {&StartPage::newSiteRequested, "newSite"},
                                     {&StartPage::openRequested, "open"}})
        connect(page, signal, this,
                [this, action = id] { menuBar()->findChild<QAction*>(action)->trigger(); });
    connect(page, &StartPage::fileChosen, this, [this](const QString& path) { m_files.open(path); });
    connect(page, &StartPage::exampleChosen, &m_files, &MapFiles::openExample);
    connect(m_pages, &QStackedWidget::currentChanged, page, [this, page] {
        if (m_pages->currentWidget() == page)
            page->showRecentFiles(MapFiles::recentFiles());
    });
    return page;
}

void MainWindow::buildPages()
{
    auto* tabs = new QTabBar;
    described(tabs, "pageTabs", tr("Pages"))->setToolTip({});
    tabs->setDocumentMode(true);
    tabs->setDrawBase(false);
    for (const auto& [page, name] : std::initializer_list<std::pair<QWidget*, QString>>{
             {makeStartPage(), tr("Start")}, {m_planPage, tr("Map")}, {m_comparePage, tr("Compare")}}) {
        m_pages->addWidget(page);
        tabs->addTab(name);
    }
    menuBar()->setCornerWidget(tabs);
    auto* centre = new QWidget;
    auto* column = new QVBoxLayout(centre);
    column->setContentsMargins({});
    column->addWidget(m_pages);
    setCentralWidget(centre);
    m_banners->setParent(centre);
    m_banners->setRemedies([this](const Message& message) {
        return m_pages->currentWidget() == m_planPage ? m_planPage->sidePanel().remediesFor(message)
                                                      : std::vector<Choice>();
    });
    const auto follow = [this, tabs] {
        tabs->setCurrentIndex(m_pages->currentIndex());
        m_banners->lieOver(m_pages->currentWidget() == m_planPage ? &m_planPage->canvas()
                                                                  : m_pages->currentWidget());
    };
    connect(tabs, &QTabBar::currentChanged, m_pages, &QStackedWidget::setCurrentIndex);
    connect(m_pages, &QStackedWidget::currentChanged, tabs, follow);
    follow();
}

void MainWindow::buildStatusBar()
{
    QLabel* hint = plainLabel({}, false);
    QLabel* pointer = described(plainLabel({}, false), "pointer", tr("Under the pointer"));
    QLabel* zoom = described(plainLabel({}, false), "zoom", tr("Zoom"));
    hint->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    hint->setIndent(6);
    zoom->setMinimumWidth(fontMetrics().horizontalAdvance("00000%"));
    zoom->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    zoom->setContentsMargins(16, 0, 0, 0);
    statusBar()->addWidget(hint, 1);
    statusBar()->addPermanentWidget(pointer);
    statusBar()->addPermanentWidget(zoom);
    const auto refresh = [this, hint, pointer, zoom] {
        const bool planning = m_pages->currentWidget() == m_planPage;
        hint->setText(planning ? m_planPage->toolbox().tool().describe().hint
                      : m_pages->currentWidget() == m_comparePage
                          ? tr("Drag to pan and Ctrl+scroll to zoom; all views follow.")
                          : QString());
        pointer->setText(planning ? pointerText() : QString());
        zoom->setText(planning ? zoomText() : QString());
    };
    connect(&m_planPage->toolbox(), &Toolbox::changed, hint, refresh);
    connect(&m_planPage->canvas(), &MapCanvas::pointerMoved, hint, refresh);
    connect(&m_planPage->canvas(), &MapCanvas::viewChanged, hint, refresh);
    connect(m_pages, &QStackedWidget::currentChanged, hint, refresh);
}

QString MainWindow::zoomText() const
{
    const MapCanvas& canvas = m_planPage->canvas();
    const Map& map = *canvas.scene().map;
    return MapWords::of(map).zoom(map, canvas.zoom(), canvas.width() / canvas.viewport().scale);
}

const EarthFrame* MainWindow::earthOf(const Map& map)
{
    // PROJ takes milliseconds to set a system up.
    if (const std::string system = map.isOnEarth() ? map.frame->coordinateSystem : "";
        std::exchange(m_earthSystem, system) != system) {
        m_earth.reset();
        try {
            if (!system.empty())
                m_earth.emplace(system);
        } catch (const InputError&) {
            return nullptr;
        }
    }
    return m_earth ? &*m_earth : nullptr;
}

QString MainWindow::pointerText()
{
    const Map& map = *m_workspace.scene().map;
    const QPointF point = m_planPage->canvas().pointerPlace().value_or(QPointF(-1, -1));
    const MapWords& words = MapWords::of(map);
    return map.contains(subcellAt(point)) ? words.ground(map, point, earthOf(map)) : words.size(map);
}

void MainWindow::showTitle()
{
    const Document& document = m_workspace.document();
    QString name = document.path().isEmpty() ? document.fileStem() : QFileInfo(document.path()).fileName();
    // The start page shows no map, so its title names one only if that has unsaved edits.
    setWindowTitle(m_pages->currentIndex() == 0 && !document.isModified()
                       ? tr("Canopy[*]")
                       : tr("%1[*] – Canopy").arg(name.replace("[*]", "[*][*]")));
    setWindowModified(document.isModified());
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    if (!m_files.mayDiscard() || !m_comparePage->mayDiscard())
        return event->ignore();
    m_workspace.stop();
    m_files.forgetEdits();
    QSettings settings;
    settings.setValue("window/geometry", saveGeometry());
    for (const QSplitter* splitter : findChildren<QSplitter*>())
        settings.setValue("window/" + splitter->objectName(), splitter->saveState());
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    if (event->mimeData()->urls().value(0).isLocalFile())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event)
{
    // Later, so that a dialog does not hold up the program that the file was dragged from.
    QMetaObject::invokeMethod(
        this, [this, path = event->mimeData()->urls().value(0).toLocalFile()] { m_files.open(path); },
        Qt::QueuedConnection);
}

} // namespace canopy
