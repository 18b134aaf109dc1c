#include "planner/model/site/fields.h"

#include "planner/base/errors.h"
#include "planner/model/site/extent.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// A vehicle that flies gets anywhere, unless it is given ways to keep to.
bool needsNoWays(const Map& site)
{
    return !site.machine().isOnGround && !site.site()->shapes.has(Role::Drive);
}

bool isField(const NamedShape& shape)
{
    return shape.role == Role::Cover && !shape.isEmpty();
}

bool equalInAnyCase(std::string_view a, std::string_view b)
{
    return std::ranges::equal(
        a, b, [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

/// The field or way that each start is on, or else is just beside.
std::vector<int> shapesUnder(const Map& site, std::span<const Position> starts)
{
    constexpr double kReachInRadii = 4;
    const NamedShapes& shapes = site.shapes();
    std::vector<int> found;
    for (const Position start : starts) {
        std::pair<double, int> nearest{kReachInRadii * site.keptRadius(), -1};
        for (int number = 0; number < sizeOf(shapes); ++number)
            for (const Shape& area : shapes[number].areas)
                if (shapes[number].role == Role::Cover || shapes[number].role == Role::Drive)
                    nearest = std::min(
                        nearest, {contains(area, start) ? 0 : distance(start, nearestOnBoundary(area, start)),
                                  number});
        if (nearest.second >= 0)
            found.push_back(nearest.second);
    }
    return found;
}

bool areJoined(const NamedShape& one, const NamedShape& other)
{
    for (const Shape& a : one.areas)
        for (const Shape& b : other.areas)
            if (distanceBetween(a, b) <= ShapeLayers::kWidestSlit)
                return true;
    return false;
}

/// Empties the fields that are not kept, and returns their numbers.
std::vector<int> leaveOutOthers(NamedShapes& shapes, const std::vector<bool>& kept)
{
    std::vector<int> leftOut;
    for (int number = 0; number < sizeOf(shapes); ++number) {
        if (isField(shapes[number]) && !kept[number]) {
            shapes[number].areas.clear();
            leftOut.push_back(number);
        }
    }
    return leftOut;
}

std::string countOfFields(int count)
{
    return count == 1 ? "1 field is" : fmt::format("{} fields are", count);
}

} // namespace

std::string briefListOf(const NamedShapes& shapes, const std::vector<int>& numbers)
{
    constexpr int kMostListed = 5;
    std::string list;
    for (const int number : std::span(numbers).first(std::min(kMostListed, sizeOf(numbers)))) {
        const std::string& name = shapes[number].name;
        list += fmt::format("{}{}{}", list.empty() ? "" : ", ", number,
                            name.empty() ? "" : fmt::format(" (\"{:.40}\")", name));
    }
    return sizeOf(numbers) > kMostListed ? fmt::format("{} and {} more", list, sizeOf(numbers) - kMostListed)
                                         : list;
}

void forgetLeftOutFields(Map& site)
{
    NamedShapes shapes = site.shapes();
    std::erase_if(shapes, [](const NamedShape& shape) { return shape.isEmpty(); });
    site.setShapes(std::move(shapes));
    fitFrameToShapes(site);
}

std::vector<Position> basesInFrame(const Map& map)
{
    std::vector<Position> bases;
    for (const Robot& robot : map.robots)
        bases.insert(bases.end(), {map.startOf(robot), map.dockOf(robot)});
    return bases;
}

Messages keepNamedFields(Map& site, const std::vector<std::string>& wanted, std::span<const Position> starts)
{
    NamedShapes shapes = site.shapes();
    std::vector<int> fields;
    for (int number = 0; number < sizeOf(shapes); ++number)
        if (isField(shapes[number]))
            fields.push_back(number);
    std::vector<bool> kept(shapes.size());
    for (const std::string& word : wanted) {
        const auto hasName = [&](int number) { return equalInAnyCase(shapes[number].name, word); };
        const bool isName = !word.empty() && std::ranges::any_of(fields, hasName);
        const auto isMeant = [&](int number) {
            return isName ? hasName(number) : std::to_string(number) == word;
        };
        if (std::ranges::none_of(fields, isMeant))
            throw InputError(
                fmt::format("⟨field⟩: no field has the name or number \"{:.40}\"; the fields are {}", word,
                            briefListOf(shapes, fields)));
        for (const int number : fields)
            kept[number] = kept[number] || isMeant(number);
    }
    Messages notes;
    for (const int number : shapesUnder(site, starts)) {
        if (!isField(shapes[number]) || kept[number] || needsNoWays(site))
            continue;
        shapes[number].role = Role::Drive;
        notes.push_back(Message::note("fields-left-out",
                                      "field {} holds a start, so it may be driven on, but ⟨field⟩ does not "
                                      "name it, so it is not covered",
                                      briefListOf(shapes, {number})));
    }
    if (const std::vector<int> leftOut = leaveOutOthers(shapes, kept); !leftOut.empty())
        notes.push_back(Message::note("fields-left-out", "{} left out, which ⟨field⟩ does not name: {}",
                                      countOfFields(sizeOf(leftOut)), briefListOf(shapes, leftOut)));
    site.setShapes(std::move(shapes));
    return notes;
}

Messages keepFieldsWithStart(Map& site, std::span<const Position> starts)
{
    NamedShapes shapes = site.shapes();
    std::vector<int> open = shapesUnder(site, starts);
    if (open.empty() || needsNoWays(site))
        return {};
    std::vector<bool> reached(shapes.size());
    for (const int number : open)
        reached[number] = true;
    std::vector<Box> boxes;
    for (const NamedShape& shape : shapes)
        boxes.push_back(shape.role == Role::Cover || shape.role == Role::Drive
                            ? boxRound(shape.areas).grown(ShapeLayers::kWidestSlit)
                            : Box());
    while (!open.empty()) {
        const int number = open.back();
        open.pop_back();
        for (int other = 0; other < sizeOf(shapes); ++other) {
            if (!reached[other] && boxes[other].overlaps(boxes[number]) &&
                areJoined(shapes[number], shapes[other])) {
                reached[other] = true;
                open.push_back(other);
            }
        }
    }
    // If the robots can get to no field at all, that is a fault for the summary to explain.
    bool keepsAny = false;
    for (int number = 0; number < sizeOf(shapes); ++number)
        keepsAny = keepsAny || (reached[number] && isField(shapes[number]));
    const std::vector<int> leftOut = keepsAny ? leaveOutOthers(shapes, reached) : std::vector<int>();
    if (leftOut.empty())
        return {};
    const Message note = Message::warning("fields-left-out",
                                          "{} left out, where no robot starts: {}. To cover one, start a "
                                          "robot in it, or give a way to it with ⟨drive⟩",
                                          countOfFields(sizeOf(leftOut)), briefListOf(shapes, leftOut));
    site.setShapes(std::move(shapes));
    return {note};
}

} // namespace canopy
