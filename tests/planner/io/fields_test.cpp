#include "planner/io/geo/boundaries.h"
#include "planner/io/geo/projection.h"
#include "planner/io/native/map_file.h"
#include "planner/io/writers/export.h"
#include "planner/model/site/floor.h"
#include "render/pictures.h"
#include "tests/support/geo.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

#include <QStringEncoder>

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <gdal.h>
#include <gdal_utils.h>
#include <netinet/in.h>
#include <poll.h>

#include <unistd.h>

namespace canopy {

class FieldsTest : public QObject {
    Q_OBJECT

    static constexpr LatLon kCorner{48.1, 11.5};

    /// A field's floor in square metres.
    static double areaOf(const Map& map)
    {
        if (map.isSite())
            return canopy::areaOf(map.site()->shapes.toCover().areas());
        int free = 0;
        for (int index = 0; index < map.raster()->subcellCount(); ++index)
            free += map.raster()->isFree(map.raster()->subcellAt(index)) ? 1 : 0;
        return free * map.frame->subcellSize * map.frame->subcellSize;
    }

    static Ground groundAt(const Map& map, LatLon place)
    {
        return map.groundAt(EarthFrame(map.frame->coordinateSystem).fromEarth(place));
    }

    /// GeoJSON in plain metres, with a feature for each of these lists of rings.
    static QByteArray features(const QByteArrayList& polygons)
    {
        QByteArrayList list;
        for (const QByteArray& rings : polygons)
            list.append("{\"type\":\"Feature\",\"properties\":{\"name\":\"f" +
                        QByteArray::number(list.size()) +
                        "\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[" + rings + "]}}");
        return "{\"type\":\"FeatureCollection\",\"features\":[" + list.join(',') + "]}";
    }

    Imported inMetres(const QByteArrayList& polygons, std::optional<int> robots = {}) const
    {
        return importMap(
            m_scratch.write("metres.geojson", features(polygons)),
            {.robotCount = robots, .toolWidth = 1, .coordinateSystem = "", .leavesOutIdleFields = true});
    }

    /// The paddock as GDAL itself saves it.
    QString converted(const QString& name, const char* options) const
    {
        const QByteArray source = fixturePath("fields/paddock.geojson").toUtf8();
        readGeoJson(source); // This registers the drivers.
        GDALDatasetH from = GDALOpenEx(source.constData(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
        CPLStringList words(CSLTokenizeString(options));
        GDALVectorTranslateOptions* how = GDALVectorTranslateOptionsNew(words.List(), nullptr);
        GDALClose(GDALVectorTranslate(qUtf8Printable(m_scratch.path(name)), nullptr, 1, &from, how, nullptr));
        GDALVectorTranslateOptionsFree(how);
        GDALClose(from);
        return m_scratch.path(name);
    }

    QString errorOf(const QString& name, const QByteArray& content) const
    {
        return messageOf<InputError>([&] { importMap(m_scratch.write(name, content), {.toolWidth = 1}); });
    }

    Scratch m_scratch;

private slots:
    void everyFormatGivesTheSameFieldInTheSamePlace()
    {
        const QByteArray kml = contentOf(fixturePath("fields/paddock.kml"));
        const Position size = offsetFrom(kCorner, {48.1004, 11.5008});
        for (const QString& path :
             {fixturePath("fields/paddock.geojson"), fixturePath("fields/paddock.kml"),
              m_scratch.write("named.json", contentOf(fixturePath("fields/paddock.geojson"))),
              m_scratch.write("wide.kml",
                              QStringEncoder(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom)
                                  .encode(QString(kml).replace("UTF-8", "UTF-16"))),
              m_scratch.write("windows.kml",
                              QByteArray(kml).replace("UTF-8", "windows-1252").replace("paddock", "Wei\xdf")),
              fixturePath("kmz/paddock.kmz"), converted("utm.shp", "-t_srs EPSG:25832"),
              converted("packed.shp.zip", "-f \"ESRI Shapefile\""), converted("web.gpkg", "-t_srs EPSG:3857"),
              converted("krueger.gpkg", "-t_srs EPSG:31468")}) {
            const Map map = parseMap(mapText(importMap(path, {.toolWidth = 1}).map));
            QVERIFY2(map.isSite() && std::abs(areaOf(map) / (size.x * size.y * 15 / 16) - 1) < 0.003,
                     qPrintable(path));
            QCOMPARE(groundAt(map, {48.100003, 11.500004}), Ground::Required);
            QCOMPARE(groundAt(map, {48.099999, 11.500004}), Ground::Blocked);
            QCOMPARE(groundAt(map, {48.10015, 11.5003}), Ground::Blocked);
        }
    }

    void listsOfCornersAreToldFromWeights()
    {
        for (const QByteArray& text : QByteArrayList{
                 contentOf(fixturePath("fields/paddock.csv")),
                 "My paddock\nLon;Lat\ndeg;deg\n11,5;48,1\n11,5008;48,1\n11,5008;48,1004\n11,5;48,1004\n;\n",
                 "48.10000,11.50000\n48.10000,11.50080\n48.10040,11.50080\n48.10040,11.50000\n"}) {
            const Map map = importMap(m_scratch.write("corners.csv", text), {.toolWidth = 1}).map;
            QCOMPARE(groundAt(map, {48.10039, 11.50079}), Ground::Required);
            QCOMPARE(groundAt(map, {48.10041, 11.50079}), Ground::Blocked);
        }
        for (const char* text :
             {"1.00001,1.00002\n1.00003,1.00004\n1.00005,1.00006\n", "48,11\n48,11\n48,11\n",
              "# lat 48, lon 11\n1,2\n3,4\n", "lat,lon\n1,2,3\n4,5,6\n"})
            QVERIFY2(!importMap(m_scratch.write("weights.csv", text)).map.isSite(), text);
        VERIFY_CONTAINS(errorOf("bad.csv", "lat,lon\n48.1,11.5\n48.1,oops\n"), "line 3");
        VERIFY_CONTAINS(errorOf("swapped.csv", "lat,lon\n-122.1,37.5\n-122.2,37.5\n"), "swapped");
    }

    void aMapThatKeepsGeoJsonUnderAKeyIsStillAMap()
    {
        const QByteArray map = "{\"area\":" + features({}) +
                               ",\"format\":\"canopy-map\",\"version\":1,\"rows\":[\"..\"],\"robots\":[]}";
        QCOMPARE(importMap(m_scratch.write("map.json", map)).map.raster()->width(), 2);
    }

    void ringsMayBeUntidy()
    {
        for (const char* ring : {"[[0,0],[20,0],[20,10],[0,10],[0,0]]", "[[0,0],[0,10],[20,10],[20,0]]",
                                 "[[0,0,5],[20,0,6],[20,0,6],[20,10,7],[0,10,7],[0,0,5],[0,0,5]]"}) {
            const Imported imported = inMetres({ring});
            QVERIFY(agrees(areaOf(imported.map), 200));
            QCOMPARE(notesOf(imported), "");
        }
    }

    void aRingThatCrossesItselfIsRepairedAndItsPlaceNamed()
    {
        const Imported imported = inMetres({"[[0,0],[20,20],[20,0],[0,20],[0,0]]"});
        VERIFY_CONTAINS(notesOf(imported),
                        "polygon 0 (\"f0\") was repaired: self-intersection at x 10, y 10");
        QCOMPARE_LT(std::abs(areaOf(imported.map) - 200), 0.01);
    }

    void neighboursAreJoinedAndFieldsWithoutARobotAreNamed()
    {
        const QByteArrayList three{"[[0,0],[20,0],[20,10],[0,10]]", "[[20.004,0],[30,0],[30,10],[20.004,10]]",
                                   "[[40,0],[50,0],[50,10],[40,10]]"};
        VERIFY_CONTAINS(notesOf(inMetres(three, 1)), "2 (\"f2\")");
        const Imported both = inMetres(three, 2);
        QVERIFY(!notesOf(both).contains("f2"));
        const Plan plan = solve(Problem(both.map), quickOptions(Method::Auto));
        VERIFY_VALID(plan);
        QCOMPARE_GT(plan.floorCovered, 98);
        QCOMPARE(plan.floor->area(FloorKind::CutOff), 0);
        VERIFY_CONTAINS(notesOf(inMetres({three[0], "[[5,5],[6,5],[6,6]]"})), "lies inside polygon 0");
    }

    void polygonsCanBeKeptOutOf()
    {
        const QString pond = m_scratch.write(
            "pond.csv", "lat,lon\n48.1002,11.5006\n48.1002,11.5007\n48.1003,11.5007\n48.1003,11.5006\n");
        const Map site =
            importMap(converted("zone32.gpkg", "-t_srs EPSG:32632"), {.toolWidth = 1, .keepOuts = {pond}})
                .map;
        QCOMPARE(groundAt(site, {48.1002001, 11.5006001}), Ground::KeptOut);
        QCOMPARE(groundAt(site, {48.100195, 11.5006}), Ground::Required);

        const QString grid = m_scratch.write("grid.csv", "1,1\n1,1\n");
        const QString square = m_scratch.write("square.geojson", features({"[[1,1],[2,1],[2,2.5],[1,2.5]]"}));
        QCOMPARE(areaOf(importMap(grid, {.toolWidth = 1, .keepOuts = {square}}).map), 14);
        VERIFY_CONTAINS(messageOf<InputError>([&] { importMap(grid, {.toolWidth = 1, .keepOuts = {pond}}); }),
                        "⟨crs⟩");
    }

    void badFilesNameTheCause()
    {
        const QByteArray paddock = contentOf(fixturePath("fields/paddock.geojson"));
        VERIFY_CONTAINS(messageOf<InputError>([] { importMap(fixturePath("fields/paddock.kml")); }),
                        "⟨tool-width M⟩");
        VERIFY_CONTAINS(errorOf("cut.geojson", paddock.left(200)), "as GeoJSON");
        VERIFY_CONTAINS(errorOf("cut.kml", contentOf(fixturePath("fields/paddock.kml")).left(300)), "KML");
        VERIFY_CONTAINS(errorOf("point.geojson", "{\"type\":\"Point\",\"coordinates\":[1,2]}"),
                        "only points");
        VERIFY_CONTAINS(errorOf("line.geojson", features({"[[1,1],[1.001,1],[1,1]]"})), "three corners");
        VERIFY_CONTAINS(errorOf("metres.geojson", features({"[[1,1],[30,1],[30,20]]"})), "⟨crs none⟩");
        VERIFY_CONTAINS(
            errorOf("swapped.geojson", features({"[[37.1,-122.1],[37.101,-122.1],[37.101,-122.101]]"})),
            "longitude first");
        VERIFY_CONTAINS(errorOf("alone.shp", contentOf(converted("whole.shp", ""))), ".shx");
        VERIFY_CONTAINS(errorOf("whole.shp", contentOf(m_scratch.path("whole.shp")).left(150)),
                        "as a shapefile");
        for (const char* name : {"other.gpkg", "other.tif", "other.kmz"})
            VERIFY_CONTAINS(errorOf(name, paddock), "is not");
    }

    void linksInAFileAreNotFollowed()
    {
        const int listener = socket(AF_INET, SOCK_STREAM, 0);
        sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
        socklen_t length = sizeof address;
        QCOMPARE(bind(listener, reinterpret_cast<sockaddr*>(&address), length), 0);
        QCOMPARE(listen(listener, 8), 0);
        getsockname(listener, reinterpret_cast<sockaddr*>(&address), &length);
        const QByteArray url = "http://127.0.0.1:" + QByteArray::number(ntohs(address.sin_port)) + "/a";

        const QByteArray linked =
            contentOf(fixturePath("fields/paddock.geojson"))
                .insert(1, "\"crs\":{\"type\":\"link\",\"properties\":{\"href\":\"" + url + "\"}},");
        VERIFY_CONTAINS(errorOf("linked.geojson", linked), "does not follow links");
        QCOMPARE(
            errorOf("linked.kml", contentOf(fixturePath("fields/paddock.kml"))
                                      .replace("<Folder>", "<NetworkLink><Link><href>" + url +
                                                               "</href></Link></NetworkLink><Folder>")
                                      .replace("<Polygon>", "<styleUrl>" + url + "#s</styleUrl><Polygon>")),
            "no error");
        VERIFY_CONTAINS(errorOf("address.geojson", url), "not GeoJSON");
        VERIFY_CONTAINS(
            errorOf("virtual.tif", "<VRTDataset rasterXSize=\"1\" rasterYSize=\"1\"><VRTRasterBand "
                                   "dataType=\"Byte\" band=\"1\"><SimpleSource><SourceFilename>/vsicurl/" +
                                       url + "</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>"),
            "not a GeoTIFF");
        VERIFY_CONTAINS(messageOf<InputError>([&] { importMap("/vsicurl/" + url + ".gpkg"); }),
                        "cannot read");
        pollfd waiting{listener, POLLIN, 0};
        QCOMPARE(poll(&waiting, 1, 0), 0);
        close(listener);
    }

    void exportedLinesReadBackWithGdalInsideTheField()
    {
        const Map map = importMap(fixturePath("fields/paddock.geojson"),
                                  {.robotsOnEarth = {{48.10035, 11.5007}}, .toolWidth = 4})
                            .map;
        const Plan plan = solve(Problem(map), quickOptions(Method::Auto));
        for (const QString format : {"geojson", "kml"}) {
            const QString path = m_scratch.path("routes." + format);
            writeExport(prepareExport(plan, exportFormatNamed(format.toStdString()), path, {}));
            const Ring line = importFormatOf(path).readPolygons(path).lines.at(0).rings.at(0);
            QCOMPARE_LT(metresBetween({line.front().y, line.front().x}, {48.10035, 11.5007}), 0.01);
            Polyline metres;
            for (const Position corner : line) {
                QCOMPARE(groundAt(map, {corner.y, corner.x}), Ground::Required);
                metres.push_back(offsetFrom(kCorner, {corner.y, corner.x}));
            }
            QCOMPARE_LT(std::abs(lengthOf(metres) - lengthOf(plan.trajectory(0).line())), 0.1);
        }
    }
};

CANOPY_SUITE(FieldsTest);

} // namespace canopy

#include "fields_test.moc"
