#pragma once

#include "planner/base/errors.h"

#include <QByteArray>
#include <QFile>
#include <QString>

#include <string_view>

namespace canopy {

/// Runs `read`, and puts the file's name, if there is one, in front of any `InputError` from it.
template <typename Read>
auto namingFile(const QString& path, const Read& read)
{
    try {
        return read();
    } catch (const InputError& error) {
        throw InputError(path.isEmpty() ? error.message() : error.about(path.toStdString()));
    }
}

/// Opens a file for reading, or throws `InputError` with the reason.
void openForReading(QFile& file);

/// A text file as UTF-8, whether it was saved with a byte-order mark or as UTF-16 or UTF-32.
class TextFile {
public:
    static constexpr qint64 kLargest = qint64{1} << 30;

    /// Throws `InputError` if it cannot be read, is empty, or holds more than `mostBytes`.
    explicit TextFile(const QString& path, qint64 mostBytes = kLargest);

    std::string_view text() const { return m_text; }

private:
    QFile m_file;
    QByteArray m_bytes;
    std::string_view m_text;
};

/// The first 64 KiB or so of a text file as UTF-8, for telling formats apart. Empty for a pipe, which can be
/// read only once, and for a file that cannot be read.
std::string beginningOf(const QString& path);

/// Replaces a file all at once: after any failure, a kill included, the old file is whole.
/// A device, a pipe or an open descriptor such as /dev/stdout is written to as it is. Throws `WriteError`.
void writeFile(const QString& path, std::string_view content);
/// Throws `WriteError` if `writeFile` could not even begin.
void checkWritable(const QString& path);
/// Whether a path such as /dev/stdout leads to the standard output.
bool isStandardOutput(const QString& path);
/// Whether two paths lead to one existing file, through links too.
bool isSameFile(const QString& a, const QString& b);
/// The path of a file in the same folder as another, whatever the case of its name, as on a USB stick. Throws
/// `InputError` if there is none.
QString fileBeside(const QString& path, const QString& name);

} // namespace canopy
