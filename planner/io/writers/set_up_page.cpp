#include "planner/io/writers/set_up_page.h"

#include <QFileInfo>

#include <fmt/ranges.h>

namespace canopy {
namespace {

const char* toolStep(MissionTool tool, bool isPx4)
{
    if (tool == MissionTool::Camera)
        return isPx4 ? "Set up the camera's trigger, with TRIG_MODE 4."
                     : "Set up the camera's trigger, with CAM1_TYPE.";
    if (isPx4)
        return "Give the tool's output the function \"Peripheral via Actuator Set 1\". Its minimum and its "
               "disarmed value must be off.";
    return tool == MissionTool::Relay
               ? "Set RELAY1_PIN to the tool's pin, and RELAY1_FUNCTION to 1. Give a switch of the "
                 "transmitter the RCn_OPTION 28."
               : "Set SPRAY_ENABLE to 1, and give the pump's output the SERVOn_FUNCTION 22. Give a switch of "
                 "the transmitter the RCn_OPTION 15.";
}

} // namespace

std::string setUpPage(const Export& prepared, const Map& map, const ExportOptions& options)
{
    constexpr std::array kNames{"ArduPilot up to 4.6", "ArduPilot 4.7 or later", "PX4"};
    const bool isPx4 = options.autopilot == Autopilot::Px4;
    const auto filesWith = [&](const auto& holds) {
        std::vector<std::string> names;
        for (const Export::File& file : prepared.files)
            if (holds(file))
                names.push_back(QFileInfo(file.path).fileName().toStdString());
        return fmt::format("{}", fmt::join(names, ", "));
    };
    const auto endingIn = [&](const char* ending) {
        return filesWith([&](const Export::File& file) { return file.name.ends_with(ending); });
    };
    std::vector<std::string> steps;
    if (const std::string files = endingIn(".params"); !files.empty())
        steps.push_back(fmt::format("Save your own parameters. Then load {}{} in QGroundControl, and "
                                    "restart. Load them again, since some appear only then.",
                                    isPx4 ? "" : endingIn(".param") + " in Mission Planner, or ", files));
    if (options.tool != MissionTool::None)
        steps.emplace_back(toolStep(options.tool, isPx4));
    if (const std::string files = endingIn(".waypoints"); !files.empty())
        steps.push_back(fmt::format("Load {} as the fence, and write it to the vehicle.", files));
    if (!isPx4)
        steps.emplace_back("A fence acts only with FENCE_ENABLE 1.");
    for (int robot = 0; robot < sizeOf(map.robots); ++robot)
        if (const std::string files =
                filesWith([&](const Export::File& file) { return file.name.empty() && file.robot == robot; });
            !files.empty())
            steps.push_back(
                fmt::format("On robot {}, load and run in this order: {}.", map.numberOf(robot), files));
    std::string text =
        fmt::format("Setting up {}\n\n", kNames.at(static_cast<int>(options.autopilot.value())));
    for (int number = 0; const std::string& step : steps)
        text += fmt::format("{}. {}\n", ++number, step);
    text += "\nA return to home goes in a straight line, also through keep-outs.\n\n";
    for (const Message& note : prepared.notes)
        text += fmt::format("- {}\n", worded(note.text, options.words));
    return text;
}

} // namespace canopy
