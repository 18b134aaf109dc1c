#include "tests/support/steered_jobs.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

class CurvedLanesTest : public QObject {
    Q_OBJECT

    /// A quarter of a ring, from 100 to 140 m round the origin.
    static Plan onBend(const QString& settings)
    {
        QStringList corners;
        for (int step = 0; step <= 62; ++step) {
            const Position at = (step % 62 <= 30 ? 140 : 100) *
                                unitVector((step % 62 <= 30 ? step % 62 : 61 - step) * std::numbers::pi / 60);
            corners.append(QString("[%1,%2]").arg(at.x).arg(at.y));
        }
        return planOn({'[' + corners.join(',') + ']'},
                      "tool-width=4 robot-radius=1 robot-at=119,15 " + settings);
    }

    /// Of the length that is worked.
    static double shareAlongTheBend(const Plan& plan)
    {
        double along = 0;
        double all = 0;
        forEachPointOf(plan, [&](Position at, const Segment& drive) {
            all += drive.toolIsOn ? 1 : 0;
            along += drive.toolIsOn && std::abs(dot(unitVector(drive.heading), at)) < 0.08 * distance(at, {})
                         ? 1
                         : 0;
        });
        return along / all;
    }

private slots:
    void lanesFollowTheBend_data()
    {
        QTest::addColumn<QString>("settings");
        QTest::newRow("tractor") << "vehicle=tractor turn-radius=4";
        QTest::newRow("with an implement") << "vehicle=tractor turn-radius=4 implement=rigid tool-behind=2";
        QTest::newRow("mower") << "vehicle=skid-steer";
        QTest::newRow("multicopter") << "vehicle=multicopter";
    }

    void lanesFollowTheBend()
    {
        QFETCH(QString, settings);
        const Plan plan = onBend(settings + " lanes=curved");
        QCOMPARE_GT(shareAlongTheBend(plan), 0.8);
        QCOMPARE_GT(plan.floorCovered, 97);
        QCOMPARE_GE(curvingOf(plan.trajectory(0).line()).tightestRadius, plan.map->vehicle().turnRadius);
    }

    void theyAreChosenWhereTheyAreFaster()
    {
        const Plan chosen = onBend("vehicle=tractor turn-radius=4 lanes=auto");
        QCOMPARE_GT(shareAlongTheBend(chosen), 0.8);
        QCOMPARE_LT(chosen.coverageTime, onBend("vehicle=tractor turn-radius=4").coverageTime);
    }

    void aFieldWithoutABendIsCoveredAllTheSame()
    {
        QCOMPARE_GT(planOn({ringText(kField) + "," + ringText(kPond)},
                           "vehicle=skid-steer tool-width=2 robot-at=5,5 lanes=curved")
                        .floorCovered,
                    98);
    }

    void theyHaveNoAngle()
    {
        VERIFY_CONTAINS(messageOf<InputError>([] { onBend("lanes=curved lane-angle=10"); }),
                        "must be straight");
    }
};

CANOPY_SUITE(CurvedLanesTest);

} // namespace canopy

#include "curved_lanes_test.moc"
