#include "ui/dialogs/import_draft.h"

#include "planner/base/errors.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/io/readers/vehicle_options.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/fields.h"
#include "ui/common/window_words.h"
#include "ui/tools/editing.h"

namespace canopy {
namespace {

bool hasRealScale(const Map& map)
{
    return map.isSite() || (map.grid()->source && map.frame);
}

QPointF pointOfClick(const Map& map, Position click)
{
    return hasRealScale(map) ? mapPointOf(map, click)
                             : QPointF(click.x * map.columns(), click.y * map.rows());
}

/// The fields that `keepFieldsWithStart` has emptied come back unticked, for another day.
Map withLeftOutFields(Map chosen, const Map& whole)
{
    NamedShapes shapes = chosen.shapes();
    for (int index = 0; index < sizeOf(shapes); ++index) {
        if (shapes[index].isEmpty()) {
            shapes[index] = whole.shapes()[index];
            shapes[index].role = shapes[index].role == Role::Cover ? Role::LeftOut : shapes[index].role;
        }
    }
    chosen.setShapes(std::move(shapes));
    forgetLeftOutFields(chosen);
    return chosen;
}

} // namespace

Position keptClick(const Map& map, QPointF point)
{
    return hasRealScale(map) ? worldOf(map, point)
                             : Position{point.x() / map.columns(), point.y() / map.rows()};
}

PreviewDialog::Draft draftOfImport(const QString& path, ImportOptions options,
                                   const std::vector<Position>& clicked, const Deadline& deadline)
{
    options.progress = [&](const char*) { deadline.check(); };
    Imported imported = importMap(path, options);
    Map& map = imported.map;
    QStringList remarks = notesForWindow(imported.notes);
    // A start that the new options have blocked stays where it is, in view, until it is clicked away.
    for (const Position click : clicked) {
        map.robots.push_back(
            editingOf(map).robotAt(map, pointOfClick(map, click), imported.grid.fixesStarts));
    }
    try {
        const VehicleFile machine = options.vehicle.isEmpty() ? VehicleFile() : loadVehicle(options.vehicle);
        for (Robot& robot : map.robots)
            applyVehicleBattery(robot, machine);
        remarks = notesForWindow(moveStartsClear(map)) + remarks;
        checkStarts(map);
    } catch (const InputError& error) {
        return {std::move(map),
                PreviewDialog::tr("%1. Click that robot to remove it.").arg(inWindowWords(error.what())),
                false};
    }

    // The other fields stay in the picture, so that they can be clicked too.
    std::optional<Map> part;
    if (map.raster() == nullptr && options.fields.empty()) {
        Map chosen = map;
        remarks = notesForWindow(keepFieldsWithStart(chosen, basesInFrame(map))) + remarks;
        if (chosen != map)
            part = withLeftOutFields(std::move(chosen), map);
    }
    return {std::move(map), remarks.join("\n\n"), true, std::move(part)};
}

} // namespace canopy
