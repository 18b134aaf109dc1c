#pragma once

#include "job/units.h"
#include "planner/io/readers/import.h"
#include "planner/io/writers/export.h"
#include "planner/solve/replan.h"

#include <nlohmann/json_fwd.hpp>

namespace canopy {

using Json = nlohmann::ordered_json;

/// An operation that takes settings.
enum Use : unsigned {
    Loading = 1,
    Solving = 2,
    Replanning = 4,
    Exporting = 8,
    Modelling = 16,
    Reviewing = 32,
    Illustrating = 64,
    Scoring = 128
};

/// What has happened since a plan was made.
struct Events {
    std::optional<double> moment{};     ///< On the plan's clock.
    QStringList tracks{};               ///< Files of what the robots really drove.
    std::vector<std::string> reached{}; ///< See `parseReachedItem`.
    Losses losses{};
    QString changedMap{};
};

struct Setting;

/// All that a user can ask for. `set` is the way in for anything that a user typed.
struct Settings {
    ImportOptions loading{.leavesOutIdleFields = true};
    Options solving{.waitsForFirstPlan = true};
    Events events{};
    ExportOptions exporting{};
    /// The text that each setting was last given.
    std::map<const Setting*, std::string> given{};

    /// A switch takes "true" or "false". A repeatable setting gets one more value. Throws `InputError`.
    void set(const Setting& setting, const std::string& text);
    /// The same by key, for some `Use` bits.
    void set(unsigned uses, std::string_view key, const std::string& text);
};

/// The numbers that a setting takes.
struct SettingRange {
    enum Ends { Closed, WithoutLeast, WithoutMost };

    double least = -kInfinity;
    double most = kInfinity;
    Ends ends = Closed;
};

/// Where in `Settings` a setting is kept.
struct SettingField {
    enum Kind { Switch, Choice, Number, WholeNumber, Text, Repeated };

    Kind kind;
    std::function<void(Settings&, const Setting&, const std::string&)> read;
    /// It is null if there is no value, or a switch is off.
    std::function<Json(const Settings&, const Setting&)> value;
};

/// One row of the table of settings.
struct Setting {
    const char* key;   ///< The command line's long option, and with underscores Python's keyword.
    const char* label; ///< In the window.
    const char*
        form; ///< Its value in the help, such as "M", or the words to choose from, such as "grid|floor".
    SettingField field;
    const char* help;
    const char* usual = ""; ///< Its default in words, where that is not simply its field's first value.
    Unit unit = Unit::None;
    SettingRange range{};
    const char* choiceLabels = ""; ///< The window's words for those of `form`.
    /// Without this it has no effect: the key of a switch, or a key and some of its words, as in "tool
    /// camera".
    const char* needs = "";
    const char* implies = ""; ///< The key of a switch that it turns on.
    const char* section = "";
    unsigned uses = 0;

    /// A number in its unit and range. Throws `InputError`, which does not name the setting.
    double numberIn(std::string_view text) const;
    bool hasEffectWith(const Settings& settings) const;
    /// Its help, with its default.
    std::string description() const;
};

std::span<const Setting> settingTable();
/// The row for some `Use` bits. Throws `InputError` if there is none, and names one that may be meant.
const Setting& settingFor(unsigned uses, std::string_view key);

/// A note for each setting that was given, and has no effect on any of these runs.
Messages idleSettingNotes(std::span<const Settings> runs);
/// Throws `InputError` if a time was given with a unit, and the map's times are weights.
void checkTimeUnits(const Settings& settings, const Map& map);

} // namespace canopy
