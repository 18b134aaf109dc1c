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
inline constexpr const char* kLeastAltitudeColumn = "least_altitude";

/// Picks a feature's name and role from its attributes: of each, the best column that has one.
class FeatureAttributes {
public:
    void offer(std::string_view heading, std::string_view value);

    const std::string& name() const { return m_name; }
    /// Without a column that gives one, a name that is only a word for a keep-out makes it one.
    StatedRole role() const
    {
        return m_role == StatedRole::None && roleStatedBy(m_name) == StatedRole::KeepOut ? StatedRole::KeepOut
                                                                                         : m_role;
    }
    /// Of slow ground. Throws `InputError` unless its "factor" is one.
    double slowness() const;
    std::optional<double> height() const { return m_height; }
    /// Throws `InputError` if the column holds anything but an altitude.
    std::optional<double> leastAltitude() const;

private:
    std::string m_name;
    std::string m_factor;
    std::string m_leastAltitude;
    std::optional<double> m_height;
    StatedRole m_role = StatedRole::None;
    std::optional<int> m_nameRank;
    std::optional<int> m_roleRank;
};

} // namespace canopy
