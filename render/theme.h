#pragma once

#include <QColor>

namespace canopy {

/// The colours of a drawing.
struct Theme {
    bool isDark;
    QRgb backdrop;
    QRgb ground;
    QRgb heaviestGround;
    QRgb obstacle;
    QRgb ink;
    QRgb warning;
    QRgb alarm;
    QRgb restored;
    QRgb unknown; ///< What a scan has not seen.
    QRgb missed;  ///< Floor that a plan leaves out.
    bool isForPrint = false;

    static Theme light();
    static Theme dark();
    /// On white, and with robots that differ in lightness too.
    static Theme print();

    /// Ground that need not be covered, given the colour that it would have otherwise.
    QRgb passable(QRgb required) const;
    /// Ground that so many of the robots may take. With one it stays as it is.
    QRgb takers(QRgb plain, int count, int robots) const;
    /// The first nine stay apart for colour-blind viewers; robots carry their numbers as well.
    QRgb robot(int index) const;
    /// For the runs of a comparison, unlike any robot. Their curves have a dash and a mark each as well.
    QRgb run(int index) const;
};

/// `share` of the way from one opaque colour to another, in 256ths.
inline QRgb mix(QRgb from, QRgb to, unsigned share)
{
    const unsigned rest = 256 - share;
    const unsigned redBlue = ((from & 0xff00ffU) * rest + (to & 0xff00ffU) * share) >> 8U;
    const unsigned green = ((from & 0xff00U) * rest + (to & 0xff00U) * share) >> 8U;
    return 0xff000000U | (redBlue & 0xff00ffU) | (green & 0xff00U);
}

/// Black or white, whichever reads better on a colour.
inline QRgb textOn(QRgb colour)
{
    return qGray(colour) > 140 ? 0xff111111U : 0xffffffffU;
}

} // namespace canopy
