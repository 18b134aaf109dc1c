#include "ui/dialogs/export_dialog.h"

#include "render/pictures.h"

#include <QPushButton>
#include <QSettings>
#include <QTimeEdit>

namespace canopy {

ExportDialog::ExportDialog(QWidget* parent, const Plan& plan)
    : QDialog(parent), m_knowsPlace(plan.map->isOnEarth()), m_kind(plan.map->vehicle().kind),
      m_hasHeights(plan.map->heights() != nullptr), m_isInSeconds(plan.map->isInSeconds())
{
    setWindowTitle(tr("Export Plan"));
    QFormLayout* form = m_form.layout();
    m_format = addField(form, "format", tr("&Format"), new QComboBox);
    for (const ExportFormat& format : exportFormats())
        m_format->addItem(tr(format.description), format.name);
    m_format->setCurrentIndex(std::max(0, m_format->findData(QSettings().value("export/format"))));
    connect(this, &QDialog::accepted, this, [this] { QSettings().setValue("export/format", format().name); });
    const QString anchorTip = tr("Where on Earth the origin of the map's frame lies; x is east and y north");
    m_latitude = addField(form, "latitude", tr("&Latitude"), numberBox(-90, 90, 0, 0.001, 8), anchorTip);
    m_longitude = addField(form, "longitude", tr("Lo&ngitude"), numberBox(-180, 180, 0, 0.001, 8), anchorTip);
    addMissionFields(*plan.map);
    remember(m_form.addNumber("pose-spacing", 'o', 0.05), "value");
    remember(m_form.addSwitch("open-parts", 'r'), "checked");
    remember(m_form.addNumber("max-waypoints", 'M', 50, tr("no limit")), "value");
    remember(m_form.addNumber("width", 0, 5, tr("usual")), "value");
    m_remark = quietLabel();
    form->addRow(m_remark);
    m_proceed = layOutDialog(this, form, nullptr, tr("Export…"));
    layout()->setSizeConstraint(QLayout::SetFixedSize);

    for (const QComboBox* box : {m_format, m_tool})
        connect(box, &QComboBox::currentIndexChanged, this, &ExportDialog::followFormat);
    connect(m_byClock, &QCheckBox::toggled, this, &ExportDialog::followFormat);
    for (QDoubleSpinBox* box : {m_latitude, m_longitude}) {
        remember(box, "value");
        connect(box, &QDoubleSpinBox::valueChanged, this, &ExportDialog::followFormat);
    }
    followFormat();
}

void ExportDialog::addMissionFields(const Map& map)
{
    // A multicopter's altitude was planned for, so no other is remembered.
    QDoubleSpinBox* altitude = m_form.addNumber("altitude", 'A', 1);
    altitude->setValue(m_kind == Vehicle::Multicopter ? map.vehicle().altitude
                                                      : ExportOptions::kDefaultAltitude);
    if (m_kind != Vehicle::Multicopter)
        remember(altitude, "value");
    m_form.addChoice("above", 'b')->setCurrentIndex(static_cast<int>(Above::Ground));
    remember(m_form.addNumber("altitude-step", 's', 1, tr("none")), "value");
    remember(m_form.addSwitch("take-off", 'T'), "checked");
    m_tool = m_form.addChoice("tool", 'w');
    m_form.addNumber("photo-spacing", 'i', 1, tr("lane's width"));
    // A speed suits one plan, and a mission that misses its time waits for a day. So neither is remembered.
    m_form.addNumber("speed", 'p', 0.5, m_isInSeconds ? tr("as planned") : tr("at most 5 m/s"));
    m_byClock =
        addField(m_form.layout(), "byClock", tr("Leave by the &clock"), new QCheckBox,
                 tr("ArduPilot missions wait for their departures, and the timetable has times of day"));
    constexpr int kSecondsToGetReady = 15 * 60;
    const QTime soon = QDateTime::currentDateTimeUtc().time().addSecs(kSecondsToGetReady);
    auto* start = new QTimeEdit(QTime(soon.hour(), soon.minute()));
    start->setDisplayFormat("HH:mm:ss");
    m_form.add("start-time", 'm', start, [start] { return start->time().toString("HH:mm:ss"); });
}

void ExportDialog::remember(QWidget* field, const char* property)
{
    const QString key = "export/" + field->objectName();
    field->setProperty(property, QSettings().value(key, field->property(property)));
    connect(this, &QDialog::accepted, field, [=] { QSettings().setValue(key, field->property(property)); });
}

void ExportDialog::followFormat()
{
    for (QWidget* field : {m_latitude, m_longitude})
        m_form.layout()->setRowVisible(field, needsAnchor());
    const bool isMission = format().has(IsMission);
    const bool mayFly = isMission && (m_kind == Vehicle::Ideal || m_kind == Vehicle::Multicopter);
    m_form.show({"altitude", "altitude-step"}, mayFly);
    m_form.show({"above"}, mayFly && m_hasHeights);
    m_form.show({"take-off"}, mayFly && m_kind == Vehicle::Ideal);
    m_form.show({"speed"}, isMission);
    const bool hasClock = isMission || (format().has(IsTimetable) && m_isInSeconds);
    m_form.layout()->setRowVisible(m_byClock, hasClock);
    m_form.show({"start-time"}, hasClock && m_byClock->isChecked());
    m_form.show({"photo-spacing"}, isMission && m_tool->currentData() == "camera");
    m_form.show({"pose-spacing", "open-parts"}, format().has(IsDensePath));
    m_form.show({"width"}, format().has(IsFigure));
    m_form.show({"tool", "max-waypoints"}, format().has(FilePerRobot));
    const bool unset = needsAnchor() && m_latitude->value() == 0 && m_longitude->value() == 0;
    m_proceed->setEnabled(!unset);
    m_remark->setText(unset                        ? tr("Say where the map's origin lies.")
                      : format().has(FilePerRobot) ? tr("A file for each robot, in a folder.")
                                                   : tr("One file."));
}

const ExportFormat& ExportDialog::format() const
{
    return exportFormats()[m_format->currentIndex()];
}

Settings ExportDialog::settings() const
{
    Settings settings = SettingForm::settingsFrom(m_form.given());
    if (needsAnchor())
        settings.exporting.anchor = LatLon{m_latitude->value(), m_longitude->value()};
    return settings;
}

} // namespace canopy
