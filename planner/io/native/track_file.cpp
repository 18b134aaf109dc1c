#include "planner/io/native/track_file.h"

#include "planner/base/errors.h"
#include "planner/io/json/json_reader.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/native/shape_file.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/tank.h"
#include "planner/model/site/tool_switching.h"
#include "planner/model/sorties.h"
#include "planner/model/track.h"
#include "planner/model/validation.h"

namespace canopy {
namespace {

/// It was added to version 2 after its release. One of another shape is the user's own, and stays among the
/// unknown keys.
constexpr const char* kToolOffKey = "tool_off";

/// A trajectory as a file has it. The lists hold indices in the track, in rising order.
struct StoredTrack {
    Track track;
    std::vector<int> recharges{};
    std::vector<int> toolOff{}; ///< The entries that the robot leaves with its tool off.
    std::vector<int> waits{}; ///< Only for a vehicle with its own motion: the entries at which a wait begins.
};

Track readEntries(const JsonValue& entries)
{
    const NumberTable& table = entries.table();
    Track track;
    for (int entry = 0; entry < sizeOf(table.rowEnds); ++entry) {
        const auto first = table.numbers.begin() + std::ptrdiff_t{3} * entry;
        if (table.rowEnds[entry] != 3 * (entry + 1) ||
            !std::all_of(first, first + 3, [](double number) { return std::isfinite(number); }))
            entries.failAt(fmt::format("[{}]", entry), "expected three numbers, [x, y, seconds]");
        track.push_back({{first[0], first[1]}, first[2]});
    }
    return track;
}

std::vector<int> readIndices(const std::optional<JsonValue>& list)
{
    std::vector<int> indices;
    for (const JsonValue& index : list ? list->elements() : std::vector<JsonValue>())
        indices.push_back(index.integer());
    return indices;
}

std::vector<int> readToolOff(const JsonValue& object, int entries)
{
    try {
        std::vector<int> indices = readIndices(object.find(kToolOffKey));
        return indexFault(indices, entries - 1) ? std::vector<int>() : indices;
    } catch (const InputError&) {
        return {};
    }
}

/// The file does not tell a turn from a wait. A stay is a turn for as long as the next drive needs one.
Trajectory trajectoryFrom(const StoredTrack& stored, const CostModel& costs)
{
    const Track& track = stored.track;
    Trajectory trajectory(track.front().at, track.front().time);
    for (int index = 0; index < sizeOf(track); ++index) {
        const bool stays = index + 1 < sizeOf(track) && track[index + 1].at == track[index].at;
        if (std::ranges::binary_search(stored.recharges, index)) {
            trajectory.stay(Segment::Recharge, track[stays ? index + 1 : index].time);
            if (stays)
                continue;
        }
        if (index + 1 == sizeOf(track))
            break;
        const TrackPoint& next = track[index + 1];
        if (!stays) {
            trajectory.drive(next.at, next.time, !std::ranges::binary_search(stored.toolOff, index));
            continue;
        }
        const Position way = track[std::min(index + 2, sizeOf(track) - 1)].at - next.at;
        const auto heading = way != Position() ? trajectory.heading() : std::nullopt;
        const double turned =
            trajectory.ends() +
            (heading ? costs.turning(quarterTurnsBetween(*heading, std::atan2(way.y, way.x))) : 0);
        const bool waits = clearlyLess(turned, next.time);
        if (waits && turned > trajectory.ends())
            trajectory.stay(Segment::Turn, turned);
        trajectory.stay(waits ? Segment::Wait : Segment::Turn, next.time);
    }
    return trajectory;
}

/// For a vehicle with its own motion, each stay has an entry of its own. One that is no wait or recharge is
/// told by where in its sortie it comes.
Trajectory withStoredTimes(const StoredTrack& stored)
{
    const Track& track = stored.track;
    const auto isListed = [](const std::vector<int>& list, int index) {
        return std::ranges::binary_search(list, index);
    };
    const auto stays = [&](int index) {
        return index + 1 < sizeOf(track) && track[index + 1].at == track[index].at;
    };
    Trajectory trajectory(track.front().at, track.front().time);
    bool isUnderWay = false;
    for (int index = 0; index < sizeOf(track); ++index) {
        if (isListed(stored.recharges, index)) {
            trajectory.stay(Segment::Recharge, track[stays(index) ? index + 1 : index].time);
            isUnderWay = false;
        } else if (stays(index)) {
            const bool endsSortie = index + 2 == sizeOf(track) || isListed(stored.recharges, index + 1);
            trajectory.stay(isListed(stored.waits, index) ? Segment::Wait
                            : !isUnderWay                 ? Segment::SetOut
                            : endsSortie                  ? Segment::Stop
                                                          : Segment::Turn,
                            track[index + 1].time);
        }
        if (index + 1 < sizeOf(track) && !stays(index)) {
            trajectory.drive(track[index + 1].at, track[index + 1].time, !isListed(stored.toolOff, index));
            isUnderWay = true;
        }
    }
    return trajectory;
}

StoredTrack storedFormOf(const Trajectory& trajectory, bool isTimedAsAWhole)
{
    StoredTrack stored{{{trajectory.start(), trajectory.begins()}}};
    Segment::Kind previous = Segment::Drive;
    for (const Segment& segment : trajectory.segments()) {
        if (std::exchange(previous, segment.kind) == Segment::Turn && segment.kind == Segment::Wait &&
            !isTimedAsAWhole)
            stored.track.pop_back();
        if (segment.kind == Segment::Wait && isTimedAsAWhole)
            stored.waits.push_back(sizeOf(stored.track) - 1);
        if (segment.kind == Segment::Recharge)
            stored.recharges.push_back(sizeOf(stored.track) - 1);
        if (segment.kind == Segment::Drive && !segment.toolIsOn)
            stored.toolOff.push_back(sizeOf(stored.track) - 1);
        if (segment.kind != Segment::Recharge || segment.duration() != 0 || isTimedAsAWhole)
            stored.track.push_back({segment.to, segment.ends});
    }
    return stored;
}

/// A file has heights above the robot's home, and a trajectory above the ground.
double groundAboveHome(const Map& map, int robot, Position at)
{
    const std::optional<Heights>& ground = map.site()->heights;
    return ground ? ground->at(at) - ground->at(map.dockOf(map.robots[robot])) : 0;
}

} // namespace

SiteRoute readSiteRoute(const JsonValue& object, const Map& map, int robot, double turnTime)
{
    StoredTrack stored{readEntries(object.at("track")), readIndices(object.find("recharges"))};
    stored.toolOff = readToolOff(object, sizeOf(stored.track));
    const bool isTimedAsAWhole = map.vehicle().isTimedAsAWhole();
    if (isTimedAsAWhole)
        std::ranges::sort(stored.waits = readIndices(object.find("waits")));
    const Fault flaw =
        stored.track.empty() ? "the track is empty" : indexFault(stored.recharges, sizeOf(stored.track) - 1);
    Trajectory given = flaw              ? Trajectory()
                       : isTimedAsAWhole ? withStoredTimes(stored)
                                         : trajectoryFrom(stored, CostModel(map, turnTime));
    if (robot < sizeOf(map.robots))
        given = map.vehicle().motion(1, turnTime, map)->inGear(given, map.robots[robot].headingAtStart());
    SiteRoute route(stored.toolOff.empty() ? withToolSwitched(map, given) : given);
    route.flaw = flaw.value_or("").text;
    route.time = object.at("time").number();
    route.unknown = object.keysOtherThan({"track", "time", "path", "depart", "tree", "recharges"});
    if (!stored.toolOff.empty())
        route.unknown.erase(kToolOffKey);
    if (isTimedAsAWhole)
        route.unknown.erase("waits");
    if (!map.vehicle().isIdeal())
        route.unknown.erase("sortie_seconds");
    if (map.vehicle().rate > 0)
        route.unknown.erase("sortie_litres");
    return route;
}

void readHeights(const JsonValue& object, const Map& map, int robot, SiteRoute& route)
{
    route.unknown.erase("heights");
    if (!route.flaw.empty() || robot >= sizeOf(map.robots))
        return;
    const std::vector<JsonValue> heights = object.at("heights").elements();
    Track track = readEntries(object.at("track"));
    if (heights.size() != track.size())
        object.at("heights").fail("needs a height for each entry of the track");
    for (int index = 0; index < sizeOf(track); ++index)
        track[index].height = heights[index].number() - groundAboveHome(map, robot, track[index].at);
    const Trajectory level = route.trajectory;
    route.trajectory = Trajectory(level.start(), level.begins(), track.front().height);
    // A drive may have been divided where its tool switches.
    for (int next = 1; const Segment& segment : level.segments()) {
        const TrackPoint& from = track[std::min(next, sizeOf(track)) - 1];
        const TrackPoint& to = track[std::min(next, sizeOf(track) - 1)];
        const bool isWhole = segment.to == to.at;
        route.trajectory.follow(segment, segment.ends);
        route.trajectory.climbTo(
            isWhole ? to.height
                    : std::lerp(from.height, to.height, nearestShare(from.at, to.at, segment.to)));
        next += isWhole ? 1 : 0;
    }
}

void appendSiteRoute(std::string& text, const Plan& plan, int robot, int depth)
{
    const RobotsMap map(*plan.map, robot);
    const SiteRoute& route = plan.siteRoutes()[robot];
    const StoredTrack stored = storedFormOf(route.trajectory, map->vehicle().isTimedAsAWhole());
    ObjectWriter object(text, depth);
    object.number("time", route.time);
    if (plan.isTimetable())
        appendArray(object.key("departures"), plan.departures[robot], appendNumber<double>);
    if (!map->vehicle().isIdeal()) {
        std::vector<Sortie> sorties = sortiesOf(route.trajectory, map->robots[robot]);
        std::erase_if(sorties, [](const Sortie& sortie) { return sortie.first == sortie.last; });
        appendArray(object.key("sortie_seconds"), sorties,
                    [](std::string& out, const Sortie& sortie) { appendNumber(out, sortie.duration()); });
    }
    if (map->vehicle().rate > 0)
        appendArray(object.key("sortie_litres"), litresOfSorties(*map, route.trajectory),
                    appendNumber<double>);
    appendArray(object.key("track"), stored.track, [](std::string& out, const TrackPoint& point) {
        appendArray(out, std::array{point.at.x, point.at.y, point.time}, appendNumber<double>);
    });
    if (plan.hasHeights())
        appendArray(object.key("heights"), trackOf(route.trajectory),
                    [&](std::string& out, const TrackPoint& point) {
                        appendNumber(out, point.height + groundAboveHome(*map, robot, point.at));
                    });
    if (!stored.recharges.empty())
        appendArray(object.key("recharges"), stored.recharges, appendNumber<int>);
    if (!stored.toolOff.empty() && !route.unknown.contains(kToolOffKey))
        appendArray(object.key(kToolOffKey), stored.toolOff, appendNumber<int>);
    if (!stored.waits.empty())
        appendArray(object.key("waits"), stored.waits, appendNumber<int>);
    if (!plan.grounds.empty())
        appendPolygons(object.key("ground"), plan.grounds[robot]);
    object.close(route.unknown);
}

} // namespace canopy
