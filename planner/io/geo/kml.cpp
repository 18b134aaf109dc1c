#include "planner/io/geo/boundaries.h"
#include "planner/io/geo/kml_document.h"
#include "planner/io/geo/zip_archive.h"
#include "planner/io/text/files.h"
#include "planner/io/text/text.h"

#include <QDir>
#include <QHash>
#include <QSet>
#include <QUrl>

#include <fmt/format.h>

namespace canopy {

namespace {

std::string firstAndCount(const QStringList& names)
{
    return excerpt(names.front().toStdString()) +
           (names.size() > 1 ? fmt::format(" and {} more", names.size() - 1) : "");
}

Boundaries finishKml(BoundaryCollector& shapes, QStringList unfollowed, const QStringList& unlinked = {})
{
    Messages notes;
    unfollowed.removeAll(QString());
    unfollowed.removeDuplicates();
    if (!unfollowed.isEmpty())
        notes.push_back(Message::warning("links-not-followed",
                                         "the file links to {}, so ground may be missing: Canopy follows "
                                         "only links to KML inside the same KMZ",
                                         firstAndCount(unfollowed)));
    if (!unlinked.isEmpty())
        notes.push_back(Message::warning(
            "shapes-skipped", "nothing links to {} in the archive, so the shapes there were not read",
            firstAndCount(unlinked)));
    if (shapes.isEmpty() && !notes.empty())
        throw InputError("the file holds no polygon; " + notes.front().text);
    Boundaries found = shapes.finish();
    append(found.notes, notes);
    return found;
}

/// The KML documents in a KMZ.
class KmzContents {
public:
    explicit KmzContents(const ZipArchive& archive)
    {
        for (const QString& entry : archive.entries()) {
            if (entry.endsWith(".kml", Qt::CaseInsensitive)) {
                m_documents.append(entry);
                m_byLowerCase.insert(entry.toLower(), entry);
            }
        }
        if (m_documents.isEmpty())
            throw InputError("the file is not a KMZ archive with KML in it, or is damaged");
    }

    const QStringList& documents() const { return m_documents; }

    /// doc.kml, or else the first of those that lie least deep.
    QString root() const
    {
        const auto rank = [](const QString& entry) {
            return std::pair(entry.count('/'), entry.section('/', -1).toLower() != "doc.kml");
        };
        return *std::min_element(m_documents.begin(), m_documents.end(),
                                 [&](const QString& a, const QString& b) { return rank(a) < rank(b); });
    }

    /// Empty unless the link leads to one of them. Writers differ on escapes, on letter case, and on whether
    /// a path starts from the linking document or from the top.
    QString targetOf(const QString& link, const QString& from) const
    {
        const QString path = QString(link).replace('\\', '/');
        for (const QString& folder : {from.left(from.lastIndexOf('/') + 1), QString()}) {
            for (const QString& name : {path, QUrl::fromPercentEncoding(path.section('#', 0, 0).toUtf8())}) {
                const QString wanted = QDir::cleanPath(folder + name);
                if (const QStringList found = m_byLowerCase.values(wanted.toLower()); !found.isEmpty())
                    return found.contains(wanted) ? wanted : found.front();
            }
        }
        return {};
    }

private:
    QStringList m_documents;
    QMultiHash<QString, QString> m_byLowerCase;
};

Boundaries readKmz(const QString& path)
{
    const ZipArchive archive(path);
    const KmzContents contents(archive);
    BoundaryCollector shapes;
    QStringList queue{contents.root()};
    QSet<QString> reached{queue.front()};
    QStringList unfollowed;
    while (!queue.isEmpty()) {
        const QString document = queue.takeFirst();
        const std::string bytes = archive.read(document, kLargestBoundaryText);
        for (const QString& link : namingFile(QString::fromStdString(excerpt(document.toStdString())),
                                              [&] { return readKmlDocument(bytes, shapes); })) {
            if (const QString target = contents.targetOf(link, document); target.isEmpty()) {
                unfollowed.append(link);
            } else if (!reached.contains(target)) {
                reached.insert(target);
                queue.append(target);
            }
        }
    }
    // A document of styles alone is reached by other means, and is no loss.
    QStringList unlinked;
    for (const QString& document : contents.documents())
        if (!reached.contains(document) &&
            archive.read(document, kLargestBoundaryText).find("coord") != std::string::npos)
            unlinked.append(document);
    return finishKml(shapes, unfollowed, unlinked);
}

} // namespace

Boundaries parseKml(std::string_view text)
{
    BoundaryCollector shapes;
    const QStringList links = readKmlDocument(text, shapes);
    return finishKml(shapes, links);
}

Boundaries readKml(const QString& path)
{
    // Downloads often have the other one's extension.
    if (beginningOf(path).starts_with("PK"))
        return readKmz(path);
    return parseKml(TextFile(path, kLargestBoundaryText).text());
}

} // namespace canopy
