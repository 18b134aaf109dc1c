#include "ui/common/widgets.h"

#include "planner/base/errors.h"
#include "ui/common/appearance.h"
#include "ui/common/shown_units.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QEvent>
#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace canopy {
namespace {

/// Its value is in its unit, whichever multiple of that it shows or is given.
class QuantityBox : public QDoubleSpinBox {
public:
    explicit QuantityBox(Unit unit) : m_unit(unit) { showUnit(); }

protected:
    void changeEvent(QEvent* event) override
    {
        // A caller may have given it other words.
        if (event->type() == QEvent::LocaleChange && suffix().trimmed() == m_shown.symbol)
            showUnit();
        QDoubleSpinBox::changeEvent(event);
    }

    QValidator::State validate(QString& text, int& position) const override
    {
        if (!needsConverting(text))
            return QDoubleSpinBox::validate(text, position);
        const double value = valueFromText(text);
        return value >= minimum() && value <= maximum() ? QValidator::Acceptable : QValidator::Intermediate;
    }

    double valueFromText(const QString& text) const override
    {
        if (!needsConverting(text))
            return QDoubleSpinBox::valueFromText(text);
        // What is shown may be rounded, and must not change the value.
        if (typedPart(text) == textFromValue(value()))
            return value();
        try {
            return hasOwnUnit(text) ? quantityIn(m_unit, typedPart(text).toStdString())
                                    : m_shown.size * quantityIn(Unit::None, typedPart(text).toStdString());
        } catch (const InputError&) {
            return std::nan("");
        }
    }

    QString textFromValue(double value) const override
    {
        QLocale plain = locale();
        plain.setNumberOptions(QLocale::OmitGroupSeparator);
        return plain.toString(m_shown.size == 1 ? value : std::round(100 * value / m_shown.size) / 100, 'f',
                              QLocale::FloatingPointShortest);
    }

private:
    void showUnit()
    {
        m_shown = ShownUnits::of(m_unit);
        if (m_unit != Unit::None)
            setSuffix((m_unit == Unit::Degrees || m_unit == Unit::Percent ? "" : " ") + m_shown.symbol);
    }

    QString typedPart(const QString& text) const
    {
        const QString rest = text.startsWith(prefix()) ? text.mid(prefix().size()) : text;
        return rest.endsWith(suffix()) ? rest.chopped(suffix().size()) : rest;
    }

    bool hasOwnUnit(const QString& text) const
    {
        return std::ranges::any_of(typedPart(text), [](QChar letter) { return letter.isLetter(); });
    }

    bool needsConverting(const QString& text) const
    {
        return !suffix().isEmpty() && m_unit != Unit::None && text != specialValueText() &&
               (m_shown.size != 1 || hasOwnUnit(text));
    }

    Unit m_unit;
    ShownUnits::Multiple m_shown{{}, 1};
};

} // namespace

QLabel* plainLabel(const QString& text, bool wraps)
{
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(wraps);
    label->setText(text);
    return label;
}

QLabel* quietLabel(const QString& text)
{
    QLabel* label = plainLabel(text);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QLabel* headingLabel(const QString& text)
{
    QLabel* label = plainLabel(text, false);
    QFont font = label->font();
    font.setBold(true);
    label->setFont(font);
    return label;
}

QSpinBox* wholeBox(int least, int most, int value)
{
    auto* box = new QSpinBox;
    box->setRange(least, most);
    box->setValue(value);
    return box;
}

QDoubleSpinBox* numberBox(double least, double most, double value, double step, int decimals, Unit unit)
{
    auto* box = new QuantityBox(unit);
    box->setDecimals(decimals);
    box->setRange(least, most);
    box->setSingleStep(step);
    box->setValue(value);
    box->setMinimumWidth(64);
    return box;
}

QAction* makeAction(QObject* owner, const char* objectName, const QString& text, const QKeySequence& shortcut)
{
    auto* action = new QAction(icon(objectName), text, owner);
    action->setObjectName(objectName);
    action->setShortcut(shortcut);
    if (!shortcut.isEmpty())
        action->setToolTip(
            QString("%1 (%2)").arg(action->toolTip(), shortcut.toString(QKeySequence::NativeText)));
    return action;
}

QPushButton* buttonFor(QAction* action, const char* objectName)
{
    auto* button = described(new QPushButton(action->icon(), action->iconText()), objectName,
                             action->iconText(), action->toolTip());
    button->setEnabled(action->isEnabled());
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    QObject::connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    return button;
}

QSplitter* makeSplitter(const char* objectName, Qt::Orientation orientation, QWidget* first, QWidget* second,
                        const QList<int>& sizes, int growing)
{
    auto* splitter = new QSplitter(orientation);
    splitter->setObjectName(objectName);
    splitter->addWidget(first);
    splitter->addWidget(second);
    splitter->setCollapsible(0, false);
    splitter->setStretchFactor(growing, 1);
    splitter->setSizes(sizes);
    return splitter;
}

QLabel* addAdvice(QFormLayout* form)
{
    QLabel* advice = quietLabel();
    advice->setMinimumHeight(3 * advice->fontMetrics().height());
    advice->setAlignment(Qt::AlignTop);
    form->addRow(advice);
    return advice;
}

QPushButton* layOutDialog(QDialog* dialog, QFormLayout* form, QWidget* preview, const QString& acceptText)
{
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Ok)->setText(acceptText);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    auto* layout = new QGridLayout(dialog);
    layout->addLayout(form, 0, 0);
    layout->setColumnMinimumWidth(0, 300);
    if (preview != nullptr) {
        layout->addWidget(preview, 0, 1);
        layout->setColumnStretch(1, 1);
        dialog->resize(940, 560);
    }
    layout->addWidget(buttons, 1, 0, 1, -1);
    return buttons->button(QDialogButtonBox::Ok);
}

QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                    const QStringList& filters)
{
    QFileDialog dialog(parent, title);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto follow = [&](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1, 1).chopped(1));
    };
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog, follow);
    follow(filters.front());
    dialog.selectFile(suggestion);
    return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

bool mayDropResult(QWidget* parent, const QString& question, const std::function<bool()>& save)
{
    constexpr const char* kKey = "asksAboutResults";
    if (!QSettings().value(kKey, true).toBool())
        return true;
    QMessageBox box(QMessageBox::Warning, QObject::tr("Unsaved Result"), question,
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, parent);
    box.setDefaultButton(QMessageBox::Save);
    box.setCheckBox(new QCheckBox(QObject::tr("Never ask about plans and comparisons")));
    const int answer = box.exec();
    if (answer == QMessageBox::Discard && box.checkBox()->isChecked())
        QSettings().setValue(kKey, false);
    return answer == QMessageBox::Save ? save() : answer == QMessageBox::Discard;
}

QString figureText(double value)
{
    return value >= 1e4 ? QLocale().toString(value, 'f', value == std::floor(value) ? 0 : 1)
                        : QLocale().toString(value, 'g', value >= 1000 ? 6 : 5);
}

} // namespace canopy
