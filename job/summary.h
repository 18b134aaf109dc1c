#pragma once

#include "job/settings.h"
#include "planner/io/writers/review_summary.h"

#include <nlohmann/json.hpp>

namespace canopy {

/// What there is to say of a result, for people and for programs.
struct Summary {
    Messages warnings{}; ///< These belong before all else.
    SummaryLines lines{};
    Messages notes{};
    Json figures = Json::object();

    /// The warnings, and then the notes.
    Messages messages() const;
    /// All but the figures, each on a line after its label.
    std::string text(const SettingWords& words) const;
};

/// See `Job` for `leftToCover`.
Summary summaryOf(const Plan& plan, std::optional<double> leftToCover = {});
Summary summaryOf(const Map& map);

/// Names may come from files, and their control characters must not reach a terminal.
std::string printable(std::string text);

} // namespace canopy
