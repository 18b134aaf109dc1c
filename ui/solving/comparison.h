#pragma once

#include "experiment/runner.h"
#include "ui/solving/comparison_draft.h"
#include "ui/solving/solver.h"

namespace canopy {

/// One run of a comparison. Its map, survey and plan are read only when it is shown.
struct ComparedRun {
    QString label;
    Result result{};
    std::shared_ptr<const Survey> survey{};
    std::optional<Position> fault{}; ///< Where routes from elsewhere first break a rule.
    bool isKept = false;             ///< In the experiment's folder. One that was stopped is not.
};

/// An experiment as the window sees it. It does the missing runs one after another, so that each has the
/// machine to itself.
class Comparison : public QObject {
    Q_OBJECT

public:
    Comparison();

    /// These two replace what was there, and throw `InputError` or `WriteError`.
    void start(std::shared_ptr<ComparisonDraft> draft);
    void open(Experiment experiment, const QString& folder, bool runsMissing);
    /// The running solve keeps its best plan, and those that wait are not run.
    void stop();
    bool isRunning() const { return m_running >= 0; }

    /// Null if it was opened from a file.
    const std::shared_ptr<ComparisonDraft>& draft() const { return m_draft; }
    /// Whether it has plans that would be lost with it.
    bool isUnsaved() const { return m_draft && m_hasNewPlans; }
    void markSaved() { m_hasNewPlans = false; }

    const Experiment& experiment() const;
    /// These two are in the order of its runs. A record follows the best plan of a run that is under way.
    const std::vector<ComparedRun>& runs() const { return m_runs; }
    const RunRecords& records() const { return m_records; }
    /// The runs that stand side by side: of one map and one seed, and no more than can be seen.
    const std::vector<int>& shown() const { return m_shown; }
    /// Has this run among them soon. Until then they follow the one that is under way.
    void show(int index);

signals:
    void aboutToStart();
    void started();
    void shownChanged();
    void progressed(int index);
    /// A run has ended, or all have.
    void recorded();
    void reported(const QString& page);
    void failed(const QString& message);

private:
    void begin(Experiment experiment, const QString& folder, std::shared_ptr<ComparisonDraft> draft,
               bool runsMissing);
    std::vector<int> groupOf(int index) const;
    void load(int index);
    void takeLoaded(const std::vector<int>& group, const std::vector<ComparedRun>& loaded);
    void runNext();
    void launch();
    void follow();
    void finishRun();
    void report();

    std::shared_ptr<ComparisonDraft> m_draft;
    std::shared_ptr<const ExperimentRunner> m_runner;
    std::vector<ComparedRun> m_runs;
    RunRecords m_records;
    std::vector<int> m_shown;
    std::shared_ptr<std::optional<RunOutcome>> m_outcome; ///< The worker fills it in.
    int m_running = -1;
    bool m_stopping = false;
    bool m_followsRuns = true;
    bool m_hasNewPlans = false;
    BackgroundTask m_loader;
    BackgroundTask m_reporter{[this](const QString& message) { emit failed(message); }};
    Solver m_solver;
};

} // namespace canopy
