#include "planner/io/geo/attributes.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"
#include "planner/model/site/named_shape.h"

#include <fmt/format.h>

namespace canopy {

namespace {

constexpr std::string_view kNameColumns = "name fieldname field title label areaname zonename plotname "
                                          "parcelname paddock plot parcel schlagname schlag nom nombre naam";
constexpr std::string_view kRoleColumns = "role type kind areatype zonetype";

constexpr std::array<std::pair<StatedRole, std::string_view>, 4> kRoleWords{{
    {StatedRole::Cover, "operation operating mow mowing cover coverage work working clean cleaning spray "
                        "spraying survey"},
    {StatedRole::Drive, "navigation navigate nav drive driving driveonly transit transport travel passage"},
    {StatedRole::KeepOut, "exclusion exclude excluded obstacle obstacles keepout stayout nogo nofly noentry "
                          "offlimits forbidden prohibited restricted avoid hazard"},
    {StatedRole::Dock, "dockingstation dock docking chargingstation charger"},
}};

/// These words mean other things in other programs' columns, so they count only in the one that Canopy
/// writes.
StatedRole ownRoleStatedBy(std::string_view value)
{
    for (const auto& [role, stated] : {std::pair(Role::Zone, StatedRole::Zone),
                                       {Role::Skip, StatedRole::Skip},
                                       {Role::Slow, StatedRole::Slow},
                                       {Role::LeftOut, StatedRole::LeftOut},
                                       {Role::NoSpray, StatedRole::NoSpray}})
        if (value == nameOf(role))
            return stated;
    return StatedRole::None;
}

std::optional<int> placeAmong(std::string_view words, std::string_view wanted)
{
    for (int place = 0; !words.empty(); ++place)
        if (takeWord(words) == wanted)
            return place;
    return std::nullopt;
}

} // namespace

std::string keywordOf(std::string_view text)
{
    std::string word = lowered(trimmed(text));
    std::erase_if(word, [](char letter) { return letter == '-' || letter == '_' || letter == ' '; });
    return word;
}

std::optional<int> rankAsNameColumn(std::string_view heading)
{
    return placeAmong(kNameColumns, keywordOf(heading));
}

std::optional<int> rankAsRoleColumn(std::string_view heading)
{
    return placeAmong(kRoleColumns, keywordOf(heading));
}

StatedRole roleStatedBy(std::string_view value)
{
    std::string word = keywordOf(value);
    for (const std::string_view ending : {"zone", "area"})
        if (word.ends_with(ending))
            word.resize(word.size() - ending.size());
    for (const auto& [role, words] : kRoleWords)
        if (placeAmong(words, word))
            return role;
    return StatedRole::None;
}

void FeatureAttributes::offer(std::string_view heading, std::string_view value)
{
    const auto beats = [](std::optional<int> rank, std::optional<int> best) {
        return rank && (!best || rank < best);
    };
    if (const auto rank = rankAsNameColumn(heading); beats(rank, m_nameRank) && !trimmed(value).empty()) {
        m_name = trimmed(value);
        m_nameRank = rank;
    }
    const StatedRole own = heading == "role" ? ownRoleStatedBy(value) : StatedRole::None;
    const StatedRole role = own != StatedRole::None ? own : roleStatedBy(value);
    if (const auto rank = rankAsRoleColumn(heading); beats(rank, m_roleRank) && role != StatedRole::None) {
        m_role = role;
        m_roleRank = rank;
    }
    if (heading == kFactorColumn)
        m_factor = value;
    m_isOwnKeepOut = m_isOwnKeepOut || (heading == "role" && value == nameOf(Role::KeepOut));
    if (heading == kObstacleHeightColumn)
        m_obstacleHeight = trimmed(value);
    if (heading == kLeastAltitudeColumn)
        m_leastAltitude = trimmed(value);
    if (const std::string_view text = trimmed(value); keywordOf(heading) == kHeightColumn)
        // A column that is empty for some features may give 0 for those.
        if (const auto metres =
                parseNumber(trimmed(text.substr(0, text.size() - (text.ends_with('m') ? 1 : 0))));
            metres > 0 && metres < limits::kLongestLength)
            m_height = metres;
}

double FeatureAttributes::slowness() const
{
    const double factor = m_role == StatedRole::Slow ? parseNumber(m_factor).value_or(0) : 1;
    if (!(factor >= 1 && factor <= NamedShape::kGreatestSlowness))
        throw InputError(fmt::format(R"(the slow ground {} needs a "factor" from 1 to {:g})", excerpt(m_name),
                                     NamedShape::kGreatestSlowness));
    return factor;
}

std::optional<double> FeatureAttributes::metresIn(const std::string& text, const char* column, double least,
                                                  double most) const
{
    const double metres = text.empty() ? 0 : parseNumber(text).value_or(-1);
    if (metres == 0)
        return std::nullopt;
    if (!(metres >= least && metres <= most))
        throw InputError(fmt::format(R"(the "{}" of {} must be a number of metres from {:g} to {:g})", column,
                                     excerpt(m_name), least, most));
    return metres;
}

bool FeatureAttributes::mayUse(std::string_view heading)
{
    return rankAsNameColumn(heading) || rankAsRoleColumn(heading) || heading == kFactorColumn ||
           heading == kLeastAltitudeColumn || heading == kObstacleHeightColumn ||
           keywordOf(heading) == kHeightColumn;
}

Boundary FeatureAttributes::shapeIn(std::string system) const
{
    // Without a column that gives a role, a name that is only a word for a keep-out makes it one.
    const bool isNamedKeepOut = m_role == StatedRole::None && roleStatedBy(m_name) == StatedRole::KeepOut;
    return {.label = "",
            .rings = {},
            .system = std::move(system),
            .name = m_name,
            .role = isNamedKeepOut ? StatedRole::KeepOut : m_role,
            .slowness = slowness(),
            .height = m_height,
            .obstacleHeight =
                m_isOwnKeepOut ? metresIn(m_obstacleHeight, kObstacleHeightColumn, 0, limits::kLongestLength)
                               : std::nullopt,
            .leastAltitude = metresIn(m_leastAltitude, kLeastAltitudeColumn, NamedShape::kLowestAltitude,
                                      NamedShape::kHighestAltitude)};
}

} // namespace canopy
