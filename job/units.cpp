#include "job/units.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"

#include <fmt/ranges.h>

#include <cmath>
#include <numbers>

namespace canopy {
namespace {

/// One `symbol` is `size / per` of its unit. As a fraction, 30 cm is exactly the number that 0.3 is.
struct Multiple {
    Unit unit;
    std::string_view symbol;
    double size = 1;
    double per = 1;
};

/// The unit itself comes first.
constexpr std::array<Multiple, 36> kMultiples{{
    {Unit::Metres, "m"},
    {Unit::Metres, "mm", 1, 1000},
    {Unit::Metres, "cm", 1, 100},
    {Unit::Metres, "km", 1000},
    {Unit::Metres, "in", 254, 10000},
    {Unit::Metres, "ft", 3048, 10000},
    {Unit::Metres, "yd", 9144, 10000},
    {Unit::Seconds, "s"},
    {Unit::Seconds, "ms", 1, 1000},
    {Unit::Seconds, "min", 60},
    {Unit::Seconds, "h", 3600},
    {Unit::MetresPerSecond, "m/s"},
    {Unit::MetresPerSecond, "km/h", 1000, 3600},
    {Unit::MetresPerSecond, "ft/s", 3048, 10000},
    {Unit::MetresPerSecond, "mph", 44704, 100000},
    {Unit::MetresPerSecond, "kn", 1852, 3600},
    {Unit::MetresPerSecondSquared, "m/s²"},
    {Unit::MetresPerSecondSquared, "m/s2"},
    {Unit::MetresPerSecondSquared, "ft/s²", 3048, 10000},
    {Unit::Degrees, "°"},
    {Unit::Degrees, "deg"},
    {Unit::Degrees, "rad", 180, std::numbers::pi},
    {Unit::Percent, "%"},
    {Unit::Millimetres, "mm"},
    {Unit::Millimetres, "cm", 10},
    {Unit::Millimetres, "in", 254, 10},
    {Unit::Millimetres, "pt", 254, 720},
    {Unit::Centimetres, "cm"},
    {Unit::Centimetres, "mm", 1, 10},
    {Unit::Centimetres, "in", 254, 100},
    {Unit::Litres, "L"},
    {Unit::Litres, "mL", 1, 1000},
    {Unit::Litres, "gal", 3.785411784},
    {Unit::LitresPerHectare, "L/ha"},
    {Unit::LitresPerHectare, "mL/m2", 10},
    {Unit::LitresPerHectare, "gal/ac", 3.785411784, 0.40468564224},
}};

bool isMultipleOf(const Multiple& multiple, Unit unit)
{
    return multiple.unit == (unit == Unit::MapTime ? Unit::Seconds : unit);
}

} // namespace

std::string_view symbolOf(Unit unit)
{
    for (const Multiple& multiple : kMultiples)
        if (isMultipleOf(multiple, unit))
            return multiple.symbol;
    return {};
}

double quantityIn(Unit unit, std::string_view text)
{
    const std::string lower = lowered(trimmed(text));
    std::optional<double> value = parseNumber(text);
    std::vector<std::string_view> symbols;
    for (const Multiple& multiple : kMultiples) {
        if (!isMultipleOf(multiple, unit))
            continue;
        symbols.push_back(multiple.symbol);
        if (value || !lower.ends_with(lowered(multiple.symbol)))
            continue;
        if (const auto number = parseNumber(trimmed(lower.substr(0, lower.size() - multiple.symbol.size()))))
            value = *number * multiple.size / multiple.per;
    }
    if (!value || !std::isfinite(*value))
        throw InputError(excerpt(text) + " is not a finite number" +
                         (symbols.empty() ? "" : fmt::format(", bare or in {}", fmt::join(symbols, ", "))));
    return *value;
}

} // namespace canopy
