#include "planner/bounds/passage_bound.h"

#include "planner/bounds/passage_relaxation.h"

namespace canopy {
namespace {

/// On more sub-cells than this, even one pass would take minutes.
constexpr int kMostPassageSubcells = 1'000'000;
struct Pass {
    int side;
    int shift; ///< Chosen so that the borders of one pass's tiles seldom fall on those of the last.
    int cutRounds;
};
/// The first pass has small tiles, for an early bound. Larger ones than the last take long and add next to
/// nothing.
constexpr std::array<Pass, 4> kPasses{{{20, 0, 1}, {28, 10, 4}, {44, 31, 8}, {72, 0, 8}}};
/// CBC takes too long on a larger tile.
constexpr int kLargestTightenedTile = 44;
constexpr int kCutRoundsOnWholeMap = 20;
/// A pass and CBC's tightening after it take about this many times as long as the pass before them.
/// The second pass is made in any case, since it adds more than CBC would.
constexpr double kTimeForAnotherPass = 5;

} // namespace

bool passagesMatter(const GridProblem& problem)
{
    return supportsAll(UnequalSpeeds | Batteries, problem.features()) &&
           problem.roadmap().vertexCount() <= kMostPassageSubcells &&
           (problem.costs().turnTime() > 0 || problem.isRagged());
}

void raisePassageBound(const GridProblem& problem, double mostPasses, SolverBudget budget,
                       const std::function<void(double)>& raised)
{
    if (mostPasses < 1)
        return;
    const int extent = std::max(problem.terrain().subcellWidth(), problem.terrain().subcellHeight());
    PassageRelaxation relaxation(problem);
    int passes = 0;
    try {
        for (Pass pass : kPasses) {
            ++passes;
            const bool whole = extent <= kLargestTightenedTile;
            if (whole)
                pass = {extent, 0, kCutRoundsOnWholeMap};
            const Stopwatch watch;
            for (const Tile& tile : relaxation.tiles(pass.side, pass.shift))
                relaxation.improve(tile, pass.cutRounds, budget);
            raised(relaxation.bound());
            const bool isLast = whole || passes == sizeOf(kPasses) || passes + 2 > mostPasses ||
                                (passes > 1 && mostPasses == kInfinity &&
                                 budget.deadline().remaining() < kTimeForAnotherPass * watch.seconds());
            if (!isLast)
                continue;
            if (passes + 1 <= mostPasses)
                raised(relaxation.tightenedBound(std::min(pass.side, kLargestTightenedTile), pass.shift,
                                                 budget));
            return;
        }
    } catch (const Interrupted&) {
        raised(relaxation.bound());
    }
}

} // namespace canopy
