#pragma once

#include <yaml-cpp/yaml.h>

namespace canopy {

/// Throws `InputError`, naming the line, if the text is no YAML or would grow beyond bounds.
YAML::Node loadYaml(const std::string& text);

/// Throws `InputError`, naming the node's line if it has one.
[[noreturn]] void failAt(const YAML::Node& node, const std::string& cause);

} // namespace canopy
