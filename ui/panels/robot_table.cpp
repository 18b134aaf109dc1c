#include "ui/panels/robot_table.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "planner/model/limits.h"
#include "ui/common/appearance.h"
#include "ui/common/shown_units.h"
#include "ui/common/widgets.h"

#include <QComboBox>
#include <QHeaderView>
#include <QStyledItemDelegate>

#include <QKeyEvent>
#include <set>

namespace canopy {

namespace {

enum RobotEnd { AtStart, AtDock, Anywhere };

QStringList endNames()
{
    return {RobotTable::tr("at start"), RobotTable::tr("at dock"), RobotTable::tr("anywhere")};
}

class EndDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem&, const QModelIndex&) const override
    {
        auto* box = new QComboBox(parent);
        box->addItems(endNames());
        // Qt declares this function const, although an editor must signal through its delegate.
        connect(box, &QComboBox::activated, this,
                [box, self = const_cast<EndDelegate*>(this)] { emit self->commitData(box); });
        return box;
    }
};

} // namespace

class RobotTable::Model : public QAbstractTableModel {
public:
    Model(RobotTable* table, Workspace& workspace)
        : QAbstractTableModel(table), m_table(table), m_workspace(workspace)
    {
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : sizeOf(m_robots); }
    int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : ColumnCount; }
    Qt::ItemFlags flags(const QModelIndex& index) const override
    {
        return QAbstractTableModel::flags(index) | Qt::ItemIsEditable;
    }

    void followMap()
    {
        const std::vector<Robot>& robots = map().robots;
        const auto anyRobot = [&](const auto& holds) { return std::ranges::any_of(robots, holds); };
        const bool hasHeading = map().machine().hasHeading || anyRobot([&](const Robot& robot) {
                                    return map().vehicleOf(robot).type().hasHeading;
                                });
        for (const int column : {Tank, RefillTime})
            m_table->setColumnHidden(column, !anyRobot([&](const Robot& robot) {
                                         return robot.hasTank() || map().vehicleOf(robot).rate > 0;
                                     }));
        // All columns do not fit, and a recharge time means nothing without a battery.
        m_table->setColumnHidden(RechargeTime,
                                 !m_table->isColumnHidden(Tank) && !anyRobot(&Robot::hasBattery));
        m_table->setColumnHidden(StartHeading, !hasHeading);
        m_table->setColumnHidden(DockHeading,
                                 !hasHeading || std::ranges::none_of(robots, [](const Robot& robot) {
                                     return robot.dock.has_value();
                                 }));
        // Painting ground must not cost a repaint of the table on every move of the brush.
        if (std::exchange(m_kind, &map().kind()) == &map().kind() && !robots.empty() && robots == m_robots)
            return;
        if (robots.size() != m_robots.size()) {
            beginResetModel();
            m_robots = robots;
            endResetModel();
            m_table->updateGeometry();
        } else if (!robots.empty()) {
            m_robots = robots;
            emit dataChanged(index(0, 0), index(sizeOf(robots) - 1, End));
        }
        m_table->setColumnHidden(Charge, std::ranges::none_of(robots, [](const Robot& robot) {
                                     return robot.charge.has_value();
                                 }));
    }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override
    {
        if (orientation == Qt::Vertical)
            return role == Qt::DisplayRole ? QVariant(map().numberOf(section))
                   : role == Qt::DecorationRole
                       ? QVariant(QColor(themeOf(m_table->palette()).robot(map().numberOf(section))))
                       : QVariant();
        const QString unit = map().isInSeconds() ? RobotTable::tr(", such as 45 min") : QString();
        const std::array<std::pair<QString, QString>, ColumnCount> headings{
            {{RobotTable::tr("Speed"),
              map().frame ? RobotTable::tr("Such as 1 m/s or 8 km/h") : RobotTable::tr("As a factor")},
             {RobotTable::tr("Battery"),
              RobotTable::tr(
                  "Its endurance: how long it can be under way before it must recharge%1. Empty for no limit")
                  .arg(unit)},
             {RobotTable::tr("Charge"), RobotTable::tr("The same for its first sortie")},
             {RobotTable::tr("Recharge"), RobotTable::tr("How long a recharge takes%1").arg(unit)},
             {RobotTable::tr("Tank"), RobotTable::tr("What it carries, such as 10 L. Empty for no limit")},
             {RobotTable::tr("Refill"), RobotTable::tr("How long a refill takes%1").arg(unit)},
             {RobotTable::tr("Faces"),
              RobotTable::tr("Its heading at its start, in degrees counter-clockwise from the x axis or from "
                             "east. Empty for any")},
             {RobotTable::tr("Docks"), RobotTable::tr("Its heading on its dock")},
             {RobotTable::tr("Ends"),
              RobotTable::tr(
                  "A dock is where it recharges and ends. Shift+drag a robot to pull its dock out")}}};
        return role == Qt::DisplayRole   ? headings.at(section).first
               : role == Qt::ToolTipRole ? headings.at(section).second
                                         : QVariant();
    }

    QVariant data(const QModelIndex& index, int role) const override
    {
        if (role == Qt::TextAlignmentRole)
            return Qt::AlignCenter;
        if (role != Qt::DisplayRole && role != Qt::EditRole)
            return {};
        const Robot& robot = m_robots[index.row()];
        if (index.column() == End)
            return endNames()[!robot.returns ? Anywhere : robot.dock ? AtDock : AtStart];
        const std::array<double, End> values{
            robot.speed.value_or(map().isSite() ? map().vehicleOf(robot).speed : kInfinity),
            robot.endurance,
            robot.charge.value_or(kInfinity),
            robot.rechargeTime > 0 ? robot.rechargeTime : kInfinity,
            robot.tank,
            robot.refillTime > 0 ? robot.refillTime : kInfinity,
            robot.heading.value_or(kInfinity),
            robot.dockHeading.value_or(kInfinity)};
        const double value = values.at(index.column());
        if (value == kInfinity)
            return role == Qt::DisplayRole ? QString("–") : QString();
        const Unit unit = unitOf(index.column());
        const auto [symbol, size] = unit == Unit::Seconds && std::fmod(value, kMinute) == 0
                                        ? ShownUnits::Multiple{"min", kMinute}
                                        : ShownUnits::of(unit);
        const bool isExact = role == Qt::EditRole && size == 1;
        return ((isExact ? QString::number(value, 'g', QLocale::FloatingPointShortest)
                         : QString::number(value / size, 'g', 5)) +
                (unit == Unit::Degrees ? "" : " ") + symbol)
            .trimmed();
    }

    bool setData(const QModelIndex& index, const QVariant& value, int role) override
    {
        const QString text = value.toString().trimmed();
        std::set<int> rows{index.row()};
        for (const QModelIndex& selected : m_table->selectionModel()->selectedIndexes())
            rows.insert(selected.row());
        if (role != Qt::EditRole || (rows.size() == 1 && text == data(index, role).toString()))
            return false;
        const std::optional<double> number = numberIn(text, unitOf(index.column()));
        const std::array<std::pair<double, double>, End> ranges{
            {{limits::kSlowestSpeed, limits::kFastestSpeed},
             {limits::kShortestEndurance, limits::kLongestTime},
             {0, limits::kLongestTime},
             {0, limits::kLongestTime},
             {limits::kSmallestTank, limits::kLargestTank},
             {0, limits::kLongestTime},
             {-limits::kLargestAngle, limits::kLargestAngle},
             {-limits::kLargestAngle, limits::kLargestAngle}}};
        if (index.column() != End && !text.isEmpty()) {
            if (const auto [least, most] = ranges.at(index.column());
                !number || !(*number >= least && *number <= most)) {
                emit m_workspace.failed(
                    RobotTable::tr("“%1” is not a number from %2 to %3.").arg(text).arg(least).arg(most));
                return false;
            }
        }
        m_workspace.document().edit(RobotTable::tr("Change Robot"), [&](MapEditor& editor) {
            for (const int row : rows)
                editor.setRobot(
                    row, index.column() == End
                             ? withEnd(map().robots[row], static_cast<RobotEnd>(endNames().indexOf(text)))
                             : withNumber(map().robots[row], index.column(), number));
        });
        return true;
    }

private:
    static constexpr double kMinute = 60;

    const Map& map() const { return m_workspace.document().map(); }

    Unit unitOf(int column) const
    {
        if (column == Speed)
            return map().frame ? Unit::MetresPerSecond : Unit::None;
        if (column == Tank)
            return Unit::Litres;
        return column >= StartHeading ? Unit::Degrees : map().isInSeconds() ? Unit::Seconds : Unit::None;
    }

    static std::optional<double> numberIn(const QString& text, Unit unit)
    {
        try {
            const std::optional<double> bare = parseNumber(text.toStdString());
            return bare ? *bare * ShownUnits::of(unit).size : quantityIn(unit, text.toStdString());
        } catch (const InputError&) {
            return std::nullopt;
        }
    }

    /// A setting replaces the key of that name that had no effect in a version 1 file.
    static Robot withNumber(Robot robot, int column, std::optional<double> number)
    {
        constexpr std::array kKeys{"speed", "endurance",   "charge",  "recharge_time",
                                   "tank",  "refill_time", "heading", "dock_heading"};
        robot.unknown.erase(kKeys.at(column));
        if (column == Speed || column == Charge)
            (column == Speed ? robot.speed : robot.charge) = number;
        else if (column == StartHeading || column == DockHeading)
            (column == StartHeading ? robot.heading : robot.dockHeading) = number;
        else if (column == Endurance)
            robot.endurance = number.value_or(kInfinity);
        else if (column == Tank)
            robot.tank = number.value_or(kInfinity);
        else
            (column == RefillTime ? robot.refillTime : robot.rechargeTime) = number.value_or(0);
        if (!robot.hasTank() || robot.litresLeft > robot.tank)
            robot.litresLeft.reset();
        return robot;
    }

    Robot withEnd(Robot robot, RobotEnd end) const
    {
        robot.unknown.erase(end == Anywhere ? "returns" : "dock");
        robot.returns = end != Anywhere;
        if (end == AtDock && !robot.dock) {
            robot.dock =
                std::holds_alternative<Cell>(robot.start) ? map().startsOf(robot).at(0) : robot.start;
        } else if (end == AtStart) {
            robot.dock.reset();
            robot.dockHeading.reset();
        }
        return robot;
    }

    RobotTable* m_table;
    Workspace& m_workspace;
    const MapKind* m_kind = nullptr;
    std::vector<Robot> m_robots; ///< As the view knows them.
};

RobotTable::RobotTable(Workspace& workspace)
{
    described(this, "robotTable", tr("Robots"),
              tr("The speed, battery, recharge time, tank, heading and end of each robot"));
    auto* model = new Model(this, workspace);
    setModel(model);
    setItemDelegateForColumn(End, new EndDelegate(this));
    setTabKeyNavigation(false);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    horizontalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    connect(&workspace.document(), &Document::changed, model, &Model::followMap);
    connect(selectionModel(), &QItemSelectionModel::currentRowChanged, &workspace,
            [&workspace](const QModelIndex& current) { workspace.selectRobot(current.row()); });
    model->followMap();
}

bool RobotTable::event(QEvent* event)
{
    // A digit begins a number here, and does not choose a paint.
    const QString typed =
        event->type() == QEvent::ShortcutOverride ? static_cast<QKeyEvent*>(event)->text() : QString();
    if (typed.isEmpty() || !typed.front().isDigit() ||
        static_cast<QKeyEvent*>(event)->modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier))
        return QTableView::event(event);
    event->accept();
    return true;
}

QSize RobotTable::sizeHint() const
{
    constexpr int kMostRowsShown = 5;
    return {0, horizontalHeader()->sizeHint().height() + 2 * frameWidth() +
                   std::min(kMostRowsShown, model()->rowCount()) * verticalHeader()->defaultSectionSize()};
}

} // namespace canopy
