#include "planner/model/drift.h"

#include "planner/model/cost_model.h"
#include "planner/model/map_kind.h"
#include "planner/model/measures.h"
#include "planner/model/point_index.h"
#include "planner/model/sorties.h"

#include <unordered_map>

namespace canopy {
namespace {

/// In percent: any drift at all, and what a timetable bears that does not even hold with its slack alone.
constexpr double kAnyDrift = 100;
constexpr double kNoDrift = -1;

/// A convex polygon of pairs of moments, each as a share of its stride.
struct MomentPairs {
    std::array<Position, 12> corners{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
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

/// Whether two strides are closer than `apart` at any of some pairs of moments.
bool comeNearAt(MomentPairs pairs, const Stride& one, const Stride& other, double apart)
{
    if (one.from.isAway || other.from.isAway)
        return false;
    const bool hasHeights =
        std::max({one.from.height, one.to.height, other.from.height, other.to.height}) > 0;
    for (int side = -1; hasHeights && side <= 1; side += 2) {
        pairs.clip([&](Position shares) {
            return kSafeHeight * (1 - kStatedTolerance) +
                   side * (std::lerp(one.from.height, one.to.height, shares.x) -
                           std::lerp(other.from.height, other.to.height, shares.y));
        });
    }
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

/// The drift at which two robots, or a robot and its departure, use up the gap between their times.
/// `elapsed` is the sum of the times over which they have drifted.
double driftAcross(double gap, double elapsed, double slack)
{
    const double spare = gap - slack * (1 - kStatedTolerance);
    return spare < 0 ? kNoDrift : spare < elapsed ? 100 * spare / elapsed : kAnyDrift;
}

double driftBorneByDepartures(const Plan& plan)
{
    double borne = kAnyDrift;
    for (int robot = 0; robot < plan.robotCount() && plan.isTimetable(); ++robot) {
        const std::vector<Sortie> sorties = sortiesOf(plan, robot);
        for (int next = 1; next < sizeOf(sorties); ++next) {
            const Sortie& sortie = sorties[next - 1];
            const double charged = sortie.arrives + plan.map->robots[robot].timeOnDock();
            borne = std::min(borne, driftAcross(sorties[next].setsOut * (1 + kRelativeTolerance) - charged,
                                                sortie.duration(), plan.punctuality().slack));
        }
    }
    return borne;
}

/// The lesser of that and `borne`.
double driftBorneByBodies(const Plan& plan, double borne)
{
    constexpr double kMostCuts = 3e4;
    constexpr int kHalvings = 40;
    const double apart = plan.map->distanceApart() * (1 - kTouchTolerance);
    const Trajectories trajectories = plan.trajectories();
    double longest = 0;
    for (const Trajectory& trajectory : trajectories)
        longest += trajectory.length() / kMostCuts;
    longest = std::max(longest, 2 * apart);

    std::vector<Stride> strides;
    std::vector<int> robots;
    for (int robot = 0; robot < sizeOf(trajectories); ++robot) {
        std::ranges::copy(
            stridesOf(trackOf(trajectories[robot], *plan.map, robot, plan.isTimetable()), longest),
            std::back_inserter(strides));
        robots.resize(strides.size(), robot);
    }
    std::vector<Position> middles;
    for (const Stride& stride : strides)
        middles.push_back(between(stride.from.at, stride.to.at, 0.5) - trajectories.front().start());
    const PointIndex index(std::move(middles), longest + apart);

    Punctuality tried = plan.punctuality();
    tried.slack *= 1 - kStatedTolerance;
    for (int one = 0; one < sizeOf(strides) && borne >= 0; ++one) {
        for (const auto& [gap, other] : index.within(index.points()[one], longest + apart)) {
            const auto meet = [&, other = other](double drift) {
                tried.drift = drift;
                return !tried.isExact() && mayMeet(strides[one], strides[other], apart, tried);
            };
            if (robots[other] <= robots[one] || !meet(borne))
                continue;
            if (meet(0))
                return kNoDrift;
            double tooLarge = std::exchange(borne, 0);
            for (int halving = 0; halving < kHalvings; ++halving) {
                const double middle = (borne + tooLarge) / 2;
                (meet(middle) ? tooLarge : borne) = middle;
            }
        }
    }
    return borne;
}

double driftBorneByHolds(const Plan& plan)
{
    constexpr int kNobody = -1;
    constexpr int kSeveral = -2;
    struct Moment {
        double due;
        double elapsed; ///< Since the robot's clock was last right.
    };
    struct Hold {
        int robot;
        Moment from;
        Moment until;
    };
    const Terrain& terrain = plan.map->terrain();
    std::vector<int> visitors(terrain.subcellCount(), kNobody);
    for (int robot = 0; robot < plan.robotCount(); ++robot)
        for (const Subcell at : plan.gridRoutes()[robot].path)
            if (int& visitor = visitors[terrain.indexOf(at)]; visitor != robot)
                visitor = visitor == kNobody ? robot : kSeveral;

    const CostModel costs(plan);
    const double slack = plan.punctuality().slack;
    std::unordered_map<int, std::vector<Hold>> holds;
    double borne = kAnyDrift;
    for (int robot = 0; robot < plan.robotCount() && borne >= 0; ++robot) {
        const auto momentAt = [&](double due) {
            return Moment{due, due - (plan.isTimetable() ? lastDeparture(plan.departures[robot], due) : 0)};
        };
        costs.forEachHold(robot, plan.gridRoutes()[robot], [&](Subcell at, double from, double until) {
            if (visitors[terrain.indexOf(at)] != kSeveral)
                return;
            const Hold own{robot, momentAt(from), momentAt(until)};
            std::vector<Hold>& earlier = holds[terrain.indexOf(at)];
            for (const Hold& other : earlier) {
                const Moment& enters = from > other.from.due ? own.from : other.from;
                const Moment& leaves = until < other.until.due ? own.until : other.until;
                if (other.robot != robot)
                    borne = std::min(
                        borne, driftAcross(enters.due - leaves.due, enters.elapsed + leaves.elapsed, slack));
            }
            earlier.push_back(own);
        });
    }
    return borne;
}

/// It may be `kNoDrift`.
double largestDrift(const Plan& plan)
{
    const Map& map = *plan.map;
    const double borne = std::min(driftBorneByDepartures(plan),
                                  map.kind().holdsSquares() ? driftBorneByHolds(plan) : kAnyDrift);
    return plan.robotCount() > 1 && map.kind().bodiesMayTouch(map) ? driftBorneByBodies(plan, borne) : borne;
}

} // namespace

bool mayMeet(const Stride& one, const Stride& other, double apart, const Punctuality& punctuality)
{
    const auto earliest = [&](const TrackPoint& point) {
        return punctuality.earliest(point.time, point.since);
    };
    const auto latest = [&](const TrackPoint& point) { return punctuality.latest(point.time, point.since); };
    if (earliest(one.from) > latest(other.to) || earliest(other.from) > latest(one.to))
        return false;
    // A stay that never ends need last only until all that the other stride does is surely past.
    double horizon = 0;
    for (const TrackPoint* point : {&one.from, &one.to, &other.from, &other.to})
        horizon = point->time < kInfinity ? std::max(horizon, 1 + 2 * latest(*point)) : horizon;
    const auto along = [&](const auto& timeOf, const Stride& stride) {
        return [from = std::max(0.0, timeOf(stride.from)), to = std::min(horizon, timeOf(stride.to))](
                   double share) { return std::lerp(from, to, share); };
    };
    MomentPairs pairs;
    pairs.clip([late = along(latest, one), early = along(earliest, other)](Position shares) {
        return late(shares.x) - early(shares.y);
    });
    pairs.clip([late = along(latest, other), early = along(earliest, one)](Position shares) {
        return late(shares.y) - early(shares.x);
    });

    return comeNearAt(pairs, one, other, apart);
}

bool comeNear(const Stride& one, const Stride& other, double apart)
{
    return comeNearAt({}, one, other, apart);
}

double driftBorne(const Plan& plan)
{
    return std::max(0.0, largestDrift(plan));
}

bool keepsItsSchedule(const Plan& plan)
{
    return !hasConflicts(plan) &&
           (plan.punctuality().isExact() || largestDrift(plan) >= plan.drift * (1 - kStatedTolerance));
}

} // namespace canopy
