#include "planner/model/site/lattice.h"

namespace canopy {

namespace {

/// In squares: a ring that enters by less than this only touches.
constexpr double kLeastEntry = 1e-4;

/// Visits the squares of a row from column `first` up to, but not including, `end`.
void visitRun(const Lattice& lattice, int row, double first, double end, const Lattice::Visit& visit)
{
    const auto last = static_cast<int>(std::clamp<double>(std::ceil(end), 0, lattice.columns));
    for (auto column = static_cast<int>(std::clamp<double>(std::ceil(first), 0, last)); column < last;
         ++column)
        visit(column, row);
}

int rowWithin(const Lattice& lattice, double row)
{
    return static_cast<int>(std::clamp<double>(row, 0, lattice.rows));
}

} // namespace

void Lattice::forEachInside(const Shape& shape, const Visit& visit) const
{
    // The inside is filled row by row, between the places where the rings cross each row's middle.
    std::vector<std::pair<int, double>> crossings;
    forEachEdge(shape, [&](Position from, Position to) {
        const Position a = 1 / side * (from - corner) - Position{0.5, 0.5};
        const Position b = 1 / side * (to - corner) - Position{0.5, 0.5};
        const int end = rowWithin(*this, std::ceil(std::max(a.y, b.y)));
        for (int row = rowWithin(*this, std::ceil(std::min(a.y, b.y))); row < end; ++row)
            crossings.emplace_back(row, between(a, b, (row - a.y) / (b.y - a.y)).x);
    });
    std::sort(crossings.begin(), crossings.end());
    for (int i = 0; i + 1 < sizeOf(crossings); i += 2)
        visitRun(*this, crossings[i].first, crossings[i].second, crossings[i + 1].second, visit);
}

void Lattice::forEachOnBoundary(const Shape& shape, const Visit& visit) const
{
    forEachEdge(shape, [&](Position from, Position to) {
        const Position a = 1 / side * (from - corner);
        const Position b = 1 / side * (to - corner);
        const int end = rowWithin(*this, std::ceil(std::max(a.y, b.y) - kLeastEntry));
        for (int row = rowWithin(*this, std::floor(std::min(a.y, b.y) + kLeastEntry)); row < end; ++row) {
            const auto xAt = [&](double y) {
                return between(a, b, std::clamp((y - a.y) / (b.y - a.y), 0.0, 1.0)).x;
            };
            const double enters = a.y == b.y ? a.x : xAt(row);
            const double leaves = a.y == b.y ? b.x : xAt(row + 1);
            visitRun(*this, row, std::floor(std::min(enters, leaves) + kLeastEntry),
                     std::max(enters, leaves) - kLeastEntry, visit);
        }
    });
}

} // namespace canopy
