#include "render/removal_figure.h"

namespace canopy {

RemovalFigure::RemovalFigure(const GridProblem& problem, int robot, const Reduction& reduction,
                             const InferiorGraph& inferior)
    : robot(robot), reduction(reduction), root(problem.graph().cell(problem.root(robot))),
      fates(static_cast<std::size_t>(problem.terrain().width()) * problem.terrain().height()),
      removedCells(sizeOf(inferior.removed)), restoredCells(sizeOf(inferior.restored)),
      groundCells(sizeOf(inferior.removed) + sizeOf(inferior.residual))
{
    constexpr float kRemovalBegins = 0.12F;
    const CellGraph& graph = problem.graph();
    const auto fateOf = [&](int vertex) -> Fate& {
        return fates[problem.terrain().indexOf(graph.cell(vertex))];
    };
    const auto share = [](double part, double whole) { return static_cast<float>(part / whole); };

    std::vector<const Exclusion*> largestFirst;
    largestFirst.reserve(inferior.exclusions.size());
    for (const Exclusion& exclusion : inferior.exclusions)
        largestFirst.push_back(&exclusion);
    std::stable_sort(largestFirst.begin(), largestFirst.end(), [](const auto* a, const auto* b) {
        return a->nearerToOther.size() > b->nearerToOther.size();
    });
    for (const Exclusion* exclusion : largestFirst) {
        const Cell apex = graph.cell(problem.root(exclusion->other));
        parts.push_back({exclusion->other, apex, graph.cell(exclusion->farVertex), exclusion->parabolaWidth});
        for (const int vertex : exclusion->nearerToOther)
            fateOf(vertex).leftTo = static_cast<std::int16_t>(exclusion->other);
        // A parabola has no order of its own, so it fills from its apex.
        VertexSet order = exclusion->removed;
        const auto fromApex = [&](int vertex) {
            return std::hypot(graph.cell(vertex).x - apex.x, graph.cell(vertex).y - apex.y);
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
