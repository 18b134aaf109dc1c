#include "planner/curves/shortest_curves.h"
#include "tests/support/maps.h"

namespace canopy {

class CurvesTest : public QObject {
    Q_OBJECT

    static constexpr double kPi = std::numbers::pi;

    /// Lanes give poses that line up exactly, or but for rounding. So the goal lies at the end of a few whole
    /// arcs and lines, and is then moved by any amount from next to nothing up.
    static Pose nearlyAlignedWith(Pose pose, double radius, Random& random)
    {
        for (int pieces = random.below(4); pieces > 0; --pieces) {
            const double turn = (random.below(5) - 2) * kPi / 2;
            pose = turn == 0 ? pose.ahead(radius * random.logUniform(0.01, 500))
                             : Pose{pose.at + 2 * radius * std::abs(std::sin(turn / 2)) *
                                                  unitVector(pose.heading + turn / 2),
                                    pose.heading + turn};
        }
        const auto error = [&] { return (random.below(3) - 1) * random.logUniform(1e-13, 1); };
        return {pose.at + Position{error(), error()}, pose.heading + error()};
    }

private slots:
    void turnsHaveTheirKnownLengths()
    {
        const Pose from{{0, 0}, 0};
        QVERIFY(std::abs(shortestForwards(from, {{30, 0}, 0}, 2).length() - 30) < 1e-4);
        QVERIFY(std::abs(shortestForwards(from, {{0, 6}, kPi}, 2).length() - (2 * kPi + 2)) < 1e-4);
        QVERIFY(std::abs(shortestForwards(from, {{0, 0}, kPi}, 3).length() - 7 * kPi) < 1e-4);
        QVERIFY(std::abs(shortestWithReversing(from, {{0, 3}, kPi}, 5).length() - 5 * kPi) < 1e-4);
        QCOMPARE(shortestWithReversing(from, {{-4, 0}, 0}, 5).length(), 4);
    }

    void everyCurveEndsAtItsGoalAndIsNeverTighterThanItsRadius()
    {
        Random random(1);
        int drawn = 0;
        const int trials = qEnvironmentVariableIsSet("CANOPY_CURVES")
                               ? qEnvironmentVariableIntValue("CANOPY_CURVES")
                               : 40000;
        for (int trial = 0; trial < trials; ++trial) {
            const double radius = random.logUniform(0.3, 20);
            const Pose from{{100, 50},
                            random.below(8) * kPi / 4 + random.below(2) * random.logUniform(1e-9, 1)};
            const Pose to = nearlyAlignedWith(from, radius, random);
            const Curve curve =
                trial % 3 == 0 ? shortestForwards(from, to, radius)
                : trial % 3 == 1
                    ? shortestWithReversing(to, from, radius).rewound()
                    : shortestWithReversing(from.turnedRound(), to.turnedRound(), radius).inOtherGear();
            const auto poses = curve.posesBetween(from, to);
            QVERIFY(poses || trial % 3 != 0);
            const Polyline line = poses ? lineOf(*poses) : Polyline();
            drawn += poses ? 1 : 0;
            for (int corner = 2; corner < sizeOf(line); ++corner) {
                const Position in = line[corner - 1] - line[corner - 2];
                const Position out = line[corner] - line[corner - 1];
                const double bend = std::abs(angleBetween(in, out));
                QCOMPARE_LT(std::min(bend, kPi - bend), kPi / 18);
                QVERIFY(bend > kPi / 2 || distance({}, in + out) >= radius / 1.002 * 2 * std::sin(bend));
            }
        }
        QCOMPARE_GT(drawn, trials * 2 / 3);
    }
};

CANOPY_SUITE(CurvesTest);

} // namespace canopy

#include "curves_test.moc"
