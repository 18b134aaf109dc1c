#include "job/settings.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace canopy {
namespace {

std::string rangeText(const SettingRange& range)
{
    if (range.most == kInfinity)
        return fmt::format("{} {:g}", range.ends == SettingRange::WithoutLeast ? "above" : "at least",
                           range.least);
    return fmt::format("from {:g} to {}{:g}", range.least,
                       range.ends == SettingRange::WithoutMost ? "under " : "", range.most);
}

std::string withUnit(const std::string& text, Unit unit)
{
    const bool isSpaced = unit != Unit::Degrees && unit != Unit::Percent;
    return unit == Unit::None || unit == Unit::MapTime
               ? text
               : fmt::format("{}{}{}", text, isSpaced ? " " : "", symbolOf(unit));
}

std::size_t sharedBeginning(std::string_view a, std::string_view b)
{
    return std::ranges::mismatch(a, b).in1 - a.begin();
}

} // namespace

void Settings::set(const Setting& setting, const std::string& text)
{
    try {
        setting.field.read(*this, setting, text);
    } catch (const InputError& error) {
        throw InputError(Message{"bad-setting", fmt::format("⟨{}⟩: {}", setting.key, error.what())});
    }
    given[&setting] = text;
    if (*setting.implies != 0 && !setting.field.value(*this, setting).is_null())
        set(setting.uses, setting.implies, "true");
}

void Settings::set(unsigned uses, std::string_view key, const std::string& text)
{
    set(settingFor(uses, key), text);
}

double Setting::numberIn(std::string_view text) const
{
    const double number = quantityIn(unit, text);
    if (number < range.least || number > range.most ||
        (range.ends == SettingRange::WithoutLeast && number == range.least) ||
        (range.ends == SettingRange::WithoutMost && number == range.most))
        throw InputError(fmt::format("it must be {}, not {:g}", withUnit(rangeText(range), unit), number));
    return number;
}

bool Setting::hasEffectWith(const Settings& settings) const
{
    const QStringList parts = QString(needs).split(' ', Qt::SkipEmptyParts);
    if (parts.isEmpty())
        return true;
    const Setting& needed = settingFor(uses, parts.front().toStdString());
    const Json value = needed.field.value(settings, needed);
    return parts.size() == 1
               ? !value.is_null()
               : parts.back().split('|').contains(QString::fromStdString(value.get<std::string>()));
}

std::string Setting::description() const
{
    const Json first = field.value(Settings(), *this);
    const std::string value = *usual != 0         ? usual
                              : first.is_string() ? first.get<std::string>()
                              : first.is_number() ? withUnit(fmt::format("{:g}", first.get<double>()), unit)
                                                  : "";
    return help + std::string(field.kind == SettingField::Repeated ? "; repeatable" : "") +
           (value.empty() ? "" : " (default: " + value + ')');
}

const Setting& settingFor(unsigned uses, std::string_view key)
{
    constexpr std::size_t kLeastLikeness = 3;
    const Setting* likest = nullptr;
    for (const Setting& setting : settingTable()) {
        if ((setting.uses & uses) == 0)
            continue;
        if (setting.key == key)
            return setting;
        if (sharedBeginning(setting.key, key) >=
            (likest != nullptr ? sharedBeginning(likest->key, key) + 1 : kLeastLikeness))
            likest = &setting;
    }
    const auto elsewhere = std::ranges::find(settingTable(), key, &Setting::key);
    if (elsewhere != settingTable().end())
        throw InputError(
            Message{"unknown-setting", fmt::format("⟨{}⟩ has no place here: it is for {}", key,
                                                   (elsewhere->uses & Loading) != 0     ? "loading a map"
                                                   : (elsewhere->uses & Solving) != 0   ? "solving"
                                                   : (elsewhere->uses & Exporting) != 0 ? "exporting"
                                                                                        : "replanning")});
    throw InputError(Message{"unknown-setting",
                             "there is no setting " + excerpt(key) +
                                 (likest != nullptr ? fmt::format("; is ⟨{}⟩ meant?", likest->key) : "")});
}

Messages idleSettingNotes(std::span<const Settings> runs)
{
    Messages notes;
    for (const Setting& setting : settingTable())
        if (runs.front().given.contains(&setting) &&
            std::ranges::none_of(runs, [&](const Settings& run) { return setting.hasEffectWith(run); }))
            notes.push_back(
                Message::note("no-effect", "⟨{}⟩ has no effect without ⟨{}⟩", setting.key, setting.needs));
    return notes;
}

void checkTimeUnits(const Settings& settings, const Map& map)
{
    for (const auto& [setting, text] : settings.given)
        if (setting->unit == Unit::MapTime && !map.robots.empty() && !map.isInSeconds() &&
            lowered(text).find_first_of("smh") != std::string::npos)
            throw InputError(Message{
                "bad-setting",
                fmt::format("⟨{}⟩ has a unit, but this grid's times are weights; give a bare number, or "
                            "put the grid in seconds with ⟨tool-width⟩ and ⟨speed⟩",
                            setting->key)});
}

} // namespace canopy
