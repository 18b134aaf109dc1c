#include "planner/io/geo/coordinate_system.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"

#include <fmt/format.h>
#include <geodesic.h>
#include <proj.h>

namespace canopy {
namespace {

using ProjObject = std::unique_ptr<PJ, decltype(&proj_destroy)>;

ProjObject owned(PJ* object)
{
    return {object, proj_destroy};
}

/// Empty for anything but a code, a PROJ string, WKT or PROJJSON. PROJ would take it for part of a name, and
/// guess.
std::string spelledOut(std::string_view given)
{
    const std::string text(trimmed(given));
    if (parseInteger(text))
        return "EPSG:" + text;
    if (text.starts_with('+'))
        return text.find("+type=crs") == std::string::npos ? text + " +type=crs" : text;
    return text.find_first_of(":[") == std::string::npos ? "" : text;
}

/// Without any system of heights or datum shift that is attached to it.
ProjObject horizontalPartOf(PJ_CONTEXT* context, const PJ* system)
{
    ProjObject part = owned(proj_clone(context, system));
    while (part && (proj_get_type(part.get()) == PJ_TYPE_COMPOUND_CRS ||
                    proj_get_type(part.get()) == PJ_TYPE_BOUND_CRS))
        part = owned(proj_get_type(part.get()) == PJ_TYPE_BOUND_CRS
                         ? proj_get_source_crs(context, part.get())
                         : proj_crs_get_sub_crs(context, part.get(), 0));
    return part;
}

/// How far east and north one place is of another, in metres.
Position offsetBetween(LatLon from, LatLon to)
{
    constexpr double kEquatorRadius = 6378137;
    constexpr double kFlattening = 1 / 298.257223563;
    geod_geodesic earth{};
    geod_init(&earth, kEquatorRadius, kFlattening);
    double length = 0;
    double azimuth = 0;
    geod_inverse(&earth, from.latitude, from.longitude, to.latitude, to.longitude, &length, &azimuth,
                 nullptr);
    return length * Position{std::sin(proj_torad(azimuth)), std::cos(proj_torad(azimuth))};
}

} // namespace

struct CoordinateSystem::Proj {
    std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context{proj_context_create(),
                                                                         proj_context_destroy};
    ProjObject toEarth = owned(nullptr);
    bool hasWgs84Ellipsoid = false;
};

CoordinateSystem::CoordinateSystem(const std::string& definition)
    : m_proj(std::make_shared<Proj>()), m_definition(spelledOut(definition))
{
    PJ_CONTEXT* context = m_proj->context.get();
    proj_log_func(context, nullptr, [](void*, int, const char*) {});
    proj_context_set_enable_network(context, 0);
    const ProjObject system =
        owned(m_definition.empty() ? nullptr : proj_create(context, m_definition.c_str()));
    if (!system || proj_is_crs(system.get()) == 0)
        throw InputError(
            excerpt(definition) +
            " is not a known coordinate system; give a code such as EPSG:32632, a PROJ string or WKT");

    const ProjObject horizontal = horizontalPartOf(context, system.get());
    const PJ_TYPE type = horizontal ? proj_get_type(horizontal.get()) : PJ_TYPE_UNKNOWN;
    const ProjObject wgs84 = owned(proj_create(context, kWgs84));
    const ProjObject transformation =
        owned(proj_create_crs_to_crs_from_pj(context, system.get(), wgs84.get(), nullptr, nullptr));
    if (transformation && (type == PJ_TYPE_PROJECTED_CRS || type == PJ_TYPE_GEOGRAPHIC_2D_CRS ||
                           type == PJ_TYPE_GEOGRAPHIC_3D_CRS))
        m_proj->toEarth = owned(proj_normalize_for_visualization(context, transformation.get()));
    if (!m_proj->toEarth)
        throw InputError(excerpt(definition) + " is not a coordinate system for maps of the Earth");
    if (type == PJ_TYPE_PROJECTED_CRS) {
        const ProjObject axes = owned(proj_crs_get_coordinate_system(context, horizontal.get()));
        proj_cs_get_axis_info(context, axes.get(), 0, nullptr, nullptr, nullptr, &m_metresPerUnit, nullptr,
                              nullptr, nullptr);
    }
    const ProjObject ellipsoid = owned(proj_get_ellipsoid(context, horizontal.get()));
    m_proj->hasWgs84Ellipsoid = ellipsoid && qstrcmp(proj_get_name(ellipsoid.get()), "WGS 84") == 0;
    const char* name = proj_get_name(horizontal.get());
    m_name = name == nullptr || std::string_view(name) == "unknown" ? m_definition : name;
    if (const char* authority = proj_get_id_auth_name(system.get(), 0);
        authority != nullptr && std::string_view(authority) == "EPSG" &&
        m_definition.find('[') == std::string::npos)
        m_definition = fmt::format("EPSG:{}", proj_get_id_code(system.get(), 0));
}

std::string CoordinateSystem::around(LatLon centre)
{
    return fmt::format("+proj=tmerc +lat_0={} +lon_0={} +datum=WGS84 +type=crs", centre.latitude,
                       centre.longitude);
}

bool CoordinateSystem::isTrueToScaleAt(Position point) const
{
    constexpr double kMostDistortion = 0.005;
    if (isGeographic())
        return false;
    const auto oneMetreAlong = [&](Position axis) {
        return offsetBetween(toEarth(point), toEarth(point + 1 / m_metresPerUnit * axis));
    };
    const Position x = oneMetreAlong({1, 0});
    return std::abs(distance(x, {}) - 1) < kMostDistortion &&
           distance(oneMetreAlong({0, 1}), {-x.y, x.x}) < kMostDistortion;
}

LatLon CoordinateSystem::toEarth(Position point) const
{
    const PJ_COORD result =
        proj_trans(m_proj->toEarth.get(), PJ_FWD, proj_coord(point.x, point.y, 0, HUGE_VAL));
    // Some files count longitudes from 0 to 360.
    constexpr double kFullCircle = 360;
    const LatLon place{result.xy.y, std::abs(result.xy.x) <= kFullCircle
                                        ? std::remainder(result.xy.x, kFullCircle)
                                        : kInfinity};
    if (!place.isOnEarth())
        throw InputError(
            fmt::format("the point {:.9g},{:.9g} is nowhere on Earth in the coordinate system {}", point.x,
                        point.y, excerpt(m_name)));
    return place;
}

Position CoordinateSystem::fromEarth(LatLon place) const
{
    const PJ_COORD result =
        proj_trans(m_proj->toEarth.get(), PJ_INV, proj_coord(place.longitude, place.latitude, 0, HUGE_VAL));
    if (!std::isfinite(result.xy.x) || !std::isfinite(result.xy.y))
        throw InputError(
            fmt::format("latitude {:.7f}, longitude {:.7f} is too far from the map for its coordinate system",
                        place.latitude, place.longitude));
    return {result.xy.x, result.xy.y};
}

std::optional<Message> CoordinateSystem::ballparkNote(Position point) const
{
    // +ellps=WGS84 names no datum, but can mean no other.
    if (m_proj->hasWgs84Ellipsoid)
        return std::nullopt;
    // PROJ chooses among its operations by the place, and tells only afterwards which one it took.
    toEarth(point);
    const ProjObject used = owned(proj_trans_get_last_used_operation(m_proj->toEarth.get()));
    if (!used || proj_coordoperation_has_ballpark_transformation(m_proj->context.get(), used.get()) == 0)
        return std::nullopt;
    return Message::warning(
        "unknown-datum",
        "no shift from the datum of {} to WGS84 is known here, so places on Earth may be off by "
        "100 m or more; name the system by an EPSG code for this region, or add +datum or +towgs84 to a PROJ "
        "string",
        excerpt(m_name));
}

} // namespace canopy
