#include "job/job.h"
#include "planner/base/errors.h"
#include "render/theme.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"

#include <QImage>
#include <QRegularExpression>
#include <QXmlStreamReader>

namespace canopy {

class PrintFigureTest : public QObject {
    Q_OBJECT

    Scratch m_scratch;
    Plan m_plan = solve(Problem(cellMap("a.../.#../...b")), quickOptions(Method::MipSrh, 40));

    QByteArray exported(const Plan& plan, const char* format, const QString& name,
                        const std::map<std::string, std::string>& given = {})
    {
        Settings settings;
        for (const auto& [key, text] : given)
            settings.set(Exporting, key, text);
        exportPlan(plan, format, m_scratch.path(name), settings);
        return contentOf(m_scratch.path(name));
    }

    static double numberAfter(const QByteArray& file, const QString& pattern)
    {
        return QRegularExpression(pattern + "([0-9.]+)")
            .match(QString::fromLatin1(file))
            .captured(1)
            .toDouble();
    }

private slots:
    void eachKindHasTheStatedWidth()
    {
        for (const Plan& plan : {m_plan, planQuickly(lawnWith({}))}) {
            for (const bool isPlot : {false, true}) {
                const std::map<std::string, std::string> given{{"width", "3.5in"}};
                QCOMPARE(numberAfter(exported(plan, isPlot ? "plot" : "pdf", "a.pdf", given),
                                     R"(/MediaBox \[0 0 )"),
                         252.0);
                QCOMPARE(
                    numberAfter(exported(plan, isPlot ? "plot" : "svg", "a.svg", given), "<svg width=\""),
                    88.9);
                QCOMPARE(QImage::fromData(exported(plan, isPlot ? "plot" : "png", "a.png", given)).width(),
                         1050);
            }
        }
    }

    void aFigureIsCroppedAndHasOnlyItsLayers()
    {
        const QImage bare =
            QImage::fromData(exported(m_plan, "png", "a.png", {{"width", "101.6"}, {"layers", "weights"}}));
        QCOMPARE(bare.size(), QSize(1200, 900));
        QCOMPARE(bare.pixel(450, 450), Theme::print().obstacle);
        QCOMPARE(bare.pixel(75, 75), Theme::print().ground);
        const QImage tinted =
            QImage::fromData(exported(m_plan, "png", "a.png", {{"width", "101.6"}, {"layers", "coverage"}}));
        QCOMPARE_NE(tinted.pixel(75, 75), Theme::print().ground);
        VERIFY_CONTAINS(exported(m_plan, "svg", "a.svg", {{"inferior-graph", "1"}}), "given back");
        VERIFY_CONTAINS(messageOf<InputError>([&] {
                            exported(m_plan, "pdf", "a.pdf", {{"layers", "path"}});
                        }),
                        "paths");
    }

    void noPictureGoesUnderTheNameOfAnother()
    {
        VERIFY_CONTAINS(messageOf<InputError>([&] { exported(m_plan, "png", "b.pdf"); }),
                        "another kind of picture");
        QVERIFY(!QFile::exists(m_scratch.path("b.pdf")));
    }

    void aMapsNameStaysText()
    {
        Map map = cellMap("a.");
        map.name = "<b> & </svg>";
        QXmlStreamReader reader(
            exported(solve(Problem(map), quickOptions(Method::Mfc)), "svg", "a.svg", {{"width", "50"}}));
        while (!reader.atEnd())
            if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"title")
                QCOMPARE(reader.readElementText(), "<b> & </svg>");
        QVERIFY(!reader.hasError());
    }

    void sixRobotsPrintAsSixGreys()
    {
        std::vector<int> greys;
        for (int robot = 0; robot < 6; ++robot)
            greys.push_back(qGray(Theme::print().robot(robot)));
        std::ranges::sort(greys);
        QVERIFY(std::ranges::adjacent_find(greys, [](int a, int b) { return b - a < 14; }) == greys.end());
    }
};

CANOPY_SUITE(PrintFigureTest);

} // namespace canopy

#include "print_figure_test.moc"
