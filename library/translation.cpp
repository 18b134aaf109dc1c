#include "library/translation.h"

namespace canopy {

std::string quotedSetting(std::string_view key, std::string_view value)
{
    return fmt::format("“{}{}{}”", key, value.empty() ? "" : " ", value);
}

api::Message translated(const Message& message)
{
    return {message.code,
            static_cast<api::Severity>(message.severity),
            worded(message.text, quotedSetting),
            message.text,
            message.setting(),
            message.place,
            {message.values.begin(), message.values.end()}};
}

std::vector<api::Message> translated(const Messages& messages)
{
    std::vector<api::Message> all;
    for (const Message& message : messages)
        all.push_back(translated(message));
    return all;
}

Settings withGiven(Settings settings, unsigned uses, const api::Settings& given)
{
    for (const api::Setting& setting : given)
        settings.set(uses, setting.key, setting.value);
    return settings;
}

const Plan& api::Plan::Data::validPlan() const
{
    if (!isKnownValid)
        requireValid(plan);
    return plan;
}

api::Error::Error(const Message& message)
    : std::runtime_error(message.text), m_message(std::make_shared<const Message>(message))
{
}

std::string api::Setting::textOf(double number)
{
    return fmt::format("{}", number);
}

std::vector<api::SettingInfo> api::settingsFor(Operation operation)
{
    constexpr std::array<unsigned, 4> kUses{Loading | Solving, Solving, Replanning, Exporting};
    std::vector<SettingInfo> all;
    for (const canopy::Setting& setting : settingTable())
        if ((setting.uses & kUses.at(static_cast<int>(operation))) != 0)
            all.push_back({setting.key, setting.form, std::string(symbolOf(setting.unit)),
                           setting.description(), setting.field.kind == SettingField::Repeated});
    return all;
}

} // namespace canopy
