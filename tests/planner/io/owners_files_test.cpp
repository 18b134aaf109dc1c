#include "planner/io/geo/corner_list.h"
#include "planner/io/geo/geotiff.h"
#include "planner/io/geo/projection.h"
#include "planner/io/readers/image_map.h"
#include "tests/support/geo.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"

#include <QImage>
#include <QStringEncoder>

#include <cpl_vsi.h>
#include <gdal.h>

namespace canopy {

/// Files as the owners of fields and robots have them, read as far as their shapes and values.
class OwnersFilesTest : public QObject {
    Q_OBJECT

    static constexpr const char* kTriangle =
        "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[1,1],[0,0]]]}";

    /// GeoJSON with a feature for each pair of properties and geometry.
    static Boundaries features(const std::vector<std::pair<QByteArray, QByteArray>>& given)
    {
        QByteArrayList list;
        for (const auto& [properties, geometry] : given)
            list.append("{\"type\":\"Feature\",\"properties\":{" + properties + "},\"geometry\":" + geometry +
                        "}");
        return parseGeoJson(
            ("{\"type\":\"FeatureCollection\",\"features\":[" + list.join(',') + "]}").toStdString());
    }

    /// Each shape's label, the sizes of its rings, and its role.
    static QString summaryOf(const Boundaries& found)
    {
        const QStringList roles{"", " cover", " drive", " keep-out", " dock"};
        QStringList shapes;
        for (const auto* list : {&found.polygons, &found.lines, &found.points}) {
            for (const Boundary& shape : *list) {
                QString text = QString::fromStdString(shape.label).remove('"');
                for (const Ring& ring : shape.rings)
                    text += ' ' + QString::number(ring.size());
                shapes.append(text + roles[static_cast<int>(shape.role)]);
            }
        }
        return shapes.join("; ");
    }

    static constexpr const char* kKmlRing =
        "<LinearRing><coordinates>1,1 2,1 2,2 1,1</coordinates></LinearRing>";

    /// In `body`, RING stands for a ring and POLYGON for a polygon of one.
    static QByteArray kml(QByteArray body)
    {
        return "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document>" +
               body.replace("POLYGON", "<Polygon><outerBoundaryIs>RING</outerBoundaryIs></Polygon>")
                   .replace("RING", kKmlRing) +
               "</Document></kml>";
    }

    static Boundaries placemark(const QByteArray& content)
    {
        return parseKml(kml("<Placemark>" + content + "</Placemark>").toStdString());
    }

    /// KML with one polygon, and links.
    static QByteArray linking(const QByteArray& name, const QByteArrayList& links = {})
    {
        QByteArray body = "<Placemark><name>" + name + "</name>POLYGON</Placemark>";
        for (const QByteArray& link : links)
            body += "<NetworkLink><Link><href>" + link + "</href></Link></NetworkLink>";
        return kml(body);
    }

    QString zipped(const QString& name, const std::vector<std::pair<QString, QByteArray>>& entries) const
    {
        for (const auto& [entry, content] : entries) {
            VSILFILE* file = VSIFOpenL(qUtf8Printable("/vsizip/" + m_scratch.path(name) + '/' + entry), "wb");
            VSIFWriteL(content.constData(), 1, content.size(), file);
            VSIFCloseL(file);
        }
        return m_scratch.path(name);
    }

    /// A list of corners with a row for each word, which gives its name and role. "-" is a blank row.
    static Boundaries cornerRows(const QByteArray& words, const QByteArray& lineEnd = "\n")
    {
        QByteArray text = "lat,lon,name,role" + lineEnd;
        int row = 0;
        for (const QByteArray& word : words.split(' '))
            text += (word == "-" ? "" : "1," + QByteArray::number(++row) + ',' + word) + lineEnd;
        return parseCornerList(text.toStdString());
    }

    Scratch m_scratch;

private slots:
    void everyShapeIsKeptAndCountedFromZero()
    {
        const Boundaries found =
            features({{"\"name\":\"north\"", "{\"type\":\"MultiPolygon\",\"coordinates\":"
                                             "[[[[0,0],[1,0],[1,1],[0,0]]],[[[2,0],[3,0],[3,1],[2,0]]]]}"},
                      {"\"name\":\"fence\"", "{\"type\":\"LineString\",\"coordinates\":[[0,0],[1,0],[1,1]]}"},
                      {"", "{\"type\":\"MultiPoint\",\"coordinates\":[[4,5],[6,7]]}"}});
        QCOMPARE(summaryOf(found),
                 "polygon 0 (north) 4; polygon 1 (north) 4; line 0 (fence) 3; point 0 1; point 1 1");
        QVERIFY(found.points[1].rings[0][0] == (Position{6, 7}));
        QCOMPARE(textOf(found.notes), "");
        QCOMPARE(summaryOf(parseGeoJson("{\"type\":\"Point\",\"coordinates\":[1,2]}")), "point 0 1");
        VERIFY_CONTAINS(messageOf<InputError>([] { features({{"", "null"}}); }), "holds no polygon");
    }

    void namesComeFromTheUsualColumns()
    {
        for (const char* properties : {"\"title\":\"b\",\"NAME\":\"a\"", "\"Field_Name\":\"a\"",
                                       "\"label\":\" a\"", "\"name\":null,\"FIELD\":\"a\""})
            QCOMPARE(features({{properties, kTriangle}}).polygons.at(0).name, "a");
        QCOMPARE(features({{"\"crop\":\"a\"", kTriangle}}).polygons.at(0).name, "");
    }

    void rolesAreStatedButForAKeepOutsName()
    {
        QCOMPARE(summaryOf(features({{"\"type\":\"operation\"", kTriangle},
                                     {"\"Role\":\"NAV\"", kTriangle},
                                     {"\"type\":\"Feature\",\"AREA_TYPE\":\"No-Go zone\"", kTriangle},
                                     {"\"kind\":\"docking_station\"", kTriangle},
                                     {"\"name\":\"obstacle\",\"type\":\"wheat\"", kTriangle}})),
                 "polygon 0 4 cover; polygon 1 4 drive; polygon 2 4 keep-out; polygon 3 4 dock; polygon 4 "
                 "(obstacle) 4 keep-out");
        QCOMPARE(summaryOf(parseCornerList("name,lat,lon,Type\na,1,1,mow\nb,1,2,mow\nc,2,2,mow\n"
                                           "d,3,3,keep out\ne,3,4,keep out\nf,4,4,keep out\n")),
                 "polygon 0 3 cover; polygon 1 3 keep-out");
    }

    void everyRingOfAnInnerBoundaryIsAHole()
    {
        const QByteArray ponds = contentOf(fixturePath("fields/two-ponds.kml"));
        const QByteArray prefixed =
            QString(ponds).replace(QRegularExpression("<(/?)(?=\\w)"), "<\\1k:").toUtf8();
        const QByteArray wide = QStringEncoder(QStringConverter::Utf16LE, QStringConverter::Flag::WriteBom)
                                    .encode(QString(ponds));
        for (const QString& path :
             {fixturePath("fields/two-ponds.kml"), m_scratch.write("prefixed.kml", prefixed),
              m_scratch.write("plain.kmz", ponds), zipped("ponds.kmz", {{"ponds.kml", ponds}}),
              zipped("wide.kmz", {{"doc.kml", wide}}),
              m_scratch.write("multi.kml", QByteArray(ponds)
                                               .replace("<Polygon>", "<MultiGeometry><Polygon>")
                                               .replace("</Polygon>", "</Polygon></MultiGeometry>"))}) {
            const Boundaries found = readKml(path);
            QCOMPARE(summaryOf(found), "polygon 0 5 5 5");
            QVERIFY(found.polygons[0].rings[2][0] == (Position{11.5006, 48.1001}));
            QCOMPARE(found.polygons[0].system, CoordinateSystem::kWgs84);
        }
    }

    void kmlThatBendsTheSchemaLosesNothing()
    {
        QCOMPARE(summaryOf(placemark("POLYGON POLYGON<name>a</name>")), "polygon 0 (a) 4; polygon 1 (a) 4");
        QCOMPARE(summaryOf(
                     placemark("<GeometryCollection>POLYGON RING<Point><coordinates>1,2</coordinates></Point>"
                               "</GeometryCollection>")),
                 "polygon 0 4; line 0 4; point 0 1");
        QCOMPARE(
            summaryOf(placemark("<gx:Track><gx:coord>1 2 3</gx:coord><gx:coord>2 2 3</gx:coord></gx:Track>")),
            "line 0 2");
        QCOMPARE(summaryOf(
                     placemark("<ExtendedData><Data name='Type'><value>no-fly</value></Data><SchemaData>"
                               "<SimpleData name='FIELD'>a</SimpleData></SchemaData></ExtendedData>POLYGON")),
                 "polygon 0 (a) 4 keep-out");
        VERIFY_CONTAINS(messageOf<InputError>([] {
                            placemark("<Polygon><outerBoundaryIs>RING RING</outerBoundaryIs></Polygon>");
                        }),
                        "second outer ring");
    }

    void kmlCoordinatesAreReadOrRefused()
    {
        const auto line = [](const QByteArray& text) {
            return placemark("<LineString><coordinates>" + text + "</coordinates></LineString>")
                .lines.at(0)
                .rings.at(0);
        };
        for (const char* text :
             {"\n\t11.5,48.1\n\t11.6,48.2\n", "11.5, 48.1, 0 11.6 ,48.2", "11.5,48.1,0,11.6,48.2,0,"})
            QVERIFY2(line(text) == (Ring{{11.5, 48.1}, {11.6, 48.2}}), text);
        for (const char* text :
             {"11,5,48,1 11,6,48,2", "11,5,48,1,0,0", "11.5 48.1", "x,48.1", "11.5,,0", "nan,1"})
            VERIFY_CONTAINS(messageOf<InputError>([&] { line(text); }), "line 1: ");
    }

    void linksInsideAKmzAreReadOnceAndOthersAreNoted()
    {
        const Boundaries linked = readKml(fixturePath("kmz/linked.kmz"));
        QCOMPARE(summaryOf(linked), "polygon 0 5; polygon 1 5");
        QCOMPARE(textOf(linked.notes), "");

        const QString beside = m_scratch.write("beside.kml", linking("beside"));
        const Boundaries found = readKml(zipped(
            "web.kmz", {{"files/b c.kml", linking("b", {"../doc.kml", "d.kml", "../../beside.kml"})},
                        {"doc.kml", linking("a", {"files/b%20c.kml", ".\\Files\\b c.kml", beside.toUtf8()})},
                        {"files/d.kml", linking("d", {"d.kml"})},
                        {"style.kml", kml("")},
                        {"old.kml", linking("old")}}));
        QCOMPARE(summaryOf(found), "polygon 0 (a) 4; polygon 1 (b) 4; polygon 2 (d) 4");
        VERIFY_CONTAINS(textOf(found.notes), "and 1 more, so ground may be missing");
        VERIFY_CONTAINS(textOf(found.notes), "nothing links to \"old.kml\" in");

        const Boundaries plain = readKml(m_scratch.write("plain.kml", linking("a", {"beside.kml"})));
        QCOMPARE(summaryOf(plain), "polygon 0 (a) 4");
        VERIFY_CONTAINS(textOf(plain.notes), "links to \"beside.kml\", so ground may be missing");
        VERIFY_CONTAINS(
            messageOf<InputError>([] {
                parseKml(kml("<NetworkLink><Url><href>a.kml</href></Url></NetworkLink>").toStdString());
            }),
            "holds no polygon; the file links to \"a.kml\"");
    }

    void aNameOrARoleCarriesOnOverBlankCells()
    {
        const Boundaries found = readCornerList(fixturePath("fields/name-once.csv"));
        QCOMPARE(summaryOf(found), "polygon 0 (A) 4; polygon 1 (B) 4");
        QCOMPARE(textOf(found.notes), "");
        for (const auto& [rows, shapes] :
             {std::pair("a , , a , ,", "polygon 0 (a) 3; polygon 1 (a) 3"),
              {"a,nogo , , b , ,", "polygon 0 (a) 3 keep-out; polygon 1 (b) 3"},
              {"a,nogo a a b b b", "polygon 0 (a) 3 keep-out; polygon 1 (b) 3"},
              {",mow , , ,nogo , ,", "polygon 0 3 cover; polygon 1 3 keep-out"},
              {",nogo ,nogo ,nogo , , ,", "polygon 0 3 keep-out; polygon 1 3"},
              {"a , , wall,nogo , home,dock",
               "polygon 0 (a) 3; line 0 (wall) 2 keep-out; point 0 (home) 1 dock"},
              {"a b c d e f", "polygon 0 6"}}) {
            QCOMPARE(summaryOf(cornerRows(rows)), shapes);
            QCOMPARE(textOf(cornerRows(rows).notes), "");
        }
        for (const char* rows : {", , , gate , ,", "a a a a b b"}) {
            QCOMPARE(summaryOf(cornerRows(rows)), "polygon 0 6");
            VERIFY_CONTAINS(textOf(cornerRows(rows).notes), "single corners");
        }
    }

    void blankRowsDividePolygons()
    {
        for (const char* lineEnd : {"\n", "\r\n", "\r", "\r\r\n", ",\n"}) {
            const Boundaries found = cornerRows("- , , , - , , , , -", lineEnd);
            QCOMPARE(summaryOf(found), "polygon 0 3; polygon 1 4");
            VERIFY_CONTAINS(textOf(found.notes), "a blank row was taken to begin a new polygon");
        }
        for (const auto& [rows, shapes] : {std::pair("a , , - b , ,", "polygon 0 (a) 3; polygon 1 (b) 3"),
                                           {"a a a - a a a", "polygon 0 (a) 6"},
                                           {", - , - , - , - , - ,", "polygon 0 6"}}) {
            QCOMPARE(summaryOf(cornerRows(rows)), shapes);
            QCOMPARE(textOf(cornerRows(rows).notes), "");
        }
        VERIFY_CONTAINS(textOf(cornerRows(", , , , - , ,").notes), "blank rows were ignored");
    }

    void hemispheresGiveTheSign()
    {
        const Position corner{-58.5, -34.6};
        QVERIFY(readCornerList(fixturePath("fields/hemispheres.csv")).polygons.at(0).rings[0].at(0) ==
                corner);
        for (const char* text :
             {"lat,lon\n34.6S,58.5w", "lat,lon\nS 34.6,W58.5", "lat;lon\n34,6°S;58,5 \xB0 West",
              "lat,lon\n-34.6°,-58.5 W", "lat_dir,lat,lon_dir,lon\nsouth,34.6,W,58.5",
              "lat,,lon,\n34.6,S,58.5,W", "lat,dir,lon,dir\n34.6,S,58.5,W",
              "lat,lon,hemisphere\n34.6,58.5,SW", "Lat (°S),Lon (°W)\n34.6,58.5",
              "Lat (N/S),Lon (E/W)\n34.6S,58.5W", "Lat (N),Lon (E),direction\n-34.6,-58.5,N", "58.5W,34.6S"})
            QVERIFY2(parseCornerList(text).polygons.at(0).rings[0].at(0) == corner, text);
    }

    void hemispheresThatDisagreeAreRefused()
    {
        for (const auto& [text, cause] :
             {std::pair("lat,lon\n-34.6N,58.5W", "line 2: value 1: \"-34.6N\" is marked both N and S"),
              {"lat,N/S,lon\n34.6S,N,58.5", "both N and S"},
              {"lat,lon (W)\n34.6,58.5E", "both E and W"},
              {"lat,lon\n58.5W,34.6S", "swapped"},
              {"lat,N/S,lon\n34.6,X,58.5", "value 2: \"X\" is not N or S"},
              {"lat,N/S,lon\n34.6,S,58.5\n34.7,,58.5", "line 3: some latitudes are marked S"}})
            VERIFY_CONTAINS(messageOf<InputError>([list = text] { parseCornerList(list); }), cause);
    }

    void anUnknownShiftOfDatumIsNoted()
    {
        const std::string bessel = "+proj=tmerc +lon_0=12 +x_0=4500000 +ellps=bessel +units=m";
        const Position munich{4462800, 5329200};
        const auto isNoted = [](const std::string& system, Position point) {
            return Projection::forNewMap(system, point).description().find("no shift") != std::string::npos;
        };
        QVERIFY(isNoted(bessel, munich));
        QVERIFY(!isNoted(bessel + " +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7", munich));
        QVERIFY(!isNoted("EPSG:31468", munich));
        // The European datum of 1950, at home and in Asia.
        QVERIFY(!isNoted("EPSG:4230", {11.5, 48.1}));
        QVERIFY(isNoted("EPSG:4230", {100, 8.1}));
        for (const char* system : {"EPSG:25832", "EPSG:32632", "EPSG:3857", "+proj=utm +zone=32 +datum=WGS84",
                                   "+proj=utm +zone=32 +ellps=WGS84"})
            QVERIFY2(!isNoted(system, {686000, 5330000}), system);
        QVERIFY(!isNoted("EPSG:26915", {500000, 4600000}));
        QVERIFY(!isNoted(CoordinateSystem::kWgs84, {11.5, 48.1}));

        QVERIFY(EarthFrame(bessel).ballparkNote(munich));
        QVERIFY(Projection(CoordinateSystem::kWgs84, bessel).ballparkNote(munich));
        QVERIFY(Projection(bessel, "EPSG:25832").ballparkNote({686000, 5330000}));
        QVERIFY(!Projection(bessel, CoordinateSystem(bessel).definition()).ballparkNote(munich));
        QVERIFY(!Projection(CoordinateSystem::kWgs84, "EPSG:31468").ballparkNote(munich));
    }

    void heightsHaveTheUnitOfTheirBand()
    {
        const QString gentle = fixturePath("geotiff/gentle-cm.tif");
        QCOMPARE(readGeoTiff(gentle, {.valuesAreHeights = true}).metresPerHeight.value_or(0), 0.01);
        const auto inUnit = [&](const char* unit, bool areHeights = true) {
            const QString path = m_scratch.write("unit.tif", contentOf(gentle));
            GDALDatasetH dataset = GDALOpen(qUtf8Printable(path), GA_Update);
            GDALSetRasterUnitType(GDALGetRasterBand(dataset, 1), unit);
            GDALClose(dataset);
            return readGeoTiff(path, {.weightRange = WeightRange{}, .valuesAreHeights = areHeights})
                .metresPerHeight.value_or(0);
        };
        for (const auto& [unit, metres] : {std::pair("Centimetres", 0.01),
                                           {"mm", 0.001},
                                           {"decimeter", 0.1},
                                           {"km", 1000},
                                           {"in", 0.0254},
                                           {"inches", 0.0254},
                                           {"ft", 0.3048},
                                           {"US survey foot", 1200.0 / 3937},
                                           {"ftUS", 1200.0 / 3937},
                                           {"Foot_US", 1200.0 / 3937},
                                           {"metre", 1},
                                           {"m a.s.l.", 1},
                                           {"height in cm", 0.01},
                                           {"", 0}})
            QCOMPARE(inUnit(unit), metres);
        for (const char* unit : {"m/s", "fathom", "degrees"}) {
            VERIFY_CONTAINS(messageOf<InputError>([&] { inUnit(unit); }), "not a known unit of length");
            QCOMPARE(inUnit(unit, false), 0);
        }
    }

    void greyThatIsReadAsFreeGroundIsNoted()
    {
        const QString plan = fixturePath("pictures/floor-plan.png");
        VERIFY_CONTAINS(notesOf(readImageMap(plan, {})),
                        "is grey or tinted in the picture, and reaches its border");
        QCOMPARE(notesOf(readImageMap(plan, {.weightRange = WeightRange{}})), "");

        QImage softLines(40, 40, QImage::Format_RGB32);
        for (int y = 0; y < softLines.height(); ++y)
            for (int x = 0; x < softLines.width(); ++x)
                softLines.setPixel(x, y, x % 4 == 1 ? qRgb(200, 200, 200) : qRgb(245, 245, 245));
        QVERIFY(softLines.save(m_scratch.path("lines.png")));
        QCOMPARE(notesOf(readImageMap(m_scratch.path("lines.png"), {})), "");
    }

    void aFeatureKeepsItsRoleWhateverItsTypeIsCalled()
    {
        for (const QByteArray type : {"", "'type':'feature',", "'type':'Featur',", "'type':null,"}) {
            QByteArray text =
                "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{},'geometry':" +
                QByteArray(kTriangle) + "},\n{" + type +
                "'properties':{'type':'no-go','name':'a \\'}'},'geometry':" + kTriangle + "}]}";
            QCOMPARE(summaryOf(parseGeoJson(text.replace("'", "\"").toStdString())),
                     "polygon 0 4; polygon 1 (a }) 4 keep-out");
        }
    }

    void kmlGivesHeightsToo()
    {
        const QByteArray tree = "<Placemark><ExtendedData><Data name='height'><value>12 m</value></Data>"
                                "</ExtendedData><Point><coordinates>8,47</coordinates></Point></Placemark>";
        QVERIFY(parseKml(kml(tree).toStdString()).points.at(0).height == 12);
    }

    void aGeoJsonHoleThatCannotBeReadIsNoted()
    {
        const auto notesWith = [](const QByteArray& corner) {
            return textOf(features({{"\"a\":{},\"coordinates\":[null]",
                                     "{\"type\":\"Polygon\",\"coordinates\" :\n[[[0,0],[9,0],[9,9],[0,0]],[" +
                                         corner + ",[6,1],[6,2]]]}"}})
                              .notes);
        };
        QCOMPARE(notesWith("[ 5, 1e0, -2 ]"), "");
        VERIFY_CONTAINS(notesWith("[5,null]"), "line 2, character 32: a corner is not two or three numbers");
        for (const char* corner : {"[5,1,null]", "[5]", "null", "5,1"})
            VERIFY_CONTAINS(notesWith(corner), "a hole or a shape may be missing");
    }

    void namesAreAlwaysUtf8()
    {
        QCOMPARE(cornerRows("S\xFC"
                            "d , ,")
                     .polygons.at(0)
                     .name,
                 "S\uFFFDd");
    }
};

CANOPY_SUITE(OwnersFilesTest);

} // namespace canopy

#include "owners_files_test.moc"
