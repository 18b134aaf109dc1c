#include "ui/panels/balance_chart.h"

#include "ui/common/appearance.h"
#include "ui/common/widgets.h"
#include "ui/solving/narration.h"

#include <QKeyEvent>
#include <QPainter>
#include <QToolTip>

namespace canopy {

namespace {

struct BarPart {
    const char* name;
    double TimeSpent::*time;
    QRgb colour;
};

/// From the bottom of a bar.
std::array<BarPart, 4> barParts(const Theme& theme, QRgb robot)
{
    return {{{QT_TRANSLATE_NOOP("canopy::BalanceChart", "driving"), &TimeSpent::driving, robot},
             {QT_TRANSLATE_NOOP("canopy::BalanceChart", "turning"), &TimeSpent::turning,
              mix(robot, theme.ground, 130)},
             {QT_TRANSLATE_NOOP("canopy::BalanceChart", "waiting"), &TimeSpent::waiting, theme.alarm},
             {QT_TRANSLATE_NOOP("canopy::BalanceChart", "recharging"), &TimeSpent::recharging,
              mix(theme.ink, theme.ground, 90)}}};
}

} // namespace

BalanceChart::BalanceChart(Workspace& workspace) : m_workspace(workspace)
{
    setObjectName("balance");
    setAccessibleName(tr("Time of each robot"));
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(160, 100);
    connect(&workspace, &Workspace::resultChanged, this, [this] {
        m_hasKey = false;
        for (int robot = 0; robot < robotCount(); ++robot) {
            const TimeSpent& spent = m_workspace.result().figure->track(robot).spent;
            m_hasKey = m_hasKey || clearlyLess(spent.driving, spent.driving + spent.turning + spent.waiting +
                                                                  spent.recharging);
        }
        update();
    });
    connect(&workspace, &Workspace::emphasisChanged, this, qOverload<>(&QWidget::update));
}

int BalanceChart::robotCount() const
{
    const auto& figure = m_workspace.result().figure;
    return figure ? sizeOf(figure->plan().routes) : 0;
}

QRectF BalanceChart::column(int robot) const
{
    const int line = fontMetrics().height();
    const QRectF area = QRectF(rect()).adjusted(10, (m_hasKey ? 2 : 1) * line + 14, -10, -line - 6);
    const double step = std::min(56.0, area.width() / std::max(1, robotCount()));
    return {area.center().x() + step * (robot - robotCount() / 2.0), area.top(), step, area.height()};
}

int BalanceChart::robotUnder(QPointF pixel) const
{
    const int robot = static_cast<int>(std::floor((pixel.x() - column(0).left()) / column(0).width()));
    return robot >= 0 && robot < robotCount() ? robot : -1;
}

QString BalanceChart::describe(int robot) const
{
    const Plan& plan = m_workspace.result().figure->plan();
    const Route& route = plan.routes[robot];
    return tr("Robot %1: time %2, %L3 turns")
        .arg(robot)
        .arg(Narration::time(*plan.map, route.time))
        .arg(route.turns);
}

bool BalanceChart::event(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const int robot = robotUnder(help->pos());
    QString text = robot >= 0 ? describe(robot) : accessibleName();
    for (const BarPart& part : barParts(themeOf(palette()), 0))
        if (const auto& figure = m_workspace.result().figure; robot >= 0 && m_hasKey)
            text += '\n' + tr(part.name) + ' ' +
                    Narration::time(*figure->plan().map, figure->track(robot).spent.*part.time);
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
    const int selected = m_workspace.selectedRobot() < robotCount() ? m_workspace.selectedRobot() : -1;
    painter.setPen(palette().color(robotCount() > 0 ? QPalette::Text : QPalette::PlaceholderText));
    painter.drawText(rect().adjusted(10, 6, 0, 0), Qt::AlignTop,
                     selected >= 0      ? describe(selected)
                     : robotCount() > 0 ? tr("Robots' times, and the bound")
                                        : accessibleName());
    if (robotCount() == 0)
        return;

    const Plan& plan = m_workspace.result().figure->plan();
    const Theme theme = themeOf(palette());
    const int widest = fontMetrics().horizontalAdvance(QString::number(robotCount())) + 4;
    const int labelEvery = static_cast<int>(std::ceil(widest / column(0).width()));
    const auto level = [&](double time) {
        return column(0).bottom() - (time > 0 ? column(0).height() * time / plan.coverageTime : 0);
    };
    for (int robot = 0; robot < robotCount(); ++robot) {
        QRectF bar = column(robot);
        bar.setTop(level(plan.routes[robot].time));
        const double gap = bar.width() > 4 ? bar.width() * 0.12 : 0;
        const bool faint = m_workspace.isOutOfDate() || (selected >= 0 && robot != selected);
        double below = 0;
        for (const BarPart& part : barParts(theme, theme.robot(robot))) {
            const double bottom = level(below);
            below += m_workspace.result().figure->track(robot).spent.*part.time;
            painter.fillRect(
                QRectF(bar.left() + gap, level(below), bar.width() - 2 * gap, bottom - level(below)),
                QColor(mix(palette().base().color().rgb(), part.colour, faint ? 80 : 256)));
        }
        if (robot % labelEvery == 0)
            painter.drawText(QRectF(bar.center().x() - 30, bar.bottom() + 2, 60, 30),
                             Qt::AlignHCenter | Qt::AlignTop, QString::number(robot));
    }
    if (m_hasKey)
        paintKey(painter, theme);
    painter.setPen(QPen(palette().color(QPalette::Text), 1, Qt::DashLine));
    painter.drawLine(QLineF(6, level(plan.lowerBound), width() - 6, level(plan.lowerBound)));
}

void BalanceChart::paintKey(QPainter& painter, const Theme& theme) const
{
    const PlanFigure& figure = *m_workspace.result().figure;
    QRectF swatch(10, fontMetrics().height() + 11, 9, 9);
    for (const BarPart& part : barParts(theme, theme.robot(0))) {
        bool occurs = false;
        for (int robot = 0; robot < robotCount(); ++robot)
            occurs = occurs ||
                     figure.track(robot).spent.*part.time > kStatedTolerance * figure.plan().coverageTime;
        if (!occurs)
            continue;
        painter.fillRect(swatch, QColor(part.colour));
        painter.drawText(swatch.bottomRight() + QPointF(4, 0), tr(part.name));
        swatch.translate(swatch.width() + fontMetrics().horizontalAdvance(tr(part.name)) + 12, 0);
    }
}

void BalanceChart::mousePressEvent(QMouseEvent* event)
{
    const int robot = robotUnder(event->position());
    m_workspace.selectRobot(robot == m_workspace.selectedRobot() ? -1 : robot);
}

void BalanceChart::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right)
        m_workspace.selectNextRobot(event->key() == Qt::Key_Left ? -1 : 1);
    else if (event->key() == Qt::Key_Escape)
        m_workspace.selectRobot(-1);
    else
        QWidget::keyPressEvent(event);
}

} // namespace canopy
