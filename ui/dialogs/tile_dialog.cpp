#include "ui/dialogs/tile_dialog.h"

#include "ui/canvas/tile_store.h"
#include "ui/common/widgets.h"

#include <QPushButton>
#include <QSettings>
#include <QUrl>

namespace canopy {
namespace {

constexpr const char* kTileAddressKey = "tiles/address";
constexpr const char* kTileCreditKey = "tiles/credit";

} // namespace

TileDialog::TileDialog(QWidget* parent) : QDialog(parent)
{
    setWindowTitle(tr("Map Tiles"));
    auto* form = new QFormLayout;
    m_address = addField(form, "tileAddress", tr("&Address"),
                         new QLineEdit(QSettings().value(kTileAddressKey).toString()));
    m_address->setPlaceholderText("https://tiles.example.org/{z}/{x}/{y}.png");
    m_address->setMinimumWidth(420);
    m_address->selectAll();
    m_credit = addField(form, "tileCredit", tr("&Credit"),
                        new QLineEdit(QSettings().value(kTileCreditKey).toString()),
                        tr("It is shown in the corner of the map"));
    m_credit->setPlaceholderText(tr("as the tiles' owner asks"));
    QLabel* advice = addAdvice(form);
    QPushButton* accept = layOutDialog(this, form, nullptr, tr("Show Tiles"));
    const auto check = [this, advice, accept] {
        const QString fault = TileStore::faultOf(address());
        accept->setEnabled(fault.isEmpty());
        advice->setText(fault.isEmpty() || address().isEmpty()
                            ? tr("The server learns which places you look at. Tiles can be metres off, so "
                                 "check a boundary on the ground before a robot drives it.")
                            : fault);
    };
    connect(m_address, &QLineEdit::textChanged, this, check);
    check();
    connect(this, &QDialog::accepted, this, [this] {
        QSettings().setValue(kTileAddressKey, address());
        QSettings().setValue(kTileCreditKey, m_credit->text());
    });
}

QString TileDialog::credit() const
{
    const QString given = m_credit->text().trimmed();
    if (TileStore::isOpenStreetMap(address()) && !given.contains("OpenStreetMap"))
        return ("© OpenStreetMap contributors, openstreetmap.org/copyright " + given).trimmed();
    return given.isEmpty() ? tr("Tiles: %1").arg(QUrl(address()).host()) : given;
}

} // namespace canopy
