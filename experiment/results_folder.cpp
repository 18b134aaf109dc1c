#include "experiment/results_folder.h"

#include "planner/io/native/plan_file.h"
#include "planner/io/text/files.h"

#include <QCryptographicHash>

namespace canopy {

std::string hashOfFile(const QString& path)
{
    QFile file(path);
    QCryptographicHash hash(QCryptographicHash::Sha256);
    return QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) && hash.addData(&file)
               ? hash.result().toHex().toStdString()
               : "";
}

ResultsFolder::ResultsFolder(const QString& path, const QDir& home)
    : m_folder(QDir(path).absolutePath()), m_home(home.absolutePath())
{
    for (const char* part : {"plans", "runs"})
        if (!QDir().mkpath(pathOf(part)))
            throw WriteError(path.toStdString() +
                             ": cannot write: an experiment needs a folder, and it cannot be created");
}

std::string ResultsFolder::hashOf(const QString& path) const
{
    const std::scoped_lock lock(m_mutex);
    return m_hashes.contains(path) ? m_hashes.at(path) : m_hashes[path] = hashOfFile(path);
}

std::optional<RunRecord> ResultsFolder::recordOf(const ExperimentRun& run) const
{
    QFile file(fileOf(run, ".json"));
    std::optional<RunRecord> record =
        file.open(QIODevice::ReadOnly) ? parseRecord(file.readAll().toStdString()) : std::nullopt;
    if (!record || (record->hasPlan() && !QFile::exists(pathOf(planNameOf(run)))))
        return std::nullopt;
    for (const auto& [path, hash] : record->inputs)
        if (hashOf(QDir::cleanPath(QDir(m_home).filePath(QString::fromStdString(path)))) != hash)
            return std::nullopt;
    return record;
}

void ResultsFolder::keep(const ExperimentRun& run, RunRecord& record, const QStringList& inputs,
                         const Plan* plan) const
{
    for (const QString& input : inputs)
        record.inputs[QDir(m_home).relativeFilePath(input).toStdString()] = hashOf(QDir::cleanPath(input));
    // The record comes last, since it is what says that the run is done.
    if (plan != nullptr)
        writeFile(pathOf(planNameOf(run)), planText(*plan));
    else
        QFile::remove(pathOf(planNameOf(run)));
    writeFile(fileOf(run, ".json"), recordText(record));
}

} // namespace canopy
