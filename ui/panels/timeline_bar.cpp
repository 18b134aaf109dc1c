#include "ui/panels/timeline_bar.h"

#include "ui/common/appearance.h"
#include "ui/common/widgets.h"

#include <QComboBox>
#include <QMouseEvent>
#include <QPainter>
#include <QToolButton>

namespace canopy {
namespace {

constexpr int kSliderTicksPerAct = 1000;
constexpr double kSliderInset = 3;

} // namespace

ActSlider::ActSlider(Timeline& timeline) : m_timeline(timeline)
{
    setOrientation(Qt::Horizontal);
    setRange(0, static_cast<int>(Timeline::kEnd) * kSliderTicksPerAct);
    setPageStep(kSliderTicksPerAct / 4);
    setSingleStep(kSliderTicksPerAct / 100);
    setValue(maximum());
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(this, &QAbstractSlider::valueChanged, &timeline,
            [&timeline](int ticks) { timeline.seek(static_cast<double>(ticks) / kSliderTicksPerAct); });
    connect(&timeline, &Timeline::changed, this, [this] {
        const QSignalBlocker quiet(this);
        setValue(qRound(m_timeline.position() * kSliderTicksPerAct));
        update();
    });
}

void ActSlider::setMarks(std::vector<double> marks)
{
    m_marks = std::move(marks);
    update();
}

double ActSlider::pixelOf(double position) const
{
    return kSliderInset + (width() - 2 * kSliderInset) * (position - m_timeline.begin()) /
                              (Timeline::kEnd - m_timeline.begin());
}

void ActSlider::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRgb base = palette().color(QPalette::Base).rgb();
    const QColor accent = palette().color(QPalette::Highlight);
    const double now = pixelOf(m_timeline.position());
    const QStringList names{tr("1  Inferior graph"), tr("2  Reduced model"), tr("3  Subtrees"),
                            m_timeline.begin() > 0 ? tr("Driving") : tr("4  Paths")};
    for (int act = static_cast<int>(m_timeline.begin()); act < names.size(); ++act) {
        const QRectF box(QPointF(pixelOf(act) + 1, 2), QPointF(pixelOf(act + 1) - 1, height() - 2));
        painter.fillRect(box, QColor(base));
        if (now > box.left())
            painter.fillRect(QRectF(box.topLeft(), QPointF(std::min(now, box.right()), box.bottom())),
                             QColor(mix(base, accent.rgb(), 56)));
        painter.setPen(hasFocus() ? accent : palette().color(QPalette::Mid));
        painter.drawRoundedRect(box, 2, 2);
        painter.setPen(palette().color(act == std::max<double>(m_timeline.currentStep(), m_timeline.begin())
                                           ? QPalette::Text
                                           : QPalette::PlaceholderText));
        painter.drawText(
            box, Qt::AlignCenter,
            fontMetrics().elidedText(names[act], Qt::ElideRight, static_cast<int>(box.width()) - 6));
    }
    for (const double mark : m_marks)
        painter.fillRect(QRectF(pixelOf(mark) - 1, height() - 8, 2, 6), QColor(themeOf(palette()).alarm));
    painter.fillRect(QRectF(now - 2, 0, 4, height()), accent);
}

void ActSlider::mousePressEvent(QMouseEvent* event)
{
    m_timeline.pause();
    mouseMoveEvent(event);
}

void ActSlider::mouseMoveEvent(QMouseEvent* event)
{
    m_timeline.seek((event->position().x() - pixelOf(0)) / (pixelOf(1) - pixelOf(0)));
}

void ActSlider::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right)
        m_timeline.step(event->key() == Qt::Key_Left ? -1 : 1);
    else
        QAbstractSlider::keyPressEvent(event);
}

TimelineBar::TimelineBar(Timeline& timeline, const std::function<void()>& skipAhead)
    : m_slider(new ActSlider(timeline)), m_clock(plainLabel({}, false))
{
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 0, 8, 0);
    row->setSpacing(2);
    const auto addButton = [&](const char* id, const QString& text, const QKeySequence& key,
                               const std::function<void()>& act) {
        QAction* action = makeAction(this, id, text, key);
        connect(action, &QAction::triggered, this, act);
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setAutoRaise(true);
        button->setIconSize({20, 20});
        button->setAccessibleName(text);
        row->addWidget(button);
        return action;
    };
    addButton("skipBack", tr("Previous Step"), Qt::SHIFT | Qt::Key_J, [&timeline] { timeline.skip(-1); });
    addButton("stepBack", tr("Back a Little"), Qt::Key_Comma, [&timeline] { timeline.step(-1); });
    QAction* play = addButton("play", tr("Play or Pause"), Qt::Key_K,
                              [&timeline] { timeline.isPlaying() ? timeline.pause() : timeline.play(); });
    addButton("stepForward", tr("On a Little"), Qt::Key_Period, [&timeline] { timeline.step(1); });
    addButton("skip", tr("Next Step"), Qt::Key_J,
              [&timeline, skipAhead] { skipAhead ? skipAhead() : timeline.skip(1); });
    connect(&timeline, &Timeline::changed, this, [play, &timeline, shown = false]() mutable {
        if (std::exchange(shown, timeline.isPlaying()) != timeline.isPlaying())
            play->setIcon(icon(shown ? "pause" : "play"));
    });

    row->addWidget(described(m_slider, "timeline", tr("Timeline"),
                             tr("Drag through the steps. Red marks are conflicts.")),
                   1);
    auto* speed = described(new QComboBox, "playbackSpeed", tr("Playback speed"));
    for (const double factor : {0.1, 0.25, 0.5, 1.0, 2.0, 4.0})
        speed->addItem(tr("%L1×").arg(factor), factor);
    speed->setCurrentIndex(speed->findData(1.0));
    connect(speed, &QComboBox::currentIndexChanged, this,
            [speed, &timeline] { timeline.setSpeed(speed->currentData().toDouble()); });
    row->addWidget(speed);
    m_clock->setFixedWidth(
        fontMetrics().horizontalAdvance(tr("time %1, %2% covered").arg("00000.0").arg(100)));
    m_clock->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    row->addWidget(described(m_clock, "clock", tr("Clock and share covered")));
}

void TimelineBar::showScene(const Scene& scene)
{
    constexpr std::size_t kMostMarks = 600;
    constexpr int kSecondsPerMinute = 60;
    const qint64 seconds = qRound64(scene.clock());
    const QString time = scene.isDriving() && scene.map->isInSeconds()
                             ? QString("%1:%2")
                                   .arg(seconds / kSecondsPerMinute)
                                   .arg(seconds % kSecondsPerMinute, 2, 10, QChar('0'))
                             : QLocale().toString(scene.clock(), 'f', 1);
    m_clock->setText(scene.isDriving() ? tr("time %1, %2% covered")
                                             .arg(time)
                                             .arg(std::floor(100 * scene.plan->shareCovered(scene.clock())))
                                       : QString());
    std::vector<double> marks;
    if (scene.plan != nullptr) {
        const auto& conflicts = scene.plan->measures().conflictPlaces;
        const double duration = std::max(scene.duration, scene.plan->plan().coverageTime);
        for (std::size_t index = 0; index < conflicts.size(); index += 1 + conflicts.size() / kMostMarks)
            marks.push_back(Timeline::endOf(Act::Trees) +
                            (duration > 0 ? conflicts[index].time / duration : 0));
    }
    m_slider->setMarks(std::move(marks));
}

} // namespace canopy
