#include "planner/mip/weight_scale.h"

#include "planner/model/limits.h"

#include <set>

namespace canopy {
namespace {

/// A common unit is looked for among this many fractions of the lightest weight.
constexpr int kFinestFraction = 64;
/// Above this, a whole τ is no help, and is at the mercy of CBC's tolerance for whole numbers.
constexpr double kLargestWholeTau = 1e5;
/// τ is at least about this many units, so that CBC's tolerances are a small share of it even on a tiny map.
constexpr double kLeastTauUnits = 64;

bool isNearlyWhole(double value)
{
    constexpr double kRoundingError = 1e-12;
    return std::abs(value - std::round(value)) <= kRoundingError * value;
}

std::optional<double> commonUnit(const CoverGraph& graph, double tau)
{
    std::set<double> weights;
    for (const int edge : graph.edges())
        if (!clearlyLess(tau, graph.edgeWeight(edge)))
            weights.insert(graph.edgeWeight(edge));
    for (int fraction = 1; fraction <= kFinestFraction && !weights.empty(); ++fraction) {
        const double unit = *weights.begin() / fraction;
        if (tau / unit <= kLargestWholeTau && std::all_of(weights.begin(), weights.end(), [&](double weight) {
                return isNearlyWhole(weight / unit);
            }))
            return unit;
    }
    return std::nullopt;
}

} // namespace

WeightScale::WeightScale(const CoverProblem& problem, double tau)
{
    if (tau <= 0) // Every robot stays on its root, and any edge at all would be worse.
        tau = limits::kLightestWeight;
    const double edgesPerTree = static_cast<double>(problem.graph().vertexCount()) / problem.robotCount();
    // Dividing by a power of two loses no precision.
    m_unit = commonUnit(problem.graph(), tau)
                 .value_or(std::exp2(std::floor(std::log2(tau / std::max(edgesPerTree, kLeastTauUnits)))));
    m_heaviest = std::ceil(2 * tau / m_unit);
}

double WeightScale::toModel(double weight) const
{
    const double value = std::min(weight / m_unit, m_heaviest);
    return isNearlyWhole(value) ? std::round(value) : value;
}

} // namespace canopy
