#include "app/cli/idle_options.h"

#include <fmt/format.h>

namespace canopy::cli {

Messages idleOptionNotes(const Arguments& arguments, const std::vector<Method>& methods)
{
    std::vector<std::string> names;
    std::ranges::transform(methods, std::back_inserter(names), [](Method method) { return nameOf(method); });
    Messages notes;
    const auto note = [&](const char* option, const auto& heeds, const char* use) {
        if (arguments.givenOptions.contains(option) && std::ranges::none_of(methods, heeds))
            notes.push_back(Message::note("no-effect", "{} has no effect with {}: it is for {}", option,
                                          fmt::join(names, " or "), use));
    };
    note(
        "--alpha", [](Method method) { return method == Method::MipPrh; }, "the method mip-prh");
    note(
        "--beta", [](Method method) { return method == Method::MipSrh; }, "the method mip-srh");
    for (const char* option : {"--formulation", "--warm-start", "--no-windows"})
        note(option, isMip, "the mip methods");
    return notes;
}

} // namespace canopy::cli
