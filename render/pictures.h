#pragma once

#include "planner/io/writers/export.h"
#include "render/scene.h"

#include <QImage>

namespace canopy {

/// A view of a scene above its legend, as the content of a file. They need a `QGuiApplication`.
std::string svgOf(const Scene& scene, const Viewport& view);
std::string pngOf(const Scene& scene, const Viewport& view, double pixelRatio);
std::string pngOf(const QImage& image);

/// One of several views in a figure.
struct Panel {
    QString title;
    Scene scene;
    Viewport view;
    QRect place; ///< The view is at its bottom, and the title above that.
};
/// Views side by side, above one legend. There must be at least one.
std::string figureOf(std::span<const Panel> panels, bool asSvg);

/// The data formats, and then SVG, PNG and GIF, which work without a display.
std::span<const ExportFormat> exportFormats();
/// Throws `InputError`, listing the formats, if there is none of that name.
const ExportFormat& exportFormatNamed(std::string_view name);

} // namespace canopy
