#include "planner/site/lane_zones.h"

#include "planner/graph/disjoint_sets.h"
#include "planner/graph/flow_network.h"

#include <numeric>

namespace canopy {
namespace {

/// Walls are told apart to within this many degrees.
constexpr int kWallSpread = 4;
constexpr int kMostWallDirections = 4;
/// A direction is kept if it has at least this share of the weight of the commonest.
constexpr double kLeastWallShare = 0.04;

/// A square with less of it left than this is no part of any zone. A neighbouring zone takes its samples.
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
        : m_swept(swept), m_floor(swept.floor()), m_angles(angles), m_along(unitVector(angles.front()))
    {
        for (const double angle : angles)
            m_directions.push_back(unitVector(angle));
        laySquares();
        countLaneEnds();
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
        int cell;
        double fill;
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

    Position inSquares(Position point) const
    {
        return 1 / m_floor.toolWidth() * Position{dot(point, m_along), cross(m_along, point)};
    }
    int cellOf(int sample) const
    {
        const Position at = inSquares(m_floor.positionOf(sample)) - m_box.low;
        return static_cast<int>(at.y) * m_columns + static_cast<int>(at.x);
    }

    void laySquares()
    {
        for (int sample = 0; sample < m_floor.sampleCount(); ++sample) {
            if (m_swept.isLeft(sample)) {
                m_left.push_back(sample);
                m_box.include(inSquares(m_floor.positionOf(sample)));
            }
        }
        if (m_left.empty())
            return;
        m_box = m_box.grown(2); // So that every square has all its neighbours.
        m_columns = static_cast<int>(m_box.high.x - m_box.low.x) + 1;
        m_squareAt.resize(static_cast<std::size_t>(m_columns) *
                          (static_cast<int>(m_box.high.y - m_box.low.y) + 1));
        for (const int sample : m_left)
            ++m_squareAt[cellOf(sample)];
        const double fillPerSample = m_floor.sampleArea() / (m_floor.toolWidth() * m_floor.toolWidth());
        for (int cell = 0; cell < sizeOf(m_squareAt); ++cell) {
            const double fill = m_squareAt[cell] * fillPerSample;
            m_squareAt[cell] = fill >= kLeastFill ? sizeOf(m_squares) : -1;
            if (fill >= kLeastFill)
                m_squares.push_back({cell, fill});
        }
        for (int square = 0; square < sizeOf(m_squares); ++square)
            for (const auto& [step, normal] : {std::pair(1, m_along), {m_columns, {-m_along.y, m_along.x}}})
                if (const int other = m_squareAt[m_squares[square].cell + step]; other >= 0)
                    m_seams.push_back(
                        {square, other, normal, std::min(m_squares[square].fill, m_squares[other].fill)});
    }

    /// A sample is at a lane's end if there is nothing left a little further along the lane.
    void countLaneEnds()
    {
        const double step = m_floor.toolWidth() / 2;
        const auto endsPerSample = static_cast<float>(m_floor.sampleArea() / (step * m_floor.toolWidth()));
        for (const int sample : m_left) {
            const int square = m_squareAt[cellOf(sample)];
            const Position at = m_floor.positionOf(sample);
            for (int label = 0; square >= 0 && label < sizeOf(m_angles); ++label)
                for (const double way : {-step, step})
                    if (!m_swept.isLeft(m_floor.sampleAt(at + way * m_directions[label])))
                        m_squares[square].ends[label] += endsPerSample * (label < 2 ? 1 : kMinorAnglePenalty);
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
        std::map<int, LaneZone> zones;
        for (const int sample : m_left) {
            const int cell = cellOf(sample);
            for (const int step : {0, 1, -1, m_columns, -m_columns}) {
                if (const int square = m_squareAt[cell + step]; square >= 0) {
                    LaneZone& zone = zones[joined.find(square)];
                    zone.angle = m_angles[m_labels[square]];
                    zone.samples.push_back(sample);
                    break;
                }
            }
        }
        std::vector<LaneZone> sorted;
        for (auto& entry : zones)
            sorted.push_back(std::move(entry.second));
        std::stable_sort(sorted.begin(), sorted.end(), [](const LaneZone& a, const LaneZone& b) {
            return a.samples.size() > b.samples.size();
        });
        return sorted;
    }

    const SweepCount& m_swept;
    const Floor& m_floor;
    const std::vector<double>& m_angles;
    std::vector<Position> m_directions;
    Position m_along; ///< The squares are lined up with the first angle.
    std::vector<int> m_left;
    Box m_box;
    int m_columns = 0;
    std::vector<int> m_squareAt; ///< By cell of the box, or −1.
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
