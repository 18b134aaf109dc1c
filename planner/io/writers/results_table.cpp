#include "planner/io/writers/results_table.h"

#include "planner/io/text/text.h"

#include <fmt/format.h>

namespace canopy {

ResultRow ResultRow::of(const Plan& plan, const Measures& measures, std::string method)
{
    return {plan.map->name,
            std::move(method),
            "",
            plan.coverageTime,
            plan.lowerBound,
            plan.gapPercent(),
            plan.mip ? plan.mip->tau : measures.tau,
            plan.mip ? std::optional(plan.mip->variables) : std::nullopt,
            measures.overlapPercent(),
            measures.turns,
            measures.conflicts,
            plan.seconds,
            plan.stage,
            measures.site};
}

std::string resultsCsv(const std::vector<ResultRow>& rows)
{
    std::string text = "map,method,coverage_time,lower_bound,gap_percent,tau,variables,overlap_percent,turns,"
                       "conflicts,seconds,stage,error";
    const bool sites =
        std::any_of(rows.begin(), rows.end(), [](const ResultRow& row) { return row.site.has_value(); });
    const bool counts =
        std::ranges::any_of(rows, [](const ResultRow& row) { return row.robots.has_value(); });
    text += fmt::format("{}{}\n", sites ? ",floor_covered,metres" : "", counts ? ",robots" : "");
    for (const ResultRow& row : rows) {
        text += csvField(row.map) + ',' + csvField(row.method) + ',';
        if (!row.error.empty())
            text += ",,,,,,,,,," + csvField(row.error);
        else
            text +=
                fmt::format("{:.10g},{:.10g},{:.2f},{},{},{:.2f},{},{},{:.3f},{},", row.coverageTime,
                            row.lowerBound, row.gapPercent, row.tau ? fmt::format("{:.10g}", *row.tau) : "",
                            row.variables ? std::to_string(*row.variables) : "", row.overlapPercent,
                            row.turns, row.conflicts, row.seconds, csvField(row.stage));
        if (sites)
            text +=
                row.site ? fmt::format(",{:.2f},{:.1f}", row.site->percentCovered(), row.site->metres) : ",,";
        text += row.robots ? fmt::format(",{}\n", *row.robots) : "\n";
    }
    return text;
}

} // namespace canopy
