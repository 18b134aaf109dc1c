#include "planner/io/geo/corner_groups.h"

#include "planner/base/numbers.h"
#include "planner/io/geo/boundary_collector.h"
#include "planner/io/text/text.h"

#include <fmt/format.h>

#include <span>

namespace canopy {

namespace {

constexpr std::size_t kCornersOfTriangle = 3;

using CornerRun = std::span<const CornerRow>;

/// `begins` gets a run so far and the next row, and says whether that row begins another run.
template <typename Begins>
std::vector<CornerRun> splitRun(CornerRun rows, const Begins& begins)
{
    std::vector<CornerRun> runs;
    for (const CornerRow& row : rows) {
        if (runs.empty() || begins(runs.back(), row))
            runs.emplace_back(&row, 1);
        else
            runs.back() = {runs.back().data(), runs.back().size() + 1};
    }
    return runs;
}

StatedRole roleOfRun(CornerRun run)
{
    return run.front().role.value_or(StatedRole::None);
}

bool hasArea(CornerRun run)
{
    return run.size() >= kCornersOfTriangle;
}

bool isWholeShape(CornerRun run)
{
    return hasArea(run) || roleOfRun(run) == StatedRole::KeepOut || roleOfRun(run) == StatedRole::Dock;
}

bool areShapes(const std::vector<CornerRun>& runs)
{
    return std::any_of(runs.begin(), runs.end(), hasArea) &&
           std::all_of(runs.begin(), runs.end(), isWholeShape);
}

/// Where a role is repeated on every row, a blank cell is the lack of one.
bool changesRole(CornerRun run, const CornerRow& row)
{
    return row.role ? *row.role != roleOfRun(run)
                    : run.size() > 1 && run[1].role && roleOfRun(run) != StatedRole::None;
}

bool changesNameOrRole(CornerRun run, const CornerRow& row)
{
    if (row.name.empty())
        return changesRole(run, row);
    // Two ponds may have one name, given once for each. A last row may repeat the first.
    const bool isNamedAnew = hasArea(run) && run[1].name.empty() && row.corner != run.front().corner;
    return row.name != run.front().name || isNamedAnew || (row.role && changesRole(run, row));
}

/// A name on both sides of a blank row holds them together, unless the ring above is closed.
bool beginsAfterBlankRow(CornerRun run, const CornerRow& row)
{
    return row.followsBlankRow && (row.name.empty() || row.name != run.back().name ||
                                   (hasArea(run) && run.front().corner == run.back().corner));
}

} // namespace

Boundaries groupCorners(const std::vector<CornerRow>& rows, const std::string& system)
{
    Messages notes;
    std::vector<CornerRun> runs = splitRun(rows, changesNameOrRole);
    // Where the first row has no name, a later one marks a corner and does not carry on.
    const bool marksCorners = !rows.empty() && rows.front().name.empty() &&
                              std::any_of(runs.begin(), runs.end(), [](CornerRun run) {
                                  return run.size() > 1 && !run[0].name.empty() && run[1].name.empty() &&
                                         roleOfRun(run) == StatedRole::None;
                              });
    const bool byName = !marksCorners && areShapes(runs);
    if (!byName) {
        const auto tooShort = std::find_if_not(runs.begin(), runs.end(), isWholeShape);
        if (!marksCorners && std::any_of(runs.begin(), runs.end(), hasArea) && tooShort != runs.end())
            notes.push_back(Message::note("corners-grouped",
                                          "the names were taken for those of single corners, and not of "
                                          "polygons, because {} has only {} row(s)",
                                          excerpt(tooShort->front().name), tooShort->size()));
        if (marksCorners && areShapes(runs))
            notes.push_back(Message::note("corners-grouped",
                                          "the names were taken for those of single corners, and not "
                                          "of polygons, because the first row has none"));
        runs = splitRun(rows, changesRole);
        if (runs.size() > 1 && !areShapes(runs)) {
            notes.push_back(Message::warning(
                "roles-ignored",
                "the roles were ignored, because they would leave a polygon with under three corners"));
            runs = {CornerRun(rows)};
        }
    }
    const bool byRole = runs.size() > 1 || splitRun(rows, changesRole).size() == 1;

    BoundaryCollector shapes;
    bool usedBlankRows = false;
    bool ignoredBlankRows = false;
    for (const CornerRun run : runs) {
        std::vector<CornerRun> pieces = splitRun(run, beginsAfterBlankRow);
        if (const auto whole = std::count_if(pieces.begin(), pieces.end(), hasArea); whole < sizeOf(pieces)) {
            ignoredBlankRows = ignoredBlankRows || (whole > 0 && run.size() >= 2 * kCornersOfTriangle);
            pieces = {run};
        }
        usedBlankRows = usedBlankRows || pieces.size() > 1;
        for (const CornerRun piece : pieces) {
            Boundary shape{"", Shape(1), system, std::string(byName ? piece.front().name : ""),
                           byRole ? roleOfRun(run) : StatedRole::None};
            for (const CornerRow& row : piece)
                shape.rings.front().push_back(row.corner);
            using Kind = BoundaryCollector::Kind;
            shapes.add(hasArea(piece) || !isWholeShape(piece) ? Kind::Polygon
                       : piece.size() == 1                    ? Kind::Point
                                                              : Kind::Line,
                       std::move(shape));
        }
    }
    if (usedBlankRows)
        notes.push_back(
            Message::note("corners-grouped",
                          "a blank row was taken to begin a new polygon; remove it if the outline goes on"));
    if (ignoredBlankRows)
        notes.push_back(Message::note(
            "corners-grouped",
            "blank rows were ignored, because they would leave a polygon with under three corners"));
    Boundaries found = shapes.finish();
    found.notes = std::move(notes);
    return found;
}

} // namespace canopy
