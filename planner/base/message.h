#pragma once

#include <fmt/format.h>

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace canopy {

/// A note tells of a decision. After a warning, the result may not be what the user wanted.
enum class Severity { Note, Warning, Error };

/// How a front end calls a setting, and a value of it. The value may be empty, or a placeholder in capitals.
using SettingWords = std::function<std::string(std::string_view key, std::string_view value)>;

/// As the command line does.
inline std::string flagOf(std::string_view key, std::string_view value)
{
    return fmt::format("--{}{}{}", key, value.empty() ? "" : " ", value);
}

/// Something that the user should know.
///
/// Its text names a setting as ⟨key⟩ or ⟨key value⟩, which each front end puts in its own words.
struct Message {
    std::string code; ///< Programs rely on it, so it never changes.
    std::string text;
    Severity severity = Severity::Note;
    std::optional<std::array<double, 2>> place{}; ///< In the map's frame.
    std::vector<std::pair<std::string, double>> values{};

    template <typename... Values>
    static Message note(const char* code, fmt::format_string<Values...> text, Values&&... values)
    {
        return {code, fmt::format(text, std::forward<Values>(values)...)};
    }

    template <typename... Values>
    static Message warning(const char* code, fmt::format_string<Values...> text, Values&&... values)
    {
        return {code, fmt::format(text, std::forward<Values>(values)...), Severity::Warning};
    }

    Message at(const auto& point) &&
    {
        place = {point.x, point.y};
        return std::move(*this);
    }

    Message with(const char* name, double value) &&
    {
        values.emplace_back(name, value);
        return std::move(*this);
    }

    /// The key of the first setting that it names, if any.
    std::string setting() const;
};

using Messages = std::vector<Message>;

inline void append(Messages& messages, const Messages& more)
{
    messages.insert(messages.end(), more.begin(), more.end());
}

/// A message's text, with each setting in a front end's words.
inline std::string worded(std::string text, const SettingWords& words)
{
    constexpr std::string_view kOpen = "⟨";
    constexpr std::string_view kClose = "⟩";
    for (std::size_t open = 0; (open = text.find(kOpen, open)) != std::string::npos;) {
        const std::size_t first = open + kOpen.size();
        const std::size_t close = text.find(kClose, first);
        if (close == std::string::npos)
            break;
        const std::string_view named = std::string_view(text).substr(first, close - first);
        const std::size_t space = std::min(named.find(' '), named.size());
        const std::string own =
            words(named.substr(0, space), named.substr(std::min(space + 1, named.size())));
        text.replace(open, close + kClose.size() - open, own);
        open += own.size();
    }
    return text;
}

inline std::string Message::setting() const
{
    std::string first;
    worded(text, [&](std::string_view key, std::string_view) { return first = first.empty() ? key : first; });
    return first;
}

} // namespace canopy
