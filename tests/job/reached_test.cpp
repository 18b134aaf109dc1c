#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

/// Going on from the item that a mission stopped on.
class ReachedTest : public QObject {
    Q_OBJECT

    static Plan mown(const QString& settings)
    {
        return planOn({ringText(kLawn) + "," + ringText(kBed)}, "tool-width=1 robot-at=3,3 " + settings);
    }
    static Plan resumed(const Plan& plan, const QString& settings)
    {
        return planOf(replanJob(plan, settingsIn(Replanning, "iterations=100 " + settings)));
    }
    static double groundOf(const Plan& plan) { return summaryOf(*plan.map).figures.at("coverable_area"); }

private slots:
    void theRestIsCoveredAndReachedWithTheToolOff_data()
    {
        QTest::addColumn<QString>("vehicle");
        for (const char* vehicle : {"skid-steer", "car", "multicopter margin=0.2"})
            QTest::newRow(vehicle) << vehicle;
    }

    void theRestIsCoveredAndReachedWithTheToolOff()
    {
        QFETCH(QString, vehicle);
        const Plan plan = mown("vehicle=" + vehicle);
        const qsizetype items = exportedTexts(plan, "wpl", "tool=relay").front().count('\n') - 2;
        double before = groundOf(plan) + 1e-6;
        for (const qsizetype item : {qsizetype{1}, items / 3, 2 * items / 3}) {
            const Plan rest = resumed(plan, QString("reached=0:%1").arg(item));
            QCOMPARE_LT(groundOf(rest), std::exchange(before, groundOf(rest)));
            QCOMPARE_LT(distance(rest.trajectory(0).start(), {3, 3}), 1e-6);
            QVERIFY(item == 1 ||
                    std::ranges::count(rest.trajectory(0).segments(), false, &Segment::toolIsOn) > 0);
        }
        QVERIFY(before > 0.05 * groundOf(plan) && before < 0.7 * groundOf(plan));
    }

    void withoutTheToolNoMoreIsTakenAsDone()
    {
        const Plan plan = mown("vehicle=skid-steer");
        QCOMPARE_GE(groundOf(resumed(plan, "reached=0:20")),
                    groundOf(resumed(plan, "reached=0:20 tool=none")));
    }

    void anItemThatCannotBeIsRefused()
    {
        const Plan plan = mown("vehicle=skid-steer endurance=200");
        for (const auto& [item, cause] : {std::pair("0:5", "Say which it was on"),
                                          {"0:1:999", "has only"},
                                          {"3:1", "no robot 3"},
                                          {"12", "such as 0:57"}})
            VERIFY_CONTAINS(
                messageOf<InputError>([&, text = item] { resumed(plan, QString("reached=") + text); }),
                cause);
        QCOMPARE_LT(groundOf(resumed(plan, "reached=0:1:5")), 0.8 * groundOf(plan));
    }
};

CANOPY_SUITE(ReachedTest);

} // namespace canopy

#include "reached_test.moc"
