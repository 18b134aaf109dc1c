#include "ui/common/banners.h"

#include "ui/common/widgets.h"
#include "ui/common/window_words.h"

#include <QPainter>
#include <QPushButton>

namespace canopy {
namespace {

/// Paints its own tint, since under a style sheet its text and buttons would not follow a change of palette.
class BannerStrip : public QFrame {
public:
    explicit BannerStrip(const QColor& colour) : m_colour(colour) {}

protected:
    void paintEvent(QPaintEvent*) override
    {
        constexpr int kTintAlpha = 45;
        constexpr int kEdgeWidth = 4;
        QColor tint = m_colour;
        tint.setAlpha(kTintAlpha);
        QPainter painter(this);
        painter.fillRect(rect(), tint);
        painter.fillRect(0, 0, kEdgeWidth, height(), m_colour);
    }

private:
    QColor m_colour;
};

} // namespace

Banners::Banners()
{
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
}

void Banners::post(const QString& topic, Tone tone, const QString& text, const std::vector<Choice>& choices)
{
    dismiss(topic);
    auto* strip = new BannerStrip(tone == Tone::Error ? QColor(220, 50, 60) : QColor(230, 160, 0));
    strip->setObjectName(topic);
    auto* row = new QHBoxLayout(strip);
    row->setContentsMargins(16, 4, 6, 4);
    QLabel* label = plainLabel(text);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    label->setMinimumWidth(100);
    row->addWidget(label, 1);
    for (const Choice& choice : choices.empty() ? std::vector<Choice>{{tr("Dismiss")}} : choices) {
        auto* button = new QPushButton(choice.text);
        row->addWidget(button);
        connect(button, &QPushButton::clicked, this, [this, topic, act = choice.act] {
            dismiss(topic);
            if (act)
                QMetaObject::invokeMethod(this, act, Qt::QueuedConnection);
        });
    }
    layout()->addWidget(strip);
}

void Banners::postNotes(const Messages& notes)
{
    dismiss("notes");
    if (!notes.empty())
        post("notes", Tone::Note, notesForWindow(notes).join('\n'));
}

void Banners::postError(const QString& text)
{
    post("error", Tone::Error, inWindowWords(text));
}

void Banners::dismiss(const QString& topic)
{
    if (auto* strip = findChild<QFrame*>(topic, Qt::FindDirectChildrenOnly)) {
        strip->setObjectName("");
        strip->hide();
        strip->deleteLater();
    }
}

QString Banners::text(const QString& topic) const
{
    const auto* strip = findChild<QFrame*>(topic, Qt::FindDirectChildrenOnly);
    return strip != nullptr ? strip->findChild<QLabel*>()->text() : QString();
}

bool Banners::attempt(const std::function<void()>& work)
{
    dismiss("error");
    try {
        work();
        return true;
    } catch (const std::exception& error) {
        postError(error.what());
        return false;
    }
}

} // namespace canopy
