#include "ui/dialogs/import_dialog.h"

#include "planner/base/errors.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/io/readers/vehicle_options.h"
#include "planner/model/limits.h"
#include "render/robot_markers.h"
#include "ui/common/site_fields.h"
#include "ui/common/widgets.h"
#include "ui/dialogs/import_draft.h"

#include <QFileDialog>
#include <QPushButton>
#include <QSettings>
#include <climits>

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
    if ((m_features & HasGrain) != 0) {
        m_grain = addField(form(), "pixelIs", tr("A &pixel is"), new QComboBox,
                           tr("What one pixel, character or value of the file stands for"));
        m_grain->addItems({tr("as usual for the format"), tr("a cell"), tr("a sub-cell")});
    }
    m_toolWidth = addField(form(), "toolWidth", tr("&Tool width"), numberBox(0, 1000, 0, 0.05, 3),
                           tr("The width that a robot covers: one sub-cell"));
    m_toolWidth->setSuffix(tr(" m"));
    m_toolWidth->setSpecialValueText(tr("not given"));
}

void ImportDialog::addPictureFields()
{
    m_threshold = addField(form(), "threshold", tr("Obstacles below &grey"), wholeBox(0, UCHAR_MAX, 0),
                           tr("From 1 to 255, where 255 is white"));
    m_threshold->setSpecialValueText(tr("as usual"));
    m_resolution = addField(form(), "resolution", tr("Pixel si&ze"), numberBox(0, 1000, 0, 0.01, 5),
                            tr("With the true size of a pixel, the picture becomes a site, and its floor is "
                               "planned with laps and lanes"));
    m_resolution->setSuffix(tr(" m"));
    m_resolution->setSpecialValueText(tr("not given: a grid"));
    connect(m_resolution, &QDoubleSpinBox::valueChanged, this, [this](double metres) {
        m_clicked.clear();
        m_grain->setEnabled(metres == 0);
        m_mapValues->setEnabled(metres == 0);
        m_mapValues->setChecked(metres == 0 && m_mapValues->isChecked());
    });
}

void ImportDialog::addVehicleField()
{
    m_vehicle = addField(
        form(), "vehicle", tr("What &machine?"), SiteFields::vehicleKinds(),
        tr("A plan comes true only for the machine that it was made for. A grid has only the ideal robot."));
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
    m_cover = addField(form(), "cover", tr("&Cover"), new QComboBox,
                       tr("A grid is what the paper plans on. It leaves a strip along each wall, and can "
                          "shut narrow doors."));
    m_cover->addItem(tr("the real floor"), static_cast<int>(Cover::Floor));
    m_cover->addItem(tr("a grid"), static_cast<int>(Cover::Grid));
    m_toolWidth = SiteFields::addToolWidth(form(), "toolWidth");
    m_radius = SiteFields::addRadius(form(), "robotRadius");
    m_radius->setSpecialValueText(
        SiteFields::usualRadiusText(presetVehicle(static_cast<Vehicle::Kind>(m_vehicle->currentIndex()))));
    m_laneAngle = SiteFields::addLaneAngle(form(), "laneAngle");
    connect(m_cover, &QComboBox::currentIndexChanged, this, [this](int index) {
        m_laneAngle->setEnabled(index == 0);
        m_vehicle->setEnabled(index == 0);
    });
    addFileButton("keepOut", tr("&Keep out of"),
                  tr("Polygons, or the occupied pixels of a Nav2 mask, that robots must not touch"),
                  tr("Polygons or a ROS mask (%1 *.yaml *.yml)").arg(patternsOf(HasPolygons)), m_keepOut);
    if ((m_features & HasOccupancy) != 0)
        addFileButton("speedMask", tr("Speed mas&k"), tr("A mask for Nav2's speed filter, in percent"),
                      tr("A ROS mask (*.yaml *.yml)"), m_speedMask);
    addFileButton("drive", tr("&Drive on"),
                  tr("Ways between fields, or in from a dock, that need not be covered"),
                  tr("Polygons or lines (%1)").arg(patternsOf(HasPolygons)), m_ways);
    if ((m_features & HasPolygons) != 0)
        return addPolygonFields();
    m_specks =
        addField(form(), "ignoreSpecks", tr("&Ignore specks"), numberBox(0, 100, 0, 0.05, 3),
                 tr("Drop obstacles of at most this size as noise. Take care: a dot may be a chair leg."));
    m_specks->setSuffix(tr(" m"));
    m_specks->setSpecialValueText(tr("none"));
    m_unknownIsFree = addField(form(), "unknownIsFree", tr("&Unknown is free"), new QCheckBox,
                               tr("Plan through unknown space, grey 205 included"));
}

void ImportDialog::addPolygonFields()
{
    m_outline =
        addField(form(), "outline", tr("Out&lines are"), new QComboBox,
                 tr("A boundary that was recorded by driving lies a robot's radius inside the true edge"));
    m_outline->addItems({tr("as usual for the format"), tr("the true edge"), tr("where a robot drove")});
    m_fields = addField(form(), "fields", tr("&Fields"), new QLineEdit,
                        tr("Names or numbers, with semicolons between them"));
    m_fields->setPlaceholderText(tr("those with a robot"));
    connect(m_fields, &QLineEdit::textChanged, this, &ImportDialog::renew);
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
    if ((m_features & HasCoordinates) != 0) {
        m_system = addField(form(), "crs", tr("C&oordinates"), new QLineEdit,
                            tr("A code such as EPSG:32632, or “none” for plain metres"));
        m_system->setPlaceholderText(tr("as the file says"));
        connect(m_system, &QLineEdit::textChanged, this, &ImportDialog::renew);
    }
    if ((m_features & HasValues) != 0)
        m_valuesAreHeights = addField(form(), "valuesAreHeights", tr("Values are &heights"), new QCheckBox,
                                      tr("Slopes then become weights"));
    else
        addFileButton("elevation", tr("&Heights"), tr("A raster of heights, for slopes"),
                      tr("Heights (*.tif *.tiff *.asc)"), m_elevation);
    constexpr double kSteepest = 89;
    m_maxSlope = addField(form(), "maxSlope", tr("St&eepest slope"), numberBox(0, kSteepest, 0, 1, 1),
                          tr("Steeper ground is blocked. This needs heights."));
    m_maxSlope->setSuffix(tr("°"));
    m_maxSlope->setSpecialValueText(tr("any"));
}

void ImportDialog::addWeightFields()
{
    const bool greys = (m_features & HasGreys) != 0;
    m_mapValues = addField(form(), "mapValues", greys ? tr("&Greys are weights") : tr("&Map onto a range"),
                           new QCheckBox);
    const auto addWeight = [&](const char* id, const QString& label, double value) {
        QDoubleSpinBox* box = addField(form(), id, label, numberBox(0.001, 1e6, value, 0.5, 3));
        box->setEnabled(false);
        connect(m_mapValues, &QCheckBox::toggled, box, &QWidget::setEnabled);
        return box;
    };
    m_low =
        addWeight("lowWeight", greys ? tr("Weight of white") : tr("Weight of the lowest"), WeightRange().low);
    m_high = addWeight("highWeight", greys ? tr("Weight of the darkest") : tr("Weight of the highest"),
                       WeightRange().high);
    if (!greys)
        m_zeroIsBlocked =
            addField(form(), "zeroIsBlocked", tr("No-data is &0"), new QCheckBox, tr("Zeros mark obstacles"));
}

void ImportDialog::addRobotFields()
{
    m_robots = addField(form(), "robots", tr("Add &robots"), wholeBox(0, limits::kRobots, 0),
                        tr("From the scenario if there is one, else at random"));
    if (m_features == HasGrain)
        addFileButton("scenario", tr("&Scenario"), tr("Take the starts from a .scen file"),
                      tr("Moving AI scenario (*.scen)"), m_scenario,
                      [this] { m_robots->setValue(std::max(m_robots->value(), 4)); });
    form()->addRow(quietLabel(tr("Or click the preview to place them.")));
}

void ImportDialog::addFileButton(const char* id, const QString& label, const QString& tip,
                                 const QString& filter, QString& path, const std::function<void()>& chosen)
{
    auto* button = addField(form(), id, label, new QPushButton(tr("Choose…")), tip);
    connect(button, &QPushButton::clicked, this, [this, button, filter, chosen, &path] {
        path = QFileDialog::getOpenFileName(this, button->accessibleName(), QFileInfo(m_path).path(), filter);
        button->setText(path.isEmpty()
                            ? tr("Choose…")
                            : fontMetrics().elidedText(QFileInfo(path).fileName().replace('&', "&&"),
                                                       Qt::ElideMiddle, 150));
        if (chosen && !path.isEmpty())
            chosen();
        renew();
    });
}

void ImportDialog::toggleRobot(QPointF pixel)
{
    const Scene scene = view()->scene();
    if (scene.map == nullptr)
        return;
    const int robot = robotAt(scene, view()->viewport(), pixel);
    const int click = robot - (sizeOf(scene.map->robots) - sizeOf(m_clicked));
    const QPointF point = view()->viewport().toMap(pixel);
    const Subcell at = subcellAt(point);
    const QPointF start = scene.map->isSite() ? point : middleOf(at);
    const Ground ground = scene.map->groundAt(worldOf(*scene.map, start));
    if (robot >= 0 && click >= 0)
        m_clicked.erase(m_clicked.begin() + click);
    else if (ground == Ground::Required || ground == Ground::Passable)
        m_clicked.push_back(keptClick(*scene.map, start));
    renew();
}

ImportOptions ImportDialog::options() const
{
    const auto ticked = [](const QCheckBox* box) { return box != nullptr && box->isChecked(); };
    ImportOptions options;
    if (m_grain != nullptr && m_grain->currentIndex() > 0)
        options.pixelIs = static_cast<Grain>(m_grain->currentIndex() - 1);
    if (m_toolWidth->value() > 0 && m_toolWidth->value() != m_job.laneSpacing)
        options.toolWidth = m_toolWidth->value();
    if (m_outline != nullptr && m_outline->currentIndex() > 0)
        options.outlinesAreTracks = m_outline->currentIndex() == 2;
    if (m_resolution != nullptr)
        options.resolution = SiteFields::givenValue(m_resolution);
    if (m_threshold != nullptr && m_threshold->value() > 0)
        options.threshold = m_threshold->value();
    if (m_cover != nullptr) {
        options.cover = static_cast<Cover>(m_cover->currentData().toInt());
        options.robotRadius = SiteFields::givenValue(m_radius);
        if (m_specks != nullptr)
            options.largestSpeck = SiteFields::givenValue(m_specks);
        if (options.cover == Cover::Floor) {
            options.laneAngle = SiteFields::givenValue(m_laneAngle);
            options.vehicle = m_vehicle->currentData().toString();
        }
        if (!m_keepOut.isEmpty())
            options.keepOuts = {m_keepOut};
        if (!m_speedMask.isEmpty())
            options.slowGround = {{m_speedMask}};
        if (!m_ways.isEmpty())
            options.ways = {m_ways};
    }
    for (const QString& field : (m_fields != nullptr ? m_fields->text() : "").split(';'))
        if (!field.trimmed().isEmpty())
            options.fields.push_back(field.trimmed().toStdString());
    if (const QString system = m_system != nullptr ? m_system->text().trimmed() : ""; !system.isEmpty())
        options.coordinateSystem = system.toLower() == "none" ? "" : system.toStdString();
    options.elevation = ticked(m_valuesAreHeights) ? m_path : m_elevation;
    if (m_maxSlope != nullptr)
        options.maxSlope = SiteFields::givenValue(m_maxSlope);
    options.unknownIsFree = ticked(m_unknownIsFree);
    if (ticked(m_mapValues))
        options.weightRange = WeightRange{m_low->value(), m_high->value()};
    if (ticked(m_zeroIsBlocked))
        options.noData = 0;
    if (m_robots->value() > 0) {
        options.robotCount = m_robots->value();
        options.scenario = m_scenario;
    }
    return options;
}

PreviewDialog::Recipe ImportDialog::recipe() const
{
    return [path = m_path, options = options(), clicked = m_clicked](const Deadline& deadline) {
        return draftOfImport(path, options, clicked, deadline);
    };
}

} // namespace canopy
