#include "planner/model/drift.h"

#include "planner/model/cost_model.h"
#include "planner/model/measures.h"
#include "planner/model/point_index.h"

#include <unordered_map>

namespace canopy {
namespace {

/// It stands for any drift at all.
constexpr double kLargestDriftFactor = 1e6;

/// A convex polygon of pairs of moments, each as a share of its stride.
struct MomentPairs {
    std::array<Position, 8> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
    int count = 4;

    /// Keeps the part where a linear function is not negative.
    template <typename Function>
    void clip(const Function& valueAt)
    {
        const MomentPairs before = *this;
        count = 0;
        for (int index = 0; index < before.count; ++index) {
            const Position from = before.corners[index];
            const Position to = before.corners[(index + 1) % before.count];
            const double here = valueAt(from);
            const double there = valueAt(to);
            if (here >= 0)
                corners[count++] = from;
            if ((here >= 0) != (there >= 0))
                corners[count++] = between(from, to, here / (here - there));
        }
    }
};

struct RobotStride {
    Stride stride;
    int robot;
};

/// Each is at most `longest`. A robot stands on the ends of its track for ever before and after.
std::vector<RobotStride> stridesOf(const Trajectories& trajectories, double longest)
{
    std::vector<RobotStride> strides;
    for (int robot = 0; robot < sizeOf(trajectories); ++robot) {
        Track track = trackOf(trajectories[robot]);
        track.insert(track.begin(), {track.front().at, 0});
        for (int index = 1; index < sizeOf(track); ++index) {
            const TrackPoint& from = track[index - 1];
            const TrackPoint& to = track[index];
            const int parts = 1 + static_cast<int>(distance(from.at, to.at) / longest);
            const auto pointAt = [&](double part) {
                return TrackPoint{between(from.at, to.at, part / parts),
                                  std::lerp(from.time, to.time, part / parts)};
            };
            for (int part = 0; part < parts; ++part)
                strides.push_back({{pointAt(part), pointAt(part + 1)}, robot});
        }
        strides.push_back({{track.back(), {track.back().at, kInfinity}}, robot});
    }
    return strides;
}

double factorBorneByBodies(const Plan& plan)
{
    constexpr double kMostCuts = 3e4;
    constexpr int kHalvings = 40;
    const double apart = 2 * plan.map->keptRadius() * (1 - kTouchTolerance);
    const Trajectories trajectories = plan.trajectories();
    double longest = 0;
    for (const Trajectory& trajectory : trajectories)
        longest += trajectory.length() / kMostCuts;
    longest = std::max(longest, 2 * apart);
    const std::vector<RobotStride> strides = stridesOf(trajectories, longest);
    std::vector<Position> middles;
    for (const auto& [stride, robot] : strides)
        middles.push_back(between(stride.from.at, stride.to.at, 0.5) - trajectories.front().start());
    const PointIndex index(std::move(middles), longest + apart);
    double borne = kLargestDriftFactor;
    for (int one = 0; one < sizeOf(strides); ++one) {
        for (const auto& [gap, other] : index.within(index.points()[one], longest + apart)) {
            const auto meet = [&, other = other](double factor) {
                return mayMeet(strides[one].stride, strides[other].stride, apart, factor);
            };
            if (strides[other].robot <= strides[one].robot || borne == 1 || !meet(borne))
                continue;
            double tooLarge = std::exchange(borne, 1);
            for (int halving = 0; halving < kHalvings; ++halving) {
                const double tried = std::sqrt(borne * tooLarge);
                (meet(tried) ? tooLarge : borne) = tried;
            }
        }
    }
    return borne;
}

double factorBorneByHolds(const Plan& plan)
{
    constexpr int kNobody = -1;
    constexpr int kSeveral = -2;
    struct Hold {
        int robot;
        double from;
        double until;
    };
    const Terrain& terrain = plan.map->terrain();
    std::vector<int> visitors(terrain.subcellCount(), kNobody);
    for (int robot = 0; robot < plan.robotCount(); ++robot)
        for (const Subcell at : plan.gridRoutes()[robot].path)
            if (int& visitor = visitors[terrain.indexOf(at)]; visitor != robot)
                visitor = visitor == kNobody ? robot : kSeveral;
    const CostModel costs(plan);
    std::unordered_map<int, std::vector<Hold>> holds;
    double borne = kLargestDriftFactor;
    for (int robot = 0; robot < plan.robotCount() && borne > 1; ++robot) {
        costs.forEachHold(robot, plan.gridRoutes()[robot], [&](Subcell at, double from, double until) {
            if (visitors[terrain.indexOf(at)] != kSeveral)
                return;
            std::vector<Hold>& earlier = holds[terrain.indexOf(at)];
            for (const Hold& other : earlier)
                if (const double later = std::max(from, other.from), sooner = std::min(until, other.until);
                    other.robot != robot)
                    borne = std::min(borne, later > sooner ? later / sooner : 1);
            earlier.push_back({robot, from, until});
        });
    }
    return borne;
}

} // namespace

bool mayMeet(const Stride& one, const Stride& other, double apart, double factor)
{
    if (one.from.time > factor * other.to.time || other.from.time > factor * one.to.time)
        return false;
    // A stay that never ends need last only until all that the other stride does is surely past.
    const double latest =
        1 + factor * std::max({0.0, one.from.time, other.from.time, one.to.time < kInfinity ? one.to.time : 0,
                               other.to.time < kInfinity ? other.to.time : 0});
    const auto timeOn = [&](const Stride& stride, double share) {
        return std::lerp(std::max(0.0, stride.from.time), std::clamp(stride.to.time, 0.0, latest), share);
    };
    MomentPairs pairs;
    pairs.clip([&](Position shares) { return factor * timeOn(one, shares.x) - timeOn(other, shares.y); });
    pairs.clip([&](Position shares) { return factor * timeOn(other, shares.y) - timeOn(one, shares.x); });
    // The robots' offset is linear in the two shares, so the offsets that are possible form a convex polygon.
    const auto offsetAt = [&](int corner) {
        const Position shares = pairs.corners[corner % pairs.count];
        return one.from.at - other.from.at + shares.x * (one.to.at - one.from.at) -
               shares.y * (other.to.at - other.from.at);
    };
    double sweptAngle = 0;
    for (int corner = 0; corner < pairs.count; ++corner) {
        const Position from = offsetAt(corner);
        const Position to = offsetAt(corner + 1);
        if (clearlyLess(distanceToSegment({}, from, to), apart))
            return true;
        sweptAngle += std::atan2(cross(from, to), dot(from, to));
    }
    return std::abs(sweptAngle) > std::numbers::pi;
}

double driftBorne(const Plan& plan)
{
    const Map& map = *plan.map;
    double factor = map.isSite() ? kLargestDriftFactor : factorBorneByHolds(plan);
    if (factor > 1 && plan.robotCount() > 1 && (map.isSite() || map.bodyWidthInSubcells() > 1))
        factor = std::min(factor, factorBorneByBodies(plan));
    return factor < kLargestDriftFactor ? 100 * (factor - 1) / (factor + 1) : 100;
}

} // namespace canopy
