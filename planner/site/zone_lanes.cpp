#include "planner/site/zone_lanes.h"

#include "planner/model/site/clearance.h"
#include "planner/site/lane_choice.h"
#include "planner/site/slices.h"
#include "planner/site/sweep.h"

namespace canopy {
namespace {

/// Lengths here are in tool widths. A lane that meets an obstacle ends within this distance of it.
constexpr double kShortestClearStretch = 1.0 / 8;

/// The angle is also tried this many degrees to either side, and then half as many, and so on.
constexpr double kFirstTurnDegrees = 1;
constexpr int kTurnHalvings = 3;

/// A share of the side margin that a lane keeps clear.
constexpr double kLeastLaneRoom = 0.15;
/// Lanes at an angle that the user asks for are stripes that are meant to be seen. They overlap a little,
/// unless the vehicle or a point to pass through sets their spacing. They run right up to the lap, which
/// keeps about this share of the side margin.
constexpr double kStripeSpacing = 0.92;
constexpr double kLapRoom = 0.65;

/// A zone's floor as seen along one angle, with x along the lanes and y across them. A *band* is the lines
/// under one lane, named by the first.
class ZoneView {
public:
    /// The lanes are shifted to where they gain the most, unless the line of one must pass `through` a point.
    ZoneView(const Slices::Outline& floor, double angle, double width, double worth, double laneCost,
             const std::optional<Position>& through = {})
        : m_slices(floor, angle, width, 1.0 / kLinesPerLane), m_angle(angle), m_worth(worth),
          m_laneCost(laneCost)
    {
        if (through) {
            const double ahead = middleOf(0) - m_slices.fromLocal(*through).y;
            const double lines = kLinesPerLane * (ahead - std::floor(ahead));
            m_firstBand = -static_cast<int>(std::lround(lines));
            m_nudge = (-m_firstBand - lines) / kLinesPerLane;
            return;
        }
        for (int shift = 0; shift < kLinesPerLane; ++shift) {
            double gain = 0;
            for (int band = -shift; band < m_slices.lineCount(); band += kLinesPerLane)
                gain += bestLanes(stretchesOf(band), m_laneCost);
            if (gain > m_gain) {
                m_gain = gain;
                m_firstBand = -shift;
            }
        }
    }

    /// What the best shift of the lanes is worth, beyond its driving.
    double gain() const { return m_gain; }
    double angle() const { return m_angle; }

    /// A round tool reaches beyond a lane's ends, and a bar does not. Where the tool is `left` of the
    /// machine, lanes run one way and the other in turn, and each is the line of the machine.
    std::vector<Polyline> lanes(const Clearance& body, bool toolIsRound, double left) const
    {
        std::vector<Polyline> lanes;
        for (int band = m_firstBand; band < m_slices.lineCount(); band += kLinesPerLane, left = -left) {
            const std::vector<LaneStretch> stretches = stretchesOf(band);
            // Only the lanes that would be chosen in the open are looked at for obstacles.
            std::vector<LaneStretch> wanted;
            bestLanes(stretches, m_laneCost, &wanted);
            std::vector<LaneStretch> clear;
            for (const LaneStretch& lane : wanted)
                addClearParts(lane.from, lane.to, middleOf(band) - left, body, clear);
            std::vector<LaneStretch> chosen;
            for (const LaneStretch& part : clear)
                bestLanes(clipped(stretches, part), m_laneCost, &chosen);
            for (const LaneStretch& lane : chosen) {
                const double spare = toolIsRound ? (lane.to - lane.from - kShortestClearStretch) / 2 : 0;
                lanes.push_back(
                    {m_slices.toLocal({trimmed(lane.from, 1, spare, band), middleOf(band) - left}),
                     m_slices.toLocal({trimmed(lane.to, -1, spare, band), middleOf(band) - left})});
                if (left != 0 && (band - m_firstBand) / kLinesPerLane % 2 == 1)
                    std::ranges::reverse(lanes.back());
            }
        }
        return lanes;
    }

private:
    double middleOf(int band) const { return m_slices.yOf(band + (kLinesPerLane - 1) / 2.0) + m_nudge; }

    std::vector<LaneStretch> stretchesOf(int band) const
    {
        std::vector<std::pair<double, int>> changes;
        for (int line = band; line < band + kLinesPerLane; ++line)
            for (int change = -1; const double end : m_slices.endsOf(line))
                changes.emplace_back(end, change = -change);
        std::ranges::sort(changes);
        std::vector<LaneStretch> stretches;
        for (int i = 1, linesOnFloor = 0; i < sizeOf(changes); ++i) {
            linesOnFloor += changes[i - 1].second;
            stretches.push_back(
                {changes[i - 1].first, changes[i].first, m_worth * linesOnFloor / kLinesPerLane - 1});
        }
        return stretches;
    }

    static std::vector<LaneStretch> clipped(const std::vector<LaneStretch>& stretches, const LaneStretch& to)
    {
        std::vector<LaneStretch> within;
        for (auto stretch = std::ranges::upper_bound(stretches, to.from, {}, &LaneStretch::to);
             stretch != stretches.end() && stretch->from < to.to; ++stretch)
            within.push_back({std::max(stretch->from, to.from), std::min(stretch->to, to.to), stretch->gain});
        return within;
    }

    void addClearParts(double from, double to, double y, const Clearance& body,
                       std::vector<LaneStretch>& parts) const
    {
        if (!body.isClear(m_slices.toLocal({from, y}), m_slices.toLocal({to, y}))) {
            if (to - from > kShortestClearStretch) {
                addClearParts(from, (from + to) / 2, y, body, parts);
                addClearParts((from + to) / 2, to, y, body, parts);
            }
        } else if (!parts.empty() && parts.back().to == from) {
            parts.back().to = to;
        } else {
            parts.push_back({from, to});
        }
    }

    /// The tool reaches beyond a lane's end, so the end is moved `inwards` while that saves more than it
    /// loses.
    double trimmed(double end, double inwards, double most, int band) const
    {
        constexpr double kTrimStep = 1.0 / 16;
        constexpr double kLongestTrim = 0.75;
        double best = 0;
        double bestGain = 0;
        for (int step = 1; step * kTrimStep <= std::min(most, kLongestTrim); ++step) {
            const double trim = step * kTrimStep;
            double lost = 0;
            for (int line = band; line < band + kLinesPerLane; ++line) {
                const double aside = m_slices.yOf(line) - middleOf(band);
                const double reached = end - inwards * std::sqrt(0.25 - aside * aside);
                lost += m_slices.lengthWithin(line, reached + std::min(0.0, inwards * trim),
                                              reached + std::max(0.0, inwards * trim));
            }
            if (const double gain = trim - m_worth * lost / kLinesPerLane; gain > bestGain) {
                bestGain = gain;
                best = trim;
            }
        }
        return end + inwards * best;
    }

    Slices m_slices;
    double m_angle;
    double m_worth;
    double m_laneCost;
    double m_gain = 0;
    int m_firstBand = 0;
    double m_nudge =
        0; ///< How far each lane lies off the middle of its band, which is less than half a line.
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

std::vector<Polyline> lanesFor(const LaneZone& zone, const Map& map, const SweepCount& swept, double worth,
                               const Deadline& deadline)
{
    const Floor& floor = swept.floor();
    const Site& site = *map.site();
    std::optional<Position> through = site.pattern.laneThrough;
    if (through)
        through = map.frame->toLocal(*through);
    const double width =
        floor.toolWidth() * (site.laneAngle && !through && site.vehicle.isIdeal() ? kStripeSpacing : 1);
    const SampleSet left = swept.leftOf(zone.samples);
    const double area = static_cast<double>(left.count()) * floor.mesh().sampleArea() / (width * width);
    const double laneCost = laneCostOf(map);
    if (worth * area <= laneCost)
        return {};
    const Slices::Outline outline = left.outline(floor.mesh());
    ZoneView best(outline, zone.angle, width, worth, laneCost, through);
    // Lanes that line up with the walls look right, so a turn must save more than half a lane across the
    // zone.
    const double leastGain = (laneCost + std::sqrt(area)) / 2;
    double turn = kFirstTurnDegrees * std::numbers::pi / 180;
    for (int halving = 0; !site.laneAngle && !through && halving < kTurnHalvings; ++halving, turn /= 2) {
        const double angle = best.angle();
        for (const double way : {-turn, turn}) {
            deadline.check();
            if (ZoneView turned(outline, angle + way, width, worth, laneCost);
                turned.gain() > best.gain() + leastGain)
                best = std::move(turned);
        }
    }
    std::vector<Polyline> lanes = best.lanes(Clearance(map, kLeastLaneRoom * sideMargin(map)),
                                             !site.vehicle.toolIsBar(), site.vehicle.toolLeft / width);
    if (site.laneAngle && map.machine().isOnGround && site.vehicle.mayLeaveLine()) {
        const double innerLaps = std::max(0, site.pattern.laps.value_or(1) - 1);
        const Clearance onLap(map,
                              std::max(kLapRoom * sideMargin(map), map.toolWidth() / 2 - map.keptRadius()) +
                                  innerLaps * width);
        for (Polyline& lane : lanes)
            lane = {carriedToEdge(lane[0], lane[1], onLap, width),
                    carriedToEdge(lane[1], lane[0], onLap, width)};
    }
    return lanes;
}

} // namespace canopy
