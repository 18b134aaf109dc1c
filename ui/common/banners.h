#pragma once

#include "planner/base/message.h"

#include <QWidget>

#include <functional>

namespace canopy {

/// Messages in strips above the work, which block nothing. A message replaces an earlier one on its topic.
class Banners : public QWidget {
    Q_OBJECT

public:
    enum class Tone { Note, Error };
    struct Choice {
        QString text;
        std::function<void()> act{};
    };

    Banners();

    /// Any choice dismisses the message. Without choices, it has a button that only does that.
    void post(const QString& topic, Tone tone, const QString& text, const std::vector<Choice>& choices = {});
    void postError(const QString& text);
    void postNotes(const Messages& notes);
    void dismiss(const QString& topic);
    /// The message on a topic; empty if there is none.
    QString text(const QString& topic) const;

    /// Runs `work`. If it throws, the error is posted and the result is false.
    bool attempt(const std::function<void()>& work);
};

} // namespace canopy
