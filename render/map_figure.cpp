#include "render/map_figure.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "planner/removal/removal.h"
#include "render/animation.h"
#include "render/legend.h"
#include "render/look.h"

#include <QPainter>

#include <deque>

namespace canopy {
namespace {

/// These two are in a figure's units.
constexpr double kPanelGap = 6;
constexpr double kTitleLine = 14;
/// Of the layers, in the order of their bits, and then of the legend.
constexpr const char* kLayerNames =
    "weights,grid,removal,trees,paths,coverage,overlap,conflicts,robots,missed,legend";
constexpr unsigned kLegendLayer = AllLayers + 1;

unsigned layersNamed(const std::string& list)
{
    unsigned layers = list.empty() ? AllLayers | kLegendLayer : 0;
    for (const QString& name : QString::fromStdString(list).toLower().split(',', Qt::SkipEmptyParts)) {
        const auto index = QString(kLayerNames).split(',').indexOf(name.trimmed());
        if (index < 0)
            throw InputError(Message{"bad-setting", fmt::format("⟨layers⟩: {} is none of {}",
                                                                excerpt(name.toStdString()), kLayerNames)});
        layers |= 1U << index;
    }
    return layers;
}

/// The count with which the whole is nearest to the shape of a figure on a page.
int columnsFor(int panels, double heightOverWidth)
{
    constexpr double kWantedShape = 0.6;
    const auto misfit = [&](int columns) {
        const int rows = (panels + columns - 1) / columns;
        return std::abs(std::log(rows * heightOverWidth / columns / kWantedShape)) +
               static_cast<double>(rows * columns - panels) / panels;
    };
    int best = 1;
    for (int columns = 2; columns <= panels; ++columns)
        best = misfit(columns) < misfit(best) ? columns : best;
    return best;
}

/// A scene leaves out lines that are too close on a screen. Print is finer, so it is drawn larger, and
/// shrunk.
void paintPanel(QPainter& painter, const Panel& panel, const QRectF& place)
{
    constexpr double kMostEnlarged = 8;
    const Map& map = *panel.scene.map;
    const bool isRaster = painter.paintEngine()->type() == QPaintEngine::Raster;
    const double ratio = painter.device()->devicePixelRatio();
    const double scale = Viewport::fitting(panel.area, place.size(), 0).scale;
    const double wanted = 1.5 * lookOf(map).pixelsPerLane * map.squareSize() / map.toolWidth();
    const double enlarged = std::clamp(wanted / scale, 1.0, isRaster ? ratio : kMostEnlarged);
    const Viewport view{panel.area.center(), enlarged * scale, enlarged * place.size()};
    if (isRaster) {
        QImage image((place.size() * ratio).toSize(), QImage::Format_RGB32);
        image.fill(Qt::white);
        image.setDevicePixelRatio(ratio / enlarged);
        QPainter own(&image);
        paintScene(own, panel.scene, view);
        own.end();
        return painter.drawImage(place, image);
    }
    painter.save();
    painter.setClipRect(place);
    painter.translate(place.topLeft());
    painter.scale(1 / enlarged, 1 / enlarged);
    paintScene(painter, panel.scene, view);
    painter.restore();
}

RemovalFigure inferiorGraphIn(const Plan& plan, int robot)
{
    const std::optional<Reduction> reduction = reductionInModelOf(plan);
    if (!reduction || plan.map->grid() == nullptr || robot >= plan.robotCount())
        throw InputError("⟨inferior-graph⟩ needs one of the robots of a plan that PRH or SRH made on a grid");
    const auto problem = std::make_shared<const GridProblem>(*plan.map);
    return {problem, robot, *reduction, inferiorGraph(RootDistances(*problem), robot, *reduction)};
}

} // namespace

Figure mapFigure(std::vector<Panel> panels, double millimetres, bool hasLegend)
{
    constexpr double kTallestPanel = 4;
    const double width = millimetres * kUnitsPerMillimetre;
    double shape = 0;
    for (Panel& panel : panels) {
        panel.scene.theme = Theme::print();
        panel.scene.isOverPicture = false;
        shape = std::max(shape, std::min(kTallestPanel, panel.area.height() / panel.area.width()));
    }
    const int columns = columnsFor(sizeOf(panels), shape);
    const double across = std::max(1.0, (width - (columns - 1) * kPanelGap) / columns);
    QImage scratch(1, 1, QImage::Format_RGB32);
    QPainter measuring(&scratch);
    QFont font = measuring.font();
    font.setPixelSize(11);
    double titleHeight = 0;
    for (const Panel& panel : panels)
        if (!panel.title.isEmpty())
            titleHeight = std::max(
                titleHeight,
                2 + kTitleLine *
                        std::min(3.0, std::ceil(1.15 * QFontMetricsF(font).horizontalAdvance(panel.title) /
                                                across)));
    const QSizeF cell(across + kPanelGap, titleHeight + across * shape + kPanelGap);
    const int rows = (sizeOf(panels) + columns - 1) / columns;
    const double height = rows * cell.height() - kPanelGap;

    // A legend that is too long is shrunk. Its scale bar must stay true.
    const Panel& first = panels.front();
    Viewport view = Viewport::fitting(first.area, {across, across * shape}, 0);
    const double legendWidth = hasLegend ? paintLegend(measuring, first.scene, view, {}) : 0;
    const double legendScale = legendWidth > 0 ? std::min(1.0, width / legendWidth / 1.1) : 0;
    view.scale /= legendWidth > 0 ? legendScale : 1;
    const auto paint = [=](QPainter& painter) {
        for (int index = 0; index < sizeOf(panels); ++index) {
            const int row = index / columns;
            const QPointF corner(index % columns * cell.width(), row * cell.height());
            painter.setPen(Qt::black);
            painter.drawText(QRectF(corner, QSizeF(across, titleHeight - 2)),
                             Qt::AlignHCenter | Qt::AlignBottom | Qt::TextWordWrap, panels[index].title);
            paintPanel(painter, panels[index],
                       {corner + QPointF(0, titleHeight), QSizeF(across, across * shape)});
        }
        if (legendScale == 0)
            return;
        painter.translate(0, height);
        painter.scale(legendScale, legendScale);
        paintLegend(painter, panels.front().scene, view, QRectF(0, 0, width / legendScale, kLegendHeight));
    };
    return {{width, height + legendScale * kLegendHeight}, first.scene.map->name, paint};
}

std::string figureOfPlans(const std::vector<TitledPlan>& plans, const ExportOptions& options,
                          PictureKind kind)
{
    const unsigned layers = layersNamed(options.layers);
    const DrawingApplication application;
    std::deque<Survey> surveys;
    std::deque<PlanFigure> figures;
    std::deque<RemovalFigure> removals;
    std::vector<Panel> panels;
    for (const auto& [title, plan, fault] : plans) {
        Scene scene{.map = plan->map.get(),
                    .survey = &surveys.emplace_back(*plan->map),
                    .plan = &figures.emplace_back(plan),
                    .layers = layers,
                    .fault = fault};
        if (options.inferiorGraph) {
            scene.removal = &removals.emplace_back(inferiorGraphIn(*plan, *options.inferiorGraph));
            scene.moment.act = Act::Removal;
        }
        panels.push_back({title, scene, scene.survey->interest});
    }
    const double usual = plans.size() > 1 ? kPageWidth : kColumnWidth;
    return fileOf(mapFigure(std::move(panels), options.width.value_or(usual), (layers & kLegendLayer) != 0),
                  kind);
}

} // namespace canopy
