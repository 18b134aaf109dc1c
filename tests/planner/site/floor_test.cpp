#include "planner/base/errors.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/floor.h"
#include "planner/model/site/outline.h"
#include "planner/model/track.h"
#include "tests/support/maps.h"
#include "tests/support/sites.h"
#include "tests/support/sweep_oracle.h"

namespace canopy {

class FloorTest : public QObject {
    Q_OBJECT

    /// Two rooms of 2 × 3 m either side of a wall along the y axis, with a door in it.
    static Map twoRooms(double doorWidth, const std::vector<Position>& starts)
    {
        return scanOf(
            [doorWidth](Position at) {
                return rectangle({-2.1, -1.5}, {2.1, 1.5})(at) &&
                       (std::abs(at.x) > 0.1 || (at.y > 0 && at.y < doorWidth));
            },
            2.5, starts);
    }

    static Map speckled(Random& random, double reach)
    {
        Map site = scanOf([&](Position) { return !random.chance(0.004); }, reach);
        site.robotRadius = random.logUniform(0.03, 0.3);
        return site;
    }

private slots:
    void clearanceAgreesWithBruteForce()
    {
        Random random(1);
        int clear = 0;
        for (int trial = 0; trial < 20; ++trial) {
            const Map site = speckled(random, 1.5);
            const Clearance body(site);
            const auto anywhere = [&] { return 3.2 * Position{random.unit() - 0.5, random.unit() - 0.5}; };
            for (int drive = 0; drive < 200; ++drive) {
                const Position from = anywhere();
                const Position far = anywhere();
                const std::array ends{from, Position{far.x, from.y}, Position{from.x, far.y}, far};
                const Position to = between(from, ends.at(drive % 4), random.unit() / 2);
                const bool expected = clearanceOf(site, from, to, 1) >= site.bodyRadius();
                QCOMPARE(body.isClear(site.frame->toLocal(from), site.frame->toLocal(to)), expected);
                clear += expected ? 1 : 0;
            }
        }
        QVERIFY(clear > 500 && clear < 3500);
    }

    void theSpaceWithRoomAgreesWithBruteForce()
    {
        constexpr double kTolerance = 0.005;
        Random random(2);
        // The last is large enough to be worked out in several tiles.
        for (const double reach : {1.0, 2.0, 3.0, 8.0}) {
            const Map site = speckled(random, reach);
            const Shapes space = spaceWithRoom(site, site.bodyRadius(), kTolerance, 2, {});
            for (int probe = 0; probe < 400; ++probe) {
                const Position at = 2 * reach * Position{random.unit() - 0.5, random.unit() - 0.5};
                const double spare = clearanceOf(site, at, at, 1) - site.bodyRadius();
                const bool inside = std::ranges::any_of(
                    space, [&](const Shape& shape) { return contains(shape, site.frame->toLocal(at)); });
                QVERIFY(std::abs(spare) < 2 * kTolerance || inside == (spare > 0));
            }
        }
    }

    void floorIsSortedByWhatKeepsRobotsFromIt()
    {
        const auto near = [](double area, double expected) { return std::abs(area - expected) < 0.25; };
        const Floor open(twoRooms(0.35, {{-1, 0}}));
        QVERIFY(near(open.area(FloorKind::Coverable) + open.area(FloorKind::Tight), 12.07));
        QVERIFY(open.area(FloorKind::Tight) > 0 && open.area(FloorKind::Tight) < 0.6);
        QCOMPARE(open.area(FloorKind::CutOff), 0);

        const Floor shut(twoRooms(0.3, {{-1, 0}}));
        QVERIFY(near(shut.area(FloorKind::Coverable), 5.9));
        QVERIFY(near(shut.area(FloorKind::CutOff), 5.9));
        QCOMPARE(Floor(twoRooms(0.3, {{-1, 0}, {1, 0}})).area(FloorKind::CutOff), 0);

        Map closed = twoRooms(0.5, {{-1, 0}});
        for (int step = 0; step < 10; ++step)
            closed.raster()->setGround(closed.subcellAt({0.01, 0.025 + step * kPixelSize}), Ground::KeptOut);
        QCOMPARE(Floor(closed).area(FloorKind::KeptOut), 10 * kPixelSize * kPixelSize);
        QVERIFY(near(Floor(closed).area(FloorKind::CutOff), 5.9));
    }

    void aStartMovesOnlyIfItMustAndNeverThroughAWall()
    {
        Map site = twoRooms(0.3, {{-1.234, 0.567}, {-0.11, -1}, {2.09, 1.49}});
        QCOMPARE(moveStartsClear(site).size(), 2U);
        QVERIFY(site.robots[0].start == Spot(Position{-1.234, 0.567}));
        QVERIFY(distance(std::get<Position>(site.robots[1].start), {-0.275, -1}) < 0.03);
        QVERIFY(distance(std::get<Position>(site.robots[2].start), {1.925, 1.325}) < 0.04);
        QVERIFY(moveStartsClear(site).empty());

        Map far = scanOf(rectangle({0, 0}, {2, 2}), 2.5, {{-2, 1}});
        VERIFY_CONTAINS(messageOf<InputError>([&] { moveStartsClear(far); }), "nearest");
    }

    void contactsAreFoundExactly()
    {
        const Track east{{{-2, 0}, 0}, {{2, 0}, 4}};
        const Track north{{{0, -2}, 0}, {{0, 2}, 4}};
        const Track later{{{0, -2}, 0}, {{0, -2}, 1.5}, {{0, 2}, 5.5}};
        const auto contacts = findContacts({east, north}, 1);
        QCOMPARE(contacts.size(), 1U);
        QCOMPARE(contacts[0].time, 2);
        QVERIFY(findContacts({east, later}, 1).empty());
        QCOMPARE(findContacts({east, later}, 1.1).size(), 1U);
        // A robot that is done stays where it is.
        QCOMPARE(findContacts({east, {{{1.5, 0.5}, 0}}}, 1).size(), 1U);
    }
};

CANOPY_SUITE(FloorTest);

} // namespace canopy

#include "floor_test.moc"
