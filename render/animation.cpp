#include "render/animation.h"

#include "planner/io/writers/site_summary.h"
#include "planner/model/grid/grid_problem.h"
#include "planner/removal/removal.h"
#include "render/gif_writer.h"
#include "render/legend.h"

#include <QCoreApplication>
#include <QPainter>
#include <QRegularExpression>

namespace canopy {

namespace {

constexpr int kCentisecondsPerFrame = 7;
constexpr int kCentisecondsAfterAct = 90;
constexpr int kFramesPerInferiorGraph = 10;
constexpr int kMostInferiorGraphs = 4;
constexpr int kMostCellsTimesRobots = 1'000'000;
constexpr int kTreeFrames = 24;
constexpr int kDrivingFrames = 130;

struct Shot {
    Moment moment;
    int inferiorGraph = -1;
};

std::vector<RemovalFigure> inferiorGraphsOf(const Plan& plan)
{
    const auto reduction = reductionInModelOf(plan);
    const Map& map = *plan.map;
    std::vector<RemovalFigure> figures;
    if (!reduction || map.isSite() || map.robots.size() < 2 ||
        std::int64_t{map.terrain().width()} * map.terrain().height() * sizeOf(map.robots) >
            kMostCellsTimesRobots)
        return figures;
    const auto problem = std::make_shared<const GridProblem>(map);
    const RootDistances distances(*problem);
    for (int robot = 0; robot < std::min(kMostInferiorGraphs, problem->robotCount()); ++robot)
        figures.emplace_back(problem, robot, *reduction, inferiorGraph(distances, robot, *reduction));
    return figures;
}

QString captionOf(const Scene& scene)
{
    const auto tr = [](const char* text) { return QCoreApplication::translate("Animation", text); };
    if (scene.moment.act == Act::Removal)
        return tr("Robot %1 leaves the hatched cells to the others").arg(scene.removal->robot);
    if (scene.moment.act == Act::Trees)
        return tr("Each robot gets a tree of cells");
    const QString time = scene.map->isInSeconds() ? QString::fromStdString(durationText(scene.clock()))
                                                  : QString::number(scene.clock(), 'f', 1);
    return tr("Time %1, %2% covered")
        .arg(time)
        .arg(std::floor(100 * scene.plan->shareCovered(scene.clock())));
}

} // namespace

std::optional<Reduction> reductionInModelOf(const Plan& plan)
{
    static const QRegularExpression name("^MIP-(P|S)RH .=([0-9.]{1,9})$");
    const auto found = name.match(plan.mip ? QString::fromStdString(plan.mip->model) : QString());
    if (!found.hasMatch())
        return std::nullopt;
    return Reduction{found.captured(1) == "P" ? Heuristic::Parabolic : Heuristic::Subgraph,
                     found.captured(2).toDouble()};
}

std::string gifOf(const Scene& scene, const Viewport& view, const std::function<void(double)>& progress)
{
    const std::vector<RemovalFigure> inferiorGraphs = inferiorGraphsOf(scene.plan->plan());
    std::vector<Shot> shots;
    const auto addAct = [&](Act act, int frames, int inferiorGraph) {
        for (int frame = 1; frame <= frames; ++frame)
            shots.push_back({{act, static_cast<double>(frame) / frames}, inferiorGraph});
    };
    for (int robot = 0; robot < sizeOf(inferiorGraphs); ++robot)
        addAct(Act::Removal, kFramesPerInferiorGraph, robot);
    if (scene.plan->measures().tau)
        addAct(Act::Trees, kTreeFrames, -1);
    addAct(Act::Driving, kDrivingFrames, -1);

    const auto frameAt = [&](int index) {
        Scene shown = scene;
        shown.moment = shots[index].moment;
        shown.removal =
            shots[index].inferiorGraph >= 0 ? &inferiorGraphs[shots[index].inferiorGraph] : nullptr;
        QImage image(view.size.toSize() + QSize(0, 2 * kLegendHeight), QImage::Format_RGB32);
        image.fill(scene.theme.backdrop);
        QPainter painter(&image);
        paintScene(painter, shown, view);
        paintLegend(painter, shown, view,
                    QRectF(0, image.height() - kLegendHeight, image.width(), kLegendHeight));
        QFont font = painter.font();
        font.setPixelSize(15);
        painter.setFont(font);
        painter.setPen(QColor(scene.theme.ink));
        painter.drawText(QRect(0, image.height() - 2 * kLegendHeight - 6, image.width(), kLegendHeight),
                         Qt::AlignCenter, captionOf(shown));
        painter.end();
        return GifFrame{image, shown.moment.progress == 1 ? kCentisecondsAfterAct : kCentisecondsPerFrame};
    };
    return encodeGif(sizeOf(shots), frameAt, progress);
}

} // namespace canopy
