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
    if (result.history.reduction || !result.figure || !result.figure->plan().mip)
        return result.history.reduction ? result.history.reduction : result.options.reduction();
    // A plan from a file has only the name of its model.
    const std::string& model = result.figure->plan().mip->model;
    const double parameter = QString::fromStdString(model).section('=', 1).toDouble();
    for (const Heuristic heuristic : {Heuristic::Parabolic, Heuristic::Subgraph})
        if (modelName(Reduction{heuristic, parameter}) == model)
            return Reduction{heuristic, parameter};
    return result.options.reduction();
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
    connect(&comparison, &Comparison::aboutToStart, this, [this] { m_tiles.clear(); });
    connect(&comparison, &Comparison::shownChanged, this, &CompareGrid::rebuild);
    connect(&comparison, &Comparison::progressed, this, &CompareGrid::refresh);
    connect(&comparison, &Comparison::recorded, this, &CompareGrid::refresh);
    connect(&timeline, &Timeline::changed, this, &CompareGrid::refresh);
    connect(&workspace, &Workspace::emphasisChanged, this,
            [this] { selectRobot(m_workspace.selectedRobot()); });
}

SceneView* CompareGrid::view() const
{
    const auto chosen = std::ranges::find(m_tiles, m_chosen, &Tile::run);
    return chosen != m_tiles.end() ? chosen->view : m_tiles.empty() ? nullptr : m_tiles.front().view;
}

Scene CompareGrid::sceneOf(int tile) const
{
    if (tile >= sizeOf(m_tiles) || !m_comparison.runs()[m_tiles[tile].run].result.map)
        return {};
    const Tile& own = m_tiles[tile];
    const ComparedRun& run = m_comparison.runs()[own.run];
    const Result& result = run.result;
    Scene scene{result.map.get(), run.survey.get(), result.figure.get(),
                own.preview->figure(result.revision)};
    scene.window = result.history.window;
    scene.newestDivision = result.history.division.get();
    scene.moment = m_timeline.moment();
    scene.layers = m_workspace.layers();
    scene.fault = run.fault;
    scene.selectedRobot = m_robot < sizeOf(result.map->robots) ? m_robot : -1;
    if (m_timeline.currentStep() == Timeline::ReducedModel)
        scene.takers = reductionOf(result) ? own.preview->takers() : own.allRobots;
    for (const Tile& other : m_tiles)
        if (const auto& figure = m_comparison.runs()[other.run].result.figure)
            scene.duration = std::max(scene.duration, figure->plan().coverageTime);
    return scene;
}

std::vector<Panel> CompareGrid::panels() const
{
    std::vector<Panel> panels;
    for (const Tile& tile : m_tiles)
        if (tile.view->scene().map != nullptr)
            panels.push_back({titleOf(tile), tile.view->scene(), tile.view->shownArea()});
    return panels;
}

void CompareGrid::highlight(int run)
{
    m_chosen = run;
    for (const Tile& tile : m_tiles) {
        tile.title->setBackgroundRole(tile.run == run ? QPalette::Highlight : QPalette::Base);
        tile.title->setForegroundRole(tile.run == run ? QPalette::HighlightedText : QPalette::Text);
    }
}

void CompareGrid::selectRobot(int robot)
{
    m_robot = robot;
    refresh();
    emit robotSelected();
}

void CompareGrid::rebuild()
{
    m_invitation->hide();
    m_tiles.clear();
    for (const int run : m_comparison.shown())
        addTile(run);
    highlight(m_chosen);
    arrange();
    for (const Tile& tile : m_tiles)
        tile.view->fit();
    refresh();
}

void CompareGrid::addTile(int run)
{
    Tile tile{run, std::make_unique<QWidget>(this), plainLabel({}, false),
              new SceneView([this, place = sizeOf(m_tiles)] { return sceneOf(place); }),
              std::make_unique<RemovalPreview>()};
    if (const auto& map = m_comparison.runs()[run].result.map; map && !map->isSite())
        tile.allRobots.assign(static_cast<std::size_t>(map->terrain().width()) * map->terrain().height(),
                              sizeOf(map->robots));
    SceneView* view = tile.view;
    view->setAccessibleName(m_comparison.runs()[run].label);
    view->setLegendShown(false);
    view->setMinimumSize(20, 20);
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
    connect(view, &SceneView::clicked, this, [this, view, run](QPointF pixel) {
        if (view->scene().map != nullptr)
            selectRobot(robotAt(view->scene(), view->viewport(), pixel));
        emit chosen(run);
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
    if (const SceneView* shown = view())
        paintLegend(painter, shown->scene(), shown->viewport(), legendStrip());
}

void CompareGrid::arrange()
{
    const int count = sizeOf(m_tiles);
    if (count == 0)
        return;
    const Survey* survey = sceneOf(0).survey;
    const QRect interest = survey != nullptr ? survey->interest : QRect(0, 0, 1, 1);
    const auto rowsFor = [&](int columns) { return (count + columns - 1) / columns; };
    const auto scaleFor = [&](int columns) {
        const QSizeF tile(static_cast<double>(width()) / columns,
                          static_cast<double>(legendStrip().top()) / rowsFor(columns) -
                              fontMetrics().height());
        return Viewport::fitting(interest, tile, 12).scale;
    };
    int columns = 1;
    for (int more = 2; more <= count; ++more)
        columns = scaleFor(more) > scaleFor(columns) ? more : columns;
    const QSize size(width() / columns, legendStrip().top() / rowsFor(columns));
    for (int index = 0; index < count; ++index)
        m_tiles[index].frame->setGeometry(
            {QPoint(index % columns * size.width(), index / columns * size.height()), size});
}

QString CompareGrid::titleOf(const Tile& tile) const
{
    const ComparedRun& run = m_comparison.runs()[tile.run];
    const Result& result = run.result;
    QString state = result.running             ? tr("solving…")
                    : m_comparison.isRunning() ? tr("waiting")
                                               : tr("not run");
    if (!result.error.isEmpty())
        state = result.error;
    else if (result.figure)
        state = Narration::time(*result.figure->plan().map, result.figure->plan().coverageTime) +
                (result.running ? "…" : "");
    if (m_timeline.moment().act == Act::Removal && !reductionOf(result))
        state = tr("removes nothing");
    else if (const auto share = tile.preview->variablesRemoved();
             share && m_timeline.moment().act == Act::Removal)
        state = tr("%L1% of variables removed").arg(100 * *share, 0, 'f', 0);
    return tr("%1: %2").arg(run.label, state);
}

void CompareGrid::refresh()
{
    for (const Tile& tile : m_tiles) {
        const Result& result = m_comparison.runs()[tile.run].result;
        tile.title->setText(titleOf(tile));
        if (const auto reduction = reductionOf(result);
            reduction && result.map && m_timeline.moment().act == Act::Removal)
            tile.preview->request(*result.map,
                                  {result.revision, *reduction, std::max(0, tile.view->scene().selectedRobot),
                                   result.options.formulation, result.options.turnTime});
        tile.view->update();
    }
    update(legendStrip());
}

} // namespace canopy
