#include "planner/base/random.h"
#include "planner/io/readers/logged_tracks.h"
#include "planner/io/writers/review_summary.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/sorties.h"
#include "planner/solve/replan.h"
#include "render/pictures.h"
#include "tests/support/geo.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"

namespace canopy {

class ReviewTest : public QObject {
    Q_OBJECT

    /// What a logger would record once a second, between two times. `error(time)` is how far off its line the
    /// robot is.
    static LoggedTrack logOf(const Trajectory& driven, double from, double until,
                             const std::function<Position(double)>& error = {})
    {
        const auto placeAt = [&](double time) {
            return driven.positionAt(time) + (error ? error(time) : Position());
        };
        Trajectory logged(placeAt(from));
        for (int second = 1; second - 1 < until - from; ++second) {
            const double time = std::min(from + second, until);
            if (placeAt(time) == logged.end())
                logged.stay(Segment::Wait, time - from);
            else
                logged.drive(placeAt(time), time - from);
        }
        return {"log", logged};
    }

    static Plan mown() { return planQuickly(lawnWith({.vehicle = "skid-steer"})); }

    LoggedTracks read(const QByteArray& text) const
    {
        return readLoggedTracks(m_scratch.write("log", text), lawnWith({}), kJobAnchor);
    }

    Scratch m_scratch;

private slots:
    void aPlansOwnExportsMatchItExactly()
    {
        const Plan plan = planQuickly(lawnWith({.robotsAt = {{2, 2}, {17, 9}},
                                                .vehicle = "skid-steer",
                                                .endurances = {120},
                                                .rechargeTimes = {30}}));
        for (const char* format : {"csv", "geojson"}) {
            writeExport(prepareExport(plan, exportFormatNamed(format), m_scratch.path("routes"),
                                      {.anchor = kJobAnchor}));
            const Review review =
                reviewOf(plan, readLoggedTracks(m_scratch.path("routes"), *plan.map, kJobAnchor));
            QCOMPARE_LT(std::abs(review.percentCovered() - plan.floorCovered), 0.02);
            for (int robot = 0; robot < 2; ++robot) {
                const ReviewedTrack& track = review.tracks.at(robot);
                QCOMPARE(track.alignment.robot(), robot);
                QCOMPARE_LT(track.farthestStray, 0.001);
                QCOMPARE_LT(std::abs(track.seconds / (track.arrives - track.setsOut) - 1), 1e-6);
            }
        }
    }

    void eachSortieIsRecognisedInAnyOrder()
    {
        const Plan plan =
            planQuickly(lawnWith({.vehicle = "skid-steer", .endurances = {120}, .rechargeTimes = {30}}));
        const std::vector<Sortie> sorties = sortiesOf(plan, 0);

        for (int index = sizeOf(sorties) - 1; index >= 0; --index) {
            const auto noise = [&](double time) { return 0.15 * unitVector(time / 3); };
            // The logger runs for ten minutes before the first, which is no part of its time.
            const double early = index == 0 ? 600 : 0;
            const ReviewedTrack track =
                reviewOf(plan, {logOf(plan.trajectory(0), sorties[index].setsOut - early,
                                      sorties[index].arrives, noise)})
                    .tracks.at(0);
            QCOMPARE(track.firstSortie, index);
            QCOMPARE(track.lastSortie, index);
            QCOMPARE(track.arrives - track.setsOut, sorties[index].duration());
            QCOMPARE_LT(std::abs(track.seconds - sorties[index].duration()), 2.0);
        }
    }

    void aStrayOntoAnotherLaneCountsInFull()
    {
        const Plan plan = mown();
        const Trajectory planned = plan.trajectory(0);
        const Segment lane = *std::ranges::max_element(planned.segments(), {}, [](const Segment& drive) {
            return distanceToBox(between(drive.from, drive.to, 0.5), kLawn.grown(-2)) == 0
                       ? distance(drive.from, drive.to)
                       : 0;
        });
        const double middle = (lane.begins + lane.ends) / 2;
        const auto swerve = [&](double time) {
            return 0.9 * std::clamp(2 - std::abs(time - middle) / 2, 0.0, 1.0) *
                   unitVector(lane.heading + std::numbers::pi / 2);
        };
        const Review review = reviewOf(plan, {logOf(planned, 0, planned.ends(), swerve)});
        QCOMPARE_LT(std::abs(review.tracks[0].farthestStray - 0.9), 0.01);
        QCOMPARE_LT(distance(review.tracks[0].strayedAt, lane.positionAt(middle)), 3.0);
        QCOMPARE_GT(review.missedArea(), 3.0);
    }

    void aTouchUpCoversWhatTheTracksLeft()
    {
        const Plan plan = mown();
        const LoggedTracks tracks{logOf(plan.trajectory(0), 0, 0.7 * plan.coverageTime)};
        const Review review = reviewOf(plan, tracks);
        QCOMPARE_LT(review.percentCovered(), 85.0);
        QCOMPARE_LT(std::abs(review.tracks[0].arrives / plan.coverageTime - 0.7), 0.02);
        const Plan touchUp = planQuickly(remainderAfter(plan, tracks).map);
        VERIFY_VALID(touchUp);
        QCOMPARE(touchUp.trajectory(0).start(), plan.trajectory(0).start());
        QCOMPARE_LT(touchUp.coverageTime, 0.6 * plan.coverageTime);
        QCOMPARE_GT(reviewOf(plan, {tracks[0], {"touch-up", touchUp.trajectory(0)}}).percentCovered(), 99.0);
    }

    void aDenseAndNoisyLogLeavesWhatASparseOneDoes()
    {
        const Plan plan = mown();
        const Trajectory planned = plan.trajectory(0);
        const double ends = planned.ends() / 2;
        Random random(1);
        Trajectory dense(planned.start());
        for (int fix = 1; fix <= 20'000; ++fix)
            dense.drive(planned.positionAt(ends * fix / 20'000) + 0.02 * unitVector(7 * random.unit()),
                        ends * fix / 20'000);
        const auto leftAfter = [&](const LoggedTrack& track) {
            return Floor(remainderAfter(plan, {track}).map).area(FloorKind::Coverable);
        };
        QCOMPARE_LT(std::abs(leftAfter({"dense", dense}) / leftAfter(logOf(planned, 0, ends)) - 1), 0.02);
    }

    void aFitPredictsAnotherField()
    {
        for (const Vehicle::Kind kind : {Vehicle::SkidSteer, Vehicle::Multicopter}) {
            const double scale = kind == Vehicle::Multicopter ? 8 : 1;
            const auto planFor = [&](Position size) {
                return planQuickly(
                    importPolygons({ringText({{0, 0}, scale * size})}, {.robotsAt = {{2, 2}},
                                                                        .toolWidth = scale,
                                                                        .laneAngle = 20,
                                                                        .vehicle = kVehicleNames.at(kind)})
                        .map);
            };
            const auto driven = [](const Plan& plan, const Vehicle& vehicle) {
                return vehicle.motion(vehicle.speed, vehicle.turnTime, *plan.map)
                    ->timed(plan.trajectory(0), 0, false);
            };
            Vehicle real = presetVehicle(kind);
            real.speed *= 0.9;
            real.acceleration /= 2;
            real.turnTime *= 2;
            real.takeOffDelay *= 3;
            const Plan first = planFor({20, 12});
            const VehicleFit fit = fitVehicle(
                first, reviewOf(first, {logOf(driven(first, real), 0, driven(first, real).ends())}));
            const Plan second = planFor({7, 16});
            QCOMPARE_LT(second.coverageTime / driven(second, real).ends(), 0.9);
            QCOMPARE_LT(std::abs(driven(second, fit.vehicle).ends() / driven(second, real).ends() - 1), 0.02);
            QCOMPARE_LT(std::abs(fit.vehicle.speed / real.speed - 1), 0.02);
        }
    }

    void aTrackWithoutTimesIsJudgedButNotFitted()
    {
        const Plan plan = mown();
        LoggedTrack track = logOf(plan.trajectory(0), 0, plan.coverageTime);
        track.hasTimes = false;
        const Review review = reviewOf(plan, {track});
        QCOMPARE(reviewSummary(plan, review).at(1).second, "the tracks have no times");
        VERIFY_CONTAINS(messageOf<InputError>([&] { fitVehicle(plan, review); }), "needs tracks with times");
    }

    void theThreeFormatsReadAlike()
    {
        for (const char* name : {"drive.gpx", "drive.csv", "drive.geojson"}) {
            const LoggedTracks tracks = read(contentOf(fixturePath("tracks/") + name));
            QCOMPARE(sizeOf(tracks), 1);
            const Trajectory& trajectory = tracks[0].trajectory;
            QCOMPARE(trajectory.ends(), 12.5);
            QCOMPARE_LT(distance(trajectory.end(), offsetFrom(kJobAnchor, {47.40005, 8.5001})), 0.001);
            QCOMPARE(trajectory.count(Segment::Drive), 2);
        }
        QCOMPARE(read("Zeit;X [m];Y [m];Time (s)\r\na;1,5;2;10\r\nb;4,5;6;12,5\r\n;;;\r\n")
                     .at(0)
                     .trajectory.length(),
                 5.0);
        QCOMPARE(read("lat,lon\n0,0\n47.4,8.5\n47.4001,8.5\n").at(0).hasTimes, false);
    }

    void aLogMayHaveATitleGapsAndOtherStamps()
    {
        const Trajectory gappy =
            read("sep=;\nMower log\n\nx;y\n;\n0;1\n1;1\nNaN;NaN\n3;1\n4;1\n").at(0).trajectory;
        QCOMPARE(gappy.length(), 4.0);
        QVERIFY(gappy.segments()[0].toolIsOn && !gappy.segments()[1].toolIsOn &&
                gappy.segments()[2].toolIsOn);
        for (const QByteArray zeros : {"", "000", "000000", "000000000"})
            QCOMPARE(read("x,y,stamp\n0,1,1900000000" + zeros + "\n5,1,1900000004" + zeros + '\n')
                         .at(0)
                         .trajectory.ends(),
                     4.0);
    }

    void aBadLogIsRefusedWithItsCause()
    {
        const auto refusalOf = [&](const QByteArray& text) {
            return messageOf<InputError>([&] { read(text); });
        };
        VERIFY_CONTAINS(refusalOf("a,b\n1,2\n"), "names the columns lat and lon, or x and y");
        VERIFY_CONTAINS(refusalOf("x,y\n1,2\n3,north\n"), "line 3");
        VERIFY_CONTAINS(refusalOf("x,y,time\n1,2,5\n3,4,4\n"), "goes backwards");
        VERIFY_CONTAINS(refusalOf("x,y,time\n1,2,47604.39583\n9,2,47604.39591\n"), "times in seconds?");
        VERIFY_CONTAINS(refusalOf("x,y,time\n1,2,0\n9,2,8000\n"), "times in seconds?");
        VERIFY_CONTAINS(refusalOf("x,y,time\n1,2,noon\n"), "neither seconds nor a time");
        VERIFY_CONTAINS(refusalOf("lat,lon\n8.5,47.4\n8.6,47.4\n"), "km from the plan's site");
        VERIFY_CONTAINS(refusalOf("x,y\n1,2\n1,2\n"), "no track that moves");
        VERIFY_CONTAINS(refusalOf(contentOf(fixturePath("tracks/drive.gpx")).chopped(30)), "not valid XML");
    }
};

CANOPY_SUITE(ReviewTest);

} // namespace canopy

#include "review_test.moc"
