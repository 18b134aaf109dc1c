#pragma once

#include "planner/model/map.h"

#include <nlohmann/json.hpp>

namespace canopy {

/// Coordinates stay far enough from the limits of `int` to be doubled and subtracted.
inline constexpr double kLargestCoordinate = 1e8;

/// One of the long arrays of a map or plan, flattened. As JSON values they would take ten times the memory.
struct NumberTable {
    std::vector<double> numbers; ///< NaN stands for null.
    std::vector<int> rowEnds;    ///< For `weights` and `track`: where each row ends.
    std::string fault;           ///< The first entry of the wrong shape, if any.

    /// For `walls` and `tree`.
    std::vector<CellEdge> edges() const;
};

/// A value and its place in the file. Accessors throw `InputError`, naming the place, on the wrong type.
class JsonValue {
public:
    JsonValue(const nlohmann::json& value, std::string place, const std::vector<NumberTable>& tables)
        : m_value(&value), m_place(std::move(place)), m_tables(&tables)
    {
    }

    [[noreturn]] void fail(const std::string& cause) const;
    /// Fails for something within this value, such as "[3]".
    [[noreturn]] void failAt(const std::string& within, const std::string& cause) const;

    /// A member that is absent or null gives nothing.
    std::optional<JsonValue> find(const char* key) const;
    JsonValue at(const char* key) const;
    UnknownKeys keysOtherThan(std::initializer_list<std::string_view> known) const;

    /// The elements of an array; of exactly `count`, if that is given.
    std::vector<JsonValue> elements(std::optional<int> count = std::nullopt) const;
    const NumberTable& table() const;
    const std::string& text() const;
    bool isNumber() const { return m_value->is_number(); }
    bool isText() const { return m_value->is_string(); }
    double number() const;
    /// A number that is no larger in size than the longest length.
    double coordinate() const;
    int integer() const;
    bool boolean() const;

    /// Two coordinates.
    Position position() const
    {
        const auto pair = elements(2);
        return {pair[0].coordinate(), pair[1].coordinate()};
    }

    template <typename Point>
    Point point() const
    {
        const auto pair = elements(2);
        return {pair[0].integer(), pair[1].integer()};
    }

private:
    void require(bool holds, const char* wanted) const;

    const nlohmann::json* m_value;
    std::string m_place;
    const std::vector<NumberTable>* m_tables;
};

/// A parsed map or plan file. Text that nests or grows beyond the limits is refused as soon as that shows.
class JsonDocument {
public:
    /// Throws `InputError` with the line and column of a syntax error.
    explicit JsonDocument(std::string_view text);

    JsonValue root() const { return {m_root, "", m_tables}; }

private:
    nlohmann::json m_root;
    std::vector<NumberTable> m_tables;
};

/// Checks an object's `format`, and refuses a `version` newer than this program's by name. Returns the
/// version.
int checkFormat(const JsonValue& object, const std::string& format, int newestVersion);

} // namespace canopy
