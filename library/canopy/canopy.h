#pragma once

#include "canopy/operations.h"

/// Canopy's whole interface. Its names are declared in `canopy::api`, and used as `canopy::Plan` and so on.
namespace canopy {
using namespace api;
} // namespace canopy
