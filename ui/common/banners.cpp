#include "ui/common/banners.h"

#include "planner/base/errors.h"
#include "ui/common/widgets.h"
#include "ui/common/window_words.h"

#include <QAccessible>
#include <QEvent>

namespace canopy {

Banners::Banners()
{
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
}

void Banners::lieOver(QWidget* widget)
{
    m_under = widget;
    widget->installEventFilter(this);
    place();
}

bool Banners::eventFilter(QObject* watched, QEvent* event)
{
    if (watched == m_under && (event->type() == QEvent::Resize || event->type() == QEvent::Show))
        place();
    return false;
}

void Banners::place()
{
    constexpr int kWidest = 620;
    constexpr int kGap = 8;
    setVisible(m_under != nullptr && layout()->count() > 0);
    if (isHidden())
        return;
    const int width = std::min(kWidest, m_under->width() - 2 * kGap);
    setGeometry({m_under->mapTo(parentWidget(), QPoint((m_under->width() - width) / 2, kGap)),
                 QSize(width, layout()->heightForWidth(width))});
    raise();
}

void Banners::post(const QString& topic, Severity severity, const QString& text,
                   const std::vector<Choice>& choices)
{
    dismiss(topic);
    auto* notice =
        new Notice(severity, text, choices.empty() ? std::vector<Choice>{{tr("Dismiss")}} : choices);
    notice->setObjectName(topic);
    connect(notice, &Notice::answered, this, [this, topic] { dismiss(topic); });
    layout()->addWidget(notice);
    notice->show();
    place();
    QAccessibleEvent alert(notice, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

void Banners::postWithRemedies(const QString& topic, const QString& text, const Messages& messages)
{
    constexpr std::size_t kMostRemedies = 3;
    std::vector<Choice> choices;
    for (const Message& message : m_remedies ? messages : Messages())
        for (const Choice& remedy : m_remedies(message))
            if (choices.size() < kMostRemedies &&
                std::ranges::count(choices, remedy.text, &Choice::text) == 0)
                choices.push_back(remedy);
    choices.push_back({tr("Dismiss")});
    post(topic, std::ranges::max(messages, {}, &Message::severity).severity, text, choices);
}

void Banners::postNotes(const Messages& notes)
{
    dismiss("notes");
    if (!notes.empty())
        postWithRemedies("notes", notesForWindow(notes).join('\n'), notes);
}

void Banners::postError(const QString& text)
{
    postFailure({{}, text.toStdString(), Severity::Error});
}

void Banners::postFailure(const Message& error)
{
    postWithRemedies("error", inWindowWords(QString::fromStdString(error.text)), {error});
}

void Banners::dismiss(const QString& topic)
{
    if (auto* notice = findChild<Notice*>(topic, Qt::FindDirectChildrenOnly)) {
        notice->setObjectName("");
        notice->hide();
        layout()->removeWidget(notice);
        notice->deleteLater();
        place();
    }
}

QString Banners::text(const QString& topic) const
{
    const auto* notice = findChild<Notice*>(topic, Qt::FindDirectChildrenOnly);
    return notice != nullptr ? notice->label().text() : QString();
}

bool Banners::attempt(const std::function<void()>& work)
{
    dismiss("error");
    try {
        work();
        return true;
    } catch (const Error& error) {
        postFailure(error.message());
    } catch (const std::exception& error) {
        postError(error.what());
    }
    return false;
}

} // namespace canopy
