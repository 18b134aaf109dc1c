#include "ui/panels/shape_table.h"

#include "ui/common/shown_units.h"
#include "ui/common/widgets.h"

namespace canopy {
namespace {

QString sizeText(const NamedShape& shape)
{
    double length = 0;
    for (const Polyline& line : shape.lines)
        length += lengthOf(line);
    return shape.areas.empty() ? ShownUnits::length(length) : ShownUnits::area(areaOf(shape.areas));
}

} // namespace

ShapeTable::ShapeTable(Document& document, Drawing& drawing, QObject* parent)
    : QAbstractTableModel(parent), m_drawing(drawing)
{
    connect(&document, &Document::changed, this, &ShapeTable::follow);
}

void ShapeTable::follow()
{
    const int rows = sizeOf(m_drawing.site().asSite().shapes.all());
    if (rows != m_rows) {
        beginResetModel();
        m_rows = rows;
        endResetModel();
    } else if (rows > 0) {
        emit dataChanged(index(0, 0), index(rows - 1, ColumnCount - 1));
    }
}

const NamedShape* ShapeTable::shapeOf(const QModelIndex& index) const
{
    const NamedShapes& shapes = m_drawing.site().shapes();
    return index.isValid() && index.row() < sizeOf(shapes) ? &shapes[index.row()] : nullptr;
}

QVariant ShapeTable::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    return QStringList{tr("Name"), tr("Role"), tr("Area")}.value(section);
}

Qt::ItemFlags ShapeTable::flags(const QModelIndex& index) const
{
    Qt::ItemFlags flags = QAbstractTableModel::flags(index);
    if (shapeOf(index) != nullptr) {
        flags.setFlag(Qt::ItemIsEditable, index.column() != SizeColumn);
        flags.setFlag(Qt::ItemIsUserCheckable,
                      index.column() == NameColumn && m_drawing.isOptional(index.row()));
    }
    return flags;
}

QVariant ShapeTable::data(const QModelIndex& index, int role) const
{
    const NamedShape* shape = shapeOf(index);
    if (shape == nullptr)
        return {};
    if (role == Qt::CheckStateRole && flags(index).testFlag(Qt::ItemIsUserCheckable))
        return shape->role == Role::Cover ? Qt::Checked : Qt::Unchecked;
    if (role == Qt::TextAlignmentRole && index.column() == SizeColumn)
        return static_cast<int>(Qt::AlignRight | Qt::AlignVCenter);
    if (role == Qt::ToolTipRole && index.column() == RoleColumn)
        return Drawing::meaningOf(shape->role);
    if (role == Qt::EditRole)
        return index.column() == RoleColumn ? QVariant(static_cast<int>(shape->role))
                                            : QString::fromStdString(shape->name);
    if (role != Qt::DisplayRole)
        return {};
    if (index.column() == NameColumn)
        return shape->name.empty() ? tr("Shape %1").arg(index.row()) : QString::fromStdString(shape->name);
    if (index.column() == RoleColumn)
        return Drawing::wordsFor(shape->role) +
               (shape->role == Role::Slow ? " ×" + figureText(shape->slowness) : QString());
    return sizeText(*shape);
}

bool ShapeTable::setData(const QModelIndex& index, const QVariant& value, int role)
{
    const NamedShape* shape = shapeOf(index);
    if (shape == nullptr)
        return false;
    if (role == Qt::CheckStateRole && value.toInt() == Qt::Checked) {
        m_drawing.setCovered({index.row()}, {});
    } else if (role == Qt::CheckStateRole) {
        m_drawing.setCovered({}, {index.row()});
    } else if (index.column() == RoleColumn) {
        m_drawing.setRole(index.row(), static_cast<Role>(value.toInt()));
    } else {
        NamedShape renamed = *shape;
        renamed.name = value.toString().toStdString();
        m_drawing.replace(tr("Rename Shape"), index.row(), std::move(renamed));
    }
    return true;
}

} // namespace canopy
