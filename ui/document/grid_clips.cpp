#include "ui/document/grid_clips.h"

#include "planner/base/errors.h"
#include "planner/io/native/map_file.h"

namespace canopy {
namespace {

template <typename Visit>
void forEachCellIn(const QRect& cells, const Visit& visit)
{
    for (int y = cells.top(); y <= cells.bottom(); ++y)
        for (int x = cells.left(); x <= cells.right(); ++x)
            visit(Cell{x, y});
}

Subcell movedBy(Subcell at, QPoint cells)
{
    return {at.x + 2 * cells.x(), at.y + 2 * cells.y()};
}

/// Where a cell or a sub-cell goes, within a rectangle of so many of them.
template <typename Point>
Point afterTurn(Point at, GridClip::Turn turn, int width, int height)
{
    const std::array<Point, 4> places{{{width - 1 - at.x, at.y},
                                       {at.x, height - 1 - at.y},
                                       {height - 1 - at.y, at.x},
                                       {at.y, width - 1 - at.x}}};
    return places.at(static_cast<int>(turn));
}

} // namespace

GridClip::GridClip(const Terrain& terrain, const QRect& cells) : GridClip(plain(cells.size()))
{
    forEachCellIn(cells, [&](Cell from) {
        const Cell to{from.x - cells.left() + 1, from.y - cells.top() + 1};
        m_padded.setWeight(to, terrain.freeCorners(from) != 0 ? terrain.weight(from) : 1);
        for (int corner = 0; corner < 4; ++corner)
            m_padded.setGround(cornerOf(to, corner), terrain.ground(cornerOf(from, corner)));
        for (const Heading side : kHeadings)
            m_padded.setWall(to, side, terrain.hasWall(from, side));
        for (const auto& [step, weight] : terrain.givenStepWeightsAt(from))
            m_padded.setStepWeight(movedBy(step.first, QPoint(1, 1) - cells.topLeft()),
                                   movedBy(step.second, QPoint(1, 1) - cells.topLeft()), weight);
    });
}

GridClip GridClip::plain(QSize cells)
{
    return GridClip(Terrain::ofCells(cells.width() + 2, cells.height() + 2));
}

GridClip GridClip::fromText(std::string_view text)
{
    const Map map = parseMap(text);
    if (map.isSite() || map.terrain().width() <= 2 || map.terrain().height() <= 2)
        throw InputError("the clipboard holds no cells");
    return GridClip(map.terrain());
}

std::string GridClip::text() const
{
    return mapText({"", m_padded});
}

GridClip GridClip::turned(Turn turn) const
{
    GridClip clip = plain(turn == Turn::Right || turn == Turn::Left ? size().transposed() : size());
    const auto placeOf = [&](Cell cell) {
        return afterTurn(cell, turn, m_padded.width(), m_padded.height());
    };
    const auto subcellOf = [&](Subcell at) {
        return afterTurn(at, turn, 2 * m_padded.width(), 2 * m_padded.height());
    };
    forEachCellIn({{1, 1}, size()}, [&](Cell cell) {
        clip.m_padded.setWeight(placeOf(cell), m_padded.weight(cell));
        for (int corner = 0; corner < 4; ++corner)
            clip.m_padded.setGround(subcellOf(cornerOf(cell, corner)),
                                    m_padded.ground(cornerOf(cell, corner)));
    });
    for (const CellEdge& wall : m_padded.walls())
        clip.m_padded.setWall(placeOf(wall.a), headingOf(placeOf(wall.a), placeOf(wall.b)), true);
    for (const auto& [step, weight] : m_padded.givenStepWeights())
        clip.m_padded.setStepWeight(subcellOf(step.first), subcellOf(step.second), weight);
    return clip;
}

void GridClip::paste(MapEditor& editor, QPoint topLeft) const
{
    const Terrain& terrain = editor.map().terrain();
    forEachCellIn(QRect(topLeft, size()) & QRect(0, 0, terrain.width(), terrain.height()), [&](Cell to) {
        const Cell from{to.x - topLeft.x() + 1, to.y - topLeft.y() + 1};
        for (int corner = 0; corner < 4; ++corner) {
            if (m_padded.isFree(cornerOf(from, corner))) {
                editor.lay(cornerOf(to, corner), m_padded.weight(from));
                editor.setRequired(cornerOf(to, corner), m_padded.isRequired(cornerOf(from, corner)));
            } else {
                editor.block(cornerOf(to, corner));
            }
        }
        for (const Heading side : kHeadings)
            editor.setWall(to, side, m_padded.hasWall(from, side));
    });
    for (const auto& [step, weight] : m_padded.givenStepWeights())
        editor.setStepWeight(movedBy(step.first, topLeft - QPoint(1, 1)),
                             movedBy(step.second, topLeft - QPoint(1, 1)), weight);
}

} // namespace canopy
