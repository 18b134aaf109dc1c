#pragma once

#include "ui/solving/comparison.h"

#include <QSortFilterProxyModel>
#include <QTableView>

namespace canopy {

/// The figures of a comparison, a row for each run, sortable by any column.
class CompareTable : public QTableView {
    Q_OBJECT

public:
    explicit CompareTable(const Comparison& comparison);

    /// As an index into the runs, whatever the order of the rows; -1 if there is none.
    int chosenRun() const;
    void chooseRun(int index);
    /// Of the row at some place from the top, under a heading. Empty if that column is hidden.
    QString textAt(int row, const QString& heading) const;
    /// As runs.csv, in the order shown.
    std::string csv() const;

signals:
    void choiceChanged();

private:
    void showUsefulColumns();
    int runInRow(int row) const { return m_sorted.mapToSource(m_sorted.index(row, 0)).row(); }

    const Comparison& m_comparison;
    QSortFilterProxyModel m_sorted;
};

} // namespace canopy
