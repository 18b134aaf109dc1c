#pragma once

#include "planner/io/writers/results_table.h"
#include "ui/solving/result.h"

#include <QTableWidget>

namespace canopy {

/// The figures of a comparison, a row for each result, sortable by any column.
class CompareTable : public QTableWidget {
    Q_OBJECT

public:
    CompareTable();

    /// `fullVariables` are those of the whole model, or 0 while they are not known.
    void showResults(const std::vector<Result>& results, std::int64_t fullVariables);
    /// As an index into the results, whatever the order of the rows; -1 if there is none.
    int chosenResult() const;
    void chooseResult(int index);
    /// The rows that are done, in the order shown.
    std::string csv() const;

private:
    void showSiteColumns(bool shown);
    int resultInRow(int row) const;

    std::vector<std::optional<ResultRow>> m_rows;
};

} // namespace canopy
