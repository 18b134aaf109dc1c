#pragma once

#include "job/summary.h"
#include "planner/io/writers/results_table.h"

#include <mutex>

namespace canopy::cli {

/// A message's text, with its settings as flags.
std::string inFlags(std::string text);

/// All that a command prints: lines for people as it goes, or one JSON object when it is done. Any thread may
/// add to it.
class Report {
public:
    explicit Report(bool isJson) : m_isJson(isJson) {}

    bool isJson() const { return m_isJson; }
    /// For when a file is written to stdout: all else then goes to stderr.
    void leaveStdoutFree() { m_stream = stderr; }
    /// Only for people.
    void print(const std::string& text) const;
    void add(const Summary& summary);
    void addRow(const ResultRow& row);
    /// A bar for each row that has a plan and a number of robots.
    void plotTimeAgainstRobots(const std::vector<ResultRow>& rows) const;
    /// On stderr, and among the object's messages.
    void fail(const Message& error);
    void finish();

private:
    void keep(const Message& message);

    bool m_isJson;
    std::FILE* m_stream = stdout;
    std::mutex m_mutex;
    Json m_results = Json::object();
    Json m_messages = Json::array();
};

} // namespace canopy::cli
