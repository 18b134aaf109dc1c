#include "planner/io/text/text.h"
#include "planner/io/writers/site_summary.h"
#include "planner/io/writers/team_notes.h"
#include "planner/io/writers/timetable.h"

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr const char* kPageStyle =
    R"(body { font: 11pt sans-serif; max-width: 52em; margin: 2em auto; color: #111; background: #fff; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { border-bottom: 1px solid #999; padding: 0.45em 0.6em; text-align: left; white-space: nowrap; }
tr { break-inside: avoid; }
td.span { width: 30%; }
td.span div { border-top: 0.7em solid #555; min-width: 1px; }
li { margin: 0.4em 0; }
@media print { body { margin: 0; } })";

std::string sentenceOf(std::string text)
{
    text.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(text.front())));
    return text + '.';
}

} // namespace

std::string timetableHtml(const Plan& plan, const std::vector<TimetableRow>& rows,
                          const ExportOptions& options)
{
    const Map& map = *plan.map;
    const bool isInSeconds = map.isInSeconds() || options.startTime;
    const auto timeText = [&](double time) {
        const int whole = isInSeconds ? departureSecond(time) : 0;
        return options.startTime ? timeOfDayText(*options.startTime, time)
               : isInSeconds     ? fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
                                 : fmt::format("{:.6g}", time);
    };
    double end = 0;
    for (const TimetableRow& row : rows)
        end = std::max(end, row.times.back);

    std::string text = fmt::format("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta "
                                   "charset=\"utf-8\">\n<title>Timetable: {0}</title>\n"
                                   "<style>\n{1}\n</style>\n</head>\n<body>\n<h1>Timetable: {0}</h1>\n",
                                   htmlText(map.name), kPageStyle);
    text += fmt::format(
        "<p>The job takes {}. {}{}</p>\n", isInSeconds ? durationText(end) : timeText(end),
        options.startTime ? "Times are UTC."
        : isInSeconds     ? "Times are hours, minutes and seconds from its start."
                          : "Times count from its start.",
        plan.drift > 0
            ? fmt::format(" The plan allows for robots that run up to {:g}% early or late.", plan.drift)
            : "");
    text += "<table>\n<thead><tr><th>Leaves</th><th>Robot</th><th>Sortie</th><th>File</th><th>Back</"
            "th><th>Under way</th><th>Done</th></tr></thead>\n<tbody>\n";
    for (const auto& [robot, sortie, times, file] : rows)
        text += fmt::format("<tr><td><b>{}</b></td><td>{}</td><td>{}</td><td>{}</td><td>{}</td>"
                            "<td class=\"span\"><div style=\"margin-left: {:.1f}%; width: "
                            "{:.1f}%\"></div></td><td>☐</td></tr>\n",
                            timeText(times.leaves), htmlText(map.labelOf(robot)), sortie, htmlText(file),
                            timeText(times.back), 100 * times.leaves / end,
                            100 * (times.back - times.leaves) / end);
    text += "</tbody>\n</table>\n<ul>\n";
    std::vector<std::string> rules = startingRules(plan, options);
    if (!plan.collisionFree && plan.robotCount() > 1)
        rules.emplace_back("these times do not keep the robots apart");
    std::ranges::transform(teamNotes(plan), std::back_inserter(rules), &Message::text);
    for (const std::string& rule : rules)
        text += fmt::format("<li>{}</li>\n", htmlText(sentenceOf(rule)));
    return text + "</ul>\n</body>\n</html>\n";
}

} // namespace canopy
