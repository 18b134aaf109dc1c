#include "ui/solving/narration.h"

#include "planner/io/writers/site_summary.h"
#include "ui/common/widgets.h"

namespace canopy {

QString Narration::stage(const QString& name)
{
    const std::map<QString, QString> words{{"first-plan", tr("Growing a first plan")},
                                           {"floor", tr("Measuring the floor")},
                                           {"lanes", tr("Laying laps and lanes")},
                                           {"laps", tr("Sharing out the laps")},
                                           {"search", tr("Trading cells between robots")},
                                           {"turns", tr("Straightening lanes")},
                                           {"refinement", tr("Refining paths")},
                                           {"draft", tr("Drafting the routes")},
                                           {"sorties", tr("Fitting the routes to the fleet")},
                                           {"removal", tr("Removing unlikely cells")},
                                           {"warm-start", tr("Finding a start for CBC")},
                                           {"cbc-windows", tr("Solving windows of the model with CBC")},
                                           {"cbc", tr("Solving the whole model with CBC")},
                                           {"mfc", tr("Cutting a forest")},
                                           {"mstc-star", tr("Cutting one circuit")},
                                           {"scheduling", tr("Scheduling waits")},
                                           {"partition", tr("Giving each robot its own ground")}};
    return words.contains(name) ? words.at(name) : name;
}

QString Narration::time(const Map& map, double time)
{
    return map.isInSeconds() ? QString::fromStdString(durationText(time)).replace(' ', QChar::Nbsp)
                             : figureText(time);
}

QString Narration::floor(const SiteMeasures& site, bool planned)
{
    const auto area = [](double squareMetres) { return QString::fromStdString(areaText(squareMetres)); };
    QString text = planned ? tr("Sweeps %1: %L2% of the coverable floor")
                                 .arg(area(site.swept))
                                 .arg(site.percentCovered(), 0, 'f', 1)
                           : tr("%1 of floor can be covered.").arg(area(site.coverable));
    const std::vector<std::string> causes = leftOutFloor(site);
    if (!causes.empty())
        text += '\n' + tr("Left out:");
    for (const std::string& cause : causes)
        text += "\n• " + QString::fromStdString(cause);
    return text;
}

QString Narration::quality(const Plan& plan, double lowerBound)
{
    Plan figures;
    figures.coverageTime = plan.coverageTime;
    figures.lowerBound = std::max(plan.lowerBound, lowerBound);
    if (figures.lowerBound <= 0)
        return tr("not known to be near optimal");
    return figures.isOptimal() ? tr("optimal") : tr("at most %L1% above optimal").arg(figures.gapPercent());
}

QString Narration::details(const PlanFigure& figure)
{
    const Plan& plan = figure.plan();
    const Measures& measures = figure.measures();
    QStringList lines{
        tr("Turns: %L1   Overlap: %L2%").arg(measures.turns).arg(measures.overlapPercent(), 0, 'f', 1),
        plan.collisionFree ? tr("Collision-free")
                           : tr("Conflicts between robots: %L1").arg(measures.conflicts)};
    if (const auto& site = measures.site) {
        lines.front() =
            tr("Drives %L1 m, with %L2 quarter turns").arg(site->metres, 0, 'f', 0).arg(measures.turns);
        lines.prepend(floor(*site, true));
    }
    if (const auto& mip = plan.mip) {
        const QString model = QString::fromStdString(mip->model);
        lines.append(
            mip->status == "optimal"
                ? tr("τ %1; CBC proved %2 the least in %3")
                      .arg(figureText(mip->tau), figureText(mip->bound), model)
                : tr("τ %1; at least %2 in %3").arg(figureText(mip->tau), figureText(mip->bound), model));
    }
    if (std::ranges::any_of(plan.map->robots, &Robot::hasBattery)) {
        std::size_t recharges = 0;
        for (const Route& route : plan.routes)
            recharges += route.recharges.size();
        lines.append(tr("Recharges: %L1").arg(recharges));
    }
    if (plan.unreachableSubcells > 0)
        lines.append(tr("Sub-cells out of reach: %L1").arg(plan.unreachableSubcells));
    if (measures.sweptShare)
        lines.append(tr("Sweeps %L1% of the original free area").arg(100 * *measures.sweptShare, 0, 'f', 1));
    if (measures.coverableShare)
        lines.append(
            tr("That is about %L1% of the coverable floor").arg(100 * *measures.coverableShare, 0, 'f', 0));
    if (!plan.stage.empty())
        lines.append(tr("Found by %1, in the stage “%2”")
                         .arg(QString::fromStdString(plan.method), QString::fromStdString(plan.stage)));
    return lines.join('\n');
}

QString Narration::removalCaption(const RemovalFigure& figure, double progress, bool used)
{
    const bool parabolic = figure.reduction.heuristic == Heuristic::Parabolic;
    QString caption;
    if (progress <= RemovalFigure::kRemovalEnds)
        caption = parabolic
                      ? tr("PRH: robot %1 leaves the cells inside each parabola to the robot at its tip.")
                            .arg(figure.robot)
                      : tr("SRH: robot %1 leaves cells that are nearer to other robots, the farthest first.")
                            .arg(figure.robot);
    else
        caption =
            tr("%1: robot %2 leaves %L3 of %L4 cells to others, after taking %L5 back to stay connected.")
                .arg(parabolic ? "PRH" : "SRH")
                .arg(figure.robot)
                .arg(figure.removedCells)
                .arg(figure.groundCells)
                .arg(figure.restoredCells);
    return used ? caption : tr("Preview. %1").arg(caption);
}

QString Narration::caption(const Scene& scene, bool used)
{
    if (scene.map->robots.empty())
        return tr("Place robots with the Robot tool (R), then press Solve.");
    if (scene.moment.act == Act::Removal)
        return scene.removal != nullptr ? removalCaption(*scene.removal, scene.moment.progress, used)
                                        : tr("Working out the inferior graph…");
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
    if (scene.map->site)
        return tr(
            "The robots share the laps along the walls and the lanes inside, and return to their starts.");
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
