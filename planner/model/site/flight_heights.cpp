#include "planner/model/site/flight_heights.h"

#include "planner/model/drift.h"
#include "planner/model/sorties.h"

namespace canopy {
namespace {

/// In metres: the highest that most countries let a multicopter fly without a permit.
constexpr double kUsualCeiling = 120;

class HeightPlanner {
public:
    HeightPlanner(const Map& site, const SiteRoutes& routes, int robot)
        : m_site(site), m_vehicle(site.vehicle()), m_routes(routes), m_robot(robot),
          m_lift(transitLift(m_vehicle, robot)),
          m_flown(routes[robot].trajectory.start(), 0, startsInTheAir(site, robot) ? m_vehicle.altitude : 0)
    {
    }

    Trajectory run()
    {
        const Robot& settings = m_site.robots[m_robot];
        std::span<const Segment> left = m_routes[m_robot].trajectory.segments();
        for (double endurance = settings.firstEndurance(); !left.empty(); endurance = settings.endurance) {
            const auto count = std::ranges::find(left, Segment::Recharge, &Segment::kind) - left.begin();
            if (count > 0)
                addSortie(left.first(count), endurance * (1 - m_vehicle.batteryReserve / 100));
            left = left.subspan(count);
            if (!left.empty()) {
                add(left.front(), 0);
                left = left.subspan(1);
            }
        }
        return std::move(m_flown);
    }

private:
    using Segments = std::span<const Segment>;

    static bool works(const Segment& segment) { return segment.kind == Segment::Drive && segment.toolIsOn; }

    bool crossesOthers(const Segment& own) const
    {
        for (int other = 0; other < sizeOf(m_routes) && own.kind == Segment::Drive; ++other)
            for (const Segment& theirs :
                 other != m_robot ? m_routes[other].trajectory.segments() : Segments())
                if (works(theirs) &&
                    comeNear({{own.from}, {own.to}}, {{theirs.from}, {theirs.to}}, m_site.distanceApart()))
                    return true;
        return false;
    }

    /// Whether a way is worth the climb, and has a drive next to the work that is long enough for the slope.
    bool mayRaise(Segments way, const Segment& nextToWork, double slopeTime) const
    {
        return m_lift > 0 && nextToWork.kind == Segment::Drive && nextToWork.duration() > slopeTime &&
               std::ranges::any_of(way, [&](const Segment& segment) { return crossesOthers(segment); });
    }

    void add(const Segment& segment, double height, double addedTime = 0)
    {
        m_flown.follow(segment, m_flown.ends() + segment.duration() + addedTime);
        m_flown.climbTo(height);
    }

    /// A drive in two parts, of which the first takes this long.
    void addInParts(const Segment& drive, double firstTime, double firstHeight, double secondHeight)
    {
        m_flown.driveLike(drive, drive.positionAt(drive.begins + firstTime), m_flown.ends() + firstTime);
        m_flown.climbTo(firstHeight);
        add(drive, secondHeight, -firstTime);
    }

    void addSortie(Segments sortie, double longest)
    {
        const double low = m_vehicle.altitude;
        const double high = low + m_lift;
        const double climb = m_lift / m_vehicle.climbSpeed;
        const double descent = m_lift / m_vehicle.descentSpeed;
        // A turn lies between each of these drives and the work.
        const int out = static_cast<int>(std::ranges::find_if(sortie, works) - sortie.begin()) - 2;
        const int back =
            static_cast<int>(std::find_if(sortie.rbegin(), sortie.rend(), works).base() - sortie.begin()) + 1;
        const int last = sizeOf(sortie) - 1;
        double spare = longest - (sortie.back().ends - sortie.front().begins);
        const bool raisesOut = 0 < out && out < back && m_flown.endHeight() == 0 && spare >= climb &&
                               mayRaise(sortie.first(out + 1), sortie[out], descent);
        spare -= raisesOut ? climb : 0;
        const bool raisesBack = out < back && back < last && spare >= descent &&
                                mayRaise(sortie.subspan(back), sortie[back], climb);

        for (int index = 0; index < last; ++index) {
            const Segment& segment = sortie[index];
            if (raisesOut && index == out)
                addInParts(segment, segment.duration() - descent, high, low);
            else if (raisesBack && index == back)
                addInParts(segment, climb, high, high);
            else if (index == 0 && m_flown.endHeight() > 0)
                add(segment, m_flown.endHeight());
            else
                add(segment, (raisesOut && index < out) || (raisesBack && index > back) ? high : low,
                    raisesOut && index == 0 ? climb : 0);
        }
        add(sortie.back(), 0, raisesBack ? descent : 0);
    }

    const Map& m_site;
    const Vehicle& m_vehicle;
    const SiteRoutes& m_routes;
    int m_robot;
    double m_lift;
    Trajectory m_flown;
};

} // namespace

double transitLift(const Vehicle& vehicle, int robot)
{
    const int levels = std::max(1, static_cast<int>((kUsualCeiling - vehicle.altitude) / kSafeHeight));
    return vehicle.altitude <= kUsualCeiling && vehicle.altitude + kSafeHeight > kUsualCeiling
               ? 0
               : kSafeHeight * (1 + robot % levels);
}

double transitTime(const Vehicle& vehicle, int robot)
{
    return transitLift(vehicle, robot) * (1 / vehicle.climbSpeed + 1 / vehicle.descentSpeed);
}

SiteRoutes withFlightHeights(const Map& site, const SiteRoutes& routes)
{
    SiteRoutes flown;
    for (int robot = 0; robot < sizeOf(routes); ++robot)
        flown.emplace_back(HeightPlanner(site, routes, robot).run());
    return flown;
}

} // namespace canopy
