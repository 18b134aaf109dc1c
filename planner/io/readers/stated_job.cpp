#include "planner/io/readers/stated_job.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"

#include <fmt/ranges.h>

namespace canopy {
namespace {

bool setsAltitude(const ImportOptions& options)
{
    return options.altitude || options.groundResolution;
}

/// Those of the polygons that the options choose.
std::vector<StatedJob> chosenJobs(const Boundaries& boundaries, const ImportOptions& options)
{
    std::vector<StatedJob> chosen;
    for (int number = 0; number < sizeOf(boundaries.jobs); ++number)
        if (options.fields.empty() || std::ranges::any_of(options.fields, [&](const std::string& field) {
                return lowered(field) == lowered(boundaries.polygons[number].name) ||
                       parseInteger(field) == number;
            }))
            chosen.push_back(boundaries.jobs[number]);
    if (chosen.empty())
        return boundaries.jobs.empty() ? std::vector{boundaries.job} : boundaries.jobs;
    return chosen;
}

void checkHeights(const std::vector<StatedJob>& jobs, const ImportOptions& options, Messages& notes)
{
    const bool needsHeights =
        options.elevation.isEmpty() && std::ranges::count(jobs, StatedJob::Terrain, &StatedJob::datum) > 0;
    if (setsAltitude(options)) {
        if (needsHeights)
            notes.push_back(Message::warning("flown-level",
                                             "the survey follows the terrain, but without ⟨elevation "
                                             "FILE⟩ it is flown level, above its home"));
        return;
    }
    if (needsHeights)
        throw InputError("the survey follows the terrain, which needs the ground's heights: give ⟨elevation "
                         "FILE⟩, or an ⟨altitude⟩ to fly level at");
    for (const StatedJob& job : jobs) {
        if (!job.altitude)
            continue;
        if (job.datum == StatedJob::Sea)
            throw InputError(fmt::format("the survey is {:g} m above sea level, and the file does not say "
                                         "how high its home is; give the ⟨altitude⟩ above home",
                                         *job.altitude));
        if (const auto objection = vehicleSetting(&Vehicle::altitude)
                                       .objectionTo(*job.altitude, presetVehicle(Vehicle::Multicopter)))
            throw InputError(fmt::format(
                "the survey is {:g} m above its home, and an altitude {}; give another ⟨altitude⟩",
                *job.altitude, *objection));
    }
}

/// Makes the lowest survey the job, and gives each higher one a least altitude. False if there is none.
bool raiseHigherSurveys(const std::vector<StatedJob>& chosen, Boundaries& boundaries)
{
    const auto isLower = [](const StatedJob& one, const StatedJob& other) {
        return one.altitude.value_or(kInfinity) < other.altitude.value_or(kInfinity);
    };
    const StatedJob& lowest = *std::min_element(chosen.begin(), chosen.end(), isLower);
    std::vector<std::string> raised;
    for (int number = 0; number < sizeOf(boundaries.jobs); ++number) {
        const StatedJob& job = boundaries.jobs[number];
        if (!job.altitude || !isLower(lowest, job) || std::ranges::count(chosen, job) == 0)
            continue;
        boundaries.polygons[number].leastAltitude = std::max(*job.altitude, NamedShape::kLowestAltitude);
        raised.push_back(fmt::format("{:g} m over {}", *job.altitude, boundaries.polygons[number].name));
    }
    if (raised.empty())
        return false;
    boundaries.job = lowest;
    boundaries.notes.push_back(
        Message::note("least-altitudes", "missions climb to {}, and keep that within a tool's width of it",
                      fmt::join(raised, " and ")));
    return true;
}

/// Adds words for what it takes. A width that the user gives stands in place of the file's camera.
void takeStatedCamera(const StatedJob& job, ImportOptions& options, Vehicle& vehicle,
                      std::vector<std::string>& taken)
{
    if (job.crosshatch && !std::exchange(options.crosshatch, true))
        taken.emplace_back("a second pass at right angles");
    if (!options.camera.empty() || vehicle.hasCamera())
        return;
    if (job.camera && !options.toolWidth) {
        for (const VehicleSetting& setting : vehicleSettings())
            if (setting.scope == VehicleSetting::WithCamera || setting.value == &Vehicle::sensorWidth)
                vehicle.*setting.value = (*job.camera).*setting.value;
        taken.push_back(fmt::format("a camera with overlaps of {:g}% and {:g}%", vehicle.frontOverlap,
                                    vehicle.sideOverlap));
    } else if (job.photoSpacing &&
               job.photoSpacing != (options.toolWidth ? options.toolWidth : job.laneSpacing)) {
        vehicle.photoSpacing = *job.photoSpacing;
        taken.push_back(fmt::format("a photo every {:g} m", vehicle.photoSpacing));
    }
}

/// Returns a note on what it took.
Messages takeOptions(const StatedJob& job, ImportOptions& options, std::optional<VehicleFile>& vehicle)
{
    std::vector<std::string> taken;
    const bool isOnSite = options.cover != Cover::Grid;
    if (job.isFlown && isOnSite && !vehicle) {
        vehicle = {presetVehicle(Vehicle::Multicopter)};
        taken.emplace_back("a multicopter");
    }
    if (vehicle && vehicle->vehicle.flies())
        takeStatedCamera(job, options, vehicle->vehicle, taken);
    if (job.laneSpacing && !options.toolWidth) {
        options.toolWidth = job.laneSpacing;
        options.overlap = isOnSite ? options.overlap.value_or(0) : options.overlap;
        taken.push_back(fmt::format("lanes {:g} m apart", *job.laneSpacing));
    }
    if (job.laneAngle && isOnSite && !options.laneAngle &&
        options.lanes.value_or(LaneShape::Straight) == LaneShape::Straight) {
        options.laneAngle = job.laneAngle;
        taken.push_back(fmt::format("a lane angle of {:g}° from east", *job.laneAngle));
    }
    if (job.laps && isOnSite && !options.laps) {
        options.laps = job.laps;
        taken.push_back(fmt::format("{} lap(s)", *job.laps));
    }
    const bool steers = options.turnRadius.value_or(vehicle ? vehicle->vehicle.turnRadius : 0) > 0;
    const bool startsOnDocks = options.robots.empty() && options.robotsAt.empty() &&
                               options.robotsOnEarth.empty() && !options.robotCount;
    if (!job.dockHeadings.empty() && steers && startsOnDocks && options.headings.empty()) {
        options.headings = job.dockHeadings;
        taken.push_back(fmt::format("a heading on the dock of {:g}°", fmt::join(job.dockHeadings, "°, ")));
    }
    if (job.altitude && vehicle && vehicle->vehicle.flies() && !setsAltitude(options)) {
        options.altitude = job.altitude;
        taken.push_back(fmt::format("an altitude of {:g} m", *job.altitude));
    }
    if (taken.empty())
        return {};
    return {Message::note("job-from-file", "taken from the file: {}", fmt::join(taken, ", "))};
}

} // namespace

void takeStatedJob(Boundaries& boundaries, ImportOptions& options, std::optional<VehicleFile>& vehicle)
{
    const std::vector<StatedJob> jobs = chosenJobs(boundaries, options);
    StatedJob& job = boundaries.job = jobs.front();
    const bool isOnSite = options.cover != Cover::Grid;
    if (job.hasFixedWing && isOnSite && !vehicle)
        throw InputError("the plan is for an aircraft with fixed wings, whose take-off, turns and landing "
                         "Canopy cannot plan. To fly "
                         "its ground with another, give ⟨vehicle multicopter⟩");
    const bool flies = isOnSite && (vehicle ? vehicle->vehicle.flies() : job.isFlown);
    if (flies)
        checkHeights(jobs, options, boundaries.notes);
    const bool hasLevels = flies && !setsAltitude(options) && raiseHigherSurveys(jobs, boundaries);
    const auto differs = [&](StatedJob other) {
        other.altitude = hasLevels ? job.altitude : other.altitude;
        return other != job;
    };
    if (std::ranges::any_of(jobs, differs))
        boundaries.notes.push_back(Message::warning(
            "surveys-differ", "the surveys differ in spacing, angle{}; those of the {} are used for all",
            hasLevels ? " or camera" : ", camera or altitude", hasLevels ? "lowest" : "first"));
    if (!boundaries.guidance.empty() && boundaries.guidance.front().spacing >= limits::kShortestLength)
        job.laneSpacing = boundaries.guidance.front().spacing;
    append(boundaries.notes, takeOptions(job, options, vehicle));
}

} // namespace canopy
