#include "ui/tools/toolbox.h"

#include "ui/common/widgets.h"
#include "ui/tools/area_actions.h"
#include "ui/tools/brush_tool.h"
#include "ui/tools/corner_tool.h"
#include "ui/tools/eraser_tool.h"
#include "ui/tools/fill_tool.h"
#include "ui/tools/picture_tool.h"
#include "ui/tools/robot_tools.h"
#include "ui/tools/shape_tools.h"

namespace canopy {

Toolbox::Toolbox(Workspace& workspace) : QToolBar(tr("Tools")), m_drawing(workspace)
{
    setObjectName("tools");
    setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
    setIconSize({20, 20});
    addTools(workspace);
    addMaterials();
    addSizeActions();
    showBrush();
    connect(&workspace.document(), &Document::changed, this,
            [this, &workspace] { suitMap(workspace.document().map()); });
    connect(&workspace.document(), &Document::reshaped, this, [this] { m_current->reset(); });
    connect(&workspace.document(), &Document::reframed, this, [this](const QTransform& change) {
        if (change.isScaling())
            suitBrushSize(m_drawing.site());
    });
}

void Toolbox::suitMap(const Map& map)
{
    for (QAction* action : m_areaActions)
        action->setVisible(editingOf(map).offers("area"));
    for (int index = 0; index < sizeOf(m_tools); ++index)
        m_toolActions.actions().at(index)->setVisible(m_tools[index]->suits(map));
    if (!m_toolActions.checkedAction()->isVisible())
        m_toolActions.actions().constFirst()->trigger();
    const Editing& editing = editingOf(map);
    if (std::exchange(m_editing, &editing) == &editing)
        return;
    for (const char* name : {"wall", "subcells", "keepOut"})
        findChild<QAction*>(name)->setVisible(editing.offers(name));
    m_brush.weight = std::clamp(m_brush.weight, editing.lightestWeight, editing.heaviestWeight);
    m_brush.material = Material::Obstacle;
    m_subcells->setChecked(editing.paintsSubcellsAtFirst);
    suitBrushSize(map);
    showBrush();
}

void Toolbox::suitBrushSize(const Map& map)
{
    setBrushSize(
        static_cast<int>(std::min<double>(kLargestBrush, std::round(map.toolWidth() / map.squareSize()))));
}

void Toolbox::setBrushSize(int size)
{
    m_brush.size = std::clamp(size, 1, kLargestBrush);
    emit changed();
}

void Toolbox::setWeight(double weight)
{
    m_brush.weight = weight;
    materialActions().at(static_cast<int>(Material::Weight))->trigger();
}

QAction* Toolbox::addTool(std::unique_ptr<Tool> tool)
{
    const Tool::Description description = tool->describe();
    QAction* action =
        m_toolActions.addAction(makeAction(this, description.id, description.name, description.shortcut));
    action->setToolTip(action->toolTip() + '\n' + description.hint);
    action->setCheckable(true);
    connect(action, &QAction::triggered, this, [this, own = tool.get()] {
        if (Tool* former = std::exchange(m_current, own); former != nullptr && former != own)
            former->reset();
        emit changed();
        emit chosen(own->describe().id);
    });
    m_tools.push_back(std::move(tool));
    addAction(action);
    return action;
}

void Toolbox::addTools(Workspace& workspace)
{
    addTool(std::make_unique<SelectTool>(workspace, m_brush))->trigger();
    addTool(std::make_unique<RobotTool>(workspace, m_brush));
    addSeparator();
    m_drawingActions = {addTool(std::make_unique<OutlineTool>(workspace, m_brush, m_drawing, true)),
                        addTool(std::make_unique<BoxTool>(workspace, m_brush, m_drawing)),
                        addTool(std::make_unique<CircleTool>(workspace, m_brush, m_drawing)),
                        addTool(std::make_unique<OutlineTool>(workspace, m_brush, m_drawing, false)),
                        addTool(std::make_unique<CornerTool>(workspace, m_brush, m_drawing)),
                        addTool(std::make_unique<PickTool>(workspace, m_brush, m_drawing)),
                        addTool(std::make_unique<PictureTool>(workspace, m_brush, m_drawing))};
    const QStringList shortNames{tr("Polygon"), tr("Box"),  tr("Circle"), tr("Fence"),
                                 tr("Edit"),    tr("Pick"), tr("Picture")};
    for (int index = 0; index < shortNames.size(); ++index)
        m_drawingActions[index]->setIconText(shortNames[index]);
    QAction* separator = addSeparator();
    connect(m_drawingActions.front(), &QAction::visibleChanged, separator,
            [this, separator] { separator->setVisible(m_drawingActions.front()->isVisible()); });
    addTool(std::make_unique<BrushTool>(workspace, m_brush));
    addTool(std::make_unique<LineTool>(workspace, m_brush));
    addTool(std::make_unique<RectangleTool>(workspace, m_brush));
    addTool(std::make_unique<FillTool>(workspace, m_brush));
    addTool(std::make_unique<EraserTool>(workspace, m_brush));
    addAreaTool(workspace);
}

void Toolbox::addAreaTool(Workspace& workspace)
{
    auto tool = std::make_unique<AreaTool>(workspace, m_brush, [this] { emit changed(); });
    AreaTool& area = *tool;
    QAction* choose = addTool(std::move(tool));
    m_areaActions = makeAreaActions(*this, workspace, area, choose);
}

void Toolbox::addMaterials()
{
    const auto add = [&](Material material, const char* id, const QString& name, Qt::Key key,
                         const QString& meaning) {
        QAction* action = m_materialActions.addAction(makeAction(this, id, name, key));
        action->setCheckable(true);
        action->setWhatsThis(meaning);
        connect(action, &QAction::triggered, this, [this, material, id] {
            m_brush.material = material;
            // Whoever chooses a material wants to paint with it.
            if (!m_current->paints())
                findChild<QAction*>("brush")->trigger();
            emit changed();
            emit chosen(id);
        });
        return action;
    };
    add(Material::Obstacle, "obstacle", tr("Obstacle"), Qt::Key_1, tr("Robots cannot enter it."));
    add(Material::Weight, "weight", tr("Weight"), Qt::Key_2,
        tr("Ground that takes more or less time. Obstacles stay as they are."));
    add(Material::Wall, "wall", tr("Wall"), Qt::Key_3, tr("A thin barrier between two cells."));
    add(Material::KeepOut, "keepOut", tr("Keep-out"), Qt::Key_4,
        tr("Ground that robots must stay off, such as a flower bed."))
        ->setVisible(false);
    add(Material::DriveOnly, "driveOnly", tr("Drive only"), Qt::Key_5,
        tr("Ground that robots may cross, and need not cover."));
}

void Toolbox::addSizeActions()
{
    connect(makeAction(this, "smallerBrush", tr("Smaller Brush"), Qt::Key_BracketLeft), &QAction::triggered,
            this, [this] { setBrushSize(m_brush.size - 1); });
    connect(makeAction(this, "largerBrush", tr("Larger Brush"), Qt::Key_BracketRight), &QAction::triggered,
            this, [this] { setBrushSize(m_brush.size + 1); });
    m_subcells = makeAction(this, "subcells", tr("Paint Sub-cells"), Qt::Key_U);
    m_subcells->setCheckable(true);
    connect(m_subcells, &QAction::toggled, this, [this](bool on) {
        m_brush.subcells = on;
        emit changed();
    });
}

QList<QAction*> Toolbox::menuActions() const
{
    return m_toolActions.actions() + m_materialActions.actions() +
           QList{m_subcells, findChild<QAction*>("smallerBrush"), findChild<QAction*>("largerBrush")};
}

void Toolbox::showBrush()
{
    m_materialActions.actions().at(static_cast<int>(m_brush.material))->setChecked(true);
    emit changed();
}

} // namespace canopy
