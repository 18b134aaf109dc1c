#include "planner/io/geo/corner_list.h"

#include "planner/io/geo/attributes.h"
#include "planner/io/geo/corner_groups.h"
#include "planner/io/geo/hemispheres.h"
#include "planner/io/geo/projection.h"
#include "planner/io/text/csv_fields.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"

#include <QRegularExpression>

#include <fmt/format.h>

namespace canopy {

namespace {

constexpr int kMostLinesAboveHeading = 20;
constexpr int kFewestCorners = 3;

struct CornerColumns {
    char separator = ',';
    int x = -1;
    int y = -1;
    int group = -1;
    int role = -1;
    bool inDegrees = true;
    int headingLines = 0;
    Fields heading{};
};

/// Headings such as "Lat", "latitude (deg)" and "GPS_LAT" all have the word "lat" or "latitude".
int columnNamed(const Fields& heading, const QStringList& names)
{
    static const QRegularExpression notLetters("[^a-z]+");
    for (int column = 0; column < sizeOf(heading); ++column)
        for (const QString& word : QString::fromStdString(lowered(heading[column])).split(notLetters))
            if (names.contains(word))
                return column;
    return -1;
}

/// "Lat N/S" heads the numbers only if no other column does.
int columnOfDegrees(Fields heading, const QStringList& names, DegreesColumn::Axis axis)
{
    const int first = columnNamed(heading, names);
    for (std::string_view& words : heading)
        if (DegreesColumn::headsHemispheres(words, axis))
            words = {};
    const int plain = columnNamed(heading, names);
    return plain >= 0 ? plain : first;
}

/// The column that `rankOf` ranks first, or −1.
int bestColumn(const Fields& heading, std::optional<int> (*rankOf)(std::string_view))
{
    int best = -1;
    for (int column = 0; column < sizeOf(heading); ++column)
        if (const auto rank = rankOf(heading[column]); rank && (best < 0 || rank < rankOf(heading[best])))
            best = column;
    return best;
}

std::optional<CornerColumns> columnsByHeading(std::string_view line, char separator)
{
    const Fields heading = splitFields(line, separator);
    CornerColumns columns{
        separator,
        columnOfDegrees(heading, {"lon", "long", "lng", "longitude"}, DegreesColumn::Axis::Longitude),
        columnOfDegrees(heading, {"lat", "latitude"}, DegreesColumn::Axis::Latitude),
        columnNamed(heading, {"field", "polygon", "name"}), bestColumn(heading, rankAsRoleColumn)};
    columns.heading = heading;
    const bool namesCorners =
        columns.group >= 0 &&
        columnNamed({heading[columns.group]}, {"corner", "point", "vertex", "waypoint"}) == 0;
    if (const int plain = bestColumn(heading, rankAsNameColumn);
        plain >= 0 && (columns.group < 0 || namesCorners))
        columns.group = plain;
    if (columns.x < 0 || columns.y < 0) {
        columns.x = columnNamed(heading, {"easting"});
        columns.y = columnNamed(heading, {"northing"});
        columns.inDegrees = false;
    }
    // No grid of weights has only these two headings.
    if (heading.size() == 2 && lowered(heading[0]) == "x" && lowered(heading[1]) == "y")
        std::tie(columns.x, columns.y) = std::pair(0, 1);
    return columns.x >= 0 && columns.y >= 0 && columns.x != columns.y ? std::optional(columns) : std::nullopt;
}

/// Two columns of numbers with many decimals that hardly differ from row to row would be strange weights.
std::optional<CornerColumns> columnsByNumbers(std::string_view text, char separator)
{
    constexpr std::size_t kFewestDecimals = 4;
    constexpr double kWidestSpread = 0.2;
    constexpr int kRowsJudged = 50;
    LineReader lines(text);
    Box box;
    int rows = 0;
    int precise = 0;
    for (auto line = lines.next(); line && rows < kRowsJudged; line = lines.next(), ++rows) {
        const Fields fields = splitFields(*line, separator);
        const auto first = fields.size() == 2 ? parseNumber(fields[0]) : std::nullopt;
        const auto second = fields.size() == 2 ? parseNumber(fields[1]) : std::nullopt;
        if (!first || !second)
            return std::nullopt;
        box.include({*first, *second});
        for (const std::string_view field : fields)
            if (const auto mark = field.find_first_of(".,");
                mark != std::string_view::npos && field.size() - mark > kFewestDecimals)
                ++precise;
    }
    const bool latitudeFirst = LatLon{box.low.x, box.low.y}.isOnEarth();
    // Released versions read two columns of positive numbers as weights, so those must be far apart too.
    const bool unlikeWeights = box.low.x < 0 || box.low.y < 0 || std::abs(box.low.x - box.low.y) > 1;
    if (rows < kFewestCorners || precise < rows || !unlikeWeights ||
        distance(box.low, box.high) > kWidestSpread ||
        !(latitudeFirst || LatLon{box.low.y, box.low.x}.isOnEarth()))
        return std::nullopt;
    return CornerColumns{separator, latitudeFirst ? 1 : 0, latitudeFirst ? 0 : 1};
}

/// Two columns such as 34.6S and 58.5W need no heading.
std::optional<CornerColumns> columnsByLetters(std::string_view text, char separator)
{
    const Fields fields = splitFields(LineReader(text).next().value_or(""), separator);
    if (fields.size() != 2)
        return std::nullopt;
    const WrittenDegrees first = WrittenDegrees::of(fields[0]);
    const WrittenDegrees second = WrittenDegrees::of(fields[1]);
    if (first.hemisphere == 0 || second.hemisphere == 0 || first.isLatitude() == second.isLatitude() ||
        !parseNumber(first.number) || !parseNumber(second.number))
        return std::nullopt;
    return CornerColumns{separator, first.isLatitude() ? 1 : 0, first.isLatitude() ? 0 : 1};
}

/// How many fields a line has up to its last one that is not empty.
int filledFields(std::string_view line, char separator)
{
    Fields fields = splitFields(line, separator);
    while (!fields.empty() && fields.back().empty())
        fields.pop_back();
    return sizeOf(fields);
}

/// Such a column often has no heading.
bool endsInHemisphere(std::string_view line, char separator)
{
    const int filled = filledFields(line, separator);
    const WrittenDegrees last =
        WrittenDegrees::of(filled > 0 ? splitFields(line, separator)[filled - 1] : "");
    return last.hemisphere != 0 && last.number.empty();
}

std::optional<CornerColumns> findColumns(std::string_view text)
{
    constexpr std::array kSeparators{';', '\t', ',', '|', ' '};
    LineReader lines(text);
    for (int index = 0; index < kMostLinesAboveHeading; ++index) {
        const std::string_view line = lines.next().value_or("");
        LineReader ahead = lines;
        const std::string_view below = ahead.next().value_or("");
        for (const char separator : kSeparators) {
            // A title may speak of latitudes too, but is not as wide as the row below it.
            auto columns = line.starts_with("# ") ? std::nullopt : columnsByHeading(line, separator);
            if (columns && sizeOf(splitFields(below, separator)) > std::max(columns->x, columns->y) &&
                filledFields(below, separator) <=
                    filledFields(line, separator) + (endsInHemisphere(below, separator) ? 1 : 0) &&
                (separator != ' ' || filledFields(below, ' ') == filledFields(line, ' '))) {
                columns->headingLines = index + 1;
                return columns;
            }
        }
    }
    for (const char separator : kSeparators)
        for (const auto guess : {columnsByNumbers, columnsByLetters})
            if (auto columns = guess(text, separator))
                return columns;
    return std::nullopt;
}

/// Whether `LineReader` skipped a blank line between two of its lines. Some programs end each in CR CR LF.
bool hasBlankLineBetween(std::string_view above, std::string_view below)
{
    const std::string_view gap(above.data() + above.size(), below.data());
    return std::count(gap.begin(), gap.end(), gap.find('\n') == std::string_view::npos ? '\r' : '\n') > 1;
}

} // namespace

bool looksLikeCornerList(std::string_view beginning)
{
    return findColumns(beginning).has_value();
}

Boundaries parseCornerList(std::string_view text)
{
    const auto columns = findColumns(text);
    if (!columns)
        throw InputError("a list of corners needs a heading that names its latitude and longitude columns");
    LineReader lines(text);
    for (int skipped = 0; skipped < columns->headingLines; ++skipped)
        lines.next();
    DegreesColumn longitudes(DegreesColumn::Axis::Longitude, columns->heading, columns->x, columns->y);
    DegreesColumn latitudes(DegreesColumn::Axis::Latitude, columns->heading, columns->y, columns->x);
    std::vector<CornerRow> rows;
    std::string_view above;
    while (const auto line = lines.next()) {
        const Fields fields = splitFields(*line, columns->separator);
        if (std::all_of(fields.begin(), fields.end(), [](std::string_view field) { return field.empty(); }))
            continue;
        const auto fieldIn = [&](int column) {
            return column >= 0 && column < sizeOf(fields) ? fields[column] : "";
        };
        const auto hasDigit = [&](int column) {
            return fieldIn(column).find_first_of("0123456789") != std::string_view::npos;
        };
        // A row of units may follow the heading.
        if (rows.empty() && !hasDigit(columns->x) && !hasDigit(columns->y))
            continue;
        const auto numberIn = [&](int column) {
            const double value = parseNumber(fieldIn(column)).value_or(kInfinity);
            if (!std::isfinite(value))
                lines.fail(fmt::format("value {}: {} is not a decimal number", column + 1,
                                       excerpt(fieldIn(column))));
            return value;
        };
        const Position corner = columns->inDegrees
                                    ? Position{longitudes.read(fields, lines), latitudes.read(fields, lines)}
                                    : Position{numberIn(columns->x), numberIn(columns->y)};
        if (columns->inDegrees && !LatLon{corner.y, corner.x}.isOnEarth())
            lines.fail(fmt::format("latitude {}, longitude {} is not on Earth; are the two swapped?",
                                   corner.y, corner.x));
        if (sizeOf(rows) >= limits::kCorners)
            lines.fail(fmt::format("there are too many corners: the limit is {}", limits::kCorners));
        const std::string_view role = fieldIn(columns->role);
        rows.push_back({corner, fieldIn(columns->group),
                        role.empty() ? std::nullopt : std::optional(roleStatedBy(role)),
                        !rows.empty() && hasBlankLineBetween(above, *line)});
        above = *line;
    }
    Boundaries found = groupCorners(rows, columns->inDegrees ? CoordinateSystem::kWgs84 : "");
    if (columns->headingLines == 0)
        found.notes.push_back(Message::note(
            "column-order", "the file has no heading, and was read as corners with the {} first",
            columns->y == 0 ? "latitude" : "longitude"));
    return found;
}

Boundaries readCornerList(const QString& path)
{
    return parseCornerList(TextFile(path).text());
}

} // namespace canopy
