#pragma once

#include "job/settings.h"
#include "planner/base/errors.h"
#include "planner/io/text/text.h"

#include <QFileInfo>

#include <nlohmann/json.hpp>

#include <charconv>

/// How each type that a setting is kept in is read from text, and given back as JSON.
namespace canopy::fields {

template <typename T>
constexpr bool kIsOptional = false;
template <typename T>
constexpr bool kIsOptional<std::optional<T>> = true;
template <typename T>
concept List = requires(T list)
{
    list.push_back(*list.begin());
}
&&!std::is_same_v<T, QString> && !std::is_same_v<T, std::string>;

inline QStringList partsOf(const std::string& text, char separator)
{
    return QString::fromStdString(text).split(separator);
}

/// The index of a word among those of a form such as "grid|floor".
inline int choiceIn(const std::string& form, const std::string& text)
{
    const auto index = partsOf(form, '|').indexOf(QString::fromStdString(lowered(text)));
    if (index < 0)
        throw InputError(excerpt(text) + " is none of " + form);
    return static_cast<int>(index);
}

template <typename T>
T valueIn(const Setting& setting, const std::string& text)
{
    if constexpr (kIsOptional<T>) {
        // The inner of two stands for "auto".
        if constexpr (kIsOptional<typename T::value_type>)
            if (lowered(text) == "auto")
                return T(std::in_place);
        return T(std::in_place, valueIn<typename T::value_type>(setting, text));
    } else if constexpr (std::is_same_v<T, bool> || std::is_enum_v<T>) {
        return static_cast<T>(choiceIn(*setting.form != 0 ? setting.form : "false|true", text));
    } else if constexpr (std::is_same_v<T, std::uint64_t>) {
        T number = 0;
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
        if (error != std::errc() || end != text.data() + text.size())
            throw InputError(excerpt(text) + " is not a whole number from 0 to 2^64 - 1");
        return number;
    } else if constexpr (std::is_arithmetic_v<T>) {
        const double number = setting.numberIn(text);
        if (std::is_integral_v<T> && (number != std::floor(number) || text.find(',') != std::string::npos))
            throw InputError(excerpt(text) + " is not a whole number");
        return static_cast<T>(number);
    } else if constexpr (std::is_same_v<T, std::string>) {
        return text;
    } else if constexpr (std::is_same_v<T, QString>) {
        return QString::fromStdString(text);
    } else if constexpr (std::is_same_v<T, FileAndNumber>) {
        // A file's name may have commas of its own.
        const std::size_t comma = text.rfind(',');
        if (comma == std::string::npos || QFileInfo::exists(QString::fromStdString(text)))
            return {QString::fromStdString(text)};
        return {QString::fromStdString(text.substr(0, comma)), setting.numberIn(text.substr(comma + 1))};
    } else {
        const QStringList parts = partsOf(text, ',');
        if (parts.size() != 2)
            throw InputError(excerpt(text) + " is not two numbers with one comma between them");
        T pair;
        auto& [first, second] = pair;
        first = valueIn<decltype(+first)>(setting, parts[0].toStdString());
        second = valueIn<decltype(+second)>(setting, parts[1].toStdString());
        if constexpr (std::is_same_v<T, LatLon>)
            if (!pair.isOnEarth())
                throw InputError("it must be a latitude from -90 to 90 and a longitude from -180 to 180");
        return pair;
    }
}

template <typename T>
Json jsonOf(const Setting& setting, const T& value)
{
    if constexpr (kIsOptional<T>) {
        if constexpr (kIsOptional<typename T::value_type>)
            if (value && !*value)
                return "auto";
        return value ? jsonOf(setting, *value) : Json();
    } else if constexpr (std::is_same_v<T, bool> || std::is_enum_v<T>) {
        if (*setting.form == 0)
            return static_cast<bool>(value) ? Json(true) : Json();
        return partsOf(setting.form, '|').at(static_cast<int>(value)).toStdString();
    } else if constexpr (std::is_arithmetic_v<T>) {
        return std::isfinite(static_cast<double>(value)) ? Json(value) : Json();
    } else if constexpr (std::is_same_v<T, std::string>) {
        return value.empty() ? Json() : Json(value);
    } else if constexpr (std::is_same_v<T, QString>) {
        return value.isEmpty() ? Json() : Json(value.toStdString());
    } else if constexpr (std::is_same_v<T, FileAndNumber>) {
        return value.path.toStdString() + (value.number ? fmt::format(",{}", *value.number) : "");
    } else if constexpr (List<T>) {
        Json all;
        for (const auto& entry : value)
            all.push_back(jsonOf(setting, entry));
        return all;
    } else {
        const auto& [first, second] = value;
        return Json::array({first, second});
    }
}

template <typename T>
constexpr SettingField::Kind kindOf()
{
    if constexpr (kIsOptional<T>)
        return kindOf<typename T::value_type>();
    else if constexpr (List<T>)
        return std::is_same_v<T, std::vector<double>> ? SettingField::Text : SettingField::Repeated;
    else if constexpr (std::is_arithmetic_v<T> && !std::is_same_v<T, bool>)
        return std::is_integral_v<T> ? SettingField::WholeNumber : SettingField::Number;
    else
        return std::is_enum_v<T> || std::is_same_v<T, bool> ? SettingField::Choice : SettingField::Text;
}

/// The part of the settings that is of the type `Part`.
template <typename Part>
auto& partOf(auto& settings)
{
    return std::get<
        std::conditional_t<std::is_const_v<std::remove_reference_t<decltype(settings)>>, const Part&, Part&>>(
        std::tie(settings.loading, settings.solving, settings.events, settings.events.losses,
                 settings.exporting));
}

/// A setting that is kept in a member, and read as its type suggests. A list of numbers is given all at once,
/// with commas. Any other list is given value by value.
template <typename Part, typename T>
SettingField in(T Part::*member)
{
    return {kindOf<T>(),
            [member](Settings& settings, const Setting& setting, const std::string& text) {
                T& kept = partOf<Part>(settings).*member;
                if constexpr (std::is_same_v<T, std::vector<double>>) {
                    T numbers;
                    for (const QString& part : partsOf(text, ','))
                        numbers.push_back(setting.numberIn(part.toStdString()));
                    kept = numbers;
                } else if constexpr (List<T>) {
                    kept.push_back(valueIn<typename T::value_type>(setting, text));
                } else {
                    kept = valueIn<T>(setting, text);
                }
            },
            [member](const Settings& settings, const Setting& setting) {
                return jsonOf(setting, partOf<Part>(settings).*member);
            }};
}

/// A switch that sets a member to `whenOn`. One that says "no" to something leaves the default when it is
/// off.
template <typename Part, typename T>
SettingField switchOf(T Part::*member, bool whenOn = true)
{
    return {SettingField::Switch,
            [=](Settings& settings, const Setting& setting, const std::string& text) {
                const bool isOn = valueIn<bool>(setting, text);
                partOf<Part>(settings).*member = isOn || whenOn ? T(isOn == whenOn) : Part().*member;
            },
            [=](const Settings& settings, const Setting& setting) {
                return jsonOf(setting, partOf<Part>(settings).*member == whenOn);
            }};
}

/// A field, after whose reading something else follows.
inline SettingField then(SettingField field, void (*follow)(Settings&))
{
    field.read = [read = field.read, follow](Settings& settings, const Setting& setting,
                                             const std::string& text) {
        read(settings, setting, text);
        follow(settings);
    };
    return field;
}

} // namespace canopy::fields
