#pragma once

#include "planner/model/grid/reach.h"
#include "planner/model/site/floor.h"

#include <QRect>

namespace canopy {

/// What drawing a map needs to know of it as a whole. It takes linear time, so an editor renews it in the
/// background.
struct Survey {
    explicit Survey(const Map& map);
    /// The same with the floor of a site and the warning, which take much longer. Throws as `Floor` does.
    static Survey withFloor(const Map& map, const Deadline& deadline = {});

    /// False where the survey is of a map of another size, or of one without robots.
    bool isUnreachable(const Terrain& terrain, Subcell at) const
    {
        return unreachable > 0 && size == QSize(terrain.subcellWidth(), terrain.subcellHeight()) &&
               stranded[terrain.indexOf(at)] != 0;
    }

    QSize size;
    SubcellMask stranded; ///< Free sub-cells that no robot reaches.
    int unreachable = 0;
    int free = 0;
    double lightest = 1; ///< Of the cells, or of the steps if any has its own weight.
    double heaviest = 1;
    std::vector<float> stepMeans; ///< In that case, by sub-cell: the mean weight of the steps from it.
    QRect interest; ///< The sub-cells worth showing: all, unless the free ones fill a small part.
    std::optional<double> sweptShare;
    std::shared_ptr<const Floor> floor;
    /// If the robots cannot get to much of the ground: how much, why, and what helps.
    std::optional<Message> lostGround;
    bool hasKeepOut = false;
    bool hasPassable;

private:
    void surveyFreeGround(const Terrain& terrain, int margin);
    void surveySteps(const Terrain& terrain);
};

} // namespace canopy
