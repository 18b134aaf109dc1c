#pragma once

#include "planner/mip/cover_model.h"
#include "render/removal_figure.h"
#include "ui/document/document.h"

namespace canopy {

/// Works out one robot's inferior graph in the background, and then the share of variables that all of them
/// remove. Distances are kept between requests on the same map, so that a slider can be followed as it moves.
class RemovalPreview : public QObject {
    Q_OBJECT

public:
    struct Request {
        Revision revision;
        Reduction reduction;
        int robot;
        Formulation formulation;
        std::optional<double> turnTime; ///< A site's pieces depend on it.
        bool operator==(const Request&) const = default;
    };

    RemovalPreview();

    /// Does nothing if that was the last request.
    void request(const Map& map, const Request& request);

    /// Null until there is one for this revision.
    const RemovalFigure* figure(Revision revision) const
    {
        return revision == m_figureRevision ? m_figure.get() : nullptr;
    }
    /// From 0 to 1, once it is known for the last request.
    std::optional<double> variablesRemoved() const { return m_variablesRemoved; }
    /// How many are left, once that share is known.
    std::int64_t variablesKept() const { return m_variablesKept; }
    /// By `CoverProblem::partOf`: how many robots may take it. Empty until `variablesRemoved` is known.
    const std::vector<int>& takers() const { return m_takers; }
    /// Why the last request has no figure.
    const QString& error() const { return m_error; }

signals:
    void changed();

private:
    struct Ground;

    void fail(const QString& message);
    void countVariables(const Request& request);

    std::optional<Request> m_request;
    std::shared_ptr<Ground> m_ground;
    std::shared_ptr<const RemovalFigure> m_figure;
    Revision m_figureRevision = 0;
    std::optional<double> m_variablesRemoved;
    std::int64_t m_variablesKept = 0;
    std::vector<int> m_takers;
    QString m_error;
    BackgroundTask m_drawer;
    BackgroundTask m_counter;
};

} // namespace canopy
