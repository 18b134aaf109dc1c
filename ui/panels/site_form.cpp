#include "ui/panels/site_form.h"

#include "planner/base/errors.h"
#include "planner/io/readers/vehicle_options.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/extent.h"
#include "ui/common/site_fields.h"
#include "ui/dialogs/pattern_dialog.h"
#include "ui/dialogs/vehicle_dialog.h"
#include "ui/tools/editing.h"

namespace canopy {

SiteForm::SiteForm(Workspace& workspace) : m_workspace(workspace)
{
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    form->setVerticalSpacing(5);
    m_vehicle = addField(form, "siteVehicle", tr("Machine"), SiteFields::vehicleKinds(),
                         tr("What the robots are. Choosing a kind gives its usual settings."));
    connect(m_vehicle, &QComboBox::activated, this, [this](int kind) {
        if (kind != m_workspace.document().map().vehicle().kind)
            change(tr("Vehicle"),
                   [&](Map& map) { setVehicle(map, presetVehicle(static_cast<Vehicle::Kind>(kind))); });
    });
    SettingForm fields(form, Loading);
    m_toolWidth = SiteFields::addToolWidth(fields);
    m_radius = SiteFields::addRadius(fields);
    m_speed = fields.addNumber("speed", 'd', 0.1);
    m_speed->setToolTip(tr("Of all robots"));
    m_laneAngle = SiteFields::addLaneAngle(fields);
    auto* vehicle = described(new QPushButton(tr("Vehicle…")), "editVehicle", tr("Edit the vehicle"),
                              tr("Its margin, its overlap and how it moves. Open or save it as a file."));
    auto* pattern =
        described(new QPushButton(tr("Laps and Lanes…")), "editPattern", tr("Edit the laps and lanes"));
    connect(vehicle, &QPushButton::clicked, this, &SiteForm::editVehicle);
    connect(pattern, &QPushButton::clicked, this, &SiteForm::editPattern);
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(vehicle);
    buttons->addWidget(pattern);
    form->addRow(buttons);

    const auto follow = [this](QDoubleSpinBox* box, const QString& name,
                               void (*edit)(Map&, const QDoubleSpinBox*)) {
        box->setKeyboardTracking(false);
        connect(box, &QDoubleSpinBox::valueChanged, this,
                [this, box, name, edit] { change(name, [&](Map& map) { edit(map, box); }); });
    };
    follow(m_toolWidth, tr("Tool Width"),
           [](Map& map, const QDoubleSpinBox* box) { map.site()->toolWidth = box->value(); });
    follow(m_radius, tr("Robot Radius"),
           [](Map& map, const QDoubleSpinBox* box) { map.robotRadius = SiteFields::givenValue(box); });
    follow(m_laneAngle, tr("Lane Angle"),
           [](Map& map, const QDoubleSpinBox* box) { map.site()->laneAngle = SiteFields::givenValue(box); });
    follow(m_speed, tr("Speed"), [](Map& map, const QDoubleSpinBox* box) {
        for (Robot& robot : map.robots)
            robot.speed = box->value();
    });
    connect(&workspace.document(), &Document::changed, this, &SiteForm::showMap);
    showMap();
}

void SiteForm::showMap()
{
    const Map& map = m_workspace.document().map();
    setVisible(editingOf(map).offers("siteForm"));
    if (isHidden())
        return;
    const auto show = [](QDoubleSpinBox* box, std::optional<double> value) {
        const QSignalBlocker quiet(box);
        box->setValue(value.value_or(box->minimum()));
    };
    constexpr double kHalfTurn = 180;
    const auto& angle = map.site()->laneAngle;
    show(m_toolWidth, map.toolWidth());
    show(m_radius, map.robotRadius);
    show(m_laneAngle,
         angle ? std::optional(*angle - kHalfTurn * std::floor(*angle / kHalfTurn)) : std::nullopt);
    show(m_speed, vehicleFileOf(map).vehicle.speed);
    m_speed->setEnabled(!map.robots.empty());
    m_vehicle->setCurrentIndex(map.vehicle().kind);
    m_radius->setSpecialValueText(SiteFields::usualRadiusText(map.vehicle()));
}

void SiteForm::editVehicle()
{
    const VehicleFile before = vehicleFileOf(m_workspace.document().map());
    VehicleDialog dialog(this, before);
    if (dialog.exec() != QDialog::Accepted)
        return;
    // Robots keep their own speeds and batteries, unless those were changed here.
    change(tr("Vehicle"), [&, file = dialog.file()](Map& map) {
        map.site()->toolWidth = file.toolWidth.value_or(map.toolWidth());
        map.robotRadius = file.robotRadius ? file.robotRadius : map.robotRadius;
        for (Robot& robot : file.vehicle.speed != before.vehicle.speed ? map.robots : std::span<Robot>())
            robot.speed.reset();
        if (file.endurance != before.endurance || file.rechargeTime != before.rechargeTime)
            applyVehicleBattery(map, file);
        setVehicle(map, file.vehicle);
    });
}

void SiteForm::editPattern()
{
    if (PatternDialog dialog(this, m_workspace.document().map()); dialog.exec() == QDialog::Accepted)
        change(tr("Laps and Lanes"), [&](Map& map) { map.site()->pattern = dialog.pattern(); });
}

void SiteForm::change(const QString& name, const std::function<void(Map&)>& edit)
{
    Map map = m_workspace.document().map();
    if (!map.isSite()) // A field commits its text as it is hidden.
        return;
    try {
        edit(map);
        const Messages notes = moveStartsClear(map);
        m_workspace.document().replace(name, std::move(map));
        emit m_workspace.noted(notes);
    } catch (const InputError& error) {
        emit m_workspace.failed(tr("That leaves a robot without room: %1.").arg(error.what()));
        showMap();
    }
}

} // namespace canopy
