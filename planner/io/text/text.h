#pragma once

#include <QString>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace canopy {

/// Hands out a text's lines, whether they end in LF, CRLF or CR.
class LineReader {
public:
    explicit LineReader(std::string_view text) : m_rest(text) {}

    /// The next line that is not blank, without its line ending.
    std::optional<std::string_view> next();
    /// Throws `InputError` for the line last read.
    [[noreturn]] void fail(const std::string& cause) const;

private:
    std::string_view m_rest;
    int m_line = 0;
};

/// Without spaces, tabs and no-break spaces at either end.
std::string_view trimmed(std::string_view text);
std::string lowered(std::string_view text);
/// Takes the first word off a text. Empty if there is none.
std::string_view takeWord(std::string_view& text);
/// At most the first `most` words.
std::vector<std::string_view> wordsOf(std::string_view text, int most);

/// A number that fills the text, with a decimal point or a decimal comma, in any locale. NaN and infinity
/// count.
std::optional<double> parseNumber(std::string_view text);
/// A number without a fraction that fits an `int`.
std::optional<int> parseInteger(std::string_view text);

/// A user's text for a message: in quotes, cut short, and without control characters.
std::string excerpt(std::string_view text);
/// A user's text as a CSV field that no spreadsheet takes for a formula.
std::string csvField(std::string_view text);
/// A user's text without the characters that XML has no place for.
QString xmlText(const std::string& text);
/// A user's text for a page.
std::string htmlText(const std::string& text);
/// A user's text as a JSON string.
std::string jsonString(std::string_view text);

} // namespace canopy
