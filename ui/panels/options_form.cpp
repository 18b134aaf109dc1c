#include "ui/panels/options_form.h"

#include "planner/model/map_kind.h"
#include "ui/common/setting_form.h"
#include "ui/solving/method_names.h"

#include <QSettings>
#include <QSlider>

namespace canopy {
namespace {

/// On a grid of up to this many cells, CBC shows its work within seconds.
constexpr int kMostCellsForMip = 1500;

bool suitsTheMip(const Map& map)
{
    return !map.isSite() && map.terrain().width() * map.terrain().height() <= kMostCellsForMip &&
           supportsAll(kMethods[static_cast<int>(Method::MipSrh)].supports, featuresOf(map));
}

/// A choice that was made for a small grid says nothing about a site, so there is one for each.
QString methodKeyFor(const Map& map)
{
    return suitsTheMip(map) ? "plan/methodForSmallGrids" : "plan/method";
}

constexpr const char* kWarmStartKey = "plan/warmStart";

} // namespace

OptionsForm::OptionsForm(Workspace& workspace) : m_workspace(workspace)
{
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    form->setVerticalSpacing(5);
    m_method = described(new QComboBox, "method", tr("Method"));
    for (const MethodInfo& info : MethodNames::offered()) {
        m_method->addItem(MethodNames::of(info.method).full, info.name);
        m_method->setItemData(m_method->count() - 1, MethodNames::of(info.method).advice, Qt::ToolTipRole);
    }
    m_method->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    form->addRow(m_method);
    m_advice = quietLabel();
    form->addRow(m_advice);
    m_alpha = addParameter(form, Heuristic::Parabolic);
    m_beta = addParameter(form, Heuristic::Subgraph);
    m_removed = quietLabel();
    m_removed->setObjectName("variablesRemoved");
    form->addRow(m_removed);
    SettingForm fields(form, Solving);
    m_warmStart = fields.addChoice("warm-start", 'C');
    m_warmStart->setCurrentIndex(
        std::clamp(QSettings().value(kWarmStartKey, static_cast<int>(WarmStart::Paper)).toInt(), 0,
                   m_warmStart->count() - 1));
    m_windows = described(
        new QCheckBox(tr("Solve small wi&ndows first")), "windows", tr("Solve small windows first"),
        tr("CBC solves small parts of the model before the whole. The paper solves only the whole."));
    form->addRow(m_windows);
    m_windows->setChecked(true);
    m_timeLimit = fields.addNumber("time-limit", 'l', 1);
    m_turnTime = fields.addNumber("turn-time", 'u', 0.25);
    m_collisionFree =
        described(new QCheckBox(tr("C&ollision-free")), "collisionFree", tr("Collision-free"),
                  tr("Plan a timetable in which no two robots meet: each sortie leaves at a stated time"));
    auto* live = described(new QCheckBox(tr("L&ive")), "live", tr("Live"),
                           tr("Plan again, briefly, after each stroke"));
    auto* switches = new QHBoxLayout;
    switches->addWidget(m_collisionFree);
    switches->addWidget(live);
    form->addRow(switches);
    m_drift = fields.addNumber("drift", 0, 1);
    addTeamFields(form);

    connect(m_method, &QComboBox::currentIndexChanged, this, &OptionsForm::apply);
    connect(m_method, &QComboBox::activated, this, [this] {
        QSettings().setValue(methodKeyFor(m_workspace.document().map()), m_method->currentData());
        if (const auto reduction = m_workspace.options().reduction())
            m_workspace.showReduction(*reduction);
    });
    connect(m_warmStart, &QComboBox::activated, this,
            [](int index) { QSettings().setValue(kWarmStartKey, index); });
    connect(&workspace.document(), &Document::wasReset, this, &OptionsForm::chooseMethodForMap);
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

void OptionsForm::addTeamFields(QFormLayout* form)
{
    m_separate = described(new QCheckBox(tr("Each robot on its own ground")), "separate",
                           tr("Each robot on its own ground"),
                           tr("Each covers one connected piece, and crosses the others' only to get there"));
    form->addRow(m_separate);
    connect(m_drift, &QDoubleSpinBox::valueChanged, this, [this](double percent) {
        m_chosenDrift = percent;
        apply();
    });
    connect(m_separate, &QCheckBox::clicked, this, [this](bool checked) {
        m_chosenSeparate = checked;
        apply();
    });
    connect(&m_workspace, &Workspace::planTaken, this, [this](const Plan& plan) {
        const Options made = m_workspace.result().options;
        m_method->setCurrentIndex(std::max(0, m_method->findData(nameOf(made.method))));
        if (const auto reduction = made.reduction()) {
            (reduction->heuristic == Heuristic::Parabolic ? m_alpha : m_beta)->setValue(reduction->parameter);
            m_workspace.timeline().show(Act::Driving);
        }
        if (isMip(made.method)) {
            m_warmStart->setCurrentIndex(static_cast<int>(made.warmStart));
            m_windows->setChecked(made.windows);
        }
        if (!made.waitsForFirstPlan)
            m_timeLimit->setValue(made.timeLimit);
        m_chosenSeparate = made.separate;
        m_chosenDrift =
            plan.collisionFree && plan.robotCount() > 1 ? std::optional(plan.drift) : m_chosenDrift;
        m_collisionFree->setChecked(plan.collisionFree);
        if (!m_hasVehicle)
            m_turnTime->setValue(plan.turnTime);
        apply();
    });
    connect(&m_workspace.document(), &Document::wasReset, this, [this] {
        m_chosenDrift.reset();
        m_chosenSeparate.reset();
        apply();
    });
}

void OptionsForm::showTeamFields()
{
    const Map& map = m_workspace.document().map();
    const Options& options = m_workspace.options();
    auto* form = static_cast<QFormLayout*>(layout());
    form->setRowVisible(m_drift, options.collisionFree && map.robots.size() > 1);
    form->setRowVisible(m_separate, canBeSeparated(map) && map.robots.size() > 1);
    const QSignalBlocker quiet(m_drift);
    m_drift->setValue(options.driftFor(map));
    m_separate->setChecked(options.separates(map));
}

void OptionsForm::chooseMethodForMap()
{
    const Map& map = m_workspace.document().map();
    const std::vector<MethodInfo> offered = MethodNames::offered();
    const int remembered = m_method->findData(QSettings().value(methodKeyFor(map)));
    if (remembered >= 0 && supportsAll(offered[remembered].supports, featuresForMethods(map)))
        m_method->setCurrentIndex(remembered);
    else
        m_method->setCurrentIndex(m_method->findData(
            kMethods[static_cast<int>(suitsTheMip(map) ? Method::MipSrh : Method::Auto)].name));
}

void OptionsForm::suitMap()
{
    const Map& map = m_workspace.document().map();
    m_turnTime->setSuffix(map.isInSeconds() ? tr(" s") : QString());
    m_hasVehicle = !map.vehicle().isIdeal();
    if (const double usual = map.kind().usualTurnTime(map); std::exchange(m_usualTurnTime, usual) != usual)
        m_turnTime->setValue(usual);
    apply();
}

QDoubleSpinBox* OptionsForm::addParameter(QFormLayout* form, Heuristic heuristic)
{
    constexpr double kTicksPerUnit = 100;
    const bool parabolic = heuristic == Heuristic::Parabolic;
    const Setting& setting = settingFor(Solving, parabolic ? "alpha" : "beta");
    const QString name = tr(setting.label);
    const QString tip = tr(setting.help);
    const double initial = parabolic ? Options().alpha : Options().beta;
    QDoubleSpinBox* box = described(numberBox(0, 99, initial, 0.05), setting.key, name, tip);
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
    options.method = MethodNames::offered().at(m_method->currentIndex()).method;
    options.alpha = m_alpha->value();
    options.beta = m_beta->value();
    options.warmStart = static_cast<WarmStart>(m_warmStart->currentIndex());
    options.windows = m_windows->isChecked();
    options.timeLimit = m_timeLimit->value();
    options.waitsForFirstPlan = true;
    options.turnTime = m_hasVehicle ? std::nullopt : std::optional(m_turnTime->value());
    options.collisionFree = m_collisionFree->isChecked();
    options.timetable = options.collisionFree && m_workspace.document().map().robots.size() > 1;
    options.drift = m_chosenDrift;
    options.separate = canBeSeparated(m_workspace.document().map()) ? m_chosenSeparate : std::nullopt;
    m_workspace.setOptions(options);
    showTeamFields();
    auto* form = static_cast<QFormLayout*>(layout());
    form->setRowVisible(m_parameterRows[0], options.method == Method::MipPrh);
    form->setRowVisible(m_parameterRows[1], options.method == Method::MipSrh);
    form->setRowVisible(m_warmStart, isMip(options.method));
    form->setRowVisible(m_windows, isMip(options.method) && options.warmStart != WarmStart::None);
    form->setRowVisible(m_turnTime, !m_hasVehicle);
    form->setRowVisible(m_removed, options.reduction().has_value());
    m_advice->setText(MethodNames::of(options.method).advice);
}

void OptionsForm::showPreview()
{
    const RemovalPreview& preview = m_workspace.preview();
    const Scene scene = m_workspace.scene();
    if (scene.moment.act != Act::Removal || scene.map->robots.empty())
        m_removed->setText(tr("Move the slider to see what it removes."));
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
