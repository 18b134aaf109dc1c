#include "job/made_with.h"
#include "library/translation.h"
#include "planner/io/native/map_file.h"
#include "planner/io/native/plan_file.h"
#include "planner/io/text/files.h"
#include "planner/model/track.h"
#include "render/pictures.h"

namespace canopy::api {
namespace {

/// A map or plan file's text, with what such a file does not hold.
std::string packed(const std::string& file, const Messages& notes, const Settings& given)
{
    Json all{{"file", file}, {"notes", Json::array()}, {"given", Json::array()}};
    for (const canopy::Message& note : notes)
        all["notes"].push_back(Json::array(
            {note.code, note.text, note.severity, note.values, note.place ? Json(*note.place) : Json()}));
    for (const Setting& setting : given)
        all["given"].push_back(Json::array({setting.key, setting.value}));
    return all.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::tuple<std::string, Messages, Settings> unpacked(const std::string& text)
{
    try {
        const Json all = Json::parse(text);
        Messages notes;
        for (const Json& entry : all.at("notes")) {
            canopy::Message& note =
                notes.emplace_back(canopy::Message{entry.at(0), entry.at(1), entry.at(2)});
            entry.at(3).get_to(note.values);
            if (!entry.at(4).is_null())
                entry.at(4).get_to(note.place.emplace());
        }
        Settings given;
        for (const Json& entry : all.at("given"))
            given.emplace_back(entry.at(0).get<std::string>(), entry.at(1).get<std::string>());
        return {all.at("file"), notes, given};
    } catch (const Json::exception&) {
        throw canopy::InputError("this is not a serialized job or plan");
    }
}

const Summary& measured(const Plan::Data& data)
{
    const std::scoped_lock lock(data.summaryMutex);
    if (!data.summary) {
        data.summary = translatingErrors([&] { return summaryOf(data.validPlan(), data.leftToCover); });
        append(data.summary->notes, data.notes);
    }
    return *data.summary;
}

} // namespace

std::string Job::name() const
{
    return m_data->job.map.name;
}

int Job::robotCount() const
{
    return sizeOf(m_data->job.map.robots);
}

std::optional<Grid> Job::grid() const
{
    if (m_data->job.map.grid() == nullptr)
        return std::nullopt;
    constexpr unsigned kAllCorners = 0b1111;
    const Terrain& terrain = m_data->job.map.terrain();
    Grid grid{terrain.width(), terrain.height()};
    for (int y = 0; y < grid.height; ++y) {
        for (int x = 0; x < grid.width; ++x) {
            grid.free.push_back(terrain.freeCorners({x, y}) == kAllCorners ? 1 : 0);
            grid.weights.push_back(terrain.weight(Cell{x, y}));
        }
    }
    for (int y = 0; y < 2 * grid.height; ++y)
        for (int x = 0; x < 2 * grid.width; ++x)
            grid.freeSubcells.push_back(terrain.isFree({x, y}) ? 1 : 0);
    return grid;
}

std::vector<Message> Job::messages() const
{
    return translated(m_data->job.notes);
}

void Job::save(const std::filesystem::path& path) const
{
    translatingErrors([&] { writeFile(textOfPath(path), mapText(m_data->job.map)); });
}

std::string Job::serialized() const
{
    return packed(mapText(m_data->job.map), m_data->job.notes, m_data->given);
}

Job Job::deserialized(const std::string& text)
{
    return translatingErrors([&] {
        const auto [file, notes, given] = unpacked(text);
        return Job(std::make_shared<const Data>(
            Data{{parseMap(file), withGiven({}, Loading | Solving, given), notes}, given}));
    });
}

double Plan::coverageTime() const
{
    return m_data->plan.coverageTime;
}

double Plan::lowerBound() const
{
    return m_data->plan.lowerBound;
}

std::string Plan::method() const
{
    return m_data->plan.method;
}

std::string Plan::stage() const
{
    return m_data->plan.stage;
}

double Plan::seconds() const
{
    return m_data->plan.seconds;
}

bool Plan::isCollisionFree() const
{
    return m_data->plan.collisionFree;
}

std::vector<Route> Plan::routes() const
{
    const canopy::Plan& plan = *translatingErrors([&] { return &m_data->validPlan(); });
    const std::vector<double> times = timesOf(plan.routes);
    std::vector<Route> routes(times.size());
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        Route& route = routes[robot];
        route.number = plan.map->numberOf(robot);
        route.name = plan.map->robots[robot].name;
        route.time = times[robot];
        if (const auto* onGrid = std::get_if<GridRoutes>(&plan.routes))
            for (const Subcell at : (*onGrid)[robot].path)
                route.path.push_back({at.x, at.y});
        for (const TrackPoint& point : trackOf(plan.trajectory(robot)))
            route.track.push_back({point.at.x, point.at.y, point.time});
        if (plan.isTimetable())
            route.departures = plan.departures[robot];
    }
    return routes;
}

Job Plan::job() const
{
    Job::Data data{{*m_data->plan.map, settingsOf(m_data->plan)}, {}};
    const Json values = valuesOf(data.job.settings);
    for (const auto& entry : values.items())
        data.given.emplace_back(entry.key(), textOfValue(entry.value()));
    return Job(std::make_shared<const Job::Data>(std::move(data)));
}

std::vector<Message> Plan::messages() const
{
    return translated(measured(*m_data).messages());
}

std::string Plan::summary(bool marksSettings) const
{
    return measured(*m_data).text([&](std::string_view key, std::string_view value) {
        return marksSettings ? fmt::format("⟨{}{}{}⟩", key, value.empty() ? "" : " ", value)
                             : quotedSetting(key, value);
    });
}

std::string Plan::figuresAsJson() const
{
    return measured(*m_data).figures.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void Plan::save(const std::filesystem::path& path) const
{
    translatingErrors([&] { writeFile(textOfPath(path), planText(m_data->plan)); });
}

std::string Plan::svg() const
{
    return translatingErrors(
        [&] { return exportFormatNamed("svg").prepare(m_data->validPlan(), {}).files.front().content(); });
}

std::string Plan::serialized() const
{
    return packed(planText(m_data->plan), m_data->notes, {});
}

Plan Plan::deserialized(const std::string& text)
{
    return translatingErrors([&] {
        const auto [file, notes, given] = unpacked(text);
        return Plan(std::shared_ptr<const Data>(new Data{parsePlan(file), notes}));
    });
}

} // namespace canopy::api
