#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// The data formats, and then the pictures, which work without a display.
std::span<const ExportFormat> exportFormats();
/// Throws `InputError`, listing the formats, if there is none of that name.
const ExportFormat& exportFormatNamed(std::string_view name);

} // namespace canopy
