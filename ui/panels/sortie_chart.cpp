#include "ui/panels/sortie_chart.h"

#include "ui/common/appearance.h"
#include "ui/solving/narration.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace canopy {

SortieChart::SortieChart(Workspace& workspace) : m_workspace(workspace)
{
    setObjectName("sorties");
    setAccessibleName(tr("When each sortie is under way"));
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(160, 100);
    connect(&workspace, &Workspace::sceneChanged, this, qOverload<>(&QWidget::update));
}

QRectF SortieChart::span(int robot, double from, double until) const
{
    constexpr double kThickest = 34;
    const int line = fontMetrics().height();
    const QRectF area = QRectF(rect()).adjusted(28, line + 10, -10, -line - 4);
    const double step = std::min(kThickest, area.height() / figure().plan().robotCount());
    const double scale = figure().plan().coverageTime > 0 ? area.width() / figure().plan().coverageTime : 0;
    const double gap = step > 6 ? 1 : 0;
    return {area.left() + scale * from, area.top() + step * robot + gap, scale * (until - from),
            step - 2 * gap};
}

QRectF SortieChart::bar(int robot, int sortie) const
{
    return span(robot, sortiesOf(robot)[sortie].setsOut, sortiesOf(robot)[sortie].arrives);
}

std::pair<int, int> SortieChart::sortieUnder(QPointF pixel) const
{
    for (int robot = 0; robot < figure().plan().robotCount(); ++robot)
        for (int sortie = 0; sortie < sizeOf(sortiesOf(robot)); ++sortie)
            if (bar(robot, sortie).contains(pixel))
                return {robot, sortie};
    return {-1, -1};
}

QString SortieChart::describe(int robot, int sortie) const
{
    const Map& map = *figure().plan().map;
    const Sortie& times = sortiesOf(robot)[sortie];
    return tr("Sortie %1 of %2: %3 to %4")
        .arg(QString::number(numberOf(robot, sortie)), QString::fromStdString(map.labelOf(robot)),
             Narration::time(map, times.setsOut), Narration::time(map, times.arrives));
}

bool SortieChart::event(QEvent* event)
{
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    const auto [robot, sortie] = sortieUnder(help->pos());
    // A robot's name must not be taken for markup.
    QToolTip::showText(help->globalPos(),
                       "<qt>" + (robot >= 0 ? describe(robot, sortie) : accessibleName()).toHtmlEscaped(),
                       this);
    return true;
}

void SortieChart::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    if (!m_workspace.result().figure)
        return;
    if (hasFocus()) {
        painter.setPen(palette().color(QPalette::Highlight));
        painter.drawRect(rect().adjusted(0, 0, -1, -1));
    }
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.9);
    painter.setFont(small);
    const Plan& plan = figure().plan();
    for (int robot = 0; robot < plan.robotCount(); ++robot)
        paintRow(painter, robot);

    const int selected = m_workspace.selectedSortie();
    const QRectF last = span(plan.robotCount() - 1, 0, plan.coverageTime);
    const QRectF axis(last.left(), last.bottom() + 2, last.width(), fontMetrics().height());
    painter.setPen(palette().color(QPalette::Text));
    painter.drawText(rect().adjusted(10, 4, 0, 0), Qt::AlignTop,
                     selected >= 0 ? describe(m_workspace.selectedRobot(), selected) : accessibleName());
    painter.drawText(axis, Qt::AlignLeft, "0");
    painter.drawText(axis, Qt::AlignRight, Narration::time(*plan.map, plan.coverageTime));
    const double now = m_workspace.scene().clock();
    painter.drawLine(span(0, now, now).topLeft(), span(plan.robotCount() - 1, now, now).bottomLeft());
}

void SortieChart::paintRow(QPainter& painter, int robot) const
{
    const Map& map = *figure().plan().map;
    const QRectF row = span(robot, 0, 0);
    painter.setPen(palette().color(QPalette::Text));
    if (row.height() + 4 >= painter.fontMetrics().height())
        painter.drawText(QRectF(0, row.top(), row.left() - 5, row.height()),
                         Qt::AlignRight | Qt::AlignVCenter, QString::number(map.numberOf(robot)));
    for (int sortie = 0; sortie < sizeOf(sortiesOf(robot)); ++sortie) {
        if (const double back = sortiesOf(robot)[sortie].arrives; sortie + 1 < sizeOf(sortiesOf(robot)))
            painter.fillRect(span(robot, back, back + map.robots[robot].timeOnDock()),
                             QBrush(palette().color(QPalette::PlaceholderText), Qt::BDiagPattern));
        const bool isSelected =
            robot == m_workspace.selectedRobot() && sortie == m_workspace.selectedSortie();
        const bool isFaint = m_workspace.isOutOfDate() || (m_workspace.selectedSortie() >= 0 && !isSelected);
        const QRgb colour = mix(palette().base().color().rgb(), themeOf(palette()).robot(map.numberOf(robot)),
                                isFaint ? 80 : 256);
        const QRectF piece = bar(robot, sortie);
        painter.fillRect(piece, QColor(colour));
        painter.setPen(QColor(textOn(colour)));
        if (const QString number = QString::number(numberOf(robot, sortie));
            piece.width() > painter.fontMetrics().horizontalAdvance(number) + 4 &&
            piece.height() + 4 >= painter.fontMetrics().height())
            painter.drawText(piece, Qt::AlignCenter, number);
        painter.setPen(palette().color(QPalette::Text));
        if (isSelected)
            painter.drawRect(piece);
    }
}

void SortieChart::mousePressEvent(QMouseEvent* event)
{
    const auto [robot, sortie] = sortieUnder(event->position());
    if (robot < 0 || (robot == m_workspace.selectedRobot() && sortie == m_workspace.selectedSortie()))
        m_workspace.selectRobot(-1);
    else
        m_workspace.selectSortie(robot, sortie);
}

void SortieChart::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    const int down = key == Qt::Key_Down ? 1 : key == Qt::Key_Up ? -1 : 0;
    const int right = key == Qt::Key_Right ? 1 : key == Qt::Key_Left ? -1 : 0;
    if (key == Qt::Key_Escape)
        return m_workspace.selectRobot(-1);
    if (down == 0 && right == 0)
        return QWidget::keyPressEvent(event);
    if (m_workspace.selectedSortie() < 0)
        return m_workspace.selectSortie(0, 0);
    const int robot = std::clamp(m_workspace.selectedRobot() + down, 0, figure().plan().robotCount() - 1);
    m_workspace.selectSortie(
        robot, std::clamp(m_workspace.selectedSortie() + right, 0, sizeOf(sortiesOf(robot)) - 1));
}

} // namespace canopy
