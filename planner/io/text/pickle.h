#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace canopy {

/// The data in a Python pickle of protocol 2 to 5. Nothing that it names is looked up or called: a call is
/// only kept as a record of its name and its arguments.
class Pickle {
public:
    struct Value {
        enum Kind { None, Number, Text, Sequence, Mapping, Name, Call };

        Kind kind = None;
        double number = 0;
        std::string text{}; ///< Also bytes, and a name with its module.
        /// A mapping's keys and values in turn, or a call's name and arguments.
        std::vector<const Value*> items{};
        const Value* state = nullptr; ///< What was given to the object that a call makes.

        /// An entry of a mapping, or an attribute of an object. Null if there is none.
        const Value* find(std::string_view key) const;
        /// A plain number, or a NumPy scalar.
        std::optional<double> asNumber() const;
    };

    /// Throws `InputError`, naming the byte.
    explicit Pickle(std::string_view bytes);
    Pickle(const Pickle&) = delete;
    Pickle& operator=(const Pickle&) = delete;

    const Value& root() const { return *m_root; }

private:
    class Reader;

    std::deque<Value> m_values; ///< They may refer to each other in circles, so none owns another.
    const Value* m_root = nullptr;
};

} // namespace canopy
