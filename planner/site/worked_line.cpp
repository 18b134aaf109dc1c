#include "planner/site/worked_line.h"

namespace canopy {
namespace {

/// In tool widths. A switch that is closer to a point of the line is made there.
constexpr double kShortestWorkedPiece = 0.05;

/// In metres along a line.
struct WorkedSpan {
    double begins;
    double ends;
};

/// `along` has the metres to each point.
std::vector<WorkedSpan> spansOnSweeps(const SiteRoadmap& site, const Polyline& line,
                                      const std::vector<double>& along)
{
    std::vector<WorkedSpan> spans;
    for (int i = 1; i < sizeOf(line); ++i) {
        const auto runUps = site.runUpsBetween(line[i - 1], line[i]);
        if (!runUps)
            continue;
        const WorkedSpan span{along[i - 1] + runUps->front(), along[i] - runUps->back()};
        if (!spans.empty() && spans.back().ends == span.begins)
            spans.back().ends = span.ends;
        else
            spans.push_back(span);
    }
    return spans;
}

/// No span is carried on round a corner or through a change of gear, where the tool leaves its line.
void shiftSpans(std::vector<WorkedSpan>& spans, double metres, const Polyline& line,
                const std::vector<double>& along)
{
    std::vector<double> corners{0};
    for (int i = 1; i + 1 < sizeOf(line); ++i)
        if (std::abs(angleBetween(line[i] - line[i - 1], line[i + 1] - line[i])) > 2 * kCurveStep)
            corners.push_back(along[i]);
    corners.push_back(along.back());
    for (WorkedSpan& span : spans)
        span = {std::max(span.begins + metres, *std::prev(std::ranges::upper_bound(corners, span.begins))),
                std::min(span.ends + metres, *std::ranges::lower_bound(corners, span.ends))};
    std::erase_if(spans, [](const WorkedSpan& span) { return span.begins >= span.ends; });
}

} // namespace

std::vector<WorkedPoint> workedLine(const SiteRoadmap& site, const Polyline& line)
{
    const Vehicle& vehicle = site.map().vehicle();
    std::vector<double> along{0};
    for (int i = 1; i < sizeOf(line); ++i)
        along.push_back(along.back() + distance(line[i - 1], line[i]));
    std::vector<WorkedSpan> spans = vehicle.liftsTool() ? spansOnSweeps(site, line, along)
                                                        : std::vector<WorkedSpan>{{-kInfinity, kInfinity}};
    if (vehicle.toolBehind != 0)
        shiftSpans(spans, vehicle.toolBehind, line, along);

    const double shortest = kShortestWorkedPiece * site.map().toolWidth();
    std::vector<WorkedPoint> points{{line.front(), false}};
    auto span = spans.begin();
    for (int i = 1; i < sizeOf(line); ++i) {
        const double length = along[i] - along[i - 1];
        double passed = along[i - 1];
        const auto goOnTo = [&](double metres, Position at) {
            const double middle = (std::exchange(passed, metres) + metres) / 2;
            while (span != spans.end() && span->ends < middle)
                ++span;
            points.push_back({at, span != spans.end() && span->begins <= middle});
        };
        // A chord is never divided.
        for (auto next = span;
             length > longestChord(vehicle) && next != spans.end() && next->begins < along[i]; ++next)
            for (const double metres : {next->begins, next->ends})
                if (metres > passed + shortest && metres < along[i] - shortest)
                    goOnTo(metres, between(line[i - 1], line[i], (metres - along[i - 1]) / length));
        goOnTo(along[i], line[i]);
    }
    return points;
}

} // namespace canopy
