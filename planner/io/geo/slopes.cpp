#include "planner/io/geo/slopes.h"

#include "planner/io/geo/geotiff.h"
#include "planner/io/geo/kept_heights.h"
#include "planner/io/readers/weight_grids.h"
#include "planner/io/text/files.h"
#include "planner/model/limits.h"
#include "planner/model/overlay.h"
#include "planner/model/site/outline.h"

#include <fmt/format.h>

namespace canopy {

namespace {

constexpr double kDegreesPerRadian = 180 / std::numbers::pi;
/// Without a limit, ground that is steeper than this many degrees is pointed out.
constexpr double kNotedSlope = 35;

/// A raster that names no system is taken to be in the map's, unless its numbers are clearly degrees.
std::string systemOf(const GeoRaster& heights, const Frame& frame)
{
    return heights.system.empty() && !frame.coordinateSystem.empty() && looksLikeDegrees(heights.box())
               ? CoordinateSystem::kWgs84
               : heights.system;
}

/// The pixels under a map, with a margin for their neighbours.
Box pixelsUnder(const Map& map, const GeoRaster& raster)
{
    constexpr double kMargin = 3;
    const Projection projection(systemOf(raster, *map.frame), map.frame->coordinateSystem);
    Box box;
    for (const double x : {0.0, 0.5, 1.0})
        for (const double y : {0.0, 0.5, 1.0})
            box.include(
                raster.pixelsAt(projection.toFile(map.frame->toWorld(x * map.columns(), y * map.rows()))));
    return box.grown(kMargin);
}

GeoRaster readHeights(Imported& imported, const QString& path)
{
    ImportOptions options;
    options.valuesAreHeights = true;
    imported.files.append(path);
    if (importFormatOf(path).read == readGeoTiffGrid)
        return readGeoTiff(path, options,
                           [&](const GeoRaster& raster) { return pixelsUnder(imported.map, raster); });
    if (importFormatOf(path).read != readEsriGrid)
        throw InputError("⟨elevation⟩ takes a GeoTIFF (.tif) or an ESRI ASCII grid (.asc)");
    RasterFile file = readEsriRaster(path, options);
    imported.addSources(file.files, file.notes);
    return std::move(file.raster);
}

} // namespace

Slopes::Slopes(GeoRaster heights, const Frame& frame)
    : m_heights(heights), m_grades(std::move(heights)),
      m_projection(systemOf(m_grades, frame), frame.coordinateSystem)
{
    const Raster& given = m_heights.values;
    const Position middle = m_grades.pointAt({given.width / 2.0, given.height / 2.0});
    const auto heightsPer = [&](Position step) {
        return distance(m_projection.toFrame(middle + step), m_projection.toFrame(middle)) /
               m_grades.metresPerHeight.value_or(1);
    };
    const Position run{heightsPer(m_grades.right), heightsPer(m_grades.up)};
    for (int y = 0; y < given.height; ++y) {
        for (int x = 0; x < given.width; ++x) {
            const double here = given.weights[y * given.width + x];
            const auto riseTo = [&](int column, int row) {
                const bool inside = column >= 0 && row >= 0 && column < given.width && row < given.height;
                return inside ? std::fmax(0, std::abs(given.weights[row * given.width + column] - here)) : 0;
            };
            if (!std::isnan(here))
                m_grades.values.weights[y * given.width + x] =
                    std::hypot(std::max(riseTo(x - 1, y), riseTo(x + 1, y)) / run.x,
                               std::max(riseTo(x, y - 1), riseTo(x, y + 1)) / run.y);
        }
    }
}

void Slopes::forEachGrade(const Map& map, const std::function<void(Subcell, double, double)>& visit) const
{
    const int rows = map.rows();
    forEachSquare(*map.frame, map.columns(), rows, m_projection, m_grades,
                  [&](int column, int row, std::span<const int> indices) {
                      const Subcell at{column, rows - 1 - row};
                      if (!map.raster()->isFree(at))
                          return;
                      double sum = 0;
                      double steepest = std::nan("");
                      int count = 0;
                      for (const int index : indices) {
                          if (index >= 0 && !std::isnan(m_grades.values.weights[index])) {
                              sum += m_grades.values.weights[index];
                              steepest = std::fmax(steepest, m_grades.values.weights[index]);
                              ++count;
                          }
                      }
                      visit(at, count > 0 ? sum / count : steepest, steepest);
                  });
}

Map Slopes::scanLike(const Map& site) const
{
    constexpr double kPixelsPerHeight = 4;
    constexpr double kMostPixels = 16e6;
    const Position middle = m_grades.pointAt({m_grades.values.width / 2.0, m_grades.values.height / 2.0});
    const double heightsApart =
        distance(m_projection.toFrame(middle + m_grades.right), m_projection.toFrame(middle));
    const double squares =
        std::max({1.0, std::min(heightsApart / kPixelsPerHeight, site.toolWidth()) / site.squareSize(),
                  std::sqrt(site.columns() / kMostPixels * site.rows())});
    Map scan{"",
             Site{site.toolWidth(), Terrain::ofPixels(static_cast<int>(site.columns() / squares) + 1,
                                                      static_cast<int>(site.rows() / squares) + 1)},
             {},
             site.frame};
    scan.frame->subcellSize *= squares;
    Terrain& pixels = *scan.raster();
    for (int index = 0; index < pixels.subcellCount(); ++index)
        pixels.setFree(pixels.subcellAt(index), false);
    for (const NamedShape& shape : site.shapes())
        if (shape.role == Role::Cover || shape.role == Role::Drive)
            forEachSquareUnder(scan, shape, [&](Subcell at) { pixels.setFree(at, true); });
    return scan;
}

void Slopes::blockSteepGround(Imported& imported, std::optional<double> maxSlope) const
{
    std::optional<Map> scan =
        imported.map.raster() == nullptr ? std::optional(scanLike(imported.map)) : std::nullopt;
    Map& map = scan ? *scan : imported.map;
    double free = 0;
    double unknown = 0;
    double blocked = 0;
    double steepestSlope = 0;
    forEachGrade(map, [&](Subcell at, double, double steepest) {
        const double slope = kDegreesPerRadian * std::atan(steepest);
        ++free;
        unknown += std::isnan(slope) ? 1 : 0;
        steepestSlope = std::fmax(steepestSlope, slope);
        if (maxSlope && clearlyLess(*maxSlope, slope)) {
            map.raster()->setGround(at, Ground::KeptOut);
            ++blocked;
        }
    });
    // As a shape, steep ground outlasts a change of the map.
    if (blocked > 0 && (scan || !map.isSite()))
        imported.map.addShapes(
            {{"too steep", Role::KeepOut, outlineOf(*map.raster(), Ground::KeptOut, *map.frame)}});
    for (int index = 0; !map.isSite() && index < map.terrain().subcellCount(); ++index)
        if (const Subcell at = map.terrain().subcellAt(index); map.terrain().ground(at) == Ground::KeptOut)
            map.terrain().setFree(at, false);
    if (unknown == free)
        throw InputError("the heights lie elsewhere than the map. If one of the two files does not name its "
                         "coordinate system, give it a .prj");
    if (blocked == free)
        throw InputError(
            fmt::format("all the ground is steeper than ⟨max-slope {:g}⟩", maxSlope.value_or(0)));
    if (unknown > 0)
        imported.notes.push_back(
            Message::warning("missing-heights", "{:.3g}% of the ground has no height, and was taken as level",
                             100 * unknown / free));
    if (maxSlope)
        imported.notes.push_back(Message::note("steep-ground-blocked",
                                               "{:.3g}% of the ground is steeper than {:g}°, and is blocked",
                                               100 * blocked / free, *maxSlope));
    else if (steepestSlope > kNotedSlope && imported.map.machine().isOnGround)
        imported.notes.push_back(Message::note(
            "steep-ground",
            "robots will drive on slopes of up to {:.0f}°; ⟨max-slope⟩ blocks what is too steep",
            steepestSlope));
}

void Slopes::keepHeights(Imported& imported) const
{
    Map& map = imported.map;
    if (!map.isSite()) {
        if (!map.frame->coordinateSystem.empty() && !imported.heights)
            imported.notes.push_back(Message::note("heights-not-kept",
                                                   "a grid keeps no heights, so its missions fly level; with "
                                                   "⟨cover floor⟩ they follow the ground"));
    } else if (map.vehicle().has(&Vehicle::altitude) ||
               (map.vehicle().kind == Vehicle::Ideal && map.raster() == nullptr)) {
        map.site()->heights = heightsUnder(map, m_heights, m_projection, imported.notes);
    }
}

void Slopes::slowSite(Imported& imported) const
{
    // Slowness comes in steps of this factor, so that a mission changes its speed only where that matters.
    constexpr double kStep = 1.2;
    constexpr const char* kName = "slope";
    Map& site = imported.map;
    if (site.vehicle().kind == Vehicle::Ideal)
        return imported.notes.push_back(Message::note(
            "slopes-ignored",
            "robots on a site keep their speed on slopes; ⟨vehicle⟩ or ⟨cover grid⟩ lets slopes slow them"));
    const Map scan = site.raster() != nullptr ? site : scanLike(site);
    std::vector<float> slowness(static_cast<std::size_t>(scan.columns()) * scan.rows(), 1);
    forEachGrade(scan, [&](Subcell at, double grade, double) {
        const double exact =
            std::min(1 + kWeightPerGrade * std::fmax(0, grade), NamedShape::kGreatestSlowness / kStep);
        slowness[at.y * scan.columns() + at.x] =
            static_cast<float>(std::pow(kStep, std::round(std::log(exact) / std::log(kStep))));
    });
    const NamedShapes slopes = slowShapesOf(slowness, scan.columns(), *scan.frame, kName);
    NamedShapes shapes = site.shapes();
    std::erase_if(shapes,
                  [&](const NamedShape& shape) { return shape.role == Role::Slow && shape.name == kName; });
    shapes.insert(shapes.end(), slopes.begin(), slopes.end());
    site.setShapes(std::move(shapes));
    imported.notes.push_back(
        Message{"slopes", slopes.empty() ? "the slopes are too gentle to slow the vehicle"
                                         : fmt::format("slopes make the ground take up to {:g} times as long",
                                                       slopes.back().slowness)});
}

void Slopes::weighGround(Imported& imported) const
{
    if (!imported.map.machine().isOnGround)
        return;
    if (imported.map.isSite())
        return slowSite(imported);
    Terrain& terrain = imported.map.terrain();
    std::vector<std::pair<double, int>> grades(static_cast<std::size_t>(terrain.width()) * terrain.height());
    forEachGrade(imported.map, [&](Subcell at, double mean, double) {
        auto& [sum, count] = grades[terrain.indexOf(cellOf(at))];
        sum += std::fmax(0, mean);
        ++count;
    });
    for (int y = 0; y < terrain.height(); ++y)
        for (int x = 0; x < terrain.width(); ++x)
            if (const auto [sum, count] = grades[terrain.indexOf(Cell{x, y})]; count > 0)
                terrain.slowDown({x, y}, 1 + kWeightPerGrade * sum / count);
    const auto [lightest, heaviest] = terrain.weightRange();
    imported.notes.push_back(Message{
        "slopes", clearlyLess(lightest, heaviest)
                      ? fmt::format("with the slopes, weights run from {:.3g} to {:.3g}", lightest, heaviest)
                      : fmt::format("with the slopes, every weight is {:.3g}", lightest)});
}

std::optional<Slopes> readSlopes(Imported& imported, const ImportOptions& options)
{
    if (!imported.heights && options.elevation.isEmpty())
        return std::nullopt;
    options.report("reading heights");
    if (!imported.map.frame)
        throw InputError("⟨elevation⟩ needs a map in metres; give ⟨tool-width⟩ to set a scale");
    GeoRaster heights = imported.heights ? *imported.heights : namingFile(options.elevation, [&] {
        return readHeights(imported, options.elevation);
    });
    if (!heights.metresPerHeight && !heights.system.empty()) {
        if (const double unit = CoordinateSystem(heights.system).metresPerUnit(); unit > 0 && unit != 1) {
            heights.metresPerHeight = unit;
            imported.notes.push_back(Message::note(
                "height-unit", "the heights were taken to be in the unit of their coordinates, {:.4g} m",
                unit));
        }
    }
    const Frame& frame = *imported.map.frame;
    if (const auto note =
            Projection(systemOf(heights, frame), frame.coordinateSystem).ballparkNote(frame.origin);
        note && !imported.heights)
        imported.notes.push_back({note->code, "for the heights, " + note->text, note->severity});
    return Slopes(std::move(heights), frame);
}

} // namespace canopy
