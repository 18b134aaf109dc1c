#pragma once

#include "tests/ui/window_driver.h"

#include <QLineEdit>

namespace canopy {

/// A window on a new site, which is worked in the site's metres.
class SiteDriver : public WindowDriver {
public:
    /// At a latitude and a longitude, or else in plain metres.
    explicit SiteDriver(const QString& place = {})
    {
        answer([&](QWidget* dialog) {
            dialog->findChild<QLineEdit*>("place")->setText(place);
            push("Create", dialog);
        });
        press(Qt::Key_N, Qt::ControlModifier | Qt::ShiftModifier);
        QApplication::processEvents();
    }
    ~SiteDriver() { window.files().forgetEdits(); }

    const Map& map() const { return *canvas()->scene().map; }
    double area(int shape) const { return areaOf(map().shapes().at(shape).areas); }
    std::vector<Role> roles() const
    {
        std::vector<Role> roles;
        std::ranges::transform(map().shapes(), std::back_inserter(roles), &NamedShape::role);
        return roles;
    }

    QPoint pixelAt(Position place) const { return pixelOf(mapPointOf(map(), place)); }
    void clickAll(const Polyline& places) const
    {
        for (const Position place : places)
            drag({pixelAt(place)});
    }
    void dragOver(const Polyline& places) const
    {
        QList<QPoint> pixels;
        for (const Position place : places)
            pixels.append(pixelAt(place));
        drag(pixels);
    }
    void drawRectangle(Position from, Position to) const
    {
        press(Qt::Key_T);
        dragOver({from, to});
    }
};

} // namespace canopy
