#include "planner/scheduling/safe_flight.h"

#include "planner/model/sorties.h"

namespace canopy {
namespace {

/// Each sortie by itself, from time 0 and without its waits. The first may be empty.
Trajectories flightsOf(const Trajectory& planned)
{
    Trajectories flights{Trajectory(planned.start(), 0, planned.startHeight())};
    for (const Segment& segment : planned.segments()) {
        if (segment.kind == Segment::Recharge)
            flights.emplace_back(segment.to);
        else if (segment.kind != Segment::Wait)
            flights.back().follow(segment, flights.back().ends() + segment.duration());
    }
    return flights;
}

} // namespace

std::optional<Trajectory> safeFlight(const Map& map, int robot, const Trajectory& planned,
                                     std::span<const double> wishes, const Traffic& traffic)
{
    const Punctuality& punctuality = traffic.punctuality();
    const double rechargeTime = map.robots[robot].timeOnDock();
    const Trajectories flights = flightsOf(planned);
    Trajectory whole(planned.start(), 0, planned.startHeight());
    double ready = 0;
    for (const Trajectory& flight : flights) {
        if (&flight != &flights.front())
            whole.stay(Segment::Recharge, whole.ends() + rechargeTime);
        if (const auto number = &flight - flights.data(); number < sizeOf(wishes))
            ready = std::max(ready, punctuality.roundedUp(wishes[number]));
        // A climb or a landing is one stride, so no other multicopter gets above or below it meanwhile.
        const std::vector<Stride> strides = stridesOf(trackOf(flight), map.distanceApart());
        const double leaves =
            traffic.firstClearDeparture(std::span(strides).subspan(1, strides.size() - 2), ready);
        if (leaves == kInfinity)
            return std::nullopt;
        if (leaves > whole.ends())
            whole.stay(Segment::Wait, leaves);
        for (const Segment& segment : flight.segments())
            whole.follow(segment, leaves + segment.ends);
        ready = punctuality.nextDeparture(leaves, whole.ends(), rechargeTime);
    }
    const auto isStayClear = [&](const Stride& stride) {
        return stride.from.at != stride.to.at || traffic.isClear(stride.from, stride.to);
    };
    if (hoversTooLong(map, robot, whole) ||
        !std::ranges::all_of(stridesOf(trackOf(whole, map, robot, true), kInfinity), isStayClear))
        return std::nullopt;
    return whole;
}

} // namespace canopy
