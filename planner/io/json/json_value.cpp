#include "planner/io/json/json_reader.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"

#include <fmt/format.h>

namespace canopy {

std::vector<CellEdge> NumberTable::edges() const
{
    const auto cellAt = [&](std::size_t i) {
        return Cell{static_cast<int>(numbers[i]), static_cast<int>(numbers[i + 1])};
    };
    std::vector<CellEdge> edges;
    for (std::size_t i = 0; i < numbers.size(); i += 4)
        edges.push_back({cellAt(i), cellAt(i + 2)});
    return edges;
}

void JsonValue::fail(const std::string& cause) const
{
    failAt("", cause);
}

void JsonValue::failAt(const std::string& within, const std::string& cause) const
{
    throw InputError(m_place.empty() ? cause : m_place + within + ": " + cause);
}

void JsonValue::require(bool holds, const char* wanted) const
{
    if (!holds)
        fail(fmt::format("expected {}, but found {}", wanted,
                         m_value->is_string()                          ? excerpt(text())
                         : m_value->is_object()                        ? "an object"
                         : m_value->is_array() || m_value->is_binary() ? "an array"
                                                                       : m_value->dump()));
}

std::optional<JsonValue> JsonValue::find(const char* key) const
{
    require(m_value->is_object(), "an object");
    const auto member = m_value->find(key);
    if (member == m_value->end() || member->is_null())
        return std::nullopt;
    return JsonValue(*member, m_place.empty() ? key : m_place + "." + key, *m_tables);
}

JsonValue JsonValue::at(const char* key) const
{
    if (const auto member = find(key))
        return *member;
    fail(fmt::format("the key \"{}\" is missing", key));
}

UnknownKeys JsonValue::keysOtherThan(std::initializer_list<std::string_view> known) const
{
    UnknownKeys unknown;
    for (const auto& [key, value] : m_value->items())
        if (std::find(known.begin(), known.end(), key) == known.end())
            unknown[key] = value.dump();
    return unknown;
}

std::vector<JsonValue> JsonValue::elements(std::optional<int> count) const
{
    require(m_value->is_array(), "an array");
    if (count && sizeOf(*m_value) != *count)
        fail(fmt::format("expected {} entries, but found {}", *count, m_value->size()));
    std::vector<JsonValue> elements;
    for (const nlohmann::json& element : *m_value)
        elements.emplace_back(element, fmt::format("{}[{}]", m_place, elements.size()), *m_tables);
    return elements;
}

const NumberTable& JsonValue::table() const
{
    require(m_value->is_binary(), "an array");
    const NumberTable& table = (*m_tables)[m_value->get_binary().subtype()];
    if (!table.fault.empty())
        fail(table.fault);
    return table;
}

const std::string& JsonValue::text() const
{
    if (!m_value->is_string())
        require(false, "a string");
    return m_value->get_ref<const std::string&>();
}

double JsonValue::number() const
{
    require(m_value->is_number(), "a number");
    return m_value->get<double>();
}

double JsonValue::coordinate() const
{
    if (std::abs(number()) > limits::kLongestLength)
        fail(fmt::format("must be within {:g} of 0", limits::kLongestLength));
    return number();
}

int JsonValue::integer() const
{
    const double value = number();
    require(value == std::floor(value) && std::abs(value) <= kLargestCoordinate,
            "a whole number up to 100,000,000");
    return static_cast<int>(value);
}

bool JsonValue::boolean() const
{
    require(m_value->is_boolean(), "true or false");
    return m_value->get<bool>();
}

int checkFormat(const JsonValue& object, const std::string& format, int newestVersion)
{
    const JsonValue stated = object.at("format");
    if (stated.text() != format)
        stated.fail(fmt::format("expected \"{}\", but found {}", format, excerpt(stated.text())));
    const JsonValue version = object.at("version");
    if (version.number() > newestVersion)
        version.fail(
            fmt::format("this is {} version {}, from a newer Canopy; this one reads up to version {}", format,
                        version.number(), newestVersion));
    if (version.integer() < 1)
        version.fail("versions begin at 1");
    return version.integer();
}

} // namespace canopy
