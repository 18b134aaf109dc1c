#include "planner/site/survey_lanes.h"

#include "planner/model/site/camera.h"
#include "planner/model/site/clearance.h"
#include "planner/site/slices.h"

namespace canopy {
namespace {

/// Lengths here are in lane spacings. The ground is looked at along this many lines to each.
constexpr int kSurveyLines = 32;
/// A shorter gap in a lane is flown through, since leaving it takes longer.
constexpr double kShortestSurveyGap = 2;
constexpr double kShortestSurveyLane = 1.0 / 8;

/// How many of a row of pictures, each this long and this far apart, show every point.
int sureCount(double length, double spacing)
{
    return std::max(1, static_cast<int>(length / spacing * (1 + kRelativeTolerance)));
}

using SurveyStretches = std::vector<std::pair<double, double>>;

/// Where the lines from `low` to `high` are over the ground, with `beyond` added at each end.
SurveyStretches stretchesBetween(const Slices& slices, double low, double high, double beyond)
{
    SurveyStretches all;
    for (auto line = static_cast<int>((low - slices.yOf(0)) * kSurveyLines); slices.yOf(line - 1) < high;
         ++line) {
        const std::span<const double> ends = slices.endsOf(line);
        for (int end = 0; end + 1 < sizeOf(ends); end += 2)
            all.emplace_back(ends[end] - beyond, ends[end + 1] + beyond);
    }
    std::ranges::sort(all);
    SurveyStretches joined;
    for (const auto& [from, to] : all) {
        if (joined.empty() || from > joined.back().second + kShortestSurveyGap)
            joined.emplace_back(from, to);
        joined.back().second = std::max(joined.back().second, to);
    }
    return joined;
}

} // namespace

std::vector<Polyline> surveyLanes(const Map& site, const Floor& floor, double angle, const Deadline& deadline)
{
    const double spacing = floor.toolWidth();
    const Slices slices(floor.samples(FloorKind::Coverable).outline(floor.mesh()), angle, spacing,
                        1.0 / kSurveyLines);
    const double sample = floor.mesh().spacing / spacing;
    int lanesOverPoint = 1;
    double beyond = 0;
    if (site.vehicle().hasCamera()) {
        const Photography camera(site.vehicle());
        lanesOverPoint = sureCount(camera.across, spacing);
        const double photos = (sureCount(camera.along, camera.photoDistance) - 1) * camera.photoDistance;
        beyond = std::max(0.0, photos - camera.along / 2) / spacing + sample;
    }
    // The samples stick out of the true edge by up to one of their own size on each side.
    const double height = static_cast<double>(slices.lineCount()) / kSurveyLines - 2 * sample;
    const int count = std::max(1, static_cast<int>(std::ceil(height))) + lanesOverPoint - 1;
    const double first = slices.yOf((slices.lineCount() - 1) / 2.0) - (count - 1) / 2.0;
    const Clearance body(site, sideMargin(site));
    std::vector<Polyline> lanes;
    for (int lane = 0; lane < count; ++lane) {
        deadline.check();
        const double y = first + lane;
        for (const auto& [from, to] :
             stretchesBetween(slices, y - lanesOverPoint / 2.0, y + lanesOverPoint / 2.0, beyond))
            for (const auto& [begins, ends] : body.clearPartsOf(
                     slices.toLocal({from, y}), slices.toLocal({to, y}), kShortestSurveyLane * spacing))
                if (distance(begins, ends) > kShortestSurveyLane * spacing)
                    lanes.push_back({begins, ends});
    }
    return lanes;
}

} // namespace canopy
