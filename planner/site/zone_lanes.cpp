#include "planner/site/zone_lanes.h"

#include "planner/model/site/clearance.h"
#include "planner/site/sweep.h"

namespace canopy {
namespace {

/// Lengths here are in tool widths. The floor is tallied in bins: this many along a width of lane, and this
/// many across it. The lattice is tried at each row of bins.
constexpr int kBinsAlong = 4;
constexpr int kBinsAcross = 8;
/// What one more lane costs in driving: the step over to it and two quarter turns.
constexpr double kLaneCost = 1 + 2 * kQuarterTurnLength;
/// The angle is also tried this many degrees to either side, and then half as many, and so on.
constexpr double kFirstTurnDegrees = 1;
constexpr int kTurnHalvings = 3;
/// In a larger zone, the lane that this might save is not worth the time of trying.
constexpr int kMostSamplesTurned = 1'000'000;
/// A share of the side margin that a lane keeps clear.
constexpr double kLeastLaneRoom = 0.15;
/// Lanes at an angle that the user asks for are stripes that are meant to be seen. They overlap a little, and
/// run right up to the lap, which keeps about this share of the side margin.
constexpr double kStripeSpacing = 0.92;
constexpr double kLapRoom = 0.65;

/// The bins `first` up to but not including `end`.
struct BinRun {
    int first;
    int end;
};

/// Chooses the runs of bins whose worth most exceeds their driving, and returns by how much. A bin that
/// cannot be driven is worth −∞.
double bestRuns(const std::vector<double>& worth, std::vector<BinRun>* runs = nullptr)
{
    // The best total so far with the bin outside any run, and with it inside one.
    double outside = 0;
    double inside = -kInfinity;
    std::vector<std::pair<bool, bool>> wasInside; // By bin: for each of the two, where the bin before it was.
    for (const double value : worth) {
        if (runs != nullptr)
            wasInside.emplace_back(inside > outside, inside > outside - kLaneCost);
        const double before = std::exchange(outside, std::max(outside, inside));
        inside = std::max(inside, before - kLaneCost) + value - 1.0 / kBinsAlong;
    }
    bool in = inside > outside;
    for (int bin = sizeOf(wasInside) - 1; bin >= 0; --bin) {
        if (in && (runs->empty() || runs->back().first != bin + 1))
            runs->push_back({bin, bin + 1});
        else if (in)
            runs->back().first = bin;
        in = in ? wasInside[bin].second : wasInside[bin].first;
    }
    return std::max(outside, inside);
}

/// A zone's floor as seen along one angle, with x along the lanes and y across them.
class ZoneView {
public:
    ZoneView(const std::vector<Position>& floor, double angle, double width, double sampleWorth)
        : m_floor(&floor), m_angle(angle), m_along(unitVector(angle)), m_width(width),
          m_sampleWorth(sampleWorth)
    {
        for (const Position point : floor)
            m_box.include(toView(point));
        m_box = m_box.grown(1);
        m_bins = static_cast<int>((m_box.high.x - m_box.low.x) * kBinsAlong) + 1;
        m_rows = static_cast<int>((m_box.high.y - m_box.low.y) * kBinsAcross) + 1;
        m_below.resize(static_cast<std::size_t>(m_bins) * (m_rows + 1));
        for (const Position local : floor) {
            const Position point = toView(local);
            ++m_below[indexOf(rowOf(point) + 1, binOf(point))];
        }
        for (std::size_t index = m_bins; index < m_below.size(); ++index)
            m_below[index] += m_below[index - m_bins];
        for (int shift = 0; shift < kBinsAcross; ++shift) {
            double gain = 0;
            for (int row = shift; row + kBinsAcross <= m_rows; row += kBinsAcross)
                gain += bestRuns(worthOfBand(row));
            if (gain > m_gain) {
                m_gain = gain;
                m_shift = shift;
            }
        }
    }

    /// What the best shift of the lattice is worth, beyond its driving.
    double gain() const { return m_gain; }
    LaneLattice lattice() const { return {m_angle, m_width * centreOfBand(m_shift)}; }

    std::vector<Polyline> lanes(const Clearance& body) const
    {
        std::vector<std::vector<int>> bands(m_rows / kBinsAcross + 1);
        for (int sample = 0; sample < sizeOf(*m_floor); ++sample)
            bands[(rowOf(toView((*m_floor)[sample])) - m_shift) / kBinsAcross].push_back(sample);
        std::vector<Polyline> lanes;
        for (int row = m_shift; row + kBinsAcross <= m_rows; row += kBinsAcross) {
            const double y = centreOfBand(row);
            const auto xOf = [&](int bin) { return m_box.low.x + static_cast<double>(bin) / kBinsAlong; };
            std::vector<double> worth = worthOfBand(row);
            // Only the runs that would be chosen in the open are looked at for obstacles.
            std::vector<BinRun> wanted;
            bestRuns(worth, &wanted);
            std::vector<double> drivable(worth.size(), -kInfinity);
            for (const BinRun& run : wanted)
                for (int bin = run.first; bin < run.end; ++bin)
                    if (body.isClear(toLocal({xOf(bin), y}), toLocal({xOf(bin + 1), y})))
                        drivable[bin] = worth[bin];
            std::vector<BinRun> runs;
            bestRuns(drivable, &runs);
            for (const BinRun& run : runs) {
                const std::vector<int>& band = bands[(row - m_shift) / kBinsAcross];
                const double spare = (xOf(run.end) - xOf(run.first) - 0.5 / kBinsAlong) / 2;
                lanes.push_back({toLocal(trimmed({xOf(run.first), y}, 1, spare, band)),
                                 toLocal(trimmed({xOf(run.end), y}, -1, spare, band))});
            }
        }
        return lanes;
    }

private:
    int rowOf(Position point) const { return static_cast<int>((point.y - m_box.low.y) * kBinsAcross); }
    int binOf(Position point) const { return static_cast<int>((point.x - m_box.low.x) * kBinsAlong); }
    std::size_t indexOf(int row, int bin) const { return static_cast<std::size_t>(row) * m_bins + bin; }
    double centreOfBand(int firstRow) const
    {
        return m_box.low.y + static_cast<double>(firstRow) / kBinsAcross + 0.5;
    }
    Position toView(Position local) const
    {
        return 1 / m_width * Position{dot(local, m_along), cross(m_along, local)};
    }
    Position toLocal(Position point) const
    {
        return m_width * (point.x * m_along + point.y * Position{-m_along.y, m_along.x});
    }

    std::vector<double> worthOfBand(int firstRow) const
    {
        std::vector<double> worth(m_bins);
        for (int bin = 0; bin < m_bins; ++bin)
            worth[bin] = m_sampleWorth *
                         (m_below[indexOf(firstRow + kBinsAcross, bin)] - m_below[indexOf(firstRow, bin)]);
        return worth;
    }

    /// The tool reaches beyond a lane's end, so the end is moved `inwards` while that saves more than it
    /// loses.
    Position trimmed(Position end, double inwards, double most, const std::vector<int>& band) const
    {
        constexpr double kTrimStep = 1.0 / 16;
        constexpr double kLongestTrim = 0.75;
        std::vector<double> trims; // For each sample near the end, the trim at which it is lost.
        for (const int sample : band) {
            const Position point = toView((*m_floor)[sample]);
            const double depth = (point.x - end.x) * inwards;
            if (std::abs(depth) > kLongestTrim)
                continue;
            const double cap = std::sqrt(std::max(0.0, 0.25 - (point.y - end.y) * (point.y - end.y)));
            if (depth + cap >= 0)
                trims.push_back(depth + cap);
        }
        double best = 0;
        double bestGain = 0;
        for (int step = 1; step * kTrimStep <= std::min(most, kLongestTrim); ++step) {
            const double trim = step * kTrimStep;
            const auto lost = std::count_if(trims.begin(), trims.end(), [&](double at) { return at < trim; });
            if (const double gain = trim - m_sampleWorth * static_cast<double>(lost); gain > bestGain) {
                bestGain = gain;
                best = trim;
            }
        }
        return {end.x + inwards * best, end.y};
    }

    const std::vector<Position>* m_floor;
    double m_angle;
    Position m_along;
    double m_width;
    double m_sampleWorth;
    Box m_box;
    int m_bins;
    int m_rows;
    std::vector<int> m_below; ///< By row and bin: the samples in that bin of all lower rows.
    double m_gain = 0;
    int m_shift = 0;
};

/// A lane's end, carried on as far as a body fits. It stays where it is if no edge is near.
Position carriedToEdge(Position end, Position other, const Clearance& body, double width)
{
    constexpr int kStepsPerWidth = 64;
    constexpr int kMostSteps = 5 * kStepsPerWidth;
    const Position step = width / kStepsPerWidth / distance(other, end) * (end - other);
    for (int steps = 0; steps < kMostSteps; ++steps)
        if (!body.isClear(end + steps * step, end + (steps + 1) * step))
            return end + steps * step;
    return end;
}

} // namespace

ZoneLanes lanesFor(const LaneZone& zone, const Map& map, const SweepCount& swept, double worth,
                   const Deadline& deadline)
{
    const Floor& floor = swept.floor();
    const double width = floor.toolWidth() * (map.site()->laneAngle ? kStripeSpacing : 1);
    std::vector<Position> left;
    left.reserve(std::ranges::count_if(zone.samples, [&](int sample) { return swept.isLeft(sample); }));
    for (const int sample : zone.samples)
        if (swept.isLeft(sample))
            left.push_back(floor.positionOf(sample));
    const double sampleWorth = worth * floor.sampleArea() / (width * width);
    if (sampleWorth * sizeOf(left) <= kLaneCost)
        return {{zone.angle}, {}};

    ZoneView best(left, zone.angle, width, sampleWorth);
    // Lanes that line up with the walls look right, so a turn must save more than this share of a lane.
    constexpr double kLeastTurnGain = 0.5;
    double turn = kFirstTurnDegrees * std::numbers::pi / 180;
    const bool mayTurn = !map.site()->laneAngle && sizeOf(left) <= kMostSamplesTurned;
    for (int halving = 0; mayTurn && halving < kTurnHalvings; ++halving, turn /= 2) {
        const double angle = best.lattice().angle;
        for (const double way : {-turn, turn}) {
            deadline.check();
            if (ZoneView turned(left, angle + way, width, sampleWorth);
                turned.gain() > best.gain() + kLeastTurnGain * kLaneCost)
                best = std::move(turned);
        }
    }
    std::vector<Polyline> lanes = best.lanes(Clearance(map, kLeastLaneRoom * sideMargin(map)));
    if (map.site()->laneAngle) {
        const Clearance onLap(map,
                              std::max(kLapRoom * sideMargin(map), map.toolWidth() / 2 - map.bodyRadius()));
        for (Polyline& lane : lanes)
            lane = {carriedToEdge(lane[0], lane[1], onLap, width),
                    carriedToEdge(lane[1], lane[0], onLap, width)};
    }
    return {best.lattice(), std::move(lanes)};
}

} // namespace canopy
