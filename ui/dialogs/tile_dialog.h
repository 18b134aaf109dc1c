#pragma once

#include <QDialog>
#include <QLineEdit>

namespace canopy {

/// Asks for the address of a web map, and whom to credit for it. It offers the last ones again.
class TileDialog : public QDialog {
    Q_OBJECT

public:
    explicit TileDialog(QWidget* parent);

    QString address() const { return m_address->text().trimmed(); }
    /// The server's name, if the user gave none.
    QString credit() const;

private:
    QLineEdit* m_address;
    QLineEdit* m_credit;
};

} // namespace canopy
