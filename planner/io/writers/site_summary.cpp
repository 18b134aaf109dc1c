#include "planner/io/writers/site_summary.h"

#include "planner/model/site/clearance.h"
#include "planner/model/site/cut_off.h"
#include "planner/model/site/fields.h"
#include "planner/model/site/site_measures.h"

#include <fmt/format.h>

namespace canopy {

namespace {

/// The shares of the ground from which a warning leads the summary. Some floor along every wall is too tight.
constexpr double kMuchCutOff = 0.1;
constexpr double kMuchTooTight = 0.25;

/// To two digits.
double roundedDown(double value)
{
    const double unit = std::pow(10, std::floor(std::log10(value)) - 1);
    return unit * std::floor(value / unit * (1 + kRelativeTolerance));
}

std::string remedyFor(const CutOffCause& cause, const Map& site)
{
    const std::string there = fmt::format("{:.2f},{:.2f} m", cause.place.x, cause.place.y);
    switch (cause.kind) {
    case CutOffCause::KeepOut:
        return fmt::format(
            "a keep-out closes the way to it. Change that, or start a robot there, as with ⟨robot-at {}⟩",
            there.substr(0, there.size() - 2));
    case CutOffCause::NarrowPassage:
        if (site.vehicle().margin > 0)
            return fmt::format("the way to the part at {} is too narrow for {}. A smaller ⟨margin⟩ or "
                               "⟨robot-radius⟩ may pass; or start a robot there",
                               there, robotText(site));
        return fmt::format("the way to the part at {} is too narrow for a robot of radius {:g} m. "
                           "⟨robot-radius {:g}⟩ would pass; or start a robot there{}",
                           there, site.bodyRadius(), roundedDown(cause.radiusThatFits),
                           site.raster() == nullptr ? ", or widen the way with ⟨drive FILE⟩" : "");
    default:
        return fmt::format("no way leads to the part at {}. Start a robot there, or {}", there,
                           site.raster() == nullptr ? "give a way with ⟨drive FILE⟩"
                                                    : "leave it out with ⟨zone FILE⟩");
    }
}

/// By their numbers.
std::vector<int> fieldsOutOfReach(const Map& site, const Floor& floor)
{
    const Shapes reach =
        movedShapes(floor.centreSpace(), [&](Position at) { return site.frame->fromLocal(at); });
    std::vector<int> lost;
    for (int number = 0; number < sizeOf(site.shapes()); ++number)
        if (const NamedShape& shape = site.shapes()[number];
            shape.role == Role::Cover && intersectShapes(shape.areas, reach).empty())
            lost.push_back(number);
    return lost;
}

} // namespace

std::optional<Message> lostGroundWarning(const Map& site, const Floor& floor, const Deadline& deadline)
{
    using enum FloorKind;
    const double ground = floor.area(Coverable) + floor.area(CutOff) + floor.area(Tight);
    const auto amountOf = [&](FloorKind kind) {
        return fmt::format("{:.0f}% of the ground, {} of {},", 100 * floor.area(kind) / ground,
                           areaText(floor.area(kind)), areaText(ground));
    };
    const std::vector<int> lost = floor.area(CutOff) > 0 ? fieldsOutOfReach(site, floor) : std::vector<int>();
    if (!site.robots.empty() && (floor.area(CutOff) > kMuchCutOff * ground || !lost.empty())) {
        const CutOffCause cause = whyCutOff(site, floor, deadline);
        return Message::warning("ground-cut-off", "{} is cut off{}: {}", amountOf(CutOff),
                                lost.empty() ? "" : ", with all of field " + briefListOf(site.shapes(), lost),
                                remedyFor(cause, site))
            .at(cause.place)
            .with("percent", 100 * floor.area(CutOff) / ground);
    }
    // Once most of a site is done, what could never be swept is much of the rest, and no news.
    if (floor.area(Tight) > kMuchTooTight * (ground + floor.area(Passable)))
        return Message::warning("ground-too-narrow",
                                "{} is too narrow for a robot of radius {:g} m, or beyond its tool's reach. "
                                "A smaller ⟨robot-radius⟩ helps",
                                amountOf(Tight), site.bodyRadius())
            .with("percent", 100 * floor.area(Tight) / ground);
    return std::nullopt;
}

Messages steeringWarnings(const Plan& plan, const SiteMeasures& measures)
{
    Messages warnings;
    if (plan.isLayoutHurried)
        warnings.push_back(Message::warning(
            "layout-hurried", "time was too short to compare several layouts of laps and lanes. "
                              "With a longer ⟨time-limit⟩ the plan may cover more, or be faster"));
    if (measures.noRoomToTurn > kMuchCutOff * measures.coverable)
        warnings.push_back(
            Message::warning(
                "no-room-to-turn",
                "{:.0f}% of the ground is left out, since the vehicle has no room to turn there. "
                "A smaller ⟨turn-radius⟩ helps{}",
                100 * measures.noRoomToTurn / measures.coverable,
                plan.map->vehicle().reverses ? "" : ", and so may ⟨reverse⟩")
                .with("percent", 100 * measures.noRoomToTurn / measures.coverable));
    return warnings;
}

std::optional<Message> lostGroundWarning(const Map& grid, int unreachableSubcells)
{
    const Terrain& terrain = grid.terrain();
    int required = 0;
    for (int y = 0; y < terrain.subcellHeight() && unreachableSubcells > 0; ++y)
        for (int x = 0; x < terrain.subcellWidth(); ++x)
            required += terrain.isRequired({x, y}) ? 1 : 0;
    if (unreachableSubcells <= kMuchCutOff * required)
        return std::nullopt;
    return Message::warning(
               "ground-cut-off",
               "{:.0f}% of the ground is cut off: no steps lead there from any start. Start a robot there{}",
               100.0 * unreachableSubcells / required,
               grid.grid()->source ? ", or use ⟨cover floor⟩, which passes doors that a grid shuts" : "")
        .with("percent", 100.0 * unreachableSubcells / required);
}

std::string durationText(double seconds)
{
    constexpr int kSixty = 60;
    constexpr double kLongestInHours = 1e9;
    if (seconds < kSixty - 0.05 || seconds > kLongestInHours)
        return fmt::format("{:.3g} s", seconds);
    const auto whole = std::llround(seconds);
    const auto minutes = whole / kSixty;
    return minutes < kSixty
               ? fmt::format("{} min {:02} s", minutes, whole % kSixty)
               : fmt::format("{} h {:02} min {:02} s", minutes / kSixty, minutes % kSixty, whole % kSixty);
}

std::string vehicleText(const Vehicle& vehicle)
{
    const char* kind = kVehicleNames.at(vehicle.kind);
    return fmt::format("{}, margin {:g} m, overlap {:g}%{}",
                       vehicle.name.empty() ? kind : fmt::format("{} ({})", vehicle.name, kind),
                       vehicle.margin, vehicle.overlap,
                       vehicle.flies()    ? fmt::format(", altitude {:g} m", vehicle.altitude)
                       : vehicle.steers() ? fmt::format(", turning radius {:g} m, {}", vehicle.turnRadius,
                                                        vehicle.reverses ? "may reverse" : "forwards only")
                                          : "");
}

std::vector<std::string> leftOutFloor(const SiteMeasures& site)
{
    constexpr double kSmallestNamedArea = 0.005;
    constexpr double kLeastNamedGain = 0.05;
    const std::string noRoom =
        "where the vehicle has no room to turn" +
        (!site.reverseGain ? std::string()
         : *site.reverseGain < kLeastNamedGain * site.noRoomToTurn
             ? "; ⟨reverse⟩ would not help"
             : fmt::format("; ⟨reverse⟩ would sweep about {} more", areaText(*site.reverseGain)));
    std::vector<std::string> causes;
    for (const auto& [area, cause] :
         {std::pair(site.noRoomToTurn, noRoom.c_str()),
          {site.coverable - site.swept - site.noRoomToTurn,
           site.robotsGiveWay ? "in slivers that are not worth the drive, or where robots pass each other"
                              : "in slivers that are not worth the drive"},
          {site.cutOff, "that no robot can get to from its start"},
          {site.tight, "too close to obstacles, or too narrow, for the robot"},
          {site.keptOut, "kept out"}})
        if (area >= kSmallestNamedArea)
            causes.push_back(areaText(area) + ' ' + cause);
    return causes;
}

std::string driftText(double percent)
{
    constexpr double kHundredths = 100;
    return percent >= 100
               ? "any: no two robots ever come near one place"
               : fmt::format("each robot may run {:g}% early or late",
                             std::floor(kHundredths * percent * (1 + kStatedTolerance)) / kHundredths);
}

std::string gainsText(const Plan& plan)
{
    if (!plan.mip || !plan.map->isSite() || plan.improvements.empty())
        return {};
    const Improvement& first = plan.improvements.front();
    double divided = first.coverageTime;
    double toured = divided;
    for (const Improvement& step : plan.improvements) {
        divided = step.stage.starts_with("cbc") ? step.coverageTime : divided;
        toured = step.stage != "scheduling" ? step.coverageTime : toured;
    }
    const std::string gain =
        divided < first.coverageTime ? "CBC's division " + durationText(divided) : "CBC's division no less";
    const std::string start =
        !plan.mip->startTau
            ? "With first tours, CBC's division took " + durationText(divided)
            : fmt::format(
                  "CBC took τ from {:.0f} to {:.0f} s. With first tours, the warm start took {} and {}",
                  *plan.mip->startTau, plan.mip->bestTau, durationText(first.coverageTime), gain);
    return fmt::format("{}. Better tours and trading at the borders made it {}", start, durationText(toured));
}

} // namespace canopy
