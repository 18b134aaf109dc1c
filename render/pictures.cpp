#include "render/pictures.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "render/animation.h"
#include "render/legend.h"
#include "render/look.h"
#include "render/map_figure.h"
#include "render/plot.h"

#include <QPainter>

namespace canopy {
namespace {

QSize pictureSize(const Viewport& view)
{
    return view.size.toSize() + QSize(0, kLegendHeight);
}

void paintPicture(QPainter& painter, const Scene& scene, const Viewport& view)
{
    paintScene(painter, scene, view);
    paintLegend(
        painter, scene, view,
        QRectF(0, pictureSize(view).height() - kLegendHeight, pictureSize(view).width(), kLegendHeight));
}

/// Draws a whole plan on white, about so many pixels long.
template <typename Draw>
std::string drawPlan(const Plan& plan, double usualSide, double longestSide, const Draw& draw)
{
    constexpr double kNarrowest = 420;
    constexpr double kMargin = 18;
    const DrawingApplication application;
    const Survey survey(*plan.map);
    const PlanFigure figure(SharedPlan(SharedPlan(), &plan));
    Scene scene{plan.map.get(), &survey, &figure};
    scene.theme.backdrop = qRgb(255, 255, 255);
    const QRectF area(survey.interest);
    const double longer = std::max(area.width(), area.height());
    const double leastScale =
        lookOf(*plan.map).pixelsPerLane * plan.map->squareSize() / plan.map->toolWidth();
    const double scale =
        std::min(std::max(leastScale, std::min(usualSide / longer, 40.0)), longestSide / longer);
    const QSizeF size(std::max(kNarrowest, std::ceil(area.width() * scale + 2 * kMargin)),
                      std::ceil(area.height() * scale + 2 * kMargin));
    return draw(scene, Viewport{area.center(), scale, size});
}

constexpr double kUsualPictureSide = 1200;
constexpr double kLongestPictureSide = 4200;
constexpr double kUsualAnimationSide = 700;
constexpr double kLongestAnimationSide = 1000;

Export planGif(const Plan& plan, const ExportOptions& options)
{
    return {{{[&plan, progress = options.progress] {
        return drawPlan(
            plan, kUsualAnimationSide, kLongestAnimationSide,
            [&](const Scene& scene, const Viewport& view) { return gifOf(scene, view, progress); });
    }}}};
}

/// For a screen, in its colours.
std::string screenPicture(const Plan& plan, PictureKind kind)
{
    return drawPlan(plan, kUsualPictureSide, kLongestPictureSide,
                    [&](const Scene& scene, const Viewport& view) {
                        if (kind == PictureKind::Svg)
                            return svgOf(pictureSize(view), scene.map->name,
                                         [&](QPainter& painter) { paintPicture(painter, scene, view); });
                        QImage image(pictureSize(view), QImage::Format_RGB32);
                        QPainter painter(&image);
                        paintPicture(painter, scene, view);
                        painter.end();
                        return pngOf(image);
                    });
}

template <PictureKind Kind>
Export planPicture(const Plan& plan, const ExportOptions& options)
{
    if (pictureKindOf(options.path).value_or(Kind) != Kind)
        throw InputError(options.path.toStdString() +
                         ": the name is that of another kind of picture than ⟨format⟩ asks for");
    return {{{[&plan, options] {
        const bool isFigure =
            Kind == PictureKind::Pdf || options.width || !options.layers.empty() || options.inferiorGraph;
        return isFigure ? figureOfPlans({{{}, SharedPlan(SharedPlan(), &plan)}}, options, Kind)
                        : screenPicture(plan, Kind);
    }}}};
}

Export planPlot(const Plan& plan, const ExportOptions& options)
{
    return {{{[&plan, width = options.width.value_or(kColumnWidth),
               kind = pictureKindOf(options.path).value_or(PictureKind::Pdf)] {
        const DrawingApplication application;
        return fileOf(plotFigure(objectivePlotOf(plan), width), kind);
    }}}};
}

} // namespace

std::span<const ExportFormat> exportFormats()
{
    static const std::vector<ExportFormat> formats = [] {
        std::vector<ExportFormat> all(dataFormats().begin(), dataFormats().end());
        all.push_back({"svg", "SVG picture", "svg", IsFigure, planPicture<PictureKind::Svg>});
        all.push_back({"png", "PNG picture", "png", IsFigure, planPicture<PictureKind::Png>});
        all.push_back({"pdf", "PDF figure", "pdf", IsFigure, planPicture<PictureKind::Pdf>});
        all.push_back({"plot", "Plot of the coverage time during the solve, as PDF, SVG or PNG", "pdf",
                       IsFigure, planPlot});
        all.push_back({"gif", "GIF animation", "gif", 0, planGif});
        return all;
    }();
    return formats;
}

const ExportFormat& exportFormatNamed(std::string_view name)
{
    std::string known;
    for (const ExportFormat& format : exportFormats()) {
        if (lowered(name) == format.name)
            return format;
        known += (known.empty() ? "" : ", ") + std::string(format.name);
    }
    throw InputError("⟨format⟩: there is no format " + excerpt(name) + "; choose from " + known);
}

} // namespace canopy
