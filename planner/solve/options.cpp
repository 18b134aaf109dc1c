#include "planner/solve/options.h"

#include "planner/base/errors.h"
#include "planner/model/limits.h"

#include <fmt/core.h>

namespace canopy {

Method methodNamed(std::string_view name)
{
    std::string known;
    for (const MethodInfo& info : kMethods) {
        if (name == info.name)
            return info.method;
        known += (known.empty() ? "" : ", ") + std::string(info.name);
    }
    throw InputError(fmt::format("there is no method \"{}\"; choose from {}", name, known));
}

void checkSupport(Method method, Features needed)
{
    const Features missing = needed & ~kMethods[static_cast<int>(method)].supports;
    if (missing == 0)
        return;
    std::string others;
    for (const MethodInfo& info : kMethods)
        if (supportsAll(info.supports, needed))
            others += (others.empty() ? "" : " or ") + std::string(info.name);
    throw InputError(fmt::format(
        "the method {} cannot plan for {}; {}", nameOf(method), describeFeatures(missing),
        others.empty() ? "no method can, so plan without that" : "use the method " + others + " instead"));
}

std::optional<Reduction> Options::reduction() const
{
    if (method == Method::MipPrh)
        return Reduction{Heuristic::Parabolic, alpha};
    if (method == Method::MipSrh)
        return Reduction{Heuristic::Subgraph, beta};
    return std::nullopt;
}

double Options::driftFor(const Map& map) const
{
    return collisionFree ? drift.value_or(map.vehicle().kind != Vehicle::Ideal ? kVehicleDrift : 0) : 0;
}

bool canBeSeparated(const Map& map)
{
    return map.isSite() && (map.site()->pattern.lapOrder == LapOrder::Any || map.vehicle().steers());
}

bool Options::separates(const Map& map) const
{
    return canBeSeparated(map) &&
           separate.value_or(map.robots.size() > 1 &&
                             (map.vehicle().kind != Vehicle::Ideal || driftFor(map) > 0));
}

void Options::validate() const
{
    if (drift && !(*drift >= 0 && *drift <= kMostDrift))
        throw InputError(fmt::format("⟨drift⟩ must be from 0 to {:g} percent, not {:g}", kMostDrift, *drift));
    constexpr int kMostThreads = 256;
    const auto require = [](bool holds, const char* option, auto value, const std::string& range) {
        if (!holds)
            throw InputError(fmt::format("{} must be {}, not {}", option, range, value));
    };
    require(alpha >= 0 && std::isfinite(alpha), "⟨alpha⟩", alpha, "a finite number of at least 0");
    require(beta >= 0 && std::isfinite(beta), "⟨beta⟩", beta, "a finite number of at least 0");
    require(timeLimit > 0, "⟨time-limit⟩", timeLimit, "a positive number of seconds");
    require(iterations.value_or(1) > 0, "⟨iterations⟩", iterations.value_or(1), "positive");
    require(threads >= 0 && threads <= kMostThreads, "⟨threads⟩", threads,
            fmt::format("from 1 to {}", kMostThreads));
    const double turn = turnTime.value_or(0);
    require(turn >= 0 && turn <= limits::kHeaviestWeight, "⟨turn-time⟩", turn,
            fmt::format("from 0 to {:g}", limits::kHeaviestWeight));
}

std::string modelName(const std::optional<Reduction>& reduction)
{
    if (!reduction)
        return "MIP";
    return fmt::format("{}={:g}", reduction->heuristic == Heuristic::Parabolic ? "MIP-PRH α" : "MIP-SRH β",
                       reduction->parameter);
}

} // namespace canopy
