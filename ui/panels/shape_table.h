#pragma once

#include "ui/tools/drawing.h"

#include <QAbstractTableModel>

namespace canopy {

/// A row for each shape of a site. Changes go through the drawing, so they can be undone.
class ShapeTable : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { NameColumn, RoleColumn, SizeColumn, ColumnCount };

    ShapeTable(Document& document, Drawing& drawing, QObject* parent);

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : m_rows; }
    int columnCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : ColumnCount; }
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    const NamedShape* shapeOf(const QModelIndex& index) const;
    void follow();

    Drawing& m_drawing;
    int m_rows = 0;
};

} // namespace canopy
