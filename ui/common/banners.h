#pragma once

#include "ui/common/notice.h"

namespace canopy {

/// Messages that lie over the top of the map, and so move nothing. One replaces an earlier one on its topic.
class Banners : public QWidget {
    Q_OBJECT

public:
    Banners();

    /// Keeps them over this widget, which must be within their parent.
    void lieOver(QWidget* widget);
    void setRemedies(Remedies remedies) { m_remedies = std::move(remedies); }

    /// Any choice dismisses the message. Without choices, it has a button that only does that.
    void post(const QString& topic, Severity severity, const QString& text,
              const std::vector<Choice>& choices = {});
    /// These come with their remedies.
    void postError(const QString& text);
    void postFailure(const Message& error);
    void postNotes(const Messages& notes);
    void dismiss(const QString& topic);
    /// The message on a topic; empty if there is none.
    QString text(const QString& topic) const;

    /// Runs `work`. If it throws, the error is posted and the result is false.
    bool attempt(const std::function<void()>& work);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void postWithRemedies(const QString& topic, const QString& text, const Messages& messages);
    void place();

    QWidget* m_under = nullptr;
    Remedies m_remedies;
};

} // namespace canopy
