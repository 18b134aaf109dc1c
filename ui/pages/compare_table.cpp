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
    std::optional<ResultRow> row;
    if (result.figure)
        row = ResultRow::of(result.figure->plan(), result.figure->measures(), result.token().toStdString());
    else if (!result.error.isEmpty())
        row = ResultRow{result.map->name, result.token().toStdString(), result.error.toStdString()};
    if (row && result.isNamedByRobots)
        row->robots = sizeOf(result.map->robots);
    return row;
}

/// The columns that only the MIP methods fill.
constexpr int kFirstMipColumn = 3;
constexpr int kMipColumns = 5;

} // namespace

CompareTable::CompareTable()
{
    const std::vector<std::pair<QString, QString>> columns{
        {tr("Method"), {}},
        {tr("Time"), tr("Coverage time")},
        {tr("Gap %"), tr("The most by which the coverage time can exceed the optimum")},
        {tr("Removed %"), tr("The share of the whole model's variables that the heuristic removed")},
        {tr("Start"), tr("The coverage time of the warm start")},
        {tr("CBC gain %"), tr("How much less time the plan takes than the warm start")},
        {tr("τ"), tr("The weight of the heaviest tree")},
        {tr("Bound on τ"),
         tr("No cover in this model has a smaller τ. A high one means that the heuristic removed too much.")},
        {tr("Overlap %"), tr("Ground that several robots visit")},
        {tr("Turns"), {}},
        {tr("Conflicts"), tr("How often two robots meet")},
        {tr("Seconds"), tr("Spent planning")},
        {tr("Floor %"), tr("Of the coverable floor, the share that is swept")},
        {tr("Metres"), tr("Driven by all robots")}};
    QStringList headings;
    for (const auto& column : columns)
        headings.append(column.first);
    setObjectName("compareTable");
    setAccessibleName(tr("Results"));
    setColumnCount(sizeOf(headings));
    setHorizontalHeaderLabels(headings);
    for (int column = 0; column < columnCount(); ++column)
        horizontalHeaderItem(column)->setToolTip(columns[column].second);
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
                       fontMetrics().horizontalAdvance(column == 0                   ? "MIP-SRH β=0.00"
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

void CompareTable::showResults(const std::vector<Result>& results, std::int64_t fullVariables)
{
    const int chosen = chosenResult();
    const QSignalBlocker quiet(this);
    setSortingEnabled(false);
    showSiteColumns(!results.empty() && results.front().map->isSite());
    for (int column = kFirstMipColumn; column < kFirstMipColumn + kMipColumns; ++column)
        setColumnHidden(column, !results.empty() && std::ranges::none_of(results, [](const Result& result) {
                            return isMip(result.options.method);
                        }));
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
        const auto mip = results[index].figure ? results[index].figure->plan().mip : std::nullopt;
        const std::optional<double> start = results[index].warmStartTime();
        const auto percentLess = [](double value, double than) {
            return than > 0 ? std::optional(std::max(0.0, 100 * (1 - value / than))) : std::nullopt;
        };
        putNumber(mip ? percentLess(static_cast<double>(mip->variables), static_cast<double>(fullVariables))
                      : std::nullopt,
                  1);
        putNumber(start, 2);
        putNumber(percentLess(results[index].timeAfterCbc().value_or(0), start.value_or(0)), 1);
        putNumber(figures.tau, 2);
        putNumber(mip ? std::optional(mip->bound) : std::nullopt, 2);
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
