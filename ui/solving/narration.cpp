#include "ui/solving/narration.h"

#include "job/tool_summary.h"
#include "planner/io/writers/site_summary.h"
#include "planner/io/writers/team_notes.h"
#include "planner/model/site/extent.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/site_measures.h"
#include "ui/common/shown_units.h"
#include "ui/common/widgets.h"
#include "ui/common/window_words.h"
#include "ui/solving/map_words.h"
#include "ui/solving/method_names.h"

namespace canopy {

QString Narration::time(const Map& map, double time)
{
    return map.isInSeconds() ? QString::fromStdString(durationText(time)).replace(' ', QChar::Nbsp)
                             : figureText(time);
}

QString Narration::floor(const SiteMeasures& site)
{
    QString text = tr("%1 of floor can be covered.").arg(ShownUnits::area(site.coverable));
    const std::vector<std::string> causes = leftOutFloor(site);
    if (!causes.empty())
        text += '\n' + tr("Left out:");
    for (const std::string& cause : causes)
        text += "\n• " + inWindowWords(QString::fromStdString(cause));
    return text;
}

QString Narration::headline(const Plan& plan, bool isFinal)
{
    const QString amount = time(*plan.map, plan.coverageTime);
    return (isFinal ? tr("Done in %1") : tr("Best so far: %1"))
        .arg(plan.map->isInSeconds() ? amount : tr("%1 time units").arg(amount));
}

QString Narration::proof(const Plan& plan, double lowerBound)
{
    Plan figures;
    figures.coverageTime = plan.coverageTime;
    figures.lowerBound = std::max(plan.lowerBound, lowerBound);
    if (figures.lowerBound <= 0)
        return tr("It is not known how much faster a plan could be.");
    const QString rivals = MapWords::of(*plan.map).rivals;
    if (figures.isOptimal())
        return tr("Proved optimal: %1 is faster.").arg(rivals);
    return tr("Proved within %L1% of optimal: %2 can beat %3.")
        .arg(figures.gapPercent())
        .arg(rivals, time(*plan.map, figures.lowerBound));
}

QString Narration::coverage(const PlanFigure& figure)
{
    const Measures& measures = figure.measures();
    if (measures.site)
        return tr("Covers %1: %L2% of the coverable floor")
            .arg(ShownUnits::area(measures.site->swept))
            .arg(shownPercent(measures.site->percentCovered()), 0, 'f', 1);
    if (measures.sweptShare)
        return tr("Sweeps %L1% of the original free area")
            .arg(shownPercent(100 * *measures.sweptShare), 0, 'f', 1);
    return figure.plan().unreachableSubcells > 0 ? tr("Covers every sub-cell in reach")
                                                 : tr("Covers every sub-cell");
}

QString Narration::leftOut(const PlanFigure& figure)
{
    QStringList causes;
    if (const auto& site = figure.measures().site)
        for (const std::string& cause : leftOutFloor(*site))
            causes.append(inWindowWords(QString::fromStdString(cause)));
    if (figure.plan().unreachableSubcells > 0)
        causes.append(tr("%L1 sub-cells that no robot can reach").arg(figure.plan().unreachableSubcells));
    return causes.isEmpty() ? QString() : tr("Left out: %1").arg(causes.join("; "));
}

Messages Narration::warnings(const PlanFigure& figure)
{
    const Plan& plan = figure.plan();
    const Measures& measures = figure.measures();
    Messages warnings;
    if (measures.conflicts > 0 && !plan.collisionFree) {
        const QString often = measures.conflicts == 1 ? tr("once") : tr("%L1 times").arg(measures.conflicts);
        warnings.push_back({"robots-meet",
                            tr("robots meet %1; ⟨collision-free⟩ keeps them apart").arg(often).toStdString(),
                            Severity::Warning});
        if (!measures.conflictPlaces.empty())
            warnings.back() =
                std::move(warnings.back()).at(plan.map->centreOf(measures.conflictPlaces.front().at));
    }
    if (measures.site)
        append(warnings, steeringWarnings(plan, *measures.site));
    append(warnings, teamNotes(plan));
    return warnings;
}

QStringList Narration::toolWork(const Plan& plan)
{
    if (std::ranges::none_of(machinesOf(*plan.map), &Vehicle::isEquipped, &Machine::vehicle))
        return {};
    Summary work;
    addToolWork(work, plan);
    const auto figure = [&](const char* key) { return work.figures.value(key, 0.0); };
    if (plan.map->vehicle().hasCamera())
        return {tr("Takes %L1 photos, at %L2 cm a pixel")
                    .arg(figure("photos"), 0, 'f', 0)
                    .arg(figure("gsd"), 0, 'g', 3),
                tr("99.5% of the ground is in at least %L1 of them").arg(figure("photos_of_nearly_all"))};
    QStringList lines{
        tr("Treats %1 more than once, and %2 outside")
            .arg(ShownUnits::area(figure("treated_twice")), ShownUnits::area(figure("treated_outside")))};
    if (figure("litres") > 0)
        lines.append(tr("Uses %L1 L").arg(figure("litres"), 0, 'f', 1));
    return lines;
}

QString Narration::details(const PlanFigure& figure)
{
    const Plan& plan = figure.plan();
    const Measures& measures = figure.measures();
    QStringList lines{
        tr("Turns: %L1   Overlap: %L2%").arg(measures.turns).arg(measures.overlapPercent(), 0, 'f', 1),
        plan.isTimetable()   ? tr("Collision-free, by a timetable")
        : plan.collisionFree ? tr("Collision-free")
                             : tr("Conflicts between robots: %L1").arg(measures.conflicts)};
    if (const auto& site = measures.site) {
        lines.front() =
            tr("Drives %1, with %L2 quarter turns").arg(ShownUnits::length(site->metres)).arg(measures.turns);
    }
    if (plan.robotCount() > 1 && measures.conflicts == 0)
        lines.append(tr("Drift: %1").arg(QString::fromStdString(driftText(figure.driftBorne()))));
    if (const std::string gains = gainsText(plan); !gains.empty())
        lines.append(QString::fromStdString(gains) + '.');
    if (const auto& mip = plan.mip) {
        const QString model = QString::fromStdString(mip->model);
        lines.append(mip->status == "optimal"
                         ? tr("Heaviest tree (τ): %1. No cover in %2 is below %3, and one reaches it.")
                               .arg(figureText(mip->tau), model, figureText(mip->bound))
                         : tr("Heaviest tree (τ): %1. No cover in %2 is below %3.")
                               .arg(figureText(mip->tau), model, figureText(mip->bound)));
    }
    if (std::ranges::any_of(plan.map->robots, &Robot::makesSorties))
        lines.append((std::ranges::any_of(plan.map->robots, &Robot::hasTank) ? tr("Refills: %L1")
                                                                             : tr("Recharges: %L1"))
                         .arg(figure.recharges()));
    lines += toolWork(plan);

    if (measures.coverableShare)
        lines.append(tr("Sweeps about %L1% of the coverable floor")
                         .arg(shownPercent(100 * *measures.coverableShare, 0), 0, 'f', 0));
    if (!plan.stage.empty())
        lines.append(tr("Found by %1.").arg(MethodNames::ofStage(QString::fromStdString(plan.stage)).finder));
    return lines.join('\n');
}

QString Narration::removalCaption(const RemovalFigure& figure, double progress, bool used)
{
    const bool parabolic = figure.reduction.heuristic == Heuristic::Parabolic;
    const QString cells = figure.pieces ? tr("pieces") : tr("cells");
    QString caption;
    if (progress <= RemovalFigure::kRemovalEnds)
        caption = parabolic
                      ? tr("PRH: robot %1 leaves the %2 inside each parabola to the robot at its tip.")
                            .arg(figure.robot)
                            .arg(cells)
                      : tr("SRH: robot %1 leaves %2 that are nearer to other robots, the farthest first.")
                            .arg(figure.robot)
                            .arg(cells);
    else
        caption =
            tr("Robot %1's inferior graph: it leaves %L2 of %L3 %4 to the others.")
                .arg(figure.robot)
                .arg(figure.removedCells)
                .arg(figure.groundCells)
                .arg(cells) +
            (figure.restoredCells > 0 ? ' ' + tr("It keeps the green ones, to stay connected.") : QString());
    return used ? caption : tr("Preview. %1").arg(caption);
}

QString Narration::caption(const Scene& scene, bool used)
{
    if (isBlankSite(*scene.map))
        return tr("Draw the ground to be covered with the tools above. What you then draw inside it is "
                  "kept out.");
    if (scene.map->robots.empty())
        return tr("Place robots with the Robot tool (R), then press Solve.");
    if (scene.showsTakers())
        return tr("The reduced model has variables only where a robot may still go. Darker ground is open to "
                  "more robots.");
    if (scene.moment.act == Act::Removal)
        return scene.removal != nullptr ? removalCaption(*scene.removal, scene.moment.progress, used)
                                        : tr("Working out the inferior graph…");
    if (scene.shownDivision() != nullptr)
        return tr(
            "Each robot gets a tree of the site's pieces, rooted at its start. It then tours that ground.");
    if (scene.plan == nullptr)
        return tr(
            "Solve finds paths on which the robots cover all free ground and return, as early as possible.");
    if (scene.outOfDate)
        return tr("The faint colours are a plan for an earlier state of the map. Solve again, or undo.");
    const std::vector<Robot>& robots = scene.map->robots;
    if (scene.isDriving() && std::ranges::any_of(robots, &Robot::hasBattery))
        return tr("Each robot goes back to its dock before its battery runs out, recharges, and carries on.");
    if (scene.isDriving() &&
        std::ranges::any_of(robots, [](const Robot& robot) { return robot.dock || !robot.returns; }))
        return tr("The robots share the ground, and each ends where the table of robots says.");
    if (const QString& driving = MapWords::of(*scene.map).driving; !driving.isEmpty())
        return driving;
    if (!scene.window.empty())
        return tr("CBC shares out the outlined cells anew while the rest stay as they are. The trees change "
                  "with each gain.");
    const bool trees = scene.plan->measures().tau.has_value();
    if (scene.moment.act == Act::Trees)
        return trees ? tr("Each robot gets a tree of cells, rooted at its start. The heaviest tree decides "
                          "the time.")
                     : tr("These trees join the cells that each robot visits. The paths do not follow them "
                          "exactly.");
    return trees ? tr("Each robot drives round its tree, more slowly on heavy ground, and returns to its "
                      "start.")
                 : tr("Each robot drives its path, more slowly on heavy ground, and returns to its start.");
}

} // namespace canopy
