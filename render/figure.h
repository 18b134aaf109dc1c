#pragma once

#include <QGuiApplication>
#include <QImage>

#include <functional>
#include <mutex>
#include <optional>

class QPainter;

namespace canopy {

/// In millimetres: the width of a page's text, and of one of two columns.
inline constexpr double kPageWidth = 170;
inline constexpr double kColumnWidth = 85;
/// A figure's own unit is a pixel of a 96 dpi screen, so text of 12 units prints at 9 points.
inline constexpr double kUnitsPerMillimetre = 96 / 25.4;

/// A picture of a stated size, on white.
struct Figure {
    QSizeF size;
    std::string title;
    std::function<void(QPainter&)> paint;
};

enum class PictureKind { Pdf, Svg, Png };
/// By a file's extension, if it is one of those.
std::optional<PictureKind> pictureKindOf(const QString& path);
/// The same, but it throws `InputError` for any other.
PictureKind requirePictureKind(const QString& path);

/// The content of a file. A PNG has 300 dpi.
std::string fileOf(const Figure& figure, PictureKind kind);
std::string pngOf(const QImage& image);
/// An SVG whose user units are those of `size`.
std::string svgOf(QSizeF size, const std::string& title, const std::function<void(QPainter&)>& paint);

/// Text needs an application. While this lives, a program that has none has one without a display. Only one
/// thread at a time can, and the locale, which Qt changes, is put back afterwards.
class DrawingApplication {
public:
    DrawingApplication();
    ~DrawingApplication();

private:
    std::scoped_lock<std::recursive_mutex> m_turn;
    std::string m_locale;
    std::array<char*, 3> m_arguments;
    int m_count = 3;
    std::optional<QGuiApplication> m_application;
};

} // namespace canopy
