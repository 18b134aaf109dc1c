#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace canopy {

/// Calls `work(item, worker)` for each item in [0, count), on workers numbered below `threads`.
/// An exception from any item is thrown again here once all workers have ended.
template <typename Work>
void parallelFor(int count, int threads, const Work& work)
{
    std::atomic<int> next = 0;
    const auto drain = [&](int worker) {
        for (int item = next++; item < count; item = next++)
            work(item, worker);
    };
    std::vector<std::future<void>> helpers;
    for (int worker = 1; worker < std::min(count, threads); ++worker)
        helpers.push_back(std::async(std::launch::async, drain, worker));
    drain(0);
    for (auto& helper : helpers)
        helper.get();
}

} // namespace canopy
