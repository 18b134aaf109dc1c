#include "ui/dialogs/new_site_dialog.h"

#include "planner/io/geo/coordinate_system.h"
#include "planner/model/site/extent.h"
#include "ui/common/saved_machines.h"
#include "ui/common/site_fields.h"

#include <QPushButton>
#include <QRegularExpression>

namespace canopy {
namespace {

/// From such as "48.93, 12.1", "48,93 12,1" or "33.9° S, 18.4° E".
std::optional<LatLon> placeIn(const QString& text)
{
    static const QRegularExpression form(
        R"(^\s*([-+−]?\d+(?:[.,]\d+)??)\s*°?\s*([NS]?)(?:\s*[,;]\s*|\s+)([-+−]?\d+(?:[.,]\d+)?)\s*°?\s*([EW]?)\s*$)",
        QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = form.match(text);
    const auto degrees = [&](int part, const char* negative) {
        const double value = match.captured(part).replace(u'−', u'-').replace(u',', u'.').toDouble();
        return match.captured(part + 1).toUpper() == negative ? -std::abs(value) : value;
    };
    const LatLon place{degrees(1, "S"), degrees(3, "W")};
    return match.hasMatch() && place.isOnEarth() ? std::optional(place) : std::nullopt;
}

} // namespace

NewSiteDialog::NewSiteDialog(QWidget* parent) : QDialog(parent)
{
    constexpr double kFirstToolWidth = 0.5;
    setWindowTitle(tr("New Site"));
    auto* form = new QFormLayout;
    m_name = addField(form, "siteName", tr("&Name"), new QLineEdit(tr("site")));
    m_name->selectAll();
    m_vehicle = addField(form, "vehicle", tr("What &machine?"), SiteFields::vehicleKinds());
    SiteFields::listSavedMachines(m_vehicle);
    m_vehicle->setCurrentIndex(Vehicle::SkidSteer);
    SettingForm fields(form, Loading);
    m_toolWidth = SiteFields::addToolWidth(fields);
    m_toolWidth->setValue(kFirstToolWidth);
    connect(m_vehicle, &QComboBox::currentIndexChanged, this,
            [this, form] { form->setRowVisible(m_toolWidth, !m_vehicle->currentData().isValid()); });
    m_place = addField(form, "place", tr("&Latitude, longitude"), new QLineEdit,
                       tr("In degrees: the middle of the site"));
    m_place->setPlaceholderText(tr("none: plain metres"));
    m_place->setMinimumWidth(220);
    QLabel* advice = addAdvice(form);
    QPushButton* create = layOutDialog(this, form, nullptr, tr("Create"));
    const auto check = [this, advice, create] {
        const bool isPlain = m_place->text().trimmed().isEmpty();
        const auto place = placeIn(m_place->text());
        create->setEnabled(isPlain || place);
        advice->setText(
            isPlain ? tr("Missions and map tiles need a place on Earth, such as 48.9301, 12.1002. A floor "
                         "indoors does not.")
            : place ? tr("The middle of the site is at latitude %1°, longitude %2°.")
                          .arg(place->latitude, 0, 'f', 6)
                          .arg(place->longitude, 0, 'f', 6)
                    : tr("Give a latitude from −90 to 90 and a longitude from −180 to 180, in degrees."));
    };
    connect(m_place, &QLineEdit::textChanged, this, check);
    check();
}

Map NewSiteDialog::site() const
{
    Map map{.name = m_name->text().toStdString(), .ground = Site{m_toolWidth->value()}, .frame = Frame()};
    if (const auto place = placeIn(m_place->text()))
        map.frame->coordinateSystem = CoordinateSystem::around(*place);
    fitFrameToDrawing(map);
    if (const QVariant name = m_vehicle->currentData(); name.isValid())
        useMachine(map, SavedMachines::load(name.toString()));
    else
        setVehicle(map, presetVehicle(static_cast<Vehicle::Kind>(m_vehicle->currentIndex())));
    return map;
}

} // namespace canopy
