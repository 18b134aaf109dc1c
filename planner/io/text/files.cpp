#include "planner/io/text/files.h"
#include "planner/io/text/text.h"

#include <QDir>
#include <QFileInfo>
#include <QSaveFile>
#include <QStringDecoder>

#include <fmt/format.h>

#include <filesystem>

namespace canopy {
namespace {

/// Larger files are mapped, so that one which is refused early is never read whole.
constexpr qint64 kLargestCopiedFile = qint64{32} << 20;
/// A pipe or a device may never end.
constexpr qint64 kLargestStream = qint64{64} << 20;

std::optional<QStringConverter::Encoding> wideEncodingOf(std::string_view bytes)
{
    const auto marked =
        QStringConverter::encodingForData({bytes.data(), static_cast<qsizetype>(bytes.size())});
    if (marked)
        return marked == QStringConverter::Utf8 ? std::nullopt : marked;
    // Every format here begins with ASCII, so a zero byte beside it betrays UTF-16 without a mark.
    if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0))
        return bytes[0] == 0 ? QStringConverter::Utf16BE : QStringConverter::Utf16LE;
    return std::nullopt;
}

[[noreturn]] void failToWrite(const QString& path, const QString& reason)
{
    throw WriteError(fmt::format("{}: cannot write: {}", path.toStdString(), reason.toStdString()));
}

/// The open descriptor that a path such as /dev/stdout or /dev/fd/3 leads to, if it leads to one.
std::optional<int> descriptorOf(const QString& path)
{
    namespace fs = std::filesystem;
    constexpr int kMostLinks = 40;
    std::error_code error;
    fs::path at = fs::absolute(QFile::encodeName(path).toStdString(), error);
    for (int links = 0; links < kMostLinks && fs::is_symlink(at, error); ++links) {
        if (fs::equivalent(at.parent_path(), "/proc/self/fd", error))
            return std::stoi(at.filename().string());
        at = at.parent_path() / fs::read_symlink(at, error);
    }
    return std::nullopt;
}

bool isStream(const QString& path)
{
    const QFileInfo info(path);
    return info.exists() && !info.isFile() && !info.isDir();
}

void openForWriting(QFileDevice& file, const QString& path)
{
    const QFileInfo info(path);
    if (path.isEmpty() || info.isDir())
        failToWrite(path, path.isEmpty() ? "the name is empty" : "it is a folder");
    if (!info.dir().exists())
        failToWrite(path, "its folder does not exist");
    if (!file.isOpen() && !file.open(QIODevice::WriteOnly | QIODevice::Unbuffered))
        failToWrite(path, file.errorString());
}

} // namespace

void openForReading(QFile& file)
{
    if (QFileInfo(file.fileName()).isDir())
        throw InputError("cannot read: it is a folder");
    if (file.fileName().isEmpty() || !file.open(QIODevice::ReadOnly))
        throw InputError("cannot read: " + (file.fileName().isEmpty() ? "the name is empty"
                                                                      : file.errorString().toStdString()));
}

TextFile::TextFile(const QString& path, qint64 mostBytes) : m_file(path)
{
    openForReading(m_file);
    if (m_file.isSequential())
        mostBytes = std::min(mostBytes, kLargestStream);
    qint64 size = m_file.size();
    const uchar* mapped = size > kLargestCopiedFile && size <= mostBytes ? m_file.map(0, size) : nullptr;
    if (mapped == nullptr && size <= mostBytes) {
        constexpr qint64 kChunk = 1 << 20;
        for (QByteArray chunk; m_bytes.size() <= mostBytes && !(chunk = m_file.read(kChunk)).isEmpty();)
            m_bytes += chunk;
        size = m_bytes.size();
    }
    if (size > mostBytes)
        throw InputError(fmt::format("the file is too large: the limit is {} bytes", mostBytes));
    m_text = {mapped != nullptr ? reinterpret_cast<const char*>(mapped) : m_bytes.constData(),
              static_cast<std::size_t>(size)};

    if (const auto encoding = wideEncodingOf(m_text)) {
        const QString decoded = QStringDecoder(*encoding).decode(QByteArrayView(m_text.data(), size));
        m_bytes = decoded.toUtf8();
        m_text = {m_bytes.constData(), static_cast<std::size_t>(m_bytes.size())};
    }
    while (m_text.starts_with("\xEF\xBB\xBF"))
        m_text.remove_prefix(3);
    if (m_text.ends_with('\x1A')) // DOS marks the end of a file.
        m_text.remove_suffix(1);
    if (m_text.find_first_not_of(" \t\r\n") == std::string_view::npos)
        throw InputError("the file is empty");
}

std::string beginningOf(const QString& path)
{
    constexpr qint64 kBeginning = 1 << 16;
    QFile file(path);
    if (!QFileInfo(path).isFile() || !file.open(QIODevice::ReadOnly))
        return {};
    const QByteArray bytes = file.read(kBeginning);
    const auto encoding = wideEncodingOf({bytes.data(), static_cast<std::size_t>(bytes.size())});
    return QString(QStringDecoder(encoding.value_or(QStringConverter::Utf8)).decode(bytes)).toStdString();
}

void writeFile(const QString& path, std::string_view content)
{
    const auto put = [&](QFileDevice& file) {
        openForWriting(file, path);
        const auto size = static_cast<qint64>(content.size());
        for (qint64 done = 0; done < size;) {
            const qint64 written = file.write(content.data() + done, size - done);
            if (written <= 0)
                failToWrite(path, file.errorString());
            done += written;
        }
    };
    // A descriptor may lead to a file that the shell opened for appending. Opening it anew would erase it.
    if (const auto descriptor = descriptorOf(path)) {
        std::fflush(nullptr);
        QFile stream;
        if (!stream.open(*descriptor, QIODevice::WriteOnly | QIODevice::Unbuffered))
            failToWrite(path, stream.errorString());
        return put(stream);
    }
    if (isStream(path)) {
        QFile stream(path);
        return put(stream);
    }
    QSaveFile file(path);
    put(file);
    if (!file.commit())
        failToWrite(path, file.errorString());
}

void checkWritable(const QString& path)
{
    if (descriptorOf(path) || isStream(path))
        return;
    QSaveFile probe(path);
    openForWriting(probe, path);
    if (!probe.putChar('\n'))
        failToWrite(path, probe.errorString());
}

bool isStandardOutput(const QString& path)
{
    return descriptorOf(path) == fileno(stdout);
}

QString fileBeside(const QString& path, const QString& name)
{
    const QDir folder = QFileInfo(path).dir();
    for (const QString& entry : folder.entryList(QDir::Files))
        if (entry.compare(name, Qt::CaseInsensitive) == 0)
            return folder.filePath(entry);
    throw InputError(
        fmt::format("the file {} must lie beside it, and is missing", excerpt(name.toStdString())));
}

bool isSameFile(const QString& a, const QString& b)
{
    std::error_code missing;
    return std::filesystem::equivalent(QFile::encodeName(a).toStdString(), QFile::encodeName(b).toStdString(),
                                       missing);
}

} // namespace canopy
