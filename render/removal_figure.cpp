#include "render/removal_figure.h"

#include "render/viewport.h"

namespace canopy {

RemovalFigure::RemovalFigure(const std::shared_ptr<const CoverProblem>& problem, int robot,
                             const Reduction& reduction, const InferiorGraph& inferior)
    : robot(robot), reduction(reduction), pieces(std::dynamic_pointer_cast<const PieceProblem>(problem)),
      cellSize(pieces ? pieces->graph().spacing() / problem->map().squareSize() : 2),
      fates(problem->partCount()), removedCells(sizeOf(inferior.removed)),
      restoredCells(sizeOf(inferior.restored)),
      groundCells(sizeOf(inferior.removed) + sizeOf(inferior.residual))
{
    constexpr float kRemovalBegins = 0.12F;
    const CoverGraph& graph = problem->graph();
    const auto fateOf = [&](int vertex) -> Fate& { return fates[problem->partOf(vertex)]; };
    const auto pointOf = [&](int vertex) {
        const Position at = graph.position(vertex);
        return pieces ? mapPointOfLocal(problem->map(), pieces->graph().piece(vertex).middle)
                      : middleOf(Cell{static_cast<int>(at.x), static_cast<int>(at.y)});
    };
    root = pointOf(problem->root(robot));
    const auto share = [](double part, double whole) { return static_cast<float>(part / whole); };

    std::vector<const Exclusion*> largestFirst;
    largestFirst.reserve(inferior.exclusions.size());
    for (const Exclusion& exclusion : inferior.exclusions)
        largestFirst.push_back(&exclusion);
    std::stable_sort(largestFirst.begin(), largestFirst.end(), [](const auto* a, const auto* b) {
        return a->nearerToOther.size() > b->nearerToOther.size();
    });
    for (const Exclusion* exclusion : largestFirst) {
        const int apex = problem->root(exclusion->other);
        parts.push_back(
            {exclusion->other, pointOf(apex), pointOf(exclusion->farVertex), exclusion->parabolaWidth});
        for (const int vertex : exclusion->nearerToOther)
            fateOf(vertex).leftTo = static_cast<std::int16_t>(exclusion->other);
        // A parabola has no order of its own, so it fills from its apex.
        VertexSet order = exclusion->removed;
        const auto fromApex = [&](int vertex) {
            return distance(graph.position(vertex), graph.position(apex));
        };
        if (reduction.heuristic == Heuristic::Parabolic)
            std::sort(order.begin(), order.end(), [&](int a, int b) { return fromApex(a) < fromApex(b); });
        for (int i = 0; i < sizeOf(order); ++i)
            fateOf(order[i]).removed = std::min(
                fateOf(order[i]).removed, std::lerp(kRemovalBegins, kRemovalEnds, share(i, sizeOf(order))));
    }
    for (int i = 0; i < restoredCells; ++i)
        fateOf(inferior.restored[i]).restored = std::lerp(kRemovalEnds, 0.95F, share(i + 1, restoredCells));
}

} // namespace canopy
