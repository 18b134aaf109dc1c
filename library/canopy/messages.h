#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace canopy::api {

/// A note tells of a decision. After a warning, the result may not be what was wanted.
enum class Severity { Note, Warning, Error };

struct Message {
    std::string code; ///< Such as "no-effect". A code keeps its meaning, while texts may change.
    Severity severity = Severity::Note;
    std::string text;
    /// The same with each setting marked as ⟨key⟩ or ⟨key value⟩, for a program with words of its own.
    std::string markedText;
    std::string setting;                        ///< The key of the setting concerned, if any.
    std::optional<std::array<double, 2>> place; ///< In the map's frame.
    std::map<std::string, double> values;
};

class Error : public std::runtime_error {
public:
    explicit Error(const Message& message);
    const Message& message() const { return *m_message; }

private:
    std::shared_ptr<const Message> m_message;
};

/// A file, a setting or a map cannot be used.
class InputError : public Error {
public:
    using Error::Error;
};

/// The input is sound, but no plan of the kind that was asked for was found.
class NoPlanError : public Error {
public:
    using Error::Error;
};

/// A file could not be written. Whatever stood at its path is unchanged.
class WriteError : public Error {
public:
    using Error::Error;
};

} // namespace canopy::api
