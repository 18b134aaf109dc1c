#pragma once

#include "canopy/messages.h"

#include <cstdint>
#include <filesystem>

namespace canopy::api {

/// Cells row by row, from the top left. A cell is two by two sub-cells, and a robot's tool is one sub-cell
/// wide.
struct Grid {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> free{}; ///< Not 0 where a whole cell is free.
    std::vector<double> weights{};    ///< The time to cover each cell. If it is empty, each takes 1.
    /// If it is not empty, it says the same as `free` for each sub-cell, and overrides that.
    std::vector<std::uint8_t> freeSubcells{};
};

/// The ground, the robots, and the settings that were given with them. It never changes, so threads may share
/// it.
class Job {
public:
    struct Data;
    explicit Job(std::shared_ptr<const Data> data) : m_data(std::move(data)) {}

    std::string name() const;
    int robotCount() const;
    /// A site has none.
    std::optional<Grid> grid() const;
    /// Decisions that were taken in reading it.
    std::vector<Message> messages() const;
    /// As a map file, which holds no settings for solving.
    void save(const std::filesystem::path& path) const;

    /// For passing it to another process.
    std::string serialized() const;
    static Job deserialized(const std::string& text);

    const Data& data() const { return *m_data; } ///< Only Canopy itself knows its type.

private:
    std::shared_ptr<const Data> m_data;
};

/// What one robot does.
struct Route {
    int number = 0;
    std::string name;
    double time = 0; ///< When it is done.
    /// On a grid: the x and y of its sub-cells, in driving order.
    std::vector<std::array<int, 2>> path;
    /// The x, y and time of each corner, in the map's frame. A place is repeated where the robot stays.
    std::vector<std::array<double, 3>> track;
    std::vector<double> departures; ///< In a timetable: when each sortie leaves.
};

/// It never changes, so threads may share it. Its times are seconds, or on a grid without speeds, weights.
class Plan {
public:
    struct Data;
    explicit Plan(std::shared_ptr<const Data> data) : m_data(std::move(data)) {}

    double coverageTime() const;
    /// On a grid, no valid plan is faster. On a site, no plan that drives the same laps and lanes is.
    double lowerBound() const;
    std::string method() const;
    std::string stage() const; ///< The stage of the method that found the routes.
    double seconds() const;    ///< How long the solve took.
    bool isCollisionFree() const;
    std::vector<Route> routes() const;
    /// Its map, with the settings that it was solved with.
    Job job() const;

    /// These three measure the plan when one of them is first called, and throw `InputError` if it is not
    /// valid.
    std::vector<Message> messages() const;
    std::string summary(bool marksSettings = false) const;
    std::string figuresAsJson() const; ///< As the command line's `--json` gives them.

    void save(const std::filesystem::path& path) const;
    /// A picture of it.
    std::string svg() const;

    /// For passing it to another process.
    std::string serialized() const;
    static Plan deserialized(const std::string& text);

    const Data& data() const { return *m_data; } ///< Only Canopy itself knows its type.

private:
    std::shared_ptr<const Data> m_data;
};

} // namespace canopy::api
