#include "planner/site/laps.h"

#include "planner/model/plan.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/tool_limits.h"
#include "planner/site/sweep.h"

#include <queue>

namespace canopy {
namespace {

/// Shares of the side margin. A lap's corners are moved this much towards the wall, so that it can skip small
/// recesses without losing them. Between its corners it may come closer still, but keeps this much room.
constexpr double kCornerShift = 0.4;
constexpr double kLeastLapRoom = 0.15;
/// In tool widths of driving: what a corner costs apart from its turn, since each is a waypoint.
constexpr double kCornerCost = 0.1;
/// The same for a vehicle with inertia, which slows down for each.
constexpr double kCornerCostWithInertia = 0.6;

/// In tool widths: how closely a lap keeps to its line, where no wall holds it there.
constexpr double kLapTolerance = 0.02;
constexpr double kLapSlack = 0.1;

bool slowsAtCorners(const Map& map)
{
    return map.vehicle().hasInertia() && !map.vehicle().steers();
}

class RingSmoother {
public:
    RingSmoother(const Map& map, const Ring& outline, double worth, const MayDrive& mayDrive)
        : m_mayDrive(mayDrive), m_width(map.toolWidth()), m_worth(worth),
          m_cornerCost(slowsAtCorners(map) ? kCornerCostWithInertia : kCornerCost)
    {
        const int count = sizeOf(outline);
        for (int i = 0; i < count; ++i) {
            const Position before = outline[(i + count - 1) % count];
            const Position after = outline[(i + 1) % count];
            const Position outwards = rightOf(before, outline[i]) + rightOf(outline[i], after);
            const double shift =
                kCornerShift * sideMargin(map) / std::max(1.0, std::sqrt(dot(outwards, outwards)));
            m_corners.push_back(
                {outline[i] + shift * outwards, (i + count - 1) % count, (i + 1) % count, sizeOf(m_probes)});
            addProbes(before, outline[i], after, outline[(i + 2) % count]);
        }
    }

    Ring smoothed(const Deadline& deadline)
    {
        constexpr int kCornersPerPoll = 1024;
        int left = sizeOf(m_corners);
        for (int corner = 0; corner < left; ++corner)
            m_corners[corner].lossToNext = loss(corner, m_corners[corner].next);
        for (int corner = 0; corner < left; ++corner)
            consider(corner);
        while (!m_candidates.empty() && left > 3) {
            const Candidate candidate = m_candidates.top();
            m_candidates.pop();
            Corner& corner = m_corners[candidate.corner];
            if (candidate.version != corner.version ||
                !m_mayDrive(m_corners[corner.previous].at, m_corners[corner.next].at))
                continue;
            corner.version = kDropped;
            m_corners[corner.previous].next = corner.next;
            m_corners[corner.previous].lossToNext = candidate.lossWithout;
            m_corners[corner.next].previous = corner.previous;
            for (const int near : {m_corners[corner.previous].previous, corner.previous, corner.next,
                                   m_corners[corner.next].next})
                consider(near);
            if (--left % kCornersPerPoll == 0)
                deadline.check();
        }
        Ring ring;
        for (const Corner& corner : m_corners)
            if (corner.version != kDropped)
                ring.push_back(corner.at);
        return ring;
    }

private:
    static constexpr int kDropped = -1;

    struct Corner {
        Position at;
        int previous;
        int next;
        int firstProbe;
        double lossToNext = 0;
        int version = 0; ///< Counts how often it has been considered, which tells outdated candidates.
    };
    /// A point on the edge of what the tool sweeps from the full outline, and the length of edge that it
    /// stands for.
    struct Probe {
        Position at;
        double length;
    };
    struct Candidate {
        double addedLoss;
        double lossWithout;
        int corner;
        int version;

        bool operator<(const Candidate& other) const { return addedLoss > other.addedLoss; }
    };

    /// The unit vector that points from an edge towards the wall.
    static Position rightOf(Position from, Position to)
    {
        return 1 / distance(from, to) * Position{to.y - from.y, from.x - to.x};
    }

    /// The probes for the corner `at`, and for the edge from there to `after`.
    void addProbes(Position before, Position at, Position after, Position afterNext)
    {
        constexpr double kProbeAngle = 0.5;
        const double reach = m_width / 2;
        const double turn = angleBetween(at - before, after - at);
        const Position firstSide = rightOf(before, at);
        const auto fan = static_cast<int>(std::ceil(turn / kProbeAngle));
        for (int i = 0; i < fan; ++i)
            m_probes.push_back(
                {at + reach * unitVector(std::atan2(firstSide.y, firstSide.x) + turn * (i + 0.5) / fan),
                 reach * turn / fan});

        // Where the outline bends round an obstacle, the tool's edge moves less than its centre.
        constexpr double kLeastEdgeShare = 0.1;
        const double length = distance(at, after);
        const double bend =
            (std::min(0.0, turn) + std::min(0.0, angleBetween(after - at, afterNext - after))) / 2;
        const double edge = std::max(kLeastEdgeShare * length, length + reach * bend);
        const auto count = static_cast<int>(std::ceil(length / m_width));
        for (int i = 0; i < count; ++i)
            m_probes.push_back(
                {between(at, after, (i + 0.5) / count) + reach * rightOf(at, after), edge / count});
    }

    /// The floor that is lost by driving straight from one corner to a later one.
    double loss(int from, int to) const
    {
        double area = 0;
        for (int probe = m_corners[from].firstProbe; probe != m_corners[to].firstProbe;
             probe = probe + 1 < sizeOf(m_probes) ? probe + 1 : 0)
            area +=
                m_probes[probe].length *
                std::max(0.0, distanceToSegment(m_probes[probe].at, m_corners[from].at, m_corners[to].at) -
                                  m_width / 2);
        return area;
    }

    void consider(int index)
    {
        Corner& corner = m_corners[index];
        const Corner& previous = m_corners[corner.previous];
        const Corner& next = m_corners[corner.next];
        const Position in = previous.at - m_corners[previous.previous].at;
        const Position out = m_corners[next.next].at - next.at;
        const Position first = corner.at - previous.at;
        const Position second = next.at - corner.at;
        const Position straight = next.at - previous.at;
        const double turnsSaved = quarterTurns(in, first) + quarterTurns(first, second) +
                                  quarterTurns(second, out) - quarterTurns(in, straight) -
                                  quarterTurns(straight, out);
        const double saved = distance(previous.at, corner.at) + distance(corner.at, next.at) -
                             distance(previous.at, next.at) +
                             m_width * (kQuarterTurnLength * turnsSaved + m_cornerCost);
        const double lossWithout = loss(corner.previous, corner.next);
        const double addedLoss = lossWithout - previous.lossToNext - corner.lossToNext;
        ++corner.version;
        // Between equals the shorter line goes first, so that long ones are not worked out again and again.
        constexpr double kLengthTieBreaker = 1e-4;
        if (m_worth * addedLoss < saved * m_width)
            m_candidates.push({addedLoss + kLengthTieBreaker * m_width * distance(previous.at, next.at),
                               lossWithout, index, corner.version});
    }

    const MayDrive& m_mayDrive;
    double m_width;
    double m_worth;
    double m_cornerCost;
    std::vector<Corner> m_corners;
    std::vector<Probe> m_probes;
    std::priority_queue<Candidate> m_candidates;
};

/// `spacing` is in tool widths. Beside ground that need not be covered, the tool reaches `slack` of them over
/// the edge.
std::vector<std::vector<Ring>> nestedLaps(const Map& map, Shapes space, int count, double spacing,
                                          double slack, double worth, const Deadline& deadline)
{
    const double width = map.toolWidth();
    const ShapeLayers& layers = map.site()->shapes;
    for (const Role role : {Role::Cover, Role::Zone})
        if (layers.has(role) && map.hasDriveOnlyGround() && !map.vehicle().implement)
            space = intersectShapes(uniteAll(space),
                                    offsetShapes(layers.layer(role).areas(), (slack - 0.5) * width,
                                                 kLapTolerance * width, deadline));
    const ToolLimits limits(map);
    if (limits.exist())
        space = limits.spaceForLaps(std::move(space), deadline);
    const double stray = (limits.exist() ? kLapTolerance : kLapSlack) * width;
    std::vector<std::vector<Ring>> laps;
    for (int depth = 0; depth < count && !space.empty(); ++depth) {
        const ShapeLayer near(
            offsetShapes(uniteAll(space), stray + sideMargin(map), kLapTolerance * width, deadline));
        laps.push_back(smoothedOutlines(map, space, worth, deadline, [&](Position from, Position to) {
            return near.holds(from, to, sideMargin(map) / 4);
        }));
        space = offsetShapes(uniteAll(space), -spacing * width, kLapTolerance * width, deadline);
    }
    return laps;
}

} // namespace

std::vector<Ring> smoothedOutlines(const Map& map, const Shapes& shapes, double worth,
                                   const Deadline& deadline, const MayDrive& mayAlsoDrive)
{
    const Clearance body(map, kLeastLapRoom * sideMargin(map));
    const MayDrive mayDrive = [&](Position from, Position to) {
        return body.isClear(from, to) && (!mayAlsoDrive || mayAlsoDrive(from, to));
    };
    const double shortestEdge = kStatedTolerance * map.toolWidth();
    std::vector<Ring> rings;
    for (const Shape& shape : shapes) {
        for (Ring outline : shape) {
            deadline.check();
            outline.erase(std::unique(outline.begin(), outline.end(),
                                      [&](Position a, Position b) { return distance(a, b) < shortestEdge; }),
                          outline.end());
            if (outline.size() < 3)
                continue;
            Ring& ring = rings.emplace_back(RingSmoother(map, outline, worth, mayDrive).smoothed(deadline));
            if (slowsAtCorners(map))
                ring = withMitredCorners(std::move(ring), kCornerCostWithInertia * map.toolWidth(),
                                         worth / map.toolWidth(), mayDrive);
        }
    }
    return rings;
}

std::optional<Shapes> shapesForWideTool(const Map& map, const Floor& floor, const Deadline& deadline)
{
    // The tool still overlaps the wall by a share of its overhang, to reach into corners and small recesses.
    constexpr double kUsedOverhang = 0.7;
    // The corner of a room lies √2 times further from the inner shape than its walls do. It gets no lap of
    // its own.
    constexpr double kCornerReach = 1.6;
    const double margin = sideMargin(map);
    const double inset = kUsedOverhang * (map.toolWidth() / 2 - map.keptRadius() - margin);
    if (inset < margin)
        return std::nullopt;
    const double tolerance = kArcToleranceShare * margin;
    Shapes shapes = offsetShapes(floor.centreSpace(), -inset, tolerance, deadline);
    // Passages and nooks that are too narrow for that keep their own outlines.
    for (Shape& narrow :
         subtractShapes(floor.centreSpace(), offsetShapes(shapes, kCornerReach * inset, tolerance)))
        shapes.push_back(std::move(narrow));
    return shapes;
}

std::vector<std::vector<Ring>> countedLaps(const Map& map, Shapes space, int count, double worth,
                                           const Deadline& deadline)
{
    return nestedLaps(map, std::move(space), count, 1 - 2 * kLapTolerance, kLapSlack, worth, deadline);
}

std::vector<std::vector<Ring>> headlandOutlines(const Map& map, const Floor& floor, int count, double worth,
                                                const Deadline& deadline)
{
    const double overhang = map.toolWidth() / 2 - map.keptRadius() - sideMargin(map);
    return nestedLaps(map,
                      overhang > 0 ? offsetShapes(floor.centreSpace(), -overhang, sideMargin(map), deadline)
                                   : floor.centreSpace(),
                      count, 1, 0, worth, deadline);
}

} // namespace canopy
