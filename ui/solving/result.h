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
    bool isNamedByRobots = false; ///< In a comparison of numbers of robots.

    static Result ofPlan(Plan plan, Revision revision);
    /// For people, such as "MIP-SRH β=0.6", and for files, such as "mip-srh β=0.6".
    QString label() const;
    QString token() const;
    QString parameterText() const;
    /// The coverage time of the best plan that CBC was given to start from.
    std::optional<double> warmStartTime() const;
    /// The coverage time that CBC's own work led to. On a site, that is before the tours were improved.
    std::optional<double> timeAfterCbc() const;
};

} // namespace canopy
