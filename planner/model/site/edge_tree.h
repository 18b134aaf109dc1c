#pragma once

#include "planner/model/site/shapes.h"

namespace canopy {

/// Straight edges in a tree of boxes, for asking what is near a line without looking at them all. Immutable.
class EdgeTree {
public:
    /// An edge may be a single point.
    using Edge = std::pair<Position, Position>;

    explicit EdgeTree(std::vector<Edge> edges = {});
    /// Of the rings of some polygons.
    static EdgeTree round(const Shapes& areas);

    /// Whether some edge is closer than `radius` to the straight line between two points.
    bool isNear(Position from, Position to, double radius) const;
    /// For edges that make up closed rings: whether an odd number of those go round a point.
    bool encloses(Position point) const;
    /// Adds how far along a straight line each edge crosses it, as shares of its length, in no order.
    void addCrossings(Position from, Position to, std::vector<double>& shares) const;

private:
    struct Node {
        Box box;
        int first; ///< Its edges.
        int end;
        int next = 0; ///< The first node after its descendants, which follow it directly.
    };

    void addNode(int first, int end);
    /// Whether `holds(edge)` for any edge within the boxes for which `mayHold(box)`.
    template <typename MayHold, typename Holds>
    bool anyEdge(const MayHold& mayHold, const Holds& holds) const;
    /// The same for the boxes that may be within `radius` of a straight line.
    template <typename Holds>
    bool anyEdgeNear(Position from, Position to, double radius, const Holds& holds) const;

    std::vector<Edge> m_edges;
    std::vector<Node> m_nodes;
};

} // namespace canopy
