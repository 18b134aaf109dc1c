#pragma once

#include <QString>
#include <QStringList>

#include <string>

namespace canopy {

/// A local file that GDAL has opened for reading. GDAL is given only the drivers that Canopy needs, and no
/// way to the network, whatever a file links to. An instance serves one thread.
class GdalFile {
public:
    enum class Driver { GeoJson, Shapefile, GeoPackage, GeoTiff, Gml, Gpx };

    /// These throw `InputError` with GDAL's reason. A shapefile may be in a zip archive.
    GdalFile(const QString& path, Driver driver);
    /// For a file's content, so that GDAL neither reads nor writes anything beside it.
    GdalFile(Driver driver, std::string content);
    GdalFile(const GdalFile&) = delete;
    GdalFile& operator=(const GdalFile&) = delete;
    ~GdalFile();

    /// A `GDALDatasetH`.
    void* dataset() const { return m_dataset; }
    /// Throws `InputError` if GDAL has reported a failure since the file was opened.
    void check() const;
    /// The file and those beside it that belong to it.
    QStringList files() const;
    /// From an `OGRSpatialReferenceH`, for `CoordinateSystem`. Empty if it names no system for maps of the
    /// Earth.
    static std::string definitionOf(void* reference);

private:
    explicit GdalFile(Driver driver);
    void open(const std::string& name);

    Driver m_driver;
    std::string m_text;
    std::string m_nameInMemory;
    std::string m_failure;
    void* m_dataset = nullptr;
};

} // namespace canopy
