#include "ui/panels/example_list.h"

#include "planner/io/readers/import.h"
#include "render/scene.h"
#include "ui/common/appearance.h"
#include "ui/common/widgets.h"

#include <QKeyEvent>
#include <QPainter>

namespace canopy {
namespace {

constexpr QSize kExamplePicture(132, 88);
constexpr QSize kExampleCard(320, 100);

std::vector<std::pair<QString, QString>> examples()
{
    return {{"orchard", ExampleList::tr("The paper's method, step by step, on a small weighted grid.")},
            {"farm", ExampleList::tr("A tractor that cannot turn on the spot: headlands and curves.")},
            {"meadow", ExampleList::tr("A field on Earth for three robots, ready to export as missions.")},
            {"flat", ExampleList::tr("A scanned floor, swept by laps along the walls and lanes inside.")},
            {"garden", ExampleList::tr("Three robots share a real floor with round edges.")},
            {"vineyard", ExampleList::tr("Batteries: each robot goes back to recharge between sorties.")},
            {"apartment", ExampleList::tr("A grid whose walls cut through cells, with fixed starts.")},
            {"office", ExampleList::tr("Rooms along corridors, for subgraph removal (SRH).")},
            {"warehouse", ExampleList::tr("Six robots among shelves. Try it collision-free.")},
            {"gallery", ExampleList::tr("Thin walls that stand between cells.")},
            {"highlands", ExampleList::tr("Terrain weights: heavy ground takes longer to cover.")},
            {"islands", ExampleList::tr("Patches of open ground, shared among six robots.")},
            {"labyrinth", ExampleList::tr("A maze, where robots must share the passages.")},
            {"rotunda", ExampleList::tr("A round hall. Compare PRH with SRH on it.")},
            {"campus", ExampleList::tr("A large grid for a team of thirty robots.")}};
}

QImage pictureOfExample(const QString& name, const Theme& theme, double pixelRatio)
{
    // Drawn large and scaled down, so that the robots' markers do not hide the map.
    constexpr double kOversize = 3;
    const Map map = importMap(":/maps/" + name + ".json").map;
    const Survey survey(map);
    QImage image(kOversize * kExamplePicture, QImage::Format_RGB32);
    QPainter painter(&image);
    paintScene(painter, {.map = &map, .survey = &survey, .layers = AllLayers & ~GridLayer, .theme = theme},
               Viewport::fitting(survey.interest, image.size(), 4));
    painter.end();
    image = image.scaled(pixelRatio * kExamplePicture, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    image.setDevicePixelRatio(pixelRatio);
    return image;
}

} // namespace

QStringList ExampleList::names()
{
    QStringList names;
    for (const auto& example : examples())
        names.append(example.first);
    return names;
}

ExampleList::ExampleList()
    : m_painter([](const QString& message) { qWarning("%s", qUtf8Printable(message)); })
{
    described(this, "examples", tr("Examples"));
    setFrameShape(NoFrame);
    viewport()->setCursor(Qt::PointingHandCursor);
    setToolTip({});
    setFlow(QListView::LeftToRight);
    setWrapping(true);
    setResizeMode(QListView::Adjust);
    setWordWrap(true);
    setIconSize(kExamplePicture);
    setGridSize(kExampleCard);
    QPixmap blank(kExamplePicture);
    blank.fill(themeOf(palette()).backdrop);
    for (const auto& [name, line] : examples()) {
        auto* item = new QListWidgetItem(blank, name.left(1).toUpper() + name.mid(1) + '\n' + line, this);
        item->setData(Qt::UserRole, name);
        item->setSizeHint(kExampleCard - QSize(4, 4));
    }
    const auto choose = [this](const QListWidgetItem* item) {
        emit chosen(item->data(Qt::UserRole).toString());
    };
    connect(this, &QListWidget::itemClicked, this, choose);
}

bool ExampleList::event(QEvent* event)
{
    if (isVisible() && (event->type() == QEvent::Show || event->type() == QEvent::PaletteChange) &&
        std::exchange(m_wereDrawnDark, isDark(palette())) != isDark(palette()))
        drawPictures();
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if ((key == Qt::Key_Return || key == Qt::Key_Enter) && currentItem() != nullptr)
        emit itemClicked(currentItem());
    return QListWidget::event(event);
}

void ExampleList::drawPictures()
{
    m_painter.start(
        [this, theme = themeOf(palette()), pixelRatio = devicePixelRatioF()](const std::stop_token& stop) {
            QList<QImage> pictures;
            for (const QString& name : names())
                if (!stop.stop_requested())
                    pictures.append(pictureOfExample(name, theme, pixelRatio));
            return [this, pictures] {
                for (int row = 0; row < pictures.size(); ++row)
                    item(row)->setIcon(QPixmap::fromImage(pictures[row]));
            };
        });
}

} // namespace canopy
