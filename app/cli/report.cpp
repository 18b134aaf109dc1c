#include "app/cli/report.h"

namespace canopy::cli {
namespace {

Json jsonOf(const ResultRow& row)
{
    Json run{{"map", row.map}, {"method", row.method}};
    if (row.robots)
        run["robots"] = *row.robots;
    if (!row.error.empty()) {
        run["error"] = row.error;
        return run;
    }
    run.update({{"coverage_time", row.coverageTime},
                {"lower_bound", row.lowerBound},
                {"gap_percent", row.gapPercent},
                {"tau", row.tau ? Json(*row.tau) : Json()},
                {"variables", row.variables ? Json(*row.variables) : Json()},
                {"turns", row.turns},
                {"conflicts", row.conflicts},
                {"seconds", row.seconds},
                {"stage", row.stage}});
    if (row.site)
        run.update({{"floor_covered", row.site->percentCovered()}, {"metres", row.site->metres}});
    return run;
}

} // namespace

std::string inFlags(std::string text)
{
    return worded(std::move(text), flagOf);
}

void Report::print(const std::string& text) const
{
    if (!m_isJson)
        fmt::print(m_stream, "{}", text);
    std::fflush(m_stream);
}

void Report::keep(const Message& message)
{
    constexpr std::array kSeverities{"note", "warning", "error"};
    Json entry{{"code", message.code},
               {"severity", kSeverities[static_cast<int>(message.severity)]},
               {"text", inFlags(message.text)}};
    if (const std::string setting = message.setting(); !setting.empty())
        entry["setting"] = setting;
    if (message.place)
        entry["place"] = *message.place;
    for (const auto& [name, value] : message.values)
        entry["values"][name] = value;
    m_messages.push_back(entry);
}

void Report::add(const Summary& summary)
{
    const std::scoped_lock lock(m_mutex);
    print(summary.text(flagOf));
    m_results.update(summary.figures);
    for (const Message& message : summary.messages())
        keep(message);
}

void Report::addRow(const ResultRow& row)
{
    const std::scoped_lock lock(m_mutex);
    if (!m_results.contains("runs"))
        print(fmt::format("{:<20} {:<10} {:>10} {:>10} {:>7} {:>9} {:>9} {:>7} {:>9} {:>8}\n", "map",
                          "method", "time", "bound", "gap %", "tau", "variables", "turns", "conflicts",
                          "seconds"));
    m_results["runs"].push_back(jsonOf(row));
    print(fmt::format("{:<20} {:<10} ",
                      printable(row.map) + (row.robots ? fmt::format(" ×{}", *row.robots) : ""),
                      printable(row.method)));
    if (!row.error.empty())
        return print(row.error + '\n');
    print(fmt::format("{:>10.2f} {:>10.2f} {:>7.2f} {:>9} {:>9} {:>7} {:>9} {:>8.2f}{}\n", row.coverageTime,
                      row.lowerBound, row.gapPercent, row.tau ? fmt::format("{:.2f}", *row.tau) : "-",
                      row.variables ? std::to_string(*row.variables) : "-", row.turns, row.conflicts,
                      row.seconds,
                      row.site ? fmt::format("  {:.1f}% of the floor, {:.0f} m",
                                             shownPercent(row.site->percentCovered()), row.site->metres)
                               : ""));
}

void Report::plotTimeAgainstRobots(const std::vector<ResultRow>& rows) const
{
    constexpr double kLongestBar = 50;
    std::map<std::string, std::vector<const ResultRow*>> plots;
    for (const ResultRow& row : rows)
        if (row.error.empty() && row.robots)
            plots[printable(row.map) + ", " + row.method].push_back(&row);
    for (const auto& [title, bars] : plots) {
        print(fmt::format("\nrobots  coverage time ({})\n", title));
        const double longest = std::ranges::max(bars, {}, &ResultRow::coverageTime)->coverageTime;
        for (const ResultRow* bar : bars)
            print(fmt::format("{:>6}  {:█<{}} {:.6g}\n", bar->robots.value_or(0), "",
                              longest > 0 ? std::lround(kLongestBar * bar->coverageTime / longest) : 0,
                              bar->coverageTime));
    }
}

void Report::fail(const Message& error)
{
    const std::scoped_lock lock(m_mutex);
    fmt::print(stderr, "canopy-cli: {}\n", printable(inFlags(error.text)));
    keep(error);
}

void Report::finish()
{
    const std::scoped_lock lock(m_mutex);
    m_results["messages"] = m_messages;
    if (m_isJson)
        fmt::print(m_stream, "{}\n", m_results.dump(2, ' ', false, Json::error_handler_t::replace));
    std::fflush(m_stream);
}

} // namespace canopy::cli
