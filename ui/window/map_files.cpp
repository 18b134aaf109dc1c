#include "ui/window/map_files.h"

#include "planner/io/native/map_file.h"
#include "planner/io/text/files.h"
#include "planner/io/writers/shapes_geojson.h"
#include "planner/model/site/site_measures.h"
#include "ui/common/waiting.h"
#include "ui/common/widgets.h"
#include "ui/dialogs/import_dialog.h"
#include "ui/dialogs/new_map_dialog.h"
#include "ui/dialogs/new_site_dialog.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QRegularExpression>
#include <QScopedValueRollback>
#include <QSettings>

namespace canopy {
namespace {

constexpr int kRecentFiles = 8;
constexpr int kSettleMs = 200;

std::pair<QDateTime, qint64> stampOf(const QString& path)
{
    const QFileInfo info(path);
    return {info.lastModified(), info.size()};
}

void rememberFile(const QString& path)
{
    QStringList recent = MapFiles::recentFiles();
    recent.removeAll(path);
    recent.prepend(path);
    QSettings().setValue("recentFiles", recent.mid(0, kRecentFiles));
}

bool isCanopyFile(const QString& path)
{
    return &importFormatOf(path) == &importFormats().front();
}

} // namespace

MapFiles::MapFiles(QWidget* window, Workspace& workspace, Banners& banners, Exporter& exporter)
    : m_window(window), m_workspace(workspace), m_document(workspace.document()), m_banners(banners),
      m_exporter(exporter), m_autosave(m_document)
{
    m_settle.setSingleShot(true);
    m_settle.setInterval(kSettleMs);
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, &m_settle, qOverload<>(&QTimer::start));
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, &m_settle, qOverload<>(&QTimer::start));
    connect(&m_settle, &QTimer::timeout, this, &MapFiles::followDisk);
    // An assertion inside CBC ends the whole process.
    connect(&workspace, &Workspace::aboutToSolve, &m_autosave, &Autosave::flush);
    connect(&workspace, &Workspace::resultChanged, this, [this] {
        if (const Result& result = m_workspace.result(); !result.running)
            m_autosave.keepPlan(result.figure);
    });
    connect(&m_autosave, &Autosave::failed, this, [this](const QString& message) {
        m_banners.post("autosave", Severity::Error, tr("Your edits could not be autosaved. %1").arg(message));
    });
}

QStringList MapFiles::recentFiles()
{
    return QSettings().value("recentFiles").toStringList();
}

bool MapFiles::mayDiscardPlan()
{
    return !m_workspace.hasUnsavedPlan() ||
           mayDropResult(m_window, tr("The plan has not been saved or exported. Save it?"),
                         [this] { return m_exporter.savePlan(); });
}

bool MapFiles::mayDiscard()
{
    if (!m_document.isModified())
        return mayDiscardPlan();
    QMessageBox question(QMessageBox::Warning, tr("Unsaved Edits"),
                         tr("The map has unsaved edits. Save them?"),
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, m_window);
    question.setDefaultButton(QMessageBox::Save);
    const int answer = question.exec();
    // Whoever discards a map has no use for its plan.
    return answer == QMessageBox::Save ? save() && mayDiscardPlan() : answer == QMessageBox::Discard;
}

void MapFiles::begin(Map map, const QString& path, bool modified)
{
    for (const char* topic : {"error", "notes", "disk"})
        m_banners.dismiss(topic);
    m_document.reset(std::move(map), path, modified);
    watchFile();
}

bool MapFiles::newMap()
{
    NewMapDialog dialog(m_window);
    return dialog.exec() == QDialog::Accepted && mayDiscard() &&
           m_banners.attempt([&] { begin(dialog.map(), {}); });
}

bool MapFiles::newSite()
{
    NewSiteDialog dialog(m_window);
    return dialog.exec() == QDialog::Accepted && mayDiscard() &&
           m_banners.attempt([&] { begin(dialog.site(), {}); });
}

void MapFiles::exportShapes()
{
    const QString path = askSavePath(m_window, tr("Export Shapes"), m_document.fileStem() + ".geojson",
                                     {tr("GeoJSON (*.geojson)")});
    if (!path.isEmpty())
        m_banners.attempt([&] { writeFile(path, shapesGeoJson(m_document.map())); });
}

void MapFiles::askAndOpen()
{
    QStringList filters;
    QStringList all;
    for (const ImportFormat& format : importFormats()) {
        all.append("*." + QString(format.extensions).replace(' ', " *."));
        filters.append(QString("%1 (%2)").arg(tr(format.name), all.back()));
    }
    filters.prepend(tr("Maps and plans (%1)").arg(all.join(' ')));
    const QString path = QFileDialog::getOpenFileName(
        m_window, tr("Open"), QFileInfo(recentFiles().value(0)).path(), filters.join(";;"));
    if (!path.isEmpty())
        open(path);
}

void MapFiles::open(const QString& path, bool withDefaults)
{
    const QString absolute = QFileInfo(path).absoluteFilePath();
    // Polygons have no default tool width.
    if (!isCanopyFile(absolute) && (!withDefaults || (importFormatOf(absolute).features & HasPolygons) != 0))
        return importWithDialog(absolute);
    if (!mayDiscard())
        return;
    const bool opened = m_banners.attempt([&] { load(absolute); });
    if (opened)
        rememberFile(absolute);
    if (isCanopyFile(absolute) || !QFile::exists(absolute))
        return;
    const QString topic = opened ? "notes" : "error";
    const QString text =
        opened ? (tr("Imported with the default options.") + '\n' + m_banners.text(topic)).trimmed()
               : m_banners.text(topic);
    m_banners.post(
        topic, opened ? Severity::Note : Severity::Error, text,
        {{tr("Import Options…"), [this, absolute] { importWithDialog(absolute); }}, {tr("Dismiss")}});
}

void MapFiles::load(const QString& path)
{
    auto [imported, result] = read(path);
    // Saving the map must never overwrite a plan, or a file of another format.
    begin(std::move(imported.map), isCanopyFile(path) && !result.figure ? path : QString());
    result.revision = m_document.revision();
    if (result.figure)
        m_workspace.setResult(std::move(result));
    m_workspace.markPlanSaved();
    m_banners.postNotes(imported.notes);
}

std::pair<Imported, Result> MapFiles::read(const QString& path)
{
    std::optional<std::pair<Imported, Result>> content;
    const QScopedValueRollback busy(m_isBusy, true);
    waitFor(m_window, tr("Opening %1…").arg(QFileInfo(path).fileName()), [&](const ReportProgress& report) {
        int steps = 0;
        const auto progress = [&](const char*) { report(1 - 1 / (1 + 0.3 * ++steps)); };
        const bool isScan = (importFormatOf(path).features & HasOccupancy) != 0;
        auto& [imported, result] =
            content.emplace(importMap(path, {.cover = isScan ? std::optional(Cover::Floor) : std::nullopt,
                                             .progress = progress}),
                            Result());
        if (!imported.plan)
            return;
        Plan& plan = *imported.plan;
        plan.floor = namingFile(path, [&] { return floorOf(plan); });
        if (const auto note = withdrawFalseCollisionClaim(plan))
            imported.notes.push_back(*note);
        namingFile(path, [&] { requireValid(plan); });
        result = Result::ofPlan(std::move(plan), 0);
    });
    return std::move(content.value());
}

void MapFiles::importWithDialog(const QString& path)
{
    if (ImportDialog dialog(m_window, path); dialog.exec() == QDialog::Accepted && mayDiscard()) {
        begin(dialog.map(), {}, true);
        rememberFile(path);
    }
}

void MapFiles::openExample(const QString& name)
{
    if (mayDiscard())
        m_banners.attempt([&] { begin(importMap(":/maps/" + name + ".json").map, {}); });
}

bool MapFiles::takePlan(Result result)
{
    if (result.revision != m_document.revision() && *result.map != m_document.map()) {
        const auto answer =
            QMessageBox::question(m_window, tr("Make Current"),
                                  tr("This plan is for another map than the one that is open. Open its map?"),
                                  QMessageBox::Open | QMessageBox::Cancel);
        if (answer != QMessageBox::Open || !mayDiscard())
            return false;
        begin(*result.map, {});
    } else if (!mayDiscardPlan()) {
        return false;
    } else if (result.map->robots.size() != m_document.map().robots.size()) {
        m_document.replace(tr("Number of Robots"), *result.map);
    }
    result.revision = m_document.revision();
    m_workspace.setResult(std::move(result));
    return true;
}

bool MapFiles::save()
{
    return m_document.path().isEmpty() ? saveAs() : write(m_document.path());
}

bool MapFiles::saveAs()
{
    const QString path =
        askSavePath(m_window, tr("Save Map"),
                    m_document.path().isEmpty() ? m_document.fileStem() + ".json" : m_document.path(),
                    {tr("Canopy map (*.json)")});
    static const QRegularExpression kMadeUpName(R"(^((empty|rooms|maze|terrain|scattered)-\d+|site|)$)");
    if (!path.isEmpty() && kMadeUpName.match(QString::fromStdString(m_document.map().name)).hasMatch())
        m_document.rename(QFileInfo(path).completeBaseName());
    return !path.isEmpty() && write(path);
}

bool MapFiles::write(const QString& path)
{
    return m_banners.attempt([&] {
        const QScopedValueRollback busy(m_isBusy, true);
        waitFor(m_window, tr("Saving %1…").arg(QFileInfo(path).fileName()),
                [&path, map = m_document.map()](const ReportProgress&) { writeFile(path, mapText(map)); });
        m_document.markSaved(path);
        m_banners.dismiss("disk");
        rememberFile(path);
        watchFile();
    });
}

void MapFiles::watchFile()
{
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.isEmpty())
        m_watcher.removePaths(watched);
    const QString& path = m_document.path();
    m_onDisk = stampOf(path);
    // The folder too, since a file that is replaced is no longer the one that was watched.
    if (!path.isEmpty())
        m_watcher.addPaths({path, QFileInfo(path).path()});
}

void MapFiles::followDisk()
{
    if (m_isBusy)
        return m_settle.start();
    const QString path = m_document.path();
    if (!QFile::exists(path) || stampOf(path) == m_onDisk)
        return;
    watchFile();
    if (!m_document.isModified() && !m_document.isInStroke())
        return reload();
    m_banners.post("disk", Severity::Note,
                   tr("%1 has changed on disk, and you have unsaved edits.").arg(QFileInfo(path).fileName()),
                   {{tr("Reload"), [this] { reload(); }}, {tr("Ignore")}});
}

void MapFiles::reload()
{
    // As an undo step, so that what was here before can be had back.
    m_banners.attempt([&] {
        m_document.replace(tr("Reload"), read(m_document.path()).first.map);
        m_document.markSaved(m_document.path());
    });
}

void MapFiles::recover(const Autosave::Leftover& leftover)
{
    const QString plan = Autosave::planOf(leftover.copy);
    if (!QFile::exists(leftover.copy))
        return load(plan);
    begin(read(leftover.copy).first.map, leftover.original, true);
    // The edits matter more than the plan, so a plan that cannot be read does not keep them from coming back.
    m_banners.attempt([&] {
        if (Result result = QFile::exists(plan) ? read(plan).second : Result(); result.figure) {
            result.revision = *result.map == m_document.map() ? m_document.revision()
                                                              : std::numeric_limits<Revision>::max();
            m_workspace.setResult(std::move(result));
        }
    });
}

void MapFiles::offerRecovery()
{
    const auto leftovers = Autosave::leftovers();
    if (leftovers.empty())
        return;
    const Autosave::Leftover& newest = leftovers.front();
    const auto discard = [this, newest] {
        Autosave::remove(newest.copy);
        if (!QFile::exists(newest.copy) && !QFile::exists(Autosave::planOf(newest.copy)))
            offerRecovery();
    };
    const auto restore = [this, newest, discard] {
        if (!mayDiscard() || !m_banners.attempt([&] { recover(newest); }))
            return offerRecovery();
        if (m_autosave.takeOver(newest.copy))
            discard();
    };
    const QString map = newest.original.isEmpty() ? tr("a map") : QFileInfo(newest.original).fileName();
    m_banners.post("recovery", Severity::Note,
                   (QFile::exists(newest.copy)
                        ? tr("Canopy did not close properly. Unsaved edits to %1, from %2, were kept.")
                        : tr("Canopy did not close properly. The last plan for %1, from %2, was kept."))
                       .arg(map, QLocale().toString(newest.time, QLocale::ShortFormat)),
                   {{tr("Restore"), restore}, {tr("Discard"), discard}, {tr("Later")}});
}

} // namespace canopy
