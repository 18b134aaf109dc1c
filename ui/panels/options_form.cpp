#include "ui/panels/options_form.h"

#include "ui/common/widgets.h"

#include <QSlider>

namespace canopy {

OptionsForm::OptionsForm(Workspace& workspace) : m_workspace(workspace)
{
    const Options defaults;
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    form->setVerticalSpacing(5);
    m_method = addField(form, "method", tr("&Method"), new QComboBox);
    for (const MethodInfo& info : kMethods) {
        m_method->addItem(info.name);
        m_method->setItemData(m_method->count() - 1, tr(info.summary), Qt::ToolTipRole);
    }
    m_alpha = addParameter(form, Heuristic::Parabolic);
    m_beta = addParameter(form, Heuristic::Subgraph);
    m_removed = quietLabel();
    m_removed->setObjectName("variablesRemoved");
    form->addRow(m_removed);
    m_warmStart = addField(form, "warmStart", tr("&Warm start"), new QComboBox,
                           tr("The plan that CBC starts from, for the mip methods"));
    m_warmStart->addItems({tr("search"), tr("paper"), tr("none")});
    m_windows = addField(
        form, "windows", tr("Wi&ndows"), new QCheckBox,
        tr("CBC solves small parts of the model before the whole. The paper solves only the whole."));
    m_windows->setChecked(true);
    m_timeLimit =
        addField(form, "timeLimit", tr("Time &limit"), numberBox(0.1, 86400, defaults.timeLimit, 1, 1),
                 tr("The solve ends sooner if its plan is proved optimal"));
    m_timeLimit->setSuffix(tr(" s"));
    m_turnTime = addField(form, "turnTime", tr("T&urn time"), numberBox(0, 1e6, 0, 0.25, 3),
                          tr("Time per quarter turn. On a grid, covering a cell of weight 1 takes 1."));
    m_collisionFree = described(new QCheckBox(tr("C&ollision-free")), "collisionFree", tr("Collision-free"),
                                tr("Schedule waits and detours so that no two robots meet"));
    auto* live = described(new QCheckBox(tr("L&ive")), "live", tr("Live"),
                           tr("Plan again, briefly, after each stroke"));
    auto* switches = new QHBoxLayout;
    switches->addWidget(m_collisionFree);
    switches->addWidget(live);
    form->addRow(switches);

    connect(m_method, &QComboBox::currentIndexChanged, this, [this] {
        apply();
        if (const auto reduction = m_workspace.options().reduction())
            m_workspace.showReduction(*reduction);
    });
    connect(m_warmStart, &QComboBox::currentIndexChanged, this, &OptionsForm::apply);
    connect(m_timeLimit, &QDoubleSpinBox::valueChanged, this, &OptionsForm::apply);
    connect(m_turnTime, &QDoubleSpinBox::valueChanged, this, &OptionsForm::apply);
    connect(m_windows, &QCheckBox::toggled, this, &OptionsForm::apply);
    connect(m_collisionFree, &QCheckBox::toggled, this, &OptionsForm::apply);
    connect(live, &QCheckBox::toggled, &workspace, &Workspace::setLive);
    connect(&workspace, &Workspace::sceneChanged, this, &OptionsForm::showPreview);
    connect(&workspace.document(), &Document::changed, this, &OptionsForm::suitMap);
    apply();
}

void OptionsForm::suitMap()
{
    const Map& map = m_workspace.document().map();
    m_turnTime->setSuffix(map.isInSeconds() ? tr(" s") : QString());
    if (std::exchange(m_onSite, map.site.has_value()) == map.site.has_value())
        return;
    m_turnTime->setValue(m_onSite ? Site::kDefaultTurnTime : 0);
    apply();
}

QDoubleSpinBox* OptionsForm::addParameter(QFormLayout* form, Heuristic heuristic)
{
    constexpr double kTicksPerUnit = 100;
    const bool parabolic = heuristic == Heuristic::Parabolic;
    const QString name = parabolic ? tr("PRH α") : tr("SRH β");
    const QString tip = parabolic ? tr("A smaller α widens the parabolas and removes more cells")
                                  : tr("A larger β removes more cells");
    const double initial = parabolic ? Options().alpha : Options().beta;
    QDoubleSpinBox* box = described(numberBox(0, 99, initial, 0.05), parabolic ? "alpha" : "beta", name, tip);
    auto* slider =
        described(new QSlider(Qt::Horizontal), parabolic ? "alphaSlider" : "betaSlider", name, tip);
    slider->setRange(0, 150);
    slider->setValue(qRound(initial * kTicksPerUnit));
    auto* row = new QHBoxLayout;
    row->addWidget(slider, 1);
    row->addWidget(box);
    form->addRow(name, row);
    m_parameterRows.append(row);
    connect(slider, &QSlider::valueChanged, box, [box](int ticks) { box->setValue(ticks / kTicksPerUnit); });
    connect(box, &QDoubleSpinBox::valueChanged, this, [this, slider, heuristic](double value) {
        const QSignalBlocker quiet(slider);
        slider->setValue(qRound(value * kTicksPerUnit));
        apply();
        m_workspace.showReduction({heuristic, value});
    });
    return box;
}

void OptionsForm::apply()
{
    Options options = m_workspace.options();
    options.method = static_cast<Method>(m_method->currentIndex());
    options.alpha = m_alpha->value();
    options.beta = m_beta->value();
    options.warmStart = static_cast<WarmStart>(m_warmStart->currentIndex());
    options.windows = m_windows->isChecked();
    options.timeLimit = m_timeLimit->value();
    options.turnTime = m_turnTime->value();
    options.collisionFree = m_collisionFree->isChecked();
    m_workspace.setOptions(options);
    m_warmStart->setEnabled(isMip(options.method));
    // A site has settings of its own and no preview, so those of the models show only while they matter.
    auto* form = static_cast<QFormLayout*>(layout());
    for (QLayout* row : m_parameterRows)
        form->setRowVisible(row, !m_onSite || isMip(options.method));
    form->setRowVisible(m_warmStart, !m_onSite || isMip(options.method));
    form->setRowVisible(m_windows, isMip(options.method) && options.warmStart != WarmStart::None);
    form->setRowVisible(m_removed, !m_onSite);
    m_method->setToolTip(m_method->currentData(Qt::ToolTipRole).toString());
}

void OptionsForm::showPreview()
{
    const RemovalPreview& preview = m_workspace.preview();
    const Scene scene = m_workspace.scene();
    if (scene.moment.act != Act::Removal || scene.map->robots.empty())
        m_removed->setText(tr("Move a slider to see what it removes."));
    else if (!preview.error().isEmpty())
        m_removed->setText(tr("Too large a map for PRH and SRH."));
    else if (const auto share = preview.variablesRemoved())
        m_removed->setText(
            tr("%1 removes %L2% of the variables.")
                .arg(m_workspace.shownReduction().heuristic == Heuristic::Parabolic ? "PRH" : "SRH")
                .arg(100 * *share, 0, 'f', 1));
    else
        m_removed->setText(tr("Counting variables…"));
}

} // namespace canopy
