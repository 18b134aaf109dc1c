#include "planner/io/native/heights_file.h"

#include "planner/io/json/json_reader.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/native/site_file.h"
#include "planner/model/limits.h"

namespace canopy {
namespace {

constexpr double kCentimetres = 100;

} // namespace

Heights readHeights(const JsonValue& object)
{
    Heights heights{object.at("corner").position(), readLength(object.at("spacing")), 0};
    for (const JsonValue& row : object.at("centimetres").elements()) {
        int columns = 0;
        std::string_view rest = row.text();
        for (std::string_view word = takeWord(rest); !word.empty(); word = takeWord(rest), ++columns) {
            const auto height = parseInteger(word);
            if (!height)
                row.fail(excerpt(word) + " is not a whole number");
            if (sizeOf(heights.values) == limits::kKeptHeights)
                row.fail(fmt::format("there are more than {} heights", limits::kKeptHeights));
            heights.values.push_back(static_cast<float>(*height / kCentimetres));
        }
        if (columns == 0 || (heights.columns > 0 && columns != heights.columns))
            row.fail(fmt::format("the row has {} heights, but the first has {}", columns, heights.columns));
        heights.columns = columns;
    }
    if (heights.values.empty())
        object.at("centimetres").fail("needs at least one row");
    return heights;
}

void appendHeights(std::string& text, const Heights& heights, int depth)
{
    ObjectWriter object(text, depth);
    appendPoint(object.key("corner"), heights.corner);
    object.number("spacing", heights.spacing);
    object.lines("centimetres", heights.rows(), [&](int row) {
        for (int column = 0; column < heights.columns; ++column) {
            text += column == 0 ? '"' : ' ';
            appendNumber(text, std::lround(kCentimetres * heights.values[row * heights.columns + column]));
        }
        text += '"';
    });
    object.close();
}

} // namespace canopy
