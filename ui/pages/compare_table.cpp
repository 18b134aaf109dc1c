#include "ui/pages/compare_table.h"

#include "ui/common/widgets.h"

#include <QHeaderView>

namespace canopy {
namespace {

constexpr int kSortRole = Qt::UserRole;
constexpr int kResultRole = Qt::UserRole + 1;

class SortedItem : public QTableWidgetItem {
public:
    bool operator<(const QTableWidgetItem& other) const override
    {
        return QVariant::compare(data(kSortRole), other.data(kSortRole)) == QPartialOrdering::Less;
    }
};

std::optional<ResultRow> rowOf(const Result& result)
{
    if (result.figure)
        return ResultRow::of(result.figure->plan(), result.figure->measures(), result.label().toStdString());
    if (!result.error.isEmpty())
        return ResultRow{result.map->name, result.label().toStdString(), result.error.toStdString()};
    return std::nullopt;
}

} // namespace

CompareTable::CompareTable()
{
    const QStringList headings{tr("Method"),    tr("Time"),      tr("Gap %"), tr("τ"),
                               tr("Variables"), tr("Overlap %"), tr("Turns"), tr("Conflicts"),
                               tr("Seconds"),   tr("Floor %"),   tr("Metres")};
    setObjectName("compareTable");
    setAccessibleName(tr("Results"));
    setColumnCount(sizeOf(headings));
    setHorizontalHeaderLabels(headings);
    horizontalHeaderItem(1)->setToolTip(tr("Coverage time"));
    horizontalHeaderItem(2)->setToolTip(tr("The most by which the coverage time can exceed the optimum"));
    horizontalHeaderItem(3)->setToolTip(tr("The weight of the heaviest tree"));
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setEditTriggers(NoEditTriggers);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setAlternatingRowColors(true);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    // Columns keep their width while figures change under them.
    for (int column = 0; column < columnCount(); ++column)
        setColumnWidth(column,
                       fontMetrics().horizontalAdvance(column == 0                   ? "mip-srh β=0.000"
                                                       : headings[column].size() < 6 ? "0000.00"
                                                                                     : headings[column]) +
                           14);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    setSortingEnabled(true);
    showSiteColumns(false);
}

void CompareTable::showSiteColumns(bool shown)
{
    for (const int column : {columnCount() - 2, columnCount() - 1})
        setColumnHidden(column, !shown);
}

void CompareTable::showResults(const std::vector<Result>& results)
{
    const int chosen = chosenResult();
    const QSignalBlocker quiet(this);
    setSortingEnabled(false);
    showSiteColumns(!results.empty() && results.front().map->site);
    setRowCount(sizeOf(results));
    m_rows.clear();
    for (int index = 0; index < sizeOf(results); ++index) {
        const auto& row = m_rows.emplace_back(rowOf(results[index]));
        int column = 0;
        const auto put = [&](const QString& text, const QVariant& order) {
            auto* item = new SortedItem;
            item->setText(text);
            item->setData(kSortRole, order);
            item->setData(kResultRole, index);
            item->setTextAlignment((column == 0 ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter);
            setItem(index, column++, item);
        };
        const bool planned = row && row->error.empty();
        const auto putNumber = [&](std::optional<double> value, int decimals) {
            put(planned && value ? QLocale().toString(*value, 'f', decimals) : "–",
                planned ? value.value_or(kInfinity) : kInfinity);
        };
        const ResultRow figures = row.value_or(ResultRow());
        put(results[index].label(), results[index].label());
        putNumber(figures.coverageTime, 2);
        putNumber(figures.gapPercent, 2);
        putNumber(figures.tau, 2);
        putNumber(figures.variables, 0);
        putNumber(figures.overlapPercent, 1);
        putNumber(figures.turns, 0);
        putNumber(figures.conflicts, 0);
        putNumber(figures.seconds, 2);
        putNumber(figures.site.value_or(SiteMeasures()).percentCovered(), 1);
        putNumber(figures.site.value_or(SiteMeasures()).metres, 0);
    }
    setSortingEnabled(true);
    chooseResult(chosen);
}

int CompareTable::resultInRow(int row) const
{
    return item(row, 0)->data(kResultRole).toInt();
}

int CompareTable::chosenResult() const
{
    const auto selected = selectedItems();
    return selected.isEmpty() ? -1 : resultInRow(selected.front()->row());
}

void CompareTable::chooseResult(int index)
{
    for (int row = 0; row < rowCount(); ++row)
        if (resultInRow(row) == index && chosenResult() != index)
            selectRow(row);
}

std::string CompareTable::csv() const
{
    std::vector<ResultRow> shown;
    for (int row = 0; row < rowCount(); ++row)
        if (const auto& figures = m_rows[resultInRow(row)])
            shown.push_back(*figures);
    return resultsCsv(shown);
}

} // namespace canopy
