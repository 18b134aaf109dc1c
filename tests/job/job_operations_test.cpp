#include "job/job.h"
#include "job/made_with.h"
#include "planner/io/native/plan_file.h"
#include "tests/support/suite.h"

#include <nlohmann/json.hpp>

namespace canopy {

class JobOperationsTest : public QObject {
    Q_OBJECT

    static Settings settingsFrom(unsigned uses, const std::vector<std::pair<const char*, const char*>>& given)
    {
        Settings settings;
        for (const auto& [key, text] : given)
            settings.set(uses, key, text);
        return settings;
    }

    static Plan solved(Job job)
    {
        Observer nobody;
        return parsePlan(planText(solve(std::move(job), nobody)));
    }

    static Job paddock(std::vector<std::pair<const char*, const char*>> given)
    {
        given.insert(given.end(), {{"tool-width", "400cm"}, {"robots", "2"}, {"iterations", "20"}});
        return loadJob(fixturePath("fields/paddock.geojson"), settingsFrom(Loading | Solving, given));
    }

    static QString recordOf(const Plan& plan)
    {
        return QString::fromStdString(nlohmann::json::parse(planText(plan))["made_with"]["settings"].dump());
    }

private slots:
    void aPlanRecordsWhatSolvesItAgain()
    {
        const Plan plan =
            solved(paddock({{"seed", "7"}, {"timetable", "true"}, {"alpha", "0.1"}, {"turn-time", "2s"}}));
        QCOMPARE(recordOf(plan),
                 R"({"collision-free":true,"iterations":20,"method":"auto","robots":2,"seed":7,)"
                 R"("timetable":true,"tool-width":4.0,"turn-time":2.0})");
        QVERIFY(solved({*plan.map, settingsOf(plan)}).trajectories() == plan.trajectories());
    }

    void aPlanWithoutAUsableRecordKeepsItsSafety()
    {
        Plan plan = solved(paddock({{"timetable", "true"}, {"drift", "4"}}));
        for (const char* record : {"null", R"("my lab")", R"({"settings": [1]})"}) {
            plan.unknown["made_with"] = record;
            const Options options = settingsOf(plan).solving;
            QVERIFY(options.collisionFree && options.timetable && options.drift == 4.0);
        }
        plan.unknown["made_with"] = R"({"settings": {"method": "later", "wind": 3, "seed": 5}})";
        QCOMPARE(settingsOf(plan).solving.seed, 5U);
    }

    void aReplanRecordsWhatItKeptAndWhatHappened()
    {
        const Plan plan = solved(paddock({{"collision-free", "true"}, {"turn-time", "2"}}));
        const Plan rest =
            solved(replanJob(plan, settingsFrom(Replanning, {{"at", "0.5min"}, {"iterations", "5"}})));
        QVERIFY(rest.collisionFree && rest.turnTime == 2);
        VERIFY_CONTAINS(recordOf(rest), R"("at":30.0,"collision-free":true)");
    }

    void theOrderOfNoLapsLeavesGroundSeparate()
    {
        const Plan plan = solved(paddock({{"laps", "0"}, {"laps-order", "first"}, {"separate", "true"}}));
        QCOMPARE(plan.grounds.size(), 2U);
    }
};

CANOPY_SUITE(JobOperationsTest);

} // namespace canopy

#include "job_operations_test.moc"
