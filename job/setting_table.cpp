#include "job/setting_fields.h"
#include "planner/model/limits.h"

#include <QTime>

namespace canopy {
namespace {

using namespace fields;
using enum Unit;
using Load = ImportOptions;

constexpr SettingRange kLength{limits::kShortestLength, limits::kLongestLength};
constexpr SettingRange kAngle{-limits::kLargestAngle, limits::kLargestAngle};
constexpr SettingRange kSpeed{limits::kSlowestSpeed, limits::kFastestSpeed};
constexpr double kHighestAltitude = 1e5;
constexpr double kClosestPoses = 1e-3;
constexpr const char* kMipMethods = "method mip|mip-prh|mip-srh|mip-auto";

SettingField methodField()
{
    return {SettingField::Choice,
            [](Settings& settings, const Setting&, const std::string& text) {
                settings.solving.method = methodNamed(text);
            },
            [](const Settings& settings, const Setting&) { return nameOf(settings.solving.method); }};
}

/// The readers take an empty text for plain metres.
SettingField coordinateSystemField()
{
    return {SettingField::Text,
            [](Settings& settings, const Setting&, const std::string& text) {
                settings.loading.coordinateSystem = lowered(text) == "none" ? "" : text;
            },
            [](const Settings& settings, const Setting&) {
                const std::optional<std::string>& system = settings.loading.coordinateSystem;
                return system ? Json(system->empty() ? "none" : *system) : Json();
            }};
}

SettingField startTimeField()
{
    const auto read = [](Settings& settings, const Setting&, const std::string& text) {
        const QTime time = QTime::fromString(QString::fromStdString(text).trimmed(),
                                             std::ranges::count(text, ':') == 2 ? "H:mm:ss" : "H:mm");
        if (!time.isValid())
            throw InputError(excerpt(text) + " is not a time of day such as 14:30 or 14:30:15");
        settings.exporting.startTime = QTime(0, 0).secsTo(time);
    };
    return {SettingField::Text, read, [](const Settings& settings, const Setting&) {
                const std::optional<int> time = settings.exporting.startTime;
                return time ? Json(QTime(0, 0).addSecs(*time).toString("HH:mm:ss").toStdString()) : Json();
            }};
}

/// One length for all robots, or one for each. A lone comma between digits is a decimal one, as in "0,5".
SettingField lengthsField(std::optional<double> Load::*first, std::vector<double> Load::*each)
{
    const auto read = [=](Settings& settings, const Setting& setting, const std::string& text) {
        const bool isOne =
            text.find(',') == std::string::npos ||
            (std::ranges::count(text, ',') == 1 && text.find('.') == std::string::npos &&
             text.find(", ") == std::string::npos && parseNumber(text.substr(0, text.find(','))));
        std::vector<double> lengths;
        for (const QString& part : isOne ? QStringList{QString::fromStdString(text)} : partsOf(text, ','))
            lengths.push_back(setting.numberIn(part.toStdString()));
        settings.loading.*first = lengths.front();
        settings.loading.*each = isOne ? std::vector<double>() : lengths;
    };
    return {SettingField::Number, read, [=](const Settings& settings, const Setting& setting) {
                return (settings.loading.*each).empty() ? in(first).value(settings, setting)
                                                        : in(each).value(settings, setting);
            }};
}

SettingField vehiclesField()
{
    const auto read = [](Settings& settings, const Setting&, const std::string& text) {
        // A file's name may have commas of its own.
        const QString whole = QString::fromStdString(text);
        const QStringList names = QFileInfo::exists(whole) ? QStringList{whole} : whole.split(',');
        if (names.contains(QString()))
            throw InputError("the name is empty");
        settings.loading.vehicle = names.front();
        settings.loading.vehicles = names.size() > 1 ? names : QStringList();
    };
    return {SettingField::Text, read, [](const Settings& settings, const Setting& setting) {
                const Load& load = settings.loading;
                return jsonOf(setting, load.vehicles.empty() ? load.vehicle : load.vehicles.join(','));
            }};
}

SettingField windField()
{
    const auto read = [](Settings& settings, const Setting& setting, const std::string& text) {
        const QStringList parts = partsOf(text, ',');
        if (parts.size() != 2)
            throw InputError(excerpt(text) + " is not a speed and a direction, with one comma between them");
        settings.loading.wind = {setting.numberIn(parts[0].toStdString()),
                                 std::fmod(quantityIn(Degrees, parts[1].toStdString()), 360)};
    };
    return {SettingField::Text, read, in(&Load::wind).value};
}

/// A setting that overrides one of the vehicle's numbers.
Setting ofVehicle(const char* key, const char* form, std::optional<double> Load::*member,
                  double Vehicle::*number, Unit unit)
{
    const VehicleSetting& own = vehicleSetting(number);
    return {key, own.label, form, in(member), own.meaning, "the vehicle's", unit, {own.least, own.most}};
}

std::vector<Setting> makeTable()
{
    std::vector<Setting> table;
    const auto add = [&](const char* section, unsigned uses, std::initializer_list<Setting> rows) {
        for (Setting row : rows) {
            row.section = section;
            row.uses = uses;
            table.push_back(std::move(row));
        }
    };
    // clang-format off
    add("Planning", Solving | Modelling, {
        {"method", "Method", "METHOD", methodField(), "One of the methods below"},
        {.key = "alpha", .label = "Parabola α", .form = "A", .field = in(&Options::alpha),
         .help = "PRH's parameter: a smaller one removes more cells", .range = {0}, .needs = "method mip-prh"},
        {.key = "beta", .label = "Removal β", .form = "B", .field = in(&Options::beta),
         .help = "SRH's parameter: a larger one removes more cells", .range = {0}, .needs = "method mip-srh"},
        {.key = "formulation", .label = "Formulation", .form = "tight|paper", .field = in(&Options::formulation),
         .help = "The MIP's rows", .needs = kMipMethods}});
    add("Planning", Solving, {
        {.key = "warm-start", .label = "CBC starts from", .form = "search|paper|none", .field = in(&Options::warmStart),
         .help = "Where CBC starts. From the paper's trees every gain is its own; from the search, plans are better",
         .choiceLabels = "local search|the paper's trees|nothing", .needs = kMipMethods},
        {.key = "no-windows", .label = "Only the whole model", .form = "", .field = switchOf(&Options::windows, false),
         .help = "Give CBC only the whole model, as the paper does", .needs = kMipMethods},
        {.key = "start-from", .label = "Start from", .form = "PLAN.json", .field = in(&Options::startFile),
         .help = "A plan for this map, to improve on. Its turn time and its way of staying apart are kept",
         .needs = "method auto|search|mip|mip-prh|mip-srh|mip-auto"}});
    add("Planning", Solving | Replanning, {
        {"time-limit", "Time limit", "SECONDS",
         then(in(&Options::timeLimit), [](Settings& all) { all.solving.waitsForFirstPlan = false; }),
         "Wall time. A solve ends sooner if its plan is proved optimal",
         "10 s, or until there is a first plan; none with ⟨iterations⟩", Seconds, {0, kInfinity, SettingRange::WithoutLeast}},
        {"iterations", "Iterations", "N", then(in(&Options::iterations), [](Settings& all) {
             all.solving.timeLimit = all.solving.waitsForFirstPlan ? kInfinity : all.solving.timeLimit; }),
         "Count work in place of time, so that runs repeat exactly", "", None, {1, 1e15}},
        {"seed", "Seed", "N", in(&Options::seed), "For the search's random choices"},
        {"threads", "Threads", "N", in(&Options::threads), "How many cores to use", "every core", None, {1, 256}}});
    add("Planning", Solving | Replanning | Modelling | Scoring, {
        {"turn-time", "Turn time", "T", in(&Options::turnTime),
         "Time per quarter turn. On a grid, covering a cell of weight 1 takes 1",
         "0; on a floor, 1 s or the vehicle's", MapTime, {0, limits::kHeaviestWeight}}});
    add("Staying apart", Solving | Replanning | Scoring, {
        {"collision-free", "Collision-free", "", switchOf(&Options::collisionFree),
         "Schedule waits and detours so that robots never meet"},
        {.key = "timetable", .label = "Collision-free", .form = "", .field = switchOf(&Options::timetable),
         .help = "No two robots meet, and each sortie leaves at a stated time, from which its drift counts",
         .implies = "collision-free"},
        {.key = "drift", .label = "Allow for drift", .form = "PERCENT", .field = in(&Options::drift),
         .help = "Robots stay apart although each is up to this much early or late",
         .usual = "10 with a vehicle, else 0", .unit = Percent, .range = {0, kMostDrift}, .needs = "collision-free"}});
    add("Staying apart", Solving | Replanning, {
        {"separate", "Each robot on its own ground", "", switchOf(&Options::separate),
         "On a site, each robot covers one connected piece of ground", "with a vehicle or a drift"},
        {"no-separate", "Ground may interleave", "", switchOf(&Options::separate, false),
         "Robots' ground may interleave, which can be a little faster"}});

    add("What has happened", Replanning, {
        {"at", "Moment", "TIME", in(&Events::moment),
         "The moment, on the old plan's clock. It is needed unless ⟨driven⟩ or ⟨reached⟩ is given", "", MapTime, {0}},
        {"driven", "Tracks", "TRACK", in(&Events::tracks), "A logged track. What is left is what the tracks did not cover"},
        {"reached", "Reached", "ROBOT:ITEM", in(&Events::reached),
         "The item that a robot's mission stopped on; ROBOT:PART:ITEM if it has several files. The robots go on from their docks"},
        {"tool", "Switch the tool", "none|relay|sprayer|camera", in(&ExportOptions::tool), "For ⟨reached⟩: as in the export",
         "relay, which has the most items, so that no ground is skipped"},
        {"max-waypoints", "Items in a file", "N", in(&ExportOptions::maxWaypoints), "For ⟨reached⟩: as in the export", "", None, {2, 1e9}},
        {"lose", "Lost robots", "ROBOT", in(&Losses::robots), "A robot that does no more", "", None, {0, limits::kRobots}},
        {"taken-away", "Taken away", "", switchOf(&Losses::areTakenAway),
         "Lost robots are gone, and no obstacles where they stood"},
        {"keep-numbers", "Keep numbers", "", switchOf(&Losses::keepsNumbers), "The other robots are not numbered anew"},
        {"map", "Changed map", "CHANGED", in(&Events::changedMap), "A map whose ground replaces the plan's"}});

    add("Reading the map", Loading, {
        {.key = "cover", .label = "Cover", .form = "grid|floor", .field = in(&Load::cover),
         .help = "Plan on a grid, as the paper does, or on the real floor with laps and lanes",
         .usual = "grid; floor for polygons and sites", .choiceLabels = "a grid|the real floor"},
        {.key = "pixel-is", .label = "A pixel is", .form = "cell|subcell", .field = in(&Load::pixelIs),
         .help = "What a pixel, character or value of the file stands for", .usual = "subcell for .map, else cell",
         .choiceLabels = "a cell|a sub-cell"},
        {"crs", "Coordinates", "CODE|none", coordinateSystemField(),
         "The file's coordinate system, such as EPSG:32632, or none for plain metres", "the file's own"},
        {.key = "outline", .label = "Outlines are", .form = "edge|track", .field = in(&Load::outlinesAreTracks),
         .help = "Whether polygons are the true edge, or where a robot's centre drove",
         .usual = "edge; track for OpenMower", .choiceLabels = "the true edge|where a robot drove"},
        {"field", "Fields", "NAME|NUMBER", in(&Load::fields), "Of a file's polygons, take this one", "those with a robot"},
        {"resolution", "Pixel size", "M", in(&Load::resolution), "Metres per pixel, which makes a picture a site", "",
         Metres, kLength},
        {"threshold", "Obstacles below grey", "GREY", in(&Load::threshold),
         "In a picture, pixels darker than this, from 1 to 255, are obstacles", "128", None, {1, 255}},
        {"unknown", "Unknown space is", "blocked|free", in(&Load::unknownIsFree),
         "In a ROS map: unknown space, grey 205 included"},
        {"ignore-specks", "Ignore specks", "M", in(&Load::largestSpeck),
         "Drop obstacles of a scan that are at most this large. Take care: a dot may be a chair leg", "", Metres, kLength},
        {"weight-range", "Weights", "LOW,HIGH", in(&Load::weightRange),
         "Map a grid's values, or an image's greys, onto these weights", "", None,
         {limits::kLightestWeight, limits::kHeaviestWeight}},
        {"no-data", "No-data value", "VALUE", in(&Load::noData), "In a grid of weights: the value that marks obstacles"},
        {"elevation", "Heights", "FILE", in(&Load::elevation),
         "Heights (.tif or .asc), which missions follow and whose slopes weigh a grid. It may be the map's own file"},
        {"max-slope", "Steepest slope", "DEGREES", in(&Load::maxSlope),
         "Block steeper ground. Without ⟨elevation⟩, the map's own values are heights", "", Degrees,
         {0, 90, SettingRange::WithoutMost}},
        {"drive", "Drive on", "FILE", in(&Load::ways),
         "Polygons or lines that may be driven on and need not be covered, such as a way between fields"}});
    add("Limits on the ground", Loading | Replanning, {
        {"keep-out", "Keep out of", "FILE", in(&Load::keepOuts),
         "Polygons, lines or points, or a ROS mask's occupied pixels, that robots must not touch"},
        {"zone", "Zones", "FILE", in(&Load::zones),
         "Cover only these polygons, or a ROS mask's occupied pixels. The rest may be driven over"},
        {"slow", "Speed mask", "FILE,FACTOR", in(&Load::slowGround),
         "These polygons, or a ROS mask's pixels, take FACTOR times as long. A Nav2 speed mask needs no factor"}});
    add("The robots", Loading, {
        {"robot", "Robot", "X,Y", in(&Load::robots), "Add a robot, in the file's own grid", "", None, {-1e8, 1e8}},
        {"robot-at", "Robot at", "X,Y", in(&Load::robotsAt), "Add a robot, in metres in the map's frame", "", Metres},
        {"robot-geo", "Robot on Earth", "LAT,LON", in(&Load::robotsOnEarth), "Add a robot, at a place on Earth", "", Degrees},
        {"robots", "Add robots", "K", in(&Load::robotCount), "Add the first so many starts of ⟨scen⟩, or without it, at random",
         "", None, {1, limits::kRobots}},
        {"team-size", "Team size", "N", in(&Load::teamSize), "Keep only the first so many robots, or add copies beside them",
         "", None, {1, limits::kRobots}},
        {"scen", "Scenario", "FILE", in(&Load::scenario), "A Moving AI scenario, to take the starts from"},
        {"tool-width", "Tool width", "M", lengthsField(&Load::toolWidth, &Load::toolWidths), "The width that a robot covers: a lane, or a sub-cell. On a site it may be one for each robot, as in 2.0,0.5",
         "0.3 m for ROS maps; polygons need it", Metres, kLength},
        {"robot-radius", "Robot radius", "M", lengthsField(&Load::robotRadius, &Load::robotRadii),
         "Of the body, which must clear other robots and, on a floor, obstacles. It may be one for each robot", "half the tool width", Metres, kLength},
        {"speed", "Speed", "V[,V…]", in(&Load::speeds), "Metres per second: one for all robots, or one for each",
         "on a floor, 0.5 m/s or the vehicle's", MetresPerSecond, kSpeed},
        {"endurance", "Endurance", "T[,T…]", in(&Load::endurances),
         "How long a robot can be under way before it must recharge at its dock", "", MapTime,
         {limits::kShortestEndurance, limits::kLongestTime}},
        {"recharge-time", "Recharge time", "T[,T…]", in(&Load::rechargeTimes), "How long a recharge takes", "0", MapTime,
         {0, limits::kLongestTime}},
        {"no-return", "Ends anywhere", "", switchOf(&Load::endsAnywhere), "Robots may end anywhere"}});
    add("The machine and its pattern, on a site", Loading, {
        {"vehicle", "What machine?", "indoor|skid-steer|car|tractor|multicopter|FILE.json",
         vehiclesField(),
         "What the robots are: one for all, or one for each. A plan comes true only for the machine that it was made for", "an ideal robot"},
        ofVehicle("margin", "M", &Load::margin, &Vehicle::margin, Metres),
        ofVehicle("overlap", "PERCENT", &Load::overlap, &Vehicle::overlap, Percent),
        ofVehicle("acceleration", "A", &Load::acceleration, &Vehicle::acceleration, MetresPerSecondSquared),
        ofVehicle("altitude", "M", &Load::altitude, &Vehicle::altitude, Metres),
        ofVehicle("turn-radius", "M", &Load::turnRadius, &Vehicle::turnRadius, Metres),
        {"reverse", "May reverse", "", switchOf(&Load::reverses), "A vehicle that steers may back up"},
        {"heading", "Heading", "DEG[,DEG…]", in(&Load::headings),
         "Which way it faces at its start, counter-clockwise from the x axis or from east", "any", Degrees, kAngle},
        {"laps", "Laps", "N|auto", in(&Load::laps), "How many run round each edge", "auto, one where that pays", None,
         {0, Pattern::kMostLaps}},
        {.key = "laps-order", .label = "Drive the laps", .form = "any|first|last", .field = in(&Load::lapOrder),
         .help = "Drive each lap whole, before the lanes or after them", .usual = "any",
         .choiceLabels = "in any order, in pieces|whole, before the lanes|whole, after the lanes"},
        {"lane-angle", "Lane angle", "DEGREES|auto", in(&Load::laneAngle),
         "The lanes run this way, counter-clockwise from the x axis", "auto, fitted to the site", Degrees, kAngle},
        {.key = "lanes", .label = "Lanes are", .form = "straight|curved|auto", .field = in(&Load::lanes),
         .help = "Curved lanes follow the longest edge that bends, or the one nearest to ⟨lane-through⟩. With auto, they do if that is shorter",
         .usual = "straight", .choiceLabels = "straight|curved, along an edge|whichever is shorter"},
        {"lane-through", "A lane through", "X,Y", in(&Load::laneThrough),
         "The line of a lane passes through this point, in metres in the map's frame", "", Metres}});
    add("The tool, on a site", Loading, {
        {.key = "implement", .label = "Implement", .form = "rigid|overhang", .field = in(&Load::implement),
         .help = "The tool is a bar across the heading, which collides, or may pass over obstacles. It works only within the fields",
         .usual = "none", .choiceLabels = "a rigid bar|a bar that may overhang"},
        ofVehicle("tool-behind", "M", &Load::toolBehind, &Vehicle::toolBehind, Metres),
        ofVehicle("tool-left", "M", &Load::toolLeft, &Vehicle::toolLeft, Metres),
        {"tank", "Tank", "LITRES", in(&Load::tanks), "What a robot carries: one value for all, or one for each. A sortie ends before it is empty", "",
         Litres, {limits::kSmallestTank, limits::kLargestTank}},
        ofVehicle("rate", "LITRES_PER_HA", &Load::rate, &Vehicle::rate, LitresPerHectare),
        {"refill-time", "Refill time", "T[,T…]", in(&Load::refillTimes), "How long a refill takes. The battery is recharged meanwhile", "0",
         Seconds, {0, limits::kLongestTime}},
        {"no-spray", "No spray", "FILE,METRES", in(&Load::noSpray),
         "The tool is never on within this distance of these polygons, lines or points", "", Metres, {0, limits::kLongestLength}}});
    add("A multicopter's air and camera", Loading, {
        {"wind", "Wind", "SPEED,FROM_DEGREES", windField(), "Its speed, and where it comes from, clockwise from north", "none",
         MetresPerSecond, {0, limits::kFastestSpeed}},
        {"obstacles", "Obstacles", "FILE[,METRES]", in(&Load::obstacles),
         "Keep-outs with a height, from their \"height\" column or else as given. A multicopter well above one flies over it", "",
         Metres, {0, limits::kLongestLength}},
        {"camera", "Camera", "WIDTH_MM,HEIGHT_MM,FOCAL_MM,PIXELS", in(&Load::camera),
         "Its sensor's size, its focal length and its pixels across. It sets the lanes' spacing, the photos' and the greatest speed", "",
         None, {0, kInfinity, SettingRange::WithoutLeast}},
        {"gsd", "Ground resolution", "CM", in(&Load::groundResolution), "The ground under one pixel, which sets the altitude",
         "that of ⟨altitude⟩", Centimetres, {0, kInfinity, SettingRange::WithoutLeast}},
        ofVehicle("front-overlap", "PERCENT", &Load::frontOverlap, &Vehicle::frontOverlap, Percent),
        ofVehicle("side-overlap", "PERCENT", &Load::sideOverlap, &Vehicle::sideOverlap, Percent),
        ofVehicle("photo-interval", "T", &Load::photoInterval, &Vehicle::photoInterval, Seconds),
        {"crosshatch", "Crosshatch", "", switchOf(&Load::crosshatch), "Fly the ground a second time, at right angles to the first"}});

    add("Options", Exporting | Replanning | Reviewing, {
        {"anchor", "Origin", "LAT,LON", in(&ExportOptions::anchor),
         "Where on Earth the origin of the map's frame lies, if it has no coordinate system", "", Degrees}});
    add("Options", Exporting, {
        {"altitude", "Altitude", "M", in(&ExportOptions::altitude),
         "Of a mission. At another than was planned, the batteries are checked again", "the multicopter's, or 30 m",
         Metres, {-kHighestAltitude, kHighestAltitude}},
        {.key = "above", .label = "Above", .form = "home|ground", .field = in(&ExportOptions::above),
         .help = "What a mission keeps its altitude above", .usual = "the ground, if the plan has heights",
         .choiceLabels = "home|the ground"},
        {"altitude-step", "Altitude step", "M", in(&ExportOptions::altitudeStep),
         "Each robot flies this much higher than the one before it", "", Metres, {0, kHighestAltitude}},
        {"take-off", "Take off and land", "", switchOf(&ExportOptions::takeOff),
         "Begin a mission with a take-off, and end it with a landing. An ArduPilot copter does not start without"},
        {.key = "autopilot", .label = "Autopilot", .form = "ardupilot|ardupilot-4.7|px4", .field = in(&ExportOptions::autopilot),
         .help = "Whose commands, parameters and limits a mission has. It also brings a fence, and a page that says what to load and set",
         .usual = "ArduPilot's commands, and none of that", .choiceLabels = "ArduPilot up to 4.6|ArduPilot 4.7 or later|PX4"},
        {.key = "tool", .label = "Switch the tool", .form = "none|relay|sprayer|camera", .field = in(&ExportOptions::tool),
         .help = "Switch this on where a robot works, and off where it only crosses", .usual = "a multicopter's camera or sprayer, if the plan has one",
         .choiceLabels = "never|by relay (blade)|as a sprayer|as a camera"},
        {"tool-delay", "Tool's delay", "T", in(&ExportOptions::toolDelay),
         "How long the tool takes to start or stop. A mission switches it that much earlier", "", Seconds, {0, 60}},
        {"photo-spacing", "Pictures every", "M", in(&ExportOptions::photoSpacing), "Between a camera's pictures",
         "the plan's, or as between the lanes", Metres, {kClosestPoses, kHighestAltitude}},
        {"speed", "Speed", "V", in(&ExportOptions::speed), "On a mission's fastest leg. Holds change in proportion",
         "as planned", MetresPerSecond, kSpeed},
        {"start-time", "Start time, UTC", "HH:MM[:SS]", startTimeField(),
         "When the job starts, in UTC. ArduPilot missions wait for their departures by the clock"},
        {"pose-spacing", "Pose spacing", "M", in(&ExportOptions::poseSpacing), "Between the poses of a ros-path", "",
         Metres, {kClosestPoses}},
        {"open-parts", "Open parts", "", switchOf(&ExportOptions::openParts),
         "Split a ros-path so that no part comes near its end before it is done"},
        {"max-waypoints", "Most items in a file", "N", in(&ExportOptions::maxWaypoints),
         "Split each route into parts that join up. ArduPilot stores about 650 items", "no limit", None, {2, 1e9}}});
    add("Figures", Exporting | Illustrating, {
        {"width", "Width", "MM", in(&ExportOptions::width), "Of a figure for print, whose colours also differ as greys",
         "85 mm for one plan or plot, 170 mm for several", Millimetres, {20, 2000}},
        {"layers", "Layers", "A,B", in(&ExportOptions::layers),
         "What a figure shows, of weights, grid, removal, trees, paths, coverage, overlap, conflicts, robots, missed and legend", "all"},
        {"inferior-graph", "Inferior graph", "ROBOT", in(&ExportOptions::inferiorGraph),
         "Show what PRH or SRH removed for this robot, in place of the routes", "", None, {0, limits::kRobots}}});
    // clang-format on
    return table;
}

} // namespace

std::span<const Setting> settingTable()
{
    static const std::vector<Setting> table = makeTable();
    return table;
}

} // namespace canopy
