#include "planner/io/writers/site_summary.h"

#include <fmt/core.h>

namespace canopy {

std::string durationText(double seconds)
{
    constexpr int kSixty = 60;
    constexpr double kLongestInHours = 1e9;
    if (seconds < kSixty - 0.05 || seconds > kLongestInHours)
        return fmt::format("{:.3g} s", seconds);
    const auto whole = std::llround(seconds);
    const auto minutes = whole / kSixty;
    return minutes < kSixty
               ? fmt::format("{} min {:02} s", minutes, whole % kSixty)
               : fmt::format("{} h {:02} min {:02} s", minutes / kSixty, minutes % kSixty, whole % kSixty);
}

std::string areaText(double squareMetres)
{
    constexpr double kLargestWithTwoDecimals = 1;
    constexpr double kLargestWithDecimals = 100;
    return fmt::format("{:.{}f} m²", squareMetres,
                       squareMetres < kLargestWithTwoDecimals ? 2
                       : squareMetres < kLargestWithDecimals  ? 1
                                                              : 0);
}

std::vector<std::string> leftOutFloor(const SiteMeasures& site)
{
    constexpr double kSmallestNamedArea = 0.005;
    std::vector<std::string> causes;
    for (const auto& [area, cause] :
         {std::pair(site.coverable - site.swept,
                    site.robotsGiveWay
                        ? "in slivers that are not worth the drive, or where robots pass each other"
                        : "in slivers that are not worth the drive"),
          {site.cutOff, "that no robot can get to from its start"},
          {site.tight, "too close to obstacles, or too narrow, for the robot"},
          {site.keptOut, "kept out"}})
        if (area >= kSmallestNamedArea)
            causes.push_back(areaText(area) + ' ' + cause);
    return causes;
}

} // namespace canopy
