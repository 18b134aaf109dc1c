#include "planner/io/readers/logged_tracks.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

namespace canopy {

class FlightLogsTest : public QObject {
    Q_OBJECT

    static QString owners(const QString& name) { return fixturePath("cases/owners/" + name); }
    static Trajectory trackIn(const QString& path)
    {
        static const Map kSmallLawn =
            loadJob(owners("small-lawn.geojson"), settingsIn(Loading, "tool-width=0.3 robots=1")).map;
        return readLoggedTracks(path, kSmallLawn).at(0).trajectory;
    }

private slots:
    void everyLogOfOneDriveGivesThatDrive_data()
    {
        QTest::addColumn<QString>("name");
        for (const char* name : {"log-milliseconds.csv", "log-boot-microseconds.csv", "log-unix.csv",
                                 "log.bin", "log.tlog", "log.ulg"})
            QTest::newRow(name) << name;
    }

    void everyLogOfOneDriveGivesThatDrive()
    {
        QFETCH(QString, name);
        const Trajectory plain = trackIn(owners("log-plain.csv"));
        const Trajectory track = trackIn(owners(name));
        QCOMPARE_LT(std::abs(track.ends() - 200), 1e-3);
        for (int second = 0; second <= 200; ++second)
            QCOMPARE_LT(distance(track.positionAt(second), plain.positionAt(second)), 0.01);
    }

    void aLogThatIsCutShortIsReadAsFarAsItGoes()
    {
        const Scratch scratch;
        for (const char* name : {"log.bin", "log.tlog", "log.ulg"}) {
            const QByteArray bytes = contentOf(owners(name));
            const double seconds = trackIn(scratch.write(name, bytes.left(bytes.size() / 2))).ends();
            QVERIFY2(seconds > 80 && seconds < 105, name);
            VERIFY_CONTAINS(messageOf<InputError>([&] { trackIn(scratch.write(name, bytes.left(20))); }),
                            "has no positions");
        }
    }

    void theToolFollowsTheMissionEvenWhereItsRecordWasDropped_data()
    {
        QTest::addColumn<bool>("logsTheWaypoint");
        QTest::newRow("after a switch") << false;
        QTest::newRow("after a waypoint") << true;
    }
    void theToolFollowsTheMissionEvenWhereItsRecordWasDropped()
    {
        QFETCH(const bool, logsTheWaypoint);
        QByteArray bytes;
        QDataStream log(&bytes, QIODevice::WriteOnly);
        log.setByteOrder(QDataStream::LittleEndian);
        log.setFloatingPointPrecision(QDataStream::SinglePrecision);
        const auto begin = [&](quint8 type) -> QDataStream& { return log << quint16{0x95A3} << type; };
        const auto describe = [&](quint8 type, quint8 size, const QByteArray& name, const QByteArray& types,
                                  const QByteArray& fields) {
            begin(128) << type << size;
            log.writeRawData(
                name.leftJustified(4, 0) + types.leftJustified(16, 0) + fields.leftJustified(64, 0), 84);
        };
        describe(1, 19, "POS", "QLL", "TimeUS,Lat,Lng");
        describe(2, 19, "CMD", "HHfLL", "CNum,CId,Prm2,Lat,Lng");
        describe(3, 19, "MISE", "HHfLL", "CNum,CId,Prm2,Lat,Lng");
        const auto place = [&](int step) { log << 500'000'100 << 100'000'100 + 100 * step; };
        // On at the start, and off at a waypoint after four steps.
        const auto item = [&](quint8 type, quint16 number) {
            begin(type) << number << static_cast<quint16>(number % 2 == 1 ? 181 : 16)
                        << (number == 1 ? 1.0F : 0.0F);
            number % 2 == 1 ? static_cast<void>(log << 0 << 0) : place(2 * number);
        };
        for (quint16 number = 1; number <= 6; ++number)
            item(2, number);
        item(3, 1);
        if (logsTheWaypoint)
            item(3, 2);
        for (int step = 0; step <= 8; ++step) {
            begin(1) << quint64{1'000'000} * step;
            place(step);
        }
        item(3, 6);
        const Scratch scratch;
        const Trajectory track = trackIn(scratch.write("dropped.bin", bytes));
        QCOMPARE(sizeOf(track.segments()), 8);
        for (int step = 0; step < 8; ++step)
            QCOMPARE(track.segments()[step].toolIsOn, step < 4);
    }

    void theToolsColumnTakesTheUsualWordsAndNoOthers()
    {
        const Scratch scratch;
        const auto isOnWith = [&](const QByteArray& word) {
            return trackIn(scratch.write("log.csv", "x,y,covering\n1,1," + word + "\n5,1,1\n"))
                .segments()
                .front()
                .toolIsOn;
        };
        for (const char* word : {"0", "0.0", "no", "OFF", "false"})
            QVERIFY2(!isOnWith(word), word);
        for (const char* word : {"1", "1.0", "yes", "On", "true"})
            QVERIFY2(isOnWith(word), word);
        VERIFY_CONTAINS(messageOf<InputError>([&] { isOnWith("maybe"); }), "neither");
    }
};

CANOPY_SUITE(FlightLogsTest);

} // namespace canopy

#include "flight_logs_test.moc"
