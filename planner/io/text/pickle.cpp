#include "planner/io/text/pickle.h"

#include "planner/base/errors.h"

#include <bit>
#include <unordered_map>
#include <utility>

namespace canopy {
namespace {

std::uint64_t unsignedIn(std::string_view bytes, bool isBigEndian = false)
{
    std::uint64_t number = 0;
    for (std::size_t index = 0; index < bytes.size(); ++index)
        number =
            number << 8U | static_cast<unsigned char>(bytes[isBigEndian ? index : bytes.size() - 1 - index]);
    return number;
}

/// Of one to eight bytes.
double signedIn(std::string_view bytes, bool isBigEndian = false)
{
    const std::size_t spare = 64 - 8 * bytes.size();
    return static_cast<double>(static_cast<std::int64_t>(unsignedIn(bytes, isBigEndian) << spare) >> spare);
}

} // namespace

/// Pickle's stack machine, without the part that imports and calls.
class Pickle::Reader {
public:
    Reader(std::string_view bytes, std::deque<Value>& values) : m_bytes(bytes), m_values(values) {}

    const Value* read()
    {
        if (!m_bytes.starts_with('\x80'))
            throw InputError("this is no Python pickle of protocol 2 or later");
        for (char code = 0; (code = take(1)[0]) != '.';)
            if (!pushPlain(code) && !gather(code) && !remember(code))
                fail(fmt::format("the instruction 0x{:02x} has no place in plain data",
                                 static_cast<unsigned char>(code)));
        return pop();
    }

private:
    static constexpr std::size_t kMostValues = 10'000'000;
    static constexpr std::size_t kLongestName = 200;

    [[noreturn]] void fail(const std::string& cause) const
    {
        throw InputError(fmt::format("byte {}: {}", m_at, cause));
    }

    std::string_view take(std::uint64_t count)
    {
        if (count > m_bytes.size() - m_at)
            fail("the file is cut short");
        return m_bytes.substr(std::exchange(m_at, m_at + count), count);
    }

    std::string_view takeCounted(int countBytes) { return take(unsignedIn(take(countBytes))); }

    std::string_view takeLine()
    {
        const std::string_view line = take(m_bytes.substr(m_at).find('\n'));
        take(1);
        return line;
    }

    bool push(Value value)
    {
        if (m_values.size() >= kMostValues)
            fail("it holds too many values");
        m_stack.push_back(&m_values.emplace_back(std::move(value)));
        return true;
    }

    bool pushNumber(double number) { return push({Value::Number, number}); }
    bool pushText(std::string_view text) { return push({Value::Text, 0, std::string(text)}); }

    bool pushName(std::string_view module, std::string_view name)
    {
        return push({Value::Name, 0,
                     fmt::format("{}.{}", module.substr(0, kLongestName), name.substr(0, kLongestName))});
    }

    Value& top() const
    {
        if (m_stack.empty())
            fail("the pickle is damaged");
        return *m_stack.back();
    }

    Value* pop()
    {
        Value* value = &top();
        m_stack.pop_back();
        return value;
    }

    std::vector<const Value*> popLast(std::size_t count)
    {
        if (count > m_stack.size())
            fail("the pickle is damaged");
        std::vector<const Value*> values(m_stack.end() - static_cast<std::ptrdiff_t>(count), m_stack.end());
        m_stack.resize(m_stack.size() - count);
        return values;
    }

    std::vector<const Value*> popToMark()
    {
        if (m_marks.empty())
            fail("the pickle is damaged");
        const std::size_t mark = m_marks.back();
        m_marks.pop_back();
        return popLast(m_stack.size() - mark);
    }

    bool addToTop(const std::vector<const Value*>& items)
    {
        top().items.insert(top().items.end(), items.begin(), items.end());
        return true;
    }

    /// These three return whether the instruction is one of theirs.
    bool pushPlain(char code)
    {
        // clang-format off
        switch (code) {
        case 'N': return push({});
        case '\x88': return pushNumber(1);
        case '\x89': return pushNumber(0);
        case 'K': return pushNumber(static_cast<double>(unsignedIn(take(1))));
        case 'M': return pushNumber(static_cast<double>(unsignedIn(take(2))));
        case 'J': return pushNumber(signedIn(take(4)));
        case 'G': return pushNumber(std::bit_cast<double>(unsignedIn(take(8), true)));
        case '\x8a': {
            const std::string_view digits = takeCounted(1);
            return digits.size() > 8 ? push({}) : pushNumber(digits.empty() ? 0 : signedIn(digits));
        }
        case '\x8c': case 'C': case 'U': return pushText(takeCounted(1));
        case 'X': case 'B': case 'T': return pushText(takeCounted(4));
        case '\x8d': case '\x8e': case '\x96': return pushText(takeCounted(8));
        case ')': case ']': case '\x8f': return push({Value::Sequence});
        case '}': return push({Value::Mapping});
        case 'c': {
            const std::string_view module = takeLine();
            return pushName(module, takeLine());
        }
        default: return false;
        }
        // clang-format on
    }

    bool gather(char code)
    {
        // clang-format off
        switch (code) {
        case '\x85': case '\x86': case '\x87': return push({.kind = Value::Sequence, .items = popLast(code - '\x84')});
        case 't': case '\x91': return push({.kind = Value::Sequence, .items = popToMark()});
        case 'a': return addToTop(popLast(1));
        case 's': return addToTop(popLast(2));
        case 'e': case 'u': case '\x90': return addToTop(popToMark());
        case 'R': case '\x81': return push({.kind = Value::Call, .items = popLast(2)});
        case '\x93': {
            const std::vector<const Value*> parts = popLast(2);
            return pushName(parts[0]->text, parts[1]->text);
        }
        case 'b': {
            const Value* state = pop();
            top().state = state;
            return true;
        }
        default: return false;
        }
        // clang-format on
    }

    bool remember(char code)
    {
        if (code == '\x80' || code == '\x95') {
            take(code == '\x80' ? 1 : 8); // The protocol, and the length of a frame.
        } else if (code == '(') {
            m_marks.push_back(m_stack.size());
        } else if (code == '\x94' || code == 'q' || code == 'r') {
            const std::uint64_t key = code == '\x94' ? m_memo.size() : unsignedIn(take(code == 'q' ? 1 : 4));
            m_memo[key] = &top();
        } else if (code == 'h' || code == 'j') {
            const auto known = m_memo.find(unsignedIn(take(code == 'h' ? 1 : 4)));
            if (known == m_memo.end())
                fail("the pickle is damaged");
            m_stack.push_back(known->second);
        } else {
            return false;
        }
        return true;
    }

    std::string_view m_bytes;
    std::size_t m_at = 0;
    std::deque<Value>& m_values;
    std::vector<Value*> m_stack;
    std::vector<std::size_t> m_marks;
    std::unordered_map<std::uint64_t, Value*> m_memo;
};

Pickle::Pickle(std::string_view bytes) : m_root(Reader(bytes, m_values).read()) {}

const Pickle::Value* Pickle::Value::find(std::string_view key) const
{
    const Value& mapping = state != nullptr ? *state : *this;
    for (std::size_t index = 0; mapping.kind == Mapping && index + 1 < mapping.items.size(); index += 2)
        if (mapping.items[index]->kind == Text && mapping.items[index]->text == key)
            return mapping.items[index + 1];
    return nullptr;
}

std::optional<double> Pickle::Value::asNumber() const
{
    if (kind == Number)
        return number;
    // A NumPy scalar is a call with its type, itself a call with a code such as "f8", and its bytes.
    if (kind != Call || !items[0]->text.ends_with("multiarray.scalar") || items[1]->items.size() != 2)
        return std::nullopt;
    const Value& type = *items[1]->items[0];
    const std::string& bytes = items[1]->items[1]->text;
    if (type.kind != Call || type.items[1]->items.empty())
        return std::nullopt;
    const std::string& code = type.items[1]->items[0]->text;
    const bool isBigEndian =
        type.state != nullptr && type.state->items.size() > 1 && type.state->items[1]->text == ">";
    if (code == "f8" && bytes.size() == 8)
        return std::bit_cast<double>(unsignedIn(bytes, isBigEndian));
    if (code == "f4" && bytes.size() == 4)
        return std::bit_cast<float>(static_cast<std::uint32_t>(unsignedIn(bytes, isBigEndian)));
    if ((code == "i8" && bytes.size() == 8) || (code == "i4" && bytes.size() == 4))
        return signedIn(bytes, isBigEndian);
    return std::nullopt;
}

} // namespace canopy
