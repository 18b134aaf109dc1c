#pragma once

#include "planner/search/sorties/sortie_annealer.h"
#include "planner/search/team/team_times.h"

namespace canopy {

/// A team's sorties, with when they leave.
struct TeamSorties {
    Sorties sorties{}; ///< Some may be empty.
    /// These two are by sortie; see `TeamTimes`.
    std::vector<double> delays{};
    std::vector<double> departures{};
    /// The coverage time that they promise, with the depths of their clashes added. Infinite if a battery
    /// runs out.
    double promise = kInfinity;
};

/// One run of simulated annealing on the sorties of robots that must stay apart. It makes the moves of
/// `SortieAnnealer`, and also changes when sorties leave. Besides their time, robots pay for their clashes,
/// at a price that rises over the run. So they take other ways, drive a shared border one early and one late,
/// or trade ground, whichever is cheapest, and are left with little to wait for.
class TeamAnnealer final : SortieAnnealer {
public:
    TeamAnnealer(SiteFleet& fleet, const TeamSorties& start, int chain, LegTraces& traces,
                 const Punctuality& punctuality, bool usesHeights);

    /// Returns the best state seen.
    TeamSorties run(const TourSchedule& schedule, Ramp clashPrice, const Effort& effort, Random& random);

private:
    int reprice(const Progress& progress) override;
    TourMove propose(HotSpots& hotSpots, Random& random) const override;
    std::optional<NewTotals> price(const TourMove& move, double allowance) override;
    void apply(const TourMove& move, const NewTotals& totals) override;
    void keepIfBest() override;

    TeamSorties presentTeam() const;
    /// What it costs that a robot ends when the trial has it end.
    double costOfEnd(int robot) const
    {
        return m_balance->cost(robot, m_trial.end(robot) - m_times.end(robot));
    }
    /// What it costs to have this much clash in place of the present.
    double costOfClash(double clash) const
    {
        const auto softened = [&](double value) {
            return std::sqrt(value * value + m_softness * m_softness);
        };
        return m_clashPrice * (softened(clash) - softened(m_clash));
    }
    void tryDelay(double allowance);
    void listClashingStops();

    TeamTimes m_times;
    Encounters m_encounters;
    double m_clash = 0;
    /// These two are of the change that was priced last.
    TeamTimes m_trial;
    double m_trialClash = 0;

    Ramp m_temperature;
    Ramp m_clashPrices;
    double m_clashPrice = 0;
    double m_softness = 0;
    Random m_random{0};
    std::vector<Place> m_clashing;
    mutable bool m_isAtClash = false; ///< Of the move that was proposed last.
    TeamSorties m_bestTeam;
};

} // namespace canopy
