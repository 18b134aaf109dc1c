#include "tests/support/tool_jobs.h"

#include "planner/io/native/plan_file.h"
#include "tests/support/geo.h"

#include <QRegularExpression>

#include <set>

namespace canopy {

Settings settingsIn(unsigned uses, const QString& text)
{
    Settings settings;
    for (const QString& word :
         text.split(QRegularExpression(" +(?=[a-z-]+(=| +[a-z-]+(=| |$)|$))"), Qt::SkipEmptyParts))
        settings.set(uses, word.section('=', 0, 0).toStdString(),
                     word.contains('=') ? word.section('=', 1).toStdString() : "true");
    return settings;
}

Job jobOn(const QStringList& polygons, const QString& settings)
{
    const Scratch scratch;
    return loadJob(writePolygons(scratch, "fields.geojson", polygons),
                   settingsIn(Loading | Solving, "crs=none iterations=200 " + settings));
}

Plan planOf(Job job)
{
    Observer nobody;
    Plan solved = solve(std::move(job), nobody);
    Plan saved = parsePlan(planText(solved));
    if (const auto fault = check(saved); fault || !solved.error.empty())
        throw std::logic_error(fault ? fault->text : solved.error);
    // The record of the settings is spaced differently once it has been read.
    solved.unknown = saved.unknown;
    if (planText(saved) != planText(solved))
        throw std::logic_error("the plan changes when it is saved again");
    return saved;
}

QString summaryText(const Plan& plan)
{
    return QString::fromStdString(
        summaryOf(plan).text([](std::string_view key, std::string_view) { return std::string(key); }));
}

double figureOf(const Plan& plan, const char* key)
{
    return summaryOf(plan).figures.at(key);
}

void forEachPointOfBar(const Plan& plan, int robot,
                       const std::function<void(Position, const Segment&)>& visit)
{
    constexpr double kSpacing = 0.2;
    const Vehicle& vehicle = plan.map->vehicle();
    const double width = plan.map->toolWidth();
    const int across = static_cast<int>(std::ceil(width / kSpacing));
    const Trajectory trajectory = plan.trajectory(robot);
    for (const Segment& drive : trajectory.segments()) {
        const auto steps = static_cast<int>(std::ceil(distance(drive.from, drive.to) / kSpacing));
        for (int step = 0; step < steps; ++step) {
            const Position ahead = unitVector(drive.facing());
            const Position middle =
                between(drive.from, drive.to, (step + 0.5) / steps) - vehicle.toolBehind * ahead;
            for (int point = 0; point <= across; ++point)
                visit(middle + (vehicle.toolLeft + width * point / across - width / 2) *
                                   Position{-ahead.y, ahead.x},
                      drive);
        }
    }
}

double shareUnderBars(const Plan& plan, const Box& box, const std::optional<Box>& hole)
{
    std::set<std::pair<int, int>> squares;
    for (int robot = 0; robot < plan.robotCount(); ++robot)
        forEachPointOfBar(plan, robot, [&](Position at, const Segment& drive) {
            if (drive.toolIsOn && distanceToBox(at, box) == 0 && (!hole || distanceToBox(at, *hole) > 0))
                squares.emplace(std::floor(2 * at.x), std::floor(2 * at.y));
        });
    const auto area = [](const Box& one) {
        return std::max(0.0, one.high.x - one.low.x) * std::max(0.0, one.high.y - one.low.y);
    };
    return 25 * static_cast<double>(squares.size()) / (area(box) - area(hole.value_or(Box())));
}

QStringList exportedTexts(const Plan& plan, const char* format, const QString& settings, QString* notes)
{
    const Scratch scratch;
    const Export written = exportPlan(plan, format, scratch.path("out"),
                                      settingsIn(Exporting, ("anchor=47.4,8.5 " + settings).trimmed()));
    if (notes != nullptr)
        *notes = textOf(written.notes);
    QStringList texts;
    for (const Export::File& file : written.files)
        texts.append(QString::fromStdString(file.content()));
    return texts;
}

} // namespace canopy
