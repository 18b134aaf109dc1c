#include "planner/model/drift.h"
#include "planner/model/site/floor.h"
#include "planner/scheduling/yielding.h"
#include "planner/search/sorties/sortie_annealer.h"
#include "planner/search/team/dock_matching.h"
#include "planner/search/team/encounters.h"
#include "planner/search/tours/moves/moves.h"
#include "tests/support/jobs.h"
#include "tests/support/maps.h"

namespace canopy {

/// The parts of the search that fits robots' routes to each other.
class TeamSearchTest : public QObject {
    Q_OBJECT

    struct Laid {
        explicit Laid(const Map& map) : problem(Problem(map).withTurnTime(1)) {}

        Problem problem;
        Floor floor{problem.map()};
        Layout layout = layOut(problem.map(), floor, {});
        LinkGraph links{problem.map(), floor, layout, {}};
        SiteRoadmap roadmap{problem, links, layout.sweeps, {}};
        SiteFleet fleet{problem, roadmap, 1};
        Sorties sorties = fleet.tidied(SiteSearch(roadmap, problem.costs(), {}, {}).best());
    };

    /// For each leg and what it meets: from when until when it does.
    using Meetings = std::map<std::array<int, 4>, std::pair<double, double>>;

    static Meetings meetingsIn(const Encounters::Lists& lists)
    {
        Meetings meetings;
        const auto note = [&](const Pass& pass, int tour, int leg) {
            auto& span =
                meetings.try_emplace({pass.tour, pass.leg, tour, leg}, pass.from, pass.until).first->second;
            span = {std::min(span.first, pass.from), std::max(span.second, pass.until)};
        };
        for (const auto& [one, other] : lists.encounters) {
            note(one, other.tour, other.leg);
            note(other, one.tour, one.leg);
        }
        for (const auto& [pass, stand] : lists.passings)
            note(pass, -1, stand);
        return meetings;
    }

    static SiteRoutes straightThrough(const Problem& site, const std::vector<Polyline>& lines)
    {
        SiteRoutes routes;
        for (const Polyline& line : lines) {
            Trajectory trajectory(line.front());
            for (const Position corner : std::span(line).subspan(1))
                site.costs().extend(sizeOf(routes), trajectory, corner);
            routes.emplace_back(trajectory);
        }
        return routes;
    }

private slots:
    void encountersThatAreKeptUpEqualThoseFoundAfresh()
    {
        Map map =
            lawnWith({.robotsAt = {{1, 1}, {3, 1}, {5, 1}}, .speeds = {1, 0.5, 1}, .endurances = {200}});
        map.robots[1].dock = Position{18, 10};
        map.robots[2].returns = false;
        Laid site(map);
        Tours tours(site.roadmap, withSpareSorties(site.fleet, site.sorties), site.fleet.legs(0));
        LegTraces traces(site.roadmap, 1.05);
        const std::vector<Stand> stands{{0, site.roadmap.entryOf(0)}, {1, site.roadmap.entryOf(2)}};
        Encounters kept(site.roadmap, tours, site.fleet.legs(0), traces, stands);
        Random random(1);
        int moves = 0;
        while (moves < 400) {
            const int tour = random.below(tours.tourCount());
            const TourMove move =
                proposeOneOf(kSortieMoves, tours, {tour, random.between(0, tours.lastIndex(tour))}, random);
            if (move.splices().empty() || kept.keptBy(move) == nullptr)
                continue;
            while (kept.addNextLeg())
                ;
            kept.accept();
            tours.apply(move);
            if (++moves % 10 != 0)
                continue;
            const Meetings afresh =
                meetingsIn(Encounters(site.roadmap, tours, site.fleet.legs(0), traces, stands).present());
            const Meetings known = meetingsIn(kept.present());
            QCOMPARE(known.size(), afresh.size());
            QVERIFY(!known.empty());
            for (const auto& [legs, span] : afresh)
                QVERIFY(known.contains(legs) && std::abs(known.at(legs).first - span.first) < 0.01 &&
                        std::abs(known.at(legs).second - span.second) < 0.01);
        }
    }

    void groundsGoToTheNearestDocks()
    {
        Laid site(lawnWith({.robotsAt = {{1, 6}, {19, 6}}}));
        Sorties crossed{{0, {0}}, {1, {2}}};
        for (Place place = site.roadmap.firstSweep(); place < site.roadmap.vertexCount(); place += 2)
            crossed[site.roadmap.entryOf(place).x < 10 ? 1 : 0].stops.push_back(place);
        const Sorties matched = matchedToDocks(site.fleet, crossed, {});
        QCOMPARE(matched[0].stops.front(), 0);
        QCOMPARE(matched[0].stops.back(), crossed[1].stops.back());
    }

    void atACrossingTheRobotThatLosesLessWaits()
    {
        const Problem site(lawnWith({.robotsAt = {{1, 3}, {6, 9}}, .speeds = {1}}));
        const Punctuality punctuality{10};
        const auto routes = withYielding(site, straightThrough(site, {{{1, 3}, {12, 3}}, {{6, 9}, {6, 1}}}),
                                         punctuality, {}, {})
                                .value();
        QCOMPARE(routes[0].time, 11.0);
        QVERIFY(routes[1].time > 9 && routes[1].time < 12);
        Plan plan{site.sharedMap(), routes};
        plan.claimSchedule(punctuality);
        QVERIFY(keepsItsSchedule(plan));
        // No wait lets two robots swap places along one line.
        QVERIFY(!withYielding(site, straightThrough(site, {{{1, 3}, {6, 9}}, {{6, 9}, {1, 3}}}), punctuality,
                              {}, {}));
    }

    void stayingApartCostsLittleAlthoughTheDocksStandSideBySide()
    {
        const Map map =
            importPolygons({ringText({{0, 0}, {36, 24}})},
                           {.robotsAt = {{3, 3}, {5, 3}, {7, 3}}, .toolWidth = 1, .vehicle = "skid-steer"})
                .map;
        Options options{.timeLimit = kInfinity, .iterations = 10000};
        const double unscheduled = solve(Problem(map), options).coverageTime;
        options.collisionFree = true;
        const Plan plan = solve(Problem(map), options);
        VERIFY_VALID(plan);
        QCOMPARE_LT(plan.coverageTime, 1.15 * unscheduled);
    }
};

CANOPY_SUITE(TeamSearchTest);

} // namespace canopy

#include "team_search_test.moc"
