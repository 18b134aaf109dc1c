#include "ui/panels/pattern_form.h"

#include "planner/model/limits.h"
#include "ui/common/site_fields.h"
#include "ui/panels/site_change.h"
#include "ui/tools/editing.h"

#include <QScopedValueRollback>

namespace canopy {

PatternForm::PatternForm(Workspace& workspace) : PanelForm(tr("Laps and lanes")), m_workspace(workspace)
{
    SettingForm rare = fields(Loading, Rare);
    m_laneAngle = SiteFields::addLaneAngle(rare);
    m_lanes = rare.addChoice("lanes", 0);
    m_crosshatch = rare.addSwitch("crosshatch", 0);
    m_windSpeed =
        add(described(numberBox(0, limits::kFastestSpeed, 0, 1, 1, Unit::MetresPerSecond), "windSpeed",
                      tr("Wind"), tr("It slows a multicopter, and turns its lanes across it")),
            tr("Wind"), "wind", Rare);
    m_windFrom = add(described(numberBox(0, 360, 0, 15, 0, Unit::Degrees), "windFrom", tr("Wind from"),
                               tr("Clockwise from north")),
                     tr("Wind from"));
    m_laps = rare.addNumber("laps", 0, 1, tr("where they pay"));
    m_laps->setMinimum(-1);
    m_order = rare.addChoice("laps-order", 0);
    m_isFixed = add(described(new QCheckBox, "laneThrough", tr("A lane passes through a point"),
                              tr("To follow old tracks, or to avoid them. Set a lane angle too.")),
                    tr("A lane passes through a point"), "lane-through", Rare);
    const auto addCoordinate = [&](const char* id, const QString& label) {
        return add(
            described(numberBox(-limits::kLongestLength, limits::kLongestLength, 0, 0.1, 3, Unit::Metres), id,
                      label, tr("In the map's frame")),
            label);
    };
    m_x = addCoordinate("throughX", tr("Its x"));
    m_y = addCoordinate("throughY", tr("Its y"));
    setUsual(m_laneAngle, m_laneAngle->minimum());
    setUsual(m_laps, m_laps->minimum());
    setUsual(m_order, 0);
    setUsual(m_lanes, 0);
    setUsual(m_crosshatch, false);
    setUsual(m_windSpeed, 0.0);
    setUsual(m_isFixed, false);

    for (QDoubleSpinBox* box : {m_laneAngle, m_laps, m_x, m_y, m_windSpeed, m_windFrom}) {
        box->setKeyboardTracking(false);
        connect(box, &QDoubleSpinBox::valueChanged, this, &PatternForm::apply);
    }
    for (const QComboBox* box : {m_order, m_lanes})
        connect(box, &QComboBox::currentIndexChanged, this, &PatternForm::apply);
    for (const QCheckBox* box : {m_isFixed, m_crosshatch})
        connect(box, &QCheckBox::toggled, this, &PatternForm::apply);
    connect(&workspace.document(), &Document::changed, this, &PatternForm::showMap);
    showMap();
}

void PatternForm::showMap()
{
    constexpr double kHalfTurn = 180;
    const Map& map = m_workspace.document().map();
    const QScopedValueRollback showing(m_isShowing, true);
    setVisible(editingOf(map).offers("siteForm"));
    if (isHidden())
        return;
    const std::optional<double>& angle = map.site()->laneAngle;
    const Pattern& pattern = map.site()->pattern;
    const Position through = pattern.laneThrough.value_or(
        map.robots.empty() ? map.frame->origin : map.startOf(map.robots.front()));
    m_laneAngle->setValue(angle ? *angle - kHalfTurn * std::floor(*angle / kHalfTurn)
                                : m_laneAngle->minimum());
    m_laps->setValue(pattern.laps.value_or(-1));
    m_order->setCurrentIndex(static_cast<int>(pattern.lapOrder));
    m_isFixed->setChecked(pattern.laneThrough.has_value());
    for (const auto& [box, value] : {std::pair(m_x, through.x), {m_y, through.y}}) {
        box->setValue(value);
        setApplies(box, m_isFixed->isChecked());
    }
    m_lanes->setCurrentIndex(static_cast<int>(pattern.lanes));
    m_crosshatch->setChecked(pattern.crosshatch);
    m_windSpeed->setValue(map.site()->wind.speed);
    m_windFrom->setValue(map.site()->wind.from + (map.site()->wind.from < 0 ? 2 * kHalfTurn : 0));
    for (QWidget* field : std::initializer_list<QWidget*>{m_lanes, m_laps, m_order, m_isFixed})
        setApplies(field, !map.site()->isSurvey());
    for (QWidget* field : std::initializer_list<QWidget*>{m_crosshatch, m_windSpeed})
        setApplies(field, map.vehicle().flies());
    setApplies(m_windFrom, map.site()->isWindy());
    showRows();
}

void PatternForm::apply()
{
    if (m_isShowing)
        return;
    // The other fields may show their values rounded.
    const QObject* changed = sender();
    changeSite(m_workspace, tr("Laps and Lanes"), [&](Map& map) {
        Pattern& pattern = map.site()->pattern;
        if (changed == m_laneAngle)
            map.site()->laneAngle = SiteFields::givenValue(m_laneAngle);
        else if (changed == m_lanes)
            pattern.lanes = static_cast<LaneShape>(m_lanes->currentIndex());
        else if (changed == m_crosshatch)
            pattern.crosshatch = m_crosshatch->isChecked();
        else if (changed == m_windSpeed || changed == m_windFrom)
            map.site()->wind = {m_windSpeed->value(), m_windFrom->value()};
        else if (changed == m_laps)
            pattern.laps =
                m_laps->value() >= 0 ? std::optional(static_cast<int>(m_laps->value())) : std::nullopt;
        else if (changed == m_order)
            pattern.lapOrder = static_cast<LapOrder>(m_order->currentIndex());
        else
            pattern.laneThrough =
                m_isFixed->isChecked() ? std::optional(Position{m_x->value(), m_y->value()}) : std::nullopt;
        // Curved lanes have no angle, so the later choice holds.
        if (changed == m_lanes && pattern.lanes != LaneShape::Straight)
            map.site()->laneAngle.reset();
        else if (map.site()->laneAngle)
            pattern.lanes = LaneShape::Straight;
    });
    showMap();
}

} // namespace canopy
