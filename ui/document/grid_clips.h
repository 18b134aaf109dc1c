#pragma once

#include "ui/document/map_editor.h"

#include <QRect>

namespace canopy {

/// A copy of a rectangle of a grid's cells, with their weights and the walls between and round them.
class GridClip {
public:
    enum class Turn { FlipAcross, FlipDown, Right, Left };

    /// The cells must be on the terrain.
    GridClip(const Terrain& terrain, const QRect& cells);
    /// Free ground of weight 1.
    static GridClip plain(QSize cells);
    /// For the clipboard. Reading throws `InputError` for any other text.
    static GridClip fromText(std::string_view text);
    std::string text() const;

    QSize size() const { return {m_padded.width() - 2, m_padded.height() - 2}; }
    /// The clip within a border of one cell, which lets it hold the walls round it.
    const Terrain& padded() const { return m_padded; }
    GridClip turned(Turn turn) const;
    /// What falls off the map is left out, and robots keep the ground that they start on.
    void paste(MapEditor& editor, QPoint topLeft) const;

private:
    explicit GridClip(Terrain padded) : m_padded(std::move(padded)) {}

    Terrain m_padded;
};

} // namespace canopy
