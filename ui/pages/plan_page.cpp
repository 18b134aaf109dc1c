#include "ui/pages/plan_page.h"

#include "ui/common/widgets.h"
#include "ui/panels/timeline_bar.h"
#include "ui/solving/narration.h"

namespace canopy {

PlanPage::PlanPage(Workspace& workspace)
    : m_workspace(workspace), m_toolbox(new Toolbox(workspace)),
      m_canvas(new MapCanvas(workspace, *m_toolbox)),
      m_sidePanel(
          new SidePanel(workspace, *m_toolbox, [this](Position place) { m_canvas->showPlace(place); }))
{
    auto* stage = new QWidget;
    auto* column = new QVBoxLayout(stage);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(m_canvas, 1);
    column->addWidget(makeStrip());
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_toolbox);
    layout->addWidget(makeSplitter("planColumns", Qt::Horizontal, stage, m_sidePanel, {980, 300}, 0), 1);
}

QWidget* PlanPage::makeStrip()
{
    QLabel* caption = plainLabel({}, false);
    caption->setObjectName("caption");
    caption->setContentsMargins(12, 0, 8, 0);
    caption->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Expanding);
    auto* bar = new TimelineBar(m_workspace.timeline(), [this] { m_workspace.skipAhead(); });
    auto* strip = new QWidget;
    auto* column = new QVBoxLayout(strip);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(caption);
    column->addWidget(bar);
    strip->setFixedHeight(fontMetrics().height() + 4 + bar->sizeHint().height());
    const auto follow = [this, caption, bar] {
        const Scene scene = m_workspace.scene();
        const bool used =
            m_workspace.isIntroducing() ||
            (!scene.outOfDate && m_workspace.result().history.reduction == m_workspace.shownReduction());
        const QString& error = m_workspace.preview().error();
        caption->setText(
            scene.moment.act == Act::Removal && !error.isEmpty() ? error : Narration::caption(scene, used));
        bar->setVisible(scene.plan != nullptr || m_workspace.result().running ||
                        scene.moment.act == Act::Removal);
        bar->showScene(scene);
    };
    connect(&m_workspace, &Workspace::sceneChanged, this, follow);
    connect(&m_workspace, &Workspace::resultChanged, this, follow);
    return strip;
}

} // namespace canopy
