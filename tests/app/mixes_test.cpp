#include "planner/io/readers/import.h"
#include "tests/app/program.h"
#include "tests/support/jobs.h"
#include "tests/support/suite.h"
#include "tests/support/yard.h"

namespace canopy {

/// Random mixes of features, run through the command line. Only the CSV exports are judged, and against the
/// job's own files.
class MixesTest : public QObject {
    Q_OBJECT

    static constexpr double kRadius = Yard::kToolWidth / 2;
    static constexpr double kSlack = 1e-4;

    struct Row {
        Position at;
        double time;
        bool covering;
    };
    using Drive = std::vector<Row>;

    struct Job {
        Yard yard;
        bool onGrid;
        bool collisionFree;
        double endurance;
        std::vector<double> speeds{};
        std::vector<Position> docks{};
        double margin = 0;
        std::optional<Box> slowGround{}; ///< Robots go at half their speed there.
    };

    std::vector<Drive> run(const QString& line, const QString& plan) const
    {
        const QString whole = QString("canopy-cli %1 --iterations 20 --threads 1 -o %2 && canopy-cli export "
                                      "%2 --format csv -o out.csv")
                                  .arg(line, plan);
        if (const ProgramOutcome outcome = m_shell.runLine(whole); outcome.status != 0)
            throw std::runtime_error((whole + ": " + outcome.error).toStdString());
        std::vector<Drive> drives;
        for (const QByteArray& text : contentOf(m_shell.path("out.csv")).trimmed().split('\n').mid(1)) {
            const QByteArrayList fields = text.trimmed().split(',');
            drives.resize(fields[0].toInt() + 1);
            drives.back().push_back({{fields[2].toDouble(), fields[3].toDouble()},
                                     fields[5].toDouble(),
                                     fields.value(6, "1") == "1"});
        }
        return drives;
    }

    static Position whereAt(const Drive& drive, double time)
    {
        const auto next =
            std::find_if(drive.begin(), drive.end(), [&](const Row& row) { return row.time > time; });
        if (next == drive.end() || next == drive.begin())
            return (next == drive.end() ? drive.back() : drive.front()).at;
        const Row& last = *std::prev(next);
        return between(last.at, next->at, (time - last.time) / (next->time - last.time));
    }

    static double endOf(const std::vector<Drive>& drives)
    {
        double end = 0;
        for (const Drive& drive : drives)
            end = std::max(end, drive.back().time);
        return end;
    }

    /// `away` is how long each robot has been under way since its dock. It is brought up to the moment
    /// `until`.
    static QString faultIn(const Job& job, const std::vector<Drive>& drives, double until,
                           std::vector<double>& away)
    {
        constexpr double kStep = 0.02;
        std::vector<double> awayNow = away;
        std::vector<bool> hasSetOut(drives.size());
        for (int step = 1; step * kStep <= endOf(drives) + kStep; ++step) {
            const double time = step * kStep;
            for (int robot = 0; robot < sizeOf(drives); ++robot) {
                const Position at = whereAt(drives[robot], time);
                const double moved = distance(at, whereAt(drives[robot], time - kStep));
                hasSetOut[robot] = hasSetOut[robot] || moved > 0;
                awayNow[robot] = distance(at, job.docks[robot]) < kSlack
                                     ? 0
                                     : awayNow[robot] + (hasSetOut[robot] ? kStep : 0);
                const auto fault = [&](const char* what) {
                    return QString("robot %1 %2 at %3 s").arg(robot).arg(what).arg(time);
                };
                if (job.yard.clearanceAt(at) < kRadius + job.margin - kSlack)
                    return fault("touches something");
                const double slowness =
                    job.slowGround && distanceToBox(at, job.slowGround->grown(-kRadius)) == 0 ? 2 : 1;
                if (moved > job.speeds[robot] / slowness * kStep + kSlack)
                    return fault("is too fast");
                if (awayNow[robot] > job.endurance + 3 * kStep)
                    return fault("runs flat");
                for (int other = 0; other < robot && job.collisionFree; ++other)
                    if (distance(at, whereAt(drives[other], time)) <
                        (job.onGrid ? std::numbers::sqrt2 : 2) * kRadius - kSlack)
                        return fault("meets another");
            }
            if (time <= until)
                away = awayNow;
        }
        for (int robot = 0; robot < sizeOf(drives); ++robot)
            if (distance(drives[robot].back().at, job.docks[robot]) > kSlack)
                return QString("robot %1 does not end at its dock").arg(robot);
        return "none";
    }

    using Passes = std::vector<std::pair<Position, Position>>;

    static void addPasses(const std::vector<Drive>& drives, double until, Passes& passes)
    {
        for (const Drive& drive : drives)
            for (int i = 1; i < sizeOf(drive) && drive[i - 1].time < until; ++i)
                if (drive[i - 1].covering)
                    passes.emplace_back(drive[i - 1].at,
                                        drive[i].time <= until ? drive[i].at : whereAt(drive, until));
    }

    /// Of points 7 cm apart that are well within the ground and the zone.
    template <typename Holds>
    static double shareOfOpenGround(const Job& job, const Holds& holds)
    {
        constexpr double kSpacing = 0.07;
        const double room = (job.onGrid ? 1.5 : 0.6) * Yard::kToolWidth;
        double all = 0;
        double some = 0;
        for (int column = 0; column < 100; ++column) {
            for (int row = 0; row < 100; ++row) {
                const Position at = job.yard.ground.low + kSpacing * Position{column + 0.0, row + 0.0};
                if (job.yard.clearanceAt(at) > room && job.yard.depthInZone(at) > room) {
                    ++all;
                    some += holds(at) ? 1 : 0;
                }
            }
        }
        return some / all;
    }

    static bool isNear(const Passes& passes, Position at, double reach)
    {
        return std::any_of(passes.begin(), passes.end(), [&](const auto& pass) {
            return distanceToSegment(at, pass.first, pass.second) <= reach;
        });
    }

    Shell m_shell;

private slots:
    void exportsHonourTheOriginalInput_data()
    {
        QTest::addColumn<int>("seed");
        const int rounds = std::max(12, qEnvironmentVariableIntValue("CANOPY_MIXES"));
        for (int seed = 0; seed < rounds; ++seed)
            QTest::addRow("seed %d", seed) << seed;
    }

    void exportsHonourTheOriginalInput()
    {
        QFETCH(const int, seed);
        Random random(seed);
        Job job{Yard(random), random.below(3) == 0, random.below(2) == 0,
                random.below(2) == 0 ? 70 + 40 * random.unit() : kInfinity};
        Yard& yard = job.yard;
        QString line = QString("plan '%1' --tool-width %2 --cover %3 --keep-out '%4'")
                           .arg(yard.writeGround(m_shell, "ground", 0))
                           .arg(Yard::kToolWidth)
                           .arg(job.onGrid ? "grid" : "floor", yard.writeKeepOuts(m_shell));
        QStringList speeds;
        for (int robot = 0, robots = 1 + random.below(3); robot < robots; ++robot) {
            speeds.append(QString::number(job.speeds.emplace_back(0.4 + 0.1 * random.below(5))));
            line += QString(" --robot-at=%1,%2")
                        .arg(yard.ground.low.x + 1 + 2 * robot)
                        .arg(yard.ground.low.y + 0.7);
        }
        line += " --speed " + speeds.join(',') + (yard.isScan ? "" : " --crs none") +
                (job.collisionFree ? " --collision-free" : "");
        if (yard.zone)
            line += " --zone '" + yard.writeZone(m_shell) + '\'';
        if (job.endurance < kInfinity)
            line += QString(" --recharge-time 9 --endurance %1").arg(job.endurance, 0, 'f', 9);

        // A car goes on from the end of the short straight part of a curve that it was on.
        double longestChord = 0;
        if (!job.onGrid && seed % 2 == 1) {
            job.margin = 0.03;
            constexpr std::array kVehicles{"indoor", "skid-steer", "car --turn-radius 0.25 --reverse"};
            longestChord = seed / 2 % kVehicles.size() == 2 ? 0.25 * kCurveStep + kSlack : 0;
            line +=
                QString(" --vehicle %1 --margin 0.03").arg(kVehicles[seed / 2 % kVehicles.size()]) +
                random.pick(std::vector<QString>{"", " --laps 2", " --laps-order first", " --lane-angle 30"});
        }

        if (!job.onGrid && seed % 3 != 0) {
            const Box slow{yard.ground.low + Position{2.2, 0.2}, yard.ground.low + Position{4.1, 3.3}};
            job.slowGround = slow;
            line += " --slow '" + writePolygons(m_shell, "slow.geojson", {ringText(slow)}) + "',2";
        }

        std::vector<Drive> drives = run(line, "0.json");
        for (const Drive& drive : drives)
            job.docks.push_back(drive.front().at);
        std::vector<double> away(drives.size());
        Passes passes;
        for (int replan = 1; replan <= 2; ++replan) {
            const double moment = std::round(endOf(drives) * (0.2 + 0.3 * random.unit()));
            QCOMPARE(faultIn(job, drives, moment, away), "none");
            addPasses(drives, moment, passes);
            // A new obstacle turns up, unless a robot stands there.
            const Box obstacle = yard.spareObstacles[replan - 1];
            if (std::all_of(drives.begin(), drives.end(), [&](const Drive& drive) {
                    return distance(whereAt(drive, moment), between(obstacle.low, obstacle.high, 0.5)) > 1.2;
                }))
                yard.obstacles.push_back(obstacle);
            const QString plan = QString("%1.json").arg(replan);
            const std::vector<Drive> before =
                std::exchange(drives, run(QString("replan %1.json --at %2 --map '%3'")
                                              .arg(replan - 1)
                                              .arg(moment)
                                              .arg(yard.writeGround(m_shell, "changed", random.below(9))),
                                          plan));
            for (int robot = 0; robot < sizeOf(drives); ++robot)
                QCOMPARE_LE(distance(drives[robot].front().at, whereAt(before[robot], moment)),
                            (job.onGrid ? Yard::kToolWidth : longestChord) + kSlack);

            const Map rest = *loadPlan(m_shell.path(plan)).map;
            const auto isToBeDoneAgain = [&](Position at) {
                return rest.groundAt(at) == Ground::Required && isNear(passes, at, kRadius / 2);
            };
            QCOMPARE_LT(shareOfOpenGround(job, isToBeDoneAgain), 0.01);
            for (const Position corner :
                 {yard.ground.low + Position{0.5, 0.5}, yard.ground.high - Position{0.5, 0.5}})
                QVERIFY(yard.depthInZone(corner) > -Yard::kToolWidth ||
                        rest.groundAt(corner) != Ground::Required);
        }
        QCOMPARE(faultIn(job, drives, 0, away), "none");
        addPasses(drives, kInfinity, passes);
        // On a grid, the tool counts as square.
        const double reach = (job.onGrid ? std::numbers::sqrt2 : 1) * kRadius + kSlack;
        // A layout may leave 2.5% in slivers.
        QCOMPARE_GT(shareOfOpenGround(job, [&](Position at) { return isNear(passes, at, reach); }), 0.975);
    }
};

CANOPY_SUITE(MixesTest);

} // namespace canopy

#include "mixes_test.moc"
