#include "planner/io/geo/zip_archive.h"
#include "planner/io/native/map_file.h"
#include "tests/support/geo.h"
#include "tests/support/steered_jobs.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

/// ISOXML and AgOpenGPS.
class FarmFilesTest : public QObject {
    Q_OBJECT

    static Job opened(const QString& path, const QString& settings = "tool-width=4")
    {
        return loadJob(path, settingsIn(Loading | Solving, "robots=1 iterations=100 " + settings));
    }

    static double openArea(const Map& map) { return areaOf(map.site()->shapes.toCover().areas()); }

private slots:
    void whatIsWrittenIsReadAgain()
    {
        Job job = jobOn({ringText(kField) + "," + ringText(kPond)},
                        "vehicle=tractor tool-width=4 turn-radius=3 robot-at=10,10 lane-angle=90");
        job.map.name = "<north> & \"south\"";
        const Plan plan = planOf(job);
        const Scratch scratch;
        const Settings anchor = settingsIn(Exporting, "anchor=47.4,8.5");
        exportPlan(plan, "isoxml", scratch.path("TASKDATA.XML"), anchor);
        exportPlan(plan, "agopengps", scratch.path("field"), anchor);
        for (const char* name : {"TASKDATA.XML", "field/Boundary.txt", "field/Field.txt"})
            QCOMPARE_LT(std::abs(openArea(opened(scratch.path(name)).map) - (2400 - 48)), 1);
        const Map read = opened(scratch.path("TASKDATA.XML"), "vehicle=tractor").map;
        QCOMPARE(read.shapes().front().name, plan.map->name);
        QCOMPARE_LT(std::abs(std::remainder(read.site()->laneAngle.value_or(0) - 90, 180)), 0.1);
        QCOMPARE(read.toolWidth(), 3.88);
    }

    void aTaskFileGivesItsObstaclesAndItsCurve()
    {
        const Job job = opened(fixturePath("outlines/TASKDATA.XML"), "vehicle=skid-steer");
        QCOMPARE(job.map.toolWidth(), 3.0);
        QCOMPARE(std::ranges::count(job.map.shapes(), Role::KeepOut, &NamedShape::role), 2);
        VERIFY_CONTAINS(textOf(job.notes), "guidance line");
        QVERIFY(parseMap(mapText(job.map)).site()->pattern == job.map.site()->pattern);
        const Plan plan = planOf(job);
        const Position middle = job.map.site()->pattern.guide.at(2);
        double nearest = kInfinity;
        forEachPointOf(plan, [&](Position at, const Segment& drive) {
            nearest = std::min(nearest, drive.toolIsOn ? distance(at, middle) : kInfinity);
        });
        QCOMPARE_LT(nearest, 0.5);
        QCOMPARE_GT(plan.floorCovered, 98);
    }

    void aSetIsReadFromItsPartsAndFromAnArchive()
    {
        const QByteArray task = contentOf(fixturePath("outlines/TASKDATA.XML"));
        const QByteArray field =
            task.mid(task.indexOf("<PFD"), task.indexOf("</PFD>") + 6 - task.indexOf("<PFD"));
        const QByteArray main = QByteArray(task).replace(field, R"(<XFR A="PFD00001" B="1"/>)");
        const Scratch scratch;
        const QString path = scratch.write("TASKDATA.XML", main);
        VERIFY_CONTAINS(messageOf<InputError>([&] { opened(path); }), "PFD00001.XML");
        scratch.write("pfd00001.xml", "<XFC>" + field + "</XFC>");
        const std::string archive =
            zipOf({{"TASKDATA/TASKDATA.XML", main.toStdString()},
                   {"TASKDATA/PFD00001.XML", "<XFC>" + field.toStdString() + "</XFC>"}});
        for (const QString& each : {path, scratch.write("task.zip", QByteArray::fromStdString(archive))})
            QCOMPARE(openArea(opened(each).map), openArea(opened(fixturePath("outlines/TASKDATA.XML")).map));
    }

    void aBrokenFileIsRefusedWithItsCause()
    {
        const Scratch scratch;
        const QByteArray task = contentOf(fixturePath("outlines/TASKDATA.XML"));
        const auto errorFor = [&](const char* name, const QByteArray& text) {
            return messageOf<InputError>([&] { opened(scratch.write(name, text)); });
        };
        VERIFY_CONTAINS(errorFor("cut.xml", task.left(task.size() / 2)), "line");
        VERIFY_CONTAINS(errorFor("far.xml", QByteArray(task).replace("C=\"47.", "C=\"147.")), "latitude");
        VERIFY_CONTAINS(errorFor("Boundary.txt", "$Boundary\nFalse\n3\n0,0,0\n9,0,0\n9,9,0\n"), "Field.txt");
        VERIFY_CONTAINS(
            errorFor("Field.txt", "today\n$FieldDir\nx\n$Offsets\n500000,5200000,32\nStartFix\n47,8\n"),
            "UTM");
    }
};

CANOPY_SUITE(FarmFilesTest);

} // namespace canopy

#include "farm_files_test.moc"
