#include "ui/dialogs/resize_dialog.h"

#include "planner/model/limits.h"
#include "ui/common/widgets.h"

namespace canopy {

ResizeDialog::ResizeDialog(QWidget* parent, const Map& map)
    : PreviewDialog(parent, tr("Resize Map"), tr("Resize")), m_original(std::make_shared<const Map>(map)),
      m_width(addField(form(), "width", tr("&Width"), wholeBox(1, limits::kSide, map.terrain().width()))),
      m_height(addField(form(), "height", tr("&Height"), wholeBox(1, limits::kSide, map.terrain().height())))
{
    form()->addRow(quietLabel(tr("Cells are added or cut at the right and the bottom.")));
    for (QSpinBox* side : {m_width, m_height})
        side->setSuffix(tr(" cells"));
    watchForm();
}

PreviewDialog::Recipe ResizeDialog::recipe() const
{
    return [original = m_original, width = m_width->value(), height = m_height->value()](const Deadline&) {
        // A side that is left alone keeps its half cell, if it has one.
        const Terrain& terrain = original->terrain();
        Draft draft{original->resized(width == terrain.width() ? terrain.subcellWidth() : 2 * width,
                                      height == terrain.height() ? terrain.subcellHeight() : 2 * height)};
        if (const auto lost = original->robots.size() - draft.map.robots.size(); lost > 0)
            draft.remarks = tr("Robots that fall off the map and are removed: %1.").arg(lost);
        return draft;
    };
}

} // namespace canopy
