#include "planner/io/native/plan_file.h"
#include "tests/support/steered_jobs.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

#include <numeric>

namespace canopy {

class TankTest : public QObject {
    Q_OBJECT

    /// The field takes 24 L.
    static Plan sprayed(const QString& settings)
    {
        return planOn({ringText(kField)}, "rate=100 " + settings);
    }
    static QString drone()
    {
        return "vehicle=multicopter tool-width=4 altitude=3 robot-at=10,-6 implement=overhang ";
    }

    static std::vector<double> litresOf(const Plan& plan, int robot)
    {
        std::vector<double> litres{0};
        for (const Segment& segment : plan.siteRoutes()[robot].trajectory.segments()) {
            if (segment.kind == Segment::Recharge)
                litres.push_back(0);
            if (segment.toolIsOn)
                litres.back() += distance(segment.from, segment.to) * plan.map->toolWidth() * 100 / 1e4;
        }
        return litres;
    }

private slots:
    void noSortieOverdrawsItsTank_data()
    {
        QTest::addColumn<QString>("settings");
        QTest::newRow("drone") << drone().trimmed();
        QTest::newRow("with a battery") << drone() + "endurance=100 recharge-time=20";
        QTest::newRow("timetable") << drone() + "robot-at=50,-6 timetable";
        QTest::newRow("the paper's method") << drone() + "robot-at=50,-6 method=mip-prh";
        QTest::newRow("and a timetable") << drone() + "robot-at=50,-6 method=mip-srh endurance=120 timetable";
        QTest::newRow("scrubber") << "vehicle=indoor tool-width=2 robot-at=5,5";
        QTest::newRow("tractor")
            << "vehicle=tractor tool-width=4 robot-radius=1 turn-radius=3 robot-at=10,10 implement=overhang";
    }

    void noSortieOverdrawsItsTank()
    {
        QFETCH(QString, settings);
        const Plan plan = sprayed("tank=6 refill-time=45 " + settings);
        double total = 0;
        int sorties = 0;
        for (int robot = 0; robot < plan.robotCount(); ++robot) {
            const std::vector<double> litres = litresOf(plan, robot);
            QCOMPARE_LE(std::ranges::max(litres), 6.001);
            total = std::accumulate(litres.begin(), litres.end(), total);
            sorties += sizeOf(litres);
            for (const Segment& segment : plan.siteRoutes()[robot].trajectory.segments())
                QVERIFY(segment.kind != Segment::Recharge || segment.duration() > 44.999);
        }
        QCOMPARE_GT(total, 23);
        QCOMPARE_LE(sorties, total / 6 + 3);
        QCOMPARE_LT(std::abs(figureOf(plan, "litres") - total), 1e-6);
        QCOMPARE_GT(plan.floorCovered, 95);
    }

    void aPlanIsInvalidForASmallerTank()
    {
        std::string text = planText(sprayed(drone() + "tank=6"));
        text.replace(text.find("\"tank\": 6"), 9, "\"tank\": 3");
        VERIFY_CONTAINS(QString::fromStdString(check(parsePlan(text)).value_or(Message()).text),
                        "more than its tank holds");
    }

    void aReplanGoesOnWithWhatIsLeftInTheTank()
    {
        const Plan plan = sprayed(drone() + "tank=6 refill-time=45");
        const Plan rest = planOf(replanJob(plan, settingsIn(Replanning, "at=35 iterations=100")));
        const double left = rest.map->robots[0].firstTank();
        QVERIFY(left > 0 && left < 5.5);
        QCOMPARE_LE(litresOf(rest, 0).front(), left + 0.001);
        QCOMPARE_LT(figureOf(rest, "litres"), figureOf(plan, "litres"));
    }

    void aTankNeedsARate()
    {
        VERIFY_CONTAINS(messageOf<InputError>([] { jobOn({ringText(kField)}, drone() + "tank=6"); }),
                        "needs ⟨rate⟩");
        VERIFY_CONTAINS(messageOf<InputError>([] { sprayed(drone() + "tank=2mL"); }),
                        "a tank lasts for only");
    }
};

CANOPY_SUITE(TankTest);

} // namespace canopy

#include "tank_test.moc"
