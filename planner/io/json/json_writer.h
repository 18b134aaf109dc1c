#pragma once

#include "planner/io/text/text.h"
#include "planner/model/map.h"

#include <fmt/format.h>

#include <charconv>

namespace canopy {

/// Appends a number in the shortest form that reads back exactly.
template <typename Number>
void appendNumber(std::string& text, Number value)
{
    std::array<char, 32> digits;
    // Adding 0 turns -0, which would read back as the integer 0, into 0.
    text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value + 0).ptr);
}

template <typename Point>
void appendPoint(std::string& text, Point point)
{
    text += '[';
    appendNumber(text, point.x);
    text += ", ";
    appendNumber(text, point.y);
    text += ']';
}

inline void appendEdge(std::string& text, const CellEdge& edge)
{
    text += '[';
    appendPoint(text, edge.a);
    text += ", ";
    appendPoint(text, edge.b);
    text += ']';
}

/// Appends an array on one line.
template <typename Items, typename Append>
void appendArray(std::string& text, const Items& items, const Append& append)
{
    text += '[';
    const char* separator = "";
    for (const auto& item : items) {
        text += std::exchange(separator, ", ");
        append(text, item);
    }
    text += ']';
}

/// Appends the coordinates of a GeoJSON polygon, in which each ring ends with its first corner again.
template <typename AppendCorner>
void appendClosedRings(std::string& text, const Shape& shape, const AppendCorner& appendCorner)
{
    appendArray(text, shape, [&](std::string& out, const Ring& ring) {
        appendArray(out, withFirstCornerAgain(ring), appendCorner);
    });
}

/// Writes one JSON object, with a line for each member, or else all on one line.
class ObjectWriter {
public:
    static constexpr int kOneLine = -1;

    /// `depth` is how far the object's closing brace is indented, in steps of two spaces.
    ObjectWriter(std::string& text, int depth) : m_text(text), m_depth(depth) { m_text += '{'; }

    /// Begins a member; its value is then appended to the returned text.
    std::string& key(std::string_view name)
    {
        const bool first = std::exchange(m_empty, false);
        m_text += first ? "" : ",";
        if (m_depth != kOneLine)
            newLine(m_depth + 1);
        else if (!first)
            m_text += ' ';
        return m_text += jsonString(name) + ": ";
    }

    void text(std::string_view name, std::string_view value) { key(name) += jsonString(value); }

    template <typename Number>
    void number(std::string_view name, Number value)
    {
        appendNumber(key(name), value);
    }

    /// An array with a line for each of `count` entries, which `append(index)` writes.
    template <typename Append>
    void lines(std::string_view name, int count, const Append& append)
    {
        key(name) += '[';
        for (int index = 0; index < count; ++index) {
            m_text += index > 0 ? "," : "";
            newLine(m_depth + 2);
            append(index);
        }
        if (count > 0)
            newLine(m_depth + 1);
        m_text += ']';
    }

    /// Ends the object, after any keys that were read but not understood.
    void close(const UnknownKeys& unknown = {})
    {
        for (const auto& [name, value] : unknown)
            key(name) += value;
        if (m_depth != kOneLine)
            newLine(m_depth);
        m_text += '}';
    }

private:
    void newLine(int depth) { m_text.append(1, '\n').append(static_cast<std::size_t>(depth) * 2, ' '); }

    std::string& m_text;
    int m_depth;
    bool m_empty = true;
};

} // namespace canopy
