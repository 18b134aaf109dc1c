#pragma once

#include "planner/base/message.h"

#include <QFrame>
#include <QLabel>

#include <functional>

namespace canopy {

/// A button beside a message.
struct Choice {
    QString text;
    std::function<void()> act{};
};

/// What a user can do about a message: see its place, open its setting, or take its advice.
using Remedies = std::function<std::vector<Choice>(const Message&)>;

/// A text with buttons, on a tint and beside a sign that say how grave it is.
class Notice : public QFrame {
    Q_OBJECT

public:
    Notice(Severity severity, const QString& text, const std::vector<Choice>& choices);

    QLabel& label() const { return *m_label; }

signals:
    /// A button was pressed. Its action follows.
    void answered();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Severity m_severity;
    QLabel* m_label;
};

} // namespace canopy
