#include "ui/tools/drawing.h"

#include "planner/base/errors.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/extent.h"
#include "planner/model/site/fields.h"

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr double kFirstSlowness = 2;

bool liesIn(const NamedShape& shape, Position place)
{
    return std::ranges::any_of(shape.areas, [&](const Shape& area) { return contains(area, place); });
}

/// A map in which a robot has no room could not be opened again, so such a robot moves aside or goes.
Messages settleRobots(Map& site)
{
    Messages notes;
    const auto clear = [&](Position place) {
        return isBlankSite(site) ? std::nullopt : startNear(site, place);
    };
    const std::vector<Robot> robots = std::exchange(site.robots, {});
    for (int index = 0; index < sizeOf(robots); ++index) {
        Robot robot = robots[index];
        const auto start = clear(site.startOf(robot));
        const auto dock = clear(site.dockOf(robot));
        if (!start || !dock) {
            notes.push_back(Message::note(
                "robot-removed", "robot {} had no room left, and was removed; Undo brings it back", index));
            continue;
        }
        robot.start = *start;
        if (robot.dock)
            robot.dock = *dock;
        if (robot.parking && clear(*robot.parking) != robot.parking)
            robot.parking.reset();
        if (robot != robots[index])
            notes.push_back(Message::note("start-moved", "robot {} was moved to where it has room", index));
        site.robots.push_back(std::move(robot));
    }
    return notes;
}

} // namespace

Drawing::Drawing(Workspace& workspace) : m_workspace(workspace)
{
    connect(&workspace.document(), &Document::wasReset, this, [this] { select({}); });
    connect(&workspace.document(), &Document::changed, this, [this] {
        if (std::exchange(m_shapeCount, sizeOf(site().shapes())) != sizeOf(site().shapes()))
            select({});
    });
}

QString Drawing::wordsFor(Role role)
{
    const std::array<QString, kRoleNames.size()> words{tr("Field"),    tr("Way"),        tr("Keep-out"),
                                                       tr("Zone"),     tr("Drive only"), tr("Slow"),
                                                       tr("Left out"), tr("No spray")};
    return words.at(static_cast<int>(role));
}

QString Drawing::meaningOf(Role role)
{
    const std::array<QString, kRoleNames.size()> meanings{
        tr("Ground to be covered."),
        tr("Adds ground that robots may drive on and need not cover, such as a path between fields."),
        tr("Robots stay off it: a shed, a pond, a fence."),
        tr("If there are zones, only the ground in them is covered. The rest may be crossed."),
        tr("A part of the ground that robots may cross, and need not cover."),
        tr("Robots go more slowly there."),
        tr("A field that is neither covered nor crossed today."),
        tr("Robots may cross it, but never with the tool on: a stream, a neighbour's garden.")};
    return meanings.at(static_cast<int>(role));
}

std::vector<Role> Drawing::roles() const
{
    if (site().raster() != nullptr)
        return {Role::KeepOut, Role::Zone, Role::Skip, Role::Slow, Role::NoSpray};
    return {Role::Cover, Role::KeepOut, Role::Drive,   Role::Zone,
            Role::Skip,  Role::Slow,    Role::LeftOut, Role::NoSpray};
}

void Drawing::select(std::vector<int> shapes)
{
    std::erase_if(shapes, [&](int index) { return index < 0 || index >= sizeOf(site().shapes()); });
    std::ranges::sort(shapes);
    if (std::exchange(m_selection, shapes) != shapes)
        emit selectionChanged();
}

int Drawing::shapeAt(Position place) const
{
    const NamedShapes& shapes = site().shapes();
    int found = -1;
    for (int index = 0; index < sizeOf(shapes); ++index)
        if (liesIn(shapes[index], place) &&
            (found < 0 || areaOf(shapes[index].areas) < areaOf(shapes[found].areas)))
            found = index;
    return found;
}

NamedShape Drawing::newShape(Role role, const QString& word) const
{
    NamedShape shape{.name = "", .role = role, .slowness = role == Role::Slow ? kFirstSlowness : 1};
    for (int number = 1;
         shape.name.empty() || std::ranges::count(site().shapes(), shape.name, &NamedShape::name) > 0;
         ++number)
        shape.name = QString("%1 %2").arg(word).arg(number).toStdString();
    return shape;
}

void Drawing::addArea(const Ring& ring)
{
    const Shapes areas = ring.size() >= 3 ? repairShape({ring}) : Shapes();
    if (areas.empty())
        return;
    const auto isOnGround = [&] {
        const Shapes local = movedShapes(areas, [&](Position at) { return site().frame->toLocal(at); });
        return 2 * areaOf(intersectShapes(local, site().site()->shapes.layer(Role::Cover).areas())) >
               areaOf(areas);
    };
    const Role role = m_newRole                                    ? *m_newRole
                      : site().raster() != nullptr || isOnGround() ? Role::KeepOut
                                                                   : Role::Cover;
    NamedShape shape = newShape(role, wordsFor(role));
    shape.areas = areas;
    add(std::move(shape));
}

void Drawing::addLine(const Polyline& line)
{
    const Role role = m_newRole.value_or(Role::KeepOut);
    NamedShape shape = newShape(role, role != Role::KeepOut ? wordsFor(role)
                                      : line.size() > 1     ? tr("Fence")
                                                            : tr("Post"));
    if (role == Role::KeepOut)
        shape.lines = {line};
    else
        shape.areas =
            shapesRound({line}, 1.5 * site().keptRadius() + 2 * sideMargin(site()), sideMargin(site()));
    add(std::move(shape));
}

void Drawing::add(NamedShape shape)
{
    NamedShapes shapes = site().shapes();
    const int index = sizeOf(shapes);
    shapes.push_back(std::move(shape));
    commit(tr("Draw Shape"), std::move(shapes));
    select({index});
}

void Drawing::replace(const QString& edit, int index, NamedShape shape)
{
    NamedShapes shapes = site().shapes();
    if (shape.areas != shapes[index].areas) {
        Shapes mended;
        for (const Shape& area : shape.areas)
            std::ranges::move(repairShape(area), std::back_inserter(mended));
        shape.areas = mended.size() > 1 ? uniteAll(mended) : mended;
    }
    shapes[index] = std::move(shape);
    commit(edit, std::move(shapes));
}

void Drawing::remove(const std::vector<int>& shapes)
{
    NamedShapes left = site().shapes();
    for (const int index : shapes)
        left[index] = {};
    commit(tr("Delete Shape"), std::move(left));
}

void Drawing::setRole(int index, Role role)
{
    NamedShape shape = site().shapes()[index];
    if (role == shape.role)
        return;
    if (!shape.lines.empty()) {
        emit m_workspace.failed(tr("A fence can only be a keep-out."));
        return;
    }
    shape.role = role;
    shape.slowness = role == Role::Slow ? kFirstSlowness : 1;
    replace(tr("Change Role"), index, std::move(shape));
}

bool Drawing::isOptional(int index) const
{
    const Role role = site().shapes()[index].role;
    return site().raster() == nullptr &&
           (role == Role::Cover || role == Role::LeftOut || role == Role::Drive);
}

void Drawing::setCovered(const std::vector<int>& covered, const std::vector<int>& notCovered)
{
    NamedShapes shapes = site().shapes();
    for (const int index : covered)
        if (isOptional(index))
            shapes[index].role = Role::Cover;
    // For a vehicle that flies, a way would close all the other air.
    const std::vector<Position> bases =
        site().machine().isOnGround ? basesInFrame(site()) : std::vector<Position>();
    for (const int index : notCovered)
        if (NamedShape& shape = shapes[index]; shape.role == Role::Cover)
            shape.role = std::ranges::any_of(bases, [&](Position base) { return liesIn(shape, base); })
                             ? Role::Drive
                             : Role::LeftOut;
    commit(tr("Choose Fields"), std::move(shapes));
}

void Drawing::commit(const QString& edit, NamedShapes shapes)
{
    std::erase_if(shapes, [](const NamedShape& shape) { return shape.isEmpty(); });
    if (shapes == site().shapes())
        return;
    try {
        Map map = site();
        map.setShapes(std::move(shapes));
        fitFrameToDrawing(map);
        const Messages notes = settleRobots(map);
        m_workspace.document().replace(edit, std::move(map));
        emit m_workspace.noted(notes);
    } catch (const InputError& error) {
        emit m_workspace.failed(tr("That is not possible: %1.").arg(error.what()));
    }
}

} // namespace canopy
