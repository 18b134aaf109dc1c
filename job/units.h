#pragma once

#include <string_view>

namespace canopy {

/// What a bare number is in. `MapTime` is seconds, except on a grid without speeds, whose times are weights.
enum class Unit {
    None,
    Metres,
    Seconds,
    MapTime,
    MetresPerSecond,
    MetresPerSecondSquared,
    Degrees,
    Percent,
    Millimetres,
    Centimetres,
    Litres,
    LitresPerHectare
};

/// Such as "m/s". It is empty for `None`.
std::string_view symbolOf(Unit unit);

/// The value in `unit` of a text such as "2.5", "45min" or "8 km/h". Throws `InputError`.
double quantityIn(Unit unit, std::string_view text);

} // namespace canopy
