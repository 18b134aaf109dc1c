#include "ui/dialogs/new_map_dialog.h"

#include "planner/generate/generate.h"
#include "planner/model/limits.h"
#include "ui/common/widgets.h"

namespace canopy {

NewMapDialog::NewMapDialog(QWidget* parent) : PreviewDialog(parent, tr("New Grid"), tr("Create"))
{
    const MapRecipe defaults;
    m_landscape = addField(form(), "landscape", tr("&Kind"), new QComboBox);
    m_landscape->addItems({tr("Empty"), tr("Rooms"), tr("Maze"), tr("Terrain"), tr("Scattered obstacles")});
    m_width = addField(form(), "width", tr("&Width"), wholeBox(1, limits::kSide, defaults.width));
    m_height = addField(form(), "height", tr("&Height"), wholeBox(1, limits::kSide, defaults.height));
    m_robots = addField(form(), "robots", tr("&Robots"), wholeBox(0, limits::kRobots, 0));
    m_robots->setSpecialValueText(tr("place them yourself"));
    connect(m_landscape, &QComboBox::currentIndexChanged, this, [this, defaults] {
        if (m_robots->value() == 0)
            m_robots->setValue(defaults.robots);
    });
    m_docked = addField(form(), "docked", tr("At one &dock"), new QCheckBox, tr("Robots start side by side"));
    m_seed =
        addField(form(), "seed", tr("&Seed"), wholeBox(0, 999999, 1), tr("The same seed gives the same map"));
    for (QSpinBox* side : {m_width, m_height})
        side->setSuffix(tr(" cells"));
    watchForm();
}

PreviewDialog::Recipe NewMapDialog::recipe() const
{
    return [recipe = MapRecipe{static_cast<Landscape>(m_landscape->currentIndex()), m_width->value(),
                               m_height->value(), m_robots->value(), m_docked->isChecked(),
                               static_cast<std::uint64_t>(m_seed->value())}](const Deadline&) {
        return Draft{generateMap(recipe)};
    };
}

} // namespace canopy
