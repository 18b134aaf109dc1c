#include "job/summary.h"

#include "job/tool_summary.h"
#include "planner/io/writers/site_summary.h"
#include "planner/io/writers/stage_names.h"
#include "planner/io/writers/team_notes.h"
#include "planner/model/drift.h"
#include "planner/model/site/site_measures.h"

namespace canopy {
namespace {

void addWarning(Summary& summary, const std::optional<Message>& warning)
{
    if (warning)
        summary.warnings.push_back(*warning);
}

void addMap(Summary& summary, const Map& map, const Floor* floor, int unreachableSubcells)
{
    if (!map.robots.empty())
        addWarning(summary, floor != nullptr ? lostGroundWarning(map, *floor)
                                             : lostGroundWarning(map, unreachableSubcells));
    const std::string size =
        floor != nullptr
            ? fmt::format("{:.1f}×{:.1f} m", map.columns() * map.squareSize(), map.rows() * map.squareSize())
            : fmt::format("{}×{} cells", map.terrain().width(), map.terrain().height());
    summary.lines.emplace_back("map", fmt::format("{}: {}, {} robot{}", map.name, size, map.robots.size(),
                                                  map.robots.size() == 1 ? "" : "s"));
    summary.figures.update({{"map", map.name}, {"robots", map.robots.size()}});
    if (floor == nullptr)
        summary.figures["unreachable_subcells"] = unreachableSubcells;
    else
        std::ranges::move(machineLines(map), std::back_inserter(summary.lines));
}

void addTimes(SummaryLines& lines, const Plan& plan, bool isOnRoadmap)
{
    const auto timeText = [&](double time) {
        return plan.map->isInSeconds() ? durationText(time) : fmt::format("{:.8g}", time);
    };
    const std::string quality = plan.isOptimal() ? "optimal"
                                : plan.lowerBound <= 0
                                    ? "no bound is stated"
                                    : fmt::format("at most {:g}% above optimal", plan.gapPercent());
    lines.emplace_back("coverage time",
                       fmt::format("{} ({}{})", timeText(plan.coverageTime), quality,
                                   isOnRoadmap && plan.lowerBound > 0 ? " for this roadmap" : ""));
    lines.emplace_back("lower bound",
                       timeText(plan.lowerBound) +
                           (isOnRoadmap ? ", on every plan that drives this roadmap's laps and lanes"
                                        : ", on every valid plan"));
}

void addLeftOut(SummaryLines& lines, const SiteMeasures& site)
{
    const char* label = "left out";
    for (const std::string& cause : leftOutFloor(site))
        lines.emplace_back(std::exchange(label, ""), cause);
}

void addFloor(Summary& summary, const SiteMeasures& site, std::optional<double> leftToCover)
{
    const bool isPart = leftToCover.value_or(0) > site.coverable;
    const double percent = isPart ? 100 * site.swept / *leftToCover : site.percentCovered();
    summary.lines.emplace_back("floor", fmt::format("{} swept: {:.1f}% of the {} that {}",
                                                    areaText(site.swept), shownPercent(percent),
                                                    areaText(isPart ? *leftToCover : site.coverable),
                                                    isPart ? "was left to cover" : "is coverable"));
    addLeftOut(summary.lines, site);
    summary.lines.emplace_back("driven", fmt::format("{:.1f} m", site.metres));
    summary.figures.update(
        {{"lower_bound_on", "roadmap"}, {"floor_covered", percent}, {"metres", site.metres}});
}

void addModel(Summary& summary, const Plan& plan, const MipReport& mip)
{
    summary.lines.emplace_back("model",
                               fmt::format("{}, {} variables: {}", mip.model, mip.variables, mip.status));
    const char* best = (featuresOf(*plan.map) & UnequalSpeeds) != 0 ? "allowing for speeds, the best cover"
                                                                    : "a slower cover";
    summary.lines.emplace_back("tau", fmt::format("{:.8g}{}; bound {:.8g}, on τ in this model", mip.tau,
                                                  clearlyLess(mip.bestTau, mip.tau)
                                                      ? fmt::format(" ({} has {:.8g})", best, mip.bestTau)
                                                      : "",
                                                  mip.bound));
    if (const std::string gains = gainsText(plan); !gains.empty())
        summary.lines.emplace_back("gains", gains);
    summary.figures.update({{"tau", mip.tau}, {"tau_bound", mip.bound}, {"variables", mip.variables}});
}

void addReach(SummaryLines& lines, int unreachable, std::optional<double> sweptShare,
              std::optional<double> coverableShare)
{
    constexpr double kNearlyAll = 0.97;
    if (unreachable > 0)
        lines.emplace_back("unreachable",
                           fmt::format("{} free sub-cells that no robot can reach", unreachable));
    if (sweptShare)
        lines.emplace_back("swept",
                           fmt::format("{:.1f}% of the original free area", shownPercent(100 * *sweptShare)));
    if (coverableShare)
        lines.emplace_back(
            "floor",
            fmt::format("about {:.0f}% of the coverable floor{}", shownPercent(100 * *coverableShare, 0),
                        *coverableShare < kNearlyAll
                            ? "; ⟨cover floor⟩ also sweeps the edges, and the rooms that the grid shuts off"
                            : ""));
}

} // namespace

Messages Summary::messages() const
{
    Messages all = warnings;
    append(all, notes);
    return all;
}

std::string Summary::text(const SettingWords& words) const
{
    std::string all;
    const auto add = [&](std::string_view label, const std::string& value) {
        all += fmt::format("{:<15}{}\n", label, printable(worded(value, words)));
    };
    for (const Message& warning : warnings)
        add("warning", warning.text);
    for (const auto& [label, value] : lines)
        add(label, value);
    for (const Message& note : notes)
        add("note", note.text);
    return all;
}

Summary summaryOf(const Plan& plan, std::optional<double> leftToCover)
{
    const Map& map = *plan.map;
    const Measures measures = measure(plan);
    Summary summary{.notes = teamNotes(plan)};
    SummaryLines& lines = summary.lines;
    addMap(summary, map, floorOf(plan).get(), plan.unreachableSubcells);
    summary.figures.update({{"method", plan.method},
                            {"stage", plan.stage},
                            {"seconds", plan.seconds},
                            {"coverage_time", plan.coverageTime},
                            {"lower_bound", plan.lowerBound},
                            {"gap_percent", plan.gapPercent()},
                            {"optimal", plan.isOptimal()},
                            {"turns", measures.turns},
                            {"recharges", rechargesOf(plan)},
                            {"overlap_percent", measures.overlapPercent()},
                            {"conflicts", measures.conflicts},
                            {"collision_free", plan.collisionFree},
                            {"timetable", plan.isTimetable()}});
    lines.emplace_back(
        "method", fmt::format("{}, {:.2f} s{}", plan.method, plan.seconds,
                              plan.stage.empty() ? "" : "; found by " + wordsForStage(plan.stage).finder));
    addTimes(lines, plan, measures.site.has_value());
    if (measures.site) {
        append(summary.warnings, steeringWarnings(plan, *measures.site));
        addFloor(summary, *measures.site, leftToCover);
        addToolWork(summary, plan);
    }
    if (plan.mip) {
        addModel(summary, plan, *plan.mip);
    } else if (measures.tau) {
        lines.emplace_back("tau", fmt::format("{:.8g}", *measures.tau));
        summary.figures["tau"] = *measures.tau;
    }
    lines.emplace_back(
        "turns", fmt::format("{} quarter turns{}", measures.turns,
                             plan.turnTime > 0 && !map.vehicle().hasInertia()
                                 ? fmt::format(", {:g}{} each", plan.turnTime, map.isInSeconds() ? " s" : "")
                                 : ""));
    if (std::ranges::any_of(map.robots, &Robot::makesSorties))
        lines.emplace_back("recharges", std::to_string(rechargesOf(plan)));
    lines.emplace_back("overlap", fmt::format("{:.2f}% of {}", measures.overlapPercent(),
                                              measures.site ? "the floor" : "sub-cells"));
    lines.emplace_back("conflicts", fmt::format("{}{}", measures.conflicts,
                                                plan.isTimetable()   ? " (collision-free, by a timetable)"
                                                : plan.collisionFree ? " (collision-free)"
                                                : measures.conflicts > 0
                                                    ? " (⟨collision-free⟩ or ⟨timetable⟩ schedules them away)"
                                                    : ""));
    if (plan.robotCount() > 1)
        lines.emplace_back("drift", measures.conflicts > 0 ? "none: the robots meet as it is"
                                                           : driftText(driftBorne(plan)));
    addReach(lines, plan.unreachableSubcells, measures.sweptShare, measures.coverableShare);
    return summary;
}

Summary summaryOf(const Map& map)
{
    Summary summary;
    SummaryLines& lines = summary.lines;
    if (const Grid* grid = map.grid()) {
        const SubcellMask reachable = reachableSubcells(map);
        const int unreachable = countUnreachable(grid->terrain, reachable);
        addMap(summary, map, nullptr, unreachable);
        if (map.frame)
            lines.emplace_back("sub-cell", fmt::format("{:g} m", map.frame->subcellSize));
        const auto share = sweptShare(map, reachable);
        const auto coverable = share ? grid->source->coverable : std::nullopt;
        if (!map.robots.empty())
            addReach(lines, unreachable, share,
                     coverable ? std::optional(std::min(1.0, *share * grid->source->free / *coverable))
                               : std::nullopt);
    } else {
        const Floor floor(map);
        addMap(summary, map, &floor, 0);
        lines.emplace_back("floor", areaText(floor.area(FloorKind::Coverable)) + " is coverable");
        summary.figures["coverable_area"] = floor.area(FloorKind::Coverable);
        addLeftOut(lines, unplannedMeasures(floor));
    }
    if (map.robots.empty())
        lines.emplace_back("robots",
                           "none yet: add them in the editor, or with ⟨robot⟩, ⟨robot-at⟩ or ⟨robots⟩");
    return summary;
}

std::string printable(std::string text)
{
    std::ranges::replace_if(
        text, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
    return text;
}

} // namespace canopy
