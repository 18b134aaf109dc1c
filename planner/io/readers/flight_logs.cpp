#include "planner/io/readers/flight_logs.h"

#include "planner/base/errors.h"

#include <QtEndian>

#include <map>

namespace canopy {
namespace {

constexpr double kPerDegree = 1e7;
constexpr double kPerSecond = 1e6;
constexpr std::string_view kRecordMark = "\xA3\x95";
constexpr std::string_view kUlogMark = "ULog\x01\x12\x35";
constexpr std::size_t kTlogStampSize = 8;

/// Little-endian. Bytes beyond the end count as 0, as MAVLink has it.
template <typename Number>
Number numberAt(std::string_view bytes, std::size_t offset)
{
    std::array<char, sizeof(Number)> raw{};
    if (offset < bytes.size())
        bytes.copy(raw.data(), raw.size(), offset);
    return qFromLittleEndian<Number>(raw.data());
}

std::string_view takeUntil(std::string_view& text, char separator)
{
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), part.size() + 1));
    return part;
}

/// One kind of ArduPilot's records, as its FMT record describes it.
struct RecordFormat {
    std::size_t size = 0;
    std::string_view name{};
    std::map<std::string_view, std::pair<std::size_t, char>>
        fields{}; ///< With the offset and the type of each.

    /// 0 if it has no such field.
    double number(std::string_view record, std::string_view field) const
    {
        const auto found = fields.find(field);
        const auto [offset, type] = found != fields.end() ? found->second : std::pair<std::size_t, char>();
        switch (type) {
        case 'Q':
            return static_cast<double>(numberAt<quint64>(record, offset));
        case 'L':
            return numberAt<qint32>(record, offset) / kPerDegree;
        case 'H':
            return numberAt<quint16>(record, offset);
        case 'f':
            return numberAt<float>(record, offset);
        default:
            return 0;
        }
    }
};

RecordFormat recordFormatIn(std::string_view record)
{
    constexpr std::array<std::pair<std::string_view, std::size_t>, 6> kSizes{
        {{"bBM", 1}, {"hHcCg", 2}, {"iIeELfn", 4}, {"dqQ", 8}, {"N", 16}, {"Za", 64}}};
    const auto text = [&](std::size_t offset, std::size_t size) {
        std::string_view part = record.substr(offset, size);
        return takeUntil(part, '\0');
    };
    RecordFormat format{numberAt<quint8>(record, 4), text(5, 4)};
    std::string_view names = text(25, 64);
    for (std::size_t offset = 3; const char type : text(9, 16)) {
        format.fields[takeUntil(names, ',')] = {offset, type};
        for (const auto& [types, size] : kSizes)
            offset += types.find(type) != std::string_view::npos ? size : 0;
    }
    return format;
}

/// Works out where the tool was on, from a mission's items and from when the autopilot got to some of them. A
/// busy logger drops records, so it may not have said so of each.
class MissionFollower {
public:
    void listItem(const RecordFormat& format, std::string_view record)
    {
        // The relay, the camera and the sprayer, each with the parameter that is 0 for off.
        const std::map<double, const char*> switches{{181, "Prm2"}, {206, "Prm1"}, {216, "Prm1"}};
        const auto found = switches.find(format.number(record, "CId"));
        m_items[format.number(record, "CNum")] = {
            {format.number(record, "Lng"), format.number(record, "Lat")},
            found != switches.end() ? std::optional(format.number(record, found->second) > 0) : std::nullopt};
    }

    /// An item is logged as it begins, so the waypoint of the last one still lay ahead. The track ends where
    /// the vehicle is now.
    void reach(double number, const std::vector<TrackLog::Entry>& track)
    {
        auto passed = track.begin() + m_entries;
        for (auto item = m_items.lower_bound(std::min(number, m_number));
             item != m_items.end() && item->first <= number; ++item) {
            if (item->first == number)
                passed = track.end();
            else if (item->second.place != Position())
                passed = std::ranges::min_element(passed, track.end(), {}, [&](const TrackLog::Entry& entry) {
                    return distance(entry.at, item->second.place);
                });
            if (item->second.toolIsOn)
                m_switches[passed - track.begin()] = *item->second.toolIsOn;
        }
        m_number = number;
        m_entries = std::ssize(track);
    }

    /// Without any switch, the tool is on throughout.
    void switchTool(std::vector<TrackLog::Entry>& track) const
    {
        for (std::ptrdiff_t index = 0; index < std::ssize(track) && !m_switches.empty(); ++index)
            track[index].toolIsOn =
                m_switches.begin()->first <= index && std::prev(m_switches.upper_bound(index))->second;
    }

private:
    struct Item {
        Position place;
        std::optional<bool> toolIsOn;
    };

    std::map<double, Item> m_items;
    std::map<std::ptrdiff_t, bool> m_switches; ///< From each entry of the track on.
    double m_number = kInfinity;               ///< The last item that was begun, and the entries until then.
    std::ptrdiff_t m_entries = 0;
};

TrackLog parseDataFlash(std::string_view bytes)
{
    constexpr int kFormatType = 128;
    constexpr std::size_t kFormatSize = 89;
    std::map<int, RecordFormat> formats{{kFormatType, {kFormatSize}}};
    std::vector<TrackLog::Entry> track;
    MissionFollower mission;
    for (std::size_t at = 0; (at = bytes.find(kRecordMark, at)) != std::string_view::npos;) {
        const int type = numberAt<quint8>(bytes, at + 2);
        const RecordFormat& format = formats[type];
        const std::string_view record = bytes.substr(at, format.size);
        at += std::max<std::size_t>(1, format.size);
        if (record.size() < format.size)
            break;
        if (const int described = numberAt<quint8>(record, 3);
            type == kFormatType && described != kFormatType) {
            formats[described] = recordFormatIn(record);
        } else if (format.name == "POS") {
            track.push_back({{format.number(record, "Lng"), format.number(record, "Lat")},
                             format.number(record, "TimeUS") / kPerSecond});
        } else if (format.name == "CMD" || format.name == "MISE") {
            mission.listItem(format, record);
            if (format.name == "MISE")
                mission.reach(format.number(record, "CNum"), track);
        }
    }
    mission.switchTool(track);
    if (track.empty())
        throw InputError("this log of ArduPilot has no positions (POS)");
    return {{std::move(track)}};
}

/// MAVLink's checksum, which ends with a seed for the kind of message.
quint16 packetChecksum(std::string_view bytes, char seed)
{
    const QByteArray summed = QByteArray(bytes.data(), static_cast<qsizetype>(bytes.size())) + seed;
    return static_cast<quint16>(~qChecksum(summed));
}

/// A track for each vehicle.
TrackLog parseTelemetry(std::string_view bytes)
{
    constexpr quint32 kGlobalPosition = 33;
    constexpr char kItsSeed = 104;
    constexpr std::size_t kSignatureSize = 13;
    std::map<int, std::vector<TrackLog::Entry>> tracks;
    for (std::size_t at = kTlogStampSize; at < bytes.size();) {
        const std::string_view packet = bytes.substr(at);
        const bool isVersionTwo = packet.front() == '\xFD';
        if (!isVersionTwo && packet.front() != '\xFE') {
            ++at;
            continue;
        }
        const std::size_t head = isVersionTwo ? 10 : 6;
        const std::size_t size = head + numberAt<quint8>(packet, 1);
        const quint32 kind = isVersionTwo ? numberAt<quint32>(packet, 6) >> 8U : numberAt<quint8>(packet, 5);
        if (kind == kGlobalPosition && size < packet.size() &&
            packetChecksum(packet.substr(1, size - 1), kItsSeed) == numberAt<quint16>(packet, size)) {
            const std::string_view payload = packet.substr(head, size - head);
            std::vector<TrackLog::Entry>& track = tracks[numberAt<quint8>(packet, isVersionTwo ? 5 : 3)];
            const double seconds =
                static_cast<double>(qFromBigEndian<quint64>(&bytes[at - kTlogStampSize])) / kPerSecond;
            // Packets that came by two links may be logged out of order.
            if (track.empty() || seconds > track.back().seconds)
                track.push_back(
                    {1 / kPerDegree *
                         Position{1.0 * numberAt<qint32>(payload, 8), 1.0 * numberAt<qint32>(payload, 4)},
                     seconds});
        }
        const bool isSigned = isVersionTwo && (numberAt<quint8>(packet, 2) & 1U) != 0;
        at += size + 2 + (isSigned ? kSignatureSize : 0) + kTlogStampSize;
    }
    if (tracks.empty())
        throw InputError("this telemetry log has no positions (GLOBAL_POSITION_INT)");
    TrackLog log;
    for (auto& [vehicle, track] : tracks)
        log.tracks.push_back(std::move(track));
    return log;
}

/// By name, from text such as "uint64_t timestamp;double lat;". It ends at the first field that is no plain
/// number.
std::map<std::string_view, std::size_t> offsetsOfFields(std::string_view fields)
{
    const std::map<std::string_view, std::size_t> sizes{{"double", 8}, {"uint64_t", 8}, {"int64_t", 8},
                                                        {"float", 4},  {"uint32_t", 4}, {"int32_t", 4}};
    std::map<std::string_view, std::size_t> offsets;
    for (std::size_t offset = 0; !fields.empty();) {
        std::string_view field = takeUntil(fields, ';');
        const auto size = sizes.find(takeUntil(field, ' '));
        if (size == sizes.end())
            break;
        offsets[field] = std::exchange(offset, offset + size->second);
    }
    return offsets;
}

TrackLog parseUlog(std::string_view bytes)
{
    constexpr std::string_view kTopic = "vehicle_global_position";
    constexpr std::size_t kFileHeadSize = 16;
    constexpr std::size_t kHeadSize = 3;
    std::map<std::string_view, std::size_t> offsets;
    std::optional<quint16> topicId;
    std::vector<TrackLog::Entry> track;
    for (std::size_t at = kFileHeadSize; at + kHeadSize + numberAt<quint16>(bytes, at) <= bytes.size();) {
        const char type = bytes[at + 2];
        std::string_view body = bytes.substr(at + kHeadSize, numberAt<quint16>(bytes, at));
        at += kHeadSize + body.size();
        if (type == 'F' && takeUntil(body, ':') == kTopic)
            offsets = offsetsOfFields(body);
        if (type == 'A' && body.size() > 3 && body.front() == 0 && body.substr(3) == kTopic)
            topicId = numberAt<quint16>(body, 1);
        if (type == 'D' && numberAt<quint16>(body, 0) == topicId && offsets.contains("lat") &&
            offsets.contains("lon"))
            track.push_back(
                {{numberAt<double>(body, 2 + offsets["lon"]), numberAt<double>(body, 2 + offsets["lat"])},
                 static_cast<double>(numberAt<quint64>(body, 2 + offsets["timestamp"])) / kPerSecond});
    }
    if (track.empty())
        throw InputError("this log of PX4 has no positions (vehicle_global_position)");
    return {{std::move(track)}};
}

/// Its first stamp, in microseconds since 1970, begins with a byte that no text does.
bool looksLikeTelemetry(std::string_view bytes)
{
    return bytes.size() > kTlogStampSize && bytes.front() == 0 &&
           (bytes[kTlogStampSize] == '\xFD' || bytes[kTlogStampSize] == '\xFE');
}

} // namespace

bool looksLikeFlightLog(std::string_view beginning)
{
    return beginning.starts_with(kRecordMark) || beginning.starts_with(kUlogMark) ||
           looksLikeTelemetry(beginning);
}

TrackLog parseFlightLog(std::string_view bytes)
{
    return bytes.starts_with(kRecordMark) ? parseDataFlash(bytes)
           : bytes.starts_with(kUlogMark) ? parseUlog(bytes)
                                          : parseTelemetry(bytes);
}

} // namespace canopy
