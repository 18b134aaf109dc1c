#include "ui/panels/options_form.h"

#include "planner/model/map_kind.h"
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

OptionsForm::OptionsForm(Workspace& workspace) : PanelForm(tr("More settings")), m_workspace(workspace)
{
    m_method = add(described(new QComboBox, "method", tr("Method")), {}, "method");
    for (const MethodInfo& info : MethodNames::offered()) {
        m_method->addItem(MethodNames::of(info.method).full, info.name);
        m_method->setItemData(m_method->count() - 1, MethodNames::of(info.method).advice, Qt::ToolTipRole);
    }
    m_advice = add(quietLabel());
    m_alpha = addParameter(Heuristic::Parabolic);
    m_beta = addParameter(Heuristic::Subgraph);
    m_removed = add(quietLabel());
    m_removed->setObjectName("variablesRemoved");
    m_timeLimit = fields(Solving).addNumber("time-limit", 'l', 1);
    m_collisionFree = add(
        described(new QCheckBox, "collisionFree", tr("Collision-free"),
                  tr("Plan a timetable in which the robots stay apart: each sortie leaves at a stated time")),
        tr("C&ollision-free"), "collision-free timetable");
    addRareFields();
    for (QWidget* field : std::initializer_list<QWidget*>{m_alpha, m_beta, m_timeLimit, m_seed})
        setUsual(field, field->property("value"));
    setUsual(m_collisionFree, false);

    for (const QComboBox* box : {m_method, m_warmStart, m_formulation})
        connect(box, &QComboBox::currentIndexChanged, this, &OptionsForm::apply);
    for (const QDoubleSpinBox* box : {m_timeLimit, m_turnTime, m_seed})
        connect(box, &QDoubleSpinBox::valueChanged, this, &OptionsForm::apply);
    for (const QCheckBox* box : {m_windows, m_collisionFree})
        connect(box, &QCheckBox::toggled, this, &OptionsForm::apply);
    connect(m_method, &QComboBox::activated, this, [this] {
        QSettings().setValue(methodKeyFor(m_workspace.document().map()), m_method->currentData());
        if (const auto reduction = m_workspace.options().reduction())
            m_workspace.showReduction(*reduction);
    });
    connect(&workspace, &Workspace::sceneChanged, this, &OptionsForm::showPreview);
    connect(&workspace, &Workspace::resultChanged, this, &OptionsForm::showAdvice);
    connect(&workspace, &Workspace::planTaken, this, &OptionsForm::followPlan);
    connect(&workspace.document(), &Document::changed, this, &OptionsForm::suitMap);
    connect(&workspace.document(), &Document::wasReset, this, [this] {
        m_chosenDrift.reset();
        m_chosenSeparate.reset();
        chooseMethodForMap();
    });
    apply();
}

void OptionsForm::addRareFields()
{
    SettingForm rare = fields(Solving, Rare);
    m_drift = rare.addNumber("drift", 0, 1);
    m_separate = rare.addSwitch("separate", 0);
    m_turnTime = rare.addNumber("turn-time", 'u', 0.25);
    m_warmStart = rare.addChoice("warm-start", 'C');
    m_warmStart->setCurrentIndex(
        std::clamp(QSettings().value(kWarmStartKey, static_cast<int>(WarmStart::Paper)).toInt(), 0,
                   m_warmStart->count() - 1));
    m_formulation = rare.addChoice("formulation", 0);
    m_windows =
        add(described(
                new QCheckBox, "windows", tr("Solve small windows first"),
                tr("CBC solves small parts of the model before the whole. The paper solves only the whole.")),
            tr("Solve small wi&ndows first"), "no-windows", Rare);
    m_windows->setChecked(true);
    m_seed = rare.addNumber("seed", 0, 1);
    m_seed->setRange(0, std::numeric_limits<std::uint32_t>::max());
    QCheckBox* live =
        add(described(new QCheckBox, "live", tr("Live"), tr("Plan again, briefly, after each stroke")),
            tr("L&ive: plan after each stroke"), "live", Rare);
    setUsual(m_warmStart, static_cast<int>(WarmStart::Paper));
    setUsual(m_formulation, 0);
    setUsual(m_windows, true);
    setUsual(live, false);

    connect(live, &QCheckBox::toggled, this, [this](bool isLive) {
        m_workspace.setLive(isLive);
        showRows();
    });
    connect(m_warmStart, &QComboBox::activated, this,
            [](int index) { QSettings().setValue(kWarmStartKey, index); });
    connect(m_drift, &QDoubleSpinBox::valueChanged, this, [this](double percent) {
        m_chosenDrift = percent;
        apply();
    });
    connect(m_separate, &QCheckBox::clicked, this, [this](bool checked) {
        m_chosenSeparate = checked;
        apply();
    });
}

void OptionsForm::followPlan(const Plan& plan)
{
    const Options made = m_workspace.result().options;
    m_method->setCurrentIndex(std::max(0, m_method->findData(nameOf(made.method))));
    if (const auto reduction = made.reduction()) {
        (reduction->heuristic == Heuristic::Parabolic ? m_alpha : m_beta)->setValue(reduction->parameter);
        m_workspace.timeline().show(Act::Driving);
    }
    if (isMip(made.method)) {
        m_warmStart->setCurrentIndex(static_cast<int>(made.warmStart));
        m_formulation->setCurrentIndex(made.formulation == Formulation::Paper ? 1 : 0);
        m_windows->setChecked(made.windows);
    }
    if (!made.waitsForFirstPlan)
        m_timeLimit->setValue(made.timeLimit);
    m_seed->setValue(static_cast<double>(made.seed));
    m_chosenSeparate = made.separate;
    m_chosenDrift = plan.collisionFree && plan.robotCount() > 1 ? std::optional(plan.drift) : m_chosenDrift;
    m_collisionFree->setChecked(plan.collisionFree);
    if (!m_hasVehicle)
        m_turnTime->setValue(plan.turnTime);
    apply();
}

void OptionsForm::chooseMethodForMap()
{
    const Map& map = m_workspace.document().map();
    const std::vector<MethodInfo> offered = MethodNames::offered();
    const int remembered = m_method->findData(QSettings().value(methodKeyFor(map)));
    if (remembered >= 0 &&
        supportsAll(offered[remembered].supports, featuresNeededOf(offered[remembered].method, map)))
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

QDoubleSpinBox* OptionsForm::addParameter(Heuristic heuristic)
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
    add(box, name, setting.key);
    m_sliders.append(add(slider));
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
    options.formulation = m_formulation->currentIndex() == 1 ? Formulation::Paper : Formulation::Tight;
    options.seed = static_cast<std::uint64_t>(m_seed->value());
    options.windows = m_windows->isChecked();
    options.timeLimit = m_timeLimit->value();
    options.waitsForFirstPlan = true;
    options.turnTime = m_hasVehicle ? std::nullopt : std::optional(m_turnTime->value());
    options.collisionFree = m_collisionFree->isChecked();
    options.timetable = options.collisionFree && m_workspace.document().map().robots.size() > 1;
    options.drift = m_chosenDrift;
    options.separate = canBeSeparated(m_workspace.document().map()) ? m_chosenSeparate : std::nullopt;
    m_workspace.setOptions(options);
    m_advice->setText(MethodNames::of(options.method).advice);
    showFieldsThatApply();
}

void OptionsForm::showFieldsThatApply()
{
    const Map& map = m_workspace.document().map();
    const Options& options = m_workspace.options();
    const bool isTeam = map.robots.size() > 1;
    const QSignalBlocker quiet(m_drift);
    m_drift->setValue(options.driftFor(map));
    m_separate->setChecked(options.separates(map));
    Options usual = options;
    usual.separate.reset();
    setUsual(m_separate, usual.separates(map));
    usual.drift.reset();
    setUsual(m_drift, usual.driftFor(map));
    setUsual(m_turnTime, m_usualTurnTime);
    for (const auto& [field, applies] : std::initializer_list<std::pair<QWidget*, bool>>{
             {m_alpha, options.method == Method::MipPrh},
             {m_sliders[0], options.method == Method::MipPrh},
             {m_beta, options.method == Method::MipSrh},
             {m_sliders[1], options.method == Method::MipSrh},
             {m_removed, options.reduction().has_value()},
             {m_collisionFree, isTeam || options.collisionFree},
             {m_drift, options.collisionFree && isTeam},
             {m_separate, canBeSeparated(map) && isTeam},
             {m_turnTime, !m_hasVehicle},
             {m_warmStart, isMip(options.method)},
             {m_formulation, isMip(options.method)},
             {m_windows, isMip(options.method) && options.warmStart != WarmStart::None}})
        setApplies(field, applies);
    showAdvice();
}

void OptionsForm::showAdvice()
{
    // Once there is a result, that has more use for the room.
    const Result& result = m_workspace.result();
    setApplies(m_advice, !result.figure && !result.running);
    showRows();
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
            tr("%1 removes %L2% of the variables, and leaves %L3.")
                .arg(m_workspace.shownReduction().heuristic == Heuristic::Parabolic ? "PRH" : "SRH")
                .arg(100 * *share, 0, 'f', 1)
                .arg(preview.variablesKept()));
    else
        m_removed->setText(tr("Counting variables…"));
}

} // namespace canopy
