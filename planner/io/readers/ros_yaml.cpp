#include "planner/io/readers/ros_yaml.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "planner/io/text/yaml.h"
#include "planner/model/limits.h"

#include <fmt/format.h>

#include <cmath>

namespace canopy {
namespace {

/// A value with the key that led to it.
struct YamlEntry {
    std::string key;
    YAML::Node node;

    [[noreturn]] void fail(const std::string& wanted) const
    {
        throw InputError(fmt::format("line {}: {} must be {}{}", node.Mark().line + 1, key, wanted,
                                     node.IsScalar() ? ", not " + excerpt(node.Scalar()) : ""));
    }

    std::string word() const { return node.IsScalar() ? lowered(trimmed(node.Scalar())) : ""; }

    double number(double least, double most) const
    {
        const auto value = parseNumber(word());
        if (!value || !(*value >= least && *value <= most))
            fail(fmt::format("a number from {:g} to {:g}", least, most));
        return *value;
    }
};

} // namespace

RosMapInfo parseRosYaml(std::string_view text)
{
    std::string plain;
    for (std::size_t at = 0; at < text.size(); ++at)
        if (text[at] != '\r' || at + 1 == text.size() || text[at + 1] != '\n')
            plain += text[at] == '\r' ? '\n' : text[at];
    const YAML::Node root = loadYaml(plain);
    if (!root.IsMap())
        throw InputError("not a ROS map: expected keys such as image and resolution");
    std::map<std::string, YAML::Node> values;
    for (const auto& entry : root)
        if (entry.first.IsScalar())
            values.emplace(lowered(entry.first.Scalar()), entry.second);
    const auto at = [&](const char* key) {
        if (!values.contains(key))
            throw InputError(fmt::format("the key \"{}\" is missing", key));
        return YamlEntry{key, values.at(key)};
    };

    RosMapInfo info;
    if (at("image").word().empty())
        at("image").fail("the name of a file");
    info.image = at("image").node.Scalar();
    info.resolution = at("resolution").number(limits::kShortestLength, limits::kLongestLength);
    const YamlEntry origin = at("origin");
    if (!origin.node.IsSequence() || origin.node.size() != 3)
        origin.fail("three numbers with decimal points, [x, y, yaw]");
    const auto part = [&](int index) {
        return YamlEntry{"origin", origin.node[index]}.number(-limits::kLongestLength,
                                                              limits::kLongestLength);
    };
    info.origin = {part(0), part(1)};
    info.yaw = part(2);
    if (const auto number = parseInteger(at("negate").word()))
        info.negate = *number != 0;
    else if (!YAML::convert<bool>::decode(at("negate").node, info.negate))
        at("negate").fail("0 or 1");
    info.occupiedThreshold = at("occupied_thresh").number(0, 1);
    info.freeThreshold = at("free_thresh").number(0, 1);
    if (const std::string mode = values.contains("mode") ? at("mode").word() : "trinary"; mode == "scale")
        info.mode = RosMapInfo::Mode::Scale;
    else if (mode == "raw")
        info.mode = RosMapInfo::Mode::Raw;
    else if (mode != "trinary")
        at("mode").fail("trinary, scale or raw");
    return info;
}

} // namespace canopy
