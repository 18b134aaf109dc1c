#include "planner/io/readers/camera_options.h"

#include "planner/base/errors.h"
#include "planner/model/site/camera.h"

#include <fmt/format.h>

namespace canopy {
namespace {

void setChecked(Vehicle& vehicle, double Vehicle::*number, double value, const char* option)
{
    const VehicleSetting& setting = vehicleSetting(number);
    if (const auto objection = setting.objectionTo(value, vehicle))
        throw InputError(fmt::format("with this {}, “{}” {}", option, setting.label, *objection));
    vehicle.*number = value;
}

} // namespace

void applyCameraOptions(Vehicle& vehicle, const ImportOptions& options)
{
    constexpr std::array kNumbers{&Vehicle::sensorWidth, &Vehicle::sensorHeight, &Vehicle::focalLength,
                                  &Vehicle::pixelsAcross};
    if (!options.camera.empty() && options.camera.size() != kNumbers.size())
        throw InputError(
            "⟨camera⟩ takes four numbers: the sensor's width and height and the focal length, in "
            "millimetres, and the pixels across");
    if (!options.camera.empty() && !vehicle.has(&Vehicle::sensorWidth))
        throw InputError("⟨camera⟩ needs ⟨vehicle multicopter⟩");
    for (int index = 0; index < sizeOf(options.camera); ++index)
        setChecked(vehicle, kNumbers.at(index), options.camera[index], "⟨camera⟩");
    if (!vehicle.hasCamera() &&
        (options.groundResolution || options.frontOverlap || options.sideOverlap || options.photoInterval))
        throw InputError("⟨gsd⟩, ⟨front-overlap⟩, ⟨side-overlap⟩ and ⟨photo-interval⟩ need ⟨camera⟩");
    vehicle.frontOverlap = options.frontOverlap.value_or(vehicle.frontOverlap);
    vehicle.sideOverlap = options.sideOverlap.value_or(vehicle.sideOverlap);
    vehicle.photoInterval = options.photoInterval.value_or(vehicle.photoInterval);
    if (options.groundResolution && options.altitude)
        throw InputError("⟨gsd⟩ sets the altitude: give that or ⟨altitude⟩, but not both");
    if (options.groundResolution)
        setChecked(vehicle, &Vehicle::altitude,
                   altitudeForResolution(vehicle, *options.groundResolution / 100), "⟨gsd⟩");
}

} // namespace canopy
