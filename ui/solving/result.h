#pragma once

#include "planner/solve/options.h"
#include "render/plan_figure.h"
#include "render/plot.h"
#include "ui/document/document.h"

namespace canopy {

/// How a solve went.
struct History {
    Series coverageTime;
    Series lowerBound;
    Series tau; ///< In the model that CBC had at the time; NaN between models.
    Series tauBound;
    QList<std::pair<double, QString>> stages;
    double seconds = 0;
    std::optional<Reduction> reduction; ///< Of the model that the best plan came from.
    std::vector<Cell> window;           ///< The part of the model that CBC is solving, if it is only a part.
    std::shared_ptr<const Division> division; ///< On a site: the lightest tree cover so far.
};

/// A solve, under way or ended, or a plan from a file.
struct Result {
    Options options{};
    Revision revision = 0; ///< Of the map that was planned.
    std::shared_ptr<const Map> map{};
    std::shared_ptr<const PlanFigure> figure{}; ///< The best plan so far, if any.
    History history{};
    QString error{};
    bool running = false;
    std::optional<std::array<double, 2>> errorPlace{}; ///< In the map's frame.

    static Result ofPlan(Plan plan, Revision revision);
};

} // namespace canopy
