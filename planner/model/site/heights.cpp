#include "planner/model/site/heights.h"

namespace canopy {
namespace {

/// The heights at equal steps along a line, both ends included.
std::vector<double> profileOf(const Heights& heights, Position from, Position to)
{
    constexpr double kStepsPerSpacing = 3;
    constexpr double kMostSteps = 20'000;
    const auto steps = static_cast<int>(
        std::clamp(std::ceil(kStepsPerSpacing * distance(from, to) / heights.spacing), 1.0, kMostSteps));
    std::vector<double> profile;
    for (int step = 0; step <= steps; ++step)
        profile.push_back(heights.at(between(from, to, static_cast<double>(step) / steps)));
    return profile;
}

/// Douglas and Peucker's method: the point furthest from the straight line becomes a bend, until none is far.
void addBends(const std::vector<double>& profile, int first, int last, double tolerance,
              std::vector<int>& bends)
{
    int furthest = -1;
    double most = tolerance;
    for (int index = first + 1; index < last; ++index) {
        const double straight =
            std::lerp(profile[first], profile[last], static_cast<double>(index - first) / (last - first));
        if (const double off = std::abs(profile[index] - straight); off > most) {
            most = off;
            furthest = index;
        }
    }
    if (furthest < 0)
        return;
    addBends(profile, first, furthest, tolerance, bends);
    bends.push_back(furthest);
    addBends(profile, furthest, last, tolerance, bends);
}

} // namespace

double Heights::at(Position place) const
{
    const double x = std::clamp((place.x - corner.x) / spacing, 0.0, columns - 1.0);
    const double y = std::clamp((place.y - corner.y) / spacing, 0.0, rows() - 1.0);
    const auto left = static_cast<int>(x);
    const auto bottom = static_cast<int>(y);
    const auto along = [&](int row) {
        return std::lerp<double>(values[row * columns + left],
                                 values[row * columns + std::min(left + 1, columns - 1)], x - left);
    };
    return std::lerp(along(bottom), along(std::min(bottom + 1, rows() - 1)), y - bottom);
}

bool Heights::holds(Position place) const
{
    return Box{corner, corner + spacing * Position{columns - 1.0, rows() - 1.0}}.grown(spacing).overlaps(
        {place, place});
}

Polyline Heights::bendsBetween(Position from, Position to, double tolerance) const
{
    const std::vector<double> profile = profileOf(*this, from, to);
    const int last = sizeOf(profile) - 1;
    std::vector<int> bends;
    addBends(profile, 0, last, tolerance, bends);
    Polyline places;
    for (const int bend : bends)
        places.push_back(between(from, to, static_cast<double>(bend) / last));
    return places;
}

std::pair<double, Position> Heights::highestBetween(Position from, Position to) const
{
    const std::vector<double> profile = profileOf(*this, from, to);
    const auto highest = std::ranges::max_element(profile);
    return {*highest,
            between(from, to, static_cast<double>(highest - profile.begin()) / (sizeOf(profile) - 1))};
}

double altitudeTolerance(double altitude)
{
    constexpr double kShare = 0.05;
    constexpr double kLeast = 0.2;
    constexpr double kMost = 3;
    return std::clamp(kShare * altitude, kLeast, kMost);
}

} // namespace canopy
