#pragma once

#include "planner/model/drift.h"
#include "planner/model/measures.h"
#include "planner/model/site/floor.h"
#include "planner/model/sorties.h"

#include <QPolygonF>
#include <QRectF>

namespace canopy {

/// A valid plan, prepared so that any moment of it can be drawn in time that follows the pixels and not the
/// map.
class PlanFigure {
public:
    static constexpr float kNever = std::numeric_limits<float>::infinity();

    struct Visit {
        float time = kNever;       ///< When the first robot gets there.
        float sharedTime = kNever; ///< When a second one does.
        std::int16_t robot = -1;
    };

    /// A straight drive at one speed, from a corner of a robot's line to the next.
    struct Stroke {
        float depart;
        float arrive;
        bool toolIsOn;
        bool inReverse;
    };

    /// On a site: a move with the tool on.
    struct Pass : ToolMove {
        int robot = 0;
    };

    /// An edge by which the path first enters a cell. Around a subtree, these are the subtree's edges.
    struct Branch {
        Cell parent;
        Cell child;
        int depth;
    };

    /// What a robot's time goes into.
    struct TimeSpent {
        double driving = 0;
        double turning = 0;
        double waiting = 0;
        double recharging = 0;
        /// The part of the driving that it would take to cover the ground that it gets to first.
        double covering = 0;
    };

    struct Track {
        QPolygonF line; ///< Its corners in map coordinates.
        std::vector<Stroke> strokes;
        std::vector<Branch> branches;
        QRectF bounds;
        std::vector<Sortie> sorties;
        TimeSpent spent;
        double time = 0;
        double length = 0; ///< In the map's frame.
        int turns = 0;
    };

    struct Pose {
        QPointF at;
        double angle; ///< Which way it faces, in degrees clockwise from east.
        int place;    ///< The last corner reached.
        bool waiting;
        bool isUnderWay = true;
    };

    explicit PlanFigure(SharedPlan plan);

    const Plan& plan() const { return *m_plan; }
    /// Null on a grid.
    const Floor* floor() const { return m_floor.get(); }
    /// In percent; see `canopy::driftBorne`.
    double driftBorne() const { return m_driftBorne; }
    const Measures& measures() const { return m_measures; }
    const Track& track(int robot) const { return m_tracks[robot]; }
    /// On a site: of all robots, in the order in which they begin.
    const std::vector<Pass>& passes() const { return m_passes; }
    const ToolShape& toolOf(int robot) const { return m_tools[robot]; }
    /// On a site with a scan: the coverable samples of its floor that no pass sweeps.
    const SampleSet& missed() const { return m_missed; }
    /// On a grid, by sub-cell.
    const Visit& visit(int index) const { return m_visits[index]; }
    /// How far from its root the nearest tree reaches a cell.
    int depth(int cell) const { return m_depths[cell]; }
    int deepest() const { return m_deepest; }
    int recharges() const;
    bool anyRobotWaits() const;

    Pose poseAt(int robot, double time) const;
    /// From 0 to 1, for a robot that has a battery. It fills evenly during a recharge.
    std::optional<double> batteryAt(int robot, double time) const;
    /// Of the reachable sub-cells or the coverable floor, from 0 to 1.
    double shareCovered(double time) const;

private:
    void traceTrajectory(int robot);
    void noteVisit(int index, int robot, float time);
    void traceSite();
    void traceGrid();
    void traceSteps(int robot);
    void traceBranches(int robot, std::vector<int>& depths);

    SharedPlan m_plan;
    CostModel m_costs;
    std::shared_ptr<const Floor> m_floor;
    Measures m_measures;
    double m_driftBorne = plan().robotCount() > 1 && m_measures.conflicts == 0 ? canopy::driftBorne(plan())
                                                                               : 0;
    std::vector<Track> m_tracks;
    std::vector<Pass> m_passes;
    std::vector<ToolShape> m_tools;
    SampleSet m_missed;
    std::vector<Visit> m_visits;
    std::vector<int> m_depths;
    std::vector<double> m_coveredBy; ///< The share that is covered, at evenly spaced times.
    int m_deepest = 1;
};

} // namespace canopy
