#pragma once

#include "planner/io/geo/boundaries.h"

namespace canopy {

/// In lower case, and without hyphens, underscores and spaces, so that "No-Go" and "no_go" are one word.
std::string keywordOf(std::string_view text);

/// For a column that may hold a feature's name, its place in the order of preference, from 0.
std::optional<int> rankAsNameColumn(std::string_view heading);
/// The same for a column that may state a feature's role.
std::optional<int> rankAsRoleColumn(std::string_view heading);
/// What a value in such a column states. `None` for any word that is not known.
StatedRole roleStatedBy(std::string_view value);

inline constexpr const char* kFactorColumn = "factor";
inline constexpr const char* kHeightColumn = "height";
inline constexpr const char* kObstacleHeightColumn = "obstacle_height";
inline constexpr const char* kLeastAltitudeColumn = "least_altitude";

/// Picks a feature's name, role and numbers from its attributes: of each, the best column that has one.
class FeatureAttributes {
public:
    void offer(std::string_view heading, std::string_view value);

    /// Whether `offer` has any use for a column.
    static bool mayUse(std::string_view heading);

    /// The feature without its rings. Throws `InputError` if slow ground lacks its factor, or if a column of
    /// Canopy's own holds anything but a fitting number.
    Boundary shapeIn(std::string system) const;

private:
    double slowness() const;
    std::optional<double> metresIn(const std::string& text, const char* column, double least,
                                   double most) const;

    std::string m_name;
    std::string m_factor;
    std::string m_leastAltitude;
    std::string m_obstacleHeight;
    std::optional<double> m_height;
    StatedRole m_role = StatedRole::None;
    bool m_isOwnKeepOut = false; ///< It has that role in the column and the spelling that Canopy writes.
    std::optional<int> m_nameRank;
    std::optional<int> m_roleRank;
};

} // namespace canopy
