#include "planner/io/readers/istc_instance.h"

#include "planner/io/readers/raster.h"
#include "planner/io/text/files.h"
#include "planner/io/text/pickle.h"
#include "planner/model/limits.h"

namespace canopy {
namespace {

using Pickled = Pickle::Value;
/// By the number of its node.
using NodeCells = std::map<double, Cell>;

constexpr qint64 kLargestPickle = qint64{64} << 20;
/// The files round the weights of edges to three decimals. Within that, an edge weighs the mean of its cells.
constexpr double kEdgeRounding = 0.00051;

[[noreturn]] void refuseInstance(const std::string& cause)
{
    throw InputError("this is no instance of MIP-MCPP: " + cause);
}

const Pickled& partOf(const Pickled& whole, const char* key)
{
    const Pickled* part = whole.find(key);
    if (part == nullptr)
        refuseInstance(fmt::format("it has no \"{}\"", key));
    return *part;
}

double finiteNumberIn(const Pickled& value, const char* what)
{
    const std::optional<double> number = value.asNumber();
    if (!number || !std::isfinite(*number))
        refuseInstance(fmt::format("{} is not a number", what));
    return *number;
}

double pickledWeight(const Pickled& attributes, const char* key)
{
    const double weight =
        attributes.find(key) != nullptr ? finiteNumberIn(partOf(attributes, key), "a weight") : 1;
    if (!isValidWeight(weight))
        throw InputError(invalidWeightMessage(weight));
    return weight;
}

/// Calls `visit(node's number, value)` for each entry of a mapping.
void forEachNode(const Pickled& mapping, const auto& visit)
{
    for (std::size_t index = 0; index + 1 < mapping.items.size(); index += 2)
        visit(finiteNumberIn(*mapping.items[index], "the name of a node"), *mapping.items[index + 1]);
}

/// Cropped to the nodes, and with the top row first. In the file, y runs upwards.
NodeCells cellsOf(const Pickled& nodes)
{
    NodeCells cells;
    Cell corner{INT_MAX, INT_MAX};
    forEachNode(nodes, [&](double node, const Pickled& attributes) {
        const std::vector<const Pickled*>& place = partOf(attributes, "pos").items;
        const auto coordinate = [&](int axis) {
            const double number = place.size() == 2 ? finiteNumberIn(*place[axis], "a place") : kInfinity;
            if (std::abs(number) > limits::kCells || number != std::floor(number))
                refuseInstance(fmt::format("the node {} does not lie on a grid", node));
            return static_cast<int>(number);
        };
        const Cell cell = cells[node] = {coordinate(0), -coordinate(1)};
        corner = {std::min(corner.x, cell.x), std::min(corner.y, cell.y)};
    });
    for (auto& [node, cell] : cells)
        cell = {cell.x - corner.x, cell.y - corner.y};
    return cells;
}

Cell cellOfNode(const NodeCells& cells, double node)
{
    if (!cells.contains(node))
        refuseInstance(fmt::format("there is no node {}", node));
    return cells.at(node);
}

/// Adjacent cells without an edge have a wall between them.
void takeEdges(const Pickled& adjacency, const NodeCells& cells, Terrain& terrain)
{
    for (const auto& [node, cell] : cells)
        for (const Heading side : {East, South})
            terrain.setWall(cell, side, terrain.freeCorners(neighbour(cell, side)) != 0);
    forEachNode(adjacency, [&](double node, const Pickled& neighbours) {
        if (neighbours.items.size() > 2 * kHeadings.size())
            refuseInstance(fmt::format("the node {} has more than four neighbours", node));
        forEachNode(neighbours, [&](double other, const Pickled& attributes) {
            const CellEdge edge{cellOfNode(cells, node), cellOfNode(cells, other)};
            if (manhattan(edge.a, edge.b) != 1)
                refuseInstance(
                    fmt::format("the nodes {} and {} have an edge, but are not adjacent", node, other));
            terrain.setWall(edge.a, headingOf(edge.a, edge.b), false);
            if (const double weight = pickledWeight(attributes, "weight");
                std::abs(weight - terrain.edgeWeight(edge)) > kEdgeRounding)
                terrain.setEdgeWeight(edge, weight);
        });
    });
}

} // namespace

Imported parseIstcInstance(std::string_view bytes)
{
    const Pickle pickle(bytes);
    const Pickled& graph = partOf(pickle.root(), "G");
    const NodeCells cells = cellsOf(partOf(graph, "_node"));
    Raster raster;
    for (const auto& [node, cell] : cells)
        raster = {std::max(raster.width, cell.x + 1), std::max(raster.height, cell.y + 1)};
    checkRasterSize(raster.width, raster.height, Grain::Cell);
    raster.weights.assign(static_cast<std::size_t>(raster.width) * raster.height, std::nan(""));
    forEachNode(partOf(graph, "_node"), [&](double node, const Pickled& attributes) {
        raster.weights[cells.at(node).y * raster.width + cells.at(node).x] =
            pickledWeight(attributes, "terrain_weight");
    });
    Imported imported = importRaster(raster, Grain::Cell);
    takeEdges(partOf(graph, "_adj"), cells, imported.map.terrain());
    const std::vector<const Pickled*>& roots = partOf(pickle.root(), "R").items;
    if (roots.size() > limits::kRobots)
        throw InputError(fmt::format("there are more roots than the limit of {}", limits::kRobots));
    for (const Pickled* root : roots)
        imported.map.robots.push_back({cellOfNode(cells, finiteNumberIn(*root, "a root"))});
    return imported;
}

Imported readIstcInstance(const QString& path, const ImportOptions&)
{
    QFile file(path);
    openForReading(file);
    if (file.size() > kLargestPickle)
        throw InputError(fmt::format("the file is too large: the limit is {} bytes", kLargestPickle));
    return parseIstcInstance(file.read(kLargestPickle).toStdString());
}

} // namespace canopy
