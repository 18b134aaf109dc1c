#include "ui/solving/comparison_draft.h"

#include "job/made_with.h"
#include "planner/io/native/map_file.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"

#include <QDirIterator>

#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

#include <numeric>

namespace canopy {
namespace {

constexpr const char* kExperimentFile = "experiment.yaml";

void copyFile(const QString& from, const QString& to)
{
    QFile source(from);
    if (!source.open(QIODevice::ReadOnly))
        throw InputError(
            fmt::format("{}: cannot read: {}", from.toStdString(), source.errorString().toStdString()));
    QDir().mkpath(QFileInfo(to).path());
    writeFile(to, source.readAll().toStdString());
}

/// A line for each setting that is not at its default, and is not the methods' own.
std::string settingLines(Options options)
{
    options.method = Method::Mip;
    const Json usual = valuesOf({.solving = {.method = Method::Mip}});
    const Json values = valuesOf({.solving = options});
    std::string lines;
    for (const auto& entry : values.items()) {
        const bool isGiven = entry.key() == "time-limit" ? !options.iterations
                                                         : usual.value(entry.key(), Json()) != entry.value();
        if (isGiven && entry.key() != "seed")
            lines += fmt::format("  {}: {}\n", entry.key(), entry.value().dump());
    }
    return lines;
}

} // namespace

QString usualResultsFolder(const QString& experimentFile)
{
    const QFileInfo file(experimentFile);
    return file.absoluteDir().filePath(file.completeBaseName() + "-results");
}

ComparisonDraft::ComparisonDraft(const Map& map, Revision revision, QString mapName)
    : m_revision(revision), m_mapName(std::move(mapName))
{
    if (!m_folder.isValid())
        throw WriteError("cannot make a temporary folder: " + m_folder.errorString().toStdString());
    writeFile(m_folder.filePath("map.json"), mapText(map));
}

void ComparisonDraft::addRoutes(const QString& path)
{
    const QString name = QFileInfo(path).fileName();
    copyFile(path, m_folder.filePath("routes/" + name));
    if (!m_routes.contains(name))
        m_routes.append(name);
}

Experiment ComparisonDraft::experiment() const
{
    const std::string name = jsonString(m_mapName.toStdString());
    std::string text = fmt::format("title: {0}\nmaps: [{{name: {0}, file: map.json}}]\nmethods:\n", name);
    for (const std::string& method : m_choice.methods)
        text += fmt::format("  - {}\n", method);
    for (const QString& file : m_routes)
        text += fmt::format("  - {{name: {}, routes: {}, seed: 0}}\n", jsonString(file.toStdString()),
                            jsonString("routes/" + file.toStdString()));
    std::vector<int> seeds(m_choice.seeds);
    std::iota(seeds.begin(), seeds.end(), 0);
    text += fmt::format("settings:\n{}seeds: [{}]\n", settingLines(m_choice.options), fmt::join(seeds, ", "));
    writeFile(m_folder.filePath(kExperimentFile), text);
    return readExperiment(m_folder.filePath(kExperimentFile));
}

QString ComparisonDraft::copyTo(const QString& folder) const
{
    for (QDirIterator files(m_folder.path(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        const QString path = files.next();
        copyFile(path, QDir(folder).filePath(QDir(m_folder.path()).relativeFilePath(path)));
    }
    return QDir(folder).filePath(kExperimentFile);
}

} // namespace canopy
