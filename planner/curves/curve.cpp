#include "planner/curves/curve.h"

#include <span>

namespace canopy {
namespace {

/// In radii. A shorter piece is rounding.
constexpr double kNoLength = 1e-4;

Pose after(const Pose& from, int bend, double length, double radius)
{
    if (length == 0)
        return from;
    if (bend == 0)
        return from.ahead(length);
    const double turn = bend * length / radius;
    return {from.at + 2 * radius * std::sin(length / radius / 2) * unitVector(from.heading + turn / 2),
            from.heading + turn};
}

/// Adds the poses at some rising distances along pieces that begin at the last pose.
void addPosesAlong(std::span<const Curve::Piece> pieces, const std::vector<double>& marks, double radius,
                   Poses& poses)
{
    Pose joint = poses.back();
    double before = 0;
    poses.reserve(poses.size() + marks.size());
    for (const double mark : marks) {
        for (; pieces.size() > 1 && mark > before + std::abs(pieces[0].length); pieces = pieces.subspan(1)) {
            joint = after(joint, pieces[0].bend, pieces[0].length, radius);
            before += std::abs(pieces[0].length);
        }
        poses.push_back(after(joint, pieces[0].bend, std::copysign(mark - before, pieces[0].length), radius));
    }
}

/// How far along some pieces in one gear their poses lie. A straight line needs none between its ends, and
/// all that bends between two of those is divided evenly.
std::vector<double> marksAlong(std::span<const Curve::Piece> pieces, double radius)
{
    const double shortest = shortestLeg(radius);
    constexpr int kUsualMarks = 32;
    std::vector<double> marks;
    marks.reserve(kUsualMarks);
    marks.push_back(0);
    const auto bendUntil = [&](double end) {
        const double begin = marks.back();
        const int steps =
            end - begin < shortest ? 0 : static_cast<int>(std::ceil((end - begin) / (radius * kCurveStep)));
        for (int step = 1; step <= steps; ++step)
            marks.push_back(std::lerp(begin, end, static_cast<double>(step) / steps));
    };
    double total = 0;
    for (const auto [bend, length] : pieces) {
        if (bend == 0 && std::abs(length) >= 2 * shortest) {
            bendUntil(total);
            marks.push_back(total + std::abs(length));
        }
        total += std::abs(length);
    }
    bendUntil(total);
    marks.erase(marks.begin());
    marks.resize(std::max<std::size_t>(1, marks.size()));
    marks.back() = total;
    return marks;
}

} // namespace

double shortestLeg(double radius)
{
    constexpr double kUsualShortestLeg = 0.06;
    return std::min(kUsualShortestLeg, radius * kCurveStep / 2);
}

double Curve::length() const
{
    double total = 0;
    for (const Piece& piece : pieces)
        total += std::abs(piece.length);
    return total;
}

Curve Curve::inOtherGear() const
{
    Curve other = *this;
    for (Piece& piece : other.pieces)
        piece = {-piece.bend, -piece.length};
    return other;
}

Curve Curve::rewound() const
{
    Curve other = *this;
    std::ranges::reverse(other.pieces);
    for (Piece& piece : other.pieces)
        piece.length = -piece.length;
    return other;
}

bool Curve::isLike(const Curve& other) const
{
    const auto isReal = [&](const Piece& piece) { return std::abs(piece.length) >= kNoLength * radius; };
    auto theirs = std::ranges::find_if(other.pieces, isReal);
    for (const Piece& piece : pieces) {
        if (!isReal(piece))
            continue;
        if (theirs == other.pieces.end() || theirs->bend != piece.bend ||
            isReal({0, theirs->length - piece.length}))
            return false;
        theirs = std::find_if(theirs + 1, other.pieces.end(), isReal);
    }
    return theirs == other.pieces.end();
}

std::array<Position, 4> Curve::jointsFrom(Pose from) const
{
    std::array<Position, 4> joints;
    for (int index = 0; index < sizeOf(joints); ++index) {
        from = after(from, pieces.at(index).bend, pieces.at(index).length, radius);
        joints.at(index) = from.at;
    }
    return joints;
}

std::optional<Poses> Curve::posesBetween(const Pose& from, const Pose& to) const
{
    Poses poses{from};
    const auto isRounding = [&](const Piece& piece) { return std::abs(piece.length) < kNoLength * radius; };
    for (auto first = pieces.begin(); first != pieces.end();) {
        const auto leading = std::find_if_not(first, pieces.end(), isRounding);
        if (leading == pieces.end())
            break;
        const auto end = std::find_if(leading, pieces.end(), [&](const Piece& piece) {
            return !isRounding(piece) && (piece.length < 0) != (leading->length < 0);
        });
        const std::span inOneGear(std::exchange(first, end), end);
        const std::vector<double> marks = marksAlong(inOneGear, radius);
        const bool onlyGoesOn = inOneGear.size() == pieces.size() && leading->length > 0;
        if (marks.back() < shortestLeg(radius) && !onlyGoesOn)
            return std::nullopt;
        addPosesAlong(inOneGear, marks, radius, poses);
    }
    const Position miss = to.at - poses.back().at;
    if (distance({}, miss) > kNoLength * (kMostPieces * radius + length()))
        return std::nullopt;
    // Made up at the end alone, a millimetre would bend the last chord too much.
    const Polyline line = lineOf(poses);
    const double whole = lengthOf(line);
    double along = 0;
    for (int index = 1; index < sizeOf(poses); ++index)
        poses[index].at = line[index] + (along += distance(line[index - 1], line[index])) / whole * miss;
    if (poses.size() == 1 && from.at != to.at)
        poses.emplace_back();
    poses.back() = to;
    return poses;
}

} // namespace canopy
