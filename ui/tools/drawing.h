#pragma once

#include "ui/solving/workspace.h"

namespace canopy {

/// What the drawing tools and the list of shapes share: the settings for drawing, the selected shapes, and
/// the edits to a site's shapes. Each edit is one undo step. Places are in the site's frame, and shapes are
/// named by their index in its list.
class Drawing : public QObject {
    Q_OBJECT

public:
    explicit Drawing(Workspace& workspace);

    const Map& site() const { return m_workspace.document().map(); }
    /// What the window calls a role.
    static QString wordsFor(Role role);
    /// What it means for the robots.
    static QString meaningOf(Role role);
    /// The roles that a shape of this site can be given.
    std::vector<Role> roles() const;

    /// The role of new shapes. Without one, a shape is a field, or a keep-out if it is drawn on the ground.
    void setNewRole(std::optional<Role> role) { m_newRole = role; }
    bool snaps() const { return m_snaps; }
    void setSnaps(bool snaps) { m_snaps = snaps; }

    const std::vector<int>& selection() const { return m_selection; }
    void select(std::vector<int> shapes);
    /// The smallest shape at a place, or else −1.
    int shapeAt(Position place) const;

    void addArea(const Ring& ring);
    /// A fence, or for any other role a strip that a robot can drive along.
    void addLine(const Polyline& line);
    /// Its polygons are mended, and it is removed if nothing is left of it.
    void replace(const QString& edit, int index, NamedShape shape);
    void remove(const std::vector<int>& shapes);
    void setRole(int index, Role role);
    /// Whether a shape is ground that can be covered or not.
    bool isOptional(int index) const;
    /// A field that is not covered is left out, unless a robot starts or docks on it: then it is a way.
    void setCovered(const std::vector<int>& covered, const std::vector<int>& notCovered);

signals:
    void selectionChanged();

private:
    NamedShape newShape(Role role, const QString& word) const;
    void add(NamedShape shape);
    void commit(const QString& edit, NamedShapes shapes);

    Workspace& m_workspace;
    std::optional<Role> m_newRole;
    bool m_snaps = true;
    std::vector<int> m_selection;
    int m_shapeCount = 0;
};

} // namespace canopy
