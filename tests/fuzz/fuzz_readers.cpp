// A libFuzzer target for the reader that CANOPY_FUZZ_READER names. A reader may refuse its input with an
// InputError; anything else that goes wrong is a finding, and so is a map that does not survive saving.

#include "planner/base/errors.h"
#include "planner/io/geo/corner_list.h"
#include "planner/io/geo/fields.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/readers/moving_ai.h"
#include "planner/io/readers/occupancy.h"
#include "planner/io/readers/ros_yaml.h"
#include "planner/io/readers/weight_grids.h"
#include "planner/model/measures.h"
#include "planner/model/validation.h"

#include <cstdlib>
#include <stdexcept>

namespace canopy {
namespace {

void requireRoundTrip(const Map& map)
{
    const std::string text = mapText(map);
    try {
        if (mapText(parseMap(text)) == text)
            return;
    } catch (const InputError& error) {
        throw std::logic_error(error.what());
    }
    throw std::logic_error("the map changes when it is saved and opened");
}

/// Options vary with the length of the input, which keeps the seeds ordinary files.
ImportOptions optionsFor(std::string_view text)
{
    ImportOptions options;
    options.pixelIs = text.size() % 2 == 0 ? Grain::Cell : Grain::Subcell;
    if (text.size() % 3 == 0)
        options.weightRange = WeightRange{};
    return options;
}

void fuzzJson(std::string_view text)
{
    if (text.find("canopy-plan") == std::string_view::npos) {
        const Map map = parseMap(text);
        requireRoundTrip(map);
        return checkStarts(map);
    }
    const Plan plan = parsePlan(text);
    if (!findFault(plan) && measure(plan).turns != measure(parsePlan(planText(plan))).turns)
        throw std::logic_error("the plan changes when it is saved and opened");
}

void fuzzMovingAi(std::string_view text)
{
    if (text.find("map\n") == std::string_view::npos && text.find("height") == std::string_view::npos)
        return readScenario(text, 2, {4, 3}, [](GridPoint) {});
    requireRoundTrip(parseMovingAiMap(text, optionsFor(text)).map);
}

/// The YAML's own bytes serve as the image, and its origin as the tool width and the radius.
void fuzzRos(std::string_view text)
{
    constexpr int kSide = 10;
    const RosMapInfo info = parseRosYaml(text);
    Occupancy image{kSide, kSide};
    for (int pixel = 0; pixel < kSide * kSide; ++pixel)
        image.blocked.push_back(text[text.size() - 1 - pixel % text.size()] % 16 == 0 ? 1 : 0);
    const auto pixels = [&](double metres) { return std::max(0.2, std::abs(metres) / info.resolution); };
    requireRoundTrip(coarsen(image, pixels(info.origin.x), pixels(info.origin.y)));
}

/// GDAL's parsers have fuzzers of their own, so this is for what Canopy does with the polygons. The tool is
/// as wide as a tenth of them, which keeps the scan small.
void fuzzFields(std::string_view text)
{
    Boundaries boundaries = looksLikeGeoJson(text)      ? parseGeoJson(text)
                            : looksLikeCornerList(text) ? parseCornerList(text)
                                                        : parseKml(text);
    Box box;
    for (const Boundary& polygon : boundaries.polygons)
        for (const Position corner : polygon.rings.front())
            box.include(corner);
    const double toolWidth = std::clamp(std::fmax(0, distance(box.low, box.high)) / 10, 1e-5, 1e9);
    requireRoundTrip(
        importFields(std::move(boundaries), {.toolWidth = toolWidth, .coordinateSystem = ""}).map);
}

} // namespace
} // namespace canopy

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    using namespace canopy;
    static const std::map<std::string, void (*)(std::string_view)> readers{
        {"json", fuzzJson},
        {"moving_ai", fuzzMovingAi},
        {"ros", fuzzRos},
        {"fields", fuzzFields},
        {"csv", [](std::string_view text) { requireRoundTrip(parseCsvGrid(text, optionsFor(text)).map); }},
        {"esri", [](std::string_view text) { requireRoundTrip(parseEsriGrid(text, optionsFor(text)).map); }}};
    static const auto reader = readers.at(qEnvironmentVariable("CANOPY_FUZZ_READER").toStdString());
    try {
        reader({reinterpret_cast<const char*>(data), size});
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}
