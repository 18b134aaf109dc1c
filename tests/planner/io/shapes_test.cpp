#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/model/site/floor.h"
#include "tests/support/geo.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

namespace canopy {

/// Sites of named shapes, in Canopy's files and from a user's.
class ShapesTest : public QObject {
    Q_OBJECT

    static QByteArray lawns() { return contentOf(fixturePath("json/shapes.json")); }

    static QByteArray feature(const QByteArray& properties, const QByteArray& type,
                              const QByteArray& coordinates)
    {
        return "{\"type\":\"Feature\",\"properties\":{" + properties + "},\"geometry\":{\"type\":\"" + type +
               "\",\"coordinates\":" + coordinates + "}}";
    }

    static QByteArray square(int left, const QByteArray& properties)
    {
        return feature(properties, "Polygon",
                       QString("[[[%1,0],[%2,0],[%2,10],[%1,10],[%1,0]]]").arg(left).arg(left + 10).toUtf8());
    }

    QString file(const QString& name, const QByteArrayList& features) const
    {
        return m_scratch.write(name,
                               "{\"type\":\"FeatureCollection\",\"features\":[" + features.join(',') + "]}");
    }

    Imported farm(ImportOptions options) const
    {
        options.toolWidth = 1;
        options.coordinateSystem = "";
        options.leavesOutIdleFields = true;
        return importMap(file("farm.geojson", {square(0, "\"name\":\"Home\""),
                                               square(20, "\"name\":\"Mill\""), square(40, "")}),
                         options);
    }

    static double coverable(const Imported& imported)
    {
        return Floor(imported.map).area(FloorKind::Coverable);
    }

    Scratch m_scratch;

private slots:
    void eachRoleShapesTheGround()
    {
        const Map map = parseMap(lawns().toStdString());
        QCOMPARE(map.groundAt({7.5, 2.5}), Ground::Required);
        QCOMPARE(map.groundAt({10, 2.5}), Ground::Passable);
        QCOMPARE(map.groundAt({10, 1}), Ground::Blocked);
        QCOMPARE(map.groundAt({1.5, 4.5}), Ground::Blocked);
        QCOMPARE(map.groundAt({15, 5}), Ground::KeptOut);
        QCOMPARE(areaOf(map.site()->shapes.toCover().areas()), 48 - 1 + 24 - 4.0);
    }

    void shapesAreSavedAsTheyAre()
    {
        const Map map = parseMap(lawns().toStdString());
        const std::string text = mapText(map);
        QVERIFY(parseMap(text) == map);
        for (const char* part :
             {"\"version\": 3", "[[0, 0], [8, 0], [8, 6], [0, 6]]", "[[6, 5]]", "\"sown\": 2024"})
            VERIFY_CONTAINS(QString::fromStdString(text), part);

        const Plan plan = solve(Problem(map), quickOptions(Method::Auto, 20));
        const Plan opened = parsePlan(planText(plan));
        VERIFY_VALID(opened);
        QVERIFY(*opened.map == map);
        QCOMPARE_GT(opened.floorCovered, 99);
    }

    void aPlanThatCrossesAFenceIsNotValid()
    {
        const Map open = parseMap(lawns().replace("[[4, -1], [4, 3], [5, 3]], ", "").toStdString());
        Plan plan = solve(Problem(open), quickOptions(Method::Auto, 20));
        plan.map = std::make_shared<const Map>(parseMap(lawns().toStdString()));
        plan.floor = nullptr;
        VERIFY_CONTAINS(faultOf(plan), "touches an obstacle");
    }

    void badShapesNameTheCause()
    {
        const auto errorWith = [](const char* before, const char* after) {
            return messageOf<InputError>([&] { parseMap(lawns().replace(before, after).toStdString()); });
        };
        VERIFY_CONTAINS(errorWith("\"drive\"", "\"fly\""), "role");
        VERIFY_CONTAINS(errorWith("[16, 0], [16, 6], [12, 6]", "[16, 0]"), "shapes[1]");

        VERIFY_CONTAINS(errorWith("\"fence and pole\", \"role\": \"keep-out\"", "\"\", \"role\": \"cover\""),
                        "lines");
        VERIFY_CONTAINS(errorWith("\"version\": 3", "\"version\": 6"), "version");
    }

    void aFarmGivesTheFieldsThatHaveAStartOrAreNamed()
    {
        const Imported started = farm({.robotsAt = {{25, 5}}});
        QCOMPARE(sizeOf(started.map.shapes()), 1);
        QCOMPARE(started.map.shapes()[0].name, "Mill");
        VERIFY_CONTAINS(notesOf(started), "0 (\"Home\"), 2.");

        QCOMPARE_GT(coverable(farm({})), 295);
        const Imported named = farm({.robotCount = 2, .fields = {"home", "2"}});
        QCOMPARE(named.map.groundAt({25, 5}), Ground::Blocked);
        QCOMPARE_GT(coverable(named), 195);
        VERIFY_CONTAINS(messageOf<InputError>([&] { farm({.fields = {"Barn"}}); }), "Mill");
    }

    void aWayJoinsFieldsAndLeadsInFromADock()
    {
        const QString ways =
            file("ways.geojson", {feature("", "Polygon", "[[[9,4],[21,4],[21,6],[9,6],[9,4]]]"),
                                  feature("", "LineString", "[[-4,5],[1,5]]")});
        VERIFY_CONTAINS(messageOf<InputError>([&] { farm({.robotsAt = {{-4, 5}}}); }), "⟨drive FILE⟩");
        const Imported joined = farm({.robotsAt = {{-4, 5}}, .ways = {ways}});
        QVERIFY(joined.map.startOf(joined.map.robots[0]) == (Position{-4, 5}));
        QCOMPARE_LT(std::abs(coverable(joined) - 198), 1);
        const Plan plan = solve(Problem(joined.map), quickOptions(Method::Auto, 20));
        VERIFY_VALID(plan);
        QCOMPARE_GT(plan.floorCovered, 99.5);
        const std::vector<Segment>& segments = plan.siteRoutes()[0].trajectory.segments();
        QVERIFY(std::any_of(segments.begin(), segments.end(),
                            [](const Segment& segment) { return !segment.toolIsOn; }));
    }

    void statedRolesAreHonouredAndOverlapsWithoutThemAreNoted()
    {
        const auto read = [&](const QByteArray& second) {
            return importMap(file("pair.geojson", {square(0, ""), square(8, second)}),
                             {.toolWidth = 1, .coordinateSystem = ""});
        };
        VERIFY_CONTAINS(notesOf(read("")), "overlap");
        const Imported excluded = read("\"type\":\"exclusion\"");
        QCOMPARE(areaOf(excluded.map.site()->shapes.toCover().areas()), 80.0);
        VERIFY_CONTAINS(notesOf(excluded), "keep out of: 1");
        QVERIFY(!notesOf(excluded).contains("overlap"));
    }
};

CANOPY_SUITE(ShapesTest);

} // namespace canopy

#include "shapes_test.moc"
