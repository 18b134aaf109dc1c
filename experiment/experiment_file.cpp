#include "experiment/run_record.h"
#include "experiment/sweeps.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"
#include "planner/io/text/yaml.h"

#include <QProcess>
#include <QRegularExpression>

#include <fmt/ranges.h>

#include <glob.h>
#include <set>

namespace canopy {
namespace {

constexpr qint64 kLargestExperiment = 4 << 20;

std::string scalarIn(const YAML::Node& node, const std::string& key)
{
    if (!node.IsScalar())
        failAt(node, key + " needs one value here");
    return node.Scalar();
}

/// A list's entries, or one value alone.
std::vector<YAML::Node> entriesOf(const YAML::Node& node, const std::string& key)
{
    if (!node.IsDefined() || node.IsNull() || (node.IsSequence() && node.size() == 0))
        failAt(node, key + " needs at least one entry");
    return node.IsSequence() ? std::vector<YAML::Node>(node.begin(), node.end()) : std::vector{node};
}

/// Whether a key that an outside command uses is a setting too. Those that came after the first experiments
/// are not, since a stored experiment may have a key of its own by that name.
bool isReservedKey(const std::string& key)
{
    static const QStringList kReserved =
        QString("acceleration alpha altitude beta collision-free cover crs drift drive elevation endurance "
                "field formulation heading ignore-specks iterations keep-out lane-angle lane-through laps "
                "laps-order margin max-slope method no-data no-return no-separate no-windows outline "
                "overlap pixel-is recharge-time resolution reverse robot robot-at robot-geo robot-radius "
                "robots scen seed separate slow speed start-from team-size threads threshold time-limit "
                "timetable tool-width turn-radius turn-time unknown vehicle warm-start weight-range zone ")
            .split(' ', Qt::SkipEmptyParts);
    return kReserved.contains(QString::fromStdString(key));
}

/// As the command line has it: a list's numbers with commas between them, and a switch as true or false.
std::string settingTextIn(const YAML::Node& node, const SweptKey& sweep)
{
    bool isOn = false;
    if (sweep.isSetting && settingFor(Loading | Solving, sweep.key).field.kind == SettingField::Switch &&
        YAML::convert<bool>::decode(node, isOn))
        return isOn ? "true" : "false";
    SweptKey::Texts parts;
    for (const YAML::Node& part : entriesOf(node, sweep.key))
        parts.push_back(scalarIn(part, sweep.key));
    // Without the space, the comma between two whole lengths would be a decimal one.
    return fmt::format(
        "{}", fmt::join(parts, sweep.key == "tool-width" || sweep.key == "robot-radius" ? ", " : ","));
}

/// A list is swept. For a repeatable setting it is one value, so only a list of lists of texts is swept.
SweptKey sweepIn(const YAML::Node& node, std::string key, bool isSetting = true)
{
    if (isSetting)
        std::ranges::replace(key, '_', '-');
    SweptKey sweep{key, {}, isSetting};
    try {
        const bool repeats =
            isSetting && settingFor(Loading | Solving, key).field.kind == SettingField::Repeated;
        const std::vector<YAML::Node> entries = entriesOf(node, key);
        const auto isListOfValues = [&](const YAML::Node& entry) {
            return entry.IsSequence() && entry.size() > 0 &&
                   (!entry[0].IsScalar() || !parseNumber(entry[0].Tag() == "?" ? entry[0].Scalar() : ""));
        };
        const bool isOneValue = repeats && !std::ranges::all_of(entries, isListOfValues);
        for (const YAML::Node& value : isOneValue ? std::vector{node} : entries) {
            SweptKey::Texts& texts = sweep.values.emplace_back();
            for (const YAML::Node& part : repeats ? entriesOf(value, key) : std::vector{value})
                texts.push_back(settingTextIn(part, sweep));
            for (const std::string& text : isSetting ? texts : SweptKey::Texts())
                Settings().set(Loading | Solving, key, text);
        }
    } catch (const InputError& error) {
        const std::string text =
            worded(error.what(), [](std::string_view name, std::string_view) { return std::string(name); });
        failAt(text.starts_with("line ") ? YAML::Node() : node, text);
    }
    sweep.hasColumn = sweep.isInLabel = sweep.values.size() > 1;
    return sweep;
}

/// Calls `visit(key, value)` for a mapping's entries.
void forEachEntry(const YAML::Node& mapping, const char* what, const auto& visit)
{
    if (!mapping.IsMap())
        failAt(mapping, fmt::format("{} must be keys with values", what));
    std::set<std::string> seen;
    for (const auto& entry : mapping) {
        const std::string key = scalarIn(entry.first, "a key");
        if (!seen.insert(key).second)
            failAt(entry.first, excerpt(key) + " is given twice");
        visit(key, entry.second);
    }
}

QStringList filesMatching(const QDir& folder, const QString& pattern)
{
    if (QFileInfo(folder.filePath(pattern)).isFile())
        return {folder.filePath(pattern)};
    static const QRegularExpression kWildcards(R"(([][*?{}\\]))");
    const QString escaped = QDir::isAbsolutePath(pattern)
                                ? pattern
                                : folder.absolutePath().replace(kWildcards, R"(\\1)") + '/' + pattern;
    glob_t found{};
    QStringList files;
    if (glob(QFile::encodeName(escaped).constData(), GLOB_BRACE | GLOB_NOSORT, nullptr, &found) == 0)
        for (const char* path : std::span(found.gl_pathv, found.gl_pathc))
            if (QFileInfo(QFile::decodeName(path)).isFile())
                files.append(QFile::decodeName(path));
    globfree(&found);
    files.sort();
    return files;
}

/// A map is called by its file, and by that file's folder too if another has the same name.
void nameMaps(std::vector<MapEntry>& maps)
{
    std::map<QString, std::set<QString>> filesByStem;
    for (const MapEntry& map : maps)
        filesByStem[QFileInfo(map.file).completeBaseName()].insert(QDir::cleanPath(map.file));
    for (MapEntry& map : maps) {
        const QFileInfo file(map.file);
        const bool isShared = filesByStem[file.completeBaseName()].size() > 1;
        if (map.name.empty())
            map.name = (isShared ? file.dir().dirName() + '/' + file.fileName() : file.completeBaseName())
                           .toStdString();
    }
}

std::vector<MapEntry> mapsIn(const YAML::Node& list, const QDir& folder)
{
    std::vector<MapEntry> maps;
    for (const YAML::Node& node : entriesOf(list, "maps")) {
        MapEntry map{{}, node.IsScalar() ? QString::fromStdString(node.Scalar()) : QString()};
        if (!node.IsScalar())
            forEachEntry(node, "a map", [&](const std::string& key, const YAML::Node& value) {
                if (key == "name")
                    map.name = scalarIn(value, key);
                else if (key == "file")
                    map.file = QString::fromStdString(scalarIn(value, key));
                else
                    map.sweeps.push_back(sweepIn(value, key));
            });
        if (map.file.isEmpty())
            failAt(node, "a map needs a file");
        const QStringList files = filesMatching(folder, map.file);
        if (files.isEmpty())
            failAt(node, fmt::format("{} matches no file in {}", excerpt(map.file.toStdString()),
                                     folder.absolutePath().toStdString()));
        for (const QString& file : map.name.empty() ? files : files.mid(0, 1))
            maps.push_back({map.name, QFileInfo(file).absoluteFilePath(), map.sweeps});
    }
    nameMaps(maps);
    return maps;
}

MethodEntry methodIn(const YAML::Node& node, Experiment& experiment)
{
    if (node.IsScalar())
        return {.sweeps = {sweepIn(node, "method")}};
    MethodEntry method;
    for (const YAML::Node& word : node.IsMap() && node["command"] ? entriesOf(node["command"], "command")
                                                                  : std::vector<YAML::Node>()) {
        // Without quotes, YAML takes a placeholder for a mapping.
        const bool isBare = word.IsMap() && word.size() == 1 && word.begin()->second.IsNull();
        method.command.append(QString::fromStdString(
            isBare ? '{' + scalarIn(word.begin()->first, "command") + '}' : scalarIn(word, "command")));
    }
    if (node.IsMap() && node["command"] && node["command"].IsScalar())
        method.command = QProcess::splitCommand(method.command.front());
    std::map<std::string, std::string> means;
    forEachEntry(node, "a method", [&](const std::string& key, const YAML::Node& value) {
        if (key == "name") {
            method.name = scalarIn(value, key);
        } else if (key == "routes") {
            method.routes = QString::fromStdString(scalarIn(value, key));
        } else if (key == "published") {
            forEachEntry(value, "published", [&](const std::string& map, const YAML::Node& figures) {
                for (const YAML::Node& figure : entriesOf(figures, map))
                    method.published[map].push_back(scalarIn(figure, map));
            });
        } else if (key == "published-means") {
            forEachEntry(value, "published-means", [&](const std::string& figure, const YAML::Node& mean) {
                means[figure] = scalarIn(mean, figure);
            });
        } else if (key != "command") {
            const bool isOwn = method.command.join(' ').contains(QString::fromStdString('{' + key + '}')) &&
                               !isReservedKey(key);
            SweptKey& sweep = method.sweeps.emplace_back(sweepIn(value, key, !isOwn));
            sweep.hasColumn = true;
            sweep.isInLabel = sweep.isInLabel || !node["name"];
        }
    });
    const int kinds =
        (node["method"] ? 1 : 0) + (method.command.isEmpty() ? 0 : 1) + (method.routes.isEmpty() ? 0 : 1);
    if (kinds != 1 || (!node["method"] && method.name.empty()))
        failAt(node, "a method needs either method, or a name and one of command and routes");
    if (!means.empty())
        experiment.publishedMeans[method.name.empty() ? scalarIn(node["method"], "method") : method.name] =
            means;
    return method;
}

Experiment experimentIn(const YAML::Node& root, const QString& path, const ExperimentOverrides& overrides)
{
    Experiment experiment{QFileInfo(path).absoluteFilePath(),
                          QFileInfo(path).completeBaseName().toStdString()};
    std::vector<MapEntry> maps;
    std::vector<MethodEntry> methods;
    std::vector<SweptKey> common;
    forEachEntry(root, "an experiment", [&](const std::string& key, const YAML::Node& value) {
        if (key == "maps") {
            maps = mapsIn(value,
                          overrides.mapFolder.isEmpty() ? experiment.folder() : QDir(overrides.mapFolder));
        } else if (key == "methods") {
            for (const YAML::Node& entry : entriesOf(value, key))
                methods.push_back(methodIn(entry, experiment));
        } else if (key == "settings") {
            if (!value.IsNull())
                forEachEntry(value, "settings", [&](const std::string& name, const YAML::Node& given) {
                    common.push_back(sweepIn(given, name));
                });
        } else if (key == "seeds") {
            common.push_back(sweepIn(value, "seed"));
        } else if (key == "title" || key == "about" || key == "measure") {
            (key == "title"   ? experiment.title
             : key == "about" ? experiment.about
                              : experiment.measure) = scalarIn(value, key);
        } else {
            failAt(value,
                   excerpt(key) + " is none of maps, methods, settings, seeds, title, about and measure");
        }
    });
    if (maps.empty() || methods.empty())
        throw InputError("an experiment needs maps and methods");
    if (std::ranges::count(kRunFigures, experiment.measure, &RunFigure::key) == 0)
        failAt(root["measure"], "measure must name a figure of runs.csv, such as coverage_time or tau");
    std::vector<SweptKey> forced;
    for (const auto& [key, text] : overrides.settings) {
        Settings().set(Solving, key, text);
        const bool isFile = key == "start-from";
        forced.push_back(
            {key,
             {{isFile ? QFileInfo(QString::fromStdString(text)).absoluteFilePath().toStdString() : text}}});
    }
    addRuns(experiment, maps, methods, common, forced);
    return experiment;
}

} // namespace

Experiment readExperiment(const QString& path, const ExperimentOverrides& overrides)
{
    return namingFile(path, [&] {
        return experimentIn(loadYaml(std::string(TextFile(path, kLargestExperiment).text())), path,
                            overrides);
    });
}

} // namespace canopy
