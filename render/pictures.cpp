#include "render/pictures.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "render/animation.h"
#include "render/legend.h"
#include "render/look.h"

#include <QBuffer>
#include <QGuiApplication>
#include <QPainter>
#include <QSvgGenerator>

namespace canopy {
namespace {

QSize pictureSize(const Viewport& view)
{
    return view.size.toSize() + QSize(0, kLegendHeight);
}

void paintPicture(QPaintDevice& device, const Scene& scene, const Viewport& view)
{
    QPainter painter(&device);
    paintScene(painter, scene, view);
    paintLegend(
        painter, scene, view,
        QRectF(0, pictureSize(view).height() - kLegendHeight, pictureSize(view).width(), kLegendHeight));
}

/// Draws a whole plan on white, about so many pixels long. Text needs an application, so a program that has
/// none gets one without a display.
template <typename Draw>
std::string drawPlan(const Plan& plan, double usualSide, double longestSide, const Draw& draw)
{
    constexpr double kNarrowest = 420;
    constexpr double kMargin = 18;
    std::array<char*, 3> arguments{const_cast<char*>("canopy"), const_cast<char*>("-platform"),
                                   const_cast<char*>("offscreen")};
    int count = arguments.size();
    std::optional<QGuiApplication> application;
    if (QCoreApplication::instance() == nullptr) {
        QGuiApplication::setDesktopSettingsAware(false);
        application.emplace(count, arguments.data());
    } else if (qobject_cast<QGuiApplication*>(QCoreApplication::instance()) == nullptr) {
        throw InputError("a program with a QCoreApplication cannot draw pictures; give it a QGuiApplication");
    }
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

std::string svgPaintedBy(QSize size, const std::string& name, const std::function<void(QPaintDevice&)>& paint)
{
    const QString title = xmlText(name);
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(96);
    generator.setSize(size);
    generator.setViewBox(QRect({0, 0}, size));
    generator.setTitle(QT_VERSION < QT_VERSION_CHECK(6, 5, 0) ? title.toHtmlEscaped() : title);
    generator.setDescription("Drawn by Canopy");
    paint(generator);
    return buffer.data().toStdString();
}

std::string planSvg(const Plan& plan)
{
    return drawPlan(plan, kUsualPictureSide, kLongestPictureSide, svgOf);
}

std::string planPng(const Plan& plan)
{
    return drawPlan(plan, kUsualPictureSide, kLongestPictureSide,
                    [](const Scene& scene, const Viewport& view) { return pngOf(scene, view, 1); });
}

} // namespace

std::string svgOf(const Scene& scene, const Viewport& view)
{
    return svgPaintedBy(pictureSize(view), scene.map->name,
                        [&](QPaintDevice& device) { paintPicture(device, scene, view); });
}

std::string figureOf(std::span<const Panel> panels, bool asSvg)
{
    constexpr int kPixelRatio = 2;
    QRect whole;
    for (const Panel& panel : panels)
        whole |= panel.place;
    const QSize size = whole.size() + QSize(0, kLegendHeight);
    const auto paint = [&](QPaintDevice& device) {
        QPainter painter(&device);
        const Theme& theme = panels.front().scene.theme;
        painter.fillRect(QRect({}, size), QColor(theme.backdrop));
        for (const Panel& panel : panels) {
            const QRectF view(QPointF(panel.place.left(), panel.place.bottom() - panel.view.size.height()),
                              panel.view.size);
            painter.setPen(QColor(theme.ink));
            painter.drawText(QRectF(panel.place.topLeft(), view.topRight()), Qt::AlignCenter, panel.title);
            painter.save();
            painter.setClipRect(view);
            painter.translate(view.topLeft());
            paintScene(painter, panel.scene, panel.view);
            painter.restore();
        }
        paintLegend(painter, panels.front().scene, panels.front().view,
                    QRectF(0, whole.height(), whole.width(), kLegendHeight));
    };
    if (asSvg)
        return svgPaintedBy(size, panels.front().scene.map->name, paint);
    QImage image(size * kPixelRatio, QImage::Format_RGB32);
    image.setDevicePixelRatio(kPixelRatio);
    paint(image);
    return pngOf(image);
}

std::string pngOf(const Scene& scene, const Viewport& view, double pixelRatio)
{
    QImage image(pictureSize(view) * pixelRatio, QImage::Format_RGB32);
    image.setDevicePixelRatio(pixelRatio);
    paintPicture(image, scene, view);
    return pngOf(image);
}

std::string pngOf(const QImage& image)
{
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw WriteError("the picture could not be encoded as PNG");
    return buffer.data().toStdString();
}

std::span<const ExportFormat> exportFormats()
{
    static const std::vector<ExportFormat> formats = [] {
        std::vector<ExportFormat> all(dataFormats().begin(), dataFormats().end());
        all.push_back({"svg", "SVG picture", "svg", 0, oneFile<planSvg>});
        all.push_back({"png", "PNG picture", "png", 0, oneFile<planPng>});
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
