#pragma once

#include "app/cli/report.h"
#include "experiment/conduct.h"

#include <set>

namespace canopy::cli {

enum ExitStatus { Done = 0, Failed = 1, BadInput = 2, CannotWrite = 3 };

/// Everything that the command line can say. Each command reads its own part.
struct Arguments {
    QStringList inputs;
    QString output;
    QString figure; ///< For `score` and `compare`.
    Settings settings;
    std::string format;               ///< For `export`.
    std::vector<std::string> methods; ///< These two are for `compare`.
    std::set<int> robotCounts;
    QString mapFolder; ///< These three are for `experiment`.
    Conduct conduct;
    bool onlyCounts = false;
    bool repeats = false;      ///< `plan` is to take its settings from the plan that it is given.
    bool passages = false;     ///< `model` is to give the relaxation over passages.
    bool writesShapes = false; ///< `import` is to write GeoJSON.
};

/// These throw `InputError`, `WriteError` or `NoPlanError`.
ExitStatus planCommand(const Arguments& arguments, Report& report);
ExitStatus replanCommand(const Arguments& arguments, Report& report);
ExitStatus reviewCommand(const Arguments& arguments, Report& report);
ExitStatus modelCommand(const Arguments& arguments, Report& report);
ExitStatus compareCommand(const Arguments& arguments, Report& report);
ExitStatus experimentCommand(const Arguments& arguments, Report& report);
ExitStatus checkCommand(const Arguments& arguments, Report& report);
ExitStatus scoreCommand(const Arguments& arguments, Report& report);
ExitStatus importCommand(const Arguments& arguments, Report& report);
ExitStatus exportCommand(const Arguments& arguments, Report& report);

} // namespace canopy::cli
