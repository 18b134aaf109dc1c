#include "planner/io/text/csv_fields.h"

#include "planner/base/numbers.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"

namespace canopy {

namespace {

/// Two more than the widest grid: a column of row numbers and a trailing separator.
constexpr int kMostFields = 2 * limits::kSide + 2;

} // namespace

Fields splitFields(std::string_view line, char separator)
{
    if (separator == ' ')
        return wordsOf(line, kMostFields + 1);
    Fields fields;
    bool inQuotes = false;
    std::size_t begin = 0;
    for (std::size_t at = 0; at <= line.size() && sizeOf(fields) <= kMostFields; ++at) {
        if (at < line.size() && (inQuotes || line[at] != separator)) {
            inQuotes = inQuotes != (line[at] == '"');
            continue;
        }
        std::string_view field = trimmed(line.substr(begin, at - begin));
        if (field.size() >= 2 && field.front() == '"' && field.back() == '"')
            field = trimmed(field.substr(1, field.size() - 2));
        fields.push_back(field);
        begin = at + 1;
    }
    return fields;
}

} // namespace canopy
