#pragma once

#include "planner/model/site/heights.h"

#include <string>

namespace canopy {

class JsonValue;

/// A site's key "heights". Each row is a text of whole centimetres, and the bottom one comes first.
Heights readHeights(const JsonValue& object);
void appendHeights(std::string& text, const Heights& heights, int depth);

} // namespace canopy
