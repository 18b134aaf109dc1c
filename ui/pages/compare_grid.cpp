#include "ui/pages/compare_grid.h"

#include "render/legend.h"
#include "render/robot_markers.h"
#include "ui/common/widgets.h"
#include "ui/solving/narration.h"

#include <QPainter>

namespace canopy {
namespace {

std::optional<Reduction> reductionOf(const Result& result)
{
    return result.history.reduction ? result.history.reduction : result.options.reduction();
}

} // namespace

CompareGrid::CompareGrid(const Comparison& comparison, Workspace& workspace, Timeline& timeline)
    : m_comparison(comparison), m_workspace(workspace), m_timeline(timeline),
      m_invitation(
          quietLabel(tr("Tick methods, or choose a sweep, and press Run to see their plans side by side.")))
{
    m_invitation->setParent(this);
    m_invitation->setAlignment(Qt::AlignCenter);
    setMinimumSize(320, 200);
    connect(&comparison, &Comparison::started, this, &CompareGrid::rebuild);
    connect(&comparison, &Comparison::changed, this, &CompareGrid::refresh);
    connect(&timeline, &Timeline::changed, this, &CompareGrid::refresh);
    connect(&workspace, &Workspace::emphasisChanged, this, &CompareGrid::refresh);
}

Scene CompareGrid::sceneOf(int index) const
{
    if (index >= sizeOf(m_comparison.results()))
        return {};
    const Result& result = m_comparison.results()[index];
    Scene scene{result.map.get(), m_comparison.survey(), result.figure.get()};
    if (index < sizeOf(m_tiles))
        scene.removal = m_tiles[index].preview->figure(result.revision);
    scene.window = result.history.window;
    scene.newestDivision = result.history.division.get();
    scene.moment = m_timeline.moment();
    scene.layers = m_workspace.layers();
    scene.selectedRobot =
        m_workspace.selectedRobot() < sizeOf(result.map->robots) ? m_workspace.selectedRobot() : -1;
    if (index < sizeOf(m_tiles) && scene.selectedRobot < 0)
        scene.takers =
            reductionOf(result) || result.isNamedByRobots ? m_tiles[index].preview->takers() : m_allRobots;
    for (const Result& other : m_comparison.results())
        if (other.figure)
            scene.duration = std::max(scene.duration, other.figure->plan().coverageTime);
    return scene;
}

std::vector<Panel> CompareGrid::panels() const
{
    std::vector<Panel> panels;
    for (int index = 0; index < sizeOf(m_tiles); ++index)
        panels.push_back({titleOf(index), m_tiles[index].view->scene(), m_tiles[index].view->shownArea()});
    return panels;
}

void CompareGrid::highlight(int index)
{
    for (int tile = 0; tile < sizeOf(m_tiles); ++tile) {
        m_tiles[tile].title->setBackgroundRole(tile == index ? QPalette::Highlight : QPalette::Base);
        m_tiles[tile].title->setForegroundRole(tile == index ? QPalette::HighlightedText : QPalette::Text);
    }
}

void CompareGrid::rebuild()
{
    m_invitation->hide();
    m_tiles.clear();
    m_allRobots.clear();
    if (const auto& results = m_comparison.results(); !results.empty() && !results.front().map->isSite()) {
        const Map& map = *results.front().map;
        m_allRobots.assign(static_cast<std::size_t>(map.terrain().width()) * map.terrain().height(),
                           sizeOf(map.robots));
    }
    for (int index = 0; index < sizeOf(m_comparison.results()); ++index)
        addTile(index);
    highlight(-1);
    arrange();
}

void CompareGrid::addTile(int index)
{
    Tile tile{std::make_unique<QWidget>(this), plainLabel({}, false),
              new SceneView([this, index] { return sceneOf(index); }), std::make_unique<RemovalPreview>()};
    SceneView* view = tile.view;
    view->setAccessibleName(m_comparison.results()[index].label());
    view->setLegendShown(false);
    view->setMinimumSize(20, 20);
    view->fit();
    tile.title->setAutoFillBackground(true);
    tile.title->setContentsMargins(8, 3, 4, 3);
    tile.title->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* column = new QVBoxLayout(tile.frame.get());
    column->setContentsMargins(1, 1, 1, 1);
    column->setSpacing(0);
    column->addWidget(tile.title);
    column->addWidget(view);
    tile.frame->show();

    connect(tile.preview.get(), &RemovalPreview::changed, this, &CompareGrid::refresh);
    connect(view, &SceneView::viewChanged, this, [this, view] {
        for (const Tile& other : m_tiles)
            other.view->follow(*view);
        update(legendStrip());
    });
    connect(view, &SceneView::clicked, this, [this, view, index](QPointF pixel) {
        m_workspace.selectRobot(robotAt(view->scene(), view->viewport(), pixel));
        emit chosen(index);
    });
    m_tiles.push_back(std::move(tile));
}

void CompareGrid::resizeEvent(QResizeEvent*)
{
    m_invitation->setGeometry(rect());
    arrange();
}

QRect CompareGrid::legendStrip() const
{
    return {0, height() - kLegendHeight, width(), kLegendHeight};
}

void CompareGrid::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    if (const SceneView* view = viewOf(0))
        paintLegend(painter, view->scene(), view->viewport(), legendStrip());
}

void CompareGrid::arrange()
{
    const int count = sizeOf(m_tiles);
    if (count == 0)
        return;
    const auto rowsFor = [&](int columns) { return (count + columns - 1) / columns; };
    const auto scaleFor = [&](int columns) {
        const QSizeF tile(static_cast<double>(width()) / columns,
                          static_cast<double>(legendStrip().top()) / rowsFor(columns) -
                              fontMetrics().height());
        return Viewport::fitting(m_comparison.survey()->interest, tile, 12).scale;
    };
    int columns = 1;
    for (int more = 2; more <= count; ++more)
        columns = scaleFor(more) > scaleFor(columns) ? more : columns;
    const QSize size(width() / columns, legendStrip().top() / rowsFor(columns));
    for (int index = 0; index < count; ++index)
        m_tiles[index].frame->setGeometry(
            {QPoint(index % columns * size.width(), index / columns * size.height()), size});
}

QString CompareGrid::titleOf(int index) const
{
    const Result& result = m_comparison.results()[index];
    QString state = result.running ? tr("solving…") : result.error.isEmpty() ? tr("waiting") : result.error;
    if (result.figure)
        state =
            Narration::time(*result.map, result.figure->plan().coverageTime) + (result.running ? "…" : "");
    if (m_timeline.moment().act == Act::Removal && !reductionOf(result))
        state = tr("removes nothing");
    else if (const auto share = m_tiles[index].preview->variablesRemoved();
             share && m_timeline.moment().act == Act::Removal)
        state = tr("%L1% of variables removed").arg(100 * *share, 0, 'f', 0);
    return tr("%1: %2").arg(result.label(), state);
}

void CompareGrid::refresh()
{
    for (int index = 0; index < sizeOf(m_tiles); ++index) {
        const Result& result = m_comparison.results()[index];
        const Tile& tile = m_tiles[index];
        tile.title->setText(titleOf(index));
        if (const auto reduction = reductionOf(result); reduction && m_timeline.moment().act == Act::Removal)
            tile.preview->request(*result.map,
                                  {result.revision, *reduction, std::max(0, sceneOf(index).selectedRobot),
                                   result.options.formulation, result.options.turnTime});
        tile.view->update();
    }
    update(legendStrip());
}

} // namespace canopy
