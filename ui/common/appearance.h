#pragma once

#include "render/theme.h"

#include <QIcon>
#include <QPalette>

namespace canopy {

/// Gives the whole application Canopy's light or dark palette.
void applyPalette(bool dark);
/// The same look on every desktop.
void applyStyle();
bool isDark(const QPalette& palette);

inline Theme themeOf(const QPalette& palette)
{
    return isDark(palette) ? Theme::dark() : Theme::light();
}

/// One of resources/icons, drawn sharp at any size in the colour of the palette's text.
QIcon icon(const QString& name);

} // namespace canopy
