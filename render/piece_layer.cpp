#include "render/layers.h"
#include "render/site_canvas.h"

namespace canopy {
namespace {

QRgb tintInRemoval(const Scene& scene, int piece)
{
    const Theme& theme = scene.theme;
    if (scene.showsTakers())
        return theme.takers(theme.ground, scene.takers[piece], sizeOf(scene.map->robots));
    const RemovalFigure::Fate& fate = scene.removal->fates[piece];
    const double now = scene.moment.progress;
    if (fate.restored <= now)
        return mix(theme.ground, theme.restored, 130);
    const QRgb ground = fate.leftTo >= 0 ? mix(theme.ground, theme.robot(fate.leftTo),
                                               static_cast<unsigned>(std::min(60.0, 600 * now)))
                                         : theme.ground;
    return fate.removed <= now ? mix(ground, theme.obstacle, 90) : ground;
}

/// By piece: how many edges lie between it and a robot's root, or −1 if its tree does not hold it.
std::vector<int> depthsIn(const Division& division, int robot)
{
    const PieceGraph& graph = division.pieces->graph();
    std::vector<bool> isInTree(graph.edges().size());
    for (const int edge : division.trees[robot].edges)
        isInTree[edge] = true;
    std::vector<int> depths(graph.vertexCount(), -1);
    std::vector<int> open{division.pieces->root(robot)};
    depths[open.front()] = 0;
    for (int index = 0; index < sizeOf(open); ++index)
        for (const CoverGraph::Link& link : graph.piece(open[index]).links)
            if (isInTree[link.edge] && depths[link.vertex] < 0)
                depths[open.emplace_back(link.vertex)] = depths[open[index]] + 1;
    return depths;
}

/// The same for the part of the tree that has grown so far.
std::vector<int> grownDepthsIn(const Scene& scene, int robot)
{
    std::vector<int> depths = depthsIn(*scene.shownDivision(), robot);
    const double grown = scene.moment.progress * std::ranges::max(depths);
    std::ranges::replace_if(
        depths, [&](int depth) { return depth > grown; }, -1);
    return depths;
}

void paintPiece(SiteCanvas& canvas, const Map& site, const PieceProblem& pieces, int piece, QRgb colour)
{
    const ToolShape tool(site);
    for (const Polyline& line : pieces.linesOf(piece))
        for (int corner = 1; corner < sizeOf(line); ++corner) {
            const double heading = headingOf(line[corner] - line[corner - 1]);
            canvas.sweep(tool, {{line[corner - 1], heading}, {line[corner], heading}}, colour);
        }
}

/// Neighbours differ a little in shade, so that the pieces can be told apart.
QRgb shadedByPiece(const Theme& theme, QRgb colour, int piece)
{
    constexpr unsigned kShades = 5;
    constexpr unsigned kShadeStep = 7;
    return mix(colour, theme.ink, static_cast<unsigned>(piece) % kShades * kShadeStep);
}

} // namespace

void paintPieces(const Easel& easel, SiteCanvas& canvas)
{
    const Scene& scene = easel.scene;
    const Theme& theme = scene.theme;
    if (scene.removal != nullptr && scene.removal->pieces && (scene.showsRemoval() || scene.showsTakers()))
        for (int piece = 0; piece < sizeOf(scene.removal->fates); ++piece)
            paintPiece(canvas, *scene.map, *scene.removal->pieces, piece,
                       shadedByPiece(theme, tintInRemoval(scene, piece), piece));
    const Division* division = scene.shows(CoverageLayer) ? scene.shownDivision() : nullptr;
    for (int robot = 0; division != nullptr && robot < sizeOf(division->trees); ++robot) {
        const std::vector<int> depths = grownDepthsIn(scene, robot);
        const QRgb tint = mix(theme.ground, scene.colourOf(robot), scene.isFaint(robot) ? 22 : 80);
        for (const int piece : division->trees[robot].vertices)
            if (depths[piece] >= 0)
                paintPiece(canvas, *scene.map, *division->pieces, piece, shadedByPiece(theme, tint, piece));
    }
}

void paintPieceTrees(const Easel& easel)
{
    constexpr double kEdgePixels = 2.5;
    constexpr double kVertexPixels = 3;
    const Scene& scene = easel.scene;
    const Division& division = *scene.shownDivision();
    const PieceGraph& graph = division.pieces->graph();
    const auto pointOf = [&](int piece) { return mapPointOfLocal(*scene.map, graph.piece(piece).middle); };
    QPainter& painter = easel.painter;
    painter.setRenderHint(QPainter::Antialiasing);
    for (int robot = 0; robot < sizeOf(division.trees); ++robot) {
        const std::vector<int> depths = grownDepthsIn(scene, robot);
        const QColor colour(mix(scene.theme.ground, scene.colourOf(robot), scene.isFaint(robot) ? 70 : 255));
        painter.setPen(QPen(colour, kEdgePixels, Qt::SolidLine, Qt::RoundCap));
        painter.setBrush(colour);
        for (const int edge : division.trees[robot].edges)
            if (const auto part = easel.partInView(pointOf(graph.tail(edge)), pointOf(graph.head(edge)));
                part && std::min(depths[graph.tail(edge)], depths[graph.head(edge)]) >= 0)
                painter.drawLine(easel.view.toScreen(part->p1()), easel.view.toScreen(part->p2()));
        for (const int piece : division.trees[robot].vertices)
            if (depths[piece] >= 0)
                painter.drawEllipse(easel.view.toScreen(pointOf(piece)), kVertexPixels, kVertexPixels);
    }
    painter.setRenderHint(QPainter::Antialiasing, false);
}

} // namespace canopy
