#pragma once

#include "render/figure.h"

#include <QWidget>

namespace canopy {

/// In millimetres: what the user last chose for figures.
double figureWidth();
void askFigureWidth(QWidget* window);
/// Asks where to save a PDF, an SVG or a PNG. Empty if cancelled.
QString askFigurePath(QWidget* window, const QString& title, const QString& stem);

} // namespace canopy
