#pragma once

#include "planner/io/readers/import.h"

#include <array>
#include <string_view>

namespace canopy::cli {

// What the text of an option stands for. Each throws `InputError`, which does not name the option.

double finiteNumber(std::string_view text);
std::int64_t wholeNumber(std::string_view text, double least, double most);
/// In seconds after midnight, from HH:MM or HH:MM:SS.
int timeOfDay(const std::string& text);
/// The two sides of its one comma.
std::array<std::string_view, 2> twoParts(std::string_view text);
/// From a list such as "1-3,8", in rising order.
std::vector<int> robotCountsIn(const std::string& text);
/// From FILE,FACTOR, or from a file's name alone, which may have commas of its own.
SlowFile slowFileOf(const std::string& text);

template <typename Pair>
Pair numberPair(std::string_view text)
{
    const auto [first, second] = twoParts(text);
    return {finiteNumber(first), finiteNumber(second)};
}

} // namespace canopy::cli
