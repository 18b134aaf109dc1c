#include "planner/bounds/passage_bound.h"

#include "planner/bounds/passage_relaxation.h"

namespace canopy {
namespace {

/// On more sub-cells than this, even one pass would take minutes.
constexpr int kMostPassageSubcells = 1'000'000;
/// The first pass has small tiles, for an early bound. Larger ones than the last take long and add next to
/// nothing.
constexpr std::array kTileSides{16, 24, 36, 54};

} // namespace

bool passagesMatter(const Problem& problem)
{
    return !problem.map().site && supportsAll(UnequalSpeeds | Batteries, problem.features()) &&
           problem.roadmap().vertexCount() <= kMostPassageSubcells &&
           (problem.costs().turnTime() > 0 || problem.hasPartialCells());
}

void raisePassageBound(const Problem& problem, double mostPasses, const Deadline& deadline,
                       const std::function<void(double)>& raised)
{
    const int width = problem.terrain().subcellWidth();
    const int height = problem.terrain().subcellHeight();
    PassageRelaxation relaxation(problem);
    try {
        for (int pass = 0; pass < sizeOf(kTileSides) && pass + 1 <= mostPasses; ++pass) {
            const int side = kTileSides[pass];
            const bool whole = side >= std::max(width, height);
            const int shift = whole ? 0 : pass % 2 * side / 2;
            for (int y = -shift; y < height; y += side)
                for (int x = -shift; x < width; x += side)
                    relaxation.improve({{x, y}, {x + side, y + side}}, deadline);
            raised(relaxation.bound());
            if (whole)
                return;
        }
    } catch (const Interrupted&) {
        raised(relaxation.bound());
    }
}

} // namespace canopy
