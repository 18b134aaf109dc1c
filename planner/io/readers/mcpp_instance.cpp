#include "planner/io/readers/mcpp_instance.h"

#include "planner/io/readers/moving_ai.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"
#include "planner/io/text/yaml.h"
#include "planner/model/limits.h"

#include <QDir>

#include <random>

namespace canopy {
namespace {

/// LS-MCPP has this in its code, and not in its files.
constexpr double kMcppTurnTime = 0.5;
constexpr qint64 kLargestInstance = 1 << 20;

double instanceNumber(const YAML::Node& node, const char* key, double least, double most)
{
    const auto number = node.IsDefined() && node.IsScalar() ? parseNumber(node.Scalar()) : std::nullopt;
    if (!number || !(*number >= least && *number <= most))
        failAt(node, fmt::format("{} needs a number from {:.10g} to {:.10g}", key, least, most));
    return *number;
}

Subcell rootAt(const YAML::Node& node, const Terrain& terrain)
{
    const auto whole = [](const YAML::Node& part) {
        const auto number = part.IsScalar() ? parseInteger(part.Scalar()) : std::nullopt;
        if (!number)
            failAt(part, "a root must be [x, y], in whole numbers");
        return *number;
    };
    const int height = terrain.subcellHeight();
    const Subcell at = node.IsSequence() && node.size() == 2
                           ? Subcell{whole(node[0]), whole(node[1])}
                           : Subcell{whole(node) / height, whole(node) % height};
    if (!terrain.isFree(at))
        failAt(node, fmt::format("the root [{}, {}] is not on a free place of the grid", at.x, at.y));
    return at;
}

/// The weights are not stored. They are drawn again just as the authors' code draws them with NumPy: each
/// edge from both its ends, of which the later draw holds.
void drawStepWeights(const YAML::Node& root, Terrain& terrain)
{
    const YAML::Node range = root["weight_range"];
    if (range && !(range.IsSequence() && range.size() == 2))
        failAt(range, "weight_range must be [low, high]");
    const double low =
        range ? instanceNumber(range[0], "weight_range", limits::kLightestWeight, limits::kHeaviestWeight / 4)
              : 1;
    const double high =
        range ? instanceNumber(range[1], "weight_range", low, limits::kHeaviestWeight / 4) : 3;
    const YAML::Node precision = root["weight_precision"];
    const double perUnit =
        precision ? std::pow(10, std::floor(instanceNumber(precision, "weight_precision", 0, 15))) : 0;
    std::mt19937 generator(
        static_cast<std::uint32_t>(instanceNumber(root["weight_seed"], "weight_seed", 0, UINT32_MAX)));
    for (int index = 0; index < terrain.subcellCount(); ++index) {
        const Subcell at = terrain.subcellAt(index);
        for (const Heading heading : kHeadings) {
            if (!terrain.isFree(at) || !terrain.canStep(at, heading))
                continue;
            const auto upper = static_cast<double>(generator() >> 5U);
            const auto lower = static_cast<double>(generator() >> 6U);
            const double drawn = low + (high - low) * std::ldexp(std::ldexp(upper, 26) + lower, -53);
            const double weight = precision ? std::nearbyint(drawn * perUnit) / perUnit : drawn;
            if (!isValidWeight(weight))
                failAt(precision, "weight_precision rounds a weight to 0");
            terrain.setStepWeight(at, neighbour(at, heading), weight);
        }
    }
}

/// A cell weighs about what driving round it takes, which is what the paper's trees go by.
void weighCellsBySteps(Terrain& terrain)
{
    for (int y = 0; y < terrain.height(); ++y) {
        for (int x = 0; x < terrain.width(); ++x) {
            double total = 0;
            int free = 0;
            for (int corner = 0; corner < 4; ++corner) {
                if (const Subcell at = cornerOf({x, y}, corner); terrain.isFree(at)) {
                    total += terrain.hasStepWeights() ? terrain.typicalWeight(at) : 1;
                    ++free;
                }
            }
            terrain.setWeight({x, y}, free > 0 ? 4 * total / free : 1);
        }
    }
}

/// An instance in `instances/NAME/` names the intact grid, but means its own in `gridmaps/NAME/`.
QString gridFileOf(const QFileInfo& instance, const QString& name)
{
    const QDir folder = instance.absoluteDir();
    const bool isVariant =
        folder.dirName() == name && QFileInfo(folder.path()).dir().dirName() == "instances";
    const QStringList places =
        isVariant ? QStringList{"../../gridmaps/" + name + '/' + instance.completeBaseName()}
                  : QStringList{"../gridmaps/" + name, "../../gridmaps/" + name, "gridmaps/" + name, name};
    for (const QString& place : places)
        if (QString path = QDir::cleanPath(folder.filePath(place + ".map")); QFileInfo(path).isFile())
            return path;
    throw InputError(fmt::format("its grid is missing: it belongs at {}",
                                 QDir::cleanPath(folder.filePath(places.front() + ".map")).toStdString()));
}

} // namespace

Imported parseMcppInstance(std::string_view text, const std::function<std::string(const QString&)>& gridText)
{
    const YAML::Node root = loadYaml(std::string(text));
    if (!root.IsMap() || !root["map"] || !root["map"].IsScalar() || !root["root"] ||
        !root["root"].IsSequence() || !root["weighted"])
        throw InputError("this is no instance of LS-MCPP, which needs the keys map, root and weighted");
    bool isWeighted = false;
    if (!YAML::convert<bool>::decode(root["weighted"], isWeighted))
        failAt(root["weighted"], "weighted must be True or False");
    std::string grid = gridText(QString::fromStdString(root["map"].Scalar()));
    // To LS-MCPP only a dot is free, where Moving AI has more kinds of ground.
    for (std::size_t at = lowered(grid).rfind("map");
         (at = grid.find_first_of("GSBgsb", at)) != std::string::npos;)
        grid.replace(at, 1, "@");
    Imported imported = namingFile("its grid", [&] { return parseMovingAiMap(grid, {}); });
    Map& map = imported.map;
    std::get<Grid>(map.ground).usualTurnTime = kMcppTurnTime;
    Terrain& terrain = map.terrain();
    if (root["root"].size() > limits::kRobots)
        failAt(root["root"], fmt::format("there are more roots than the limit of {}", limits::kRobots));
    for (const YAML::Node& start : root["root"])
        map.robots.push_back(Robot::startingAt(rootAt(start, terrain)));
    if (isWeighted)
        drawStepWeights(root, terrain);
    weighCellsBySteps(terrain);
    return imported;
}

Imported readMcppInstance(const QString& path, const ImportOptions&)
{
    QString gridFile;
    Imported imported = parseMcppInstance(TextFile(path, kLargestInstance).text(), [&](const QString& name) {
        gridFile = gridFileOf(QFileInfo(path), name);
        return namingFile(gridFile, [&] { return std::string(TextFile(gridFile).text()); });
    });
    imported.files.append(gridFile);
    return imported;
}

} // namespace canopy
