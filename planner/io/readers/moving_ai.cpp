#include "planner/io/readers/moving_ai.h"

#include "planner/base/numbers.h"
#include "planner/io/readers/raster.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"

#include <fmt/format.h>

namespace canopy {
namespace {

Raster readMovingAiHeader(LineReader& lines)
{
    Raster raster;
    while (const auto line = lines.next()) {
        const auto words = wordsOf(*line, 3);
        const std::string key = lowered(words[0]);
        if (key == "map" && words.size() == 1) {
            if (raster.width == 0 || raster.height == 0)
                lines.fail("the header must give the height and the width before \"map\"");
            return raster;
        }
        if (words.size() != 2 || (key != "type" && key != "width" && key != "height"))
            lines.fail("expected \"type octile\", \"height H\", \"width W\" or \"map\", but found " +
                       excerpt(*line));
        if (key == "type" && lowered(words[1]) != "octile")
            lines.fail(fmt::format("the type {} is not a plain grid; only \"octile\" is", excerpt(words[1])));
        if (key == "type")
            continue;
        const int size = parseInteger(words[1]).value_or(0);
        if (size < 1)
            lines.fail(fmt::format("the {} must be a positive whole number within the size limit, not {}",
                                   key, excerpt(words[1])));
        (key == "width" ? raster.width : raster.height) = size;
    }
    lines.fail("the file ends before the line \"map\"");
}

} // namespace

Imported parseMovingAiMap(std::string_view text, const ImportOptions& options)
{
    const Grain grain = options.pixelIs.value_or(Grain::Subcell);
    LineReader lines(text);
    Raster raster = readMovingAiHeader(lines);
    checkRasterSize(raster.width, raster.height, grain);
    int water = 0;
    for (int y = 0; y < raster.height; ++y) {
        const auto line = lines.next();
        if (!line)
            lines.fail(fmt::format("the file ends after {} of {} rows", y, raster.height));
        const std::string_view row = trimmed(*line);
        if (sizeOf(row) != raster.width)
            lines.fail(
                fmt::format("the row has {} characters, but the width is {}", row.size(), raster.width));
        if (const auto x = row.find_first_not_of(".GSB@OTWgsbotw"); x != std::string_view::npos)
            lines.fail(fmt::format("column {} holds {}, which is none of . G S @ O T W", x + 1,
                                   excerpt(row.substr(x, 1))));
        for (const char c : lowered(row)) {
            raster.weights.push_back(c == '.' || c == 'g' || c == 's' || c == 'b' ? 1 : std::nan(""));
            water += c == 'w' ? 1 : 0;
        }
    }
    if (lines.next())
        lines.fail(fmt::format("there are more rows than the height of {}", raster.height));
    Imported imported = importRaster(raster, grain);
    if (water > 0)
        imported.notes.push_back(Message::note(
            "water-blocked", "{} water tiles are blocked, since they cannot be entered from land", water));
    return imported;
}

Imported readMovingAiMap(const QString& path, const ImportOptions& options)
{
    return parseMovingAiMap(TextFile(path).text(), options);
}

int readScenario(std::string_view text, int count, GridPoint size, const std::function<bool(GridPoint)>& add)
{
    constexpr int kMostWords = 64;
    LineReader lines(text);
    bool versioned = false;
    int skipped = 0;
    for (int found = 0; found < count;) {
        const auto line = lines.next();
        if (!line)
            throw InputError(fmt::format("it holds {} starts{}, but {} were asked for", found,
                                         skipped > 0 ? " that are not blocked" : "", count));
        const auto words = wordsOf(*line, kMostWords);
        if (found == 0 && lowered(words[0]) == "version") {
            versioned = true;
            continue;
        }
        // Fields are counted from the end, since the map's name may hold spaces.
        const int fields = versioned ? 9 : 7;
        if (sizeOf(words) < fields)
            lines.fail(fmt::format("expected {} fields, but found {}", fields, words.size()));
        const auto fromEnd = [&](int back) {
            const auto value = parseInteger(words[words.size() - back]);
            if (!value)
                lines.fail(excerpt(words[words.size() - back]) + " is not a whole number");
            return *value;
        };
        if (versioned && (fromEnd(7) != size.x || fromEnd(6) != size.y))
            lines.fail(fmt::format("the scenario is for a map of {}×{}, but this one is {}×{}", fromEnd(7),
                                   fromEnd(6), size.x, size.y));
        const GridPoint start{fromEnd(5), fromEnd(4)};
        try {
            ++(add(start) ? found : skipped);
        } catch (const InputError& error) {
            lines.fail(error.what());
        }
    }
    return skipped;
}

} // namespace canopy
