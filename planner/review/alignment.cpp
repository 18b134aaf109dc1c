#include "planner/review/alignment.h"

#include "planner/model/track.h"

namespace canopy {
namespace {

/// The matching takes time and memory in the square of this.
constexpr double kMostSamples = 3000;
/// From one sample of the log to the next, the match usually moves on by one. Anything up to this many costs
/// a little more, in steps, and a jump further ahead costs much, as where the robot was told to skip a part.
constexpr int kLongestStride = 3;
constexpr double kOddStrideCost = 0.25;
constexpr double kJumpCost = 20;

/// A point wherever the robot has got a step away from the last one, so that jitter while it stands counts
/// for nothing.
Track samplesOf(const Trajectory& trajectory, double step)
{
    constexpr double kLooksPerStep = 8;
    Track samples{{trajectory.start(), trajectory.begins()}};
    for (const Segment& segment : trajectory.segments()) {
        const auto looks =
            static_cast<int>(std::ceil(kLooksPerStep * distance(segment.from, segment.to) / step));
        for (int look = 1; look <= looks; ++look) {
            const double share = static_cast<double>(look) / looks;
            if (const Position at = between(segment.from, segment.to, share);
                distance(at, samples.back().at) >= step)
                samples.push_back({at, std::lerp(segment.begins, segment.ends, share)});
        }
    }
    return samples;
}

/// The cost of the best matching, and for each sample of the log the planned one that it matches.
std::pair<double, std::vector<int>> bestMatching(const Track& logged, const Track& planned, double step)
{
    const int count = sizeOf(planned);
    std::vector<double> costs(count);
    std::vector<std::vector<int>> cameFrom;
    for (const TrackPoint& sample : logged) {
        std::vector<int>& from = cameFrom.emplace_back(count);
        std::vector<double> next(count);
        for (int index = 0, cheapest = 0; index < count; ++index) {
            cheapest = costs[index] < costs[cheapest] ? index : cheapest;
            std::pair best{costs[cheapest] + kJumpCost * step, cheapest};
            for (int stride = 0; stride <= std::min(index, kLongestStride); ++stride)
                best = std::min(best, {costs[index - stride] + (stride == 1 ? 0 : kOddStrideCost * step),
                                       index - stride});
            next[index] = best.first + distance(sample.at, planned[index].at);
            from[index] = best.second;
        }
        costs = std::move(next);
    }
    auto index = static_cast<int>(std::ranges::min_element(costs) - costs.begin());
    std::pair<double, std::vector<int>> matching{costs[index], std::vector<int>(logged.size())};
    for (int sample = sizeOf(logged) - 1; sample >= 0; index = cameFrom[sample--][index])
        matching.second[sample] = index;
    return matching;
}

} // namespace

Alignment::Alignment(const Trajectory& logged, const Trajectories& planned, double finestStep)
    : m_step(std::max(finestStep, logged.length() / kMostSamples / 2))
{
    for (const Trajectory& trajectory : planned)
        m_step = std::max(m_step, trajectory.length() / kMostSamples);
    const Track ours = samplesOf(logged, m_step);
    double least = kInfinity;
    for (int robot = 0; robot < sizeOf(planned); ++robot) {
        const Track theirs = samplesOf(planned[robot], m_step);
        const auto [cost, indices] = bestMatching(ours, theirs, m_step);
        if (cost >= least)
            continue;
        least = cost;
        m_robot = robot;
        m_matches.clear();
        for (int sample = 0; sample < sizeOf(ours); ++sample)
            m_matches.push_back({ours[sample].time, theirs[indices[sample]].time});
    }
}

std::pair<double, double> Alignment::around(double time, double Match::*given, double Match::*wanted) const
{
    constexpr int kSpareSamples = 3;
    const auto after =
        static_cast<int>(std::ranges::lower_bound(m_matches, time, {}, given) - m_matches.begin());
    const int first = after - 1 - kSpareSamples;
    const int last = after + kSpareSamples;
    return {first >= 0 ? m_matches[first].*wanted : -kInfinity,
            last < sizeOf(m_matches) ? m_matches[last].*wanted : kInfinity};
}

std::span<const Segment> segmentsWithin(const Trajectory& trajectory, std::pair<double, double> span)
{
    const std::vector<Segment>& segments = trajectory.segments();
    const auto first = std::ranges::lower_bound(segments, span.first, {}, &Segment::ends);
    return {first, std::max(first, std::ranges::upper_bound(segments, span.second, {}, &Segment::begins))};
}

} // namespace canopy
