#include "planner/model/site/sweep_count.h"

#include <cassert>

namespace canopy {
namespace {

constexpr int kNotCoverable = 1 << 30;

} // namespace

SweepCount::SweepCount(const Floor& floor, int rowStride) : m_floor(floor), m_rowStride(rowStride)
{
    const std::vector<SampleRun>& runs = floor.samples(FloorKind::Coverable).runs();
    if (runs.empty())
        return;
    m_firstRow = runs.front().row;
    m_rows.resize(runs.back().row - m_firstRow + 1);
    for (const SampleRun& run : runs) {
        Row& row = m_rows[run.row - m_firstRow];
        if (row.empty())
            row.push_back({-1, kNotCoverable});
        row.insert(row.end(), {{run.first, 0}, {run.end, kNotCoverable}});
    }
}

double SweepCount::change(const Polyline& line, int by)
{
    double samples = 0;
    for (int i = 1; i < sizeOf(line); ++i)
        m_floor.forEachRunUnder(
            line[i - 1], line[i], [&](const SampleRun& run) { samples += change(run, by); }, m_rowStride);
    return samples * m_rowStride * m_floor.mesh().sampleArea();
}

double SweepCount::add(const ToolShape& tool, const ToolMove& move)
{
    double samples = 0;
    tool.forEachRunUnder(
        m_floor.mesh(), move, [&](const SampleRun& run) { samples += change(run, 1); }, m_rowStride);
    return samples * m_rowStride * m_floor.mesh().sampleArea();
}

int SweepCount::change(const SampleRun& run, int by)
{
    if (run.row < m_firstRow || run.row >= m_firstRow + sizeOf(m_rows) ||
        m_rows[run.row - m_firstRow].empty())
        return 0;
    Row& row = m_rows[run.row - m_firstRow];
    auto index = std::ranges::upper_bound(row, run.first, {}, &Step::column) - row.begin() - 1;
    int changed = 0;
    for (int column = run.first; column < run.end;) {
        const int count = row[index].count;
        const int next = index + 1 < sizeOf(row) ? row[index + 1].column : std::numeric_limits<int>::max();
        const int end = std::min(next, run.end);
        if (count != kNotCoverable) {
            assert(count + by >= 0);
            changed += count == 0 || count + by == 0 ? end - column : 0;
            if (row[index].column == column && end < next && row[index - 1].count == count + by) {
                // The usual case for a lane beside the last one.
                row[index].column = end;
                break;
            }
            if (end < next)
                row.insert(row.begin() + index + 1, {end, count});
            if (row[index].column < column)
                row.insert(row.begin() + ++index, {column, count});
            row[index].count += by;
            if (row[index - 1].count == row[index].count)
                row.erase(row.begin() + index--);
            if (end == run.end && row[index + 1].count == row[index].count)
                row.erase(row.begin() + index + 1);
        }
        column = end;
        ++index;
    }
    return changed;
}

template <typename Visit>
void SweepCount::forEachPartWith(int count, const SampleRun& run, const Visit& visit) const
{
    if (run.row < m_firstRow || run.row >= m_firstRow + sizeOf(m_rows) ||
        m_rows[run.row - m_firstRow].empty())
        return;
    const Row& row = m_rows[run.row - m_firstRow];
    // The last step is never coverable, so one that is has another after it.
    for (auto step = std::ranges::upper_bound(row, run.first, {}, &Step::column) - 1;
         step != row.end() && step->column < run.end; ++step)
        if (step->count == count)
            visit(SampleRun{run.row, std::max(run.first, step->column), std::min(run.end, step[1].column)});
}

bool SweepCount::sweepsAlone(const Polyline& line, double area)
{
    // A long lane mostly proves itself on its first stretch.
    constexpr double kFirstLook = 0.15;
    double alone = 0;
    const auto addPart = [&](const SampleRun& part) {
        alone += (part.end - part.first) * m_rowStride * m_floor.mesh().sampleArea();
    };
    if (line.size() == 2)
        m_floor.forEachRunUnder(
            line[0], between(line[0], line[1], kFirstLook),
            [&](const SampleRun& run) { forEachPartWith(1, run, addPart); }, m_rowStride);
    if (alone >= area)
        return true;
    alone = remove(line);
    add(line);
    return alone >= area;
}

SampleSet SweepCount::leftOf(const SampleSet& samples) const
{
    std::vector<SampleRun> left;
    for (const SampleRun& run : samples.runs())
        forEachPartWith(0, run, [&](const SampleRun& part) { left.push_back(part); });
    return SampleSet(left);
}

} // namespace canopy
