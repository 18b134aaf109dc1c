#include "ui/common/window_words.h"

#include "job/settings.h"
#include "ui/common/shown_units.h"

namespace canopy {
namespace {

/// The window has no field for these.
constexpr std::array<std::string_view, 4> kOnlyInScripts{"iterations", "threads", "keep-numbers",
                                                         "taken-away"};

std::string_view labelOf(std::string_view key)
{
    const auto setting = std::ranges::find(settingTable(), key, &Setting::key);
    return setting != settingTable().end() ? setting->label : key;
}

} // namespace

std::string labelInQuotes(std::string_view key, std::string_view value)
{
    const bool isPlaceholder = value.empty() || (value.front() >= 'A' && value.front() <= 'Z');
    return fmt::format("“{}{}{}”", labelOf(key), isPlaceholder ? "" : ": ", isPlaceholder ? "" : value);
}

QString inWindowWords(const QString& text)
{
    return QString::fromStdString(worded(ShownUnits::inText(text).toStdString(), labelInQuotes));
}

QString sentenceOf(std::string text)
{
    if (const std::size_t advice = text.rfind("; ⟨");
        advice != std::string::npos &&
        std::ranges::count(kOnlyInScripts, Message{{}, text.substr(advice)}.setting()) > 0)
        text.resize(advice);
    const QString words = inWindowWords(QString::fromStdString(text));
    return words.left(1).toUpper() + words.mid(1) + '.';
}

QStringList notesForWindow(const Messages& notes)
{
    QStringList sentences;
    for (const Message& note : notes)
        sentences.append(sentenceOf(note.text));
    return sentences;
}

} // namespace canopy
