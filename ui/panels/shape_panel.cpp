#include "ui/panels/shape_panel.h"

#include "ui/common/widgets.h"
#include "ui/panels/shape_table.h"
#include "ui/tools/editing.h"

#include <QCheckBox>
#include <QHeaderView>
#include <QScopedValueRollback>
#include <QStyledItemDelegate>

namespace canopy {
namespace {

/// In metres, for an obstacle's height and a buffer.
constexpr double kLargestLimit = 1000;

class RoleChooser : public QStyledItemDelegate {
public:
    RoleChooser(const Drawing& drawing, QObject* parent) : QStyledItemDelegate(parent), m_drawing(drawing) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem&, const QModelIndex&) const override
    {
        auto* box = new QComboBox(parent);
        for (const Role role : m_drawing.roles()) {
            box->addItem(Drawing::wordsFor(role), static_cast<int>(role));
            box->setItemData(box->count() - 1, Drawing::meaningOf(role), Qt::ToolTipRole);
        }
        box->view()->setMinimumWidth(box->sizeHint().width());
        connect(box, &QComboBox::activated, this,
                [chooser = const_cast<RoleChooser*>(this), box] { emit chooser->commitData(box); });
        return box;
    }

    void setEditorData(QWidget* editor, const QModelIndex& index) const override
    {
        auto* box = static_cast<QComboBox*>(editor);
        box->setCurrentIndex(box->findData(index.data(Qt::EditRole)));
    }

    void setModelData(QWidget* editor, QAbstractItemModel* model, const QModelIndex& index) const override
    {
        if (const QVariant role = static_cast<QComboBox*>(editor)->currentData(); role.isValid())
            model->setData(index, role);
    }

private:
    const Drawing& m_drawing;
};

} // namespace

ShapePanel::ShapePanel(Workspace& workspace, Toolbox& toolbox) : m_drawing(toolbox.drawing())
{
    setObjectName("shapePanel");
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(5);
    addDrawingControls(column);
    addList(column, workspace.document());
    addButtons(column);
    column->addStretch();
    connect(&workspace.document(), &Document::changed, this, &ShapePanel::suitMap);
    connect(&workspace.document(), &Document::wasReset, this, [this] {
        m_search->clear();
        m_newRole->setCurrentIndex(0);
    });
    connect(&m_drawing, &Drawing::selectionChanged, this, &ShapePanel::showSelection);
    suitMap();
}

void ShapePanel::addDrawingControls(QVBoxLayout* column)
{
    QLabel* meaning = described(quietLabel(), "roleMeaning", tr("What that role means"));
    m_newRole = described(
        new QComboBox, "newRole", tr("Role of new shapes"),
        tr("What the next shape is. “Field or keep-out” makes a keep-out of what you draw on a field."));
    connect(m_newRole, &QComboBox::currentIndexChanged, this, [this, meaning](int index) {
        const std::optional<Role> role = index >= 0 ? m_roles.at(index) : std::nullopt;
        m_drawing.setNewRole(role);
        meaning->setText(
            role ? Drawing::meaningOf(*role)
                 : tr("A shape is a field to be covered. One that you draw on a field is kept out."));
    });
    auto* snap = described(new QCheckBox(tr("Snap")), "snap", tr("Snap"),
                           tr("To corners, to sides and to round numbers"));
    snap->setChecked(m_drawing.snaps());
    connect(snap, &QCheckBox::toggled, &m_drawing, &Drawing::setSnaps);
    auto* row = new QHBoxLayout;
    row->addWidget(m_newRole, 1);
    row->addWidget(snap);
    column->addLayout(row);
    column->addWidget(meaning);
}

void ShapePanel::addList(QVBoxLayout* column, Document& document)
{
    m_search = described(new QLineEdit, "findShape", tr("Find shapes by name"));
    m_search->setPlaceholderText(tr("Find by name"));
    m_search->setClearButtonEnabled(true);
    m_found = new QSortFilterProxyModel(this);
    m_found->setSourceModel(new ShapeTable(document, m_drawing, this));
    m_found->setFilterCaseSensitivity(Qt::CaseInsensitive);
    connect(m_search, &QLineEdit::textChanged, this, [this](const QString& text) {
        m_drawing.select({});
        m_found->setFilterFixedString(text);
    });
    m_list =
        described(new QTableView, "shapes", tr("Shapes"),
                  tr("Untick a field to leave it out today. Double-click a name or a role to change it."));
    m_list->setModel(m_found);
    m_list->setItemDelegateForColumn(ShapeTable::RoleColumn, new RoleChooser(m_drawing, m_list));
    m_list->setSelectionBehavior(QAbstractItemView::SelectRows);
    m_list->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::EditKeyPressed);
    m_list->setTabKeyNavigation(false);
    m_list->setShowGrid(false);
    m_list->setWordWrap(false);
    m_list->verticalHeader()->hide();
    m_list->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    QHeaderView* header = m_list->horizontalHeader();
    header->setHighlightSections(false);
    header->setSectionResizeMode(ShapeTable::NameColumn, QHeaderView::Stretch);
    header->resizeSection(ShapeTable::RoleColumn,
                          fontMetrics().horizontalAdvance(Drawing::wordsFor(Role::Skip)) + 10);
    header->resizeSection(ShapeTable::SizeColumn, fontMetrics().horizontalAdvance("00,000 m²") + 10);
    connect(m_list->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &ShapePanel::takeSelection);
    column->addWidget(m_search);
    column->addWidget(m_list, 1);
}

void ShapePanel::addLimitFields(QVBoxLayout* column)
{
    const auto addField = [&](const char* id, const QString& prefix, const QString& none,
                              const QString& meaning, const QString& step,
                              const std::function<void(NamedShape&, double)>& change) {
        QDoubleSpinBox* box = described(numberBox(0, kLargestLimit, 0, 1, 1, Unit::Metres), id, meaning);
        box->setPrefix(prefix);
        box->setSpecialValueText(none);
        box->setKeyboardTracking(false);
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, step, change](double metres) {
            if (m_drawing.selection().size() != 1)
                return;
            const int index = m_drawing.selection().front();
            NamedShape shape = m_drawing.site().shapes()[index];
            change(shape, metres);
            m_drawing.replace(step, index, std::move(shape));
        });
        column->addWidget(box);
        return box;
    };
    m_height = addField("obstacleHeight", tr("Height "), tr("Kept out at any height"),
                        tr("A multicopter well above an obstacle flies over it"), tr("Obstacle's Height"),
                        [](NamedShape& shape, double metres) {
                            shape.height = metres > 0 && shape.role == Role::KeepOut ? std::optional(metres)
                                                                                     : std::nullopt;
                        });
    m_leastAltitude = addField("leastAltitude", tr("At least "), tr("Flown at the usual altitude"),
                               tr("The least altitude over this field, and within a tool's width of it"),
                               tr("Least Altitude"), [](NamedShape& shape, double metres) {
                                   shape.leastAltitude =
                                       metres > 0
                                           ? std::optional(std::clamp(metres, NamedShape::kLowestAltitude,
                                                                      NamedShape::kHighestAltitude))
                                           : std::nullopt;
                               });
    m_buffer = addField("addBuffer", tr("Add "), tr("Add a buffer round it…"),
                        tr("Widens this ground by a distance that the tool must keep"), tr("Add a Buffer"),
                        [](NamedShape& shape, double metres) {
                            constexpr double kTolerance = 0.02;
                            if (shape.role == Role::NoSpray && metres > 0)
                                shape.areas =
                                    offsetShapes(uniteAll(shape.areas), metres + kTolerance, kTolerance);
                        });
}

void ShapePanel::addButtons(QVBoxLayout* column)
{
    m_slowness = described(numberBox(1, NamedShape::kGreatestSlowness, 1, 0.5), "shapeSlowness",
                           tr("How many times as long this ground takes"));
    m_slowness->setPrefix(tr("Takes "));
    m_slowness->setSuffix(tr(" times as long"));
    m_slowness->setKeyboardTracking(false);
    connect(m_slowness, &QDoubleSpinBox::valueChanged, this, [this](double slowness) {
        if (m_drawing.selection().size() != 1)
            return;
        const int index = m_drawing.selection().front();
        if (NamedShape shape = m_drawing.site().shapes()[index]; shape.role == Role::Slow) {
            shape.slowness = slowness;
            m_drawing.replace(tr("Slow Ground"), index, std::move(shape));
        }
    });
    addLimitFields(column);
    m_only =
        described(new QPushButton(tr("Only These")), "onlyThese", tr("Cover only these fields"),
                  tr("Cover the selected fields, or else all that are listed, and leave out the others"));
    connect(m_only, &QPushButton::clicked, this, [this] {
        std::vector<int> covered;
        std::vector<int> others;
        const std::vector<int> chosen = chosenShapes();
        const NamedShapes& shapes = m_drawing.site().shapes();
        for (int index = 0; index < sizeOf(shapes); ++index) {
            if (!std::ranges::binary_search(chosen, index))
                others.push_back(index);
            else if (shapes[index].role != Role::Drive || !m_drawing.selection().empty())
                covered.push_back(index);
        }
        m_drawing.setCovered(covered, others);
    });
    m_delete = described(new QPushButton(tr("Delete")), "deleteShapes", tr("Delete the selected shapes"));
    connect(m_delete, &QPushButton::clicked, this, [this] { m_drawing.remove(m_drawing.selection()); });
    auto* row = new QHBoxLayout;
    row->addWidget(m_only);
    row->addWidget(m_delete);
    column->addWidget(m_slowness);
    column->addLayout(row);
}

std::vector<int> ShapePanel::chosenShapes() const
{
    std::vector<int> shapes = m_drawing.selection();
    for (int row = 0; m_drawing.selection().empty() && row < m_found->rowCount(); ++row)
        shapes.push_back(m_found->mapToSource(m_found->index(row, 0)).row());
    return shapes;
}

void ShapePanel::suitMap()
{
    const Map& map = m_drawing.site();
    setVisible(editingOf(map).offers("shapePanel"));
    std::vector<std::optional<Role>> roles(map.raster() == nullptr ? 1 : 0);
    std::ranges::remove_copy(m_drawing.roles(), std::back_inserter(roles), Role::LeftOut);
    if (roles != m_roles) {
        m_newRole->clear();
        m_roles = roles;
        for (const std::optional<Role> role : roles)
            m_newRole->addItem(
                tr("Draw: %1").arg(role ? Drawing::wordsFor(*role).toLower() : tr("field or keep-out")));
    }
    showSelection();
}

void ShapePanel::showSelection()
{
    const std::vector<int>& selected = m_drawing.selection();
    const NamedShape* only = selected.size() == 1 ? &m_drawing.site().shapes()[selected.front()] : nullptr;
    m_delete->setEnabled(!selected.empty());
    const bool hasShapes = !m_drawing.site().shapes().empty();
    for (QWidget* widget : std::initializer_list<QWidget*>{m_search, m_list, m_delete})
        widget->setVisible(hasShapes);
    m_only->setVisible(hasShapes && m_drawing.site().raster() == nullptr);
    const QSignalBlocker quiet(m_slowness);
    m_slowness->setVisible(only != nullptr && only->role == Role::Slow);
    m_slowness->setValue(only != nullptr ? only->slowness : 1);
    const QSignalBlocker quietHeight(m_height);
    const QSignalBlocker quietBuffer(m_buffer);
    m_height->setVisible(only != nullptr && only->role == Role::KeepOut &&
                         m_drawing.site().vehicle().flies());
    m_height->setValue(only != nullptr ? only->height.value_or(0) : 0);
    const QSignalBlocker quietAltitude(m_leastAltitude);
    m_leastAltitude->setVisible(
        only != nullptr &&
        (only->leastAltitude || (only->role == Role::Cover && m_drawing.site().vehicle().flies())));
    m_leastAltitude->setValue(only != nullptr ? only->leastAltitude.value_or(0) : 0);
    m_buffer->setVisible(only != nullptr && only->role == Role::NoSpray);
    m_buffer->setValue(0);
    if (m_isSelecting)
        return;
    const QScopedValueRollback selecting(m_isSelecting, true);
    QItemSelection rows;
    for (const int shape : selected)
        if (const QModelIndex row = m_found->mapFromSource(m_found->sourceModel()->index(shape, 0));
            row.isValid())
            rows.select(row, row);
    m_list->selectionModel()->select(rows, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    if (!rows.isEmpty() && !m_list->hasFocus())
        m_list->scrollTo(rows.front().topLeft());
}

void ShapePanel::takeSelection()
{
    if (m_isSelecting)
        return;
    const QScopedValueRollback selecting(m_isSelecting, true);
    std::vector<int> shapes;
    for (const QModelIndex& row : m_list->selectionModel()->selectedRows())
        shapes.push_back(m_found->mapToSource(row).row());
    m_drawing.select(std::move(shapes));
}

} // namespace canopy
