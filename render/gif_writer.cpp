#include "render/gif_writer.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"

#include <memory>
#include <span>
#include <unordered_map>

#ifdef CANOPY_HAS_CGIF
#include <cgif.h>

namespace canopy {

namespace {

/// One of GIF's 256 is kept for pixels that have not changed.
constexpr int kPaletteSize = 255;
constexpr int kFramesSampled = 8;

std::span<const QRgb> pixelsOf(const QImage& image)
{
    return {reinterpret_cast<const QRgb*>(image.constBits()),
            static_cast<std::size_t>(image.width()) * image.height()};
}

int squaredDistance(QRgb a, QRgb b)
{
    const std::array parts{qRed(a) - qRed(b), qGreen(a) - qGreen(b), qBlue(a) - qBlue(b)};
    return parts[0] * parts[0] + parts[1] * parts[1] + parts[2] * parts[2];
}

/// Each further colour is the one whose absence would show most: a common one that is far from those chosen.
std::vector<QRgb> paletteFor(const std::unordered_map<QRgb, int>& counts)
{
    struct Candidate {
        QRgb colour;
        double weight;
        int distance = std::numeric_limits<int>::max();
    };
    std::vector<Candidate> candidates;
    for (const auto& [colour, count] : counts)
        candidates.push_back({colour, std::sqrt(count)});
    std::ranges::sort(candidates, {}, &Candidate::colour);
    std::vector<QRgb> palette;
    while (sizeOf(palette) < std::min(kPaletteSize, sizeOf(candidates))) {
        palette.push_back(std::ranges::max(candidates, {}, [](const Candidate& one) {
                              return one.weight * one.distance;
                          }).colour);
        for (Candidate& candidate : candidates)
            candidate.distance =
                std::min(candidate.distance, squaredDistance(candidate.colour, palette.back()));
    }
    return palette;
}

} // namespace

std::string encodeGif(int count, const std::function<GifFrame(int)>& frameAt,
                      const std::function<void(double)>& progress)
{
    std::unordered_map<QRgb, int> counts;
    QSize size;
    for (int sample = 0; sample < kFramesSampled; ++sample) {
        const QImage image = frameAt(sample * (count - 1) / (kFramesSampled - 1)).image;
        size = image.size();
        for (const QRgb colour : pixelsOf(image))
            ++counts[colour];
    }
    const std::vector<QRgb> palette = paletteFor(counts);
    std::vector<std::uint8_t> channels;
    for (const QRgb colour : palette)
        for (const int channel : {qRed(colour), qGreen(colour), qBlue(colour)})
            channels.push_back(static_cast<std::uint8_t>(channel));

    std::string bytes;
    CGIF_Config config{};
    config.pGlobalPalette = channels.data();
    config.numGlobalPaletteEntries = static_cast<std::uint16_t>(palette.size());
    config.attrFlags = CGIF_ATTR_IS_ANIMATED;
    config.width = static_cast<std::uint16_t>(size.width());
    config.height = static_cast<std::uint16_t>(size.height());
    config.pContext = &bytes;
    config.pWriteFn = [](void* file, const std::uint8_t* data, std::size_t length) {
        static_cast<std::string*>(file)->append(data, data + length);
        return 0;
    };
    std::unique_ptr<CGIF, decltype(&cgif_close)> gif(cgif_newgif(&config), cgif_close);
    std::unordered_map<QRgb, std::uint8_t> nearest;
    std::vector<std::uint8_t> indices;
    bool encoded = gif != nullptr;
    for (int index = 0; index < count && encoded; ++index) {
        if (progress)
            progress(static_cast<double>(index) / count);
        const GifFrame frame = frameAt(index);
        indices.clear();
        QRgb previous = 0;
        for (const QRgb colour : pixelsOf(frame.image)) {
            if (std::exchange(previous, colour) == colour) {
                indices.push_back(indices.back());
                continue;
            }
            const auto [entry, isNew] = nearest.try_emplace(colour);
            if (isNew)
                entry->second = static_cast<std::uint8_t>(
                    std::ranges::min_element(palette, {},
                                             [&](QRgb other) { return squaredDistance(colour, other); }) -
                    palette.begin());
            indices.push_back(entry->second);
        }
        CGIF_FrameConfig settings{};
        settings.pImageData = indices.data();
        settings.genFlags = CGIF_FRAME_GEN_USE_TRANSPARENCY | CGIF_FRAME_GEN_USE_DIFF_WINDOW;
        settings.delay = static_cast<std::uint16_t>(frame.centiseconds);
        encoded = cgif_addframe(gif.get(), &settings) == CGIF_OK;
    }
    if (!encoded || cgif_close(gif.release()) != CGIF_OK)
        throw WriteError("the animation could not be encoded as GIF");
    return bytes;
}

} // namespace canopy
#else
std::string canopy::encodeGif(int, const std::function<GifFrame(int)>&, const std::function<void(double)>&)
{
    throw WriteError("this Canopy was built without cgif, which it needs for GIF animations");
}
#endif
