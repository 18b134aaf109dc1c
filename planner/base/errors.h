#pragma once

#include "planner/base/message.h"

#include <memory>
#include <stdexcept>

namespace canopy {

/// A failure that the user can do something about. `what` is its message's text.
class Error : public std::runtime_error {
public:
    explicit Error(Message message) : std::runtime_error(message.text)
    {
        message.severity = Severity::Error;
        m_message = std::make_shared<const Message>(std::move(message));
    }

    const Message& message() const { return *m_message; }
    /// Its message, with the file or the setting that it is about in front.
    Message about(const std::string& subject) const
    {
        Message longer = *m_message;
        longer.text = subject + ": " + longer.text;
        return longer;
    }

private:
    std::shared_ptr<const Message> m_message;
};

/// A file, setting or map that cannot be used. The message names the place and the cause.
class InputError : public Error {
public:
    using Error::Error;
    explicit InputError(std::string text) : Error({"bad-input", std::move(text)}) {}
};

/// A file that could not be written. Whatever stood at its path is unchanged.
class WriteError : public Error {
public:
    explicit WriteError(std::string text) : Error({"cannot-write", std::move(text)}) {}
};

/// The input is sound, but the solver ended without a plan of the kind asked for.
class NoPlanError : public Error {
public:
    using Error::Error;
    explicit NoPlanError(std::string text) : Error({"no-plan", std::move(text)}) {}
};

/// There was a plan, but no way was found to keep its robots apart.
class NoScheduleError : public NoPlanError {
public:
    explicit NoScheduleError(std::string text) : NoPlanError({"no-schedule", std::move(text)}) {}
};

} // namespace canopy
