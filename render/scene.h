#pragma once

#include "planner/division/division.h"
#include "planner/review/review.h"
#include "render/plan_figure.h"
#include "render/removal_figure.h"
#include "render/survey.h"
#include "render/theme.h"
#include "render/viewport.h"

#include <span>

class QPainter;

namespace canopy {

enum Layer : unsigned {
    WeightLayer = 1U << 0U,
    GridLayer = 1U << 1U,
    RemovalLayer = 1U << 2U,
    TreeLayer = 1U << 3U,
    PathLayer = 1U << 4U,
    CoverageLayer = 1U << 5U,
    OverlapLayer = 1U << 6U,
    ConflictLayer = 1U << 7U,
    RobotLayer = 1U << 8U,
    MissedLayer = 1U << 9U,
    AllLayers = (1U << 10U) - 1,
};

enum class Act { Removal, Trees, Driving };

struct Moment {
    Act act = Act::Driving;
    double progress = 1; ///< Through the act, from 0 to 1.
};

/// Everything that one picture shows. It owns none of it. Figures must be of a map of the same size.
struct Scene {
    const Map* map = nullptr;
    const Survey* survey = nullptr;
    const PlanFigure* plan = nullptr;
    const RemovalFigure* removal = nullptr;
    std::span<const Cell> window{}; ///< The cells that CBC is solving just now.
    Moment moment{};
    double duration = 0;    ///< The plan's time at the end of the last act, if longer than its own.
    bool outOfDate = false; ///< The plan is for an earlier state of the map, so only a faint tint shows.
    unsigned layers = AllLayers;
    int selectedRobot = -1;
    Theme theme = Theme::light();
    /// By `CoverProblem::partOf`: how many robots may still take it. If it is given, the first act shows this
    /// and no inferior graph.
    std::span<const int> takers{};
    /// Logged tracks, which lie over the plan. The ground that they missed is then marked, in place of the
    /// plan's own.
    const Review* review = nullptr;
    /// On a site that is being solved: the newest tree cover, which may be newer than the plan's.
    const Division* newestDivision = nullptr;
    /// A picture has been painted already. The backdrop is then left out, and a site's ground lets it show.
    bool isOverPicture = false;
    int selectedSortie = -1; ///< Of the selected robot, whose other sorties are then faint too.
    std::optional<Position>
        fault{}; ///< Where a plan that is not valid first breaks a rule, in the map's frame.
    std::optional<Position> ringed{}; ///< A place that a message is about.
    bool isInFeet = false;            ///< For the scale bar.

    bool shows(Layer layer) const { return (layers & layer) != 0; }
    bool showsTakers() const { return !takers.empty() && moment.act == Act::Removal; }
    /// In full. What a heuristic removes is grey too, so weights give way to it.
    bool showsWeights() const { return shows(WeightLayer) && !showsRemoval() && !showsTakers(); }
    bool showsRemoval() const
    {
        return removal != nullptr && moment.act == Act::Removal && shows(RemovalLayer) && takers.empty();
    }
    /// The tree cover of a site's pieces, in the act that shows it; otherwise null.
    const Division* shownDivision() const
    {
        if (moment.act != Act::Trees || outOfDate)
            return nullptr;
        return newestDivision != nullptr || plan == nullptr ? newestDivision : plan->plan().division.get();
    }
    bool showsPlan() const
    {
        return plan != nullptr && moment.act != Act::Removal && shownDivision() == nullptr;
    }
    bool isDriving() const { return plan != nullptr && moment.act == Act::Driving; }
    bool showsReview() const { return review != nullptr && showsPlan() && !outOfDate; }
    QRgb colourOf(int robot) const { return theme.robot(map->numberOf(robot)); }
    bool isFaint(int robot) const { return outOfDate || (selectedRobot >= 0 && robot != selectedRobot); }

    /// Whether what a robot does at some time is faint.
    bool isFaint(int robot, double time) const
    {
        if (robot != selectedRobot || selectedSortie < 0 || outOfDate)
            return isFaint(robot);
        const Sortie& sortie = plan->track(robot).sorties[selectedSortie];
        return time < sortie.setsOut || time > sortie.arrives;
    }
    /// Of a site: the floor that the plan was made for, or else the map's own, if that is known yet.
    const Floor* floor() const { return showsPlan() && !outOfDate ? plan->floor() : survey->floor.get(); }

    /// The time in the plan.
    double clock() const
    {
        return isDriving() ? moment.progress * std::max(duration, plan->plan().coverageTime) : 0;
    }
    /// How many edges from their roots the trees have grown.
    double growth() const { return plan->deepest() * (moment.act == Act::Trees ? moment.progress : 1); }
};

/// Draws a scene over the whole viewport. On a vector device it draws shapes only, and no images.
void paintScene(QPainter& painter, const Scene& scene, const Viewport& view);

} // namespace canopy
