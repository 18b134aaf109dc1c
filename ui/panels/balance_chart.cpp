#include "ui/panels/balance_chart.h"

#include "ui/common/appearance.h"
#include "ui/common/widgets.h"
#include "ui/solving/narration.h"

#include <QKeyEvent>
#include <QPainter>
#include <QToolTip>

namespace canopy {

BalanceChart::BalanceChart(Workspace& workspace) : m_workspace(workspace)
{
    setObjectName("balance");
    setAccessibleName(tr("Time of each robot"));
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(160, 100);
    connect(&workspace, &Workspace::resultChanged, this, qOverload<>(&QWidget::update));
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
    const QRectF area = QRectF(rect()).adjusted(10, line + 14, -10, -line - 6);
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
    QToolTip::showText(help->globalPos(), robot >= 0 ? describe(robot) : accessibleName(), this);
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
        painter.fillRect(bar.adjusted(gap, 0, -gap, 0),
                         QColor(mix(palette().base().color().rgb(), theme.robot(robot), faint ? 80 : 256)));
        if (robot % labelEvery == 0)
            painter.drawText(QRectF(bar.center().x() - 30, bar.bottom() + 2, 60, 30),
                             Qt::AlignHCenter | Qt::AlignTop, QString::number(robot));
    }
    painter.setPen(QPen(palette().color(QPalette::Text), 1, Qt::DashLine));
    painter.drawLine(QLineF(6, level(plan.lowerBound), width() - 6, level(plan.lowerBound)));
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
