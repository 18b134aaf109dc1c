#pragma once

#include "planner/io/readers/import.h"
#include "ui/common/banners.h"
#include "ui/document/autosave.h"
#include "ui/window/exporter.h"

#include <QFileSystemWatcher>

namespace canopy {

/// Gets maps into and out of the document, and sees to it that no edit is lost on the way.
/// Whatever would replace unsaved edits asks first. Failures go to the banners.
class MapFiles : public QObject {
    Q_OBJECT

public:
    MapFiles(QWidget* window, Workspace& workspace, Banners& banners, Exporter& exporter);

    /// These two say whether the user made one.
    bool newMap();
    bool newSite();
    /// Writes the site's shapes as GeoJSON.
    void exportShapes();
    void askAndOpen();
    /// A map or plan opens at once. Other formats go through the import dialog, unless `withDefaults`
    /// succeeds.
    void open(const QString& path, bool withDefaults = false);
    void openExample(const QString& name);
    /// Shows a plan from a comparison. If that is for another map, it asks to open the map too.
    bool takePlan(Result result);
    bool save();
    bool saveAs();
    /// Asks about unsaved edits and an unsaved plan. False if the user would rather keep working.
    bool mayDiscard();
    /// Offers the newest copy of unsaved edits, or of a plan, that a crash left behind.
    void offerRecovery();
    /// For when the window closes in good order.
    void forgetEdits()
    {
        m_autosave.discard();
        m_autosave.keepPlan(nullptr);
    }

    static QStringList recentFiles();

private:
    bool mayDiscardPlan();
    void load(const QString& path);
    /// With the result, if the file is a plan.
    std::pair<Imported, Result> read(const QString& path);
    void recover(const Autosave::Leftover& leftover);
    void importWithDialog(const QString& path);
    bool write(const QString& path);
    void begin(Map map, const QString& path, bool modified = false);
    void watchFile();
    void followDisk();
    void reload();

    QWidget* m_window;
    Workspace& m_workspace;
    Document& m_document;
    Banners& m_banners;
    Exporter& m_exporter;
    Autosave m_autosave;
    bool m_isBusy = false; ///< A file is being read or written.
    QFileSystemWatcher m_watcher;
    QTimer m_settle; ///< Editors write a file in several steps.
    std::pair<QDateTime, qint64> m_onDisk;
};

} // namespace canopy
