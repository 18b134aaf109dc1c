#pragma once

#include "render/survey.h"
#include "ui/common/background_task.h"
#include "ui/document/map_editor.h"

#include <QTransform>
#include <QUndoStack>

namespace canopy {

/// Names one state of a document's map. Undoing an edit brings the earlier revision back. An edit that no
/// plan depends on, such as moving the picture under a site, keeps the revision.
using Revision = std::uint64_t;

/// The map that is being edited, with its undo stack. Only the stack's commands change it.
class Document : public QObject {
    Q_OBJECT

public:
    Document();

    const Map& map() const { return m_map; }
    Revision revision() const { return m_revision; }
    /// It may lag a moment behind the map.
    const Survey& survey() const { return *m_survey; }
    QUndoStack& undoStack() { return m_undoStack; }

    /// Where it is saved; empty for a new, imported or example map.
    const QString& path() const { return m_path; }
    /// A name for files that are made from this map.
    QString fileStem() const;
    bool isModified() const { return !m_undoStack.isClean(); }
    /// It is no edit: no plan depends on the name, and it cannot be undone.
    void rename(const QString& name) { m_map.name = name.toStdString(); }
    void markSaved(const QString& path);
    /// Begins again with another map, and nothing to undo.
    void reset(Map map, const QString& path, bool modified = false);

    /// Edits from here until `endStroke` make one undo step.
    void beginStroke();
    void endStroke();
    /// Takes back the stroke under way, and leaves no trace of it.
    void cancelStroke();
    bool isInStroke() const { return m_stroke != 0; }

    void edit(const QString& name, const std::function<void(MapEditor&)>& change);
    /// Replaces the whole map, as one undo step.
    void replace(const QString& name, Map map);

signals:
    void changed();
    /// Another map, or this one at another size.
    void reshaped();
    /// In place of that for a site of shapes, whose frame follows its ground: this takes map coordinates from
    /// before an edit to those after.
    void reframed(const QTransform& change);
    void wasReset();
    void strokeEnded();
    void surveyed();
    void fileStateChanged();
    void failed(const QString& message);

private:
    class Command;

    void announce(bool whole, bool isNew = false);
    void renewSurvey();
    /// From map coordinates to the frame, for a site of shapes.
    std::optional<QTransform> placement() const;

    Map m_map;
    Revision m_revision = 0;
    Revision m_lastRevision = 0;
    Revision m_stroke = 0;
    QString m_path;
    QUndoStack m_undoStack;
    std::optional<QTransform> m_placement; ///< As it was last announced.
    std::shared_ptr<const Survey> m_survey;
    BackgroundTask m_surveyor{[this](const QString& message) { emit failed(message); }};
};

} // namespace canopy
