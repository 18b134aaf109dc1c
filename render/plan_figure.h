#pragma once

#include "planner/model/measures.h"
#include "planner/model/sorties.h"

#include <QPolygonF>
#include <QRect>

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
    /// A straight piece of a path.
    struct Run {
        Subcell from;
        Subcell to;
        int lastPlace;    ///< Of `to` on the path.
        bool onlyCrosses; ///< It is all on ground that need not be covered.
    };
    /// An edge by which the path first enters a cell. Around a subtree, these are the subtree's edges.
    struct Branch {
        Cell parent;
        Cell child;
        int depth;
    };
    struct Track {
        QPolygonF line; ///< On a site, its corners in map coordinates. A step leads from each to the next.
        std::vector<Run> runs;
        std::vector<Branch> branches;
        std::vector<float> depart; ///< By step.
        std::vector<float> arrive;
        std::vector<bool> onlyCrosses; ///< By step, on a site.
        QRect bounds;
        std::vector<Sortie> sorties;
        TimeSpent spent;
        double covering =
            0; ///< The part of the driving that it would take to cover the ground that it gets to first.
    };
    struct Pose {
        QPointF at;
        double angle; ///< Degrees clockwise from east.
        int place;    ///< The last one reached.
        bool waiting;
        bool isUnderWay = true;
    };

    explicit PlanFigure(SharedPlan plan);

    const Plan& plan() const { return *m_plan; }
    /// Null on a grid.
    const Floor* floor() const { return m_floor.get(); }
    const Measures& measures() const { return m_measures; }
    const Track& track(int robot) const { return m_tracks[robot]; }
    /// By sub-cell, or on a site by sample of its floor.
    const Visit& visit(int index) const { return m_visits[index]; }
    /// How far from its root the nearest tree reaches a cell.
    int depth(int cell) const { return m_depths[cell]; }
    int deepest() const { return m_deepest; }

    Pose poseAt(int robot, double time) const;
    /// From 0 to 1, for a robot that has a battery. It fills evenly during a recharge.
    std::optional<double> batteryAt(int robot, double time) const;
    /// Of the reachable sub-cells or the coverable floor, from 0 to 1.
    double shareCovered(double time) const;

private:
    void noteVisit(int index, int robot, float time);
    void traceTrack(int robot);
    void traceSteps(int robot);
    void traceBranches(int robot, std::vector<int>& depths);

    SharedPlan m_plan;
    CostModel m_costs;
    std::shared_ptr<const Floor> m_floor;
    Measures m_measures;
    std::vector<Track> m_tracks;
    std::vector<Visit> m_visits;
    std::vector<int> m_depths;
    std::vector<int> m_coveredBy; ///< At evenly spaced times.
    double m_toCover = 0;         ///< The count that stands for all.
    int m_deepest = 1;
};

} // namespace canopy
