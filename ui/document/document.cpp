#include "ui/document/document.h"

#include <QFileInfo>

namespace canopy {

namespace {

/// The planner ignores a site's unknown keys, among which its picture is kept.
bool isSameJob(const Map& before, const Map& after)
{
    if (!after.isSite() || before.asSite().unknown == after.site()->unknown)
        return false;
    Map probe = after;
    probe.site()->unknown = before.asSite().unknown;
    return probe == before;
}

} // namespace

/// Holds whichever state the document does not, so that undo and redo are the same exchange.
class Document::Command : public QUndoCommand {
public:
    /// For a patch that has been applied already, or else for a whole map that has not.
    Command(Document& document, const QString& name, MapPatch patch, std::optional<Map> whole = std::nullopt)
        : QUndoCommand(name), m_document(document), m_patch(std::move(patch)), m_whole(std::move(whole)),
          m_revision(m_whole && isSameJob(document.m_map, *m_whole) ? document.m_revision
                                                                    : ++document.m_lastRevision),
          m_stroke(m_whole ? 0 : document.m_stroke)
    {
    }

    Revision stroke() const { return m_stroke; }
    int id() const override { return m_stroke != 0 ? 1 : -1; }
    void undo() override { exchange(); }
    void redo() override { exchange(); }

    bool mergeWith(const QUndoCommand* other) override
    {
        const auto& later = static_cast<const Command&>(*other);
        if (later.m_stroke == m_stroke)
            m_patch.append(later.m_patch);
        return later.m_stroke == m_stroke;
    }

private:
    void exchange()
    {
        if (m_whole)
            std::swap(m_document.m_map, *m_whole);
        else if (!std::exchange(m_fresh, false))
            m_patch.flip(m_document.m_map);
        std::swap(m_document.m_revision, m_revision);
        m_document.announce(m_whole.has_value());
    }

    Document& m_document;
    MapPatch m_patch;
    std::optional<Map> m_whole;
    Revision m_revision;
    Revision m_stroke;
    bool m_fresh = true;
};

Document::Document() : m_map{"", Terrain::ofCells(1, 1)}, m_survey(std::make_shared<Survey>(m_map))
{
    connect(&m_undoStack, &QUndoStack::cleanChanged, this, &Document::fileStateChanged);
}

QString Document::fileStem() const
{
    QString stem =
        m_path.isEmpty() ? QString::fromStdString(m_map.name).left(80) : QFileInfo(m_path).completeBaseName();
    for (QChar& c : stem)
        c = c.isPrint() && c != u'/' ? c : u'-';
    return stem.isEmpty() ? tr("map") : stem;
}

void Document::markSaved(const QString& path)
{
    m_path = path;
    m_undoStack.setClean();
    emit fileStateChanged();
}

void Document::reset(Map map, const QString& path, bool modified)
{
    m_stroke = 0;
    m_map = std::move(map);
    m_revision = ++m_lastRevision;
    m_path = path;
    m_undoStack.clear();
    if (modified)
        m_undoStack.resetClean();
    else // Clearing a stack that is already empty leaves it modified.
        m_undoStack.setClean();
    emit wasReset();
    announce(true, true);
    emit fileStateChanged();
}

void Document::beginStroke()
{
    m_stroke = ++m_lastRevision;
}

void Document::endStroke()
{
    if (std::exchange(m_stroke, 0) != 0)
        emit strokeEnded();
}

void Document::cancelStroke()
{
    const auto* last = static_cast<const Command*>(m_undoStack.command(m_undoStack.index() - 1));
    if (isInStroke() && last != nullptr && last->stroke() == m_stroke) {
        // The stack drops a command that is obsolete, without undoing it.
        auto* doomed = const_cast<Command*>(last);
        doomed->undo();
        doomed->setObsolete(true);
        m_undoStack.undo();
    }
    endStroke();
}

void Document::edit(const QString& name, const std::function<void(MapEditor&)>& change)
{
    MapPatch patch;
    MapEditor editor(m_map, patch);
    change(editor);
    if (!patch.isEmpty())
        m_undoStack.push(new Command(*this, name, std::move(patch)));
}

void Document::replace(const QString& name, Map map)
{
    if (map != m_map)
        m_undoStack.push(new Command(*this, name, {}, std::move(map)));
}

void Document::announce(bool whole, bool isNew)
{
    if (whole) {
        m_surveyor.abandon();
        const auto before = std::exchange(m_survey, std::make_shared<Survey>(m_map));
        const auto placed = std::exchange(m_placement, placement());
        const bool staysInPlace = !isNew && placed && m_placement;
        if (staysInPlace && *placed != *m_placement)
            emit reframed(*placed * m_placement->inverted());
        if (!staysInPlace && (isNew || before->size != m_survey->size))
            emit reshaped();
        emit surveyed();
        if (m_map.isSite() || m_survey->unreachable > 0)
            renewSurvey();
    } else if (!m_surveyor.isAwaited() || !isInStroke()) {
        renewSurvey();
    }
    emit changed();
}

std::optional<QTransform> Document::placement() const
{
    if (m_map.raster() != nullptr)
        return std::nullopt;
    const Position topLeft = m_map.frame->toWorld(0, m_map.rows());
    return QTransform(m_map.squareSize(), 0, 0, -m_map.squareSize(), topLeft.x, topLeft.y);
}

void Document::renewSurvey()
{
    m_surveyor.start([this, map = std::make_shared<const Map>(m_map),
                      revision = m_revision](const std::stop_token& stop) {
        return [this,
                survey = std::make_shared<const Survey>(Survey::withFloor(*map, Deadline(kInfinity, stop))),
                revision] {
            m_survey = survey;
            if (revision != m_revision && !m_surveyor.isAwaited())
                renewSurvey();
            emit surveyed();
        };
    });
}

} // namespace canopy
