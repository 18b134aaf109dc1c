#include "planner/io/geo/boundaries.h"
#include "planner/io/geo/projection.h"
#include "tests/support/geo.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

#include <gdal.h>
#include <ogr_srs_api.h>

namespace canopy {

class ElevationTest : public QObject {
    Q_OBJECT

    /// A raster of `side` × `side` values. `valueAt` gets columns and rows from the top left.
    QString geoTiff(const QString& name, int code, std::array<double, 6> place, int side,
                    const std::function<double(int, int)>& valueAt, int bands = 1) const
    {
        readGeoJson(fixturePath("fields/paddock.geojson")); // This registers the drivers.
        GDALDatasetH file = GDALCreate(GDALGetDriverByName("GTiff"), qUtf8Printable(m_scratch.path(name)),
                                       side, side, bands, GDT_Float32, nullptr);
        OGRSpatialReferenceH system = OSRNewSpatialReference(nullptr);
        OSRImportFromEPSG(system, code);
        GDALSetSpatialRef(file, system);
        OSRRelease(system);
        GDALSetGeoTransform(file, place.data());
        std::vector<double> values(static_cast<std::size_t>(side) * side);
        for (int index = 0; index < sizeOf(values); ++index)
            values[index] = valueAt(index % side, index / side);
        GDALRasterBandH band = GDALGetRasterBand(file, 1);
        GDALSetRasterNoDataValue(band, -32768);
        const CPLErr error =
            GDALRasterIO(band, GF_Write, 0, 0, side, side, values.data(), side, side, GDT_Float64, 0, 0);
        GDALClose(file);
        return error == CE_None ? m_scratch.path(name) : "";
    }

    Scratch m_scratch;

private slots:
    void aSlopeWeighsTheSameAtAnyAltitude()
    {
        for (const char* name : {"cases/dem-coast.asc", "cases/dem-coast-plus400.asc"}) {
            VERIFY_CONTAINS(notesOf(importMap(fixturePath(name))), "look like heights");
            // It rises by 0.5 m in 2 m.
            const auto [lightest, heaviest] =
                importMap(fixturePath(name), {.elevation = fixturePath(name)}).map.terrain().weightRange();
            QVERIFY(agrees(lightest, 1.5) && agrees(heaviest, 1.5));
        }
        QVERIFY(!notesOf(importMap(fixturePath("esri/field.asc"))).contains("heights"));
        const QString belowSea = m_scratch.write("polder.csv", "-3,-2,-1\n-3,-2,-1\n");
        QCOMPARE(
            importMap(belowSea, {.toolWidth = 1, .elevation = belowSea}).map.terrain().weight(Cell{0, 0}),
            2.0);
        VERIFY_CONTAINS(messageOf<InputError>([&] { importMap(belowSea); }), "⟨elevation⟩");
    }

    void aCliffIsNotDrivenOver()
    {
        const QString cliff = fixturePath("cases/dem-cliff.asc");
        VERIFY_CONTAINS(notesOf(importMap(cliff, {.elevation = cliff})), "slopes of up to 88°");
        const Plan plan = solve(Problem(importMap(cliff, {.robots = {{0, 0}}, .maxSlope = 30}).map),
                                quickOptions(Method::Auto));
        QCOMPARE(plan.coverageTime, 40);
        QCOMPARE(plan.unreachableSubcells, 160);
    }

    void aGeoTiffKeepsItsPlaceValuesAndHoles()
    {
        const QString path = geoTiff("weights.tif", 32632, {690000, 4, 0, 5330016, 0, -4}, 4,
                                     [](int x, int y) { return x == 3 && y == 0 ? -32768 : 1 + y; });
        const Map map = importMap(path).map;
        QVERIFY(map.frame == (Frame{2, {690000, 5330000}, 0, "EPSG:32632"}));
        QCOMPARE(map.terrain().weight(Cell{0, 3}), 4.0);
        QCOMPARE(map.terrain().freeCorners({3, 0}), 0U);
        QCOMPARE(importMap(path, {.toolWidth = 1}).map.terrain().weight(Cell{0, 7}), 4.0);
        VERIFY_CONTAINS(messageOf<InputError>(
                            [&] { importMap(m_scratch.write("cut.tif", contentOf(path).chopped(20))); }),
                        "GeoTIFF");
        VERIFY_CONTAINS(messageOf<InputError>([&] {
                            importMap(geoTiff(
                                "photo.tif", 32632, {0, 1, 0, 9, 0, -1}, 2, [](int, int) { return 1; }, 3));
                        }),
                        "3 bands");
    }

    void heightsInDegreesLieUnderAField()
    {
        // Level up to longitude 11.5006, and then rising by 1 m in each pixel of 1.49 m.
        const QString heights = geoTiff("dem.tif", 4326, {11.498, 2e-5, 0, 48.102, 0, -2e-5}, 200,
                                        [](int x, int) { return 500 + std::max(0, x - 130); });
        const QString field = fixturePath("fields/paddock.geojson");
        const auto at = [](const Map& map, double longitude) {
            return map.subcellAt(EarthFrame(map.frame->coordinateSystem).fromEarth({48.1003, longitude}));
        };
        const Map site = importMap(field, {.toolWidth = 1, .elevation = heights, .maxSlope = 30}).map;
        QCOMPARE(site.groundAt(site.centreOf(at(site, 11.50059))), Ground::Required);
        QCOMPARE(site.groundAt(site.centreOf(at(site, 11.50061))), Ground::KeptOut);
        const Map grid =
            importMap(field, {.toolWidth = 1, .cover = Cover::Grid, .elevation = heights, .maxSlope = 35})
                .map;
        QCOMPARE(grid.terrain().weight(cellOf(at(grid, 11.5001))), 1.0);
        QCOMPARE_LT(std::abs(grid.terrain().weight(cellOf(at(grid, 11.5007))) - (1 + 2 / 1.489)), 0.01);

        const QString far =
            geoTiff("far.tif", 4326, {12, 2e-5, 0, 48, 0, -2e-5}, 9, [](int, int) { return 1; });
        VERIFY_CONTAINS(messageOf<InputError>([&] { importMap(field, {.toolWidth = 1, .elevation = far}); }),
                        "elsewhere");
        VERIFY_CONTAINS(messageOf<InputError>([&] { importMap(field, {.toolWidth = 1, .maxSlope = 9}); }),
                        "⟨elevation FILE⟩");
    }
};

CANOPY_SUITE(ElevationTest);

} // namespace canopy

#include "elevation_test.moc"
