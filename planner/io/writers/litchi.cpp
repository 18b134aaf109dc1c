#include "planner/base/errors.h"
#include "planner/io/writers/dji_flights.h"

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr int kLitchiActions = 15;
/// By their numbers.
enum LitchiAction { NoAction = -1, StayFor = 0, TakePhoto = 1, TiltCamera = 5 };
/// In seconds, for one action.
constexpr double kLongestLitchiStay = 32;
constexpr int kStraightDown = -90;

std::vector<std::pair<LitchiAction, int>> actionsAt(const DjiFlight& flight, int index)
{
    const DjiWaypoint& here = flight[index];
    std::vector<std::pair<LitchiAction, int>> actions;
    if (index == 0 &&
        std::ranges::any_of(flight, [](const DjiWaypoint& each) { return each.photoDistance > 0; }))
        actions.emplace_back(TiltCamera, kStraightDown);
    if (index > 0 && flight[index - 1].photoDistance > 0 && here.photoDistance == 0)
        actions.emplace_back(TakePhoto, 0);
    for (int stay = 0; stay * kLongestLitchiStay < here.hold && sizeOf(actions) <= kLitchiActions; ++stay)
        actions.emplace_back(
            StayFor, std::lround(1000 * std::min(kLongestLitchiStay, here.hold - stay * kLongestLitchiStay)));
    if (sizeOf(actions) > kLitchiActions)
        throw InputError(
            fmt::format("Litchi cannot wait for {:g} s at one waypoint; plan with ⟨timetable⟩", here.hold));
    actions.resize(kLitchiActions, {NoAction, 0});
    return actions;
}

} // namespace

std::string litchiText(const DjiFlight& flight)
{
    std::string text =
        "latitude,longitude,altitude(m),heading(deg),curvesize(m),rotationdir,gimbalmode,gimbalpitchangle,";
    for (int action = 1; action <= kLitchiActions; ++action)
        text += fmt::format("actiontype{0},actionparam{0},", action);
    text += "altitudemode,speed(m/"
            "s),poi_latitude,poi_longitude,poi_altitude(m),poi_altitudemode,photo_timeinterval,photo_"
            "distinterval\n";
    for (int index = 0; index < sizeOf(flight); ++index) {
        const DjiWaypoint& here = flight[index];
        // A gimbal mode of 2 keeps the pitch that follows it.
        text += fmt::format("{:.9f},{:.9f},{:g},{},0,0,2,{},", here.place.latitude, here.place.longitude,
                            here.altitude, std::lround(here.bearing) % 360, kStraightDown);
        for (const auto& [action, value] : actionsAt(flight, index))
            text += fmt::format("{},{},", static_cast<int>(action), value);
        text += fmt::format("0,{:.4g},0,0,0,0,-1,{:.4g}\n", here.speed,
                            here.photoDistance > 0 ? here.photoDistance : -1);
    }
    return text;
}

} // namespace canopy
