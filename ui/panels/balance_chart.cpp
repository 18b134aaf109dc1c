#include "ui/panels/balance_chart.h"

#include "ui/common/appearance.h"
#include "ui/common/widgets.h"
#include "ui/solving/narration.h"

#include <QKeyEvent>
#include <QPainter>
#include <QToolTip>

namespace canopy {
namespace {

/// Leaves off the last facts until the rest fit.
void drawWhatFits(QPainter& painter, const QRectF& box, QStringList facts)
{
    constexpr QStringView kSeparator = u"  ·  ";
    while (!facts.isEmpty() &&
           painter.fontMetrics().horizontalAdvance(facts.join(kSeparator)) + 4 > box.width())
        facts.removeLast();
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, facts.join(kSeparator));
}

} // namespace

BalanceChart::BalanceChart(Workspace& workspace) : m_workspace(workspace)
{
    setObjectName("balance");
    setAccessibleName(tr("What each robot's time goes into"));
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(160, 100);
    connect(&workspace, &Workspace::resultChanged, this, qOverload<>(&QWidget::update));
    connect(&workspace, &Workspace::emphasisChanged, this, qOverload<>(&QWidget::update));
}

int BalanceChart::robotCount() const
{
    const auto& figure = m_workspace.result().figure;
    return figure ? figure->plan().robotCount() : 0;
}

bool BalanceChart::isUpright() const
{
    return robotCount() * (fontMetrics().height() - 2) > height() - 2 * fontMetrics().height() - 16;
}

QRectF BalanceChart::column(int robot) const
{
    constexpr double kThickest = 34;
    const int line = fontMetrics().height();
    const int count = std::max(1, robotCount());
    const QRectF area =
        QRectF(rect()).adjusted(isUpright() ? 10 : 24, 2 * line + 12, -10, isUpright() ? -line - 4 : -4);
    const double step = std::min(kThickest, (isUpright() ? area.width() : area.height()) / count);
    return isUpright()
               ? QRectF(area.center().x() + step * (robot - count / 2.0), area.top(), step, area.height())
               : QRectF(area.left(), area.top() + step * robot, area.width(), step);
}

QRectF BalanceChart::span(int robot, double from, double until) const
{
    const double whole = m_workspace.result().figure->plan().coverageTime;
    const QRectF room = column(robot);
    const double scale = whole > 0 ? (isUpright() ? room.height() : room.width()) / whole : 0;
    const double gap = room.width() > 4 ? 1 : 0;
    return isUpright() ? QRectF(room.left() + gap, room.bottom() - scale * until, room.width() - 2 * gap,
                                scale * (until - from))
                       : QRectF(room.left() + scale * from, room.top() + gap, scale * (until - from),
                                room.height() - 2 * gap);
}

int BalanceChart::robotUnder(QPointF pixel) const
{
    const QRectF first = column(0);
    const auto robot = static_cast<int>(std::floor(isUpright() ? (pixel.x() - first.left()) / first.width()
                                                               : (pixel.y() - first.top()) / first.height()));
    return robot >= 0 && robot < robotCount() ? robot : -1;
}

std::vector<BalanceChart::Part> BalanceChart::partsOf(int robot) const
{
    const PlanFigure::Track& track = m_workspace.result().figure->track(robot);
    const Theme theme = themeOf(palette());
    const QRgb colour = theme.robot(numberOf(robot));
    return {{tr("covering"), track.spent.covering, colour},
            {tr("other driving"), track.spent.driving - track.spent.covering, mix(colour, theme.ground, 140)},
            {tr("turning"), track.spent.turning, mix(theme.ink, theme.ground, 180)},
            {tr("waiting"), track.spent.waiting, theme.alarm},
            {tr("recharging"), track.spent.recharging, mix(theme.ink, theme.ground, 70)}};
}

QStringList BalanceChart::factsOf(int robot) const
{
    const Map& map = *m_workspace.result().map;
    const PlanFigure::Track& track = m_workspace.result().figure->track(robot);
    const QString way = (map.frame ? tr("%L1 m") : tr("%L1 steps")).arg(track.length, 0, 'f', 0);
    return {Narration::time(map, track.time), way, tr("%L1 turns").arg(track.turns)};
}

QString BalanceChart::describe(int robot) const
{
    return tr("Robot %1: %2").arg(numberOf(robot)).arg(factsOf(robot).join(", "));
}

bool BalanceChart::event(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int robot = robotUnder(help->pos());
    QString text = robot >= 0 ? describe(robot) : accessibleName();
    for (const Part& part : robot >= 0 ? partsOf(robot) : std::vector<Part>())
        text += '\n' + part.name + ' ' + Narration::time(*m_workspace.result().map, part.time);
    QToolTip::showText(help->globalPos(), text, this);
    return true;
}

void BalanceChart::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    if (hasFocus()) {
        painter.setPen(palette().color(QPalette::Highlight));
        painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.9);
    painter.setFont(small);
    const int selected = m_workspace.selectedRobot() < robotCount() ? m_workspace.selectedRobot() : -1;
    painter.setPen(palette().color(robotCount() > 0 ? QPalette::Text : QPalette::PlaceholderText));
    painter.drawText(rect().adjusted(10, 4, 0, 0), Qt::AlignTop,
                     selected >= 0 ? describe(selected) : accessibleName());
    if (robotCount() == 0)
        return;
    paintKey(painter);
    paintNumbers(painter);
    for (int robot = 0; robot < robotCount(); ++robot)
        paintBar(painter, robot, m_workspace.isOutOfDate() || (selected >= 0 && robot != selected));
    const double bound = m_workspace.result().figure->plan().lowerBound;
    painter.setPen(QPen(palette().color(QPalette::Text), 1, Qt::DashLine));
    painter.drawLine(span(0, bound, bound).topLeft(), span(robotCount() - 1, bound, bound).bottomRight());
}

void BalanceChart::paintBar(QPainter& painter, int robot, bool faint) const
{
    const bool upright = isUpright();
    double before = 0;
    for (const Part& part : partsOf(robot)) {
        if (part.time <= 0)
            continue;
        const QRectF piece = span(robot, before, before + part.time);
        const QRgb colour = mix(palette().base().color().rgb(), part.colour, faint ? 80 : 256);
        painter.fillRect(piece, QColor(colour));
        if (!upright) {
            painter.setPen(QColor(textOn(colour)));
            drawWhatFits(painter, piece, labelOf(robot, part, before == 0));
        }
        before += part.time;
    }
}

QStringList BalanceChart::labelOf(int robot, const Part& part, bool isFirst) const
{
    const double percent = std::round(100 * part.time / m_workspace.result().figure->track(robot).time);
    const QString share = tr("%L1%").arg(percent);
    if (!isFirst)
        return {share};
    QStringList facts = factsOf(robot);
    if (percent < 100)
        facts.front() = tr("%1 of %2").arg(share, facts.front());
    return facts;
}

void BalanceChart::paintNumbers(QPainter& painter) const
{
    const bool upright = isUpright();
    const int widest = fontMetrics().horizontalAdvance(QString::number(robotCount())) + 4;
    const int stride = upright ? static_cast<int>(std::ceil(widest / column(0).width())) : 1;
    painter.setPen(palette().color(QPalette::Text));
    for (int robot = 0; robot < robotCount(); robot += stride) {
        const QRectF room = column(robot);
        if (upright)
            painter.drawText(QRectF(room.center().x() - 30, room.bottom() + 2, 60, 30),
                             Qt::AlignHCenter | Qt::AlignTop, QString::number(numberOf(robot)));
        else
            painter.drawText(QRectF(0, room.top(), room.left() - 5, room.height()),
                             Qt::AlignRight | Qt::AlignVCenter, QString::number(numberOf(robot)));
    }
}

void BalanceChart::paintKey(QPainter& painter) const
{
    constexpr double kSmallestShareNamed = 0.002;
    std::vector<Part> parts = partsOf(0);
    for (int robot = 1; robot < robotCount(); ++robot) {
        const std::vector<Part> own = partsOf(robot);
        for (int index = 0; index < sizeOf(parts); ++index)
            parts[index].time = std::max(parts[index].time, own[index].time);
    }
    QRectF swatch(10, fontMetrics().height() + 8, 8, 8);
    for (const Part& part : parts) {
        if (part.time <= kSmallestShareNamed * m_workspace.result().figure->plan().coverageTime)
            continue;
        painter.fillRect(swatch, QColor(part.colour));
        painter.drawText(swatch.bottomRight() + QPointF(3, 0), part.name);
        swatch.translate(swatch.width() + painter.fontMetrics().horizontalAdvance(part.name) + 10, 0);
    }
}

void BalanceChart::mousePressEvent(QMouseEvent* event)
{
    const int robot = robotUnder(event->position());
    m_workspace.selectRobot(robot == m_workspace.selectedRobot() ? -1 : robot);
}

void BalanceChart::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Up)
        m_workspace.selectNextRobot(-1);
    else if (event->key() == Qt::Key_Right || event->key() == Qt::Key_Down)
        m_workspace.selectNextRobot(1);
    else if (event->key() == Qt::Key_Escape)
        m_workspace.selectRobot(-1);
    else
        QWidget::keyPressEvent(event);
}

} // namespace canopy
