#include "planner/model/site/mesh.h"

#include <numeric>
#include <utility>

namespace canopy {

namespace {

/// Sorts pairs of a row and a column. Counting them into their rows first is several times as fast as one
/// sort.
void sortCrossings(std::vector<std::pair<int, int>>& crossings)
{
    if (crossings.empty())
        return;
    const auto [lowest, highest] = std::ranges::minmax(crossings, {}, &std::pair<int, int>::first);
    if (highest.first - lowest.first > sizeOf(crossings))
        return std::sort(crossings.begin(), crossings.end());
    std::vector<int> starts(highest.first - lowest.first + 2);
    for (const auto& crossing : crossings)
        ++starts[crossing.first - lowest.first];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::pair<int, int>> sorted(crossings.size());
    for (const auto& crossing : crossings)
        sorted[--starts[crossing.first - lowest.first]] = crossing;
    for (int row = 0; row + 1 < sizeOf(starts); ++row)
        std::sort(sorted.begin() + starts[row], sorted.begin() + starts[row + 1],
                  [](const auto& a, const auto& b) { return a.second < b.second; });
    crossings = std::move(sorted);
}

} // namespace

std::vector<SampleRun> Mesh::runsInside(std::span<const Shape> shapes) const
{
    // The inside is filled row by row, between the places where the rings cross each row.
    std::vector<std::pair<int, int>> crossings;
    for (const Shape& shape : shapes) {
        for (const Ring& ring : shape) {
            Position b = ring.empty() ? Position() : toSamples(ring.back());
            for (const Position corner : ring) {
                const Position a = std::exchange(b, toSamples(corner));
                const int end = firstFrom(std::max(a.y, b.y), rows);
                for (int row = firstFrom(std::min(a.y, b.y), rows); row < end; ++row)
                    crossings.emplace_back(row,
                                           firstFrom(between(a, b, (row - a.y) / (b.y - a.y)).x, columns));
            }
        }
    }
    sortCrossings(crossings);
    std::vector<SampleRun> runs;
    for (int i = 0; i + 1 < sizeOf(crossings); i += 2)
        if (crossings[i].second < crossings[i + 1].second)
            runs.push_back({crossings[i].first, crossings[i].second, crossings[i + 1].second});
    return runs;
}

std::vector<SampleRun> Mesh::runsAlong(Position from, Position to) const
{
    // In squares: a line that enters by less than this only touches.
    constexpr double kLeastEntry = 1e-4;
    const Position a = toSamples(from) + Position{0.5, 0.5};
    const Position b = toSamples(to) + Position{0.5, 0.5};
    const auto xAt = [&](double y) { return between(a, b, std::clamp((y - a.y) / (b.y - a.y), 0.0, 1.0)).x; };
    std::vector<SampleRun> runs;
    const int end = firstFrom(std::max(a.y, b.y) - kLeastEntry, rows);
    for (int row = firstFrom(std::floor(std::min(a.y, b.y) + kLeastEntry), rows); row < end; ++row) {
        const double enters = a.y == b.y ? a.x : xAt(row);
        const double leaves = a.y == b.y ? b.x : xAt(row + 1);
        const SampleRun run{row, firstFrom(std::floor(std::min(enters, leaves) + kLeastEntry), columns),
                            firstFrom(std::max(enters, leaves) - kLeastEntry, columns)};
        if (run.first < run.end)
            runs.push_back(run);
    }
    return runs;
}

} // namespace canopy
