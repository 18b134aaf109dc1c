#include "planner/io/readers/weight_grids.h"

#include "planner/io/readers/grid_values.h"
#include "planner/io/text/files.h"
#include "planner/model/limits.h"

#include <fmt/core.h>

#include <cmath>

namespace canopy {
namespace {

constexpr double kEsriNoData = -9999;

class EsriHeader {
public:
    /// False if the line is the first of the values.
    bool take(std::string_view line, const LineReader& lines)
    {
        constexpr std::array<std::string_view, 10> kKeys{"ncols",     "nrows",       "xllcorner", "yllcorner",
                                                         "xllcenter", "yllcenter",   "cellsize",  "dx",
                                                         "dy",        "nodata_value"};
        const auto words = wordsOf(line, 3);
        const std::string key = lowered(words[0].substr(0, 16));
        if (std::find(kKeys.begin(), kKeys.end(), key) == kKeys.end()) {
            if (parseNumber(words[0]) || GridValues::isBlank(words[0]))
                return false;
            lines.fail(excerpt(words[0]) + " is not a keyword of an ESRI ASCII grid");
        }
        const auto value = words.size() == 2 ? parseNumber(words[1]) : std::nullopt;
        if (!value || (key != "nodata_value" && !(std::abs(*value) <= limits::kLongestLength)))
            lines.fail(fmt::format("{} needs one finite number up to {:g}", key, limits::kLongestLength));
        m_values[key] = *value;
        return true;
    }

    int count(const char* key) const
    {
        const double value = at(key);
        if (value < 1 || value != std::floor(value))
            throw InputError(fmt::format("header: {} must be a positive whole number, not {}", key, value));
        return static_cast<int>(value);
    }

    double noData() const { return m_values.contains("nodata_value") ? at("nodata_value") : kEsriNoData; }

    Frame frame(Grain grain) const
    {
        const double size = at(m_values.contains("dx") ? "dx" : "cellsize");
        if (m_values.contains("dx") && std::abs(at("dy") - size) > 1e-6 * std::abs(size))
            throw InputError(
                fmt::format("header: cells must be square, but dx is {} and dy is {}", size, at("dy")));
        if (size < 2 * limits::kShortestLength)
            throw InputError(fmt::format("header: cellsize must be at least {:g}, not {}",
                                         2 * limits::kShortestLength, size));
        const bool centred = m_values.contains("xllcenter");
        const Position corner = centred ? Position{at("xllcenter") - size / 2, at("yllcenter") - size / 2}
                                        : Position{at("xllcorner"), at("yllcorner")};
        return {grain == Grain::Cell ? size / 2 : size, corner};
    }

private:
    double at(const char* key) const
    {
        if (!m_values.contains(key))
            throw InputError(fmt::format("header: {} is missing", key));
        return m_values.at(key);
    }

    std::map<std::string, double> m_values;
};

} // namespace

Imported parseEsriGrid(std::string_view text, const ImportOptions& options)
{
    LineReader lines(text);
    EsriHeader header;
    std::optional<std::string_view> line = lines.next();
    while (line && header.take(*line, lines))
        line = lines.next();
    const int width = header.count("ncols");
    const int height = header.count("nrows");
    GridValues values(options, header.noData());
    checkRasterSize(width, height, values.grain());
    const Frame frame = header.frame(values.grain());

    const std::int64_t expected = std::int64_t{width} * height;
    for (; line; line = lines.next()) {
        int column = 0;
        for (std::string_view word; !(word = takeWord(*line)).empty(); ++column) {
            if (values.count() == expected)
                lines.fail(fmt::format("there are more values than ncols × nrows = {}", expected));
            values.add(word, column, lines);
        }
    }
    if (values.count() < expected)
        lines.fail(
            fmt::format("the file ends after {} of ncols × nrows = {} values", values.count(), expected));
    Imported imported = values.finish(width, height, width);
    imported.map.frame = frame;
    return imported;
}

Imported readEsriGrid(const QString& path, const ImportOptions& options)
{
    return parseEsriGrid(TextFile(path).text(), options);
}

} // namespace canopy
