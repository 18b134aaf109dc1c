#include "planner/io/writers/site_summary.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/validation.h"
#include "planner/site/steering/steered_layout.h"
#include "tests/support/maps.h"
#include "tests/support/steered_jobs.h"

namespace canopy {

/// One vehicle that steers.
class SteeringTest : public QObject {
    Q_OBJECT

    static std::vector<Segment> drivesOf(const Plan& plan)
    {
        std::vector<Segment> drives = plan.trajectory(0).segments();
        std::erase_if(drives, [](const Segment& segment) { return segment.kind != Segment::Drive; });
        return drives;
    }

    static bool faces(const Segment& drive, double degrees)
    {
        return std::abs(std::remainder(drive.facing() * 180 / std::numbers::pi - degrees, 360)) <= 5;
    }

    /// The field has an arm of 30 × 5 m, which is too narrow for a turn.
    static Map fieldWithArm(ImportOptions options)
    {
        options.robotsAt.resize(1, {8, 8});
        options.toolWidth = 2;
        options.turnRadius = 3;
        return importPolygons({ringText({{0, 0}, {30, 30}}), ringText({{29, 12}, {60, 17}})}, options).map;
    }

    static QString faultOfLine(const Polyline& line, const ImportOptions& options)
    {
        Plan plan{std::make_shared<const Map>(fieldWith(options))};
        Trajectory trajectory(line.front());
        for (const Position corner : std::span(line).subspan(1))
            trajectory.drive(corner, 0);
        plan.routes = SiteRoutes{SiteRoute(CostModel(plan).timedAsAWhole(0, trajectory))};
        plan.coverageTime = coverageTime(plan.routes);
        return QString::fromStdString(findFaultBesideCoverage(plan).value_or("").text);
    }

private slots:
    void aFieldIsCoveredByCurvesThatCanBeDriven_data()
    {
        QTest::addColumn<double>("radius");
        QTest::addColumn<bool>("reverses");
        QTest::addRow("tight") << 0.8 << false;
        QTest::addRow("wide") << 4.0 << false;
        QTest::addRow("wide, reversing") << 4.0 << true;
    }
    void aFieldIsCoveredByCurvesThatCanBeDriven()
    {
        QFETCH(double, radius);
        QFETCH(bool, reverses);
        const Plan plan = planQuickly(fieldWith({.turnRadius = radius, .reverses = reverses}));
        QCOMPARE(flawOf(plan), "");
        QCOMPARE_GT(plan.floorCovered, 96.5);
        QCOMPARE_LT(plan.trajectory(0).length(), 1.45 * (60 * 40 - 8 * 6) / 2);
        QCOMPARE(curvingOf(plan.trajectory(0).line()).reversals > 0, reverses);
        QVERIFY(plan.lowerBound > 0.7 * plan.coverageTime && plan.lowerBound < plan.coverageTime);
    }

    void theToolIsABar()
    {
        const Map map = fieldWith({});
        const Floor floor(map);
        Trajectory straight({10, 10});
        straight.drive({20, 10}, 20);
        const double area =
            floor.mesh().sampleArea() * static_cast<double>(sweptBy(straight, map, floor, 1).count());
        QVERIFY(std::abs(area - 20) < 0.1);
    }

    void aTractorLiftsItsToolInTurnsAndWorksTheHeadlandLast()
    {
        const Plan plan = planQuickly(fieldWith({.vehicle = "tractor", .margin = 0, .reverses = true}));
        QCOMPARE(flawOf(plan), "");
        QCOMPARE_GT(plan.floorCovered, 97);
        // Lanes are straight, so the first curve with the tool down is on a lap.
        bool isOnLaps = false;
        double lanes = 0;
        for (const Segment& drive : drivesOf(plan)) {
            const double length = distance(drive.from, drive.to);
            const Position middle = between(drive.from, drive.to, 0.5);
            const double depth =
                std::min({middle.x, middle.y, 60 - middle.x, 40 - middle.y, distanceToBox(middle, kPond)});
            QVERIFY(!(drive.toolIsOn && drive.inReverse));
            isOnLaps = isOnLaps || (drive.toolIsOn && length < 0.5);
            QVERIFY(!(drive.toolIsOn && isOnLaps && depth > 8));
            lanes += drive.toolIsOn && !isOnLaps ? length : 0;
        }
        QVERIFY(isOnLaps && lanes > 400);
    }

    void aDockIsLeftAndReachedAlongItsHeading()
    {
        const Plan plan = planQuickly(fieldWith({.headings = {135}}));
        QCOMPARE(flawOf(plan), "");
        QVERIFY(faces(drivesOf(plan).front(), 135) && faces(drivesOf(plan).back(), 135));

        Map apart = fieldWith({.headings = {0}});
        apart.robots[0].dock = Position{50, 30};
        apart.robots[0].dockHeading = -90;
        const Plan other = planQuickly(apart);
        QCOMPARE(flawOf(other), "");
        QVERIFY(faces(drivesOf(other).front(), 0) && faces(drivesOf(other).back(), -90));
    }

    void facingAWallItMustBackOut()
    {
        const ImportOptions options{.robotsAt = {{1.2, 20}}, .headings = {180}};
        VERIFY_CONTAINS(messageOf<InputError>([&] { planQuickly(fieldWith(options)); }), "allow ⟨reverse⟩");
        ImportOptions reversing = options;
        reversing.reverses = true;
        const Plan plan = planQuickly(fieldWith(reversing));
        QCOMPARE(flawOf(plan), "");
        QVERIFY(drivesOf(plan).front().inReverse && faces(drivesOf(plan).front(), 180));
    }

    void aDeadEndIsLeftOutWithItsCause()
    {
        const Plan forwards = planQuickly(fieldWithArm({}));
        const SiteMeasures left = measure(forwards).site.value();
        QVERIFY(left.noRoomToTurn > 135 && left.noRoomToTurn < 175);
        QVERIFY(std::ranges::none_of(forwards.trajectory(0).line(), [](Position at) { return at.x > 33; }));
        VERIFY_CONTAINS(QString::fromStdString(leftOutFloor(left).front()),
                        "no room to turn; ⟨reverse⟩ would sweep about");
        QCOMPARE(steeringWarnings(forwards, left).at(0).code, "no-room-to-turn");

        const double gained = measure(planQuickly(fieldWithArm({.reverses = true}))).site->swept - left.swept;
        QVERIFY(gained > 110 && std::abs(gained - left.reverseGain.value()) < 0.15 * gained);
    }

    void withoutTimeToCompareLayoutsTheFirstIsTakenAndTheUserIsTold()
    {
        const Map map = fieldWith({.turnRadius = 4});
        const Floor floor(map);
        const Layout hurried = layOutForSteering(map, floor, {}, {.tries = Deadline(0)});
        const Layout thorough = layOutForSteering(map, floor, {}, {});
        QVERIFY(hurried.isHurried && !thorough.isHurried);
        QCOMPARE_LT(hurried.missed, thorough.missed + 0.02);

        Plan plan = planQuickly(map);
        const SiteMeasures measures = measure(plan).site.value();
        QVERIFY(steeringWarnings(plan, measures).empty());
        plan.isLayoutHurried = true;
        QCOMPARE(steeringWarnings(plan, measures).at(0).code, "layout-hurried");
    }

    void aStartInADeadEndIsLeftForwards()
    {
        const Plan plan = planQuickly(fieldWithArm({.robotsAt = {{57, 14.5}}}));
        QVERIFY(!findFault(plan));
        QCOMPARE(curvingOf(plan.trajectory(0).line()).reversals, 0);
    }

    void reversingHasItsOwnSpeedAndACostForEachChange()
    {
        Map map = fieldWith({.reverses = true});
        map.site()->vehicle.reverseSpeed = 25;
        map.site()->vehicle.gearChangeTime = 7;
        Trajectory shunt({8, 8});
        for (const double x : {18.0, 13.0, 15.0})
            shunt.drive({x, 8}, 0);
        QCOMPARE(CostModel(map, 0).timedAsAWhole(0, shunt).ends(), 10 / 0.5 + 7 + 5 / 0.125 + 7 + 2 / 0.5);
    }

    void theValidatorKnowsWhatCannotBeDriven()
    {
        const ImportOptions open{.endsAnywhere = true};
        QCOMPARE(faultOfLine({{8, 8}, {12, 8}, {16, 8.5}}, open), "");
        VERIFY_CONTAINS(faultOfLine({{8, 8}, {12, 8}, {12, 12}}, open), "heading jumps by 90");
        VERIFY_CONTAINS(faultOfLine({{8, 8}, {8.2, 8}, {8.4, 8.03}}, open), "turns on a radius of 1.3");
        VERIFY_CONTAINS(faultOfLine({{8, 8}, {12, 8}, {10, 8}}, open), "reverses, which the vehicle may not");
        VERIFY_CONTAINS(faultOfLine({{8, 8}, {12, 8}}, {.headings = {45}, .endsAnywhere = true}),
                        "along its heading");
        VERIFY_CONTAINS(faultOfLine({{8, 8}, {12, 8}, {8, 8}}, {.vehicle = "tractor", .reverses = true}),
                        "tool down");
    }

    void whatCannotSteerIsRefusedByName()
    {
        const auto refusal = [](const ImportOptions& options) {
            return messageOf<InputError>([&] { fieldWith(options); });
        };
        VERIFY_CONTAINS(refusal({.cover = Cover::Grid}), "⟨turn-radius⟩ needs a site");
        VERIFY_CONTAINS(refusal({.vehicle = "multicopter"}), "⟨turn-radius⟩ is for vehicles on the ground");
        VERIFY_CONTAINS(refusal({.vehicle = "car", .turnRadius = 0}), "⟨turn-radius⟩ must be from 0.01");
        VERIFY_CONTAINS(refusal({.turnRadius = 0, .headings = {90}}),
                        "⟨heading⟩ is for a vehicle that steers");
        VERIFY_CONTAINS(messageOf<InputError>([] { planQuickly(fieldWith({.turnRadius = 25})); }),
                        "has no room to");
    }
};

CANOPY_SUITE(SteeringTest);

} // namespace canopy

#include "steering_test.moc"
