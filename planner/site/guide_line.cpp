#include "planner/site/guide_line.h"

namespace canopy {
namespace {

/// In radians. An edge has a corner where it turns by more than the first within two steps, and bends if it
/// turns by more than the second in all.
constexpr double kGuideCorner = 0.5;
constexpr double kLeastGuideBend = 0.15;
constexpr int kGuideSmoothings = 24;
constexpr int kFewestGuidePoints = 6;
constexpr double kMostGuideSteps = 400;

Polyline inEvenSteps(const Polyline& line, double step)
{
    Polyline even;
    double due = 0;
    for (int corner = 1; corner < sizeOf(line); ++corner) {
        const auto [from, to] = std::pair(line[corner - 1], line[corner]);
        const double length = distance(from, to);
        while (due < length) {
            even.push_back(between(from, to, due / length));
            due += step;
        }
        due -= length;
    }
    return even;
}

std::vector<Polyline> stretchesBetweenCorners(const Ring& ring)
{
    const int count = sizeOf(ring);
    const auto at = [&](int index) { return ring[(index + 2 * count) % count]; };
    const auto isCorner = [&](int index) {
        return std::abs(angleBetween(at(index) - at(index - 2), at(index + 2) - at(index))) > kGuideCorner;
    };
    int first = 0;
    while (first < count && !isCorner(first))
        ++first;
    std::vector<Polyline> stretches(1);
    for (int index = first; index < first + count; ++index) {
        if (isCorner(index))
            stretches.emplace_back();
        else
            stretches.back().push_back(at(index));
    }
    std::erase_if(stretches, [](const Polyline& line) { return sizeOf(line) < kFewestGuidePoints; });
    return stretches;
}

/// Its steps are turned towards their neighbours. Unlike moving its points, that does not shrink a curve.
Poses smoothedAlong(const Polyline& line)
{
    Polyline steps;
    for (int index = 1; index < sizeOf(line); ++index)
        steps.push_back(line[index] - line[index - 1]);
    for (int pass = 0; pass < kGuideSmoothings; ++pass) {
        const Polyline before = steps;
        for (int index = 1; index + 1 < sizeOf(steps); ++index)
            steps[index] = distance({}, before[index]) *
                           unitVector(headingOf(before[index - 1] + 2 * before[index] + before[index + 1]));
    }
    Poses poses{{line.front(), headingOf(steps.front())}};
    for (int index = 0; index < sizeOf(steps); ++index)
        poses.push_back({poses.back().at + steps[index],
                         headingOf(steps[index] + steps[std::min(index + 1, sizeOf(steps) - 1)])});
    return poses;
}

} // namespace

Poses guideLine(const Map& map, const Floor& floor)
{
    const Box box = boxRound(floor.centreSpace());
    const double across = distance(box.low, box.high);
    const double step =
        std::max({map.toolWidth() / 2, 2 * longestChord(map.vehicle()), across / kMostGuideSteps});
    std::vector<Polyline> stretches;
    for (const Shape& shape :
         map.raster() != nullptr ? floor.centreSpace() : map.site()->shapes.layer(Role::Cover).areas())
        std::ranges::move(stretchesBetweenCorners(inEvenSteps(withFirstCornerAgain(shape.front()), step)),
                          std::back_inserter(stretches));
    if (Polyline given = map.site()->pattern.guide;
        !given.empty() && lengthOf(given) < kMostGuideSteps * across) {
        for (Position& point : given)
            point = map.frame->toLocal(point);
        stretches = {inEvenSteps(given, step)};
        std::erase_if(stretches, [](const Polyline& line) { return line.size() < 2; });
    }
    if (stretches.empty() || floor.centreSpace().empty())
        return {};
    const std::optional<Position> chosen = map.site()->pattern.laneThrough;
    Poses guide = smoothedAlong(std::ranges::max(stretches, {}, [&](const Polyline& line) {
        double nearest = kInfinity;
        for (const Position point : line)
            nearest = std::min(nearest, chosen ? distance(map.frame->fromLocal(point), *chosen) : 0);
        return std::tuple(-nearest, quarterTurnsOf(line) * std::numbers::pi / 2 > kLeastGuideBend,
                          line.size());
    }));
    for (int steps = 0; steps * step < across; ++steps) {
        guide.insert(guide.begin(), guide.front().ahead(-step));
        guide.push_back(guide.back().ahead(step));
    }
    return guide;
}

} // namespace canopy
