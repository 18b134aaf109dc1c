#include "ui/common/setting_form.h"

#include "ui/common/window_words.h"

#include <QFileDialog>
#include <QPushButton>
#include <QRegularExpression>

#include <nlohmann/json.hpp>

namespace canopy {

void SettingForm::add(const char* key, char letter, QWidget* field, std::function<QString()> text)
{
    const Setting& setting = settingFor(m_use, key);
    QString name = key;
    for (qsizetype dash = 0; (dash = name.indexOf('-')) >= 0;)
        name.replace(dash, 2, name[dash + 1].toUpper());
    QString label = QObject::tr(setting.label);
    if (label.contains(letter))
        label.insert(label.indexOf(letter), '&');
    described(field, qPrintable(name), label, inWindowWords(QObject::tr(setting.help)));
    if (m_place)
        m_place(field, label, setting);
    else
        m_form->addRow(label, field);
    m_rows.push_back({&setting, field, std::move(text)});
}

Json SettingForm::usualValue(const char* key) const
{
    const Setting& setting = settingFor(m_use, key);
    return setting.field.value({}, setting);
}

QDoubleSpinBox* SettingForm::addNumber(const char* key, char letter, double step, const QString& none)
{
    // A box is as wide as its longest number.
    constexpr double kLargest = 99'999;
    constexpr int kDecimals = 3;
    constexpr double kSmallest = 1e-3;
    const Setting& setting = settingFor(m_use, key);
    const SettingRange& range = setting.range;
    const bool isPositive = range.least > 0 || range.ends == SettingRange::WithoutLeast;
    const double least = !none.isEmpty() ? 0 : std::max(range.least, isPositive ? kSmallest : -kLargest);
    const double most = std::min(kLargest, range.most - (range.ends == SettingRange::WithoutMost ? step : 0));
    const Json usual = usualValue(key);
    QDoubleSpinBox* box =
        numberBox(least, most, usual.is_number() ? usual.get<double>() : 0, step,
                  setting.field.kind == SettingField::WholeNumber ? 0 : kDecimals, setting.unit);
    box->setSpecialValueText(none);
    add(key, letter, box, [box] {
        const bool isNone = !box->specialValueText().isEmpty() && box->value() == box->minimum();
        return isNone ? QString() : QString::number(box->value(), 'f', box->decimals());
    });
    return box;
}

QComboBox* SettingForm::addChoice(const char* key, char letter, const QString& none)
{
    const Setting& setting = settingFor(m_use, key);
    const QStringList words = QString(setting.form).split('|');
    const QStringList labels =
        *setting.choiceLabels != 0 ? QObject::tr(setting.choiceLabels).split('|') : words;
    auto* box = new QComboBox;
    if (!none.isEmpty())
        box->addItem(none);
    for (int index = 0; index < words.size(); ++index)
        box->addItem(labels[index], words[index]);
    add(key, letter, box, [box] { return box->currentData().toString(); });
    return box;
}

QCheckBox* SettingForm::addSwitch(const char* key, char letter)
{
    auto* box = new QCheckBox;
    add(key, letter, box, [box] { return box->isChecked() ? "true" : ""; });
    return box;
}

QLineEdit* SettingForm::addText(const char* key, char letter, const QString& none)
{
    auto* line = new QLineEdit;
    line->setPlaceholderText(none);
    add(key, letter, line, [line] { return line->text().trimmed(); });
    return line;
}

QPushButton* SettingForm::addFile(const char* key, char letter, const QString& filter, const QString& folder)
{
    constexpr int kWidestName = 150;
    auto* button = new QPushButton(QObject::tr("Choose…"));
    QObject::connect(button, &QPushButton::clicked, button, [=] {
        const QString path = QFileDialog::getOpenFileName(button, button->accessibleName(), folder, filter);
        button->setProperty("path", path);
        button->setText(path.isEmpty()
                            ? QObject::tr("Choose…")
                            : button->fontMetrics().elidedText(QFileInfo(path).fileName().replace('&', "&&"),
                                                               Qt::ElideMiddle, kWidestName));
    });
    add(key, letter, button, [button] { return button->property("path").toString(); });
    return button;
}

void SettingForm::show(std::initializer_list<const char*> keys, bool isShown) const
{
    for (const Row& row : m_rows)
        if (std::ranges::count(keys, std::string_view(row.setting->key)) > 0)
            m_form->setRowVisible(row.field, isShown);
}

SettingForm::Given SettingForm::given() const
{
    Given all;
    for (const auto& [setting, field, text] : m_rows) {
        const bool isList =
            setting->field.kind == SettingField::Repeated && qobject_cast<QLineEdit*>(field) != nullptr;
        for (const QString& value :
             isList ? text().split(';').replaceInStrings(QRegularExpression("^ +| +$"), "")
                    : QStringList(text()))
            if (!value.isEmpty() && field->isEnabled() &&
                (m_place ? !field->isHidden() : m_form->isRowVisible(field)))
                all.emplace_back(setting, value.toStdString());
    }
    return all;
}

Settings SettingForm::settingsFrom(const Given& given)
{
    Settings settings;
    for (const auto& [setting, text] : given)
        settings.set(*setting, text);
    return settings;
}

} // namespace canopy
