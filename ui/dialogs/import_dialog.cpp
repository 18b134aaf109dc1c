#include "ui/dialogs/import_dialog.h"

#include "planner/base/errors.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/io/readers/vehicle_options.h"
#include "render/robot_markers.h"
#include "ui/common/site_fields.h"
#include "ui/dialogs/import_draft.h"
#include "ui/tools/editing.h"

#include <QFileInfo>
#include <QPushButton>
#include <QSettings>

namespace canopy {
namespace {

constexpr const char* kFieldToolWidthKey = "import/fieldToolWidth";
constexpr double kFirstFieldToolWidth = 2;
constexpr const char* kFieldVehicleKey = "import/fieldVehicle";
constexpr const char* kScanVehicleKey = "import/scanVehicle";

/// The file name patterns of the formats that have a feature.
QString patternsOf(ImportFeature feature)
{
    QStringList patterns;
    for (const ImportFormat& format : importFormats())
        if ((format.features & feature) != 0)
            patterns.append("*." + QString(format.extensions).replace(' ', " *."));
    return patterns.join(' ');
}

} // namespace

ImportDialog::ImportDialog(QWidget* parent, const QString& path)
    : PreviewDialog(parent, tr("Import %1").arg(QFileInfo(path).fileName()), tr("Import")), m_path(path),
      m_features(importFormatOf(path).features)
{
    if ((m_features & (HasOccupancy | HasPolygons)) != 0)
        addSiteFields();
    else
        addScaleFields();
    if ((m_features & (HasValues | HasGreys)) != 0)
        addWeightFields();
    if ((m_features & HasGreys) != 0)
        addPictureFields();
    if ((m_features & (HasValues | HasCoordinates)) != 0)
        addEarthFields();
    addRobotFields();
    connect(view(), &SceneView::clicked, this, &ImportDialog::toggleRobot);
    watchForm();
}

void ImportDialog::addScaleFields()
{
    if ((m_features & HasGrain) != 0)
        m_grain = m_fields.addChoice("pixel-is", 'p', tr("as usual for the format"));
    m_toolWidth = m_fields.addNumber("tool-width", 'T', 0.05, tr("not given"));
}

void ImportDialog::addPictureFields()
{
    m_fields.addNumber("threshold", 'g', 1, tr("as usual"));
    QDoubleSpinBox* resolution = m_fields.addNumber("resolution", 'z', 0.01, tr("not given: a grid"));
    resolution->setDecimals(5);
    connect(resolution, &QDoubleSpinBox::valueChanged, this, [this](double metres) {
        m_clicked.clear();
        m_grain->setEnabled(metres == 0);
        m_mapValues->setEnabled(metres == 0);
        m_mapValues->setChecked(metres == 0 && m_mapValues->isChecked());
    });
}

void ImportDialog::addVehicleField()
{
    m_vehicle = SiteFields::vehicleKinds();
    m_fields.add("vehicle", 'm', m_vehicle, [this] { return m_vehicle->currentData().toString(); });
    for (int kind = 0; kind < sizeOf(kVehicleNames); ++kind)
        m_vehicle->setItemData(kind, kVehicleNames.at(kind));
    m_vehicle->addItem(tr("From a file…"));
    const bool isField = (m_features & HasPolygons) != 0;
    const char* key = isField ? kFieldVehicleKey : kScanVehicleKey;
    const int remembered = m_vehicle->findData(QSettings().value(key, ""));
    m_vehicle->setCurrentIndex(remembered >= 0 ? remembered : isField ? Vehicle::SkidSteer : Vehicle::Indoor);
    connect(m_vehicle, &QComboBox::activated, this, &ImportDialog::chooseVehicle);
    connect(this, &QDialog::accepted, this, [this, key] {
        if (m_job == StatedJob())
            QSettings().setValue(key, m_vehicle->currentData());
    });
}

void ImportDialog::chooseVehicle(int index)
{
    if (index == sizeOf(kVehicleNames)) {
        const QString path = SiteFields::askForVehicleFile(this);
        if (!path.isEmpty()) {
            m_vehicle->setItemData(index, path);
            m_vehicle->setItemText(index, QFileInfo(path).fileName());
        } else if (m_vehicle->itemData(index).isNull()) {
            m_vehicle->setCurrentIndex(Vehicle::Ideal);
        }
    }
    try {
        const VehicleFile file = loadVehicle(m_vehicle->currentData().toString());
        m_toolWidth->setValue(file.toolWidth.value_or(m_toolWidth->value()));
        m_radius->setValue(file.robotRadius.value_or(m_radius->value()));
        m_radius->setSpecialValueText(SiteFields::usualRadiusText(file.vehicle));
    } catch (const InputError&) {
        // The preview says what is wrong with the file.
    }
    renew();
}

void ImportDialog::addSiteFields()
{
    addVehicleField();
    QComboBox* cover = m_fields.addChoice("cover", 'C');
    cover->setCurrentIndex(static_cast<int>(Cover::Floor));
    m_toolWidth = SiteFields::addToolWidth(m_fields);
    m_radius = SiteFields::addRadius(m_fields);
    m_radius->setSpecialValueText(
        SiteFields::usualRadiusText(presetVehicle(static_cast<Vehicle::Kind>(m_vehicle->currentIndex()))));
    m_laneAngle = SiteFields::addLaneAngle(m_fields);
    connect(cover, &QComboBox::currentIndexChanged, this, [this](int index) {
        m_laneAngle->setEnabled(index == static_cast<int>(Cover::Floor));
        m_vehicle->setEnabled(m_laneAngle->isEnabled());
    });
    addFileButton("keep-out", 'K',
                  tr("Polygons or a ROS mask (%1 *.yaml *.yml)").arg(patternsOf(HasPolygons)));
    if ((m_features & HasOccupancy) != 0)
        addFileButton("slow", 'k', tr("A ROS mask (*.yaml *.yml)"))
            ->setToolTip(tr("A mask for Nav2's speed filter, in percent"));
    addFileButton("drive", 'D', tr("Polygons or lines (%1)").arg(patternsOf(HasPolygons)));
    if ((m_features & HasPolygons) != 0)
        return addPolygonFields();
    m_fields.addNumber("ignore-specks", 'I', 0.05, tr("none"));
    m_fields.addChoice("unknown", 'U');
}

void ImportDialog::addPolygonFields()
{
    addFileButton("no-spray", 0, tr("Polygons (%1)").arg(patternsOf(HasPolygons)));
    m_fields.addChoice("outline", 'l', tr("as usual for the format"));
    m_fields.addText("field", 'F', tr("those with a robot"))
        ->setToolTip(tr("Names or numbers, with semicolons between them"));
    // A boundary says nothing of the machine, so its width is the first thing to be asked.
    m_toolWidth->setValue(QSettings().value(kFieldToolWidthKey, kFirstFieldToolWidth).toDouble());
    if ((m_features & StatesJob) != 0)
        showStatedJob();
    m_toolWidth->setFocus();
    m_toolWidth->selectAll();
    connect(this, &QDialog::accepted, this, [this] {
        if (!m_job.laneSpacing)
            QSettings().setValue(kFieldToolWidthKey, m_toolWidth->value());
    });
}

void ImportDialog::showStatedJob()
{
    try {
        m_job = importFormatOf(m_path).readPolygons(m_path).job;
    } catch (const InputError&) {
        // The preview says what is wrong with the file.
        return;
    }
    m_toolWidth->setValue(m_job.laneSpacing.value_or(m_toolWidth->value()));
    m_laneAngle->setValue(m_job.laneAngle.value_or(m_laneAngle->value()));
    if (m_job.laneSpacing)
        m_job.laneSpacing = m_toolWidth->value();
    // A preset's margin would close the narrow ways that the file's own mower has driven.
    if (m_job.isFlown || m_job.outlinesAreTracks)
        m_vehicle->setCurrentIndex(m_job.isFlown ? Vehicle::Multicopter : Vehicle::Ideal);
    m_radius->setSpecialValueText(
        SiteFields::usualRadiusText(presetVehicle(static_cast<Vehicle::Kind>(m_vehicle->currentIndex()))));
}

void ImportDialog::addEarthFields()
{
    if ((m_features & HasCoordinates) != 0)
        m_fields.addText("crs", 'o', tr("as the file says"));
    if ((m_features & HasValues) != 0) {
        auto* areHeights = new QCheckBox(tr("are this file's values"));
        m_fields.add("elevation", 'H', areHeights,
                     [this, areHeights] { return areHeights->isChecked() ? m_path : ""; });
    } else {
        addFileButton("elevation", 'H', tr("Heights (*.tif *.tiff *.asc)"));
    }
    m_fields.addNumber("max-slope", 'e', 1, tr("any"));
}

void ImportDialog::addWeightFields()
{
    const bool greys = (m_features & HasGreys) != 0;
    m_mapValues = new QCheckBox(greys ? tr("follow the greys") : tr("lie in a range"));
    std::array<QDoubleSpinBox*, 2> ends{numberBox(0.001, 1e6, WeightRange().low, 0.5, 3),
                                        numberBox(0.001, 1e6, WeightRange().high, 0.5, 3)};
    m_fields.add("weight-range", 'W', m_mapValues, [this, ends] {
        return m_mapValues->isChecked()
                   ? QString("%1,%2").arg(ends[0]->value(), 0, 'f').arg(ends[1]->value(), 0, 'f')
                   : "";
    });
    addField(form(), "lowWeight", greys ? tr("Weight of white") : tr("Weight of the lowest"), ends[0]);
    addField(form(), "highWeight", greys ? tr("Weight of the darkest") : tr("Weight of the highest"),
             ends[1]);
    for (QWidget* box : ends) {
        box->setEnabled(false);
        connect(m_mapValues, &QCheckBox::toggled, box, &QWidget::setEnabled);
    }
    if (!greys)
        m_fields.addText("no-data", 'v', tr("none"));
}

void ImportDialog::addRobotFields()
{
    QDoubleSpinBox* robots = m_fields.addNumber("robots", 'r', 1, tr("none"));
    if (m_features == HasGrain)
        connect(addFileButton("scen", 'S', tr("Moving AI scenario (*.scen)")), &QPushButton::clicked, robots,
                [robots] { robots->setValue(robots->value() > 0 ? robots->value() : 4); });
    form()->addRow(quietLabel(tr("Or click the preview to place them.")));
}

QPushButton* ImportDialog::addFileButton(const char* key, char letter, const QString& filter)
{
    QPushButton* button = m_fields.addFile(key, letter, filter, QFileInfo(m_path).path());
    connect(button, &QPushButton::clicked, this, &ImportDialog::renew);
    return button;
}

void ImportDialog::toggleRobot(QPointF pixel)
{
    const Scene scene = view()->scene();
    if (scene.map == nullptr)
        return;
    const int robot = robotAt(scene, view()->viewport(), pixel);
    const int click = robot - (sizeOf(scene.map->robots) - sizeOf(m_clicked));
    const QPointF point = view()->viewport().toMap(pixel);
    const QPointF start =
        mapPointOf(*scene.map, scene.map->startOf(editingOf(*scene.map).robotAt(*scene.map, point, true)));
    const Ground ground = scene.map->groundAt(worldOf(*scene.map, start));
    if (robot >= 0 && click >= 0)
        m_clicked.erase(m_clicked.begin() + click);
    else if (ground == Ground::Required || ground == Ground::Passable)
        m_clicked.push_back(keptClick(*scene.map, start));
    renew();
}

PreviewDialog::Recipe ImportDialog::recipe() const
{
    return [path = m_path, given = m_fields.given(), stated = m_job.laneSpacing,
            clicked = m_clicked](const Deadline& deadline) {
        ImportOptions options = SettingForm::settingsFrom(given).loading;
        options.leavesOutIdleFields = false;
        if (options.toolWidth == stated)
            options.toolWidth.reset();
        if (!options.robotCount)
            options.scenario.clear();
        return draftOfImport(path, options, clicked, deadline);
    };
}

} // namespace canopy
