#pragma once

#include "planner/io/geo/boundary_collector.h"
#include "planner/io/json/json_reader.h"

namespace canopy {

// For files of other programs, in which nearly every key is optional.

inline std::vector<JsonValue> listIn(const std::optional<JsonValue>& object, const char* key)
{
    const auto list = object ? object->find(key) : std::nullopt;
    return list ? list->elements() : std::vector<JsonValue>();
}

inline std::string textIn(const std::optional<JsonValue>& object, const char* key)
{
    const auto value = object ? object->find(key) : std::nullopt;
    return value ? value->text() : "";
}

inline Ring cornersIn(const std::vector<JsonValue>& corners, Position (*read)(const JsonValue&),
                      BoundaryCollector& shapes)
{
    shapes.countCorners(sizeOf(corners));
    Ring ring;
    std::ranges::transform(corners, std::back_inserter(ring), read);
    return ring;
}

inline std::optional<double> numberIn(const std::optional<JsonValue>& object, const char* key, double least,
                                      double most)
{
    const auto value = object ? object->find(key) : std::nullopt;
    return value && value->number() >= least && value->number() <= most ? std::optional(value->number())
                                                                        : std::nullopt;
}

} // namespace canopy
