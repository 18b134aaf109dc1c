#pragma once

#include "render/theme.h"

namespace canopy {

/// The tints of a site's floor, for the map and its legend alike.
struct SiteColours {
    explicit SiteColours(const Theme& theme)
        : keptOut(mix(theme.obstacle, theme.alarm, 80)), cutOff(mix(theme.ground, theme.missed, 70)),
          tight(mix(theme.ground, theme.ink, 34)), missed(mix(theme.ground, theme.missed, 200))
    {
    }

    QRgb keptOut; ///< Far darker than any robot's tint.
    QRgb cutOff;
    QRgb tight;
    QRgb missed;
};

} // namespace canopy
