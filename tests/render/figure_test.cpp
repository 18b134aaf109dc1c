#include "render/robot_markers.h"
#include "tests/support/maps.h"

#include <QPainter>

#include <set>

namespace canopy {

class FigureTest : public QObject {
    Q_OBJECT

private slots:
    void aRobotDrivesTurnsAndWaitsOnTime()
    {
        const GridProblem problem(subcellMap("a.3"));
        // The steps take 0.25 and 0.5. It turns round in 2, and waits 1 more.
        const PlanFigure figure(std::make_shared<Plan>(
            planOf(problem, {{{{0, 0}, {1, 0}, {2, 0}, {1, 0}, {0, 0}}, {0, 0.25, 3.75, 4.25}}}, 1)));
        QCOMPARE(figure.poseAt(0, 0.125).at, QPointF(1, 0.5));
        QCOMPARE(figure.poseAt(0, 0.5).at, QPointF(2, 0.5));
        QCOMPARE(figure.poseAt(0, 1.75).angle, 90.0);
        QVERIFY(!figure.poseAt(0, 1.75).waiting);
        QVERIFY(figure.poseAt(0, 3).waiting);
        QCOMPARE(figure.poseAt(0, 99).at, QPointF(0.5, 0.5));
        QCOMPARE(figure.shareCovered(0.3), 2.0 / 3);
        QCOMPARE(figure.shareCovered(4.5), 1.0);
    }

    void branchesAreTheEdgesOfTheTree()
    {
        const auto plan =
            std::make_shared<Plan>(solve(Problem(cellMap("a2../.#3./...b")), quickOptions(Method::Mfc)));
        const PlanFigure figure(plan);
        std::set<CellEdge> drawn;
        for (const auto& branch : figure.track(0).branches)
            drawn.insert(CellEdge{branch.parent, branch.child}.sorted());
        QVERIFY(drawn == std::set(plan->gridRoutes()[0].tree->begin(), plan->gridRoutes()[0].tree->end()));
    }

    void robotsInOneCellCanEachBePicked()
    {
        Map map = cellMap("...");
        map.robots.assign(6, {Cell{1, 0}});
        const Survey survey(map);
        const Scene scene{&map, &survey};
        const Viewport view = Viewport::fitting(survey.interest, {300, 100}, 0);
        for (int robot = 0; robot < 6; ++robot)
            QCOMPARE(robotAt(scene, view, robotMarkers(scene, view)[robot].centre), robot);
    }

    void gridLinesAreOnePixelWideAtEachPixelRatio()
    {
        const Map map = cellMap("..../..../..../....");
        const Survey survey(map);
        const Scene scene{&map, &survey};
        for (const int ratio : {1, 2}) {
            QImage image(QSize(400, 400) * ratio, QImage::Format_RGB32);
            image.setDevicePixelRatio(ratio);
            QPainter painter(&image);
            paintScene(painter, scene, Viewport::fitting(survey.interest, {400, 400}, 0));
            int across = 0;
            int down = 0;
            for (int at = 0; at < image.width(); ++at) {
                across += image.pixel(at, 50) != scene.theme.ground ? 1 : 0;
                down += image.pixel(50, at) != scene.theme.ground ? 1 : 0;
                QCOMPARE_GT(qGray(image.pixel(at, 50)), 200);
            }
            QCOMPARE(QPoint(across, down), QPoint(3, 3));
        }
    }

    void thirtyRobotsHaveThirtyColours()
    {
        for (const Theme& theme : {Theme::light(), Theme::dark()})
            for (int a = 0; a < 30; ++a)
                for (int b = 0; b < a; ++b)
                    QVERIFY(theme.robot(a) != theme.robot(b));
    }
};

CANOPY_SUITE(FigureTest);

} // namespace canopy

#include "figure_test.moc"
