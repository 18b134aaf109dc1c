#include "planner/io/json/json_reader.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"
#include "planner/model/limits.h"

#include <fmt/format.h>

namespace canopy {
namespace {

using Json = nlohmann::json;

constexpr int kDeepestNesting = 64;
constexpr int kMostJsonValues = 2'000'000;
constexpr std::size_t kMostTextBytes = 48'000'000;

/// An array that is read into a `NumberTable`.
struct TableKind {
    std::string_view path; ///< In a plan. In a map file, those under "map" stand at the top.
    int depth;             ///< How many arrays surround each number.
    bool coordinates;      ///< Its inner arrays are pairs, and its numbers whole.
    std::int64_t mostNumbers;
    const char* entry;
    int firstVersion = 1; ///< In earlier files the key is an unknown one.
};

constexpr std::array<TableKind, 6> kTableKinds{{
    {"map.weights", 2, false, limits::kCells, "a row of numbers"},
    {"map.walls", 3, true, 8 * limits::kCells, "two cells, [[x, y], [x, y]]"},
    {"robots[].tree", 3, true, 4 * limits::kCells, "two cells, [[x, y], [x, y]]"},
    {"robots[].path", 2, true, 32 * limits::kCells, "a sub-cell, [x, y]"},
    {"robots[].depart", 1, false, 16 * limits::kCells, "a number"},
    {"robots[].track", 2, false, 16 * limits::kCells, "a point and a time, [x, y, seconds]", 2},
}};

/// A key as a step of such a path. Any that could pass for several steps, or is too long to be one, becomes
/// "?".
std::string pathStep(const std::string& key)
{
    constexpr std::size_t kLongestStep = 8;
    const bool plain =
        !key.empty() && key.size() <= kLongestStep && key.find_first_of(".[") == std::string::npos;
    return plain ? key : "?";
}

struct FileKind {
    std::optional<std::string> format;
    std::optional<double> version;

    bool isPlan() const { return format == "canopy-plan"; }
};

/// Reads a document only as far as its top-level keys "format" and "version", which are usually the first.
class KindFinder : public nlohmann::json_sax<Json> {
public:
    /// A syntax error is left for the full reading to report.
    static FileKind kindOf(std::string_view text)
    {
        KindFinder finder;
        Json::sax_parse(text.begin(), text.end(), &finder);
        return finder.m_kind;
    }

    bool null() override { return true; }
    bool boolean(bool) override { return true; }
    bool number_integer(number_integer_t value) override { return number(static_cast<double>(value)); }
    bool number_unsigned(number_unsigned_t value) override { return number(static_cast<double>(value)); }
    bool number_float(number_float_t value, const string_t&) override { return number(value); }
    bool binary(binary_t&) override { return false; }
    bool start_object(std::size_t) override { return ++m_depth <= kDeepestNesting; }
    bool start_array(std::size_t) override { return ++m_depth <= kDeepestNesting; }
    bool end_object() override { return --m_depth > 0; }
    bool end_array() override { return --m_depth > 0; }
    bool parse_error(std::size_t, const std::string&, const Json::exception&) override { return false; }

    bool key(string_t& name) override
    {
        m_key = m_depth == 1 ? name : "";
        return true;
    }

    bool string(string_t& value) override
    {
        if (m_depth == 1 && m_key == "format")
            m_kind.format = value;
        return !m_kind.format || !m_kind.version;
    }

private:
    bool number(double value)
    {
        if (m_depth == 1 && m_key == "version")
            m_kind.version = value;
        return !m_kind.format || !m_kind.version;
    }

    FileKind m_kind;
    std::string m_key;
    int m_depth = 0;
};

/// Builds the document from the parser's events. The names of those are the library's.
class DocumentBuilder : public nlohmann::json_sax<Json> {
public:
    DocumentBuilder(Json& root, std::vector<NumberTable>& tables, const FileKind& kind)
        : m_root(root), m_tables(tables), m_isPlan(kind.isPlan()), m_version(kind.version.value_or(1))
    {
    }

    bool null() override { return m_kind != nullptr ? tabulate(std::nan("")) : put(nullptr); }
    bool boolean(bool value) override { return put(value); }
    bool number_integer(number_integer_t value) override { return number(value); }
    bool number_unsigned(number_unsigned_t value) override { return number(value); }
    bool number_float(number_float_t value, const string_t&) override { return number(value); }
    bool string(string_t& value) override { return countText(value) && put(value); }
    bool binary(binary_t&) override { return false; }
    bool start_object(std::size_t) override { return open(false); }
    bool start_array(std::size_t) override { return open(true); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override
    {
        m_key = name;
        return countText(name);
    }

    bool parse_error(std::size_t, const std::string& token, const Json::exception& error) override
    {
        std::string message = error.what();
        message.erase(0, message.find("] ") + 2);
        if (const auto line = message.find("line "); line != std::string::npos)
            message.erase(0, line);
        message = message.substr(0, std::min<std::size_t>(message.find("; last read"), 200));
        if (message.find("UTF-8") != std::string::npos)
            message += "; save the file as UTF-8";
        else if (token.ends_with('N') || token.ends_with('I'))
            message += "; NaN and Infinity are not valid numbers";
        throw InputError("not valid JSON: " + message);
    }

private:
    struct Level {
        Json* value;
        std::string path;
    };

    template <typename Number>
    bool number(Number value)
    {
        return m_kind != nullptr ? tabulate(static_cast<double>(value)) : put(value);
    }

    bool countText(const std::string& text)
    {
        if ((m_textBytes += text.size()) > kMostTextBytes)
            throw InputError(fmt::format("the file is too large: it holds more text than a map of {} cells "
                                         "(2048×2048) or a scan of {} pixels, which are the limits",
                                         limits::kCells, limits::kPixels));
        return true;
    }

    Json& place(Json value)
    {
        if (++m_values > kMostJsonValues)
            throw InputError(
                fmt::format("the file is too large: it holds more than {} values", kMostJsonValues));
        if (m_levels.empty())
            return m_root = std::move(value);
        Json& parent = *m_levels.back().value;
        const std::string& path = m_levels.back().path;
        if (sizeOf(parent) >= limits::kRobots && (path == "robots" || path == "map.robots"))
            throw InputError(fmt::format("robots: too many robots: the limit is {}", limits::kRobots));
        return parent.is_array() ? parent.emplace_back(std::move(value)) : (parent[m_key] = std::move(value));
    }

    bool put(Json value)
    {
        if (m_kind != nullptr)
            return misshapen();
        place(std::move(value));
        return true;
    }

    bool open(bool array)
    {
        if (sizeOf(m_levels) + sizeOf(m_counts) >= kDeepestNesting)
            throw InputError(
                fmt::format("the file is nested too deeply: the limit is {} levels", kDeepestNesting));
        if (m_kind != nullptr) {
            if (!array || sizeOf(m_counts) >= m_kind->depth)
                misshapen();
            m_counts.push_back(0);
            return true;
        }
        std::string path = m_levels.empty() ? (m_isPlan ? "" : "map") : m_levels.back().path;
        if (!m_levels.empty() && m_levels.back().value->is_array())
            path += "[]";
        else if (!m_levels.empty())
            path += (path.empty() ? "" : ".") + pathStep(m_key);
        for (const TableKind& kind : kTableKinds) {
            if (array && path == kind.path && m_version >= kind.firstVersion) {
                place(Json::binary({}, m_tables.size()));
                m_tables.emplace_back();
                m_counts.push_back(0);
                m_kind = &kind;
                return true;
            }
        }
        m_levels.push_back({&place(array ? Json::array() : Json::object()), std::move(path)});
        return true;
    }

    bool close()
    {
        if (m_kind == nullptr) {
            m_levels.pop_back();
            return true;
        }
        if (m_counts.size() > 1 && m_kind->coordinates && m_counts.back() != 2)
            misshapen();
        if (m_counts.size() == 2 && !m_kind->coordinates)
            m_tables.back().rowEnds.push_back(sizeOf(m_tables.back().numbers));
        m_counts.pop_back();
        if (m_counts.empty())
            m_kind = nullptr;
        else
            ++m_counts.back();
        return true;
    }

    bool tabulate(double value)
    {
        std::vector<double>& numbers = m_tables.back().numbers;
        if (sizeOf(numbers) >= m_kind->mostNumbers)
            throw InputError(
                fmt::format("{}: too large: the limit is {} numbers", m_kind->path, m_kind->mostNumbers));
        const bool whole = value == std::floor(value) && std::abs(value) <= kLargestCoordinate;
        if (sizeOf(m_counts) != m_kind->depth || (m_kind->coordinates && !whole) ||
            (m_kind->depth == 1 && std::isnan(value)))
            misshapen();
        numbers.push_back(value);
        ++m_counts.back();
        return true;
    }

    /// The fault waits until the table is used, so that a newer version's file is refused for its version.
    bool misshapen()
    {
        if (m_tables.back().fault.empty())
            m_tables.back().fault = fmt::format("entry {} must be {}", m_counts.front(), m_kind->entry);
        return true;
    }

    Json& m_root;
    std::vector<NumberTable>& m_tables;
    bool m_isPlan;
    double m_version;
    std::vector<Level> m_levels;
    std::string m_key;
    const TableKind* m_kind = nullptr; ///< Of the table that is being read.
    std::vector<int> m_counts;         ///< Entries so far in each of its open arrays.
    int m_values = 0;
    std::size_t m_textBytes = 0;
};

} // namespace

JsonDocument::JsonDocument(std::string_view text)
{
    // Which arrays are tables depends on the kind of file, so that is found first.
    const FileKind kind = KindFinder::kindOf(text);
    DocumentBuilder builder(m_root, m_tables, kind);
    Json::sax_parse(text.begin(), text.end(), &builder);
    if (m_root.is_object() && ((kind.format && m_root["format"] != *kind.format) ||
                               (kind.version && m_root["version"] != *kind.version)))
        throw InputError(R"(the key "format" or "version" is given twice, with different values)");
}

} // namespace canopy
