#include "ui/panels/export_form.h"

#include "planner/base/errors.h"
#include "ui/common/window_words.h"

#include <QSettings>
#include <QTimeEdit>

namespace canopy {
namespace {

struct HandOver {
    const char* format;
    MissionTool tool;
};

HandOver usualHandOver(const Map& map)
{
    if (map.vehicle().kind == Vehicle::Ideal)
        return {"csv", MissionTool::None};
    if (map.vehicle().kind == Vehicle::Indoor)
        return {"nav2", MissionTool::None};
    return map.vehicle().type().isOnGround
               ? HandOver{"wpl", MissionTool::Relay}
               : HandOver{"qgc",
                          map.vehicle().isEquipped() ? toolCarriedBy(map.vehicle()) : MissionTool::Camera};
}

} // namespace

ExportForm::ExportForm(Workspace& workspace) : PanelForm(tr("More settings")), m_workspace(workspace)
{
    m_format = add(described(new QComboBox, "format", tr("Format to export")), {}, "format");
    for (const ExportFormat& format : exportFormats())
        m_format->addItem(tr(format.description), format.name);
    const QString anchorTip = tr("Where on Earth the origin of the map's frame lies; x is east and y north");
    m_latitude =
        add(described(numberBox(-90, 90, 0, 0.001, 8, Unit::Degrees), "latitude", tr("Latitude"), anchorTip),
            tr("Latitude"), "anchor");
    m_longitude = add(
        described(numberBox(-180, 180, 0, 0.001, 8, Unit::Degrees), "longitude", tr("Longitude"), anchorTip),
        tr("Longitude"));
    for (QDoubleSpinBox* box : {m_latitude, m_longitude})
        restore(box, "value");
    addMissionFields();
    addRareFields();

    for (const QComboBox* box : findChildren<QComboBox*>())
        connect(box, &QComboBox::currentIndexChanged, this, &ExportForm::followFormat);
    for (const QCheckBox* box : findChildren<QCheckBox*>())
        connect(box, &QCheckBox::toggled, this, &ExportForm::followFormat);
    for (const QDoubleSpinBox* box : findChildren<QDoubleSpinBox*>())
        connect(box, &QDoubleSpinBox::valueChanged, this, &ExportForm::followFormat);
    connect(&workspace.document(), &Document::wasReset, this, [this] { m_vehicle.reset(); });
    connect(&workspace.document(), &Document::changed, this, &ExportForm::suitMachine);
    suitMachine();
}

void ExportForm::addMissionFields()
{
    restore(m_fields["autopilot"] = m_common.addChoice("autopilot", 0), "currentIndex");
    m_fields["tool"] = m_tool = m_common.addChoice("tool", 0);
    m_fields["photo-spacing"] = m_common.addNumber("photo-spacing", 0, 1, tr("as planned"));
    m_fields["altitude"] = m_altitude = m_common.addNumber("altitude", 0, 1);
    m_altitude->setObjectName("missionAltitude");
    m_fields["above"] = m_common.addChoice("above", 0);
    m_fields["above"]->setProperty("currentIndex", static_cast<int>(Above::Ground));
    restore(m_fields["take-off"] = m_common.addSwitch("take-off", 0), "checked");
    // A mission that misses its time waits for a day, so this is not remembered.
    m_byClock =
        add(described(new QCheckBox, "byClock", tr("Leave by the clock"),
                      tr("ArduPilot missions wait for their departures, and the timetable has times of day")),
            tr("Leave by the clock"), "start-time");
    auto* start = new QTimeEdit;
    start->setDisplayFormat("HH:mm:ss");
    m_common.add("start-time", 0, m_fields["start-time"] = start,
                 [start] { return start->time().toString("HH:mm:ss"); });
    connect(m_byClock, &QCheckBox::toggled, start, [start] {
        constexpr int kSecondsToGetReady = 15 * 60;
        const QTime soon = QDateTime::currentDateTimeUtc().time().addSecs(kSecondsToGetReady);
        start->setTime({soon.hour(), soon.minute()});
    });
    connect(start, &QTimeEdit::timeChanged, this, &ExportForm::changed);
    restore(m_fields["width"] = m_common.addNumber("width", 0, 5, tr("usual")), "value");
}

void ExportForm::addRareFields()
{
    m_fields["altitude-step"] = m_rare.addNumber("altitude-step", 0, 1, tr("none"));
    m_fields["speed"] = m_rare.addNumber("speed", 0, 0.5, tr("as planned"));
    m_fields["speed"]->setObjectName("missionSpeed");
    m_fields["tool-delay"] = m_rare.addNumber("tool-delay", 0, 0.1, tr("none"));
    m_fields["pose-spacing"] = m_rare.addNumber("pose-spacing", 0, 0.05);
    m_fields["open-parts"] = m_rare.addSwitch("open-parts", 0);
    m_fields["max-waypoints"] = m_rare.addNumber("max-waypoints", 0, 50, tr("no limit"));
    for (const char* key :
         {"altitude-step", "speed", "pose-spacing", "max-waypoints", "photo-spacing", "tool-delay"})
        setUsual(m_fields[key], m_fields[key]->property("value"));
    setUsual(m_fields["open-parts"], false);
    for (const char* key : {"altitude-step", "pose-spacing", "max-waypoints"})
        restore(m_fields[key], "value");
    restore(m_fields["open-parts"], "checked");
}

void ExportForm::restore(QWidget* field, const char* property)
{
    field->setProperty(property,
                       QSettings().value("export/" + field->objectName(), field->property(property)));
    m_remembered.emplace_back(field, property);
}

QString ExportForm::keyFor(const char* name) const
{
    const Vehicle& vehicle = m_workspace.document().map().vehicle();
    return QString("export/") + name +
           (vehicle.kind == Vehicle::Ideal ? QString() : QString("-%1").arg(vehicle.kind)) +
           (toolCarriedBy(vehicle) == MissionTool::Sprayer ? "-sprayer"
            : vehicle.hasCamera()                          ? "-camera"
                                                           : "");
}

void ExportForm::remember() const
{
    QSettings settings;
    for (const auto& [field, property] : m_remembered)
        settings.setValue("export/" + field->objectName(), field->property(property));
    settings.setValue(keyFor("format"), format().name);
    settings.setValue(keyFor("tool"), m_tool->currentIndex());
    if (m_workspace.document().map().vehicle().kind == Vehicle::Ideal)
        settings.setValue("export/altitude", m_altitude->value());
}

void ExportForm::suitMachine()
{
    const Map& map = m_workspace.document().map();
    const Vehicle& vehicle = map.vehicle();
    const std::optional<Vehicle> before = std::exchange(m_vehicle, vehicle);
    if (before == vehicle)
        return;
    const QSettings settings;
    // A multicopter's altitude was planned for, so no other is remembered. Nor is a speed, which suits one
    // plan.
    const double altitude =
        vehicle.kind == Vehicle::Ideal ? ExportOptions::kDefaultAltitude : vehicle.altitude;
    setUsual(m_altitude, altitude);
    m_altitude->setValue(
        vehicle.kind == Vehicle::Ideal ? settings.value("export/altitude", altitude).toDouble() : altitude);
    m_fields["speed"]->setProperty("value", 0);
    if (!before || before->kind != vehicle.kind || toolCarriedBy(*before) != toolCarriedBy(vehicle)) {
        const HandOver usual = usualHandOver(map);
        m_format->setCurrentIndex(
            std::max(0, m_format->findData(settings.value(keyFor("format"), usual.format))));
        m_tool->setCurrentIndex(std::clamp(
            settings.value(keyFor("tool"), static_cast<int>(usual.tool)).toInt(), 0, m_tool->count() - 1));
        setUsual(m_tool, static_cast<int>(usual.tool));
        m_byClock->setChecked(false);
    }
    followFormat();
}

void ExportForm::followFormat()
{
    const Map& map = m_workspace.document().map();
    const bool isMission = format().has(IsMission);
    const bool mayFly =
        isMission && (map.vehicle().kind == Vehicle::Ideal || !map.vehicle().type().isOnGround);
    const bool hasClock = isMission || (format().has(IsTimetable) && map.isInSeconds());
    for (QWidget* field : {m_latitude, m_longitude})
        setApplies(field, needsAnchor());
    setApplies(m_byClock, hasClock);
    for (const auto& [key, applies] :
         {std::pair("tool", format().has(FilePerRobot)),
          {"max-waypoints", format().has(FilePerRobot)},
          {"photo-spacing", isMission && m_tool->currentData() == "camera"},
          {"tool-delay", isMission && map.isSite() && m_tool->currentIndex() > 0},
          {"autopilot", format().has(IsMavlink)},
          {"altitude", mayFly},
          {"altitude-step", mayFly},
          {"above", mayFly && map.heights() != nullptr},
          {"take-off", mayFly && map.vehicle().kind == Vehicle::Ideal},
          {"speed", isMission},
          {"start-time", hasClock && m_byClock->isChecked()},
          {"pose-spacing", format().has(IsDensePath)},
          {"open-parts", format().has(IsDensePath)},
          {"width", format().has(IsFigure)}})
        setApplies(m_fields.at(key), applies);
    showRows();
    emit changed();
}

ExportOptions ExportForm::options() const
{
    SettingForm::Given given = m_common.given();
    std::ranges::copy(m_rare.given(), std::back_inserter(given));
    ExportOptions options = SettingForm::settingsFrom(given).exporting;
    options.words = labelInQuotes;
    if (needsAnchor() && m_latitude->value() == 0 && m_longitude->value() == 0)
        throw InputError("say where on Earth the map's origin lies");
    if (needsAnchor())
        options.anchor = LatLon{m_latitude->value(), m_longitude->value()};
    return options;
}

} // namespace canopy
