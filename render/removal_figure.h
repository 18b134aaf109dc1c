#pragma once

#include "planner/model/grid/grid_problem.h"
#include "planner/removal/inferior_graph.h"

namespace canopy {

/// One robot's inferior graph, prepared for drawing. Times run from 0 to 1 over the act that shows it.
struct RemovalFigure {
    static constexpr float kNever = 2;
    /// Cells are removed up to this time, and given back after it.
    static constexpr float kRemovalEnds = 0.72F;

    struct Fate {
        float removed = kNever;
        float restored = kNever;
        std::int16_t leftTo = -1; ///< SRH: the robot of the smallest set S that holds the cell.
    };
    /// The part of the inferior graph that is owed to one other robot.
    struct Part {
        int other;
        Cell apex;
        Cell farCell;
        double parabolaWidth;
    };

    RemovalFigure(const GridProblem& problem, int robot, const Reduction& reduction,
                  const InferiorGraph& inferior);

    int robot;
    Reduction reduction;
    Cell root;
    std::vector<Fate> fates; ///< By cell.
    std::vector<Part> parts;
    int removedCells;
    int restoredCells;
    int groundCells;
};

} // namespace canopy
