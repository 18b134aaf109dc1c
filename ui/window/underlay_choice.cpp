#include "ui/window/underlay_choice.h"

#include "planner/base/errors.h"
#include "planner/io/geo/geo_picture.h"
#include "ui/common/waiting.h"
#include "ui/dialogs/tile_dialog.h"
#include "ui/pages/plan_page.h"
#include "ui/window/main_window.h"

#include <QFileDialog>

namespace canopy {
namespace {

/// A site with no shapes moves to where the picture is.
Underlay inItsPlace(const GeoRaster& place, Map& site)
{
    const bool isEmpty = site.raster() == nullptr && site.shapes().empty();
    if (!isEmpty && !place.system.empty() && site.frame->coordinateSystem.empty())
        throw InputError("the GeoTIFF lies on Earth, and this site is in plain metres. Begin a new site, and "
                         "add the GeoTIFF before you draw");
    const double width = place.values.width;
    const double height = place.values.height;
    const Projection projection =
        isEmpty && !place.system.empty()
            ? Projection::forNewMap(place.system, place.pointAt({width / 2, height / 2}))
            : Projection(place.system, site.frame->coordinateSystem);
    if (isEmpty && !place.system.empty()) {
        site.frame->coordinateSystem = projection.frameSystem();
        site.setShapes({});
    }
    const auto corner = [&](double right, double up) {
        return projection.toFrame(place.pointAt({right, up}));
    };
    return {"", corner(0, height), corner(width, height), corner(0, 0)};
}

Underlay fillingView(QSize picture, const Map& site, const Viewport& view)
{
    QRectF place({}, QSizeF(picture).scaled(0.95 * view.size, Qt::KeepAspectRatio) / view.scale);
    place.moveCenter(view.centre);
    return {"", worldOf(site, place.topLeft()), worldOf(site, place.topRight()),
            worldOf(site, place.bottomLeft())};
}

} // namespace

void UnderlayChoice::choosePicture(MainWindow& window)
{
    const QString path = QFileDialog::getOpenFileName(
        &window, tr("Picture Underneath"), {},
        tr("Pictures and GeoTIFFs (*.png *.jpg *.jpeg *.bmp *.pgm *.ppm *.tif *.tiff)"));
    if (path.isEmpty())
        return;
    window.banners().attempt([&] {
        GeoPicture picture;
        waitFor(&window, tr("Opening %1…").arg(QFileInfo(path).fileName()),
                [&](const ReportProgress&) { picture = readGeoPicture(path); });
        Document& document = window.workspace().document();
        MapCanvas& canvas = window.planPage().canvas();
        Map site = document.map();
        if (!site.isSite())
            return;
        Underlay underlay = picture.place ? inItsPlace(*picture.place, site)
                                          : fillingView(picture.image.size(), site, canvas.viewport());
        underlay.picture = path.toStdString();
        setUnderlay(site, underlay);
        document.replace(tr("Add Picture"), std::move(site));
        if (picture.place)
            canvas.fit();
        else
            window.findChild<QAction*>("placePicture")->trigger();
        canvas.setFocus();
    });
}

void UnderlayChoice::removePicture(MainWindow& window)
{
    Map site = window.workspace().document().map();
    if (!underlayOf(site))
        return;
    setUnderlay(site, std::nullopt);
    window.workspace().document().replace(tr("Remove Picture"), std::move(site));
}

void UnderlayChoice::toggleTiles(MainWindow& window)
{
    TileUnderlay& tiles = window.planPage().canvas().tiles();
    if (tiles.isOn())
        tiles.setSource({}, {});
    else if (TileDialog dialog(&window); dialog.exec() == QDialog::Accepted)
        tiles.setSource(dialog.address(), dialog.credit());
}

} // namespace canopy
