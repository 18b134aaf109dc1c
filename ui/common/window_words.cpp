#include "ui/common/window_words.h"

#include <map>

namespace canopy {
namespace {

const std::map<std::string_view, const char*> kLabels{{"altitude", "Altitude"},
                                                      {"altitude-step", "Altitude step"},
                                                      {"collision-free", "Collision-free"},
                                                      {"crs", "Coordinates"},
                                                      {"drift", "Allow for drift"},
                                                      {"elevation", "Heights"},
                                                      {"field", "Fields"},
                                                      {"heading", "Heading"},
                                                      {"margin", "Margin"},
                                                      {"max-waypoints", "Most items in a file"},
                                                      {"open-parts", "Open parts"},
                                                      {"reverse", "May reverse"},
                                                      {"robot-radius", "Robot radius"},
                                                      {"speed", "Speed"},
                                                      {"start-time", "Start time"},
                                                      {"timetable", "Collision-free"},
                                                      {"tool", "Switch the tool"},
                                                      {"tool-width", "Tool width"},
                                                      {"turn-radius", "Turning radius"},
                                                      {"turn-time", "Turn time"}};

} // namespace

QString inWindowWords(const QString& text)
{
    return QString::fromStdString(
        worded(text.toStdString(), [](std::string_view key, std::string_view value) {
            const bool isPlaceholder = value.empty() || (value.front() >= 'A' && value.front() <= 'Z');
            return fmt::format("“{}{}{}”", kLabels.contains(key) ? kLabels.at(key) : key,
                               isPlaceholder ? "" : ": ", isPlaceholder ? "" : value);
        }));
}

QString sentenceOf(std::string text)
{
    if (const std::size_t advice = text.rfind("; ⟨");
        advice != std::string::npos && !kLabels.contains(Message{{}, text.substr(advice)}.setting()))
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
