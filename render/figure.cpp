#include "render/figure.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

#include <clocale>

namespace canopy {
namespace {

constexpr int kUnitsPerInch = 96;
constexpr double kPngDotsPerMillimetre = 300 / 25.4;

std::recursive_mutex& drawingMutex()
{
    static std::recursive_mutex one;
    return one;
}

void paintOnWhite(QPainter& painter, const Figure& figure)
{
    painter.fillRect(QRectF({}, figure.size), Qt::white);
    QFont font = painter.font();
    font.setPixelSize(11);
    font.setHintingPreference(QFont::PreferNoHinting);
    painter.setFont(font);
    figure.paint(painter);
}

std::string pdfOf(const Figure& figure)
{
    constexpr int kFinerThanUnits = 12;
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(xmlText(figure.title));
    writer.setCreator("Canopy");
    writer.setResolution(kFinerThanUnits * kUnitsPerInch);
    writer.setPageSize(QPageSize(figure.size / kUnitsPerInch, QPageSize::Inch, {}, QPageSize::ExactMatch));
    writer.setPageMargins({});
    QPainter painter(&writer);
    // A page's sides are whole points.
    const double scale =
        std::min(writer.width() / figure.size.width(), writer.height() / figure.size.height());
    painter.scale(scale, scale);
    paintOnWhite(painter, figure);
    painter.end();
    return buffer.data().toStdString();
}

} // namespace

std::optional<PictureKind> pictureKindOf(const QString& path)
{
    const auto index = QStringList{"pdf", "svg", "png"}.indexOf(QFileInfo(path).suffix().toLower());
    return index >= 0 ? std::optional(static_cast<PictureKind>(index)) : std::nullopt;
}

PictureKind requirePictureKind(const QString& path)
{
    const std::optional<PictureKind> kind = pictureKindOf(path);
    if (!kind)
        throw InputError(path.toStdString() + ": the name of a figure must end in .pdf, .svg or .png");
    return *kind;
}

std::string fileOf(const Figure& figure, PictureKind kind)
{
    const auto paint = [&](QPainter& painter) { paintOnWhite(painter, figure); };
    if (kind != PictureKind::Png)
        return kind == PictureKind::Pdf ? pdfOf(figure) : svgOf(figure.size, figure.title, paint);
    constexpr double kRatio = kPngDotsPerMillimetre / kUnitsPerMillimetre;
    QImage image((figure.size * kRatio).toSize(), QImage::Format_RGB32);
    if (image.isNull())
        throw InputError("the figure is too large for a PNG; give a smaller ⟨width⟩");
    image.fill(Qt::white);
    image.setDevicePixelRatio(kRatio);
    QPainter painter(&image);
    paint(painter);
    painter.end();
    image.setDotsPerMeterX(qRound(1000 * kPngDotsPerMillimetre));
    image.setDotsPerMeterY(image.dotsPerMeterX());
    return pngOf(image);
}

std::string pngOf(const QImage& image)
{
    QBuffer buffer;
    if (!image.save(&buffer, "PNG"))
        throw WriteError("the picture could not be encoded as PNG");
    return buffer.data().toStdString();
}

std::string svgOf(QSizeF size, const std::string& title, const std::function<void(QPainter&)>& paint)
{
    // The generator takes only a whole size, so one that is not whole is given in tenths.
    const int finer = size == QSizeF(size.toSize()) ? 1 : 10;
    const QString name = xmlText(title);
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(finer * kUnitsPerInch);
    generator.setSize((finer * size).toSize());
    generator.setViewBox(QRectF({}, size));
    generator.setTitle(QT_VERSION < QT_VERSION_CHECK(6, 5, 0) ? name.toHtmlEscaped() : name);
    generator.setDescription("Drawn by Canopy");
    QPainter painter(&generator);
    paint(painter);
    painter.end();
    return buffer.data().toStdString();
}

DrawingApplication::DrawingApplication()
    : m_turn(drawingMutex()),
      m_locale(std::setlocale(LC_ALL, nullptr)), m_arguments{const_cast<char*>("canopy"),
                                                             const_cast<char*>("-platform"),
                                                             const_cast<char*>("offscreen")}
{
    if (QCoreApplication::instance() == nullptr) {
        QGuiApplication::setDesktopSettingsAware(false);
        m_application.emplace(m_count, m_arguments.data());
    } else if (qobject_cast<QGuiApplication*>(QCoreApplication::instance()) == nullptr) {
        throw InputError("a program with a QCoreApplication cannot draw pictures; give it a QGuiApplication");
    }
}

DrawingApplication::~DrawingApplication()
{
    if (!m_application)
        return;
    m_application.reset();
    std::setlocale(LC_ALL, m_locale.c_str());
}

} // namespace canopy
