#include "planner/io/readers/machine_options.h"

#include "planner/base/errors.h"
#include "planner/model/site/machines.h"

#include <fmt/format.h>

namespace canopy {
namespace {

void checkOneForEach(const Map& map, std::size_t values, const char* option)
{
    if (values > 0 && !map.isSite())
        throw InputError(
            fmt::format("{} for each robot needs a site; the robots of a grid are alike", option));
    if (values > 0 && values != map.robots.size())
        throw InputError(
            fmt::format("{} has {} values, but the map has {} robot(s); give one for all, or one for each",
                        option, values, map.robots.size()));
}

/// The machine that the options make of another, for one robot.
Machine machineFor(Imported& imported, int robot, const Machine& before, ImportOptions options)
{
    options.vehicle = options.vehicles.value(robot, options.vehicle);
    options.toolWidth = options.toolWidths.empty() ? options.toolWidth : options.toolWidths[robot];
    options.robotRadius = options.robotRadii.empty() ? options.robotRadius : options.robotRadii[robot];
    const std::optional<VehicleFile> file = takeVehicleDefaults(options);
    Imported own{imported.map};
    own.map.site()->vehicle = before.vehicle;
    applyVehicleOptions(own, options, file, Cover::Floor);
    if (file)
        applyVehicleBattery(imported.map.robots[robot], *file);
    imported.files += own.files;
    for (const Message& note : own.notes)
        if (std::ranges::count(imported.notes, note.text, &Message::text) == 0)
            imported.notes.push_back(note);
    return {own.map.vehicle(), options.toolWidth.value_or(before.toolWidth),
            options.robotRadius ? options.robotRadius : before.radius};
}

} // namespace

void applyMachineOptions(Imported& imported, const std::vector<Machine>& before, const ImportOptions& options,
                         const std::optional<VehicleFile>& first)
{
    Map& map = imported.map;
    checkOneForEach(map, options.vehicles.size(), "⟨vehicle⟩");
    checkOneForEach(map, options.toolWidths.size(), "⟨tool-width⟩");
    checkOneForEach(map, options.robotRadii.size(), "⟨robot-radius⟩");
    if (!map.isMixed() && options.vehicles.empty() && options.toolWidths.empty() &&
        options.robotRadii.empty()) {
        for (Robot& robot : first ? std::span(map.robots) : std::span<Robot>())
            applyVehicleBattery(robot, *first);
        return;
    }
    std::vector<Machine> machines;
    for (int robot = 0; robot < sizeOf(map.robots); ++robot) {
        const int own = map.robots[robot].machine;
        // What a file says of its job is in the first machine already.
        machines.push_back(machineFor(
            imported, robot,
            own > 0 ? before.at(own) : Machine{map.vehicle(), map.toolWidth(), before.front().radius},
            options));
    }
    setMachines(map, machines);
}

} // namespace canopy
