#pragma once

#include "planner/model/site/floor.h"

namespace canopy {

/// How many drives so far pass over each sample of a floor. A row is kept as the columns at which its count
/// changes, so lanes that lie side by side take no more room than one.
class SweepCount {
public:
    /// With a stride, it looks at only one row in so many, and areas are estimates.
    explicit SweepCount(const Floor& floor, int rowStride = 1);

    const Floor& floor() const { return m_floor; }

    /// Returns the coverable area that nothing had swept before.
    double add(const Polyline& line) { return change(line, 1); }
    /// The same for a move of any tool.
    double add(const ToolShape& tool, const ToolMove& move);
    /// Takes a line out again, and returns the coverable area that only it swept.
    double remove(const Polyline& line) { return change(line, -1); }
    /// Whether a line that has been added sweeps at least this much coverable area alone.
    bool sweepsAlone(const Polyline& line, double area);

    /// The coverable samples that are not yet swept: all, or those of a set.
    SampleSet left() const { return leftOf(m_floor.samples(FloorKind::Coverable)); }
    SampleSet leftOf(const SampleSet& samples) const;

private:
    /// The count from a column up to the next step's. What is not coverable counts as swept many times.
    struct Step {
        int column;
        int count;
    };
    using Row = std::vector<Step>;

    double change(const Polyline& line, int by);
    /// Returns how many samples begin or cease to be left.
    int change(const SampleRun& run, int by);
    /// Calls `visit(part of the run)` wherever the count is the given one.
    template <typename Visit>
    void forEachPartWith(int count, const SampleRun& run, const Visit& visit) const;

    const Floor& m_floor;
    int m_rowStride;
    int m_firstRow = 0;
    std::vector<Row> m_rows; ///< Empty where a row has no coverable sample.
};

} // namespace canopy
