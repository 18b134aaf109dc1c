#include "planner/io/geo/geojson_text.h"

namespace canopy {
namespace {

/// The string whose opening quote is at `at`, with its escapes as they are. `at` moves to its closing quote.
std::string_view takeString(std::string_view text, std::size_t& at)
{
    const std::size_t first = ++at;
    for (; at < text.size() && text[at] != '"'; ++at)
        at += text[at] == '\\' ? 1 : 0;
    return text.substr(first, at - first);
}

int depthChangeAt(char letter)
{
    return letter == '{' || letter == '[' ? 1 : letter == '}' || letter == ']' ? -1 : 0;
}

/// The offset of the first broken corner in the array that `text` begins with. `length` is set to how much
/// was read.
std::optional<std::size_t> findBrokenCorner(std::string_view text, std::size_t& length)
{
    int depth = 0;
    int depthOfNumbers = 0;
    int numbers = 0;
    for (length = 0; length < text.size(); ++length) {
        const char letter = text[length];
        if (letter == '[') {
            ++depth;
            numbers = 0;
        } else if (letter == ']') {
            if (numbers == 1)
                return length;
            if (--depth == 0)
                break;
            numbers = 0;
        } else if (letter != ',' && letter > ' ') {
            if (text.substr(length).starts_with("null") || (depthOfNumbers != 0 && depthOfNumbers != depth))
                return length;
            depthOfNumbers = depth;
            ++numbers;
            length = std::min(text.find_first_of(",[]", length), text.size()) - 1;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<Message> brokenCornerNote(std::string_view geoJson)
{
    int depth = 0;
    int depthOfProperties = 0; // They are the user's, and may hold any "coordinates".
    std::string_view key;
    for (std::size_t at = 0; at < geoJson.size(); ++at) {
        const char letter = geoJson[at];
        if (letter == '"') {
            key = takeString(geoJson, at);
        } else if (letter == '[' && key == "coordinates" && depthOfProperties == 0) {
            std::size_t length = 0;
            if (const auto broken = findBrokenCorner(geoJson.substr(at), length)) {
                const std::string_view before = geoJson.substr(0, at + *broken);
                return Message::warning(
                    "broken-corner",
                    "line {}, character {}: a corner is not two or three numbers, so a hole "
                    "or a shape may be missing",
                    std::count(before.begin(), before.end(), '\n') + 1, before.size() - before.rfind('\n'));
            }
            at += length;
        } else if (letter == '{') {
            ++depth;
            if (key == "properties" && depthOfProperties == 0)
                depthOfProperties = depth;
        } else if (letter == '}' && depth-- == depthOfProperties) {
            depthOfProperties = 0;
        }
        if (letter != '"' && letter != ':' && letter > ' ')
            key = {};
    }
    return std::nullopt;
}

std::string withFeatureTypes(std::string_view geoJson)
{
    // Within the collection, its list of features, and one of those.
    constexpr int kFeatureDepth = 3;
    std::string mended;
    std::size_t copied = 0;
    int depth = 0;
    std::string_view outerKey;
    bool hasGeometry = false;
    bool hasType = false;
    std::string_view before;
    for (std::size_t at = 0; at < geoJson.size(); ++at) {
        if (geoJson[at] == '"') {
            const std::string_view word = takeString(geoJson, at);
            outerKey = depth == 1 ? word : outerKey;
            if (depth == kFeatureDepth) {
                hasGeometry = hasGeometry || word == "geometry";
                hasType = hasType || (before == "type" && word == "Feature");
                before = word;
            }
        } else if (geoJson[at] == '}' && depth == kFeatureDepth) {
            // Of two keys with one name, the last counts.
            if (outerKey == "features" && hasGeometry && !hasType) {
                mended.append(geoJson.substr(copied, at - copied)).append(R"(,"type":"Feature")");
                copied = at;
            }
            hasGeometry = hasType = false;
        }
        depth += at < geoJson.size() ? depthChangeAt(geoJson[at]) : 0;
    }
    return mended.append(geoJson.substr(copied));
}

bool looksLikeGeoJson(std::string_view beginning)
{
    // Canopy's files may keep GeoJSON under a key of the user's, so what counts is the outermost object.
    int depth = 0;
    bool isGeoJson = false;
    for (std::size_t at = 0; at < beginning.size(); ++at) {
        const char letter = beginning[at];
        depth += depthChangeAt(letter);
        if (letter != '"')
            continue;
        const std::string_view word = takeString(beginning, at);
        if (depth != 1)
            continue;
        if (word == "canopy-map" || word == "canopy-plan" || word == "rows" || word == "subcell_rows" ||
            word == "robots")
            return false;
        isGeoJson = isGeoJson || word == "features" || word == "geometry" || word == "geometries" ||
                    word == "coordinates" || word == "FeatureCollection";
    }
    return isGeoJson;
}

} // namespace canopy
