#include "ui/dialogs/pattern_dialog.h"

#include "planner/model/limits.h"
#include "ui/common/setting_form.h"

namespace canopy {

PatternDialog::PatternDialog(QWidget* parent, const Map& site) : QDialog(parent)
{
    setWindowTitle(tr("Laps and Lanes"));
    const Pattern& pattern = site.site()->pattern;
    auto* form = new QFormLayout;
    SettingForm fields(form, Loading);
    m_laps = fields.addNumber("laps", 'L', 1, tr("where they pay"));
    m_laps->setMinimum(-1);
    m_laps->setValue(pattern.laps.value_or(-1));
    m_order = fields.addChoice("laps-order", 'D');
    m_order->setCurrentIndex(static_cast<int>(pattern.lapOrder));
    m_isFixed = described(new QCheckBox(tr("A lane passes &through this point")), "laneThrough",
                          tr("A lane passes through this point"),
                          tr("To follow old tracks, or to avoid them. Set a lane angle too."));
    m_isFixed->setChecked(pattern.laneThrough.has_value());
    form->addRow(m_isFixed);
    const Position through = pattern.laneThrough.value_or(
        site.robots.empty() ? site.frame->origin : site.startOf(site.robots.front()));
    const auto addCoordinate = [&](const char* id, const QString& label, double value) {
        QDoubleSpinBox* box =
            addField(form, id, label,
                     numberBox(-limits::kLongestLength, limits::kLongestLength, value, 0.1, 3, Unit::Metres),
                     tr("As the status bar shows it"));
        box->setEnabled(m_isFixed->isChecked());
        connect(m_isFixed, &QCheckBox::toggled, box, &QWidget::setEnabled);
        return box;
    };
    m_x = addCoordinate("throughX", tr("&x"), through.x);
    m_y = addCoordinate("throughY", tr("&y"), through.y);
    layOutDialog(this, form, nullptr, tr("Use"));
    layout()->setSizeConstraint(QLayout::SetFixedSize);
}

Pattern PatternDialog::pattern() const
{
    return {m_laps->value() >= 0 ? std::optional(static_cast<int>(m_laps->value())) : std::nullopt,
            static_cast<LapOrder>(m_order->currentIndex()),
            m_isFixed->isChecked() ? std::optional(Position{m_x->value(), m_y->value()}) : std::nullopt};
}

} // namespace canopy
