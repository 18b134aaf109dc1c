#include "job/made_with.h"

#include "planner/base/errors.h"

#include <nlohmann/json.hpp>

namespace canopy {
namespace {

/// No rule of a plan depends on it, so it is kept among the keys that the plan's reader only passes on.
constexpr const char* kMadeWith = "made_with";

/// A later release may know more settings and values. Those are left as they are by default.
void takeIfKnown(Settings& settings, const std::string& key, const Json& value)
{
    try {
        settings.set(Solving, key, textOfValue(value));
    } catch (const InputError&) {
        return;
    }
}

} // namespace

std::string textOfValue(const Json& value)
{
    return value.is_string() ? value.get<std::string>() : value.dump();
}

Json valuesOf(const Settings& settings, Use use)
{
    Json values = Json::object();
    for (const Setting& setting : settingTable()) {
        const bool counts =
            (setting.uses & use) != 0 ? setting.hasEffectWith(settings) : settings.given.contains(&setting);
        if (const Json value = setting.field.value(settings, setting); counts && !value.is_null())
            values[setting.key] = value;
    }
    if (settings.solving.threads == 0)
        values.erase("threads");
    return values;
}

void recordSettings(Plan& plan, const Settings& settings, Use use)
{
    plan.unknown[kMadeWith] = Json{{"canopy", CANOPY_VERSION}, {"settings", valuesOf(settings, use)}}.dump(
        -1, ' ', false, Json::error_handler_t::replace);
}

Settings settingsOf(const Plan& plan)
{
    Settings settings;
    const Json record =
        Json::parse(plan.unknown.contains(kMadeWith) ? plan.unknown.at(kMadeWith) : "", nullptr, false);
    if (record.contains("settings") && record["settings"].is_object()) {
        for (const auto& entry : record["settings"].items())
            takeIfKnown(settings, entry.key(), entry.value());
    } else {
        takeIfKnown(settings, "method", plan.method);
        settings.solving = optionsForReplan(settings.solving, plan, {*plan.map, nullptr});
    }
    settings.given.clear();
    return settings;
}

Settings withGivenAgain(Settings settings, const Settings& others)
{
    for (const auto& [setting, text] : others.given)
        if ((setting->uses & Solving) != 0)
            settings.set(*setting, text);
    return settings;
}

} // namespace canopy
