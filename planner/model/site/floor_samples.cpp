#include "planner/model/site/floor_samples.h"

#include "planner/base/errors.h"
#include "planner/model/limits.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// A mesh on shapes has about this many samples on the ground, but no more than so many to the tool's width.
constexpr double kUsualSamples = 4e6;
constexpr double kMostSamplesPerToolWidth = 40;
/// In radians from the longest edge. Its tangent is far from any simple fraction, so samples do not line up
/// along lanes.
constexpr double kMeshSlant = 0.2699;

void checkSize(double area, double span, double toolWidth)
{
    if (area > limits::kAreaInToolSquares * toolWidth * toolWidth ||
        span > limits::kSpanInToolWidths * toolWidth)
        throw InputError(
            fmt::format("the site is too large for a tool of {:g} m: it has {:.3g} m² of ground, where the "
                        "limit is {:.3g} m². Plan a part of it, or check ⟨tool-width⟩ and ⟨crs⟩",
                        toolWidth, area, limits::kAreaInToolSquares * toolWidth * toolWidth));
}

Mesh meshOnScan(const Terrain& scan, double pixel, double toolWidth)
{
    Box used; // In pixels from the bottom left.
    double floorPixels = 0;
    for (int y = 0; y < scan.subcellHeight(); ++y) {
        for (int x = 0; x < scan.subcellWidth(); ++x) {
            if (scan.isFree({x, y}) || scan.ground({x, y}) == Ground::KeptOut) {
                used.include({static_cast<double>(x), scan.subcellHeight() - 1.0 - y});
                ++floorPixels;
            }
        }
    }
    if (floorPixels == 0)
        used.include({});
    const Position size = pixel * (used.high - used.low + Position{1, 1});
    checkSize(floorPixels * pixel * pixel, std::max(size.x, size.y), toolWidth);
    // A whole number of samples to a pixel, or of pixels to a sample, so that every pixel counts alike.
    const double widest = toolWidth / kFewestSamplesPerToolWidth;
    const double spacing = pixel > widest ? pixel / std::ceil(pixel / widest)
                                          : pixel * std::max(1.0, std::floor(widest / 2 / pixel));
    return {pixel * used.low, spacing, std::max(1, static_cast<int>(std::lround(size.x / spacing))),
            std::max(1, static_cast<int>(std::lround(size.y / spacing)))};
}

Mesh meshOnShapes(const Shapes& ground, double toolWidth)
{
    Position longest;
    for (const Shape& piece : ground)
        forEachEdge(piece, [&](Position a, Position b) {
            longest = dot(b - a, b - a) > dot(longest, longest) ? b - a : longest;
        });
    const Position along = unitVector(std::atan2(longest.y, longest.x) + kMeshSlant);
    Box box = boxRound(movedShapes(ground, [&](Position at) {
        return Position{dot(at, along), cross(along, at)};
    }));
    if (ground.empty())
        box.include({});
    const Position size = box.high - box.low;
    checkSize(areaOf(ground), std::max(size.x, size.y) / 2, toolWidth);
    const double spacing =
        std::clamp(std::sqrt(areaOf(ground) / kUsualSamples), toolWidth / kMostSamplesPerToolWidth,
                   toolWidth / kFewestSamplesPerToolWidth);
    return {box.low.x * along + box.low.y * Position{-along.y, along.x}, spacing,
            static_cast<int>(size.x / spacing) + 1, static_cast<int>(size.y / spacing) + 1, along};
}

GroundSamples sampleScan(const Terrain& scan, double pixel, const Mesh& mesh)
{
    std::map<Ground, std::vector<SampleRun>> runs;
    const auto pixelAt = [&](double corner, int sample) {
        return static_cast<int>(1 / pixel * (corner + mesh.spacing * (sample + 0.5)));
    };
    // The first sample in each column of pixels, and the end of the last.
    std::vector<std::pair<int, int>> columns;
    for (int column = 0; column < mesh.columns; ++column)
        if (const int x = pixelAt(mesh.corner.x, column); columns.empty() || columns.back().first != x)
            columns.emplace_back(x, column);
    columns.emplace_back(-1, mesh.columns);
    for (int row = 0; row < mesh.rows; ++row) {
        const int y = scan.subcellHeight() - 1 - pixelAt(mesh.corner.y, row);
        Ground open = Ground::Blocked;
        for (int first = 0; const auto& [x, column] : columns) {
            if (const Ground ground = scan.ground({x, y}); ground != open) {
                runs[std::exchange(open, ground)].push_back({row, first, column});
                first = column;
            }
        }
    }
    return {SampleSet(runs[Ground::Required]), SampleSet(runs[Ground::Passable]),
            SampleSet(runs[Ground::KeptOut])};
}

} // namespace

Mesh meshFor(const Map& site)
{
    return site.raster() != nullptr ? meshOnScan(*site.raster(), site.squareSize(), site.toolWidth())
                                    : meshOnShapes(site.site()->shapes.ground().areas(), site.toolWidth());
}

GroundSamples sampleGround(const Map& site, const Mesh& mesh)
{
    const ShapeLayers& layers = site.site()->shapes;
    const auto inside = [&](const ShapeLayer& layer) { return SampleSet(mesh.runsInside(layer.areas())); };
    GroundSamples samples =
        site.raster() != nullptr
            ? sampleScan(*site.raster(), site.squareSize(), mesh)
            : GroundSamples{inside(layers.layer(Role::Cover)), inside(layers.ground()), {}};
    const SampleSet free = samples.required | samples.passable;
    const SampleSet closed = inside(layers.layer(Role::KeepOut));
    if (layers.has(Role::Zone))
        samples.required = samples.required & inside(layers.layer(Role::Zone));
    for (const ShapeLayer* skipped : site.site()->skippedLayers())
        samples.required = samples.required - inside(*skipped);
    return {samples.required - closed, free - samples.required - closed, samples.keptOut | (free & closed)};
}

} // namespace canopy
