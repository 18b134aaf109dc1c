#include "planner/io/readers/log_formats.h"

#include "planner/base/errors.h"
#include "planner/io/json/json_reader.h"
#include "planner/io/text/csv_fields.h"
#include "planner/io/text/text.h"

#include <QDateTime>
#include <QTimeZone>
#include <QXmlStreamReader>

#include <fmt/format.h>

namespace canopy {
namespace {

std::optional<double> finiteNumberIn(std::string_view text)
{
    const auto number = parseNumber(trimmed(text));
    return number && std::isfinite(*number) ? number : std::nullopt;
}

/// Many loggers count milliseconds, microseconds or nanoseconds since 1970. As seconds, those would lie
/// thousands of years ahead.
double asSeconds(double stamp)
{
    constexpr double kLatestSeconds = 1e11;
    constexpr double kNextUnit = 1000;
    while (stamp > kLatestSeconds)
        stamp /= kNextUnit;
    return stamp;
}

/// A number, or a date and time as in ISO 8601. One that names no time zone is taken as UTC, which
/// has no summer time.
std::optional<double> secondsIn(std::string_view text)
{
    constexpr double kMilliseconds = 1000;
    if (const auto number = finiteNumberIn(text))
        return asSeconds(*number);
    QDateTime moment = QDateTime::fromString(
        QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size())).trimmed().replace(' ', 'T'),
        Qt::ISODateWithMs);
    if (moment.timeSpec() == Qt::LocalTime)
        moment.setTimeZone(QTimeZone::utc());
    return moment.isValid() ? std::optional(static_cast<double>(moment.toMSecsSinceEpoch()) / kMilliseconds)
                            : std::nullopt;
}

std::string notATime(std::string_view text)
{
    return excerpt(text) + " is neither seconds nor a time such as 2030-05-01T09:30:00Z";
}

/// In seconds, from a heading in lower case such as "time (ms)", "timeus" or "time_usec".
double unitOfTime(std::string heading)
{
    std::erase_if(heading, [](char letter) { return letter == ')' || letter == ']' || letter == ' '; });
    for (const auto& [ending, seconds] : {std::pair("ms", 1e-3),
                                          {"msec", 1e-3},
                                          {"millis", 1e-3},
                                          {"milliseconds", 1e-3},
                                          {"us", 1e-6},
                                          {"µs", 1e-6},
                                          {"usec", 1e-6},
                                          {"microseconds", 1e-6},
                                          {"ns", 1e-9},
                                          {"nanoseconds", 1e-9}})
        if (heading.ends_with(ending))
            return seconds;
    return 1;
}

/// Nothing for a word that is neither. An empty field is on.
std::optional<bool> switchIn(std::string_view field)
{
    const std::string word = lowered(field);
    const auto isAny = [&](std::initializer_list<std::string_view> words) {
        return std::ranges::count(words, word) > 0;
    };
    if (const auto number = finiteNumberIn(field))
        return *number != 0;
    return isAny({"", "true", "yes", "y", "on"}) ? std::optional(true)
           : isAny({"false", "no", "n", "off"})  ? std::optional(false)
                                                 : std::nullopt;
}

/// The columns of a CSV log, or −1 for those that it lacks.
struct LogColumns {
    explicit LogColumns(std::string_view line)
        : separator(std::ranges::max(std::array{',', ';', '\t'}, {},
                                     [&](char each) { return std::ranges::count(line, each); }))
    {
        const Fields heading = splitFields(line, separator);
        const auto find = [&](std::initializer_list<std::string_view> names) {
            const auto found = std::ranges::find_if(heading, [&](std::string_view field) {
                return std::ranges::count(names,
                                          lowered(trimmed(field.substr(0, field.find_first_of("(["))))) > 0;
            });
            return found != heading.end() ? static_cast<int>(found - heading.begin()) : -1;
        };
        x = find({"lon", "lng", "long", "longitude"});
        y = find({"lat", "latitude"});
        isOnEarth = x >= 0 && y >= 0;
        if (!isOnEarth) {
            x = find({"x"});
            y = find({"y"});
        }
        time = find({"time", "t", "seconds", "timestamp", "stamp", "datetime"});
        for (int column = 0; column < sizeOf(heading) && time < 0; ++column)
            if (const std::string name = lowered(trimmed(heading[column]));
                name.starts_with("unix") || name.starts_with("epoch") ||
                (name.starts_with("time") && unitOfTime(name) < 1))
                time = column;
        unit = time >= 0 ? unitOfTime(lowered(trimmed(heading[time]))) : 1;
        robot = find({"robot"});
        covering = find({"covering"});
    }

    char separator;
    int x;
    int y;
    bool isOnEarth;
    int time;
    double unit; ///< Of the time, in seconds.
    int robot;
    int covering;
};

/// A title, or a logger's own settings, may stand above the heading.
LogColumns readLogHeading(LineReader& lines)
{
    constexpr int kMostLinesAbove = 50;
    for (int above = 0; above <= kMostLinesAbove; ++above)
        if (const LogColumns columns(lines.next().value_or("")); columns.x >= 0 && columns.y >= 0)
            return columns;
    throw InputError("a track is an autopilot's .bin, .ulg or .tlog, GPX, GeoJSON, or CSV whose heading "
                     "names the columns lat and lon, or x and y");
}

bool meansNoFix(std::string_view field)
{
    const std::string word = lowered(field);
    return word.empty() || word == "nan" || word == "na" || word == "n/a";
}

std::vector<TrackLog::Entry> entriesOfLine(const JsonValue& line, const std::optional<JsonValue>& properties)
{
    const std::vector<JsonValue> places = line.elements();
    const auto listOf = [&](const char* key) {
        const auto list = properties ? properties->find(key) : std::nullopt;
        return list ? list->elements(sizeOf(places)) : std::vector<JsonValue>();
    };
    const auto timeOf = [](const JsonValue& value) {
        const auto seconds = value.isNumber() ? asSeconds(value.number()) : secondsIn(value.text());
        if (!seconds)
            value.fail(notATime(value.text()));
        return seconds;
    };
    const std::vector<JsonValue> arrive =
        properties && properties->find("arrive") ? listOf("arrive") : listOf("coordTimes");
    const std::vector<JsonValue> depart = listOf("depart");
    const std::vector<JsonValue> covering = listOf("covering");
    std::vector<TrackLog::Entry> entries;
    for (int index = 0; index < sizeOf(places); ++index) {
        const std::vector<JsonValue> numbers = places[index].elements();
        if (numbers.size() < 2)
            places[index].fail("expected a longitude and a latitude");
        entries.push_back({{numbers[0].number(), numbers[1].number()},
                           arrive.empty() ? std::nullopt : timeOf(arrive[index]),
                           covering.empty() || covering[index].boolean()});
        if (!depart.empty() && !arrive.empty() && timeOf(depart[index]) != entries.back().seconds)
            entries.emplace_back(TrackLog::Entry(entries.back())).seconds = timeOf(depart[index]);
    }
    return entries;
}

} // namespace

TrackLog parseGpxLog(std::string_view text)
{
    // The text is UTF-8 by now, whatever its declaration says.
    QXmlStreamReader xml(QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size())).trimmed());
    const auto fail = [&](const std::string& cause) {
        throw InputError(fmt::format("line {}: {}", xml.lineNumber(), cause));
    };
    TrackLog log;
    bool isInPoint = false;
    while (!xml.atEnd()) {
        xml.readNext();
        if (xml.isDTD())
            fail("a GPX file has no document type declaration");
        if (xml.name() == u"trkpt")
            isInPoint = xml.isStartElement();
        if (!xml.isStartElement())
            continue;
        if (xml.name() == u"trkseg" || (xml.name() == u"trkpt" && log.tracks.empty()))
            log.tracks.emplace_back();
        if (xml.name() == u"trkpt") {
            const auto longitude = finiteNumberIn(xml.attributes().value("lon").toString().toStdString());
            const auto latitude = finiteNumberIn(xml.attributes().value("lat").toString().toStdString());
            if (!longitude || !latitude)
                fail("a track point needs numbers for lat and lon");
            log.tracks.back().push_back({{longitude.value(), latitude.value()}});
        } else if (xml.name() == u"time" && isInPoint && !log.tracks.back().empty()) {
            const std::string time = xml.readElementText().toStdString();
            log.tracks.back().back().seconds = secondsIn(time);
            if (!log.tracks.back().back().seconds)
                fail(notATime(time));
        }
    }
    if (xml.hasError())
        fail("not valid XML: " + xml.errorString().toStdString());
    return log;
}

TrackLog parseCsvLog(std::string_view text)
{
    LineReader lines(text);
    const LogColumns columns = readLogHeading(lines);
    TrackLog log{.isOnEarth = columns.isOnEarth};
    std::string robot;
    while (const auto line = lines.next()) {
        const Fields fields = splitFields(*line, columns.separator);
        if (std::ranges::all_of(fields, [](std::string_view field) { return trimmed(field).empty(); }))
            continue;
        const auto field = [&](int column) {
            return column >= 0 && column < sizeOf(fields) ? trimmed(fields[column]) : "";
        };
        const auto number = [&](int column) {
            const auto value = finiteNumberIn(field(column));
            if (!value)
                lines.fail(fmt::format("column {} has {}, which is not a number", column + 1,
                                       excerpt(field(column))));
            return *value;
        };
        if (std::exchange(robot, field(columns.robot)) != robot || log.tracks.empty())
            log.tracks.emplace_back();
        if (meansNoFix(field(columns.x)) || meansNoFix(field(columns.y))) {
            // Where the robot went meanwhile is not known, so none of that counts as covered.
            if (!log.tracks.back().empty())
                log.tracks.back().back().toolIsOn = false;
            continue;
        }
        const std::optional<bool> isOn = switchIn(field(columns.covering));
        if (!isOn)
            lines.fail(excerpt(field(columns.covering)) +
                       " says neither that the tool is on nor that it is off");
        const auto stamp = columns.unit < 1 ? finiteNumberIn(field(columns.time)) : std::nullopt;
        log.tracks.back().push_back({{number(columns.x), number(columns.y)},
                                     stamp ? *stamp * columns.unit : secondsIn(field(columns.time)),
                                     isOn.value()});
        if (columns.time >= 0 && !log.tracks.back().back().seconds)
            lines.fail(notATime(field(columns.time)));
    }
    return log;
}

TrackLog parseGeoJsonLog(std::string_view text)
{
    const JsonDocument document(text);
    const JsonValue root = document.root();
    TrackLog log;
    for (const JsonValue& feature :
         root.find("features") ? root.at("features").elements() : std::vector{root}) {
        const JsonValue geometry = feature.find("geometry").value_or(feature);
        if (geometry.at("type").text() == "LineString")
            log.tracks.push_back(entriesOfLine(geometry.at("coordinates"), feature.find("properties")));
        if (geometry.at("type").text() == "MultiLineString")
            for (const JsonValue& line : geometry.at("coordinates").elements())
                log.tracks.push_back(entriesOfLine(line, std::nullopt));
    }
    return log;
}

} // namespace canopy
