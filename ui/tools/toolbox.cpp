#include "ui/tools/toolbox.h"

#include "planner/model/limits.h"
#include "ui/common/widgets.h"
#include "ui/tools/area_actions.h"
#include "ui/tools/brush_tool.h"
#include "ui/tools/corner_tool.h"
#include "ui/tools/eraser_tool.h"
#include "ui/tools/fill_tool.h"
#include "ui/tools/picture_tool.h"
#include "ui/tools/robot_tools.h"
#include "ui/tools/shape_tools.h"

#include <QToolButton>

namespace canopy {

Toolbox::Toolbox(Workspace& workspace) : QToolBar(tr("Tools")), m_drawing(workspace)
{
    setObjectName("tools");
    addTools(workspace);
    addSeparator();
    addMaterials();
    addSeparator();
    addSizeControls();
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
    m_weight->setRange(editing.lightestWeight, editing.heaviestWeight);
    m_brush.material = Material::Obstacle;
    m_subcells->setChecked(editing.paintsSubcellsAtFirst);
    suitBrushSize(map);
    showBrush();
}

void Toolbox::suitBrushSize(const Map& map)
{
    m_size->setValue(static_cast<int>(
        std::min<double>(m_size->maximum(), std::round(map.toolWidth() / map.squareSize()))));
}

QAction* Toolbox::addTool(std::unique_ptr<Tool> tool)
{
    const Tool::Description description = tool->describe();
    QAction* action =
        m_toolActions.addAction(makeAction(this, description.id, description.name, description.shortcut));
    action->setToolTip(action->toolTip() + '\n' + description.hint);
    action->setCheckable(true);
    connect(action, &QAction::triggered, this, [this, chosen = tool.get()] {
        if (Tool* former = std::exchange(m_current, chosen); former != nullptr && former != chosen)
            former->reset();
        emit changed();
    });
    m_tools.push_back(std::move(tool));
    return action;
}

void Toolbox::addTools(Workspace& workspace)
{
    addAction(addTool(std::make_unique<SelectTool>(workspace, m_brush)));
    addAction(addTool(std::make_unique<RobotTool>(workspace, m_brush)));
    addAction(addTool(std::make_unique<BrushTool>(workspace, m_brush)));
    addAction(addTool(std::make_unique<LineTool>(workspace, m_brush)));
    addAction(addTool(std::make_unique<RectangleTool>(workspace, m_brush)));
    addAction(addTool(std::make_unique<FillTool>(workspace, m_brush)));
    addAction(addTool(std::make_unique<EraserTool>(workspace, m_brush)));
    m_toolActions.actions().constFirst()->trigger();
    addAreaTool(workspace);
    m_drawingActions = {addTool(std::make_unique<CornerTool>(workspace, m_brush, m_drawing)),
                        addTool(std::make_unique<OutlineTool>(workspace, m_brush, m_drawing, true)),
                        addTool(std::make_unique<BoxTool>(workspace, m_brush, m_drawing)),
                        addTool(std::make_unique<CircleTool>(workspace, m_brush, m_drawing)),
                        addTool(std::make_unique<OutlineTool>(workspace, m_brush, m_drawing, false)),
                        addTool(std::make_unique<PickTool>(workspace, m_brush, m_drawing)),
                        addTool(std::make_unique<PictureTool>(workspace, m_brush, m_drawing))};
}

void Toolbox::addAreaTool(Workspace& workspace)
{
    auto tool = std::make_unique<AreaTool>(workspace, m_brush, [this] { emit changed(); });
    AreaTool& area = *tool;
    QAction* choose = addTool(std::move(tool));
    addAction(choose);
    m_areaActions = makeAreaActions(*this, workspace, area, choose);
}

void Toolbox::addMaterials()
{
    QLabel* chosen = described(plainLabel({}, false), "material", tr("What the tools paint"));
    chosen->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    addWidget(chosen);
    const auto add = [&](Material material, const char* id, const QString& name, Qt::Key key) {
        QAction* action = m_materialActions.addAction(makeAction(this, id, name, key));
        action->setCheckable(true);
        addAction(action);
        connect(action, &QAction::toggled, chosen, [chosen, name](bool on) {
            if (on)
                chosen->setText(name);
        });
        chosen->setMinimumWidth(
            std::max(chosen->minimumWidth(), fontMetrics().horizontalAdvance(name + "  ")));
        connect(action, &QAction::triggered, this, [this, material] {
            m_brush.material = material;
            // Whoever chooses a material wants to paint with it.
            if (!m_current->paints())
                findChild<QAction*>("brush")->trigger();
            emit changed();
        });
    };
    add(Material::Obstacle, "obstacle", tr("Obstacle"), Qt::Key_1);
    add(Material::Weight, "weight", tr("Weight"), Qt::Key_2);
    m_weight = described(numberBox(limits::kLightestWeight, limits::kHeaviestWeight, m_brush.weight, 0.5, 6),
                         "brushWeight", tr("Weight to paint"),
                         tr("The weight to paint: how many times as long this ground takes as plain ground"));
    m_weight->setFixedWidth(72);
    QAction* weightAction = m_materialActions.actions().constLast();
    connect(m_weight, &QDoubleSpinBox::valueChanged, this, [this, weightAction](double weight) {
        m_brush.weight = weight;
        weightAction->trigger();
    });
    addWidget(m_weight);
    add(Material::Wall, "wall", tr("Wall"), Qt::Key_3);
    add(Material::KeepOut, "keepOut", tr("Keep-out"), Qt::Key_4);
    m_materialActions.actions().constLast()->setVisible(false);
    add(Material::DriveOnly, "driveOnly", tr("Drive only"), Qt::Key_5);
    QAction* driveOnly = m_materialActions.actions().constLast();
    driveOnly->setToolTip(driveOnly->toolTip() + '\n' +
                          tr("Ground that robots may cross, and need not cover"));
}

void Toolbox::addSizeControls()
{
    constexpr int kLargestBrush = 64;
    m_size = described(wholeBox(1, kLargestBrush, m_brush.size), "brushSize", tr("Brush size"),
                       tr("Brush size ([ and ])"));
    m_size->setPrefix(tr("Size "));
    addWidget(m_size);
    connect(m_size, &QSpinBox::valueChanged, this, [this](int value) {
        m_brush.size = value;
        emit changed();
    });
    connect(makeAction(this, "smallerBrush", tr("Smaller Brush"), Qt::Key_BracketLeft), &QAction::triggered,
            m_size, &QSpinBox::stepDown);
    connect(makeAction(this, "largerBrush", tr("Larger Brush"), Qt::Key_BracketRight), &QAction::triggered,
            m_size, &QSpinBox::stepUp);

    m_subcells = makeAction(this, "subcells", tr("Paint Sub-cells"), Qt::Key_U);
    m_subcells->setCheckable(true);
    addAction(m_subcells);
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
    const QSignalBlocker quiet(m_weight);
    m_weight->setValue(m_brush.weight);
}

} // namespace canopy
