#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

class SurveyTest : public QObject {
    Q_OBJECT

    static constexpr Box kCrop{{0, 0}, {170, 90}};

    static Plan surveyed(const QString& settings = {})
    {
        return planOn(
            {ringText(kCrop)},
            ("vehicle=multicopter robot-at=20,-10 camera=13.2,8.8,8.8,5472 gsd=1 " + settings).trimmed());
    }

    /// Of the points of a lattice over the field and its edges. Photos are taken as an autopilot takes them.
    static int fewestPhotos(const Plan& plan)
    {
        Poses photos;
        for (const Trajectory& trajectory : plan.trajectories()) {
            double due = 0;
            bool wasOn = false;
            for (const Segment& drive : trajectory.segments()) {
                if (drive.kind != Segment::Drive)
                    continue;
                if (std::exchange(wasOn, drive.toolIsOn) && !drive.toolIsOn)
                    photos.push_back({drive.from, photos.back().heading});
                const double length = distance(drive.from, drive.to);
                for (; drive.toolIsOn && due <= length; due += 9.12)
                    photos.push_back(Pose{drive.from, drive.heading}.ahead(due));
                due = drive.toolIsOn ? due - length : 0;
            }
        }
        int fewest = sizeOf(photos);
        for (int x = 0; x <= 170; x += 5)
            for (int y = 0; y <= 90; y += 5)
                fewest =
                    std::min(fewest, static_cast<int>(std::ranges::count_if(photos, [&](const Pose& photo) {
                                 const Position off = Position{1.0 * x, 1.0 * y} - photo.at;
                                 return std::abs(dot(off, photo.facing())) <= 18.25 &&
                                        std::abs(cross(off, photo.facing())) <= 27.37;
                             })));
        return fewest;
    }

private slots:
    void theCameraSetsTheAltitudeTheLanesAndThePhotos()
    {
        const Plan plan = surveyed("front-overlap=75 side-overlap=65");
        QCOMPARE(plan.map->vehicle().altitude, 36.48);
        QCOMPARE(plan.map->toolWidth(), 19.152);
        QCOMPARE_GE(fewestPhotos(plan), 8);
        QCOMPARE_GE(figureOf(plan, "photos_of_nearly_all"), 8);
        VERIFY_CONTAINS(exportedTexts(plan, "wpl").value(0), "\t206\t9.12\t");
        VERIFY_CONTAINS(exportedTexts(plan, "geojson").value(0), "\"photos\"");
    }

    void aSlowCameraSlowsTheFlight()
    {
        const Plan plan = surveyed("photo-interval=4");
        for (const Segment& segment : plan.siteRoutes()[0].trajectory.segments())
            QCOMPARE_LE(distance(segment.from, segment.to), segment.duration() * 9.12 / 4 + 1e-3);
    }

    void aCrosshatchSeesEverythingTwiceAsOften()
    {
        const Plan plan = surveyed("crosshatch");
        QCOMPARE_GE(fewestPhotos(plan), 16);
    }

    void aTeamWithBatteriesKeepsTheOverlap()
    {
        QCOMPARE_GE(fewestPhotos(surveyed("robot-at=150,-10 endurance=150 timetable")), 8);
    }

    void aSurveyOfQGroundControlKeepsItsCameraAndItsSecondPass()
    {
        nlohmann::json file =
            nlohmann::json::parse(contentOf(fixturePath("outlines/paddock.plan")).toStdString());
        nlohmann::json& style =
            (*std::ranges::find_if(file["mission"]["items"], [](const nlohmann::json& item) {
                return item.contains("TransectStyleComplexItem");
            }))["TransectStyleComplexItem"];
        style["Refly90Degrees"] = true;
        style["CameraCalc"].update({{"DistanceToSurface", 36.48},
                                    {"AdjustedFootprintSide", 19.152},
                                    {"AdjustedFootprintFrontal", 7}});
        const Scratch scratch;
        const auto opened = [&] {
            return loadJob(scratch.write("survey.plan", file.dump().c_str()), settingsIn(Loading, "robots=1"))
                .map;
        };
        QVERIFY(opened().site()->pattern.crosshatch);
        QCOMPARE(opened().vehicle().photoSpacing, 7.0);
        style["CameraCalc"].update({{"SensorWidth", 13.2},
                                    {"SensorHeight", 8.8},
                                    {"FocalLength", 8.8},
                                    {"ImageWidth", 5472},
                                    {"FrontalOverlap", 80},
                                    {"SideOverlap", 65}});
        QCOMPARE(opened().vehicle().frontOverlap, 80.0);
        QCOMPARE(opened().toolWidth(), 19.152);
    }

    void aCameraThatCannotBeIsRefused()
    {
        for (const auto& [settings, cause] :
             {std::pair("vehicle=multicopter camera=13.2,8.8", "four numbers"),
              {"vehicle=tractor camera=13.2,8.8,8.8,5472", "multicopter"},
              {"vehicle=multicopter tool-width=5 gsd=1", "need ⟨camera⟩"},
              {"vehicle=multicopter camera=13.2,8.8,8.8,5472 gsd=1 altitude=9", "not both"}})
            VERIFY_CONTAINS(messageOf<InputError>([text = settings] { jobOn({ringText(kCrop)}, text); }),
                            cause);
    }
};

CANOPY_SUITE(SurveyTest);

} // namespace canopy

#include "survey_test.moc"
