#include "planner/io/native/map_file.h"
#include "render/figure.h"
#include "tests/ui/site_driver.h"

#include <QInputDialog>
#include <QPainter>
#include <QSettings>
#include <QStandardPaths>
#include <QTcpServer>
#include <QTcpSocket>

namespace canopy {
namespace {

/// Serves tiles on loopback: red ones west of Greenwich and blue ones east, the darker south of the equator.
class TileServer {
public:
    enum class Mood { Sound, Shallow, Strict, Busy, Silent, Garbled, Failing };

    explicit TileServer(Mood mood) : m_mood(mood)
    {
        if (!m_server.listen(QHostAddress::LocalHost))
            qFatal("cannot listen on loopback");
        QObject::connect(&m_server, &QTcpServer::newConnection, &m_server, [this] {
            QTcpSocket* socket = m_server.nextPendingConnection();
            QObject::connect(socket, &QTcpSocket::readyRead, socket, [this, socket] { reply(*socket); });
        });
    }

    QString address() const { return QString("http://127.0.0.1:%1/{z}/{x}/{y}").arg(m_server.serverPort()); }

    int requests = 0;

private:
    void reply(QTcpSocket& socket)
    {
        ++requests;
        const QByteArrayList path = socket.readAll().split(' ').value(1).split('/');
        const int zoom = std::clamp(path.value(1).toInt(), 0, 30);
        const auto isInSecondHalf = [&](int part) { return 2 * path.value(part).toInt() >= (1 << zoom); };
        const int level = isInSecondHalf(3) ? 128 : 255;
        QImage tile(256, 256, QImage::Format_RGB32);
        tile.fill(isInSecondHalf(2) ? qRgb(0, 0, level) : qRgb(level, 0, 0));
        const QByteArray body = m_mood == Mood::Garbled ? "<html>" : QByteArray::fromStdString(pngOf(tile));
        const QByteArray status = m_mood == Mood::Failing                 ? "500 No"
                                  : m_mood == Mood::Shallow && zoom > 17  ? "404 No"
                                  : m_mood == Mood::Strict && zoom > 17   ? "400 No"
                                  : m_mood == Mood::Busy && requests == 1 ? "429 Later\r\nRetry-After: 1"
                                                                          : "200 OK";
        if (m_mood != Mood::Silent)
            socket.write("HTTP/1.1 " + status + "\r\nCache-Control: max-age=999\r\nContent-Length: " +
                         QByteArray::number(body.size()) + "\r\n\r\n" + body);
    }

    Mood m_mood;
    QTcpServer m_server;
};

} // namespace

/// Pictures and map tiles under a site.
class UnderlayTest : public QObject {
    Q_OBJECT

    static QRgb colourAt(const SiteDriver& ui, Position place)
    {
        return ui.canvas()->grab().toImage().pixel(ui.pixelAt(place));
    }

    static void addPicture(SiteDriver& ui, const QString& path)
    {
        ui.answerFile(path);
        ui.find<QAction>("addPicture")->trigger();
    }

    static void showTiles(SiteDriver& ui, const TileServer& server)
    {
        ui.answer([&](QWidget* dialog) {
            dialog->findChild<QLineEdit*>("tileAddress")->setText(server.address());
            dialog->findChild<QLineEdit*>("tileCredit")->setText("Our own tiles");
            ui.push("Show Tiles", dialog);
        });
        ui.find<QAction>("mapTiles")->trigger();
        ui.press(Qt::Key_S);
    }

private slots:
    void cleanup() { QSettings().remove("tiles"); }

    void aPictureIsAutosavedAndLeavesThePlanCurrent()
    {
        SiteDriver ui;
        ui.drawRectangle({0, 0}, {8, 6});
        ui.press(Qt::Key_R);
        ui.clickAll({{2, 2}});
        QVERIFY(ui.solveQuickly(Method::Auto));
        QImage image(20, 10, QImage::Format_RGB32);
        image.fill(Qt::green);
        QVERIFY(image.save(ui.scratch.path("floor.png")));
        addPicture(ui, ui.scratch.path("floor.png"));
        QVERIFY(underlayOf(ui.map()) && !ui.workspace().isOutOfDate());
        const QDir recovery(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) +
                            "/recovery");
        const auto hasPicture = [](const QFileInfo& copy) {
            QFile file(copy.filePath());
            return file.open(QIODevice::ReadOnly) && file.readAll().contains("floor.png");
        };
        QTRY_VERIFY(std::ranges::any_of(recovery.entryInfoList({"*.json"}), hasPicture));

        ui.drawRectangle({5, 3}, {7, 5});
        QVERIFY(ui.workspace().isOutOfDate());
        for (int undone = 0; undone < 2; ++undone) {
            ui.press(Qt::Key_Z, Qt::ControlModifier);
            QVERIFY(!ui.workspace().isOutOfDate());
        }
        QVERIFY(!underlayOf(ui.map()));
    }

    void aFloorPlanIsScaledByTwoPointsAndKept()
    {
        SiteDriver ui;
        QImage image(200, 100, QImage::Format_RGB32);
        image.fill(Qt::green);
        QPainter(&image).fillRect(0, 0, 100, 50, Qt::blue);
        QVERIFY(image.save(ui.scratch.path("floor.png")));
        addPicture(ui, ui.scratch.path("floor.png"));
        const Underlay first = underlayOf(ui.map()).value();
        ui.answer([](QWidget* dialog) {
            qobject_cast<QInputDialog*>(dialog)->setDoubleValue(10);
            QMetaObject::invokeMethod(dialog, "accept");
        });
        ui.clickAll({first.topLeft, between(first.topLeft, first.topRight, 0.5)});
        const Underlay scaled = underlayOf(ui.map()).value();
        QVERIFY(std::abs(distance(scaled.topLeft, scaled.topRight) - 20) < 0.1);
        QVERIFY(std::abs(distance(scaled.topLeft, scaled.bottomLeft) - 10) < 0.1);
        ui.press(Qt::Key_S);
        QTRY_COMPARE(colourAt(ui, scaled.topLeft + Position{9, -4}), qRgb(0, 0, 255));
        QCOMPARE(colourAt(ui, scaled.topLeft + Position{11, -4}), qRgb(0, 255, 0));

        ui.drawRectangle(scaled.topLeft + Position{11, -1}, scaled.topLeft + Position{18, -8});
        ui.press(Qt::Key_S);
        const QRgb underField = colourAt(ui, scaled.topLeft + Position{14, -4});
        QVERIFY(qRed(underField) > 0 && qGreen(underField) > qRed(underField) + 80);

        // The map and its picture go to another folder together.
        const Scratch elsewhere;
        const QString path = elsewhere.write("site.json", QByteArray::fromStdString(mapText(ui.map())));
        QVERIFY(QFile::rename(ui.scratch.path("floor.png"), elsewhere.path("floor.png")));
        ui.answerButton("Discard");
        ui.window.files().open(path);
        QTRY_VERIFY(ui.canvas()->picture().isShown());
        QVERIFY(QFile::remove(elsewhere.path("floor.png")));
        ui.window.files().open(path);
        QTRY_VERIFY(ui.window.banners().text("error").contains("floor.png"));
        QCOMPARE(ui.roles(), std::vector{Role::Cover});
    }

    void aGeoTiffPutsANewSiteInItsPlace()
    {
        SiteDriver ui;
        const QString path = fixturePath("geotiff/gentle-cm.tif");
        addPicture(ui, path);
        const Map grid = importMap(path, {.weightRange = WeightRange()}).map;
        QVERIFY(!ui.map().frame->coordinateSystem.empty());
        QCOMPARE(ui.map().frame->coordinateSystem, grid.frame->coordinateSystem);
        const Underlay picture = underlayOf(ui.map()).value();
        QVERIFY(distance(picture.bottomLeft, grid.frame->origin) < 0.01);
        const Position middle = between(picture.bottomLeft, picture.topRight, 0.5);
        ui.drawRectangle(between(picture.bottomLeft, middle, 0.5), middle);
        QCOMPARE(ui.map().groundAt(between(picture.bottomLeft, middle, 0.75)), Ground::Required);
    }

    void tilesLieInTheirPlaceAndAreCached_data()
    {
        QTest::addColumn<bool>("isShallow");
        QTest::newRow("every zoom") << false;
        QTest::newRow("coarse zooms only") << true;
    }

    void tilesLieInTheirPlaceAndAreCached()
    {
        QFETCH(bool, isShallow);
        TileServer server(isShallow ? TileServer::Mood::Shallow : TileServer::Mood::Sound);
        // The equator and the meridian of Greenwich cross at (−11.13, −5.53).
        SiteDriver ui("0.00005, 0.0001");
        const auto showsTheCrossing = [&] {
            return colourAt(ui, {-11.5, -5.2}) == qRgb(255, 0, 0) &&
                   colourAt(ui, {-10.8, -5.2}) == qRgb(0, 0, 255) &&
                   colourAt(ui, {-11.5, -5.9}) == qRgb(128, 0, 0) &&
                   colourAt(ui, {-10.8, -5.9}) == qRgb(0, 0, 128);
        };
        showTiles(ui, server);
        QTRY_VERIFY(showsTheCrossing());
        QTRY_COMPARE(ui.canvas()->tiles().caption(), "Our own tiles");
        QVERIFY(mapText(ui.map()).find("127.0.0.1") == std::string::npos);
        QTRY_VERIFY(!ui.canvas()->tiles().isLoading());
        ui.find<QAction>("mapTiles")->trigger();
        QVERIFY(!showsTheCrossing());

        const int before = server.requests;
        showTiles(ui, server);
        QTRY_VERIFY(showsTheCrossing());
        QVERIFY(isShallow || server.requests == before);
        QVERIFY(!MainWindow().planPage().canvas().tiles().isOn());
    }

    void aServersHighestZoomIsNotPassedAgain()
    {
        TileServer server(TileServer::Mood::Strict);
        TileStore store(server.address());
        QTRY_VERIFY((store.want({{19, 4, 4}}), store.find({17, 1, 1}) != nullptr));
        const int before = server.requests;
        QTRY_VERIFY((store.want({{19, 40, 40}}), store.find({17, 10, 10}) != nullptr));
        QCOMPARE(server.requests, before + 1);
        QVERIFY(TileStore::isOpenStreetMap("https://tile.openstreetmap.org/{z}/{x}/{y}.png"));
        QVERIFY(!TileStore::isOpenStreetMap(server.address()));
    }

    void aServerThatAsksForAPauseGetsIt()
    {
        TileServer server(TileServer::Mood::Busy);
        TileStore store(server.address());
        const QDeadlineTimer pause(1000, Qt::PreciseTimer);
        store.want({{5, 1, 1}});
        QTRY_VERIFY(!store.isLoading());
        QTRY_VERIFY((store.want({{5, 2, 2}}), store.find({5, 2, 2}) != nullptr));
        QVERIFY(pause.hasExpired());
    }

    void aBadServerCostsOnlyThePicture()
    {
        using enum TileServer::Mood;
        for (const auto& [mood, words] :
             {std::pair(Silent, ""), {Garbled, "no usable picture"}, {Failing, "answers 500"}}) {
            TileServer server(mood);
            const bool answers = mood != Silent;
            SiteDriver ui("48.93, 12.1");
            showTiles(ui, server);
            QTRY_VERIFY(server.requests > 0 && ui.canvas()->tiles().caption().contains(words));
            ui.drawRectangle({0, 0}, {5, 4});
            QCOMPARE(ui.area(0), 20.0);
            // Each repaint wants the missing tiles again.
            for (int repaint = 0; repaint < 40; ++repaint) {
                ui.canvas()->repaint();
                QTRY_VERIFY(!answers || !ui.canvas()->tiles().isLoading());
            }
            QVERIFY(server.requests < 40);
            QVERIFY(ui.window.banners().text("error").isEmpty());
        }
    }

    void aFailedHandshakeIsNamed()
    {
        TileServer server(TileServer::Mood::Garbled);
        TileStore store(server.address().replace("http:", "https:"));
        store.want({MapTile{}});
        QTRY_VERIFY(store.trouble().contains("no https"));
    }

    void onlyAWebAddressIsTaken()
    {
        for (const char* address :
             {"file:///{z}/{x}/{y}.png", "http://127.0.0.1/{z}/{x}.png", "http:///{z}/{x}/{y}"})
            QVERIFY(!TileStore::faultOf(address).isEmpty());
        QVERIFY(TileStore::faultOf("https://127.0.0.1/{z}/{x}/{-y}.png?key=1").isEmpty());
    }
};

CANOPY_SUITE(UnderlayTest);

} // namespace canopy

#include "underlay_test.moc"
