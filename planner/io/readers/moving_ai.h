#pragma once

#include "planner/io/readers/import.h"

#include <functional>

namespace canopy {

/// A Moving AI `.map`. Ground and swamp are free; trees, water and what is out of bounds are blocked.
Imported parseMovingAiMap(std::string_view text, const ImportOptions& options);
Imported readMovingAiMap(const QString& path, const ImportOptions& options);

/// Calls `add` with the starts of a `.scen` file, which must be for a map of `size`, until it has taken
/// `count` of them. Returns how many it did not take. An `InputError` from `add` is passed on with the line's
/// number.
int readScenario(std::string_view text, int count, GridPoint size, const std::function<bool(GridPoint)>& add);

} // namespace canopy
