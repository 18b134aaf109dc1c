#include "ui/dialogs/vehicle_dialog.h"

#include "planner/io/text/files.h"
#include "ui/common/site_fields.h"

#include <QFileInfo>
#include <QPushButton>

namespace canopy {

VehicleDialog::VehicleDialog(QWidget* parent, VehicleFile file)
    : QDialog(parent), m_file(std::move(file)), m_form(new QFormLayout)
{
    constexpr int kDecimals = 3;
    setWindowTitle(tr("Vehicle"));
    m_kind = addField(m_form, "kind", tr("&Kind"), SiteFields::vehicleKinds(),
                      tr("Choosing a kind gives its usual settings"));
    connect(m_kind, &QComboBox::activated, this, [this](int kind) {
        m_file.vehicle = presetVehicle(static_cast<Vehicle::Kind>(kind));
        showVehicle();
    });
    m_name = addField(m_form, "name", tr("&Name"), new QLineEdit, tr("Your own, if you like"));
    connect(m_name, &QLineEdit::textEdited, this,
            [this](const QString& name) { m_file.vehicle.name = name.toStdString(); });
    for (const VehicleSetting& setting : vehicleSettings()) {
        const QString unit = setting.unit;
        const bool isWhole = unit == "%" || unit == "°";
        QDoubleSpinBox* box = addField(
            m_form, setting.key, tr(setting.label),
            numberBox(setting.least, setting.most, 0, isWhole ? 1 : 0.1, kDecimals), tr(setting.meaning));
        box->setSuffix(isWhole ? unit : ' ' + unit);
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, &setting](double value) {
            const auto objection = setting.objectionTo(value, m_file.vehicle);
            m_remark->setText(objection
                                  ? tr("%1 %2.").arg(tr(setting.label), QString::fromStdString(*objection))
                                  : QString());
            if (!objection)
                m_file.vehicle.*setting.value = value;
            showRowsThatApply();
        });
        m_boxes.append(box);
        if (setting.value == &Vehicle::turnRadius)
            m_reverses = addField(
                m_form, "reverse", tr("May &reverse"), new QCheckBox,
                tr("Backing up gets it into narrow ends, but an autopilot's mission cannot follow that"));
    }
    connect(m_reverses, &QCheckBox::clicked, this, [this](bool isOn) { m_file.vehicle.reverses = isOn; });
    auto* open = described(new QPushButton(tr("&Open…")), "openVehicle", tr("Open a vehicle file"));
    auto* save = described(new QPushButton(tr("&Save…")), "saveVehicle",
                           tr("Save the vehicle, with its tool, its size and its battery"));
    connect(open, &QPushButton::clicked, this, &VehicleDialog::openFile);
    connect(save, &QPushButton::clicked, this, &VehicleDialog::saveFile);
    auto* buttons = new QHBoxLayout;
    for (QPushButton* button : {open, save}) {
        button->setAutoDefault(false);
        buttons->addWidget(button);
    }
    m_form->addRow(buttons);
    m_remark = described(plainLabel(), "remark", tr("Remark"));
    m_form->addRow(m_remark);
    layOutDialog(this, m_form, nullptr, tr("Use"));
    layout()->setSizeConstraint(QLayout::SetFixedSize);
    showVehicle();
}

void VehicleDialog::showVehicle()
{
    const Vehicle& vehicle = m_file.vehicle;
    m_kind->setCurrentIndex(vehicle.kind);
    m_name->setText(QString::fromStdString(vehicle.name));
    for (int index = 0; const VehicleSetting& setting : vehicleSettings()) {
        QDoubleSpinBox* box = m_boxes[index++];
        const QSignalBlocker quiet(box);
        box->setValue(vehicle.*setting.value);
    }
    m_reverses->setChecked(vehicle.reverses);
    showRowsThatApply();
    m_remark->clear();
}

void VehicleDialog::showRowsThatApply()
{
    for (int index = 0; const VehicleSetting& setting : vehicleSettings())
        m_form->setRowVisible(m_boxes[index++], setting.appliesTo(m_file.vehicle));
    m_form->setRowVisible(m_reverses, m_file.vehicle.has(&Vehicle::reverseSpeed));
}

void VehicleDialog::openFile()
{
    try {
        if (const QString path = SiteFields::askForVehicleFile(this); !path.isEmpty())
            m_file = loadVehicle(path);
        showVehicle();
    } catch (const InputError& error) {
        m_remark->setText(error.what());
    }
}

void VehicleDialog::saveFile()
{
    const QString path =
        askSavePath(this, tr("Save Vehicle"), "vehicle.json", {tr("Canopy vehicle (*.json)")});
    if (path.isEmpty())
        return;
    try {
        writeFile(path, vehicleFileText(m_file));
        m_remark->setText(tr("Saved as %1.").arg(QFileInfo(path).fileName()));
    } catch (const WriteError& error) {
        m_remark->setText(error.what());
    }
}

} // namespace canopy
