#pragma once

#include "planner/division/piece_problem.h"
#include "planner/model/grid/grid_problem.h"
#include "planner/removal/inferior_graph.h"

#include <QPointF>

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
        QPointF apex; ///< Like all points here, in map coordinates.
        QPointF farCell;
        double parabolaWidth;
    };

    /// On a site, a piece counts as a cell.
    RemovalFigure(const std::shared_ptr<const CoverProblem>& problem, int robot, const Reduction& reduction,
                  const InferiorGraph& inferior);

    int robot;
    Reduction reduction;
    std::shared_ptr<const PieceProblem> pieces; ///< Null on a grid.
    QPointF root;
    double cellSize;         ///< In map coordinates.
    std::vector<Fate> fates; ///< By `CoverProblem::partOf`.
    std::vector<Part> parts;
    int removedCells;
    int restoredCells;
    int groundCells;
};

} // namespace canopy
