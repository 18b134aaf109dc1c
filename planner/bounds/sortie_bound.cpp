#include "planner/bounds/sortie_bound.h"

#include "planner/graph/shortest_paths.h"

namespace canopy {

namespace {

constexpr int kBisections = 60;
/// Each distance that is tried is this factor, and at least a step, more than the last.
constexpr double kRadiusGrowth = 1.2;

/// The most that one robot can drive on the ground within a time.
double mostWork(const Robot& robot, const CostModel& costs, const Approach& approach, double endSaving,
                double time)
{
    const double pace = costs.pace(approach.robot);
    // The validator lets a battery last a little longer than is stated.
    // Take-off and landing use the battery and the clock, and do no work.
    const double firstOverhead = costs.sortieOverhead(approach.robot, true);
    const double overhead = costs.sortieOverhead(approach.robot, false);
    const double charge = std::max(0.0, robot.firstEndurance() * (1 + kStatedTolerance * 2) - firstOverhead);
    const double endurance = std::max(0.0, robot.endurance * (1 + kStatedTolerance * 2) - overhead);
    const double pause = robot.timeOnDock() + overhead;
    const double lastWayBack = robot.endsOnDock() ? approach.fromDock : -endSaving;
    double most =
        std::max(0.0, std::min(time - firstOverhead, charge) / pace - approach.fromStart - lastWayBack);
    if (!robot.hasBattery())
        return most;
    // The first sortie works there too, or else only drives to the dock.
    for (const bool firstWorks : {true, false}) {
        const double left =
            firstWorks ? time - firstOverhead : time - costs.driving(approach.robot, approach.startToDock);
        const double first = firstWorks ? std::min(charge, time) : 0;
        const double firstApproaches = firstWorks ? approach.fromStart + approach.fromDock : 0;
        // Work is concave in the number of later sorties, and bends where they just fill the time.
        const double filling = std::floor(std::max(0.0, left - first) / (endurance + pause));
        for (const double later : {1.0, std::max(1.0, filling), filling + 1})
            most = std::max(most, std::min(left - later * pause, first + later * endurance) / pace -
                                      firstApproaches - (2 * later - 1) * approach.fromDock - lastWayBack);
    }
    return most;
}

/// The roadmap with some ground made weightless, so that distances from that ground count only what lies
/// outside it.
struct Outside {
    const GridRoadmap& roadmap;
    const std::vector<bool>& isInside;

    int vertexCount() const { return roadmap.vertexCount(); }
    bool hasUniformEdges() const { return roadmap.hasUniformEdges(); }

    template <typename Visit>
    void forEachNeighbour(Place place, const Visit& visit) const
    {
        roadmap.forEachNeighbour(place, [&](Place other, double length) {
            if (!isInside[other])
                visit(other, isInside[place] ? roadmap.leastWeight(other) / 2 : length);
        });
    }
};

class SortieBound {
public:
    SortieBound(const GridProblem& problem, const Deadline& deadline)
        : m_problem(problem), m_roadmap(problem.roadmap()), m_deadline(deadline)
    {
        std::vector<Place> bases;
        for (int robot = 0; robot < problem.robotCount(); ++robot) {
            for (const Subcell base : problem.possibleBases(robot))
                bases.push_back(m_roadmap.placeAt(base));
            m_startToDock.push_back(startToDock(robot));
        }
        m_remoteness = shortestPaths(m_roadmap, bases, deadline).distance;
    }

    /// Each robot must get to its dock, and even one that stays takes some time.
    double leastTime() const
    {
        double time = 0;
        for (int robot = 0; robot < m_problem.robotCount(); ++robot)
            time = std::max(
                time, m_problem.costs().driving(
                          robot, std::max(m_roadmap.lightestWeight(),
                                          m_problem.map().robots[robot].returns ? m_startToDock[robot] : 0)));
        return time;
    }

    double remotest() const
    {
        double most = 0;
        for (Place place = 0; place < m_roadmap.vertexCount(); ++place)
            most = std::max(most, m_roadmap.isRequired(place) ? m_remoteness[place] : 0);
        return most;
    }

    /// For the ground that is at least `radius`, which must be positive, from every base.
    double beyond(double radius) const
    {
        std::vector<bool> isInside(m_roadmap.vertexCount());
        std::vector<Place> ground;
        std::vector<double> work(m_problem.regions().size());
        double heaviest = 0;
        for (Place place = 0; place < m_roadmap.vertexCount(); ++place) {
            if (!m_roadmap.isRequired(place) || m_remoteness[place] < radius)
                continue;
            isInside[place] = true;
            ground.push_back(place);
            work[m_problem.regionOf(m_problem.graph().vertexAt(m_roadmap.subcell(place)))] +=
                m_roadmap.leastWeight(place);
            heaviest = std::max(heaviest, m_roadmap.leastWeight(place));
        }
        const std::vector<double> outside =
            shortestPaths(Outside{m_roadmap, isInside}, ground, m_deadline).distance;
        double bound = 0;
        for (int region = 0; region < sizeOf(work); ++region) {
            std::vector<Approach> approaches;
            for (const int robot : m_problem.regions()[region].possibleRobots) {
                double fromStart = kInfinity;
                for (const Subcell start : m_problem.possibleStarts(robot))
                    fromStart = std::min(fromStart, outside[m_roadmap.placeAt(start)]);
                const auto dock = m_problem.map().robots[robot].dockSubcell();
                approaches.push_back({robot, fromStart, dock ? outside[m_roadmap.placeAt(*dock)] : fromStart,
                                      m_startToDock[robot]});
            }
            // A route that ends on a sub-cell drives only half of it.
            bound = std::max(bound, timeForWork(m_problem.map(), m_problem.costs(), approaches, work[region],
                                                heaviest / 2));
        }
        return bound;
    }

private:
    double startToDock(int robot) const
    {
        const auto dock = m_problem.map().robots[robot].dockSubcell();
        if (!dock)
            return 0;
        const std::vector<Subcell> starts = m_problem.possibleStarts(robot);
        Place nearest = -1;
        const ShortestPaths paths =
            shortestPaths(m_roadmap, {m_roadmap.placeAt(*dock)}, m_deadline, [&](Place place) {
                nearest = place;
                return std::ranges::count(starts, m_roadmap.subcell(place)) == 0;
            });
        return paths.distance[nearest];
    }

    const GridProblem& m_problem;
    const GridRoadmap& m_roadmap;
    const Deadline& m_deadline;
    std::vector<double> m_startToDock;
    std::vector<double> m_remoteness;
};

/// Where robots are alike, recharge at once and all steps take as long, the slowest drives a whole number of
/// them.
double roundedUpToSteps(const GridProblem& problem, double time)
{
    if (!problem.roadmap().hasUniformEdges() || (problem.features() & UnequalSpeeds) != 0 ||
        std::ranges::any_of(problem.map().robots, [](const Robot& robot) { return robot.timeOnDock() > 0; }))
        return time;
    const double step = problem.costs().driving(0, problem.roadmap().lightestWeight());
    return step * std::ceil(time / step * (1 - kStatedTolerance));
}

} // namespace

double timeForWork(const Map& map, const CostModel& costs, std::span<const Approach> approaches, double work,
                   double endSaving)
{
    const auto suffices = [&](double time) {
        double done = 0;
        for (const Approach& approach : approaches)
            done += mostWork(map.robots[approach.robot], costs, approach, endSaving, time);
        return done >= work * (1 - kRelativeTolerance / 4);
    };
    double low = 0;
    double high = costs.typicalPace() * work;
    for (int doubled = 0; !suffices(high); ++doubled, high *= 2)
        if (doubled == kBisections)
            return 0; // The ground is out of range, which the planner reports.
    for (int step = 0; step < kBisections; ++step) {
        const double middle = (low + high) / 2;
        (suffices(middle) ? high : low) = middle;
    }
    return low;
}

double sortieBound(const GridProblem& problem, const Deadline& deadline)
{
    double bound = 0;
    try {
        const SortieBound bounds(problem, deadline);
        bound = bounds.leastTime();
        const double step = problem.roadmap().lightestWeight();
        const double remotest = bounds.remotest();
        std::vector<double> radii{step / 2};
        while (radii.back() < remotest)
            radii.push_back(
                std::min(remotest, std::max(radii.back() + std::max(step, problem.roadmap().meanWeight() / 2),
                                            kRadiusGrowth * radii.back())));
        for (const double radius : radii)
            bound = std::max(bound, bounds.beyond(radius));
    } catch (const Interrupted&) {
        // The best so far stands.
    }
    return roundedUpToSteps(problem, bound);
}

} // namespace canopy
