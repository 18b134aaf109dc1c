#pragma once

#include "planner/model/cover/cover_problem.h"

namespace canopy {

/// The units in which a model states edge weights and τ. By default they are the map's own.
///
/// CBC's tolerances are absolute: it takes a weight of 10⁻⁶ for nothing, and loses its way among weights of
/// 10⁹. So a model for CBC is stated in units that make a typical weight about 1.
class WeightScale {
public:
    WeightScale() = default;
    /// For a model whose optimum is at most `tau`. If all weights that matter are small multiples of one
    /// value, that becomes the unit, so that τ is a whole number.
    WeightScale(const CoverProblem& problem, double tau);

    /// A weight far above τ is cut down. That changes no optimum, since no good cover can use its edge.
    double toModel(double weight) const;
    double fromModel(double value) const { return value * m_unit; }

private:
    double m_unit = 1;
    double m_heaviest = kInfinity; ///< In the model's units.
};

} // namespace canopy
