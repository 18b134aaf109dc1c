#pragma once

#include "ui/common/setting_form.h"

#include <QToolButton>

namespace canopy {

/// A form of the side panel. It shows the rows that apply, and keeps the rare ones under a heading unless
/// they have been changed. A changed row has a bold label, and a button that resets it.
class PanelForm : public QWidget {
    Q_OBJECT

public:
    enum Level { Common, Rare };

    explicit PanelForm(const QString& rareHeading = {});

    /// For fields from the table of settings.
    SettingForm fields(Use use, Level level = Common);
    /// Without a label, it takes the whole width. `key` is that of the setting which messages name for it.
    template <typename Widget>
    Widget* add(Widget* field, const QString& label = {}, const QString& key = {}, Level level = Common)
    {
        addRow(field, label, key, level);
        return field;
    }
    /// The value of a number, the state of a switch, or the index of a choice.
    void setUsual(QWidget* field, const QVariant& usual);
    void setApplies(QWidget* field, bool applies);

    /// The fields of settings that apply, in sight or not.
    QList<QWidget*> settings() const;
    /// Null if it has none that applies.
    QWidget* fieldFor(const QString& key) const;
    void unfoldFor(const QWidget* field);

protected:
    /// Call it after fields were changed with their signals blocked.
    void showRows();

private:
    struct Row {
        QWidget* field;
        QLabel* label;
        QToolButton* reset;
        QString key;
        Level level;
        QVariant usual{};
        bool applies = true;
    };

    void addRow(QWidget* field, const QString& label, const QString& key, Level level);
    void addHeading();
    QToolButton* makeResetButton(QWidget* field);
    Row& rowOf(const QWidget* field) { return *std::ranges::find(m_rows, field, &Row::field); }
    void showRow(const Row& row) const;

    QString m_rareHeading;
    QGridLayout* m_grid;
    QToolButton* m_heading = nullptr;
    std::vector<Row> m_rows;
    bool m_isUnfolded = false;
};

/// A heading with an arrow, for something that folds away.
QToolButton* foldHeading(const char* objectName, const QString& text);

} // namespace canopy
