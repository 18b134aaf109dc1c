#include "planner/search/tours/tours.h"

#include <climits>

namespace canopy {

namespace {

/// A tour that ends on its last stop has a leg without any length there, and does not turn.
float turnsBetween(const Leg& leg, const Leg& next)
{
    return next.length > 0 ? leg.last.quarterTurnsTo(next.first) : 0;
}

} // namespace

Tours::Tours(const Roadmap& roadmap, std::vector<Itinerary> itineraries, LegCache& legs,
             const StopsAcross* across)
    : m_roadmap(roadmap), m_legs(legs), m_across(across), m_robots(std::move(itineraries)),
      m_tours(m_robots.size()), m_totals(m_robots.size()), m_stopAt(roadmap.vertexCount())
{
    for (int robot = 0; robot < robotCount(); ++robot) {
        const std::vector<Place> places = std::move(m_robots[robot].stops);
        std::vector<Stop>& tour = m_tours[robot];
        tour.reserve(places.size());
        for (int index = 0; index < sizeOf(places); ++index) {
            const bool ends = index + 1 == sizeOf(places) && !isClosed(robot);
            const Place next = places[(index + 1) % places.size()];
            tour.push_back({places[index], ends ? lastLeg(robot, places[index], kInfinity).value()
                                           : places.size() > 1
                                               ? legs.find(places[index], next, kInfinity).value()
                                               : Leg()});
        }
        updateTotals(robot, 0);
    }
}

Itinerary Tours::itinerary(int robot) const
{
    Itinerary itinerary = m_robots[robot];
    for (const Stop& stop : m_tours[robot])
        itinerary.stops.push_back(stop.place);
    return itinerary;
}

std::optional<Leg> Tours::lastLeg(int robot, Place last, double limit) const
{
    const Place end = m_robots[robot].end;
    return end == Itinerary::kAnywhere ? m_roadmap.legOutOf(last) : m_legs.find(last, end, limit);
}

bool Tours::mayStartAt(StopRef stop) const
{
    const std::vector<Place>& starts = m_robots[stop.robot].otherStarts;
    return std::find(starts.begin(), starts.end(), placeOf(stop)) != starts.end();
}

StopRef Tours::randomStopNear(StopRef stop, Random& random) const
{
    const StopRef near = stopAt(m_roadmap.isLattice() ? randomWalkFrom(placeOf(stop), random)
                                                      : random.pick(m_roadmap.nearby(placeOf(stop))));
    if (near.robot >= 0 || m_across == nullptr)
        return near.robot >= 0 ? near : stop;
    const auto beyond = m_across->find(placeOf(stop));
    const StopRef far = beyond != m_across->end() ? stopAt(random.pick(beyond->second)) : stop;
    return far.robot >= 0 ? far : stop;
}

Place Tours::randomWalkFrom(Place place, Random& random) const
{
    // A random walk of one step, and of each further step about a third as often. One random number serves
    // the whole walk, a byte for each step: two bits for the heading, one for the way to turn if that is
    // blocked, and five for whether to go on.
    constexpr int kLongestWalk = 8;
    constexpr unsigned kHeadingBits = 0b11;
    constexpr unsigned kTurnRightBit = 0b100;
    constexpr unsigned kGoOnBelow = 11 << 3;
    std::uint64_t bytes = random.next();
    for (int step = 0; step < kLongestWalk; ++step, bytes >>= CHAR_BIT) {
        const auto byte = static_cast<std::uint8_t>(bytes);
        auto heading = static_cast<Heading>(byte & kHeadingBits);
        for (int tried = 0; tried < sizeOf(kHeadings) && !m_roadmap.canStep(place, heading); ++tried)
            heading = turnedRight(heading, (byte & kTurnRightBit) != 0 ? 1 : -1);
        if (m_roadmap.canStep(place, heading))
            place = m_roadmap.next(place, heading);
        if (byte >= kGoOnBelow)
            break;
    }
    return place;
}

Tours::Estimate Tours::estimate(const Splice& splice) const
{
    Estimate estimate;
    const Stretch& final = *(splice.end() - 1);
    Place previous = placeIn(final, final.last());
    if (const Place end = m_robots[splice.robot()].end; end != Itinerary::kBackAtStart) {
        estimate.joins = end == Itinerary::kAnywhere ? 0 : m_roadmap.leastLength(previous, end);
        previous = placeOf({splice.robot(), 0});
    }
    for (const Stretch& stretch : splice) {
        const std::vector<Stop>& tour = m_tours[stretch.robot];
        estimate.stretches += tour[stretch.high].lengthBefore - tour[stretch.low].lengthBefore;
        estimate.joins += m_roadmap.leastLength(previous, placeIn(stretch, stretch.first()));
        previous = placeIn(stretch, stretch.last());
    }
    return estimate;
}

double Tours::turnsWithin(const Splice& splice) const
{
    double turns = 0;
    for (const Stretch& stretch : splice) {
        if (stretch.low != stretch.high) {
            const Stop& beforeHigh = m_tours[stretch.robot][stretch.high - 1];
            turns += beforeHigh.turnsBefore + beforeHigh.onward.turns -
                     m_tours[stretch.robot][stretch.low].turnsBefore;
        }
    }
    return turns;
}

std::optional<Leg> Tours::join(const Stretch& from, const Stretch& to, double limit) const
{
    // A leg that is in the tour already is not looked up, and is not subject to the limit.
    const std::vector<Stop>& tour = m_tours[from.robot];
    if (from.robot == to.robot) {
        const auto follows = [&](int a, int b) {
            return b == a + 1 || (b == 0 && a == sizeOf(tour) - 1 && isClosed(from.robot));
        };
        const auto runs = [&](bool backwards) {
            return m_roadmap.isLattice() || (from.backwards == backwards && to.backwards == backwards);
        };
        if (follows(from.last(), to.first()) && runs(false))
            return tour[from.last()].onward;
        if (follows(to.first(), from.last()) && runs(true))
            return tour[to.first()].onward.reversed();
    }
    return m_legs.find(placeIn(from, from.last()), placeIn(to, to.first()), limit);
}

std::optional<Tours::Totals> Tours::price(const Splice& splice, double limit) const
{
    const Stretch& opening = *splice.begin();
    if (splice.end() == splice.begin() + 1 && opening.low == opening.high && isClosed(splice.robot()))
        return Totals{m_roadmap.weight(placeOf({opening.robot, opening.low})), 0};
    Totals totals;
    std::optional<Bearing> bearing; // The first is free.
    const auto drive = [&](double length, double turns, Bearing first, Bearing last) {
        totals.length += length;
        totals.turns += turns + (bearing ? bearing->quarterTurnsTo(first) : 0);
        bearing = last;
    };
    for (const Stretch* stretch = splice.begin(); stretch != splice.end(); ++stretch) {
        if (stretch->low != stretch->high) {
            const Stop& low = m_tours[stretch->robot][stretch->low];
            const Stop& beforeHigh = m_tours[stretch->robot][stretch->high - 1];
            const double length = beforeHigh.lengthBefore + beforeHigh.onward.length - low.lengthBefore;
            const double turns = beforeHigh.turnsBefore + beforeHigh.onward.turns - low.turnsBefore;
            if (stretch->backwards)
                drive(length, turns, beforeHigh.onward.last.opposite(), low.onward.first.opposite());
            else
                drive(length, turns, low.onward.first, beforeHigh.onward.last);
        }
        if (stretch + 1 == splice.end() && !isClosed(splice.robot()))
            break;
        const auto leg = join(*stretch, stretch + 1 == splice.end() ? opening : stretch[1], limit);
        if (!leg)
            return std::nullopt;
        drive(leg->length, leg->turns, leg->first, leg->last);
    }
    if (isClosed(splice.robot()))
        return totals;
    const Stretch& final = *(splice.end() - 1);
    const Place last = placeIn(final, final.last());
    const Stop& before = m_tours[splice.robot()].back();
    const auto leg = last == before.place ? before.onward : lastLeg(splice.robot(), last, limit);
    if (!leg)
        return std::nullopt;
    if (leg->length > 0)
        drive(leg->length, leg->turns, leg->first, leg->last);
    return totals;
}

void Tours::assemble(const Splice& splice, std::vector<Stop>& tour) const
{
    tour.clear();
    for (const Stretch* stretch = splice.begin(); stretch != splice.end(); ++stretch) {
        const std::vector<Stop>& source = m_tours[stretch->robot];
        if (stretch->backwards) {
            for (int index = stretch->high; index > stretch->low; --index)
                tour.push_back({placeIn(*stretch, index), source[index - 1].onward.reversed()});
            tour.push_back({placeIn(*stretch, stretch->low)});
        } else {
            tour.insert(tour.end(), source.begin() + stretch->low, source.begin() + stretch->high + 1);
        }
        const Stretch& next = stretch + 1 == splice.end() ? *splice.begin() : stretch[1];
        if (stretch + 1 == splice.end() && !isClosed(splice.robot()))
            tour.back().onward = lastLeg(splice.robot(), tour.back().place, kInfinity).value();
        else if (tour.size() > 1 || &next != stretch)
            tour.back().onward = join(*stretch, next, kInfinity).value();
    }
}

void Tours::apply(const TourMove& move)
{
    // Both new tours are made from the old ones, so neither is replaced until both are ready.
    const auto splices = move.splices();
    for (int i = 0; i < sizeOf(splices); ++i)
        assemble(splices[i], m_spareTours[i]);
    for (int i = 0; i < sizeOf(splices); ++i) {
        const Stretch& opening = *splices[i].begin();
        m_tours[splices[i].robot()].swap(m_spareTours[i]);
        updateTotals(splices[i].robot(), opening.first() == 0 ? opening.last() : 0);
    }
}

void Tours::updateTotals(int robot, int firstChanged)
{
    std::vector<Stop>& tour = m_tours[robot];
    tour[0].lengthBefore = 0;
    tour[0].turnsBefore = 0;
    m_stopAt[m_roadmap.undirected(tour[0].place)] = {robot, 0};
    for (int index = std::max(1, firstChanged); index < sizeOf(tour); ++index) {
        const Stop& before = tour[index - 1];
        Stop& stop = tour[index];
        stop.lengthBefore = before.lengthBefore + before.onward.length;
        stop.turnsBefore =
            before.turnsBefore + (before.onward.turns + turnsBetween(before.onward, stop.onward));
        m_stopAt[m_roadmap.undirected(stop.place)] = {robot, index};
    }
    const Stop& last = tour.back();
    m_totals[robot] = tour.size() == 1 && isClosed(robot) ? Totals{m_roadmap.weight(last.place), 0}
                                                          : Totals{last.lengthBefore + last.onward.length,
                                                                   last.turnsBefore + last.onward.turns};
}

bool Tours::isConsistent() const
{
    constexpr double kSinglePrecision = 1e-5;
    for (int robot = 0; robot < robotCount(); ++robot) {
        const std::vector<Stop>& tour = m_tours[robot];
        const bool stays = tour.size() == 1 && isClosed(robot);
        Totals sum{stays ? m_roadmap.weight(tour[0].place) : 0, 0};
        for (int index = 0; index < sizeOf(tour) && !stays; ++index) {
            const Leg& leg = tour[index].onward;
            const StopRef listed = stopAt(tour[index].place);
            if (index > 0 && (listed.robot != robot || listed.index != index))
                return false;
            sum.length +=
                (index + 1 == sizeOf(tour) && !isClosed(robot)
                     ? lastLeg(robot, tour[index].place, kInfinity)
                     : m_legs.find(tour[index].place, tour[(index + 1) % tour.size()].place, kInfinity))
                    ->length;
            sum.turns += leg.turns + (index > 0 ? turnsBetween(tour[index - 1].onward, leg) : 0);
        }
        if (std::abs(sum.length - m_totals[robot].length) > kRouterTolerance * sum.length ||
            std::abs(sum.turns - m_totals[robot].turns) > kSinglePrecision * sum.turns)
            return false;
    }
    return true;
}

} // namespace canopy
