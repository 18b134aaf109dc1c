#include "planner/search/tours/tours.h"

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
    : m_roadmap(roadmap), m_legs(legs), m_across(across), m_itineraries(std::move(itineraries)),
      m_tours(m_itineraries.size()), m_totals(m_itineraries.size()), m_stopAt(roadmap.vertexCount())
{
    for (int tour = 0; tour < tourCount(); ++tour) {
        const std::vector<Place> places = std::move(m_itineraries[tour].stops);
        assert(!places.empty());
        std::vector<Stop>& stops = m_tours[tour];
        stops.reserve(places.size());
        for (int index = 0; index < sizeOf(places); ++index) {
            const bool ends = index + 1 == sizeOf(places) && !isClosed(tour);
            const Place next = places[(index + 1) % places.size()];
            stops.push_back({places[index], ends ? lastLeg(tour, places[index], kInfinity).value()
                                            : places.size() > 1
                                                ? legs.find(places[index], next, kInfinity).value()
                                                : Leg()});
        }
        updateTotals(tour, 0);
    }
}

Itinerary Tours::itinerary(int tour) const
{
    Itinerary itinerary = m_itineraries[tour];
    for (const Stop& stop : m_tours[tour])
        itinerary.stops.push_back(stop.place);
    return itinerary;
}

std::optional<Leg> Tours::lastLeg(int tour, Place last, double limit) const
{
    const Place end = m_itineraries[tour].end;
    return end == Itinerary::kAnywhere ? m_roadmap.legOutOf(last) : m_legs.find(last, end, limit);
}

bool Tours::mayStartAt(StopRef stop) const
{
    const std::vector<Place>& starts = m_itineraries[stop.tour].otherStarts;
    return std::find(starts.begin(), starts.end(), placeOf(stop)) != starts.end();
}

StopRef Tours::randomStopNear(StopRef stop, Random& random) const
{
    const StopRef near = stopAt(m_roadmap.randomPlaceNear(placeOf(stop), random));
    if (near.tour >= 0 || m_across == nullptr)
        return near.tour >= 0 ? near : stop;
    const auto beyond = m_across->find(placeOf(stop));
    const StopRef far = beyond != m_across->end() ? stopAt(random.pick(beyond->second)) : stop;
    return far.tour >= 0 ? far : stop;
}

Tours::Estimate Tours::estimate(const Splice& splice) const
{
    Estimate estimate;
    const Stretch& final = *(splice.end() - 1);
    Place previous = placeIn(final, final.last());
    if (const Place end = m_itineraries[splice.tour()].end; end != Itinerary::kBackAtStart) {
        estimate.joins = end == Itinerary::kAnywhere ? 0 : m_roadmap.leastLength(previous, end);
        previous = placeOf({splice.tour(), 0});
    }
    for (const Stretch& stretch : splice) {
        const std::vector<Stop>& stops = m_tours[stretch.tour];
        estimate.stretches += stops[stretch.high].lengthBefore - stops[stretch.low].lengthBefore;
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
            const Stop& beforeHigh = m_tours[stretch.tour][stretch.high - 1];
            turns += beforeHigh.turnsBefore + beforeHigh.onward.turns -
                     m_tours[stretch.tour][stretch.low].turnsBefore;
        }
    }
    return turns;
}

std::optional<Leg> Tours::join(const Stretch& from, const Stretch& to, double limit) const
{
    // A leg that is in the tour already is not looked up, and is not subject to the limit.
    const std::vector<Stop>& stops = m_tours[from.tour];
    if (from.tour == to.tour) {
        const auto follows = [&](int a, int b) {
            return b == a + 1 || (b == 0 && a == sizeOf(stops) - 1 && isClosed(from.tour));
        };
        const auto runs = [&](bool backwards) {
            return !m_roadmap.hasDirections() || (from.backwards == backwards && to.backwards == backwards);
        };
        if (follows(from.last(), to.first()) && runs(false))
            return stops[from.last()].onward;
        if (follows(to.first(), from.last()) && runs(true))
            return stops[to.first()].onward.reversed();
    }
    return m_legs.find(placeIn(from, from.last()), placeIn(to, to.first()), limit);
}

bool Tours::keepsPhases(const Splice& splice) const
{
    int phase = 0;
    for (const Stretch& stretch : splice)
        for (const int index : {stretch.first(), stretch.last()})
            if (const int next = m_roadmap.phaseOf(placeOf({stretch.tour, index}));
                std::exchange(phase, next) > next)
                return false;
    return true;
}

std::optional<Tours::Totals> Tours::price(const Splice& splice, double limit) const
{
    if (m_roadmap.hasPhases() && !keepsPhases(splice))
        return std::nullopt;
    if (m_roadmap.isOneWay() && std::ranges::any_of(splice, &Stretch::backwards))
        return std::nullopt;
    const Stretch& opening = *splice.begin();
    if (splice.end() == splice.begin() + 1 && opening.low == opening.high && isClosed(splice.tour()))
        return Totals{m_roadmap.weight(placeOf({opening.tour, opening.low})), 0};
    Totals totals;
    Bearing bearing = Bearing::none(); // The first heading is free.
    const auto drive = [&](double length, double turns, Bearing first, Bearing last) {
        totals.length += length;
        totals.turns += turns + bearing.quarterTurnsTo(first);
        bearing = last;
    };
    for (const Stretch* stretch = splice.begin(); stretch != splice.end(); ++stretch) {
        if (stretch->low != stretch->high) {
            const Stop& low = m_tours[stretch->tour][stretch->low];
            const Stop& beforeHigh = m_tours[stretch->tour][stretch->high - 1];
            const double length = beforeHigh.lengthBefore + beforeHigh.onward.length - low.lengthBefore;
            const double turns = beforeHigh.turnsBefore + beforeHigh.onward.turns - low.turnsBefore;
            if (stretch->backwards)
                drive(length, turns, beforeHigh.onward.last.opposite(), low.onward.first.opposite());
            else
                drive(length, turns, low.onward.first, beforeHigh.onward.last);
        }
        if (stretch + 1 == splice.end() && !isClosed(splice.tour()))
            break;
        const auto leg = join(*stretch, stretch + 1 == splice.end() ? opening : stretch[1], limit);
        if (!leg)
            return std::nullopt;
        drive(leg->length, leg->turns, leg->first, leg->last);
    }
    if (isClosed(splice.tour()))
        return totals;
    const Stretch& final = *(splice.end() - 1);
    const Place last = placeIn(final, final.last());
    const Stop& before = m_tours[splice.tour()].back();
    const auto leg = last == before.place ? before.onward : lastLeg(splice.tour(), last, limit);
    if (!leg)
        return std::nullopt;
    if (leg->length > 0)
        drive(leg->length, leg->turns, leg->first, leg->last);
    return totals;
}

void Tours::assemble(const Splice& splice, std::vector<Stop>& stops) const
{
    stops.clear();
    for (const Stretch* stretch = splice.begin(); stretch != splice.end(); ++stretch) {
        const std::vector<Stop>& source = m_tours[stretch->tour];
        if (stretch->backwards) {
            for (int index = stretch->high; index > stretch->low; --index)
                stops.push_back({placeIn(*stretch, index), source[index - 1].onward.reversed()});
            stops.push_back({placeIn(*stretch, stretch->low)});
        } else {
            stops.insert(stops.end(), source.begin() + stretch->low, source.begin() + stretch->high + 1);
        }
        const Stretch& next = stretch + 1 == splice.end() ? *splice.begin() : stretch[1];
        if (stretch + 1 == splice.end() && !isClosed(splice.tour()))
            stops.back().onward = lastLeg(splice.tour(), stops.back().place, kInfinity).value();
        else if (stops.size() > 1 || &next != stretch)
            stops.back().onward = join(*stretch, next, kInfinity).value();
    }
}

bool Tours::usesEachStopOnce(const TourMove& move) const
{
    std::vector<std::tuple<int, int, int>> used;
    for (const Splice& splice : move.splices())
        for (const Stretch& stretch : splice)
            used.emplace_back(stretch.tour, stretch.low, stretch.high);
    std::ranges::sort(used);
    std::size_t matched = 0;
    for (const Splice& splice : move.splices()) {
        int next = 0;
        for (const auto& [tour, low, high] : used) {
            if (tour == splice.tour() && low == next) {
                next = high + 1;
                ++matched;
            }
        }
        if (next != lastIndex(splice.tour()) + 1)
            return false;
    }
    return matched == used.size();
}

void Tours::apply(const TourMove& move)
{
    assert(usesEachStopOnce(move));
    // Both new tours are made from the old ones, so neither is replaced until both are ready.
    const auto splices = move.splices();
    for (int i = 0; i < sizeOf(splices); ++i)
        assemble(splices[i], m_spareTours[i]);
    for (int i = 0; i < sizeOf(splices); ++i) {
        const Stretch& opening = *splices[i].begin();
        assert(opening.tour == splices[i].tour());
        m_tours[splices[i].tour()].swap(m_spareTours[i]);
        updateTotals(splices[i].tour(), opening.first() == 0 ? opening.last() : 0);
    }
}

void Tours::updateTotals(int tour, int firstChanged)
{
    std::vector<Stop>& stops = m_tours[tour];
    stops[0].lengthBefore = 0;
    stops[0].turnsBefore = 0;
    m_stopAt[m_roadmap.undirected(stops[0].place)] = {tour, 0};
    for (int index = std::max(1, firstChanged); index < sizeOf(stops); ++index) {
        const Stop& before = stops[index - 1];
        Stop& stop = stops[index];
        stop.lengthBefore = before.lengthBefore + before.onward.length;
        stop.turnsBefore =
            before.turnsBefore + (before.onward.turns + turnsBetween(before.onward, stop.onward));
        m_stopAt[m_roadmap.undirected(stop.place)] = {tour, index};
    }
    const Stop& last = stops.back();
    m_totals[tour] = stops.size() == 1 && isClosed(tour) ? Totals{m_roadmap.weight(last.place), 0}
                                                         : Totals{last.lengthBefore + last.onward.length,
                                                                  last.turnsBefore + last.onward.turns};
}

bool Tours::isConsistent() const
{
    constexpr double kSinglePrecision = 1e-5;
    for (int tour = 0; tour < tourCount(); ++tour) {
        const std::vector<Stop>& stops = m_tours[tour];
        const bool stays = stops.size() == 1 && isClosed(tour);
        Totals sum{stays ? m_roadmap.weight(stops[0].place) : 0, 0};
        for (int index = 0; index < sizeOf(stops) && !stays; ++index) {
            const Leg& leg = stops[index].onward;
            const StopRef listed = stopAt(stops[index].place);
            if (index > 0 && (listed.tour != tour || listed.index != index))
                return false;
            sum.length +=
                (index + 1 == sizeOf(stops) && !isClosed(tour)
                     ? lastLeg(tour, stops[index].place, kInfinity)
                     : m_legs.find(stops[index].place, stops[(index + 1) % stops.size()].place, kInfinity))
                    ->length;
            sum.turns += leg.turns + (index > 0 ? turnsBetween(stops[index - 1].onward, leg) : 0);
        }
        if (std::abs(sum.length - m_totals[tour].length) > kRouterTolerance * sum.length ||
            std::abs(sum.turns - m_totals[tour].turns) > kSinglePrecision * sum.turns)
            return false;
    }
    return true;
}

} // namespace canopy
