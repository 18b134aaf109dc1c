#include "planner/io/readers/whole_image.h"

#include <QtEndian>

#include <array>
#include <csetjmp>
#include <cstdio>

// These need <cstdio> before them.
#include <jpeglib.h>

#include <jerror.h>

namespace canopy {
namespace {

struct JpegErrors {
    jpeg_error_mgr manager; ///< First, so that libjpeg's pointer to it is also a pointer to the whole.
    std::jmp_buf escape;
};

[[noreturn]] void abandonJpeg(j_common_ptr decoder)
{
    std::longjmp(reinterpret_cast<JpegErrors*>(decoder->err)->escape, 1);
}

/// libjpeg only warns when it runs out of data. Its other warnings are about harmless oddities.
void abandonJpegIfDataIsMissing(j_common_ptr decoder, int /*level*/)
{
    constexpr std::array kLosses{JWRN_JPEG_EOF, JWRN_HIT_MARKER, JWRN_MUST_RESYNC, JWRN_HUFF_BAD_CODE};
    if (std::find(kLosses.begin(), kLosses.end(), decoder->err->msg_code) != kLosses.end())
        abandonJpeg(decoder);
}

bool isWholeJpeg(const QByteArray& bytes)
{
    jpeg_decompress_struct decoder{};
    JpegErrors errors{};
    decoder.err = jpeg_std_error(&errors.manager);
    errors.manager.error_exit = abandonJpeg;
    errors.manager.emit_message = abandonJpegIfDataIsMissing;
    if (setjmp(errors.escape) != 0) {
        jpeg_destroy_decompress(&decoder);
        return false;
    }
    jpeg_create_decompress(&decoder);
    jpeg_mem_src(&decoder, reinterpret_cast<const unsigned char*>(bytes.constData()), bytes.size());
    jpeg_read_header(&decoder, TRUE);
    jpeg_read_coefficients(&decoder);
    jpeg_destroy_decompress(&decoder);
    return true;
}

bool isWholeBmp(QIODevice& file, QSize size)
{
    // Byte offsets in the file, from the format's specification.
    constexpr int kPixelsOffsetAt = 10;
    constexpr int kHeaderSizeAt = 14;
    constexpr int kOs2HeaderSize = 12;
    constexpr int kOs2DepthAt = 24;
    constexpr int kDepthAt = 28;
    constexpr int kCompressionAt = 30;
    constexpr int kCompressedSizeAt = 34;
    const QByteArray header = file.read(kCompressedSizeAt + 4).leftJustified(kCompressedSizeAt + 4, 0);
    const auto field = [&](int at) -> qint64 { return qFromLittleEndian<quint32>(header.constData() + at); };
    const bool os2 = field(kHeaderSizeAt) == kOs2HeaderSize;
    const bool runLengths = !os2 && (field(kCompressionAt) == 1 || field(kCompressionAt) == 2);
    const qint64 rowBits = qint64{size.width()} *
                           qFromLittleEndian<quint16>(header.constData() + (os2 ? kOs2DepthAt : kDepthAt));
    const qint64 paddedRowBytes = (rowBits + 31) / 32 * 4;
    const qint64 needed =
        runLengths ? field(kCompressedSizeAt) : paddedRowBytes * (size.height() - 1) + (rowBits + 7) / 8;
    return file.size() >= field(kPixelsOffsetAt) + needed;
}

} // namespace

bool holdsEveryPixel(QIODevice& file, const QByteArray& format, QSize size)
{
    if (format == "jpeg")
        return isWholeJpeg(file.readAll());
    return format != "bmp" || isWholeBmp(file, size);
}

} // namespace canopy
