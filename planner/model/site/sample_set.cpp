#include "planner/model/site/sample_set.h"

#include <numeric>

namespace canopy {
namespace {

/// Reads runs as the places at which a set begins and ends, in order.
class RunEnds {
public:
    using End = std::pair<int, int>; ///< A row and a column.
    static constexpr End kNone{std::numeric_limits<int>::max(), 0};

    /// `rowShift` is added to each row.
    explicit RunEnds(const std::vector<SampleRun>& runs, int rowShift = 0)
        : m_runs(runs), m_rowShift(rowShift)
    {
    }

    End next() const
    {
        if (m_passed == 2 * m_runs.size())
            return kNone;
        const SampleRun& run = m_runs[m_passed / 2];
        return {run.row + m_rowShift, isInside() ? run.end : run.first};
    }

    void pass(End end) { m_passed += next() == end ? 1 : 0; }
    bool isInside() const { return m_passed % 2 != 0; }

private:
    const std::vector<SampleRun>& m_runs;
    int m_rowShift;
    std::size_t m_passed = 0;
};

/// Calls `visit(run, in ours, in theirs)` for each piece into which the two lists cut each other.
template <typename Visit>
void forEachPiece(RunEnds ours, RunEnds theirs, const Visit& visit)
{
    for (int column = 0; std::min(ours.next(), theirs.next()) != RunEnds::kNone;) {
        const RunEnds::End end = std::min(ours.next(), theirs.next());
        if (ours.isInside() || theirs.isInside())
            visit(SampleRun{end.first, column, end.second}, ours.isInside(), theirs.isInside());
        column = end.second;
        ours.pass(end);
        theirs.pass(end);
    }
}

} // namespace

SampleSet::SampleSet(const std::vector<SampleRun>& runs)
{
    if (runs.empty())
        return;
    // Dealing the runs out by row first is several times faster than sorting them all at once.
    const auto [lowest, highest] = std::ranges::minmax(runs, {}, &SampleRun::row);
    std::vector<int> ends(highest.row - lowest.row + 2);
    for (const SampleRun& run : runs)
        ++ends[run.row - lowest.row + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    std::vector<SampleRun> sorted(runs.size());
    for (const SampleRun& run : runs)
        sorted[ends[run.row - lowest.row]++] = run;
    for (int first = 0; const int end : ends)
        std::ranges::sort(sorted.begin() + std::exchange(first, end), sorted.begin() + end, {},
                          &SampleRun::first);
    for (const SampleRun& run : sorted)
        append(run);
}

void SampleSet::append(const SampleRun& run)
{
    if (!m_runs.empty() && m_runs.back().row == run.row && m_runs.back().end >= run.first)
        m_runs.back().end = std::max(m_runs.back().end, run.end);
    else if (run.first < run.end)
        m_runs.push_back(run);
}

std::int64_t SampleSet::count(int rowStride) const
{
    std::int64_t samples = 0;
    for (const SampleRun& run : m_runs)
        samples += run.row % rowStride == 0 ? run.end - run.first : 0;
    return samples;
}

bool SampleSet::contains(int column, int row) const
{
    const auto run = std::ranges::upper_bound(m_runs, std::pair(row, column), {}, [](const SampleRun& other) {
        return std::pair(other.row, other.end);
    });
    return run != m_runs.end() && run->row == row && run->first <= column;
}

SampleSet SampleSet::combined(const SampleSet& other, bool onlyOurs, bool shared, bool onlyTheirs) const
{
    SampleSet result;
    forEachPiece(RunEnds(m_runs), RunEnds(other.m_runs), [&](const SampleRun& piece, bool ours, bool theirs) {
        if (ours && theirs ? shared : ours ? onlyOurs : onlyTheirs)
            result.append(piece);
    });
    return result;
}

std::vector<std::pair<Position, Position>> SampleSet::outline(const Mesh& mesh) const
{
    const auto cornerAt = [&](int column, int row) { return mesh.fromSamples({column - 0.5, row - 0.5}); };
    std::vector<std::pair<Position, Position>> sides;
    for (const SampleRun& run : m_runs)
        for (const int column : {run.first, run.end})
            sides.emplace_back(cornerAt(column, run.row), cornerAt(column, run.row + 1));
    forEachPiece(RunEnds(m_runs), RunEnds(m_runs, 1), [&](const SampleRun& piece, bool above, bool below) {
        if (above != below)
            sides.emplace_back(cornerAt(piece.first, piece.row), cornerAt(piece.end, piece.row));
    });
    return sides;
}

} // namespace canopy
