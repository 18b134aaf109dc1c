#include "ui/dialogs/import_dialog.h"

#include "planner/base/errors.h"
#include "planner/model/limits.h"
#include "render/robot_markers.h"
#include "ui/common/widgets.h"

#include <QFileDialog>
#include <QPushButton>

namespace canopy {
namespace {

/// The size, in sub-cells, of the units in which clicks are kept so that they outlast a change of options.
QSizeF clickUnit(const Map& map)
{
    if (map.source && map.frame)
        return QSizeF(1, 1) / map.frame->subcellSize;
    return QSize(map.terrain.subcellWidth(), map.terrain.subcellHeight());
}

} // namespace

ImportDialog::ImportDialog(QWidget* parent, const QString& path)
    : PreviewDialog(parent, tr("Import %1").arg(QFileInfo(path).fileName()), tr("Import")), m_path(path),
      m_features(importFormatOf(path).features)
{
    addScaleFields();
    if ((m_features & (HasValues | HasGreys)) != 0)
        addWeightFields();
    addRobotFields();
    connect(view(), &SceneView::clicked, this, &ImportDialog::toggleRobot);
    watchForm();
}

void ImportDialog::addScaleFields()
{
    const bool occupancy = (m_features & HasOccupancy) != 0;
    if ((m_features & HasGrain) != 0) {
        m_grain = addField(form(), "pixelIs", tr("A &pixel is"), new QComboBox,
                           tr("What one pixel, character or value of the file stands for"));
        m_grain->addItems({tr("as usual for the format"), tr("a cell"), tr("a sub-cell")});
    }
    m_toolWidth = addField(
        form(), "toolWidth", tr("&Tool width"),
        numberBox(occupancy ? 0.01 : 0, 1000, occupancy ? ImportOptions::kDefaultToolWidth : 0, 0.05, 3),
        tr("The width that a robot covers: one sub-cell"));
    m_toolWidth->setSuffix(tr(" m"));
    if (!occupancy)
        return m_toolWidth->setSpecialValueText(tr("not given"));
    m_radius = addField(form(), "robotRadius", tr("Robot ra&dius"), numberBox(0, 1000, 0, 0.05, 3),
                        tr("The clearance that a robot needs from obstacles"));
    m_radius->setSuffix(tr(" m"));
    m_radius->setSpecialValueText(tr("half the tool width"));
    m_unknownIsFree = addField(form(), "unknownIsFree", tr("&Unknown is free"), new QCheckBox,
                               tr("Plan through unknown space, grey 205 included"));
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
    if (m_features == HasGrain) {
        auto* choose = addField(form(), "scenario", tr("&Scenario"), new QPushButton(tr("Choose…")),
                                tr("Take the starts from a .scen file"));
        connect(choose, &QPushButton::clicked, this, [this, choose] {
            m_scenario = QFileDialog::getOpenFileName(this, tr("Scenario"), QFileInfo(m_path).path(),
                                                      tr("Moving AI scenario (*.scen)"));
            choose->setText(m_scenario.isEmpty() ? tr("Choose…")
                                                 : fontMetrics().elidedText(
                                                       QFileInfo(m_scenario).fileName().replace('&', "&&"),
                                                       Qt::ElideMiddle, 150));
            m_robots->setValue(std::max(m_robots->value(), m_scenario.isEmpty() ? 0 : 4));
            renew();
        });
    }
    form()->addRow(quietLabel(tr("Or click the preview to place them.")));
}

void ImportDialog::toggleRobot(QPointF pixel)
{
    const Scene scene = view()->scene();
    if (scene.map == nullptr)
        return;
    const int robot = robotAt(scene, view()->viewport(), pixel);
    const int click = robot - (sizeOf(scene.map->robots) - sizeOf(m_clicked));
    const Subcell at = subcellAt(view()->viewport().toMap(pixel));
    const QSizeF unit = clickUnit(*scene.map);
    if (robot >= 0 && click >= 0)
        m_clicked.erase(m_clicked.begin() + click);
    else if (scene.map->terrain.isFree(at))
        m_clicked.emplace_back(middleOf(at).x() / unit.width(),
                               (scene.map->terrain.subcellHeight() - middleOf(at).y()) / unit.height());
    renew();
}

ImportOptions ImportDialog::options() const
{
    const auto ticked = [](const QCheckBox* box) { return box != nullptr && box->isChecked(); };
    ImportOptions options;
    if (m_grain != nullptr && m_grain->currentIndex() > 0)
        options.pixelIs = static_cast<Grain>(m_grain->currentIndex() - 1);
    if (m_toolWidth->value() > 0)
        options.toolWidth = m_toolWidth->value();
    if (m_radius != nullptr && m_radius->value() > 0)
        options.robotRadius = m_radius->value();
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

std::function<PreviewDialog::Draft()> ImportDialog::recipe() const
{
    return [path = m_path, options = options(), clicked = m_clicked] {
        Imported imported = importMap(path, options);
        Map& map = imported.map;
        QStringList remarks = notesForWindow(imported.notes);
        // A start that the new options have blocked stays where it is, in view, until it is clicked away.
        for (const QPointF click : clicked) {
            const Subcell at = subcellAt({click.x() * clickUnit(map).width(),
                                          map.terrain.subcellHeight() - click.y() * clickUnit(map).height()});
            map.robots.push_back(imported.grid.fixesStarts ? Robot::startingAt(at) : Robot{cellOf(at)});
        }
        try {
            checkStarts(map);
        } catch (const InputError& error) {
            return Draft{std::move(map), tr("%1. Click that robot to remove it.").arg(error.what()), false};
        }
        return Draft{std::move(map), remarks.join("\n\n")};
    };
}

} // namespace canopy
