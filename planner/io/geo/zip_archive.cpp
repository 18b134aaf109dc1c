#include "planner/io/geo/zip_archive.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"
#include "planner/io/text/text.h"

#include <QFileInfo>

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <fmt/format.h>

#include <atomic>
#include <memory>

namespace canopy {

namespace {

/// Of all that an archive unpacks to.
constexpr vsi_l_offset kLargestArchive = vsi_l_offset{256} << 20;

} // namespace

// The "/." keeps GDAL from taking the path for an address.
ZipArchive::ZipArchive(const QString& path)
    : m_root("/vsizip/{/." + QFileInfo(path).absoluteFilePath().toStdString() + "}")
{
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const CPLStringList names(VSIReadDirRecursive(m_root.c_str()));
    vsi_l_offset bytes = 0;
    for (int i = 0; i < names.size(); ++i) {
        if (VSIStatBufL status{}; VSIStatL((m_root + '/' + names[i]).c_str(), &status) == 0)
            bytes += std::min<vsi_l_offset>(status.st_size, kLargestArchive + 1);
        // macOS adds a file of its own, with the same extension, for each one.
        if (const QString entry = names[i]; !entry.startsWith("._") && !entry.contains("/._"))
            m_entries.append(entry);
    }
    if (bytes > kLargestArchive)
        throw InputError(fmt::format("the archive is too large: it may unpack to {} bytes", kLargestArchive));
}

std::string ZipArchive::gdalNameOf(const QString& entry) const
{
    return entry.isEmpty() ? m_root : m_root + '/' + entry.toStdString();
}

std::string ZipArchive::read(const QString& entry, qint64 mostBytes) const
{
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const std::string name = gdalNameOf(entry);
    VSIStatBufL status{};
    const bool isListed = VSIStatL(name.c_str(), &status) == 0 && status.st_size >= 0;
    if (isListed && status.st_size > mostBytes)
        throw InputError(fmt::format("{} in the archive is too large: the limit is {} bytes",
                                     excerpt(entry.toStdString()), mostBytes));
    CPLErrorReset();
    const std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)> file(
        isListed ? VSIFOpenL(name.c_str(), "rb") : nullptr, VSIFCloseL);
    std::string bytes(file ? status.st_size : 0, '\0');
    if (!file || VSIFReadL(bytes.data(), 1, bytes.size(), file.get()) != bytes.size() ||
        CPLGetLastErrorType() >= CE_Failure)
        throw InputError(
            fmt::format("{} in the archive is damaged or encrypted", excerpt(entry.toStdString())));
    return bytes;
}

std::string zipOf(const std::vector<std::pair<std::string, std::string>>& files)
{
    static std::atomic<int> count = 0;
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const std::string name = fmt::format("/vsimem/canopy-archive-{}.zip", count++);
    void* archive = CPLCreateZip(name.c_str(), nullptr);
    bool isWritten = archive != nullptr;
    for (const auto& [path, content] : files)
        isWritten = isWritten && CPLCreateFileInZip(archive, path.c_str(), nullptr) == CE_None &&
                    CPLWriteFileInZip(archive, content.data(), sizeOf(content)) == CE_None &&
                    CPLCloseFileInZip(archive) == CE_None;
    isWritten = archive != nullptr && CPLCloseZip(archive) == CE_None && isWritten;
    vsi_l_offset size = 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> bytes(VSIGetMemFileBuffer(name.c_str(), &size, TRUE),
                                                           VSIFree);
    if (!isWritten || !bytes)
        throw WriteError("a zip archive cannot be made");
    return {reinterpret_cast<const char*>(bytes.get()), size};
}

} // namespace canopy
