#pragma once

#include "planner/base/assertions.h"
#include "planner/model/cost_model.h"
#include "planner/search/common/load_balance.h"
#include "planner/search/tours/hot_spots.h"
#include "planner/search/tours/territories.h"

namespace canopy {

/// The settings of one annealing run on tours. Temperatures and costs are multiples of the time of a typical
/// step.
struct TourSchedule {
    Focus focus;
    Ramp temperature{};
    Pricing pricing{};
    double turnCost = 0; ///< For each quarter turn, on top of any time that it takes.
    /// If given, the run only tidies up: it refuses any move that would make a robot slower than this.
    std::optional<double> slowestAllowed{};
    /// If given, each robot's ground on a site is kept together, by `Territories`.
    const SweepNeighbours* neighbours = nullptr;
    double borderFactor = 1; ///< How many times the usual price a border has.
};

/// The time of a typical step, which is the unit of a schedule.
inline double stepTime(const CostModel& costs, const Roadmap& roadmap)
{
    return costs.typicalPace() * roadmap.typicalStep();
}

/// Where turns take time, moves differ more in cost, so runs are hotter and softer by this factor.
inline double heatForTurns(const CostModel& costs, const Roadmap& roadmap)
{
    constexpr double kHeatPerTurnStep = 0.7;
    return 1 + kHeatPerTurnStep * costs.motion().laneChangeTime() / stepTime(costs, roadmap);
}

/// The loop of simulated annealing on tours: it draws moves at hot spots, prices them, and applies those that
/// it accepts. What a move costs, and which state is the best, is left to `Annealer`, which derives from
/// this:
///
/// - `reprice(progress)` renews its prices before a batch of moves, and returns the size of that batch.
/// - `propose(hotSpots, random)` draws a move.
/// - `price(move, allowance)` returns nothing if the move costs more than that, or is not allowed.
/// - `apply(move, price)` makes the move, and keeps the new state if it beats `m_record`.
/// - `forgetBest()` starts the record anew from the present state.
template <typename Annealer>
class Annealing {
protected:
    Annealing(Tours tours, const CostModel& costs)
        : m_tours(std::move(tours)), m_costs(costs), m_step(m_tours.roadmap().typicalStep()),
          m_unit(stepTime(costs, m_tours.roadmap()))
    {
    }

    /// It ends early once the record is no slower than `target`. See `kForgetStartAfter` for
    /// `mayForgetStart`.
    void anneal(const TourSchedule& schedule, Progress progress, double target, bool mayForgetStart,
                Random& random)
    {
        auto& annealer = static_cast<Annealer&>(*this);
        annealer.forgetBest();
        const Record start = m_record;
        const bool turnsMatter = schedule.slowestAllowed || m_costs.turnTime() > 0;
        HotSpots hotSpots(schedule.focus);
        std::optional<Territories> territories;
        if (schedule.neighbours != nullptr)
            territories.emplace(*schedule.neighbours, m_tours);
        const double timePerBorder = schedule.borderFactor * Territories::kBorderCost * m_costs.typicalPace();
        double nextRenewal = 0;
        while (!progress.isOver() && m_record.heaviest > target) {
            if (progress.moves() >= nextRenewal)
                nextRenewal = progress.moves() + hotSpots.renew(m_tours, turnsMatter, random);
            if (progress.share() > kForgetStartAfter && std::exchange(mayForgetStart, false) &&
                !m_record.beats(start))
                annealer.forgetBest();
            const double temperature = schedule.temperature.at(progress.share()) * m_unit;
            const int batchSize = annealer.reprice(progress);
            for (int tried = 0; tried < batchSize; ++tried) {
                const TourMove move = annealer.propose(hotSpots, random);
                if (move.splices().empty())
                    continue;
                const double border =
                    territories ? timePerBorder * territories->borderChange(m_tours, move) : 0;
                if (border == kInfinity)
                    continue;
                // The Metropolis rule, with its random number drawn first so that pricing can give up early.
                const auto price = annealer.price(move, temperature * random.exponential() - border);
                if (price && (!territories || territories->admit())) {
                    m_tieBreaker += border;
                    hotSpots.addCutsOf(move, m_tours);
                    annealer.apply(move, *price);
                }
            }
            progress.advance(batchSize);
        }
        assert(m_tours.isConsistent());
    }

    /// A new leg is looked for up to this many steps longer than all the legs that its move removes.
    static constexpr double kLongestDetour = 10;

    Tours m_tours;
    const CostModel& m_costs;
    double m_step;           ///< The length of a typical step.
    double m_unit;           ///< Its time.
    double m_tieBreaker = 0; ///< Total time and turn cost, counted from the start.
    Record m_record;         ///< Of the best state.
};

} // namespace canopy
