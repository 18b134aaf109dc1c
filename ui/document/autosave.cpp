#include "ui/document/autosave.h"

#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/text/files.h"

#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace canopy {
namespace {

constexpr int kAutosaveDelayMs = 500;
/// Up to this size a copy takes a few milliseconds, and `flush` may make it on the window's thread.
constexpr int kMostSubcellsToFlush = 1 << 19;

QDir recoveryFolder()
{
    QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery");
    folder.mkpath(".");
    return folder;
}

void writeCopy(const QString& copy, const Map& map, const QString& original)
{
    writeFile(copy + ".from", original.toStdString());
    writeFile(copy, mapText(map));
}

} // namespace

Autosave::Autosave(Document& document)
    : m_document(document),
      m_copy(recoveryFolder().filePath(QUuid::createUuid().toString(QUuid::Id128) + ".json")),
      m_lock(m_copy + ".lock"), m_writer([this](const QString& message) { emit failed(message); })
{
    m_lock.tryLock();
    m_timer.setSingleShot(true);
    m_timer.setInterval(kAutosaveDelayMs);
    connect(&m_timer, &QTimer::timeout, this, &Autosave::update);
    connect(&document, &Document::changed, this, [this] {
        m_isUpToDate = false;
        if (!m_timer.isActive())
            m_timer.start();
    });
    connect(&document, &Document::fileStateChanged, this, [this] {
        if (!m_document.isModified())
            discard();
    });
}

void Autosave::update()
{
    if (!m_document.isModified() || m_isUpToDate)
        return;
    m_isUpToDate = true;
    m_writer.start([copy = m_copy, map = std::make_shared<const Map>(m_document.map()),
                    original = m_document.path()](const std::stop_token&) {
        writeCopy(copy, *map, original);
        return nullptr;
    });
}

void Autosave::flush()
{
    if (const Terrain* raster = m_document.map().raster();
        raster != nullptr && raster->subcellCount() > kMostSubcellsToFlush)
        return update();
    if (!m_document.isModified() || (m_isUpToDate && !m_writer.isBusy()))
        return;
    m_writer.abandonAndWait();
    m_isUpToDate = true;
    try {
        writeCopy(m_copy, m_document.map(), m_document.path());
    } catch (const WriteError& error) {
        emit failed(error.what());
    }
}

void Autosave::keepPlan(const std::shared_ptr<const PlanFigure>& figure)
{
    if (std::exchange(m_keptPlan, figure) == figure)
        return;
    if (!figure) {
        m_planWriter.abandonAndWait();
        QFile::remove(planOf(m_copy));
        return;
    }
    m_planWriter.start([path = planOf(m_copy), figure](const std::stop_token&) {
        writeFile(path, planText(figure->plan()));
        return nullptr;
    });
}

bool Autosave::takeOver(const QString& copy)
{
    discard();
    return !QFile::exists(copy) ||
           (QFile::rename(copy, m_copy) && QFile::rename(copy + ".from", m_copy + ".from"));
}

void Autosave::discard()
{
    m_timer.stop();
    m_writer.abandonAndWait();
    m_isUpToDate = false;
    QFile::remove(m_copy);
    QFile::remove(m_copy + ".from");
}

std::vector<Autosave::Leftover> Autosave::leftovers()
{
    const QDir folder = recoveryFolder();
    const auto isAbandoned = [](const QString& lockPath) {
        QLockFile lock(lockPath);
        lock.setStaleLockTime(0); // Stale only if its process is gone.
        return lock.tryLock();
    };
    // Taking and releasing a dead process's lock also clears it away.
    for (const QFileInfo& lock : folder.entryInfoList({"*.lock"}, QDir::Files))
        isAbandoned(lock.filePath());
    std::vector<Leftover> found;
    for (const QFileInfo& file :
         folder.entryInfoList({"*.json", planOf("*.json")}, QDir::Files, QDir::Time)) {
        const QString copy = folder.filePath(file.baseName() + ".json");
        QFile from(copy + ".from");
        if (std::ranges::count(found, copy, &Leftover::copy) == 0 && isAbandoned(copy + ".lock"))
            found.push_back({copy, from.open(QIODevice::ReadOnly) ? QString::fromUtf8(from.readAll()) : "",
                             file.lastModified()});
    }
    return found;
}

void Autosave::remove(const QString& copy)
{
    QFile::remove(copy);
    QFile::remove(copy + ".from");
    QFile::remove(planOf(copy));
}

} // namespace canopy
