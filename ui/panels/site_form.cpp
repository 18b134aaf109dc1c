#include "ui/panels/site_form.h"

#include "planner/base/errors.h"
#include "planner/model/site/clearance.h"
#include "ui/common/site_fields.h"

namespace canopy {

SiteForm::SiteForm(Workspace& workspace) : m_workspace(workspace)
{
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    form->setVerticalSpacing(5);
    m_toolWidth = SiteFields::addToolWidth(form, "siteToolWidth");
    m_radius = SiteFields::addRadius(form, "siteRadius");
    m_speed = addField(form, "siteSpeed", tr("Spee&d"), numberBox(0.01, 1000, Vehicle().speed, 0.1),
                       tr("Of all robots"));
    m_speed->setSuffix(tr(" m/s"));
    m_laneAngle = SiteFields::addLaneAngle(form, "siteLaneAngle");

    const auto follow = [this](QDoubleSpinBox* box, const QString& name,
                               void (*edit)(Map&, const QDoubleSpinBox*)) {
        box->setKeyboardTracking(false);
        connect(box, &QDoubleSpinBox::valueChanged, this,
                [this, box, name, edit] { change(name, [&](Map& map) { edit(map, box); }); });
    };
    follow(m_toolWidth, tr("Tool Width"),
           [](Map& map, const QDoubleSpinBox* box) { map.site()->toolWidth = box->value(); });
    follow(m_radius, tr("Robot Radius"),
           [](Map& map, const QDoubleSpinBox* box) { map.robotRadius = SiteFields::givenValue(box); });
    follow(m_laneAngle, tr("Lane Angle"),
           [](Map& map, const QDoubleSpinBox* box) { map.site()->laneAngle = SiteFields::givenValue(box); });
    follow(m_speed, tr("Speed"), [](Map& map, const QDoubleSpinBox* box) {
        for (Robot& robot : map.robots)
            robot.speed = box->value();
    });
    connect(&workspace.document(), &Document::changed, this, &SiteForm::showMap);
    showMap();
}

void SiteForm::showMap()
{
    const Map& map = m_workspace.document().map();
    setVisible(map.isSite());
    if (!map.isSite())
        return;
    const auto show = [](QDoubleSpinBox* box, std::optional<double> value) {
        const QSignalBlocker quiet(box);
        box->setValue(value.value_or(box->minimum()));
    };
    constexpr double kHalfTurn = 180;
    const auto& angle = map.site()->laneAngle;
    show(m_toolWidth, map.toolWidth());
    show(m_radius, map.robotRadius);
    show(m_laneAngle,
         angle ? std::optional(*angle - kHalfTurn * std::floor(*angle / kHalfTurn)) : std::nullopt);
    show(m_speed, map.robots.empty() ? Vehicle().speed : map.robots.front().speed.value_or(Vehicle().speed));
    m_speed->setEnabled(!map.robots.empty());
}

void SiteForm::change(const QString& name, const std::function<void(Map&)>& edit)
{
    Map map = m_workspace.document().map();
    if (!map.isSite()) // A field commits its text as it is hidden.
        return;
    edit(map);
    try {
        const std::vector<std::string> notes = moveStartsClear(map);
        m_workspace.document().replace(name, std::move(map));
        emit m_workspace.noted(notes);
    } catch (const InputError& error) {
        emit m_workspace.failed(tr("That leaves a robot without room: %1.").arg(error.what()));
        showMap();
    }
}

} // namespace canopy
