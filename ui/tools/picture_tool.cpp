#include "ui/tools/picture_tool.h"

#include "planner/io/native/underlay.h"

#include <QApplication>
#include <QInputDialog>

namespace canopy {

Tool::Description PictureTool::describe() const
{
    return {"placePicture", tr("Scale or Move Picture"), Qt::Key_H,
            tr("Click two points of the picture whose distance you know, or drag the picture to move it.")};
}

bool PictureTool::suits(const Map& map) const
{
    return underlayOf(map).has_value();
}

bool PictureTool::press(const Pointer& pointer)
{
    if (underlayOf(site()))
        m_pressed = placeOf(pointer);
    return m_pressed.has_value();
}

void PictureTool::release(const Pointer& pointer)
{
    const Position place = placeOf(pointer);
    const Position from = std::exchange(m_pressed, std::nullopt).value_or(place);
    const auto isApart = [&](Position other) {
        return distance(other, place) > metresIn(kDragPixels, pointer.scale);
    };
    if (!m_first && isApart(from))
        change(tr("Move Picture"), [&](Position corner) { return corner + place - from; });
    else if (!m_first)
        m_first = place;
    else if (const Position first = *m_first; isApart(first))
        scale(first, place);
}

void PictureTool::scale(Position first, Position second)
{
    constexpr double kShortest = 0.01;
    constexpr double kLongest = 1e5;
    m_first.reset();
    bool given = false;
    const double metres = QInputDialog::getDouble(QApplication::activeWindow(), tr("Scale Picture"),
                                                  tr("The true distance between the two points, in metres:"),
                                                  distance(first, second), kShortest, kLongest, 2, &given);
    if (given)
        change(tr("Scale Picture"),
               [&](Position corner) { return between(first, corner, metres / distance(first, second)); });
}

void PictureTool::change(const QString& name, const std::function<Position(Position)>& move)
{
    if (const auto underlay = underlayOf(site())) {
        Map map = site();
        setUnderlay(map, Underlay{underlay->picture, move(underlay->topLeft), move(underlay->topRight),
                                  move(underlay->bottomLeft)});
        document().replace(name, std::move(map));
    }
}

bool PictureTool::keyPress(int key, const std::optional<Pointer>&)
{
    return key == Qt::Key_Escape && std::exchange(m_first, std::nullopt);
}

void PictureTool::paintOverlay(const ToolEasel& easel) const
{
    const auto underlay = underlayOf(site());
    if (!underlay || !easel.pointer)
        return;
    const Sketch sketch(easel, site());
    const Position place = placeOf(*easel.pointer);
    const Position shift = m_pressed && !m_first ? place - *m_pressed : Position();
    sketch.outline({underlay->topLeft + shift, underlay->topRight + shift, underlay->bottomRight() + shift,
                    underlay->bottomLeft + shift},
                   true);
    sketch.target(place);
    if (m_first) {
        sketch.outline({*m_first, place}, false);
        sketch.length(*m_first, place);
    }
}

} // namespace canopy
