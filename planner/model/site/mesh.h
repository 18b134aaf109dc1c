#pragma once

#include "planner/model/site/bar.h"
#include "planner/model/site/shapes.h"

#include <span>

namespace canopy {

/// The samples `first` up to, but not including, `end` of one row of a mesh.
struct SampleRun {
    int row;
    int first;
    int end;
};

/// Squares in columns and rows, both counted from a corner, with a sample in the middle of each. It may be
/// turned. It stores nothing for a sample, and tells which of them lie in a figure a run at a time, so its
/// size costs little.
struct Mesh {
    Position corner;
    double spacing = 1;
    int columns = 0;
    int rows = 0;
    Position along{1, 0}; ///< The direction of a row. Rows are counted to the left of it.

    /// Where a point lies in units in which each sample is at exactly its column and row, and back.
    Position toSamples(Position point) const
    {
        return 1 / spacing * Position{dot(point - corner, along), cross(along, point - corner)} -
               Position{0.5, 0.5};
    }
    Position fromSamples(Position at) const
    {
        return corner + spacing * ((at.x + 0.5) * along + (at.y + 0.5) * Position{-along.y, along.x});
    }
    double sampleArea() const { return spacing * spacing; }

    /// The samples inside shapes that do not overlap, row by row and from left to right.
    std::vector<SampleRun> runsInside(std::span<const Shape> shapes) const;
    /// The squares that a straight line passes through, by their samples. One that runs along a square's side
    /// does not.
    std::vector<SampleRun> runsAlong(Position from, Position to) const;

    /// Calls `visit(run)` for the samples within `radius` of a straight line, in each row whose number
    /// `rowStride` divides.
    template <typename Visit>
    void forEachRunUnder(Position from, Position to, double radius, const Visit& visit,
                         int rowStride = 1) const
    {
        forEachRunIn(Capsule(toSamples(from), toSamples(to), radius / spacing * (1 + kRelativeTolerance)),
                     visit, rowStride);
    }
    /// The same for the samples beside the line, and not beyond its ends.
    template <typename Visit>
    void forEachRunBeside(Position from, Position to, double reach, const Visit& visit,
                          int rowStride = 1) const
    {
        if (from != to)
            forEachRunIn(Bar(toSamples(from), toSamples(to), reach / spacing * (1 + kRelativeTolerance)),
                         visit, rowStride);
    }
    /// The same for the samples in the convex hull of four points.
    template <typename Visit>
    void forEachRunWithin(std::array<Position, 4> corners, const Visit& visit, int rowStride = 1) const
    {
        for (Position& corner : corners)
            corner = toSamples(corner);
        forEachRunIn(Bar(corners), visit, rowStride);
    }

private:
    template <typename Figure, typename Visit>
    void forEachRunIn(const Figure& figure, const Visit& visit, int rowStride) const
    {
        const int end = firstBeyond(figure.top(), rows);
        for (int row = (firstFrom(figure.bottom(), rows) + rowStride - 1) / rowStride * rowStride; row < end;
             row += rowStride) {
            const Capsule::Span span = figure.spanAt(row);
            if (const SampleRun run{row, firstFrom(span.low, columns), firstBeyond(span.high, columns)};
                run.first < run.end)
                visit(run);
        }
    }
    /// Among the whole numbers from 0 to `count`.
    static int firstFrom(double value, int count)
    {
        const double within = std::clamp<double>(value, 0, count);
        return static_cast<int>(within) + (static_cast<int>(within) < within ? 1 : 0);
    }
    static int firstBeyond(double value, int count)
    {
        return static_cast<int>(std::clamp<double>(value + 1, 0, count));
    }
};

} // namespace canopy
