#include "ui/panels/machine_form.h"

#include "planner/base/errors.h"
#include "planner/io/text/files.h"
#include "planner/model/site/extent.h"
#include "ui/common/saved_machines.h"
#include "ui/common/site_fields.h"
#include "ui/panels/site_change.h"
#include "ui/tools/editing.h"

#include <QInputDialog>
#include <QMenu>
#include <QPushButton>
#include <QScopedValueRollback>

namespace canopy {
namespace {

Unit unitWithSymbol(std::string_view symbol)
{
    for (const Unit unit : {Unit::Metres, Unit::Seconds, Unit::MetresPerSecond, Unit::MetresPerSecondSquared,
                            Unit::Degrees, Unit::Percent, Unit::LitresPerHectare})
        if (symbolOf(unit) == symbol)
            return unit;
    return Unit::None;
}

} // namespace

MachineForm::MachineForm(Workspace& workspace)
    : PanelForm(tr("More about the machine")), m_workspace(workspace)
{
    m_machine = add(
        described(
            SiteFields::vehicleKinds(), "siteVehicle", tr("Machine"),
            tr("What the robots are: a kind of vehicle with its usual settings, or one that you have saved")),
        tr("Machine"), "vehicle");
    SiteFields::listSavedMachines(m_machine);
    connect(m_machine, &QComboBox::activated, this, &MachineForm::choose);
    SettingForm common = fields(Loading);
    m_toolWidth = SiteFields::addToolWidth(common);
    m_speed = common.addNumber("speed", 'd', 0.1);
    m_speed->setToolTip(tr("Of all robots"));
    addFileButton();
    SettingForm rare = fields(Loading, Rare);
    m_radius = SiteFields::addRadius(rare);
    setUsual(m_radius, m_radius->minimum());
    addVehicleFields();

    follow(m_toolWidth, [this](Map& map) { map.site()->toolWidth = m_toolWidth->value(); });
    follow(m_radius, [this](Map& map) { map.robotRadius = SiteFields::givenValue(m_radius); });
    follow(m_speed, [this](Map& map) {
        for (Robot& robot : map.robots)
            robot.speed = m_speed->value();
        if (Vehicle vehicle = map.vehicle(); map.robots.empty()) {
            vehicle.speed = m_speed->value();
            setVehicle(map, vehicle);
        }
    });
    connect(&workspace.document(), &Document::changed, this, &MachineForm::showMap);
    showMap();
}

void MachineForm::addFileButton()
{
    QPushButton* button =
        add(described(new QPushButton(tr("Save or Open a Machine")), "machineFiles",
                      tr("Save or open a machine"), tr("With its tool, its size and its battery")),
            {}, "machine-files");
    auto* menu = new QMenu(button);
    button->setMenu(menu);
    const auto addEntry = [&](const char* id, const QString& text, const std::function<void()>& act) {
        QAction* action = makeAction(menu, id, text);
        menu->addAction(action);
        connect(action, &QAction::triggered, this, [this, act] { attempt(act); });
        return action;
    };
    addEntry("nameMachine", tr("Save Under a &Name…"), [this] { saveUnderName(); });
    QAction* forget = addEntry("forgetMachine", tr("&Forget This Saved Machine"), [this] {
        SavedMachines::forget(m_machine->currentData().toString());
        SiteFields::listSavedMachines(m_machine);
        showMap();
    });
    connect(menu, &QMenu::aboutToShow, this,
            [this, forget] { forget->setEnabled(m_machine->currentData().isValid()); });
    addEntry("openVehicle", tr("&Open a Vehicle File…"), [this] {
        if (const QString path = SiteFields::askForVehicleFile(this); !path.isEmpty())
            change(tr("Machine"), [machine = loadVehicle(path)](Map& map) { useMachine(map, machine); });
    });
    addEntry("saveVehicle", tr("&Save as a Vehicle File…"), [this] {
        if (const QString path =
                askSavePath(this, tr("Save Vehicle"), "vehicle.json", {tr("Canopy vehicle (*.json)")});
            !path.isEmpty())
            writeFile(path, vehicleFileText(vehicleFileOf(m_workspace.document().map())));
    });
}

void MachineForm::addVehicleFields()
{
    constexpr int kDecimals = 3;
    for (const VehicleSetting& setting : vehicleSettings()) {
        if (setting.value == &Vehicle::speed)
            continue;
        const Unit unit = unitWithSymbol(setting.unit);
        QDoubleSpinBox* box =
            numberBox(setting.least, setting.most, 0,
                      unit == Unit::Percent || unit == Unit::Degrees ? 1 : 0.1, kDecimals, unit);
        if (unit == Unit::None)
            box->setSuffix(' ' + QString(setting.unit));
        add(described(box, setting.key, tr(setting.label), tr(setting.meaning)), tr(setting.label),
            QString(setting.key).replace('_', '-'), Rare);
        follow(box, [this, box, &setting](Map& map) {
            Vehicle vehicle = map.vehicle();
            vehicle.*setting.value = box->value();
            if (const auto objection = setting.objectionTo(box->value(), map.vehicle()))
                emit m_workspace.failed(
                    tr("%1 %2.").arg(tr(setting.label), QString::fromStdString(*objection)));
            else
                setVehicle(map, vehicle);
        });
        m_vehicleFields.append({box, &setting});
        if (setting.value == &Vehicle::turnRadius)
            m_reverses = add(
                described(
                    new QCheckBox, "reverse", tr("May reverse"),
                    tr("Backing up gets it into narrow ends, but an autopilot's mission cannot follow that")),
                tr("May reverse"), "reverse", Rare);
    }
    connect(m_reverses, &QCheckBox::clicked, this, [this](bool isOn) {
        change(tr("May Reverse"), [&](Map& map) {
            Vehicle vehicle = map.vehicle();
            vehicle.reverses = isOn;
            setVehicle(map, vehicle);
        });
    });
}

void MachineForm::follow(QDoubleSpinBox* box, const std::function<void(Map&)>& change)
{
    box->setKeyboardTracking(false);
    connect(box, &QDoubleSpinBox::valueChanged, this,
            [this, box, change] { this->change(box->accessibleName(), change); });
}

void MachineForm::change(const QString& name, const std::function<void(Map&)>& change)
{
    if (m_isShowing)
        return;
    changeSite(m_workspace, name, change);
    showMap();
}

void MachineForm::attempt(const std::function<void()>& work)
{
    try {
        work();
    } catch (const Error& error) {
        emit m_workspace.failed(error.what());
        showMap();
    }
}

void MachineForm::choose(int index)
{
    if (const QVariant name = m_machine->itemData(index); name.isValid())
        attempt([&] {
            change(tr("Machine"),
                   [machine = SavedMachines::load(name.toString())](Map& map) { useMachine(map, machine); });
        });
    else if (const Vehicle& now = m_workspace.document().map().vehicle();
             index != now.kind || !now.name.empty())
        change(tr("Machine"),
               [&](Map& map) { setVehicle(map, presetVehicle(static_cast<Vehicle::Kind>(index))); });
}

void MachineForm::saveUnderName()
{
    const Map& map = m_workspace.document().map();
    const QString name =
        QInputDialog::getText(this, tr("Save Machine"), tr("Its name. One of the same name is replaced."),
                              QLineEdit::Normal, QString::fromStdString(map.vehicle().name))
            .simplified();
    if (name.isEmpty())
        return;
    SavedMachines::save(name, vehicleFileOf(map));
    SiteFields::listSavedMachines(m_machine);
    change(tr("Name the Machine"), [&](Map& site) {
        Vehicle vehicle = site.vehicle();
        vehicle.name = name.toStdString();
        setVehicle(site, vehicle);
    });
}

void MachineForm::showMap()
{
    const Map& map = m_workspace.document().map();
    const QScopedValueRollback showing(m_isShowing, true);
    setVisible(editingOf(map).offers("siteForm"));
    if (isHidden())
        return;
    const Vehicle& vehicle = map.vehicle();
    const Vehicle usual = presetVehicle(vehicle.kind);
    const int saved = vehicle.name.empty() ? -1 : m_machine->findData(QString::fromStdString(vehicle.name));
    m_machine->setCurrentIndex(saved >= 0 ? saved : vehicle.kind);
    m_toolWidth->setValue(map.toolWidth());
    m_radius->setValue(map.robotRadius.value_or(m_radius->minimum()));
    m_radius->setSpecialValueText(SiteFields::usualRadiusText(vehicle));
    m_speed->setValue(vehicleFileOf(map).vehicle.speed);
    setUsual(m_speed, usual.speed);
    for (const auto& [box, setting] : m_vehicleFields) {
        box->setValue(vehicle.*setting->value);
        setUsual(box, QString::number(usual.*setting->value, 'f', box->decimals()).toDouble());
        setApplies(box, setting->appliesTo(vehicle));
    }
    m_reverses->setChecked(vehicle.reverses);
    setUsual(m_reverses, usual.reverses);
    setApplies(m_reverses, vehicle.has(&Vehicle::reverseSpeed));
    showRows();
}

} // namespace canopy
