#pragma once

#include "planner/model/measures.h"

namespace canopy {

/// One line of a comparison.
struct ResultRow {
    std::string map;
    std::string method;
    std::string error{}; ///< Why there is no plan. The figures below then mean nothing.
    double coverageTime = 0;
    double lowerBound = 0;
    double gapPercent = 0;
    std::optional<double> tau{};
    std::optional<std::int64_t> variables{};
    double overlapPercent = 0;
    std::int64_t turns = 0;
    std::int64_t conflicts = 0;
    double seconds = 0;
    std::string stage{};
    std::optional<SiteMeasures> site{};
    std::optional<int> robots{}; ///< Only where their number is what is compared.

    static ResultRow of(const Plan& plan, const Measures& measures, std::string method);
};

std::string resultsCsv(const std::vector<ResultRow>& rows);

} // namespace canopy
