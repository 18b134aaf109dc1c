#pragma once

#include <string>
#include <type_traits>
#include <vector>

namespace canopy::api {

/// A long option of the command line without its dashes, and its value: `{"tool-width", "30cm"}`,
/// `{"seed", 7}` or `{"timetable", true}`. Give a repeatable one several times.
struct Setting {
    Setting(std::string name, std::string text) : key(std::move(name)), value(std::move(text)) {}
    template <typename Number>
    requires std::is_arithmetic_v<Number> Setting(std::string name, Number number) : key(std::move(name))
    {
        if constexpr (std::is_same_v<Number, bool>)
            value = number ? "true" : "false";
        else if constexpr (std::is_integral_v<Number>)
            value = std::to_string(number);
        else
            value = textOf(number);
    }

    std::string key;
    std::string value;

private:
    static std::string textOf(double number);
};

using Settings = std::vector<Setting>;

enum class Operation { Load, Solve, Replan, Export };

struct SettingInfo {
    std::string key;
    std::string form; ///< Such as "M", "X,Y" or "grid|floor". It is empty for a switch.
    std::string unit; ///< That of a bare number.
    std::string help; ///< It marks other settings as `Message::markedText` does.
    bool isRepeatable = false;
};

/// All that an operation takes.
std::vector<SettingInfo> settingsFor(Operation operation);

} // namespace canopy::api
