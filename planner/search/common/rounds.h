#pragma once

#include "planner/base/parallel.h"
#include "planner/base/random.h"
#include "planner/search/common/effort.h"

#include <optional>

namespace canopy {

/// What every search is told.
struct SearchSettings {
    std::uint64_t seed = 0;
    int threads = 1;
    double target = 0; ///< A lower bound: there is no use in searching below it.
};

/// A number of moves that grows with the size of the map.
struct MoveCount {
    double fixed;
    double perVertex;

    double on(double vertices) const { return fixed + perVertex * vertices; }
};

/// How long the runs of a search are. They start short, for early results, and double from round to round.
struct RoundLengths {
    double firstMoves;
    double mostMoves;
    double largestShare; ///< Of the whole effort, for one run.
};

/// A chain is one of the runs that a round makes side by side. A counted effort always has this many.
inline constexpr int kCountedChains = 4;

/// Spends an effort on rounds of independent runs, one per thread.
///
/// `run(effort, random, chain)` returns a result, and may throw `Interrupted` to return none. After each
/// round `collect(result)` sees the results in a fixed order, and `done()` may end the search. A counted
/// effort always uses the same number of chains, so that its outcome does not depend on the number of
/// threads.
template <typename Run, typename Collect, typename Done>
void runRounds(Effort effort, const RoundLengths& lengths, int threads, Random& random, const Run& run,
               const Collect& collect, const Done& done)
{
    constexpr double kGrowth = 2;
    const int chains = effort.counted ? kCountedChains : threads;
    // A run on a huge map spends so long setting up that a short one would achieve nothing.
    constexpr double kSecondsPerFirstMove = 1e-6;
    const double longestSeconds = std::max(lengths.largestShare * effort.deadline.remaining(),
                                           kSecondsPerFirstMove * lengths.firstMoves);
    const double mostMoves =
        std::min(lengths.mostMoves, std::max(1.0, lengths.largestShare * effort.moves / chains));
    for (double moves = lengths.firstMoves; !effort.isSpent() && !done(); moves *= kGrowth) {
        moves = std::min({moves, mostMoves, std::ceil(effort.moves / chains)});
        Effort each = effort.within(longestSeconds).atMost(moves);
        each.afterRound = nullptr;
        effort.moves -= moves * chains;
        std::vector<Random> streams;
        streams.reserve(chains);
        for (int chain = 0; chain < chains; ++chain)
            streams.emplace_back(random.next());
        std::vector<std::optional<decltype(run(effort, random, 0))>> results(chains);
        parallelFor(chains, threads, [&](int chain, int) {
            try {
                results[chain] = run(each, streams[chain], chain);
            } catch (const Interrupted&) {
                results[chain].reset();
            }
        });
        for (auto& result : results)
            if (result)
                collect(std::move(*result));
        if (effort.afterRound)
            effort.afterRound();
    }
}

} // namespace canopy
