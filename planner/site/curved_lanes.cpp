#include "planner/site/curved_lanes.h"

#include "planner/model/site/clearance.h"
#include "planner/site/guide_line.h"
#include "planner/site/lane_choice.h"

namespace canopy {
namespace {

/// In tool widths: how far a lane's straight pieces may lie off its curve.
constexpr double kCurvedLaneTolerance = 0.01;
/// In radians: the most that it bends between two poses.
constexpr double kSharpestLaneBend = 0.09;
/// Its tightest radius, in turning radii and in tool widths.
constexpr double kLeastLaneRadius = 1.5;

/// The ground as seen from a guide line. A *station* is one of the guide's poses, and lines run beside it.
class GuideView {
public:
    GuideView(Poses guide, const Map& map, const SweepCount& swept, double worth)
        : m_guide(std::move(guide)), m_map(map), m_swept(swept), m_width(swept.floor().toolWidth()),
          m_worth(worth), m_left(swept.left()), m_box(boxRound(swept.floor().centreSpace()).grown(m_width)),
          m_body(map, sideMargin(map) / 2 + kCurvedLaneTolerance * m_width)
    {
    }

    int lineCount() const
    {
        return static_cast<int>(kLinesPerLane * distance(m_box.low, m_box.high) / m_width);
    }
    void lookAgain() { m_left = m_swept.left(); }

    /// The first line of those bands on which lanes are worth the most in the open, beyond their driving.
    int bestShift(const Deadline& deadline) const
    {
        std::array<double, kLinesPerLane> gains{};
        for (int band = -kLinesPerLane; band < lineCount(); ++band) {
            deadline.check();
            gains.at((band + kLinesPerLane) % kLinesPerLane) +=
                bestLanes(stretchesOf(band, posesOf(band, 0), false), laneCostOf(m_map));
        }
        return static_cast<int>(std::ranges::max_element(gains) - gains.begin());
    }

    /// For a machine whose tool is `left` metres to the side away from the guide.
    std::vector<Poses> lanesOf(int band, double left) const
    {
        const Poses poses = posesOf(band, left);
        const std::vector<LaneStretch> stretches = stretchesOf(band, poses, true);
        std::vector<LaneStretch> chosen;
        bestLanes(stretches, laneCostOf(m_map), &chosen);
        std::vector<Poses> lanes;
        for (const LaneStretch& lane : chosen)
            lanes.emplace_back(
                poses.begin() +
                    (std::ranges::find(stretches, lane.from, &LaneStretch::from) - stretches.begin()),
                poses.begin() +
                    (std::ranges::find(stretches, lane.to, &LaneStretch::to) - stretches.begin()) + 2);
        return lanes;
    }

private:
    double metresTo(double line) const { return (line + 0.5) * m_width / kLinesPerLane; }

    Poses posesOf(int band, double left) const
    {
        Poses poses;
        for (const Pose& station : m_guide)
            poses.push_back(station.aside(metresTo(band + (kLinesPerLane - 1) / 2.0) - left));
        return poses;
    }

    bool mayDrive(const Pose& from, const Pose& to) const
    {
        const double bend = std::abs(angleBetween(from.facing(), to.facing()));
        const double ahead = dot(to.at - from.at, from.facing());
        return bend <= kSharpestLaneBend && ahead > longestChord(m_map.vehicle()) &&
               ahead >= kLeastLaneRadius * std::max(m_width, m_map.vehicle().turnRadius) * bend;
    }

    int linesLeftAt(int band, const Pose& station) const
    {
        int lines = 0;
        for (int line = band; line < band + kLinesPerLane; ++line) {
            const Position at = m_swept.floor().mesh().toSamples(station.aside(metresTo(line)).at);
            lines += m_left.contains(static_cast<int>(std::lround(at.x)), static_cast<int>(std::lround(at.y)))
                         ? 1
                         : 0;
        }
        return lines;
    }

    /// One between each two poses.
    std::vector<LaneStretch> stretchesOf(int band, const Poses& poses, bool heedsObstacles) const
    {
        constexpr double kForbidden = -1e9;
        std::vector<LaneStretch> stretches;
        double along = 0;
        for (int index = 1; index < sizeOf(poses); ++index) {
            const auto [from, to] = std::pair(poses[index - 1], poses[index]);
            const bool isOpen = m_box.overlaps({to.at, to.at}) && mayDrive(from, to) &&
                                (!heedsObstacles || m_body.isClear(from.at, to.at));
            const double length = isOpen ? distance(from.at, to.at) / m_width : 1;
            stretches.push_back(
                {along, along + length,
                 isOpen ? m_worth * linesLeftAt(band, between(m_guide[index - 1], m_guide[index], 0.5)) /
                                  kLinesPerLane -
                              1
                        : kForbidden});
            along += length;
        }
        return stretches;
    }

    Poses m_guide;
    const Map& m_map;
    const SweepCount& m_swept;
    double m_width;
    double m_worth;
    SampleSet m_left;
    Box m_box;
    Clearance m_body;
};

} // namespace

void forEachCurvedLane(const Map& map, const SweepCount& swept, double worth, const Deadline& deadline,
                       const std::function<void(Poses)>& visit)
{
    constexpr int kLanesBetweenLooks = 16;
    GuideView view(guideLine(map, swept.floor()), map, swept, worth);
    // Lanes lie on both sides of a line that the user gives, and one of them on it.
    const bool isGiven = !map.site()->pattern.guide.empty();
    const int lanes = view.lineCount() / kLinesPerLane + 1;
    const int shift = isGiven ? kLinesPerLane / 2 : view.bestShift(deadline);
    for (int lane = isGiven ? -lanes : 0; lane <= lanes; ++lane) {
        deadline.check();
        if (lane % kLanesBetweenLooks == 0)
            view.lookAgain();
        const bool runsBack = map.vehicle().toolLeft != 0 && lane % 2 != 0;
        for (Poses& poses :
             view.lanesOf(shift + (lane - 1) * kLinesPerLane, (runsBack ? -1 : 1) * map.vehicle().toolLeft)) {
            if (runsBack) {
                std::ranges::reverse(poses);
                std::ranges::transform(poses, poses.begin(), &Pose::turnedRound);
            }
            visit(std::move(poses));
        }
    }
}

Poses withFewPoses(const Poses& lane, double toolWidth, double longest)
{
    Poses few{lane.front()};
    for (int index = 1, kept = 0; index + 1 < sizeOf(lane); ++index) {
        const Pose& next = lane[index + 1];
        const auto isFollowed = [&](const Pose& passed) {
            return distanceToSegment(passed.at, few.back().at, next.at) <= kCurvedLaneTolerance * toolWidth;
        };
        if (distance(few.back().at, next.at) > longest ||
            std::abs(angleBetween(few.back().facing(), next.facing())) > kSharpestLaneBend ||
            !std::ranges::all_of(std::span(lane).subspan(kept + 1, index - kept), isFollowed))
            few.push_back(lane[kept = index]);
    }
    few.push_back(lane.back());
    return few;
}

} // namespace canopy
