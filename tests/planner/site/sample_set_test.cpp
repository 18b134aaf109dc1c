#include "planner/model/site/edge_tree.h"
#include "planner/model/site/sweep_count.h"
#include "tests/support/maps.h"
#include "tests/support/sites.h"

#include <set>

namespace canopy {

/// Geometry that works on runs and trees, against looking at every sample or edge.
class SampleSetTest : public QObject {
    Q_OBJECT

    using Samples = std::set<std::pair<int, int>>;
    static constexpr int kSide = 12;

    static Samples samplesOf(const std::vector<SampleRun>& runs)
    {
        Samples samples;
        for (const SampleRun& run : runs)
            for (int column = run.first; column < run.end; ++column)
                samples.emplace(column, run.row);
        return samples;
    }

    template <typename Holds>
    static Samples samplesWhere(const Mesh& mesh, const Holds& holds)
    {
        Samples samples;
        for (int row = 0; row < mesh.rows; ++row)
            for (int column = 0; column < mesh.columns; ++column)
                if (holds(column, row, mesh.fromSamples({column + 0.0, row + 0.0})))
                    samples.emplace(column, row);
        return samples;
    }

    static Position anyPoint(Random& random, double reach)
    {
        return reach * Position{2 * random.unit() - 1, 2 * random.unit() - 1};
    }

    static SampleSet anySet(Random& random)
    {
        std::vector<SampleRun> runs(random.below(20));
        for (SampleRun& run : runs) {
            run = {random.below(4), random.below(kSide - 4), 0};
            run.end = run.first + 1 + random.below(4);
        }
        return SampleSet(runs);
    }

private slots:
    void setsCombineAsTheirSamplesDo()
    {
        Random random(1);
        const Mesh mesh{{}, 1, kSide, kSide};
        for (int round = 0; round < 300; ++round) {
            const SampleSet one = anySet(random);
            const SampleSet other = anySet(random);
            const Samples ours = samplesOf(one.runs());
            const Samples theirs = samplesOf(other.runs());
            const auto expected = [&](const auto& keeps) {
                return samplesWhere(mesh, [&](int x, int y, Position) {
                    return keeps(ours.contains({x, y}), theirs.contains({x, y}));
                });
            };
            QVERIFY(samplesOf((one | other).runs()) == expected(std::logical_or()));
            QVERIFY(samplesOf((one & other).runs()) == expected(std::logical_and()));
            QVERIFY(samplesOf((one - other).runs()) == expected(std::greater()));
            QVERIFY(samplesWhere(mesh, [&](int x, int y, Position) { return one.contains(x, y); }) == ours);
            QCOMPARE(one.count(), std::ssize(ours));

            double sides = 0;
            for (const auto& [x, y] : ours)
                sides += 4 - static_cast<double>(ours.count({x - 1, y}) + ours.count({x + 1, y}) +
                                                 ours.count({x, y - 1}) + ours.count({x, y + 1}));
            double length = 0;
            for (const auto& [from, to] : one.outline(mesh))
                length += distance(from, to);
            QCOMPARE(length, sides);
        }
    }

    void aTurnedMeshFindsTheSamplesInAFigure()
    {
        Random random(2);
        for (int round = 0; round < 200; ++round) {
            const Mesh mesh{anyPoint(random, 2), 0.4, kSide, kSide, unitVector(7 * random.unit())};
            const Shapes shapes = repairShape(
                {{anyPoint(random, 6), anyPoint(random, 6), anyPoint(random, 6), anyPoint(random, 6)}});
            QVERIFY(samplesOf(mesh.runsInside(shapes)) == samplesWhere(mesh, [&](int, int, Position at) {
                        return std::any_of(shapes.begin(), shapes.end(),
                                           [&](const Shape& shape) { return contains(shape, at); });
                    }));

            const Position from = anyPoint(random, 5);
            const Position to = round % 10 == 0 ? from : anyPoint(random, 5);
            std::vector<SampleRun> swept;
            mesh.forEachRunUnder(from, to, 0.9, [&](const SampleRun& run) { swept.push_back(run); });
            QVERIFY(samplesOf(swept) == samplesWhere(mesh, [&](int, int, Position at) {
                        return distanceToSegment(at, from, to) <= 0.9;
                    }));
        }
    }

    void aTreeOfEdgesAnswersAsTheEdgesDo()
    {
        Random random(3);
        for (int round = 0; round < 40; ++round) {
            Shape shape(1);
            for (int corner = 0, corners = 3 + random.below(60); corner < corners; ++corner)
                shape[0].push_back((1 + 4 * random.unit()) *
                                   unitVector(2 * std::numbers::pi * corner / corners));
            std::vector<EdgeTree::Edge> edges;
            forEachEdge(shape, [&](Position from, Position to) { edges.emplace_back(from, to); });
            const EdgeTree tree(edges);
            for (int question = 0; question < 30; ++question) {
                const Position from = anyPoint(random, 6);
                const Position to = from + anyPoint(random, 1);
                QCOMPARE(tree.encloses(from), contains(shape, from));
                double nearest = kInfinity;
                for (int step = 0; step <= 200; ++step) {
                    const Position at = between(from, to, step / 200.0);
                    nearest = std::min(nearest, distance(at, nearestOnBoundary(shape, at)));
                }
                QVERIFY(tree.isNear(from, to, nearest + 1e-6));
                QVERIFY(nearest < 0.01 || !tree.isNear(from, to, nearest - 0.01));
            }
        }
    }

    void drivesCanBeAddedAndTakenOutInAnyOrder()
    {
        const Map room = scanOf(rectangle({-0.6, -0.5}, {0.6, 0.5}), 0.7, {{0, 0}});
        const Floor floor(room);
        SweepCount count(floor);
        Random random(4);
        std::vector<Polyline> drives;
        double swept = 0;
        for (int round = 0; round < 60; ++round) {
            if (!drives.empty() && random.below(5) < 2) {
                const auto taken = drives.begin() + random.below(sizeOf(drives));
                swept -= count.remove(*taken);
                drives.erase(taken);
            } else {
                drives.push_back(
                    {anyPoint(random, 0.7) + Position{0.7, 0.7}, anyPoint(random, 0.7) + Position{0.7, 0.7}});
                swept += count.add(drives.back());
            }
            const Samples left = samplesWhere(floor.mesh(), [&](int x, int y, Position at) {
                return floor.samples(FloorKind::Coverable).contains(x, y) &&
                       std::none_of(drives.begin(), drives.end(), [&](const Polyline& drive) {
                           return distanceToSegment(at, drive[0], drive[1]) <= room.toolWidth() / 2;
                       });
            });
            QVERIFY(samplesOf(count.left().runs()) == left);
            QCOMPARE_LT(
                std::abs(swept + sizeOf(left) * floor.mesh().sampleArea() - floor.area(FloorKind::Coverable)),
                1e-9);
        }
    }
};

CANOPY_SUITE(SampleSetTest);

} // namespace canopy

#include "sample_set_test.moc"
