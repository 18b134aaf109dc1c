#pragma once

#include "app/cli/option_values.h"
#include "planner/base/errors.h"
#include "planner/io/text/text.h"

#include <CLI/CLI.hpp>
#include <fmt/core.h>

namespace canopy::cli {

using Text = const std::string&;

/// Adds an option whose value goes to `take(text)`. An `InputError` from that is given the option's name.
inline CLI::Option* addOption(CLI::App& command, Text name, Text type, Text help,
                              const std::function<void(Text)>& take)
{
    const auto takeEach = [=](const CLI::results_t& texts) {
        try {
            std::for_each(texts.begin(), texts.end(), take);
        } catch (const InputError& error) {
            throw InputError(name + ": " + error.what());
        }
        return true;
    };
    return command.add_option(name, takeEach, help)->type_name(type);
}

template <typename Target>
CLI::Option* addNumber(CLI::App& command, Text name, Text type, Target& target, Text help)
{
    return addOption(command, name, type, help, [&](Text text) { target = finiteNumber(text); });
}

inline void addNumbers(CLI::App& command, Text name, Text type, std::vector<double>& target, Text help)
{
    addOption(command, name, type, help, [&](Text text) {
        for (const QString& part : QString::fromStdString(text).split(','))
            target.push_back(finiteNumber(part.toStdString()));
    });
}

/// `words` are separated by '|', and stand for the values 0, 1, … of `Choice`.
template <typename Choice, typename Target>
void addChoice(CLI::App& command, Text name, Text words, Target& target, Text help)
{
    addOption(command, name, words, help, [words, &target](Text text) {
        const auto index =
            QString::fromStdString(words).split('|').indexOf(QString::fromStdString(lowered(text)));
        if (index < 0)
            throw InputError(fmt::format("{} is none of {}", excerpt(text), words));
        target = static_cast<Choice>(index);
    });
}

} // namespace canopy::cli
