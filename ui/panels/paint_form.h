#pragma once

#include "ui/common/panel_form.h"
#include "ui/tools/toolbox.h"

namespace canopy {

/// What the painting tools put down, and how wide. On a site it shows only while one of them is chosen.
class PaintForm : public PanelForm {
    Q_OBJECT

public:
    PaintForm(Workspace& workspace, Toolbox& toolbox);
};

} // namespace canopy
