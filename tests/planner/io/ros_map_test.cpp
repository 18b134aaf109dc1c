#include "planner/io/readers/import.h"
#include "planner/io/writers/waypoints.h"
#include "planner/model/measures.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

#include <QImage>
#include <QPainter>

namespace canopy {

class RosMapTest : public QObject {
    Q_OBJECT

    static constexpr double kResolution = 0.05;

    Scratch m_scratch;

    /// A room of 3 × 2 m with a wall one pixel thick, and a door in it.
    static QImage splitRoom(int wallColumn, int doorPixels)
    {
        QImage image(60, 40, QImage::Format_RGB32);
        image.fill(Qt::white);
        for (int y = 0; y < image.height(); ++y)
            if (y < 13 || y >= 13 + doorPixels)
                image.setPixel(wallColumn, y, qRgb(0, 0, 0));
        return image;
    }

    QString write(const QImage& image, const QByteArray& settings = "negate: 0") const
    {
        image.save(m_scratch.path("room.png"));
        return m_scratch.write("room.yaml", "image: room.png\nresolution: 0.05\norigin: [0, 0, "
                                            "0]\noccupied_thresh: 0.65\nfree_thresh: 0.25\n" +
                                                settings);
    }

    /// The first place on the lines between waypoints that is not on a free pixel.
    static QString firstTrespass(const Plan& plan, const QImage& image, double resolution,
                                 bool negate = false)
    {
        const Frame pixels{resolution, plan.map->frame->origin, plan.map->frame->yaw};
        for (int robot = 0; robot < plan.robotCount(); ++robot) {
            const auto waypoints = waypointsOf(plan, robot, Detail::Corners);
            for (int i = 1; i < sizeOf(waypoints); ++i) {
                const Position from = pixels.toGrid(waypoints[i - 1].at);
                const Position to = pixels.toGrid(waypoints[i].at);
                const int samples = 1 + static_cast<int>(3 * std::hypot(to.x - from.x, to.y - from.y));
                for (int sample = 0; sample <= samples; ++sample) {
                    const double share = static_cast<double>(sample) / samples;
                    const QPoint pixel(qFloor(std::lerp(from.x, to.x, share)),
                                       image.height() - 1 - qFloor(std::lerp(from.y, to.y, share)));
                    if (!image.rect().contains(pixel) ||
                        (negate ? 255 - qGray(image.pixel(pixel)) : qGray(image.pixel(pixel))) <= 205)
                        return QString("pixel %1, %2").arg(pixel.x()).arg(pixel.y());
                }
            }
        }
        return "none";
    }

    Plan planRoom(const QImage& image, double toolWidth, double radius) const
    {
        const ImportOptions options{.robotsAt = {{0.5, 0.9}}, .toolWidth = toolWidth, .robotRadius = radius};
        return solve(Problem(importMap(write(image), options).map), quickOptions(Method::Search, 50));
    }

private slots:
    void aOnePixelWallSurvivesAWideTool()
    {
        for (int column = 20; column < 42; ++column) {
            const QImage image = splitRoom(column, 16);
            QCOMPARE(firstTrespass(planRoom(image, 1.0, 0.15), image, kResolution), "none");
            const Plan plan = planRoom(image, 0.36, 0.15);
            QCOMPARE(firstTrespass(plan, image, kResolution), "none");
            QCOMPARE(plan.unreachableSubcells, 0);
        }
    }

    void aDoorLetsThroughOnlyWhatFits()
    {
        const Plan slim = planRoom(splitRoom(30, 8), 0.2, 0.1);
        QCOMPARE(slim.unreachableSubcells, 0);
        QVERIFY(measure(slim).sweptShare.value() > 0.9);
        const Plan stout = planRoom(splitRoom(30, 8), 0.2, 0.3);
        QVERIFY(stout.unreachableSubcells > 20);
        QVERIFY(measure(stout).sweptShare.value() < 0.5);
    }

    void theSaversGreyIsUnknownUnlessOverridden()
    {
        const Imported imported = importMap(fixturePath("ros/room.yaml"), {.robots = {{0, 0}}});
        QVERIFY(imported.map.terrain() == subcellMap("...#/.#..").terrain());
        VERIFY_CONTAINS(imported.notes.at(0).text.c_str(), "4 pixels of grey 205");
        QVERIFY(
            importMap(fixturePath("ros/room.yaml"), {.unknownIsFree = true}).map.terrain().isFree({3, 0}));
        // Six sub-cells of four pixels each, out of 27 free pixels.
        QCOMPARE(sweptShare(imported.map, reachableSubcells(imported.map)).value(), 24.0 / 27);
    }

    void modesAndNegateAreFollowed()
    {
        QImage black(12, 12, QImage::Format_RGB32);
        black.fill(Qt::black);
        VERIFY_CONTAINS(messageOf<InputError>([&] { importMap(write(black)); }), "no free space");
        for (const char* settings : {"negate: 1", "negate: true", "negate: 0\nmode: Raw"})
            QVERIFY(importMap(write(black, settings)).map.terrain() == Terrain(2, 2));
        VERIFY_CONTAINS(messageOf<InputError>([&] { importMap(write(black, "negate: 0\nmode: odd")); }),
                        "line 7: mode must be");
        VERIFY_CONTAINS(messageOf<InputError>([&] { importMap(write(black, "")); }), "\"negate\" is missing");
    }

    void theTurtlebotMapHasItsPillarAndItsPixels()
    {
        SKIP_WITHOUT_SHARED();
        const QString yaml = sharedPath("real-maps/tb3-abs-path/map.yaml");
        const Imported imported = importMap(yaml, {.robots = {{160, 193}}, .toolWidth = kResolution});
        const Position start = imported.map.centreOf(imported.map.robots[0].fixedStart().value());
        QCOMPARE(start.x, -1.975);
        QCOMPARE(start.y, -0.475);
        VERIFY_CONTAINS(imported.notes.at(0).text.c_str(), "beside the YAML");
        VERIFY_CONTAINS(messageOf<InputError>([&] {
                            importMap(yaml, {.robotsAt = {{0, 0}}});
                        }),
                        "the nearest free place is");
    }

    void realMapsPlanOnFreePixels_data()
    {
        QTest::addColumn<QString>("image");
        QTest::addColumn<double>("resolution");
        for (const char* image :
             {"f1tenth-columbia-p2/columbia.pgm", "lino-grey205/playground.pgm", "nav2-depot/depot.pgm",
              "nobleo-basement-rgba/basement.png", "tb3-abs-path/map.pgm"})
            QTest::newRow(image) << image << 0.05;
        QTest::newRow("rotated") << "stata-rotated/stata_basement.png" << 0.0504;
        QTest::newRow("negated") << "ros1-negate/testmap2.png" << 0.1;
    }

    void realMapsPlanOnFreePixels()
    {
        SKIP_WITHOUT_SHARED();
        QFETCH(QString, image);
        QFETCH(double, resolution);
        const QString path = sharedPath("real-maps/" + image);
        const Plan plan = solve(Problem(importMap(path.chopped(3) + "yaml", {.robotCount = 3}).map),
                                quickOptions(Method::Search));
        VERIFY_VALID(plan);
        QCOMPARE(firstTrespass(plan, QImage(path), resolution, image.contains("negate")), "none");
    }
};

CANOPY_SUITE(RosMapTest);

} // namespace canopy

#include "ros_map_test.moc"
