#pragma once

#include "render/theme.h"

namespace canopy {

/// The tints of a site's floor, for the map and its legend alike.
struct SiteColours {
    explicit SiteColours(const Theme& theme)
        : keptOut(mix(theme.ground, theme.alarm, 130)), cutOff(mix(theme.ground, theme.missed, 70)),
          tight(mix(theme.ground, theme.ink, 34)), missed(mix(theme.ground, theme.missed, 200))
    {
    }

    QRgb keptOut;
    QRgb cutOff;
    QRgb tight;
    QRgb missed;
};

} // namespace canopy
