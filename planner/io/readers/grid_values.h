#pragma once

#include "planner/io/readers/raster.h"
#include "planner/io/text/text.h"

namespace canopy {

/// Maps a grid's values onto the options' range of weights, if they give one, and returns notes that say
/// what the weights are. Heights all become 1. Throws `InputError` if every value is no-data.
Messages turnIntoWeights(Raster& values, const ImportOptions& options);

/// What is wrong with a value of a grid, if the options leave it no meaning.
std::optional<std::string> faultOfValue(double value, const ImportOptions& options);

/// Collects the values of a grid from a text file.
class GridValues {
public:
    /// `noData` applies unless the options name another value.
    GridValues(const ImportOptions& options, double noData)
        : m_options(options), m_noData(options.noData.value_or(noData))
    {
    }

    /// Whether a field marks a blocked place in words, or by being empty.
    static bool isBlank(std::string_view field);
    static bool isNoData(double value, double noData);

    /// Throws `InputError` for the reader's line if the field is no usable value.
    void add(std::string_view field, int column, const LineReader& lines);
    std::int64_t count() const { return static_cast<std::int64_t>(m_values.size()); }
    Grain grain() const { return m_options.pixelIs.value_or(Grain::Cell); }

    /// Uses the first `width` of every `stride` values, for `height` rows.
    Raster raster(int width, int height, int stride) const;

private:
    const ImportOptions& m_options;
    double m_noData;
    std::vector<double> m_values;
    char m_decimalMark = 0;
};

} // namespace canopy
