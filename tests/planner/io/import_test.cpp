#include "planner/io/readers/import.h"
#include "tests/support/maps.h"
#include "tests/support/scratch.h"

#include <QBuffer>
#include <QImage>
#include <QStringEncoder>

namespace canopy {

class ImportTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;

    Map read(const QString& name, const QByteArray& content, const ImportOptions& options = {}) const
    {
        return importMap(m_scratch.write(name, content), options).map;
    }

    QString refusal(const QString& name, const QByteArray& content, const ImportOptions& options = {}) const
    {
        return messageOf<InputError>([&] { read(name, content, options); });
    }

    static Terrain field()
    {
        Terrain terrain = cellMap("114/1#3/221").terrain();
        terrain.setWeight({1, 0}, 2.5);
        terrain.setWeight({0, 1}, 1.5);
        terrain.setWeight({2, 2}, 1.25);
        return terrain;
    }

private slots:
    void textReadsTheSameHoweverItWasSaved()
    {
        m_scratch.write("room.pgm", contentOf(fixturePath("ros/room.pgm")));
        for (const char* fixture : {"json/map-v1.json", "csv/field.csv", "csv/spreadsheet.csv",
                                    "esri/field.asc", "moving_ai/yard.map", "ros/room.yaml"}) {
            const QString name = QFileInfo(fixture).fileName();
            const QByteArray clean = contentOf(fixturePath(fixture));
            const Map expected = read(name, clean);
            const auto encoded = [&](QStringConverter::Encoding encoding,
                                     QStringConverter::Flag flag) -> QByteArray {
                return QStringEncoder(encoding, flag).encode(QString(clean));
            };
            using enum QStringConverter::Flag;
            for (const QByteArray& variant :
                 {QByteArray("\xEF\xBB\xBF" + clean), encoded(QStringConverter::Utf16LE, WriteBom),
                  encoded(QStringConverter::Utf16BE, WriteBom), encoded(QStringConverter::Utf16LE, Default),
                  QByteArray(clean).replace("\n", "\r\n"), QByteArray(clean).replace("\n", "\r"),
                  clean.trimmed(), QByteArray(clean).replace("\n", "  \n"),
                  QByteArray("\n" + clean + "\n\n")})
                QVERIFY2(read(name, variant) == expected, fixture);
            if (!name.endsWith("json"))
                QVERIFY2(read(name.toUpper(), clean.toUpper()).terrain() == expected.terrain(), fixture);
        }
    }

    void weightGridsAreReadInAnyDialect()
    {
        for (const char* text :
             {"1,2.5,4\n1.5,,3\n2,2,1.25", "sep=;\nWeights, 2024;;\n;;\n1;2,5;4\n1,5;NA;3\n2;2;1,25\n;;",
              "a\tb\tc\n1\t2,5\t4\n1,5\t\t3\n2\t2\t1,25",
              "a,b,c,\n1,\"2,5\",4,\n\"1,5\",-9999,3,\n2,2,\"1,25\",",
              ",0,1,2\n0,1,2.5,4\n1,1.5,,3\n2,2,2,1.25", "# numpy\n1e0 2.5 4\n1.5 nan 3\n2 2 1.25"})
            QVERIFY2(read("grid.csv", text).terrain() == field(), text);
    }

    void anEmptyLastColumnOrRowIsBlockedGround()
    {
        for (const char* text :
             {"1,2,\n3,4,", "a,b,c\n1,2,\n3,4,", ",0,1,2\n0,1,2,\n1,3,4,", "1\t2\t\n3\t4\t\n"})
            QVERIFY2(read("grid.csv", text).terrain() == cellMap("12#/34#").terrain(), text);
        QVERIFY(read("grid.csv", ",2\n3,4\n,\n").terrain() == cellMap("#2/34/##").terrain());
    }

    void noDataIsFoundAfterRoundingTo32Bits()
    {
        const QString path = fixturePath("cases/nodata-float32.asc");
        QCOMPARE(importMap(path).map.terrain().freeCorners({1, 1}), 0U);
        const Terrain mapped = importMap(path, {.weightRange = WeightRange{1, 24}}).map.terrain();
        QCOMPARE(mapped.freeCorners({1, 1}), 0U);
        QCOMPARE(mapped.weight(Cell{2, 1}), 9.0);
        QVERIFY(read("a.csv", "1,-3.40282e+38", {.noData = -3.4028234663852886e38}).terrain() ==
                cellMap("1#").terrain());
        QCOMPARE(read("a.csv", "1,1.00001", {.noData = 1}).terrain().freeCorners({1, 0}), 15U);
    }

    void valuesCanBeMappedOntoARange()
    {
        const Map map =
            read("heights.csv", "-10,0,30\n7,7,7", {.weightRange = WeightRange{1, 5}, .noData = 7});
        QVERIFY(map.terrain() == cellMap("125/###").terrain());
    }

    void anEsriGridKeepsItsPlace()
    {
        const Map map = importMap(fixturePath("esri/field.asc"), {.robotsAt = {{101, 201}}}).map;
        QVERIFY(map.terrain() == field());
        QVERIFY(map.robots[0].fixedStart() == (Subcell{0, 5}));
        QVERIFY(
            read("centred.asc", "cellsize 10\nyllcenter 205\nxllcenter 105\nnrows 1\nncols 2\n1\n2").frame ==
            map.frame);
    }

    void aMovingAiMapTakesItsStartsFromAScenario()
    {
        ImportOptions options{.scenario = fixturePath("moving_ai/yard.scen"), .robotCount = 2};
        const Map map = importMap(fixturePath("moving_ai/yard.map"), options).map;
        const Map expected = subcellMap("a.#./..#./..b#");
        QVERIFY(map.terrain() == expected.terrain() && map.robots == expected.robots);
        options.robotCount = 3;
        VERIFY_CONTAINS(messageOf<InputError>([&] { importMap(fixturePath("moving_ai/yard.map"), options); }),
                        "yard.scen: it holds 2 starts that are not blocked, but 3 were asked for");
        const Scratch scratch;
        options = {.scenario = scratch.write("a.scen",
                                             contentOf(options.scenario).replace("4\t3\t0\t0", "4\t3\t2\t0")),
                   .robotCount = 1};
        const Imported later = importMap(fixturePath("moving_ai/yard.map"), options);
        QVERIFY(later.map.robots == std::vector{expected.robots[1]});
        VERIFY_CONTAINS(QString::fromStdString(later.notes.back().text), "skipped");
        QCOMPARE(importMap(fixturePath("moving_ai/yard.map"), {.pixelIs = Grain::Cell}).map.terrain().width(),
                 4);
    }

    void anImageHoldsObstaclesRobotsAndWeights()
    {
        QImage image(5, 1, QImage::Format_ARGB32);
        int x = 0;
        for (const QRgb colour :
             {qRgb(237, 28, 36), qRgb(0, 0, 0), qRgba(0, 0, 0, 0), qRgb(200, 200, 200), qRgb(16, 16, 16)})
            image.setPixel(x++, 0, colour);
        QVERIFY(image.save(m_scratch.path("drawn.PNG"), "PNG"));
        const Map map = importMap(m_scratch.path("drawn.PNG")).map;
        QVERIFY(map.terrain() == cellMap(".#..#").terrain() && map.robots == cellMap("a").robots);
        const Terrain weighted =
            importMap(m_scratch.path("drawn.PNG"), {.weightRange = WeightRange{1, 9}}).map.terrain();
        QCOMPARE(weighted.weight(Cell{4, 0}), 9.0);
        QCOMPARE(weighted.freeCorners({1, 0}), 0U);
    }

    void anImageThatIsCutShortIsRefusedOrWhole()
    {
        QImage image(48, 40, QImage::Format_RGB32);
        Random random(1);
        for (int pixel = 0; pixel < 48 * 40; ++pixel)
            image.setPixelColor(pixel % 48, pixel / 48, random.chance(0.3) ? Qt::black : Qt::white);
        std::map<QString, QByteArray> files{
            {"text.pgm", "P2\n8 8\n255\n" + QByteArray("255 0 ").repeated(32)},
            {"text.pbm", "P1\n8 8\n" + QByteArray("0 1 ").repeated(32)}};
        for (const char* format : {"png", "jpg", "bmp", "pgm", "pbm", "ppm"}) {
            QBuffer buffer(&files[QString("a.") + format]);
            QVERIFY(image.save(&buffer, format));
        }
        for (const auto& file : files) {
            const Map whole = read(file.first, file.second);
            for (int percent = 5; percent < 100; percent += 3) {
                const QByteArray part = file.second.left(file.second.size() * percent / 100);
                QVERIFY2(refusal(file.first, part) != "no error" || read(file.first, part) == whole,
                         qPrintable(QString("%1 at %2%").arg(file.first).arg(percent)));
            }
        }
        VERIFY_CONTAINS(refusal("a.jpg", contentOf(fixturePath("cases/cut-short.jpg"))), "cut short");
    }

    void aPhotographIsTurnedAsItsTagSays()
    {
        // As stored, it is 64 × 32 with a dark band on the left. Its tag turns it a quarter clockwise.
        const Terrain terrain = importMap(fixturePath("cases/exif-rotated.jpg")).map.terrain();
        QCOMPARE(QSize(terrain.width(), terrain.height()), QSize(32, 64));
        QCOMPARE(terrain.freeCorners({30, 2}), 0U);
        QCOMPARE(terrain.freeCorners({2, 30}), 15U);
    }

    void aRosImageAtThePixelLimitIsRead()
    {
        // At 16 bits a pixel, Qt decodes it into more memory than its own limit allows.
        m_scratch.write("large.pgm", "P5\n6000 6000\n65535\n" + QByteArray(72'000'000, '\xff'));
        const Map map = read("large.yaml",
                             "{image: large.pgm, resolution: 0.01, origin: [0, 0, 0], negate: 0, "
                             "occupied_thresh: 0.65, free_thresh: 0.2}",
                             {.toolWidth = 1});
        QCOMPARE(map.terrain().subcellWidth(), 60);
    }

    void whatIsWrongOrAmbiguousIsNamed()
    {
        VERIFY_CONTAINS(refusal("a.csv", "1,2\n3"), "a.csv: line 2: the row has 1 values");
        VERIFY_CONTAINS(refusal("a.csv", "1,x,3\n1,2,3"), "line 1: value 2: \"x\" is not a number");
        VERIFY_CONTAINS(refusal("a.csv", "1,0"), "⟨no-data 0⟩");
        VERIFY_CONTAINS(refusal("a.csv", "1,inf"), "infinite");
        VERIFY_CONTAINS(refusal("a.csv", "1.234;2,5"), "ambiguous");
        VERIFY_CONTAINS(refusal("a.csv", " \n"), "empty");
        VERIFY_CONTAINS(refusal("a.map", "type octile-corner\nheight 1\nwidth 1\nmap\n."),
                        "not a plain grid");
        VERIFY_CONTAINS(refusal("a.map", "type octile\nheight 2\nwidth 1\nmap\n."), "ends after 1 of 2 rows");
        VERIFY_CONTAINS(refusal("a.asc", "ncols 1\nnrows 1\nxllcorner 0\nyllcorner 0\ndx 1\ndy -2\n1"),
                        "dx and dy must be positive");
        VERIFY_CONTAINS(refusal("a.png", "not a picture"), "cannot read the image");
        VERIFY_CONTAINS(refusal("a.csv", "1,2", {.robotsAt = {{0, 0}}}), "needs a map in metres");
        VERIFY_CONTAINS(refusal("a.csv", "1,2", {.robots = {{5, 0}}}),
                        "off the map; the nearest free place is cell 1,0");
    }

    void headersThatClaimTooMuchAreRefused()
    {
        VERIFY_CONTAINS(refusal("a.map", "type octile\nheight 2000000000\nwidth 2000000000\nmap\n."),
                        "too large");
        VERIFY_CONTAINS(refusal("a.asc", "ncols 999999\nnrows 999999\n1"), "too large");
        VERIFY_CONTAINS(refusal("a.pgm", "P5\n30000 30000\n255\n"), "too large");
        VERIFY_CONTAINS(refusal("a.yaml", "a: &a [x, x]\nb: [" + QByteArray("*a, ").repeated(50) + "]"),
                        "aliases");
        VERIFY_CONTAINS(refusal("a.yaml", "a: " + QByteArray(20000, '[')), "nested too deeply");
        VERIFY_CONTAINS(refusal("a.csv", "1", {.robotCount = 1025}), "limit is 1024");
    }
};

CANOPY_SUITE(ImportTest);

} // namespace canopy

#include "import_test.moc"
