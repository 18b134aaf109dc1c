#include "ui/panels/machine_form.h"

#include "planner/base/errors.h"
#include "planner/io/text/files.h"
#include "planner/model/site/camera.h"
#include "planner/model/site/extent.h"
#include "planner/model/site/machines.h"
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

/// In the order of the list.
enum Carried { UsualTool, RigidBar, OverhangingBar, Camera };

Carried carriedBy(const Vehicle& vehicle)
{
    return vehicle.hasCamera()                     ? Camera
           : !vehicle.implement                    ? UsualTool
           : vehicle.implement == Implement::Rigid ? RigidBar
                                                   : OverhangingBar;
}

void equip(Vehicle& vehicle, Carried carried)
{
    constexpr double kOneInchSensorWidth = 13.2;
    if (carried == Camera && !vehicle.flies())
        throw InputError("only a multicopter carries a camera");
    vehicle.sensorWidth = carried == Camera ? kOneInchSensorWidth : 0;
    vehicle.rate = carried == Camera ? 0 : vehicle.rate;
    vehicle.implement = carried == RigidBar ? Implement::Rigid : Implement::Overhang;
    if (carried == UsualTool || carried == Camera) {
        vehicle.implement.reset();
        vehicle.toolBehind = vehicle.toolLeft = 0;
    }
}

} // namespace

MachineForm::MachineForm(Workspace& workspace)
    : PanelForm(tr("More about the machine")), m_workspace(workspace)
{
    m_whose = add(described(new QComboBox, "whoseMachine", tr("Settings of"),
                            tr("Choose one robot to make it another machine than the rest")),
                  tr("Settings of"), "whose-machine");
    connect(m_whose, &QComboBox::activated, this, &MachineForm::showMap);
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
    addToolFields();
    addVehicleFields(true);
    addFileButton();
    SettingForm rare = fields(Loading, Rare);
    m_radius = SiteFields::addRadius(rare);
    setUsual(m_radius, m_radius->minimum());
    addVehicleFields(false);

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
    connect(m_reverses, &QCheckBox::clicked, this, [this](bool isOn) {
        changeVehicle(tr("May Reverse"), [&](Vehicle& vehicle) { vehicle.reverses = isOn; });
    });
    connect(&workspace.document(), &Document::changed, this, &MachineForm::showMap);
    showMap();
}

void MachineForm::addToolFields()
{
    m_carries = add(described(new QComboBox, "carries", tr("Carries"),
                              tr("A rigid implement is kept clear of everything. A bar that overhangs, such "
                                 "as a sprayer's boom, may pass over obstacles")),
                    tr("Carries"), "implement");
    m_carries->addItems(
        {tr("its usual tool"), tr("a rigid implement"), tr("a bar that overhangs"), tr("a camera")});
    setUsual(m_carries, UsualTool);
    connect(m_carries, &QComboBox::currentIndexChanged, this, [this](int index) {
        changeVehicle(tr("Tool"), [&](Vehicle& vehicle) { equip(vehicle, static_cast<Carried>(index)); });
    });
    m_resolution = fields(Loading).addNumber("gsd", 0, 0.1);
    follow(m_resolution, [this](Map& map) {
        Vehicle vehicle = map.vehicle();
        const double altitude = altitudeForResolution(vehicle, m_resolution->value() / 100);
        if (const auto objection = vehicleSetting(&Vehicle::altitude).objectionTo(altitude, vehicle))
            throw InputError("the altitude " + *objection);
        vehicle.altitude = altitude;
        setVehicle(map, vehicle);
    });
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
            writeFile(path, vehicleFileText(vehicleFileOf(shownSite())));
    });
}

void MachineForm::addVehicleFields(bool ofImplement)
{
    constexpr int kDecimals = 3;
    for (const VehicleSetting& setting : vehicleSettings()) {
        if (setting.value == &Vehicle::speed ||
            (setting.scope == VehicleSetting::WithImplement) != ofImplement)
            continue;
        const Unit unit = unitWithSymbol(setting.unit);
        QDoubleSpinBox* box =
            numberBox(setting.least, setting.most, 0,
                      unit == Unit::Percent || unit == Unit::Degrees ? 1 : 0.1, kDecimals, unit);
        if (unit == Unit::None)
            box->setSuffix(' ' + QString(setting.unit));
        add(described(box, setting.key, tr(setting.label), tr(setting.meaning)), tr(setting.label),
            QString(setting.key).replace('_', '-'), ofImplement ? Common : Rare);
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
    changeSite(m_workspace, name,
               [&](Map& site) { changeMachines(site, m_whose->currentIndex() - 1, change); });
    showMap();
}

void MachineForm::changeVehicle(const QString& name, const std::function<void(Vehicle&)>& change)
{
    this->change(name, [&](Map& map) {
        Vehicle vehicle = map.vehicle();
        change(vehicle);
        setVehicle(map, vehicle);
    });
}

Map MachineForm::shownSite() const
{
    const Map& map = m_workspace.document().map();
    return map.robots.empty() ? map : withOnly(map, {std::max(0, m_whose->currentIndex() - 1)});
}

void MachineForm::listRobots()
{
    const Map& map = m_workspace.document().map();
    if (m_whose->count() != sizeOf(map.robots) + 1) {
        m_whose->clear();
        m_whose->addItems(QStringList(sizeOf(map.robots) + 1, QString()));
    }
    m_whose->setItemText(0, map.isMixed() ? tr("all robots (the first is shown)") : tr("all robots"));
    for (int robot = 0; robot < sizeOf(map.robots); ++robot)
        m_whose->setItemText(robot + 1, tr("robot %1").arg(map.numberOf(robot)));
    setApplies(m_whose, map.robots.size() > 1);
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
    else if (const Vehicle now = shownSite().vehicle();
             index != now.kind || !now.name.empty() || m_workspace.document().map().isMixed())
        change(tr("Machine"),
               [&](Map& map) { setVehicle(map, presetVehicle(static_cast<Vehicle::Kind>(index))); });
}

void MachineForm::saveUnderName()
{
    const Map map = shownSite();
    const QString name =
        QInputDialog::getText(this, tr("Save Machine"), tr("Its name. One of the same name is replaced."),
                              QLineEdit::Normal, QString::fromStdString(map.vehicle().name))
            .simplified();
    if (name.isEmpty())
        return;
    SavedMachines::save(name, vehicleFileOf(map));
    SiteFields::listSavedMachines(m_machine);
    changeVehicle(tr("Name the Machine"), [&](Vehicle& vehicle) { vehicle.name = name.toStdString(); });
}

void MachineForm::showMap()
{
    const QScopedValueRollback showing(m_isShowing, true);
    setVisible(editingOf(m_workspace.document().map()).offers("siteForm"));
    if (isHidden())
        return;
    listRobots();
    // This runs with each move of a brush, so the usual map is not copied.
    const Map& whole = m_workspace.document().map();
    const std::optional<Map> own =
        whole.isMixed() || m_whose->currentIndex() > 0 ? std::optional(shownSite()) : std::nullopt;
    const Map& map = own ? *own : whole;
    const Vehicle& vehicle = map.vehicle();
    const Vehicle usual = presetVehicle(vehicle.kind);
    const int saved = vehicle.name.empty() ? -1 : m_machine->findData(QString::fromStdString(vehicle.name));
    m_machine->setCurrentIndex(saved >= 0 ? saved : vehicle.kind);
    m_toolWidth->setValue(map.toolWidth());
    m_toolWidth->setEnabled(!vehicle.hasCamera());
    m_carries->setCurrentIndex(carriedBy(vehicle));
    setApplies(m_resolution, vehicle.hasCamera());
    if (vehicle.hasCamera())
        m_resolution->setValue(100 * Photography(vehicle).resolution);
    m_radius->setValue(map.robotRadius.value_or(m_radius->minimum()));
    m_radius->setSpecialValueText(SiteFields::usualRadiusText(vehicle));
    m_speed->setValue(vehicleFileOf(map).vehicle.speed);
    setUsual(m_speed, usual.speed);
    for (const auto& [box, setting] : m_vehicleFields) {
        box->setValue(vehicle.*setting->value);
        setUsual(box, QString::number(usual.*setting->value, 'f', box->decimals()).toDouble());
        setApplies(box, setting->appliesTo(vehicle) &&
                            (setting->value != &Vehicle::sensorWidth || vehicle.hasCamera()));
    }
    m_reverses->setChecked(vehicle.reverses);
    setUsual(m_reverses, usual.reverses);
    setApplies(m_reverses, vehicle.has(&Vehicle::reverseSpeed));
    showRows();
}

} // namespace canopy
