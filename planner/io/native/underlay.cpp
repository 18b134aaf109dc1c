#include "planner/io/native/underlay.h"

#include "planner/base/errors.h"
#include "planner/io/json/json_reader.h"
#include "planner/io/json/json_writer.h"

namespace canopy {
namespace {

constexpr const char* kUnderlayKey = "underlay";

} // namespace

std::optional<Underlay> underlayOf(const Map& map)
{
    if (!map.asSite().unknown.contains(kUnderlayKey))
        return std::nullopt;
    try {
        const JsonDocument document(map.site()->unknown.at(kUnderlayKey));
        const JsonValue root = document.root();
        return Underlay{root.at("picture").text(), root.at("top_left").position(),
                        root.at("top_right").position(), root.at("bottom_left").position()};
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void setUnderlay(Map& site, const std::optional<Underlay>& underlay)
{
    UnknownKeys& keys = site.site()->unknown;
    if (keys.contains(kUnderlayKey) && !underlayOf(site))
        throw InputError(
            R"(the site's file has a key "underlay" of its own, which would be lost; rename it first)");
    keys.erase(kUnderlayKey);
    if (!underlay)
        return;
    ObjectWriter object(keys[kUnderlayKey], ObjectWriter::kOneLine);
    object.text("picture", underlay->picture);
    appendPoint(object.key("top_left"), underlay->topLeft);
    appendPoint(object.key("top_right"), underlay->topRight);
    appendPoint(object.key("bottom_left"), underlay->bottomLeft);
    object.close();
}

} // namespace canopy
