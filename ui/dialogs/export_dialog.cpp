#include "ui/dialogs/export_dialog.h"

#include "render/pictures.h"
#include "ui/common/widgets.h"

#include <QPushButton>
#include <QSettings>

namespace canopy {

ExportDialog::ExportDialog(QWidget* parent, const Plan& plan)
    : QDialog(parent), m_knowsPlace(plan.map->frame && !plan.map->frame->coordinateSystem.empty()),
      m_kind(plan.map->vehicle().kind), m_hasHeights(plan.map->isSite() && plan.map->site()->heights),
      m_isInSeconds(plan.map->isInSeconds()), m_form(new QFormLayout)
{
    setWindowTitle(tr("Export Plan"));
    m_format = addField(m_form, "format", tr("&Format"), new QComboBox);
    for (const ExportFormat& format : exportFormats())
        m_format->addItem(tr(format.description), format.name);
    m_format->setCurrentIndex(std::max(0, m_format->findData(QSettings().value("export/format"))));
    const QString anchorTip = tr("Where on Earth the origin of the map's frame lies; x is east and y north");
    m_latitude = addNumber("latitude", tr("&Latitude"), numberBox(-90, 90, 0, 0.001, 8), {}, anchorTip);
    m_longitude = addNumber("longitude", tr("Lo&ngitude"), numberBox(-180, 180, 0, 0.001, 8), {}, anchorTip);
    QDoubleSpinBox* altitude = numberBox(-1e4, 1e4, ExportOptions::kDefaultAltitude, 1);
    // A multicopter's altitude was planned for, so no other is remembered.
    if (m_kind == Vehicle::Multicopter) {
        m_altitude = addField(m_form, "altitude", tr("&Altitude"), altitude,
                              tr("At another than was planned, the batteries are checked again"));
        m_altitude->setValue(plan.map->vehicle().altitude);
        m_altitude->setSuffix(tr(" m"));
    } else {
        m_altitude = addNumber("altitude", tr("&Altitude"), altitude, tr(" m"),
                               tr("Above home, or above the ground if the plan has heights"));
    }
    m_above = addField(m_form, "above", tr("A&bove"), new QComboBox);
    m_above->addItems({tr("home"), tr("the ground")});
    m_above->setCurrentIndex(static_cast<int>(Above::Ground));
    m_altitudeStep = addNumber("altitudeStep", tr("Altitude &step"), numberBox(0, 1e3, 0, 1), tr(" m"),
                               tr("Each robot flies this much higher than the one before it"));
    m_altitudeStep->setSpecialValueText(tr("none"));
    m_takeOff = addTick("takeOff", tr("&Take off and land"),
                        tr("An ArduPilot copter does not start on the ground without this"));
    m_tool = addField(m_form, "tool", tr("S&witch the tool"), new QComboBox,
                      tr("On where a robot works, and off where it only crosses"));
    m_tool->addItems({tr("never"), tr("by relay, as for a blade"), tr("as a sprayer"), tr("as a camera")});
    m_photoSpacing = addField(m_form, "photoSpacing", tr("P&ictures every"), numberBox(0, 1e4, 0, 1));
    m_photoSpacing->setSuffix(tr(" m"));
    m_photoSpacing->setSpecialValueText(tr("lane's width"));
    connect(m_tool, &QComboBox::currentIndexChanged, this, &ExportDialog::followFormat);
    // A speed suits one plan, so it is not remembered.
    m_speed = addField(m_form, "speed", tr("S&peed"), numberBox(0, 1e3, 0, 0.5),
                       tr("On the fastest leg. Holds change in proportion."));
    m_speed->setSuffix(tr(" m/s"));
    m_speed->setSpecialValueText(plan.map->isInSeconds() ? tr("as planned") : tr("at most 5 m/s"));
    // Neither is remembered, since a mission that misses its time waits for a day.
    m_byClock =
        addField(m_form, "byClock", tr("Leave by the &clock"), new QCheckBox,
                 tr("ArduPilot missions wait for their departures, and the timetable has times of day"));
    constexpr int kSecondsToGetReady = 15 * 60;
    const QTime soon = QDateTime::currentDateTimeUtc().time().addSecs(kSecondsToGetReady);
    m_startTime = addField(m_form, "startTime", tr("Start ti&me, UTC"),
                           new QTimeEdit(QTime(soon.hour(), soon.minute())));
    m_startTime->setDisplayFormat("HH:mm:ss");
    connect(m_byClock, &QCheckBox::toggled, this, &ExportDialog::followFormat);
    m_poseSpacing = addNumber("poseSpacing", tr("P&ose spacing"),
                              numberBox(0.01, 100, ExportOptions::kDefaultPoseSpacing, 0.05), tr(" m"),
                              tr("Nav2's controllers need closely spaced poses"));
    m_openParts =
        addTick("openParts", tr("Open pa&rts"),
                tr("Split each path, since Nav2 takes one that ends where it begins as done at once"));
    m_maxWaypoints =
        addNumber("maxWaypoints", tr("&Most items in a file"), numberBox(0, 1e7, 0, 50, 0), {},
                  tr("Split each route into parts that join up. ArduPilot stores about 700 items."));
    m_maxWaypoints->setSpecialValueText(tr("no limit"));
    m_remark = quietLabel();
    m_form->addRow(m_remark);
    m_proceed = layOutDialog(this, m_form, nullptr, tr("Export…"));
    layout()->setSizeConstraint(QLayout::SetFixedSize);

    connect(m_format, &QComboBox::currentIndexChanged, this, &ExportDialog::followFormat);
    for (const QDoubleSpinBox* box : {m_latitude, m_longitude})
        connect(box, &QDoubleSpinBox::valueChanged, this, &ExportDialog::followFormat);
    followFormat();
}

QDoubleSpinBox* ExportDialog::addNumber(const char* id, const QString& label, QDoubleSpinBox* box,
                                        const QString& unit, const QString& tip)
{
    const QString key = QString("export/") + id;
    box->setValue(QSettings().value(key, box->value()).toDouble());
    box->setSuffix(unit);
    connect(this, &QDialog::accepted, box, [key, box] { QSettings().setValue(key, box->value()); });
    return addField(m_form, id, label, box, tip);
}

QCheckBox* ExportDialog::addTick(const char* id, const QString& label, const QString& tip)
{
    const QString key = QString("export/") + id;
    auto* box = addField(m_form, id, label, new QCheckBox, tip);
    box->setChecked(QSettings().value(key).toBool());
    connect(this, &QDialog::accepted, box, [key, box] { QSettings().setValue(key, box->isChecked()); });
    return box;
}

void ExportDialog::followFormat()
{
    const auto show = [&](std::initializer_list<QWidget*> fields, bool shown) {
        for (QWidget* field : fields)
            m_form->setRowVisible(field, shown);
    };
    show({m_latitude, m_longitude}, needsAnchor());
    const bool mayFly =
        format().has(IsMission) && (m_kind == Vehicle::Ideal || m_kind == Vehicle::Multicopter);
    show({m_altitude, m_altitudeStep}, mayFly);
    show({m_above}, mayFly && m_hasHeights);
    show({m_takeOff}, mayFly && m_kind == Vehicle::Ideal);
    show({m_speed}, format().has(IsMission));
    const bool hasClock = format().has(IsMission) || (format().has(IsTimetable) && m_isInSeconds);
    show({m_byClock}, hasClock);
    show({m_startTime}, hasClock && m_byClock->isChecked());
    show({m_photoSpacing},
         format().has(IsMission) && m_tool->currentIndex() == static_cast<int>(MissionTool::Camera));
    show({m_poseSpacing, m_openParts}, format().has(IsDensePath));
    show({m_tool, m_maxWaypoints}, format().has(FilePerRobot));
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

ExportOptions ExportDialog::options() const
{
    ExportOptions options;
    if (needsAnchor())
        options.anchor = LatLon{m_latitude->value(), m_longitude->value()};
    const auto isAsked = [&](QWidget* field) { return m_form->isRowVisible(field); };
    if (isAsked(m_altitude)) {
        options.altitude = m_altitude->value();
        options.altitudeStep = m_altitudeStep->value();
    }
    if (isAsked(m_above))
        options.above = static_cast<Above>(m_above->currentIndex());
    options.takeOff = isAsked(m_takeOff) && m_takeOff->isChecked();
    if (isAsked(m_speed) && m_speed->value() > 0)
        options.speed = m_speed->value();
    if (isAsked(m_startTime))
        options.startTime = QTime(0, 0).secsTo(m_startTime->time());
    if (isAsked(m_tool))
        options.tool = static_cast<MissionTool>(m_tool->currentIndex());
    if (isAsked(m_photoSpacing) && m_photoSpacing->value() > 0)
        options.photoSpacing = m_photoSpacing->value();
    if (format().has(IsDensePath)) {
        options.poseSpacing = m_poseSpacing->value();
        options.openParts = m_openParts->isChecked();
    }
    if (format().has(FilePerRobot) && m_maxWaypoints->value() > 0)
        options.maxWaypoints = static_cast<int>(m_maxWaypoints->value());
    return options;
}

void ExportDialog::accept()
{
    QSettings().setValue("export/format", m_format->currentData());
    QDialog::accept();
}

} // namespace canopy
