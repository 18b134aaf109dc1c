#include "ui/solving/removal_preview.h"

#include "planner/removal/removal.h"
#include "planner/solve/site_method.h"

namespace canopy {

/// The drawer fills this in; after that it is only read.
struct RemovalPreview::Ground {
    Map map;
    std::shared_ptr<const CoverProblem> problem{};
    std::optional<RootDistances> distances{};
};

RemovalPreview::RemovalPreview()
    : m_drawer([this](const QString& message) { fail(message); }),
      m_counter([this](const QString& message) { fail(message); })
{
}

void RemovalPreview::fail(const QString& message)
{
    m_error = message;
    emit changed();
}

void RemovalPreview::request(const Map& map, const Request& request)
{
    if (request == m_request)
        return;
    if (!m_request || m_request->revision != request.revision || m_request->turnTime != request.turnTime) {
        m_drawer.abandon();
        m_ground = std::make_shared<Ground>(Ground{map});
    }
    m_request = request;
    m_counter.abandon();
    m_variablesRemoved.reset();
    m_takers.clear();
    m_error.clear();
    m_drawer.start([this, ground = m_ground, request](const std::stop_token& stop) {
        const Deadline deadline(kInfinity, stop);
        if (!ground->problem)
            ground->problem = coverProblemOf(Problem(ground->map), request.turnTime, deadline);
        const RootDistances& distances =
            ground->distances ? *ground->distances : ground->distances.emplace(*ground->problem, deadline);
        auto figure = std::make_shared<const RemovalFigure>(
            ground->problem, request.robot, request.reduction,
            inferiorGraph(distances, request.robot, request.reduction, deadline));
        return [this, figure, request] {
            m_figure = figure;
            m_figureRevision = request.revision;
            if (request == m_request)
                countVariables(request);
            emit changed();
        };
    });
}

void RemovalPreview::countVariables(const Request& request)
{
    m_counter.start([this, ground = m_ground, request](const std::stop_token& stop) {
        const VertexSets residuals =
            residualGraphs(*ground->distances, request.reduction, Deadline(kInfinity, stop));
        const auto kept =
            static_cast<double>(modelSize(*ground->problem, request.formulation, &residuals).variables);
        const auto all = static_cast<double>(modelSize(*ground->problem, request.formulation).variables);
        std::vector<int> takers(ground->problem->partCount());
        for (const VertexSet& residual : residuals) {
            // The two halves of a split cell count once.
            std::vector<int> cells;
            for (const int vertex : residual)
                cells.push_back(ground->problem->partOf(vertex));
            std::ranges::sort(cells);
            std::for_each(cells.begin(), std::unique(cells.begin(), cells.end()),
                          [&](int cell) { ++takers[cell]; });
        }
        return [this, kept, share = 1 - kept / all, takers = std::move(takers)] {
            m_takers = takers;
            m_variablesRemoved = share;
            m_variablesKept = std::llround(kept);
            emit changed();
        };
    });
}

} // namespace canopy
