#pragma once

#include "job/job.h"
#include "ui/solving/removal_preview.h"
#include "ui/solving/slow_motion.h"
#include "ui/solving/solver.h"
#include "ui/solving/timeline.h"

#include <QVariantAnimation>

namespace canopy {

/// What one window works on: the map, the settings, the plan that is shown, and how it is shown. It has no
/// widgets.
class Workspace : public QObject {
    Q_OBJECT

public:
    Workspace();

    Document& document() { return m_document; }
    Timeline& timeline() { return m_timeline; }
    const RemovalPreview& preview() const { return m_preview; }
    /// The map as it is now, with the plan and the inferior graph at the timeline's moment.
    Scene scene() const;

    const Options& options() const { return m_options; }
    void setOptions(const Options& options);
    /// In live mode, every edit is planned as soon as its stroke ends.
    void setLive(bool live);
    /// The first time that a map is solved with PRH or SRH, each robot's inferior graph is played while the
    /// solver begins, and then CBC's gains are shown in slow motion.
    void solve();
    /// Whether there is a finished plan for this map, and the method can start from one.
    bool canSolveOn() const;
    /// Solves from the present plan. The result is never slower.
    void solveOn();
    bool isIntroducing() const { return m_introduction.state() == QAbstractAnimation::Running; }
    /// Whether the result that is shown is an earlier one than the solver has.
    bool isInSlowMotion() const { return m_slowMotion.isBehind(); }
    /// Ends the introduction, or else the slow motion, or else goes to the next step. The solver goes on as
    /// it was.
    void skipAhead();
    /// Whether the timeline stands within the driving of a finished plan.
    bool canReplan() const;
    /// Makes the map what is left at that moment, with the edits made since the plan, as one undo step. Then
    /// plans it.
    void replan();
    void stop();

    /// The logged tracks that lie over the plan. Null if there are none, or the plan is out of date.
    std::shared_ptr<const Review> review() const { return isOutOfDate() ? nullptr : m_review; }
    /// It is of the present plan, and is dropped with that.
    void setReview(std::shared_ptr<const Review> review);
    /// Makes the map what the review's tracks have left, as one undo step. Then plans it.
    void touchUp();
    /// The same for any tracks.
    void goOnAfter(const LoggedTracks& driven);

    const Result& result() const { return m_result; }
    void setResult(Result result);
    /// Whether there is a plan for this map that exists nowhere else.
    bool hasUnsavedPlan() const
    {
        return m_result.figure && !isOutOfDate() && m_result.figure != m_savedPlan.lock();
    }
    void markPlanSaved() { m_savedPlan = m_result.figure; }
    /// Whether the result is for another state of the map than the present one.
    bool isOutOfDate() const { return m_result.map && m_result.revision != m_document.revision(); }

    /// The heuristic whose inferior graphs the first act shows.
    const Reduction& shownReduction() const { return m_reduction; }
    void showReduction(const Reduction& reduction);

    int selectedRobot() const { return m_selectedRobot; }
    void selectRobot(int robot);
    void selectNextRobot(int direction);
    /// Of the selected robot in the present plan, or −1.
    int selectedSortie() const { return m_selectedSortie; }
    /// Shows it alone on the map, at the moment at which it ends.
    void selectSortie(int robot, int sortie);
    unsigned layers() const { return m_layers; }
    void setLayers(unsigned layers);

signals:
    /// Anything that `scene` returns may have changed.
    void sceneChanged();
    void resultChanged();
    void optionsChanged();
    /// The selected robot or the layers.
    void emphasisChanged();
    void aboutToSolve();
    /// A plan that was made elsewhere is shown. The settings should follow it, so that a replan keeps them.
    void planTaken(const canopy::Plan& plan);
    void failed(const QString& message);
    /// A solve has ended without a plan.
    void foundNoPlan(const canopy::Message& why);
    /// Decisions that the user should know of.
    void noted(const Messages& notes);

private:
    void introduce();
    void endIntroduction();
    /// Shows what the solver has now.
    void catchUp();
    void start(const Options& options, bool inSlowMotion = false);
    /// Makes a remainder the map, and plans it. Any `InputError` from making it is reported.
    void planRemainder(const QString& name, std::optional<double> moment, const InHand& inHand);
    void endSlowMotion();
    void followSolver(const Result& result);
    void adopt(Result result);
    void followEdit();
    void suitTimeline();
    void replanIfLive();
    void refreshScene();

    Document m_document;
    Options m_options;
    Result m_result;
    std::weak_ptr<const PlanFigure> m_savedPlan;
    std::shared_ptr<const Review> m_review;
    Reduction m_reduction{Heuristic::Parabolic, Options().alpha};
    int m_selectedRobot = -1;
    int m_selectedSortie = -1;
    unsigned m_layers = AllLayers;
    bool m_live = false;
    bool m_animates = false; ///< The running solve moves the timeline.
    bool m_wasIntroduced = false;
    bool m_slowsDown = false; ///< The running solve is shown through `m_slowMotion`.
    SlowMotion m_slowMotion;
    QVariantAnimation m_introduction; ///< Its value runs from r to r + 1 while robot r is shown.
    Timeline m_timeline;
    RemovalPreview m_preview;
    Solver m_solver;
    /// Frees replaced plans, which for a large one takes longer than a frame.
    BackgroundTask m_disposal{[this](const QString& message) { emit failed(message); }};
};

/// The most steps that any robot of a plan makes. On a site, a step is the tool's width.
int mostSteps(const PlanFigure& figure);

} // namespace canopy
