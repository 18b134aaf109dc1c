#pragma once

#include "render/plan_figure.h"
#include "ui/document/document.h"

#include <QDateTime>
#include <QLockFile>
#include <QTimer>

namespace canopy {

/// Keeps a copy of unsaved edits and of the last plan on disk, and finds the copies that a crashed Canopy
/// left behind. Each window holds a lock on its own copy, so that no other takes it for a leftover.
class Autosave : public QObject {
    Q_OBJECT

public:
    struct Leftover {
        QString copy;     ///< A map file. It does not exist if there is only a plan; see `planOf`.
        QString original; ///< Where the map was saved before, if anywhere.
        QDateTime time;
    };

    explicit Autosave(Document& document);
    ~Autosave() override { keepPlan(nullptr); }

    /// Replaces the plan that is kept. Null removes it.
    void keepPlan(const std::shared_ptr<const PlanFigure>& figure);
    /// Writes any edits that are not yet in the copy, before returning.
    void flush();
    /// Makes a leftover that has been restored this window's own copy. False if it cannot be moved.
    bool takeOver(const QString& copy);
    /// The edits were saved, or discarded on purpose.
    void discard();

    /// The newest first.
    static std::vector<Leftover> leftovers();
    static QString planOf(const QString& copy) { return copy + ".plan"; }
    /// With its plan.
    static void remove(const QString& copy);

signals:
    void failed(const QString& message);

private:
    void update();

    Document& m_document;
    QString m_copy;
    QLockFile m_lock;
    QTimer m_timer;
    bool m_isUpToDate = false; ///< Whether the copy holds the map as it stands, or is about to.
    BackgroundTask m_writer;
    std::shared_ptr<const PlanFigure> m_keptPlan;
    BackgroundTask m_planWriter{[this](const QString& message) { emit failed(message); }};
};

} // namespace canopy
