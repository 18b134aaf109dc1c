#include "planner/search/team/leg_traces.h"

namespace canopy {
namespace {

/// In distances that robots keep: the longest part, and how far one may stray from the curve that it stands
/// for.
constexpr double kLongestPart = 3;
constexpr double kPartTolerance = 0.05;
/// On a large site parts are longer, so that its side has no more of them.
constexpr double kMostPartsAcross = 400;
constexpr std::size_t kMostLegsKnown = 100'000;

} // namespace

std::pair<double, double> LegPart::sharesNear(const LegPart& other, double apart) const
{
    const Position way = to - from;
    const double length = distance(from, to);
    if (length == 0)
        return {begins, ends};
    const double one = dot(way, other.from - from) / length;
    const double two = dot(way, other.to - from) / length;
    const auto shareAt = [&](double metres) {
        return begins + (ends - begins) * std::clamp(metres / length, 0.0, 1.0);
    };
    return {shareAt(std::min(one, two) - apart), shareAt(std::max(one, two) + apart)};
}

bool LegPart::isNear(const LegPart& other, double apart) const
{
    const auto isWithin = [apart](Position point, const LegPart& part) {
        const Position gap = point - between(part.from, part.to, nearestShare(part.from, part.to, point));
        return dot(gap, gap) < apart * apart;
    };
    const auto straddles = [](const LegPart& a, const LegPart& b) {
        return cross(a.to - a.from, b.from - a.from) * cross(a.to - a.from, b.to - a.from) < 0;
    };
    if (std::min(from.x, to.x) - std::max(other.from.x, other.to.x) >= apart ||
        std::min(other.from.x, other.to.x) - std::max(from.x, to.x) >= apart ||
        std::min(from.y, to.y) - std::max(other.from.y, other.to.y) >= apart ||
        std::min(other.from.y, other.to.y) - std::max(from.y, to.y) >= apart)
        return false;
    return isWithin(from, other) || isWithin(to, other) || isWithin(other.from, *this) ||
           isWithin(other.to, *this) || (straddles(*this, other) && straddles(other, *this));
}

LegTraces::LegTraces(const SiteRoadmap& site, double apart)
    : m_site(site), m_router(site.links()), m_apart(apart),
      m_longest(std::max(
          {kLongestPart * apart, site.typicalStep(),
           std::max(site.map().columns(), site.map().rows()) * site.map().squareSize() / kMostPartsAcross}))
{
}

const std::vector<LegPart>& LegTraces::of(LegName leg)
{
    const auto [known, isNew] =
        m_known.try_emplace(static_cast<std::uint64_t>(leg.from) << 32U | static_cast<std::uint32_t>(leg.to));
    if (isNew)
        known->second = trace(leg);
    return known->second;
}

void LegTraces::trim()
{
    if (m_known.size() > kMostLegsKnown)
        m_known.clear();
}

std::vector<LegPart> LegTraces::trace(LegName leg)
{
    Polyline line = m_site.sweepOf(leg.from).line;
    if (leg.from % 2 == 1)
        std::ranges::reverse(line);
    const double begins = lengthOf(line) / 2;
    if (leg.to >= 0) {
        const Polyline onward = m_site.lineThrough({leg.from, leg.to}, m_router);
        line.insert(line.end(), onward.begin() + 1, onward.end());
    }
    const double length =
        lengthOf(line) - begins - (leg.to >= 0 ? lengthOf(m_site.sweepOf(leg.to).line) / 2 : 0);

    std::vector<LegPart> parts;
    double passed = -begins;
    for (int first = 0, last = 1; last < sizeOf(line) && length > 0; first = last++) {
        double metres = distance(line[first], line[last]);
        const auto isStraightTo = [&](int end) {
            return std::all_of(line.begin() + first + 1, line.begin() + end, [&](Position point) {
                return distanceToSegment(point, line[first], line[end]) < kPartTolerance * m_apart;
            });
        };
        for (; last + 1 < sizeOf(line) && isStraightTo(last + 1); ++last)
            metres += distance(line[last], line[last + 1]);
        const double low = std::max(0.0, passed);
        const double high = std::min(length, passed + metres);
        const auto pointAt = [&](double along) {
            return between(line[first], line[last], (along - passed) / metres);
        };
        const int count = static_cast<int>(std::ceil((high - low) / m_longest));
        for (int part = 0; part < count; ++part) {
            const double from = low + (high - low) * part / count;
            const double to = low + (high - low) * (part + 1) / count;
            parts.push_back({pointAt(from), pointAt(to), from / length, to / length});
        }
        passed += metres;
    }
    return parts;
}

} // namespace canopy
