#pragma once

#include "planner/search/common/pool.h"
#include "planner/search/common/rounds.h"
#include "planner/search/sorties/sortie_annealer.h"

namespace canopy {

/// Plans a fleet's sorties together, from drafts, to make the slowest robot as fast as it can.
class SortieSearch {
public:
    /// `found` gets each plan that is faster than all before it.
    SortieSearch(Fleet& fleet, const SearchSettings& settings, std::function<void(Routes)> found);

    /// A draft has every stop once and each robot's start first, but need not keep to batteries, docks or
    /// ends. Throws `InputError` as `cutToEndurance` does.
    /// Returns the coverage time that it promises: the mean of its robots, with something for any excess.
    double addDraft(const Sorties& draft);
    /// It ends early at the target.
    void run(const Effort& effort, double target);
    /// The sorties of the plan that `found` got last.
    const Sorties& best() const { return m_best.value().sorties; }
    /// Infinite while no sorties keep to their batteries.
    double bestTime() const { return m_best ? m_best->time() : kInfinity; }

private:
    PricedSorties priced(Sorties sorties, int chain)
    {
        return SortieAnnealer(m_fleet, std::move(sorties), chain).present();
    }
    Sorties pickStart(Random& random, int chain);
    /// The sorties, and if they are too long also what cutting makes of them. If that leaves some too long,
    /// both are tried by ways with fewer turns.
    std::vector<PricedSorties> withCut(PricedSorties found, int chain);
    void tryFewerTurns(PricedSorties& found) const;
    std::vector<PricedSorties> anneal(const Effort& effort, double target, Random& random, int chain);
    void keepIfPromising(const PricedSorties& found);
    void collect(PricedSorties found);

    Fleet& m_fleet;
    int m_threads;
    std::function<void(Routes)> m_found;
    Random m_random;
    Pool<PricedSorties> m_pool{true}; ///< Those that keep to their batteries.
    std::optional<PricedSorties> m_best;
    std::optional<PricedSorties> m_nearest; ///< Without any such: those with the least excess.
    /// The best few starts for a run, the best first. They may be uneven, or a little too long.
    std::vector<PricedSorties> m_promising;
};

} // namespace canopy
