#include "planner/model/site/camera.h"

namespace canopy {
namespace {

/// In seconds: a usual exposure for mapping in daylight.
constexpr double kExposure = 1e-3;

} // namespace

Photography::Photography(const Vehicle& vehicle)
    : across(vehicle.altitude * vehicle.sensorWidth / vehicle.focalLength),
      along(vehicle.altitude * vehicle.sensorHeight / vehicle.focalLength),
      laneSpacing(across * (1 - vehicle.sideOverlap / 100)),
      photoDistance(along * (1 - vehicle.frontOverlap / 100)), resolution(across / vehicle.pixelsAcross),
      greatestSpeed(std::min(resolution / kExposure,
                             vehicle.photoInterval > 0 ? photoDistance / vehicle.photoInterval : kInfinity))
{
}

double altitudeForResolution(const Vehicle& vehicle, double resolution)
{
    return resolution * vehicle.pixelsAcross * vehicle.focalLength / vehicle.sensorWidth;
}

Poses photosOf(const Vehicle& vehicle, const Trajectory& trajectory)
{
    // A photo that is due this close to the end, as a share of the distance between two, is the last.
    constexpr double kNearEnd = 1e-3;
    const double spacing = Photography(vehicle).photoDistance;
    Poses photos;
    const Segment* last = nullptr;
    double due = 0; // Metres to the next photo.
    const auto switchOff = [&] {
        if (last != nullptr && due < (1 - kNearEnd) * spacing)
            photos.push_back({last->to, last->heading});
        last = nullptr;
        due = 0;
    };
    for (const Segment& segment : trajectory.segments()) {
        if (segment.kind == Segment::Recharge || !segment.toolIsOn)
            switchOff();
        if (segment.kind != Segment::Drive || !segment.toolIsOn)
            continue;
        const double length = distance(segment.from, segment.to);
        while (due <= length) {
            photos.push_back({between(segment.from, segment.to, due / length), segment.heading});
            due += spacing;
        }
        due -= length;
        last = &segment;
    }
    switchOff();
    return photos;
}

int photosOfNearlyAll(const Map& site, const Floor& floor, const Poses& photos)
{
    constexpr double kMostSamples = 2e5;
    constexpr double kShareLeftOut = 0.005;
    const Photography camera(site.vehicle());
    const SampleSet wanted = floor.samples(FloorKind::Coverable) | floor.samples(FloorKind::Tight) |
                             floor.samples(FloorKind::CutOff);
    const int stride = 1 + static_cast<int>(std::sqrt(static_cast<double>(wanted.count()) / kMostSamples));
    // By row: where each photo begins, and where each ends.
    std::map<int, std::array<std::vector<int>, 2>> edges;
    for (const Pose& photo : photos) {
        const Pose local{site.frame->toLocal(photo.at), photo.heading - site.frame->yaw};
        const auto add = [&](const SampleRun& run) {
            edges[run.row][0].push_back(run.first);
            edges[run.row][1].push_back(run.end);
        };
        floor.mesh().forEachRunBeside(local.ahead(-camera.along / 2).at, local.ahead(camera.along / 2).at,
                                      camera.across / 2, add, stride);
    }
    for (auto& [row, lists] : edges)
        std::ranges::for_each(lists, std::ranges::sort);
    std::vector<int> counts;
    for (const SampleRun& run : wanted.runs()) {
        for (int column = run.first; run.row % stride == 0 && column < run.end; column += stride) {
            const auto passed = [&](const std::vector<int>& list) {
                return std::ranges::upper_bound(list, column) - list.begin();
            };
            counts.push_back(static_cast<int>(passed(edges[run.row][0]) - passed(edges[run.row][1])));
        }
    }
    std::ranges::sort(counts);
    return counts.empty() ? 0 : counts[static_cast<std::size_t>(kShareLeftOut * sizeOf(counts))];
}

} // namespace canopy
