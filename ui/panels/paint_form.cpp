#include "ui/panels/paint_form.h"

#include <QRadioButton>

namespace canopy {

PaintForm::PaintForm(Workspace& workspace, Toolbox& toolbox)
{
    setObjectName("paints");
    add(headingLabel(tr("Paint")));
    QList<std::pair<QRadioButton*, QAction*>> paints;
    for (QAction* material : toolbox.materialActions()) {
        auto* button = new QRadioButton(tr("%1 (%2)").arg(material->text(), material->shortcut().toString()));
        button->setIcon(material->icon());
        add(described(button, qPrintable(material->objectName() + "Paint"), material->text(),
                      material->whatsThis()));
        connect(button, &QRadioButton::clicked, material, &QAction::trigger);
        paints.append({button, material});
    }
    QLabel* meaning = add(quietLabel());
    QDoubleSpinBox* weight = add(described(numberBox(1, 1, 1, 0.5, 6), "brushWeight", tr("Weight to paint"),
                                           tr("How many times as long this ground takes as plain ground")),
                                 tr("Weight"), "brush-weight");
    QSpinBox* size = add(described(wholeBox(1, Toolbox::kLargestBrush, 1), "brushSize", tr("Brush size"),
                                   tr("[ and ] change it too")),
                         tr("Brush size"), "brush-size");
    QCheckBox* subcells = add(described(new QCheckBox, "paintSubcells", tr("Paint sub-cells"),
                                        tr("Quarters of cells. A robot is then placed with a fixed start.")),
                              tr("Paint sub-cells (U)"));
    connect(weight, &QDoubleSpinBox::valueChanged, &toolbox, &Toolbox::setWeight);
    connect(size, &QSpinBox::valueChanged, &toolbox, &Toolbox::setBrushSize);
    connect(subcells, &QCheckBox::clicked, toolbox.subcellsAction(), &QAction::setChecked);

    const auto follow = [=, this, &workspace, &toolbox] {
        const Editing& editing = editingOf(workspace.document().map());
        const Brush& brush = toolbox.brush();
        setVisible(!editing.offers("shapePanel") || (toolbox.tool().paints() && !toolbox.isDrawing()));
        for (const auto& [button, material] : paints) {
            setApplies(button, material->isVisible());
            if (material->isChecked()) {
                button->setChecked(true);
                meaning->setText(material->whatsThis());
            }
        }
        const QSignalBlocker quietWeight(weight);
        const QSignalBlocker quietSize(size);
        weight->setRange(editing.lightestWeight, editing.heaviestWeight);
        if (weight->value() != brush.weight)
            weight->setValue(brush.weight);
        if (size->value() != brush.size)
            size->setValue(brush.size);
        subcells->setChecked(brush.subcells);
        setApplies(weight, brush.material == Material::Weight);
        setApplies(subcells, editing.offers("subcells"));
    };
    connect(&toolbox, &Toolbox::changed, this, follow);
    follow();
}

} // namespace canopy
