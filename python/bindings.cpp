// The C++ library as `canopy._core`. The package's Python files give it its Python manners.
#include <canopy/canopy.h>

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <future>

namespace {

namespace py = pybind11;
using namespace canopy;
using Pairs = std::vector<std::pair<std::string, std::string>>;
using WithoutGil = py::call_guard<py::gil_scoped_release>;

Settings settingsOf(const Pairs& pairs)
{
    Settings settings;
    for (const auto& [key, value] : pairs)
        settings.emplace_back(key, value);
    return settings;
}

/// Arrays cross as bytes, which suits every version of NumPy.
template <typename Value>
py::bytes bytesOf(const std::vector<Value>& values)
{
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value)};
}

template <typename Value>
std::vector<Value> valuesOf(const std::string& bytes)
{
    std::vector<Value> values(bytes.size() / sizeof(Value));
    std::copy_n(bytes.data(), values.size() * sizeof(Value), reinterpret_cast<char*>(values.data()));
    return values;
}

/// A text that may quote a file in any encoding.
py::str lenient(const std::string& text)
{
    return py::bytes(text).attr("decode")("utf-8", "replace");
}

/// A solve or an experiment on a thread of its own. Python waits for it in short spells, so that it can heed
/// Ctrl+C.
template <typename Result>
class Running {
public:
    explicit Running(std::function<Result(const Watch&)> work)
    {
        const auto keep = [this](const Progress& progress) {
            const std::scoped_lock lock(m_mutex);
            m_news.push_back(progress);
        };
        m_result = std::async(std::launch::async, std::move(work), Watch{keep, m_stop.get_token()});
    }
    ~Running() { stop(); }

    void stop() { m_stop.request_stop(); }
    bool wait(double seconds) const
    {
        return m_result.wait_for(std::chrono::duration<double>(seconds)) == std::future_status::ready;
    }
    Result result() const { return m_result.get(); }

    std::vector<Progress> takeNews()
    {
        const std::scoped_lock lock(m_mutex);
        return std::exchange(m_news, {});
    }

private:
    std::mutex m_mutex;
    std::vector<Progress> m_news;
    std::stop_source m_stop;
    std::shared_future<Result> m_result; ///< It comes last, since its destructor waits for the thread.
};

using Solving = Running<Plan>;

void raiseInPython(const char* kind, const Error& error)
{
    const py::module_ messages = py::module_::import("canopy._messages");
    PyErr_SetObject(messages.attr(kind).ptr(),
                    messages.attr(kind)(messages.attr("message_of")(error.message())).ptr());
}

void translateError(std::exception_ptr thrown)
{
    try {
        std::rethrow_exception(std::move(thrown));
    } catch (const InputError& error) {
        raiseInPython("InputError", error);
    } catch (const NoPlanError& error) {
        raiseInPython("NoPlanError", error);
    } catch (const WriteError& error) {
        raiseInPython("WriteError", error);
    }
}

void bindValues(py::module_& core)
{
    py::class_<Message>(core, "Message")
        .def_readonly("code", &Message::code)
        .def_property_readonly("severity",
                               [](const Message& message) { return static_cast<int>(message.severity); })
        .def_property_readonly("marked_text",
                               [](const Message& message) { return lenient(message.markedText); })
        .def_readonly("setting", &Message::setting)
        .def_readonly("place", &Message::place)
        .def_readonly("values", &Message::values);
    py::class_<Progress>(core, "Progress")
        .def_readonly("seconds", &Progress::seconds)
        .def_readonly("stage", &Progress::stage)
        .def_readonly("coverage_time", &Progress::coverageTime)
        .def_readonly("lower_bound", &Progress::lowerBound);
    py::class_<SettingInfo>(core, "SettingInfo")
        .def_readonly("key", &SettingInfo::key)
        .def_readonly("form", &SettingInfo::form)
        .def_readonly("unit", &SettingInfo::unit)
        .def_readonly("help", &SettingInfo::help)
        .def_readonly("is_repeatable", &SettingInfo::isRepeatable);
    py::class_<Route>(core, "Route")
        .def_readonly("number", &Route::number)
        .def_readonly("name", &Route::name)
        .def_readonly("time", &Route::time)
        .def_property_readonly("path", [](const Route& route) { return bytesOf(route.path); })
        .def_property_readonly("track", [](const Route& route) { return bytesOf(route.track); })
        .def_readonly("departures", &Route::departures);
    py::class_<Grid>(core, "Grid")
        .def_readonly("width", &Grid::width)
        .def_readonly("height", &Grid::height)
        .def_property_readonly("free", [](const Grid& grid) { return bytesOf(grid.free); })
        .def_property_readonly("free_subcells", [](const Grid& grid) { return bytesOf(grid.freeSubcells); })
        .def_property_readonly("weights", [](const Grid& grid) { return bytesOf(grid.weights); });
}

void bindJobAndPlan(py::module_& core)
{
    py::class_<Job>(core, "Job")
        .def("name", [](const Job& job) { return lenient(job.name()); })
        .def("robot_count", &Job::robotCount)
        .def("grid", &Job::grid)
        .def("messages", &Job::messages)
        .def(
            "save", [](const Job& job, const std::string& path) { job.save(path); }, WithoutGil())
        .def("serialized", &Job::serialized, WithoutGil())
        .def_static("deserialized", &Job::deserialized, WithoutGil());
    py::class_<Plan>(core, "Plan")
        .def("coverage_time", &Plan::coverageTime)
        .def("lower_bound", &Plan::lowerBound)
        .def("method", &Plan::method)
        .def("stage", &Plan::stage)
        .def("seconds", &Plan::seconds)
        .def("is_collision_free", &Plan::isCollisionFree)
        .def("routes", &Plan::routes, WithoutGil())
        .def("job", &Plan::job)
        .def("messages", &Plan::messages, WithoutGil())
        .def("marked_summary", [](const Plan& plan) { return lenient(plan.summary(true)); })
        .def("figures_as_json", &Plan::figuresAsJson, WithoutGil())
        .def(
            "save", [](const Plan& plan, const std::string& path) { plan.save(path); }, WithoutGil())
        .def("svg", &Plan::svg, WithoutGil())
        .def("serialized", &Plan::serialized, WithoutGil())
        .def_static("deserialized", &Plan::deserialized, WithoutGil());
}

template <typename Result>
void bindRunning(py::module_& core, const char* name)
{
    py::class_<Running<Result>>(core, name)
        .def("stop", &Running<Result>::stop)
        .def("wait", &Running<Result>::wait, WithoutGil())
        .def("take_news", &Running<Result>::takeNews)
        .def("result", &Running<Result>::result, WithoutGil());
}

void bindResearch(py::module_& core)
{
    bindRunning<bool>(core, "Experimenting");
    core.def("solve_from", [](const Job& job, const Plan& start, const Pairs& given) {
        return std::make_unique<Solving>(
            [=](const Watch& watch) { return solveFrom(job, start, settingsOf(given), watch); });
    });
    core.def(
        "score_file",
        [](const Job& job, const std::string& path, const Pairs& given) {
            return scoreFile(job, path, settingsOf(given));
        },
        WithoutGil());
    core.def(
        "score_text",
        [](const Job& job, const std::string& text, const Pairs& given) {
            return scoreText(job, text, settingsOf(given));
        },
        WithoutGil());
    core.def(
        "count_runs",
        [](const std::string& file, const std::string& maps) {
            return countRuns({file, maps});
        },
        WithoutGil());
    core.def("experiment", [](const std::string& file, const std::string& maps, const Pairs& given, int jobs,
                              std::optional<int> only, const std::string& folder) {
        return std::make_unique<Running<bool>>([=](const Watch& watch) {
            return runExperiment({file, maps, settingsOf(given), jobs, only}, folder, watch);
        });
    });
}

void bindOperations(py::module_& core)
{
    bindRunning<Plan>(core, "Solving");
    core.def("version", &version);
    core.def("settings_for", [](int operation) { return settingsFor(static_cast<Operation>(operation)); });
    core.def(
        "load", [](const std::string& path, const Pairs& given) { return load(path, settingsOf(given)); },
        WithoutGil());
    core.def(
        "load_grid",
        [](int width, int height, const std::string& free, const std::string& weights, const Pairs& given) {
            return loadGrid({width, height, valuesOf<std::uint8_t>(free), valuesOf<double>(weights)},
                            settingsOf(given));
        },
        WithoutGil());
    core.def("solve", [](const Job& job, const Pairs& given) {
        return std::make_unique<Solving>(
            [=](const Watch& watch) { return solve(job, settingsOf(given), watch); });
    });
    core.def("replan", [](const Plan& plan, const Pairs& given) {
        return std::make_unique<Solving>(
            [=](const Watch& watch) { return replan(plan, settingsOf(given), watch); });
    });
    core.def(
        "open_plan", [](const std::string& path) { return openPlan(path); }, WithoutGil());
    core.def("check", &check, WithoutGil());
    core.def(
        "export",
        [](const Plan& plan, const std::string& format, const std::string& path, const Pairs& given) {
            const Exported exported = exportPlan(plan, format, path, settingsOf(given));
            return std::pair(std::vector<std::string>(exported.files.begin(), exported.files.end()),
                             exported.messages);
        },
        WithoutGil());
}

} // namespace

PYBIND11_MODULE(_core, core) // NOLINT(readability-identifier-naming)
{
    py::register_exception_translator(translateError);
    bindValues(core);
    bindJobAndPlan(core);
    bindOperations(core);
    bindResearch(core);
}
