#include "planner/solve/options.h"

#include "planner/base/errors.h"

#include <fmt/format.h>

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
    return map.isSite() && (featuresOf(map) & OrderedLaps) == 0;
}

bool Options::separates(const Map& map) const
{
    return canBeSeparated(map) &&
           separate.value_or(map.robots.size() > 1 &&
                             (map.vehicle().kind != Vehicle::Ideal || driftFor(map) > 0));
}

std::string modelName(const std::optional<Reduction>& reduction)
{
    if (!reduction)
        return "MIP";
    return fmt::format("{}={:g}", reduction->heuristic == Heuristic::Parabolic ? "MIP-PRH α" : "MIP-SRH β",
                       reduction->parameter);
}

} // namespace canopy
