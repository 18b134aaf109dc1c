#pragma once

#include <cassert>

namespace canopy {

/// Whether `assert` checks anything: it does in the sanitizer builds, and not in a release.
#ifdef NDEBUG
inline constexpr bool kAssertionsEnabled = false;
#else
inline constexpr bool kAssertionsEnabled = true;
#endif

} // namespace canopy
