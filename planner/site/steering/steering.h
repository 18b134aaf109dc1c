#pragma once

#include "planner/curves/curve.h"
#include "planner/model/site/implement_clearance.h"
#include "planner/model/site/steered_motion.h"
#include "planner/site/docks_in_use.h"

namespace canopy {

/// A drive between two poses, in local metres. Where its line doubles back, the vehicle changes gear.
struct Manoeuvre {
    Polyline line;
    double cost = 0; ///< The straight drive on plain ground that takes as long.
};

enum class Gears { Forwards, Any };

/// Joins two poses by one curve that a site's vehicle can drive without touching anything. It is immutable.
/// The map must outlive it.
class Steering {
public:
    /// Curves keep clear of the `docks`, but for one that they begin or end at.
    explicit Steering(const Map& map, DocksInUse docks = {});

    double radius() const { return m_radius; }
    bool reverses() const { return m_reverses; }
    /// How far from each dock others keep; 0 if they need not.
    double roomAtDocks() const { return m_docks.apart; }
    bool fits(Position at) const { return m_body.fits(at) && !isAtDock(at); }

    /// What the fastest curve would cost in the open. If that is above `limit`, so is the result, but it may
    /// be another.
    double openCost(const Pose& from, const Pose& to, Gears gears = Gears::Any,
                    double limit = kInfinity) const;
    /// The fastest of a few curves that is clear. Nothing if there is none, or if even the fastest in the
    /// open costs more than `limit`.
    std::optional<Manoeuvre> connect(const Pose& from, const Pose& to, Gears gears = Gears::Any,
                                     double limit = kInfinity) const;
    /// Of a length that is all curves.
    double costOfCurving(double length) const { return length * m_motion.slownessOf(0, false); }
    /// For a line that a vehicle drives between two poses.
    double costOf(const Polyline& line, const Pose& from, const Pose& to) const;
    bool isClear(const Polyline& line) const;
    const ImplementClearance& implement() const { return m_implement; }

private:
    using PricedCurve = std::pair<double, Curve>; ///< With its cost in the open.

    PricedCurve priced(const Curve& curve) const;
    /// Lower bounds on the cost of any curve, and of one that backs up.
    double leastCost(const Pose& from, const Pose& to) const;
    double leastCostInReverse(const Pose& from, const Pose& to) const
    {
        return leastCost(from, to) + 2 * m_gearChangeCost;
    }
    /// The shortest curve forwards, and those of a vehicle that may reverse, the fastest first.
    std::vector<PricedCurve> curvesInAnyGear(const Pose& from, const Pose& to,
                                             const PricedCurve& forwards) const;
    /// Nothing if it is not clear.
    std::optional<Manoeuvre> driven(const Curve& curve, const Pose& from, const Pose& to) const;
    bool isAtDock(Position at) const;

    SteeredMotion m_motion;
    Clearance m_body;
    Clearance m_bareBody;
    Clearance m_slimBody;
    ImplementClearance m_implement;
    DocksInUse m_docks;
    double m_radius;
    bool m_reverses;
    double m_gearChangeCost;
};

} // namespace canopy
