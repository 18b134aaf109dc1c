#include "planner/site/lane_zones.h"

#include "planner/graph/disjoint_sets.h"
#include "planner/graph/flow_network.h"
#include "planner/site/slices.h"

#include <numeric>
#include <unordered_map>

namespace canopy {
namespace {

/// Walls are told apart to within this many degrees.
constexpr int kWallSpread = 4;
constexpr int kMostWallDirections = 4;
/// A direction is kept if it has at least this share of the weight of the commonest.
constexpr double kLeastWallShare = 0.04;

/// Squares grow beyond the tool's width to keep to about this many.
constexpr double kMostZoneSquares = 50'000;
/// The floor is looked at along this many lines to a square.
constexpr int kLinesPerSquare = 6;
/// A square with less left than this share of a square of the tool's width is no part of any zone. A
/// neighbouring zone takes its samples.
constexpr double kLeastFill = 0.1;
/// In lane ends: what a side between two angles costs beyond the lanes that end there, since their edges
/// overlap.
constexpr double kSeamCost = 0.4;
/// Lane ends count this much more at any angle but the commonest two, so that a slant must be clearly better.
constexpr float kMinorAnglePenalty = 1.15F;
constexpr int kExpansionRounds = 2;
/// The flow network takes whole numbers. This many stand for one lane end.
constexpr double kCapacityPerEnd = 1000;

class ZoneFinder {
public:
    ZoneFinder(const SweepCount& swept, const std::vector<double>& angles)
        : m_floor(swept.floor()), m_left(swept.left()), m_angles(angles), m_along(unitVector(angles.front()))
    {
        for (const double angle : angles)
            m_directions.push_back(unitVector(angle));
        const double area = static_cast<double>(m_left.count()) * m_floor.mesh().sampleArea();
        m_widthsPerSide = std::max(1.0, std::ceil(std::sqrt(area / kMostZoneSquares) / m_floor.toolWidth()));
        const Slices::Outline outline = m_left.outline(m_floor.mesh());
        laySquares(outline);
        for (int label = 0; label < sizeOf(angles); ++label)
            countLaneEnds(outline, label);
    }

    std::vector<LaneZone> zones(const Deadline& deadline)
    {
        std::vector<double> totals(m_angles.size());
        for (const Square& square : m_squares)
            for (int label = 0; label < sizeOf(totals); ++label)
                totals[label] += square.ends[label];
        m_labels.assign(m_squares.size(),
                        static_cast<int>(std::min_element(totals.begin(), totals.end()) - totals.begin()));
        bool changed = m_angles.size() > 1;
        for (int round = 0; round < kExpansionRounds && std::exchange(changed, false); ++round)
            for (int label = 0; label < sizeOf(m_angles); ++label)
                changed = expand(label, deadline) || changed;
        return collect();
    }

private:
    struct Square {
        Cell cell;
        double fill; ///< The share of it that is left.
        std::array<float, std::size_t{2} * kMostWallDirections>
            ends{}; ///< By label: lane ends at the edge of the floor.
    };
    /// Two squares that share a side.
    struct Seam {
        int a;
        int b;
        Position normal;
        double length;
    };

    double side() const { return m_widthsPerSide * m_floor.toolWidth(); }
    Position inSquares(Position point) const
    {
        return 1 / side() * Position{dot(point, m_along), cross(m_along, point)};
    }
    static Cell cellAt(Position at)
    {
        return {static_cast<int>(std::floor(at.x)), static_cast<int>(std::floor(at.y))};
    }
    static std::int64_t keyOf(Cell cell)
    {
        return std::int64_t{cell.y} * std::numeric_limits<int>::max() + cell.x;
    }

    /// −1 if there is none.
    int squareAt(Cell cell) const
    {
        const auto found = m_squareAt.find(keyOf(cell));
        return found != m_squareAt.end() ? found->second : -1;
    }

    void laySquares(const Slices::Outline& outline)
    {
        const Slices slices(outline, m_angles.front(), side(), 1.0 / kLinesPerSquare);
        std::vector<Square> all;
        for (int line = 0; line < slices.lineCount(); ++line) {
            const std::span<const double> ends = slices.endsOf(line);
            for (int i = 0; i < sizeOf(ends); i += 2) {
                for (Cell cell = cellAt({ends[i], slices.yOf(line)}); cell.x < ends[i + 1]; ++cell.x) {
                    const auto [entry, isNew] = m_squareAt.emplace(keyOf(cell), sizeOf(all));
                    if (isNew)
                        all.push_back({cell, 0});
                    all[entry->second].fill +=
                        (std::min(ends[i + 1], cell.x + 1.0) - std::max<double>(ends[i], cell.x)) /
                        kLinesPerSquare;
                }
            }
        }
        for (const Square& square : all) {
            const bool counts = square.fill * m_widthsPerSide * m_widthsPerSide >= kLeastFill;
            m_squareAt[keyOf(square.cell)] = counts ? sizeOf(m_squares) : -1;
            if (counts)
                m_squares.push_back(square);
        }
        for (int square = 0; square < sizeOf(m_squares); ++square)
            for (const auto& [heading, normal] : {std::pair(East, m_along), {South, {-m_along.y, m_along.x}}})
                if (const int other = squareAt(neighbour(m_squares[square].cell, heading)); other >= 0)
                    m_seams.push_back(
                        {square, other, normal,
                         m_widthsPerSide * std::min(m_squares[square].fill, m_squares[other].fill)});
    }

    /// A lane ends where the floor does. A stretch or a gap of under half a tool's width counts only in part.
    void countLaneEnds(const Slices::Outline& outline, int label)
    {
        constexpr double kWholeEnd = 0.5;
        const double pitch = m_widthsPerSide / kLinesPerSquare;
        const Slices slices(outline, m_angles[label], m_floor.toolWidth(), pitch);
        for (int line = 0; line < slices.lineCount(); ++line) {
            const std::span<const double> ends = slices.endsOf(line);
            for (int i = 0; i < sizeOf(ends); ++i) {
                const int inwards = i % 2 == 0 ? 1 : -1;
                const double stretch = std::min(kWholeEnd, std::abs(ends[i + inwards] - ends[i]));
                const int beyond = i - inwards;
                const double gap =
                    beyond >= 0 && beyond < sizeOf(ends) ? std::abs(ends[beyond] - ends[i]) : kInfinity;
                const Position at = slices.toLocal({ends[i] + inwards * stretch / 2, slices.yOf(line)});
                if (const int square = squareAt(cellAt(inSquares(at))); square >= 0)
                    m_squares[square].ends[label] +=
                        static_cast<float>(pitch * std::min(stretch, gap) / kWholeEnd) *
                        (label < 2 ? 1 : kMinorAnglePenalty);
            }
        }
    }

    double seamCost(const Seam& seam, int a, int b) const
    {
        return a == b ? 0
                      : seam.length * (std::abs(dot(seam.normal, m_directions[a])) +
                                       std::abs(dot(seam.normal, m_directions[b])) + kSeamCost);
    }

    /// Gives a label to whichever squares are together better off with it. Those are the sink side of the
    /// cut.
    bool expand(int label, const Deadline& deadline)
    {
        const auto capacity = [](double ends) { return std::llround(kCapacityPerEnd * ends); };
        FlowNetwork network(sizeOf(m_squares));
        std::vector<double> costToChange;
        for (int square = 0; square < sizeOf(m_squares); ++square)
            costToChange.push_back(m_squares[square].ends[label] - m_squares[square].ends[m_labels[square]]);
        for (const Seam& seam : m_seams) {
            const double neither = seamCost(seam, m_labels[seam.a], m_labels[seam.b]);
            const double onlyA = seamCost(seam, label, m_labels[seam.b]);
            const double onlyB = seamCost(seam, m_labels[seam.a], label);
            costToChange[seam.a] += (onlyA - onlyB - neither) / 2;
            costToChange[seam.b] += (onlyB - onlyA - neither) / 2;
            if (const auto apart = capacity((onlyA + onlyB - neither) / 2); apart > 0)
                network.addArc(seam.a, seam.b, apart, apart);
        }
        for (int square = 0; square < sizeOf(m_squares); ++square) {
            if (const auto cost = capacity(costToChange[square]); cost > 0)
                network.addArc(network.source(), square, cost);
            else if (cost < 0)
                network.addArc(square, network.sink(), -cost);
        }
        const FlowNetwork::Result cut = network.maximumFlow(deadline);
        bool changed = false;
        for (int square = 0; square < sizeOf(m_squares); ++square)
            if (cut.sinkSide[square])
                changed = std::exchange(m_labels[square], label) != label || changed;
        return changed;
    }

    std::vector<LaneZone> collect() const
    {
        DisjointSets joined(sizeOf(m_squares));
        for (const Seam& seam : m_seams)
            if (m_labels[seam.a] == m_labels[seam.b])
                joined.unite(seam.a, seam.b);
        std::map<int, std::vector<SampleRun>> runs; // By the square that stands for a zone.
        for (const SampleRun& run : m_left.runs()) {
            forEachPartInOneCell(run, [&](const SampleRun& part, Cell cell) {
                int square = squareAt(cell);
                for (const Heading side : kHeadings)
                    square = square >= 0 ? square : squareAt(neighbour(cell, side));
                if (square < 0)
                    return;
                std::vector<SampleRun>& own = runs[joined.find(square)];
                if (!own.empty() && own.back().row == part.row && own.back().end == part.first)
                    own.back().end = part.end;
                else
                    own.push_back(part);
            });
        }
        std::vector<std::pair<std::int64_t, LaneZone>> bySize;
        for (const auto& [square, own] : runs) {
            SampleSet samples(own);
            const std::int64_t count = samples.count();
            bySize.emplace_back(-count, LaneZone{m_angles[m_labels[square]], std::move(samples)});
        }
        std::ranges::stable_sort(bySize, {}, [](const auto& entry) { return entry.first; });
        std::vector<LaneZone> zones;
        for (auto& entry : bySize)
            zones.push_back(std::move(entry.second));
        return zones;
    }

    /// Calls `visit(part, cell)` along a run.
    template <typename Visit>
    void forEachPartInOneCell(const SampleRun& run, const Visit& visit) const
    {
        const Position start = inSquares(m_floor.mesh().fromSamples({0, run.row + 0.0}));
        const Position step = m_floor.mesh().spacing * inSquares(m_floor.mesh().along);
        const auto stepsToLeave = [](double at, int cell, double by) {
            return by == 0 ? kInfinity : (cell + (by > 0 ? 1 : 0) - at) / by;
        };
        for (int column = run.first; column < run.end;) {
            const Position at = start + column * step;
            const Cell cell = cellAt(at);
            const double steps =
                std::min(stepsToLeave(at.x, cell.x, step.x), stepsToLeave(at.y, cell.y, step.y));
            const int end = column + static_cast<int>(std::min<double>(run.end - column, steps + 1));
            visit(SampleRun{run.row, std::exchange(column, end), end}, cell);
        }
    }

    const Floor& m_floor;
    SampleSet m_left;
    const std::vector<double>& m_angles;
    std::vector<Position> m_directions;
    Position m_along; ///< The squares are lined up with the first angle.
    double m_widthsPerSide = 1;
    std::unordered_map<std::int64_t, int> m_squareAt;
    std::vector<Square> m_squares;
    std::vector<Seam> m_seams;
    std::vector<int> m_labels; ///< By square: an index into the angles.
};

} // namespace

std::vector<double> wallAngles(const std::vector<Ring>& laps, double toolWidth)
{
    constexpr int kQuarter = 90;
    constexpr double kDegree = std::numbers::pi / 2 / kQuarter;
    // Walls at right angles to each other count as one direction. A long wall says more than several short
    // ones.
    std::array<double, kQuarter> weights{};
    std::array<double, kQuarter> moments{};
    for (const Ring& lap : laps) {
        for (int i = 0; i < sizeOf(lap); ++i) {
            const Position edge = lap[(i + 1) % lap.size()] - lap[i];
            const double degrees = std::atan2(edge.y, edge.x) / kDegree + 4 * kQuarter;
            const double weight = std::pow(std::sqrt(dot(edge, edge)) / toolWidth, 1.5);
            const auto bin = static_cast<int>(std::lround(degrees) % kQuarter);
            weights[bin] += weight;
            moments[bin] += weight * (degrees - std::round(degrees));
        }
    }
    const auto binAt = [](int centre, int off) { return (centre + off + kQuarter) % kQuarter; };
    std::vector<double> angles;
    double commonest = 0;
    for (int found = 0; found < kMostWallDirections; ++found) {
        std::array<double, kQuarter> near{};
        for (int bin = 0; bin < kQuarter; ++bin)
            for (int off = -kWallSpread; off <= kWallSpread; ++off)
                near[bin] += weights[binAt(bin, off)] * (1 - std::abs(off) / (kWallSpread + 1.0));
        const auto peak = static_cast<int>(std::max_element(near.begin(), near.end()) - near.begin());
        commonest = std::max(commonest, near[peak]);
        if (near[peak] <= kLeastWallShare * commonest)
            break;
        double weight = 0;
        double moment = 0;
        for (int off = -kWallSpread / 2; off <= kWallSpread / 2; ++off) {
            weight += weights[binAt(peak, off)];
            moment += moments[binAt(peak, off)] + off * weights[binAt(peak, off)];
        }
        const double degrees = peak + (weight > 0 ? moment / weight : 0);
        angles.insert(angles.end(), {degrees * kDegree, (degrees + kQuarter) * kDegree});
        for (int off = -2 * kWallSpread; off <= 2 * kWallSpread; ++off)
            weights[binAt(peak, off)] = moments[binAt(peak, off)] = 0;
    }
    return angles.empty() ? std::vector{0.0, kQuarter * kDegree} : angles;
}

std::vector<LaneZone> laneZones(const SweepCount& swept, const std::vector<double>& angles,
                                const Deadline& deadline)
{
    return ZoneFinder(swept, angles).zones(deadline);
}

} // namespace canopy
