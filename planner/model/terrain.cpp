#include "planner/model/terrain.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"
#include "planner/model/limits.h"

#include <fmt/format.h>

namespace canopy {

void checkTerrainSize(std::int64_t subcellWidth, std::int64_t subcellHeight)
{
    if (subcellWidth < 1 || subcellHeight < 1)
        throw InputError("the map is empty: it needs at least one row and one column");
    const std::int64_t width = (subcellWidth - 1) / 2 + 1;
    const std::int64_t height = (subcellHeight - 1) / 2 + 1;
    if (width > limits::kSide || height > limits::kSide || width * height > limits::kCells)
        throw InputError(fmt::format("the map is too large: {}×{} cells, where the limit is {} cells "
                                     "(2048×2048) and {} along a side",
                                     width, height, limits::kCells, limits::kSide));
}

void checkScanSize(std::int64_t width, std::int64_t height)
{
    if (width < 1 || height < 1)
        throw InputError("the scan is empty: it needs at least one row and one column");
    if (width > limits::kPixels || height > limits::kPixels || width * height > limits::kPixels)
        throw InputError(fmt::format("the image is too large: {}×{} pixels, where the limit is {}", width,
                                     height, limits::kPixels));
}

bool isValidWeight(double weight)
{
    return weight >= limits::kLightestWeight && weight <= limits::kHeaviestWeight;
}

std::string invalidWeightMessage(double weight)
{
    return fmt::format("a weight must be positive and finite, from {:g} to {:g}, not {}",
                       limits::kLightestWeight, limits::kHeaviestWeight, weight);
}

Terrain::Terrain(int subcellWidth, int subcellHeight)
{
    checkTerrainSize(subcellWidth, subcellHeight);
    allocate(subcellWidth, subcellHeight);
}

Terrain Terrain::ofPixels(int width, int height)
{
    checkScanSize(width, height);
    Terrain terrain;
    terrain.allocate(width, height);
    return terrain;
}

void Terrain::allocate(int subcellWidth, int subcellHeight)
{
    m_subcellWidth = subcellWidth;
    m_subcellHeight = subcellHeight;
    const int cells = width() * height();
    m_ground.assign(subcellCount(), Ground::Required);
    m_weights.assign(cells, 1);
    m_walls.assign(cells, 0);
}

Terrain Terrain::ofCells(int width, int height)
{
    checkTerrainSize(std::int64_t{2} * width, std::int64_t{2} * height);
    return {2 * width, 2 * height};
}

unsigned Terrain::freeCorners(Cell cell) const
{
    unsigned corners = 0;
    for (int corner = 0; corner < 4; ++corner)
        corners |= isFree(cornerOf(cell, corner)) ? 1U << corner : 0;
    return corners;
}

void Terrain::setGround(Subcell at, Ground ground)
{
    if (contains(at))
        m_ground[indexOf(at)] = ground;
}

bool Terrain::has(Ground ground) const
{
    return std::find(m_ground.begin(), m_ground.end(), ground) != m_ground.end();
}

void Terrain::setFree(Cell cell, bool free)
{
    for (int corner = 0; corner < 4; ++corner)
        setFree(cornerOf(cell, corner), free);
}

bool Terrain::hasPartialCells() const
{
    for (int y = 0; y < height(); ++y)
        for (int x = 0; x < width(); ++x)
            if (const unsigned corners = freeCorners({x, y}); corners != 0 && corners != 15)
                return true;
    return false;
}

std::pair<double, double> Terrain::weightRange() const
{
    double lightest = kInfinity;
    double heaviest = 0;
    for (int y = 0; y < height(); ++y) {
        for (int x = 0; x < width(); ++x) {
            const Cell cell{x, y};
            if ((weight(cell) < lightest || weight(cell) > heaviest) && freeCorners(cell) != 0) {
                lightest = std::min(lightest, weight(cell));
                heaviest = std::max(heaviest, weight(cell));
            }
        }
    }
    return heaviest > 0 ? std::pair(lightest, heaviest) : std::pair(1.0, 1.0);
}

void Terrain::slowDown(Cell cell, double factor)
{
    setWeight(cell, std::min(limits::kHeaviestWeight, factor * weight(cell)));
    // Each end of a step has half a say.
    for (int corner = 0; corner < 4 && hasStepWeights(); ++corner) {
        const Subcell at = cornerOf(cell, corner);
        for (const Heading heading : kHeadings)
            if (const auto given = givenStepWeight(at, neighbour(at, heading)))
                setStepWeight(at, neighbour(at, heading),
                              std::min(limits::kHeaviestWeight, std::sqrt(factor) * *given));
    }
}

std::optional<double> Terrain::givenStepWeight(Subcell from, Subcell to) const
{
    const auto given = m_stepWeights.find(std::minmax(from, to));
    return given != m_stepWeights.end() ? std::optional(given->second) : std::nullopt;
}

void Terrain::setStepWeight(Subcell from, Subcell to, std::optional<double> weight)
{
    if (weight)
        m_stepWeights[std::minmax(from, to)] = *weight;
    else
        m_stepWeights.erase(std::minmax(from, to));
}

std::vector<std::pair<SubcellEdge, double>> Terrain::givenStepWeightsAt(Cell cell) const
{
    std::vector<std::pair<SubcellEdge, double>> steps;
    for (int corner = 0; corner < 4 && hasStepWeights(); ++corner) {
        const Subcell at = cornerOf(cell, corner);
        for (const Heading heading : kHeadings) {
            const Subcell to = neighbour(at, heading);
            if (const auto given = givenStepWeight(at, to); given && (at < to || cellOf(to) != cell))
                steps.emplace_back(std::minmax(at, to), *given);
        }
    }
    return steps;
}

double Terrain::typicalWeight(Subcell at) const
{
    if (!hasStepWeights())
        return weight(at);
    double total = 0;
    int steps = 0;
    for (const Heading heading : kHeadings) {
        if (canStep(at, heading)) {
            total += stepLength(at, neighbour(at, heading));
            ++steps;
        }
    }
    return steps > 0 ? total / steps : weight(at);
}

void Terrain::setWall(Cell cell, Heading side, bool wall)
{
    const Cell other = neighbour(cell, side);
    if (!contains(cell) || !contains(other) || hasWall(cell, side) == wall)
        return;
    m_walls[indexOf(cell)] ^= bitOf(side);
    m_walls[indexOf(other)] ^= bitOf(opposite(side));
}

std::vector<CellEdge> Terrain::walls() const
{
    std::vector<CellEdge> walls;
    for (int y = 0; y < height(); ++y)
        for (int x = 0; x < width(); ++x)
            for (const Heading side : {East, South})
                if (const Cell cell{x, y}; hasWall(cell, side))
                    walls.push_back({cell, neighbour(cell, side)});
    return walls;
}

double Terrain::edgeWeight(const CellEdge& edge) const
{
    const auto given = m_edgeWeights.find(edge.sorted());
    return given != m_edgeWeights.end() ? given->second : (weight(edge.a) + weight(edge.b)) / 2;
}

std::optional<Subcell> Terrain::nearestFree(Subcell at) const
{
    std::optional<Subcell> nearest;
    double least = kInfinity;
    for (int y = 0; y < m_subcellHeight; ++y) {
        for (int x = 0; x < m_subcellWidth; ++x) {
            const double across = static_cast<double>(x) - at.x;
            const double down = static_cast<double>(y) - at.y;
            if (const double square = across * across + down * down; square < least && isFree({x, y})) {
                least = square;
                nearest = Subcell{x, y};
            }
        }
    }
    return nearest;
}

Terrain Terrain::resized(int subcellWidth, int subcellHeight) const
{
    Terrain result(subcellWidth, subcellHeight);
    for (int y = 0; y < std::min(subcellHeight, m_subcellHeight); ++y) {
        for (int x = 0; x < std::min(subcellWidth, m_subcellWidth); ++x) {
            const Subcell at{x, y};
            result.setGround(at, ground(at));
            result.setWeight(cellOf(at), weight(cellOf(at)));
        }
    }
    for (const CellEdge& wall : walls())
        result.setWall(wall.a, headingOf(wall.a, wall.b), true);
    for (const auto& [edge, given] : m_edgeWeights)
        if (result.contains(edge.b))
            result.setEdgeWeight(edge, given);
    for (const auto& [step, given] : m_stepWeights)
        if (result.contains(step.second))
            result.setStepWeight(step.first, step.second, given);
    return result;
}

} // namespace canopy
