#include "planner/model/site/treatment.h"

#include "planner/model/site/floor.h"
#include "planner/model/site/machines.h"

namespace canopy {
namespace {

/// Adds the samples of each *pass*: a stretch with the tool on, which ends before it can come back to itself.
void addPasses(const Map& site, const Trajectory& trajectory, const Mesh& mesh, int stride,
               std::vector<SampleRun>& passes)
{
    constexpr double kWidestPassTurn = 1.2; // In quarter turns.
    const ToolShape tool(site);
    std::vector<SampleRun> runs;
    const auto endPass = [&] {
        std::ranges::copy(SampleSet(std::exchange(runs, {})).runs(), std::back_inserter(passes));
    };
    Position firstFacing;
    for (const ToolMove& move : toolMovesOf(site, trajectory)) {
        if (!runs.empty() && (!move.isOn || quarterTurns(firstFacing, move.to.facing()) > kWidestPassTurn))
            endPass();
        firstFacing = runs.empty() ? move.to.facing() : firstFacing;
        if (move.isOn)
            tool.forEachRunUnder(
                mesh, move, [&](const SampleRun& run) { runs.push_back(run); }, stride);
    }
    endPass();
}

SampleSet overlapsOf(std::vector<SampleRun> runs)
{
    std::ranges::sort(runs, {}, [](const SampleRun& run) { return std::pair(run.row, run.first); });
    std::vector<SampleRun> overlaps;
    for (SampleRun reached{-1, 0, 0}; const SampleRun& run : runs) {
        if (run.row == reached.row && run.first < reached.end)
            overlaps.push_back({run.row, run.first, std::min(run.end, reached.end)});
        reached = run.row != reached.row || run.end > reached.end ? run : reached;
    }
    return SampleSet(overlaps);
}

/// On a mesh that has `border` more samples on each side than the floor's.
SampleSet groundToTreat(const Map& site, const Floor& floor, const Mesh& mesh, int border)
{
    const ShapeLayers& layers = site.site()->shapes;
    const auto inside = [&](Role role) { return SampleSet(mesh.runsInside(layers.layer(role).areas())); };
    SampleSet ground = inside(Role::Cover);
    if (site.raster() != nullptr) {
        std::vector<SampleRun> runs;
        for (const FloorKind kind :
             {FloorKind::Passable, FloorKind::Tight, FloorKind::CutOff, FloorKind::Coverable})
            for (const auto& [row, first, end] : floor.samples(kind).runs())
                runs.push_back({row + border, first + border, end + border});
        ground = SampleSet(runs);
    }
    return (layers.has(Role::Zone) ? ground & inside(Role::Zone) : ground) - inside(Role::KeepOut);
}

} // namespace

Treatment treatmentOf(const Plan& plan, const Floor& floor)
{
    const Map& site = *plan.map;
    Mesh mesh = floor.mesh();
    int border = 0;
    for (const Machine& machine : machinesOf(site))
        border = std::max(border, 1 + static_cast<int>(ToolShape(machine).reach() / mesh.spacing));
    mesh.corner = mesh.fromSamples({-border - 0.5, -border - 0.5});
    mesh.columns += 2 * border;
    mesh.rows += 2 * border;
    double metres = 0;
    for (const SiteRoute& route : plan.siteRoutes())
        metres += route.trajectory.length();
    const int stride = floor.rowStrideFor(metres);
    std::vector<SampleRun> passes;
    for (int robot = 0; const SiteRoute& route : plan.siteRoutes())
        addPasses(*RobotsMap(site, robot++), route.trajectory, mesh, stride, passes);
    const auto areaOf = [&](const SampleSet& samples) {
        return stride * mesh.sampleArea() * static_cast<double>(samples.count());
    };
    return {areaOf(overlapsOf(passes)), areaOf(SampleSet(passes) - groundToTreat(site, floor, mesh, border))};
}

} // namespace canopy
