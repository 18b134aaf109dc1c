#include "ui/common/notice.h"

#include "ui/common/appearance.h"
#include "ui/common/widgets.h"

#include <QPainter>
#include <QPushButton>

namespace canopy {

Notice::Notice(Severity severity, const QString& text, const std::vector<Choice>& choices)
    : m_severity(severity), m_label(plainLabel(text))
{
    setAccessibleName(severity == Severity::Error     ? tr("Error")
                      : severity == Severity::Warning ? tr("Warning")
                                                      : tr("Note"));
    setAccessibleDescription(text);
    setAttribute(Qt::WA_NoMousePropagation);
    m_label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_label->setMinimumWidth(100);
    auto* buttons = new QHBoxLayout;
    buttons->addStretch();
    for (const Choice& choice : choices) {
        auto* button = new QPushButton(choice.text);
        buttons->addWidget(button);
        connect(button, &QPushButton::clicked, this, [this, act = choice.act] {
            // Later, since the action may replace this notice.
            if (act)
                QMetaObject::invokeMethod(window(), act, Qt::QueuedConnection);
            emit answered();
        });
    }
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(30, 5, 6, 5);
    column->setSpacing(choices.empty() ? 0 : 3);
    column->addWidget(m_label);
    column->addLayout(buttons);
}

// Under a style sheet, its text and buttons would not follow a change of palette.
void Notice::paintEvent(QPaintEvent*)
{
    const Theme theme = themeOf(palette());
    const QRgb colour = m_severity == Severity::Error     ? theme.alarm
                        : m_severity == Severity::Warning ? theme.warning
                                                          : palette().color(QPalette::Highlight).rgb();
    QPainter painter(this);
    painter.fillRect(rect(), QColor(mix(palette().color(QPalette::Base).rgb(), colour, 36)));
    painter.setPen(QColor(colour));
    painter.drawRect(rect().adjusted(0, 0, -1, -1));
    icon(m_severity == Severity::Error     ? "stop"
         : m_severity == Severity::Warning ? "warning"
                                           : "note")
        .paint(&painter, {6, 5, 18, 18});
}

} // namespace canopy
