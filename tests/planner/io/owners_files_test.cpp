#include "planner/io/geo/corner_list.h"
#include "tests/support/geo.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"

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

    void rolesAreStatedAndNotInferred()
    {
        QCOMPARE(summaryOf(features({{"\"type\":\"operation\"", kTriangle},
                                     {"\"Role\":\"NAV\"", kTriangle},
                                     {"\"type\":\"Feature\",\"AREA_TYPE\":\"No-Go zone\"", kTriangle},
                                     {"\"kind\":\"docking_station\"", kTriangle},
                                     {"\"name\":\"obstacle\",\"type\":\"wheat\"", kTriangle}})),
                 "polygon 0 4 cover; polygon 1 4 drive; polygon 2 4 keep-out; polygon 3 4 dock; polygon 4 "
                 "(obstacle) 4");
        QCOMPARE(summaryOf(parseCornerList("name,lat,lon,Type\na,1,1,mow\nb,1,2,mow\nc,2,2,mow\n"
                                           "d,3,3,keep out\ne,3,4,keep out\nf,4,4,keep out\n")),
                 "polygon 0 3 cover; polygon 1 3 keep-out");
    }
};

CANOPY_SUITE(OwnersFilesTest);

} // namespace canopy

#include "owners_files_test.moc"
