#include "planner/search/sorties/tank_prices.h"

namespace canopy {

TankPrices::TankPrices(const Fleet& fleet, const std::vector<double>& capacities, double unit)
    : m_fleet(fleet), m_prices(capacities, unit), m_work(capacities.size()), m_workBefore(capacities.size())
{
}

void TankPrices::measure(const Tours& tours, int sortie)
{
    std::vector<double>& before = m_workBefore[sortie];
    before.assign(1, 0);
    for (const Tours::Stop& stop : tours.stops(sortie))
        before.push_back(before.back() + m_fleet.workAt(stop.place));
    m_work[sortie] = before.back();
}

double TankPrices::costOf(const Splice& splice) const
{
    double work = 0;
    for (const Stretch& stretch : splice)
        work += m_workBefore[stretch.tour][stretch.high + 1] - m_workBefore[stretch.tour][stretch.low];
    return m_prices.cost(splice.tour(), work) - m_prices.cost(splice.tour(), m_work[splice.tour()]);
}

} // namespace canopy
