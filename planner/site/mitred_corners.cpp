#include "planner/site/mitred_corners.h"

namespace canopy {
namespace {

/// In radians. The tip of a sharper corner would lie far out.
constexpr double kSharpestMitre = 2.1;

struct Mitre {
    Position tip;
    double lostArea;
    double addedLength;
};

/// For the side from `a` to `b`, if the lap bends round the obstacle, which is on its right, at both ends.
std::optional<Mitre> mitreOf(Position before, Position a, Position b, Position after)
{
    const double first = angleBetween(a - before, b - a);
    const double second = angleBetween(b - a, after - b);
    if (first >= 0 || second >= 0 || first + second < -kSharpestMitre)
        return std::nullopt;
    const Position tip = a + cross(b - a, after - b) / cross(a - before, after - b) * (a - before);
    return Mitre{tip, std::abs(cross(tip - a, b - a)) / 2,
                 distance(a, tip) + distance(tip, b) - distance(a, b)};
}

} // namespace

Ring withMitredCorners(Ring lap, double cornerLength, double lengthPerArea, const MayDrive& mayDrive)
{
    // The cheapest go first, so the share of a corner's worth that may be spent doubles from pass to pass.
    constexpr int kPasses = 8;

    for (int pass = 1; pass <= kPasses; ++pass) {
        const double allowed = std::ldexp(cornerLength, std::min(0, pass + 1 - kPasses));
        for (int index = 0; index < sizeOf(lap) && lap.size() > 4; ++index) {
            const auto at = [&](int offset) { return (index + offset + sizeOf(lap)) % sizeOf(lap); };
            const auto mitre = mitreOf(lap[at(-1)], lap[at(0)], lap[at(1)], lap[at(2)]);
            if (!mitre || lengthPerArea * mitre->lostArea + mitre->addedLength > allowed ||
                !mayDrive(lap[at(0)], mitre->tip) || !mayDrive(mitre->tip, lap[at(1)]))
                continue;
            lap[index] = mitre->tip;
            lap.erase(lap.begin() + at(1));
        }
    }
    return lap;
}

} // namespace canopy
