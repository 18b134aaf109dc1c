#include "planner/review/vehicle_fit.h"

#include "planner/base/errors.h"
#include "planner/model/cost_model.h"
#include "planner/model/sorties.h"

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr int kFewestSplits = 6;

/// A timed stretch of a robot's route: from the middle of one leg to the middle of a later one, by their
/// numbers among its drives.
struct Split {
    int robot;
    int from;
    int to;
    double seconds;
};

std::vector<Segment> drivesOf(const Trajectory& trajectory)
{
    std::vector<Segment> drives;
    std::ranges::copy_if(trajectory.segments(), std::back_inserter(drives),
                         [](const Segment& segment) { return segment.kind == Segment::Drive; });
    return drives;
}

double middleOf(const Segment& drive)
{
    return (drive.begins + drive.ends) / 2;
}

/// When a track crossed the line through the middle of a leg, going the leg's way. Of several times, the one
/// nearest the leg counts.
std::optional<double> timeAtMiddle(const Segment& leg, const ReviewedTrack& track, double reach)
{
    const Position middle = between(leg.from, leg.to, 0.5);
    std::optional<double> time;
    for (const Segment& logged :
         segmentsWithin(track.logged.trajectory, track.alignment.loggedAround(middleOf(leg)))) {
        const double before = dot(logged.from - middle, leg.to - leg.from);
        const double after = dot(logged.to - middle, leg.to - leg.from);
        if (before >= 0 || after < 0)
            continue;
        const double share = before / (before - after);
        if (const double aside = distance(between(logged.from, logged.to, share), middle); aside < reach) {
            reach = aside;
            time = std::lerp(logged.begins, logged.ends, share);
        }
    }
    return time;
}

/// None spans a wait or a recharge.
std::vector<Split> splitsOf(const Plan& plan, const ReviewedTrack& track)
{
    const int robot = track.alignment.robot();
    const double reach = std::max(plan.map->toolWidth(), plan.map->keptRadius());
    const Trajectory planned = plan.trajectory(robot);
    std::vector<Split> splits;
    int last = -1;
    double lastTime = -kInfinity;
    for (int number = -1; const Segment& segment : planned.segments()) {
        if (segment.kind == Segment::Wait || segment.kind == Segment::Recharge)
            last = -1;
        if (segment.kind != Segment::Drive)
            continue;
        ++number;
        const bool counts = middleOf(segment) > track.setsOut && middleOf(segment) < track.arrives &&
                            distance(segment.from, segment.to) > reach / 2;
        const auto time = counts ? timeAtMiddle(segment, track, reach) : std::nullopt;
        if (!time || *time <= lastTime)
            continue;
        if (last >= 0)
            splits.push_back({robot, last, number, *time - lastTime});
        last = number;
        lastTime = *time;
    }
    return splits;
}

/// Adds the acceleration of each ramp in a log, from how long the speed takes between a quarter and three
/// quarters of its usual value. Only a fine log can tell that.
void addRampRates(const Trajectory& logged, double usualSpeed, std::vector<double>& rates)
{
    constexpr double kCoarsestSeconds = 0.55;
    constexpr double kLow = 0.25;
    constexpr double kHigh = 0.75;
    const auto isFine = [](const Segment& segment) {
        return segment.duration() > 0 && segment.duration() <= kCoarsestSeconds;
    };
    const auto shareOf = [&](const Segment& segment) {
        return distance(segment.from, segment.to) / segment.duration() / usualSpeed;
    };
    const std::vector<Segment>& segments = logged.segments();
    double lastLevel = 0; // The one that the speed passed last, if any.
    double lastTime = 0;
    for (int index = 1; index < sizeOf(segments); ++index) {
        if (!isFine(segments[index - 1]) || !isFine(segments[index])) {
            lastLevel = 0;
            continue;
        }
        const double before = shareOf(segments[index - 1]);
        const double now = shareOf(segments[index]);
        for (const double level : now < before ? std::array{kHigh, kLow} : std::array{kLow, kHigh}) {
            if ((before < level) == (now < level))
                continue;
            const double time = std::lerp(middleOf(segments[index - 1]), middleOf(segments[index]),
                                          (level - before) / (now - before));
            if (lastLevel > 0 && lastLevel != level && time > lastTime)
                rates.push_back((kHigh - kLow) * usualSpeed / (time - lastTime));
            lastLevel = level;
            lastTime = time;
        }
    }
}

std::optional<double> accelerationIn(const Review& review, double usualSpeed)
{
    constexpr int kFewestRamps = 10;
    std::vector<double> rates;
    for (const ReviewedTrack& track : review.tracks)
        addRampRates(track.logged.trajectory, usualSpeed, rates);
    std::ranges::sort(rates);
    return sizeOf(rates) >= kFewestRamps ? std::optional(rates[rates.size() / 2]) : std::nullopt;
}

/// The highest speed that the tracks kept up for a second, as that of the first robot.
double topSpeedIn(const Review& review, const CostModel& costs)
{
    double top = 0;
    for (const ReviewedTrack& track : review.tracks) {
        const Trajectory& logged = track.logged.trajectory;
        const double proportion = costs.pace(track.alignment.robot()) / costs.pace(0);
        for (const Segment& segment :
             track.logged.hasTimes ? std::span(logged.segments()) : std::span<const Segment>())
            top = std::max(top, proportion * distance(segment.from, logged.positionAt(segment.begins + 1)));
    }
    return top;
}

class Fitter {
public:
    Fitter(const Plan& plan, std::vector<Split> splits)
        : m_plan(plan), m_costs(plan), m_splits(std::move(splits))
    {
    }

    /// The seconds of each split. The vehicle's speed is that of the first robot, and the others keep their
    /// proportions.
    std::vector<double> secondsFor(const Vehicle& vehicle) const
    {
        std::map<int, std::vector<Segment>> drives;
        std::vector<double> seconds;
        for (const Split& split : m_splits) {
            std::vector<Segment>& own = drives[split.robot];
            if (own.empty())
                own = drivesOf(timed(vehicle, split.robot));
            seconds.push_back(middleOf(own.at(split.to)) - middleOf(own.at(split.from)));
        }
        return seconds;
    }

    /// One that is far off, as where the owner paused the robot, counts only in proportion.
    double errorOf(const Vehicle& vehicle) const
    {
        constexpr double kUsualErrorSeconds = 1;
        double error = 0;
        for (int index = 0; const double seconds : secondsFor(vehicle))
            error += 2 * (std::hypot((seconds - m_splits[index++].seconds) / kUsualErrorSeconds, 1.0) - 1);
        return error / sizeOf(m_splits);
    }

    /// The plan's drives already bend where the ground does, so they keep their number.
    Trajectory timed(const Vehicle& vehicle, int robot) const
    {
        const Map& map = *m_plan.map;
        const double speed = vehicle.speed * m_costs.pace(0) / m_costs.pace(robot);
        return vehicle.motion(speed, vehicle.turnTime, map)
            ->timed(m_plan.trajectory(robot), map.robots[robot].timeOnDock(), startsInTheAir(map, robot));
    }

private:
    const Plan& m_plan;
    CostModel m_costs;
    std::vector<Split> m_splits;
};

/// A setting that the fit may change, and how firmly it is held to its first value.
struct Unknown {
    double Vehicle::*value;
    double stiffness;
};

/// A pattern search, on the logarithms of the settings. It also moves two at once, since one can often make
/// up for another.
Vehicle bestFit(const Fitter& fitter, const Vehicle& first, const std::vector<Unknown>& unknowns,
                double topSpeed)
{
    constexpr double kFirstStep = 0.4;
    constexpr int kHalvings = 8;
    constexpr int kMostRounds = 30;
    const auto costOf = [&](const Vehicle& vehicle) {
        // A higher speed could make up for longer turns, and so fit the times, but the log denies it.
        if (vehicle.speed > std::max(first.speed, topSpeed))
            return kInfinity;
        double cost = 0;
        for (const auto& [value, stiffness] : unknowns) {
            if (vehicleSetting(value).objectionTo(vehicle.*value, vehicle))
                return kInfinity;
            cost += stiffness * std::pow(std::log(vehicle.*value / first.*value), 2);
        }
        return cost + fitter.errorOf(vehicle);
    };
    Vehicle best = first;
    double least = costOf(best);
    const auto improves = [&](const Unknown& one, const Unknown& other, double step) {
        Vehicle tried = best;
        tried.*one.value *= std::exp(step);
        tried.*other.value *= &one != &other ? std::exp(step / 2) : 1;
        const double cost = costOf(tried);
        if (cost < least)
            best = tried;
        return cost < std::exchange(least, std::min(least, cost));
    };
    for (int halving = 0; halving < kHalvings; ++halving) {
        bool moved = true;
        for (int round = 0; round < kMostRounds && std::exchange(moved, false); ++round)
            for (const Unknown& one : unknowns)
                for (const Unknown& other : unknowns)
                    for (const double step : {kFirstStep, -kFirstStep})
                        moved = improves(one, other, std::ldexp(step, -halving)) || moved;
    }
    return best;
}

double toThreeDigits(double value)
{
    const double scale = std::pow(10, 2 - std::floor(std::log10(value)));
    return value > 0 ? std::round(value * scale) / scale : 0;
}

/// What whole sorties took beyond their flying is put down to take-off and landing.
double takeOffDelayIn(const Review& review, const Fitter& fitter, const Plan& plan, const Vehicle& vehicle)
{
    std::vector<double> excesses;
    for (const ReviewedTrack& track : review.tracks) {
        const int robot = track.alignment.robot();
        const Sortie planned = sortiesOf(plan, robot).at(track.firstSortie);
        if (track.logged.hasTimes && planned.setsOut == track.setsOut && planned.arrives == track.arrives)
            excesses.push_back(track.seconds -
                               sortiesOf(fitter.timed(vehicle, robot), plan.map->robots[robot])
                                   .at(track.firstSortie)
                                   .duration());
    }
    std::ranges::sort(excesses);
    return std::clamp(vehicle.takeOffDelay + (excesses.empty() ? 0 : excesses[excesses.size() / 2]), 0.0,
                      vehicleSetting(&Vehicle::takeOffDelay).most);
}

void allowForStraying(Vehicle& vehicle, const Review& review, double toolWidth)
{
    // Beyond these the robot was hardly following the plan, as on the way from its shed.
    constexpr double kLargestMarginInToolWidths = 2;
    constexpr double kLargestOverlap = 50;
    constexpr double kCentimetres = 100;
    for (const ReviewedTrack& track : review.tracks) {
        const double margin = std::min({track.farthestStray, kLargestMarginInToolWidths * toolWidth,
                                        vehicleSetting(&Vehicle::margin).most});
        vehicle.margin = std::max(vehicle.margin, std::ceil(kCentimetres * margin) / kCentimetres);
        vehicle.overlap = std::max(vehicle.overlap,
                                   std::min(kLargestOverlap, std::ceil(100 * track.usualStray / toolWidth)));
    }
}

} // namespace

VehicleFit fitVehicle(const Plan& plan, const Review& review)
{
    if (plan.map->isMixed())
        throw InputError(
            "a vehicle is fitted to one machine, and this plan has several: fit each on a plan of its own");
    constexpr double kLoose = 0.002;
    constexpr double kFirm = 0.1;
    constexpr double kMeasured = 1;
    std::vector<Split> splits;
    for (const ReviewedTrack& track : review.tracks)
        if (track.logged.hasTimes)
            std::ranges::copy(splitsOf(plan, track), std::back_inserter(splits));
    if (sizeOf(splits) < kFewestSplits)
        throw InputError(fmt::format(
            "a fit needs tracks with times that follow at least {} legs of the plan, and these follow {}",
            kFewestSplits + 1, splits.size()));
    const Fitter fitter(plan, splits);
    const bool hasModel = plan.map->vehicle().hasInertia();
    Vehicle first = hasModel
                        ? plan.map->vehicle()
                        : presetVehicle(plan.map->vehicle().steers() ? Vehicle::Car : Vehicle::SkidSteer);
    first.turnRadius = plan.map->vehicle().turnRadius;
    first.reverses = plan.map->vehicle().reverses;
    first.speed = 1 / CostModel(plan).pace(0);
    first.turnTime = hasModel ? plan.turnTime : first.turnTime;
    const auto measured = first.flies() ? std::nullopt : accelerationIn(review, first.speed);
    const VehicleSetting& limits = vehicleSetting(&Vehicle::acceleration);
    const bool isMeasured = measured && !limits.objectionTo(*measured, first);
    first.acceleration = isMeasured ? *measured : first.acceleration;
    std::vector<Unknown> unknowns{{&Vehicle::speed, kLoose},
                                  {&Vehicle::acceleration, isMeasured ? kMeasured : kLoose}};
    if (first.flies())
        unknowns.push_back({&Vehicle::jerk, kLoose});
    unknowns.insert(
        unknowns.end(),
        {{&Vehicle::curveSpeed, kLoose}, {&Vehicle::turnTime, kLoose}, {&Vehicle::pivotDelay, kFirm}});
    std::erase_if(unknowns, [&](const Unknown& unknown) {
        return !first.has(unknown.value) || first.*unknown.value == 0;
    });

    VehicleFit fit{bestFit(fitter, first, unknowns, topSpeedIn(review, CostModel(plan)))};
    for (const Unknown& unknown : unknowns)
        fit.vehicle.*unknown.value = toThreeDigits(fit.vehicle.*unknown.value);
    if (first.has(&Vehicle::takeOffDelay))
        fit.vehicle.takeOffDelay = toThreeDigits(takeOffDelayIn(review, fitter, plan, fit.vehicle));
    allowForStraying(fit.vehicle, review, plan.map->toolWidth());
    for (int index = 0; const double seconds : fitter.secondsFor(fit.vehicle)) {
        fit.fittedSeconds += seconds;
        fit.loggedSeconds += splits[index++].seconds;
    }
    return fit;
}

} // namespace canopy
