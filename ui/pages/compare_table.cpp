#include "ui/pages/compare_table.h"

#include "experiment/report_tables.h"
#include "ui/common/widgets.h"

#include <QHeaderView>

namespace canopy {
namespace {

enum RunColumn {
    MethodColumn,
    MapColumn,
    SeedColumn,
    FirstFigureColumn,
    NoteColumn = FirstFigureColumn + static_cast<int>(kRunFigures.size())
};

class RunsModel : public QAbstractTableModel {
    Q_DECLARE_TR_FUNCTIONS(CompareTable)

public:
    static constexpr int kOrderRole = Qt::UserRole;

    RunsModel(const Comparison& comparison, QObject* owner)
        : QAbstractTableModel(owner), m_comparison(comparison)
    {
        connect(&comparison, &Comparison::aboutToStart, this, [this] { beginResetModel(); });
        connect(&comparison, &Comparison::started, this, [this] { endResetModel(); });
        connect(&comparison, &Comparison::progressed, this,
                [this](int row) { emit dataChanged(index(row, 0), index(row, NoteColumn)); });
        connect(&comparison, &Comparison::recorded, this,
                [this] { emit dataChanged(index(0, NoteColumn), index(rowCount({}) - 1, NoteColumn)); });
    }

    int rowCount(const QModelIndex& parent) const override
    {
        return parent.isValid() ? 0 : sizeOf(m_comparison.runs());
    }
    int columnCount(const QModelIndex& parent) const override
    {
        return parent.isValid() ? 0 : NoteColumn + 1;
    }

    QVariant headerData(int column, Qt::Orientation orientation, int role) const override
    {
        if (orientation != Qt::Horizontal || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
            return {};
        if (const RunFigure* figure = figureIn(column))
            return tr(role == Qt::DisplayRole ? figure->heading : figure->meaning);
        return QStringList{tr("Method"), tr("Map"), tr("Seed")}.value(column, tr("Note"));
    }

    QVariant data(const QModelIndex& cell, int role) const override
    {
        const RunFigure* figure = figureIn(cell.column());
        if (role == Qt::TextAlignmentRole)
            return QVariant::fromValue((figure != nullptr ? Qt::AlignRight : Qt::AlignLeft) |
                                       Qt::AlignVCenter);
        if (role != Qt::DisplayRole && role != kOrderRole)
            return {};
        const ExperimentRun& run = m_comparison.experiment().runs[cell.row()];
        const std::optional<RunRecord>& record = m_comparison.records()[cell.row()];
        if (figure != nullptr) {
            const std::optional<double> value = record ? record->figure(figure->key) : std::nullopt;
            return role == kOrderRole ? QVariant(value.value_or(kInfinity))
                   : value            ? QLocale().toString(*value, 'f', figure->decimals)
                                      : "–";
        }
        const ComparedRun& shown = m_comparison.runs()[cell.row()];
        if (cell.column() == SeedColumn)
            return static_cast<qulonglong>(run.seed);
        if (cell.column() != NoteColumn)
            return cell.column() == MapColumn ? QString::fromStdString(run.map) : shown.label;
        if (shown.isKept || shown.result.running || !shown.result.error.isEmpty())
            return shown.result.error;
        return record ? tr("stopped early") : m_comparison.isRunning() ? QString() : tr("not run");
    }

    static const RunFigure* figureIn(int column)
    {
        return column >= FirstFigureColumn && column < NoteColumn
                   ? &kRunFigures.at(column - FirstFigureColumn)
                   : nullptr;
    }

private:
    const Comparison& m_comparison;
};

} // namespace

CompareTable::CompareTable(const Comparison& comparison) : m_comparison(comparison)
{
    described(this, "compareTable", tr("Results"))->setToolTip({});
    m_sorted.setSourceModel(new RunsModel(comparison, this));
    m_sorted.setSortRole(RunsModel::kOrderRole);
    QTableView::setModel(&m_sorted);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setWordWrap(false);
    setAlternatingRowColors(true);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    // Columns keep their width while figures change under them.
    for (int column = SeedColumn; column < NoteColumn; ++column) {
        const int heading =
            fontMetrics().horizontalAdvance(m_sorted.headerData(column, Qt::Horizontal).toString());
        setColumnWidth(
            column,
            std::max(heading, column == SeedColumn ? 0 : fontMetrics().horizontalAdvance("0,000.00")) + 14);
    }
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, &CompareTable::choiceChanged);
    connect(&comparison, &Comparison::recorded, this, &CompareTable::showUsefulColumns);
    showUsefulColumns();
}

void CompareTable::showUsefulColumns()
{
    const std::vector<ExperimentRun>& runs = m_comparison.experiment().runs;
    const auto varies = [&](const auto& field) {
        return std::ranges::adjacent_find(runs, std::not_equal_to(), field) != runs.end();
    };
    setColumnHidden(MapColumn, !varies(&ExperimentRun::map));
    setColumnHidden(SeedColumn, !varies(&ExperimentRun::seed));
    for (int column = FirstFigureColumn + 1; column < NoteColumn; ++column)
        setColumnHidden(
            column, std::ranges::none_of(m_comparison.records(), [&](const std::optional<RunRecord>& record) {
                return record && record->figure(RunsModel::figureIn(column)->key);
            }));
    for (const int column : {MethodColumn, MapColumn, NoteColumn})
        resizeColumnToContents(column);
}

int CompareTable::chosenRun() const
{
    const QModelIndexList selected = selectedIndexes();
    return selected.isEmpty() ? -1 : runInRow(selected.front().row());
}

void CompareTable::chooseRun(int index)
{
    selectRow(m_sorted.mapFromSource(m_sorted.sourceModel()->index(index, 0)).row());
}

QString CompareTable::textAt(int row, const QString& heading) const
{
    for (int column = 0; column <= NoteColumn; ++column)
        if (!isColumnHidden(column) && m_sorted.headerData(column, Qt::Horizontal) == heading)
            return m_sorted.index(row, column).data().toString();
    return {};
}

std::string CompareTable::csv() const
{
    RunGroup order;
    for (int row = 0; row < m_sorted.rowCount(); ++row)
        order.push_back(runInRow(row));
    return runsCsv(Findings(m_comparison.experiment(), m_comparison.records()), order);
}

} // namespace canopy
