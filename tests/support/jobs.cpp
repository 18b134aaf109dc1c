#include "tests/support/jobs.h"

namespace canopy {

QString ringText(const Box& box)
{
    return QString("[[%1,%2],[%3,%2],[%3,%4],[%1,%4],[%1,%2]]")
        .arg(box.low.x)
        .arg(box.low.y)
        .arg(box.high.x)
        .arg(box.high.y);
}

QString writePolygons(const Scratch& scratch, const QString& name, const QStringList& polygons)
{
    QStringList features;
    for (const QString& rings : polygons)
        features.append(
            QString(
                R"({"type": "Feature", "properties": {}, "geometry": {"type": "Polygon", "coordinates": [%1]}})")
                .arg(rings));
    return scratch.write(
        name, QString(R"({"type": "FeatureCollection", "features": [%1]})").arg(features.join(',')).toUtf8());
}

QString writeHeights(const Scratch& scratch, const Box& box, const std::function<double(Position)>& heightAt)
{
    const auto columns = static_cast<int>((box.high.x - box.low.x) / 2);
    const auto rows = static_cast<int>((box.high.y - box.low.y) / 2);
    QString text = QString("ncols %1\nnrows %2\nxllcorner %3\nyllcorner %4\ncellsize 2\n")
                       .arg(columns)
                       .arg(rows)
                       .arg(box.low.x)
                       .arg(box.low.y);
    for (int row = rows - 1; row >= 0; --row)
        for (int column = 0; column < columns; ++column)
            text += QString::number(heightAt(box.low + Position{2 * column + 1.0, 2 * row + 1.0})) +
                    (column + 1 < columns ? ' ' : '\n');
    return scratch.write("heights.asc", text.toUtf8());
}

Imported importPolygons(const QStringList& polygons, ImportOptions options)
{
    const Scratch scratch;
    options.coordinateSystem = "";
    options.leavesOutIdleFields = true;
    return importMap(writePolygons(scratch, "fields.geojson", polygons), options);
}

Map lawnWith(ImportOptions options)
{
    options.toolWidth = options.toolWidth.value_or(1);
    if (options.robotsAt.empty())
        options.robotsAt = {{2, 2}};
    return importPolygons({ringText(kLawn) + ',' + ringText(kBed)}, std::move(options)).map;
}

Plan planQuickly(const Map& map, Options options)
{
    constexpr int kIterations = 300;
    options.iterations = options.iterations.value_or(kIterations);
    options.timeLimit = kInfinity;
    return solve(Problem(map), options);
}

double distanceToBox(Position point, const Box& box)
{
    return distance(point,
                    {std::clamp(point.x, box.low.x, box.high.x), std::clamp(point.y, box.low.y, box.high.y)});
}

void forEachPointOf(const Plan& plan, const std::function<void(Position, const Segment&)>& visit)
{
    constexpr double kSpacing = 0.05;
    for (const Trajectory& trajectory : plan.trajectories()) {
        for (const Segment& drive : trajectory.segments()) {
            const auto steps = static_cast<int>(std::ceil(distance(drive.from, drive.to) / kSpacing));
            for (int step = 1; step <= steps; ++step)
                visit(between(drive.from, drive.to, static_cast<double>(step) / steps), drive);
        }
    }
}

} // namespace canopy
