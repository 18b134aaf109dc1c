#include "planner/io/readers/weight_grids.h"

#include "planner/base/numbers.h"
#include "planner/io/geo/geo_raster.h"
#include "planner/io/readers/grid_values.h"
#include "planner/io/text/csv_fields.h"
#include "planner/io/text/files.h"

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr double kCsvNoData = -9999;
constexpr int kMostTitleLines = 20;

bool isValue(std::string_view field)
{
    return GridValues::isBlank(field) || parseNumber(field);
}

bool isEmptyRow(const Fields& fields)
{
    return std::all_of(fields.begin(), fields.end(), [](std::string_view field) { return field.empty(); });
}

/// Judged on the last lines, which hold values and no title. A comma separates only where nothing else does,
/// since beside semicolons or tabs it is a decimal comma.
char findSeparator(std::string_view text)
{
    constexpr std::size_t kSample = 1 << 20;
    std::string_view last;
    LineReader lines(text.substr(0, kSample));
    for (int line = 0; line <= kMostTitleLines; ++line)
        if (const auto next = lines.next())
            last = *next;
    for (const char separator : {';', '|'})
        if (splitFields(last, separator).size() > 1)
            return separator;
    const Fields byComma = splitFields(last, ',');
    if (byComma.size() > 1 && std::all_of(byComma.begin(), byComma.end(), isValue))
        return ',';
    if (splitFields(last, '\t').size() > 1)
        return '\t';
    return byComma.size() == 1 && trimmed(last).find(' ') != std::string_view::npos ? ' ' : ',';
}

/// A heading has words and no more numbers than words; a row with one mistyped value is not one.
bool isHeading(const Fields& fields)
{
    const auto numbers = std::count_if(fields.begin(), fields.end(),
                                       [](auto field) { return parseNumber(field).has_value(); });
    return !std::all_of(fields.begin(), fields.end(), isValue) &&
           (numbers == 0 || (!isValue(fields.front()) &&
                             std::count_if(fields.begin(), fields.end(), isValue) * 2 < sizeOf(fields)));
}

/// As pandas writes a table with its index: an empty corner, then 0, 1, 2, ….
bool numbersTheColumns(const Fields& fields)
{
    for (int column = 1; column < sizeOf(fields); ++column)
        if (fields[column] != std::to_string(column - 1))
            return false;
    return fields.size() > 2 && fields.front().empty();
}

bool fitsLimits(int width, int height, Grain grain)
{
    try {
        checkRasterSize(width, height, grain);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

Imported importValues(Raster values, const ImportOptions& options)
{
    const Grain grain = options.pixelIs.value_or(Grain::Cell);
    if (options.valuesAreHeights) {
        if (!options.toolWidth)
            throw InputError("slopes need a scale: give ⟨tool-width⟩");
        const double side = *options.toolWidth * (grain == Grain::Cell ? 2 : 1);
        return importGeoRaster({std::move(values), {}, {side, 0}, {0, side}}, options);
    }
    Messages notes = turnIntoWeights(values, options);
    Imported imported = importRaster(values, grain);
    imported.notes = std::move(notes);
    return imported;
}

} // namespace

Imported parseCsvGrid(std::string_view text, const ImportOptions& options)
{
    const char separator = findSeparator(text);
    GridValues values(options, kCsvNoData);
    LineReader lines(text);
    int headings = 0;
    int firstColumn = 0;
    int stride = 0;
    int rows = 0;
    int usedRows = 0;
    bool lastColumnUsed = false;
    int namedColumns = 0;        // In the last heading.
    bool hasEmptyFields = false; // Before the last column, in a row that holds values.
    while (const auto line = lines.next()) {
        Fields fields = splitFields(*line, separator);
        if (rows == 0 && headings < kMostTitleLines) {
            const bool indexed = numbersTheColumns(fields);
            const bool comment =
                line->starts_with("# ") && !std::all_of(fields.begin(), fields.end(), isValue);
            if (indexed || comment || isHeading(fields) || (headings > 0 && isEmptyRow(fields))) {
                firstColumn = indexed ? 1 : firstColumn;
                if (!comment && !isEmptyRow(fields))
                    namedColumns = sizeOf(fields) - firstColumn - (fields.back().empty() ? 1 : 0);
                ++headings;
                continue;
            }
        }
        fields.erase(fields.begin(), fields.begin() + std::min(firstColumn, sizeOf(fields)));
        stride = rows == 0 ? sizeOf(fields) : stride;
        if (sizeOf(fields) != stride || stride == 0)
            lines.fail(fmt::format("the row has {} values, but the first has {}", fields.size(), stride));
        checkRasterSize(std::max(1, stride - 1), ++rows, values.grain());
        for (int column = 0; column < stride; ++column)
            values.add(fields[column], column + firstColumn, lines);
        if (isEmptyRow(fields))
            continue;
        usedRows = rows;
        hasEmptyFields =
            hasEmptyFields || std::find(fields.begin(), fields.end() - 1, "") != fields.end() - 1;
        lastColumnUsed = lastColumnUsed || !fields.back().empty();
    }
    if (usedRows == 0)
        throw InputError("the file holds no row of numbers");
    // An empty last column looks just like a separator at the end of each line. It is kept unless the heading
    // or the size limit shows otherwise: a blocked column on the right moves no place of the map.
    const bool trailingSeparator =
        !lastColumnUsed && (namedColumns == stride - 1 || !fitsLimits(stride, rows, values.grain()));
    // Spreadsheets often save empty rows below a table. They are ground only where empty fields mark
    // obstacles.
    const int height = hasEmptyFields ? rows : usedRows;
    const int width = trailingSeparator ? stride - 1 : stride;
    checkRasterSize(width, height, values.grain());
    Raster raster = values.raster(width, height, stride);
    Imported imported = importValues(std::move(raster), options);
    if (!lastColumnUsed && !trailingSeparator)
        imported.notes.push_back(Message::note(
            "empty-fields", "every line ends in a separator, so the last column is empty and is blocked"));
    if (rows > usedRows)
        imported.notes.push_back(
            Message::note("empty-fields", "{} empty row(s) below the numbers {}", rows - usedRows,
                          hasEmptyFields ? "are blocked, like the other empty fields" : "were skipped"));
    if (headings > 0)
        imported.notes.push_back(
            Message::note("heading-skipped", "{} heading line(s) above the numbers were skipped", headings));
    return imported;
}

Imported readCsvGrid(const QString& path, const ImportOptions& options)
{
    return parseCsvGrid(TextFile(path).text(), options);
}

} // namespace canopy
