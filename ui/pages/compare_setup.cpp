#include "ui/pages/compare_setup.h"

#include "job/settings.h"
#include "ui/common/appearance.h"
#include "ui/common/widgets.h"
#include "ui/solving/method_names.h"

#include <QPushButton>

#include <fmt/ranges.h>

namespace canopy {
namespace {

enum CompareMode { TickedMethods, SweepAlpha, SweepBeta, SweepRobots };

/// A method as an experiment's file names it, with any values for its parameter.
std::string entryFor(Method method, const std::vector<double>& parameters, const std::string& more = {})
{
    const bool isReduced = method == Method::MipPrh || method == Method::MipSrh;
    return fmt::format("{{method: {}{}{}}}", nameOf(method),
                       isReduced ? fmt::format(", {}: [{}]", method == Method::MipPrh ? "alpha" : "beta",
                                               fmt::join(parameters, ", "))
                                 : "",
                       more);
}

} // namespace

CompareSetup::CompareSetup()
    : m_mode(described(new QComboBox, "compareMode", tr("What to compare"))),
      m_choices(described(new QListWidget, "compareChoices", tr("Methods to compare"))), m_sweep(new QWidget)
{
    m_mode->addItems(
        {tr("Ticked methods"), tr("Sweep α (PRH)"), tr("Sweep β (SRH)"), tr("How many robots?")});
    for (const MethodInfo& info : MethodNames::offered()) {
        if (info.method == Method::MipPrh || info.method == Method::MipSrh)
            for (const double parameter : {0.3, 0.6, 0.9})
                addChoice(info.method, parameter, parameter == 0.6);
        else
            addChoice(info.method, std::nullopt, info.method == Method::Auto || info.method == Method::Mfc);
    }
    auto* range = new QFormLayout(m_sweep);
    range->setContentsMargins({});
    m_from = addField(range, "sweepFrom", tr("From"), numberBox(0, 99, 0.15, 0.05));
    m_to = addField(range, "sweepTo", tr("To"), numberBox(0, 99, 0.9, 0.05));
    m_steps = addField(range, "sweepSteps", tr("Values"), wholeBox(2, 16, 6));
    m_mostRobots = addField(range, "mostRobots", tr("From 1 robot to"), wholeBox(2, 16, 6),
                            tr("Further robots are copies of the map's, and start beside them. The method is "
                               "the one that is chosen beside the map."));
    auto* limit = new QFormLayout;
    m_timeLimit = addField(limit, "compareTimeLimit", tr("Time for each"),
                           numberBox(0.1, 86400, 3, 1, 1, Unit::Seconds));
    m_iterations =
        addField(limit, "compareIterations", tr("Or iterations"), wholeBox(0, 1'000'000'000, 0),
                 tr("Counts work in place of time, so that a seed gives the same plan on every run"));
    m_iterations->setSpecialValueText(tr("by the clock"));
    m_iterations->setSingleStep(1000);
    m_seeds = addField(limit, "compareSeeds", tr("Seeds"), wholeBox(1, 100, 1),
                       tr("How often each is run, with other random choices"));
    m_warmStart = addField(limit, "compareWarmStart", tr("CBC starts from"), new QComboBox,
                           tr("From local search, PRH and SRH often tie, since little is left for CBC. From "
                              "the paper's trees they differ."));
    m_warmStart->addItems(tr(settingFor(Solving, "warm-start").choiceLabels).split('|'));
    m_warmStart->setCurrentIndex(static_cast<int>(WarmStart::Paper));
    auto* paper =
        described(new QPushButton(tr("Set Up the Paper's &Comparison")), "paperComparison",
                  tr("Set up the paper's comparison"),
                  tr("MFC, MSTC*, and the MIP whole, with PRH and with SRH, from the paper's trees"));
    connect(paper, &QPushButton::clicked, this, &CompareSetup::choosePapersComparison);

    auto* column = new QVBoxLayout(this);
    column->addWidget(paper);
    column->addWidget(m_mode);
    column->addWidget(m_choices, 100);
    column->addWidget(m_sweep);
    column->addLayout(limit);
    column->addWidget(quietLabel(tr("Other settings are those beside the map.")));
    column->addStretch(1);

    connect(m_mode, &QComboBox::currentIndexChanged, this, &CompareSetup::updateControls);
    // In the dark palette, an empty tick box cannot be seen against a list's own background.
    m_choices->viewport()->setAutoFillBackground(false);
    connect(m_choices, &QListWidget::itemChanged, this, &CompareSetup::updateControls);
    connect(m_iterations, &QSpinBox::valueChanged, this, &CompareSetup::updateControls);
    updateControls();
}

void CompareSetup::addChoice(Method method, std::optional<double> parameter, bool ticked)
{
    m_listed.emplace_back(method, parameter.value_or(0));
    const QString value =
        parameter ? QString(method == Method::MipPrh ? " α=%1" : " β=%1").arg(*parameter) : QString();
    auto* item = new QListWidgetItem(MethodNames::of(method).brief + value, m_choices);
    item->setToolTip(MethodNames::of(method).advice);
    item->setCheckState(ticked ? Qt::Checked : Qt::Unchecked);
}

void CompareSetup::choosePapersComparison()
{
    m_mode->setCurrentIndex(TickedMethods);
    m_warmStart->setCurrentIndex(static_cast<int>(WarmStart::Paper));
    for (int row = 0; row < m_choices->count(); ++row) {
        const auto [method, parameter] = m_listed[row];
        const bool isReduced = method == Method::MipPrh || method == Method::MipSrh;
        const bool ticked =
            isReduced ? parameter == Options().alpha : !isSearch(method) && method != Method::MipAuto;
        m_choices->item(row)->setCheckState(ticked ? Qt::Checked : Qt::Unchecked);
    }
}

void CompareSetup::updateControls()
{
    m_choices->setVisible(m_mode->currentIndex() == TickedMethods);
    m_sweep->setVisible(m_mode->currentIndex() != TickedMethods);
    auto* range = static_cast<QFormLayout*>(m_sweep->layout());
    for (QWidget* field : std::initializer_list<QWidget*>{m_from, m_to, m_steps, m_mostRobots})
        range->setRowVisible(field, (field == m_mostRobots) == (m_mode->currentIndex() == SweepRobots));
    m_timeLimit->setEnabled(m_iterations->value() == 0);
    emit changed();
}

std::vector<std::string> CompareSetup::methodsFor(const Options& base) const
{
    std::vector<std::string> methods;
    std::vector<double> values;
    if (m_mode->currentIndex() == TickedMethods) {
        for (int row = 0; row < m_choices->count(); ++row)
            if (m_choices->item(row)->checkState() == Qt::Checked)
                methods.push_back(entryFor(m_listed[row].first, {m_listed[row].second}));
        return methods;
    }
    if (m_mode->currentIndex() == SweepRobots) {
        for (int robots = 1; robots <= m_mostRobots->value(); ++robots)
            values.push_back(robots);
        return {entryFor(base.method, {base.method == Method::MipPrh ? base.alpha : base.beta},
                         fmt::format(", team-size: [{}]", fmt::join(values, ", ")))};
    }
    for (int step = 0; step < m_steps->value(); ++step)
        values.push_back(
            std::round(1000 * std::lerp(m_from->value(), m_to->value(), step / (m_steps->value() - 1.0))) /
            1000);
    return {entryFor(m_mode->currentIndex() == SweepAlpha ? Method::MipPrh : Method::MipSrh, values)};
}

ComparisonChoice CompareSetup::choice(Options base) const
{
    base.timeLimit = m_timeLimit->value();
    base.waitsForFirstPlan = false;
    base.iterations =
        m_iterations->value() > 0 ? std::optional<std::int64_t>(m_iterations->value()) : std::nullopt;
    base.warmStart = static_cast<WarmStart>(m_warmStart->currentIndex());
    return {methodsFor(base), base, m_seeds->value()};
}

} // namespace canopy
