#include "render/layers.h"

#include <set>

namespace canopy {

void paintWindow(const Easel& easel)
{
    constexpr double kOutlinePixels = 2;
    const std::set<Cell> cells(easel.scene.window.begin(), easel.scene.window.end());
    for (const Cell cell : cells) {
        for (const Heading side : kHeadings) {
            const Cell other = neighbour(cell, side);
            if (cells.contains(other))
                continue;
            const QPointF out(other.x - cell.x, other.y - cell.y);
            const QPointF along(out.y(), out.x());
            easel.bar(middleOf(cell) + out - along, middleOf(cell) + out + along, kOutlinePixels,
                      easel.scene.theme.ink);
        }
    }
}

} // namespace canopy
