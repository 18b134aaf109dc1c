#include "planner/io/text/text.h"

#include "planner/base/errors.h"

#include <QString>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <charconv>

namespace canopy {

std::optional<std::string_view> LineReader::next()
{
    while (!m_rest.empty()) {
        const auto end =
            std::find_if(m_rest.begin(), m_rest.end(), [](char c) { return c == '\n' || c == '\r'; });
        const std::string_view line(m_rest.begin(), end);
        m_rest.remove_prefix(line.size());
        m_rest.remove_prefix(m_rest.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, m_rest.size()));
        ++m_line;
        if (!trimmed(line).empty())
            return line;
    }
    return std::nullopt;
}

void LineReader::fail(const std::string& cause) const
{
    throw InputError(fmt::format("line {}: {}", m_line, cause));
}

std::string_view trimmed(std::string_view text)
{
    for (std::size_t before = 0; before != text.size();) {
        before = text.size();
        for (const std::string_view space : {" ", "\t", "\xC2\xA0"}) {
            if (text.starts_with(space))
                text.remove_prefix(space.size());
            if (text.ends_with(space))
                text.remove_suffix(space.size());
        }
    }
    return text;
}

std::string lowered(std::string_view text)
{
    std::string lower(text);
    for (char& c : lower)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
}

std::string_view takeWord(std::string_view& text)
{
    text = trimmed(text);
    const std::string_view word = text.substr(0, text.find_first_of(" \t"));
    text.remove_prefix(word.size());
    return word;
}

std::vector<std::string_view> wordsOf(std::string_view text, int most)
{
    std::vector<std::string_view> words;
    for (std::string_view word; most-- > 0 && !(word = takeWord(text)).empty();)
        words.push_back(word);
    return words;
}

std::optional<double> parseNumber(std::string_view text)
{
    constexpr std::size_t kLongestNumber = 400;
    text = trimmed(text);
    if (text.size() > kLongestNumber)
        return std::nullopt;
    std::string plain(text.substr(text.starts_with('+') ? 1 : 0));
    if (plain.starts_with("−"))
        plain.replace(0, 3, "-");
    std::replace(plain.begin(), plain.end(), ',', '.');
    double value = 0;
    const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), value);
    if (error != std::errc() || end != plain.data() + plain.size())
        return std::nullopt;
    return value;
}

std::optional<int> parseInteger(std::string_view text)
{
    const auto value = parseNumber(text);
    if (!value || text.find(',') != std::string_view::npos || *value != std::floor(*value) ||
        std::abs(*value) > std::numeric_limits<int>::max())
        return std::nullopt;
    return static_cast<int>(*value);
}

std::string excerpt(std::string_view text)
{
    constexpr std::size_t kLongestExcerpt = 40;
    QString shown = QString::fromStdString(std::string(text.substr(0, kLongestExcerpt)));
    for (QChar& c : shown)
        c = c.isPrint() ? c : u'?';
    return '"' + shown.toStdString() + (text.size() > kLongestExcerpt ? "…\"" : "\"");
}

std::string csvField(std::string_view text)
{
    const std::string_view bare = trimmed(text);
    const bool formula =
        !bare.empty() && std::string_view("=+-@\r\n").find(bare.front()) != std::string_view::npos;
    if (!formula && text.find_first_of(",;\"\t\r\n") == std::string_view::npos)
        return std::string(text);
    std::string field = formula ? "\"'" : "\"";
    for (const char c : text)
        field.append(c == '"' ? 2 : 1, c);
    return field + '"';
}

QString xmlText(const std::string& text)
{
    constexpr char16_t kFirstNonCharacter = 0xfffe;
    return QString::fromStdString(text).removeIf(
        [](QChar c) { return c < u' ' || c.unicode() >= kFirstNonCharacter; });
}

std::string htmlText(const std::string& text)
{
    return xmlText(text).toHtmlEscaped().toStdString();
}

std::string jsonString(std::string_view text)
{
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

} // namespace canopy
