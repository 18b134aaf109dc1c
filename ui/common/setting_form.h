#pragma once

#include "job/settings.h"
#include "ui/common/widgets.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>

namespace canopy {

/// Adds fields to a form, each with the label, the help, the unit and the range of its row in the table of
/// settings. A field's object name is its key in camel case, and `letter` is its label's shortcut.
///
/// A field that has words for `none` shows those while it gives no value.
class SettingForm {
public:
    /// Rows of the table, each with a value as a user would type it.
    using Given = std::vector<std::pair<const Setting*, std::string>>;
    using Placer = std::function<void(QWidget* field, const QString& label, const Setting&)>;

    SettingForm(QFormLayout* form, Use use) : m_form(form), m_use(use) {}

    /// For a form of another kind, which then decides which fields are shown.
    SettingForm(Placer place, Use use) : m_place(std::move(place)), m_use(use) {}

    QFormLayout* layout() const { return m_form; }
    QDoubleSpinBox* addNumber(const char* key, char letter, double step, const QString& none = {});
    QComboBox* addChoice(const char* key, char letter, const QString& none = {});
    QCheckBox* addSwitch(const char* key, char letter);
    /// Semicolons part the values of a repeatable setting.
    QLineEdit* addText(const char* key, char letter, const QString& none);
    /// A button that asks for a file, beginning in a folder, and shows its name. Cancelling clears it.
    QPushButton* addFile(const char* key, char letter, const QString& filter, const QString& folder);
    /// A widget of the caller's own making, and its value as text, which is empty for none.
    void add(const char* key, char letter, QWidget* field, std::function<QString()> text);

    void show(std::initializer_list<const char*> keys, bool isShown) const;
    /// From the fields that are shown and enabled.
    Given given() const;
    /// Throws `InputError`.
    static Settings settingsFrom(const Given& given);

private:
    struct Row {
        const Setting* setting;
        QWidget* field;
        std::function<QString()> text;
    };

    Json usualValue(const char* key) const;

    QFormLayout* m_form = nullptr;
    Placer m_place;
    Use m_use;
    std::vector<Row> m_rows;
};

} // namespace canopy
