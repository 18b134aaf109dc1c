#include "job/job.h"
#include "planner/io/native/inactive_keys.h"
#include "planner/io/native/map_file.h"
#include "planner/io/readers/logged_tracks.h"
#include "planner/io/readers/shape_options.h"
#include "planner/io/text/files.h"
#include "planner/io/writers/mission_progress.h"
#include "planner/model/map_kind.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/extent.h"

namespace canopy {
namespace {

double groundToCoverIn(const QStringList& zones, Map map)
{
    Imported zoned{std::move(map)};
    applyKeepOutsAndZones(zoned, {.zones = zones});
    return zoned.map.kind().groundToCover(zoned.map);
}

/// Adds notes on the ground that new zones leave out of a map, and that the map's own zones leave out of
/// them. Returns how much was left to cover without them: square metres of a site, or sub-cells of a grid.
double noteWhatZonesLeaveOut(const Map& remaining, const QStringList& zones, Messages& notes)
{
    constexpr double kLeastNamedShare = 0.001;
    const auto text = [&](double amount) { return remaining.kind().amountText(amount); };
    const double left = remaining.kind().groundToCover(remaining);
    const double covered = groundToCoverIn(zones, remaining);
    if (left - covered > kLeastNamedShare * left)
        notes.push_back(Message::warning("ground-left-out",
                                         "⟨zone⟩ leaves out {} of the {} that the old plan had yet to cover",
                                         text(left - covered), text(left)));

    NamedShapes shapes = remaining.asSite().shapes.all();
    if (std::erase_if(shapes, [](const NamedShape& shape) { return shape.role == Role::Zone; }) == 0)
        return left;
    Map open = remaining;
    open.setShapes(std::move(shapes));
    if (const double wanted = groundToCoverIn(zones, std::move(open));
        wanted - covered > kLeastNamedShare * wanted)
        notes.push_back(Message::warning(
            "ground-left-out", "the old plan's zones still hold, and leave out {} of the {} in ⟨zone⟩",
            text(wanted - covered), text(wanted)));
    return left;
}

/// What is left of a plan on a map that has been edited since. Robots are known by their starts.
Remainder remainderOnEditedMap(const Plan& plan, double time, const Map& edited)
{
    const std::vector<Robot>& before = plan.map->robots;
    Losses losses{.keepsNumbers = true};
    std::vector<const Robot*> kept;
    for (const Robot& robot : before) {
        const Robot* next = kept.size() < edited.robots.size() ? &edited.robots[kept.size()] : nullptr;
        // A solve starts robots that share a dock beside it.
        if (next != nullptr && (next->start == robot.start || (robot.parking && next->start == robot.dock)))
            kept.push_back(&robot);
        else
            losses.robots.push_back(plan.map->numberOf(static_cast<int>(&robot - before.data())));
    }
    if (kept.size() < edited.robots.size())
        throw InputError(
            "robots have been added or moved since the plan was made. Undo that, replan, and then add them");
    Remainder remainder = remainderOf(plan, time, losses, &edited, Change::Edit);
    Map& map = remainder.map;
    if (map.isSite()) {
        map.site()->toolWidth = edited.site()->toolWidth;
        map.site()->laneAngle = edited.site()->laneAngle;
        map.site()->pattern = edited.site()->pattern;
        map.site()->otherMachines = edited.site()->otherMachines;
        map.site()->wind = edited.site()->wind;
        setVehicle(map, edited.vehicle());
    }
    map.robotRadius = edited.robotRadius;
    for (int index = 0; index < sizeOf(kept); ++index) {
        const Robot& wanted = edited.robots[index];
        Robot& robot = map.robots[index];
        robot.speed = wanted.speed;
        robot.endurance = wanted.endurance;
        robot.rechargeTime = wanted.rechargeTime;
        robot.machine = wanted.machine;
        robot.tank = wanted.tank;
        robot.litresLeft = robot.litresLeft < robot.tank && robot.hasTank() ? robot.litresLeft : std::nullopt;
        robot.refillTime = wanted.refillTime;
        robot.returns = wanted.returns;
        if (edited.dockOf(wanted) != plan.map->dockOf(*kept[index]) || wanted.returns != kept[index]->returns)
            robot.dock = map.spotAt(edited.dockOf(wanted));
    }
    return remainder;
}

/// A file that is not Canopy's own is read as the plan's map was.
Imported readChangedMap(const QString& path, const Map& planned, const ImportOptions& given)
{
    if (&importFormatOf(path) == &importFormats().front() || !planned.frame)
        return importMap(path, {.progress = given.progress});
    return importMap(path, {.toolWidth = planned.toolWidth(),
                            .robotRadius = planned.robotRadius,
                            .cover = planned.isSite() ? Cover::Floor : Cover::Grid,
                            .earlierFrame = planned.frame,
                            .progress = given.progress});
}

} // namespace

LoggedTracks readTracks(const Plan& plan, const QStringList& paths, const Settings& settings)
{
    LoggedTracks tracks;
    for (const QString& path : paths)
        std::ranges::move(readLoggedTracks(path, *plan.map, settings.exporting.anchor),
                          std::back_inserter(tracks));
    return tracks;
}

Job replanJob(const Plan& plan, const Settings& settings, InHand inHand)
{
    const Events& events = settings.events;
    const ImportOptions& added = settings.loading;
    LoggedTracks& tracks = inHand.tracks;
    std::ranges::move(readTracks(plan, events.tracks, settings), std::back_inserter(tracks));
    ExportOptions exported = settings.exporting;
    if (!settings.given.contains(&settingFor(Replanning, "tool")))
        exported.tool = MissionTool::Relay;
    for (const std::string& text : events.reached)
        tracks.push_back({text, drivenBefore(plan, parseReachedItem(text), exported)});
    if (!events.moment && tracks.empty())
        throw InputError("⟨at⟩ is required, unless ⟨driven⟩ or ⟨reached⟩ is given");
    checkTimeUnits(settings, *plan.map);
    std::optional<Imported> changed;
    if (!events.changedMap.isEmpty())
        changed = readChangedMap(events.changedMap, *plan.map, added);
    return namingFile(inHand.planFile, [&] {
        const Map* ground = changed ? &changed->map : nullptr;
        Remainder remainder =
            !tracks.empty()            ? remainderAfter(plan, tracks, events.moment, events.losses, ground)
            : inHand.edited != nullptr ? remainderOnEditedMap(plan, *events.moment, *inHand.edited)
                                       : remainderOf(plan, *events.moment, events.losses, ground);
        const bool isNarrowed = !added.keepOuts.isEmpty() || !added.zones.isEmpty();
        if (isNarrowed || !added.slowGround.empty())
            remainder.rest = nullptr;
        Settings own = settings;
        own.solving = optionsForReplan(own.solving, plan, remainder);
        own.solving.method = Method::Auto;
        Imported left{remainder.map, {}, remainder.notes, QStringList{inHand.planFile} + events.tracks};
        if (changed)
            left.addSources(changed->files, changed->notes);
        if (isNarrowed) {
            applyKeepOutsAndZones(left, added);
            append(left.notes, moveStartsClear(left.map));
        }
        std::optional<double> leftToCover;
        if (!added.zones.isEmpty())
            leftToCover = noteWhatZonesLeaveOut(remainder.map, added.zones, left.notes);
        applySlowGround(left, added);
        checkFitsVersion(left.map, versionOf(left.map));
        return Job{std::move(left.map), own, left.notes, left.files, nullptr, leftToCover};
    });
}

} // namespace canopy
