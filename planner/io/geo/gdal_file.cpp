#include "planner/io/geo/gdal_file.h"

#include "planner/io/geo/zip_archive.h"
#include "planner/io/text/files.h"

#include <QFileInfo>

#include <cpl_conv.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <fmt/format.h>
#include <gdal.h>
#include <gdal_frmts.h>
#include <ogr_srs_api.h>
#include <ogrsf_frmts.h>

#include <mutex>

namespace canopy {

namespace {

struct DriverInfo {
    const char* name;
    const char* description;
    void (*add)();
    const char* extension;
};

constexpr std::array<DriverInfo, 6> kDrivers{{{"GeoJSON", "GeoJSON", RegisterOGRGeoJSON, "geojson"},
                                              {"ESRI Shapefile", "a shapefile", RegisterOGRShape, "shp"},
                                              {"GPKG", "a GeoPackage", RegisterOGRGeoPackage, "gpkg"},
                                              {"GTiff", "a GeoTIFF", GDALRegister_GTiff, "tif"},
                                              {"GML", "GML", RegisterOGRGML, "gml"},
                                              {"GPX", "GPX", RegisterOGRGPX, "gpx"}}};

CPLHTTPResult* refuseToFetch(const char*, CSLConstList, GDALProgressFunc, void*, CPLHTTPFetchWriteFunc, void*,
                             void*)
{
    constexpr const char* kRefusal =
        "it refers to an address on the network, and Canopy does not follow links";
    CPLError(CE_Failure, CPLE_AppDefined, "%s", kRefusal);
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    result->pszErrBuf = CPLStrdup(kRefusal);
    return result;
}

void setUpGdal()
{
    CPLHTTPSetFetchCallback(refuseToFetch, nullptr);
    OSRSetPROJEnableNetwork(0);
    for (const auto& [key, value] : {std::pair("CPL_VSIL_CURL_ALLOWED_FILENAME", "none"),
                                     {"OGR_GEOMETRY_ACCEPT_UNCLOSED_RING", "YES"},
                                     // A shapefile's holes are known by where they lie, not by how they wind.
                                     {"OGR_ORGANIZE_POLYGONS", "DEFAULT"},
                                     {"SHAPE_RESTORE_SHX", "NO"},
                                     // GML may link to schemas, and to geometry in other files.
                                     {"GML_DOWNLOAD_WFS_SCHEMA", "NO"},
                                     {"GML_SKIP_RESOLVE_ELEMS", "ALL"},
                                     {"GML_PARSER", "EXPAT"},
                                     {"GML_CONSIDER_EPSG_AS_URN", "NO"}})
        CPLSetConfigOption(key, value);
    for (const DriverInfo& driver : kDrivers)
        driver.add();
}

void keepFirstFailure(CPLErr severity, CPLErrorNum, const char* message)
{
    if (auto& failure = *static_cast<std::string*>(CPLGetErrorHandlerUserData());
        severity >= CE_Failure && failure.empty())
        failure = message;
}

std::string shapefileFolderIn(const ZipArchive& archive)
{
    QStringList folders;
    for (const QString& entry : archive.entries())
        if (entry.endsWith(".shp", Qt::CaseInsensitive))
            folders.append(entry.left(std::max<qsizetype>(0, entry.lastIndexOf('/'))));
    folders.removeDuplicates();
    if (folders.size() != 1)
        throw InputError(folders.isEmpty()
                             ? "this is not a zip archive with a shapefile (.shp) in it"
                             : "the archive has shapefiles in several folders; unpack it, and open one");
    return archive.gdalNameOf(folders.front());
}

} // namespace

GdalFile::GdalFile(Driver driver) : m_driver(driver)
{
    static std::once_flag once;
    std::call_once(once, setUpGdal);
    CPLPushErrorHandlerEx(keepFirstFailure, &m_failure);
}

GdalFile::GdalFile(const QString& path, Driver driver) : GdalFile(driver)
{
    // This shows that the file is a local one, and not a name that GDAL would take for an address.
    QFile file(path);
    openForReading(file);
    if (file.size() == 0)
        throw InputError("the file is empty");
    const QFileInfo info(path);
    if (driver == Driver::Shapefile && file.peek(2) == "PK") {
        open(shapefileFolderIn(ZipArchive(path)));
        return;
    }
    if (const QString stem = info.path() + '/' + info.completeBaseName();
        driver == Driver::Shapefile && !QFile::exists(stem + ".shx") && !QFile::exists(stem + ".SHX"))
        throw InputError("a shapefile needs its index, a file of the same name that ends in .shx, beside it");
    open("/." + info.absoluteFilePath().toStdString());
}

GdalFile::GdalFile(Driver driver, std::string content) : GdalFile(driver)
{
    m_text = std::move(content);
    m_nameInMemory = fmt::format("/vsimem/{}.{}", static_cast<void*>(this),
                                 kDrivers.at(static_cast<int>(driver)).extension);
    VSIFCloseL(VSIFileFromMemBuffer(m_nameInMemory.c_str(), reinterpret_cast<GByte*>(m_text.data()),
                                    m_text.size(), 0));
    open((driver == Driver::GeoJson ? "GeoJSON:" : "") + m_nameInMemory);
}

GdalFile::~GdalFile()
{
    if (m_dataset != nullptr)
        GDALClose(m_dataset);
    if (!m_nameInMemory.empty())
        VSIUnlink(m_nameInMemory.c_str());
    CPLPopErrorHandler();
}

void GdalFile::open(const std::string& name)
{
    const DriverInfo& driver = kDrivers[static_cast<int>(m_driver)];
    const std::array<const char*, 2> allowed{driver.name, nullptr};
    const std::array<const char*, 3> gmlOptions{"WRITE_GFS=NO", "DOWNLOAD_SCHEMA=NO", nullptr};
    m_dataset = GDALOpenEx(name.c_str(), m_driver == Driver::GeoTiff ? GDAL_OF_RASTER : GDAL_OF_VECTOR,
                           allowed.data(), m_driver == Driver::Gml ? gmlOptions.data() : nullptr, nullptr);
    if (m_dataset == nullptr && m_failure.empty())
        throw InputError(fmt::format("the file is not {}, or is damaged", driver.description));
    check();
}

void GdalFile::check() const
{
    constexpr int kLongestReason = 200;
    if (m_failure.empty())
        return;
    QString reason = QString::fromStdString(m_failure).simplified().left(kLongestReason);
    if (!m_nameInMemory.empty())
        reason.replace(QString::fromStdString(m_nameInMemory), "the file");
    throw InputError(fmt::format("cannot read it as {}: {}", kDrivers[static_cast<int>(m_driver)].description,
                                 reason.toStdString()));
}

QStringList GdalFile::files() const
{
    QStringList files;
    // Asked for a raster's files, GDAL would open the overviews that they name.
    const CPLStringList names(m_driver == Driver::Shapefile ? GDALGetFileList(m_dataset) : nullptr);
    for (int i = 0; i < names.size(); ++i)
        if (QFile::exists(names[i]))
            files.append(names[i]);
    return files;
}

std::string GdalFile::definitionOf(void* reference)
{
    if (reference == nullptr || (OSRIsProjected(reference) == 0 && OSRIsGeographic(reference) == 0))
        return {};
    if (const char* name = OSRGetName(reference);
        name != nullptr && std::string_view(name).starts_with("Undefined"))
        return {};
    if (const char* authority = OSRGetAuthorityName(reference, nullptr);
        authority != nullptr && std::string_view(authority) == "EPSG")
        return fmt::format("EPSG:{}", OSRGetAuthorityCode(reference, nullptr));
    const std::array<const char*, 3> options{"FORMAT=WKT2", "MULTILINE=NO", nullptr};
    char* text = nullptr;
    OSRExportToWktEx(reference, &text, options.data());
    std::string definition = text != nullptr ? text : "";
    CPLFree(text);
    return definition;
}

} // namespace canopy
