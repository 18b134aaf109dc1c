#include "ui/common/panel_form.h"

#include "ui/common/appearance.h"

namespace canopy {
namespace {

const char* valuePropertyOf(const QWidget* field)
{
    return field->inherits("QComboBox") ? "currentIndex" : field->inherits("QCheckBox") ? "checked" : "value";
}

void showIf(QWidget* widget, bool isShown)
{
    if (widget != nullptr && (widget->isHidden() == isShown || !widget->isVisible()))
        widget->setVisible(isShown);
}

} // namespace

QToolButton* foldHeading(const char* objectName, const QString& text)
{
    QToolButton* heading = described(new QToolButton, objectName, text);
    heading->setText(text);
    heading->setToolTip({});
    heading->setAutoRaise(true);
    heading->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    heading->setIconSize({10, 10});
    heading->setArrowType(Qt::RightArrow);
    return heading;
}

PanelForm::PanelForm(const QString& rareHeading) : m_rareHeading(rareHeading), m_grid(new QGridLayout(this))
{
    constexpr int kResetWidth = 20;
    m_grid->setContentsMargins({});
    m_grid->setVerticalSpacing(4);
    m_grid->setHorizontalSpacing(4);
    m_grid->setColumnStretch(1, 1);
    m_grid->setColumnMinimumWidth(2, kResetWidth);
}

SettingForm PanelForm::fields(Use use, Level level)
{
    return {[this, level](QWidget* field, const QString& label, const Setting& setting) {
                addRow(field, label, setting.key, level);
            },
            use};
}

void PanelForm::addHeading()
{
    m_heading = foldHeading("more", m_rareHeading);
    m_grid->addWidget(m_heading, m_grid->rowCount(), 0, 1, 3, Qt::AlignLeft);
    connect(m_heading, &QToolButton::clicked, this, [this] {
        m_isUnfolded = !m_isUnfolded;
        showRows();
    });
}

void PanelForm::addRow(QWidget* field, const QString& label, const QString& key, Level level)
{
    if (level == Rare && m_heading == nullptr)
        addHeading();
    const int line = m_grid->rowCount();
    Row row{field, nullptr, nullptr, key, level};
    auto* box = qobject_cast<QCheckBox*>(field);
    if (box != nullptr && !label.isEmpty())
        box->setText(label);
    if (box == nullptr && !label.isEmpty()) {
        row.label = new QLabel(label);
        row.label->setBuddy(field);
        m_grid->addWidget(row.label, line, 0);
    }
    // Long choices and numbers must not widen the panel.
    field->setSizePolicy(field->inherits("QLabel")
                             ? field->sizePolicy()
                             : QSizePolicy(QSizePolicy::Ignored, field->sizePolicy().verticalPolicy()));
    m_grid->addWidget(field, line, row.label != nullptr ? 1 : 0, 1,
                      row.label != nullptr ? 1
                      : box != nullptr     ? 2
                                           : 3);
    if (row.label != nullptr || box != nullptr) {
        row.reset = makeResetButton(field);
        m_grid->addWidget(row.reset, line, 2);
    }
    m_rows.push_back(row);
    showRow(row);
}

QToolButton* PanelForm::makeResetButton(QWidget* field)
{
    QToolButton* button = described(new QToolButton, qPrintable(field->objectName() + "Reset"),
                                    tr("Reset “%1”").arg(field->accessibleName()));
    button->setIcon(icon("undo"));
    button->setAutoRaise(true);
    button->setFixedSize(m_grid->columnMinimumWidth(2), m_grid->columnMinimumWidth(2));
    connect(button, &QToolButton::clicked, this, [this, field] {
        field->setFocus();
        if (auto* box = qobject_cast<QCheckBox*>(field))
            box->click();
        else
            field->setProperty(valuePropertyOf(field), rowOf(field).usual);
        showRows();
    });
    return button;
}

void PanelForm::setUsual(QWidget* field, const QVariant& usual)
{
    Row& row = rowOf(field);
    row.usual = usual;
    showRow(row);
}

void PanelForm::setApplies(QWidget* field, bool applies)
{
    Row& row = rowOf(field);
    row.applies = applies;
    showRow(row);
}

void PanelForm::showRow(const Row& row) const
{
    const bool isChanged =
        row.usual.isValid() && row.field->property(valuePropertyOf(row.field)) != row.usual;
    const bool isShown =
        row.applies && (row.level == Common || m_isUnfolded || isChanged || row.field->hasFocus());
    showIf(row.field, isShown);
    showIf(row.label, isShown);
    showIf(row.reset, isShown && isChanged);
    if (QWidget* marked = row.label != nullptr ? row.label : row.field;
        row.usual.isValid() && marked->font().bold() != isChanged) {
        QFont font = marked->font();
        font.setBold(isChanged);
        marked->setFont(font);
    }
}

void PanelForm::showRows()
{
    for (const Row& row : m_rows)
        showRow(row);
    if (m_heading == nullptr)
        return;
    m_heading->setArrowType(m_isUnfolded ? Qt::DownArrow : Qt::RightArrow);
    showIf(m_heading,
           std::ranges::any_of(m_rows, [](const Row& row) { return row.level == Rare && row.applies; }));
}

QList<QWidget*> PanelForm::settings() const
{
    QList<QWidget*> fields;
    for (const Row& row : m_rows)
        if (row.applies && !row.key.isEmpty() && !isHidden())
            fields.append(row.field);
    return fields;
}

QWidget* PanelForm::fieldFor(const QString& key) const
{
    const auto row = std::ranges::find_if(
        m_rows, [&](const Row& own) { return own.applies && own.key.split(' ').contains(key); });
    return row != m_rows.end() && !isHidden() ? row->field : nullptr;
}

void PanelForm::unfoldFor(const QWidget* field)
{
    for (const Row& row : m_rows)
        m_isUnfolded = m_isUnfolded || (row.level == Rare && row.applies && row.field->isHidden() &&
                                        (row.field == field || row.field->isAncestorOf(field)));
    showRows();
}

} // namespace canopy
