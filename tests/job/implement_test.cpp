#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "tests/support/steered_jobs.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

class ImplementTest : public QObject {
    Q_OBJECT

    static Plan onField(const QString& settings)
    {
        return planOn({ringText(kField) + "," + ringText(kPond)}, settings);
    }

    static QString tractor()
    {
        return "vehicle=tractor tool-width=4 robot-radius=0.8 turn-radius=3 margin=0.2 robot-at=10,10 ";
    }

    /// How close the bar of any robot comes to the pond or the edge; 0 if it touches.
    static double roomOfBar(const Plan& plan)
    {
        double room = kInfinity;
        for (int robot = 0; robot < plan.robotCount(); ++robot)
            forEachPointOfBar(plan, robot, [&](Position at, const Segment&) {
                room = std::min(
                    {room, distanceToBox(at, kPond), at.x, at.y, kField.high.x - at.x, kField.high.y - at.y});
            });
        return std::max(0.0, room);
    }

private slots:
    void aRigidImplementNeverTouches_data()
    {
        QTest::addColumn<QString>("settings");
        QTest::newRow("behind") << tractor() + "tool-behind=2";
        QTest::newRow("in front") << tractor() + "tool-behind=-2";
        QTest::newRow("aside") << tractor() + "tool-behind=1.5 tool-left=1";
        QTest::newRow("reversing") << tractor() + "tool-behind=2 reverse";
        QTest::newRow("with a battery") << tractor() + "tool-behind=2 endurance=250";
        QTest::newRow("by the paper's method") << tractor() + "tool-behind=2 robot-at=50,30 method=mip-srh";
        QTest::newRow("on the spot") << "vehicle=skid-steer tool-width=2 robot-radius=0.4 robot-at=10,10 "
                                        "tool-behind=0.6 tool-left=-0.3";
    }

    void aRigidImplementNeverTouches()
    {
        QFETCH(QString, settings);
        const Plan plan = onField(settings + " implement=rigid");
        QVERIFY2(roomOfBar(plan) > 0.05, qPrintable(QString::number(roomOfBar(plan))));
        const double covered = shareUnderBars(plan, kField, kPond);
        QVERIFY2(covered > 90, qPrintable(QString::number(covered)));
        // Squares that the bar only grazes count here, so this is the higher figure.
        const double stated = plan.floorCovered *
                              summaryOf(*plan.map).figures.at("coverable_area").get<double>() /
                              (60 * 40 - 8 * 6);
        QVERIFY2(stated <= covered && stated > covered - 5, qPrintable(QString::number(stated)));
    }

    void aPlanIsInvalidForALongerImplement()
    {
        const std::string text =
            QString::fromStdString(planText(onField(tractor() + "tool-behind=0.5 implement=rigid")))
                .replace(R"("tool_behind": 0.5)", R"("tool_behind": 4)")
                .toStdString();
        const Plan longer = parsePlan(text);
        QCOMPARE(roomOfBar(longer), 0.0);
        VERIFY_CONTAINS(QString::fromStdString(check(longer).value_or(Message()).text),
                        "implement comes too close");
    }

    void implementsKeepClearOfEachOther()
    {
        const Plan plan = onField(tractor() + "robot-at=50,30 tool-behind=2 implement=rigid collision-free");
        const Trajectories routes = plan.trajectories();
        double closest = kInfinity;
        for (int tenth = 0; tenth < 10 * plan.coverageTime; ++tenth)
            closest = std::min(
                closest, distance(routes[0].positionAt(tenth / 10.0), routes[1].positionAt(tenth / 10.0)));
        QVERIFY(closest >= 2 * std::hypot(2, 2));
    }

    void aStartMayFaceIntoAGate()
    {
        const Plan plan = planOn({"[[0,0],[27,0],[27,-14],[33,-14],[33,0],[60,0],[60,40],[0,40],[0,0]]"},
                                 "vehicle=tractor tool-width=4 robot-radius=0.8 turn-radius=3 margin=0.2 "
                                 "robot-at=30,-8 heading=90 "
                                 "implement=rigid tool-behind=2");
        QVERIFY(shareUnderBars(plan, kField) > 90);
        VERIFY_CONTAINS(summaryText(plan), "ends facing the other way");
    }

    void aSprayerKeepsToTheFieldAndOutOfABuffer()
    {
        const Scratch scratch;
        const QString water = writePolygons(scratch, "water.geojson", {ringText({{62, -10}, {64, 50}})});
        const Plan plan =
            planOn({ringText(kField)},
                   "vehicle=multicopter tool-width=4 altitude=3 robot-at=10,-6 implement=overhang no-spray=" +
                       water + ",10");
        double furthestOut = 0;
        double mostEast = 0;
        forEachPointOfBar(plan, 0, [&](Position at, const Segment& drive) {
            furthestOut = std::max(furthestOut, drive.toolIsOn ? distanceToBox(at, kField) : 0);
            mostEast = std::max(mostEast, drive.toolIsOn ? at.x : 0);
        });
        QVERIFY(furthestOut <= 0.2);
        QVERIFY(mostEast <= 52);
        QVERIFY(shareUnderBars(plan, {{0, 0}, {52, 40}}) > 97);
        QVERIFY(figureOf(plan, "treated_outside") < 12);
    }

    void groundThatIsTreatedOutsideOrTwiceIsReported()
    {
        const Plan plan =
            planOn({ringText(kField)}, "vehicle=multicopter tool-width=4 overlap=25 robot-at=10,-6");
        QVERIFY(figureOf(plan, "treated_outside") > 30);
        QVERIFY(figureOf(plan, "treated_twice") > 0.2 * 60 * 40);
        QString notes;
        exportedTexts(plan, "wpl", "tool=sprayer", &notes);
        VERIFY_CONTAINS(notes, "beyond the edge");
    }

    void aSlowToolIsSwitchedEarlier()
    {
        const Plan plan =
            planOn({ringText(kField)},
                   "vehicle=multicopter tool-width=4 speed=2 robot-at=10,-20 implement=overhang");
        // The latitude of the waypoint before the first command that switches the sprayer on.
        const auto switchedOnAt = [&](const char* delay) {
            double latitude = 0;
            for (const QString& line : exportedTexts(plan, "wpl", QString("tool=sprayer tool-delay=") + delay)
                                           .front()
                                           .split('\n')) {
                const QStringList cells = line.split('\t');
                if (cells.value(3) == "216" && cells[4].toDouble() == 1)
                    break;
                latitude = cells.value(3) == "16" ? cells[8].toDouble() : latitude;
            }
            return latitude;
        };
        const double metres = 111'180 * (switchedOnAt("0") - switchedOnAt("4"));
        QVERIFY2(metres > 1 && metres <= 8, qPrintable(QString::number(metres)));
    }

    void aPlainMapKeepsItsFormat()
    {
        const std::string plain = mapText(jobOn({ringText(kField)}, tractor().trimmed()).map);
        QVERIFY(plain.find("implement") == std::string::npos);
        const Map equipped = jobOn({ringText(kField)}, tractor() + "implement=rigid tool-behind=2").map;
        QVERIFY(parseMap(mapText(equipped)).vehicle() == equipped.vehicle());
    }

    void anOffsetNeedsABar()
    {
        VERIFY_CONTAINS(messageOf<InputError>([] { jobOn({ringText(kField)}, tractor() + "tool-behind=2"); }),
                        "implement");
    }
};

CANOPY_SUITE(ImplementTest);

} // namespace canopy

#include "implement_test.moc"
