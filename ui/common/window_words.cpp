#include "ui/common/window_words.h"

#include <QRegularExpression>

namespace canopy {
namespace {

using Rewordings = std::vector<std::pair<QRegularExpression, QString>>;

Rewordings rewordings()
{
    Rewordings all{
        {QRegularExpression("--robot-radius ([0-9.]+) would"), "A robot radius of \\1 m would"},
        {QRegularExpression("--margin or --robot-radius"), "margin or robot radius"},
        {QRegularExpression("--robot-radius helps"), "robot radius helps"},
        {QRegularExpression("--turn-radius helps"), "turning radius helps"},
        {QRegularExpression("--max-waypoints ([0-9]+) splits"), "setting --max-waypoints to \\1 splits"},
        {QRegularExpression("with --vehicle allows"), "for a vehicle allows"},
        {QRegularExpression(", as with --robot-at \\S+"), ""},
        {QRegularExpression("with --drive( FILE)?"), "with “Drive on” in the import dialog"},
        {QRegularExpression("leave it out with --zone FILE"), "paint it as “Drive only”"},
        {QRegularExpression("use --cover floor"), "import it as the real floor"}};
    for (const auto& [option, label] : {std::pair("altitude", "Altitude"),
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
                                        {"turn-time", "Turn time"}})
        // Only as a word of its own, and so not within a file's name.
        all.emplace_back(QRegularExpression(QString(R"((?<!\S)--%1( FILE)?(?=[.,;:]?(\s|$)))").arg(option)),
                         QString("“%1”").arg(label));
    return all;
}

} // namespace

QString inWindowWords(QString message)
{
    static const Rewordings all = rewordings();
    for (const auto& [option, words] : all)
        message.replace(option, words);
    return message;
}

QStringList notesForWindow(const std::vector<std::string>& notes)
{
    QStringList sentences;
    for (const std::string& note : notes) {
        const QString text = inWindowWords(QString::fromStdString(note)).section("; --", 0, 0);
        sentences.append(text.left(1).toUpper() + text.mid(1) + '.');
    }
    return sentences;
}

} // namespace canopy
