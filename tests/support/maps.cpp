#include "tests/support/maps.h"

#include "planner/io/readers/import.h"
#include "planner/model/cost_model.h"

namespace canopy {
namespace {

template <typename Point>
Map pictured(const QString& picture, int scale)
{
    const QStringList rows = picture.split('/');
    Map map{"test", Terrain(scale * sizeOf(rows.front()), scale * sizeOf(rows))};
    for (int y = 0; y < rows.size(); ++y) {
        for (int x = 0; x < rows[y].size(); ++x) {
            const QChar c = rows[y][x];
            const Subcell at{scale * x, scale * y};
            map.terrain().setFree(Point{x, y}, c != '#');
            if (c.isDigit())
                map.terrain().setWeight(cellOf(at), c.digitValue());
            if (c.isLetter())
                map.robots.push_back(scale == 1 ? Robot::startingAt(at) : Robot{cellOf(at)});
        }
    }
    return map;
}

} // namespace

Map cellMap(const QString& picture)
{
    return pictured<Cell>(picture, 2);
}

Map subcellMap(const QString& picture)
{
    return pictured<Subcell>(picture, 1);
}

Map randomMap(Random& random, const RandomMapShape& shape)
{
    const auto side = [&] {
        return 2 * std::max(random.between(1, shape.longestSide), random.between(1, shape.longestSide)) -
               (shape.ragged ? random.below(2) : 0);
    };
    Map map{"random", Terrain{side(), side()}};
    Terrain& terrain = map.terrain();
    const bool weighted = random.chance(0.5);
    const double walls = random.chance(0.3) ? 0.15 : 0;
    for (int y = 0; y < terrain.height(); ++y) {
        for (int x = 0; x < terrain.width(); ++x) {
            const Cell cell{x, y};
            terrain.setFree(cell, !random.chance(shape.ragged ? 0.05 : 0.18));
            for (int corner = 0; corner < 4 && shape.ragged; ++corner)
                if (random.chance(0.2))
                    terrain.setFree(cornerOf(cell, corner), false);
            if (weighted && terrain.freeCorners(cell) != 0)
                terrain.setWeight(cell, random.between(10, 40) / 10.0);
            for (const Heading heading : {East, South})
                terrain.setWall(cell, heading, random.chance(walls));
        }
    }
    if (!terrain.nearestFree({}))
        terrain.setFree(Cell{}, true);
    for (int robots = random.between(1, shape.mostRobots); robots > 0; --robots) {
        const Subcell at =
            terrain.nearestFree(terrain.subcellAt(random.below(terrain.subcellCount()))).value();
        map.robots.push_back(random.chance(0.4) ? Robot::startingAt(at) : Robot{cellOf(at)});
    }
    return map;
}

Options quickOptions(Method method, int iterations)
{
    return {.method = method, .timeLimit = kInfinity, .iterations = iterations, .threads = 1};
}

Plan planOf(const GridProblem& problem, GridRoutes routes, double turnTime)
{
    const CostModel costs(problem.map(), turnTime);
    for (int robot = 0; robot < sizeOf(routes); ++robot)
        routes[robot] = costs.timed(robot, std::move(routes[robot]));
    Plan plan{problem.sharedMap(), std::move(routes)};
    plan.coverageTime = coverageTime(plan.routes);
    plan.unreachableSubcells = problem.unreachableSubcells();
    plan.turnTime = turnTime;
    return plan;
}

QString faultOf(const Plan& plan)
{
    return QString::fromStdString(plan.error.empty() ? findFault(plan).value_or("valid").text : plan.error);
}

Map Reference::map() const
{
    return importMap(sharedPath("benchmarks/" + name + ".json")).map;
}

std::vector<Reference> paperInstances()
{
    QStringList lines = QString(contentOf(sharedPath("benchmarks/reference.csv"))).trimmed().split('\n');
    const QStringList columns = lines.takeFirst().trimmed().split(',');
    std::vector<Reference> instances;
    for (const QString& line : lines) {
        const QStringList fields = line.trimmed().split(',');
        Reference reference{fields.front(), {}};
        for (int column = 1; column < columns.size(); ++column)
            reference.values[columns[column]] = fields[column].toDouble();
        if (reference.values["paper_mip"] > 0)
            instances.push_back(reference);
    }
    return instances;
}

} // namespace canopy
