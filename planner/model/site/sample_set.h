#pragma once

#include "planner/model/site/mesh.h"

namespace canopy {

/// Some samples of a mesh, kept as runs. So its size follows the length of its outline, and not its area.
class SampleSet {
public:
    SampleSet() = default;
    /// The runs may be in any order, and may overlap.
    explicit SampleSet(const std::vector<SampleRun>& runs);

    /// Row by row and from left to right. No two touch.
    const std::vector<SampleRun>& runs() const { return m_runs; }
    /// Of the samples in each row whose number `rowStride` divides.
    std::int64_t count(int rowStride = 1) const;
    bool contains(int column, int row) const;

    SampleSet operator|(const SampleSet& other) const { return combined(other, true, true, true); }
    SampleSet operator&(const SampleSet& other) const { return combined(other, false, true, false); }
    SampleSet operator-(const SampleSet& other) const { return combined(other, true, false, false); }

    /// The sides between its squares and the others, each as its two ends, in no order.
    std::vector<std::pair<Position, Position>> outline(const Mesh& mesh) const;

private:
    /// The flags say which samples to keep.
    SampleSet combined(const SampleSet& other, bool onlyOurs, bool shared, bool onlyTheirs) const;
    /// For a run that begins no sooner than the last one.
    void append(const SampleRun& run);

    std::vector<SampleRun> m_runs;
};

} // namespace canopy
