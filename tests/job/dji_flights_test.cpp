#include "planner/io/geo/zip_archive.h"
#include "tests/support/geo.h"
#include "tests/support/suite.h"
#include "tests/support/tool_jobs.h"

#include <QXmlStreamReader>

namespace canopy {

class DjiFlightsTest : public QObject {
    Q_OBJECT

    static Plan survey(double side)
    {
        return planOn({ringText({{0, 0}, {100, side}})},
                      "vehicle=multicopter robot-at=20,-10 camera=13.2,8.8,8.8,5472 gsd=1 lane-angle=0");
    }

    /// The texts of all elements without children, by name.
    static QMap<QString, QStringList> elementsOf(const std::string& text)
    {
        QMap<QString, QStringList> found;
        QXmlStreamReader xml(QByteArray::fromStdString(text));
        for (QString name; !xml.atEnd();) {
            xml.readNext();
            name = xml.isStartElement() ? xml.name().toString() : name;
            if (xml.isCharacters() && !xml.isWhitespace())
                found[name].append(xml.text().toString());
        }
        return xml.hasError() ? QMap<QString, QStringList>() : found;
    }

private slots:
    void anArchiveHoldsTheRouteTwiceWithItsPhotos()
    {
        const Plan plan = survey(80);
        const Scratch scratch;
        const Export written =
            exportPlan(plan, "wpml", scratch.path("out"), settingsIn(Exporting, "anchor=47.4,8.5"));
        const ZipArchive archive(written.files.front().path);
        auto waylines = elementsOf(archive.read("wpmz/waylines.wpml", 1 << 20));
        QCOMPARE(waylines["coordinates"],
                 elementsOf(archive.read("wpmz/template.kml", 1 << 20))["coordinates"]);
        Polyline line;
        for (const QString& place : waylines["coordinates"])
            line.push_back(offsetFrom(
                kJobAnchor, {place.section(',', 1).toDouble(), place.section(',', 0, 0).toDouble()}));
        QCOMPARE_LT(std::abs(lengthOf(line) - plan.trajectory(0).length()), 1);
        QCOMPARE(waylines["executeHeight"], QStringList(sizeOf(line), "36.48"));
        QCOMPARE(waylines["actionTriggerParam"].value(0), "9.12");
        QCOMPARE(waylines["gimbalPitchRotateAngle"], QStringList{"-90"});
    }

    void aLongFlightIsSplitForLitchi()
    {
        const QStringList files = exportedTexts(survey(1100), "litchi");
        QCOMPARE_GE(files.size(), 2);
        QString last;
        for (const QString& file : files) {
            const QStringList rows = file.trimmed().split('\n');
            QCOMPARE_LE(rows.size(), 100);
            for (const QString& row : rows)
                QCOMPARE(row.count(','), 45);
            QVERIFY(last.isEmpty() || rows[1].section(',', 0, 2) == last);
            last = rows.back().section(',', 0, 2);
            VERIFY_CONTAINS(file, ",9.12\n");
        }
    }

    void whatTheyCannotDoIsRefused()
    {
        const Plan mower = planOn({ringText(kLawn)}, "vehicle=skid-steer tool-width=2 robot-at=3,3");
        VERIFY_CONTAINS(messageOf<InputError>([&] { exportedTexts(mower, "wpml"); }), "DJI's aircraft");
        VERIFY_CONTAINS(messageOf<InputError>([] { exportedTexts(survey(50), "litchi", "tool=sprayer"); }),
                        "only a camera");
    }
};

CANOPY_SUITE(DjiFlightsTest);

} // namespace canopy

#include "dji_flights_test.moc"
