#pragma once

#include "planner/model/position.h"

#include <array>
#include <span>
#include <string>

namespace canopy {

/// The graph G that the robots' trees cover. Its vertices are the cells of a grid, or the pieces of a site.
class CoverGraph {
public:
    struct Link {
        int vertex;
        int edge;
    };
    /// A grid stores no links, and writes those of a vertex here when asked.
    using LinkBuffer = std::array<Link, 4>;

    virtual ~CoverGraph() = default;

    virtual int vertexCount() const = 0;
    virtual double weight(int vertex) const = 0;
    /// In units of about the distance between two neighbours.
    virtual Position position(int vertex) const = 0;
    /// Whether it lies at the edge of the ground.
    virtual bool isBoundary(int vertex) const = 0;
    virtual std::span<const Link> linksOf(int vertex, LinkBuffer& buffer) const = 0;

    /// Their numbers, which may have gaps.
    const std::vector<int>& edges() const { return m_edges; }
    virtual int tail(int edge) const = 0;
    virtual int head(int edge) const = 0;
    double edgeWeight(int edge) const { return m_edgeWeights[edge]; }
    bool hasUniformEdges() const { return m_uniformEdges; }
    /// Whether a robot can go and come back side by side there.
    virtual bool isWideEdge(int edge) const = 0;

    /// For the names in a model's text. The second is for the edge as it leaves its tail, or else its head.
    virtual std::string vertexName(int vertex) const = 0;
    virtual std::string wayName(int edge, bool fromTail) const = 0;

    int degree(int vertex) const
    {
        LinkBuffer buffer;
        return sizeOf(linksOf(vertex, buffer));
    }

    /// They must be neighbours.
    int edgeBetween(int a, int b) const
    {
        LinkBuffer buffer;
        return std::ranges::find(linksOf(a, buffer), b, &Link::vertex)->edge;
    }

    /// Calls `visit(neighbour, edge weight)`.
    template <typename Visit>
    void forEachNeighbour(int vertex, const Visit& visit) const
    {
        LinkBuffer buffer;
        for (const Link& link : linksOf(vertex, buffer))
            visit(link.vertex, edgeWeight(link.edge));
    }

protected:
    void reserveEdgeNumbers(int count) { m_edgeWeights.resize(count); }
    void addEdge(int edge, double weight)
    {
        m_edges.push_back(edge);
        m_edgeWeights[edge] = weight;
        m_uniformEdges = m_uniformEdges && weight == m_edgeWeights[m_edges.front()];
    }

private:
    std::vector<int> m_edges;
    std::vector<double> m_edgeWeights;
    bool m_uniformEdges = true;
};

} // namespace canopy
