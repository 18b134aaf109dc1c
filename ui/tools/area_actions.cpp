#include "ui/tools/area_actions.h"

#include "planner/base/errors.h"
#include "ui/common/widgets.h"
#include "ui/tools/toolbox.h"

namespace canopy {

QList<QAction*> makeAreaActions(Toolbox& toolbox, Workspace& workspace, AreaTool& tool, QAction* choose)
{
    struct Entry {
        const char* id;
        QString name;
        QKeySequence key;
        std::function<void()> act;
        std::function<bool()> isPossible = [] { return true; };
    };
    const auto isSelected = [&tool] { return tool.hasSelection(); };
    const auto mayTurn = [&tool] { return tool.hasSelection() || tool.hasStamp(); };
    const auto turning = [&tool](GridClip::Turn turn) { return [&tool, turn] { tool.turn(turn); }; };
    using enum GridClip::Turn;
    const std::vector<Entry> entries{
        {"cut", Toolbox::tr("Cu&t"), QKeySequence::Cut, [&tool] { tool.cut(); }, isSelected},
        {"copy", Toolbox::tr("&Copy"), QKeySequence::Copy, [&tool] { tool.copy(); }, isSelected},
        {"paste", Toolbox::tr("&Paste"), QKeySequence::Paste, [&tool] { tool.takeStampFromClipboard(); }},
        {"selectAll", Toolbox::tr("Select &All"), QKeySequence::SelectAll, [&tool] { tool.selectAll(); }},
        {"flipAcross", Toolbox::tr("Flip &Horizontally"), Qt::Key_X, turning(FlipAcross), mayTurn},
        {"flipDown", Toolbox::tr("Flip &Vertically"), Qt::Key_Y, turning(FlipDown), mayTurn},
        {"turnRight", Toolbox::tr("Rotate Ri&ght"), Qt::Key_Z, turning(Right), mayTurn},
        {"turnLeft", Toolbox::tr("Rotate &Left"), Qt::SHIFT | Qt::Key_Z, turning(Left), mayTurn}};

    QList<QAction*> actions;
    for (const Entry& entry : entries) {
        QAction* action = actions.emplace_back(makeAction(&toolbox, entry.id, entry.name, entry.key));
        QObject::connect(action, &QAction::triggered, &toolbox, [&workspace, choose, act = entry.act] {
            choose->trigger();
            try {
                act();
            } catch (const InputError& error) {
                emit workspace.failed(Toolbox::tr("That is not possible: %1.").arg(error.what()));
            }
        });
        QObject::connect(&toolbox, &Toolbox::changed, action,
                         [action, isPossible = entry.isPossible] { action->setEnabled(isPossible()); });
        action->setEnabled(entry.isPossible());
    }
    return actions;
}

} // namespace canopy
