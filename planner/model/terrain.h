#pragma once

#include "planner/model/geometry.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace canopy {

/// Throws `InputError` unless a grid of this many sub-cells is within the limits.
void checkTerrainSize(std::int64_t subcellWidth, std::int64_t subcellHeight);
/// The same for a scan of this many pixels.
void checkScanSize(std::int64_t width, std::int64_t height);
bool isValidWeight(double weight);
std::string invalidWeightMessage(double weight);

/// What robots must and may do on a sub-cell.
enum class Ground : std::uint8_t {
    Required, ///< Free, and to be covered if any robot can reach it.
    Passable, ///< Free, but only to drive over.
    Blocked,
    Unknown, ///< On a site: never seen by the scan, and so blocked.
    KeptOut, ///< On a site: floor that the user has closed to robots.
};

/// The ground: which sub-cells are free and which must be covered, what each cell weighs, and where walls
/// stand.
class Terrain {
public:
    /// Free ground of weight 1. Sides may be odd; the missing half of a border cell is blocked.
    Terrain(int subcellWidth, int subcellHeight);
    static Terrain ofCells(int width, int height);
    /// For a site, where each sub-cell is a pixel of the scan. It may be larger than a grid may be.
    static Terrain ofPixels(int width, int height);

    int width() const { return (m_subcellWidth + 1) / 2; }
    int height() const { return (m_subcellHeight + 1) / 2; }
    int subcellWidth() const { return m_subcellWidth; }
    int subcellHeight() const { return m_subcellHeight; }
    int subcellCount() const { return m_subcellWidth * m_subcellHeight; }

    bool contains(Cell cell) const
    {
        return cell.x >= 0 && cell.y >= 0 && cell.x < width() && cell.y < height();
    }
    bool contains(Subcell at) const
    {
        return at.x >= 0 && at.y >= 0 && at.x < m_subcellWidth && at.y < m_subcellHeight;
    }
    int indexOf(Cell cell) const { return cell.y * width() + cell.x; }
    int indexOf(Subcell at) const { return at.y * m_subcellWidth + at.x; }
    Subcell subcellAt(int index) const { return {index % m_subcellWidth, index / m_subcellWidth}; }

    /// Blocked off the map.
    Ground ground(Subcell at) const { return contains(at) ? m_ground[indexOf(at)] : Ground::Blocked; }
    /// Does nothing off the map.
    void setGround(Subcell at, Ground ground);
    bool has(Ground ground) const;
    bool isFree(Subcell at) const { return ground(at) <= Ground::Passable; }
    bool isRequired(Subcell at) const { return ground(at) == Ground::Required; }
    /// Whether the sub-cells `first` to `last` of a row are all free. They must be on the map.
    bool isFreeRun(int y, int first, int last) const
    {
        const Ground* row = &m_ground[indexOf(Subcell{0, y})];
        return std::all_of(row + first, row + last + 1,
                           [](Ground ground) { return ground <= Ground::Passable; });
    }
    /// Bit c is set where corner c is free.
    unsigned freeCorners(Cell cell) const;
    void setFree(Subcell at, bool free) { setGround(at, free ? Ground::Required : Ground::Blocked); }
    void setFree(Cell cell, bool free);
    /// Whether some cell is neither wholly free nor wholly blocked.
    bool hasPartialCells() const;

    double weight(Cell cell) const { return m_weights[indexOf(cell)]; }
    double weight(Subcell at) const { return weight(cellOf(at)) / 4; }
    void setWeight(Cell cell, double weight) { m_weights[indexOf(cell)] = weight; }
    /// The lightest and the heaviest cell that is not wholly blocked; 1 and 1 if there is none.
    std::pair<double, double> weightRange() const;
    /// Makes a cell, and any steps in it that have their own weights, so many times as heavy.
    void slowDown(Cell cell, double factor);

    /// A step is as long as its own weight, or else as the mean of its two sub-cells'. `CostModel` turns
    /// lengths into times.
    double stepLength(Subcell from, Subcell to) const
    {
        const double mean = (weight(from) + weight(to)) / 2;
        return m_stepWeights.empty() ? mean : givenStepWeight(from, to).value_or(mean);
    }
    std::optional<double> givenStepWeight(Subcell from, Subcell to) const;
    /// For both directions. Without a weight, the step follows its sub-cells again.
    void setStepWeight(Subcell from, Subcell to, std::optional<double> weight);
    const std::map<SubcellEdge, double>& givenStepWeights() const { return m_stepWeights; }
    /// Those of the steps that begin or end in a cell.
    std::vector<std::pair<SubcellEdge, double>> givenStepWeightsAt(Cell cell) const;
    bool hasStepWeights() const { return !m_stepWeights.empty(); }
    /// About what a visit to a free sub-cell adds to a path: its weight, or the mean of the steps from it.
    double typicalWeight(Subcell at) const;

    bool hasWall(Cell cell, Heading side) const { return (m_walls[indexOf(cell)] & bitOf(side)) != 0; }
    /// Does nothing on the map's outer border.
    void setWall(Cell cell, Heading side, bool wall);
    std::vector<CellEdge> walls() const;

    /// The weight of an edge in a tree cover: the given one, or else the mean of its cells.
    double edgeWeight(const CellEdge& edge) const;
    void setEdgeWeight(const CellEdge& edge, double weight) { m_edgeWeights[edge.sorted()] = weight; }
    const std::map<CellEdge, double>& givenEdgeWeights() const { return m_edgeWeights; }

    /// Whether a robot on `from` can step this way.
    bool canStep(Subcell from, Heading heading) const
    {
        const Subcell to = neighbour(from, heading);
        return isFree(to) && (cellOf(to) == cellOf(from) || !hasWall(cellOf(from), heading));
    }

    /// The free sub-cell closest to `at` in a straight line, if any is free.
    std::optional<Subcell> nearestFree(Subcell at) const;
    /// The same ground with its top left corner in place. New ground is free.
    Terrain resized(int subcellWidth, int subcellHeight) const;

    bool operator==(const Terrain&) const = default;

private:
    Terrain() = default;
    void allocate(int subcellWidth, int subcellHeight);

    int m_subcellWidth = 0;
    int m_subcellHeight = 0;
    std::vector<Ground> m_ground;
    std::vector<double> m_weights;
    std::vector<std::uint8_t> m_walls;
    std::map<CellEdge, double> m_edgeWeights;
    std::map<SubcellEdge, double> m_stepWeights;
};

} // namespace canopy
