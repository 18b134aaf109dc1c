#pragma once

#include "planner/model/map.h"

namespace canopy {

/// A change to a map that can be taken back: what each touched cell, the shapes and the robots were before.
class MapPatch {
public:
    bool isEmpty() const { return m_cells.empty() && !m_shapes && !m_robots; }
    /// Adds a patch that was made after this one.
    void append(const MapPatch& later);
    /// Exchanges the stored state with the map's, so that calls alternately undo and redo.
    void flip(Map& map);

private:
    friend class MapEditor;

    struct CellState {
        Cell cell;
        double weight;
        std::array<Ground, 4> corners;
        std::uint8_t walls; ///< Its east and south ones.
        std::vector<std::pair<SubcellEdge, double>> steps;

        static CellState of(const Terrain& terrain, Cell cell);
        void applyTo(Terrain& terrain) const;
        bool operator==(const CellState&) const = default;
    };

    std::vector<CellState> m_cells; ///< In the order in which they were changed.
    std::optional<NamedShapes> m_shapes;
    std::optional<std::vector<Robot>> m_robots;
};

/// The edits that tools make. It ignores places off the map, and keeps every robot on free ground.
class MapEditor {
public:
    MapEditor(Map& map, MapPatch& patch);

    const Map& map() const { return m_map; }

    /// These three change a site's shapes; see shape_edits.h.
    void paintSlowness(const Shapes& area, double slowness);
    void paintShape(const Shapes& area, Role role);
    void eraseShapes(const Shapes& area);

    /// This and the next four need a grid or a scan. Blocks a sub-cell, unless a robot needs it to start or
    /// dock on. On a site it may be kept out instead, if it is free.
    void block(Subcell at, Ground ground = Ground::Blocked);
    /// Frees a sub-cell, if it is not free, and gives its cell a weight, which its steps then follow.
    void lay(Subcell at, double weight);
    /// Where a robot can make that step.
    void setStepWeight(Subcell from, Subcell to, double weight);
    /// Says whether a free sub-cell must be covered.
    void setRequired(Subcell at, bool required);
    void setWall(Cell cell, Heading side, bool wall);

    /// False if the start is not free, or there are as many robots as there may be. On a site, a robot that
    /// is put against a wall moves to the nearest clear place.
    bool addRobot(const Robot& robot);
    void moveRobot(int index, const Robot& to);
    /// Does nothing where the robot does not fit. `place` is in the map's frame.
    void moveDock(int index, Position place);
    /// Its start and its dock must be free. Speeds are given for all robots or none, so the others may get
    /// the usual one.
    void setRobot(int index, const Robot& robot);
    void removeRobot(int index);

private:
    template <typename Change>
    void changeCell(Cell cell, const Change& change);
    void changeShapes(NamedShapes shapes);
    std::vector<Robot>& changeRobots();
    bool isUnderARobot(Subcell at) const;
    /// The robot on a start that is allowed, if there is one where it was put.
    std::optional<Robot> settled(Robot robot) const;

    Map& m_map;
    MapPatch& m_patch;
    std::multimap<Cell, std::optional<Subcell>> m_starts;
};

} // namespace canopy
