#pragma once

#include "planner/model/plan.h"
#include "planner/site/docks_in_use.h"
#include "planner/site/lane_angles.h"
#include "planner/site/steering/departure.h"
#include "planner/site/sweep.h"
#include "planner/site/zone_lanes.h"

namespace canopy {

/// The part of a site that has lanes at the angle which its owner asked for. Robots cross it only along that
/// angle.
struct Stripes {
    ShapeLayer area;
    Position along;

    bool allow(Position from, Position to) const
    {
        constexpr double kParallel = 1e-6;
        return std::abs(cross(along, to - from)) <= kParallel * distance(from, to) ||
               !area.touches(from, to, kParallel);
    }
};

/// The lines that cover a site: laps along its walls and round its obstacles, and lanes inside.
struct Layout {
    /// The smoothed outlines of the centre space. They pass through every door that a robot fits.
    std::vector<Ring> outlines;

    /// Laps and lanes, cut into sweeps, without those that add too little to the others.
    std::vector<Sweep> sweeps;

    std::optional<Stripes> stripes;
    DocksInUse docksInUse;
    /// The share of the coverable floor that the sweeps miss. The drives between them sweep some of it.
    double missed = 0;

    /// The rest is only for a vehicle that steers.
    bool isHurried = false; ///< Whether time ran short before all promising layouts were tried.
    std::shared_ptr<const PoseGraph> poseGraph;
    std::vector<BaseDepartures> bases;
};

/// The pieces of `earlierRoutes` that are clear and still sweep floor are kept, and the rest is laid round
/// them. Throws `Interrupted` if the deadline passes.
Layout layOut(const Map& map, const Floor& floor, const Deadline& deadline,
              const Trajectories& earlierRoutes = {}, int threads = 1);

/// `layOutFor(map)`. Where lanes are to be curved only if that is better, it is called for straight and for
/// curved ones.
Layout withBetterLanes(const Map& map, const Floor& floor,
                       const std::function<Layout(const Map&)>& layOutFor);
/// The site with a tool that is narrower by the vehicle's overlap.
Map withToolOfOnePass(const Map& map);

} // namespace canopy
