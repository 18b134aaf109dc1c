#include "planner/bounds/ways_from_bases.h"

#include "planner/graph/shortest_paths.h"

namespace canopy {
namespace {

/// In robot radii. On a coarser mesh than the second, a step could cross a thin wall.
constexpr double kFinestWayMesh = 0.4;
constexpr double kCoarsestWayMesh = 0.47;
constexpr double kMostWaySamples = 1e7;
/// A step is a king's move or a knight's. A way of such steps exceeds the straight line by at most this
/// factor.
constexpr double kMeshStretch = 1.028;
/// In spacings: for the two ends, which lie between samples.
constexpr double kStepsAtEnds = 4;
/// The mesh reaches this many samples beyond the map, so that steps need no check of its edges.
constexpr int kRimSamples = 4;

struct OpenSamples {
    const Mesh& mesh;
    std::vector<bool> isOpen;

    int vertexCount() const { return sizeOf(isOpen); }
    static bool hasUniformEdges() { return false; }

    template <typename Visit>
    void forEachNeighbour(int sample, const Visit& visit) const
    {
        for (auto [x, y] : {std::pair(1, 0), {1, 1}, {2, 1}, {1, 2}})
            for (int quarter = 0; quarter < 4; ++quarter, x = -std::exchange(y, x))
                if (const int other = sample + y * mesh.columns + x; isOpen[other])
                    visit(other, std::sqrt(x * x + y * y));
    }
};

} // namespace

WaysFromBases::WaysFromBases(const Map& site, const Polyline& bases, const Deadline& deadline)
{
    const Position size = site.squareSize() * Position{site.columns() + 0.0, site.rows() + 0.0};
    const double spacing =
        std::max(kFinestWayMesh * site.keptRadius(), std::sqrt(size.x * size.y / kMostWaySamples));
    if (spacing > kCoarsestWayMesh * site.keptRadius())
        return;
    const auto countAlong = [&](double length) {
        return static_cast<int>(length / spacing) + 2 * kRimSamples;
    };
    m_mesh = {-kRimSamples * spacing * Position{1, 1}, spacing, countAlong(size.x), countAlong(size.y)};
    OpenSamples samples{m_mesh, std::vector<bool>(static_cast<std::size_t>(m_mesh.columns) * m_mesh.rows)};
    const Clearance body(site, -spacing);
    for (int row = 2; row + 2 < m_mesh.rows; ++row) {
        deadline.check();
        for (int column = 2; column + 2 < m_mesh.columns; ++column)
            samples.isOpen[row * m_mesh.columns + column] =
                body.fits(m_mesh.fromSamples({column + 0.0, row + 0.0}));
    }
    std::vector<int> sources;
    for (const Position base : bases)
        sources.push_back(sampleAt(base));
    m_steps = shortestPaths(samples, sources, deadline).distance;
}

int WaysFromBases::sampleAt(Position place) const
{
    const Position at = m_mesh.toSamples(place);
    return static_cast<int>(std::lround(at.y) * m_mesh.columns + std::lround(at.x));
}

double WaysFromBases::leastTo(Position place) const
{
    const double steps = m_steps.empty() ? kInfinity : m_steps.at(sampleAt(place));
    return steps < kInfinity ? std::max(0.0, steps / kMeshStretch - kStepsAtEnds) * m_mesh.spacing : 0;
}

} // namespace canopy
