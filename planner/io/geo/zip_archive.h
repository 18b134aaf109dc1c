#pragma once

#include <QStringList>

#include <string>
#include <vector>

namespace canopy {

/// A local zip archive, read in place through GDAL.
class ZipArchive {
public:
    /// Throws `InputError` if it would unpack to too much. Any other kind of file has no entries.
    explicit ZipArchive(const QString& path);

    /// The paths within it, in the order that it lists them.
    const QStringList& entries() const { return m_entries; }
    /// The name by which GDAL opens an entry or a folder.
    std::string gdalNameOf(const QString& entry) const;
    /// Throws `InputError` if the entry is damaged, or holds more than `mostBytes`.
    std::string read(const QString& entry, qint64 mostBytes) const;

private:
    std::string m_root;
    QStringList m_entries;
};

/// The bytes of an archive of some files, each a path within it and its content. Throws `WriteError`.
std::string zipOf(const std::vector<std::pair<std::string, std::string>>& files);

} // namespace canopy
