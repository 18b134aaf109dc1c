#pragma once

#include "planner/model/overlay.h"
#include "planner/model/site/outline.h"
#include "ui/tools/tool.h"

namespace canopy {

class FillTool : public Tool {
public:
    using Tool::Tool;

    Description describe() const override
    {
        return {"fill", tr("Fill"), Qt::Key_F,
                tr("Click to fill connected ground of one weight, or one obstacle. Walls stop the fill.")};
    }

    bool press(const Pointer& pointer) override
    {
        const Map& map = document().map();
        if (map.raster() == nullptr)
            fillField(localOf(map, pointer.at));
        else if (map.contains(subcellAt(pointer.at)) && brush().paintsShapesOn(map))
            fillOutline(rasterOf(map), subcellAt(pointer.at));
        else if (map.contains(subcellAt(pointer.at)))
            fillSquares(rasterOf(map), subcellAt(pointer.at));
        return true;
    }

    QList<QRectF> preview(const Pointer&, bool) const override { return {}; }

private:
    void fillField(Position local) const
    {
        const Map& map = document().map();
        Shapes field = map.site()->shapes.toCover().areas();
        std::erase_if(field, [&](const Shape& piece) { return !contains(piece, local); });
        document().edit(describe().name, [&](MapEditor& editor) {
            brush().coverShapes(
                editor, movedShapes(field, [&](Position corner) { return map.frame->fromLocal(corner); }));
        });
    }

    void fillOutline(Terrain pixels, Subcell seed) const
    {
        const SubcellMask alike = patchAround(pixels, seed);
        for (int index = 0; index < pixels.subcellCount(); ++index)
            pixels.setGround(pixels.subcellAt(index), alike[index] != 0 ? Ground::Required : Ground::Blocked);
        const Shapes patch = uniteAll(outlineOf(pixels, Ground::Required, *document().map().frame));
        document().edit(describe().name, [&](MapEditor& editor) { brush().coverShapes(editor, patch); });
    }

    void fillSquares(const Terrain& terrain, Subcell seed) const
    {
        const SubcellMask alike = patchAround(terrain, seed);
        const auto inside = [&](Subcell at) {
            return terrain.contains(at) && alike[terrain.indexOf(at)] != 0;
        };
        document().edit(describe().name, [&](MapEditor& editor) {
            forEachSubcellIn(terrain, {0, 0, terrain.subcellWidth(), terrain.subcellHeight()},
                             [&](Subcell at) {
                                 // Unlike a stroke, a click on an obstacle can only be meant to replace it.
                                 if (inside(at) && brush().material == Material::Weight)
                                     return editor.lay(at, brush().weight);
                                 if (inside(at) && brush().material != Material::Wall)
                                     return brush().cover(editor, {at.x, at.y, 1, 1});
                                 for (const Heading side : kHeadings)
                                     if (const Subcell next = neighbour(at, side);
                                         inside(at) && !inside(next) && cellOf(next) != cellOf(at))
                                         editor.setWall(cellOf(at), side, true);
                             });
        });
    }
    /// The sub-cells that are like the seed and connected to it.
    static SubcellMask patchAround(const Terrain& terrain, Subcell seed)
    {
        Terrain alike = terrain;
        for (int index = 0; index < terrain.subcellCount(); ++index) {
            const Subcell at = terrain.subcellAt(index);
            alike.setFree(at, terrain.ground(at) == terrain.ground(seed) &&
                                  (!terrain.isFree(seed) || terrain.weight(at) == terrain.weight(seed)));
        }
        return reachableFrom(alike, {seed});
    }
};

} // namespace canopy
