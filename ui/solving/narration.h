#pragma once

#include "render/scene.h"
#include "ui/solving/result.h"

#include <QCoreApplication>

namespace canopy {

/// Says in plain words what the solver does and what the picture shows.
class Narration {
    Q_DECLARE_TR_FUNCTIONS(Narration)

public:
    /// In minutes and seconds where the map's times are seconds.
    static QString time(const Map& map, double time);
    /// How much of a site's floor can be covered, and what is left out and why.
    static QString floor(const SiteMeasures& site);
    /// The coverage time, with its unit.
    static QString headline(const Plan& plan, bool isFinal);
    /// What the better of the plan's own bound and this one proves about it.
    static QString proof(const Plan& plan, double lowerBound);
    /// How much of the ground a plan covers.
    static QString coverage(const PlanFigure& figure);
    /// What it does not, and why. Empty if that is nothing.
    static QString leftOut(const PlanFigure& figure);
    /// What the user must know before robots drive a plan.
    static Messages warnings(const PlanFigure& figure);
    /// Its other figures, a line each.
    static QString details(const PlanFigure& figure);
    /// Those of them that are about an implement, a tank or a camera.
    static QStringList toolWork(const Plan& plan);
    /// `used` says whether the plan was made with the reduction that the scene shows.
    static QString caption(const Scene& scene, bool used);

private:
    static QString removalCaption(const RemovalFigure& figure, double progress, bool used);
};

} // namespace canopy
