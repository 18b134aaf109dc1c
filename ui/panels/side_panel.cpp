#include "ui/panels/side_panel.h"

#include "planner/io/text/text.h"
#include "planner/model/site/extent.h"
#include "ui/panels/hand_over.h"
#include "ui/panels/machine_form.h"
#include "ui/panels/options_form.h"
#include "ui/panels/paint_form.h"
#include "ui/panels/pattern_form.h"
#include "ui/panels/plan_details.h"
#include "ui/panels/result_box.h"
#include "ui/panels/review_box.h"
#include "ui/panels/robot_table.h"
#include "ui/panels/shape_panel.h"

#include <QScrollArea>
#include <QTabBar>

namespace canopy {

SidePanel::SidePanel(Workspace& workspace, Toolbox& toolbox, std::function<void(Position)> showPlace)
    : m_workspace(workspace), m_showPlace(std::move(showPlace)), m_steps(new QTabWidget),
      m_handOver(new HandOverStep(workspace))
{
    constexpr int kLeastWidthInLetters = 43;
    // Its contents never ask for more width, which would move the map.
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setMinimumWidth(kLeastWidthInLetters * fontMetrics().horizontalAdvance('x'));
    m_steps->setObjectName("steps");
    m_steps->setDocumentMode(true);
    m_steps->tabBar()->setExpanding(true);
    m_steps->tabBar()->setAccessibleName(tr("Steps of the work"));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(m_steps, 1);

    auto* details = new PlanDetails(workspace);
    auto* review = new ReviewBox(workspace);
    addStep(tr("&1 Ground"),
            {{new PaintForm(workspace, toolbox), 0}, {new ShapePanel(workspace, toolbox), 1}});
    addStep(tr("&2 Robots"), {{new MachineForm(workspace), 0}, {makeTeamForm(toolbox), 0}});
    addStep(tr("&3 Plan"), {{new OptionsForm(workspace), 0}, {new PatternForm(workspace), 0}, {details, 1}});
    addStep(tr("&4 Export"), {{m_handOver, 0}, {review, 0}});
    auto* rule = new QFrame;
    rule->setFrameStyle(QFrame::HLine | QFrame::Sunken);
    auto* result = new ResultBox(workspace, [this](const Message& message) { return remediesFor(message); });
    column->addWidget(rule);
    column->addWidget(result);
    m_planActions = result->actionsForMenu() + details->actionsForMenu() + QList{review->openAction()};

    connect(&toolbox, &Toolbox::chosen, this, [this](const QString& name) {
        if (name != "select")
            showStep(name == "robot" ? RobotsStep : GroundStep);
    });
    connect(result->actionsForMenu().front(), &QAction::triggered, this, [this] { showStep(PlanStep); });
    connect(review->openAction(), &QAction::triggered, this, [this, review] { reveal(review); });
    connect(&workspace.document(), &Document::wasReset, this, [this] {
        const Map& map = m_workspace.document().map();
        showStep(!map.robots.empty() ? PlanStep : isBlankSite(map) ? GroundStep : RobotsStep);
    });
}

void SidePanel::addStep(const QString& name, const QList<std::pair<QWidget*, int>>& widgetsWithStretch)
{
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins(8, 6, 6, 4);
    column->setSpacing(5);
    for (const auto& [widget, stretch] : widgetsWithStretch)
        column->addWidget(widget, stretch);
    column->addStretch();
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    m_steps->addTab(area, name);
}

QWidget* SidePanel::makeTeamForm(Toolbox& toolbox)
{
    auto* form = new PanelForm;
    QPushButton* place = form->add(buttonFor(toolbox.findChild<QAction*>("robot"), "placeRobots"));
    place->setText(tr("Place Robots on the Map"));
    RobotTable* table = form->add(new RobotTable(m_workspace), {},
                                  "endurance recharge-time heading no-return robot robot-at");
    QLabel* hint = form->add(quietLabel());
    const auto follow = [this, form, table, hint] {
        const bool hasRobots = !m_workspace.document().map().robots.empty();
        form->setApplies(table, hasRobots);
        hint->setText(hasRobots ? tr("Type into a cell to change all the selected robots. Without a battery, "
                                     "a robot never recharges.")
                                : tr("Each robot starts where you click on the map, and returns there."));
    };
    connect(&m_workspace.document(), &Document::changed, form, follow);
    follow();
    return form;
}

void SidePanel::addCommand(Step step, QAction* action)
{
    QPushButton* button = buttonFor(action, qPrintable(action->objectName() + "Button"));
    button->setText(action->text().remove('&'));
    auto* column =
        static_cast<QVBoxLayout*>(static_cast<QScrollArea*>(m_steps->widget(step))->widget()->layout());
    column->insertWidget(column->count() - 1, button);
    button->setVisible(action->isEnabled());
    connect(action, &QAction::enabledChanged, button, &QWidget::setVisible);
}

void SidePanel::addSearch(QWidget* search)
{
    auto* row = new QHBoxLayout;
    row->setContentsMargins(4, 3, 6, 3);
    row->addWidget(search);
    static_cast<QVBoxLayout*>(layout())->insertLayout(0, row);
}

void SidePanel::reveal(QWidget* widget)
{
    for (QWidget* inner = widget; inner != nullptr && inner != this; inner = inner->parentWidget()) {
        if (auto* form = qobject_cast<PanelForm*>(inner))
            form->unfoldFor(widget);
        for (QTabWidget* tabs : findChildren<QTabWidget*>())
            if (const int tab = tabs->indexOf(inner); tab >= 0 && tabs->isTabVisible(tab))
                tabs->setCurrentIndex(tab);
    }
    // The rows that have just appeared need their places before any can be scrolled to.
    for (int depth = 0; depth < 3; ++depth)
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    if (auto* area = static_cast<QScrollArea*>(m_steps->currentWidget()); area->isAncestorOf(widget))
        area->ensureWidgetVisible(widget);
}

QList<QWidget*> SidePanel::settings() const
{
    QList<QWidget*> fields;
    for (const PanelForm* form : findChildren<PanelForm*>())
        fields += form->settings();
    return fields;
}

QWidget* SidePanel::fieldFor(const QString& key) const
{
    for (int step = 0; step < m_steps->count() && !key.isEmpty(); ++step)
        for (const PanelForm* form : m_steps->widget(step)->findChildren<PanelForm*>())
            if (QWidget* field = form->fieldFor(key))
                return field;
    return nullptr;
}

std::vector<Choice> SidePanel::remediesFor(const Message& message)
{
    std::vector<Choice> remedies;
    if (message.place)
        remedies.push_back({tr("Show"), [this, at = *message.place] { m_showPlace({at[0], at[1]}); }});
    // The first setting that it names and that has a field.
    QWidget* field = nullptr;
    std::optional<double> advised;
    worded(message.text, [&](std::string_view key, std::string_view value) {
        if (field == nullptr) {
            field = fieldFor(QString::fromUtf8(key));
            advised = parseNumber(value);
        }
        return std::string();
    });
    if (field == nullptr)
        return remedies;
    const auto open = [this, field] {
        reveal(field);
        field->setFocus();
    };
    if (auto* box = qobject_cast<QCheckBox*>(field); box != nullptr && !box->isChecked())
        remedies.push_back({tr("Tick “%1”").arg(field->accessibleName()), [open, box] {
                                open();
                                if (!box->isChecked())
                                    box->click();
                            }});
    else if (auto* number = qobject_cast<QDoubleSpinBox*>(field); number != nullptr && advised)
        remedies.push_back({tr("Use That Value"), [open, number, advised] {
                                open();
                                number->setValue(*advised);
                            }});
    else
        remedies.push_back({tr("Open “%1”").arg(field->accessibleName()), open});
    return remedies;
}

} // namespace canopy
