#include "ui/dialogs/example_dialog.h"

#include "planner/io/readers/import.h"
#include "render/scene.h"
#include "ui/common/appearance.h"
#include "ui/common/widgets.h"

#include <QPainter>

namespace canopy {
namespace {

constexpr QSize kExamplePicture(132, 88);
constexpr QSize kExampleCard(364, 100);

std::vector<std::pair<QString, QString>> examples()
{
    return {{"orchard", ExampleDialog::tr("The paper's method, step by step, on a small weighted grid.")},
            {"farm", ExampleDialog::tr("A tractor that cannot turn on the spot: headlands and curves.")},
            {"meadow", ExampleDialog::tr("A field on Earth for three robots, ready to export as missions.")},
            {"flat", ExampleDialog::tr("A scanned floor, swept by laps along the walls and lanes inside.")},
            {"garden", ExampleDialog::tr("Three robots share a real floor with round edges.")},
            {"vineyard", ExampleDialog::tr("Batteries: each robot goes back to recharge between sorties.")},
            {"apartment", ExampleDialog::tr("A grid whose walls cut through cells, with fixed starts.")},
            {"office", ExampleDialog::tr("Rooms along corridors, for subgraph removal (SRH).")},
            {"warehouse", ExampleDialog::tr("Six robots among shelves. Try it collision-free.")},
            {"gallery", ExampleDialog::tr("Thin walls that stand between cells.")},
            {"highlands", ExampleDialog::tr("Terrain weights: heavy ground takes longer to cover.")},
            {"islands", ExampleDialog::tr("Patches of open ground, shared among six robots.")},
            {"labyrinth", ExampleDialog::tr("A maze, where robots must share the passages.")},
            {"rotunda", ExampleDialog::tr("A round hall. Compare PRH with SRH on it.")},
            {"campus", ExampleDialog::tr("A large grid for a team of thirty robots.")}};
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

QStringList ExampleDialog::names()
{
    QStringList names;
    for (const auto& example : examples())
        names.append(example.first);
    return names;
}

ExampleDialog::ExampleDialog(QWidget* parent)
    : QDialog(parent), m_list(described(new QListWidget, "examples", tr("Examples"))),
      m_painter([](const QString& message) { qWarning("%s", qUtf8Printable(message)); })
{
    setWindowTitle(tr("Examples"));
    m_list->setToolTip({});
    m_list->setFlow(QListView::LeftToRight);
    m_list->setWrapping(true);
    m_list->setResizeMode(QListView::Adjust);
    m_list->setWordWrap(true);
    m_list->setIconSize(kExamplePicture);
    m_list->setGridSize(kExampleCard);
    QPixmap blank(kExamplePicture);
    blank.fill(themeOf(palette()).backdrop);
    for (const auto& [name, line] : examples()) {
        auto* item = new QListWidgetItem(blank, name.left(1).toUpper() + name.mid(1) + '\n' + line, m_list);
        item->setData(Qt::UserRole, name);
        item->setSizeHint(kExampleCard - QSize(4, 4));
    }
    m_list->setCurrentRow(0);
    connect(m_list, &QListWidget::itemDoubleClicked, this, &QDialog::accept);
    auto* form = new QFormLayout;
    form->addRow(m_list);
    layOutDialog(this, form, nullptr, tr("Open"));
    resize(3 * kExampleCard.width() + 50, 5 * kExampleCard.height() + 70);
    drawPictures();
}

void ExampleDialog::drawPictures()
{
    m_painter.start(
        [this, theme = themeOf(palette()), pixelRatio = devicePixelRatioF()](const std::stop_token& stop) {
            QList<QImage> pictures;
            for (const QString& name : names())
                if (!stop.stop_requested())
                    pictures.append(pictureOfExample(name, theme, pixelRatio));
            return [this, pictures] {
                for (int row = 0; row < pictures.size(); ++row)
                    m_list->item(row)->setIcon(QPixmap::fromImage(pictures[row]));
            };
        });
}

} // namespace canopy
