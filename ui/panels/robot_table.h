#pragma once

#include "ui/solving/workspace.h"

#include <QTableView>

namespace canopy {

/// Each robot's speed, battery, tank and end. An edit applies to all the selected rows, as one undo step.
class RobotTable : public QTableView {
    Q_OBJECT

public:
    enum Column {
        Speed,
        Endurance,
        Charge,
        RechargeTime,
        Tank,
        RefillTime,
        StartHeading,
        DockHeading,
        End,
        ColumnCount
    };

    explicit RobotTable(Workspace& workspace);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {0, sizeHint().height()}; }

protected:
    bool event(QEvent* event) override;

private:
    class Model;
};

} // namespace canopy
