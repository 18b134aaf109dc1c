#include "app/cli/option_values.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"

#include <fmt/core.h>

#include <QFileInfo>

#include <QTime>
#include <set>

namespace canopy::cli {

double finiteNumber(std::string_view text)
{
    const auto value = parseNumber(text);
    if (!value || !std::isfinite(*value))
        throw InputError(excerpt(text) + " is not a finite number");
    return *value;
}

std::int64_t wholeNumber(std::string_view text, double least, double most)
{
    const double value = finiteNumber(text);
    if (value != std::floor(value) || value < least || value > most ||
        text.find(',') != std::string_view::npos)
        throw InputError(
            fmt::format("{} is not a whole number from {:.0f} to {:.0f}", excerpt(text), least, most));
    return static_cast<std::int64_t>(value);
}

std::array<std::string_view, 2> twoParts(std::string_view text)
{
    if (std::count(text.begin(), text.end(), ',') != 1)
        throw InputError(excerpt(text) + " is not two numbers with one comma between them");
    return {text.substr(0, text.find(',')), text.substr(text.find(',') + 1)};
}

std::vector<int> robotCountsIn(const std::string& text)
{
    std::set<int> counts;
    for (const QString& range : QString::fromStdString(text).split(',')) {
        const auto first = wholeNumber(range.section('-', 0, 0).toStdString(), 1, limits::kRobots);
        const auto last = range.contains('-') ? wholeNumber(range.section('-', 1).toStdString(),
                                                            static_cast<double>(first), limits::kRobots)
                                              : first;
        for (auto count = first; count <= last; ++count)
            counts.insert(static_cast<int>(count));
    }
    return {counts.begin(), counts.end()};
}

int timeOfDay(const std::string& text)
{
    for (const char* format : {"H:mm:ss", "H:mm"})
        if (const QTime time = QTime::fromString(QString::fromStdString(text).trimmed(), format);
            time.isValid())
            return QTime(0, 0).secsTo(time);
    throw InputError(excerpt(text) + " is not a time of day such as 14:30 or 14:30:15");
}

SlowFile slowFileOf(const std::string& text)
{
    const QString whole = QString::fromStdString(text);
    const auto comma = text.rfind(',');
    if (comma == std::string::npos || QFileInfo::exists(whole))
        return {whole};
    return {QString::fromStdString(text.substr(0, comma)),
            finiteNumber(std::string_view(text).substr(comma + 1))};
}

} // namespace canopy::cli
