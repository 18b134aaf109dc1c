#include "planner/io/readers/grid_values.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"

#include <fmt/format.h>

namespace canopy {

namespace {

/// Heights change little from one place to the next, and seldom lie in the range of usual weights.
bool looksLikeHeights(const Raster& values, double least, double most)
{
    constexpr double kHeaviestUsualWeight = 20;
    constexpr double kSmoothStep = 0.15; // As a share of the whole range.
    double steps = 0;
    int count = 0;
    for (int index = 0; index < sizeOf(values.weights); ++index) {
        for (const int other : {index % values.width > 0 ? index - 1 : -1, index - values.width}) {
            if (const double step = other < 0 ? std::nan("") : values.weights[index] - values.weights[other];
                !std::isnan(step)) {
                steps += std::abs(step);
                ++count;
            }
        }
    }
    return least > kHeaviestUsualWeight ||
           (steps < kSmoothStep * (most - least) * count && (least < 1 || most > kHeaviestUsualWeight));
}

} // namespace

std::optional<std::string> faultOfValue(double value, const ImportOptions& options)
{
    constexpr double kLargestValue = 1e100;
    if (std::abs(value) > kLargestValue)
        return fmt::format("{} is infinite or too large", value);
    if (options.weightRange || options.valuesAreHeights || isValidWeight(value))
        return std::nullopt;
    return fmt::format("{}. Give ⟨no-data {}⟩ if it marks obstacles, ⟨elevation⟩ with this file if the "
                       "values are heights, or ⟨weight-range LOW,HIGH⟩ to map the values onto weights",
                       invalidWeightMessage(value), value);
}

bool GridValues::isBlank(std::string_view field)
{
    constexpr std::array<std::string_view, 9> kBlanks{"",    "#",    "na",   "n/a",   "#n/a",
                                                      "nan", "-nan", "null", "nodata"};
    return field.size() <= 6 && std::find(kBlanks.begin(), kBlanks.end(), lowered(field)) != kBlanks.end();
}

bool GridValues::isNoData(double value, double noData)
{
    // A grid of 32-bit numbers may state -9999.9 as its no-data value, and then hold the nearest 32-bit
    // number, -9999.900390625. The largest such number, a common choice, is printed with as few as six
    // digits.
    constexpr double kNearLargestFloat = 1e30;
    constexpr double kSixDigits = 1e-5;
    const double precision =
        std::abs(noData) > kNearLargestFloat ? kSixDigits : std::numeric_limits<float>::epsilon();
    return value == noData ||
           (std::isfinite(noData) && std::abs(value - noData) <= precision * std::abs(noData));
}

void GridValues::add(std::string_view field, int column, const LineReader& lines)
{
    const auto fail = [&](const std::string& cause) {
        lines.fail(fmt::format("value {}: {}", column + 1, cause));
    };
    const std::optional<double> parsed = isBlank(field) ? m_noData : parseNumber(field);
    if (!parsed)
        fail(excerpt(field) + " is not a number");
    const double value = parsed.value_or(0);
    if (const auto mark = field.find_first_of(".,"); mark != std::string_view::npos) {
        if (m_decimalMark != 0 && m_decimalMark != field[mark])
            fail(excerpt(field) + " is ambiguous, since the file has both points and commas in its numbers; "
                                  "save it without thousands separators");
        m_decimalMark = field[mark];
    }
    if (std::isnan(value) || isNoData(value, m_noData))
        return m_values.push_back(std::nan(""));
    if (const auto fault = faultOfValue(value, m_options))
        fail(*fault);
    m_values.push_back(value);
}

Raster GridValues::raster(int width, int height, int stride) const
{
    Raster raster{width, height};
    for (int y = 0; y < height; ++y)
        for (int x = 0; x < width; ++x)
            raster.weights.push_back(m_values[y * stride + x]);
    return raster;
}

Messages turnIntoWeights(Raster& values, const ImportOptions& options)
{
    double least = kInfinity;
    double most = -kInfinity;
    for (const double value : values.weights) {
        least = std::fmin(least, value);
        most = std::fmax(most, value);
    }
    if (least == kInfinity)
        throw InputError("the grid has no free space: every value is no-data");
    const auto range = options.valuesAreHeights ? WeightRange{1, 1} : options.weightRange;
    if (!range) {
        Messages notes{Message::note(
            "values", "values {:g} to {:g} are used as weights; ⟨weight-range⟩ maps them onto others", least,
            most)};
        if (looksLikeHeights(values, least, most))
            notes.push_back(Message::warning(
                "heights-as-weights", "the values look like heights, but were read as travel times; "
                                      "⟨elevation⟩ with this same file turns their slopes into weights"));
        return notes;
    }
    for (double& value : values.weights)
        if (!std::isnan(value))
            value = most > least ? std::lerp(range->low, range->high, (value - least) / (most - least))
                                 : range->low;
    if (options.valuesAreHeights)
        return {Message::note("values", "values {:g} to {:g} are heights{}", least, most,
                              options.weightRange ? ", so ⟨weight-range⟩ has no effect" : "")};
    return {Message::note("values", "values {:g} to {:g} became weights {:g} to {:g}", least, most,
                          range->low, range->high)};
}

} // namespace canopy
