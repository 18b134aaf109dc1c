#pragma once

#include <stdexcept>

namespace canopy {

/// A file, option or map that cannot be used. The message names the place and the cause.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A file that could not be written. Whatever stood at its path is unchanged.
class WriteError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The input is sound, but the solver ended without a plan of the kind asked for.
class NoPlanError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// There was a plan, but no way was found to keep its robots apart.
class NoScheduleError : public NoPlanError {
public:
    using NoPlanError::NoPlanError;
};

} // namespace canopy
