#pragma once

#include "planner/search/sorties/battery_prices.h"
#include "planner/search/sorties/fleet.h"

namespace canopy {

/// What it costs an annealing run when sorties get close to emptying their tanks, or overdraw them. A tank is
/// priced as a battery is, but is used only at the stops, and not on the way between them.
class TankPrices {
public:
    /// `capacities` are by sortie; see `Fleet::workPerTank`. `unit` is the time of a typical step.
    TankPrices(const Fleet& fleet, const std::vector<double>& capacities, double unit);

    /// Call it for each sortie at first, and whenever its tour has changed.
    void measure(const Tours& tours, int sortie);
    double excess(int sortie) const { return m_prices.excess(sortie, m_work[sortie]); }
    /// What the sortie that a splice makes would cost more than it does.
    double costOf(const Splice& splice) const;
    void reprice(const Progress& progress, int batchSize) { m_prices.reprice(progress, batchSize, m_work); }

private:
    const Fleet& m_fleet;
    BatteryPrices m_prices;
    std::vector<double> m_work;                    ///< By sortie.
    std::vector<std::vector<double>> m_workBefore; ///< By sortie and stop, and once more for its end.
};

} // namespace canopy
