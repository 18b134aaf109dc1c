#include "ui/panels/site_change.h"

#include "planner/base/errors.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/machines.h"

namespace canopy {

bool changeSite(Workspace& workspace, const QString& name, const std::function<void(Map&)>& change)
{
    Map map = workspace.document().map();
    if (!map.isSite()) // A field commits its text as it is hidden.
        return false;
    QString refusal = QObject::tr("That cannot be: %1.");
    try {
        change(map);
        refusal = QObject::tr("That leaves a robot without room: %1.");
        const Messages notes = moveStartsClear(map);
        workspace.document().replace(name, std::move(map));
        emit workspace.noted(notes);
        return true;
    } catch (const InputError& error) {
        emit workspace.failed(refusal.arg(error.what()));
        return false;
    }
}

void changeMachines(Map& site, int robot, const std::function<void(Map&)>& change)
{
    if (site.robots.empty() || (robot < 0 && !site.isMixed()))
        return change(site);
    std::vector<Machine> machines;
    for (int index = 0; index < sizeOf(site.robots); ++index) {
        Map own = withOnly(site, {index});
        if (robot < 0 || robot == index)
            change(own);
        machines.push_back(machineOf(own, 0));
        own.robots.front().number = site.robots[index].number;
        own.robots.front().machine = site.robots[index].machine;
        site.robots[index] = own.robots.front();
    }
    setMachines(site, machines);
    // A map has speeds for all its robots or for none.
    if (std::ranges::any_of(site.robots, [](const Robot& each) { return each.speed.has_value(); }))
        for (Robot& each : site.robots)
            each.speed = each.speed.value_or(site.vehicleOf(each).speed);
}

} // namespace canopy
