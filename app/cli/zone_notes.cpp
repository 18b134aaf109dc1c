#include "app/cli/zone_notes.h"

#include "planner/io/readers/shape_options.h"
#include "planner/io/writers/site_summary.h"

#include <fmt/format.h>

namespace canopy::cli {
namespace {

double groundToCover(const Map& map)
{
    if (map.isSite())
        return Floor(map).area(FloorKind::Coverable);
    int required = 0;
    for (int index = 0; index < map.terrain().subcellCount(); ++index)
        required += map.terrain().isRequired(map.terrain().subcellAt(index)) ? 1 : 0;
    return required;
}

double groundToCoverIn(const QStringList& zones, Map map)
{
    Imported zoned{std::move(map)};
    applyKeepOutsAndZones(zoned, {.zones = zones});
    return groundToCover(zoned.map);
}

} // namespace

double noteWhatZonesLeaveOut(const Map& remaining, const QStringList& zones, Messages& notes)
{
    constexpr double kLeastNamedShare = 0.001;
    const auto text = [&](double amount) {
        return remaining.isSite() ? areaText(amount) : fmt::format("{:.0f} sub-cells", amount);
    };
    const double left = groundToCover(remaining);
    const double covered = groundToCoverIn(zones, remaining);
    if (left - covered > kLeastNamedShare * left)
        notes.push_back(Message::warning("ground-left-out",
                                         "⟨zone⟩ leaves out {} of the {} that the old plan had yet to cover",
                                         text(left - covered), text(left)));

    NamedShapes shapes = remaining.shapes();
    if (std::erase_if(shapes, [](const NamedShape& shape) { return shape.role == Role::Zone; }) == 0 ||
        !remaining.isSite())
        return left;
    Map open = remaining;
    open.setShapes(std::move(shapes));
    if (const double wanted = groundToCoverIn(zones, std::move(open));
        wanted - covered > kLeastNamedShare * wanted)
        notes.push_back(Message::warning(
            "ground-left-out", "the old plan's zones still hold, and leave out {} of the {} in ⟨zone⟩",
            text(wanted - covered), text(wanted)));
    return left;
}

} // namespace canopy::cli
