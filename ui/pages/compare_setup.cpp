#include "ui/pages/compare_setup.h"

#include "job/settings.h"
#include "ui/common/appearance.h"
#include "ui/common/widgets.h"
#include "ui/solving/method_names.h"
#include "ui/solving/result.h"

namespace canopy {
namespace {

enum CompareMode { TickedMethods, SweepAlpha, SweepBeta, SweepRobots };

Options optionsFor(Options options, Method method, double parameter)
{
    options.method = method;
    if (options.reduction())
        options.alpha = options.beta = parameter;
    return options;
}

} // namespace

CompareSetup::CompareSetup()
    : m_mode(described(new QComboBox, "compareMode", tr("What to compare"))),
      m_choices(described(new QListWidget, "compareChoices", tr("Methods to compare"))), m_sweep(new QWidget),
      m_run(described(new QPushButton(icon("solve"), tr("&Run")), "compareRun", tr("Run"),
                      tr("Solve the present map in each of these ways, in turn"))),
      m_stop(described(new QPushButton(icon("stop"), tr("Stop")), "compareStop", tr("Stop")))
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
                               "that of the Plan tab."));
    auto* limit = new QFormLayout;
    m_timeLimit = addField(limit, "compareTimeLimit", tr("Time for each"), numberBox(0.1, 86400, 3, 1, 1));
    m_timeLimit->setSuffix(tr(" s"));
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
    auto* buttons = new QHBoxLayout;
    buttons->addWidget(m_run, 1);
    buttons->addWidget(m_stop);

    auto* column = new QVBoxLayout(this);
    column->addWidget(paper);
    column->addWidget(m_mode);
    column->addWidget(m_choices, 100);
    column->addWidget(m_sweep);
    column->addLayout(limit);
    column->addLayout(buttons);
    column->addWidget(quietLabel(tr("Other settings are the Plan tab's.")));
    column->addStretch(1);

    connect(m_mode, &QComboBox::currentIndexChanged, this, &CompareSetup::updateControls);
    // In the dark palette, an empty tick box cannot be seen against a list's own background.
    m_choices->viewport()->setAutoFillBackground(false);
    connect(m_choices, &QListWidget::itemChanged, this, &CompareSetup::updateControls);
    connect(m_run, &QPushButton::clicked, this, &CompareSetup::runRequested);
    connect(m_stop, &QPushButton::clicked, this, &CompareSetup::stopRequested);
    updateControls();
    setRunning(false);
}

void CompareSetup::addChoice(Method method, std::optional<double> parameter, bool ticked)
{
    m_listed.emplace_back(method, parameter.value_or(0));
    auto* item =
        new QListWidgetItem(Result{optionsFor({}, method, parameter.value_or(0))}.label(), m_choices);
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
        range->setRowVisible(field, (field == m_mostRobots) == countsRobots());
    m_run->setEnabled(!runs({}).empty());
}

bool CompareSetup::countsRobots() const
{
    return m_mode->currentIndex() == SweepRobots;
}

void CompareSetup::setRunning(bool running)
{
    m_stop->setEnabled(running);
}

std::vector<Options> CompareSetup::runs(Options base) const
{
    base.timeLimit = m_timeLimit->value();
    base.warmStart = static_cast<WarmStart>(m_warmStart->currentIndex());
    std::vector<Options> runs(countsRobots() ? m_mostRobots->value() : 0, base);
    if (countsRobots())
        return runs;
    if (m_mode->currentIndex() == TickedMethods) {
        for (int row = 0; row < m_choices->count(); ++row)
            if (m_choices->item(row)->checkState() == Qt::Checked)
                runs.push_back(optionsFor(base, m_listed[row].first, m_listed[row].second));
        return runs;
    }
    for (int step = 0; step < m_steps->value(); ++step) {
        const double value = std::lerp(m_from->value(), m_to->value(), step / (m_steps->value() - 1.0));
        runs.push_back(optionsFor(base,
                                  m_mode->currentIndex() == SweepAlpha ? Method::MipPrh : Method::MipSrh,
                                  std::round(value * 1000) / 1000));
    }
    return runs;
}

} // namespace canopy
