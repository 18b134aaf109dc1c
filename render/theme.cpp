#include "render/theme.h"

#include <array>
#include <cmath>

namespace canopy {

Theme Theme::light()
{
    return {false,      0xffe9ebee, 0xfffdfcf9, 0xffbab8b2, 0xff3d434d, 0xff1d2127,
            0xffc77700, 0xffd1122b, 0xff1a9850, 0xffc4c9d1, 0xffe6007e};
}

Theme Theme::dark()
{
    return {true,       0xff1b1e23, 0xff30353d, 0xff64666a, 0xff0e1013, 0xffe8eaed,
            0xffffb84d, 0xffff5c6c, 0xff5fd38d, 0xff202329, 0xffff5cc8};
}

Theme Theme::print()
{
    Theme theme = light();
    theme.backdrop = theme.ground = 0xffffffff;
    theme.isForPrint = true;
    return theme;
}

QRgb Theme::run(int index) const
{
    constexpr std::array<QRgb, 5> kRuns{0xff202020, 0xffc4314b, 0xff8fa3ad, 0xff6b3410, 0xffb48cf0};
    const QRgb colour = kRuns[index % kRuns.size()];
    return isDark ? mix(colour, 0xffffffff, index % kRuns.size() == 0 ? 230 : 80) : colour;
}

QRgb Theme::robot(int index) const
{
    // After Paul Tol's medium-contrast palette, in which each colour prints as another grey.
    constexpr std::array<QRgb, 6> kPrinted{0xff004488, 0xffeecc66, 0xff6699cc,
                                           0xff994455, 0xffee99aa, 0xff9f7f00};
    if (isForPrint && index < static_cast<int>(kPrinted.size()))
        return kPrinted[index];
    // Okabe and Ito's palette without its yellow and black, and three of Paul Tol's.
    constexpr std::array<QRgb, 9> kDistinct{0xff0072b2, 0xffe69f00, 0xff009e73, 0xffcc79a7, 0xff56b4e9,
                                            0xffd55e00, 0xff5b3fb0, 0xff999933, 0xff882255};
    constexpr std::array kLightness{0.36F, 0.58F, 0.46F};
    const QRgb colour = index < static_cast<int>(kDistinct.size())
                            ? kDistinct[index]
                            : QColor::fromHslF(static_cast<float>(std::fmod(index * 0.381966, 1.0)),
                                               index % 2 == 0 ? 0.72F : 0.5F, kLightness[index % 3])
                                  .rgb();
    return isDark ? mix(colour, 0xffffffff, 56) : colour;
}

QRgb Theme::passable(QRgb required) const
{
    // Unlike the grey of heavy ground, and unlike the first robots' tints.
    constexpr QRgb kOlive = 0xff8a9160;
    constexpr unsigned kShare = 90;
    return mix(required, kOlive, kShare);
}

QRgb Theme::takers(QRgb plain, int count, int robots) const
{
    constexpr QRgb kViolet = 0xff7a4fd0;
    constexpr int kDeepest = 170;
    return count > 1 ? mix(plain, kViolet, kDeepest * (count - 1) / std::max(count - 1, robots - 1)) : plain;
}

} // namespace canopy
