#include "planner/io/readers/logged_tracks.h"

#include "planner/io/readers/flight_logs.h"
#include "planner/io/readers/log_formats.h"
#include "planner/io/text/files.h"
#include "planner/io/writers/map_on_earth.h"
#include "planner/model/limits.h"

#include <QFileInfo>

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr qint64 kLargestLog = qint64{200} << 20;

/// Enough to tell an autopilot's log by.
constexpr qint64 kLogMarkSize = 16;

TrackLog readLog(const QString& path)
{
    // A pipe can be read only once, and so only as text.
    if (QFile file(path); QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) &&
                          looksLikeFlightLog(file.peek(kLogMarkSize).toStdString())) {
        const uchar* bytes = file.map(0, file.size());
        if (bytes == nullptr)
            throw InputError("cannot read: " + file.errorString().toStdString());
        return parseFlightLog({reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(file.size())});
    }
    const TextFile file(path, kLargestLog);
    const std::string_view text = file.text();
    const auto first = text.find_first_not_of(" \t\r\n");
    const char opening = first != std::string_view::npos ? text[first] : ' ';
    return opening == '<' ? parseGpxLog(text) : opening == '{' ? parseGeoJsonLog(text) : parseCsvLog(text);
}

void putInFrame(TrackLog& log, const Map& map, std::optional<LatLon> anchor)
{
    const MapOnEarth earth(map, anchor);
    for (std::vector<TrackLog::Entry>& track : log.tracks) {
        // Receivers log 0,0 until they have a fix.
        std::erase_if(track, [](const TrackLog::Entry& entry) { return entry.at == Position(); });
        for (TrackLog::Entry& entry : track) {
            // Autopilots count degrees in ten millionths.
            if (constexpr double kSteps = 1e7;
                std::max(std::abs(entry.at.x), std::abs(entry.at.y)) > kSteps / 100 &&
                entry.at == Position{std::round(entry.at.x), std::round(entry.at.y)})
                entry.at = 1 / kSteps * entry.at;
            const LatLon place{entry.at.y, entry.at.x};
            if (!place.isOnEarth())
                throw InputError(
                    fmt::format("{:g},{:g} is no latitude and longitude", place.latitude, place.longitude));
            entry.at = earth.pointAt(place);
        }
    }
}

void checkIsNear(const std::vector<TrackLog::Entry>& entries, const Map& map)
{
    // In metres, or in sizes of the map if that is more.
    constexpr double kFurthest = 1000;
    constexpr double kFurthestInSizes = 3;
    const Position middle = map.centreOf({map.columns() / 2, map.rows() / 2});
    const double reach =
        std::max(kFurthest, kFurthestInSizes * map.squareSize() * (map.columns() + map.rows()));
    for (const TrackLog::Entry& entry : entries)
        if (const double apart = distance(entry.at, middle); !(apart <= reach))
            throw InputError(fmt::format("a point of the track is {:.3g} km from the plan's site. Is it the "
                                         "log of this plan, and is the latitude where it should be?",
                                         apart / 1000));
}

/// Times in days or milliseconds would otherwise give a review that is wildly wrong.
void checkTimesAreSeconds(const Trajectory& logged)
{
    constexpr double kSlowest = 0.002;
    constexpr double kFastest = 200;
    if (!(logged.length() >= kSlowest * logged.ends() && logged.length() <= kFastest * logged.ends()))
        throw InputError(fmt::format("a track goes {:.3g} m in {:.3g} s. Are its times in seconds?",
                                     logged.length(), logged.ends()));
}

LoggedTrack trackFrom(const std::vector<TrackLog::Entry>& entries, std::string name)
{
    const bool hasTimes =
        std::ranges::all_of(entries, [](const TrackLog::Entry& entry) { return entry.seconds.has_value(); });
    Trajectory trajectory(entries.front().at);
    for (int index = 1; index < sizeOf(entries); ++index) {
        const double time =
            hasTimes ? entries[index].seconds.value() - entries.front().seconds.value() : index;
        if (!(time >= trajectory.ends() && time <= limits::kLongestTime))
            throw InputError(
                fmt::format("at point {} of a track the time goes backwards, or is out of range", index + 1));
        if (entries[index].at == trajectory.end())
            trajectory.stay(Segment::Wait, time);
        else
            trajectory.drive(entries[index].at, time, entries[index - 1].toolIsOn);
    }
    if (hasTimes)
        checkTimesAreSeconds(trajectory);
    return {std::move(name), std::move(trajectory), hasTimes};
}

} // namespace

LoggedTracks readLoggedTracks(const QString& path, const Map& map, std::optional<LatLon> anchor)
{
    return namingFile(path, [&] {
        if (!map.isSite())
            throw InputError(
                "tracks can be compared only with the plan of a site, and this plan is for a grid");
        TrackLog log = readLog(path);
        if (log.isOnEarth)
            putInFrame(log, map, anchor);
        std::erase_if(log.tracks, [](const auto& entries) {
            return std::ranges::all_of(
                entries, [&](const TrackLog::Entry& entry) { return entry.at == entries.front().at; });
        });
        if (log.tracks.empty())
            throw InputError("the file holds no track that moves");
        const std::string name = QFileInfo(path).fileName().toStdString();
        LoggedTracks tracks;
        for (const std::vector<TrackLog::Entry>& entries : log.tracks) {
            checkIsNear(entries, map);
            tracks.push_back(trackFrom(
                entries, log.tracks.size() > 1 ? fmt::format("{}, track {}", name, tracks.size()) : name));
        }
        return tracks;
    });
}

} // namespace canopy
