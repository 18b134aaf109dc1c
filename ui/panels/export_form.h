#pragma once

#include "render/pictures.h"
#include "ui/common/panel_form.h"
#include "ui/solving/workspace.h"

namespace canopy {

/// Chooses a format for the plan, and shows only what that needs. It begins with what suits the machine, and
/// remembers the last export for each kind.
class ExportForm : public PanelForm {
    Q_OBJECT

public:
    explicit ExportForm(Workspace& workspace);

    const ExportFormat& format() const { return exportFormats()[m_format->currentIndex()]; }
    /// Throws `InputError`, also if it needs a place on Earth and has none.
    ExportOptions options() const;
    void remember() const;

signals:
    void changed();

private:
    void addMissionFields();
    void addRareFields();
    /// Begins a field with the value that it had in the last export.
    void restore(QWidget* field, const char* property);
    void suitMachine();
    bool needsAnchor() const { return format().has(OnEarth) && !m_workspace.document().map().isOnEarth(); }
    QString keyFor(const char* name) const;
    void followFormat();

    Workspace& m_workspace;
    SettingForm m_common = fields(Exporting);
    SettingForm m_rare = fields(Exporting, Rare);
    QComboBox* m_format;
    QDoubleSpinBox* m_latitude;
    QDoubleSpinBox* m_longitude;
    QComboBox* m_tool = nullptr;
    QDoubleSpinBox* m_altitude = nullptr;
    QCheckBox* m_byClock = nullptr;
    std::map<std::string, QWidget*> m_fields;
    std::vector<std::pair<QWidget*, const char*>> m_remembered;
    std::optional<Vehicle> m_vehicle; ///< The one that it suits.
};

} // namespace canopy
