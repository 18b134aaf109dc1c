#include "ui/panels/site_change.h"

#include "planner/base/errors.h"
#include "planner/model/site/clearance.h"

namespace canopy {

bool changeSite(Workspace& workspace, const QString& name, const std::function<void(Map&)>& change)
{
    Map map = workspace.document().map();
    if (!map.isSite()) // A field commits its text as it is hidden.
        return false;
    try {
        change(map);
        const Messages notes = moveStartsClear(map);
        workspace.document().replace(name, std::move(map));
        emit workspace.noted(notes);
        return true;
    } catch (const InputError& error) {
        emit workspace.failed(QObject::tr("That leaves a robot without room: %1.").arg(error.what()));
        return false;
    }
}

} // namespace canopy
