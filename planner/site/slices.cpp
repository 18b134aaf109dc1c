#include "planner/site/slices.h"

#include <cassert>

namespace canopy {

Slices::Slices(const Outline& outline, double angle, double unit, double pitch)
    : m_along(unitVector(angle)), m_unit(unit), m_pitch(pitch)
{
    if (outline.empty())
        return;
    double top = -kInfinity;
    for (const auto& [from, to] : outline) {
        m_bottom = std::min({m_bottom, fromLocal(from).y, fromLocal(to).y});
        top = std::max({top, fromLocal(from).y, fromLocal(to).y});
    }
    const auto firstLineFrom = [&](double y) {
        return static_cast<int>(std::ceil((y - m_bottom) / m_pitch - 0.5));
    };
    m_ends.resize(firstLineFrom(top));
    for (const auto& [from, to] : outline) {
        const Position a = fromLocal(from);
        const Position b = fromLocal(to);
        for (int line = firstLineFrom(std::min(a.y, b.y)), end = firstLineFrom(std::max(a.y, b.y));
             line < end; ++line)
            m_ends[line].push_back(between(a, b, std::clamp((yOf(line) - a.y) / (b.y - a.y), 0.0, 1.0)).x);
    }
    for (std::vector<double>& ends : m_ends) {
        assert(ends.size() % 2 == 0);
        std::ranges::sort(ends);
    }
}

double Slices::lengthWithin(int line, double low, double high) const
{
    const std::span<const double> ends = endsOf(line);
    double length = 0;
    for (auto index = (std::ranges::upper_bound(ends, low) - ends.begin()) / 2 * 2;
         index < sizeOf(ends) && ends[index] < high; index += 2)
        length += std::min(high, ends[index + 1]) - std::max(low, ends[index]);
    return length;
}

} // namespace canopy
